//! An element's relations, as seen from that element.

use crate::graph::{EdgeId, Label, Model, NodeId};

/// A type of relation, and which end the element is at.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Way {
    pub label: Label,
    /// Never for a type that reads the same from both ends.
    pub is_incoming: bool,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Link {
    pub way: Way,
    pub edge: EdgeId,
    pub other: NodeId,
}

impl Way {
    /// "serves", or "is served by".
    pub(super) fn verb(self) -> String {
        if self.is_incoming {
            self.label.as_inverse_verb(false)
        } else {
            self.label.as_verb(false)
        }
    }
}

impl Link {
    /// A loop counts once.
    pub(super) fn all_at(model: &Model, node: NodeId) -> impl Iterator<Item = Self> {
        let own = model
            .graph()
            .numbered_edges()
            .filter(move |(_, edge)| edge.source == node || edge.target == node);
        own.map(move |(id, edge)| Self {
            way: Way {
                label: edge.label,
                is_incoming: edge.source != node
                    && !model.is_undirected()
                    && !edge.label.reads_both_ways(),
            },
            edge: id,
            other: if edge.source == node {
                edge.target
            } else {
                edge.source
            },
        })
    }
}
