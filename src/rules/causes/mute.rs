//! Rules that the user does not want to hear from.

use std::collections::BTreeMap;

use crate::graph::Model;
use crate::rules::baseline::identity;
use crate::rules::check::Report;
use crate::rules::finding::Finding;

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Mute {
    pub rule: String,
    /// A model's name and its file's. Without them it holds for all.
    pub model: Option<(String, String)>,
}

impl Mute {
    pub(crate) fn new(rule: &str, model: Option<&Model>) -> Self {
        Self {
            rule: rule.to_owned(),
            model: model.map(identity),
        }
    }

    pub(crate) fn covers(&self, finding: &Finding, models: &[Model]) -> bool {
        self.rule == finding.rule.id
            && self
                .model
                .as_ref()
                .is_none_or(|own| *own == identity(&models[finding.model]))
    }
}

impl Report {
    /// Takes their findings out, and notes how many those are.
    pub(crate) fn mute<'a>(&mut self, mutes: impl Iterator<Item = &'a Mute> + Clone) {
        let mut counts = BTreeMap::from_iter(mutes.clone().map(|own| (own.rule.clone(), 0)));
        for finding in self.findings.extract_if(.., |finding| {
            mutes.clone().any(|own| own.covers(finding, &self.models))
        }) {
            *counts.entry(finding.rule.id.clone()).or_default() += 1;
        }
        self.muted = counts.into_iter().collect();
    }
}
