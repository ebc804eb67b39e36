//! The elements that the user has clicked or searched for, and what can be done with them.

use crate::gui::state::{Change, Focus, State};
use crate::gui::tab::Tab;
use std::collections::BTreeSet;

use egui::Ui;

use super::picture::names;
use crate::graph::{Model, ModelId, NodeId};
use crate::gui::view::widgets::{contains_ignoring_case, search_field};
use crate::workspace::Drawing;

/// More found elements than this would not fit in one picture.
const MOST_FOUND: usize = 30;

#[derive(Default)]
pub(super) struct Selection {
    pub picked: BTreeSet<NodeId>,
    /// What the search found. The picture stays on it after Enter has selected it.
    pub found: Vec<NodeId>,
    /// Including those beyond the limit.
    found_count: usize,
    search: String,
}

impl Selection {
    /// Enter adds what was found to the selection. True if others are found than before.
    pub(super) fn search_field(&mut self, ui: &mut Ui, model: &Model) -> bool {
        let field = search_field(ui, &mut self.search, "Find element", 110.0);
        if field.lost_focus() && ui.input(|input| input.key_pressed(egui::Key::Enter)) {
            self.picked.extend(&self.found);
            self.search.clear();
        }
        if field.changed() {
            let part = self.search.trim().to_lowercase();
            let has_it = |&node: &NodeId| {
                !part.is_empty() && contains_ignoring_case(&model.node_name(node), &part)
            };
            self.found = model.graph().nodes().filter(has_it).collect();
            self.found_count = self.found.len();
            self.found.truncate(MOST_FOUND);
        }
        field.on_hover_text("Enter selects what is found").changed()
    }

    /// Once the search has ended, only the selection stands out.
    pub(super) fn marked(&self) -> impl Iterator<Item = &NodeId> {
        self.found
            .iter()
            .filter(|_| !self.search.is_empty())
            .chain(&self.picked)
    }

    /// A click on an element, or beside all.
    pub(super) fn pick(&mut self, node: Option<NodeId>, adds: bool) {
        if !adds {
            self.picked.retain(|&other| Some(other) == node);
        }
        if let Some(node) = node
            && !self.picked.remove(&node)
        {
            self.picked.insert(node);
        }
    }

    pub(super) fn in_words(&self, model: &Model) -> Option<String> {
        if self.search.trim().is_empty() {
            let picked = names(model, &self.picked);
            return (!self.picked.is_empty()).then(|| format!("Selected: {picked}"));
        }
        let found = names(model, &self.found);
        Some(match self.found_count {
            0 => "No element of this model has such a name.".to_owned(),
            1..=MOST_FOUND => format!("Found: {found}"),
            count => format!("The first {MOST_FOUND} of {count} found: {found}"),
        })
    }

    pub(super) fn actions(&self, ui: &mut Ui, state: &State, focus: &Focus, id: ModelId) {
        let Some(&first) = self.picked.first() else {
            return;
        };
        let results = state.listed();
        let is_mined = results.is_some_and(|own| own.input.collection == focus.input.collection);
        let hint = "List only the patterns that this element takes part in";
        if self.picked.len() == 1
            && is_mined
            && ui.button("Show its patterns").on_hover_text(hint).clicked()
        {
            state.edit_filter(|filter| filter.element = Some((id, first)));
            state.emit(Change::CloseStudy);
            state.show_tab(Tab::Patterns);
        }
        let hint = "From the selected elements; click with Shift to select more";
        if ui.button("Make a template").on_hover_text(hint).clicked() {
            let model = &focus.input.models()[id];
            let drawing = Drawing::of_selection(model, &self.picked, &state.style());
            state.emit(Change::Draw(Box::new(drawing)));
        }
    }
}
