//! From a list of patterns to findings.

mod common_names;
mod compare;
mod counting;
mod coverage;
mod examples;
mod families;
mod highlights;
mod interest;
mod known;
mod near_misses;
mod next_steps;
mod relatives;
mod sightings;
mod surprise;
mod telling;
#[cfg(test)]
mod tests;

pub(crate) use common_names::{CommonNames, common_names};
pub(crate) use compare::compare_with;
pub use compare::{Comparison, Difference, compare};
pub(crate) use counting::{Counting, measure_for};
pub(crate) use coverage::coverage;
pub(crate) use examples::{Examples, example_names};
pub use families::families;
pub(crate) use highlights::{
    Explainer, PAGE_SIZE, Pool, PoolEvent, Steering, exact_names, name_known, search_pool,
};
pub use highlights::{Highlight, HighlightOptions, Highlights, highlights};
pub use interest::{Interest, rank};
pub use known::Known;
pub(crate) use known::{Naming, names};
pub use near_misses::{NearMiss, near_misses};
pub(crate) use next_steps::{NextStep, next_steps};
pub(crate) use relatives::relatives;
pub(crate) use sightings::{KnownHolding, KnownListing, Sighting, sightings};
pub(crate) use telling::{in_words, question, relation_in_words, sentence, title, type_in_words};

crate::graph::index_type!(
    /// A position in a list of found patterns.
    pub(crate) PatternId
);
