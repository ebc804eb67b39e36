//! From a template to a drawing, and back.

use std::collections::BTreeSet;

use emath::Pos2;

use super::{Drawing, DrawnEdge, DrawnTest, EdgeKind, GroupId, PartConditions};
use crate::diagram::{Lengths, Style};
use crate::graph::{Model, NodeId};
use crate::pattern::{
    Forbidden, ForbiddenGroup, SetTest, Slot, Template, TemplateEdge, TemplatePart, TemplatePath,
};

impl Drawing {
    /// Its first nodes are the template's, in their order.
    pub(crate) fn of_template(template: &Template, style: &Style) -> Self {
        let mut drawing = Self {
            name: template.name.clone(),
            ..Self::default()
        };
        drawing.add_template(template, &[], None);
        for (position, group) in template.conditions.groups.iter().enumerate() {
            drawing.add_template(&group.template, &group.shared, Some(GroupId::new(position)));
        }
        drawing.tidy(style);
        drawing
    }

    /// These elements of a model, with all relations among them.
    pub(crate) fn of_selection(model: &Model, nodes: &BTreeSet<NodeId>, style: &Style) -> Self {
        let mut whole = Self::default();
        whole.add_template(&Template::of_graph(model.graph()), &[], None);
        let mut drawing = Self {
            name: format!("From {}", model.title()),
            ..whole.part(&nodes.iter().map(|node| Slot(node.0)).collect())
        };
        drawing.tidy(style);
        drawing
    }

    /// All but its groups. Its first nodes are the `shared` ones, which are there already.
    fn add_template(&mut self, template: &Template, shared: &[Slot], group: Option<GroupId>) {
        let (mut nodes, first_edge) = (shared.to_vec(), self.edges.len());
        for tests in &template.nodes[shared.len()..] {
            let node = self.add_node(tests.clone(), Pos2::ZERO);
            self.nodes[node].conditions.group = group;
            nodes.push(node);
        }
        self.add_edges(template, &nodes);
        for edge in &mut self.edges[first_edge..] {
            edge.conditions.group = group;
        }
        let placed = |part: TemplatePart| match part {
            TemplatePart::Node(node) => TemplatePart::Node(nodes[node]),
            TemplatePart::Edge(edge) => TemplatePart::Edge(first_edge + edge),
        };
        for (part, test) in template.conditions.tests.iter().cloned() {
            let own = self.conditions_mut(placed(part));
            let group = group.filter(|_| own.group.is_none());
            own.tests.push(DrawnTest { test, group });
        }
        for &part in &template.conditions.anchors {
            self.conditions_mut(placed(part)).is_anchor = true;
        }
        self.sets
            .extend(template.conditions.sets.iter().map(|set| SetTest {
                edges: set.edges.iter().map(|edge| first_edge + edge).collect(),
                ..set.clone()
            }));
    }

    /// Its edges first, then its paths and `not` lines.
    fn add_edges(&mut self, template: &Template, nodes: &[Slot]) {
        let kind = |either_direction| {
            if either_direction {
                EdgeKind::EitherWay
            } else {
                EdgeKind::Directed
            }
        };
        self.edges
            .extend(template.edges.iter().map(|edge| DrawnEdge {
                kind: kind(edge.either_direction),
                ..DrawnEdge::new([nodes[edge.source], nodes[edge.target]], edge.test.clone())
            }));
        self.edges
            .extend(template.conditions.paths.iter().map(|path| DrawnEdge {
                kind: kind(path.either_direction),
                lengths: Some(Lengths::of(path)),
                ..DrawnEdge::new([nodes[path.source], nodes[path.target]], path.test.clone())
            }));
        for part in &template.forbidden {
            let ends = [part.source, part.target].map(|end| {
                end.map_or_else(|| self.add_node(Vec::new(), Pos2::ZERO), |end| nodes[end])
            });
            self.edges.push(DrawnEdge {
                kind: EdgeKind::Forbidden,
                ..DrawnEdge::new(ends, part.test.clone())
            });
        }
    }

    pub(crate) fn conditions_mut(&mut self, part: TemplatePart) -> &mut PartConditions {
        match part {
            TemplatePart::Node(node) => &mut self.nodes[node].conditions,
            TemplatePart::Edge(edge) => &mut self.edges[edge].conditions,
        }
    }

    pub(crate) fn template(&self) -> Template {
        let outer = self.template_nodes();
        let mut template = self.template_of(None, &outer);
        template.name.clone_from(&self.name);
        for group in self.groups().into_iter().map(Some) {
            let is_named = |node: &Slot| {
                let mut edges = self
                    .edges
                    .iter()
                    .filter(|edge| edge.conditions.group == group);
                edges.any(|edge| edge.ends.contains(node))
                    || self.nodes[*node]
                        .conditions
                        .tests
                        .iter()
                        .any(|test| test.group == group)
            };
            let (shared, mut nodes): (Vec<Slot>, Vec<Slot>) = Slot::up_to(outer.len())
                .zip(outer.iter().copied())
                .filter(|entry| is_named(&entry.1))
                .unzip();
            nodes.extend(
                self.slots()
                    .filter(|&node| self.nodes[node].conditions.group == group),
            );
            template.conditions.groups.push(ForbiddenGroup {
                shared,
                template: self.template_of(group, &nodes),
            });
        }
        template
    }

    /// What one group, or the rest, asks of these nodes.
    fn template_of(&self, group: Option<GroupId>, nodes: &[Slot]) -> Template {
        let (mut template, mut singles) = (Template::default(), Vec::new());
        let mut parts: Vec<(TemplatePart, &PartConditions)> = Vec::new();
        for node in nodes.iter().map(|&node| &self.nodes[node]) {
            parts.push((
                TemplatePart::Node(Slot::new(template.nodes.len())),
                &node.conditions,
            ));
            template.nodes.push(if node.conditions.group == group {
                node.tests.clone()
            } else {
                Vec::new()
            });
        }
        for (position, edge) in self
            .edges
            .iter()
            .enumerate()
            .filter(|entry| entry.1.conditions.group == group)
        {
            if edge.add_to(&mut template, nodes) {
                parts.push((TemplatePart::Edge(singles.len()), &edge.conditions));
                singles.push(position);
            }
        }
        let conditions = &mut template.conditions;
        for (part, own) in parts {
            let tests = own
                .tests
                .iter()
                .filter(|test| own.group.or(test.group) == group);
            conditions
                .tests
                .extend(tests.map(|test| (part, test.test.clone())));
            conditions
                .anchors
                .extend((own.is_anchor && group.is_none()).then_some(part));
        }
        conditions.sets.extend(self.sets.iter().filter_map(|set| {
            let edges = set
                .edges
                .iter()
                .map(|edge| singles.binary_search(edge).ok());
            Some(SetTest {
                edges: edges.collect::<Option<_>>()?,
                ..set.clone()
            })
        }));
        template
    }

    /// The largest piece that single relations hold together, with labels alone. Patterns can grow from it.
    pub(crate) fn plain_part(&self) -> Self {
        let is_plain = |edge: &DrawnEdge| edge.is_single() && edge.conditions.group.is_none();
        let (nodes, pieces) = (self.template_nodes(), self.pieces(is_plain));
        let piece = |of: &Slot| {
            BTreeSet::from_iter(
                nodes
                    .iter()
                    .copied()
                    .filter(|&node| pieces[node] == pieces[*of]),
            )
        };
        let largest = nodes
            .iter()
            .rev()
            .map(piece)
            .max_by_key(BTreeSet::len)
            .unwrap_or_default();
        let dropped = (0..self.edges.len())
            .filter(|&edge| !is_plain(&self.edges[edge]))
            .collect();
        let part = self.part_without(&largest, &dropped);
        let mut plain = Self {
            name: format!("{} (plain part)", self.name),
            edges: part.edges,
            ..Self::default()
        };
        for node in part.nodes {
            plain.add_node(node.tests, node.centre.into());
        }
        for edge in &mut plain.edges {
            edge.conditions = PartConditions::default();
        }
        plain
    }
}

impl DrawnEdge {
    /// `nodes` are the drawing's for the template's. True if it became one of the template's edges.
    fn add_to(&self, template: &mut Template, nodes: &[Slot]) -> bool {
        let ends = self
            .ends
            .map(|end| nodes.iter().position(|&node| node == end).map(Slot::new));
        let (test, either_direction) = (self.test.clone(), self.kind == EdgeKind::EitherWay);
        match (self.kind, ends, self.lengths) {
            (EdgeKind::Forbidden, [source, target], _)
            | (_, [source @ None, target] | [source, target @ None], _) => {
                template.forbidden.push(Forbidden {
                    source,
                    target,
                    test,
                })
            }
            (_, [Some(source), Some(target)], Some(Lengths { least, most })) => {
                template.conditions.paths.push(TemplatePath {
                    source,
                    target,
                    test,
                    either_direction,
                    least,
                    most,
                })
            }
            (_, [Some(source), Some(target)], None) => {
                template.edges.push(TemplateEdge {
                    source,
                    target,
                    test,
                    either_direction,
                });
                return true;
            }
        }
        false
    }
}
