//! Real matches with their names, as an OntoUML project with a package and a diagram for each scene.

use std::io::{self, Write};

use serde_json::{Value, json};

use super::ids::id_of;
use super::layout::PatternLayout;
use super::ontouml::{link_view, reference, stereotype, write_project};
use crate::export::scenes::{Scene, Scenes};
use crate::graph::{EdgeId, Language, Model, NodeId, keys};

fn class(model: &Model, node: NodeId, id: &str) -> Value {
    let property = |key| model.details().node_property(node, key);
    let labels = model.graph().labels(node);
    let label = labels
        .iter()
        .find(|&&own| Language::OntoUml.knows(own))
        .or(labels.first());
    json!({
        "id": id, "type": "Class", "name": model.node_name(node), "stereotype": label.copied().and_then(stereotype),
        "restrictedTo": property(keys::NATURE).map(|own| Vec::from_iter(own.split(", "))),
        "isAbstract": property(keys::ABSTRACT).is_some(), "propertyAssignments": {"Leitmotif source": model.title()},
    })
}

fn link(model: &Model, edge: EdgeId, id: &str, classes: &[String; 2]) -> Value {
    let (label, [source, target]) = (
        model.graph().edges()[edge].label,
        classes.each_ref().map(|own| reference(own, "Class")),
    );
    if label.base() == "Generalization" {
        return json!({"id": id, "type": "Generalization", "name": null, "general": target, "specific": source});
    }
    let property = |key| model.details().edge_property(edge, key);
    let ends = [(0, source), (1, target)].map(|(side, class)| json!({
        "id": format!("{id}p{side}"), "type": "Property", "name": null, "propertyType": class,
        "cardinality": property(keys::CARDINALITY[side]), "isReadOnly": property(keys::READ_ONLY[side]).is_some(),
        "aggregationKind": property(keys::AGGREGATION[side]).unwrap_or("none").to_uppercase(),
    }));
    let name = Some(model.details().edge_names.get(edge.index())).filter(|own| !own.is_empty());
    json!({"id": id, "type": "Relation", "name": name, "stereotype": stereotype(label), "properties": ends})
}

fn package_and_diagram(scene: &Scene, models: &[Model]) -> (Value, Value) {
    let names = String::from_iter(scene.nodes.iter().map(|own| models[own.0].node_name(own.1)));
    let (id, layout) = (
        id_of(&format!("{}{}{names}", scene.title, scene.note)),
        PatternLayout::of(&scene.draw(models)),
    );
    let class_id =
        |model: crate::ModelId, node: NodeId| format!("{id}m{}n{}", model.index(), node.index());
    let (mut contents, mut views) = (Vec::new(), Vec::new());
    for (&(model, node), [x, y, width, height]) in scene.nodes.iter().zip(layout.boxes) {
        let own = class_id(model, node);
        contents.push(class(&models[model], node, &own));
        let shape = json!({"id": format!("s{own}"), "type": "Rectangle", "x": x, "y": y, "width": width, "height": height});
        views.push(json!({"id": format!("v{own}"), "type": "ClassView", "modelElement": reference(&own, "Class"), "shape": shape}));
    }
    for (number, (&(model, edge), route)) in scene.edges.iter().zip(layout.routes).enumerate() {
        let (own, ends) = (
            format!("{id}e{number}"),
            models[model].graph().edges()[edge],
        );
        let classes = [ends.source, ends.target].map(|end| class_id(model, end));
        let link = link(&models[model], edge, &own, &classes);
        views.push(link_view(&link, &own, classes, route));
        contents.push(link);
    }
    (
        json!({"id": id, "type": "Package", "name": scene.title, "description": scene.note, "contents": contents}),
        json!({"id": format!("d{id}"), "type": "Diagram", "name": scene.title, "owner": reference(&id, "Package"), "contents": views}),
    )
}

pub(in crate::export) fn write(out: &mut dyn Write, scenes: &Scenes) -> io::Result<()> {
    if scenes
        .all
        .iter()
        .flat_map(|own| &own.nodes)
        .any(|own| scenes.models[own.0].language() != Language::OntoUml)
    {
        return Err(
            crate::export::Format::OntoumlMatches.cannot_hold("elements of other languages")
        );
    }
    write_project(
        out,
        "Matches",
        scenes
            .all
            .iter()
            .map(|own| package_and_diagram(own, &scenes.models))
            .collect(),
        scenes.caveat.clone(),
    )
}
