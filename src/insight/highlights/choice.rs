//! Choosing a set of patterns, each the one that adds most to those before it.
//!
//! As in pattern-set mining by description length (Krimp, GraphMDL), a pattern is worth what it explains and the others
//! have not. What is to be explained is that each model has each of its types of link. A model counts once for a type
//! however often it uses it, so no large or generated model can outvote the rest.
//!
//! A gain only ever falls, so it is worked out again only when it reaches the top of a heap.

use crate::graph::Language;
use crate::rules::rule_broken_by;
use std::cmp::Reverse;
use std::collections::BinaryHeap;

use fixedbitset::FixedBitSet;

use super::link_types::LinkTypeId;
use super::pool::{Candidate, Pool};
use super::tuning::TUNING;
use crate::pattern::Pattern;

/// What the user has said of the page.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Steering {
    pub more: Vec<Pattern>,
    pub unwanted: Vec<Pattern>,
}

/// The types of link of a pattern that the page must reckon with.
struct Shown {
    type_count: usize,
    /// With those that say much the same.
    types: FixedBitSet,
}

impl Shown {
    fn new(pool: &Pool, types: &[(LinkTypeId, usize)]) -> Self {
        let counts_places = pool.evidence.measure != crate::mining::Measure::Models;
        let alike = |id| {
            pool.types.alike(id).into_iter().chain(
                counts_places
                    .then(|| pool.types.with_any_source(id))
                    .into_iter()
                    .flatten(),
            )
        };
        Self {
            type_count: types.len(),
            types: types
                .iter()
                .flat_map(|own| alike(own.0))
                .map(LinkTypeId::index)
                .collect(),
        }
    }

    /// The Jaccard index of the two sets of types.
    fn overlap(&self, candidate: &Candidate) -> f64 {
        let shared = candidate
            .types
            .iter()
            .filter(|own| self.types.contains(own.0.index()))
            .count()
            .min(self.type_count);
        shared as f64 / (self.type_count + candidate.types.len() - shared) as f64
    }
}

struct Choice<'a> {
    pool: &'a Pool,
    liked: Vec<Shown>,
    /// Nothing much like these may follow.
    shown: Vec<Shown>,
    /// By type of link: how often it is on the page, and for each model what is left of it, if it has been explained.
    times_shown: Vec<i32>,
    left: Vec<Vec<f32>>,
    with_one_type: usize,
    cards: Vec<&'a Candidate>,
    /// By common type of element, whether the page still lacks it.
    lacks: Vec<bool>,
}

impl<'a> Choice<'a> {
    fn new(pool: &'a Pool, steering: &Steering) -> Self {
        let as_shown = |patterns: &[Pattern]| {
            patterns
                .iter()
                .map(|pattern| Shown::new(pool, &pool.types.of(pattern)))
                .collect()
        };
        Self {
            pool,
            liked: as_shown(&steering.more),
            shown: as_shown(&steering.unwanted),
            times_shown: vec![0; pool.types.len()],
            left: vec![Vec::new(); pool.types.len()],
            with_one_type: 0,
            cards: Vec::new(),
            lacks: vec![pool.options.templates.is_empty(); pool.evidence.common_types.len()],
        }
    }

    fn new_types(&self, candidate: &Candidate) -> usize {
        candidate
            .common_types
            .iter()
            .filter(|&&own| self.lacks[own])
            .count()
    }

    /// The one that gains most among those with a type that the page lacks, if there are no more than `slots` to go for such types.
    fn for_breadth(&self, slots: usize, least: f64) -> Option<&'a Candidate> {
        let lacking = self
            .pool
            .candidates
            .iter()
            .filter(|own| self.new_types(own) > 0);
        let worthy = Vec::from_iter(
            lacking
                .map(|own| (self.gain(own), own))
                .filter(|own| own.0 > least),
        );
        let types = FixedBitSet::from_iter(
            worthy
                .iter()
                .flat_map(|own| &own.1.common_types)
                .copied()
                .filter(|&own| self.lacks[own]),
        );
        let best = worthy.into_iter().min_by(|a, b| b.0.total_cmp(&a.0));
        best.filter(|_| types.count_ones(..) >= slots)
            .map(|own| own.1)
    }

    /// A tree, most of whose links the page has shown already.
    fn is_glued(&self, candidate: &Candidate) -> bool {
        let pattern = &candidate.mined.found.pattern;
        let seen: usize = candidate
            .types
            .iter()
            .filter(|own| self.times_shown[own.0] > 0)
            .map(|own| own.1)
            .sum();
        pattern.edge_count() < pattern.node_count()
            && 2 * seen > pattern.edge_count()
            && self.liked.is_empty()
    }

    /// One card for a rule that is broken says it.
    fn repeats_a_flaw(&self, candidate: &Candidate) -> bool {
        let flaw = |own: &Candidate| {
            let pattern = &own.mined.found.pattern;
            rule_broken_by(
                pattern,
                Language::of_labels(pattern.graph().node_labels().iter().copied()),
            )
            .map(|rule| rule.id.clone())
        };
        self.pool.options.templates.is_empty()
            && flaw(candidate).is_some_and(|own| {
                self.cards
                    .iter()
                    .any(|card| flaw(card).as_ref() == Some(&own))
            })
    }

    fn gain(&self, candidate: &Candidate) -> f64 {
        let liking = self
            .liked
            .iter()
            .map(|liked| liked.overlap(candidate))
            .fold(0.0, f64::max);
        let is_plain = candidate.types.len() == 1 && self.pool.options.templates.is_empty();
        if self
            .shown
            .iter()
            .any(|shown| shown.overlap(candidate) > TUNING.most_overlap)
            || (self.pool.options.templates.is_empty()
                && self.cards.iter().any(|card| candidate.repeats(card)))
            || (self.pool.options.templates.is_empty() && self.is_glued(candidate))
            || (is_plain && self.with_one_type >= TUNING.most_with_one_type)
        {
            return 0.0;
        }
        let explained = |&(id, count): &(LinkTypeId, usize)| {
            let left = |model: usize| {
                self.left[id]
                    .get(model)
                    .map_or(1.0, |&left| f64::from(left))
            };
            let in_models: f64 = self
                .pool
                .evidence
                .of(&candidate.mined)
                .map(|(model, weight)| weight * left(model))
                .sum();
            in_models
                * TUNING.left_on_page.powi(self.times_shown[id])
                * self.pool.types.specificity(id)
                * if count > 1 {
                    TUNING.worth_of_repeated
                } else {
                    1.0
                }
        };
        // Links that the reader has seen make a card look like the others, even where it adds one.
        let freshness = |&(id, count): &(LinkTypeId, usize)| {
            count as f64 * TUNING.fresh_after_showing.powi(self.times_shown[id])
        };
        let edges: usize = candidate.types.iter().map(|own| own.1).sum();
        let novelty = candidate.types.iter().map(freshness).sum::<f64>() / edges as f64;
        candidate.types.iter().map(explained).sum::<f64>()
            * novelty
            * novelty.sqrt()
            * candidate.quality
            * (1.0 - TUNING.vagueness * candidate.vague_share().powi(2))
            * (1.0 + TUNING.liking * liking)
            * (1.0 + TUNING.breadth * self.new_types(candidate).min(2) as f64)
    }

    fn take(&mut self, candidate: &'a Candidate) {
        self.cards.push(candidate);
        candidate
            .common_types
            .iter()
            .for_each(|&own| self.lacks[own] = false);
        let shown = Shown::new(self.pool, &candidate.types);
        for id in shown.types.ones() {
            self.times_shown[id] += 1;
            self.left[id].resize(self.pool.evidence.weights.len(), 1.0);
            for &model in candidate.mined.holders.iter() {
                self.left[id][model as usize] *= TUNING.left_in_model;
            }
        }
        self.with_one_type += usize::from(candidate.types.len() == 1);
        self.shown.push(shown);
    }
}

impl Pool {
    /// The best first, for as long as they are worth it. Patterns that the user likes lead.
    pub(super) fn choose(&self, count: usize, steering: &Steering) -> Vec<&Candidate> {
        let mut choice = Choice::new(self, steering);
        let is_liked = |candidate: &&Candidate| {
            !steering.more.is_empty()
                && steering
                    .more
                    .contains(&candidate.mined.found.pattern.without_hierarchy())
        };
        self.candidates
            .iter()
            .filter(is_liked)
            .take(count)
            .for_each(|candidate| choice.take(candidate));
        // The bits of positive numbers are in the order of the numbers.
        let entry = |choice: &Choice<'_>, position: usize| {
            (
                choice.gain(&self.candidates[position]).to_bits(),
                Reverse(position),
            )
        };
        let mut heap: BinaryHeap<_> = (0..self.candidates.len())
            .map(|position| entry(&choice, position))
            .collect();
        let least = if steering.more.is_empty() {
            TUNING.least_gain * heap.peek().map_or(0.0, |top| f64::from_bits(top.0))
        } else {
            0.0
        };
        let mut best = |choice: &Choice<'_>| loop {
            let known = heap.pop().filter(|top| f64::from_bits(top.0) > least)?;
            match entry(choice, known.1.0) {
                now if now == known && choice.repeats_a_flaw(&self.candidates[known.1.0]) => {}
                now if now == known => return Some(&self.candidates[known.1.0]),
                now => heap.push(now),
            }
        };
        while let slots @ 1.. = count - choice.cards.len() {
            let is_late = slots as f64 <= TUNING.share_for_breadth * count as f64;
            let Some(next) = is_late
                .then(|| choice.for_breadth(slots, least))
                .flatten()
                .or_else(|| best(&choice))
            else {
                break;
            };
            choice.take(next);
        }
        choice.cards
    }
}
