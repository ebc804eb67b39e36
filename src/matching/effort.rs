use crate::stop::Stop;

/// Why a search ended before it had seen everything.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Halt {
    /// The caller has what it wanted.
    Satisfied,
    OverBudget,
    Stopped,
}

/// Counts steps against a budget, and watches the stop signal.
#[derive(Clone)]
pub(crate) struct Effort {
    stop: Stop,
    steps_left: u64,
}

impl Effort {
    pub(crate) const UNLIMITED: u64 = u64::MAX;

    pub(crate) fn new(stop: Stop) -> Self {
        Self {
            stop,
            steps_left: Self::UNLIMITED,
        }
    }

    pub(crate) fn allow(&mut self, steps: u64) {
        self.steps_left = steps;
    }

    #[inline]
    pub(crate) fn spend(&mut self, steps: usize) -> Result<(), Halt> {
        self.steps_left = self
            .steps_left
            .checked_sub(steps as u64)
            .ok_or(Halt::OverBudget)?;
        self.check()
    }

    #[inline]
    pub(crate) fn check(&self) -> Result<(), Halt> {
        if self.stop.is_stopped() {
            Err(Halt::Stopped)
        } else {
            Ok(())
        }
    }
}
