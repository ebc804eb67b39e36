//! The search for frequent patterns, with its options, progress and stopping.
//!
//! [`run`] settles the options and starts a [`search`] in a [`runtime`]. For each pattern the search scans its
//! [`embeddings`] for [`extensions`], drops the [`duplicates`] and the infrequent ones, and goes on with the rest.
//! [`variants`] has what the options add, and [`specialization`] a shorter way under a hierarchy.
//! `docs/architecture.md` gives the reasons, and a glossary.

mod advice;
mod description;
mod duplicates;
mod embeddings;
mod extensions;
mod note;
mod options;
mod outcome;
mod run;
mod runtime;
mod search;
mod specialization;
mod stepwise;
#[cfg(test)]
mod tests;
mod threshold;
mod variants;

pub(crate) use advice::template_warnings;
pub(crate) use note::{NoPatterns, Note};
pub use options::{Keep, Measure, Options, Support};
pub(crate) use outcome::Extras;
pub use outcome::{Ending, Event, Found, Holder, Outcome, Progress, Statistics, Summary};
pub use run::{mine, mine_with};

pub(crate) use stepwise::mine_stepwise;
