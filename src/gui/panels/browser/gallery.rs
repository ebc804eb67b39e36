//! Cards in a grid, or in a strip. Only the rows in view are built.

use egui::{Rect, ScrollArea, Ui, UiBuilder, vec2};

use super::card;
use super::listing::Listing;
use crate::gui::state::{Change, State};
use crate::gui::view::theme::space;

const LEAST_WIDTH: f32 = 290.0;
const GAP: f32 = space::APART;
const STRIP_CARD_HEIGHT: f32 = 122.0;

pub(super) struct Grid<'a> {
    pub columns: usize,
    row_height: f32,
    count: usize,
    /// The positions of the cards that are twice as wide, in order.
    wide: &'a [usize],
}

impl<'a> Grid<'a> {
    /// For the rest of `ui`.
    pub(super) fn filling(ui: &Ui, count: usize, wide: &'a [usize]) -> Self {
        let room = ui.available_size() - vec2(GAP, GAP);
        // A large window gets larger cards as well as more of them.
        let columns = ((room.x / (LEAST_WIDTH + GAP).max(room.x / 5.5)) as usize).max(1);
        // Whole rows, and a glimpse of the next to show that there is more.
        let height = room.y - 10.0;
        let rows = (height / (0.92 * room.x / columns as f32)).round().max(2.0);
        Self {
            columns,
            row_height: (height / rows).max(240.0),
            count,
            wide: if columns > 1 { wide } else { &[] },
        }
    }

    /// For each wide card, the cells beyond one each that it and all before it take. One that would hang over starts a row.
    fn further_cells(&self) -> Vec<usize> {
        let further = |total: &mut usize, &position: &usize| {
            *total += 1 + usize::from((position + *total) % self.columns == self.columns - 1);
            Some(*total)
        };
        self.wide.iter().scan(0, further).collect()
    }

    /// `target` is a position to bring into view.
    pub(super) fn show(
        &self,
        ui: &mut Ui,
        name: impl egui::AsIdSalt,
        target: Option<usize>,
        mut card: impl FnMut(&mut Ui, usize),
    ) {
        let (further, columns) = (self.further_cells(), self.columns);
        let last_cell = |position: usize| {
            position
                + self
                    .wide
                    .partition_point(|&own| own <= position)
                    .checked_sub(1)
                    .map_or(0, |own| further[own])
        };
        ScrollArea::vertical()
            .id_salt(name)
            .auto_shrink(false)
            .show_viewport(ui, |ui, viewport| {
                let (pitch, origin) = (
                    vec2(
                        (ui.available_width() - GAP) / columns as f32,
                        self.row_height,
                    ),
                    ui.max_rect().min + vec2(GAP, GAP),
                );
                let place = |position: usize| {
                    let span = 1 + usize::from(self.wide.binary_search(&position).is_ok());
                    let cell = last_cell(position) + 1 - span;
                    Rect::from_min_size(
                        origin + pitch * vec2((cell % columns) as f32, (cell / columns) as f32),
                        pitch * vec2(span as f32, 1.0) - vec2(GAP, GAP),
                    )
                };
                ui.set_height(
                    (last_cell(self.count.saturating_sub(1)) / columns + 1) as f32 * pitch.y + GAP,
                );
                if let Some(target) = target {
                    ui.scroll_to_rect_animation(
                        place(target).expand(GAP),
                        None,
                        egui::style::ScrollAnimation::none(),
                    );
                }
                let cells = (viewport.top() / pitch.y).max(0.0) as usize * columns
                    ..(viewport.bottom() / pitch.y).ceil() as usize * columns;
                let first = (0..self.count.min(cells.start))
                    .rev()
                    .take_while(|&own| last_cell(own) >= cells.start)
                    .last()
                    .unwrap_or(cells.start);
                for position in (first..self.count).take_while(|&own| last_cell(own) < cells.end) {
                    card(
                        &mut ui.new_child(
                            UiBuilder::new().id_salt(position).max_rect(place(position)),
                        ),
                        position,
                    );
                }
            });
    }
}

/// `target` is a position to bring into view. Returns the number of columns.
pub(super) fn show(ui: &mut Ui, state: &State, listing: &Listing, target: Option<usize>) -> usize {
    let grid = Grid::filling(ui, listing.ids.len(), &listing.large);
    grid.show(
        ui,
        ("cards", &state.navigation.list),
        target,
        |ui, position| {
            note_pointer(ui, state);
            card::full(ui, state, listing, position);
        },
    );
    grid.columns
}

pub(super) fn strip(ui: &mut Ui, state: &State, listing: &Listing, target: Option<usize>) {
    let grid = Grid {
        columns: 1,
        row_height: STRIP_CARD_HEIGHT + GAP,
        count: listing.ids.len(),
        wide: &[],
    };
    grid.show(
        ui,
        ("cards", &state.navigation.list),
        target,
        |ui, position| {
            note_pointer(ui, state);
            card::small(ui, state, listing, position);
        },
    );
}

fn note_pointer(ui: &Ui, state: &State) {
    if ui.rect_contains_pointer(ui.max_rect()) {
        state.emit(Change::PointAtCard);
    }
}
