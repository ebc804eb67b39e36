//! A report in one file, for someone who has never seen the program. It has no scripts and nothing to fetch.

mod answers;
mod findings;
mod html;
mod patterns;

use std::io::{self, Write};

use self::html::{STYLE, row};
use super::answers::Answer;
use super::document::PatternDocument;
use super::xml::escaped;
use crate::graph::Model;
use crate::rules::Report;
use crate::wording::counted;

/// With the models goes what was corrected in them.
pub(super) fn write(
    out: &mut dyn Write,
    patterns: Option<&PatternDocument<'_>>,
    answers: &[Answer],
    findings: Option<&Report>,
    (models, how_read): (&[Model], Option<&str>),
) -> io::Result<()> {
    let subject = match models {
        [only] => escaped(only.title()),
        _ => counted(models.len(), Model::noun(models)),
    };
    writeln!(
        out,
        r#"<!DOCTYPE html>
<html lang="en"><head><meta charset="utf-8"><meta name="viewport" content="width=device-width">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<title>Report on {subject}</title><style>{STYLE}</style></head><body><h1>Report on {subject}</h1>"#
    )?;
    let parts = [
        patterns.map(|own| {
            (
                "patterns",
                format!("What recurs: {}", counted(own.items.len(), "pattern")),
            )
        }),
        (!answers.is_empty()).then(|| {
            (
                "answers",
                format!("The answers to {}", counted(answers.len(), "question")),
            )
        }),
        findings.map(|own| {
            (
                "findings",
                format!(
                    "What may be wrong: {}",
                    counted(own.findings.len(), "finding")
                ),
            )
        }),
        Some(("models", "What was opened, and how it was read".to_owned())),
    ];
    writeln!(out, "<ul>")?;
    parts
        .iter()
        .flatten()
        .try_for_each(|(id, title)| writeln!(out, r##"<li><a href="#{id}">{title}</a></li>"##))?;
    writeln!(out, "</ul>")?;
    patterns
        .iter()
        .try_for_each(|own| patterns::write(out, own))?;
    answers::write(out, answers, models)?;
    findings
        .iter()
        .try_for_each(|own| findings::write(out, own))?;
    models_part(out, patterns, (models, how_read))?;
    writeln!(
        out,
        "<p>Made with Leitmotif {}.</p></body></html>",
        env!("CARGO_PKG_VERSION")
    )
}

fn models_part(
    out: &mut dyn Write,
    patterns: Option<&PatternDocument<'_>>,
    (models, how_read): (&[Model], Option<&str>),
) -> io::Result<()> {
    let how_read = how_read.map_or("The models are read as they are drawn.".to_owned(), |own| {
        own.replace(" --as-drawn turns that off.", "")
    });
    writeln!(
        out,
        r#"<h2 id="models">What was opened, and how it was read</h2><p>{} No file was changed.</p><table>"#,
        escaped(&how_read)
    )?;
    let shares = patterns
        .map(patterns::covered_shares)
        .transpose()?
        .unwrap_or_default();
    for (position, model) in models.iter().enumerate() {
        let share = shares
            .get(position)
            .map(|own| format!(" {:.0}% of the elements are in a highlight.", 100.0 * own))
            .unwrap_or_default();
        let size = format!(
            "{} and {}.{share}",
            counted(model.graph().node_count(), "element"),
            counted(model.graph().edges().len(), "relation")
        );
        row(
            out,
            model.title(),
            &[size]
                .into_iter()
                .chain(model.remarks())
                .collect::<Vec<_>>()
                .join(" "),
        )?;
    }
    writeln!(out, "</table>")
}
