//! From a command's paths and flags, or from a workspace in their place, to prepared models.

use crate::import::{Corrected, Example, Interpretation, LoadOptions, Loaded, ReadingProgress};
use crossbeam_channel::{RecvTimeoutError, bounded};
use std::path::PathBuf;
use std::sync::Arc;
use std::time::{Duration, Instant};

use super::args::direction;
use super::args::input::{InputArgs, report};
use super::args::reading::ReadingArgs;
use super::console;
use super::status::Status;
use crate::collection::{Collection, Preparation, WeightSource};
use crate::error::{Error, Result};
use crate::graph::ModelId;
use crate::stop::Stop;
use crate::workspace::{Provenance, Source, Workspace, changes, is_workspace, load_sources};

/// What the models are wanted for, which decides how they are read unless a workspace or a flag does.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Purpose {
    /// As drawn, with advice on what that may spoil.
    Search,
    Highlights,
    Check,
}

/// Models as they were read, with the workspace that was named, or else with one that says what the flags say.
pub(super) struct Opened {
    pub workspace: Workspace,
    /// The file, if a workspace was named.
    pub saved_at: Option<PathBuf>,
    pub loaded: Loaded,
}

pub(super) struct Input {
    pub collection: Collection,
    /// The models to learn from or to compare with, prepared in the same way.
    pub others: Collection,
    pub workspace: Workspace,
    pub is_saved: bool,
    /// They are never overwritten.
    pub files: Vec<PathBuf>,
    /// Of the models' files, as they were read.
    pub fingerprints: Vec<(PathBuf, crate::import::Fingerprint)>,
    /// Bad input if some file could not be read.
    pub status: Status,
}

pub(super) fn own_options() -> Error {
    Error::usage("a workspace has its own options")
        .remedy("Leave out the flags for reading and matching")
}

fn load_with_progress(workspace: &Workspace) -> Loaded {
    let (progress, started, (running, ended)) = (
        &ReadingProgress::default(),
        Instant::now(),
        bounded::<()>(0),
    );
    std::thread::scope(|scope| {
        scope.spawn(move || {
            let mut meter = console::ProgressMeter::default();
            while ended.recv_timeout(Duration::from_millis(100)) == Err(RecvTimeoutError::Timeout) {
                meter.show_share(started.elapsed(), progress.share(), progress.in_words());
            }
            meter.clear();
        });
        let _running = running;
        load_sources(
            &workspace.sources,
            &workspace.load_options,
            &Stop::new(),
            progress,
        )
    })
}

impl Opened {
    pub(super) fn of(args: &InputArgs) -> Result<Self> {
        Self::with_options(args, args.labels.options())
    }

    /// Versions of one model are no evidence, so only the latest count, unless the models are to be read as drawn.
    pub(super) fn for_highlights(args: &InputArgs) -> Result<Self> {
        let mut options = args.labels.options();
        options.latest |= !options.as_drawn && !args.paths.iter().any(|path| is_workspace(path));
        Self::with_options(args, options)
    }

    fn with_options(args: &InputArgs, options: LoadOptions) -> Result<Self> {
        let mut opened = Self::read(&args.paths, args.example, &options)?;
        if opened.saved_at.is_some()
            && options
                != (LoadOptions {
                    as_drawn: options.as_drawn,
                    latest: options.latest,
                    ..LoadOptions::default()
                })
        {
            return Err(own_options());
        }
        opened.workspace.load_options.as_drawn |= options.as_drawn;
        Ok(opened)
    }

    fn read(paths: &[PathBuf], example: Option<Example>, options: &LoadOptions) -> Result<Self> {
        let saved_at = paths.iter().find(|path| is_workspace(path)).cloned();
        let mut workspace = match &saved_at {
            Some(path) if paths.len() > 1 || example.is_some() => {
                let error = Error::usage("a workspace says itself which models to read");
                return Err(error
                    .remedy("Name it alone, without other paths or --example")
                    .in_file(path));
            }
            Some(path) => Workspace::read(path)?,
            None => Workspace {
                sources: paths
                    .iter()
                    .cloned()
                    .map(Source::Path)
                    .chain(example.map(Source::Example))
                    .collect(),
                load_options: options.clone(),
                ..Workspace::default()
            },
        };
        let mut loaded = load_with_progress(&workspace);
        if saved_at.is_some() {
            workspace.untick_new_versions(&loaded);
        }
        if options.latest && saved_at.is_some() {
            workspace.untick_older_versions(&loaded);
        }
        if let Some(path) = &saved_at {
            if let Some(changes) = changes(
                &workspace.files,
                &Provenance::of(&loaded, &workspace.load_options).files,
            ) {
                console::warning(format_args!(
                    "The files are not as they were saved. {changes}"
                ));
            }
            loaded.files.push(path.clone());
        }
        Ok(Self {
            workspace,
            saved_at,
            loaded,
        })
    }

    /// Only the models that are ticked, as their files have them.
    pub(super) fn into_ticked(mut self) -> Loaded {
        let chosen = self.workspace.chosen(&self.loaded.models);
        if chosen.len() < self.loaded.models.len() {
            self.loaded.models = chosen
                .iter()
                .map(|&model| self.loaded.models[model].clone())
                .collect();
            self.loaded.languages.clear();
        }
        self.loaded
    }

    /// Tells of all problems with the files, and of how the models are read. `others` are paths of a second group.
    pub(super) fn prepare(
        mut self,
        purpose: Purpose,
        reading: &ReadingArgs,
        weights: Option<WeightSource>,
        others: &[PathBuf],
    ) -> Result<Input> {
        self.take_flags(reading, weights)?;
        let Self {
            workspace,
            saved_at,
            mut loaded,
        } = self;
        let interpretation = interpretation(purpose, saved_at.is_some(), &workspace);
        let advises = interpretation == Interpretation::AsDrawn && purpose != Purpose::Check;
        let told = |loaded: &mut Loaded| {
            loaded.suggestions.retain(|_| advises);
            // A check reads each model by its own language, and a workspace has chosen one.
            loaded
                .languages
                .retain(|_| purpose != Purpose::Check && saved_at.is_none());
            report(loaded, &workspace.load_options)
        };
        let (mut status, chosen, count) = (
            told(&mut loaded)?,
            workspace.chosen(&loaded.models),
            loaded.models.len(),
        );
        if !others.is_empty() {
            let mut second = Self::read(others, None, &workspace.load_options)?.into_ticked();
            status = status.max(told(&mut second)?);
            loaded.models.append(&mut second.models);
            loaded.files.append(&mut second.files);
        }
        let corrected = Arc::new(Corrected::declining(
            &loaded.models,
            interpretation,
            &workspace.load_options.declined,
        ));
        let mut preparation = workspace.settings.preparation.clone();
        loaded.files.extend(
            reading.files().chain(
                preparation
                    .weights
                    .iter()
                    .filter_map(WeightSource::path)
                    .cloned(),
            ),
        );
        preparation
            .weights
            .take_if(|_| purpose == Purpose::Check || !others.is_empty());
        let collection = Collection::prepare(&corrected, &chosen, &preparation)?;
        let second = Vec::from_iter((count..loaded.models.len()).map(ModelId::new));
        let others = Collection::prepare(&corrected, &second, &preparation.without_weights())?;
        let all = corrected.models_at(&[chosen, second].concat());
        direction::say_how_read(&all, &preparation, advises);
        say_corrections(&collection);
        Ok(Input {
            collection,
            others,
            workspace,
            is_saved: saved_at.is_some(),
            files: loaded.files,
            fingerprints: loaded.fingerprints,
            status,
        })
    }

    /// A workspace has its own preparation, and takes none from flags.
    fn take_flags(&mut self, reading: &ReadingArgs, weights: Option<WeightSource>) -> Result<()> {
        let example = self
            .workspace
            .sources
            .iter()
            .find_map(Source::example)
            .filter(|_| self.saved_at.is_none());
        let flagged = Preparation {
            weights,
            ..reading.preparation(example)?
        };
        match self.saved_at {
            Some(_) if flagged != Preparation::default() => return Err(own_options()),
            Some(_) => {}
            None => self.workspace.settings.preparation = flagged,
        }
        Ok(())
    }
}

fn interpretation(purpose: Purpose, is_saved: bool, workspace: &Workspace) -> Interpretation {
    match (purpose, is_saved) {
        (Purpose::Search, false) => Interpretation::AsDrawn,
        _ => Interpretation::allowed_by(&workspace.load_options),
    }
}

fn say_corrections(collection: &Collection) {
    if let Some(note) = &collection.note {
        console::say(format_args!("note: {note} --as-drawn turns that off."));
    }
}
