//! The state as a workspace, and back.

use std::path::PathBuf;
use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::{
    Board, Collection, Corpus, Doubt, Library, Mark, Miner, Notice, Preparer, Results, State,
};
use crate::error::Result;
use crate::gui::jobs::Same;
use crate::pattern::Pattern;
use crate::workspace::{
    Drawing, ModelKey, SavedResults, SavedShape, Settings, Source, Workspace, changes,
};

/// The sources, the options, and the unticked and removed models.
type Setup = (
    Vec<Source>,
    Settings,
    crate::LoadOptions,
    [Vec<ModelKey>; 2],
);

/// What the user would miss.
#[derive(Clone, Default, PartialEq)]
pub(in crate::gui) struct Work {
    drawings: Vec<Drawing>,
    marks: FxHashMap<Pattern, Mark>,
    /// Settings alone are not worth asking about, until there is a workspace that holds them.
    setup: Option<Setup>,
}

impl State {
    fn work(&self, with_setup: bool) -> Work {
        let drawings = self
            .board
            .drawings()
            .iter()
            .filter(|drawing| !drawing.nodes.is_empty())
            .cloned()
            .collect();
        let library = &self.library;
        let left_out =
            || [&library.unticked, &library.removed].map(|keys| keys.iter().cloned().collect());
        let setup = || {
            (
                library.sources.clone(),
                self.settings.clone(),
                library.options.clone(),
                left_out(),
            )
        };
        Work {
            drawings,
            marks: self.marks.clone(),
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
        let (library, work) = (&self.library, self.work(false));
        let mut workspace = Workspace {
            sources: library.sources.clone(),
            load_options: library.options.clone(),
            unticked: library.unticked.iter().cloned().collect(),
            removed: library.removed.iter().cloned().collect(),
            settings: self.settings.clone(),
            drawings: work.drawings,
            ..Workspace::default()
        };
        let results = self
            .results
            .as_ref()
            .filter(|_| with_results)
            .and_then(saver);
        let (loaded, provenance) = (library.loaded.clone(), library.provenance.clone());
        move || {
            workspace.files = provenance.files.clone();
            workspace.marks = work
                .marks
                .into_iter()
                .map(|(pattern, mark)| (SavedShape::of(&pattern), mark))
                .collect();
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

    /// Recovered work has no file of the user's, and counts as unsaved.
    pub(in crate::gui) fn open_workspace(&mut self, path: PathBuf, is_recovery: bool) {
        let context = self.workers.context().clone();
        self.opening = Some(self.start(move |stop| {
            let mut workspace = Workspace::read(&path)?;
            let mut library = Library::of_workspace(&workspace, context, stop);
            let mut marks = FxHashMap::default();
            for (shape, mark) in &workspace.marks {
                marks.extend(
                    SavedShape::patterns(&[shape])?
                        .into_iter()
                        .map(|pattern| (pattern, mark.clone())),
                );
            }
            let warning = warning(&workspace, &library);
            let results = workspace
                .results
                .take()
                .map(|saved| restored(saved, library.collection(), warning.is_some()));
            let results = results.transpose().map_err(|error| error.in_file(&path))?;
            Ok(move |state: &mut Self| {
                (state.library, state.settings, state.marks) = (library, workspace.settings, marks);
                (state.board, state.filter, state.miner) = (
                    Board::new(workspace.drawings),
                    Default::default(),
                    Miner::default(),
                );
                if let Some(results) = &results {
                    state.preparer = Preparer::holding(results.corpus.clone());
                    state.miner = Miner::assume(results.corpus.clone(), results.settings.clone());
                }
                state.replace_results(results);
                let recovered = || {
                    Notice::Done(
                        "Your work is back. Keep it with “Save workspace” in the File menu."
                            .to_owned(),
                    )
                };
                state.notice = warning.map(Notice::Failed).or(is_recovery.then(recovered));
                (state.workspace, state.recovered_from) = if is_recovery {
                    (None, Some(path))
                } else {
                    (Some(path), None)
                };
                state.saved_work = if is_recovery {
                    Work::default()
                } else {
                    state.work(true)
                };
            })
        }));
    }
}

/// Takes what is needed of a search that has ended, and returns the rest of the work, for a worker.
fn saver(results: &Results) -> Option<impl FnOnce() -> SavedResults + Send + use<>> {
    let (settings, corpus, summary) = (
        results.settings.clone(),
        results.corpus.clone(),
        results.summary.clone()?,
    );
    let (patterns, origin) = (results.patterns.clone(), results.origin.clone());
    Some(move || match origin {
        Some((saved, _)) => Arc::unwrap_or_clone(saved),
        None => {
            let patterns: Vec<_> = patterns.iter().map(Arc::as_ref).collect();
            SavedResults::new(
                settings,
                corpus.provenance(),
                &corpus.collection.models,
                summary,
                &patterns,
            )
        }
    })
}

/// Names the files that differ from those that were mined, or else from those that were open.
fn warning(workspace: &Workspace, library: &Library) -> Option<String> {
    let now = &library.provenance.files;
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
    collection: Same<Collection>,
    have_files_changed: bool,
) -> Result<Results> {
    let doubt = match &saved.provenance {
        _ if have_files_changed || !saved.is_of(&collection.models) => Some(Doubt::Outdated),
        Some(mined) => {
            (mined.load_options != collection.provenance.load_options).then_some(Doubt::Outdated)
        }
        None => Some(Doubt::Unverified),
    };
    let corpus = Same::new(Corpus::new(collection, saved.settings.preparation.clone()));
    let (patterns, summary) = saved.restore(corpus.models())?;
    let mut results = Results::new(corpus, saved.settings.clone());
    (results.patterns, results.summary) =
        (patterns.into_iter().map(Arc::new).collect(), Some(summary));
    results.origin = doubt.map(|doubt| (Arc::new(saved), doubt));
    Ok(results)
}
