//! What can be pointed at, selected and labelled in a drawing.

use crate::gui::state::Selection;
use crate::pattern::{Slot, TemplatePart};
use crate::workspace::Drawing;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum DrawnPart {
    Node(Slot),
    Edge(usize),
}

impl From<DrawnPart> for TemplatePart {
    fn from(part: DrawnPart) -> Self {
        match part {
            DrawnPart::Node(node) => Self::Node(node),
            DrawnPart::Edge(edge) => Self::Edge(edge),
        }
    }
}

impl DrawnPart {
    /// The nodes come first.
    pub(super) fn all_in(selection: &Selection) -> Vec<Self> {
        let nodes = selection.nodes.iter().copied().map(Self::Node);
        nodes
            .chain(selection.edges.iter().copied().map(Self::Edge))
            .collect()
    }

    pub(super) fn is_in(self, selection: &Selection) -> bool {
        match self {
            Self::Node(node) => selection.nodes.contains(&node),
            Self::Edge(edge) => selection.edges.contains(&edge),
        }
    }
}

/// Whether something is selected, and all of it is forbidden.
pub(super) fn are_forbidden(drawing: &Drawing, selection: &Selection) -> bool {
    let wanted = drawing.template_nodes();
    *selection != Selection::default()
        && selection.nodes.iter().all(|node| !wanted.contains(node))
        && selection
            .edges
            .iter()
            .all(|&edge| drawing.edges[edge].is_forbidden())
}

pub(super) fn switch_forbidden(drawing: &mut Drawing, selection: &Selection) {
    if are_forbidden(drawing, selection) {
        selection
            .nodes
            .iter()
            .for_each(|&node| drawing.allow_node(node));
        selection
            .edges
            .iter()
            .for_each(|&edge| drawing.allow_edge(edge));
    } else {
        drawing.forbid_nodes(&selection.nodes);
        selection
            .edges
            .iter()
            .for_each(|&edge| drawing.forbid_edge(edge));
    }
    drawing.mend();
}
