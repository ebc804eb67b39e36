//! A template as the user draws it: with positions, and perhaps not yet in one piece.

use std::collections::BTreeSet;

use emath::Pos2;

use crate::diagram::{Diagram, Sketch, SketchEdge, SketchNode, Style};
use crate::graph::{Model, NodeId};
use crate::pattern::{Forbidden, LabelTest, NodeTest, Slot, Template, TemplateEdge};

#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Drawing {
    pub name: String,
    pub nodes: Vec<DrawnNode>,
    pub edges: Vec<DrawnEdge>,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct DrawnNode {
    pub tests: NodeTest,
    pub centre: [f32; 2],
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct DrawnEdge {
    pub ends: [Slot; 2],
    pub test: LabelTest,
    pub kind: EdgeKind,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum EdgeKind {
    Directed,
    EitherWay,
    Forbidden,
}

impl Drawing {
    pub(crate) fn of_template(template: &Template, style: &Style) -> Self {
        let mut drawing = Self {
            name: template.name.clone(),
            ..Self::default()
        };
        template
            .nodes
            .iter()
            .for_each(|tests| _ = drawing.add_node(tests.clone(), Pos2::ZERO));
        for edge in &template.edges {
            drawing.edges.push(DrawnEdge {
                ends: [edge.source, edge.target],
                test: edge.test.clone(),
                kind: if edge.either_direction {
                    EdgeKind::EitherWay
                } else {
                    EdgeKind::Directed
                },
            });
        }
        for part in &template.forbidden {
            let ends = [part.source, part.target]
                .map(|end| end.unwrap_or_else(|| drawing.add_node(Vec::new(), Pos2::ZERO)));
            drawing.edges.push(DrawnEdge {
                ends,
                test: part.test.clone(),
                kind: EdgeKind::Forbidden,
            });
        }
        drawing.tidy(style);
        drawing
    }

    /// These elements of a model, with all relations among them.
    pub(crate) fn of_selection(model: &Model, nodes: &BTreeSet<NodeId>, style: &Style) -> Self {
        let mut whole = Self::default();
        let template = Template::of_graph(model.graph());
        template
            .nodes
            .into_iter()
            .for_each(|tests| _ = whole.add_node(tests, Pos2::ZERO));
        whole
            .edges
            .extend(template.edges.into_iter().map(|edge| DrawnEdge {
                ends: [edge.source, edge.target],
                test: edge.test,
                kind: EdgeKind::Directed,
            }));
        let mut drawing = Self {
            name: format!("From {}", model.name()),
            ..whole.part(&nodes.iter().map(|node| Slot(node.0)).collect())
        };
        drawing.tidy(style);
        drawing
    }

    pub(crate) fn slots(&self) -> impl Iterator<Item = Slot> + Clone + use<> {
        Slot::up_to(self.nodes.len())
    }

    pub(crate) fn add_node(&mut self, tests: NodeTest, centre: Pos2) -> Slot {
        self.nodes.push(DrawnNode {
            tests,
            centre: centre.into(),
        });
        Slot::new(self.nodes.len() - 1)
    }

    /// These nodes, and the edges among them.
    pub(crate) fn part(&self, nodes: &BTreeSet<Slot>) -> Self {
        let kept: Vec<Slot> = nodes.iter().copied().collect();
        let renumbered = |edge: &DrawnEdge| {
            let [source, target] = edge
                .ends
                .map(|end| kept.binary_search(&end).ok().map(Slot::new));
            Some(DrawnEdge {
                ends: [source?, target?],
                ..edge.clone()
            })
        };
        Self {
            name: self.name.clone(),
            nodes: kept.iter().map(|&node| self.nodes[node].clone()).collect(),
            edges: self.edges.iter().filter_map(renumbered).collect(),
        }
    }

    /// Adds another drawing, shifted, and returns its nodes.
    pub(crate) fn insert(&mut self, other: &Self, shift: emath::Vec2) -> BTreeSet<Slot> {
        let first = self.nodes.len() as u32;
        self.edges.extend(other.edges.iter().map(|edge| DrawnEdge {
            ends: edge.ends.map(|end| Slot(end.0 + first)),
            ..edge.clone()
        }));
        other
            .nodes
            .iter()
            .map(|node| self.add_node(node.tests.clone(), Pos2::from(node.centre) + shift))
            .collect()
    }

    /// By node: whether it is only the open end of forbidden edges, which the text format writes as `*`.
    fn outsiders(&self) -> Vec<bool> {
        let mut outside = vec![false; self.nodes.len()];
        let (forbidden, wanted): (Vec<_>, Vec<_>) = self
            .edges
            .iter()
            .partition(|edge| edge.kind == EdgeKind::Forbidden && edge.ends[0] != edge.ends[1]);
        forbidden
            .iter()
            .flat_map(|edge| edge.ends)
            .for_each(|end| outside[end] = self.nodes[end].tests.is_empty());
        wanted
            .iter()
            .flat_map(|edge| edge.ends)
            .for_each(|end| outside[end] = false);
        for [a, b] in forbidden.iter().map(|edge| edge.ends) {
            outside[a.min(b)] &= !outside[a.max(b)];
        }
        outside
    }

    /// The node of the drawing for each node of its [`template`](Self::template).
    pub(crate) fn template_nodes(&self) -> Vec<Slot> {
        self.slots()
            .zip(self.outsiders())
            .filter(|(_, is_outside)| !is_outside)
            .map(|(node, _)| node)
            .collect()
    }

    pub(crate) fn template(&self) -> Template {
        let inside = self.template_nodes();
        let mut template = Template {
            name: self.name.clone(),
            nodes: inside
                .iter()
                .map(|&node| self.nodes[node].tests.clone())
                .collect(),
            ..Template::default()
        };
        for DrawnEdge { ends, test, kind } in self.edges.iter().cloned() {
            match (
                kind,
                ends.map(|end| inside.binary_search(&end).ok().map(Slot::new)),
            ) {
                (EdgeKind::Directed | EdgeKind::EitherWay, [Some(source), Some(target)]) => {
                    template.edges.push(TemplateEdge {
                        source,
                        target,
                        test,
                        either_direction: kind == EdgeKind::EitherWay,
                    })
                }
                (_, [source, target]) => template.forbidden.push(Forbidden {
                    source,
                    target,
                    test,
                }),
            }
        }
        template
    }

    pub(crate) fn sketch(&self, style: &Style) -> Sketch {
        let node = |((id, node), is_outside): ((usize, &DrawnNode), bool)| SketchNode {
            is_outside,
            ..SketchNode::of_tests(id, &node.tests, style)
        };
        let edge = |(id, edge): (usize, &DrawnEdge)| SketchEdge {
            is_undirected: edge.kind == EdgeKind::EitherWay,
            is_forbidden: edge.kind == EdgeKind::Forbidden,
            ..SketchEdge::of_test(id, edge.ends.map(Slot::index), &edge.test, style)
        };
        Sketch {
            language: style.language_of(self.nodes.iter().flat_map(|node| &node.tests)),
            nodes: self
                .nodes
                .iter()
                .enumerate()
                .zip(self.outsiders())
                .map(node)
                .collect(),
            edges: self.edges.iter().enumerate().map(edge).collect(),
        }
    }

    pub(crate) fn centres(&self) -> Vec<Pos2> {
        self.nodes.iter().map(|node| node.centre.into()).collect()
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

    /// False for one from a file whose edges end nowhere, or whose nodes lie nowhere.
    pub(crate) fn is_sound(&self) -> bool {
        self.edges
            .iter()
            .flat_map(|edge| edge.ends)
            .all(|end| end.index() < self.nodes.len())
            && self
                .nodes
                .iter()
                .flat_map(|node| node.centre)
                .all(|at| at.abs() < 1e7)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::{cases, random, template};

    #[test]
    fn a_template_survives_being_drawn() {
        for seed in cases(200) {
            let template = template(&random::template(
                &mut fastrand::Rng::with_seed(seed),
                4,
                true,
            ));
            assert_eq!(
                Drawing::of_template(&template, &Style::default()).template(),
                template,
                "seed {seed}"
            );
        }
    }
}
