//! `leitmotif info`

use std::collections::BTreeMap;
use std::io::{self, Write};
use std::path::Path;

use serde_json::json;

use crate::cli::args::input::{InputArgs, collection_warnings};
use crate::cli::args::output::{OutputArgs, write_output};
use crate::cli::console;
use crate::cli::opened::Opened;
use crate::cli::status::Status;
use crate::error::Result;
use crate::export::Format;
use crate::graph::{Label, Model};
use crate::import::Loaded;
use crate::wording::counted;

#[derive(clap::Args)]
#[command(
    after_help = "Examples:\n  leitmotif info models/\n  leitmotif info bank.json --format json"
)]
pub(in crate::cli) struct InfoArgs {
    #[command(flatten)]
    input: InputArgs,
    #[command(flatten)]
    output: OutputArgs,
}

pub(in crate::cli) fn run(args: &InfoArgs) -> Result<Status> {
    let format = args
        .output
        .format_among(&[Format::Text, Format::Json], "text or json")?;
    let loaded = Opened::of(&args.input)?.into_ticked();
    loaded.errors.iter().for_each(console::error);
    if loaded.models.is_empty() && loaded.errors.is_empty() {
        console::error(loaded.why_empty());
    }
    write_output(args.output.output.as_deref(), &[&loaded.files], |out| {
        if format == Format::Json {
            write_json(out, &loaded)
        } else {
            write_text(out, &loaded)
        }
    })?;
    Ok(if loaded.errors.is_empty() && !loaded.models.is_empty() {
        Status::Complete
    } else {
        Status::BadInput
    })
}

fn histogram(labels: impl Iterator<Item = Label>) -> BTreeMap<Label, usize> {
    let mut counts = BTreeMap::new();
    labels.for_each(|label| *counts.entry(label).or_default() += 1);
    counts
}

fn write_json(out: &mut dyn Write, loaded: &Loaded) -> io::Result<()> {
    let describe = |model: &Model| {
        json!({
            "name": model.name(),
            "path": model.path().map(|path| path.to_string_lossy()),
            "format": model.format(),
            "nodes": model.graph().node_count(),
            "edges": model.graph().edges().len(),
            "undirected": model.is_undirected(),
            "skipped": model.skipped(),
            "skipped_reasons": model.data().skipped,
            "node_labels": histogram(model.graph().node_labels().iter().copied()),
            "edge_labels": histogram(model.graph().edge_labels()),
            "warnings": model.warnings(),
        })
    };
    let identify = |model: &Model| json!({"name": model.name(), "path": model.path().map(Path::to_string_lossy)});
    let report = json!({
        "version": 1,
        "models": loaded.models.iter().map(describe).collect::<Vec<_>>(),
        "errors": loaded.errors.iter().map(ToString::to_string).collect::<Vec<_>>(),
        "passed_over": loaded.passed_over.iter().map(|file| json!({"path": file.path().map(Path::to_string_lossy), "reason": file.message()})).collect::<Vec<_>>(),
        "copies": loaded.copies.iter().map(|group| group.iter().map(identify).collect()).collect::<Vec<Vec<_>>>(),
        "warnings": collection_warnings(loaded),
    });
    serde_json::to_writer_pretty(&mut *out, &report)?;
    writeln!(out)
}

fn write_text(out: &mut dyn Write, loaded: &Loaded) -> io::Result<()> {
    let lines = loaded
        .models
        .iter()
        .flat_map(model_lines)
        .chain(collection_lines(loaded))
        .chain(total_lines(&loaded.models));
    for line in lines {
        writeln!(out, "{}", console::printable(&line))?;
    }
    Ok(())
}

fn size(nodes: usize, edges: usize) -> String {
    format!("{}, {}", counted(nodes, "node"), counted(edges, "edge"))
}

fn shown(path: Option<&Path>) -> std::path::Display<'_> {
    path.unwrap_or(Path::new("")).display()
}

fn model_lines(model: &Model) -> Vec<String> {
    let size = size(model.graph().node_count(), model.graph().edges().len());
    let mut lines = vec![format!(
        "{}: {size} ({}, {})",
        model.name(),
        model.format(),
        shown(model.path())
    )];
    for skipped in &model.data().skipped {
        let links = counted(skipped.count, "link");
        lines.push(format!("  skipped {links}: {}", skipped.reason));
    }
    for warning in model.warnings() {
        lines.push(format!("  warning: {warning}"));
    }
    lines
}

/// Passed-over files, copies and suggestions.
fn collection_lines(loaded: &Loaded) -> Vec<String> {
    let mut lines = Vec::new();
    for file in &loaded.passed_over {
        lines.push(format!(
            "passed over {}: {}",
            shown(file.path()),
            file.cause()
        ));
    }
    for group in &loaded.copies {
        let places: Vec<String> = group
            .iter()
            .map(|model| format!("{} ({})", model.name(), shown(model.path())))
            .collect();
        lines.push(format!(
            "{} copies of one another: {}",
            group.len(),
            places.join(", ")
        ));
    }
    for warning in collection_warnings(loaded) {
        lines.push(format!("warning: {warning}"));
    }
    lines
}

fn total_lines(models: &[Model]) -> [String; 3] {
    let graphs = || models.iter().map(Model::graph);
    let size = size(
        graphs().map(|graph| graph.node_count()).sum(),
        graphs().map(|graph| graph.edges().len()).sum(),
    );
    let node_labels = graphs().flat_map(|graph| graph.node_labels()).copied();
    let edge_labels = graphs().flat_map(|graph| graph.edge_labels());
    [
        format!("\n{}: {size}", counted(models.len(), Model::noun(models))),
        format!("Node labels: {}", commonest_first(node_labels)),
        format!("Edge labels: {}", commonest_first(edge_labels)),
    ]
}

/// "role 12, kind 5".
fn commonest_first(labels: impl Iterator<Item = Label>) -> String {
    let mut counts: Vec<(Label, usize)> = histogram(labels).into_iter().collect();
    counts.sort_by_key(|entry| std::cmp::Reverse(entry.1));
    let entries: Vec<String> = counts
        .iter()
        .map(|(label, count)| format!("{label} {count}"))
        .collect();
    entries.join(", ")
}
