//! The patterns, as a gallery or a table.

mod gallery;
mod listing;
mod table;
mod toolbar;

use egui::{Frame, Panel, RichText, Ui};
pub(super) use listing::{Filter, Listing, Order};

use super::command::Command;
use super::jobs::{Derived, Same};
use super::state::{Snapshot, State, Tab};
use super::status_bar;
use super::theme::Palette;
use super::widgets::{placeholder, primary_button};
use crate::insight::PatternId;
use crate::mining::Note;
use crate::workspace::Drawing;

#[derive(Clone, PartialEq)]
struct Request {
    search: Same<()>,
    snapshot: Same<Snapshot>,
    filter: Filter,
    known: Same<Vec<crate::Known>>,
    marks: Vec<(crate::Pattern, super::state::Mark)>,
}

#[derive(Default)]
pub(super) struct Browser {
    listing: Derived<Request, Same<Listing>>,
    /// The keyboard or a link moved the selection, which may be out of view.
    scrolls_to_selection: bool,
    seen_selection: Option<PatternId>,
    /// The search whose first pattern has been selected.
    greeted: Option<Same<()>>,
}

impl Browser {
    /// The list on the screen, which may lag a moment behind the results.
    pub(super) fn listing(&self, state: &State) -> Option<Same<Listing>> {
        let search = &state.results.as_ref()?.identity;
        self.listing
            .latest()
            .filter(|(request, _)| request.search == *search)
            .map(|(_, listing)| listing.clone())
    }

    pub(super) fn refresh(&mut self, state: &mut State) {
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
        let request = Request {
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
            && self.greeted.replace(results.identity.clone()).as_ref() != Some(&results.identity)
            && state.selected.is_none()
            && state.focus.is_none()
        {
            self.listing(state)
                .and_then(|listing| listing.ids.first().copied())
                .into_iter()
                .for_each(|first| state.select(first));
            state.workers.context().request_repaint();
        }
    }

    pub(super) fn show(&mut self, ui: &mut Ui, state: &mut State) {
        self.scrolls_to_selection |= self.seen_selection != state.selected;
        let listing = self.listing(state);
        Panel::top("pattern tools").resizable(false).show(ui, |ui| {
            toolbar::show(ui, state, listing.as_deref());
            if let Some((.., sentence)) = Order::ALL.iter().find(|entry| {
                entry.0 == state.filter.order && matches!(entry.0, Order::Interest(_))
            }) {
                ui.weak(if self.listing.current().is_some() {
                    sentence
                } else {
                    "Ranking…"
                });
            }
            if let Some(shortfall) = status_bar::shortfall(state) {
                ui.label(RichText::new(shortfall).color(Palette::of(ui).warning));
            }
        });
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
            state.library.loaded.clone(),
            self.listing.current().is_some(),
        );
        if state.library.is_loading() {
            return placeholder(ui, "Reading the models…", "");
        }
        if loaded.models.is_empty() {
            let reason = if state.library.sources.is_empty() {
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
            return;
        }
        if let Some(problem) = &state.corpus().problem {
            return placeholder(
                ui,
                "The models do not fit the vocabulary or weights",
                &problem.to_string(),
            );
        }
        if state.library.collection().models.is_empty() {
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

    pub(super) fn run(&mut self, command: Command, state: &mut State) {
        let Some(listing) = self.listing(state) else {
            return;
        };
        let position = state.selected.and_then(|id| listing.position(id));
        let mut select = |position: Option<usize>| {
            listing
                .ids
                .get(position.unwrap_or(0))
                .into_iter()
                .for_each(|&id| state.select(id))
        };
        match command {
            Command::PreviousPattern => select(position.map(|position| position.saturating_sub(1))),
            Command::NextPattern => select(position.map(|position| position + 1)),
            Command::SelectAll if listing.ids.iter().all(|id| state.ticked.contains(id)) => {
                state.ticked.clear()
            }
            Command::SelectAll => state.ticked.extend(&listing.ids),
            Command::Tick => state
                .selected
                .into_iter()
                .for_each(|id| state.toggle_tick(id)),
            Command::Star => state
                .selected
                .and_then(|id| state.found(id))
                .into_iter()
                .for_each(|found| state.toggle_star(&found.pattern)),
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

/// A plain click selects. With Ctrl or Cmd it ticks, and with Shift it ticks a range.
fn click(ui: &Ui, state: &mut State, listing: &Listing, position: usize) {
    let (modifiers, id) = (ui.input(|input| input.modifiers), listing.ids[position]);
    match state
        .selected
        .and_then(|selected| listing.position(selected))
    {
        Some(anchor) if modifiers.shift => state
            .ticked
            .extend(&listing.ids[anchor.min(position)..=anchor.max(position)]),
        _ if modifiers.command => state.toggle_tick(id),
        _ => state.select(id),
    }
}

pub(super) fn tick_box(ui: &mut Ui, state: &mut State, id: PatternId, number: usize) {
    let mut is_ticked = state.ticked.contains(&id);
    let response = ui.add(egui::Checkbox::without_text(&mut is_ticked));
    response.widget_info(|| {
        egui::WidgetInfo::selected(
            egui::WidgetType::Checkbox,
            true,
            is_ticked,
            format!("Tick pattern {number}"),
        )
    });
    if response.on_hover_text("Tick for export").changed() {
        state.toggle_tick(id);
    }
}

pub(super) fn star(ui: &mut Ui, state: &mut State, pattern: &crate::Pattern, number: usize) {
    let icon = RichText::new(egui_phosphor::regular::STAR);
    let icon = if state.mark(pattern).is_starred {
        icon.family(super::fonts::filled())
            .color(Palette::of(ui).star)
    } else {
        icon.weak()
    };
    if super::widgets::named(
        ui.add(egui::Button::new(icon).frame(false)),
        egui::WidgetType::Button,
        &format!("Star pattern {number}"),
    )
    .on_hover_text("Star")
    .clicked()
    {
        state.toggle_star(pattern);
    }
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
