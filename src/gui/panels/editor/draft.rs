//! The state, with a copy of the templates for the canvas to work on.

use crate::gui::state::{State, Templates};

pub(super) struct Draft<'a> {
    pub state: &'a State,
    pub templates: &'a mut Templates,
}

impl std::ops::Deref for Draft<'_> {
    type Target = State;

    fn deref(&self) -> &State {
        self.state
    }
}
