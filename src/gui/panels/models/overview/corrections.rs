//! The corrections that apply to the open models, each with its switch and what it changes.

use egui::{Label, RichText, Ui};

use crate::gui::state::State;
use crate::gui::view::controls::switch;
use crate::gui::view::widgets::chip;
use crate::import::{Correction, LoadOptions, Suggestion};
use crate::wording::capitalised;

fn title(correction: Correction) -> &'static str {
    match correction {
        Correction::Copies => "Count copies of a model once",
        Correction::Directions => "Turn relations that were drawn backwards",
        Correction::Spellings => "Take types that differ only in case as one",
        Correction::EitherWay => "Ignore the direction of associations",
    }
}

pub(super) fn show(ui: &mut Ui, state: &State) {
    let open = &state.jobs.open_models;
    state.edit_load_options(|options| {
        ui.add_enabled_ui(!open.is_loading(), |ui| {
            if open.options().as_drawn {
                as_drawn(ui, state, options)
            } else {
                as_meant(ui, state, options)
            }
            // These are read into the models, whatever else is corrected.
            options.distinct = options.distinct && !chip(ui, title(Correction::Copies));
            options.orient_relations =
                options.orient_relations && !chip(ui, title(Correction::Directions));
        });
    });
}

fn as_meant(ui: &mut Ui, state: &State, options: &mut LoadOptions) {
    let (ticked, keeps_copies) = (
        state.ticked_models(),
        state.document.settings.preparation.needs_copies(),
    );
    let effect = |own| {
        Some((
            own,
            ticked.corrected.effect(own, &ticked.chosen, keeps_copies)?,
        ))
    };
    let effects = Vec::from_iter(Correction::ALL.into_iter().filter_map(effect));
    if effects.is_empty() {
        ui.weak("Nothing in these models needed correcting.");
    }
    for (correction, effect) in effects {
        let mut is_on = !options.declined.contains(&correction);
        ui.horizontal_top(|ui| {
            if switch(ui, &mut is_on, title(correction)).changed()
                && !options.declined.remove(&correction)
            {
                options.declined.insert(correction);
            }
            ui.vertical(|ui| {
                ui.add(Label::new(title(correction)).wrap());
                let text = if is_on {
                    format!("{}.", capitalised(&effect))
                } else {
                    format!("If it were on: {effect}.")
                };
                ui.add(Label::new(RichText::new(text).weak()).wrap());
            });
        });
    }
    let hint = "Correct nothing, and count every version, as “leitmotif mine” does";
    options.as_drawn |= ui.button("Read as drawn").on_hover_text(hint).clicked();
}

fn as_drawn(ui: &mut Ui, state: &State, options: &mut LoadOptions) {
    ui.horizontal_wrapped(|ui| {
        ui.label("Models are read as they were drawn.");
        options.as_drawn &= !ui.button("Read as meant").clicked();
    });
    let ticked = state.ticked_models();
    let all = ticked
        .either_way
        .iter()
        .chain(&state.jobs.open_models.loaded.suggestions);
    for suggestion in all
        .filter(|own| !state.document.settings.preparation.settles(own))
        .take(8)
    {
        let verb = match suggestion {
            Suggestion::CountCopiesOnce { .. } => "Count each once",
            Suggestion::OrientRelations { .. } => "Turn them",
            Suggestion::Merge { .. } => "Merge them",
            Suggestion::EitherWay { .. } => "Read them either way",
        };
        ui.add(Label::new(RichText::new(suggestion.observation()).weak()).wrap());
        if ui.button(verb).clicked() {
            state.edit_settings(|settings| {
                suggestion.accept(options, &mut settings.preparation.either_way)
            });
        }
    }
}
