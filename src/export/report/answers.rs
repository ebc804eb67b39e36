//! The answers of a report.

use std::io::{self, Write};

use super::html::paragraph;
use crate::diagram::{Sketch, Style};
use crate::export::answers::{Answer, Column};
use crate::export::pictures::svg::svg_of;
use crate::export::xml::escaped;
use crate::graph::{Language, Model};
use crate::insight::question;
use crate::wording::grouped;

const MOST_ROWS: usize = 500;

pub(super) fn write(out: &mut dyn Write, answers: &[Answer], models: &[Model]) -> io::Result<()> {
    if !answers.is_empty() {
        writeln!(
            out,
            r#"<h2 id="answers">Questions and their answers</h2><p>Each question is a drawing, and each row one group of elements that fits it.</p>"#
        )?;
    }
    let style = Style {
        usual: Language::most_common(models.iter().map(Model::language)),
        ..Style::default()
    };
    for Answer {
        title,
        template,
        matches,
        columns,
        caveat,
        ..
    } in answers
    {
        writeln!(out, "<h3>{}</h3>", escaped(title))?;
        paragraph(
            out,
            "",
            &format!(
                "{} Matches: {}.",
                question(template),
                grouped(matches.len() as u128)
            ),
        )?;
        paragraph(out, "caveat", caveat.as_deref().unwrap_or_default())?;
        writeln!(
            out,
            "{}",
            svg_of(&Sketch::of_template(template, &style).draw(), None)
        )?;
        table(out, template, (matches, columns), models)?;
        if matches.len() > MOST_ROWS {
            paragraph(
                out,
                "caveat",
                &format!("These are the first {MOST_ROWS}. A workbook has room for all."),
            )?;
        }
    }
    Ok(())
}

fn table(
    out: &mut dyn Write,
    template: &crate::Template,
    (matches, columns): (&[crate::export::Match], &[Column]),
    models: &[Model],
) -> io::Result<()> {
    let columns = Vec::from_iter(
        columns
            .iter()
            .filter(|own| **own != Column::Model || models.len() > 1),
    );
    let headings = String::from_iter(
        columns
            .iter()
            .filter(|_| !matches.is_empty())
            .map(|own| format!("<th>{}</th>", escaped(&own.heading(template)))),
    );
    writeln!(
        out,
        r#"<table class="rows"><thead><tr>{headings}</tr></thead>"#
    )?;
    for (model, own) in matches.iter().take(MOST_ROWS) {
        writeln!(
            out,
            "<tr>{}</tr>",
            String::from_iter(columns.iter().map(|column| format!(
                "<td>{}</td>",
                escaped(&column.cell(template, &models[*model], own))
            )))
        )?;
    }
    writeln!(out, "</table>")?;
    Ok(())
}
