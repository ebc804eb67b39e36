//! All that a workspace holds.

use std::collections::BTreeSet;

use super::{
    Drawing, Fingerprints, Mark, ModelKey, SavedResults, SavedShape, Settings, Source, model_keys,
};
use crate::collection::resolved;
use crate::error::Result;
use crate::graph::{Model, ModelId};
use crate::import::LoadOptions;
use crate::insight::Steering;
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
    pub muted: Vec<crate::rules::Mute>,
    /// The highlights of which the user wants more, and those that the user has hidden.
    pub liked: Vec<SavedShape>,
    pub unwanted: Vec<SavedShape>,
    /// The patterns that are ticked for export.
    pub ticked: Vec<SavedShape>,
}

/// A finding that the user has taken off the list.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Dismissal {
    /// What the finding said then.
    pub message: String,
    pub note: String,
}

impl Workspace {
    /// The positions of the models that count.
    pub(crate) fn chosen(&self, models: &[Model]) -> Vec<ModelId> {
        if self.unticked.is_empty() && self.removed.is_empty() {
            return ModelId::up_to(models.len()).collect();
        }
        let (left_out, keys) = (
            BTreeSet::from_iter(self.unticked.iter().chain(&self.removed)),
            model_keys(models),
        );
        ModelId::up_to(models.len())
            .filter(|&model| !left_out.contains(&keys[model]))
            .collect()
    }

    /// Of each lineage, only the latest of the ticked models stays ticked.
    pub(crate) fn untick_older_versions(&mut self, loaded: &crate::Loaded) {
        let (chosen, keys) = (self.chosen(&loaded.models), model_keys(&loaded.models));
        for lineage in loaded.lineages() {
            let ticked = lineage
                .into_iter()
                .filter(|model| chosen.binary_search(model).is_ok());
            self.unticked
                .extend(ticked.skip(1).map(|model| keys[model].clone()));
        }
    }

    /// It keeps the versions that it had, so one whose file has come since it was saved does not count.
    pub(crate) fn untick_new_versions(&mut self, loaded: &crate::Loaded) {
        let new_files = BTreeSet::from_iter(
            loaded
                .files
                .iter()
                .filter(|path| !self.files.contains_key(&resolved(path))),
        );
        if new_files.is_empty() || !self.load_options.one_form || self.load_options.as_drawn {
            return;
        }
        let keys = model_keys(&loaded.models);
        for lineage in loaded.lineages() {
            let (new, known): (Vec<_>, Vec<_>) = lineage
                .into_iter()
                .map(|model| &keys[model])
                .partition(|key| new_files.contains(&key.path));
            if !known.is_empty() {
                self.unticked.extend(new.into_iter().cloned());
            }
        }
    }

    pub(crate) fn steering(&self) -> Result<Steering> {
        Ok(Steering {
            more: SavedShape::separate_patterns(&self.liked)?,
            unwanted: SavedShape::separate_patterns(&self.unwanted)?,
        })
    }
}
