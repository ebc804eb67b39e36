//! Which patterns an export is of: the ticked ones, or else the open one, or else the list on show.

use rustc_hash::FxHashSet;

use crate::export::{Entry, Patterns, Places};
use crate::gui::jobs::Same;
use crate::gui::panels::browser::Browser;
use crate::gui::state::{Doubt, PatternList, State};
use crate::insight::{Counting, Explainer, Highlight, Known, PatternId, name_known};
use crate::mining::Found;
use crate::pattern::Pattern;
use crate::{Error, Result, Stop};

pub(super) const TICKED: &str = "ticked pattern";

#[derive(Clone)]
pub(super) struct ChosenPatterns {
    listed: Patterns,
    /// Those from other lists, with their notes. Their figures are still to be looked up.
    unlisted: Vec<(Pattern, String)>,
    known: Same<Vec<Known>>,
    /// What to call one of them.
    pub noun: &'static str,
}

fn with_notes(
    state: &State,
    patterns: impl IntoIterator<Item = Pattern>,
) -> Vec<(Pattern, String)> {
    patterns
        .into_iter()
        .map(|own| (state.document.mark(&own).note, own))
        .map(|(note, own)| (own, note))
        .collect()
}

impl ChosenPatterns {
    pub(super) fn count(&self) -> usize {
        self.listed.entries.len() + self.unlisted.len()
    }

    /// As their cards have them.
    pub(super) fn titles(&self, patterns: &Patterns) -> Vec<String> {
        let all = Vec::from_iter(patterns.entries.iter().map(|own| &own.found.pattern));
        let names = crate::insight::exact_names(&all, &self.known, patterns.collection.locator());
        names
            .into_iter()
            .zip(all)
            .map(|(name, own)| {
                if name.is_empty() {
                    crate::insight::title(own)
                } else {
                    name
                }
            })
            .collect()
    }

    /// `None` if there is no pattern on the screen.
    pub(super) fn on_screen(state: &State, browser: &Browser) -> Result<Option<Self>> {
        let (is_full_list, unfinished) = (state.navigation.list == PatternList::All, || {
            Error::usage("the search has not ended").remedy("Export once it has, or stop it")
        });
        if !state.navigation.list.has_settings() {
            return Ok(None);
        }
        let (results, listing) = state
            .listed()
            .zip(browser.listing(state))
            .filter(|_| is_full_list || state.is_shortlist_final())
            .ok_or_else(unfinished)?;
        let (ids, wanted, noun) = chosen(state, results, &listing.ids, |id| listing.number(id));
        let entry = |id: PatternId| Entry {
            number: listing.number(id),
            name: listing.name(id).unwrap_or_default(),
            note: state.document.mark(&results.patterns[id].pattern).note,
            found: results.patterns[id].clone(),
            highlight: results.explained.get(id.index()).cloned(),
        };
        let (entries, mut summary) = (
            Vec::from_iter(ids.into_iter().map(entry)),
            results.summary.clone().ok_or_else(unfinished)?,
        );
        let doubt = state.doubt().filter(|_| is_full_list).map(Doubt::caveat);
        // JSON and RON list the notes.
        summary.notes.extend(doubt.map(str::to_owned));
        if let count @ 1.. = entries
            .iter()
            .filter(|own| is_full_list && own.found.support < summary.support)
            .count()
        {
            summary.notes.push(format!(
                "Highlights that are rarer than that are listed too: {count}."
            ));
        }
        let (settings, prepared) = (&results.settings, &results.input.prepared);
        let options = if is_full_list {
            settings.options(prepared)
        } else {
            settings.highlight_options(prepared)
        };
        let listed = Patterns {
            entries,
            collection: prepared.clone(),
            summary,
            options,
            places: Places::default(),
            style: state.style(),
            doubt,
        };
        Ok(Some(Self {
            listed,
            unlisted: with_notes(state, wanted),
            known: state.known(),
            noun,
        })
        .filter(|own| own.count() > 0))
    }

    /// The highlights, then those on the screen, and those with a star or a note. Ticked ones stand alone.
    pub(super) fn for_report(state: &State, on_screen: Option<&Self>) -> Option<Self> {
        let Some(page) = state.final_page().filter(|_| {
            on_screen
                .is_none_or(|own| own.listed.doubt.is_none() && state.document.ticked.is_empty())
        }) else {
            return on_screen.cloned();
        };
        let mut own = on_screen.cloned().unwrap_or_else(|| {
            let collection = state.search_input().prepared.clone();
            let options = state
                .document
                .settings
                .for_highlights()
                .highlight_options(&collection);
            Self {
                listed: Patterns {
                    style: state.style(),
                    ..Patterns::new(Vec::new(), collection, page.summary.clone(), options)
                },
                unlisted: Vec::new(),
                known: state.known(),
                noun: "pattern",
            }
        });
        let entries = &mut own.listed.entries;
        entries.retain(|other| {
            page.entries
                .iter()
                .all(|own| own.found.pattern != other.found.pattern)
        });
        entries.splice(
            0..0,
            page.entries.iter().map(|own| Entry {
                note: state.document.mark(&own.found.pattern).note,
                ..Entry::of_highlight(0, Highlight::clone(own))
            }),
        );
        entries
            .iter_mut()
            .zip(1..)
            .for_each(|(own, number)| own.number = number);
        let mut marked = FxHashSet::from_iter(
            state
                .document
                .marks
                .keys()
                .cloned()
                .chain(own.unlisted.drain(..).map(|own| own.0)),
        );
        entries
            .iter()
            .for_each(|own| _ = marked.remove(&own.found.pattern.without_hierarchy()));
        own.unlisted = with_notes(state, marked);
        Some(own)
    }

    /// For a worker: the first `most` of them, and how many are left out since they are not in the models.
    pub(super) fn looked_up(&self, most: usize, stop: &Stop) -> Result<(Patterns, usize)> {
        let Self {
            mut listed,
            unlisted,
            known,
            ..
        } = self.clone();
        listed.entries.truncate(most);
        let counting = Counting {
            measure: listed.summary.measure,
            min_frequency: listed.options.min_frequency.max(1),
            is_exact: false,
        };
        for entry in listed.entries.iter_mut().take_while(|_| !stop.is_stopped()) {
            entry.found = counting.counted(&entry.found, listed.collection.locator(), stop)?;
        }
        if unlisted.is_empty() {
            return Ok((listed, 0));
        }
        let (uncounted, locator) = (
            Vec::from_iter(unlisted.iter().map(|own| Found::uncounted(own.0.clone()))),
            listed.collection.locator(),
        );
        let mut explained = Explainer {
            options: &listed.options,
            measure: listed.summary.measure,
            locator,
        }
        .explain(&Vec::from_iter(&uncounted), stop)?;
        name_known(&mut explained, &known, locator);
        let entries = explained
            .into_iter()
            .zip(unlisted)
            .map(|(own, (_, note))| Entry {
                note,
                ..Entry::of_highlight(0, own)
            });
        let mut present = Vec::from_iter(entries.filter(|own| own.found.support > 0));
        present.sort_by(|a, b| a.found.result_order(&b.found));
        let absent = uncounted.len() - present.len();
        listed.entries.append(&mut present);
        // The numbers and bounds of one list say nothing of the others' patterns.
        let summary = &mut listed.summary;
        for (number, entry) in (1..).zip(&mut listed.entries) {
            entry.number = number;
            summary.support = summary.support.min(entry.found.support);
            summary.max_nodes = summary
                .max_nodes
                .map(|most| most.max(entry.found.pattern.node_count()));
        }
        Ok((listed, absent))
    }
}

/// Those that are in this list, those that are not, and what to call one.
fn chosen(
    state: &State,
    results: &crate::gui::state::Results,
    listed: &[PatternId],
    number: impl Fn(PatternId) -> usize,
) -> (Vec<PatternId>, FxHashSet<Pattern>, &'static str) {
    let studied = state
        .navigation
        .focus()
        .and_then(|own| own.0.found.as_ref())
        .filter(|_| state.navigation.is_studying());
    let (mut wanted, noun) = match state.document.ticked.is_empty() {
        true => (
            FxHashSet::from_iter(studied.map(|own| own.pattern.without_hierarchy())),
            "pattern",
        ),
        false => ((*state.document.ticked).clone(), TICKED),
    };
    let mut ids = listed.to_vec();
    if !wanted.is_empty() {
        ids = PatternId::up_to(results.patterns.len())
            .filter(|&id| wanted.remove(&results.patterns[id].pattern.without_hierarchy()))
            .collect();
        ids.sort_by_key(|&id| number(id));
    }
    (ids, wanted, noun)
}
