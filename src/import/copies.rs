//! Finding models that are copies of one another.
//!
//! A model becomes a bag of features, one for each element and relation. Where elements have names, a feature is made of
//! types and names; else of the types in the surroundings. Two models are copies if their bags are nearly the same.

use std::collections::BTreeMap;
use std::hash::BuildHasher;

use petgraph::unionfind::UnionFind;
use rayon::prelude::*;
use rustc_hash::{FxBuildHasher, FxHashMap};

use crate::graph::{Model, ModelId, NodeId};
use crate::pattern::canon::scramble;

/// Of all features of two near copies, at least this share is in both.
const LIKENESS: f64 = 0.9;
/// From this many edges on, an equal structure is no coincidence, whatever the names.
const TELLING_EDGES: usize = 25;
/// Among more models than this, near copies are looked for only on request.
const MOST_MODELS: usize = 5_000;

struct Bag {
    /// Sorted, and different: a feature that repeats is numbered.
    features: Vec<u64>,
    /// Equal for models that are identical for our purpose.
    identities: [Option<u64>; 2],
}

fn hash(text: &str) -> u64 {
    scramble(FxBuildHasher.hash_one(text))
}

fn bag(model: &Model) -> Bag {
    let graph = model.graph();
    let types: Vec<u64> = graph
        .nodes()
        .map(|node| {
            graph
                .labels(node)
                .iter()
                .fold(0, |sum, label| scramble(sum ^ hash(label.name())))
        })
        .collect();
    let edge_types: Vec<u64> = graph
        .edge_labels()
        .map(|label| hash(label.name()))
        .collect();
    let edge_features = |colours: &[u64]| {
        graph
            .edges()
            .iter()
            .zip(&edge_types)
            .map(|(edge, &label)| {
                scramble(scramble(colours[edge.source] ^ label).wrapping_add(colours[edge.target]))
            })
            .collect::<Vec<u64>>()
    };
    let refined = |colours: &[u64]| {
        let mut next = colours.to_vec();
        for (edge, feature) in graph.edges().iter().zip(edge_features(colours)) {
            next[edge.source] = next[edge.source].wrapping_add(feature);
            next[edge.target] = next[edge.target].wrapping_add(scramble(feature));
        }
        next
    };
    let total = |features: &[u64]| {
        features
            .iter()
            .fold(0, |sum: u64, &feature| sum.wrapping_add(scramble(feature)))
    };
    let surroundings = refined(&types);
    let structure = total(&(0..4).fold(surroundings.clone(), |colours, _| refined(&colours)));
    // In the text format the id is the name, unless it is just a number.
    let name = |node: NodeId| {
        if model.format() == "text" {
            model.details().node_ids.get(node.index())
        } else {
            model.details().node_names.get(node.index())
        }
    };
    let is_named = graph
        .nodes()
        .filter(|&node| name(node).contains(char::is_alphabetic))
        .count()
        * 2
        > graph.node_count();
    let named = |node: NodeId| {
        name(node)
            .split_whitespace()
            .fold(types[node], |sum, word| scramble(sum ^ hash(word)))
    };
    let mut features: Vec<u64> = if is_named {
        graph.nodes().map(named).collect()
    } else {
        surroundings
    };
    features.extend(edge_features(&features));
    features.sort_unstable();
    for equal in features.chunk_by_mut(|a, b| a == b) {
        (0..).zip(equal).for_each(|(repeat, feature): (u64, _)| {
            *feature = scramble(feature.wrapping_add(repeat))
        });
    }
    features.sort_unstable();
    let own = (graph.node_count() > 0).then(|| total(&features) ^ structure);
    Bag {
        identities: [
            own,
            (graph.edges().len() >= TELLING_EDGES).then_some(structure),
        ],
        features,
    }
}

fn are_alike(a: &[u64], b: &[u64]) -> bool {
    let shared = a
        .iter()
        .filter(|feature| b.binary_search(feature).is_ok())
        .count();
    shared as f64 >= LIKENESS * (a.len() + b.len() - shared) as f64
}

/// Groups of two or more, each with its largest model first.
pub(super) fn groups(models: &[Model], is_thorough: bool) -> Vec<Vec<ModelId>> {
    if models.len() < 2 {
        return Vec::new();
    }
    let seeks_near_copies = is_thorough || models.len() <= MOST_MODELS;
    let bags: Vec<Bag> = models
        .par_iter()
        .map(bag)
        .map(|bag| {
            if seeks_near_copies {
                bag
            } else {
                Bag {
                    features: Vec::new(),
                    ..bag
                }
            }
        })
        .collect();
    let mut sets = UnionFind::<usize>::new(models.len());
    let mut first_with = FxHashMap::<u64, usize>::default();
    let mut originals = Vec::new();
    for (model, bag) in bags.iter().enumerate() {
        originals.extend(
            bag.identities[0]
                .filter(|identity| !first_with.contains_key(identity))
                .map(|_| model),
        );
        bag.identities.iter().flatten().for_each(|&identity| {
            _ = sets.union(*first_with.entry(identity).or_insert(model), model)
        });
    }
    // Two bags that are alike must share one of the first few features of each, in any fixed order.
    let mut holders = FxHashMap::<u64, Vec<usize>>::default();
    for model in originals {
        let features = &bags[model].features;
        let first_few = &features[..features
            .len()
            .min(features.len() - (LIKENESS * features.len() as f64).floor() as usize + 1)];
        let may_be_alike = |&other: &usize| {
            bags[other].features.len().min(features.len()) as f64
                >= LIKENESS * bags[other].features.len().max(features.len()) as f64
        };
        let mut others: Vec<usize> = first_few
            .iter()
            .filter_map(|feature| holders.get(feature))
            .flatten()
            .copied()
            .filter(may_be_alike)
            .collect();
        others.sort_unstable();
        others.dedup();
        others
            .into_iter()
            .filter(|&other| are_alike(features, &bags[other].features))
            .for_each(|other| _ = sets.union(other, model));
        first_few
            .iter()
            .for_each(|&feature| holders.entry(feature).or_default().push(model));
    }
    let mut groups = BTreeMap::<usize, Vec<ModelId>>::new();
    sets.into_labeling()
        .into_iter()
        .enumerate()
        .for_each(|(model, set)| groups.entry(set).or_default().push(ModelId::new(model)));
    let mut groups: Vec<Vec<ModelId>> = groups
        .into_values()
        .filter(|group| group.len() > 1)
        .collect();
    groups.sort_unstable();
    // The choice must not depend on the order of the files, and among equals one with diagrams is the nicest to look at.
    let merit = |&id: &ModelId| {
        (
            models[id].graph().node_count() + models[id].graph().edges().len(),
            bags[id].identities[0],
            !models[id].details().views.is_empty(),
        )
    };
    groups
        .iter_mut()
        .for_each(|group| group.sort_by_key(|id| std::cmp::Reverse(merit(id))));
    groups
}
