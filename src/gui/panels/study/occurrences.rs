//! Which occurrence is on show, and the way from it to the others.

use super::listing::{Arrangement, Listing};
use crate::graph::ModelId;
use crate::gui::jobs::{Derived, Same};
use crate::gui::state::{Change, Focus, State};
use crate::matching::Occurrence;

/// The rows as the table has them.
#[derive(Clone)]
pub(super) struct Rows {
    pub listing: Same<Listing>,
    pub order: Same<Vec<usize>>,
}

#[derive(Default)]
pub(super) struct Occurrences {
    pub arrangement: Arrangement,
    pub rows: Option<Rows>,
    /// A row of the listing.
    selected: Option<usize>,
    /// Where that row is in the order, unless the search hides it.
    pub position: Option<usize>,
    pub scrolls_to_selection: bool,
    listing: Derived<Same<Focus>, Same<Listing>>,
    order: Derived<(Same<Listing>, Arrangement), Same<Vec<usize>>>,
}

impl Occurrences {
    /// Takes in what the workers have listed, and follows `model` if another panel has changed it.
    pub(super) fn update(&mut self, state: &State, focus: &Same<Focus>, model: ModelId) {
        let list = |focus, stop: &_| Same::new(Listing::new(focus, stop));
        let Some(listing) = self
            .listing
            .get(&state.jobs.workers, focus.clone(), list)
            .cloned()
        else {
            return;
        };

        if self.selected.is_none_or(|row| listing.rows[row].0 != model) {
            let mut order = self.rows.iter().flat_map(|rows| rows.order.iter().copied());
            let is_there = |row: &usize| listing.rows[*row].0 == model;
            let first = order.find(is_there);
            self.selected = first.or_else(|| (0..listing.rows.len()).find(is_there));
            self.locate();
        }
        let arrange = |(listing, arrangement): (Same<Listing>, Arrangement), stop: &_| {
            Same::new(listing.arranged(&arrangement, stop))
        };
        let key = (listing.clone(), self.arrangement.clone());
        if let Some(order) = self.order.get(&state.jobs.workers, key, arrange).cloned()
            && self.rows.as_ref().is_none_or(|rows| rows.order != order)
        {
            let is_first = self.rows.replace(Rows { listing, order }).is_none();
            self.locate();
            if !is_first {
                self.select(state, 0);
            }
        }
    }

    fn locate(&mut self) {
        let mut order = self.rows.iter().flat_map(|rows| rows.order.iter());
        self.position = order.position(|&row| Some(row) == self.selected);
        self.scrolls_to_selection = true;
    }

    pub(super) fn current(&self) -> Option<(ModelId, Occurrence)> {
        self.listing.current()?.rows.get(self.selected?).cloned()
    }

    pub(super) fn is_listed(&self) -> bool {
        self.listing.current().is_some()
    }

    pub(super) fn select(&mut self, state: &State, position: usize) {
        if let Some(Rows { listing, order }) = &self.rows
            && let Some(&row) = order.get(position)
        {
            (self.selected, self.position) = (Some(row), Some(position));
            self.scrolls_to_selection = true;
            state.emit(Change::GoToModel(
                listing.focus.clone(),
                listing.rows[row].0,
            ));
        }
    }

    /// After the last comes the first again.
    pub(super) fn step(&mut self, state: &State, by: isize) {
        let count = self.rows.as_ref().map_or(0, |rows| rows.order.len()).max(1);
        let next = self.position.map_or(0, |own| own as isize + by);
        self.select(state, next.rem_euclid(count as isize) as usize);
    }
}
