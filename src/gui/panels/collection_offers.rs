//! What the list of models says about the collection as a whole: languages, diagrams and direction.

use egui::{Button, RichText, Ui};

use super::reading_options::adjust;
use crate::graph::Model;
use crate::gui::state::State;
use crate::gui::view::theme::Palette;
use crate::wording::counted;

pub(super) fn show(ui: &mut Ui, state: &mut State) {
    ui.add_enabled_ui(!state.open_models.is_loading(), |ui| {
        languages(ui, state);
        diagrams(ui, state);
        direction(ui, state);
    });
}

fn languages(ui: &mut Ui, state: &mut State) {
    let loaded = state.open_models.loaded.clone();
    if loaded.languages.is_empty() {
        return;
    }
    ui.label("Mixed languages. Search one:");
    ui.horizontal_wrapped(|ui| {
        for group in &loaded.languages {
            let is_chosen = state.open_models.are_only_ticked(&group.models);
            let button = Button::new(group.to_string()).small().selected(is_chosen);
            if ui.add(button).clicked() {
                state.open_models.tick_only(&group.models);
                state.settings.support = None;
            }
        }
    });
}

fn diagrams(ui: &mut Ui, state: &mut State) {
    let loaded = state.open_models.loaded.clone();
    if let Some(warning) = loaded.split_warning() {
        ui.label(RichText::new(warning).color(Palette::of(ui).warning));
    }
    if state.open_models.options.split_views {
        if offer(ui, "Each diagram counts by itself.", "Use whole models") {
            adjust(state, |options| options.split_views = false);
        }
    } else if let [model] = &state.open_models.ticked().models[..]
        && let count @ 2.. = model.details().views.len()
    {
        let text = format!("This model has {}.", counted(count, "diagram"));
        if offer(ui, &text, "Search by diagram") {
            adjust(state, |options| options.split_views = true);
        }
    }
}

fn direction(ui: &mut Ui, state: &mut State) {
    let text = "Direction is ignored, since the files declare themselves undirected.";
    if !state.settings.preparation.undirected
        && Model::are_undirected(&state.open_models.ticked().models)
        && offer(ui, text, "Read as drawn")
    {
        adjust(state, |options| options.as_drawn = true);
    }
}

/// True if it was taken.
fn offer(ui: &mut Ui, text: &str, verb: &str) -> bool {
    let row = ui.horizontal_wrapped(|ui| {
        ui.label(text);
        ui.add(Button::new(verb).small()).clicked()
    });
    row.inner
}
