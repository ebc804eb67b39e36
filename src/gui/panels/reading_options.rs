//! The label options, and what the files suggest.

use crate::gui::view::controls::tick_box;
use egui::{ComboBox, Label, Ui, WidgetType};

use crate::graph::Label as ModelLabel;
use crate::gui::state::State;
use crate::gui::view::widgets::{chip, named};
use crate::import::{LoadOptions, Suggestion};

/// Those that have not been taken yet.
pub(in crate::gui) fn suggestions(state: &State) -> Vec<Suggestion> {
    // Reading the models as they were meant takes them all.
    if !state.jobs.open_models.options().as_drawn {
        return Vec::new();
    }
    let collection = state.ticked_models();
    let all = collection
        .either_way
        .iter()
        .chain(&state.jobs.open_models.loaded.suggestions);
    all.filter(|suggestion| !state.document.settings.preparation.settles(suggestion))
        .cloned()
        .collect()
}

pub(in crate::gui) fn suggestion(ui: &mut Ui, state: &State, suggestion: &Suggestion) {
    let verb = match suggestion {
        Suggestion::CountCopiesOnce { .. } => "Count each once",
        Suggestion::OrientRelations { .. } => "Turn them",
        Suggestion::Merge { .. } => "Merge them",
        Suggestion::EitherWay { .. } => "Read them either way",
    };
    ui.horizontal_wrapped(|ui| {
        ui.add(Label::new(suggestion.observation()).wrap());
        if ui
            .add_enabled(
                !state.jobs.open_models.is_loading(),
                egui::Button::new(verb).small(),
            )
            .clicked()
        {
            state.edit_load_options(|options| {
                state.edit_settings(|settings| {
                    suggestion.accept(options, &mut settings.preparation.either_way)
                })
            });
        }
    });
}

#[derive(Default)]
pub(in crate::gui) struct ReadingOptions {
    rename_from: Option<ModelLabel>,
    rename_to: String,
}

impl ReadingOptions {
    pub(in crate::gui) fn show(&mut self, ui: &mut Ui, state: &State) {
        let collection = state.ticked_models();
        let keeps_copies = state.document.settings.preparation.needs_copies();
        state.edit_load_options(|options| {
            switches(ui, options, keeps_copies);
            ui.horizontal_wrapped(|ui| {
                let menu = ComboBox::from_id_salt("rename")
                    .selected_text(self.rename_from.map_or("Rename a label…", ModelLabel::name))
                    .show_ui(ui, |ui| {
                        for &(label, _) in collection
                            .node_labels
                            .iter()
                            .take(300)
                            .chain(collection.edge_labels.iter().take(300))
                        {
                            ui.selectable_value(
                                &mut self.rename_from,
                                Some(ModelLabel::new(label.base())),
                                label.name(),
                            );
                        }
                    });
                named(menu.response, WidgetType::ComboBox, "Label to rename");
                if let Some(from) = self.rename_from {
                    ui.add(
                        egui::TextEdit::singleline(&mut self.rename_to)
                            .hint_text("new or existing label")
                            .desired_width(140.0),
                    );
                    if ui
                        .add_enabled(
                            !self.rename_to.trim().is_empty(),
                            egui::Button::new("Rename"),
                        )
                        .clicked()
                    {
                        options
                            .renames
                            .push((from, ModelLabel::new(self.rename_to.trim())));
                        *self = Self::default();
                    }
                }
                options
                    .renames
                    .retain(|(from, to)| !chip(ui, &format!("{from} reads as {to}")));
            });
        });
    }
}

fn switches(ui: &mut Ui, options: &mut LoadOptions, keeps_copies: bool) {
    let is_as_meant = !options.as_drawn;
    ui.add(tick_box(&mut options.as_drawn, "Read the models as they were drawn")).on_hover_text("Otherwise copies count once, OntoUML relations run as their stereotype implies, labels that differ only in case are one, and undirected relations go either way");
    let corrections = [
        (
            &mut options.distinct,
            is_as_meant && !keeps_copies,
            "Count copies of a model once",
            "Of identical and nearly identical models, keep only the largest",
        ),
        (
            &mut options.orient_relations,
            is_as_meant,
            "Turn OntoUML relations as their stereotype implies",
            "Mediations then run from the relator, parts to their whole, and so on",
        ),
    ];
    for (switch, is_implied, name, hint) in corrections {
        let mut is_in_force = *switch || is_implied;
        let own = ui.add_enabled(!is_implied, tick_box(&mut is_in_force, name));
        *switch ^= own
            .on_hover_text(hint)
            .on_disabled_hover_text("This holds unless the models are read as they were drawn")
            .changed();
    }
    let switches = [
        (
            &mut options.split_views,
            "Count each diagram as a model",
            "With its elements, and the relations that it shows by a line or by nesting",
        ),
        (
            &mut options.cardinalities,
            "Add cardinalities to labels",
            "mediation [1..*, 1]",
        ),
        (
            &mut options.generalization_sets,
            "Add generalization-set flags to labels",
            "Generalization [disjoint, complete]",
        ),
        (
            &mut options.access_types,
            "Add access types to labels",
            "Access [read]",
        ),
        (
            &mut options.profiles,
            "Add specializations to labels",
            "ArchiMate's specialization profiles",
        ),
        (
            &mut options.names_as_labels,
            "Use names as labels too",
            "Patterns can then ask for an element named Customer",
        ),
    ];
    for (switch, name, hint) in switches {
        ui.add(tick_box(switch, name)).on_hover_text(hint);
    }
}
