//! Graphviz, with a cluster for each pattern.

use std::io::{self, Write};

use crate::export::document::{PatternDocument, joined};

/// Graphviz reads entities and backslash escapes even inside quotes.
fn quoted(text: &str) -> String {
    let text = text
        .replace('\\', r"\\")
        .replace('"', "\\\"")
        .replace('&', "&amp;")
        .replace('\n', r"\n");
    format!("\"{}\"", text.replace(char::is_control, " "))
}

pub(in crate::export) fn write(
    out: &mut dyn Write,
    document: &PatternDocument<'_>,
) -> io::Result<()> {
    writeln!(out, "digraph patterns {{\n  node [shape=box];")?;
    if let Some(caveat) = document.caveat() {
        writeln!(out, "  label={};", quoted(&caveat))?;
    }
    for item in document.items {
        let (number, graph) = (item.number, item.found.pattern.graph());
        writeln!(
            out,
            "  subgraph cluster_{number} {{\n    label={};",
            quoted(&document.title(item))
        )?;
        for node in graph.nodes() {
            writeln!(
                out,
                "    p{number}n{} [label={}];",
                node.index(),
                quoted(&joined(graph.labels(node)))
            )?;
        }
        for edge in graph.edges() {
            let direction = if item.found.pattern.goes_either_way(edge.label) {
                ", dir=none"
            } else {
                ""
            };
            let (source, target, label) = (
                edge.source.index(),
                edge.target.index(),
                quoted(edge.label.name()),
            );
            writeln!(
                out,
                "    p{number}n{source} -> p{number}n{target} [label={label}{direction}];"
            )?;
        }
        writeln!(out, "  }}")?;
    }
    writeln!(out, "}}")
}
