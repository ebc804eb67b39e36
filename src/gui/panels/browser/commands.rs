//! What the commands do among the patterns.

use super::toolbar::SEARCH_HINT;
use super::{Browser, Listing};
use crate::gui::command::{PatternCommand, SharedCommand};
use crate::gui::state::{Change, PatternList, State};
use crate::pattern::Pattern;
use crate::workspace::Drawing;

impl Browser {
    pub(in crate::gui) fn run_shared(&self, command: SharedCommand, state: &State) {
        let (listing, list) = (
            self.listing(state).unwrap_or_default(),
            &state.navigation.list,
        );
        let is_browsing = !state.navigation.is_studying();
        let row = if is_browsing {
            self.columns.max(1) as isize
        } else {
            1
        };
        match command {
            SharedCommand::Undo if *list == PatternList::Highlights => {
                state.emit(Change::UndoSteering)
            }
            SharedCommand::Find if list.has_settings() => {
                state.emit(Change::CloseStudy);
                crate::gui::view::widgets::focus_search_field(
                    state.jobs.workers.context(),
                    SEARCH_HINT,
                );
            }
            SharedCommand::Find if *list == PatternList::Compare && is_browsing => {
                crate::gui::view::widgets::focus_search_field(
                    state.jobs.workers.context(),
                    super::compare::SEARCH_HINT,
                )
            }
            SharedCommand::SelectAll => {
                let are_all_ticked = listing.ids.iter().all(|&id| state.is_ticked(id));
                state.emit(Change::TickPatterns(listing.ids.clone(), !are_all_ticked));
            }
            SharedCommand::PreviousPattern => step(state, &listing, -row),
            SharedCommand::NextPattern => step(state, &listing, row),
            SharedCommand::PreviousOccurrence if is_browsing => step(state, &listing, -1),
            SharedCommand::NextOccurrence if is_browsing => step(state, &listing, 1),
            SharedCommand::Undo
            | SharedCommand::Find
            | SharedCommand::Fit
            | SharedCommand::PreviousOccurrence
            | SharedCommand::NextOccurrence => {}
        }
    }

    pub(in crate::gui) fn run(&self, command: PatternCommand, state: &State) {
        let (listing, selected) = (
            self.listing(state).unwrap_or_default(),
            state.navigation.selected,
        );
        // A relative that is being studied need not be in the list.
        let studied = state
            .navigation
            .focus()
            .and_then(|focus| focus.0.found.clone());
        let pattern = studied
            .or_else(|| state.found(selected?))
            .map(|found| found.pattern.clone());
        let highlight = pattern
            .clone()
            .filter(|_| state.navigation.list == PatternList::Highlights);
        let change = match command {
            PatternCommand::ShowHighlights => Some(Change::ShowList(PatternList::Highlights)),
            PatternCommand::ShowAll => Some(Change::ShowList(PatternList::All)),
            PatternCommand::ShowStarred => Some(Change::ShowList(PatternList::Starred)),
            PatternCommand::Compare => Some(Change::ShowList(PatternList::Compare)),
            PatternCommand::ShowKnown => Some(Change::ShowList(PatternList::Known)),
            PatternCommand::OpenPattern if state.navigation.is_studying() => None,
            PatternCommand::OpenPattern => selected
                .or(listing.ids.first().copied())
                .map(Change::StudyPattern),
            PatternCommand::Tick => {
                selected.map(|id| Change::TickPatterns(vec![id], !state.is_ticked(id)))
            }
            PatternCommand::Star => pattern.map(Change::ToggleStar),
            PatternCommand::MoreLikeThis => highlight.map(Change::ToggleLiking),
            PatternCommand::NotThis => highlight.map(Change::Reject),
            PatternCommand::Variants => {
                highlight.map(|own| Change::ShowList(PatternList::Variants(own)))
            }
            PatternCommand::UseAsTemplate => {
                pattern.map(|own| Change::Draw(Box::new(drawing_of(&own, state, &listing))))
            }
        };
        change.into_iter().for_each(|change| state.emit(change));
    }
}

fn step(state: &State, listing: &Listing, by: isize) {
    let position = state
        .navigation
        .selected
        .and_then(|id| listing.position(id));
    let wanted = position.map_or(0, |position| position.saturating_add_signed(by));
    let Some(&id) = listing.ids.get(wanted).or(listing.ids.last()) else {
        return;
    };
    let opens = state.navigation.is_studying_pattern() && state.navigation.selected != Some(id);
    state.emit(if opens {
        Change::StudyPattern(id)
    } else {
        Change::Select(Some(id))
    });
}

fn drawing_of(pattern: &Pattern, state: &State, listing: &Listing) -> Drawing {
    let name = |id| {
        listing
            .exact_name(id)
            .unwrap_or(format!("Pattern {}", listing.number(id)))
    };
    Drawing {
        name: state.navigation.selected.map(name).unwrap_or_default(),
        ..Drawing::of_template(&pattern.into(), &state.style())
    }
}
