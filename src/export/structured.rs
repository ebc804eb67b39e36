//! Results as JSON and RON, which have the same fields. Each pattern takes one line.

use std::borrow::Cow;
use std::io::{self, Write};

use serde::Serialize;

use super::Format;
use super::listing::{Item, Setting};
use super::text::{TemplateResult, write_match, write_template};
use crate::graph::{EdgeId, Label, Model, ModelId, NodeId};
use crate::import::saved::{RESULT_FORMAT, RESULT_VERSION, SavedEdge, SavedNode, saved_parts};
use crate::matching::{Frequency, Occurrence};
use crate::mining::{Ending, Summary};

const MATCHES_FORMAT: &str = "leitmotif-matches";
const MATCHES_VERSION: u32 = 1;

#[derive(Serialize)]
struct PatternRecord<'a> {
    id: usize,
    nodes: Vec<SavedNode>,
    edges: Vec<SavedEdge>,
    directed: bool,
    support: usize,
    #[serde(skip_serializing_if = "Option::is_none")]
    frequency: Option<u128>,
    #[serde(skip_serializing_if = "Option::is_none")]
    frequency_exact: Option<bool>,
    #[serde(skip_serializing_if = "Option::is_none")]
    signature_only: Option<&'a [NodeId]>,
    #[serde(skip_serializing_if = "Option::is_none")]
    scores: Option<&'a [f64]>,
    #[serde(skip_serializing_if = "str::is_empty")]
    known: &'a str,
    #[serde(skip_serializing_if = "str::is_empty")]
    note: &'a str,
    #[serde(skip_serializing_if = "Option::is_none")]
    models: Option<Vec<HolderRecord<'a>>>,
}

#[derive(Serialize)]
struct HolderRecord<'a> {
    model: ModelId,
    name: &'a str,
    #[serde(skip_serializing_if = "Option::is_none")]
    frequency: Option<u128>,
    #[serde(skip_serializing_if = "Option::is_none")]
    frequency_exact: Option<bool>,
    #[serde(skip_serializing_if = "Option::is_none")]
    occurrences: Option<Vec<OccurrenceRecord<'a>>>,
}

#[derive(Serialize)]
struct OccurrenceRecord<'a> {
    nodes: Vec<ElementRecord<'a>>,
    edges: Vec<Cow<'a, str>>,
}

#[derive(Serialize)]
struct ElementRecord<'a> {
    id: Cow<'a, str>,
    name: Cow<'a, str>,
}

#[derive(Serialize)]
struct ModelRecord<'a> {
    name: &'a str,
    path: Cow<'a, str>,
}

fn holder_records<'a>(
    models: &'a [Model],
    holders: impl Iterator<Item = (ModelId, Option<Frequency>)>,
    occurrences: &[Vec<Occurrence>],
) -> Vec<HolderRecord<'a>> {
    let record = |(position, (id, frequency)): (usize, (ModelId, Option<Frequency>))| {
        let model: &Model = &models[id];
        let edge_id = |edge: &EdgeId| match model.details().edge_ids.get(edge.index()) {
            "" => edge.index().to_string().into(),
            id => id.into(),
        };
        let occurrence = |occurrence: &Occurrence| OccurrenceRecord {
            nodes: occurrence
                .nodes
                .iter()
                .map(|&node| ElementRecord {
                    id: model.node_id(node),
                    name: model.node_name(node),
                })
                .collect(),
            edges: occurrence.edges.iter().map(edge_id).collect(),
        };
        HolderRecord {
            model: id,
            name: model.name(),
            frequency: frequency.map(Frequency::count),
            frequency_exact: frequency.map(Frequency::is_exact),
            occurrences: occurrences
                .get(position)
                .map(|list| list.iter().map(occurrence).collect()),
        }
    };
    holders.enumerate().map(record).collect()
}

fn write_value(out: &mut dyn Write, format: Format, value: &impl Serialize) -> io::Result<()> {
    if format == Format::Json {
        return Ok(serde_json::to_writer(out, value)?);
    }
    let options =
        ron::Options::default().with_default_extension(ron::extensions::Extensions::IMPLICIT_SOME);
    out.write_all(
        options
            .to_string(value)
            .map_err(io::Error::other)?
            .as_bytes(),
    )
}

/// `before` is what separates the field from the one before it.
fn write_field(out: &mut dyn Write, format: Format, before: &str, name: &str) -> io::Result<()> {
    let quote = if format == Format::Json { "\"" } else { "" };
    write!(out, "{before}\n  {quote}{name}{quote}: ")
}

fn write_entry(
    out: &mut dyn Write,
    format: Format,
    name: &str,
    value: &impl Serialize,
) -> io::Result<()> {
    write_field(out, format, ",", name)?;
    write_value(out, format, value)
}

fn open_list(
    out: &mut dyn Write,
    format: Format,
    (kind, version): (&str, u32),
    list: &str,
) -> io::Result<()> {
    write_field(
        out,
        format,
        if format == Format::Json { "{" } else { "(" },
        "format",
    )?;
    write_value(out, format, &kind)?;
    write_entry(out, format, "version", &version)?;
    write_field(out, format, ",", list)?;
    write!(out, "[")
}

fn write_element(
    out: &mut dyn Write,
    format: Format,
    is_first: bool,
    value: &impl Serialize,
) -> io::Result<()> {
    write!(out, "{}\n    ", if is_first { "" } else { "," })?;
    write_value(out, format, value)
}

fn close(out: &mut dyn Write, format: Format, models: &[Model]) -> io::Result<()> {
    let records: Vec<_> = models
        .iter()
        .map(|model| ModelRecord {
            name: model.name(),
            path: model
                .path()
                .map(|path| path.to_string_lossy())
                .unwrap_or_default(),
        })
        .collect();
    write_entry(out, format, "models", &records)?;
    writeln!(out, "\n{}", if format == Format::Json { "}" } else { ")" })
}

pub(super) fn start(out: &mut dyn Write, format: Format) -> io::Result<()> {
    open_list(out, format, (RESULT_FORMAT, RESULT_VERSION), "patterns")
}

pub(super) fn write_found(
    out: &mut dyn Write,
    format: Format,
    Item {
        number,
        found,
        name,
        note,
    }: Item<'_>,
    setting: &Setting<'_>,
    is_first: bool,
) -> io::Result<()> {
    let (nodes, edges) = saved_parts(&found.pattern.graph());
    let holders = found
        .models
        .iter()
        .map(|holder| (holder.model, holder.frequency));
    let record = PatternRecord {
        id: number,
        nodes,
        edges,
        directed: found.pattern.is_directed(),
        support: found.support,
        known: name,
        note,
        scores: Some(found.scores()).filter(|scores| !scores.is_empty()),
        signature_only: Some(found.signature_only()).filter(|relations| !relations.is_empty()),
        frequency: found.frequency.map(Frequency::count),
        frequency_exact: found.frequency.map(Frequency::is_exact),
        models: setting
            .lists_models()
            .then(|| holder_records(setting.models, holders, &setting.occurrences(found))),
    };
    write_element(out, format, is_first, &record)
}

pub(super) fn finish(
    out: &mut dyn Write,
    format: Format,
    summary: &Summary,
    models: &[Model],
) -> io::Result<()> {
    write!(out, "\n  ]")?;
    write_entry(
        out,
        format,
        "complete",
        &(summary.ending == Ending::Complete),
    )?;
    write_entry(out, format, "ending", &summary.ending)?;
    if summary.approximate {
        write_entry(out, format, "approximate", &true)?;
    }
    write_entry(out, format, "support", &summary.support)?;
    write_entry(out, format, "measure", &summary.measure)?;
    write_entry(out, format, "max_nodes", &summary.max_nodes)?;
    write_entry(out, format, "notes", &summary.notes)?;
    close(out, format, models)
}

#[derive(Serialize)]
struct MatchRecord<'a> {
    id: usize,
    name: &'a str,
    /// In the text format.
    template: String,
    support: usize,
    frequency: u128,
    frequency_exact: bool,
    open_nodes: Vec<PlaceRecord>,
    open_edges: Vec<PlaceRecord>,
    models: Vec<HolderRecord<'a>>,
}

#[derive(Serialize)]
struct PlaceRecord {
    id: usize,
    labels: Vec<LabelRecord>,
}

#[derive(Serialize)]
struct LabelRecord {
    label: Label,
    models: usize,
}

fn place_records(places: &[Vec<(Label, usize)>]) -> Vec<PlaceRecord> {
    let filled = places
        .iter()
        .enumerate()
        .filter(|(_, labels)| !labels.is_empty());
    filled
        .map(|(id, labels)| PlaceRecord {
            id,
            labels: labels
                .iter()
                .map(|&(label, models)| LabelRecord { label, models })
                .collect(),
        })
        .collect()
}

/// `format` is text, JSON or RON.
pub(crate) fn write_matches_as(
    out: &mut dyn Write,
    format: Format,
    results: &[TemplateResult],
    setting: &Setting<'_>,
) -> io::Result<()> {
    if format == Format::Text {
        return (1..)
            .zip(results)
            .try_for_each(|(number, result)| write_match(out, number, result, setting));
    }
    open_list(out, format, (MATCHES_FORMAT, MATCHES_VERSION), "templates")?;
    for (id, result) in (1..).zip(results) {
        let (mut template, frequency) = (Vec::new(), result.matches.frequency());
        write_template(&mut template, id, &result.template)?;
        let holders = result
            .matches
            .per_model
            .iter()
            .map(|&(model, frequency)| (model, Some(frequency)));
        let record = MatchRecord {
            id,
            name: result.template.name(),
            template: String::from_utf8_lossy(&template).into_owned(),
            support: result.support,
            frequency: frequency.count(),
            frequency_exact: frequency.is_exact(),
            open_nodes: place_records(&result.filling.nodes),
            open_edges: place_records(&result.filling.edges),
            models: holder_records(setting.models, holders, &result.occurrences),
        };
        write_element(out, format, id == 1, &record)?;
    }
    write!(out, "\n  ]")?;
    write_entry(
        out,
        format,
        "complete",
        &results.iter().all(|result| result.matches.complete),
    )?;
    close(out, format, setting.models)
}
