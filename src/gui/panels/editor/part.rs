//! What can be pointed at, selected and labelled in a drawing.

use crate::diagram::Diagram;
use crate::gui::state::Selection;
use crate::pattern::{Slot, TemplatePart};
use crate::workspace::Drawing;
use egui::Pos2;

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

/// A box's rim reaches this far outside it and inside it, in points on the screen.
pub(super) const RIM: [f32; 2] = [13.0, 4.0];
const NEAR_LINE: f32 = 6.0;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Hit {
    DrawnPart(DrawnPart),
    Rim(Slot),
    Nothing,
}

pub(super) fn hit(diagram: &Diagram, point: Pos2, zoom: f32) -> Hit {
    let topmost = |margin: f32| {
        diagram
            .boxes
            .iter()
            .rposition(|figure| figure.bounds.expand(margin / zoom).contains(point))
            .map(Slot::new)
    };
    let line = diagram
        .lines
        .iter()
        .map(|line| line.distance_to(point))
        .enumerate()
        .filter(|entry| entry.1 <= NEAR_LINE / zoom)
        .min_by(|a, b| a.1.total_cmp(&b.1));
    let node = topmost(-RIM[1]).map(|node| Hit::DrawnPart(DrawnPart::Node(node)));
    node.or(topmost(RIM[0]).map(Hit::Rim))
        .or(line.map(|(edge, _)| Hit::DrawnPart(DrawnPart::Edge(edge))))
        .unwrap_or(Hit::Nothing)
}
