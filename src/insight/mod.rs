//! From a list of patterns to findings.

mod compare;
mod counting;
mod families;
mod interest;
mod known;
mod near_misses;
mod next_steps;
mod relatives;
mod sightings;
mod surprise;
#[cfg(test)]
mod tests;
mod words;

pub(crate) use compare::compare_with;
pub use compare::{Comparison, Difference, compare};
pub(crate) use counting::{Counting, measure_for};
pub use families::families;
pub use interest::{Interest, rank};
pub use known::Known;
pub(crate) use known::{Naming, names};
pub use near_misses::{NearMiss, near_misses};
pub(crate) use next_steps::{NextStep, next_steps};
pub(crate) use relatives::{Relatives, relatives};
pub(crate) use sightings::{KnownHolding, KnownListing, Sighting, sightings};
pub(crate) use words::in_words;

crate::graph::index_type!(
    /// A position in a list of found patterns.
    pub(crate) PatternId
);
