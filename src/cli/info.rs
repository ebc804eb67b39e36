//! `leitmotif info`

use std::collections::BTreeMap;
use std::io::{self, Write};
use std::path::Path;

use serde_json::json;

use super::input::{InputArgs, advice};
use super::output::{OutputArgs, deliver};
use super::{Status, console};
use crate::error::Result;
use crate::export::Format;
use crate::graph::{Label, Model};
use crate::import::Loaded;
use crate::wording::counted;

#[derive(clap::Args)]
#[command(
    after_help = "Examples:\n  leitmotif info models/\n  leitmotif info bank.json --format json"
)]
pub(super) struct InfoArgs {
    #[command(flatten)]
    input: InputArgs,
    #[command(flatten)]
    output: OutputArgs,
}

pub(super) fn run(args: &InfoArgs) -> Result<Status> {
    let format = args
        .output
        .format_among(&[Format::Text, Format::Json], "text or json")?;
    let loaded = args.input.load_quietly();
    loaded.errors.iter().for_each(console::error);
    if loaded.models.is_empty() && loaded.errors.is_empty() {
        console::error(loaded.why_empty());
    }
    deliver(args.output.output.as_deref(), &[&loaded.files], |out| {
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
        "warnings": loaded.suggestions.iter().map(advice).collect::<Vec<_>>(),
    });
    serde_json::to_writer_pretty(&mut *out, &report)?;
    writeln!(out)
}

fn write_text(out: &mut dyn Write, loaded: &Loaded) -> io::Result<()> {
    let mut line = |text: String| writeln!(out, "{}", console::printable(&text));
    let size = |nodes: usize, edges: usize| {
        format!("{}, {}", counted(nodes, "node"), counted(edges, "edge"))
    };
    for model in &loaded.models {
        let path = model
            .path()
            .map(|path| path.display().to_string())
            .unwrap_or_default();
        line(format!(
            "{}: {} ({}, {path})",
            model.name(),
            size(model.graph().node_count(), model.graph().edges().len()),
            model.format()
        ))?;
        model.data().skipped.iter().try_for_each(|skipped| {
            line(format!(
                "  skipped {}: {}",
                counted(skipped.count, "link"),
                skipped.reason
            ))
        })?;
        model
            .warnings()
            .iter()
            .try_for_each(|warning| line(format!("  warning: {warning}")))?;
    }
    loaded.passed_over.iter().try_for_each(|file| {
        line(format!(
            "passed over {}: {}",
            file.path().unwrap_or(Path::new("")).display(),
            file.cause()
        ))
    })?;
    for group in &loaded.copies {
        let places: Vec<String> = group
            .iter()
            .map(|model| {
                format!(
                    "{} ({})",
                    model.name(),
                    model.path().unwrap_or(Path::new("")).display()
                )
            })
            .collect();
        line(format!(
            "{} copies of one another: {}",
            group.len(),
            places.join(", ")
        ))?;
    }
    loaded
        .suggestions
        .iter()
        .try_for_each(|suggestion| line(format!("warning: {}", advice(suggestion))))?;
    let graphs = || loaded.models.iter().map(Model::graph);
    line(format!(
        "\n{}: {}",
        counted(loaded.models.len(), "model"),
        size(
            graphs().map(|graph| graph.node_count()).sum(),
            graphs().map(|graph| graph.edges().len()).sum()
        )
    ))?;
    for (what, counts) in [
        (
            "Node",
            histogram(graphs().flat_map(|graph| graph.node_labels()).copied()),
        ),
        (
            "Edge",
            histogram(graphs().flat_map(|graph| graph.edge_labels())),
        ),
    ] {
        let mut counts: Vec<(Label, usize)> = counts.into_iter().collect();
        counts.sort_by_key(|entry| std::cmp::Reverse(entry.1));
        line(format!(
            "{what} labels: {}",
            counts
                .iter()
                .map(|(label, count)| format!("{label} {count}"))
                .collect::<Vec<_>>()
                .join(", ")
        ))?;
    }
    Ok(())
}
