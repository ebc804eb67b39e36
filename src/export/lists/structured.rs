//! Results as JSON and RON, which have the same fields. Each pattern takes one line.

use std::borrow::Cow;
use std::io::{self, Write};

use serde::Serialize;

use super::templates::write_template;
use super::text::TemplateResult;
use crate::export::document::{ExportContext, Item};
use crate::graph::{EdgeId, Label, Model, ModelId, NodeId};
use crate::import::saved::{RESULT_FORMAT, RESULT_VERSION, SavedEdge, SavedNode, saved_parts};
use crate::matching::{Frequency, Occurrence};
use crate::mining::{Ending, Summary};

const MATCHES_FORMAT: &str = "leitmotif-matches";
const MATCHES_VERSION: u32 = 1;

#[derive(Clone, Copy)]
pub(super) enum Syntax {
    Json,
    Ron,
}

impl Syntax {
    /// What opens and closes a record.
    fn brackets(self) -> [&'static str; 2] {
        match self {
            Self::Json => ["{", "}"],
            Self::Ron => ["(", ")"],
        }
    }

    /// What stands around a field's name.
    fn name_quote(self) -> &'static str {
        match self {
            Self::Json => "\"",
            Self::Ron => "",
        }
    }

    fn write_value(self, out: &mut dyn Write, value: &impl Serialize) -> io::Result<()> {
        match self {
            Self::Json => Ok(serde_json::to_writer(out, value)?),
            Self::Ron => {
                let options = ron::Options::default()
                    .with_default_extension(ron::extensions::Extensions::IMPLICIT_SOME);
                // Without its type, RON's serializer is compiled once, and not for each field.
                let value: &dyn erased_serde::Serialize = value;
                let text = options.to_string(value).map_err(io::Error::other)?;
                out.write_all(text.as_bytes())
            }
        }
    }
}

#[derive(Serialize)]
struct PatternRecord<'a> {
    id: usize,
    nodes: Vec<SavedNode>,
    edges: Vec<SavedEdge>,
    directed: bool,
    /// The labels of the edges that have no direction, though others have.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    either_way: Vec<Label>,
    /// Of a highlight.
    #[serde(skip_serializing_if = "Option::is_none")]
    sentence: Option<&'a str>,
    #[serde(skip_serializing_if = "Option::is_none")]
    reason: Option<&'a str>,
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
    /// For each path, the ids of the relations along it.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    routes: Vec<Vec<Cow<'a, str>>>,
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
            routes: occurrence
                .routes
                .iter()
                .map(|route| route.iter().map(edge_id).collect())
                .collect(),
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

/// `before` is what separates the field from the one before it.
fn write_field(out: &mut dyn Write, syntax: Syntax, before: &str, name: &str) -> io::Result<()> {
    let quote = syntax.name_quote();
    write!(out, "{before}\n  {quote}{name}{quote}: ")
}

fn write_entry(
    out: &mut dyn Write,
    syntax: Syntax,
    name: &str,
    value: &impl Serialize,
) -> io::Result<()> {
    write_field(out, syntax, ",", name)?;
    syntax.write_value(out, value)
}

fn open_list(
    out: &mut dyn Write,
    syntax: Syntax,
    (kind, version): (&str, u32),
    list: &str,
) -> io::Result<()> {
    write_field(out, syntax, syntax.brackets()[0], "format")?;
    syntax.write_value(out, &kind)?;
    write_entry(out, syntax, "version", &version)?;
    write_field(out, syntax, ",", list)?;
    write!(out, "[")
}

fn write_element(
    out: &mut dyn Write,
    syntax: Syntax,
    is_first: bool,
    value: &impl Serialize,
) -> io::Result<()> {
    write!(out, "{}\n    ", if is_first { "" } else { "," })?;
    syntax.write_value(out, value)
}

fn close(out: &mut dyn Write, syntax: Syntax, models: &[Model]) -> io::Result<()> {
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
    write_entry(out, syntax, "models", &records)?;
    writeln!(out, "\n{}", syntax.brackets()[1])
}

pub(super) fn start(out: &mut dyn Write, syntax: Syntax) -> io::Result<()> {
    open_list(out, syntax, (RESULT_FORMAT, RESULT_VERSION), "patterns")
}

pub(super) fn write_found(
    out: &mut dyn Write,
    syntax: Syntax,
    Item {
        number,
        found,
        name,
        note,
        highlight,
    }: Item<'_>,
    context: &ExportContext<'_>,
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
        either_way: found.pattern.either_way(),
        support: found.support,
        known: name,
        sentence: highlight.map(|own| own.sentence.as_str()),
        reason: highlight.map(|own| own.reason.as_str()),
        note,
        scores: Some(found.scores()).filter(|scores| !scores.is_empty()),
        signature_only: Some(found.signature_only()).filter(|relations| !relations.is_empty()),
        frequency: found.frequency.map(Frequency::count),
        frequency_exact: found.frequency.map(Frequency::is_exact),
        models: context
            .lists_models()
            .then(|| holder_records(context.models, holders, &context.occurrences(found))),
    };
    write_element(out, syntax, is_first, &record)
}

pub(super) fn finish(
    out: &mut dyn Write,
    syntax: Syntax,
    summary: &Summary,
    models: &[Model],
) -> io::Result<()> {
    write!(out, "\n  ]")?;
    write_entry(
        out,
        syntax,
        "complete",
        &(summary.ending == Ending::Complete),
    )?;
    write_entry(out, syntax, "ending", &summary.ending)?;
    if summary.approximate {
        write_entry(out, syntax, "approximate", &true)?;
    }
    write_entry(out, syntax, "support", &summary.support)?;
    write_entry(out, syntax, "measure", &summary.measure)?;
    write_entry(out, syntax, "max_nodes", &summary.max_nodes)?;
    write_entry(out, syntax, "notes", &summary.notes)?;
    close(out, syntax, models)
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

pub(super) fn write_matches(
    out: &mut dyn Write,
    syntax: Syntax,
    results: &[TemplateResult],
    context: &ExportContext<'_>,
) -> io::Result<()> {
    open_list(out, syntax, (MATCHES_FORMAT, MATCHES_VERSION), "templates")?;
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
            models: holder_records(context.models, holders, &result.occurrences),
        };
        write_element(out, syntax, id == 1, &record)?;
    }
    write!(out, "\n  ]")?;
    write_entry(
        out,
        syntax,
        "complete",
        &results.iter().all(|result| result.matches.complete),
    )?;
    close(out, syntax, context.models)
}
