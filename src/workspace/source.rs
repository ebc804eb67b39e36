//! Where models come from, and how one is known again after its file has been read anew.

use std::path::PathBuf;

use rustc_hash::FxHashMap;

use crate::graph::Model;
use crate::import::{Example, LoadOptions, Loaded, ReadingProgress, load_until};
use crate::stop::Stop;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Source {
    Path(PathBuf),
    Example(Example),
}

impl Source {
    pub(crate) fn example(&self) -> Option<Example> {
        if let Self::Example(example) = self {
            Some(*example)
        } else {
            None
        }
    }

    pub(crate) fn path(&self) -> Option<&PathBuf> {
        if let Self::Path(path) = self {
            Some(path)
        } else {
            None
        }
    }
}

pub(crate) fn load_sources(
    sources: &[Source],
    options: &LoadOptions,
    stop: &Stop,
    progress: &ReadingProgress,
) -> Loaded {
    let examples = sources.iter().filter_map(Source::example);
    load_until(
        &sources.iter().filter_map(Source::path).collect::<Vec<_>>(),
        &examples.collect::<Vec<_>>(),
        options,
        stop,
        progress,
    )
}

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct ModelKey {
    pub path: PathBuf,
    pub name: String,
    /// How many models of the file have the same name and come before it.
    pub repeat: usize,
}

pub(crate) fn model_keys(models: &[Model]) -> Vec<ModelKey> {
    let mut seen = FxHashMap::<_, usize>::default();
    let key = |model| {
        let count = seen
            .entry((Model::path(model), Model::name(model)))
            .or_default();
        *count += 1;
        ModelKey {
            path: model.path().map(PathBuf::from).unwrap_or_default(),
            name: model.name().to_owned(),
            repeat: *count - 1,
        }
    };
    models.iter().map(key).collect()
}
