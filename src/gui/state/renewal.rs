//! When the full list is out of date, and how a new search replaces it.

use super::derived::{Doubt, Results};
use super::navigation::{Notice, PatternList};
use super::whole::State;
use crate::insight::PatternId;

impl State {
    pub(in crate::gui) fn doubt(&self) -> Option<Doubt> {
        let results = self.jobs.results.as_ref()?;
        let is_current = results
            .input
            .has_provenance_of(self.jobs.preparer.search_input())
            || self.jobs.miner.running_for().is_some();
        if is_current {
            results.origin.as_ref().map(|origin| origin.1)
        } else {
            Some(Doubt::Outdated)
        }
    }

    /// Whether the results are those of other models or settings than the present ones.
    pub(in crate::gui) fn is_stale(&self) -> bool {
        self.ready_search_input().is_none_or(|input| {
            !self
                .jobs
                .miner
                .was_asked_for(&input, &self.document.settings)
        })
    }

    /// Whether stale results are renewed without being asked.
    pub(in crate::gui) fn mines_by_itself(&self) -> bool {
        self.jobs.miner.is_quicker_than(self.jobs.quick_search)
    }

    pub(in crate::gui) fn mine(&mut self) {
        self.jobs.is_asked_to_mine = true;
    }

    pub(super) fn keep_mining(&mut self) {
        let (Some(input), settings) = (self.ready_search_input(), &self.document.settings) else {
            return;
        };
        let is_due = self.is_stale()
            && (self.mines_by_itself() || self.jobs.miner.recalls(&input, settings));
        if std::mem::take(&mut self.jobs.is_asked_to_mine) || is_due {
            let has_changed = self
                .jobs
                .results
                .as_ref()
                .is_some_and(|results| results.settings != *settings);
            self.navigation
                .notice
                .take_if(|notice| has_changed && matches!(notice, Notice::Done(_)));
            self.jobs
                .miner
                .start(&self.jobs.workers, input, settings.clone());
        }
    }

    pub(super) fn take_patterns(&mut self) {
        if let Some(fresh) = self.jobs.miner.take_fresh_results() {
            self.replace_results(Some(fresh));
        }
        let (Some(results), navigation) = (&mut self.jobs.results, &mut self.navigation) else {
            return;
        };
        match self.jobs.miner.feed(results) {
            Some(Ok(()))
                if navigation.selected.is_none() && navigation.list == PatternList::All =>
            {
                let position = |pattern| {
                    results
                        .patterns
                        .iter()
                        .position(|found| found.pattern == pattern)
                };
                navigation.selected = navigation
                    .returns_to
                    .take()
                    .and_then(position)
                    .map(PatternId::new);
            }
            Some(Err(error)) => self.fail(&error),
            Some(Ok(())) | None => {}
        }
    }

    pub(super) fn replace_results(&mut self, results: Option<Results>) {
        if self.navigation.list == PatternList::All {
            self.leave_results_for(results.as_ref());
        }
        self.jobs.full_list = None;
        // Freeing a long list takes longer than a frame.
        if let Some(old) = std::mem::replace(&mut self.jobs.results, results) {
            self.jobs.workers.spawn(move |_| drop(old));
        }
    }

    /// Lets go of all that refers to the present results.
    fn leave_results_for(&mut self, results: Option<&Results>) {
        if let Some(found) = self
            .navigation
            .selected
            .take()
            .and_then(|id| self.found(id))
        {
            self.navigation.returns_to = Some(found.pattern.clone());
        }
        if results.map(|own| &own.input.collection)
            != self.jobs.results.as_ref().map(|own| &own.input.collection)
        {
            self.navigation.forget_models();
        }
        self.navigation.close_study_of_result();
        self.navigation.filter.family = None;
    }
}
