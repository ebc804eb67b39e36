//! The Findings place: what there is to decide at the left, and at the right the advice and its picture.

mod listing;
mod rows;
mod selected;
mod toolbar;

use egui::{Frame, Panel, Rect, ScrollArea, Ui, vec2};

use self::listing::{Listing, ListingRequest};
use self::rows::ROW_HEIGHT;
pub(super) use self::rows::sign;
use super::versions;
use crate::gui::command::SharedCommand;
use crate::gui::jobs::{Derived, Same};
use crate::gui::state::{Change, Checked, State};
use crate::gui::view::theme::{Palette, space};
use crate::gui::view::widgets::{focus_search_field, placeholder};
use crate::wording::capitalised;

#[derive(Default)]
pub(in crate::gui) struct Findings {
    listing: Derived<ListingRequest, Same<Listing>>,
    /// The row that was last selected. When it leaves the list, the one that takes its place is selected.
    row: usize,
    filter: crate::gui::state::FindingFilter,
    revealed: Option<(Same<Checked>, usize)>,
    note: String,
}

impl Findings {
    /// Leaves the rest of `ui` for the picture. False if there is none to show.
    pub(in crate::gui) fn show(&mut self, ui: &mut Ui, state: &State) -> bool {
        let frame = Frame::NONE
            .fill(Palette::of(ui).paper)
            .inner_margin(space::APART);
        let checked = state.jobs.checker.checked();
        let current = checked.as_ref().and_then(|own| own.as_ref().ok());
        let listing = current.and_then(|own| self.update(state, own));
        let width = (ui.ctx().content_rect().width() * 0.45).min(ui.available_width() * 0.48);
        Panel::left("findings")
            .frame(frame)
            .resizable(false)
            .exact_size(width)
            .show(ui, |ui| {
                ui.horizontal(|ui| versions::title(ui, state, "What may be wrong"));
                toolbar::show(ui, state, current.map(|own| &**own));
                match (&checked, &listing) {
                    (Some(Err(error)), _) => placeholder(
                        ui,
                        "This cannot be checked",
                        &capitalised(&error.to_string()),
                    ),
                    (Some(Ok(checked)), Some(listing)) => {
                        self.show_list(ui, state, checked, listing)
                    }
                    _ => placeholder(ui, "Checking…", ""),
                }
            });
        let Some(((checked, position), listing)) = state
            .navigation
            .finding
            .as_ref()
            .filter(|own| Some(&own.0) == current)
            .zip(listing)
        else {
            return false;
        };
        let Some(row) = listing.row_of(*position) else {
            return false;
        };
        Panel::top("finding")
            .frame(frame)
            .resizable(false)
            .show(ui, |ui| {
                selected::show(
                    ui,
                    state,
                    checked,
                    (&listing.matters[row], *position),
                    &mut self.note,
                )
            });
        let has_picture = checked.report.findings[*position].nodes().next().is_some();
        if !has_picture {
            placeholder(
                ui,
                "There is nothing to draw",
                "This finding is about no element.",
            );
        }
        has_picture
    }

    /// Gives the last list of these findings, which may lag a moment behind the filter, and keeps one of its rows selected.
    fn update(&mut self, state: &State, checked: &Same<Checked>) -> Option<Same<Listing>> {
        let request = ListingRequest {
            checked: checked.clone(),
            set_aside: state.document.set_aside(),
            filter: state.navigation.finding_filter.clone(),
        };
        if std::mem::replace(&mut self.filter, request.filter.clone()) != self.filter {
            self.row = 0;
        }
        if let Some(listing) =
            self.listing
                .get(&state.jobs.workers, request, ListingRequest::listing)
        {
            let selected = state
                .navigation
                .finding
                .as_ref()
                .filter(|own| own.0 == *checked);
            match (
                selected.and_then(|own| listing.row_of(own.1)),
                listing.matters.get(self.row).or(listing.matters.last()),
            ) {
                (Some(row), _) if state.navigation.is_studying() => self.row = row,
                (Some(_), _) => selected
                    .iter()
                    .for_each(|own| state.emit(Change::ShowFinding(checked.clone(), own.1))),
                (None, Some(next)) => {
                    state.emit(Change::ShowFinding(checked.clone(), next.cause.members[0]))
                }
                (None, None) => state
                    .navigation
                    .finding
                    .iter()
                    .for_each(|_| state.emit(Change::CloseFinding)),
            }
        }
        self.listing
            .latest()
            .filter(|own| own.0.checked == *checked)
            .map(|own| own.1.clone())
    }

    fn show_list(
        &mut self,
        ui: &mut Ui,
        state: &State,
        checked: &Same<Checked>,
        listing: &Listing,
    ) {
        toolbar::summary(ui, checked, &listing.summary);
        if listing.matters.is_empty() {
            return explain_emptiness(ui, state, checked);
        }
        let is_new = std::mem::replace(&mut self.revealed, state.navigation.finding.clone())
            != self.revealed;
        let selected = state
            .navigation
            .finding
            .as_ref()
            .and_then(|own| listing.row_of(own.1));
        if is_new {
            self.note.clear();
        }
        ui.spacing_mut().item_spacing.y = 0.0;
        ScrollArea::vertical()
            .id_salt("findings")
            .auto_shrink(false)
            .show_rows(ui, ROW_HEIGHT, listing.matters.len(), |ui, shown| {
                if let Some(target) = selected.filter(|_| is_new) {
                    let corner = ui.cursor().min
                        + vec2(0.0, (target as f32 - shown.start as f32) * ROW_HEIGHT);
                    ui.scroll_to_rect(Rect::from_min_size(corner, vec2(1.0, ROW_HEIGHT)), None);
                }
                for row in shown {
                    if rows::row(ui, checked, &listing.matters[row], selected == Some(row))
                        .clicked()
                    {
                        state.emit(Change::ShowFinding(
                            checked.clone(),
                            listing.matters[row].cause.members[0],
                        ));
                    }
                }
            });
    }

    pub(in crate::gui) fn run_shared(&mut self, command: SharedCommand, state: &State) {
        let (rows, members) = match command {
            SharedCommand::NextPattern => (1, 0),
            SharedCommand::PreviousPattern => (-1, 0),
            SharedCommand::NextOccurrence => (0, 1),
            SharedCommand::PreviousOccurrence => (0, -1),
            SharedCommand::Find => {
                return focus_search_field(state.jobs.workers.context(), toolbar::SEARCH_HINT);
            }
            SharedCommand::SelectAll | SharedCommand::Undo | SharedCommand::Fit => return,
        };
        if let Some(((checked, position), listing)) = state
            .navigation
            .finding
            .as_ref()
            .zip(self.listing.current())
            && let Some(matter) = listing
                .row_of(*position)
                .and_then(|row| listing.matters.get(row.checked_add_signed(rows)?))
        {
            let all = &matter.cause.members;
            let next = all.iter().position(|own| own == position).map_or(0, |own| {
                (own as isize + members).rem_euclid(all.len() as isize) as usize
            });
            state.emit(Change::ShowFinding(checked.clone(), all[next]));
        }
    }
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
            "All findings are dismissed or muted",
            "“Export” writes the dismissed ones as a baseline for the command line.",
        )
    };
    placeholder(ui, title, advice);
}
