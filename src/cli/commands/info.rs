//! `leitmotif info`

use std::collections::BTreeMap;
use std::io::{self, Write};
use std::path::Path;

use crate::cli::args::input::{InputArgs, collection_warnings, model_warnings};
use crate::cli::args::output::only_formats;
use crate::error::{Error, Result};
use rustc_hash::FxHashSet;
use serde_json::json;

use crate::cli::args::output::{OutputArgs, write_output};
use crate::cli::console;
use crate::cli::opened::Opened;
use crate::cli::status::Status;
use crate::export::Format;
use crate::graph::{Label, Model};
use crate::import::Loaded;
use crate::wording::counted;

#[derive(clap::Args)]
#[command(mut_arg("format", only_formats(&[Format::Text, Format::Json])), after_help = "Examples:\n  leitmotif info models/\n  leitmotif info own.json --format json"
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

/// For each model, the number of its lineage from 1, and whether it is the latest there.
fn places_in_lineages(loaded: &Loaded) -> Vec<(usize, bool)> {
    let mut places = vec![(0, false); loaded.models.len()];
    for (number, lineage) in (1..).zip(loaded.lineages()) {
        lineage
            .iter()
            .for_each(|&model| places[model] = (number, model == lineage[0]));
    }
    places
}

fn write_json(out: &mut dyn Write, loaded: &Loaded) -> io::Result<()> {
    let places = places_in_lineages(loaded);
    let describe = |(model, (lineage, is_latest)): (&Model, &(usize, bool))| {
        json!({ "name": model.name(),
            "title": model.title(),
            "lineage": lineage,
            "latest": is_latest,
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
        "models": loaded.models.iter().zip(&places).map(describe).collect::<Vec<_>>(),
        "errors": loaded.errors.iter().map(ToString::to_string).collect::<Vec<_>>(),
        "passed_over": loaded.passed_over.iter().map(|file| json!({"path": file.path().map(Path::to_string_lossy), "reason": file.message()})).collect::<Vec<_>>(),
        "copies": loaded.copies.iter().map(|group| group.iter().map(identify).collect()).collect::<Vec<Vec<_>>>(),
        "warnings": collection_warnings(loaded),
    });
    serde_json::to_writer_pretty(&mut *out, &report)?;
    writeln!(out)
}

fn write_text(out: &mut dyn Write, loaded: &Loaded) -> io::Result<()> {
    let mut shared = model_warnings(&loaded.models);
    shared.retain(|own| own.1.len() > 1);
    let is_shared = FxHashSet::from_iter(shared.iter().map(|own| own.0));
    let once = shared.iter().map(|(warning, all)| {
        format!(
            "warning for {}, such as {}: {warning}",
            counted(all.len(), "model"),
            all[0].title()
        )
    });
    let lines = loaded
        .models
        .iter()
        .flat_map(|model| model_lines(model, &is_shared))
        .chain(once)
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

/// Warnings that other models have too are left for the end.
fn model_lines(model: &Model, shared: &FxHashSet<&str>) -> Vec<String> {
    let size = size(model.graph().node_count(), model.graph().edges().len());
    let mut lines = vec![format!(
        "{}: {size} ({}, {})",
        model.title(),
        model.format(),
        shown(model.path())
    )];
    for skipped in model.lost_links() {
        let links = counted(skipped.count, "link");
        lines.push(format!("  skipped {links}: {}", skipped.reason));
    }
    for warning in model
        .warnings()
        .iter()
        .filter(|own| !shared.contains(own.as_str()))
    {
        lines.push(format!("  warning: {warning}"));
    }
    lines
}

/// Files that were passed over for the same kind of reason share a line, if there are more than a few.
fn passed_over_lines(files: &[Error]) -> Vec<String> {
    const FEW: usize = 3;
    let mut by_kind = BTreeMap::<&str, Vec<&Error>>::new();
    for file in files {
        let particulars = [" that starts with", " that was read from", ": ", "\"", " ("]
            .into_iter()
            .filter_map(|mark| file.cause().find(mark));
        by_kind
            .entry(&file.cause()[..particulars.min().unwrap_or(file.cause().len())])
            .or_default()
            .push(file);
    }
    let line = |file: &&Error| {
        format!(
            "passed over {}: {}",
            shown(file.path()),
            if crate::import::is_from_modeling_tool(file) {
                file.message()
            } else {
                file.cause().to_owned()
            }
        )
    };
    let lines = |all: Vec<&Error>| match all.len() {
        ..=FEW => Vec::from_iter(all.iter().map(line)),
        count => vec![format!(
            "{} (and {} like it)",
            line(&all[0]),
            counted(count - 1, "more file")
        )],
    };
    by_kind.into_values().flat_map(lines).collect()
}

/// Passed-over files, versions, copies and suggestions.
fn collection_lines(loaded: &Loaded) -> Vec<String> {
    let mut lines = passed_over_lines(&loaded.passed_over);
    lines.extend(loaded.versions_note());
    for lineage in loaded
        .lineages()
        .into_iter()
        .filter(|lineage| lineage.len() > 1)
    {
        lines.push(format!(
            "{} versions or forms of one model. The latest is {}; --latest keeps only that.",
            lineage.len(),
            loaded.models[lineage[0]].title()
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
