//! The Findings tab: what the rules find in the ticked models.

mod listing;

mod rows;
mod selected;
mod toolbar;

pub(super) use rows::sign;

use crate::gui::command::SharedCommand;
use crate::gui::panels::versions;
use crate::gui::state::{Change, Checked, State};
use crate::gui::view::row::ROW_HEIGHT;
use crate::gui::view::theme::Palette;
use crate::gui::view::theme::space;
use std::collections::BTreeSet;

use egui::{CentralPanel, Panel, Rect, ScrollArea, Ui, vec2};

use self::listing::{Group, Grouping, Listing, ListingRequest};
use crate::gui::jobs::{Derived, Same};
use crate::gui::view::widgets::placeholder;
use crate::wording::capitalised;

/// With more findings than this, groups start folded.
const MOST_UNFOLDED: usize = 30;

#[derive(Clone, Copy)]
enum Row<'a> {
    Group(&'a Group),
    Finding(usize),
}

#[derive(Default)]
pub(in crate::gui) struct Findings {
    grouping: Grouping,
    listing: Derived<ListingRequest, Same<Listing>>,
    /// The groups that the user has folded or unfolded.
    folded: BTreeSet<String>,
    unfolded: BTreeSet<String>,
    /// The selection that was last brought into view.
    revealed: Option<(Same<Checked>, usize)>,
    note: String,
}

impl Findings {
    pub(in crate::gui) fn show(&mut self, ui: &mut Ui, state: &State) {
        let frame = egui::Frame::NONE
            .fill(Palette::of(ui).backdrop)
            .inner_margin(space::APART);
        Panel::top("finding tools")
            .frame(frame)
            .resizable(false)
            .show(ui, |ui| {
                ui.horizontal(|ui| versions::title(ui, state, "What may be wrong"));
                ui.horizontal_wrapped(|ui| toolbar::show(ui, state, &mut self.grouping));
            });

        let checked = state.jobs.checker.checked();
        let current = checked.as_ref().and_then(|checked| checked.as_ref().ok());
        match &state.navigation.finding {
            Some((own, position)) if Some(own) == current => {
                self.show_selected(ui, state, own, *position)
            }
            Some(_) => state.emit(Change::CloseFinding),
            None => {}
        }
        CentralPanel::default_margins().show(ui, |ui| match checked {
            None => placeholder(ui, "Checking…", ""),
            Some(Err(error)) => placeholder(
                ui,
                "This cannot be checked",
                &capitalised(&error.to_string()),
            ),
            Some(Ok(checked)) => self.show_list(ui, state, &checked),
        });
    }

    fn show_selected(&mut self, ui: &mut Ui, state: &State, checked: &Checked, position: usize) {
        let panel = Panel::right("finding")
            .default_size(300.0)
            .size_range(240.0..=460.0);
        let content = |ui: &mut Ui| {
            ui.set_min_width(ui.available_width());
            ui.add_space(6.0);
            selected::show(ui, state, checked, position, &mut self.note)
        };
        let has_left = panel
            .show(ui, |ui| ScrollArea::vertical().show(ui, content).inner)
            .inner;
        if has_left && !self.step(state, 1) && !self.step(state, -1) {
            state.emit(Change::CloseFinding);
        }
    }

    /// The last list of these findings, which may lag a moment behind the filter.
    fn listing_of(&self, checked: &Same<Checked>) -> Option<Same<Listing>> {
        self.listing
            .latest()
            .filter(|(request, _)| request.checked == *checked)
            .map(|entry| entry.1.clone())
    }

    fn is_open(&self, group: &Group, listing: &Listing) -> bool {
        let is_short = listing.count <= MOST_UNFOLDED || listing.groups.len() == 1;
        self.unfolded.contains(&group.id) || (is_short && !self.folded.contains(&group.id))
    }

    fn set_open(&mut self, group: &Group, is_open: bool) {
        let (into, out_of) = if is_open {
            (&mut self.unfolded, &mut self.folded)
        } else {
            (&mut self.folded, &mut self.unfolded)
        };
        into.insert(group.id.clone());
        out_of.remove(&group.id);
    }

    fn show_list(&mut self, ui: &mut Ui, state: &State, checked: &Same<Checked>) {
        let request = ListingRequest {
            checked: checked.clone(),
            dismissed: state.document.dismissed.clone(),
            filter: state.navigation.finding_filter.clone(),
            grouping: self.grouping,
        };
        self.listing
            .get(&state.jobs.workers, request, |request, _| {
                Same::new(request.listing())
            });
        let Some(listing) = self.listing_of(checked) else {
            return;
        };
        toolbar::summary(ui, checked, &listing.summary);
        if listing.count == 0 {
            return explain_emptiness(ui, state, checked);
        }
        let (selected, is_new) = (selected_position(state), self.reveal(state, &listing));
        let mut rows = Vec::new();
        for group in &listing.groups {
            rows.extend((!group.id.is_empty()).then_some(Row::Group(group)));
            if self.is_open(group, &listing) {
                rows.extend(group.members.iter().copied().map(Row::Finding));
            }
        }
        let target = is_new
            .then(|| {
                rows.iter()
                    .position(|row| matches!(*row, Row::Finding(own) if Some(own) == selected))
            })
            .flatten();
        ui.spacing_mut().item_spacing.y = 0.0;
        ScrollArea::vertical()
            .id_salt("findings")
            .auto_shrink(false)
            .show_rows(ui, ROW_HEIGHT, rows.len(), |ui, shown| {
                if let Some(target) = target {
                    let corner = ui.cursor().min
                        + vec2(0.0, (target as f32 - shown.start as f32) * ROW_HEIGHT);
                    ui.scroll_to_rect(Rect::from_min_size(corner, vec2(1.0, ROW_HEIGHT)), None);
                }
                for &row in &rows[shown] {
                    self.show_row(ui, state, checked, &listing, row);
                }
            });
    }

    fn show_row(
        &mut self,
        ui: &mut Ui,
        state: &State,
        checked: &Same<Checked>,
        listing: &Listing,
        row: Row<'_>,
    ) {
        match row {
            Row::Group(group) => {
                let is_open = self.is_open(group, listing);
                if rows::group(ui, group, is_open).clicked() {
                    self.set_open(group, !is_open);
                }
            }
            Row::Finding(position) => {
                let finding = &checked.report.findings[position];
                let origin = if self.grouping == Grouping::Model {
                    &finding.rule.title
                } else {
                    checked.report.models[finding.model].title()
                };
                let is_selected = selected_position(state) == Some(position);
                if rows::finding(ui, finding, origin, is_selected).clicked() {
                    state.emit(Change::ShowFinding(checked.clone(), position));
                }
            }
        }
    }

    /// Unfolds the group of a new selection. True if it is new.
    fn reveal(&mut self, state: &State, listing: &Listing) -> bool {
        let is_new = std::mem::replace(&mut self.revealed, state.navigation.finding.clone())
            != self.revealed;
        if let Some(position) = selected_position(state).filter(|_| is_new) {
            self.note.clear();
            if let Some(group) = listing
                .groups
                .iter()
                .find(|own| own.members.contains(&position))
            {
                self.set_open(group, true);
            }
        }
        is_new
    }

    /// Selects the next finding, or the one before. False if there is none.
    fn step(&self, state: &State, step: isize) -> bool {
        let Some((checked, listing)) = state
            .jobs
            .checker
            .checked()
            .and_then(Result::ok)
            .and_then(|own| Some((own.clone(), self.listing_of(&own)?)))
        else {
            return false;
        };
        let all = || {
            listing
                .groups
                .iter()
                .flat_map(|group| &group.members)
                .copied()
        };
        let wanted = all()
            .position(|own| Some(own) == selected_position(state))
            .map_or(Some(0), |row| row.checked_add_signed(step));
        let position = wanted.and_then(|row| all().nth(row));
        position
            .inspect(|&own| state.emit(Change::ShowFinding(checked, own)))
            .is_some()
    }

    pub(in crate::gui) fn run_shared(&mut self, command: SharedCommand, state: &State) {
        match command {
            SharedCommand::NextPattern => _ = self.step(state, 1),
            SharedCommand::PreviousPattern => _ = self.step(state, -1),
            SharedCommand::Find => crate::gui::view::widgets::focus_search_field(
                state.jobs.workers.context(),
                toolbar::SEARCH_HINT,
            ),
            SharedCommand::SelectAll
            | SharedCommand::Undo
            | SharedCommand::Fit
            | SharedCommand::PreviousOccurrence
            | SharedCommand::NextOccurrence => {}
        }
    }
}

fn selected_position(state: &State) -> Option<usize> {
    state.navigation.finding.as_ref().map(|own| own.1)
}

fn explain_emptiness(ui: &mut Ui, state: &State, checked: &Checked) {
    let filter = &state.navigation.finding_filter;
    let (title, advice) = if !filter.text.trim().is_empty() {
        (
            "No finding has these words",
            "Search for an element, a rule or a model.",
        )
    } else if filter.shows_dismissed {
        (
            "Nothing is dismissed",
            "Select a finding to dismiss it with a note.",
        )
    } else if checked.input.models().is_empty() {
        (
            "No model is ticked",
            "Tick the models to check under Models.",
        )
    } else if checked.report.findings.is_empty() {
        (
            "Nothing was found",
            "To check a convention of your own, draw it on the Template tab and make it a rule.",
        )
    } else {
        (
            "All findings are dismissed",
            "“Export” writes them as a baseline for the command line.",
        )
    };
    placeholder(ui, title, advice);
}
