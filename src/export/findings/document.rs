//! All that is written of a check.

use std::collections::BTreeMap;
use std::sync::Arc;

use crate::graph::Model;
use crate::insight::KnownListing;
use crate::rules::{Finding, ModelPart, Rule};

pub(crate) struct FindingsDocument<'a> {
    /// The models that the findings are numbered by.
    pub models: &'a [Model],
    pub findings: &'a [Finding],
    /// Sentences that say why findings may be missing. Empty if none are.
    pub caveats: &'a [String],
    /// Sentences on rules that may not test what they were meant to.
    pub warnings: &'a [String],
    /// How many findings a baseline took out.
    pub accepted: usize,
    /// The rules that were left out, each with the number of its findings.
    pub muted: &'a [(String, usize)],
    pub known: &'a [KnownListing],
    /// How many occurrences, anti-patterns and hints of one sort the text shows for each model.
    pub examples: usize,
}

impl FindingsDocument<'_> {
    /// The rules that found something, the gravest first, each with its findings in the order of the models.
    pub(super) fn by_rule(&self) -> Vec<(&Rule, Vec<&Finding>)> {
        let mut groups = BTreeMap::<_, Vec<&Finding>>::new();
        for finding in self.findings {
            let rule = &finding.rule;
            groups
                .entry((rule.severity, &rule.id, rule.language, Arc::as_ptr(rule)))
                .or_default()
                .push(finding);
        }
        let mut groups: Vec<(&Rule, Vec<&Finding>)> = groups
            .into_values()
            .map(|findings| (&*findings[0].rule, findings))
            .collect();
        for group in &mut groups {
            group.1.sort_by_key(|finding| finding.model);
        }
        groups
    }

    pub(super) fn ids(&self, finding: &Finding, parts: &[ModelPart]) -> Vec<String> {
        parts
            .iter()
            .map(|part| part.id(&self.models[finding.model]).into_owned())
            .collect()
    }

    /// Of the elements that it involves.
    pub(super) fn names(&self, finding: &Finding) -> Vec<String> {
        finding
            .nodes()
            .map(|node| self.models[finding.model].node_name(node).into_owned())
            .collect()
    }

    /// Empty for a model that has no file.
    pub(super) fn path(&self, finding: &Finding) -> String {
        self.models[finding.model]
            .path()
            .map(|path| path.to_string_lossy().into_owned())
            .unwrap_or_default()
    }
}

/// Writes its items as they are made, since all findings at once would take much memory.
pub(super) struct Streamed<Items>(pub Items);

impl<Items: Iterator<Item: serde::Serialize> + Clone> serde::Serialize for Streamed<Items> {
    fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_seq(self.0.clone())
    }
}
