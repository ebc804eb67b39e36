//! When two patterns are one idea, and so get one card.
//!
//! That is so if they differ only in the types of some elements, as a relator between roles and between kinds do. It
//! is also so if most of one is a repeated link of the other, as in a whole with two parts and anything further.

use super::pool::{Candidate, Pool};
use super::skeleton::Skeleton;
use crate::graph::Label;

const MOST_OTHER_TYPES: usize = 3;
/// A form of an idea is worth a mention if it has at least this share of the card's support.
const LEAST_SHARE: f64 = 0.3;

impl Candidate {
    fn skeleton(&self) -> &Skeleton {
        self.skeleton
            .get_or_init(|| Skeleton::of(&self.mined.found.pattern))
    }

    fn is_retyping_of(&self, other: &Self) -> bool {
        let cycles = |own: &Self| {
            let pattern = &own.mined.found.pattern;
            (pattern.edge_count() + 1).saturating_sub(pattern.node_count())
        };
        cycles(self) == cycles(other) && self.skeleton().is_retyping_of(other.skeleton())
    }

    /// Of its relations, those that say no more than that two elements are related.
    pub(super) fn vague_share(&self) -> f64 {
        *self.vague_share.get_or_init(|| {
            let graph = self.mined.found.pattern.graph();
            graph
                .edges()
                .iter()
                .filter(|edge| edge.label.reads_both_ways())
                .count() as f64
                / graph.edges().len().max(1) as f64
        })
    }

    pub(super) fn repeats(&self, shown: &Self) -> bool {
        let is_repeated_there = |id| shown.types.iter().any(|own| own.0 == id && own.1 > 1);
        let shared: usize = self
            .types
            .iter()
            .filter(|own| own.1 > 1 && is_repeated_there(own.0))
            .map(|own| own.1)
            .sum();
        2 * shared >= self.types.iter().map(|own| own.1).sum() || self.is_retyping_of(shown)
    }
}

impl Pool {
    /// The most common first.
    pub(super) fn forms_of<'a>(
        &'a self,
        card: &'a Candidate,
    ) -> impl Iterator<Item = &'a Candidate> {
        let least = (card.mined.found.support as f64 * LEAST_SHARE) as usize;
        let common = self
            .candidates
            .iter()
            .take_while(move |own| own.mined.found.support >= least);
        common.filter(move |own| {
            own.mined.found.pattern.node_count() <= card.mined.found.pattern.node_count()
                && own.is_retyping_of(card)
        })
    }

    /// What stands in the place of the card's types in the other forms of its idea.
    pub(super) fn other_types(&self, card: &Candidate) -> Vec<Label> {
        let (own, mut others) = (card.mined.found.pattern.graph(), Vec::new());
        for form in self.forms_of(card) {
            for label in form.mined.found.pattern.graph().node_labels() {
                if !own.node_labels().contains(label)
                    && !others.contains(label)
                    && others.len() < MOST_OTHER_TYPES
                {
                    others.push(*label);
                }
            }
        }
        others
    }
}
