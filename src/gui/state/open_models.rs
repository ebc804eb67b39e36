//! The models that are open, and which of them are ticked.

use std::collections::BTreeSet;
use std::sync::Arc;

use super::TickedModels;
use crate::error::Error;
use crate::graph::ModelId;
use crate::gui::jobs::{Job, Same, Workers, finished};
use crate::import::{Corrected, Interpretation, LoadOptions, Loaded};
use crate::stop::Stop;
use crate::workspace::{
    ModelKey, Provenance, Source, Watcher, Workspace, load_sources, model_keys,
};

pub(super) enum Change {
    Opened,
    Reloaded,
    /// Diagrams have taken the place of whole models, or the reverse.
    Split,
    /// Nothing could be read, so the models from before stay.
    Refused(Error),
}

#[derive(Clone, Copy, PartialEq)]
enum Reason {
    Open,
    Adjust,
    ChangedOnDisk,
}

struct LoadResult {
    reason: Reason,
    sources: Vec<Source>,
    loaded: Loaded,
    keys: Vec<ModelKey>,
    /// Of all models, so that the window need not count them.
    collection: TickedModels,
    watcher: Watcher,
}

pub(in crate::gui) struct OpenModels {
    pub sources: Vec<Source>,
    pub options: LoadOptions,
    pub loaded: Same<Loaded>,
    pub corrected: Arc<Corrected>,
    keeps_copies: bool,
    pub provenance: Arc<Provenance>,
    /// For each loaded model.
    pub keys: Vec<ModelKey>,
    pub unticked: BTreeSet<ModelKey>,
    /// Unticked too, and not listed.
    pub removed: BTreeSet<ModelKey>,
    collection: Option<Same<TickedModels>>,
    loading: Option<Job<LoadResult>>,
    watcher: Option<Watcher>,
}

impl Default for OpenModels {
    fn default() -> Self {
        let loaded = Same::new(Loaded::default());
        Self {
            sources: Vec::new(),
            options: LoadOptions::default(),
            loaded,
            corrected: Arc::default(),
            keeps_copies: false,
            provenance: Arc::default(),
            keys: Vec::new(),
            unticked: BTreeSet::new(),
            removed: BTreeSet::new(),
            collection: None,
            loading: None,
            watcher: None,
        }
    }
}

impl OpenModels {
    /// For a worker.
    pub(super) fn of_workspace(workspace: &Workspace, context: egui::Context, stop: &Stop) -> Self {
        let watcher = Some(Watcher::start(&workspace.sources, move || {
            context.request_repaint()
        }));
        let loaded = Same::new(load_sources(
            &workspace.sources,
            &workspace.load_options,
            stop,
        ));
        let [unticked, removed] =
            [&workspace.unticked, &workspace.removed].map(|keys| keys.iter().cloned().collect());
        let (sources, options) = (workspace.sources.clone(), workspace.load_options.clone());
        Self {
            sources,
            corrected: Arc::new(Corrected::new(
                &loaded.models,
                Interpretation::allowed_by(&options),
            )),
            keeps_copies: workspace.settings.preparation.needs_copies(),
            provenance: Arc::new(Provenance::of(&loaded, &options)),
            options,
            keys: model_keys(&loaded.models),
            loaded,
            unticked,
            removed,
            watcher,
            ..Self::default()
        }
    }

    pub(super) fn open(&mut self, workers: &Workers, sources: Vec<Source>) {
        self.load(workers, sources, Reason::Open);
    }

    /// The user's own models do not mix with an example.
    pub(super) fn add(&mut self, workers: &Workers, more: Vec<Source>) {
        let mut sources: Vec<Source> = self
            .sources
            .iter()
            .filter(|source| matches!(source, Source::Path(_)) && !more.contains(source))
            .cloned()
            .collect();
        let reason = if sources.is_empty() {
            Reason::Open
        } else {
            Reason::Adjust
        };
        self.removed.retain(|key| {
            !more
                .iter()
                .any(|source| matches!(source, Source::Path(path) if key.path.starts_with(path)))
        });
        sources.extend(more);
        self.load(workers, sources, reason);
    }

    pub(in crate::gui) fn reload(&mut self, workers: &Workers) {
        self.load(workers, self.sources.clone(), Reason::Adjust);
    }

    fn load(&mut self, workers: &Workers, sources: Vec<Source>, reason: Reason) {
        let (mut options, context) = (self.options.clone(), workers.context().clone());
        if reason == Reason::Open {
            forget_collection(&mut options);
        }
        self.loading = Some(workers.spawn(move |stop| {
            // The watch starts first, so that a change during the reading is not missed.
            let watcher = Watcher::start(&sources, move || context.request_repaint());
            let loaded = load_sources(&sources, &options, stop);
            let provenance = Arc::new(Provenance::of(&loaded, &options));
            let corrected = Arc::new(Corrected::new(
                &loaded.models,
                Interpretation::allowed_by(&options),
            ));
            LoadResult {
                reason,
                sources,
                keys: model_keys(&loaded.models),
                collection: TickedModels {
                    provenance,
                    ..TickedModels::of_chosen(corrected.all(), corrected, false)
                },
                loaded,
                watcher,
            }
        }));
    }

    pub(in crate::gui) fn is_loading(&self) -> bool {
        self.loading.is_some()
    }

    pub(in crate::gui) fn cancel(&mut self) {
        self.loading = None;
    }

    pub(super) fn update(&mut self, workers: &Workers) -> Option<Change> {
        if self.loading.is_none()
            && self
                .watcher
                .take_if(|watcher| watcher.saw_change())
                .is_some()
        {
            self.load(workers, self.sources.clone(), Reason::ChangedOnDisk);
        }
        let LoadResult {
            reason,
            sources,
            loaded,
            keys,
            collection,
            watcher,
        } = finished(&mut self.loading)?;
        if loaded.models.is_empty()
            && reason != Reason::Adjust
            && !sources.is_empty()
            && !self.loaded.models.is_empty()
        {
            // An unplugged drive may come back.
            if reason == Reason::ChangedOnDisk {
                self.watcher = Some(watcher);
            }
            return Some(Change::Refused(loaded.why_empty()));
        }
        if reason == Reason::Open {
            self.unticked.clear();
            self.removed.clear();
            forget_collection(&mut self.options);
        }
        let was_split = self.provenance.load_options.split_views;
        (self.provenance, self.corrected) =
            (collection.provenance.clone(), collection.corrected.clone());
        self.collection =
            (self.unticked.is_empty() && self.removed.is_empty() && !self.keeps_copies)
                .then(|| Same::new(collection));
        (self.sources, self.loaded, self.keys, self.watcher) =
            (sources, Same::new(loaded), keys, Some(watcher));
        match reason {
            Reason::Open => {
                self.tick_largest_language();
                Some(Change::Opened)
            }
            Reason::ChangedOnDisk => Some(Change::Reloaded),
            Reason::Adjust => (was_split != self.options.split_views).then_some(Change::Split),
        }
    }

    pub(in crate::gui) fn is_ticked(&self, position: usize) -> bool {
        !self.unticked.contains(&self.keys[position]) && !self.is_removed(position)
    }

    pub(in crate::gui) fn is_removed(&self, position: usize) -> bool {
        self.removed.contains(&self.keys[position])
    }

    pub(in crate::gui) fn tick(&mut self, position: usize, ticked: bool) {
        let key = &self.keys[position];
        if if ticked {
            self.unticked.remove(key)
        } else {
            self.unticked.insert(key.clone())
        } {
            self.collection = None;
        }
    }

    fn tick_largest_language(&mut self) {
        if let Some(largest) = self.loaded.clone().languages.first() {
            self.tick_only(&largest.models);
        }
    }

    /// `models` are positions among the loaded ones, in order.
    pub(in crate::gui) fn tick_only(&mut self, models: &[ModelId]) {
        for id in ModelId::up_to(self.keys.len()) {
            self.tick(id.index(), models.binary_search(&id).is_ok());
        }
    }

    pub(in crate::gui) fn are_only_ticked(&self, models: &[ModelId]) -> bool {
        ModelId::up_to(self.keys.len())
            .filter(|id| !self.is_removed(id.index()))
            .all(|id| self.is_ticked(id.index()) == models.binary_search(&id).is_ok())
    }

    pub(in crate::gui) fn remove(&mut self, position: usize) {
        self.removed.insert(self.keys[position].clone());
        self.collection = None;
    }

    pub(super) fn keep_copies(&mut self, keeps_copies: bool) {
        if std::mem::replace(&mut self.keeps_copies, keeps_copies) != keeps_copies {
            self.collection = None;
        }
    }

    pub(in crate::gui) fn ticked(&mut self) -> Same<TickedModels> {
        let collection = self.collection.take().unwrap_or_else(|| {
            let chosen =
                ModelId::up_to(self.keys.len()).filter(|model| self.is_ticked(model.index()));
            Same::new(TickedModels {
                provenance: self.provenance.clone(),
                ..TickedModels::of_chosen(
                    chosen.collect(),
                    self.corrected.clone(),
                    self.keeps_copies,
                )
            })
        });
        self.collection.insert(collection).clone()
    }
}

/// Drops what only made sense for the models that were open before.
fn forget_collection(options: &mut LoadOptions) {
    (options.split_views, options.as_drawn) = (false, false);
}
