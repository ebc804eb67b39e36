//! The patterns of a report.

use std::io::{self, Write};

use super::html::{paragraph, row};
use crate::diagram::Diagram;
use crate::export::document::{Item, PatternDocument};
use crate::export::pictures::svg::svg_of;
use crate::export::xml::escaped;
use crate::insight::{coverage, example_names, sentence, title};

pub(super) fn write(out: &mut dyn Write, document: &PatternDocument<'_>) -> io::Result<()> {
    writeln!(out, r#"<h2 id="patterns">What recurs</h2>"#)?;
    let counts_models = document.summary.measure == crate::Measure::Models;
    let counts = if counts_models {
        "The first figure is the number of models that have it."
    } else {
        "Matches can overlap, so a busy element takes part in many."
    };
    paragraph(
        out,
        "",
        &format!(
            "A pattern is a small arrangement of types of element and of relation that recurs. A match is one group of real elements that are arranged so. {counts} The names in a picture are those of one match."
        ),
    )?;
    paragraph(out, "caveat", &document.caveat().unwrap_or_default())?;
    let (highlights, others): (Vec<&Item<'_>>, Vec<_>) = document
        .items
        .iter()
        .partition(|item| item.highlight.is_some());
    for (title, items) in [("Highlights", &highlights), ("Further patterns", &others)]
        .into_iter()
        .filter(|own| !own.1.is_empty())
    {
        if !highlights.is_empty() {
            writeln!(out, "<h3>{title}</h3>")?;
        }
        writeln!(out, "<main>")?;
        items
            .iter()
            .take_while(|_| !document.context.stop.is_stopped())
            .try_for_each(|item| card(out, document, item))?;
        writeln!(out, "</main>")?;
    }
    let summary = document.summary;
    let settled = [
        ("Found in at least", document.in_words(summary.support)),
        (
            "Most elements",
            summary
                .max_nodes
                .map_or("any number".to_owned(), |most| most.to_string()),
        ),
    ];
    writeln!(out, "<h3>What was searched for</h3><table>")?;
    settled
        .iter()
        .chain(&document.options)
        .try_for_each(|(name, value)| row(out, name, value))?;
    writeln!(out, "</table>")
}

/// By model, the share of its elements that lie in some highlight. Nothing if there are no highlights.
pub(super) fn covered_shares(document: &PatternDocument<'_>) -> io::Result<Vec<f64>> {
    let patterns = Vec::from_iter(
        document
            .items
            .iter()
            .filter(|own| own.highlight.is_some())
            .map(|item| &item.found.pattern),
    );
    if patterns.is_empty() {
        return Ok(Vec::new());
    }
    Ok(coverage(&patterns, document.locator, document.context.stop)
        .map_err(io::Error::other)?
        .iter()
        .map(|own| own.share())
        .collect())
}

fn card(out: &mut dyn Write, document: &PatternDocument<'_>, item: &Item<'_>) -> io::Result<()> {
    let (pattern, models) = (&item.found.pattern, document.locator.models());
    let example = item.highlight.and_then(|own| own.example.as_ref());
    let names = example_names(pattern, example, models);
    let diagram = if names.is_empty() {
        Diagram::of_pattern(pattern, document.style)
    } else {
        Diagram::of_example(pattern, document.style, &names)
    };
    let name = if item.name.is_empty() {
        title(pattern)
    } else {
        item.name.to_owned()
    };
    writeln!(
        out,
        "<article><h3>Pattern {}: {}</h3>{}",
        item.number,
        escaped(&name),
        svg_of(&diagram, None)
    )?;
    paragraph(out, "", &sentence(pattern))?;
    paragraph(
        out,
        "aside",
        &item.highlight.map_or_else(
            || format!("In {}.", document.in_words(item.found.support)),
            |own| {
                if models.len() > 1 {
                    own.reason.clone()
                } else {
                    own.surprise()
                }
            },
        ),
    )?;
    if let Some((model, _)) = example.filter(|_| models.len() > 1 && !names.is_empty()) {
        paragraph(
            out,
            "aside",
            &format!("The example is from {}.", models[*model].title()),
        )?;
    }
    paragraph(out, "note", item.note)?;
    match_counts(out, document, item)?;
    writeln!(out, "</article>")
}

fn match_counts(
    out: &mut dyn Write,
    document: &PatternDocument<'_>,
    item: &Item<'_>,
) -> io::Result<()> {
    let total = item
        .found
        .frequency
        .map(|frequency| format!(": {frequency}"))
        .unwrap_or_default();
    if document.locator.models().len() == 1 {
        return paragraph(
            out,
            "",
            &if total.is_empty() {
                total
            } else {
                format!("Matches{total}")
            },
        );
    }
    writeln!(out, "<details><summary>Matches{total}</summary><table>")?;
    for holder in &item.found.models {
        row(
            out,
            document.context.models[holder.model].title(),
            &holder
                .frequency
                .map(|own| own.to_string())
                .unwrap_or_default(),
        )?;
    }
    writeln!(out, "</table></details>")
}
