//! What to show in the model for a finding.

use crate::graph::EdgeId;
use rustc_hash::FxHashSet;
use std::collections::BTreeSet;

use crate::diagram::{Ghost, GhostEnd};
use crate::graph::{Model, NodeId};
use crate::matching::Occurrence;
use crate::pattern::{LabelTest, Slot, Template};
use crate::rules::{Finding, ModelPart, RelationEnd};

/// Its elements, and its relations with their ends. The anchor comes first.
pub(in crate::gui) fn occurrence(finding: &Finding, model: &Model) -> Occurrence {
    let (graph, details, mut nodes, mut edges) =
        (model.graph(), model.details(), Vec::new(), Vec::new());
    for &part in finding.anchor.iter().chain(&finding.elements) {
        let known = edges.len();
        match part {
            ModelPart::Node(node) => nodes.push(node),
            ModelPart::Edge(edge) => edges.push(edge),
            ModelPart::EmptyDiagram(_) => {}
            ModelPart::Set(set) => edges.extend(&details.generalization_sets[set as usize].edges),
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
    nodes.extend(ghost(finding).iter().flat_map(Ghost::nodes));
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

/// The variants of its rule that are small enough to have found it, with their positions.
pub(in crate::gui) fn possible_variants(finding: &Finding) -> Vec<(usize, &Template)> {
    let parts = finding.anchor.iter().chain(&finding.elements);
    let count = FxHashSet::from_iter(parts.filter(|part| matches!(part, ModelPart::Node(_)))).len();
    let fits = |template: &Template| {
        template.nodes.len() <= count
            || template.conditions.paths.iter().any(|path| path.least == 0)
    };
    finding
        .rule
        .templates()
        .enumerate()
        .filter(|entry| fits(entry.1))
        .collect()
}

/// The relation whose absence it is about.
pub(in crate::gui) fn ghost(finding: &Finding) -> Option<Ghost> {
    if let Some(missing) = finding.missing() {
        let ends = [missing.source, missing.target].map(|end| match end {
            RelationEnd::Node(node) => GhostEnd::Node(node),
            RelationEnd::Open(label) => {
                GhostEnd::Open(label.map(LabelTest::is).into_iter().collect())
            }
        });
        return Some(Ghost {
            test: LabelTest::is(missing.label),
            ends,
        });
    }
    match (&possible_variants(finding)[..], &finding.anchor[..]) {
        ([(_, template)], &[ModelPart::Node(node)]) => lacked_by(template, node),
        _ => None,
    }
}

/// If the template forbids one link and nothing else, and that leads from its anchor to an element that it does not have.
fn lacked_by(template: &Template, node: NodeId) -> Option<Ghost> {
    let anchor = match template.conditions.anchors[..] {
        [crate::pattern::TemplatePart::Node(slot)] => slot,
        _ => Slot(0),
    };
    match (&template.forbidden[..], &template.conditions.groups[..]) {
        ([part], []) if part.source.xor(part.target) == Some(anchor) => Some(Ghost {
            test: part.test.clone(),
            ends: [part.source, part.target]
                .map(|end| end.map_or(GhostEnd::Open(Vec::new()), |_| GhostEnd::Node(node))),
        }),
        ([], [group]) if group.shared == [anchor] && group.template.nodes.len() == 2 => {
            let own = &group.template;
            let (test, ends) = match (&own.edges[..], &own.conditions.paths[..]) {
                ([edge], []) => (&edge.test, [edge.source, edge.target]),
                ([], [path]) => (&path.test, [path.source, path.target]),
                _ => return None,
            };
            let end = |slot: Slot| {
                if slot == Slot(0) {
                    GhostEnd::Node(node)
                } else {
                    GhostEnd::Open(own.nodes[slot].clone())
                }
            };
            (ends[0] != ends[1]).then(|| Ghost {
                test: test.clone(),
                ends: ends.map(end),
            })
        }
        _ => None,
    }
}
