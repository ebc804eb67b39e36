//! OntoUML relations that are drawn against the direction that their stereotype implies.

use std::sync::Arc;

use crate::graph::{EdgeId, Label, ModelData, NodeId, keys};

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
    let backward = backward_edges(model);
    backward
        .iter()
        .for_each(|&edge| model.graph.reverse_edge(edge));
    let Some(details) = model.details.as_mut().map(Arc::make_mut) else {
        return;
    };
    let is_turned = |edge: EdgeId| backward.binary_search(&edge).is_ok();
    for property in details
        .edge_properties
        .iter_mut()
        .filter(|property| is_turned(property.owner))
    {
        for pair in keys::OF_ENDS {
            property.key = pair
                .iter()
                .position(|&key| key == property.key.name())
                .map_or(property.key, |side| Label::new(pair[1 - side]));
        }
    }
    for line in details
        .views
        .iter_mut()
        .flat_map(|view| &mut view.lines)
        .filter(|line| is_turned(line.edge))
    {
        line.ends.reverse();
        line.bends.reverse();
    }
}
