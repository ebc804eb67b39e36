//! Elements that nothing relates to.

use rustc_hash::{FxHashMap, FxHashSet};

use crate::graph::{Label, Model, NodeId};
use crate::rules::bare::type_of;
use crate::rules::message::{named, with_article};
use crate::rules::reporter::{Checked, Reporter};

/// A type whose elements are mostly unrelated is kept as a list, and groupings and locations often just frame a diagram.
pub(in crate::rules) fn dead_components(model: &Model, reporter: &mut Reporter<'_>) -> Checked {
    let graph = model.graph();
    let other_ends: FxHashSet<&str> = model
        .details()
        .skipped_links
        .iter()
        .flat_map(|link| &link.ends)
        .map(String::as_str)
        .collect();
    let mut is_related: Vec<bool> = graph
        .nodes()
        .map(|node| !other_ends.is_empty() && other_ends.contains(&*model.node_id(node)))
        .collect();
    for edge in graph.edges() {
        (is_related[edge.source], is_related[edge.target]) = (true, true);
    }
    let mut related_over_unrelated = FxHashMap::<Label, isize>::default();
    for node in graph.nodes() {
        *related_over_unrelated
            .entry(type_of(model, node))
            .or_default() += if is_related[node] { 1 } else { -1 };
    }
    let containers = FxHashMap::from_iter(
        super::diagrams::nestings(model, |node| !is_related[node], reporter)?
            .into_iter()
            .rev()
            .map(|own| (own.inner, own)),
    );
    for node in graph.nodes().filter(|&node| !is_related[node]) {
        let label = type_of(model, node);
        if related_over_unrelated[&label] >= 0 && !matches!(label.name(), "Grouping" | "Location") {
            if let Some(nesting) = containers.get(&node) {
                nesting.report(model, reporter)?;
                continue;
            }
            let message = format!(
                "{}, {}, has no relationship. Connect it, or remove it if it is left over.",
                named(model, node),
                with_article(label.name())
            );
            reporter.report([node], None::<NodeId>, message)?;
        }
    }
    Ok(())
}
