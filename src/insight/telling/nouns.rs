//! What a pattern's elements are called.

use crate::graph::{Graph, Label};

pub(super) fn noun(labels: &[Label]) -> String {
    // OntoUML's general types of rigidity are adjectives.
    let (adjectives, nouns): (Vec<_>, Vec<_>) = labels
        .iter()
        .map(|label| label.as_noun())
        .partition(|own| own.ends_with("rigid"));
    let head = if nouns.is_empty() && !adjectives.is_empty() {
        "type".to_owned()
    } else {
        nouns.join(" and ")
    };
    String::from_iter(adjectives.iter().map(|own| own.replace(' ', "-") + " ")) + &head
}

/// "process" for a business process, unless the pattern has another sort of process.
pub(super) fn short_noun(graph: &Graph, labels: &[Label]) -> String {
    let own = noun(labels);
    let is_head = |last: &&str| {
        last.chars().all(char::is_alphabetic)
            && !own.contains(" of ")
            && !["mixin", "element", "package"].contains(last)
    };
    let last = own.rsplit(' ').next().filter(is_head).unwrap_or(&own);
    let mut others = graph.nodes().map(|other| noun(graph.labels(other)));
    if others.any(|other| other != own && other.contains(last)) {
        own.clone()
    } else {
        last.to_owned()
    }
}

/// "kind+abstract", as the labels are spelt.
pub(super) fn written_labels(labels: &[Label]) -> String {
    Vec::from_iter(labels.iter().map(|label| label.name())).join("+")
}
