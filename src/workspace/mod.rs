//! What a user has set up: sources, settings and templates.

mod drawing;
mod file;
mod findings;
mod format;
mod preparation;
mod provenance;
mod settings;
mod source;
mod watcher;
mod weighing;

pub(crate) use drawing::{Drawing, DrawnEdge, EdgeKind};
pub(crate) use file::{EXTENSION, Workspace, is_workspace};
pub(crate) use findings::{Mark, SavedResults, SavedShape};
pub(crate) use preparation::{Preparation, Prepared};
pub(crate) use provenance::{Fingerprints, Provenance, changes};
pub(crate) use settings::Settings;
pub(crate) use source::{ModelKey, Source, load_sources, model_keys};
pub(crate) use watcher::Watcher;
pub(crate) use weighing::WeightSource;
