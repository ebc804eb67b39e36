//! What can be pointed at, selected and labelled in a drawing.

use crate::gui::state::Selection;
use crate::pattern::Slot;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Part {
    Node(Slot),
    Edge(usize),
}

impl Part {
    pub(super) fn is_in(self, selection: &Selection) -> bool {
        match self {
            Self::Node(node) => selection.nodes.contains(&node),
            Self::Edge(edge) => selection.edges.contains(&edge),
        }
    }
}
