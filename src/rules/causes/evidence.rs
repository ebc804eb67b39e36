//! What the picture of a finding shows.

use std::collections::BTreeSet;

use rustc_hash::FxHashSet;

use crate::graph::{EdgeId, Model, NodeId};
use crate::matching::Occurrence;
use crate::rules::finding::Finding;
use crate::rules::part::ModelPart;

impl Finding {
    /// Its elements, and its relations with their ends. The anchor comes first.
    pub(crate) fn evidence(&self, model: &Model) -> Occurrence {
        let (graph, details, mut nodes, mut edges) =
            (model.graph(), model.details(), Vec::new(), Vec::new());
        for &part in self.anchor.iter().chain(&self.elements) {
            let known = edges.len();
            match part {
                ModelPart::Node(node) => nodes.push(node),
                ModelPart::Edge(edge) => edges.push(edge),
                ModelPart::EmptyDiagram(_) => {}
                ModelPart::Set(set) => {
                    edges.extend(&details.generalization_sets[set as usize].edges)
                }
                ModelPart::SkippedLink(link) => {
                    let is_end = |id: &str| {
                        details.skipped_links[link as usize]
                            .ends
                            .iter()
                            .any(|end| end == id)
                    };
                    nodes.extend(graph.nodes().filter(|&node| is_end(&model.node_id(node))));
                    edges.extend(
                        graph
                            .numbered_edges()
                            .map(|edge| edge.0)
                            .filter(|&edge| is_end(&ModelPart::Edge(edge).id(model))),
                    );
                }
            }
            nodes.extend(
                edges[known..]
                    .iter()
                    .flat_map(|&edge| [graph.edges()[edge].source, graph.edges()[edge].target]),
            );
        }
        let between = generalizations_between(model, &nodes);
        nodes.extend(between.iter().map(|&edge| graph.edges()[edge].target));
        edges.extend(between);
        let mut seen = FxHashSet::default();
        nodes.retain(|&node| seen.insert(node));
        Occurrence {
            nodes,
            edges,
            routes: Vec::new(),
        }
    }
}

/// Those by which one of the classes inherits from another, since many findings rest on what is inherited.
fn generalizations_between(model: &Model, classes: &[NodeId]) -> Vec<EdgeId> {
    const MOST_CLASSES: usize = 12;
    let (graph, mut all) = (model.graph(), BTreeSet::new());
    let upward = Vec::from_iter(
        graph
            .numbered_edges()
            .filter(|own| own.1.label.name() == "Generalization"),
    );
    for &class in classes.iter().take(MOST_CLASSES) {
        // Each ancestor with the way to it.
        let (mut reached, mut next) = (vec![(class, Vec::new())], 0);
        while let Some((here, way)) = reached.get(next).cloned().filter(|_| next < 100) {
            all.extend(way.iter().copied().filter(|_| classes.contains(&here)));
            for (id, edge) in upward.iter().filter(|own| own.1.source == here) {
                if reached.iter().all(|own| own.0 != edge.target) {
                    reached.push((edge.target, [&way[..], &[*id]].concat()));
                }
            }
            next += 1;
        }
    }
    all.into_iter().collect()
}
