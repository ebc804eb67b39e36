//! The patterns just below and above the one in focus.

use crate::diagram::Diagram;
use crate::graph::Model;
use crate::gui::state::{Change, Focus, Snapshot, State};
use crate::wording::counted;
use std::sync::Arc;

use egui::Ui;

use crate::gui::jobs::{Derived, Same};
use crate::gui::view::widgets::{matches, placeholder};
use crate::gui::view::{MapCard, Rank, pattern_map};
use crate::insight::{PatternId, relatives, sentence};
use crate::matching::PatternSet;
use crate::mining::Found;
use crate::stop::Stop;

/// No card of the map is narrower.
const NARROWEST: f32 = 180.0;

struct Relative {
    rank: Rank,
    relation: &'static str,
    found: Arc<Found>,
    /// Unless it comes from a highlight's pool.
    id: Option<PatternId>,
    diagram: Option<Same<Diagram>>,
}

type Request = (Same<Focus>, Option<Same<Snapshot>>);

#[derive(Default)]
pub(super) struct Related {
    relatives: Derived<Request, Vec<Relative>>,
    /// Which screenful is on show, and for which focus.
    page: (usize, Option<Same<Focus>>),
}

impl Related {
    pub(super) fn show(&mut self, ui: &mut Ui, state: &State, focus: &Same<Focus>) {
        let Some(own) = &focus.found else { return };
        let results = state
            .jobs
            .results
            .as_ref()
            .filter(|own| own.summary.is_some());
        let snapshot = results
            .filter(|_| focus.pool.is_none())
            .map(|own| own.snapshot());
        if snapshot.is_none() && focus.pool.is_none() {
            return placeholder(
                ui,
                "",
                "Related patterns are shown once the search has ended.",
            );
        }
        let (style, counting) = (
            state.style(),
            state.document.settings.counting(focus.input.models().len()),
        );
        let drawn = move |request: Request, stop: &Stop| {
            let input = request.0.input.clone();
            let finish = |own: Relative| Relative {
                diagram: Some(Same::new(Diagram::of_card(&own.found.pattern, &style))),
                found: counting
                    .counted(&own.found, input.locator(), stop)
                    .unwrap_or(own.found),
                ..own
            };
            find(request, stop).into_iter().map(finish).collect()
        };
        let Some(all) = self
            .relatives
            .get(&state.jobs.workers, (focus.clone(), snapshot), drawn)
        else {
            return placeholder(ui, "", "Looking for related patterns…");
        };
        if all.is_empty() {
            let advice = "No other pattern that was found is part of this one, or contains it. To see its parts, keep all patterns in the settings.";
            return placeholder(ui, "No related patterns", advice);
        }
        if self.page.1.replace(focus.clone()).as_ref() != Some(focus) {
            self.page.0 = 0;
        }
        let shown = screenful(ui, all, &mut self.page.0);
        let cards = map_cards(focus, own, &shown);
        if let Some(position) = pattern_map(ui, &cards) {
            shown[position - 1].study(state, focus);
        }
    }
}

impl Relative {
    fn study(&self, state: &State, from: &Focus) {
        if let Some(id) = self.id {
            state.emit(Change::StudyPattern(id));
        } else if let Some(pool) = from.pool.clone() {
            state.emit(Change::Select(None));
            state.study(Focus::of_highlight(from.input.clone(), &self.found, pool));
        }
    }
}

/// As many as fit in a row, with a button that leads to the rest.
fn screenful<'a>(ui: &mut Ui, all: &'a [Relative], page: &mut usize) -> Vec<&'a Relative> {
    let columns = ((ui.available_width() / NARROWEST) as usize).max(1);
    let rows = [Rank::Above, Rank::Below]
        .map(|rank| Vec::from_iter(all.iter().filter(|own| own.rank == rank)));
    let of_row = |row: &Vec<&'a Relative>| {
        let mut parts = row.chunks(columns).cycle();
        parts.nth(*page).unwrap_or_default().to_vec()
    };
    let shown = Vec::from_iter(rows.iter().flat_map(of_row));
    ui.horizontal(|ui| {
        let more = format!("{} more", all.len() - shown.len());
        if shown.len() < all.len() && ui.small_button(more).clicked() {
            *page += 1;
            ui.ctx().request_repaint();
        }
    });
    shown
}

fn find((focus, snapshot): Request, stop: &Stop) -> Vec<Relative> {
    let Some(own) = &focus.found else {
        return Vec::new();
    };
    if let Some(pool) = &focus.pool {
        // Those further off in size are hardly ever the nearest, and the pool is large.
        let is_near = |other: &&Found| {
            other.pattern != own.pattern
                && other
                    .pattern
                    .edge_count()
                    .abs_diff(own.pattern.edge_count())
                    <= 3
        };
        let near = pool.patterns().filter(is_near).cloned().map(Arc::new);
        let patterns = Vec::from_iter([own.clone()].into_iter().chain(near));
        let shapes = Vec::from_iter(patterns.iter().map(|found| &found.pattern));
        let set = PatternSet::new(&shapes, focus.input.reading());
        let measured = |relative: Relative| {
            let found = pool
                .explainer(focus.input.locator())
                .with_exact_figures(&relative.found, stop);
            Some(Relative {
                found: Arc::new(found.ok()?),
                id: None,
                ..relative
            })
        };
        let all = among(&patterns, &set, 0, stop).into_iter();
        return all.filter_map(measured).collect();
    }
    let in_results = snapshot.and_then(|all| {
        let position = all
            .patterns
            .iter()
            .position(|other| other.pattern == own.pattern)?;
        Some(among(&all.patterns, all.set(), position, stop))
    });
    in_results.unwrap_or_default()
}

fn among(patterns: &[Arc<Found>], set: &PatternSet, own: usize, stop: &Stop) -> Vec<Relative> {
    let all = relatives(patterns, set, PatternId::new(own), stop);
    let groups = [
        (Rank::Above, "Next larger", all.larger),
        (Rank::Above, "More specific", all.more_specific),
        (Rank::Below, "Next smaller", all.smaller),
        (Rank::Below, "More general", all.more_general),
    ];
    let of_group = |(rank, relation, ids): (Rank, &'static str, Vec<PatternId>)| {
        ids.into_iter().map(move |id| Relative {
            rank,
            relation,
            found: patterns[id.index()].clone(),
            id: Some(id),
            diagram: None,
        })
    };
    groups.into_iter().flat_map(of_group).collect()
}

/// The pattern itself comes first.
fn map_cards(focus: &Focus, own: &Found, shown: &[&Relative]) -> Vec<MapCard> {
    let card = |rank, relation: &str, found: &Found, diagram| MapCard {
        rank,
        diagram,
        caption: format!(
            "{relation}: {}",
            match found.frequency {
                Some(frequency) if focus.input.models().len() == 1 => matches(frequency),
                _ => counted(found.models.len(), Model::noun(focus.input.models())),
            }
        ),
        hint: sentence(&found.pattern),
    };
    let mut cards = vec![card(Rank::Own, "This pattern", own, None)];
    cards.extend(shown.iter().map(|other| {
        card(
            other.rank,
            other.relation,
            &other.found,
            other.diagram.clone(),
        )
    }));
    cards
}
