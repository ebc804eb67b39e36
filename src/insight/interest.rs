//! Ranks patterns, so that those worth reading come first.
//!
//! - Surprise compares a pattern's support with the one expected by chance (`surprise.rs`). It matches nothing.
//! - Compression estimates the nodes and edges saved if disjoint occurrences each became one node, the idea of SUBDUE
//!   (Cook and Holder, 1994). Their number is bounded from the pattern's images, and not found exactly. Three disjoint
//!   triangles save (3 − 1) × (3 + 3 − 1) = 10.
//! - Coverage is the greedy order for maximum coverage, with lazy evaluation (Minoux, 1978).
//!
//! Cost: compression finds each pattern's images once and coverage up to twice, which is subgraph matching and so
//! exponential in the pattern's size at worst. The greedy order of k patterns takes O(k²) set differences at worst.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use fixedbitset::FixedBitSet;
use rayon::prelude::*;

use super::surprise::LabelCounts;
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
///
/// ```
/// use leitmotif::{Interest, LoadOptions, Locator, Measure, Options, Stop, Support};
/// use leitmotif::{mine, parse_models, rank};
///
/// // A → B → C
/// let text = "t # 0\nv 0 A\nv 1 B\nv 2 C\ne 0 1 p\ne 1 2 p\n".repeat(2);
/// let models = parse_models("models.txt", text.as_bytes(), &LoadOptions::default())?;
/// let mut options = Options::default();
/// options.support = Some(Support::Count(2));
/// options.min_nodes = 2;
/// let outcome = mine(&models, &options)?;
/// let patterns: Vec<_> = outcome.patterns.iter().collect();
/// let locator = Locator::new(&models, &options.reading);
/// let order = rank(&patterns, Interest::Compression, &locator, Measure::Models, &Stop::new());
/// assert_eq!(patterns[order.unwrap()[0]].pattern.node_count(), 3);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn rank(
    patterns: &[&Found],
    by: Interest,
    locator: &Locator,
    measure: Measure,
    stop: &Stop,
) -> Option<Vec<usize>> {
    let order = match by {
        Interest::Surprise => {
            let counts = LabelCounts::new(locator.models(), locator.reading());
            highest_first(patterns, |found| counts.surprise(found, measure))
        }
        Interest::Compression => highest_first(patterns, |found| saving(found, locator, stop)),
        Interest::Coverage => by_coverage(patterns, locator, stop),
    };
    (!stop.is_stopped()).then_some(order)
}

fn highest_first(patterns: &[&Found], merit: impl Fn(&Found) -> f64 + Sync) -> Vec<usize> {
    let merits: Vec<f64> = patterns.par_iter().map(|found| merit(found)).collect();
    let mut order: Vec<usize> = (0..patterns.len()).collect();
    order.sort_by(|&a, &b| merits[b].total_cmp(&merits[a]));
    order
}

fn by_coverage(patterns: &[&Found], locator: &Locator, stop: &Stop) -> Vec<usize> {
    let mut order = highest_first(patterns, |found| {
        covered(found, locator, stop).count_ones(..) as f64
    });
    let leaders = order[..order.len().min(MOST_COVERING)].to_vec();
    let sets: Vec<_> = leaders
        .par_iter()
        .map(|&position| covered(patterns[position], locator, stop))
        .collect();
    for (place, chosen) in order.iter_mut().zip(greedy(&sets)) {
        *place = leaders[chosen];
    }
    order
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
