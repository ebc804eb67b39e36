//! Counts a pattern's occurrences in one model within a budget, by backtracking or on bit sets.

use super::backtracking::{Matcher, times};
use super::dense_count::DenseCounter;
use super::problem::Problem;
use crate::matching::{Effort, Frequency, Halt};

/// The steps that counting one pattern in one model may take before it settles for a lower bound.
pub(in crate::matching) const COUNTING_BUDGET: u64 = 20_000_000;

/// A count that takes more steps than this is worth the bit sets of a [`DenseCounter`].
const QUICK_COUNT: u64 = 5_000;

impl Matcher {
    /// Counts occurrences. Whether there are `decisive` many is always settled; beyond that the budget applies,
    /// unless the count is to be `exact`.
    pub(crate) fn count(
        &mut self,
        problem: Problem<'_>,
        decisive: u128,
        exact: bool,
    ) -> Result<Frequency, Halt> {
        let budget = if exact {
            Effort::UNLIMITED
        } else {
            COUNTING_BUDGET
        };
        let first = self.count_within(problem, budget)?;
        if first.is_exact() || first.count() >= decisive {
            return Ok(first);
        }
        if decisive == 1 {
            return Ok(if self.find(problem)?.is_some() {
                Frequency::at_least(1)
            } else {
                Frequency::exactly(0)
            });
        }
        self.count_up_to(problem, Effort::UNLIMITED, decisive)
    }

    fn count_within(&mut self, problem: Problem<'_>, budget: u64) -> Result<Frequency, Halt> {
        let quick = self.count_up_to(problem, QUICK_COUNT, u128::MAX)?;
        if quick.is_exact() {
            return Ok(quick);
        }
        let Some(dense) = DenseCounter::new(problem) else {
            return self.count_up_to(problem, budget, u128::MAX);
        };
        self.effort.allow(budget);
        Ok(dense.count(&mut self.effort)?.max(quick))
    }

    fn count_up_to(
        &mut self,
        problem: Problem<'_>,
        budget: u64,
        enough: u128,
    ) -> Result<Frequency, Halt> {
        let mut total: u128 = 0;
        let outcome = self.run(problem, problem.plan(), budget, |matcher, ways| {
            let assignments = matcher.assignment.count(&mut matcher.effort)?;
            total = total.saturating_add(times(assignments, ways));
            if total >= enough {
                Err(Halt::Satisfied)
            } else {
                Ok(assignments > 0)
            }
        });
        match outcome {
            Ok(()) => Ok(Frequency::exactly(total)),
            Err(Halt::Stopped) => Err(Halt::Stopped),
            Err(_) => Ok(Frequency::at_least(total)),
        }
    }
}
