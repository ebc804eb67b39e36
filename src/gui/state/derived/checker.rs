//! The findings in the ticked models, kept up to date.

use crate::gui::state::document::SetAside;
use crate::rules::{Matter, matters, more_hints};
use std::collections::BTreeSet;

use super::ticked_models::{SearchInput, TickedModels};
use crate::collection::Collection;
use crate::error::Result;
use crate::export::Findings;
use crate::graph::ModelId;
use crate::gui::jobs::{Derived, Same, Workers};
use crate::gui::state::document::Dismissed;
use crate::gui::state::filter::FindingFilter;
use crate::gui::view::widgets::contains_ignoring_case;
use crate::rules::{Baseline, CheckOptions, FindingKey, Report, bundled_rules, check};
use crate::stop::Stop;
use crate::workspace::Drawing;

#[derive(Clone, PartialEq)]
pub(in crate::gui::state) struct CheckInput {
    pub input: Same<SearchInput>,

    /// Positions among the loaded models.
    pub learn_from: Vec<ModelId>,
    /// The drawings that are rules.
    pub drawings: Vec<Drawing>,
}

pub(in crate::gui) struct Checked {
    /// The models as the check read them.
    pub input: Same<SearchInput>,
    pub report: Report,
    /// By finding.
    pub keys: Vec<FindingKey>,
    /// How the models were read, and learned from.
    pub notes: Vec<String>,
}

#[derive(Default)]
pub(in crate::gui) struct Checker {
    checked: Derived<CheckInput, Result<Same<Checked>>>,
    /// The models are still being read or prepared.
    is_waiting: bool,
    open_count: Option<(Same<Checked>, SetAside, usize)>,
}

impl Checker {
    pub(in crate::gui::state) fn ask(
        &mut self,
        workers: &Workers,
        input: Option<CheckInput>,
        set_aside: SetAside,
    ) {
        self.is_waiting = input.is_none();
        if let Some(input) = input {
            self.checked.get(workers, input, |input, stop| {
                input.check(stop).map(Same::new)
            });
        }
        let checked = self.checked().and_then(Result::ok);
        self.open_count
            .take_if(|known| Some(&known.0) != checked.as_ref() || known.1 != set_aside);
        if let Some(checked) = checked.filter(|_| self.open_count.is_none()) {
            let count = checked
                .matters(&FindingFilter::default(), &set_aside)
                .iter()
                .filter(|own| own.deserves_attention())
                .count();
            self.open_count = Some((checked, set_aside, count));
        }
    }

    /// `None` while the check runs.
    pub(in crate::gui) fn checked(&self) -> Option<Result<Same<Checked>>> {
        self.checked.current().filter(|_| !self.is_waiting).cloned()
    }

    /// How many rows of the list deserve attention.
    pub(in crate::gui) fn open_count(&self) -> Option<usize> {
        self.open_count.as_ref().map(|known| known.2)
    }
}

impl CheckInput {
    fn check(self, stop: &Stop) -> Result<Checked> {
        if let Some(problem) = &self.input.problem {
            return Err(problem.clone());
        }
        let (mut rules, unchecked) = Drawing::rules_among(&self.drawings)?;
        rules.extend(bundled_rules().into_iter().chain(more_hints()));
        let (ticked, preparation) = (
            &self.input.collection,
            self.input.preparation.without_weights(),
        );
        let others = Collection::prepare(&ticked.corrected, &self.learn_from, &preparation)?;
        let (collection, mut options) = (ticked.prepare(&preparation)?, CheckOptions::default());
        (options.rules, options.learn_from) = (rules, others.models);
        let mut report = check(&collection, &options, stop, |_| {});
        report.caveats.extend(unchecked);
        Ok(Checked {
            keys: report
                .findings
                .iter()
                .map(|finding| FindingKey::of(finding, &report.models))
                .collect(),
            input: Same::new(SearchInput::new(
                Same::new(TickedModels::new(&report.models)),
                Default::default(),
            )),
            notes: collection
                .note
                .into_iter()
                .chain(report.how_learned.clone())
                .collect(),
            report,
        })
    }
}

impl Checked {
    pub(in crate::gui) fn is_muted(&self, position: usize, set_aside: &SetAside) -> bool {
        set_aside
            .muted
            .iter()
            .any(|own| own.covers(&self.report.findings[position], &self.report.models))
    }

    pub(in crate::gui) fn matters(
        &self,
        filter: &FindingFilter,
        set_aside: &SetAside,
    ) -> Vec<Matter> {
        let heard = self
            .listed(filter, &set_aside.dismissed)
            .into_iter()
            .filter(|&own| !self.is_muted(own, set_aside));
        matters(&self.report.findings, heard, &self.report.models)
    }

    /// The positions of the findings that pass, muted or not. Each word must be in the message, the rule, the model or the note.
    fn listed(&self, filter: &FindingFilter, dismissed: &Dismissed) -> Vec<usize> {
        let text = filter.text.to_lowercase();
        let passes = |&position: &usize| {
            let (finding, key) = (&self.report.findings[position], &self.keys[position]);
            let note = dismissed.get(key).map(|own| own.note.as_str());
            let (rule, severity) = (&finding.rule, finding.severity().name());
            let texts = [
                &finding.message,
                &rule.id,
                &rule.title,
                &key.model,
                &key.file,
                severity,
                note.unwrap_or_default(),
            ];
            note.is_some() == filter.shows_dismissed
                && text
                    .split_whitespace()
                    .all(|word| texts.iter().any(|own| contains_ignoring_case(own, word)))
        };
        (0..self.keys.len()).filter(passes).collect()
    }

    /// Those that are listed.
    pub(in crate::gui) fn findings(
        &self,
        filter: &FindingFilter,
        set_aside: &SetAside,
    ) -> Findings {
        let (mut report, dismissed) = (self.report.clone(), &set_aside.dismissed);
        report.findings = self
            .listed(filter, dismissed)
            .into_iter()
            .map(|own| self.report.findings[own].clone())
            .collect();
        report.mute(set_aside.muted.iter());
        let caveats = &mut report.caveats;
        caveats.extend(
            filter
                .shows_dismissed
                .then(|| "Only the dismissed findings are listed.".to_owned()),
        );
        let text = filter.text.trim();
        caveats.extend(
            (!text.is_empty()).then(|| format!("Only the findings with “{text}” are listed.")),
        );
        let accepted = self
            .keys
            .iter()
            .filter(|key| !filter.shows_dismissed && dismissed.contains_key(key));
        Findings {
            report,
            accepted: accepted.count(),
            known: Vec::new(),
            examples: usize::MAX,
        }
    }

    /// All that was dismissed, also in models that are not ticked now.
    pub(in crate::gui) fn baseline(&self, dismissed: &Dismissed) -> Baseline {
        let (mut baseline, present) = (Baseline::default(), BTreeSet::from_iter(&self.keys));
        // An entry accepts one finding, and several may have one key.
        for key in self
            .keys
            .iter()
            .chain(dismissed.keys().filter(|key| !present.contains(key)))
        {
            if let Some(own) = dismissed.get(key) {
                baseline.accept(key.clone(), &own.message, &own.note);
            }
        }
        baseline
    }
}
