//! The places that the user has been to.

const MOST_KEPT: usize = 100;

/// The nearest is the last of each.
pub(in crate::gui) struct History<Place> {
    behind: Vec<Place>,
    ahead: Vec<Place>,
}

impl<Place> Default for History<Place> {
    fn default() -> Self {
        Self {
            behind: Vec::new(),
            ahead: Vec::new(),
        }
    }
}

impl<Place> History<Place> {
    pub(in crate::gui) fn can_go_back(&self) -> bool {
        !self.behind.is_empty()
    }

    pub(in crate::gui) fn can_go_forward(&self) -> bool {
        !self.ahead.is_empty()
    }

    pub(super) fn leave(&mut self, place: Place) {
        self.behind.push(place);
        self.behind
            .drain(..self.behind.len().saturating_sub(MOST_KEPT));
        self.ahead.clear();
    }

    pub(super) fn back(&mut self, from: Place) -> Option<Place> {
        self.behind.pop().inspect(|_| self.ahead.push(from))
    }

    pub(super) fn forward(&mut self, from: Place) -> Option<Place> {
        self.ahead.pop().inspect(|_| self.behind.push(from))
    }

    pub(in crate::gui::state) fn places_mut(&mut self) -> impl Iterator<Item = &mut Place> {
        self.behind.iter_mut().chain(&mut self.ahead)
    }
}
