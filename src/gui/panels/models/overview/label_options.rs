//! The options that tell types apart more finely, or rename them.

use crate::graph::Language;
use crate::gui::view::controls::tick_box;
use egui::{ComboBox, Ui, WidgetType};

use crate::graph::Label as ModelLabel;
use crate::gui::state::State;
use crate::gui::view::widgets::{chip, named};
use crate::import::LoadOptions;

#[derive(Default)]
pub(super) struct LabelOptions {
    rename_from: Option<ModelLabel>,
    rename_to: String,
}

impl LabelOptions {
    pub(super) fn show(&mut self, ui: &mut Ui, state: &State) {
        let collection = state.ticked_models();

        state.edit_load_options(|options| {
            switches(ui, options, collection.language);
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

/// Those for another language appear only while they are on.
fn switches(ui: &mut Ui, options: &mut LoadOptions, language: Language) {
    let (is_ontouml, is_archimate) = (
        language == Language::OntoUml,
        language == Language::ArchiMate,
    );
    for (is_on, applies, name, hint) in [
        (
            &mut options.split_views,
            true,
            "Count each diagram as a model",
            "With its elements, and the relations that it shows by a line or by nesting",
        ),
        (
            &mut options.cardinalities,
            !is_archimate,
            "Add cardinalities to labels",
            "mediation [1..*, 1]",
        ),
        (
            &mut options.generalization_sets,
            is_ontouml,
            "Add generalization-set flags to labels",
            "Generalization [disjoint, complete]",
        ),
        (
            &mut options.access_types,
            is_archimate,
            "Add access types to labels",
            "Access [read]",
        ),
        (
            &mut options.profiles,
            is_archimate,
            "Add specializations to labels",
            "ArchiMate's specialization profiles",
        ),
        (
            &mut options.names_as_labels,
            true,
            "Use names as labels too",
            "Patterns can then ask for an element named Customer",
        ),
    ] {
        if applies || *is_on {
            ui.add(tick_box(is_on, name)).on_hover_text(hint);
        }
    }
}
