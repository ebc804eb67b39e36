//! Templates: patterns with open places and forbidden parts.

use std::fmt;

use petgraph::unionfind::UnionFind;
use serde::{Deserialize, Serialize};

use super::Slot;
use crate::error::{Error, Result};
use crate::graph::{Graph, Label};

/// One word of a template: `a`, `a|b`, `!a`, or nothing at all.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
pub(crate) struct LabelTest {
    /// Sorted.
    pub labels: Vec<Label>,
    /// The test passes when none of the labels is carried, instead of one of them.
    pub negated: bool,
}

impl LabelTest {
    pub(crate) const ANY: Self = Self {
        labels: Vec::new(),
        negated: true,
    };

    pub(crate) fn new(labels: impl IntoIterator<Item = Label>, negated: bool) -> Self {
        let mut labels: Vec<Label> = labels.into_iter().collect();
        labels.sort_unstable();
        labels.dedup();
        Self { labels, negated }
    }

    pub(crate) fn is(label: Label) -> Self {
        Self {
            labels: vec![label],
            negated: false,
        }
    }

    pub(crate) fn is_any(&self) -> bool {
        *self == Self::ANY
    }

    /// The label, if the test asks for exactly one.
    pub(crate) fn fixed(&self) -> Option<Label> {
        match self.labels[..] {
            [label] if !self.negated => Some(label),
            _ => None,
        }
    }

    pub(crate) fn passes(&self, carries: impl Fn(Label) -> bool) -> bool {
        self.labels.iter().any(|&label| carries(label)) != self.negated
    }
}

impl fmt::Display for LabelTest {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let names: Vec<&str> = self.labels.iter().map(|label| label.name()).collect();
        match (self.negated, names.is_empty()) {
            (true, true) => f.write_str("any"),
            (true, false) => write!(f, "not {}", names.join(" | ")),
            (false, _) => f.write_str(&names.join(" | ")),
        }
    }
}

/// Tests that a node must all pass.
pub(crate) type NodeTest = Vec<LabelTest>;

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

    /// The nodes that no chain of edges joins to the first one.
    pub(crate) fn unreached(&self) -> Vec<Slot> {
        let mut parts = UnionFind::<u32>::new(self.nodes.len());
        for edge in &self.edges {
            parts.union(edge.source.0, edge.target.0);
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
                .remedy("Join its parts with an edge, or make each part a template of its own"));
        }
        Ok(())
    }
}
