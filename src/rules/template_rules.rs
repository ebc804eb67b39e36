//! Rules that are templates: reading them, and running them.

use std::path::Path;

use rustc_hash::FxHashSet;

use super::annotations::{Annotated, TemplateFile, are_variants};
use super::message::Message;
use super::part::ModelPart;
use super::reporter::{Checked, Cut, Reporter};
use super::rule::{Method, Rule, Severity};
use crate::error::Result;
use crate::graph::ModelId;
use crate::matching::{Locator, Occurrence};
use crate::pattern::{Template, TemplatePart};

impl TemplateFile {
    /// A template with no severity gets `otherwise`, or else is no rule.
    pub(crate) fn rules(&self, otherwise: Option<Severity>) -> Result<Vec<Rule>> {
        let mut rules = Vec::new();
        for group in self
            .templates
            .chunk_by(|a, b| are_variants(a, b) && a.severity == b.severity)
        {
            let first = &group[0];
            let Some(severity) = first.severity.clone().transpose()?.or(otherwise) else {
                continue;
            };
            let id = first.template.name();
            let title = first.title.as_deref().unwrap_or(id);
            let variant = |own: &Annotated| {
                own.check()?;
                let message = match &own.message {
                    Some((line, text)) => {
                        Message::parse(text, &own.ids).map_err(|error| error.at_line(*line))?
                    }
                    None => Message::naming_all(first.about.as_deref().unwrap_or(title)),
                };
                Ok((own.template.clone(), message))
            };
            rules.push(Rule {
                id: id.to_owned(),
                title: title.to_owned(),
                about: first.about.clone().unwrap_or_default(),
                severity,
                language: None,
                method: Method::Templates(group.iter().map(variant).collect::<Result<_>>()?),
            });
        }
        Ok(rules)
    }
}

impl Rule {
    /// Reads a file of templates as rules. A line `x severity error` under one sets its severity.
    ///
    /// # Errors
    /// As for [`read_templates`](crate::read_templates), and for a line that looks like a misspelt `x severity` or the like.
    pub fn read(path: impl AsRef<Path>) -> Result<Vec<Self>> {
        let file = TemplateFile::read(path.as_ref())?;
        let rules = file
            .rules(Some(Severity::AntiPattern))
            .map_err(|error| error.in_file(path.as_ref()))?;
        file.warnings.into_iter().next().map_or(Ok(rules), Err)
    }
}

pub(crate) fn parse_rules(
    text: &str,
    unnamed: &str,
    otherwise: Option<Severity>,
) -> Result<Vec<Rule>> {
    TemplateFile::parse(text, unnamed)?.rules(otherwise)
}

/// Without marked parts, all elements are the anchor.
fn anchor_of(template: &Template, occurrence: &Occurrence) -> Vec<ModelPart> {
    let image = |part: &TemplatePart| match *part {
        TemplatePart::Node(slot) => ModelPart::Node(occurrence.nodes[slot]),
        TemplatePart::Edge(position) => ModelPart::Edge(occurrence.edges[position]),
    };
    match &template.conditions.anchors[..] {
        [] => occurrence
            .nodes
            .iter()
            .copied()
            .map(ModelPart::Node)
            .collect(),
        marked => marked.iter().map(image).collect(),
    }
}

/// Each variant may take `steps`.
pub(super) fn run_templates(
    variants: &[(Template, Message)],
    locator: &Locator,
    model: ModelId,
    steps: u64,
    reporter: &mut Reporter<'_>,
) -> Checked {
    let (own, mut seen, limit) = (
        &locator.models()[model],
        FxHashSet::default(),
        reporter.most_findings + 1,
    );
    for (template, message) in variants {
        // Reading a rule has checked its templates.
        let (occurrences, is_over_budget) = locator
            .occurrences_within(template, model, limit, steps, reporter.stop)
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
                let nodes = occurrence.nodes.iter().copied().map(ModelPart::Node);
                reporter.report(
                    anchor,
                    nodes.chain(edges.copied().map(ModelPart::Edge)),
                    message.filled(own, &occurrence.nodes),
                )?;
            }
        }
        reporter.spend(0)?;
        if is_over_budget {
            return Err(Cut::TooMuchWork);
        }
        if occurrences.len() == limit {
            return Err(Cut::TooManyFindings);
        }
    }
    Ok(())
}
