//! Groups patterns that look alike: those with the same node labels and the same kinds of link, however many of each.
//!
//! A → B and B ← A → B are one family, and A → B → C is another.
//!
//! Cost: O(s log s) for a pattern of size s, and sorting the families. Nothing is matched.

use std::collections::BTreeSet;

use rayon::prelude::*;
use rustc_hash::FxHashMap;

use crate::mining::Found;
use crate::pattern::Pattern;

/// Groups patterns that are built from the same kinds of link, such as a star with a leaf more or less.
///
/// Returns positions in `patterns`. A family's first member is its representative, the one with the highest product
/// of support and edges. Families are in the order of their representatives.
///
/// ```
/// use leitmotif::{LoadOptions, Options, Support, families, mine, parse_models};
///
/// // B ← A → B
/// let text = "t # 0\nv 0 A\nv 1 B\nv 2 B\ne 0 1 p\ne 0 2 p\n".repeat(2);
/// let models = parse_models("models.txt", text.as_bytes(), &LoadOptions::default())?;
/// let mut options = Options::default();
/// options.support = Some(Support::Count(2));
/// options.min_nodes = 2;
/// let outcome = mine(&models, &options)?;
/// let patterns: Vec<_> = outcome.patterns.iter().collect();
/// let families = families(&patterns);
/// assert_eq!((patterns.len(), families.len()), (2, 1));
/// assert_eq!(patterns[families[0][0]].pattern.edge_count(), 2);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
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
    families.sort();
    families
}

fn kinds_of_link(pattern: &Pattern) -> impl std::hash::Hash + Eq + Send + use<> {
    let graph = pattern.graph();
    let links = graph.edges().iter().map(|edge| {
        let mut ends = [edge.source, edge.target].map(|end| graph.labels(end).to_vec());
        if pattern.goes_either_way(edge.label) {
            ends.sort();
        }
        (edge.label, ends)
    });
    (
        links.collect::<BTreeSet<_>>(),
        graph.node_labels().iter().copied().collect::<BTreeSet<_>>(),
    )
}
