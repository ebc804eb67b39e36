//! Cards in a grid, or in a strip. Only the rows in view are built.

use crate::gui::state::{Change, State};
use crate::gui::view::theme::space;
use egui::{Rect, ScrollArea, Ui, UiBuilder, vec2};

use super::{Listing, card};

const LEAST_WIDTH: f32 = 280.0;
const GAP: f32 = space::APART;
const STRIP_CARD_HEIGHT: f32 = 122.0;

type Card = fn(&mut Ui, &State, &Listing, usize);

/// `target` is a position to bring into view. Returns the number of columns.
pub(super) fn show(ui: &mut Ui, state: &State, listing: &Listing, target: Option<usize>) -> usize {
    let room = ui.available_size() - vec2(GAP, GAP);
    // A large window gets larger cards as well as more of them.
    let columns = ((room.x / (LEAST_WIDTH + GAP).max(room.x / 6.5)) as usize).max(1);
    // Whole rows, and a glimpse of the next to show that there is more.
    let height = room.y - 14.0;
    let rows = (height / (0.92 * room.x / columns as f32)).round().max(2.0);
    let row_height = (height / rows).max(230.0);
    grid(
        ui,
        state,
        listing,
        target,
        (columns, row_height),
        card::full,
    );
    columns
}

pub(super) fn strip(ui: &mut Ui, state: &State, listing: &Listing, target: Option<usize>) {
    grid(
        ui,
        state,
        listing,
        target,
        (1, STRIP_CARD_HEIGHT + GAP),
        card::small,
    );
}

fn grid(
    ui: &mut Ui,
    state: &State,
    listing: &Listing,
    target: Option<usize>,
    (columns, row_height): (usize, f32),
    card: Card,
) {
    let area = ScrollArea::vertical().id_salt(("cards", &state.navigation.list));
    area.auto_shrink(false).show_viewport(ui, |ui, viewport| {
        let pitch = vec2((ui.available_width() - GAP) / columns as f32, row_height);
        let origin = ui.max_rect().min + vec2(GAP, GAP);
        let place = |position: usize| {
            let cell = vec2((position % columns) as f32, (position / columns) as f32);
            Rect::from_min_size(origin + pitch * cell, pitch - vec2(GAP, GAP))
        };
        ui.set_height(listing.ids.len().div_ceil(columns) as f32 * pitch.y + GAP);
        if let Some(target) = target {
            let at_once = egui::style::ScrollAnimation::none();
            ui.scroll_to_rect_animation(place(target).expand(GAP), None, at_once);
        }
        let rows = (viewport.top() / pitch.y).max(0.0) as usize
            ..(viewport.bottom() / pitch.y).ceil() as usize;
        for position in rows.start * columns..(rows.end * columns).min(listing.ids.len()) {
            let builder = UiBuilder::new()
                .id_salt(listing.ids[position])
                .max_rect(place(position));
            if ui.rect_contains_pointer(place(position)) {
                state.emit(Change::PointAtCard);
            }
            card(&mut ui.new_child(builder), state, listing, position);
        }
    });
}
