use super::{EdgeId, Label, NodeId};

/// A directed edge with one label.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub struct Edge {
    /// Where it starts.
    pub source: NodeId,
    /// Where it ends.
    pub target: NodeId,
    /// Its type.
    pub label: Label,
}

/// A directed multigraph whose nodes have sets of labels: the part of a model or pattern that matching sees.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Graph {
    labels: Vec<Label>,
    label_ends: Vec<u32>,
    edges: Vec<Edge>,
}

impl Graph {
    pub(crate) fn with_capacity(nodes: usize, edges: usize) -> Self {
        Self {
            labels: Vec::with_capacity(nodes),
            label_ends: Vec::with_capacity(nodes),
            edges: Vec::with_capacity(edges),
        }
    }

    #[inline]
    pub(crate) fn add_node(&mut self, labels: impl IntoIterator<Item = Label>) -> NodeId {
        let start = self.labels.len();
        for label in labels {
            self.labels.push(label);
        }
        if self.labels.len() > start + 1 {
            let mut own = self.labels.split_off(start);
            own.sort_unstable();
            own.dedup();
            self.labels.append(&mut own);
        }
        self.label_ends.push(self.labels.len() as u32);
        NodeId::new(self.label_ends.len() - 1)
    }

    pub(crate) fn add_edge(&mut self, source: NodeId, target: NodeId, label: Label) -> EdgeId {
        self.edges.push(Edge {
            source,
            target,
            label,
        });
        EdgeId::new(self.edges.len() - 1)
    }

    /// How many nodes there are.
    pub fn node_count(&self) -> usize {
        self.label_ends.len()
    }

    /// Every node, in order.
    pub fn nodes(&self) -> impl ExactSizeIterator<Item = NodeId> + Clone + use<> {
        NodeId::up_to(self.node_count())
    }

    /// A node's labels, sorted by name. A node of another graph may have none.
    pub fn labels(&self, node: NodeId) -> &[Label] {
        let Some(&end) = self.label_ends.get(node.index()) else {
            return &[];
        };
        let start = node
            .index()
            .checked_sub(1)
            .map_or(0, |before| self.label_ends[before]);
        &self.labels[start as usize..end as usize]
    }

    /// Every edge, in the order of the file; an [`EdgeId`] is a position in this slice.
    pub fn edges(&self) -> &[Edge] {
        &self.edges
    }

    /// The labels of all nodes, with repeats.
    pub(crate) fn node_labels(&self) -> &[Label] {
        &self.labels
    }

    /// The labels of all edges, with repeats.
    pub(crate) fn edge_labels(&self) -> impl Iterator<Item = Label> {
        self.edges.iter().map(|edge| edge.label)
    }

    pub(crate) fn numbered_edges(&self) -> impl Iterator<Item = (EdgeId, &Edge)> {
        EdgeId::up_to(self.edges.len()).zip(&self.edges)
    }

    /// The nodes that a walk along these edges passes, in order, but for the `known` ones.
    pub(crate) fn inner_nodes(
        &self,
        route: &[EdgeId],
        known: &[NodeId],
    ) -> impl Iterator<Item = NodeId> {
        let mut seen: rustc_hash::FxHashSet<NodeId> = known.iter().copied().collect();
        let ends = route
            .iter()
            .flat_map(|&edge| [self.edges[edge].source, self.edges[edge].target]);
        ends.filter(move |&node| seen.insert(node))
    }

    /// A node's labels and edges. Two nodes with the same are twins: nothing tells them apart.
    pub(crate) fn surroundings(&self, node: NodeId) -> (&[Label], Vec<(bool, Label, NodeId)>) {
        let outgoing = self
            .edges
            .iter()
            .filter(|edge| edge.source == node)
            .map(|edge| (true, edge.label, edge.target));
        let incoming = self
            .edges
            .iter()
            .filter(|edge| edge.target == node)
            .map(|edge| (false, edge.label, edge.source));
        let mut edges: Vec<_> = outgoing.chain(incoming).collect();
        edges.sort_unstable();
        (self.labels(node), edges)
    }

    pub(crate) fn reverse_edge(&mut self, edge: EdgeId) {
        let edge = &mut self.edges[edge];
        std::mem::swap(&mut edge.source, &mut edge.target);
    }

    /// The same nodes and edges with other labels.
    pub(crate) fn relabelled(
        &self,
        nodes: impl Fn(NodeId, &[Label]) -> Vec<Label>,
        edges: impl Fn(EdgeId, Label) -> Label,
    ) -> Self {
        let mut graph = Self::with_capacity(self.node_count(), self.edges.len());
        self.nodes()
            .for_each(|node| _ = graph.add_node(nodes(node, self.labels(node))));
        self.numbered_edges().for_each(|(id, edge)| {
            _ = graph.add_edge(edge.source, edge.target, edges(id, edge.label))
        });
        graph
    }
}
