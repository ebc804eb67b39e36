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
use rustc_hash::FxBuildHasher;

use super::tuning::TUNING;
use crate::graph::{Label, Model, Postings, jaccard};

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
        let is_copy = |(shared, &other): (u64, &f64)| {
            jaccard(shared as f64, [size(model) as f64, other]) as f32 >= TUNING.copy_share
        };
        if is_telling
            && postings
                .overlaps(features[model].iter().copied(), u64::min)
                .into_iter()
                .zip(&sizes)
                .any(is_copy)
        {
            continue;
        }
        kept.push(model);
        if is_telling && sizes.len() < 5 * MOST_COMPARED {
            postings.push(features[model].iter().copied());
            sizes.push(size(model) as f64);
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
        .for_each(|own| postings.push(own.iter().copied()));
    let rarity =
        |feature: u64| (4 * postings.len() / postings.holders(feature).len().max(1)).ilog2() - 1;
    let by_rarity = |own: &Features| {
        Features::from_iter(own.iter().map(|&(feature, _)| (feature, rarity(feature))))
    };
    let bags = Vec::from_iter(features.iter().map(by_rarity));
    let totals = Vec::from_iter(
        bags.iter()
            .map(|bag| bag.iter().map(|own| f64::from(own.1)).sum::<f64>()),
    );
    move |model| {
        let shared = postings.overlaps(bags[model].iter().copied(), |rarity, _| rarity);
        let index =
            |(shared, &other): (u64, &f64)| jaccard(shared as f64, [totals[model], other]) as f32;
        shared
            .into_iter()
            .zip(totals.iter().step_by(stride))
            .map(index)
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
