//! How the page of highlights has been steered.

use crate::gui::state::{Change, PatternList, State};
use egui::Ui;

use crate::gui::view::widgets::chip;
use crate::wording::counted;

/// It shares the toolbar's line, so that the cards stay where they are when it appears.
pub(super) fn steering(ui: &mut Ui, state: &State) {
    if state.navigation.list != PatternList::Highlights {
        return;
    }
    let (liked, unwanted) = (
        state.document.steering.more.len(),
        state.document.steering.unwanted.len(),
    );
    let parts = [(liked, "liked"), (unwanted, "hidden")]
        .into_iter()
        .filter(|part| part.0 > 0);
    let parts: Vec<_> = parts
        .map(|(count, what)| format!("{} {what}", counted(count, "pattern")))
        .collect();
    if !parts.is_empty() && chip(ui, &parts.join(", ")) {
        state.emit(Change::ClearSteering);
    }
    if !state.document.earlier_steering.is_empty() && ui.link("Undo").clicked() {
        state.emit(Change::UndoSteering);
    }
}
