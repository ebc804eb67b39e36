//! Findings as JSON.

use std::collections::BTreeMap;
use std::io::{self, Write};

use serde::Serialize;
use serde_json::{Value, json};

use super::document::{FindingsDocument, Streamed};
use crate::insight::{Known, KnownHolding, KnownListing};
use crate::rules::{Finding, ModelPart, RelationEnd, Rule, Severity};

#[derive(Serialize)]
struct Report<'a, Findings> {
    format: &'static str,
    version: u32,
    complete: bool,
    caveats: &'a [String],
    warnings: &'a [String],
    accepted: usize,
    muted: BTreeMap<&'a str, usize>,
    findings: Findings,
    known: Vec<&'a KnownListing>,
    near_misses: Vec<Value>,
}

#[derive(Serialize)]
struct Record<'a> {
    model: &'a str,
    model_title: &'a str,
    path: String,
    rule: String,
    title: &'a str,
    severity: Severity,
    anchor: Vec<String>,
    elements: Vec<String>,
    names: Vec<String>,
    message: &'a str,
    cause: String,
    #[serde(skip_serializing_if = "Option::is_none")]
    missing: Option<Value>,
}

fn record<'a>(document: &FindingsDocument<'a>, finding: &'a Finding) -> Record<'a> {
    let model = &document.models[finding.model];
    let end = |end: RelationEnd| match end {
        RelationEnd::Node(node) => json!({"id": model.node_id(node)}),
        RelationEnd::Open(label) => json!({"type": label}),
    };
    Record {
        model: model.name(),
        model_title: model.title(),
        path: document.path(finding),
        rule: finding.rule_id(),
        title: &finding.rule.title,
        severity: finding.severity(),
        anchor: document.ids(finding, &finding.anchor),
        elements: document.ids(finding, &finding.elements),
        names: document.names(finding),
        message: &finding.message,
        cause: finding.cause_id(),
        missing: finding.missing().map(
            |own| json!({"label": own.label, "source": end(own.source), "target": end(own.target)}),
        ),
    }
}

/// Readers of the `known` key find the anti-patterns there too.
fn as_known(document: &FindingsDocument<'_>, rule: &Rule, findings: &[&Finding]) -> KnownListing {
    let holding = |own: &[&Finding]| KnownHolding {
        model: document.models[own[0].model].name().to_owned(),
        frequency: own.len() as u128,
        frequency_exact: document.caveats.is_empty(),
        occurrences: own
            .iter()
            .take(document.examples)
            .map(|finding| document.names(finding))
            .collect(),
    };
    KnownListing {
        known: Known::of_rule(rule),
        models: findings
            .chunk_by(|a, b| a.model == b.model)
            .map(holding)
            .collect(),
    }
}

/// The hints about elements, by habit.
fn near_misses(document: &FindingsDocument<'_>) -> Vec<Value> {
    let (mut positions, mut misses) = (BTreeMap::new(), Vec::new());
    for finding in document.findings {
        if let (Some(habit), [ModelPart::Node(node)]) = (&finding.habit, &finding.anchor[..]) {
            let position = *positions.entry(&habit.sentence).or_insert_with(|| {
                misses.push((habit, Vec::new()));
                misses.len() - 1
            });
            let model = &document.models[finding.model];
            misses[position].1.push(json!({"model": model.name(), "id": model.node_id(*node), "name": model.node_name(*node)}));
        }
    }
    let entries = misses.into_iter();
    entries.map(|(habit, places)| json!({"description": habit.sentence, "cases": habit.counts[1], "kept": habit.counts[0], "places": places})).collect()
}

pub(super) fn write(out: &mut dyn Write, document: &FindingsDocument<'_>) -> io::Result<()> {
    let is_unlisted = |rule: &Rule| {
        rule.language.is_some() || document.known.iter().all(|own| own.known.name != rule.id)
    };
    let rules = document
        .by_rule()
        .into_iter()
        .filter(|(rule, _)| rule.severity == Severity::AntiPattern && is_unlisted(rule));
    let anti_patterns: Vec<KnownListing> = rules
        .map(|(rule, findings)| as_known(document, rule, &findings))
        .collect();
    let report = Report {
        format: "leitmotif-check",
        version: 1,
        complete: document.caveats.is_empty(),
        caveats: document.caveats,
        warnings: document.warnings,
        accepted: document.accepted,
        muted: document
            .muted
            .iter()
            .map(|own| (own.0.as_str(), own.1))
            .collect(),
        findings: Streamed(
            document
                .findings
                .iter()
                .map(|finding| record(document, finding)),
        ),
        known: document.known.iter().chain(&anti_patterns).collect(),
        near_misses: near_misses(document),
    };
    serde_json::to_writer_pretty(&mut *out, &report)?;
    writeln!(out)
}
