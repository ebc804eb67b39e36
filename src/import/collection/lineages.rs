//! Finds the versions and forms of one model.
//!
//! Two models are of one lineage if most names of the smaller are in the larger, and they also share most ids or their
//! own name. Names alone would join different people's answers to one exercise. A version of a version is in the same lineage.
//!
//! Cost: about linear. Only models that share an element's name together with its id or with their own name are compared,
//! and each only with the nearest in size that have the same.

use std::cmp::Reverse;
use std::hash::BuildHasher;

use petgraph::unionfind::UnionFind;
use rayon::prelude::*;
use rustc_hash::FxBuildHasher;
use smallvec::SmallVec;

use super::versions;
use crate::graph::{Model, ModelId, NodeId};

const LEAST_SHARE_OF_NAMES: f64 = 0.7;
const FEWEST_NAMES: usize = 5;
/// Of the larger models with a feature, a model is compared with this many.
const NEAREST: usize = 3;
/// Features are sorted in lots of about this many, which fit a cache.
const LOT: usize = 1 << 12;

/// Sorted hashes.
#[derive(Default)]
struct Identity {
    title: u64,
    names: Vec<u64>,
    /// Each with its element's name, since some tools only count their ids up.
    ids: Vec<u64>,
}

fn sorted(hashes: impl Iterator<Item = u64>) -> Vec<u64> {
    let mut hashes = Vec::from_iter(hashes);
    hashes.sort_unstable();
    hashes.dedup();
    hashes
}

fn shared(few: &[u64], many: &[u64]) -> usize {
    few.iter()
        .filter(|own| many.binary_search(own).is_ok())
        .count()
}

impl Identity {
    fn of(model: &Model) -> Self {
        let details = model.details();
        let name = |node: NodeId| details.node_names.get(node.index());
        let own = model
            .graph()
            .nodes()
            .filter(|&node| !name(node).is_empty() && !details.is_borrowed(node));
        let named = Vec::from_iter(
            own.map(|node| (node, FxBuildHasher.hash_one(name(node).to_lowercase()))),
        );
        let names = sorted(named.iter().map(|own| own.1));
        if names.len() < FEWEST_NAMES || model.data().is_diagram {
            return Self::default();
        }
        let id = |&(node, hash): &(NodeId, u64)| {
            // An export to Open Exchange adds the prefix. An id that is a path or just the name tells nothing.
            let id = details.node_ids.get(node.index()).trim_start_matches("id-");
            let is_telling =
                !id.is_empty() && !id.starts_with('/') && !id.eq_ignore_ascii_case(name(node));
            is_telling.then(|| FxBuildHasher.hash_one((id, hash)))
        };
        Self {
            title: FxBuildHasher.hash_one(model.name().to_lowercase()),
            names,
            ids: sorted(named.iter().filter_map(id)),
        }
    }

    /// A version shares one of these with it, whichever 70% of the names they have in common.
    fn features(&self) -> impl Iterator<Item = u64> {
        self.names
            .iter()
            .map(|name| FxBuildHasher.hash_one((self.title, name)))
            .chain(self.ids.iter().copied())
    }

    fn is_version_of(&self, larger: &Self) -> bool {
        (self.title == larger.title || 2 * shared(&self.ids, &larger.ids) > self.ids.len())
            && shared(&self.names, &larger.names) as f64
                >= LEAST_SHARE_OF_NAMES * self.names.len() as f64
    }
}

/// Pairs of positions in `largest_first`, the smaller model first.
fn candidates(largest_first: &[&Identity]) -> Vec<[u32; 2]> {
    let count: usize = largest_first
        .iter()
        .map(|own| own.names.len() + own.ids.len())
        .sum();
    let mut lots = vec![Vec::with_capacity(LOT + LOT / 8); count.div_ceil(LOT)];
    for (position, identity) in (0_u32..).zip(largest_first) {
        for feature in identity.features() {
            // Half of the hash chooses the lot, and the position takes its place. A chance likeness only costs a comparison.
            let lot = feature as u32 as usize % lots.len();
            lots[lot].push(feature >> 32 << 32 | u64::from(position));
        }
    }
    let mut larger_ones = vec![SmallVec::<[u32; 4]>::new(); largest_first.len()];
    for mut lot in lots {
        lot.sort_unstable();
        for holders in lot.chunk_by(|a, b| a >> 32 == b >> 32) {
            for (place, &own) in holders.iter().enumerate().skip(1) {
                let known = &mut larger_ones[own as u32 as usize];
                for &larger in &holders[place.saturating_sub(NEAREST)..place] {
                    if let Err(place) = known.binary_search(&(larger as u32)) {
                        known.insert(place, larger as u32);
                    }
                }
            }
        }
    }
    Vec::from_iter(
        (0..)
            .zip(larger_ones)
            .flat_map(|(own, all)| all.into_iter().map(move |larger| [own, larger])),
    )
}

/// Every model is in one. They are in the order of their first models, and each has its latest first.
pub(in crate::import) fn among(models: &[Model]) -> Vec<Vec<ModelId>> {
    let identities: Vec<Identity> = models.par_iter().map(Identity::of).collect();
    let mut order = Vec::from_iter(0..models.len());
    order.sort_by_key(|&model| Reverse(identities[model].names.len()));
    let mut sets = UnionFind::<usize>::new(models.len());
    for pair in candidates(&Vec::from_iter(
        order.iter().map(|&model| &identities[model]),
    )) {
        let [own, larger] = pair.map(|position| order[position as usize]);
        if !sets.equiv(own, larger) && identities[own].is_version_of(&identities[larger]) {
            sets.union(own, larger);
        }
    }
    let mut lineages = vec![Vec::new(); models.len()];
    for (model, set) in sets.into_labeling().into_iter().enumerate() {
        lineages[set].push(ModelId::new(model));
    }
    lineages.retain(|lineage| !lineage.is_empty());
    lineages.sort();
    lineages
        .par_iter_mut()
        .filter(|lineage| lineage.len() > 1)
        .for_each(|lineage| put_latest_first(lineage, models, &identities));
    lineages
}

/// By version numbers. Between the highest of those and the models without one, whichever has most of the others' names.
fn put_latest_first(lineage: &mut Vec<ModelId>, models: &[Model], identities: &[Identity]) {
    let numbers = versions::numbers(&Vec::from_iter(lineage.iter().map(|&model| &models[model])));
    let highest = numbers.iter().max().cloned().unwrap_or_default();
    let merit = |&(model, number): &(ModelId, &Vec<u64>)| {
        let (own, details) = (&models[model], models[model].details());
        // Of forms with the same elements, that which has most of what the author made.
        let richness = (
            !details.views.is_empty(),
            own.format().starts_with("archi") || own.format().starts_with("ontouml"),
            own.format() != "archi-csv",
        );
        let size = (
            identities[model.index()].names.len(),
            own.graph().edges().len(),
        );
        (
            number.is_empty() || *number == highest,
            if number.is_empty() {
                highest.clone()
            } else {
                number.clone()
            },
            size,
            richness,
            Reverse(own.path()),
        )
    };
    let mut ranked = Vec::from_iter(lineage.iter().copied().zip(&numbers));
    ranked.sort_by_cached_key(|own| Reverse(merit(own)));
    *lineage = ranked.into_iter().map(|own| own.0).collect();
}
