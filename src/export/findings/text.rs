//! Findings for a person to read.

use std::io::{self, Write};

use super::document::FindingsDocument;
use crate::graph::Model;
use crate::insight::KnownListing;
use crate::rules::{Finding, Rule, Severity};
use crate::wording::{counted, grouped};

/// Text from files must not steer the terminal, or pass for a line of the report.
fn line(out: &mut dyn Write, text: &str) -> io::Result<()> {
    writeln!(out, "{}", text.replace(char::is_control, " "))
}

fn rule_name(rule: &Rule) -> String {
    if rule.title == rule.id {
        rule.id.clone()
    } else {
        format!("{}: {}", rule.id, rule.title)
    }
}

fn summary(
    out: &mut dyn Write,
    document: &FindingsDocument<'_>,
    groups: &[(&Rule, Vec<&Finding>)],
) -> io::Result<()> {
    let [errors, anti_patterns, hints] = Severity::ALL.map(|severity| {
        counted(
            document
                .findings
                .iter()
                .filter(|own| own.severity() == severity)
                .count(),
            severity.name(),
        )
    });
    let models = counted(document.models.len(), Model::noun(document.models));
    line(
        out,
        &format!("{errors}, {anti_patterns} and {hints} in {models}."),
    )?;
    if document.accepted > 0 {
        line(
            out,
            &format!(
                "Accepted, and left out: {} more.",
                grouped(document.accepted as u128)
            ),
        )?;
    }
    for caveat in document.caveats {
        line(out, &format!("Incomplete. {caveat}"))?;
    }
    for warning in document.warnings {
        line(out, &format!("Warning. {warning}"))?;
    }
    if !groups.is_empty() {
        writeln!(out)?;
    }
    for (rule, findings) in groups {
        line(
            out,
            &format!(
                "{:>7}  {:<12}  {}",
                grouped(findings.len() as u128),
                rule.severity.name(),
                rule_name(rule)
            ),
        )?;
    }
    Ok(())
}

fn of_rule(
    out: &mut dyn Write,
    document: &FindingsDocument<'_>,
    rule: &Rule,
    findings: &[&Finding],
) -> io::Result<()> {
    writeln!(out)?;
    line(
        out,
        format!(
            "{} ({}). {}",
            rule_name(rule),
            rule.severity.name(),
            rule.about
        )
        .trim_end(),
    )?;
    let shown = if rule.severity == Severity::Error {
        usize::MAX
    } else {
        document.examples
    };
    for own in findings.chunk_by(|a, b| a.model == b.model) {
        let (name, path) = (
            document.models[own[0].model].shown_name(),
            document.path(own[0]),
        );
        line(
            out,
            &if path.is_empty() {
                format!("  {name}")
            } else {
                format!("  {name} ({path})")
            },
        )?;
        for finding in own.iter().take(shown) {
            line(out, &format!("    {}", finding.message))?;
        }
        if own.len() > shown {
            line(
                out,
                &format!(
                    "    … and {} more, which --occurrences {} lists",
                    grouped((own.len() - shown) as u128),
                    own.len()
                ),
            )?;
        }
    }
    Ok(())
}

/// Only the user's own are listed with their places.
fn known_pattern(
    out: &mut dyn Write,
    KnownListing { known, models }: &KnownListing,
) -> io::Result<()> {
    line(
        out,
        format!(
            "  {}, in {}. {}",
            known.name,
            counted(models.len(), "model"),
            known.description
        )
        .trim_end(),
    )?;
    for holding in models.iter().filter(|_| !known.is_bundled()) {
        line(
            out,
            &format!(
                "    {}: {}{}",
                holding.model,
                holding.frequency,
                if holding.frequency_exact { "" } else { "+" }
            ),
        )?;
        for names in &holding.occurrences {
            line(out, &format!("      {}", names.join(", ")))?;
        }
    }
    Ok(())
}

pub(super) fn write(out: &mut dyn Write, document: &FindingsDocument<'_>) -> io::Result<()> {
    let groups = document.by_rule();
    summary(out, document, &groups)?;
    for (rule, findings) in &groups {
        of_rule(out, document, rule, findings)?;
    }
    let mut patterns = document
        .known
        .iter()
        .filter(|own| !own.known.is_anti_pattern)
        .peekable();
    if patterns.peek().is_some() {
        writeln!(out, "\nKnown patterns, which are no findings:")?;
    }
    patterns.try_for_each(|pattern| known_pattern(out, pattern))
}
