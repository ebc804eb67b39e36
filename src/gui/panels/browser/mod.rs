//! The patterns: as a gallery or a table to browse, and as a strip beside the one that is studied.

mod card;
mod commands;
mod compare;
mod controls;
mod empty;
mod face;
mod gallery;
mod header;
mod known;
mod listing;
mod remarks;
mod status;
mod structures;
mod table;
mod toolbar;

use super::settings;
use crate::gui::command::{Command, WindowCommand};
use crate::gui::view::theme::space;
use egui::{Frame, Panel, RichText, Ui};
pub(in crate::gui) use listing::Listing;

use crate::gui::jobs::{Derived, Same};
use crate::gui::state::{Filter, Order, PatternList, Snapshot, State};
use crate::gui::view::theme::Palette;
use crate::gui::view::widgets::{named, right_aligned};
use crate::insight::PatternId;

const STRIP_WIDTH: f32 = 184.0;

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
    /// The selection that was last brought into view, and whether that was in the strip.
    seen_selection: Option<(PatternId, bool)>,
    /// How far the keys for up and down move the selection.
    columns: usize,
    known: known::KnownPatterns,
    compare: compare::Compare,
}

impl Browser {
    /// The list on the screen, which may lag a moment behind the results.
    pub(in crate::gui) fn listing(&self, state: &State) -> Option<Same<Listing>> {
        let results = state.listed()?;
        let latest = self
            .listing
            .latest()
            .filter(|(request, _)| request.search == results.identity);
        // A short list is shown at once, so that steering does not blank the page.
        let whole = || Same::new(Listing::of_shortlist(&results.explained));
        (latest.map(|(_, listing)| listing.clone()))
            .or_else(|| (!results.explained.is_empty()).then(whole))
    }

    pub(in crate::gui) fn refresh(&mut self, state: &State) {
        let (known, filter) = (state.known(), state.navigation.filter.clone());
        let marks = state.document.marks.clone().into_iter().collect();
        let Some(results) = state.listed() else {
            return;
        };
        // While patterns stream in, each list is finished before the next begins.
        let pending = self.listing.pending();
        if pending.is_some_and(|asked| asked.search == results.identity && asked.filter == filter) {
            return;
        }
        let request = ListingRequest {
            search: results.identity.clone(),
            snapshot: results.snapshot(),
            filter,
            known,
            marks,
        };
        let counting = results.counting();
        self.listing
            .get(&state.jobs.workers, request, move |request, stop| {
                Same::new(Listing::new(
                    &request.snapshot,
                    &request.filter,
                    &request.marks,
                    &request.known,
                    counting,
                    stop,
                ))
            });
    }

    /// The position of the selection, if the keyboard or a link has moved it since it was last in view.
    fn target(&mut self, state: &State, listing: &Listing, in_strip: bool) -> Option<usize> {
        let now = state.navigation.selected.map(|id| (id, in_strip));
        let has_moved = std::mem::replace(&mut self.seen_selection, now) != now;
        listing.position(state.navigation.selected.filter(|_| has_moved)?)
    }

    fn tools(&mut self, ui: &mut Ui, state: &State) {
        header::show(ui, state);
        if !state.navigation.list.has_settings() {
            return;
        }
        toolbar::show(ui, state, self.listing(state).as_deref());
        if state.preferences.shows_settings {
            settings::show(ui, state);
        }
        if state.navigation.list == PatternList::All {
            ui.horizontal(|ui| status::of_search(ui, state));
            if let Some((Order::Interest(_), _, sentence)) = Order::ALL
                .iter()
                .find(|entry| entry.0 == state.navigation.filter.order)
            {
                ui.weak(self.listing.current().map_or("Ranking…", |_| sentence));
            }
        }
        if let Some(caveat) = status::caveat(state) {
            ui.label(RichText::new(caveat).color(Palette::of(ui).warning));
        }
    }

    pub(in crate::gui) fn show(&mut self, ui: &mut Ui, state: &State) {
        let margin = egui::Margin {
            bottom: 0,
            ..egui::Margin::same(space::APART as i8)
        };
        let frame = Frame::NONE
            .fill(Palette::of(ui).backdrop)
            .inner_margin(margin);
        Panel::top("pattern tools")
            .frame(frame)
            .show_separator_line(false)
            .resizable(false)
            .show(ui, |ui| self.tools(ui, state));
        ui.painter().rect_filled(
            ui.available_rect_before_wrap(),
            0.0,
            Palette::of(ui).backdrop,
        );
        match state.navigation.list {
            PatternList::Known => return self.known.show(ui, state),
            PatternList::Compare => return self.compare.show(ui, state),
            _ => {}
        }
        ui.scope(|ui| {
            ui.set_min_size(ui.available_size());
            let Some(listing) = self
                .listing(state)
                .filter(|listing| !listing.ids.is_empty())
            else {
                return empty::explain(ui, state, self.listing.current().is_some());
            };
            let target = self.target(state, &listing, false);
            self.columns =
                if state.preferences.shows_table && state.navigation.list == PatternList::All {
                    table::show(ui, state, &listing, target);
                    1
                } else {
                    gallery::show(ui, state, &listing, target)
                };
        });
    }

    /// What surrounds the thing that is studied: the way back and, for a pattern, the other cards.
    pub(in crate::gui) fn frame_study(&mut self, ui: &mut Ui, state: &State) {
        if !state.navigation.is_studying_pattern() {
            Panel::top("way back")
                .resizable(false)
                .show(ui, |ui| back_button(ui, state));
            return;
        }
        let listing = self
            .listing(state)
            .unwrap_or_else(|| Same::new(Listing::default()));
        let strip = Panel::left("strip").frame(Frame::NONE.fill(Palette::of(ui).backdrop));
        let width = STRIP_WIDTH.max(ui.available_width() / 11.0);
        strip.resizable(false).exact_size(width).show(ui, |ui| {
            let margin = egui::Margin {
                bottom: 0,
                ..egui::Margin::symmetric(8, 5)
            };
            Frame::NONE.inner_margin(margin).show(ui, |ui| {
                ui.horizontal(|ui| {
                    back_button(ui, state);
                    let open = state
                        .navigation
                        .selected
                        .filter(|_| state.navigation.list == PatternList::Highlights);
                    if let Some((id, found)) = open.and_then(|id| Some((id, state.found(id)?))) {
                        right_aligned(ui, |ui| {
                            card::steering_menu(ui, state, &found.pattern, id, listing.number(id))
                        });
                    }
                })
            });
            let target = self.target(state, &listing, true);
            gallery::strip(ui, state, &listing, target);
        });
    }
}

fn back_button(ui: &mut Ui, state: &State) {
    let back = ui.button(format!("{} Back", egui_phosphor::regular::ARROW_LEFT));
    Command::Window(WindowCommand::Close)
        .bind(named(back, egui::WidgetType::Button, "Back"), state);
}
