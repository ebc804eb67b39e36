//! What canonical numbering learns about a graph.

use crate::pattern::Slot;

#[derive(Clone, Copy, Debug, Default)]
pub(super) struct NodeSymmetry {
    pub position: u32,
    /// The node whose canonical position is this entry's index.
    pub at_position: Slot,
    pub representative: Slot,
    /// Set for nodes of the trees that hang off the kernel.
    pub parent: Option<Slot>,
    /// The previous child of the same parent, if the trees below the two are equal.
    pub equal_sibling: Option<Slot>,
    pub is_leaf: bool,
}

#[derive(Clone, Debug)]
pub(crate) struct Symmetry {
    pub(super) nodes: Vec<NodeSymmetry>,
    /// Symmetries of the kernel that generate all of them. Other nodes map to themselves.
    pub(super) generators: Vec<Vec<Slot>>,
    pub(super) kernel_precedences: Vec<(Slot, Slot)>,
}

impl Symmetry {
    pub(super) fn blank(node_count: usize) -> Self {
        Self {
            nodes: vec![NodeSymmetry::default(); node_count],
            generators: Vec::new(),
            kernel_precedences: Vec::new(),
        }
    }

    /// The nodes in canonical order.
    pub(crate) fn order(&self) -> impl Iterator<Item = Slot> {
        self.nodes.iter().map(|standing| standing.at_position)
    }

    #[inline]
    pub(crate) fn position(&self, node: Slot) -> u32 {
        self.nodes[node].position
    }

    /// The highest-numbered node that a symmetry maps `node` to.
    #[inline]
    pub(crate) fn representative(&self, node: Slot) -> Slot {
        self.nodes[node].representative
    }

    /// Whether no symmetry moves the node.
    pub(crate) fn fixes(&self, node: Slot) -> bool {
        let orbit = self.representative(node);
        self.nodes
            .iter()
            .filter(|own| own.representative == orbit)
            .count()
            == 1
    }

    /// The neighbour on the way to the kernel.
    pub(crate) fn parent(&self, node: Slot) -> Option<Slot> {
        self.nodes[node].parent
    }

    /// Whether the node hangs off the rest by one link. Neither node of a two-node graph does.
    pub(crate) fn is_leaf(&self, node: Slot) -> bool {
        self.nodes[node].is_leaf
    }

    /// The previous sibling that can be swapped with `node`, each with all that hangs below it.
    pub(crate) fn equal_sibling(&self, node: Slot) -> Option<Slot> {
        self.nodes[node].equal_sibling
    }

    /// The previous leaf that can be swapped with `node` while nothing else moves.
    pub(crate) fn twin(&self, node: Slot) -> Option<Slot> {
        self.equal_sibling(node).filter(|_| self.is_leaf(node))
    }

    /// Pairs `(a, b)` such that, of all embeddings that make one occurrence, exactly one maps every `a` below its `b`.
    pub(crate) fn precedences(&self) -> impl Iterator<Item = (Slot, Slot)> {
        let siblings = Slot::up_to(self.nodes.len())
            .filter_map(|node| Some((self.equal_sibling(node)?, node)));
        self.kernel_precedences.iter().copied().chain(siblings)
    }

    /// How many symmetries there are. Saturates.
    pub(crate) fn count(&self) -> u128 {
        let orbits = self.kernel_precedences.chunk_by(|a, b| a.0 == b.0);
        let place_among_equals =
            |node| std::iter::successors(Some(node), |&node| self.equal_sibling(node)).count();
        (orbits.map(|others| others.len() + 1))
            .chain(Slot::up_to(self.nodes.len()).map(place_among_equals))
            .fold(1, |count, ways| count.saturating_mul(ways as u128))
    }

    /// Whether a symmetry maps one pair to the other. Each pair is a node twice, or two neighbours.
    pub(crate) fn maps_link(&self, link: (Slot, Slot), other: (Slot, Slot)) -> bool {
        let orbits =
            |(a, b): (Slot, Slot)| (self.representative(a), self.representative(b), a == b);
        if orbits(link) != orbits(other) {
            return false;
        }
        if link.0 == link.1 || self.parent(link.0).is_some() || self.parent(link.1).is_some() {
            return true;
        }
        let mut reached = vec![link];
        let mut position = 0;
        while let Some(&(a, b)) = reached.get(position) {
            if (a, b) == other {
                return true;
            }
            for generator in &self.generators {
                if !reached.contains(&(generator[a], generator[b])) {
                    reached.push((generator[a], generator[b]));
                }
            }
            position += 1;
        }
        false
    }
}
