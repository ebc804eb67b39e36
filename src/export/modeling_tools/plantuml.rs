//! PlantUML, with a diagram for each pattern.

use std::io::{self, Write};

use super::archimate::is_element;
use super::evidence::PatternEvidence;
use super::plantuml_archimate::{arrow, element};
use crate::export::document::{PatternDocument, joined};
use crate::graph::Language;
use crate::pattern::Pattern;

/// Nearly any punctuation is markup or a directive somewhere in PlantUML, so it is written by its code.
fn plain(text: &str) -> String {
    let safe = |c: char| match c {
        _ if c.is_control() || matches!(c, '\u{2028}' | '\u{2029}') => " ".to_owned(),
        _ if c.is_ascii_punctuation() && c != ',' => format!("<U+{:04X}>", u32::from(c)),
        _ => c.to_string(),
    };
    Some(text.chars().map(safe).collect::<String>())
        .filter(|text| !text.trim().is_empty())
        .unwrap_or("<U+00A0>".into())
}

pub(in crate::export) fn write(
    out: &mut dyn Write,
    document: &PatternDocument<'_>,
) -> io::Result<()> {
    if let Some(caveat) = document.caveat().filter(|_| document.items.is_empty()) {
        writeln!(out, "@startuml\nrectangle \"{}\"\n@enduml", plain(&caveat))?;
    }
    let wants_archimate = match document.style.chosen {
        Some(chosen) => chosen == Language::ArchiMate,
        None => document
            .context
            .models
            .iter()
            .any(|model| model.language() == Language::ArchiMate),
    };
    for item in document.items {
        writeln!(out, "@startuml\ntitle {}", plain(&document.title(item)))?;
        if let Some(caveat) = document.caveat() {
            writeln!(out, "footer {}", plain(&caveat))?;
        }
        let is_archimate = |evidence: &PatternEvidence<'_>| {
            evidence
                .nodes
                .iter()
                .flat_map(|images| images.first())
                .any(|image| is_element(image.type_label()))
        };
        match wants_archimate
            .then(|| PatternEvidence::gather(document, item))
            .filter(is_archimate)
        {
            Some(evidence) => write_archimate(out, &evidence, &item.found.pattern),
            None => write_boxes(out, &item.found.pattern),
        }?;
        writeln!(out, "@enduml")?;
    }
    Ok(())
}

fn write_archimate(
    out: &mut dyn Write,
    evidence: &PatternEvidence<'_>,
    pattern: &Pattern,
) -> io::Result<()> {
    let graph = &evidence.graph;
    for node in graph.nodes() {
        writeln!(
            out,
            "{}",
            element(evidence, node, &plain(&joined(graph.labels(node))))
        )?;
    }
    for (id, edge) in graph.numbered_edges() {
        let (source, target, label) = (
            edge.source.index(),
            edge.target.index(),
            plain(edge.label.name()),
        );
        writeln!(
            out,
            "n{source} {} n{target} : {label}",
            arrow(evidence, id, !pattern.goes_either_way(edge.label))
        )?;
    }
    Ok(())
}

fn write_boxes(out: &mut dyn Write, pattern: &Pattern) -> io::Result<()> {
    let graph = pattern.graph();
    for node in graph.nodes() {
        writeln!(
            out,
            "rectangle \"{}\" as n{}",
            plain(&joined(graph.labels(node))),
            node.index()
        )?;
    }
    for edge in graph.edges() {
        let (source, target, label) = (
            edge.source.index(),
            edge.target.index(),
            plain(edge.label.name()),
        );
        match (!pattern.goes_either_way(edge.label), edge.label.name()) {
            (true, "Generalization" | "Specialization") => {
                writeln!(out, "n{target} <|-- n{source}")
            }
            (true, _) if edge.label.base() == "Generalization" => {
                writeln!(out, "n{target} <|-- n{source} : {label}")
            }
            (true, _) => writeln!(out, "n{source} --> n{target} : {label}"),
            (false, _) => writeln!(out, "n{source} -- n{target} : {label}"),
        }?;
    }
    Ok(())
}
