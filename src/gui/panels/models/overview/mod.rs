//! The root of the tree: what was opened and set aside, the types in use, and how the files were read.

mod corrections;
mod file_notes;
mod label_options;
mod labels;
mod type_map;

use egui::{CollapsingHeader, Frame, ScrollArea, Ui};

use crate::gui::panels::collection_offers;
use crate::gui::state::State;
use crate::gui::view::theme::{space, text_size};
use crate::gui::view::widgets::{bold, placeholder};
use crate::wording::counted;

#[derive(Default)]
pub(super) struct Overview {
    map: type_map::TypeMap,
    options: label_options::LabelOptions,
}

impl Overview {
    pub(super) fn show(&mut self, ui: &mut Ui, state: &State) {
        let (open, ticked) = (&state.jobs.open_models, state.ticked_models());
        let loaded = &open.loaded;
        if loaded.models.is_empty() && loaded.errors.is_empty() && loaded.passed_over.is_empty() {
            let title = if open.is_loading() {
                "Reading the models…"
            } else {
                "No models are open"
            };
            return placeholder(ui, title, "Open a folder of models to see what is in it.");
        }
        let title = |ui: &mut Ui, text: &str| {
            ui.add_space(space::APART);
            ui.label(bold(text).size(text_size::LARGE));
        };
        let content = |ui: &mut Ui| {
            ui.heading(open.in_words());
            ui.weak(format!(
                "{} and {} are searched and checked.",
                counted(ticked.node_count, "element"),
                counted(ticked.edge_count, "relation")
            ));
            ui.spacing_mut().item_spacing.x = space::WIDE;
            ui.columns_const(|[left, right]| {
                left.vertical(|ui| {
                    ui.spacing_mut().item_spacing.x = space::NEAR;
                    title(ui, "What was opened");
                    file_notes::show(ui, state);
                    collection_offers::show(ui, state);
                });
                right.vertical(|ui| {
                    ui.spacing_mut().item_spacing.x = space::NEAR;
                    title(ui, "How the files were read");
                    corrections::show(ui, state);
                    CollapsingHeader::new("Tell types apart more finely")
                        .show(ui, |ui| self.options.show(ui, state));
                });
            });
            title(ui, "The types in use");
            self.map.show(ui, state);
            title(ui, "Leave types out of the search");
            labels::show_both(ui, state);
        };
        ScrollArea::vertical()
            .id_salt("overview")
            .auto_shrink(false)
            .show(ui, |ui| {
                Frame::NONE.inner_margin(space::WIDE).show(ui, content)
            });
    }
}
