//! A model, arranged for matching.

use crate::graph::{NodeId, index_type};

index_type!(
    /// An interned, sorted list of the arcs between two nodes.
    pub(crate) BundleId
);
index_type!(
    /// An interned [`NodeType`](super::NodeType).
    pub(crate) NodeTypeId
);

impl BundleId {
    pub(crate) const EMPTY: Self = Self(0);
}

impl NodeTypeId {
    pub(crate) const EXCLUDED: Self = Self(0);
}

/// All edges between a node and one neighbour.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Neighbour {
    pub node: NodeId,
    pub bundle: BundleId,
}

/// Nodes keep the model's numbers. An excluded node is still there, with no links, and nothing matches it.
#[derive(Debug, Default)]
pub(crate) struct Host {
    pub(super) node_types: Vec<NodeTypeId>,
    pub(super) offsets: Vec<u32>,
    /// For each node, sorted by neighbour.
    pub(super) links: Vec<Neighbour>,
    /// No loops and no two edges between the same nodes, so nodes alone decide an embedding.
    pub(super) is_simple: bool,
    /// Two edges have the same ends and label.
    pub(super) has_equal_edges: bool,
    pub(super) most_links: usize,
    /// In a conceptual graph, each node's arguments. Otherwise empty.
    pub(super) arguments: Vec<Box<[NodeId]>>,
}

impl Host {
    pub(crate) fn node_count(&self) -> usize {
        self.node_types.len()
    }

    pub(crate) fn nodes(&self) -> impl Iterator<Item = NodeId> + use<> {
        NodeId::up_to(self.node_types.len())
    }

    /// How many neighbours its largest hub has.
    pub(crate) fn most_links(&self) -> usize {
        self.most_links
    }

    pub(crate) fn is_simple(&self) -> bool {
        self.is_simple
    }

    pub(crate) fn has_equal_edges(&self) -> bool {
        self.has_equal_edges
    }

    #[inline]
    pub(crate) fn node_type(&self, node: NodeId) -> NodeTypeId {
        self.node_types[node]
    }

    /// Empty unless the node is a relation of a conceptual graph.
    pub(crate) fn arguments(&self, node: NodeId) -> &[NodeId] {
        self.arguments
            .get(node.index())
            .map_or(&[], |arguments| arguments)
    }

    /// Whether these nodes include every relation whose arguments are all among them.
    pub(super) fn has_all_relations_among(&self, nodes: &[NodeId]) -> bool {
        let mut outside = nodes
            .iter()
            .flat_map(|&node| self.links(node))
            .filter(|link| !nodes.contains(&link.node));
        outside.all(|link| {
            let arguments = self.arguments(link.node);
            arguments.is_empty() || !arguments.iter().all(|argument| nodes.contains(argument))
        })
    }

    pub(crate) fn all_links(&self) -> &[Neighbour] {
        &self.links
    }

    /// Where a node's links lie in [`all_links`](Self::all_links).
    #[inline]
    pub(crate) fn link_range(&self, node: NodeId) -> std::ops::Range<usize> {
        self.offsets[node] as usize..self.offsets[node.index() + 1] as usize
    }

    #[inline]
    pub(crate) fn links(&self, node: NodeId) -> &[Neighbour] {
        &self.links[self.link_range(node)]
    }

    /// The edges between two different nodes, as `from` sees them.
    #[inline]
    pub(crate) fn bundle(&self, from: NodeId, to: NodeId) -> BundleId {
        let links = self.links(from);
        let link = match links.len() {
            // Without a branch, since where the neighbour lies cannot be predicted.
            0..=8 => {
                return links.iter().fold(BundleId::EMPTY, |found, link| {
                    if link.node == to { link.bundle } else { found }
                });
            }
            _ => links.binary_search_by_key(&to, |link| link.node),
        };
        link.map_or(BundleId::EMPTY, |position| links[position].bundle)
    }
}
