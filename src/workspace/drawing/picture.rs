//! A drawing as a diagram.

use emath::Pos2;

use super::{Drawing, EdgeKind, GroupId, PartConditions};
use crate::diagram::{Diagram, Remarks, Sketch, SketchEdge, SketchNode, Style};
use crate::pattern::Slot;

impl Drawing {
    pub(crate) fn sketch(&self, style: &Style) -> Sketch {
        let groups = self.groups();
        let rank = |group: Option<GroupId>| groups.binary_search(&group?).ok();
        let remarks = |own: &PartConditions| Remarks {
            tests: own
                .tests
                .iter()
                .map(|test| (test.test.clone(), rank(test.group)))
                .collect(),
            is_anchor: own.is_anchor,
            group: rank(own.group),
            ..Remarks::default()
        };
        let nodes = self.nodes.iter().zip(self.outsiders()).enumerate();
        let nodes = nodes.map(|(id, (node, is_outside))| SketchNode {
            is_outside,
            remarks: Remarks {
                tag: (self.rule.is_some() && !is_outside && node.conditions.group.is_none())
                    .then(|| format!("in the message: {{{id}}}")),
                ..remarks(&node.conditions)
            },
            ..SketchNode::of_tests(id, &node.tests, style)
        });
        let edges = self.edges.iter().enumerate().map(|(id, edge)| SketchEdge {
            is_undirected: edge.kind == EdgeKind::EitherWay,
            is_forbidden: edge.kind == EdgeKind::Forbidden,
            lengths: edge.lengths,
            remarks: remarks(&edge.conditions),
            ..SketchEdge::of_test(id, edge.ends.map(Slot::index), &edge.test, style)
        });
        let mut sketch = Sketch {
            language: style.language_of(self.nodes.iter().flat_map(|node| &node.tests)),
            nodes: nodes.collect(),
            edges: edges.collect(),
        };
        sketch.add_sets(&self.sets, 0);
        sketch
    }

    pub(crate) fn centres(&self) -> Vec<Pos2> {
        self.nodes.iter().map(|node| node.centre.into()).collect()
    }

    /// Equal for drawings that differ only in where their boxes lie.
    pub(crate) fn without_positions(&self) -> Self {
        let mut drawing = self.clone();
        for node in &mut drawing.nodes {
            node.centre = [0.0; 2];
        }
        drawing
    }

    /// Boxes and lines are in the order of the nodes and edges.
    pub(crate) fn diagram(&self, style: &Style) -> Diagram {
        self.sketch(style).draw_at(&self.centres())
    }

    /// Lays it out anew.
    pub(crate) fn tidy(&mut self, style: &Style) {
        /// Lines on the canvas are straight, and hands need room to grab a rim.
        const SPREAD: emath::Vec2 = emath::vec2(1.3, 1.35);
        let diagram = self.sketch(style).draw();
        for (node, figure) in self.nodes.iter_mut().zip(&diagram.boxes) {
            node.centre = ((figure.bounds.center() - diagram.bounds.center()) * SPREAD).into();
        }
    }
}
