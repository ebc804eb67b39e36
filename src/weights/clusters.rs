//! Groups similar weighting functions, and replaces each group by its maximum on each edge.
//!
//! The maximum of (0.9, 0.1) and (0.8, 0.2) is (0.9, 0.2). It scores at least as high as each member, so no relevant
//! pattern is lost. Groups come from k-means with the cosine distance and a fixed seed. Unless k is given, it is the
//! one with the best silhouette on a sample.
//!
//! Cost: at most 20 rounds of O(k × (entries of all vectors + dimensions)). Choosing k repeats that on up to 400
//! functions for each k that is tried, and compares every pair of them.
//!
//! Sources: ReSuM (see `scorer.rs`); k-means++ (Arthur and Vassilvitskii, 2007); silhouettes (Rousseeuw, 1987).

use std::collections::BTreeMap;

use rayon::prelude::*;

use super::functions::Function;
use super::{Clustering, Features, Weight, Weights};
use crate::graph::{EdgeId, Label, Model};

/// Sparse, sorted by dimension, and of length 1 unless it is empty.
type Vector = Vec<(u32, f32)>;

const MOST_ROUNDS: usize = 20;
const MOST_AUTOMATIC_CLUSTERS: usize = 64;
/// The silhouette compares every pair, so the number of clusters is chosen on a sample.
const SAMPLE: usize = 400;

/// Each cluster's edge-wise maximum, and each function's cluster.
pub(super) fn group(
    weights: &Weights,
    models: &[Model],
    clustering: Clustering,
) -> (Vec<Function>, Vec<usize>) {
    let mut vectors = match clustering.features {
        Features::Full => weights.functions.iter().map(full).collect(),
        Features::Buckets(count) => histograms(weights, models, count),
    };
    for vector in &mut vectors {
        let length = vector
            .iter()
            .map(|entry| entry.1 * entry.1)
            .sum::<f32>()
            .sqrt()
            .max(f32::MIN_POSITIVE);
        vector.iter_mut().for_each(|entry| entry.1 /= length);
    }
    let cluster_of = k_means(
        &vectors,
        clustering.clusters.unwrap_or_else(|| best_count(&vectors)),
    );
    let mut members = vec![Vec::new(); cluster_of.iter().max().map_or(0, |last| last + 1)];
    cluster_of
        .iter()
        .zip(&weights.functions)
        .for_each(|(&cluster, function)| members[cluster].push(function));
    let maximum = |members: Vec<&Function>| {
        let mut largest = vec![Weight::default(); weights.edge_count];
        members
            .into_iter()
            .flatten()
            .for_each(|&(edge, weight)| largest[edge] = weight.max(largest[edge]));
        EdgeId::up_to(largest.len())
            .zip(largest)
            .filter(|entry| entry.1.0 > 0)
            .collect()
    };
    (members.into_iter().map(maximum).collect(), cluster_of)
}

fn full(function: &Function) -> Vector {
    function
        .iter()
        .map(|&(edge, weight)| (edge.0, weight.value() as f32))
        .collect()
}

/// Zeros are left out: in sparse functions they would fill nearly every range.
fn histograms(weights: &Weights, models: &[Model], buckets: usize) -> Vec<Vector> {
    let mut numbers = BTreeMap::<Label, usize>::new();
    let number = |label| {
        let next = numbers.len();
        *numbers.entry(label).or_insert(next)
    };
    let label_of: Vec<usize> = models
        .iter()
        .flat_map(|model| model.graph().edge_labels())
        .map(number)
        .collect();
    let mut by_label = vec![Vec::new(); numbers.len()];
    weights
        .functions
        .iter()
        .flatten()
        .for_each(|&(edge, weight)| by_label[label_of[edge]].push(weight));
    let (mut ranges, mut dimensions) = (Vec::new(), 0);
    for mut all in by_label {
        all.par_sort_unstable();
        let count = buckets.min(all.len()).max(1);
        ranges.push((
            dimensions,
            (1..count)
                .map(|bucket| all[bucket * all.len() / count])
                .collect::<Vec<_>>(),
        ));
        dimensions += count;
    }
    let histogram = |function: &Function| {
        let mut counts = BTreeMap::<u32, f32>::new();
        for &(edge, weight) in function {
            let (first, bounds) = &ranges[label_of[edge]];
            *counts
                .entry((first + bounds.partition_point(|&bound| bound <= weight)) as u32)
                .or_default() += 1.0;
        }
        counts.into_iter().collect()
    };
    weights.functions.par_iter().map(histogram).collect()
}

fn dimensions(vectors: &[Vector]) -> usize {
    vectors
        .iter()
        .filter_map(|vector| Some(vector.last()?.0 as usize + 1))
        .max()
        .unwrap_or(0)
}

/// The direction of the members' sum.
fn centre<'a>(members: impl IntoIterator<Item = &'a Vector>, dimensions: usize) -> Vec<f32> {
    let mut sum = vec![0.0_f32; dimensions];
    members
        .into_iter()
        .flatten()
        .for_each(|&(dimension, value)| sum[dimension as usize] += value);
    let length = sum
        .iter()
        .map(|value| value * value)
        .sum::<f32>()
        .sqrt()
        .max(f32::MIN_POSITIVE);
    sum.into_iter().map(|value| value / length).collect()
}

fn distance(vector: &Vector, centre: &[f32]) -> f32 {
    (1.0 - vector
        .iter()
        .map(|&(dimension, value)| value * centre[dimension as usize])
        .sum::<f32>())
    .max(0.0)
}

/// Starts from centres that are spread out as in k-means++.
fn k_means(vectors: &[Vector], count: usize) -> Vec<usize> {
    if count >= vectors.len() {
        return (0..vectors.len()).collect();
    }
    let (dimensions, mut random) = (dimensions(vectors), fastrand::Rng::with_seed(1));
    let (mut centres, mut gaps) = (Vec::new(), vec![1.0_f32; vectors.len()]);
    while centres.len() < count {
        let mut rest = random.f32() * gaps.iter().sum::<f32>();
        let chosen = gaps.iter().position(|gap| {
            rest -= gap;
            rest < 0.0
        });
        let fresh = centre([&vectors[chosen.unwrap_or(0)]], dimensions);
        gaps.par_iter_mut()
            .zip(vectors)
            .for_each(|(gap, vector)| *gap = gap.min(distance(vector, &fresh)));
        centres.push(fresh);
    }
    let mut cluster_of = Vec::new();
    for _ in 0..MOST_ROUNDS {
        let nearest = |vector| {
            let distances = centres
                .iter()
                .map(|centre| distance(vector, centre))
                .enumerate();
            distances
                .min_by(|a, b| a.1.total_cmp(&b.1))
                .map_or(0, |best| best.0)
        };
        let next: Vec<usize> = vectors.par_iter().map(nearest).collect();
        if next == cluster_of {
            break;
        }
        cluster_of = next;
        let members = |cluster| {
            vectors
                .iter()
                .zip(&cluster_of)
                .filter(move |entry| *entry.1 == cluster)
        };
        centres = (0..count)
            .map(|cluster| centre(members(cluster).map(|entry| entry.0), dimensions))
            .collect();
    }
    cluster_of
}

fn best_count(vectors: &[Vector]) -> usize {
    let sample: Vec<Vector> = fastrand::Rng::with_seed(1)
        .choose_multiple(vectors.iter(), SAMPLE)
        .into_iter()
        .cloned()
        .collect();
    let dimensions = dimensions(&sample);
    let from = |vector: &Vector| {
        let dense = centre([vector], dimensions);
        sample.iter().map(|other| distance(other, &dense)).collect()
    };
    let distances: Vec<Vec<f32>> = sample.par_iter().map(from).collect();
    let counts = std::iter::successors(Some(2), |count| Some(count + 1 + count / 8));
    let rated = counts
        .take_while(|&count| count < sample.len() && count <= MOST_AUTOMATIC_CLUSTERS)
        .map(|count| {
            (
                count,
                silhouette(&distances, &k_means(&sample, count), count),
            )
        });
    rated
        .min_by(|a, b| b.1.total_cmp(&a.1))
        .map_or(vectors.len(), |best| best.0)
}

fn silhouette(distances: &[Vec<f32>], cluster_of: &[usize], count: usize) -> f32 {
    let width = |point: usize| {
        let mut totals = vec![(0.0, 0.0); count];
        for (other, &cluster) in cluster_of
            .iter()
            .enumerate()
            .filter(|entry| entry.0 != point)
        {
            totals[cluster] = (
                totals[cluster].0 + distances[point][other],
                totals[cluster].1 + 1.0,
            );
        }
        let mean = |cluster: usize| {
            Some(totals[cluster])
                .filter(|total| total.1 > 0.0)
                .map(|total| total.0 / total.1)
        };
        let inside: f32 = mean(cluster_of[point])?;
        let outside = (0..count)
            .filter(|&cluster| cluster != cluster_of[point])
            .filter_map(mean)
            .reduce(f32::min)?;
        Some((outside - inside) / outside.max(inside).max(f32::MIN_POSITIVE))
    };
    (0..cluster_of.len()).filter_map(width).sum()
}
