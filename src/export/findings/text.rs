//! Findings for a person to read.

use crate::rules::{Cause, causes};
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
    causes: &[Cause],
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
    if causes.len() < document.findings.len() {
        line(
            out,
            &format!("They have {}.", counted(causes.len(), "cause")),
        )?;
    }
    for (rule, count) in document.muted {
        line(
            out,
            &format!(
                "Muted, and left out: {rule}, with {}.",
                counted(*count, "finding")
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
    causes: &[Cause],
) -> io::Result<()> {
    let first = |cause: &Cause| &document.findings[cause.members[0]];
    let mut causes = Vec::from_iter(
        causes
            .iter()
            .filter(|own| std::ptr::eq(&*first(own).rule, rule)),
    );
    causes.sort_by_key(|own| first(own).model);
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
    for own in causes.chunk_by(|a, b| first(a).model == first(b).model) {
        let (name, path) = (
            document.models[first(own[0]).model].shown_name(),
            document.path(first(own[0])),
        );
        line(
            out,
            &if path.is_empty() {
                format!("  {name}")
            } else {
                format!("  {name} ({path})")
            },
        )?;
        for cause in own.iter().take(shown) {
            line(out, &format!("    {}", cause.sentence))?;
            if let members @ [_, _, ..] = &cause.members[..] {
                members.iter().take(shown).try_for_each(|&own| {
                    line(out, &format!("      {}", document.findings[own].message))
                })?;
                rest(out, "      ", members.len(), shown)?;
            }
        }
        rest(out, "    ", own.len(), shown)?;
    }
    Ok(())
}

fn rest(out: &mut dyn Write, indent: &str, count: usize, shown: usize) -> io::Result<()> {
    match count.saturating_sub(shown) {
        0 => Ok(()),
        more => line(
            out,
            &format!(
                "{indent}… and {} more, which --occurrences {count} lists",
                grouped(more as u128)
            ),
        ),
    }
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
    let causes = causes(
        document.findings,
        0..document.findings.len(),
        document.models,
    );
    summary(out, document, &groups, &causes)?;
    for (rule, _) in &groups {
        of_rule(out, document, rule, &causes)?;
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
