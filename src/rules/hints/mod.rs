//! Hints: what is unusual for a model, or for the models most like it.
//!
//! `ties` says what each element has, and a `tally` counts that over a model. `teachers` holds the tallies to learn from.

mod directions;
mod habits;
mod names;
mod tally;
mod teachers;
mod ties;
mod tuning;
mod words;

pub(super) use directions::rare_directions;
pub(crate) use habits::broken_habits;
pub(super) use habits::missing_relations;
pub(super) use names::duplicate_names;
pub(super) use teachers::{Evidence, Teachers};
