//! Grouping patterns that look alike.

use std::collections::BTreeSet;

use rayon::prelude::*;
use rustc_hash::FxHashMap;

use crate::mining::Found;
use crate::pattern::Pattern;

/// Groups patterns that are built from the same kinds of link, such as a star with a leaf more or less.
///
/// Returns positions in `patterns`. A family's first member is its representative, the one with the highest product
/// of support and edges. Families are in the order of their representatives.
pub fn families(patterns: &[&Found]) -> Vec<Vec<usize>> {
    let keys: Vec<_> = patterns
        .par_iter()
        .map(|found| kinds_of_link(&found.pattern))
        .collect();
    let mut by_key = FxHashMap::<_, Vec<usize>>::default();
    keys.into_iter()
        .zip(0..)
        .for_each(|(key, position)| by_key.entry(key).or_default().push(position));
    let mut families: Vec<Vec<usize>> = by_key.into_values().collect();
    for members in &mut families {
        let merit = |place: usize| {
            patterns[members[place]].support * patterns[members[place]].pattern.edge_count()
        };
        let best = (0..members.len())
            .rev()
            .max_by_key(|&place| merit(place))
            .unwrap_or(0);
        members[..=best].rotate_right(1);
    }
    families.sort_unstable();
    families
}

fn kinds_of_link(pattern: &Pattern) -> impl std::hash::Hash + Eq + Send + use<> {
    let graph = pattern.graph();
    let links = graph.edges().iter().map(|edge| {
        let mut ends = [edge.source, edge.target].map(|end| graph.labels(end).to_vec());
        if !pattern.is_directed() {
            ends.sort();
        }
        (edge.label, ends)
    });
    (
        links.collect::<BTreeSet<_>>(),
        graph.node_labels().iter().copied().collect::<BTreeSet<_>>(),
    )
}
