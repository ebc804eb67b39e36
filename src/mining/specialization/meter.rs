//! The work on tables, against a budget and the end of the pass.

use crate::matching::{Effort, Halt, WorkBudget};
use crate::stop::Stop;

pub(super) struct Meter<'a> {
    effort: Effort,
    /// Ends the work on tables, and not the pass.
    given_up: &'a Stop,
    halt: &'a Stop,
}

impl<'a> Meter<'a> {
    pub(super) fn new(budget: &WorkBudget, given_up: &'a Stop, halt: &'a Stop) -> Self {
        Self {
            effort: Effort::within(given_up.clone(), Some(budget.clone())),
            given_up,
            halt,
        }
    }

    #[inline]
    pub(super) fn spend(&mut self, steps: usize) -> Result<(), Halt> {
        self.effort.record(steps);
        if self.halt.is_stopped() {
            return Err(Halt::Stopped);
        }
        self.effort.check()
    }

    /// For what is too large for a table, whatever the budget.
    #[cold]
    pub(super) fn give_up(&self) -> Halt {
        self.given_up.stop();
        Halt::OverBudget
    }
}
