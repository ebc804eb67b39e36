//! Which patterns an export is of.

use super::contents::ChosenPatterns;
use crate::export::{Entry, Format, Patterns, Places};
use crate::gui::panels::browser::Browser;
use crate::gui::state::{Doubt, PatternList, State};
use crate::insight::Highlight;
use crate::insight::PatternId;
use crate::pattern::Pattern;

#[derive(Clone, Copy, Default, PartialEq)]
pub(super) enum Scope {
    Ticked,
    Starred,
    Selected,
    #[default]
    Listed,
}

impl Scope {
    pub(super) fn count(self, state: &State, browser: &Browser) -> usize {
        match self {
            Self::Ticked => state.document.ticked.len(),
            Self::Listed => browser
                .listing(state)
                .map_or(0, |listing| listing.ids.len()),
            Self::Starred | Self::Selected => self.wanted(state).len(),
        }
    }

    /// Without their hierarchies. Those that are listed go by their ids instead.
    fn wanted(self, state: &State) -> rustc_hash::FxHashSet<Pattern> {
        match self {
            Self::Ticked => (*state.document.ticked).clone(),
            Self::Starred => state
                .document
                .marks
                .iter()
                .filter(|entry| entry.1.is_starred)
                .map(|entry| entry.0.clone())
                .collect(),
            Self::Selected => {
                let studied = state
                    .navigation
                    .focus()
                    .and_then(|focus| focus.0.found.clone());
                let found = studied.or_else(|| state.found(state.navigation.selected?));
                found
                    .iter()
                    .map(|found| found.pattern.without_hierarchy())
                    .collect()
            }
            Self::Listed => Default::default(),
        }
    }

    /// `None` while the list on show is not finished.
    pub(super) fn patterns(
        self,
        state: &State,
        browser: &Browser,
        format: Format,
    ) -> Option<ChosenPatterns> {
        let is_full_list = state.navigation.list == PatternList::All;
        let leads_with_page =
            is_full_list && format == Format::Html && self == Self::Listed && !state.is_stale();
        let page = leads_with_page.then(|| state.final_page()).flatten();
        let (style, known, mut wanted) = (state.style(), state.known(), self.wanted(state));
        let (results, listing) = (state.listed()?, browser.listing(state)?);
        let mut ids = listing.ids.clone();
        if self != Self::Listed {
            let all = PatternId::up_to(results.patterns.len());
            ids = all
                .filter(|&id| wanted.remove(&results.patterns[id].pattern.without_hierarchy()))
                .collect();
            ids.sort_by_key(|&id| listing.number(id));
        }
        let entry = |id: PatternId| Entry {
            number: listing.number(id),
            name: listing.name(id).unwrap_or_default(),
            note: state.document.mark(&results.patterns[id].pattern).note,
            found: results.patterns[id].clone(),
            highlight: results.explained.get(id.index()).cloned(),
        };
        let (mut entries, mut summary) = (
            Vec::from_iter(ids.into_iter().map(entry)),
            results.summary.clone()?,
        );
        let doubt = state.doubt().filter(|_| is_full_list).map(Doubt::caveat);
        // JSON and RON list the notes.
        summary.notes.extend(doubt.map(str::to_owned));
        let is_added = |own: &Entry| is_full_list && own.found.support < summary.support;
        if let count @ 1.. = entries.iter().filter(|own| is_added(own)).count() {
            summary.notes.push(format!(
                "Highlights that are rarer than that are listed too: {count}."
            ));
        }
        if let Some(page) = page.filter(|page| !page.entries.is_empty()) {
            summary.notes.extend(page.summary.notes.iter().cloned());
            entries = led_by(&page.entries, entries, state);
        }
        let (settings, prepared) = (&results.settings, &results.input.prepared);
        let options = if is_full_list {
            settings.options(prepared)
        } else {
            settings.highlight_options(prepared)
        };
        let unlisted = wanted
            .into_iter()
            .map(|pattern| (state.document.mark(&pattern).note, pattern));
        let unlisted = unlisted.map(|(note, pattern)| (pattern, note)).collect();
        let listed = Patterns {
            entries,
            collection: prepared.clone(),
            summary,
            options,
            places: Places::default(),
            style,
            doubt,
        };
        Some(ChosenPatterns {
            listed,
            unlisted,
            known,
        })
    }
}

/// The highlights and then the other patterns, numbered in that order.
fn led_by(page: &[Highlight], mut others: Vec<Entry>, state: &State) -> Vec<Entry> {
    others.retain(|other| {
        page.iter()
            .all(|own| own.found.pattern != other.found.pattern)
    });
    let entry = |own: &Highlight| Entry {
        note: state.document.mark(&own.found.pattern).note,
        ..Entry::of_highlight(0, own.clone())
    };
    let all = page.iter().map(entry).chain(others);
    all.zip(1..)
        .map(|(entry, number)| Entry { number, ..entry })
        .collect()
}
