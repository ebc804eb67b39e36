//! OntoUML relations that are drawn against the direction that their stereotype implies.

use crate::graph::{EdgeId, ModelData, NodeId, keys};

const MOMENTS: &[&str] = &["mode", "quality", "intrinsic-mode", "extrinsic-mode"];
const SOURCE: usize = 0;
const TARGET: usize = 1;

/// The end at which a relation's defining class belongs, and the stereotypes or natures that mark that class.
fn defining_end(stereotype: &str) -> Option<(usize, &'static [&'static str])> {
    Some(match stereotype {
        "mediation" => (SOURCE, &["relator"]),
        "characterization" | "externalDependence" => (SOURCE, MOMENTS),
        "memberOf" => (TARGET, &["collective"]),
        "participation" | "creation" | "termination" | "manifestation" | "triggers" => {
            (TARGET, &["event"])
        }
        "bringsAbout" => (SOURCE, &["event"]),
        "instantiation" => (TARGET, &["type"]),
        _ => return None,
    })
}

pub(in crate::import) fn backward_edges(model: &ModelData) -> Vec<EdgeId> {
    let (graph, details) = (&model.graph, model.details.as_deref());
    if model
        .language
        .is_some_and(|language| language != crate::graph::Language::OntoUml)
    {
        return Vec::new();
    }
    let is = |node: NodeId, marks: &[&str]| {
        let nature = details.and_then(|details| details.node_property(node, keys::NATURE));
        graph
            .labels(node)
            .iter()
            .any(|label| marks.contains(&label.base()))
            || nature.is_some_and(|nature| nature.split(", ").all(|nature| marks.contains(&nature)))
    };
    let is_backward = |(id, edge): &(EdgeId, &crate::graph::Edge)| {
        let (stereotype, ends) = (edge.label.name(), [edge.source, edge.target]);
        let has_diamond = |side: usize| {
            details.is_some_and(|details| {
                details
                    .edge_property(*id, keys::AGGREGATION[side])
                    .is_some()
            })
        };
        if matches!(
            stereotype,
            "componentOf" | "memberOf" | "subCollectionOf" | "subQuantityOf" | "participational"
        ) && has_diamond(SOURCE) != has_diamond(TARGET)
        {
            return has_diamond(SOURCE);
        }
        defining_end(stereotype)
            .is_some_and(|(side, marks)| is(ends[1 - side], marks) && !is(ends[side], marks))
    };
    graph
        .numbered_edges()
        .filter(is_backward)
        .map(|(id, _)| id)
        .collect()
}

pub(in crate::import) fn turn_backward_edges(model: &mut ModelData) {
    model.turn_edges(&backward_edges(model));
}
