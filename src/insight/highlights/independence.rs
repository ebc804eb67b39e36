//! How much each model counts as evidence. Twenty models from one hand, or twenty versions of one, count little more
//! than a single model.
//!
//! Two models are alike by the Jaccard index of their types of link, with rare types weighing more, or by that of their
//! elements' names. A model weighs one over the sum of its likeness to all. Near copies are set aside altogether, since
//! every part of them would be frequent.
//!
//! Cost: inverted lists make it far less than quadratic, and above a thousand models a sample stands for the rest.

use std::cmp::Reverse;
use std::hash::BuildHasher;

use rayon::prelude::*;
use rustc_hash::{FxBuildHasher, FxHashMap};

use super::tuning::TUNING;
use crate::graph::{Label, Model};

const MOST_COMPARED: usize = 1000;

/// Each feature of a model with its count, sorted.
type Features = Vec<(u64, u32)>;

fn counted(features: impl Iterator<Item = u64>) -> Features {
    let mut features: Vec<u64> = features.collect();
    features.sort_unstable();
    features
        .chunk_by(|a, b| a == b)
        .map(|equal| (equal[0], equal.len() as u32))
        .collect()
}

fn link_types(model: &Model) -> Features {
    let graph = model.graph();
    let name = |labels: &[Label]| labels.first().map(|label| label.name());
    counted(graph.edges().iter().map(|edge| {
        FxBuildHasher.hash_one((
            name(graph.labels(edge.source)),
            edge.label.name(),
            name(graph.labels(edge.target)),
        ))
    }))
}

fn names(model: &Model) -> Features {
    let names = model
        .graph()
        .nodes()
        .map(|node| model.details().node_names.get(node.index()));
    counted(
        names
            .filter(|name| !name.is_empty())
            .map(|name| FxBuildHasher.hash_one(name.to_lowercase())),
    )
}

/// Which models have each feature, and how often.
#[derive(Default)]
struct Postings {
    lists: FxHashMap<u64, Vec<(usize, u32)>>,
    count: usize,
}

impl Postings {
    fn push(&mut self, features: &Features) {
        for &(feature, count) in features {
            self.lists
                .entry(feature)
                .or_default()
                .push((self.count, count));
        }
        self.count += 1;
    }

    /// For each listed model, the sum of `worth` over the features that it shares with these, given the lower count.
    fn shared(
        &self,
        features: &Features,
        worth: impl Fn(u64) -> f32,
        counts_repeats: bool,
    ) -> Vec<f32> {
        let mut sums = vec![0.0; self.count];
        for &(feature, own) in features {
            let worth = worth(feature);
            for &(other, count) in self.lists.get(&feature).into_iter().flatten() {
                sums[other] += worth
                    * if counts_repeats {
                        own.min(count) as f32
                    } else {
                        1.0
                    };
            }
        }
        sums
    }
}

/// The models that are no near copy of a larger one, in an order that does not depend on that of the files.
pub(super) fn without_near_copies(models: &[Model]) -> Vec<usize> {
    let features: Vec<Features> = models.par_iter().map(link_types).collect();
    let size = |model: usize| models[model].graph().edges().len();
    let mut order: Vec<usize> = (0..models.len()).collect();
    order.sort_by_key(|&model| (Reverse(size(model)), &features[model]));
    let (mut kept, mut postings, mut sizes) = (Vec::new(), Postings::default(), Vec::new());
    for model in order {
        // With few types of link, equal counts say little.
        let is_telling = size(model) >= TUNING.least_copy_edges
            && features[model].len() >= TUNING.least_copy_edges / 2;
        let is_copy = |(shared, other): (f32, &f32)| {
            shared >= TUNING.copy_share * (size(model) as f32 + other - shared)
        };
        if is_telling
            && postings
                .shared(&features[model], |_| 1.0, true)
                .into_iter()
                .zip(&sizes)
                .any(is_copy)
        {
            continue;
        }
        kept.push(model);
        if is_telling && sizes.len() < 5 * MOST_COMPARED {
            postings.push(&features[model]);
            sizes.push(size(model) as f32);
        }
    }
    kept
}

/// For each model, its likeness to each of the sample.
fn likeness(features: &[Features], stride: usize) -> impl Fn(usize) -> Vec<f32> + Sync {
    let mut postings = Postings::default();
    features
        .iter()
        .step_by(stride)
        .for_each(|own| postings.push(own));
    // Whole numbers, so that sums are the same on any machine.
    let rarity = |postings: &Postings, feature: u64| {
        let holders = postings.lists.get(&feature).map_or(1, Vec::len);
        (4 * postings.count / holders).ilog2() as f32 - 1.0
    };
    let totals: Vec<f32> = features
        .iter()
        .map(|own| own.iter().map(|feature| rarity(&postings, feature.0)).sum())
        .collect();
    move |model| {
        let shared = postings.shared(
            &features[model],
            |feature| rarity(&postings, feature),
            false,
        );
        let jaccard =
            |(shared, other): (f32, &f32)| shared / (totals[model] + other - shared).max(1.0);
        shared
            .into_iter()
            .zip(totals.iter().step_by(stride))
            .map(jaccard)
            .collect()
    }
}

/// From 1 for a model like no other, down.
pub(super) fn weights(models: &[Model]) -> Vec<f64> {
    let stride = models.len().div_ceil(MOST_COMPARED).max(1);
    let features: [Vec<Features>; 2] =
        [link_types, names].map(|of| models.par_iter().map(of).collect::<Vec<_>>());
    let (by_links, by_names) = (
        likeness(&features[0], stride),
        likeness(&features[1], stride),
    );
    let weight = |model: usize| {
        let both = by_links(model)
            .into_iter()
            .zip(by_names(model))
            .map(|(links, names)| links.max((TUNING.names_over_types * names).min(1.0)));
        let others = both.enumerate().filter(|&(other, likeness)| {
            other * stride != model && likeness > TUNING.least_likeness
        });
        1.0 / (1.0 + f64::from(others.map(|other| other.1).sum::<f32>()) * stride as f64)
    };
    (0..models.len())
        .into_par_iter()
        .map(weight)
        .collect::<Vec<_>>()
}
