//! Matching templates that have paths, tests, forbidden groups or anchors.
//!
//! These need a model's own edges and details, which the hosts of the plain matcher have merged away.

mod adjacency;
mod candidates;
mod components;
mod detail_values;
mod doubts;
mod order;
mod query;
mod search;
mod symmetry;
#[cfg(test)]
mod tests;
mod walks;

pub(super) use adjacency::{Adjacency, ModelScope};
pub(crate) use doubts::test_warnings;
pub(super) use query::{ConditionQuery, ModelQuery};
