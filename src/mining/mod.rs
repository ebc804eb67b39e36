//! The search for frequent patterns, with its options, progress and stopping.
//!
//! [`run`] settles the options and starts a [`search`]. For each pattern the search takes a [`survey`] of the
//! [`step`]s that its [`projection`] allows, keeps those that are new ([`augment`]) and frequent ([`support`]), and
//! goes on with them. `docs/architecture.md` gives the reasons.

mod advice;
mod augment;
mod bridges;
mod code_table;
mod collector;
mod containment;
mod description;
mod extensions;
mod grammar;
mod guide;
mod lists;
mod monitor;
mod note;
mod options;
mod outcome;
mod perfect;
mod projection;
mod reach;
mod report;
mod roots;
mod run;
mod scope;
mod search;
mod senses;
mod settings;
mod step;
mod support;
mod survey;
#[cfg(test)]
mod tests;
mod threshold;
mod whole_node;
mod worker;

pub(crate) use advice::label_warnings;
pub(crate) use note::{NoPatterns, Note};
pub use options::{Keep, Measure, Options, Support};
pub(crate) use outcome::Extras;
pub use outcome::{Ending, Event, Found, Holder, Outcome, Progress, Statistics, Summary};
pub use run::{mine, mine_with};
