//! When the full list is out of date, and how a new search replaces it.

use super::{Doubt, Notice, PatternList, Results, State};
use crate::insight::PatternId;

impl State {
    pub(in crate::gui) fn doubt(&self) -> Option<Doubt> {
        let results = self.results.as_ref()?;
        let is_current = results
            .input
            .has_provenance_of(self.preparer.search_input())
            || self.miner.running_for().is_some();
        if is_current {
            results.origin.as_ref().map(|origin| origin.1)
        } else {
            Some(Doubt::Outdated)
        }
    }

    pub(in crate::gui) fn mine(&mut self) {
        self.notice.take_if(|notice| {
            matches!(notice, Notice::Done(_))
                && self
                    .results
                    .as_ref()
                    .is_some_and(|results| results.settings != self.settings)
        });
        let input = self.ready_search_input();
        self.is_asked_to_mine = input.is_none();
        if let Some(input) = input {
            self.miner
                .start(&self.workers, input, self.settings.clone());
        }
    }

    /// Whether the results are those of other models or settings than the present ones.
    pub(in crate::gui) fn is_stale(&mut self) -> bool {
        self.ready_search_input()
            .is_none_or(|input| !self.miner.was_asked_for(&input, &self.settings))
    }

    /// Whether stale results are to be renewed without being asked, since that is quick.
    pub(super) fn is_due(&mut self) -> bool {
        self.is_stale()
            && self.preparer.is_ready()
            && (self.miner.is_quick()
                || self
                    .miner
                    .recalls(self.preparer.search_input(), &self.settings))
    }

    pub(super) fn take_patterns(&mut self) {
        if let Some(fresh) = self.miner.take_fresh_results() {
            self.replace_results(Some(fresh));
        }
        let Some(results) = &mut self.results else {
            return;
        };
        match self.miner.feed(results) {
            Some(Ok(())) if self.selected.is_none() && self.list == PatternList::All => {
                let before = self.was_selected.take().and_then(|pattern| {
                    results
                        .patterns
                        .iter()
                        .position(|found| found.pattern == pattern)
                });
                self.selected = before.map(PatternId::new);
            }
            Some(Err(error)) => self.fail(&error),
            _ => {}
        }
    }

    pub(in crate::gui) fn replace_results(&mut self, results: Option<Results>) {
        if self.list == PatternList::All {
            self.leave_results_for(results.as_ref());
        }
        // Freeing a long list takes longer than a frame.
        if let Some(old) = std::mem::replace(&mut self.results, results) {
            self.workers.spawn(move |_| drop(old));
        }
    }

    /// Lets go of all that refers to the present results.
    fn leave_results_for(&mut self, results: Option<&Results>) {
        if let Some(found) = self.selected.take().and_then(|id| self.found(id)) {
            self.was_selected = Some(found.pattern.clone());
        }
        if results.map(|results| &results.input.collection)
            != self
                .results
                .as_ref()
                .map(|results| &results.input.collection)
        {
            (self.filter.model, self.filter.element, self.focus) = (None, None, None);
        }
        self.focus.take_if(|(focus, _)| focus.is_of_result);

        self.filter.family = None;
    }
}
