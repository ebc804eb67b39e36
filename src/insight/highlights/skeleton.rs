//! The shape that the forms of one idea share.

use std::hash::BuildHasher;

use rustc_hash::FxBuildHasher;

use crate::graph::Edge;
use crate::pattern::Pattern;

/// A pattern without the types of its elements. Of one with a cycle, what merely hangs on that is left out too.
pub(super) struct Skeleton {
    /// For each element, sorted: a hash of the relations around it, and of its types.
    places: Vec<(u64, u64)>,
    /// With one kind of relation the types are all that a pattern says, as with phases and with subkinds.
    has_several_relations: bool,
    /// All its elements are of one type, as in a whole with parts of its own sort.
    is_uniform: bool,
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
            is_uniform: places.iter().all(|own| own.1 == places[0].1),
            places,
            has_several_relations: edges.iter().any(|edge| edge.label != edges[0].label),
        }
    }

    pub(super) fn is_retyping_of(&self, other: &Self) -> bool {
        let shares_a_type = || self.places.iter().any(|own| other.places.contains(own));
        self.places
            .iter()
            .map(|own| own.0)
            .eq(other.places.iter().map(|own| own.0))
            && ((self.is_uniform && other.is_uniform)
                || (self.has_several_relations && shares_a_type()))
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
