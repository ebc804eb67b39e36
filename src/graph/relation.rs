//! How a conceptual graph is held in a [`Graph`].

use super::{Graph, Label, NodeId};

const ARGUMENT: &str = "arg#";

impl Label {
    /// The label of the edge from a relation to its argument at this position, counted from 0.
    pub(crate) fn argument(position: usize) -> Self {
        Self::new(&format!("{ARGUMENT}{}", position + 1))
    }

    pub(crate) fn argument_position(self) -> Option<usize> {
        self.name()
            .strip_prefix(ARGUMENT)?
            .parse::<usize>()
            .ok()?
            .checked_sub(1)
    }
}

impl Graph {
    pub(crate) fn add_relation(&mut self, label: Label, arguments: &[NodeId]) -> NodeId {
        let relation = self.add_node([label]);
        arguments
            .iter()
            .enumerate()
            .for_each(|(position, &argument)| {
                _ = self.add_edge(relation, argument, Label::argument(position))
            });
        relation
    }

    /// By node: the positions and nodes of its arguments, in order. Empty for a concept.
    pub(crate) fn arguments(&self) -> Vec<Vec<(usize, NodeId)>> {
        let mut arguments = vec![Vec::new(); self.node_count()];
        for edge in self.edges() {
            arguments[edge.source].extend(
                edge.label
                    .argument_position()
                    .map(|position| (position, edge.target)),
            );
        }
        arguments.iter_mut().for_each(|own| own.sort_unstable());
        arguments
    }

    pub(crate) fn has_relations(&self) -> bool {
        self.edge_labels()
            .any(|label| label.argument_position().is_some())
    }

    /// The same graph with its concepts numbered before its relations.
    pub(crate) fn with_concepts_first(&self) -> Self {
        let (arguments, mut order) = (self.arguments(), self.nodes().collect::<Vec<NodeId>>());
        order.sort_by_key(|&node| !arguments[node].is_empty());
        let (mut graph, mut renumbered) = (Self::default(), order.clone());
        order
            .iter()
            .for_each(|&node| renumbered[node] = graph.add_node(self.labels(node).iter().copied()));
        let mut edges: Vec<_> = self
            .edges()
            .iter()
            .map(|edge| (renumbered[edge.source], edge.label, renumbered[edge.target]))
            .collect();
        edges.sort_unstable();
        edges
            .into_iter()
            .for_each(|(source, label, target)| _ = graph.add_edge(source, target, label));
        graph
    }
}
