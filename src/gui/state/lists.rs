//! Which list of patterns is on show, and what the user does in it: marking, ticking and steering the highlights.

use std::sync::Arc;

use super::highlighter::{PoolRequest, Shortlist, Wanted};
use super::{Mark, Results, State};
use crate::gui::jobs::Same;
use crate::insight::{Coverage, PatternId, Steering};
use crate::mining::Found;
use crate::pattern::Pattern;

#[derive(Clone, Debug, Default, PartialEq, Hash)]
pub(in crate::gui) enum PatternList {
    #[default]
    Highlights,
    /// Of a highlight.
    Variants(Pattern),
    All,
    Starred,
    Known,
}

/// The short list on the screen.
#[derive(Default)]
pub(in crate::gui) struct OnShow {
    pub(super) list: Option<(Same<Shortlist>, Results)>,
    /// The pointer is on a card, which must not be taken from under it.
    pub is_pointed_at: bool,
    /// The final page is ready, and waits for the user to look up.
    pub is_held: bool,
    /// To be selected once the list is there.
    returns_to: Option<Pattern>,
}

impl State {
    /// The results that pattern ids refer to.
    pub(in crate::gui) fn listed(&self) -> Option<&Results> {
        match self.list {
            PatternList::All => self.results.as_ref(),
            _ => self.on_show.list.as_ref().map(|list| &list.1),
        }
    }

    pub(in crate::gui) fn listed_mut(&mut self) -> Option<&mut Results> {
        match self.list {
            PatternList::All => self.results.as_mut(),
            _ => self.on_show.list.as_mut().map(|list| &mut list.1),
        }
    }

    pub(in crate::gui) fn mark(&self, pattern: &Pattern) -> Mark {
        if self.marks.is_empty() {
            Mark::default()
        } else {
            self.marks
                .get(&pattern.without_hierarchy())
                .cloned()
                .unwrap_or_default()
        }
    }

    pub(in crate::gui) fn set_mark(&mut self, pattern: &Pattern, mark: Mark) {
        if mark == Mark::default() {
            self.marks.remove(&pattern.without_hierarchy());
        } else {
            self.marks.insert(pattern.without_hierarchy(), mark);
        }
    }

    pub(in crate::gui) fn toggle_star(&mut self, pattern: &Pattern) {
        let mark = self.mark(pattern);
        self.set_mark(
            pattern,
            Mark {
                is_starred: !mark.is_starred,
                ..mark
            },
        );
    }

    pub(in crate::gui) fn is_ticked(&self, id: PatternId) -> bool {
        let is_ticked =
            |found: Arc<Found>| self.ticked.contains(&found.pattern.without_hierarchy());
        !self.ticked.is_empty() && self.found(id).is_some_and(is_ticked)
    }

    /// A tick belongs to the pattern, in whichever list that shows.
    pub(in crate::gui) fn tick(&mut self, ids: &[PatternId], is_ticked: bool) {
        let patterns = Vec::from_iter(
            ids.iter()
                .filter_map(|&id| Some(self.found(id)?.pattern.without_hierarchy())),
        );
        let ticked = Arc::make_mut(&mut self.ticked);
        for pattern in patterns {
            _ = if is_ticked {
                ticked.insert(pattern)
            } else {
                ticked.remove(&pattern)
            };
        }
    }

    pub(in crate::gui) fn toggle_tick(&mut self, id: PatternId) {
        self.tick(&[id], !self.is_ticked(id));
    }

    pub(in crate::gui) fn show_list(&mut self, list: PatternList) {
        self.focus = None;
        if list == self.list {
            return;
        }
        let current = self.open_models.ticked();
        if (self.results.as_ref()).is_some_and(|all| all.input.collection != current) {
            (self.filter.model, self.filter.element) = (None, None);
        }
        let returns_to = match std::mem::replace(&mut self.list, list) {
            PatternList::Variants(pattern) => Some(pattern),
            _ => None,
        };
        self.on_show = OnShow {
            returns_to,
            ..OnShow::default()
        };
        (self.selected, self.filter.family) = (None, None);

        self.keep_choosing();
    }

    fn wanted(&self) -> Option<Wanted> {
        match &self.list {
            PatternList::Highlights => Some(Wanted::Page(self.steering.clone())),
            PatternList::Variants(pattern) => Some(Wanted::VariantsOf(pattern.clone())),
            PatternList::Starred => {
                let starred = self.marks.iter().filter(|entry| entry.1.is_starred);
                Some(Wanted::These(
                    starred.map(|entry| entry.0.clone()).collect(),
                ))
            }
            PatternList::All | PatternList::Known => None,
        }
    }

    fn pool_request(&mut self) -> Option<PoolRequest> {
        Some(PoolRequest {
            input: self.ready_search_input()?,
            settings: self.settings.for_highlights(),
        })
    }

    fn shortlist(&mut self, wanted: Wanted) -> Option<Same<Shortlist>> {
        let (request, known) = (self.pool_request()?, self.known());
        self.highlighter.ask(&self.workers, request);
        self.highlighter.collect();
        self.highlighter.shortlist(&self.workers, wanted, known)
    }

    /// The highlights of the present models and settings, once their search has ended.
    pub(in crate::gui) fn final_page(&mut self) -> Option<Same<Shortlist>> {
        self.shortlist(Wanted::Page(self.steering.clone()))
            .filter(|page| page.choice.is_final)
    }

    /// For each model of the search input, what the highlights cover of it.
    pub(in crate::gui) fn coverage(&mut self) -> Option<Same<Vec<Coverage>>> {
        let page = self.final_page()?;
        self.highlighter.coverage(&self.workers, page)
    }

    /// Whether the short list on show is that of the present models and settings, and will not change by itself.
    pub(in crate::gui) fn is_shortlist_final(&mut self) -> bool {
        let request = self.pool_request();
        self.on_show.list.as_ref().is_some_and(|(shown, _)| {
            shown.choice.is_final && Some(&shown.choice.request) == request.as_ref()
        })
    }

    pub(super) fn keep_choosing(&mut self) {
        self.final_page();
        let is_attended = self.on_show.is_pointed_at || self.is_studying();
        let fresh = self.wanted().and_then(|wanted| self.shortlist(wanted));
        if self.highlighter.problem.is_some() && self.wanted().is_some() {
            (self.on_show, self.selected) = Default::default();
        }
        self.on_show.is_held = false;
        let Some(fresh) = fresh else { return };
        if let Some((shown, _)) = &self.on_show.list {
            let (old, new) = (&shown.choice, &fresh.choice);
            let settles = !old.is_final && old.request == new.request && old.wanted == new.wanted;
            self.on_show.is_held =
                *shown != fresh && settles && is_attended && !shown.entries.is_empty();
            if *shown == fresh || self.on_show.is_held {
                return;
            }
        }
        self.put_on_show(fresh);
    }

    /// Shows the page that was held back.
    pub(in crate::gui) fn release_page(&mut self) {
        if std::mem::take(&mut self.on_show.is_held)
            && let Some(fresh) = self.wanted().and_then(|wanted| self.shortlist(wanted))
        {
            self.put_on_show(fresh);
        }
    }

    /// The selection stays with its pattern.
    fn put_on_show(&mut self, fresh: Same<Shortlist>) {
        let PoolRequest {
            input, settings, ..
        } = fresh.choice.request.clone();
        if self
            .listed()
            .is_some_and(|old| old.input.collection != input.collection)
        {
            (self.filter.model, self.filter.element, self.focus) = (None, None, None);
        }
        let mut results = Results::new(input, settings);
        let entries = fresh.entries.iter();
        results.patterns = entries
            .map(|own| Arc::new(own.highlight.found.clone()))
            .collect();
        (results.summary, results.explained) = (Some(fresh.summary.clone()), fresh.entries.clone());
        let id_of = |pattern: &Pattern| {
            let position = results
                .patterns
                .iter()
                .position(|own| own.pattern == *pattern);
            position.map(PatternId::new)
        };
        let returns_to = self.on_show.returns_to.take();
        let moved = |id: PatternId| id_of(&self.found(id)?.pattern);

        let successor = self
            .selected
            .filter(|id| id.index() < results.patterns.len());
        let selected = (self.selected.and_then(moved))
            .or(successor)
            .or(returns_to.as_ref().and_then(id_of));
        let was_open = self.focus.take_if(|focus| focus.0.is_of_result).is_some();
        self.selected = selected;
        self.on_show.list = Some((fresh, results));
        if let Some(id) = selected.filter(|_| was_open && self.tab == self.focus_tab()) {
            self.select(id);
        }
        self.workers.context().request_repaint();
    }

    pub(in crate::gui) fn is_liked(&self, pattern: &Pattern) -> bool {
        !self.steering.more.is_empty() && self.steering.more.contains(&pattern.without_hierarchy())
    }

    /// Asks for more like it, or takes that back.
    pub(in crate::gui) fn toggle_liking(&mut self, pattern: &Pattern) {
        let (was_liked, pattern) = (self.is_liked(pattern), pattern.without_hierarchy());
        let mut steering = self.steering_without(&pattern);
        steering.more.extend((!was_liked).then_some(pattern));
        self.steer(steering);
    }

    pub(in crate::gui) fn reject(&mut self, pattern: &Pattern) {
        let pattern = pattern.without_hierarchy();
        let mut steering = self.steering_without(&pattern);
        steering.unwanted.push(pattern);
        self.steer(steering);
    }

    fn steering_without(&self, pattern: &Pattern) -> Steering {
        let mut steering = self.steering.clone();
        steering.more.retain(|other| other != pattern);
        steering.unwanted.retain(|other| other != pattern);
        steering
    }

    pub(in crate::gui) fn steer(&mut self, steering: Steering) {
        self.earlier_steering
            .push(std::mem::replace(&mut self.steering, steering));
    }

    pub(in crate::gui) fn undo_steering(&mut self) {
        if let Some(earlier) = self.earlier_steering.pop() {
            self.steering = earlier;
        }
    }
}
