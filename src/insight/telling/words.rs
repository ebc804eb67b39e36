//! A pattern in one line of text.

use std::collections::BTreeMap;

use super::nouns::written_labels;
use crate::graph::NodeId;
use crate::pattern::Pattern;

/// "2 × subkind –Generalization› kind; relator –mediation› role". It does not say which nodes are shared.
pub(crate) fn in_words(pattern: &Pattern) -> String {
    let graph = pattern.graph();
    let node = |node: NodeId| written_labels(graph.labels(node));
    let mut counts = BTreeMap::<String, usize>::new();
    for edge in graph.edges() {
        let head = if pattern.goes_either_way(edge.label) {
            '–'
        } else {
            '›'
        };
        *counts
            .entry(format!(
                "{} –{}{head} {}",
                node(edge.source),
                edge.label,
                node(edge.target)
            ))
            .or_default() += 1;
    }
    let parts: Vec<String> = counts
        .into_iter()
        .map(|(text, count)| {
            if count > 1 {
                format!("{count} × {text}")
            } else {
                text
            }
        })
        .collect();
    if parts.is_empty() {
        node(NodeId(0))
    } else {
        parts.join("; ")
    }
}
