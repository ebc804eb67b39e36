//! The patterns, as a gallery or a table.

mod controls;
mod gallery;
mod known;
mod listing;
mod table;
mod toolbar;

pub(in crate::gui) use controls::{star, tick_box};
use egui::{Frame, Panel, RichText, Ui};
pub(in crate::gui) use listing::Listing;

use super::status_bar;
use crate::gui::command::Command;
use crate::gui::jobs::{Derived, Same};
use crate::gui::state::{Filter, Order, Snapshot, State};
use crate::gui::tab::Tab;
use crate::gui::view::theme::Palette;
use crate::gui::view::widgets::{placeholder, primary_button};
use crate::insight::PatternId;
use crate::mining::Note;
use crate::workspace::Drawing;

#[derive(Clone, PartialEq)]
struct ListingRequest {
    search: Same<()>,
    snapshot: Same<Snapshot>,
    filter: Filter,
    known: Same<Vec<crate::Known>>,
    marks: Vec<(crate::Pattern, crate::gui::state::Mark)>,
}

#[derive(Default)]
pub(in crate::gui) struct Browser {
    listing: Derived<ListingRequest, Same<Listing>>,
    /// The keyboard or a link moved the selection, which may be out of view.
    scrolls_to_selection: bool,
    seen_selection: Option<PatternId>,
    /// The search whose first pattern has been selected.
    auto_selected_in: Option<Same<()>>,
    /// In the place of the search's patterns.
    shows_known: bool,
    known: known::KnownPatterns,
}

impl Browser {
    /// The list on the screen, which may lag a moment behind the results.
    pub(in crate::gui) fn listing(&self, state: &State) -> Option<Same<Listing>> {
        let search = &state.results.as_ref()?.identity;
        self.listing
            .latest()
            .filter(|(request, _)| request.search == *search)
            .map(|(_, listing)| listing.clone())
    }

    pub(in crate::gui) fn refresh(&mut self, state: &mut State) {
        let known = state.known();
        let Some(results) = &mut state.results else {
            return;
        };
        // While patterns stream in, each list is finished before the next begins.
        if self
            .listing
            .pending()
            .is_some_and(|asked| asked.search == results.identity && asked.filter == state.filter)
        {
            return;
        }
        let marks = state
            .marks
            .iter()
            .map(|(pattern, mark)| (pattern.clone(), mark.clone()))
            .collect();
        let request = ListingRequest {
            search: results.identity.clone(),
            snapshot: results.snapshot(),
            filter: state.filter.clone(),
            known,
            marks,
        };
        let measure = results.measure();
        let is_current = self
            .listing
            .get(&state.workers, request, move |request, stop| {
                Same::new(Listing::new(
                    &request.snapshot,
                    &request.filter,
                    &request.marks,
                    &request.known,
                    measure,
                    stop,
                ))
            })
            .is_some();
        if is_current
            && state.tab == Tab::Patterns
            && results.summary.is_some()
            && self
                .auto_selected_in
                .replace(results.identity.clone())
                .as_ref()
                != Some(&results.identity)
            && state.selected.is_none()
            && state.focus.is_none()
        {
            if let Some(first) = self
                .listing(state)
                .and_then(|listing| listing.ids.first().copied())
            {
                state.select(first);
            }
            state.workers.context().request_repaint();
        }
    }

    pub(in crate::gui) fn show(&mut self, ui: &mut Ui, state: &mut State) {
        self.scrolls_to_selection |= self.seen_selection != state.selected;
        let listing = self.listing(state);
        Panel::top("pattern tools").resizable(false).show(ui, |ui| {
            toolbar::show(ui, state, listing.as_deref(), &mut self.shows_known);
            if let Some((.., sentence)) = Order::ALL.iter().find(|entry| {
                entry.0 == state.filter.order && matches!(entry.0, Order::Interest(_))
            }) {
                ui.weak(if self.listing.current().is_some() {
                    sentence
                } else {
                    "Ranking…"
                });
            }
            if let Some(caveat) = status_bar::caveat(state) {
                ui.label(RichText::new(caveat).color(Palette::of(ui).warning));
            }
        });
        if self.shows_known {
            egui::CentralPanel::default_margins().show(ui, |ui| self.known.show(ui, state));
            return;
        }
        Frame::NONE.fill(Palette::of(ui).backdrop).show(ui, |ui| {
            ui.set_min_size(ui.available_size());
            match listing.filter(|listing| !listing.ids.is_empty()) {
                Some(listing) => {
                    let target = state
                        .selected
                        .filter(|_| std::mem::take(&mut self.scrolls_to_selection))
                        .and_then(|id| listing.position(id));
                    if state.preferences.shows_table {
                        table::show(ui, state, &listing, target)
                    } else {
                        gallery::show(ui, state, &listing, target)
                    }
                }
                None => self.explain_emptiness(ui, state),
            }
        });
        self.seen_selection = state.selected;
    }

    fn explain_emptiness(&self, ui: &mut Ui, state: &mut State) {
        let (loaded, is_listed) = (
            state.open_models.loaded.clone(),
            self.listing.current().is_some(),
        );
        if state.open_models.is_loading() {
            return placeholder(ui, "Reading the models…", "");
        }
        if loaded.models.is_empty() {
            return offer_to_open(ui, state);
        }
        if let Some(problem) = &state.search_input().problem {
            return placeholder(
                ui,
                "The models do not fit the vocabulary or weights",
                &problem.to_string(),
            );
        }
        if state.open_models.collection().models.is_empty() {
            return placeholder(
                ui,
                "No model is ticked",
                "Tick the models to search in the list at the left.",
            );
        }
        match &state.results {
            Some(results) if !results.patterns.is_empty() && is_listed => {
                placeholder(ui, "No pattern passes the filter", "");
                if ui
                    .vertical_centered(|ui| ui.button("Clear the filter").clicked())
                    .inner
                {
                    state.filter.clear();
                }
            }
            Some(results) if results.patterns.is_empty() && state.miner.running_for().is_none() => {
                let notes = results
                    .summary
                    .iter()
                    .flat_map(|summary| &summary.typed_notes);
                placeholder(
                    ui,
                    "No patterns",
                    &notes.filter_map(explanation).collect::<Vec<_>>().join("\n"),
                );
            }
            _ => placeholder(ui, "Searching…", "Patterns appear here as they are found."),
        }
    }

    pub(in crate::gui) fn run(&mut self, command: Command, state: &mut State) {
        let Some(listing) = self.listing(state) else {
            return;
        };
        let position = state.selected.and_then(|id| listing.position(id));
        let mut select = |position: Option<usize>| {
            if let Some(&id) = listing.ids.get(position.unwrap_or(0)) {
                state.select(id);
            }
        };
        match command {
            Command::PreviousPattern => select(position.map(|position| position.saturating_sub(1))),
            Command::NextPattern => select(position.map(|position| position + 1)),
            Command::SelectAll if listing.ids.iter().all(|id| state.ticked.contains(id)) => {
                state.ticked.clear()
            }
            Command::SelectAll => state.ticked.extend(&listing.ids),
            Command::Tick => {
                if let Some(id) = state.selected {
                    state.toggle_tick(id);
                }
            }
            Command::Star => {
                if let Some(found) = state.selected.and_then(|id| state.found(id)) {
                    state.toggle_star(&found.pattern);
                }
            }
            Command::UseAsTemplate => {
                if let Some((id, found)) =
                    state.selected.and_then(|id| Some((id, state.found(id)?)))
                {
                    let drawing = Drawing::of_template(&(&found.pattern).into(), &state.style());
                    state.draw(Drawing {
                        name: format!("Pattern {}", listing.number(id)),
                        ..drawing
                    });
                }
            }
            Command::Find => state
                .workers
                .context()
                .memory_mut(|memory| memory.request_focus(egui::Id::new(toolbar::SEARCH_HINT))),
            _ => {}
        }
    }
}

fn offer_to_open(ui: &mut Ui, state: &mut State) {
    let loaded = &state.open_models.loaded;
    let reason = if state.open_models.sources.is_empty() {
        String::new()
    } else {
        crate::wording::capitalised(&loaded.why_empty().to_string())
    };
    placeholder(
        ui,
        "No models are open",
        &format!(
            "{reason}\nOpen a folder of OntoUML or ArchiMate models, or drop one on this window."
        ),
    );
    ui.vertical_centered(|ui| {
        Command::OpenFolder.bind(
            ui.add(primary_button(ui, "Choose a folder…")),
            &mut state.commands,
        )
    });
}

/// What a note adds to an empty list.
fn explanation(note: &Note) -> Option<String> {
    match note {
        Note::ChoseSupport { .. } => None,
        Note::NoPatterns(reason) => {
            let hint = if reason.may_need_lower_support() {
                "\nSupport is the number beside “In at least”."
            } else {
                ""
            };
            Some(format!(
                "{}{hint}",
                crate::wording::capitalised(&reason.to_string())
            ))
        }
        _ => Some(note.to_string()),
    }
}
