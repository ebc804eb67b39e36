//! Templates: patterns with open places, forbidden parts and further conditions.

use petgraph::unionfind::UnionFind;
use serde::{Deserialize, Serialize};

use super::{DetailTest, LabelTest, NodeTest, Slot};
use crate::error::{Error, Result};
use crate::graph::Graph;

#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub(crate) struct TemplateEdge {
    pub source: Slot,
    pub target: Slot,
    pub test: LabelTest,
    pub either_direction: bool,
}

/// An edge that must not be there. An end that is `None` stands for any node; the template's own edges are then exempt.
#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub(crate) struct Forbidden {
    pub source: Option<Slot>,
    pub target: Option<Slot>,
    pub test: LabelTest,
}

/// A walk from `source` to `target` along edges that pass the test.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct TemplatePath {
    pub source: Slot,
    pub target: Slot,
    pub test: LabelTest,
    pub either_direction: bool,
    /// In edges. With 0, the two ends may be one node.
    pub least: u32,
    pub most: Option<u32>,
}

impl TemplatePath {
    /// Finding a walk takes this many times the model's size.
    pub(crate) const HIGHEST_LEAST: u32 = 100;

    /// The relations along which a path of `0..*` means "is a".
    pub(crate) const SUBTYPING: [&str; 2] = ["Generalization", "Specialization"];

    pub(crate) fn means_is_a(&self) -> bool {
        (self.least, self.most, self.either_direction) == (0, None, false)
            && self
                .test
                .fixed()
                .is_some_and(|label| Self::SUBTYPING.contains(&label.name()))
    }

    /// `1..*`
    pub(crate) fn lengths(&self) -> String {
        format!(
            "{}..{}",
            self.least,
            self.most.map_or("*".to_owned(), |most| most.to_string())
        )
    }
}

/// A node of a template, or one of its edges by position.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) enum TemplatePart {
    Node(Slot),
    Edge(usize),
}

/// One generalization set has all these edges, and these flags where they are given.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) struct SetTest {
    pub edges: Vec<usize>,
    pub disjoint: Option<bool>,
    pub complete: Option<bool>,
    pub negated: bool,
}

/// What must not be there. It may lie on the other nodes of the outer template, but not on its edges.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) struct ForbiddenGroup {
    /// The outer template's nodes, for which the first nodes of `template` stand. Those have no labels of their own.
    pub shared: Vec<Slot>,
    /// It has no anchors and no groups.
    pub template: Template,
}

#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) struct Conditions {
    pub paths: Vec<TemplatePath>,
    pub tests: Vec<(TemplatePart, DetailTest)>,
    pub sets: Vec<SetTest>,
    pub groups: Vec<ForbiddenGroup>,
    /// If there are any, the template counts once for each image of these.
    pub anchors: Vec<TemplatePart>,
}

/// A structure to look for, in which labels may be left open.
///
/// Read one with [`read_templates`](crate::read_templates) or [`parse_templates`](crate::parse_templates),
/// or make one from a [`Pattern`](crate::Pattern).
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Template {
    pub(crate) name: String,
    pub(crate) nodes: Vec<NodeTest>,
    pub(crate) edges: Vec<TemplateEdge>,
    pub(crate) forbidden: Vec<Forbidden>,
    pub(crate) conditions: Conditions,
    /// Its relations may have more arguments than it shows.
    pub(crate) has_partial_relations: bool,
}

impl Template {
    /// The name that its file gives it, which may be empty.
    pub fn name(&self) -> &str {
        &self.name
    }

    pub(crate) fn of_graph(graph: &Graph) -> Self {
        let nodes = graph
            .nodes()
            .map(|node| {
                graph
                    .labels(node)
                    .iter()
                    .copied()
                    .map(LabelTest::is)
                    .collect()
            })
            .collect();
        let edges = graph.edges().iter().map(|edge| TemplateEdge {
            source: Slot(edge.source.0),
            target: Slot(edge.target.0),
            test: LabelTest::is(edge.label),
            either_direction: false,
        });
        Self {
            nodes,
            edges: edges.collect(),
            ..Self::default()
        }
    }

    pub(crate) fn slots(&self) -> impl Iterator<Item = Slot> + Clone + use<> {
        Slot::up_to(self.nodes.len())
    }

    pub(crate) fn has_conditions(&self) -> bool {
        self.conditions != Conditions::default()
    }

    /// Whether it has only nodes and edges, so that patterns can grow from it.
    pub(crate) fn is_plain(&self) -> bool {
        self.forbidden.is_empty() && !self.has_conditions()
    }

    /// One of its nodes with its labels and tests.
    pub(crate) fn of_node(&self, node: Slot) -> Self {
        let own = self
            .conditions
            .tests
            .iter()
            .filter(|own| own.0 == TemplatePart::Node(node));
        let tests = own
            .map(|own| (TemplatePart::Node(Slot(0)), own.1.clone()))
            .collect();
        Self {
            nodes: vec![self.nodes[node].clone()],
            conditions: Conditions {
                tests,
                ..Conditions::default()
            },
            ..Self::default()
        }
    }

    /// Whether it stays the same if the two change places, so that a match which is listed once has them in either order.
    pub(crate) fn are_twins(
        &self,
        [a, b]: [Slot; 2],
        goes_either_way: impl Fn(&LabelTest) -> bool,
    ) -> bool {
        let links = |turn: &dyn Fn(Slot) -> Slot| {
            let edges = self.edges.iter().map(|own| {
                (
                    [own.source, own.target],
                    &own.test,
                    own.either_direction,
                    None,
                )
            });
            let paths = self.conditions.paths.iter().map(|own| {
                (
                    [own.source, own.target],
                    &own.test,
                    own.either_direction,
                    Some((own.least, own.most)),
                )
            });
            let mut all = Vec::from_iter(edges.chain(paths).map(
                |(ends, test, is_undirected, lengths)| {
                    let mut ends = ends.map(turn);
                    if is_undirected || goes_either_way(test) {
                        ends.sort();
                    }
                    (ends, test, is_undirected, lengths)
                },
            ));
            all.sort();
            all
        };
        let has_only_links = self.forbidden.is_empty()
            && self.conditions
                == Conditions {
                    paths: self.conditions.paths.clone(),
                    ..Conditions::default()
                };
        let swapped = |own: Slot| {
            if own == a {
                b
            } else if own == b {
                a
            } else {
                own
            }
        };
        a == b
            || (has_only_links
                && self.nodes[a] == self.nodes[b]
                && links(&swapped) == links(&|own| own))
    }

    /// Whether the node must have a certain id.
    pub(crate) fn is_pinned(&self, node: Slot) -> bool {
        let pins = |test: &DetailTest| {
            test.detail == super::Detail::Id
                && matches!(test.comparison, super::Comparison::Is(_))
                && !test.negated
        };
        self.conditions
            .tests
            .iter()
            .any(|own| own.0 == TemplatePart::Node(node) && pins(&own.1))
    }

    /// For a node of any type that is only there as "this one or a supertype", the node that inherits from it.
    pub(crate) fn heir_of(&self, node: Slot) -> Option<Slot> {
        let is_tested = self
            .conditions
            .tests
            .iter()
            .any(|own| own.0 == TemplatePart::Node(node));
        let path = self
            .conditions
            .paths
            .iter()
            .find(|own| own.target == node && own.means_is_a())?;
        (self.nodes[node].is_empty() && !is_tested).then_some(path.source)
    }

    /// Itself, and what its groups forbid.
    pub(crate) fn with_groups(&self) -> impl Iterator<Item = &Self> + Clone {
        [self]
            .into_iter()
            .chain(self.conditions.groups.iter().map(|group| &group.template))
    }

    /// The tests of its nodes and edges, without the forbidden parts.
    pub(crate) fn tests(&self) -> impl Iterator<Item = &LabelTest> {
        self.nodes
            .iter()
            .flatten()
            .chain(self.edges.iter().map(|edge| &edge.test))
    }

    /// In conceptual graphs, how many arguments it gives a node: 0 for a concept. `None` if it leaves that open.
    pub(crate) fn written_arity(&self, node: Slot) -> Option<usize> {
        let mut positions = Vec::new();
        for edge in &self.edges {
            if edge.source == node || (edge.either_direction && edge.target == node) {
                let position = edge.test.fixed()?.argument_position();
                if position.is_some() && (edge.either_direction || self.has_partial_relations) {
                    return None;
                }
                positions.extend(position);
            }
        }
        positions.sort_unstable();
        positions
            .iter()
            .copied()
            .eq(0..positions.len())
            .then_some(positions.len())
    }

    /// The nodes that no chain of edges and paths joins to the first one.
    pub(crate) fn unreached(&self) -> Vec<Slot> {
        let mut parts = UnionFind::<u32>::new(self.nodes.len());
        for edge in &self.edges {
            parts.union(edge.source.0, edge.target.0);
        }
        for path in &self.conditions.paths {
            parts.union(path.source.0, path.target.0);
        }
        self.slots()
            .filter(|node| !parts.equiv(0, node.0))
            .collect()
    }

    pub(crate) fn is_connected(&self) -> bool {
        !self.nodes.is_empty() && self.unreached().is_empty()
    }

    /// "template S1", or "the template".
    pub(crate) fn title(&self) -> String {
        if self.name.is_empty() {
            "the template".to_owned()
        } else {
            format!("template {}", self.name)
        }
    }

    pub(crate) fn check(&self) -> Result<()> {
        if self.nodes.is_empty() {
            return Err(Error::input(format!("{} has no nodes", self.title()))
                .remedy("Add a line such as `v 0 kind`"));
        }
        if !self.is_connected() {
            return Err(Error::input(format!("{} is not connected", self.title()))
                .remedy("Join its parts with an edge or a path, or make each part a template of its own"));
        }
        let mut tests = self.with_groups().flat_map(|own| &own.conditions.tests);
        tests.try_for_each(|(_, test)| test.comparison.check())
    }
}
