//! The picture of an occurrence, and what it leaves out.

use emath::Rect;

use crate::diagram::Diagram;
use crate::graph::NodeId;

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct OccurrenceDiagram {
    /// Its first boxes are the template's nodes, and its first lines the template's edges and then its paths, in their
    /// order. Members are the model's nodes and edges.
    pub diagram: Diagram,
    /// What to fit into the viewport. It holds the whole diagram, and has the occurrence in its middle.
    pub frame: Rect,
    /// The position of each "+12" among the boxes, with the elements that it stands for. Such a box has no members.
    pub folds: Vec<(usize, Vec<NodeId>)>,
    /// Relations between elements that are shown, other than the occurrence's own, for which there was no room.
    pub relations_left_out: usize,
}
