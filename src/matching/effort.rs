//! Counting work, so that it can be bounded without a clock.

use std::sync::Arc;
use std::sync::atomic::{AtomicI64, Ordering};

use crate::stop::Stop;

/// Why a search ended before it had seen everything.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Halt {
    /// The caller has what it wanted.
    Satisfied,
    OverBudget,
    Stopped,
}

/// The steps that all threads together may take. A step is about one look at a link of a model.
#[derive(Clone)]
pub(crate) struct WorkBudget(Arc<AtomicI64>);

impl WorkBudget {
    pub(crate) fn new(steps: u64) -> Self {
        Self(Arc::new(AtomicI64::new(
            steps.try_into().unwrap_or(i64::MAX),
        )))
    }

    pub(crate) fn steps_left(&self) -> u64 {
        self.0.load(Ordering::Relaxed).try_into().unwrap_or(0)
    }

    /// Exact once every [`Effort`] that draws on it has been dropped.
    pub(crate) fn is_overdrawn(&self) -> bool {
        self.0.load(Ordering::Relaxed) < 0
    }
}

/// One thread's steps: against a budget for the task at hand, and perhaps against a shared one. It also watches the
/// stop signal.
pub(crate) struct Effort {
    stop: Stop,
    steps_left: u64,
    shared: Option<WorkBudget>,
    /// Not yet drawn from the shared budget.
    unreported: u64,
}

impl Effort {
    pub(crate) const UNLIMITED: u64 = u64::MAX;
    const BATCH: u64 = 1 << 16;

    pub(crate) fn new(stop: Stop) -> Self {
        Self::within(stop, None)
    }

    /// It gives the stop signal when the shared budget is overdrawn.
    pub(crate) fn within(stop: Stop, shared: Option<WorkBudget>) -> Self {
        Self {
            stop,
            steps_left: Self::UNLIMITED,
            shared,
            unreported: 0,
        }
    }

    /// For work that goes on beside its own.
    pub(crate) fn fork(&self) -> Self {
        Self::within(self.stop.clone(), self.shared.clone())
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
        self.record(steps);
        self.check()
    }

    /// Work that counts against the shared budget alone.
    #[inline]
    pub(crate) fn record(&mut self, steps: usize) {
        self.unreported += steps as u64;
        if self.unreported >= Self::BATCH {
            self.report();
        }
    }

    #[cold]
    fn report(&mut self) {
        let steps = std::mem::take(&mut self.unreported);
        if let Some(shared) = &self.shared {
            shared.0.fetch_sub(steps.cast_signed(), Ordering::Relaxed);
            if shared.is_overdrawn() {
                self.stop.stop();
            }
        }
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

impl Drop for Effort {
    fn drop(&mut self) {
        self.report();
    }
}
