//! The state as a workspace, and back.

use std::path::PathBuf;
use std::sync::Arc;

use super::derived::{Doubt, Miner, OpenModels, Preparer, Results, SearchInput, TickedModels};
use super::document::{Document, ModelChoice};
use super::navigation::Notice;
use super::templates::Templates;
use super::whole::{State, Work, WorkspaceFile};
use crate::error::Result;
use crate::gui::bookmark::Bookmark;
use crate::gui::jobs::Same;
use crate::workspace::Source;
use crate::workspace::{SavedResults, SavedShape, Workspace, changes};

#[derive(Clone, Copy)]
pub(in crate::gui) enum OpenedAs {
    Workspace,
    /// The models and settings of a window that was closed with nothing to save.
    Setup,
    /// Recovered work has no file of the user's, and counts as unsaved.
    Recovery,
}

impl OpenedAs {
    /// Notes where the work that was just opened came from, and whether it is saved.
    fn record(self, state: &mut State, path: PathBuf) {
        match self {
            Self::Workspace => {
                state.file = WorkspaceFile {
                    path: Some(path),
                    saved_work: state.work(true),
                    recovered_from: None,
                };
            }
            Self::Setup => state.file = WorkspaceFile::default(),
            Self::Recovery => {
                state.file = WorkspaceFile {
                    recovered_from: Some(path),
                    ..WorkspaceFile::default()
                };
            }
        }
    }

    fn notice(self) -> Option<Notice> {
        match self {
            Self::Workspace | Self::Setup => None,
            Self::Recovery => Some(Notice::Done(
                "Your work is back. Keep it with “Save workspace” in the File menu.".to_owned(),
            )),
        }
    }
}

impl State {
    fn work(&self, with_setup: bool) -> Work {
        let document = &self.document;
        let drawings = document
            .templates
            .drawings()
            .iter()
            .filter(|drawing| !drawing.nodes.is_empty());
        Work {
            drawings: drawings.cloned().collect(),
            marks: document.marks.clone(),
            steering: document.steering.clone(),
            set_aside: document.set_aside(),
            setup: with_setup.then(|| {
                (
                    document.models.clone(),
                    document.settings.clone(),
                    document.ticked.clone(),
                )
            }),
        }
    }

    pub(in crate::gui) fn has_unsaved_work(&self) -> bool {
        let has_file = self.file.path.is_some() || self.file.recovered_from.is_some();
        let mut work = self.work(has_file);
        if !has_file && !work.set_aside.muted.is_empty() {
            // The preferences keep these.
            Arc::make_mut(&mut work.set_aside.muted).retain(|own| {
                own.model.is_some() || !self.preferences.muted_rules.contains(&own.rule)
            });
        }
        work != self.file.saved_work
    }

    /// With the settings too, since a star is seen again only if its pattern is found again.
    pub(in crate::gui) fn unsaved_work(&self) -> Option<Work> {
        self.has_unsaved_work().then(|| self.work(true))
    }

    /// The name of the workspace, or else of what is open.
    pub(in crate::gui) fn title(&self) -> String {
        let (open, name) = (&self.jobs.open_models, |name: &std::ffi::OsStr| {
            name.to_string_lossy().into_owned()
        });
        let of_models = || match &self.document.models.sources[..] {
            [Source::Example(_)] => format!("Example: {}", open.in_words()),
            [Source::Path(path)] if open.ticked.chosen.len() != 1 => format!(
                "{}: {}",
                path.file_name().map(name).unwrap_or_default(),
                open.in_words()
            ),
            _ => open.in_words(),
        };
        self.file
            .path
            .as_deref()
            .and_then(std::path::Path::file_stem)
            .map_or_else(of_models, name)
    }

    pub(in crate::gui) fn is_saving(&self) -> bool {
        !self.jobs.saves.is_empty()
    }

    pub(in crate::gui) fn is_opening(&self) -> bool {
        self.jobs.opening.is_some()
    }

    /// Takes what is needed now, and returns the writing, for a worker.
    pub(in crate::gui) fn writer(
        &self,
        path: PathBuf,
        with_results: bool,
    ) -> impl FnOnce() -> Result<()> + Send + use<> {
        let (models, work) = (self.document.models.clone(), self.work(false));
        let mut workspace = Workspace {
            sources: models.sources,
            load_options: models.options,
            unticked: models.unticked.into_iter().collect(),
            removed: models.removed.into_iter().collect(),
            settings: self.document.settings.clone(),
            drawings: work.drawings,
            liked: work.steering.more.iter().map(SavedShape::of).collect(),
            unwanted: work.steering.unwanted.iter().map(SavedShape::of).collect(),
            ..Workspace::default()
        };
        let results = self
            .jobs
            .results
            .as_ref()
            .filter(|_| with_results)
            .and_then(saver);
        let (loaded, provenance) = (
            self.jobs.open_models.loaded.clone(),
            self.ticked_models().provenance.clone(),
        );
        let ticked = self.document.ticked.clone();
        move || {
            workspace.ticked = ticked.iter().map(SavedShape::of).collect();
            workspace.files = provenance.files.clone();
            workspace.marks = work
                .marks
                .into_iter()
                .map(|(pattern, mark)| (SavedShape::of(&pattern), mark))
                .collect();
            workspace.muted = work.set_aside.muted.iter().cloned().collect();
            workspace.dismissed = Arc::unwrap_or_clone(work.set_aside.dismissed)
                .into_iter()
                .collect();
            workspace.results = results.map(|save| save());
            workspace.write(&path, &loaded.files)
        }
    }

    pub(in crate::gui) fn save_workspace(&mut self, path: PathBuf) {
        let (work, write) = (self.work(true), self.writer(path.clone(), true));
        self.jobs.saves.push(self.start(move |_| {
            let written = write();
            Ok(move |state: &mut Self| {
                if let Err(error) = written {
                    // The user must get to see it.
                    state.navigation.leaving = None;
                    return state.fail(&error);
                }
                state.preferences.remember(&path);
                state.preferences.saved_at(&path);
                state.navigation.notice = Some(Notice::Done(format!("Saved {}.", path.display())));
                state.file = WorkspaceFile {
                    path: Some(path),
                    saved_work: work,
                    recovered_from: None,
                };
            })
        }));
    }

    pub(in crate::gui) fn open_workspace(
        &mut self,
        path: PathBuf,
        opened_as: OpenedAs,
        bookmark: Option<Bookmark>,
    ) {
        let context = self.jobs.workers.context().clone();
        self.jobs.opening = Some(self.start(move |stop| {
            let mut workspace = Workspace::read(&path)?;
            let mut document = document_of(&workspace)?;
            let keeps_copies = document.settings.preparation.needs_copies();
            let mut open_models = OpenModels::read(
                document.models.clone(),
                keeps_copies,
                context,
                stop,
                Arc::default(),
            );
            workspace.untick_new_versions(&open_models.loaded);
            document.models.unticked = workspace.unticked.iter().cloned().collect();
            open_models.take_up_ticks(&document.models, keeps_copies);
            let warning = warning(&workspace, &open_models);
            let results = workspace
                .results
                .take()
                .map(|saved| restored(saved, open_models.ticked.clone(), warning.is_some()));
            let results = results.transpose().map_err(|error| error.in_file(&path))?;
            Ok(move |state: &mut Self| {
                (state.document, state.jobs.open_models, state.jobs.miner) =
                    (document, open_models, Miner::default());
                if let Some(results) = &results {
                    state.jobs.preparer = Preparer::holding(results.input.clone());
                    state.jobs.miner =
                        Miner::assume(results.input.clone(), results.settings.clone());
                }
                state.replace_results(results);
                state.forget_lists();
                state.navigation.notice = warning.map(Notice::Failed).or(opened_as.notice());
                opened_as.record(state, path);
                if let Some(bookmark) = bookmark {
                    state.open_bookmark(bookmark);
                }
            })
        }));
    }
}

fn document_of(workspace: &Workspace) -> Result<Document> {
    let marked = SavedShape::separate_patterns(workspace.marks.iter().map(|entry| &entry.0))?;
    Ok(Document {
        models: ModelChoice {
            sources: workspace.sources.clone(),
            options: workspace.load_options.clone(),
            unticked: workspace.unticked.iter().cloned().collect(),
            removed: workspace.removed.iter().cloned().collect(),
        },
        settings: workspace.settings.clone(),
        templates: Templates::new(workspace.drawings.clone()),
        marks: marked
            .into_iter()
            .zip(workspace.marks.iter().map(|entry| entry.1.clone()))
            .collect(),
        ticked: Arc::new(
            SavedShape::separate_patterns(&workspace.ticked)?
                .into_iter()
                .collect(),
        ),
        steering: workspace.steering()?,
        earlier_steering: Vec::new(),
        dismissed: Arc::new(workspace.dismissed.iter().cloned().collect()),
        muted: Arc::new(workspace.muted.iter().cloned().collect()),
    })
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
    let now = &open_models.ticked.provenance.files;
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
