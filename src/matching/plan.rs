//! The order in which the matcher places a pattern's nodes, decided once for all models, in time near linear in it.
//!
//! Symmetries become constraints such as "the image of node 1 is smaller than that of node 2" (Grochow and Kellis,
//! 2007), so that each occurrence is met once.

use std::collections::BinaryHeap;

use smallvec::SmallVec;

use super::query_graph::{LinkId, QueryGraph};
use crate::pattern::Slot;

#[derive(Clone, Copy)]
pub(super) enum Purpose<'a> {
    /// Meet each occurrence once.
    Occurrences { root: Slot },
    /// Meet every embedding, leaves and all.
    Embeddings,
    /// Find out whether the first nodes, each a neighbour of the one before, can lie on given model nodes.
    Pinned(&'a [Slot]),
}

#[derive(Default)]
pub(super) struct Level {
    pub node: Slot,
    /// Links from nodes that are placed already, the ones that need an edge first.
    pub links: SmallVec<[LinkId; 2]>,
    /// How many of `links` need an edge.
    pub joined: usize,
    /// Placed nodes whose images must be smaller, and larger. This is what breaks symmetries.
    pub above: SmallVec<[Slot; 2]>,
    pub below: SmallVec<[Slot; 2]>,
    /// Equal siblings that still have to find larger images among this node's candidates.
    pub siblings_to_come: usize,
}

/// Interchangeable leaves, assigned once the rest is placed.
pub(super) struct LeafGroup {
    /// From the anchor to the first member.
    pub link: LinkId,
    pub members: SmallVec<[Slot; 4]>,
}

pub(crate) struct Plan {
    pub(super) levels: Vec<Level>,
    pub(super) leaves: Vec<LeafGroup>,
    /// By node; `usize::MAX` for assigned leaves.
    pub(super) depth_of: Vec<usize>,
}

const UNPLACED: usize = usize::MAX;

impl Plan {
    /// For [`Matcher::find_pinned`](super::Matcher::find_pinned).
    pub(crate) fn pinned(query: &QueryGraph, pins: &[Slot]) -> Self {
        Self::new(query, Purpose::Pinned(pins))
    }

    pub(super) fn new(query: &QueryGraph, purpose: Purpose<'_>) -> Self {
        let count = query.node_count();
        let mut plan = Self {
            levels: Vec::with_capacity(count),
            leaves: Vec::new(),
            depth_of: vec![UNPLACED; count],
        };
        let first: SmallVec<[Slot; 2]> = match purpose {
            Purpose::Occurrences { root } => [root].into_iter().collect(),
            Purpose::Embeddings => Slot::up_to(count)
                .max_by_key(|&node| query.links_from(node).len())
                .into_iter()
                .collect(),
            Purpose::Pinned(pins) => pins.into(),
        };
        plan.order(query, &first, |node| {
            matches!(purpose, Purpose::Embeddings) || !query.is_free_leaf(node)
        });
        plan.group_leaves(query);
        match purpose {
            Purpose::Occurrences { .. } => {
                plan.break_symmetries(query, query.symmetry.precedences())
            }
            Purpose::Embeddings => {}
            Purpose::Pinned(pins) => {
                // Only swaps that leave the pinned nodes in place still hold.
                let pinned: Vec<Slot> = pins
                    .iter()
                    .flat_map(|&pin| {
                        std::iter::successors(Some(pin), |&node| query.symmetry.parent(node))
                    })
                    .collect();
                let siblings = Slot::up_to(count)
                    .filter_map(|node| Some((query.symmetry.equal_sibling(node)?, node)));
                plan.break_symmetries(
                    query,
                    siblings.filter(|(a, b)| !pinned.contains(a) && !pinned.contains(b)),
                );
            }
        }
        plan
    }

    /// Takes next the node that is most likely to fail: one that closes cycles, lies on one, or has many neighbours.
    fn order(&mut self, query: &QueryGraph, first: &[Slot], is_searched: impl Fn(Slot) -> bool) {
        let symmetry = &query.symmetry;
        let mut joined: SmallVec<[usize; 16]> = smallvec::smallvec![0; query.node_count()];
        let mut waiting = BinaryHeap::new();
        let mut first = first.iter().copied();
        while let Some(node) = first.next().or_else(|| waiting.pop().map(|(_, node)| node)) {
            if self.depth_of[node] != UNPLACED {
                continue;
            }
            self.depth_of[node] = self.levels.len();
            let mut level = Level {
                node,
                ..Level::default()
            };
            for link in query.links_from(node) {
                let (far, needs_edges) = (link.to, link.rule.needs_edges());
                if self.depth_of[far] != UNPLACED {
                    let back = query.link_between(far, node);
                    level
                        .links
                        .insert_many(if needs_edges { 0 } else { level.links.len() }, back);
                    level.joined += usize::from(needs_edges);
                } else if needs_edges && is_searched(far) {
                    joined[far.index()] += 1;
                    let in_kernel = symmetry.parent(far).is_none();
                    let urgency = (
                        joined[far.index()],
                        in_kernel,
                        query.links_from(far).len(),
                        std::cmp::Reverse(symmetry.position(far)),
                    );
                    waiting.push((urgency, far));
                }
            }
            self.levels.push(level);
        }
    }

    fn group_leaves(&mut self, query: &QueryGraph) {
        for leaf in query
            .symmetry
            .order()
            .filter(|&node| self.depth_of[node] == UNPLACED)
        {
            let Some(link) = query
                .symmetry
                .parent(leaf)
                .and_then(|anchor| query.link_between(anchor, leaf))
            else {
                continue;
            };
            let is_alike = |group: &&mut LeafGroup| {
                query.links[group.link].from == query.links[link].from
                    && query.orbit(group.members[0]) == query.orbit(leaf)
            };
            match self.leaves.last_mut().filter(is_alike) {
                Some(group) => group.members.push(leaf),
                None => self.leaves.push(LeafGroup {
                    link,
                    members: smallvec::smallvec![leaf],
                }),
            }
        }
    }

    fn break_symmetries(
        &mut self,
        query: &QueryGraph,
        precedences: impl Iterator<Item = (Slot, Slot)>,
    ) {
        let mut ascending = Vec::new();
        for (smaller, larger) in precedences {
            match (self.depth_of[smaller], self.depth_of[larger]) {
                (UNPLACED, _) | (_, UNPLACED) => {}
                (early, late) if early < late => {
                    self.levels[late].above.push(smaller);
                    ascending.push((early, late));
                }
                (late, _) => self.levels[late].below.push(larger),
            }
        }
        ascending.sort_unstable_by_key(|&(_, late)| std::cmp::Reverse(late));
        for (early, late) in ascending {
            let hangs_off_parent = |level: &Level| matches!(level.links[..], [link] if level.joined == 1 && Some(query.links[link].from) == query.symmetry.parent(level.node));
            if hangs_off_parent(&self.levels[early])
                && hangs_off_parent(&self.levels[late])
                && self.levels[early].below.is_empty()
            {
                self.levels[early].siblings_to_come = self.levels[late].siblings_to_come + 1;
            }
        }
    }
}
