//! Putting the patterns worth reading first.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use fixedbitset::FixedBitSet;
use rayon::prelude::*;

use super::surprise::Parts;
use crate::matching::Locator;
use crate::mining::{Found, Measure};
use crate::stop::Stop;

/// The greedy choice keeps a set of elements for each pattern, so it is made among those that cover the most.
const MOST_COVERING: usize = 5000;

/// What makes a pattern worth reading.
#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
#[non_exhaustive]
pub enum Interest {
    /// It is more common than its elements and relations predict
    Surprise,
    /// It explains much of the models
    Compression,
    /// It covers the most elements that the patterns before it do not
    Coverage,
}

/// Positions in `patterns`, the most interesting first, or `None` if `stop` is given before the end.
/// `locator` holds the models that they were mined from.
pub fn rank(
    patterns: &[&Found],
    by: Interest,
    locator: &Locator,
    measure: Measure,
    stop: &Stop,
) -> Option<Vec<usize>> {
    let merits: Vec<f64> = match by {
        Interest::Surprise => {
            let parts = Parts::new(locator.models(), locator.reading());
            patterns
                .par_iter()
                .map(|found| parts.surprise(found, measure))
                .collect()
        }
        Interest::Compression => patterns
            .par_iter()
            .map(|found| saving(found, locator, stop))
            .collect(),
        Interest::Coverage => patterns
            .par_iter()
            .map(|found| covered(found, locator, stop).count_ones(..) as f64)
            .collect(),
    };
    let mut order: Vec<usize> = (0..patterns.len()).collect();
    order.sort_by(|&a, &b| merits[b].total_cmp(&merits[a]));
    if by == Interest::Coverage {
        let leaders = order[..order.len().min(MOST_COVERING)].to_vec();
        let sets: Vec<_> = leaders
            .par_iter()
            .map(|&position| covered(patterns[position], locator, stop))
            .collect();
        order
            .iter_mut()
            .zip(greedy(&sets))
            .for_each(|(place, chosen)| *place = leaders[chosen]);
    }
    (!stop.is_stopped()).then_some(order)
}

/// The nodes and edges saved if each of the occurrences that could lie side by side became one node.
fn saving(found: &Found, locator: &Locator, stop: &Stop) -> f64 {
    let (nodes, edges) = (found.pattern.node_count(), found.pattern.edge_count());
    let images = locator
        .images(&(&found.pattern).into(), stop)
        .unwrap_or_default();
    let copies = images.iter().map(|(_, images)| {
        let mut all = images.concat();
        all.sort_unstable();
        all.dedup();
        images
            .iter()
            .map(Vec::len)
            .fold(all.len() / nodes, usize::min)
    });
    (copies.sum::<usize>().saturating_sub(1) * (nodes + edges - 1)) as f64
}

/// Nodes are numbered through all models.
fn covered(found: &Found, locator: &Locator, stop: &Stop) -> FixedBitSet {
    let sizes = locator
        .models()
        .iter()
        .map(|model| model.graph().node_count());
    let firsts: Vec<usize> = sizes
        .scan(0, |total, size| {
            Some(std::mem::replace(total, *total + size))
        })
        .collect();
    let mut set = FixedBitSet::new();
    for (model, images) in locator
        .images(&(&found.pattern).into(), stop)
        .unwrap_or_default()
    {
        images
            .iter()
            .flatten()
            .for_each(|node| set.grow_and_insert(firsts[model] + node.index()));
    }
    set
}

/// A set's gain only ever falls, so it is worked out again only when it reaches the top.
fn greedy(sets: &[FixedBitSet]) -> Vec<usize> {
    let mut heap: BinaryHeap<_> = sets
        .iter()
        .zip(0..)
        .map(|(set, place)| (set.count_ones(..), Reverse(place)))
        .collect();
    let (mut order, mut taken) = (Vec::new(), FixedBitSet::new());
    while let Some((known, Reverse(place))) = heap.pop() {
        let set: &FixedBitSet = &sets[place];
        match set.difference_count(&taken) {
            gain if gain < known => heap.push((gain, Reverse(place))),
            _ => {
                taken.union_with(set);
                order.push(place);
            }
        }
    }
    order
}
