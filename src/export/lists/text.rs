//! Patterns, templates and matches in the text format.

use std::io::{self, Write};

use super::templates::write_template;
use crate::export::document::{ExportContext, Item};
use crate::graph::{Graph, Label, Model, ModelId, NodeId};
use crate::import::quoted;
use crate::insight::Counting;
use crate::matching::{Filling, Frequency, Locator, Matches, Occurrence};
use crate::mining::Summary;
use crate::pattern::Template;
use crate::stop::Stop;

const RULE: &str = "----------\n";

/// Results run to millions of lines, which `write!` is too slow for.
#[inline]
fn push_number(out: &mut Vec<u8>, number: usize) {
    let digit = |number: usize| b'0' + (number % 10) as u8;
    match number {
        0..10 => out.push(digit(number)),
        10..100 => out.extend_from_slice(&[digit(number / 10), digit(number)]),
        _ => push_long_number(out, number),
    }
}

fn push_long_number(out: &mut Vec<u8>, number: usize) {
    push_number(out, number / 10);
    push_number(out, number % 10);
}

#[inline]
fn push_label(out: &mut Vec<u8>, label: Label) {
    match label.name().as_bytes() {
        &[letter] if letter.is_ascii_alphanumeric() => out.extend_from_slice(&[b' ', letter]),
        name => {
            out.push(b' ');
            if !name.is_empty() && name.iter().all(u8::is_ascii_alphanumeric) {
                out.extend_from_slice(name);
            } else {
                out.extend_from_slice(quoted(label.name()).as_bytes());
            }
        }
    }
}

/// The `v`, `r` and `e` lines of a conceptual graph. A relation that lacks an argument is written as a node.
pub(in crate::export) fn push_conceptual(
    out: &mut Vec<u8>,
    graph: &Graph,
    push_id: impl Fn(&mut Vec<u8>, NodeId),
) {
    let arguments = graph.arguments();
    let is_whole = |node: NodeId| {
        let in_order = arguments[node]
            .iter()
            .enumerate()
            .all(|(position, argument)| argument.0 == position);
        let edges = graph
            .edges()
            .iter()
            .filter(|edge| edge.source == node || edge.target == node)
            .count();
        !arguments[node].is_empty()
            && in_order
            && graph.labels(node).len() == 1
            && edges == arguments[node].len()
    };
    let whole: Vec<bool> = graph.nodes().map(is_whole).collect();
    push_lines(out, graph, &push_id, |node| !whole[node]);
    for relation in graph.nodes().filter(|&node| whole[node]) {
        out.push(b'r');
        push_label(out, graph.labels(relation)[0]);
        for &(_, argument) in &arguments[relation] {
            out.push(b' ');
            push_id(out, argument);
        }
        out.push(b'\n');
    }
}

/// The `v` and `e` lines.
pub(in crate::export) fn push_graph(
    out: &mut Vec<u8>,
    graph: &Graph,
    push_id: impl Fn(&mut Vec<u8>, NodeId),
) {
    push_lines(out, graph, &push_id, |_| true);
}

fn push_lines(
    out: &mut Vec<u8>,
    graph: &Graph,
    push_id: &impl Fn(&mut Vec<u8>, NodeId),
    is_written: impl Fn(NodeId) -> bool,
) {
    for node in graph.nodes().filter(|&node| is_written(node)) {
        out.extend_from_slice(b"v ");
        push_id(out, node);
        graph
            .labels(node)
            .iter()
            .for_each(|&label| push_label(out, label));
        out.push(b'\n');
    }
    for edge in graph.edges().iter().filter(|edge| is_written(edge.source)) {
        out.extend_from_slice(b"e ");
        push_id(out, edge.source);
        out.push(b' ');
        push_id(out, edge.target);
        push_label(out, edge.label);
        out.push(b'\n');
    }
}

pub(super) fn write_found(
    out: &mut Vec<u8>,
    Item {
        number,
        found,
        name,
        note,
        highlight,
    }: Item<'_>,
    context: &ExportContext<'_>,
) -> io::Result<()> {
    out.extend_from_slice(b"t # ");
    push_number(out, number);
    out.push(b'\n');
    let push = if found.pattern.is_conceptual() {
        push_conceptual
    } else {
        push_graph
    };
    push(
        out,
        &found.pattern.graph(),
        |out: &mut Vec<u8>, node: NodeId| push_number(out, node.index()),
    );
    out.extend_from_slice(b"s ");
    push_number(out, found.support);
    out.push(b'\n');
    if let Some(frequency) = found.frequency {
        writeln!(out, "f {frequency}")?;
    }
    let (sentence, reason) =
        highlight.map_or(("", ""), |own| (own.sentence.as_str(), own.reason.as_str()));
    for (key, text) in [
        ("known", name),
        ("sentence", sentence),
        ("reason", reason),
        ("note", note),
    ]
    .into_iter()
    .filter(|entry| !entry.1.is_empty())
    {
        writeln!(out, "x {key} {}", quoted(text))?;
    }
    if !found.scores().is_empty() {
        write!(out, "w")?;
        found
            .scores()
            .iter()
            .try_for_each(|score| write!(out, " {score}"))?;
        writeln!(out)?;
    }
    if !found.signature_only().is_empty() {
        writeln!(
            out,
            "x signature-only{}",
            found
                .signature_only()
                .iter()
                .map(|node| format!(" {}", node.index()))
                .collect::<String>()
        )?;
    }
    if context.lists_models() {
        let holders = found
            .models
            .iter()
            .map(|holder| (holder.model, holder.frequency));
        write_holders(out, context.models, holders, &context.occurrences(found))?;
    }
    out.write_all(RULE.as_bytes())
}

pub(in crate::export) fn finish(out: &mut dyn Write, summary: &Summary) -> io::Result<()> {
    if summary.approximate {
        writeln!(
            out,
            "# approximate: there may be extra patterns, and scores may be too high"
        )?;
    }
    if !summary.is_complete() {
        writeln!(out, "# incomplete: {}", summary.why_incomplete())?;
    }
    Ok(())
}

/// An `m` line for each model, and under it an `o` line for each occurrence.
fn write_holders(
    out: &mut dyn Write,
    models: &[Model],
    holders: impl Iterator<Item = (ModelId, Option<Frequency>)>,
    occurrences: &[Vec<Occurrence>],
) -> io::Result<()> {
    for (position, (id, frequency)) in holders.enumerate() {
        let model = &models[id];
        writeln!(
            out,
            "m {} {}{}",
            id.index(),
            quoted(model.shown_name()),
            frequency
                .map(|frequency| format!(" {frequency}"))
                .unwrap_or_default()
        )?;
        for occurrence in occurrences.get(position).into_iter().flatten() {
            write!(out, "o")?;
            for &node in &occurrence.nodes {
                let (id, name) = (model.node_id(node), model.node_name(node));
                write!(out, " {}", quoted(&id))?;
                if name != id {
                    write!(out, "={}", quoted(&name))?;
                }
            }
            writeln!(out)?;
            for (path, route) in occurrence.routes.iter().enumerate() {
                let inner = model.graph().inner_nodes(route, &occurrence.nodes);
                let names: String = inner
                    .map(|node| format!(" {}", quoted(&model.node_name(node))))
                    .collect();
                writeln!(out, "x via {path}{names}")?;
            }
        }
    }
    Ok(())
}

/// What `match` found out about one template.
pub(crate) struct TemplateResult {
    pub template: Template,
    pub matches: Matches,
    pub support: usize,
    /// Empty for places that are not open.
    pub filling: Filling,
    /// For each model of `matches`, or none.
    pub occurrences: Vec<Vec<Occurrence>>,
}

impl TemplateResult {
    /// With up to `limit` occurrences in each model.
    pub(crate) fn of(
        template: Template,
        locator: &Locator,
        counting: Counting,
        limit: Option<usize>,
        stop: &Stop,
    ) -> crate::Result<Self> {
        let (support, mut matches) = counting.figures(locator, &template, stop)?;
        let models: Vec<ModelId> = matches.per_model.iter().map(|entry| entry.0).collect();
        let filling = locator.open_filling(&template, &models, stop)?;
        let occurrences = limit.map_or(Ok(Vec::new()), |limit| {
            locator.occurrences_in(&template, models, limit, stop)
        })?;
        matches.complete &= !stop.is_stopped();
        Ok(Self {
            template,
            matches,
            support,
            filling,
            occurrences,
        })
    }
}

pub(super) fn write_match(
    out: &mut dyn Write,
    number: usize,
    result: &TemplateResult,
    context: &ExportContext<'_>,
) -> io::Result<()> {
    write_template(out, number, &result.template)?;
    writeln!(
        out,
        "s {}\nf {}",
        result.support,
        result.matches.frequency()
    )?;
    for (tag, places) in [("v", &result.filling.nodes), ("e", &result.filling.edges)] {
        for (place, labels) in places
            .iter()
            .enumerate()
            .filter(|(_, labels)| !labels.is_empty())
        {
            let labels: Vec<String> = labels
                .iter()
                .map(|(label, models)| format!("{}={models}", quoted(label.name())))
                .collect();
            writeln!(out, "x {tag} {place} {}", labels.join(" "))?;
        }
    }
    if context.lists_models() {
        write_holders(
            out,
            context.models,
            result
                .matches
                .per_model
                .iter()
                .map(|&(model, frequency)| (model, Some(frequency))),
            &result.occurrences,
        )?;
    }
    if !result.matches.complete {
        writeln!(out, "# incomplete: the search was stopped")?;
    }
    out.write_all(RULE.as_bytes())
}
