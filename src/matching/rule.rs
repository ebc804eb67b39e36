//! What a pattern asks of the edges between two nodes, or of one node's loops.

use std::sync::Arc;
use std::sync::atomic::{AtomicU8, Ordering};

use fixedbitset::FixedBitSet;
use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use super::assignment::Assignment;
use super::{BundleId, Effort, Index};
use crate::pattern::{Alphabet, ArcCode};
use crate::stop::Stop;

#[derive(Clone, Debug, Default)]
pub(crate) struct ArcSet(FixedBitSet);

impl ArcSet {
    pub(crate) fn of(alphabet: &Alphabet, holds: impl Fn(ArcCode) -> bool) -> Self {
        Self(
            ArcCode::up_to(alphabet.arc_count())
                .filter(|&arc| holds(arc))
                .map(ArcCode::index)
                .collect(),
        )
    }

    pub(crate) fn contains(&self, arc: ArcCode) -> bool {
        self.0.contains(arc.index())
    }
}

#[derive(Debug)]
pub(crate) struct LinkRule {
    /// For each class of equal pattern edges: the model edges that fit, and the size of the class.
    wants: Vec<(ArcSet, usize)>,
    /// Model edges that must not be left over.
    used_up: ArcSet,
    /// Model edges that must not be there.
    banned: ArcSet,
    /// By bundle: 0 for not known or too large, else the ways plus 1.
    memo: Box<[AtomicU8]>,
}

impl LinkRule {
    pub(crate) fn new(
        index: &Index,
        wants: Vec<(ArcSet, usize)>,
        used_up: ArcSet,
        banned: ArcSet,
    ) -> Self {
        Self {
            wants,
            used_up,
            banned,
            memo: index.bundles.iter().map(|_| AtomicU8::new(0)).collect(),
        }
    }

    /// False for a rule that only forbids.
    pub(crate) fn needs_edges(&self) -> bool {
        !self.wants.is_empty()
    }

    #[inline]
    pub(crate) fn fits(&self, index: &Index, bundle: BundleId) -> bool {
        self.ways(index, bundle) > 0
    }

    /// The ways to choose the pattern's edges from a bundle, with equal edges taken as interchangeable.
    #[inline]
    pub(crate) fn ways(&self, index: &Index, bundle: BundleId) -> u128 {
        match self.memo[bundle].load(Ordering::Relaxed) {
            0 => self.work_out(index, bundle),
            known => u128::from(known - 1),
        }
    }

    #[cold]
    fn work_out(&self, index: &Index, bundle: BundleId) -> u128 {
        let ways = self.ways_among(&index.bundles[bundle]);
        if ways < u128::from(u8::MAX) {
            self.memo[bundle].store(ways as u8 + 1, Ordering::Relaxed);
        }
        ways
    }

    pub(crate) fn ways_among(&self, arcs: &[ArcCode]) -> u128 {
        let is_lacking = |(fitting, count): &(ArcSet, usize)| {
            arcs.iter().filter(|&&arc| fitting.contains(arc)).count() < *count
        };
        if self.wants.iter().any(is_lacking) || arcs.iter().any(|&arc| self.banned.contains(arc)) {
            return 0;
        }
        let mut assignment = Assignment::default();
        assignment.reset(arcs.len());
        for (fitting, count) in &self.wants {
            assignment.add_group(*count);
            (0..)
                .zip(arcs)
                .filter(|entry| fitting.contains(*entry.1))
                .for_each(|(edge, _)| assignment.offer(edge, 1));
        }
        if !(0..)
            .zip(arcs)
            .all(|(edge, &arc)| !self.used_up.contains(arc) || assignment.require(edge))
        {
            return 0;
        }
        assignment.count(&mut Effort::new(Stop::new())).unwrap_or(0)
    }
}

/// The rules for patterns without open labels, each made once. One book serves one index.
#[derive(Default)]
pub(crate) struct RuleBook(FxHashMap<SmallVec<[ArcCode; 4]>, Arc<LinkRule>>);

impl RuleBook {
    pub(crate) fn rule(
        &mut self,
        index: &Index,
        arcs: impl IntoIterator<Item = ArcCode>,
    ) -> &Arc<LinkRule> {
        let mut arcs: SmallVec<[ArcCode; 4]> = arcs.into_iter().collect();
        arcs.sort_unstable();
        self.0.entry(arcs).or_insert_with_key(|arcs| {
            let alphabet = &index.alphabet;
            let wants = arcs.chunk_by(|a, b| a == b).map(|equal| {
                (
                    ArcSet::of(alphabet, |have| alphabet.serves(have, equal[0])),
                    equal.len(),
                )
            });
            Arc::new(LinkRule::new(
                index,
                wants.collect(),
                ArcSet::of(alphabet, |_| index.induced),
                ArcSet::default(),
            ))
        })
    }
}
