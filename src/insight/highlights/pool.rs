//! The patterns that highlights are chosen from.

use super::skeleton::Skeleton;
use crate::graph::Label;
use crate::graph::Model;
use std::collections::BTreeMap;
use std::sync::Arc;
use std::sync::OnceLock;

use rayon::prelude::*;

use super::link_types::{LinkTypeId, LinkTypes};
use super::tuning::TUNING;
use crate::graph::Graph;
use crate::insight::surprise::LabelCounts;
use crate::mining::{Found, Measure, Options, Summary};
use crate::pattern::Pattern;

/// A pattern as a pass found it, with the positions of its models among those that were searched.
#[derive(Clone)]
pub(super) struct Mined {
    pub found: Found,
    pub holders: Arc<[u32]>,
}

pub(super) struct Candidate {
    pub mined: Mined,
    pub types: Vec<(LinkTypeId, usize)>,
    /// What the pattern is worth for each type of link that it explains, whatever else is shown.
    pub quality: f64,
    pub skeleton: OnceLock<Skeleton>,
    pub(super) vague_share: OnceLock<f64>,
    /// Positions among the evidence's common types.
    pub common_types: Vec<usize>,
}

/// The models that were searched, and what each counts for.
pub(super) struct Evidence {
    pub weights: Vec<f64>,
    pub chance: LabelCounts,
    pub measure: Measure,
    /// Of elements: those that many models use, and that the page should show.
    pub common_types: Vec<Label>,
}

pub(crate) struct Pool {
    /// In the order of results, which settles ties.
    pub(super) candidates: Vec<Candidate>,
    pub(super) types: LinkTypes,
    pub(super) evidence: Arc<Evidence>,
    /// The user's.
    pub(super) options: Options,
    pub summary: Summary,
}

impl Evidence {
    pub(super) fn common_types_of(models: &[Model], measure: Measure) -> Vec<Label> {
        let mut counts = BTreeMap::<Label, usize>::new();
        for model in models.iter().filter(|_| measure == Measure::Models) {
            for &label in rustc_hash::FxHashSet::from_iter(model.graph().node_labels()) {
                *counts.entry(label).or_default() += 1;
            }
        }
        counts.retain(|label, count| {
            *count * TUNING.models_per_common_type >= models.len() && *label != Label::missing()
        });
        counts.into_keys().collect()
    }

    fn common_types_in(&self, pattern: &Pattern) -> Vec<usize> {
        let graph = pattern.graph();
        (0..self.common_types.len())
            .filter(|&own| graph.node_labels().contains(&self.common_types[own]))
            .collect()
    }

    /// The weight of each of a pattern's models. A single model weighs as much as the pattern has places in it.
    pub(super) fn of<'a>(&'a self, mined: &'a Mined) -> impl Iterator<Item = (usize, f64)> + 'a {
        let places = mined.found.support as f64 / mined.holders.len() as f64;
        mined.holders.iter().map(move |&model| {
            (
                model as usize,
                self.measure.choose(self.weights[model as usize], places),
            )
        })
    }

    /// Each factor is about 1 for an ordinary pattern.
    fn quality(&self, mined: &Mined, types: &[(LinkTypeId, usize)]) -> f64 {
        let pattern = &mined.found.pattern;
        let support: f64 = self.of(mined).map(|holder| holder.1).sum();
        let expected = self
            .chance
            .expected(pattern, self.measure, |model| self.weights[model])
            .unwrap_or(support);
        let cycles = (pattern.edge_count() + 1)
            .saturating_sub(pattern.node_count())
            .min(2);

        let most_doublings = TUNING.most_doublings[cycles.min(1)];
        // Rounded, so that the last digit of a machine's exponential cannot change the page.
        let doublings = ((support / (expected + 1.0))
            .log2()
            .clamp(0.0, most_doublings)
            * 64.0)
            .round()
            / 64.0;
        let repeats: usize = types.iter().map(|own| own.1 - 1).sum();
        // The fewer the models, the likelier it is that a pattern, and each further link of it, is there by accident.
        let (graph, twins) = (pattern.graph(), twin_leaves(&pattern.graph()));
        let further_links = (pattern.edge_count() - twins).saturating_sub(2) as i32;
        let certainty = (1.0 - TUNING.doubt_of_pattern / support.sqrt())
            .max(TUNING.least_certainty)
            * (1.0 - TUNING.doubt_of_link / support.max(2.0)).powi(further_links);
        let independence = support / mined.found.support as f64;
        let variety = match types.len() {
            1 if graph.edges().iter().all(|own| *own == graph.edges()[0]) => TUNING.doubled_link,
            1 => TUNING.single_type,
            count => 1.0 - 1.0 / (count + 1) as f64,
        };
        let legibility = if self.measure != Measure::Models && graph.node_count() - twins >= 5 {
            TUNING.crowded
        } else {
            1.0
        };
        (1.0 + TUNING.surprise * doublings)
            * (1.0 + TUNING.cycle * cycles as f64)
            * variety
            * legibility
            * TUNING.repeated_link.powi(repeats.saturating_sub(1) as i32)
            * certainty
            * independence
    }
}

/// The leaves that only repeat an earlier one, and so say nothing that could be an accident.
fn twin_leaves(graph: &Graph) -> usize {
    let leaves: Vec<_> = graph
        .nodes()
        .map(|node| graph.surroundings(node))
        .filter(|own| own.1.len() == 1)
        .collect();
    (0..leaves.len())
        .filter(|&at| leaves[..at].contains(&leaves[at]))
        .count()
}

impl Pool {
    pub(super) fn new(
        mut patterns: Vec<Mined>,
        evidence: Arc<Evidence>,
        options: &Options,
        summary: Summary,
    ) -> Self {
        patterns.par_sort_unstable_by(|a, b| a.found.result_order(&b.found));
        patterns.dedup_by(|a, b| a.found.pattern == b.found.pattern);
        let mut types = LinkTypes::new(
            options.reading.taxonomy.clone().unwrap_or_default(),
            &options.templates,
        );
        let typed: Vec<_> = patterns
            .into_iter()
            .map(|mined| (types.add(&mined.found.pattern), mined))
            .filter(|entry| !entry.0.is_empty())
            .collect();
        let candidate = |(types, mined): (Vec<_>, Mined)| Candidate {
            quality: evidence.quality(&mined, &types),
            skeleton: OnceLock::new(),
            vague_share: OnceLock::new(),
            common_types: evidence.common_types_in(&mined.found.pattern),
            types,
            mined,
        };
        Self {
            candidates: typed.into_par_iter().map(candidate).collect(),
            types,
            evidence,
            options: options.clone(),
            summary,
        }
    }

    pub(crate) fn patterns(&self) -> impl Iterator<Item = &Found> {
        self.candidates.iter().map(|own| &own.mined.found)
    }

    /// The patterns of the pool that are this one's idea, or share at least half of their types of link with it, the most common first.
    pub(crate) fn variants(&self, pattern: &Pattern, most: usize) -> Vec<Pattern> {
        let own = self.types.of(pattern);
        let card = self
            .candidates
            .iter()
            .find(|own| own.mined.found.pattern == *pattern);
        let is_variant = |other: &&Candidate| {
            let shared = other
                .types
                .iter()
                .filter(|theirs| own.iter().any(|ours| ours.0 == theirs.0))
                .count();
            (2 * shared >= own.len() + other.types.len() - shared
                || card.is_some_and(|card| other.repeats(card)))
                && other.mined.found.pattern != *pattern
        };
        self.candidates
            .iter()
            .filter(is_variant)
            .take(most)
            .map(|other| other.mined.found.pattern.clone())
            .collect()
    }
}
