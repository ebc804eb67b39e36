//! The Open Group's exchange format for ArchiMate, with a view for each pattern.

use std::io::{self, Write};

use rayon::prelude::*;

use super::archimate;
use super::evidence::{PatternEvidence, agreed, details_of};
use super::ids::id_of;
use super::layout::PatternLayout;
use crate::export::document::{Item, PatternDocument, joined};
use crate::export::xml::escaped;
use crate::graph::{EdgeId, Label, NodeId, keys};

/// The pattern cannot be said in ArchiMate.
fn foreign(label: Label, what: &str) -> io::Error {
    io::Error::new(
        io::ErrorKind::Unsupported,
        format!("“{label}” is not a type of ArchiMate {what}"),
    )
}

fn tagged(tag: &str, text: Option<String>) -> String {
    text.map(|text| format!("<{tag}>{}</{tag}>", escaped(&text)))
        .unwrap_or_default()
}

fn element(evidence: &PatternEvidence<'_>, node: NodeId, id: &str) -> io::Result<String> {
    let label = evidence.node_type(node);
    let kind = match label.base() {
        _ if !archimate::is_element(label) => return Err(foreign(label, "element")),
        "Junction"
            if evidence.nodes[node]
                .first()
                .is_some_and(|image| image.is_or_junction()) =>
        {
            "OrJunction"
        }
        "Junction" => "AndJunction",
        other => other,
    };
    let name = tagged("name", Some(joined(evidence.graph.labels(node))));
    let remark = tagged("documentation", evidence.node_remark(node));
    Ok(format!(
        r#"<element identifier="{id}" xsi:type="{kind}">{name}{remark}</element>"#
    ))
}

fn relationship(
    evidence: &PatternEvidence<'_>,
    edge: EdgeId,
    id: &str,
    ends: &str,
) -> io::Result<String> {
    let (label, own) = (evidence.edge_type(edge), evidence.graph.edges()[edge].label);
    let property = |key: &str| agreed(&evidence.edges[edge], |image| image.property(key));
    let attribute = match label.base() {
        _ if !archimate::is_relationship(label) => return Err(foreign(label, "relationship")),
        // Without the attribute, tools take it for Write.
        "Access" => Some(match evidence.access(edge) {
            Some("read") => ("accessType", "Read"),
            Some("write") => ("accessType", "Write"),
            Some(_) => ("accessType", "ReadWrite"),
            None => ("accessType", "Access"),
        }),
        "Association" => property(keys::DIRECTED)
            .filter(|&value| value == "true")
            .map(|value| ("isDirected", value)),
        "Influence" => property(keys::STRENGTH).map(|value| ("modifier", value)),
        _ => None,
    };
    let attribute = attribute
        .map(|(key, value)| format!(r#" {key}="{}""#, escaped(value)))
        .unwrap_or_default();
    let says_more = own.base() != label.base()
        || details_of(own)
            .any(|detail| !matches!(detail, "read" | "write" | "read-write" | "unspecified"));
    let name = tagged("name", says_more.then(|| own.to_string()));
    let (kind, remark) = (
        label.base(),
        tagged("documentation", evidence.edge_remark(edge)),
    );
    Ok(format!(
        r#"<relationship identifier="{id}" {ends} xsi:type="{kind}"{attribute}>{name}{remark}</relationship>"#
    ))
}

/// One pattern's elements, relationships and view. A pattern keeps its elements' ids from one export to the next.
fn sections(document: &PatternDocument<'_>, item: &Item<'_>) -> io::Result<[Vec<u8>; 3]> {
    let (evidence, title) = (
        PatternEvidence::gather(document, item),
        document.title(item),
    );
    evidence.check(item)?;
    let layout = PatternLayout::new(&evidence.graph, document.style);
    let [elements, relationships, _] = sections_with_id(&evidence, &layout, "", "")?;
    let id = id_of(&String::from_utf8_lossy(
        &[elements, relationships].concat(),
    ));
    sections_with_id(&evidence, &layout, &title, &id)
}

fn sections_with_id(
    evidence: &PatternEvidence<'_>,
    PatternLayout { boxes, routes }: &PatternLayout,
    title: &str,
    id: &str,
) -> io::Result<[Vec<u8>; 3]> {
    let [mut elements, mut relationships, mut view] = [Vec::new(), Vec::new(), Vec::new()];
    // Archi passes over a view whose id it knows, so one with another title needs another.
    let view_id = id_of(&format!("{id}{title}"));

    writeln!(
        view,
        r#"    <view identifier="{view_id}" xsi:type="Diagram">{}"#,
        tagged("name", Some(title.to_owned()))
    )?;
    for (node, [x, y, w, h]) in evidence.graph.nodes().zip(boxes) {
        let own = format!("{id}n{}", node.index());
        writeln!(elements, "    {}", element(evidence, node, &own)?)?;
        let place = format!(r#"x="{x}" y="{y}" w="{w}" h="{h}""#);
        writeln!(
            view,
            r#"      <node identifier="{view_id}n{}" elementRef="{own}" xsi:type="Element" {place}/>"#,
            node.index()
        )?;
    }
    for ((number, edge), route) in evidence.graph.numbered_edges().zip(routes) {
        let (own, source, target) = (
            format!("{id}e{}", number.index()),
            edge.source.index(),
            edge.target.index(),
        );
        let ends = |owner: &str| format!(r#"source="{owner}n{source}" target="{owner}n{target}""#);
        writeln!(
            relationships,
            "    {}",
            relationship(evidence, number, &own, &ends(id))?
        )?;
        let inner = route.iter().take(route.len().saturating_sub(1)).skip(1);
        let bends: String = inner
            .map(|[x, y]| format!(r#"<bendpoint x="{x}" y="{y}"/>"#))
            .collect();
        let start = format!(
            r#"<connection identifier="{view_id}e{}" relationshipRef="{own}" xsi:type="Relationship""#,
            number.index()
        );
        writeln!(
            view,
            "      {start} {}>{bends}</connection>",
            ends(&view_id)
        )?;
    }
    writeln!(view, "    </view>")?;
    Ok([elements, relationships, view])
}

pub(in crate::export) fn write(
    out: &mut dyn Write,
    document: &PatternDocument<'_>,
) -> io::Result<()> {
    let patterns: Vec<_> = document
        .items
        .par_iter()
        .map(|item| sections(document, item))
        .collect();
    let patterns = patterns.into_iter().collect::<io::Result<Vec<_>>>()?;
    let id = id_of(&String::from_utf8_lossy(&patterns.as_flattened().concat()));
    writeln!(out, r#"<?xml version="1.0" encoding="UTF-8"?>"#)?;
    write!(
        out,
        r#"<model xmlns="http://www.opengroup.org/xsd/archimate/3.0/" "#
    )?;
    writeln!(
        out,
        r#"xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" identifier="{id}">"#
    )?;
    writeln!(out, "  <name>Patterns</name>")?;
    if let Some(caveat) = document.caveat() {
        writeln!(out, "  <documentation>{caveat}</documentation>")?;
    }
    let tags = [
        ("<elements>", "</elements>"),
        ("<relationships>", "</relationships>"),
        ("<views><diagrams>", "</diagrams></views>"),
    ];
    for (section, (start, end)) in tags.into_iter().enumerate() {
        let content: Vec<u8> = patterns
            .iter()
            .flat_map(|pattern| &pattern[section])
            .copied()
            .collect();
        if !content.is_empty() {
            writeln!(
                out,
                "  {start}\n{}  {end}",
                String::from_utf8_lossy(&content)
            )?;
        }
    }
    writeln!(out, "</model>")
}
