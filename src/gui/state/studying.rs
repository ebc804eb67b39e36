//! Which pattern or model is being studied, and what the pointer is on there.

use super::{Focus, State};
use crate::graph::NodeId;
use crate::gui::jobs::Same;
use crate::gui::tab::Tab;
use crate::insight::PatternId;

impl State {
    pub(in crate::gui) fn select(&mut self, id: PatternId) {
        let (Some(found), Some(results)) = (self.found(id), self.listed()) else {
            return;
        };
        let mut focus = Focus::of_pattern(results.input.clone(), &found);
        focus.pool = self
            .on_show
            .list
            .as_ref()
            .map(|list| list.0.choice.pool.0.clone());
        self.selected = Some(id);
        self.show(focus);
    }

    /// Shows it in the model that is being filtered for, if it is there, and else in the one that has it most often.
    pub(in crate::gui) fn show(&mut self, focus: Focus) {
        let wanted = self
            .filter
            .element
            .map(|(model, _)| model)
            .or(self.filter.model);
        let model = focus
            .holders
            .iter()
            .find(|holder| Some(holder.model) == wanted)
            .or(focus.holders.first())
            .map(|holder| holder.model);
        self.focus = model.map(|model| (Same::new(focus), model));
    }

    pub(super) fn focus_tab(&self) -> Tab {
        match (&self.focus, &self.focus_origin) {
            (Some((focus, _)), Some((seen, _))) if focus != seen => self.tab,
            (_, origin) => origin.as_ref().map_or(self.tab, |origin| origin.1),
        }
    }

    /// Whether the focus is on the screen. It shows only on the tab that opened it.
    pub(in crate::gui) fn is_studying(&self) -> bool {
        self.focus.is_some() && self.focus_tab() == self.tab
    }

    pub(in crate::gui) fn is_studying_pattern(&self) -> bool {
        self.is_studying()
            && self
                .focus
                .as_ref()
                .is_some_and(|focus| focus.0.found.is_some())
    }

    pub(in crate::gui) fn hovered(&self) -> &[NodeId] {
        &self.hovered[0]
    }

    /// Panels that were drawn earlier in the frame see it in the next one.
    pub(in crate::gui) fn hover(&mut self, nodes: Vec<NodeId>) {
        self.hovered[1] = nodes;
    }
}
