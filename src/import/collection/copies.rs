//! Finds the models that are copies of one another.
//!
//! A model becomes a bag of features, one for each element and relation. Where most elements have names, a feature is
//! made of types and names; else of the types in the surroundings. Two models are copies if their bags have a Jaccard
//! similarity of 0.9 or more, or if they are large and colour refinement (Weisfeiler and Leman) cannot tell them apart.
//! A copy of a copy is in the same group. For example, bags of 100 features that differ in 5 each share 95 of 105, and
//! are copies.
//!
//! Cost: O(s log s) for the bag of a model of size s. Prefix filtering (Chaudhuri, Ganti and Kaushik, 2006) then picks
//! the pairs to compare, which in the worst case are all pairs.

use std::collections::BTreeMap;
use std::hash::BuildHasher;

use petgraph::unionfind::UnionFind;
use rayon::prelude::*;
use rustc_hash::{FxBuildHasher, FxHashMap};

use crate::graph::{Graph, Model, ModelId, NodeId, Postings, jaccard, keys};
use crate::import::LoadOptions;
use crate::pattern::canon::scramble;

/// Of all features of two near copies, at least this share is in both.
const LEAST_SIMILARITY: f64 = 0.9;
/// From this many edges on, an equal structure is no coincidence, whatever the names.
const DISTINCTIVE_EDGES: usize = 25;
/// Among more models than this, near copies are looked for only on request.
const MOST_MODELS: usize = 5_000;

struct Bag {
    /// Sorted, and different: a feature that repeats is numbered.
    features: Vec<u64>,
    /// Equal for models with the same features and structure. `None` for an empty one.
    content: Option<u64>,
    /// Equal for models with the same structure, whatever the names. `None` for a small one.
    structure: Option<u64>,
}

fn hash(text: &str) -> u64 {
    scramble(FxBuildHasher.hash_one(text))
}

/// The same in any order.
fn hash_of_all(features: &[u64]) -> u64 {
    features
        .iter()
        .fold(0, |sum, &feature| sum.wrapping_add(scramble(feature)))
}

/// Colour refinement, with a hash for each node as its colour.
struct ColourRefiner<'a> {
    graph: &'a Graph,
    edge_types: Vec<u64>,
}

impl ColourRefiner<'_> {
    fn edge_features(&self, colours: &[u64]) -> Vec<u64> {
        self.graph
            .edges()
            .iter()
            .zip(&self.edge_types)
            .map(|(edge, &label)| {
                scramble(scramble(colours[edge.source] ^ label).wrapping_add(colours[edge.target]))
            })
            .collect()
    }

    fn refined(&self, colours: &[u64]) -> Vec<u64> {
        let mut next = colours.to_vec();
        for (edge, feature) in self.graph.edges().iter().zip(self.edge_features(colours)) {
            next[edge.source] = next[edge.source].wrapping_add(feature);
            next[edge.target] = next[edge.target].wrapping_add(scramble(feature));
        }
        next
    }
}

/// Each node's type and name, unless half of the nodes or more have no name.
fn named_features(model: &Model, types: &[u64]) -> Option<Vec<u64>> {
    let (graph, details) = (model.graph(), model.details());
    // In the text format the id is the name, unless it is just a number.
    let names = if model.format() == "text" {
        &details.node_ids
    } else {
        &details.node_names
    };
    let name = |node: NodeId| names.get(node.index());
    let named = graph
        .nodes()
        .filter(|&node| name(node).contains(char::is_alphabetic))
        .count();
    let feature = |node: NodeId| {
        name(node)
            .split_whitespace()
            .fold(types[node], |sum, word| scramble(sum ^ hash(word)))
    };
    (named * 2 > graph.node_count()).then(|| graph.nodes().map(feature).collect())
}

fn bag(model: &Model) -> Bag {
    let graph = model.graph();
    let type_of = |node| {
        graph
            .labels(node)
            .iter()
            .fold(0, |sum, label| scramble(sum ^ hash(label.name())))
    };
    let types: Vec<u64> = graph.nodes().map(type_of).collect();
    let refiner = ColourRefiner {
        graph,
        edge_types: graph
            .edge_labels()
            .map(|label| hash(label.name()))
            .collect(),
    };
    let surroundings = refiner.refined(&types);
    let structure =
        hash_of_all(&(0..4).fold(surroundings.clone(), |colours, _| refiner.refined(&colours)));
    let mut features = named_features(model, &types).unwrap_or(surroundings);
    features.extend(refiner.edge_features(&features));
    features.sort_unstable();
    for equal in features.chunk_by_mut(|a, b| a == b) {
        for (repeat, feature) in (0..).zip(equal) {
            *feature = scramble(feature.wrapping_add(repeat));
        }
    }
    features.sort_unstable();
    Bag {
        content: (graph.node_count() > 0).then(|| hash_of_all(&features) ^ structure),
        structure: (graph.edges().len() >= DISTINCTIVE_EDGES).then_some(structure),
        features,
    }
}

fn are_alike(a: &[u64], b: &[u64]) -> bool {
    let shared = a
        .iter()
        .filter(|feature| b.binary_search(feature).is_ok())
        .count();
    jaccard(shared as f64, [a.len() as f64, b.len() as f64]) >= LEAST_SIMILARITY
}

/// Groups of two or more, each with the model to keep first.
pub(in crate::import) fn groups(models: &[Model], options: &LoadOptions) -> Vec<Vec<ModelId>> {
    if models.len() < 2 {
        return Vec::new();
    }
    let seeks_near_copies = options.distinct || models.len() <= MOST_MODELS;
    let kept = |bag: Bag| {
        if seeks_near_copies {
            bag
        } else {
            Bag {
                features: Vec::new(),
                ..bag
            }
        }
    };
    let bags: Vec<Bag> = models.par_iter().map(|model| kept(bag(model))).collect();
    let mut sets = UnionFind::new(models.len());
    let originals = join_identical(&bags, &mut sets);
    join_alike(&bags, &originals, &mut sets);
    let mut groups = BTreeMap::<usize, Vec<ModelId>>::new();
    for (model, set) in sets.into_labeling().into_iter().enumerate() {
        groups.entry(set).or_default().push(ModelId::new(model));
    }
    let mut groups: Vec<Vec<ModelId>> = groups
        .into_values()
        .filter(|group| group.len() > 1)
        .collect();
    groups.sort();
    // The choice must not depend on the order of the files, and among equals one with diagrams is the nicest to look at.
    let merit = |&id: &ModelId| {
        (
            wanted_details(&models[id], options),
            models[id].graph().node_count() + models[id].graph().edges().len(),
            bags[id].content,
            !models[id].details().views.is_empty(),
            models[id].details().edge_properties.len(),
        )
    };
    for group in &mut groups {
        group.sort_by_cached_key(|id| std::cmp::Reverse(merit(id)));
    }
    groups
}

/// How many of the details that are to go into labels it records. Not every form of a model has them all.
fn wanted_details(model: &Model, options: &LoadOptions) -> usize {
    let details = model.details();
    let records = |key: &str| {
        details
            .edge_properties
            .iter()
            .any(|own| own.key.name() == key)
            || details
                .node_properties
                .iter()
                .any(|own| own.key.name() == key)
    };
    usize::from(options.access_types && records(keys::ACCESS))
        + usize::from(options.profiles && records(keys::PROFILE))
        + usize::from(options.cardinalities && keys::CARDINALITY.into_iter().any(records))
        + usize::from(options.generalization_sets && !details.generalization_sets.is_empty())
}

/// Returns the first model with each content.
fn join_identical(bags: &[Bag], sets: &mut UnionFind<usize>) -> Vec<usize> {
    let mut first_with = FxHashMap::<u64, usize>::default();
    let mut originals = Vec::new();
    for (model, bag) in bags.iter().enumerate() {
        if bag
            .content
            .is_some_and(|content| !first_with.contains_key(&content))
        {
            originals.push(model);
        }
        for identity in [bag.content, bag.structure].into_iter().flatten() {
            sets.union(*first_with.entry(identity).or_insert(model), model);
        }
    }
    originals
}

/// Two bags that are alike must share a feature among the first few of each, its prefix, in any fixed order.
fn join_alike(bags: &[Bag], originals: &[usize], sets: &mut UnionFind<usize>) {
    let mut prefixes = Postings::default();
    for &model in originals {
        let features = &bags[model].features;
        let size = features.len();
        let prefix =
            &features[..size.min(size - (LEAST_SIMILARITY * size as f64).floor() as usize + 1)];
        let is_near_in_size = |&other: &usize| {
            let other = bags[other].features.len();
            other.min(size) as f64 >= LEAST_SIMILARITY * other.max(size) as f64
        };
        let mut others: Vec<usize> = prefix
            .iter()
            .flat_map(|&feature| prefixes.holders(feature))
            .map(|holder| originals[holder.0])
            .filter(is_near_in_size)
            .collect();
        others.sort_unstable();
        others.dedup();
        for other in others {
            if !sets.equiv(other, model) && are_alike(features, &bags[other].features) {
                sets.union(other, model);
            }
        }
        prefixes.push(prefix.iter().map(|&feature| (feature, 1)));
    }
}
