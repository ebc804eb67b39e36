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
    /// The highlights of which the user wants more, and those that the user has hidden.
    pub liked: Vec<SavedShape>,
    pub unwanted: Vec<SavedShape>,
}

/// A finding that the user has taken off the list.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Dismissal {
    /// What the finding said then.
    pub message: String,
    pub note: String,
}

impl Workspace {
    /// For each model.
    pub(crate) fn ticks(&self, models: &[Model]) -> Vec<bool> {
        let is_ticked =
            |key: &ModelKey| !self.unticked.contains(key) && !self.removed.contains(key);
        model_keys(models).iter().map(is_ticked).collect()
    }

    pub(crate) fn ticked(&self, models: &[Model]) -> Vec<Model> {
        let ticked = models
            .iter()
            .zip(self.ticks(models))
            .filter(|entry| entry.1);
        ticked.map(|entry| entry.0.clone()).collect()
    }
}
