//! What a user has set up: sources, settings and templates.

mod contents;
mod drawing;
mod file;
mod format;
mod provenance;
mod saved_results;
mod settings;
mod source;
mod watcher;

pub(crate) use contents::{Dismissal, Workspace};
pub(crate) use drawing::{Drawing, DrawnEdge, DrawnRule, DrawnTest, EdgeKind, ready_questions};
pub(crate) use file::{EXTENSION, is_workspace};
pub(crate) use provenance::{Fingerprints, Provenance, changes};
pub(crate) use saved_results::{Mark, SavedResults, SavedShape};
pub(crate) use settings::Settings;
pub(crate) use source::{ModelKey, Source, load_sources, model_keys};
pub(crate) use watcher::Watcher;
