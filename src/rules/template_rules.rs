//! Rules that are templates: reading them, and running them.

use std::path::Path;

use clap::ValueEnum;
use rustc_hash::FxHashSet;

use super::message::Message;
use super::part::Part;
use super::reporter::{Checked, Cut, Reporter};
use super::rule::{Method, Rule, Severity};
use crate::error::{Error, Result};
use crate::graph::ModelId;
use crate::import::{parse_drafts, read_text, split_words};
use crate::matching::{Locator, Occurrence};
use crate::pattern::{Template, TemplatePart};
use crate::wording::excerpt;

/// The `x` lines under one template, and the ids of its elements.
#[derive(Clone, Default)]
struct Annotations<'a> {
    severity: Option<Severity>,
    title: Option<&'a str>,
    about: Option<&'a str>,
    /// With its line.
    message: Option<(usize, &'a str)>,
    ids: Vec<String>,
    open_groups: usize,
}

impl<'a> Annotations<'a> {
    fn read(&mut self, number: usize, line: &'a str) -> Result<()> {
        let (tag, rest) = first_word(line);
        match (tag.to_lowercase().as_str(), first_word(rest)) {
            ("x", ("title", text)) => self.title = Some(text),
            ("x", ("about", text)) => self.about = Some(text),
            ("x", ("message", text)) => self.message = Some((number, text)),
            ("x", ("kind", text)) if text.starts_with("anti") => {
                self.severity = self.severity.or(Some(Severity::AntiPattern))
            }
            ("x", ("severity", text)) => {
                self.severity = Some(Severity::from_str(text, true).map_err(|_| {
                    Error::input(format!("\"{}\" is no severity", excerpt(text)))
                        .remedy("Write error, anti-pattern or hint")
                })?);
            }
            ("without", _) => self.open_groups += 1,
            ("end", _) => self.open_groups = self.open_groups.saturating_sub(1),
            ("v", _) if self.open_groups == 0 => {
                let mut words = Vec::new();
                split_words(line, &mut words)?;
                self.ids
                    .extend(words.get(1).map(|id| id.text().into_owned()));
            }
            _ => {}
        }
        Ok(())
    }
}

fn first_word(text: &str) -> (&str, &str) {
    let text = text.trim_start_matches('\u{feff}').trim();
    text.split_once(char::is_whitespace)
        .map_or((text, ""), |(word, rest)| (word, rest.trim_start()))
}

/// The templates of a file as rules. One with no severity gets `otherwise`, or else is no rule.
pub(crate) fn read_rules(path: &Path, otherwise: Option<Severity>) -> Result<Vec<Rule>> {
    let stem = path.file_stem().unwrap_or_default().to_string_lossy();
    parse_rules(&read_text(path)?, &stem, otherwise).map_err(|error| error.in_file(path))
}

pub(crate) fn parse_rules(
    text: &str,
    unnamed: &str,
    otherwise: Option<Severity>,
) -> Result<Vec<Rule>> {
    let drafts = parse_drafts(text)?;
    let mut annotations = vec![Annotations::default(); drafts.len()];
    for (number, line) in (1..).zip(text.lines()) {
        let started = drafts.partition_point(|draft| draft.0.is_some_and(|start| start <= number));
        annotations[started.saturating_sub(1)]
            .read(number, line)
            .map_err(|error| error.at_line(number))?;
    }
    let annotated: Vec<_> = drafts.into_iter().zip(annotations).collect();
    let mut rules = Vec::new();
    for group in annotated.chunk_by(|a, b| a.0.1.name() == b.0.1.name()) {
        let ((_, template), first) = &group[0];
        let Some(severity) = first.severity.or(otherwise) else {
            continue;
        };
        let id = if template.name().is_empty() {
            unnamed
        } else {
            template.name()
        };
        let (title, mut variants) = (first.title.unwrap_or(id), Vec::new());
        for ((start, template), own) in group {
            template
                .check()
                .map_err(|error| error.at_line(start.unwrap_or(1)))?;
            let message = match own.message.or(first.message) {
                Some((line, text)) => {
                    Message::parse(text, &own.ids).map_err(|error| error.at_line(line))?
                }
                None => Message::naming_all(first.about.unwrap_or(title)),
            };
            variants.push((template.clone(), message));
        }
        rules.push(Rule {
            id: id.to_owned(),
            title: title.to_owned(),
            about: first.about.unwrap_or_default().to_owned(),
            severity,
            language: None,
            method: Method::Templates(variants),
        });
    }
    Ok(rules)
}

/// Without marked parts, all elements are the anchor.
fn anchor_of(template: &Template, occurrence: &Occurrence) -> Vec<Part> {
    let image = |part: &TemplatePart| match *part {
        TemplatePart::Node(slot) => Part::Node(occurrence.nodes[slot]),
        TemplatePart::Edge(position) => Part::Edge(occurrence.edges[position]),
    };
    match &template.conditions.anchors[..] {
        [] => occurrence.nodes.iter().copied().map(Part::Node).collect(),
        marked => marked.iter().map(image).collect(),
    }
}

pub(super) fn run_templates(
    variants: &[(Template, Message)],
    locator: &Locator,
    model: ModelId,
    reporter: &mut Reporter<'_>,
) -> Checked {
    let (own, mut seen, limit) = (
        &locator.models()[model],
        FxHashSet::default(),
        reporter.most_findings + 1,
    );
    for (template, message) in variants {
        // Reading a rule has checked its templates.
        let occurrences = locator
            .occurrences(template, model, limit, reporter.stop)
            .unwrap_or_default();
        for occurrence in &occurrences {
            let anchor = anchor_of(template, occurrence);
            let mut key = anchor.clone();
            key.sort_unstable();
            if seen.insert(key) {
                let edges = occurrence
                    .edges
                    .iter()
                    .chain(occurrence.routes.iter().flatten());
                let nodes = occurrence.nodes.iter().copied().map(Part::Node);
                reporter.report(
                    anchor,
                    nodes.chain(edges.copied().map(Part::Edge)),
                    message.filled(own, &occurrence.nodes),
                )?;
            }
        }
        reporter.spend(0)?;
        if occurrences.len() == limit {
            return Err(Cut::TooManyFindings);
        }
    }
    Ok(())
}
