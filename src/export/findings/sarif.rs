//! Findings as SARIF 2.1.0.

use std::io::{self, Write};
use std::path::Path;
use std::sync::Arc;

use rustc_hash::FxHashMap;
use serde::Serialize;
use serde_json::{Value, json};

use super::document::{FindingsDocument, Streamed};
use crate::export::hash::content_hash;
use crate::import::Declarations;
use crate::rules::{Finding, FindingKey, Rule, Severity};

#[derive(Serialize)]
struct Log<Results> {
    #[serde(rename = "$schema")]
    schema: &'static str,
    version: &'static str,
    runs: [Run<Results>; 1],
}

#[derive(Serialize)]
struct Run<Results> {
    tool: Value,
    invocations: [Value; 1],
    results: Results,
}

fn level(severity: Severity) -> &'static str {
    match severity {
        Severity::Error => "error",
        Severity::AntiPattern => "warning",
        Severity::Hint => "note",
    }
}

/// SARIF reads braces as placeholders, and brackets as links.
fn message(text: &str) -> Value {
    let escapes = [
        ("\\", "\\\\"),
        ("[", "\\["),
        ("]", "\\]"),
        ("{", "{{"),
        ("}", "}}"),
    ];
    json!({"text": escapes.iter().fold(text.to_owned(), |text, (raw, escaped)| text.replace(raw, escaped))})
}

fn uri(path: &Path) -> String {
    let text = path
        .to_string_lossy()
        .replace(std::path::MAIN_SEPARATOR, "/");
    let mut uri = match (path.is_absolute(), text.starts_with('/')) {
        (true, true) => "file://",
        (true, false) => "file:///",
        (false, _) => "",
    }
    .to_owned();
    for byte in text.trim_start_matches("./").bytes() {
        if byte.is_ascii_alphanumeric()
            || b"/-._~".contains(&byte)
            || (byte == b':' && path.is_absolute())
        {
            uri.push(byte.into());
        } else {
            uri += &format!("%{byte:02X}");
        }
    }
    uri
}

fn descriptor(rule: &Rule) -> Value {
    let about = if rule.about.is_empty() {
        &rule.title
    } else {
        &rule.about
    };
    json!({
        "id": rule.id,
        "shortDescription": {"text": rule.title},
        "fullDescription": {"text": about},
        "help": {"text": format!("{about} If a finding is meant so, accept it with `leitmotif check --write-baseline`.")},
        "defaultConfiguration": {"level": level(rule.severity)},
    })
}

/// Where a finding stands, and what tells it from all others.
struct Placing {
    place: Option<(Arc<Path>, usize)>,
    /// GitHub tells results apart by this alone. It does not depend on the line, so it outlasts edits elsewhere.
    hash: String,
}

fn placings(document: &FindingsDocument<'_>) -> Vec<Placing> {
    let (mut declarations, mut repeats) = (
        Declarations::new(document.models),
        FxHashMap::<u128, usize>::default(),
    );
    let placing = |finding: &Finding| {
        let key = FindingKey::of(finding, document.models);
        let hash = content_hash(&format!(
            "{}\n{}\n{}\n{}",
            key.model,
            key.file,
            key.rule,
            key.anchor.join("\n")
        ));
        let repeat = repeats
            .entry(hash)
            .and_modify(|count| *count += 1)
            .or_insert(1);
        let ids = [
            document.ids(finding, &finding.anchor),
            document.ids(finding, &finding.elements),
        ]
        .concat();
        Placing {
            place: declarations.place(finding.model.index(), &ids),
            hash: format!("{hash:032x}:{repeat}"),
        }
    };
    document.findings.iter().map(placing).collect()
}

fn result(
    document: &FindingsDocument<'_>,
    finding: &Finding,
    placing: &Placing,
    rule_index: usize,
) -> Value {
    let (model, key) = (
        &document.models[finding.model],
        FindingKey::of(finding, document.models),
    );
    let anchors = finding.anchor.iter().map(|part| json!({"name": part.name(model), "fullyQualifiedName": format!("{}/{}", model.name(), part.id(model)), "kind": "element"}));
    let mut location = json!({"logicalLocations": Vec::from_iter(anchors)});
    if let Some((path, line)) = &placing.place {
        location["physicalLocation"] =
            json!({"artifactLocation": {"uri": uri(path)}, "region": {"startLine": line}});
    }
    json!({
        "ruleId": finding.rule.id,
        "ruleIndex": rule_index,
        "level": level(finding.severity()),
        "message": message(&finding.message),
        "locations": [location],
        "partialFingerprints": {
            "anchor/v1": format!("{} {} {}", key.model, key.rule, key.anchor.join(" ")),
            "primaryLocationLineHash": placing.hash,
        },
    })
}

pub(super) fn write(out: &mut dyn Write, document: &FindingsDocument<'_>) -> io::Result<()> {
    let rules: Vec<&Rule> = document
        .by_rule()
        .into_iter()
        .map(|group| group.0)
        .collect();
    let index_of = |finding: &Finding| {
        rules
            .iter()
            .position(|&rule| std::ptr::eq(rule, &*finding.rule))
            .unwrap_or_default()
    };
    let notices = document.caveats.iter().map(|text| ("error", text));
    let notices = notices.chain(document.warnings.iter().map(|text| ("warning", text)));
    let notifications =
        notices.map(|(level, text)| json!({"level": level, "message": message(text)}));
    let placings = placings(document);
    let run = Run {
        tool: json!({"driver": {"name": "Leitmotif", "version": env!("CARGO_PKG_VERSION"), "rules": Vec::from_iter(rules.iter().copied().map(descriptor))}}),
        invocations: [
            json!({"executionSuccessful": document.caveats.is_empty(), "toolExecutionNotifications": Vec::from_iter(notifications)}),
        ],
        results: Streamed(
            document
                .findings
                .iter()
                .zip(&placings)
                .map(|(finding, placing)| result(document, finding, placing, index_of(finding))),
        ),
    };
    let log = Log {
        schema: "https://json.schemastore.org/sarif-2.1.0.json",
        version: "2.1.0",
        runs: [run],
    };
    serde_json::to_writer_pretty(&mut *out, &log)?;
    writeln!(out)
}
