//! When two patterns are one idea, and so get one card.
//!
//! That is so if they differ only in the types of some elements, as a relator between roles and between kinds do. It
//! is also so if most of one is a repeated link of the other, as in a whole with two parts and anything further.

use std::hash::BuildHasher;

use rustc_hash::FxBuildHasher;

use super::pool::{Candidate, Pool};
use crate::graph::{Edge, Label};
use crate::pattern::Pattern;

const MOST_OTHER_TYPES: usize = 3;
/// A form of an idea is worth a mention if it has at least this share of the card's support.
const LEAST_SHARE: f64 = 0.3;

/// A pattern without the types of its elements. Of one with a cycle, what merely hangs on that is left out too.
pub(super) struct Skeleton {
    /// For each element, sorted: a hash of the relations around it, and of its types.
    places: Vec<(u64, u64)>,
    /// With one kind of relation the types are all that a pattern says, as with phases and with subkinds.
    has_several_relations: bool,
}

impl Skeleton {
    /// Two rounds of colour refinement, which tell shapes of this size apart.
    pub(super) fn of(pattern: &Pattern) -> Self {
        let graph = pattern.graph();
        let (mut colours, edges) = (vec![0; graph.node_count()], core(graph.edges()));
        for _ in 0..2 {
            let mut next = vec![0_u64; colours.len()];
            for edge in &edges {
                for (own, other, is_source) in [
                    (edge.source, edge.target, true),
                    (edge.target, edge.source, false),
                ] {
                    let seen = (
                        edge.label.name(),
                        is_source || pattern.goes_either_way(edge.label),
                        colours[other],
                    );
                    next[own] = next[own]
                        .wrapping_add(FxBuildHasher.hash_one(seen).rotate_left(23).wrapping_pow(3));
                }
            }
            colours = next;
        }
        let types = graph.nodes().map(|node| {
            FxBuildHasher.hash_one(Vec::from_iter(
                graph.labels(node).iter().map(|label| label.name()),
            ))
        });
        let mut places = Vec::from_iter(colours.into_iter().zip(types));
        places.retain(|own| own.0 != 0);
        places.sort_unstable();
        Self {
            places,
            has_several_relations: edges.iter().any(|edge| edge.label != edges[0].label),
        }
    }

    fn is_retyping_of(&self, other: &Self) -> bool {
        self.has_several_relations
            && self
                .places
                .iter()
                .map(|own| own.0)
                .eq(other.places.iter().map(|own| own.0))
            && self.places.iter().any(|own| other.places.contains(own))
    }
}

/// The edges that are left once leaves are taken off again and again. A tree keeps all.
fn core(all: &[Edge]) -> Vec<Edge> {
    let mut edges = all.to_vec();
    let is_leaf = |edges: &[Edge], node| {
        edges
            .iter()
            .flat_map(|own| [own.source, own.target])
            .filter(|&end| end == node)
            .count()
            == 1
    };
    while let Some(position) = edges
        .iter()
        .position(|own| is_leaf(&edges, own.source) || is_leaf(&edges, own.target))
    {
        edges.swap_remove(position);
    }
    if edges.is_empty() {
        all.to_vec()
    } else {
        edges
    }
}

impl Candidate {
    fn skeleton(&self) -> &Skeleton {
        self.skeleton
            .get_or_init(|| Skeleton::of(&self.mined.found.pattern))
    }

    fn is_retyping_of(&self, other: &Self) -> bool {
        let cycles = |own: &Self| {
            let pattern = &own.mined.found.pattern;
            (pattern.edge_count() + 1).saturating_sub(pattern.node_count())
        };
        cycles(self) == cycles(other) && self.skeleton().is_retyping_of(other.skeleton())
    }

    /// Of its relations, those that say no more than that two elements are related.
    pub(super) fn vague_share(&self) -> f64 {
        *self.vague_share.get_or_init(|| {
            let graph = self.mined.found.pattern.graph();
            graph
                .edges()
                .iter()
                .filter(|edge| edge.label.reads_both_ways())
                .count() as f64
                / graph.edges().len().max(1) as f64
        })
    }

    pub(super) fn repeats(&self, shown: &Self) -> bool {
        let is_repeated_there = |id| shown.types.iter().any(|own| own.0 == id && own.1 > 1);
        let shared: usize = self
            .types
            .iter()
            .filter(|own| own.1 > 1 && is_repeated_there(own.0))
            .map(|own| own.1)
            .sum();
        2 * shared >= self.types.iter().map(|own| own.1).sum() || self.is_retyping_of(shown)
    }
}

impl Pool {
    /// The most common first.
    pub(super) fn forms_of<'a>(
        &'a self,
        card: &'a Candidate,
    ) -> impl Iterator<Item = &'a Candidate> {
        let least = (card.mined.found.support as f64 * LEAST_SHARE) as usize;
        let common = self
            .candidates
            .iter()
            .take_while(move |own| own.mined.found.support >= least);
        common.filter(move |own| {
            own.mined.found.pattern.node_count() <= card.mined.found.pattern.node_count()
                && own.is_retyping_of(card)
        })
    }

    /// What stands in the place of the card's types in the other forms of its idea.
    pub(super) fn other_types(&self, card: &Candidate) -> Vec<Label> {
        let (own, mut others) = (card.mined.found.pattern.graph(), Vec::new());
        for form in self.forms_of(card) {
            for label in form.mined.found.pattern.graph().node_labels() {
                if !own.node_labels().contains(label)
                    && !others.contains(label)
                    && others.len() < MOST_OTHER_TYPES
                {
                    others.push(*label);
                }
            }
        }
        others
    }
}
