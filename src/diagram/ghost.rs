//! A relation that a model lacks, drawn among those that it has.

use super::{Sketch, SketchEdge, SketchNode, Style};
use crate::graph::NodeId;
use crate::pattern::{LabelTest, NodeTest};

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Ghost {
    pub test: LabelTest,
    pub ends: [GhostEnd; 2],
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum GhostEnd {
    Node(NodeId),
    /// Some element that passes these tests.
    Open(NodeTest),
}

impl Ghost {
    pub(crate) fn nodes(&self) -> impl Iterator<Item = NodeId> {
        self.ends.iter().filter_map(|end| match end {
            GhostEnd::Node(node) => Some(*node),
            GhostEnd::Open(_) => None,
        })
    }
}

impl Sketch {
    /// As the last edge, and with open ends as the last nodes. False if an end is not in the sketch.
    pub(super) fn add_ghost(&mut self, ghost: &Ghost) -> bool {
        let position = |sketch: &Self, node: NodeId| {
            sketch
                .nodes
                .iter()
                .position(|own| own.members.contains(&node))
        };
        if ghost.nodes().any(|node| position(self, node).is_none()) {
            return false;
        }
        let ends = ghost.ends.each_ref().map(|end| match end {
            GhostEnd::Node(node) => position(self, *node).unwrap_or_default(),
            GhostEnd::Open(tests) => {
                self.nodes.push(SketchNode {
                    tests: tests.clone(),
                    ..SketchNode::outside()
                });
                self.nodes.len() - 1
            }
        });
        self.edges.push(SketchEdge {
            members: Vec::new(),
            is_missing: true,
            ..SketchEdge::of_test(0, ends, &ghost.test, &Style::default())
        });
        true
    }
}
