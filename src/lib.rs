//! Finds the structures that recur in conceptual models.
//!
//! [`load`] reads files and folders into [`Model`]s. [`mine`] returns their frequent [`Pattern`]s under some
//! [`Options`]; [`mine_with`] streams them and can be stopped. A [`Locator`] finds where one pattern or
//! [`Template`] occurs.
//!
//! For what the window shows, make a [`Collection`] of the models. [`highlights`] chooses its most telling patterns,
//! [`check`] finds what is wrong in it, and [`export`] writes either in any fitting [`Format`].
//!
//! ```
//! use leitmotif::{Example, Keep, LoadOptions, Locator, Options, Stop, Support, Template, mine};
//!
//! let models = Example::OntoUml.load(&LoadOptions::default()).models;
//! let mut options = Options::default();
//! options.support = Some(Support::Share(0.5));
//! options.min_nodes = 3;
//! options.max_nodes = Some(5);
//! options.keep = Keep::Closed;
//! options.per_model = true;
//! let outcome = mine(&models, &options)?;
//! assert!(outcome.summary.is_complete());
//!
//! let best = &outcome.patterns[0];
//! let model = best.models[0].model;
//! let locator = Locator::new(&models, &options.reading);
//! let occurrences = locator.occurrences(&Template::from(&best.pattern), model, 1, &Stop::new())?;
//! for &node in &occurrences[0].nodes {
//!     println!("{}", models[model.index()].node_name(node));
//! }
//! # Ok::<(), leitmotif::Error>(())
//! ```

#![warn(missing_docs)]
// Without the window, some of what it alone uses is still compiled. The full build is checked for dead code.
#![cfg_attr(not(feature = "gui"), allow(dead_code, unused_imports))]

mod bits;
mod cli;
mod collection;
mod conceptual;
mod diagram;
mod error;
mod export;
#[cfg(any(test, fuzzing))]
pub mod fuzzing;
mod graph;
#[cfg(feature = "gui")]
mod gui;
mod import;
mod insight;
mod locks;
mod matching;
mod memory;
mod mining;
mod pattern;
mod rules;
mod stop;
#[cfg(test)]
mod testing;
mod weights;
mod wording;
mod workspace;

pub use cli::run_program;
pub use collection::Collection;
pub use conceptual::{ConceptualParts, Vocabulary};
pub use error::{Error, ErrorKind, Result};
pub use export::{Document, Format, export};
pub use graph::{Edge, EdgeId, Graph, Label, Model, ModelId, NodeId, Taxonomy};
#[cfg(feature = "window-bench")]
#[doc(hidden)]
pub use gui::bench::{measure_models_place, measure_ready_questions, measure_window};
pub use import::{
    Example, LoadOptions, Loaded, load, parse_models, parse_templates, parse_vocabulary,
    read_taxonomy, read_templates, read_vocabulary, read_weights,
};
pub use insight::{
    Comparison, Difference, Highlight, HighlightOptions, Highlights, Interest, Known, NearMiss,
    compare, families, highlights, near_misses, rank,
};
pub use matching::{Filling, Frequency, Locator, Matches, Occurrence, Reading};
pub use mining::{
    Ending, Event, Found, Holder, Keep, Measure, Options, Outcome, Progress, Statistics, Summary,
    Support, mine, mine_with,
};
pub use pattern::{Pattern, Template};
pub use rules::{CheckOptions, Finding, Report, Rule, Severity, check};
pub use stop::Stop;
pub use weights::{Clustering, Features, Score, Weighting, Weights};
