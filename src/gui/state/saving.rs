//! The state as a workspace, and back.

use std::path::PathBuf;
use std::sync::Arc;

use rustc_hash::{FxHashMap, FxHashSet};

use super::{
    Dismissed, Doubt, Mark, Miner, Notice, OpenModels, Preparer, Results, SearchInput, State,
    Templates, TickedModels,
};
use crate::error::Result;
use crate::gui::jobs::Same;
use crate::insight::Steering;
use crate::pattern::Pattern;
use crate::workspace::{
    Drawing, ModelKey, SavedResults, SavedShape, Settings, Source, Workspace, changes,
};

/// The sources, the options, the unticked and removed models, and the ticked patterns.
type Setup = (
    Vec<Source>,
    Settings,
    crate::LoadOptions,
    [Vec<ModelKey>; 2],
    Arc<FxHashSet<Pattern>>,
);

/// What the user would miss.
#[derive(Clone, Default, PartialEq)]
pub(in crate::gui) struct Work {
    drawings: Vec<Drawing>,
    marks: FxHashMap<Pattern, Mark>,
    dismissed: Dismissed,
    steering: Steering,
    /// Settings alone are not worth asking about, until there is a workspace that holds them.
    setup: Option<Setup>,
}

/// What would drop the unsaved work.
#[derive(Clone)]
pub(in crate::gui) enum Leaving {
    Quit,
    Open(PathBuf),
}

#[derive(Clone, Copy)]
pub(in crate::gui) enum OpenedAs {
    Workspace,
    /// Recovered work has no file of the user's, and counts as unsaved.
    Recovery,
}

impl OpenedAs {
    /// Notes where the work that was just opened came from, and whether it is saved.
    fn record(self, state: &mut State, path: PathBuf) {
        match self {
            Self::Workspace => {
                (state.workspace, state.recovered_from) = (Some(path), None);
                state.saved_work = state.work(true);
            }
            Self::Recovery => {
                (state.workspace, state.recovered_from) = (None, Some(path));
                state.saved_work = Work::default();
            }
        }
    }

    fn notice(self) -> Option<Notice> {
        match self {
            Self::Workspace => None,
            Self::Recovery => Some(Notice::Done(
                "Your work is back. Keep it with “Save workspace” in the File menu.".to_owned(),
            )),
        }
    }
}

impl State {
    fn work(&self, with_setup: bool) -> Work {
        let drawings = self
            .templates
            .drawings()
            .iter()
            .filter(|drawing| !drawing.nodes.is_empty())
            .cloned()
            .collect();
        let open_models = &self.open_models;
        let left_out = || {
            [&open_models.unticked, &open_models.removed].map(|keys| keys.iter().cloned().collect())
        };
        let setup = || {
            (
                open_models.sources.clone(),
                self.settings.clone(),
                open_models.options.clone(),
                left_out(),
                self.ticked.clone(),
            )
        };
        Work {
            drawings,
            marks: self.marks.clone(),
            steering: self.steering.clone(),
            dismissed: self.checker.dismissed.clone(),
            setup: with_setup.then(setup),
        }
    }

    pub(in crate::gui) fn has_unsaved_work(&self) -> bool {
        self.work(self.workspace.is_some() || self.recovered_from.is_some()) != self.saved_work
    }

    /// With the settings too, since a star is seen again only if its pattern is found again.
    pub(in crate::gui) fn unsaved_work(&self) -> Option<Work> {
        self.has_unsaved_work().then(|| self.work(true))
    }

    pub(in crate::gui) fn is_saving(&self) -> bool {
        !self.saves.is_empty()
    }

    pub(in crate::gui) fn is_opening(&self) -> bool {
        self.opening.is_some()
    }

    /// Takes what is needed now, and returns the writing, for a worker.
    pub(in crate::gui) fn writer(
        &self,
        path: PathBuf,
        with_results: bool,
    ) -> impl FnOnce() -> Result<()> + Send + use<> {
        let (open_models, work) = (&self.open_models, self.work(false));
        let mut workspace = Workspace {
            sources: open_models.sources.clone(),
            load_options: open_models.options.clone(),
            unticked: open_models.unticked.iter().cloned().collect(),
            removed: open_models.removed.iter().cloned().collect(),
            settings: self.settings.clone(),
            drawings: work.drawings,
            liked: work.steering.more.iter().map(SavedShape::of).collect(),
            unwanted: work.steering.unwanted.iter().map(SavedShape::of).collect(),
            ..Workspace::default()
        };
        let results = self
            .results
            .as_ref()
            .filter(|_| with_results)
            .and_then(saver);
        let (loaded, provenance) = (open_models.loaded.clone(), open_models.provenance.clone());
        let ticked = self.ticked.clone();
        move || {
            workspace.ticked = ticked.iter().map(SavedShape::of).collect();
            workspace.files = provenance.files.clone();
            workspace.marks = work
                .marks
                .into_iter()
                .map(|(pattern, mark)| (SavedShape::of(&pattern), mark))
                .collect();
            workspace.dismissed = Arc::unwrap_or_clone(work.dismissed).into_iter().collect();
            workspace.results = results.map(|save| save());
            workspace.write(&path, &loaded.files)
        }
    }

    pub(in crate::gui) fn save_workspace(&mut self, path: PathBuf) {
        let (work, write) = (self.work(true), self.writer(path.clone(), true));
        self.saves.push(self.start(move |_| {
            let written = write();
            Ok(move |state: &mut Self| {
                if let Err(error) = written {
                    // The user must get to see it.
                    state.leaving = None;
                    return state.fail(&error);
                }
                state.preferences.remember(&path);
                state.preferences.saved_at(&path);
                state.notice = Some(Notice::Done(format!("Saved {}.", path.display())));
                (state.workspace, state.saved_work, state.recovered_from) =
                    (Some(path), work, None);
            })
        }));
    }

    pub(in crate::gui) fn open_workspace(&mut self, path: PathBuf, opened_as: OpenedAs) {
        let context = self.workers.context().clone();
        self.opening = Some(self.start(move |stop| {
            let mut workspace = Workspace::read(&path)?;
            let mut open_models = OpenModels::of_workspace(&workspace, context, stop);
            let ticked = SavedShape::separate_patterns(&workspace.ticked)?;
            let marked =
                SavedShape::separate_patterns(workspace.marks.iter().map(|entry| &entry.0))?;
            let marks = marked
                .into_iter()
                .zip(workspace.marks.iter().map(|entry| entry.1.clone()))
                .collect();
            let steering = workspace.steering()?;
            let warning = warning(&workspace, &open_models);
            let results = workspace
                .results
                .take()
                .map(|saved| restored(saved, open_models.ticked(), warning.is_some()));
            let results = results.transpose().map_err(|error| error.in_file(&path))?;
            Ok(move |state: &mut Self| {
                (state.open_models, state.settings, state.marks) =
                    (open_models, workspace.settings, marks);
                (state.templates, state.filter, state.miner) = (
                    Templates::new(workspace.drawings),
                    Default::default(),
                    Miner::default(),
                );
                if let Some(results) = &results {
                    state.preparer = Preparer::holding(results.input.clone());
                    state.miner = Miner::assume(results.input.clone(), results.settings.clone());
                }
                state.checker.dismissed = Arc::new(workspace.dismissed.into_iter().collect());
                state.replace_results(results);
                state.forget_lists();
                (state.steering, state.ticked) = (steering, Arc::new(ticked.into_iter().collect()));
                state.notice = warning.map(Notice::Failed).or(opened_as.notice());
                opened_as.record(state, path);
            })
        }));
    }
}

/// Takes what is needed of a search that has ended, and returns the rest of the work, for a worker.
fn saver(results: &Results) -> Option<impl FnOnce() -> SavedResults + Send + use<>> {
    let (settings, input, summary) = (
        results.settings.clone(),
        results.input.clone(),
        results.summary.clone()?,
    );
    let (patterns, origin) = (results.patterns.clone(), results.origin.clone());
    Some(move || match origin {
        Some((saved, _)) => Arc::unwrap_or_clone(saved),
        None => {
            let patterns: Vec<_> = patterns.iter().map(Arc::as_ref).collect();
            SavedResults::new(
                settings,
                input.provenance(),
                &input.collection.models,
                summary,
                &patterns,
            )
        }
    })
}

/// Names the files that differ from those that were mined, or else from those that were open.
fn warning(workspace: &Workspace, open_models: &OpenModels) -> Option<String> {
    let now = &open_models.provenance.files;
    match workspace
        .results
        .as_ref()
        .and_then(|results| results.provenance.as_ref())
    {
        Some(mined) => mined
            .changed_files(now)
            .map(|list| format!("The files are not as they were mined. {list}")),
        None => changes(&workspace.files, now)
            .map(|list| format!("The files are not as they were saved. {list}")),
    }
}

fn restored(
    saved: SavedResults,
    collection: Same<TickedModels>,
    have_files_changed: bool,
) -> Result<Results> {
    let doubt = match &saved.provenance {
        _ if have_files_changed || !saved.is_of(&collection.models) => Some(Doubt::Outdated),
        Some(mined) => {
            (mined.load_options != collection.provenance.load_options).then_some(Doubt::Outdated)
        }
        None => Some(Doubt::Unverified),
    };
    let input = Same::new(SearchInput::new(
        collection,
        saved.settings.preparation.clone(),
    ));
    let (patterns, summary) = saved.restore(input.models())?;
    let mut results = Results::new(input, saved.settings.clone());
    (results.patterns, results.summary) =
        (patterns.into_iter().map(Arc::new).collect(), Some(summary));
    results.origin = doubt.map(|doubt| (Arc::new(saved), doubt));
    Ok(results)
}
