//! Twins in a model: nodes that hang on the same neighbour by the same edge, and have nothing else a frequent pattern
//! could use, such as the hydrogens of one carbon or the plain subtypes of one kind.
//!
//! They can be swapped in any embedding. So a list has only those embeddings that take each group's members in order,
//! and each stands for all its swaps: 3 equal leaves among 40 twins are one embedding, and not 59,280.

use crate::graph::NodeId;

#[derive(Clone, Copy, Default)]
struct Place {
    /// Where its group starts in [`Twins::members`].
    start: u32,
    rank: u16,
    /// 0 for a node without a twin.
    size: u16,
}

#[derive(Default)]
pub(crate) struct Twins {
    /// By node. Empty if there are no twins.
    places: Vec<Place>,
    members: Vec<NodeId>,
}

impl Twins {
    /// For a model whose nodes fit 16 bits.
    pub(super) fn add_group(
        &mut self,
        node_count: usize,
        group: impl ExactSizeIterator<Item = NodeId>,
    ) {
        let (start, size) = (self.members.len() as u32, group.len() as u16);
        if size > 1 {
            self.places.resize(node_count, Place::default());
            for (rank, node) in (0..).zip(group) {
                self.places[node] = Place { start, rank, size };
                self.members.push(node);
            }
        }
    }

    #[inline]
    pub(crate) fn is_empty(&self) -> bool {
        self.places.is_empty()
    }

    #[inline]
    fn place(&self, node: NodeId) -> Place {
        self.places.get(node.index()).copied().unwrap_or_default()
    }

    /// The node and its twins, or nothing if it has none.
    #[inline]
    pub(crate) fn group(&self, node: NodeId) -> &[NodeId] {
        let Place { start, size, .. } = self.place(node);
        &self.members[start as usize..][..size.into()]
    }

    #[inline]
    pub(crate) fn has_twin(&self, node: NodeId) -> bool {
        self.place(node).size > 0
    }

    /// Whether this is the embedding that stands for its swaps.
    pub(crate) fn are_in_order(&self, embedding: &[NodeId]) -> bool {
        self.is_empty()
            || embedding.iter().enumerate().all(|(slot, &node)| {
                let before = self.place(node).rank.checked_sub(1);
                before.is_none_or(|rank| {
                    embedding[..slot].contains(&self.group(node)[usize::from(rank)])
                })
            })
    }

    /// How many embeddings a listed one stands for. Saturates.
    pub(crate) fn swaps(&self, embedding: impl Iterator<Item = NodeId>) -> u128 {
        (embedding.map(|node| self.place(node)))
            .filter(|place| place.size > 0)
            .fold(1, |ways, place| {
                ways.saturating_mul((place.size - place.rank).into())
            })
    }
}
