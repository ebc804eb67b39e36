//! The one field that searches everything, and the list under it.

use egui::{Align2, Area, Frame, Key, Modifiers, Order, Rect, RichText, ScrollArea, Ui, vec2};

use super::search::{Hits, Query, Target};
use crate::gui::command::{Command, WindowCommand};
use crate::gui::jobs::Derived;
use crate::gui::state::{Change, State};
use crate::gui::view::row::ListRow;
use crate::gui::view::theme::{Palette, space, text_size};
use crate::gui::view::widgets::search_field;
use crate::wording::grouped;

pub(in crate::gui) const SEARCH_HINT: &str = "Search elements, diagrams, patterns";
const LIST_WIDTH: f32 = 600.0;

#[derive(Default)]
pub(in crate::gui) struct SearchBox {
    text: String,
    hits: Derived<Query, Hits>,
    /// A position among the hits.
    chosen: usize,
    /// Enter may come before the hits do.
    is_entered: bool,
    /// Where the list was in the last frame.
    list: Option<Rect>,
}

impl SearchBox {
    pub(super) fn show(&mut self, ui: &mut Ui, state: &State) {
        let presses =
            |key| ui.input_mut(|input| input.count_and_consume_key(Modifiers::NONE, key)) as isize;
        let step = self
            .list
            .map_or(0, |_| presses(Key::ArrowDown) - presses(Key::ArrowUp));
        let field = search_field(
            ui,
            &mut self.text,
            SEARCH_HINT,
            ui.available_width().min(380.0) - space::WIDE,
        );
        if self.text.is_empty() && field.rect.width() > 330.0 {
            let (keys, font) = (
                Command::Window(WindowCommand::Search).keys(ui.ctx()),
                egui::FontId::proportional(text_size::SMALL),
            );
            ui.painter().text(
                field.rect.right_center() - vec2(space::NEAR, 0.0),
                Align2::RIGHT_CENTER,
                keys,
                font,
                Palette::of(ui).weak,
            );
        }
        if field.changed() {
            (self.chosen, self.is_entered) = (0, false);
        }
        self.is_entered |= field.lost_focus()
            && ui.input_mut(|input| input.consume_key(Modifiers::NONE, Key::Enter));
        let pointer = ui.input(|input| {
            input
                .pointer
                .interact_pos()
                .filter(|_| !input.key_pressed(Key::Escape))
        });
        let is_on_list = self
            .list
            .take()
            .zip(pointer)
            .is_some_and(|(list, pointer)| list.contains(pointer));
        if !field.has_focus() && !self.is_entered && !is_on_list {
            self.text.clear();
        }
        if self.text.trim().is_empty() {
            self.is_entered = false;
        } else {
            self.show_hits(ui, state, field.rect, step);
        }
    }

    fn show_hits(&mut self, ui: &Ui, state: &State, field: Rect, step: isize) {
        let open = &state.jobs.open_models;
        let query = Query {
            text: self.text.clone(),
            outline: open.outline.clone(),
            loaded: open.loaded.clone(),
            models: open.listed().collect(),
            highlights: state.final_page(),
        };
        let is_current = self
            .hits
            .get(&state.jobs.workers, query, |query, _| query.run())
            .is_some();
        let Some((query, hits)) = self
            .hits
            .latest()
            .filter(|own| own.0.outline == open.outline)
        else {
            return;
        };
        self.chosen = self
            .chosen
            .saturating_add_signed(step)
            .min(hits.best.len().saturating_sub(1));
        let area = Area::new(egui::Id::new("hits"))
            .order(Order::Foreground)
            .pivot(Align2::RIGHT_TOP)
            .fade_in(false);
        let shown = area
            .fixed_pos(field.right_bottom() + vec2(0.0, space::TIGHT))
            .show(ui.ctx(), |ui| {
                Frame::popup(ui.style())
                    .show(ui, |ui| list(ui, hits, self.chosen, step != 0))
                    .inner
            });
        self.list = Some(shown.response.rect);
        let is_entered = is_current && std::mem::take(&mut self.is_entered);
        if let Some(hit) = shown
            .inner
            .or(is_entered.then_some(self.chosen))
            .and_then(|own| hits.best.get(own))
        {
            go_to(state, query, hit.target);
            self.text.clear();
        }
    }
}

/// Returns the position of the hit that was clicked.
fn list(ui: &mut Ui, hits: &Hits, chosen: usize, scrolls: bool) -> Option<usize> {
    const HEIGHT: f32 = 360.0;
    ui.set_width(LIST_WIDTH);
    ui.spacing_mut().item_spacing.y = 0.0;
    let mut clicked = None;
    ScrollArea::vertical()
        .max_height(HEIGHT)
        .min_scrolled_height(HEIGHT)
        .show(ui, |ui| {
            for (position, hit) in hits.best.iter().enumerate() {
                let mut row = ListRow::new(ui, position == chosen);
                row.icon(ui, hit.icon, Palette::of(ui).weak);
                row.remark(ui, &hit.remark, 0.55);
                row.text(ui, RichText::new(&hit.name));
                let response = row.finish(&format!("Go to {} ({})", hit.name, hit.remark));
                if scrolls && position == chosen {
                    response.scroll_to_me(None);
                }
                clicked = clicked.or(response.clicked().then_some(position));
            }
        });
    if hits.best.is_empty() {
        ui.weak("No element, diagram, model, pattern or command has such a name.");
    } else if hits.total > hits.best.len() {
        ui.add_space(space::TIGHT);
        ui.weak(format!(
            "These are the best {} of {}. Type more to narrow them.",
            hits.best.len(),
            grouped(hits.total as u128)
        ));
    }
    clicked
}

fn go_to(state: &State, query: &Query, target: Target) {
    match (target, &query.highlights) {
        (Target::Entry(entry), _) => state.show_entry(entry),
        (Target::Highlight(own), Some(page)) => state.emit(Change::ShowHighlight(
            page.entries[own].found.pattern.clone(),
            None,
        )),
        (Target::Highlight(_), None) => {}
        (Target::Command(command), _) => state.emit(command),
    }
}
