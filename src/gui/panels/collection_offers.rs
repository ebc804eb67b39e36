//! What there is to say about the collection as a whole: languages, diagrams and direction.

use crate::gui::state::{Change, State};
use egui::{Button, RichText, Ui};

use crate::graph::Model;
use crate::gui::view::theme::Palette;
use crate::wording::counted;

pub(super) fn show(ui: &mut Ui, state: &State) {
    ui.add_enabled_ui(!state.jobs.open_models.is_loading(), |ui| {
        languages(ui, state);
        diagrams(ui, state);
        direction(ui, state);
    });
}

pub(super) fn languages(ui: &mut Ui, state: &State) {
    let loaded = state.jobs.open_models.loaded.clone();
    if loaded.languages.is_empty() {
        return;
    }
    ui.horizontal_wrapped(|ui| {
        ui.label("Mixed languages. Search one:");
        for group in &loaded.languages {
            let is_chosen = state.jobs.open_models.are_only_ticked(&group.models);
            let button = Button::new(group.to_string()).selected(is_chosen);
            if ui.add(button).clicked() {
                state.emit(Change::TickOnlyModels(group.models.clone()));
            }
        }
    });
}

fn diagrams(ui: &mut Ui, state: &State) {
    let loaded = state.jobs.open_models.loaded.clone();
    if let Some(warning) = loaded.split_warning() {
        ui.label(RichText::new(warning).color(Palette::of(ui).warning));
    }
    if state.document.models.options.split_views {
        if offer(ui, "Each diagram counts by itself.", "Use whole models") {
            state.edit_load_options(|options| options.split_views = false);
        }
    } else if let [model] = &state.ticked_models().models[..]
        && let count @ 2.. = model.details().views.len()
    {
        let text = format!("{} show its elements.", counted(count, "diagram"));
        if offer(ui, &text, "Search by diagram") {
            state.edit_load_options(|options| options.split_views = true);
        }
    }
}

fn direction(ui: &mut Ui, state: &State) {
    let text = "Direction is ignored, since the files declare themselves undirected.";
    if !state.document.settings.preparation.undirected
        && Model::are_undirected(&state.ticked_models().models)
        && offer(ui, text, "Read as drawn")
    {
        state.edit_load_options(|options| options.as_drawn = true);
    }
}

/// True if it was taken.
fn offer(ui: &mut Ui, text: &str, verb: &str) -> bool {
    let row = ui.horizontal_wrapped(|ui| {
        ui.label(text);
        ui.add(Button::new(verb)).clicked()
    });
    row.inner
}
