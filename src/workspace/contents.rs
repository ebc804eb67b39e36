//! All that a workspace holds.

use super::{
    Drawing, Fingerprints, Mark, ModelKey, SavedResults, SavedShape, Settings, Source, model_keys,
};
use crate::graph::Model;
use crate::import::LoadOptions;
use crate::rules::FindingKey;

#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Workspace {
    pub sources: Vec<Source>,
    /// The sources' files as they were last read. The results have their own.
    pub files: Fingerprints,
    pub load_options: LoadOptions,
    pub unticked: Vec<ModelKey>,
    pub removed: Vec<ModelKey>,
    pub settings: Settings,
    pub drawings: Vec<Drawing>,
    pub marks: Vec<(SavedShape, Mark)>,
    pub results: Option<SavedResults>,
    pub dismissed: Vec<(FindingKey, Dismissal)>,
}

/// A finding that the user has taken off the list.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Dismissal {
    /// What the finding said then.
    pub message: String,
    pub note: String,
}

impl Workspace {
    pub(crate) fn ticked(&self, models: &[Model]) -> Vec<Model> {
        let is_ticked =
            |key: &ModelKey| !self.unticked.contains(key) && !self.removed.contains(key);
        models
            .iter()
            .zip(model_keys(models))
            .filter(|entry| is_ticked(&entry.1))
            .map(|entry| entry.0.clone())
            .collect()
    }
}
