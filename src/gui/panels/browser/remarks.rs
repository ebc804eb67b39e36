//! The quiet lines above the cards: how the models are read, and how the page has been steered.

use crate::gui::state::{Change, PatternList, State};
use egui::{Label, RichText, Ui};

use crate::gui::view::widgets::chip;
use crate::wording::counted;

fn link(ui: &mut Ui, text: &str) -> bool {
    ui.link(RichText::new(text).small()).clicked()
}

pub(super) fn reading(ui: &mut Ui, state: &State) {
    let is_as_drawn = state.jobs.open_models.options().as_drawn;
    let open = &state.jobs.open_models;
    let older = open.versions_set_aside();
    let versions = (older > 0).then(|| {
        format!(
            "Each model counts in one version, which sets aside {}.",
            counted(older, "other")
        )
    });
    let notes = versions
        .into_iter()
        .chain(state.search_input().prepared.note.clone());
    let (text, verb) = match notes.reduce(|first, second| format!("{first} {second}")) {
        _ if is_as_drawn => (
            "Models are read as they were drawn.".to_owned(),
            "Read as meant",
        ),
        Some(note) => (note, "Read as drawn"),
        None => return,
    };
    ui.spacing_mut().interact_size.y = 14.0;
    ui.horizontal(|ui| {
        ui.scope(|ui| {
            ui.set_max_width((ui.available_width() - 90.0).max(0.0));
            ui.add(Label::new(RichText::new(text).small().weak()).truncate());
        });
        if link(ui, verb) {
            state.edit_load_options(|options| options.as_drawn = !is_as_drawn);
        }
    });
}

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
