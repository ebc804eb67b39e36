//! The ways in which a pattern grows.

use std::sync::Arc;

use smallvec::SmallVec;

use crate::pattern::{Alphabet, ArcCode, HalfEdge, LabelCode, Shape, Slot};

/// New nodes and edges start with labels at the top of their hierarchy.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Step {
    /// A new node, with the edge to it as the anchor sees it.
    Node {
        anchor: Slot,
        arc: ArcCode,
        label: LabelCode,
    },
    /// A new edge between nodes that are there.
    Edge(HalfEdge),
    /// One more label, all of whose parents the node has.
    Label { node: Slot, label: LabelCode },
    /// An edge's label moves one level down.
    Refine { edge: HalfEdge, label: LabelCode },
    /// A new node with all its edges at once: the first node of any pattern, and every node of an induced one.
    Whole(Arc<WholeNode>),
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct WholeNode {
    pub label: LabelCode,
    /// Each edge by its other end, and as that end sees it. Sorted, so loops come last.
    pub edges: SmallVec<[(Slot, ArcCode); 4]>,
}

impl Step {
    pub(crate) fn applied_to(&self, parent: &Shape, alphabet: &Alphabet) -> Shape {
        let mut shape = parent.roomy_copy();
        match *self {
            Self::Node { anchor, arc, label } => {
                let to = shape.add_node(label);
                shape.add_edge(
                    HalfEdge {
                        from: anchor,
                        to,
                        arc,
                    },
                    alphabet,
                );
            }
            Self::Edge(edge) => shape.add_edge(edge, alphabet),
            Self::Label { node, label } => shape.add_label(node, label),
            Self::Refine { edge, label } => {
                shape.remove_edge(edge, alphabet);
                shape.add_edge(
                    HalfEdge {
                        arc: alphabet.refined(edge.arc, label),
                        ..edge
                    },
                    alphabet,
                );
            }
            Self::Whole(ref node) => {
                let to = shape.add_node(node.label);
                node.edges
                    .iter()
                    .for_each(|&(from, arc)| shape.add_edge(HalfEdge { from, to, arc }, alphabet));
            }
        }
        shape
    }

    /// Whether it leaves the counts of nodes and edges as they are.
    pub(crate) fn is_detail(&self) -> bool {
        matches!(self, Self::Label { .. } | Self::Refine { .. })
    }

    /// The edge that it adds or changes between nodes that are there.
    pub(crate) fn edge(&self) -> Option<HalfEdge> {
        match *self {
            Self::Edge(edge) | Self::Refine { edge, .. } => Some(edge),
            _ => None,
        }
    }
}

/// Kinds of step.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct StepKinds {
    pub nodes: bool,
    pub edges: bool,
    pub details: bool,
}

impl StepKinds {
    pub(crate) const ALL: Self = Self {
        nodes: true,
        edges: true,
        details: true,
    };

    pub(crate) fn any(self) -> bool {
        self != Self::default()
    }
}
