//! The models that the document's sources hold, read in the background.

use super::outline::Outline;
use crate::graph::Language;
use crate::graph::Model;
use crate::import::{Corrected, Interpretation, LoadOptions, Loaded, ReadingProgress};
use crate::wording::counted;
use crate::wording::excerpt;
use std::collections::BTreeSet;
use std::sync::Arc;

use super::ticked_models::TickedModels;
use crate::error::Error;
use crate::graph::ModelId;
use crate::gui::jobs::{Job, Same, Workers, finished};
use crate::gui::state::document::ModelChoice;
use crate::stop::Stop;
use crate::workspace::{ModelKey, Provenance, Source, Watcher, load_sources, model_keys};

pub(in crate::gui::state) enum LoadEvent {
    Opened,
    Reloaded,
    /// Diagrams have taken the place of whole models, or the reverse.
    Split,
    /// Nothing could be read, so the models from before stay.
    Refused(Error),
    /// They were read again, with other options or further files.
    Adjusted,
}

#[derive(Clone, Copy, PartialEq)]
enum Reason {
    Open,
    Adjust,
    ChangedOnDisk,
}

#[derive(Default)]
pub(in crate::gui) struct OpenModels {
    pub loaded: Same<Loaded>,
    /// For each loaded model.
    pub keys: Vec<ModelKey>,
    pub ticked: Same<TickedModels>,
    pub outline: Same<Outline>,
    /// Those with more than one model, each with its latest first.
    lineages: Vec<Vec<ModelId>>,
    /// For each loaded model, the position of its lineage.
    lineage_of: Vec<Option<usize>>,
    /// Of the reading that is under way.
    pub progress: Arc<ReadingProgress>,
    /// What `ticked` was made for, and whether it has all copies.
    choice: (ModelChoice, bool),
    /// The document's options when the last reading began.
    asked_options: LoadOptions,
    loading: Option<Job<(Reason, Box<OpenModels>)>>,
    watcher: Option<Watcher>,
}

impl OpenModels {
    /// For a worker.
    pub(in crate::gui::state) fn read(
        choice: ModelChoice,
        keeps_copies: bool,
        context: egui::Context,
        stop: &Stop,
        progress: Arc<ReadingProgress>,
    ) -> Self {
        // The watch starts first, so that a change during the reading is not missed.
        let watcher = Watcher::start(&choice.sources, move || context.request_repaint());
        let loaded = load_sources(&choice.sources, &choice.options, stop, &progress);
        let (mut lineages, mut lineage_of) = (loaded.lineages(), vec![None; loaded.models.len()]);
        lineages.retain(|lineage| lineage.len() > 1);
        for (position, lineage) in lineages.iter().enumerate() {
            lineage
                .iter()
                .for_each(|&model| lineage_of[model] = Some(position));
        }
        let corrected = Arc::new(Corrected::declining(
            &loaded.models,
            Interpretation::allowed_by(&choice.options),
            &choice.options.declined,
        ));
        let (keys, provenance) = (
            model_keys(&loaded.models),
            Arc::new(Provenance::of(&loaded, &choice.options)),
        );
        Self {
            ticked: Same::new(TickedModels {
                provenance,
                ..TickedModels::of_chosen(chosen(&keys, &choice), corrected, keeps_copies)
            }),
            outline: Same::new(Outline::new(&loaded.models)),
            loaded: Same::new(loaded),
            asked_options: choice.options.clone(),
            choice: (choice, keeps_copies),
            keys,
            lineages,
            lineage_of,
            progress,
            loading: None,
            watcher: Some(watcher),
        }
    }

    /// The options that the models on show were read with.
    pub(in crate::gui) fn options(&self) -> &LoadOptions {
        &self.ticked.provenance.load_options
    }

    pub(in crate::gui::state) fn open(
        &mut self,
        workers: &Workers,
        choice: &ModelChoice,
        sources: Vec<Source>,
    ) {
        self.load(workers, choice, sources, Reason::Open);
    }

    /// The user's own models do not mix with an example.
    pub(in crate::gui::state) fn add(
        &mut self,
        workers: &Workers,
        choice: &mut ModelChoice,
        more: Vec<Source>,
    ) {
        let kept = choice
            .sources
            .iter()
            .filter(|source| source.path().is_some() && !more.contains(source));
        let mut sources = Vec::from_iter(kept.cloned());
        let reason = if sources.is_empty() {
            Reason::Open
        } else {
            Reason::Adjust
        };
        choice.removed.retain(|key| {
            !more
                .iter()
                .filter_map(Source::path)
                .any(|path| key.path.starts_with(path))
        });
        sources.extend(more);
        self.load(workers, choice, sources, reason);
    }

    pub(in crate::gui) fn reload(&mut self, workers: &Workers, choice: &ModelChoice) {
        self.load(workers, choice, choice.sources.clone(), Reason::Adjust);
    }

    fn load(
        &mut self,
        workers: &Workers,
        choice: &ModelChoice,
        sources: Vec<Source>,
        reason: Reason,
    ) {
        self.asked_options = choice.options.clone();
        let choice = match reason {
            // All else only made sense for the models that were open before.
            Reason::Open => {
                let options = LoadOptions {
                    split_views: false,
                    as_drawn: false,
                    one_form: true,
                    declined: BTreeSet::new(),
                    ..choice.options.clone()
                };
                ModelChoice {
                    sources,
                    options,
                    ..ModelChoice::default()
                }
            }
            Reason::Adjust | Reason::ChangedOnDisk => ModelChoice {
                sources,
                ..choice.clone()
            },
        };
        let (keeps_copies, context) = (self.choice.1, workers.context().clone());
        self.progress = Arc::default();
        let progress = self.progress.clone();
        self.loading = Some(workers.spawn(move |stop| {
            (
                reason,
                Box::new(Self::read(choice, keeps_copies, context, stop, progress)),
            )
        }));
    }

    pub(in crate::gui) fn is_loading(&self) -> bool {
        self.loading.is_some()
    }

    /// The switches go back to what the models on show were read with.
    pub(in crate::gui::state) fn cancel(&mut self, choice: &mut ModelChoice) {
        choice.options = self.options().clone();
        (self.loading, self.asked_options) = (None, choice.options.clone());
    }

    /// Reads the files again if the options have changed, and takes up the ticks.
    pub(in crate::gui::state) fn follow(
        &mut self,
        workers: &Workers,
        choice: &ModelChoice,
        keeps_copies: bool,
    ) {
        if choice.options != self.asked_options {
            self.reload(workers, choice);
        }
        self.take_up_ticks(choice, keeps_copies);
    }

    pub(in crate::gui::state) fn take_up_ticks(
        &mut self,
        choice: &ModelChoice,
        keeps_copies: bool,
    ) {
        let (known, kept_copies) = &self.choice;
        if (&known.unticked, &known.removed, *kept_copies)
            != (&choice.unticked, &choice.removed, keeps_copies)
        {
            let ticked = TickedModels::of_chosen(
                chosen(&self.keys, choice),
                self.ticked.corrected.clone(),
                keeps_copies,
            );
            self.ticked = Same::new(TickedModels {
                provenance: self.ticked.provenance.clone(),
                ..ticked
            });
            self.choice = (choice.clone(), keeps_copies);
        }
    }

    /// Sources become the document's once they have been read.
    pub(in crate::gui::state) fn update(
        &mut self,
        workers: &Workers,
        choice: &mut ModelChoice,
    ) -> Option<LoadEvent> {
        if self.loading.is_none()
            && self
                .watcher
                .take_if(|watcher| watcher.saw_change())
                .is_some()
        {
            self.load(
                workers,
                choice,
                choice.sources.clone(),
                Reason::ChangedOnDisk,
            );
            return None;
        }
        let (reason, fresh) = finished(&mut self.loading)?;
        let read = fresh.choice.0.clone();
        if fresh.keys.is_empty()
            && reason != Reason::Adjust
            && !read.sources.is_empty()
            && !self.keys.is_empty()
        {
            // An unplugged drive may come back.
            if reason == Reason::ChangedOnDisk {
                self.watcher = fresh.watcher;
            }
            return Some(LoadEvent::Refused(fresh.loaded.why_empty()));
        }
        let before = std::mem::replace(self, *fresh);
        let was_split = before.options().split_views;
        if reason == Reason::Open {
            *choice = read;
            if let Some(largest) = self.loaded.languages.first() {
                self.tick_only(choice, &largest.models);
            }
            self.choose_versions(choice, |_| true);
            return Some(LoadEvent::Opened);
        }
        choice.sources = read.sources;
        let (known, is_switched) = (
            BTreeSet::from_iter(&before.keys),
            before.options().as_drawn != read.options.as_drawn,
        );
        self.choose_versions(choice, |key| is_switched || !known.contains(key));
        match reason {
            Reason::ChangedOnDisk => Some(LoadEvent::Reloaded),
            Reason::Open | Reason::Adjust if was_split != read.options.split_views => {
                Some(LoadEvent::Split)
            }
            Reason::Open | Reason::Adjust => Some(LoadEvent::Adjusted),
        }
    }

    /// Of a model that was searched or checked, or of the one that has been read in its place since.
    pub(in crate::gui) fn position_of(&self, model: &Model) -> Option<ModelId> {
        let all = || self.ticked.corrected.models.iter();
        let is_alike = |own: &Model| (own.path(), own.name()) == (model.path(), model.name());
        all()
            .position(|own| own.is_same(model))
            .or_else(|| all().position(is_alike))
            .map(ModelId::new)
    }

    /// "Shop 4.3" or "14 OntoUML models", for those that are ticked.
    pub(in crate::gui) fn in_words(&self) -> String {
        let (ticked, noun) = (&self.ticked, Model::noun(&self.loaded.models));
        match (&ticked.chosen[..], ticked.language) {
            (&[only], _) => excerpt(self.loaded.models[only].title()),
            (all, Language::OntoUml | Language::ArchiMate) if self.loaded.languages.len() < 2 => {
                counted(all.len(), &format!("{} {noun}", ticked.language.name()))
            }
            (all, _) => counted(all.len(), noun),
        }
    }

    pub(in crate::gui) fn is_ticked(&self, model: ModelId) -> bool {
        self.ticked.chosen.binary_search(&model).is_ok()
    }

    /// In a lineage with a model that `is_new`, only the latest counts, or as drawn all. What the user chose among the others holds.
    fn choose_versions(&self, choice: &mut ModelChoice, is_new: impl Fn(&ModelKey) -> bool) {
        for lineage in &self.lineages {
            let keys = lineage.iter().map(|&model| &self.keys[model]);
            let keys = Vec::from_iter(keys.filter(|key| !choice.removed.contains(key)));
            let (new, known): (Vec<&ModelKey>, Vec<_>) = keys.iter().partition(|key| is_new(key));
            let ticked = Vec::from_iter(known.iter().filter(|key| !choice.unticked.contains(key)));
            let counts = keys.iter().any(|key| !choice.unticked.contains(key));
            if new.is_empty() || !counts || ticked.len() > 1 {
                continue;
            }
            if ticked.first().copied() == known.first() || choice.options.as_drawn {
                keys.iter().for_each(|key| _ = choice.unticked.remove(key));
                choice.unticked.extend(
                    keys.into_iter()
                        .skip(1)
                        .filter(|_| !choice.options.as_drawn)
                        .cloned(),
                );
            } else {
                choice.unticked.extend(new.into_iter().cloned());
            }
        }
    }

    fn is_removed(&self, model: ModelId) -> bool {
        self.choice.0.removed.contains(&self.keys[model])
    }

    /// All versions and forms of it, the latest first. Empty if it is the only one.
    pub(in crate::gui) fn versions(&self, model: ModelId) -> Vec<ModelId> {
        let lineage = self.lineage_of[model].map_or(&[][..], |position| &self.lineages[position]);
        let versions = Vec::from_iter(lineage.iter().copied().filter(|&own| !self.is_removed(own)));
        if versions.len() > 1 {
            versions
        } else {
            Vec::new()
        }
    }

    /// Versions of which several are ticked are separate models. Otherwise the ticked one, or else the latest, stands for all.
    pub(in crate::gui) fn stands_for_all(&self, versions: &[ModelId]) -> Option<ModelId> {
        let mut ticked = versions.iter().filter(|&&own| self.is_ticked(own));
        ticked
            .next()
            .or(versions.first())
            .copied()
            .filter(|_| ticked.next().is_none())
    }

    pub(in crate::gui) fn stands_for_others(&self, model: ModelId) -> bool {
        self.stands_for_all(&self.versions(model)) == Some(model)
    }

    /// Those that have not been removed, and for which no other version stands.
    pub(in crate::gui) fn listed(&self) -> impl Iterator<Item = ModelId> {
        let shown = Vec::from_iter(
            self.lineages
                .iter()
                .map(|lineage| self.stands_for_all(&self.versions(lineage[0]))),
        );
        let is_shown = move |model: ModelId| {
            self.lineage_of[model]
                .and_then(|own| shown[own])
                .is_none_or(|own| own == model)
        };
        ModelId::up_to(self.keys.len())
            .filter(move |&model| !self.is_removed(model) && is_shown(model))
    }

    pub(in crate::gui) fn versions_set_aside(&self) -> usize {
        let lineages = self
            .lineages
            .iter()
            .map(|lineage| self.versions(lineage[0]));
        let unlisted: usize = lineages
            .filter(|all| self.stands_for_all(all).is_some())
            .map(|all| all.len() - 1)
            .sum();
        unlisted + self.loaded.superseded.len() + self.loaded.unread_forms
    }

    pub(in crate::gui) fn unticked(&self) -> Vec<ModelId> {
        self.listed()
            .filter(|&model| !self.is_ticked(model))
            .collect()
    }

    /// `models` are in order.
    pub(in crate::gui::state) fn tick_only(&self, choice: &mut ModelChoice, models: &[ModelId]) {
        let kept = Vec::from_iter(
            self.listed()
                .filter(|model| models.binary_search(model).is_ok()),
        );
        let others =
            ModelId::up_to(self.keys.len()).filter(|model| kept.binary_search(model).is_err());
        choice.unticked = others.map(|model| self.keys[model].clone()).collect();
    }

    pub(in crate::gui) fn are_only_ticked(&self, models: &[ModelId]) -> bool {
        self.listed()
            .all(|model| self.is_ticked(model) == models.binary_search(&model).is_ok())
    }
}

fn chosen(keys: &[ModelKey], choice: &ModelChoice) -> Vec<ModelId> {
    let counts = |key: &ModelKey| !choice.unticked.contains(key) && !choice.removed.contains(key);
    ModelId::up_to(keys.len())
        .filter(|&model| counts(&keys[model]))
        .collect()
}
