//! The collection at a glance: its size, its labels, what was odd in the files, and what each support would give.

mod file_notes;
mod labels;
mod support_plot;

use egui::{ScrollArea, Ui};

use self::labels::as_tree;
use self::support_plot::SupportPlot;
use super::reading_options::{self, ReadingOptions};
use crate::graph::Model;
use crate::gui::state::State;
use crate::gui::view::widgets::{placeholder, section};
use crate::wording::counted;

#[derive(Default)]
pub(in crate::gui) struct Overview {
    plot: SupportPlot,
    options: ReadingOptions,
}

impl Overview {
    pub(in crate::gui) fn show(&mut self, ui: &mut Ui, state: &State) {
        let (collection, loaded) = (state.ticked_models(), state.jobs.open_models.loaded.clone());
        if loaded.models.is_empty() && loaded.errors.is_empty() && loaded.passed_over.is_empty() {
            return placeholder(
                ui,
                "No models are open",
                "Open a folder of models to see what is in it.",
            );
        }
        ScrollArea::vertical().auto_shrink(false).show(ui, |ui| {
            ui.spacing_mut().item_spacing.x = 14.0;
            ui.heading(format!(
                "{}, {}, {}",
                counted(collection.models.len(), Model::noun(&collection.models)),
                counted(collection.node_count, "element"),
                counted(collection.edge_count, "relation")
            ));
            reading_options::suggestions(state)
                .iter()
                .take(8)
                .for_each(|suggestion| reading_options::suggestion(ui, state, suggestion));
            ui.add_space(6.0);
            let taxonomy = state
                .search_input()
                .reading()
                .taxonomy
                .clone()
                .unwrap_or_default();
            ui.columns_const(|[left, right]| {
                left.push_id("nodes", |ui| {
                    state.edit_settings(|settings| {
                        labels::show(
                            ui,
                            "Element labels",
                            &as_tree(&collection.node_labels, &taxonomy),
                            &mut settings.preparation.exclude_nodes,
                        )
                    })
                });
                right.push_id("edges", |ui| {
                    state.edit_settings(|settings| {
                        labels::show(
                            ui,
                            "Relation labels",
                            &as_tree(&collection.edge_labels, &taxonomy),
                            &mut settings.preparation.exclude_edges,
                        )
                    })
                });
            });
            ui.add_space(10.0);
            ui.columns_const(|[left, right]| {
                self.plot.show(left, state);
                section(right, "How files are read");
                right.with_layout(egui::Layout::top_down(egui::Align::Min), |ui| {
                    self.options.show(ui, state)
                });
            });
            ui.add_space(10.0);
            file_notes::show(ui, &loaded);
        });
    }
}
