//! An OntoUML project in JSON, with a package and a diagram for each pattern.

use std::io::{self, Write};

use rayon::prelude::*;
use serde_json::{Value, json};

use super::evidence::{EdgeImage, PatternEvidence, agreed, details_of};
use super::ids::id_of;
use super::layout::PatternLayout;
use super::natures;
use crate::export::document::{Item, PatternDocument, joined};
use crate::graph::{EdgeId, Label, keys};

pub(super) fn reference(id: &str, kind: &str) -> Value {
    json!({"id": id, "type": kind})
}

pub(super) fn stereotype(label: Label) -> Option<&'static str> {
    Some(label.base()).filter(|&base| base != Label::missing().name())
}

/// The cardinalities in a label such as `mediation [1..*, 1]`, with `?` for an unknown one.
fn cardinalities(label: Label) -> Option<[&'static str; 2]> {
    let is_cardinality =
        |text: &&str| text.starts_with(|c: char| c.is_ascii_digit() || matches!(c, '*' | '?'));
    let mut pairs = details_of(label)
        .filter_map(|detail| detail.split_once(", "))
        .map(<[&str; 2]>::from);
    pairs.find(|ends| ends.iter().any(is_cardinality))
}

fn cardinality(evidence: &PatternEvidence<'_>, edge: EdgeId, side: usize) -> Option<String> {
    let of_image = |image: EdgeImage<'_>| {
        let side = image.side(side);
        let text = cardinalities(image.label())
            .map(|ends| ends[side])
            .or(image.property(keys::CARDINALITY[side]))?;
        Some(match text.split_once("..") {
            Some(("0", "*")) => "*".to_owned(),
            Some((lower, upper)) if lower == upper => lower.to_owned(),
            _ => text.to_owned(),
        })
    };
    // The pattern's own label holds for the relation as it runs in the example.
    let in_label =
        cardinalities(evidence.graph.edges()[edge].label).map(|ends| ends[side].to_owned());
    in_label
        .or_else(|| agreed(&evidence.edges[edge], of_image))
        .filter(|text| text != "?")
}

fn aggregation(evidence: &PatternEvidence<'_>, edge: EdgeId, side: usize) -> Option<String> {
    let of_image = |image: EdgeImage<'_>| {
        Some(
            image
                .property(keys::AGGREGATION[image.side(side)])
                .unwrap_or("none")
                .to_uppercase(),
        )
    };
    agreed(&evidence.edges[edge], of_image)
        .filter(|kind| matches!(kind.as_str(), "NONE" | "SHARED" | "COMPOSITE"))
}

fn link(evidence: &PatternEvidence<'_>, edge: EdgeId, id: &str, classes: &[String; 2]) -> Value {
    let (label, own) = (evidence.edge_type(edge), evidence.graph.edges()[edge].label);
    // A general label, or the flags of a set whose other members may lie outside the pattern.
    let says_more =
        own.base() != label.base() || details_of(own).count() > cardinalities(own).iter().count();
    let (name, description) = (says_more.then(|| own.name()), evidence.edge_remark(edge));
    if label.base() == "Generalization" {
        let [specific, general] = classes.each_ref().map(|class| reference(class, "Class"));
        return json!({
            "id": id, "type": "Generalization", "name": name, "description": description,
            "general": general, "specific": specific,
        });
    }
    let ends = [(0, "s"), (1, "t")].map(|(side, suffix)| {
        json!({
            "id": format!("{id}{suffix}"), "type": "Property", "name": null,
            "propertyType": reference(&classes[side], "Class"),
            "cardinality": cardinality(evidence, edge, side), "aggregationKind": aggregation(evidence, edge, side),
        })
    });
    json!({
        "id": id, "type": "Relation", "name": name, "description": description,
        "stereotype": stereotype(label), "properties": ends,
    })
}

pub(super) fn link_view(
    link: &Value,
    id: &str,
    mut classes: [String; 2],
    mut route: Vec<[i32; 2]>,
) -> Value {
    let kind = link["type"].as_str().unwrap_or_default();
    // OntoUML's tools draw a generalization from the general class.
    if kind == "Generalization" {
        classes.reverse();
        route.reverse();
    }
    let [source, target] = classes.map(|class| reference(&format!("v{class}"), "ClassView"));
    let points: Vec<Value> = route.iter().map(|[x, y]| json!({"x": x, "y": y})).collect();
    json!({
        "id": format!("v{id}"), "type": format!("{kind}View"), "modelElement": reference(id, kind),
        "shape": {"id": format!("s{id}"), "type": "Path", "points": points}, "source": source, "target": target,
    })
}

fn package_and_diagram(
    document: &PatternDocument<'_>,
    item: &Item<'_>,
) -> io::Result<(Value, Value)> {
    let evidence = PatternEvidence::gather(document, item);
    evidence.check(item)?;
    let layout = PatternLayout::new(&evidence.graph, document.style);
    let with_id =
        |id: &str| package_with_id(&evidence, &layout, (item.number, &document.title(item)), id);
    Ok(with_id(&id_of(&with_id("").0.to_string())))
}

fn package_with_id(
    evidence: &PatternEvidence<'_>,
    layout: &PatternLayout,
    (number, name): (usize, &str),
    id: &str,
) -> (Value, Value) {
    let (graph, boxes, routes) = (&evidence.graph, &layout.boxes, layout.routes.clone());
    let (mut contents, mut views) = (Vec::new(), Vec::new());
    for ((node, [x, y, width, height]), natures) in
        graph.nodes().zip(boxes).zip(natures::of_pattern(evidence))
    {
        let own = format!("{id}n{}", node.index());
        let name = format!(
            "{} {}.{}",
            joined(graph.labels(node)),
            number,
            node.index() + 1
        );
        let is_abstract = agreed(&evidence.nodes[node], |image| {
            image.property(keys::ABSTRACT)
        }) == Some("true");
        contents.push(json!({
            "id": own, "type": "Class", "name": name, "description": evidence.node_remark(node),
            "stereotype": stereotype(evidence.node_type(node)), "restrictedTo": natures, "isAbstract": is_abstract,
        }));
        let shape = json!({"id": format!("s{own}"), "type": "Rectangle", "x": x, "y": y, "width": width, "height": height});
        let class = reference(&own, "Class");
        views.push(json!({"id": format!("v{own}"), "type": "ClassView", "modelElement": class, "shape": shape}));
    }
    for ((number, edge), route) in graph.numbered_edges().zip(routes) {
        let own = format!("{id}e{}", number.index());
        let classes = [edge.source, edge.target].map(|end| format!("{id}n{}", end.index()));
        let link = link(evidence, number, &own, &classes);
        views.push(link_view(&link, &own, classes, route));
        contents.push(link);
    }
    let owner = reference(id, "Package");
    (
        json!({"id": id, "type": "Package", "name": name, "contents": contents}),
        json!({"id": format!("d{id}"), "type": "Diagram", "name": name, "owner": owner, "contents": views}),
    )
}

pub(in crate::export) fn write(
    out: &mut dyn Write,
    document: &PatternDocument<'_>,
) -> io::Result<()> {
    let patterns: Vec<_> = document
        .items
        .par_iter()
        .map(|item| package_and_diagram(document, item))
        .collect();
    write_project(
        out,
        "Patterns",
        patterns.into_iter().collect::<io::Result<_>>()?,
        document.caveat(),
    )
}

/// Visual Paradigm's importer drops a description, but keeps an assignment.
fn keep_descriptions(part: &mut Value) {
    if part["description"].is_string() {
        part["propertyAssignments"]["Leitmotif"] = part["description"].clone();
    }
    if let Some(contents) = part.get_mut("contents").and_then(Value::as_array_mut) {
        contents.iter_mut().for_each(keep_descriptions);
    }
}

pub(super) fn write_project(
    out: &mut dyn Write,
    name: &str,
    (mut packages, diagrams): (Vec<Value>, Vec<Value>),
    caveat: Option<String>,
) -> io::Result<()> {
    for package in &mut packages {
        keep_descriptions(package);
        if let Some(caveat) = &caveat {
            package["propertyAssignments"]["Leitmotif caveat"] = caveat.as_str().into();
        }
    }
    let id = id_of(&String::from_iter(
        packages.iter().filter_map(|package| package["id"].as_str()),
    ));
    let project = json!({
        "id": id, "type": "Project", "name": name, "description": caveat,
        "model": {"id": format!("m{id}"), "type": "Package", "name": name, "contents": packages,
            "propertyAssignments": {"Leitmotif format": "OntoUML JSON before version 1.0, as ontouml-js 0.4 reads it"}}, "diagrams": diagrams,
    });
    serde_json::to_writer_pretty(&mut *out, &project)?;
    writeln!(out)
}
