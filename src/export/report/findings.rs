//! The findings of a report, by cause.

use std::io::{self, Write};

use super::html::paragraph;
use crate::diagram::draw_parts;
use crate::export::pictures::svg::svg_of;
use crate::export::xml::escaped;
use crate::rules::{Matter, Report, matters};
use crate::wording::counted;

/// So many of the first causes get a picture.
const MOST_PICTURES: usize = 12;
const MOST_ELEMENTS: usize = 8;

fn title(report: &Report, matter: &Matter) -> String {
    let first = &report.findings[matter.cause.members[0]];
    let place = if report.models.len() > 1 {
        format!(", in {}", report.models[first.model].title())
    } else {
        String::new()
    };
    escaped(&format!(
        "{}: {}{place}",
        matter.severity.title(),
        first.rule.title
    ))
}

fn members(out: &mut dyn Write, report: &Report, matter: &Matter) -> io::Result<()> {
    if let all @ [_, _, ..] = &matter.cause.members[..] {
        let items = String::from_iter(
            all.iter()
                .map(|&own| format!("<li>{}</li>", escaped(&report.findings[own].message))),
        );
        writeln!(
            out,
            "<details{}><summary>All {}</summary><ul>{items}</ul></details>",
            // Only what is open gets printed.
            if matter.severity == crate::Severity::Error && all.len() <= MOST_PICTURES {
                " open"
            } else {
                ""
            },
            counted(all.len(), "finding")
        )?;
    }
    Ok(())
}

fn card(out: &mut dyn Write, report: &Report, matter: &Matter) -> io::Result<()> {
    let first = &report.findings[matter.cause.members[0]];
    let (model, own) = (first.model, first.evidence(&report.models[first.model]));
    writeln!(out, "<article><h3>{}</h3>", title(report, matter))?;
    if (2..=MOST_ELEMENTS).contains(&own.nodes.len()) {
        let edges = Vec::from_iter(std::collections::BTreeSet::from_iter(
            own.edges.into_iter().map(|edge| (model, edge)),
        ));
        let diagram = draw_parts(
            &report.models,
            report.models[model].language(),
            &Vec::from_iter(own.nodes.into_iter().map(|node| (model, node))),
            &edges,
        );
        writeln!(out, "{}", svg_of(&diagram, None))?;
    }
    paragraph(out, "", &matter.cause.sentence)?;
    members(out, report, matter)?;
    writeln!(out, "</article>")
}

fn introduction(out: &mut dyn Write, report: &Report) -> io::Result<()> {
    let all = &report.findings;
    writeln!(out, r#"<h2 id="findings">What may be wrong</h2>"#)?;
    paragraph(
        out,
        "",
        if all.is_empty() {
            "Nothing was found."
        } else {
            "An error breaks a rule of the language. An anti-pattern is allowed, but often not what was meant. A hint is unusual. The findings that one decision would settle stand together, and the likeliest mistakes come first."
        },
    )?;
    let count = |severity: crate::Severity| {
        counted(
            report
                .findings
                .iter()
                .filter(|own| own.severity() == severity)
                .count(),
            severity.name(),
        )
    };
    if !all.is_empty() {
        paragraph(
            out,
            "",
            &format!(
                "In all: {}.",
                crate::wording::listed(&crate::Severity::ALL.map(count))
            ),
        )?;
    }
    report
        .caveats
        .iter()
        .try_for_each(|own| paragraph(out, "caveat", &format!("Incomplete. {own}")))?;
    report.muted.iter().try_for_each(|(rule, count)| {
        paragraph(
            out,
            "aside",
            &format!(
                "Muted, and left out: {rule}, with {}.",
                counted(*count, "finding")
            ),
        )
    })
}

pub(super) fn write(out: &mut dyn Write, report: &Report) -> io::Result<()> {
    introduction(out, report)?;
    let all = matters(&report.findings, 0..report.findings.len(), &report.models);
    let (first, rest) = all.split_at(
        all.iter()
            .take(MOST_PICTURES)
            .take_while(|own| own.deserves_attention())
            .count(),
    );
    writeln!(out, "<main>")?;
    first.iter().try_for_each(|own| card(out, report, own))?;
    writeln!(out, r#"</main><table class="rows">"#)?;
    for own in rest {
        write!(
            out,
            "<tr><th>{}</th><td>{}",
            title(report, own),
            escaped(&own.cause.sentence)
        )?;
        members(out, report, own)?;
        writeln!(out, "</td></tr>")?;
    }
    writeln!(out, "</table>")
}
