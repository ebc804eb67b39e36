//! For each pattern node, the model nodes that it may lie on, narrowed by arc consistency.
//!
//! A model node stays only if its neighbours can be matched to those of the pattern node, as in Solnon's LAD filter.
//! Each round looks at every link of every candidate once.

use smallvec::SmallVec;

use super::assignment::Assignment;
use super::query_graph::OrbitId;
use super::{Effort, Host, Index, NodeType, Query};
use crate::bits::members_in_word;
use crate::graph::NodeId;
use crate::pattern::Slot;

/// About what it costs to check the neighbours of one model node.
const STEPS_PER_CANDIDATE: usize = 6;

/// One bit set for each orbit of a query. Never misses a true image; may hold false ones.
#[derive(Clone, Debug)]
pub(crate) struct Domains {
    words_per_set: usize,
    bits: Vec<u64>,
}

/// A view of one domain.
#[derive(Clone, Copy)]
pub(crate) struct NodeSet<'a>(&'a [u64]);

impl<'a> NodeSet<'a> {
    #[inline]
    pub(crate) fn contains(self, node: NodeId) -> bool {
        self.0[node.index() / 64] >> (node.0 % 64) & 1 == 1
    }

    pub(crate) fn len(self) -> usize {
        self.0.iter().map(|word| word.count_ones() as usize).sum()
    }

    #[inline]
    pub(crate) fn iter(self) -> impl Iterator<Item = NodeId> + 'a {
        self.0
            .iter()
            .enumerate()
            .flat_map(|(position, &word)| nodes_in(position, word))
    }
}

#[inline]
fn nodes_in(position: usize, word: u64) -> impl Iterator<Item = NodeId> {
    members_in_word(position, word).map(NodeId::new)
}

impl Domains {
    pub(crate) fn empty(query: &Query, host: &Host) -> Self {
        let words_per_set = host.node_count().div_ceil(64);
        Self {
            words_per_set,
            bits: vec![0; words_per_set * query.orbits.len()],
        }
    }

    /// For a pattern of one node.
    pub(crate) fn of_one_node(host: &Host, nodes: &[NodeId]) -> Self {
        let words_per_set = host.node_count().div_ceil(64);
        let mut domains = Self {
            words_per_set,
            bits: vec![0; words_per_set],
        };
        nodes
            .iter()
            .for_each(|&node| domains.insert(OrbitId(0), node));
        domains
    }

    /// The nodes whose type passes `admits`.
    pub(crate) fn by_node_type(
        query: &Query,
        index: &Index,
        host: &Host,
        admits: impl Fn(Slot, &NodeType) -> bool,
    ) -> Self {
        let mut domains = Self::empty(query, host);
        for slot in query.representatives() {
            for node in host
                .nodes()
                .filter(|&node| admits(slot, index.node_type_of(host, node)))
            {
                domains.insert(query.orbit(slot), node);
            }
        }
        domains
    }

    #[inline]
    pub(crate) fn of(&self, orbit: OrbitId) -> NodeSet<'_> {
        NodeSet(&self.bits[orbit.index() * self.words_per_set..][..self.words_per_set])
    }

    #[inline]
    fn words_mut(&mut self, orbit: OrbitId) -> &mut [u64] {
        &mut self.bits[orbit.index() * self.words_per_set..][..self.words_per_set]
    }

    #[inline]
    pub(crate) fn insert(&mut self, orbit: OrbitId, node: NodeId) {
        self.words_mut(orbit)[node.index() / 64] |= 1 << (node.0 % 64);
    }

    #[inline]
    pub(crate) fn remove(&mut self, orbit: OrbitId, node: NodeId) {
        self.words_mut(orbit)[node.index() / 64] &= !(1 << (node.0 % 64));
    }

    pub(crate) fn set(&mut self, orbit: OrbitId, nodes: NodeSet<'_>) {
        self.words_mut(orbit).copy_from_slice(nodes.0);
    }

    pub(crate) fn intersect(&mut self, orbit: OrbitId, nodes: NodeSet<'_>) {
        self.words_mut(orbit)
            .iter_mut()
            .zip(nodes.0)
            .for_each(|(word, other)| *word &= other);
    }

    /// Keeps the nodes that pass `keep`, which sees the domains as they shrink. True if any was dropped.
    #[inline]
    pub(crate) fn retain(
        &mut self,
        orbit: OrbitId,
        mut keep: impl FnMut(&Self, NodeId) -> bool,
    ) -> bool {
        let mut changed = false;
        for position in 0..self.words_per_set {
            for node in nodes_in(position, self.of(orbit).0[position]) {
                if !keep(self, node) {
                    self.remove(orbit, node);
                    changed = true;
                }
            }
        }
        changed
    }
}

impl Domains {
    /// Drops nodes that lack the neighbours their pattern node needs, until none is left to drop, beginning with the
    /// `doubted` pattern nodes. False if a domain runs empty. Most patterns that do not occur fail here, without search.
    pub(super) fn narrow(
        &mut self,
        query: &Query,
        index: &Index,
        host: &Host,
        doubted: impl IntoIterator<Item = Slot>,
        effort: &mut Effort,
        assignment: &mut Assignment,
    ) -> bool {
        let mut waiting: SmallVec<[OrbitId; 16]> = SmallVec::new();
        let mut is_waiting: SmallVec<[bool; 32]> = smallvec::smallvec![false; query.orbits.len()];
        waiting.extend(
            doubted
                .into_iter()
                .map(|node| query.orbit(node))
                .filter(|orbit| !std::mem::replace(&mut is_waiting[orbit.index()], true)),
        );
        let mut position = 0;
        while let Some(&orbit) = waiting.get(position).filter(|_| effort.check().is_ok()) {
            position += 1;
            is_waiting[orbit.index()] = false;
            effort.record(STEPS_PER_CANDIDATE * self.of(orbit).len());
            let changed = self.retain(orbit, |domains, node| {
                has_neighbours(query, index, host, domains, orbit, node, assignment)
            });
            if self.of(orbit).0.iter().all(|&word| word == 0) {
                return false;
            }
            if changed {
                let neighbours = query.demands[query.orbits[orbit].demands.clone()]
                    .iter()
                    .map(|demand| demand.orbit);
                waiting.extend(
                    neighbours
                        .filter(|orbit| !std::mem::replace(&mut is_waiting[orbit.index()], true)),
                );
            }
        }
        true
    }
}

#[inline]
fn has_neighbours(
    query: &Query,
    index: &Index,
    host: &Host,
    domains: &Domains,
    orbit: OrbitId,
    node: NodeId,
    assignment: &mut Assignment,
) -> bool {
    let (links, orbit) = (host.links(node), &query.orbits[orbit]);
    if links.len() < orbit.degree {
        return false;
    }
    let demands = &query.demands[orbit.demands.clone()];
    let fitting = |demand: &super::query_graph::Demand| {
        let (rule, domain) = (&query.links[demand.link].rule, domains.of(demand.orbit));
        links
            .iter()
            .enumerate()
            .filter(move |(_, link)| domain.contains(link.node) && rule.fits(index, link.bundle))
            .map(|(position, _)| position)
    };
    // First come, first served settles nearly every case. Only a clash needs a real matching.
    let (mut taken, mut clashed) = (0_u64, false);
    for demand in demands {
        let (mut seen, mut missing, earlier) = (0, demand.count, taken);
        for position in fitting(demand) {
            seen += 1;
            let bit = 1 << (position % 64);
            if earlier & bit == 0 {
                taken |= bit;
                missing -= 1;
                if missing == 0 {
                    break;
                }
            }
        }
        if seen < demand.count {
            return false;
        }
        clashed |= missing > 0;
    }
    if !clashed {
        return true;
    }
    assignment.reset(links.len());
    for demand in demands {
        assignment.add_group(demand.count);
        fitting(demand).for_each(|position| assignment.offer(position as u32, 1));
    }
    assignment.assign()
}
