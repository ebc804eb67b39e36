//! What a reading says about single elements and relations.

use super::part::ModelPart;
use crate::graph::{EdgeId, Graph, Label, Model, NodeId};
use crate::matching::Reading;

impl Reading {
    fn carries_one_of(&self, label: Label, wanted: &[Label]) -> bool {
        let above = self.taxonomy.as_ref().filter(|_| !wanted.is_empty());
        wanted.contains(&label)
            || above.is_some_and(|taxonomy| {
                taxonomy
                    .closure([label])
                    .iter()
                    .any(|own| wanted.contains(own))
            })
    }

    pub(super) fn excludes_node(&self, graph: &Graph, node: NodeId) -> bool {
        graph
            .labels(node)
            .iter()
            .any(|&label| self.carries_one_of(label, &self.exclude_nodes))
    }

    pub(super) fn excludes_edge(&self, graph: &Graph, edge: EdgeId) -> bool {
        let edge = graph.edges()[edge];
        self.carries_one_of(edge.label, &self.exclude_edges)
            || self.excludes_node(graph, edge.source)
            || self.excludes_node(graph, edge.target)
    }

    pub(super) fn excludes(&self, model: &Model, part: ModelPart) -> bool {
        match part {
            ModelPart::Node(node) => self.excludes_node(model.graph(), node),
            ModelPart::Edge(edge) => self.excludes_edge(model.graph(), edge),
            ModelPart::Set(_) | ModelPart::SkippedLink(_) | ModelPart::EmptyDiagram(_) => false,
        }
    }

    pub(super) fn ignores_direction_of(&self, label: Label) -> bool {
        self.undirected || self.carries_one_of(label, &self.either_way)
    }
}
