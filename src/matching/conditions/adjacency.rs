//! A model's edges, node by node.

use crate::graph::{EdgeId, Label, Model, NodeId};
use crate::matching::{Host, Index, NodeTypeId, Reading, label_passes};
use crate::pattern::{LabelCode, LabelTest};

/// An edge as one of its ends sees it. A loop is seen once, going out.
#[derive(Clone, Copy, Debug)]
pub(super) struct Incidence {
    pub other: NodeId,
    pub edge: EdgeId,
    pub is_outgoing: bool,
}

#[derive(Debug)]
pub(in crate::matching) struct Adjacency {
    offsets: Vec<u32>,
    /// For each node, sorted by the other end.
    incidences: Vec<Incidence>,
    /// By edge; `None` if it is excluded.
    labels: Vec<Option<LabelCode>>,
}

impl Adjacency {
    pub(in crate::matching) fn new(
        model: &Model,
        host: &Host,
        index: &Index,
        reading: &Reading,
    ) -> Self {
        let excluded = LabelTest::new(reading.exclude_edges.iter().copied(), false);
        let is_kept = |node: NodeId| host.node_type(node) != NodeTypeId::EXCLUDED;
        let code = |label: Label| {
            index
                .alphabet
                .code(label)
                .filter(|&code| !label_passes(&excluded, code, &index.alphabet))
        };
        let (mut labels, mut halves) = (Vec::new(), Vec::new());
        for (id, edge) in model.graph().numbered_edges() {
            labels.push(code(edge.label).filter(|_| is_kept(edge.source) && is_kept(edge.target)));
            if labels[id].is_some() {
                halves.push((edge.source, edge.target, id, true));
                halves.extend((edge.source != edge.target).then_some((
                    edge.target,
                    edge.source,
                    id,
                    false,
                )));
            }
        }
        halves.sort_unstable();
        let starts = NodeId::up_to(host.node_count() + 1)
            .map(|node| halves.partition_point(|half| half.0 < node) as u32);
        Self {
            offsets: starts.collect(),
            incidences: halves
                .into_iter()
                .map(|(_, other, edge, is_outgoing)| Incidence {
                    other,
                    edge,
                    is_outgoing,
                })
                .collect(),
            labels,
        }
    }

    pub(super) fn node_count(&self) -> usize {
        self.offsets.len() - 1
    }

    pub(super) fn around(&self, node: NodeId) -> &[Incidence] {
        &self.incidences[self.offsets[node] as usize..self.offsets[node.index() + 1] as usize]
    }

    pub(super) fn between(&self, node: NodeId, other: NodeId) -> &[Incidence] {
        let around = self.around(node);
        &around[around.partition_point(|own| own.other < other)
            ..around.partition_point(|own| own.other <= other)]
    }
}

/// One model, with all that conditions may ask of it.
#[derive(Clone, Copy)]
pub(in crate::matching) struct ModelScope<'a> {
    pub model: &'a Model,
    pub index: &'a Index,
    pub host: &'a Host,
    pub adjacency: &'a Adjacency,
}

impl ModelScope<'_> {
    /// The edges that are not excluded, each with its label.
    pub(super) fn edges(&self) -> impl Iterator<Item = (EdgeId, LabelCode)> {
        let labels = &self.adjacency.labels;
        EdgeId::up_to(labels.len()).filter_map(move |edge| Some((edge, labels[edge]?)))
    }

    pub(super) fn passes(&self, edge: EdgeId, test: &LabelTest) -> bool {
        self.adjacency.labels[edge]
            .is_some_and(|label| label_passes(test, label, &self.index.alphabet))
    }

    /// Whether the edge may be followed against its direction, which a loop always may.
    pub(super) fn goes_either_way(&self, edge: EdgeId) -> bool {
        let own = self.model.graph().edges()[edge];
        own.source == own.target
            || self.adjacency.labels[edge]
                .is_some_and(|label| !self.index.alphabet.has_direction(label))
    }
}
