//! Which list of patterns is on show.

use std::sync::Arc;

use super::derived::{PoolRequest, Results, Shortlist, Wanted};
use super::focus::Focus;
use super::navigation::PatternList;
use super::whole::State;
use crate::graph::ModelId;
use crate::graph::NodeId;
use crate::gui::jobs::Same;
use crate::insight::PatternId;
use crate::pattern::Pattern;

impl State {
    /// The results that pattern ids refer to.
    pub(in crate::gui) fn listed(&self) -> Option<&Results> {
        match self.navigation.list {
            PatternList::All => self
                .jobs
                .full_list
                .as_ref()
                .map(|own| &own.1)
                .or(self.jobs.results.as_ref()),
            _ => self.jobs.shortlist.as_ref().map(|list| &list.1),
        }
    }

    /// The highlights of the present models and settings, once their search has ended.
    pub(in crate::gui) fn final_page(&self) -> Option<Same<Shortlist>> {
        let page = self
            .jobs
            .highlighter
            .chosen(&Wanted::Page(self.document.steering.clone()));
        page.filter(|page| self.is_final(page))
    }

    /// Whether the short list on show is that of the present models and settings, and will not change by itself.
    pub(in crate::gui) fn is_shortlist_final(&self) -> bool {
        self.jobs
            .shortlist
            .as_ref()
            .is_some_and(|(shown, _)| self.is_final(shown))
    }

    fn is_final(&self, list: &Shortlist) -> bool {
        list.choice.is_final && Some(&list.choice.request) == self.pool_request().as_ref()
    }

    fn wanted(&self) -> Option<Wanted> {
        match &self.navigation.list {
            PatternList::Highlights => Some(Wanted::Page(self.document.steering.clone())),
            PatternList::Variants(pattern) => Some(Wanted::VariantsOf(pattern.clone())),
            PatternList::Starred => {
                let starred = self
                    .document
                    .marks
                    .iter()
                    .filter(|entry| entry.1.is_starred);
                Some(Wanted::These(
                    starred.map(|entry| entry.0.clone()).collect(),
                ))
            }
            PatternList::All | PatternList::Known | PatternList::Compare => None,
        }
    }

    fn pool_request(&self) -> Option<PoolRequest> {
        Some(PoolRequest {
            input: self.ready_search_input()?,
            settings: self.document.settings.for_highlights(),
        })
    }

    /// The list that is wanted, once it has been chosen for the present models and settings.
    fn fresh_shortlist(&self) -> Option<Same<Shortlist>> {
        self.jobs
            .highlighter
            .chosen(&self.wanted().filter(|_| self.jobs.preparer.is_ready())?)
    }

    pub(super) fn show_list(&mut self, list: PatternList) {
        let navigation = &mut self.navigation;
        navigation.close_study();
        if list == navigation.list {
            return;
        }
        if self
            .jobs
            .results
            .as_ref()
            .is_some_and(|all| all.input.collection != self.jobs.open_models.ticked)
        {
            navigation.forget_models();
        }
        navigation.returns_to = match std::mem::replace(&mut navigation.list, list) {
            PatternList::Variants(pattern) => Some(pattern),
            _ => None,
        };
        (navigation.selected, navigation.filter.family) = (None, None);
        (self.jobs.shortlist, self.jobs.is_page_held) = (None, false);
    }

    pub(super) fn study_pattern(&mut self, id: PatternId) {
        self.study_pattern_through(id, None);
    }

    pub(super) fn study_pattern_through(
        &mut self,
        id: PatternId,
        through: Option<(ModelId, NodeId)>,
    ) {
        let (Some(found), Some(results)) = (self.found(id), self.listed()) else {
            return;
        };
        let card = self.jobs.cards.get(results, id);
        let mut focus = Focus::of_pattern(
            results.input.clone(),
            card.as_ref().map_or(&found, |own| &own.found),
        );
        let is_added = self
            .jobs
            .results
            .as_ref()
            .is_some_and(|own| id.index() >= own.patterns.len());
        let list = self.jobs.shortlist.as_ref().or(self
            .jobs
            .full_list
            .as_ref()
            .filter(|_| is_added));
        focus.pool = list.map(|list| list.0.choice.pool.0.clone());
        focus.example = card
            .and_then(|own| own.example.clone())
            .or_else(|| results.explained.get(id.index())?.example.clone());
        focus.through = through;
        self.navigation.selected = Some(id);
        self.navigation.study(Same::new(focus), None);
    }

    /// Whatever is highlighted can be found in the full list, however rare it is.
    pub(super) fn keep_full_list(&mut self) {
        let ended = self
            .jobs
            .results
            .as_ref()
            .filter(|own| own.summary.is_some() && !self.is_stale() && self.doubt().is_none());
        let Some((page, results)) = self
            .final_page()
            .zip(ended)
            .filter(|(page, own)| page.choice.request.input == own.input)
        else {
            return;
        };
        if self.jobs.full_list.as_ref().is_none_or(|own| own.0 != page) {
            self.jobs.full_list = Some((page.clone(), results.with_highlights(&page.entries)));
        }
    }

    pub(super) fn keep_focus_counted(&mut self) {
        let is_uncounted = |own: &Same<Focus>| {
            own.found
                .as_ref()
                .is_some_and(|found| found.frequency.is_none())
        };
        let focus = self
            .navigation
            .focus()
            .map(|own| own.0.clone())
            .filter(is_uncounted);
        let Some((focus, counting)) = focus.zip(self.listed().map(Results::counting)) else {
            return;
        };
        let count = move |own: Same<Focus>, stop: &_| own.counted(counting, stop).map(Same::new);
        if let Some(Ok(counted)) = self
            .jobs
            .counted_focus
            .get(&self.jobs.workers, focus, count)
        {
            self.navigation.replace_focus(counted.clone());
        }
    }

    pub(super) fn keep_choosing(&mut self) {
        if let Some(request) = self.pool_request() {
            let (page, known) = (Wanted::Page(self.document.steering.clone()), self.known());
            let lists = [page].into_iter().chain(self.wanted());
            self.jobs
                .highlighter
                .ask(&self.jobs.workers, request, lists, &known);
        }

        if self.jobs.highlighter.problem.is_some() && self.wanted().is_some() {
            (self.jobs.shortlist, self.navigation.selected) = (None, None);
        }
        self.jobs.is_page_held = false;
        let Some(fresh) = self.fresh_shortlist() else {
            return;
        };
        if let Some((shown, _)) = &self.jobs.shortlist {
            let (old, new) = (&shown.choice, &fresh.choice);
            let settles = !old.is_final && old.request == new.request && old.wanted == new.wanted;
            let is_attended = self.navigation.is_on_a_card || self.navigation.is_studying();
            self.jobs.is_page_held =
                *shown != fresh && settles && is_attended && !shown.entries.is_empty();
            if *shown == fresh || self.jobs.is_page_held {
                return;
            }
        }
        self.put_on_show(fresh);
    }

    pub(super) fn release_page(&mut self) {
        if std::mem::take(&mut self.jobs.is_page_held)
            && let Some(fresh) = self.fresh_shortlist()
        {
            self.put_on_show(fresh);
        }
    }

    /// The selection stays with its pattern.
    fn put_on_show(&mut self, fresh: Same<Shortlist>) {
        let PoolRequest { input, settings } = fresh.choice.request.clone();
        if self
            .listed()
            .is_some_and(|old| old.input.collection != input.collection)
        {
            self.navigation.forget_models();
        }
        let mut results = Results::new(input, settings);
        results.patterns = fresh
            .entries
            .iter()
            .map(|own| Arc::new(own.found.clone()))
            .collect();
        (results.summary, results.explained) = (Some(fresh.summary.clone()), fresh.entries.clone());
        let id_of = |pattern: &Pattern| {
            results
                .patterns
                .iter()
                .position(|own| own.pattern == *pattern)
                .map(PatternId::new)
        };
        let (before, returns_to) = (self.navigation.selected, self.navigation.returns_to.take());
        let moved = before.and_then(|id| id_of(&self.found(id)?.pattern));
        let successor = before.filter(|id| id.index() < results.patterns.len());
        self.navigation.selected = moved.or(successor).or(returns_to.as_ref().and_then(id_of));
        let was_open = self.navigation.close_study_of_result();
        self.jobs.shortlist = Some((fresh, results));
        if let Some(id) = self.navigation.selected.filter(|_| was_open) {
            self.study_pattern(id);
        }
        self.jobs.workers.context().request_repaint();
    }
}
