//! A report in one file, with no scripts and nothing to fetch.

use std::io::{self, Write};

use crate::diagram::Diagram;
use crate::export::document::{Item, PatternDocument, joined};
use crate::export::svg_of;
use crate::export::xml::escaped;
use crate::insight::has_names;
use crate::insight::{Highlight, common_names, coverage};
use crate::wording::counted;

const HEAD: &str = r#"<!DOCTYPE html>
<html lang="en"><head><meta charset="utf-8"><meta name="viewport" content="width=device-width">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<title>Recurring patterns</title><style>
body { font: 15px/1.45 system-ui, sans-serif; color: #14171c; background: #eef0f3; margin: 2em auto; max-width: 1200px; padding: 0 1em }
main { display: grid; grid-template-columns: repeat(auto-fill, minmax(340px, 1fr)); gap: 14px; margin: 1.5em 0 }
article { background: #fff; border: 1px solid #d0d4db; border-radius: 8px; padding: 12px 16px; break-inside: avoid; overflow-wrap: anywhere }
h2 { font-size: 1.05em; margin: 0 0 .3em } svg { display: block; margin: .5em auto; max-width: 100%; height: auto }
th { text-align: left; font-weight: 500; color: #555c66; padding-right: 1.5em } summary { cursor: pointer; color: #1f5fd6 }
.note { white-space: pre-wrap; border-left: 3px solid #c78500; padding-left: .7em } .sentence { margin: .3em 0; font-weight: 500 } .reason { margin: .3em 0; color: #555c66 } td { padding-right: 1em }
.example th { vertical-align: top; overflow-wrap: normal; padding-right: .8em } small { display: block; color: #555c66 }
h1 + p + h2, main + h2 { font-size: 1.3em } .caveat { color: #c02626; font-weight: 600 }
</style></head><body><h1>Recurring patterns</h1>"#;

pub(in crate::export) fn write(
    out: &mut dyn Write,
    document: &PatternDocument<'_>,
) -> io::Result<()> {
    let (summary, models) = (document.summary, document.context.models);
    writeln!(out, "{HEAD}")?;
    writeln!(
        out,
        "<p>{} from {}.</p>",
        counted(document.items.len(), "pattern"),
        counted(models.len(), crate::graph::Model::noun(models))
    )?;
    if let Some(caveat) = document.caveat() {
        writeln!(out, r#"<p class="caveat">{caveat}</p>"#)?;
    }
    let (highlights, others): (Vec<&Item<'_>>, Vec<_>) = document
        .items
        .iter()
        .partition(|item| item.highlight.is_some());
    for (title, items) in [("Highlights", &highlights), ("Further patterns", &others)] {
        if !items.is_empty() && !highlights.is_empty() {
            writeln!(out, "<h2>{title}</h2>")?;
        }
        writeln!(out, "<main>")?;
        items
            .iter()
            .take_while(|_| !document.context.stop.is_stopped())
            .try_for_each(|item| card(out, document, item))?;
        writeln!(out, "</main>")?;
    }
    let settled = [
        ("Found in at least", document.in_words(summary.support)),
        (
            "Most elements",
            summary
                .max_nodes
                .map_or("any number".to_owned(), |most| most.to_string()),
        ),
    ];
    writeln!(out, "<table>")?;
    settled
        .iter()
        .chain(&document.options)
        .try_for_each(|(name, value)| row(out, name, value))?;
    writeln!(out, "</table><details><summary>The models</summary><table>")?;
    model_rows(out, document, &highlights)?;
    writeln!(
        out,
        "</table></details><p>Made with Leitmotif {}.</p></body></html>",
        env!("CARGO_PKG_VERSION")
    )
}

fn model_rows(
    out: &mut dyn Write,
    document: &PatternDocument<'_>,
    highlights: &[&Item<'_>],
) -> io::Result<()> {
    let patterns: Vec<_> = highlights.iter().map(|item| &item.found.pattern).collect();
    let covered =
        coverage(&patterns, document.locator, document.context.stop).map_err(io::Error::other)?;
    for (model, covered) in document.context.models.iter().zip(covered) {
        let share = if patterns.is_empty() {
            String::new()
        } else {
            format!(", {:.0}% of them in a highlight", 100.0 * covered.share())
        };
        row(
            out,
            model.title(),
            &(counted(model.graph().node_count(), "element") + &share),
        )?;
    }
    Ok(())
}

fn row(out: &mut dyn Write, name: &str, value: &str) -> io::Result<()> {
    writeln!(
        out,
        "<tr><th>{}</th><td>{}</td></tr>",
        escaped(name),
        escaped(value)
    )
}

/// The sentence, the reason, and for each element its name in one example and its most common words.
fn explanation(
    out: &mut dyn Write,
    document: &PatternDocument<'_>,
    highlight: &Highlight,
) -> io::Result<()> {
    let (sentence, reason) = (escaped(&highlight.sentence), escaped(&highlight.reason));
    writeln!(
        out,
        r#"<p class="sentence">{sentence}</p><p class="reason">{reason}</p>"#
    )?;
    let (locator, pattern) = (document.locator, &highlight.found.pattern);
    let Some((model, occurrence)) = highlight
        .example
        .as_ref()
        .filter(|own| has_names(&locator.models()[own.0], &own.1))
    else {
        return Ok(());
    };
    let (model, graph) = (&locator.models()[*model], pattern.graph());
    let common =
        common_names(&pattern.into(), locator, document.context.stop).map_err(io::Error::other)?;
    writeln!(
        out,
        r#"<p class="reason">For example, in {}:</p><table class="example">"#,
        escaped(model.title())
    )?;
    for ((node, &image), common) in graph.nodes().zip(&occurrence.nodes).zip(common) {
        let [kind, name, often] = [
            joined(graph.labels(node)),
            model.node_name(image).into_owned(),
            common.in_short(),
        ]
        .map(|text| escaped(&text).to_string());
        let often = if often.is_empty() {
            often
        } else {
            format!("<small>often {often}</small>")
        };
        writeln!(out, "<tr><th>{kind}</th><td>{name}{often}</td></tr>")?;
    }
    writeln!(out, "</table>")
}

fn card(out: &mut dyn Write, document: &PatternDocument<'_>, item: &Item<'_>) -> io::Result<()> {
    let diagram = svg_of(
        &Diagram::of_pattern(&item.found.pattern, document.style),
        None,
    );
    writeln!(
        out,
        "<article><h2>{}</h2>{diagram}",
        escaped(&document.title(item))
    )?;
    if let Some(highlight) = item.highlight {
        explanation(out, document, highlight)?;
    }
    if !item.note.is_empty() {
        writeln!(out, r#"<p class="note">{}</p>"#, escaped(item.note))?;
    }
    let total = item
        .found
        .frequency
        .map(|frequency| format!(": {frequency}"))
        .unwrap_or_default();
    writeln!(out, "<details><summary>Occurrences{total}</summary><table>")?;
    for holder in &item.found.models {
        let count = holder
            .frequency
            .map(|frequency| frequency.to_string())
            .unwrap_or_default();
        row(out, document.context.models[holder.model].title(), &count)?;
    }
    writeln!(out, "</table></details></article>")
}
