//! The natures (`restrictedTo`) of the classes of an OntoUML pattern.

use std::collections::BTreeSet;

use super::evidence::{NodeImage, PatternEvidence};
use crate::graph::{Edge, Label, keys};

type Natures = BTreeSet<&'static str>;

/// The first seven are those of endurants.
const NATURES: [&str; 11] = [
    "functional-complex",
    "collective",
    "quantity",
    "relator",
    "intrinsic-mode",
    "extrinsic-mode",
    "quality",
    "event",
    "situation",
    "type",
    "abstract",
];

fn allowed(stereotype: Label) -> Natures {
    let natures: &[&str] = match stereotype.base() {
        "kind" => &["functional-complex"],
        "mode" => &["intrinsic-mode", "extrinsic-mode"],
        "datatype" | "enumeration" => &["abstract"],
        "subkind" | "role" | "phase" | "historicalRole" => &NATURES[..7],
        "category" | "mixin" | "roleMixin" | "phaseMixin" | "historicalRoleMixin" => &NATURES[..7],
        other if NATURES.contains(&other) => return Natures::from([other]),
        _ => &NATURES,
    };
    natures.iter().copied().collect()
}

fn is_generalization(edge: &&Edge) -> bool {
    edge.label.base() == "Generalization"
}

/// What a model's class declares or its stereotype implies, or else what it inherits. Empty if nothing tells.
fn in_model(image: NodeImage<'_>) -> Natures {
    let (mut waiting, mut seen) = (vec![image.node], BTreeSet::from([image.node]));
    let mut found: Option<Natures> = None;
    while let Some(node) = waiting.pop() {
        let class = NodeImage { node, ..image };
        let declared = class.property(keys::NATURE).unwrap_or_default();
        let mut own: Natures = NATURES
            .into_iter()
            .filter(|&own| declared.split(", ").any(|word| word == own))
            .collect();
        if own.is_empty() {
            own = Some(allowed(class.type_label()))
                .filter(|implied| implied.len() <= 2)
                .unwrap_or_default();
        }
        if own.is_empty() {
            let upward = image
                .model
                .graph()
                .edges()
                .iter()
                .filter(|edge| edge.source == node)
                .filter(is_generalization);
            waiting.extend(
                upward
                    .map(|edge| edge.target)
                    .filter(|&general| seen.insert(general)),
            );
        } else {
            found = Some(found.map_or_else(|| own.clone(), |found| &found & &own));
        }
    }
    found.unwrap_or_default()
}

/// By node: the natures that its occurrences have, within what its stereotype and its supertypes allow.
pub(super) fn of_pattern(evidence: &PatternEvidence<'_>) -> Vec<Natures> {
    let graph = &evidence.graph;
    let generalizations: Vec<&Edge> = graph
        .numbered_edges()
        .filter(|(id, _)| evidence.edge_type(*id).base() == "Generalization")
        .map(|(_, edge)| edge)
        .collect();
    let mut bounds: Vec<Natures> = graph
        .nodes()
        .map(|node| allowed(evidence.node_type(node)))
        .collect();
    for edge in graph.nodes().flat_map(|_| &generalizations) {
        let common = &bounds[edge.source] & &bounds[edge.target];
        if !common.is_empty() {
            bounds[edge.source] = common;
        }
    }
    let of_node = |(images, bound): (&Vec<NodeImage<'_>>, &Natures)| {
        let mut seen = BTreeSet::new();
        let distinct = images
            .iter()
            .filter(|image| seen.insert((std::ptr::from_ref(image.model), image.node)));
        &distinct
            .flat_map(|&image| in_model(image))
            .collect::<Natures>()
            & bound
    };
    let mut natures: Vec<Natures> = evidence.nodes.iter().zip(&bounds).map(of_node).collect();
    for (own, bound) in natures
        .iter_mut()
        .zip(&bounds)
        .filter(|entry| entry.0.is_empty())
    {
        own.clone_from(bound);
    }
    // A supertype has the instances of its subtypes.
    for edge in graph.nodes().flat_map(|_| &generalizations) {
        let inherited = &natures[edge.source] & &bounds[edge.target];
        natures[edge.target].extend(inherited);
    }
    natures
}
