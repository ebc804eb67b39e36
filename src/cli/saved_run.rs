//! A workspace in the place of models and flags.

use std::path::Path;

use super::args::direction;
use super::args::input::Input;
use super::console;
use crate::error::Result;
use crate::mining::Options;
use crate::stop::Stop;
use crate::workspace::{Provenance, WeightSource, Workspace, changes, load_sources};

/// The workspace and its ticked models, not yet prepared.
pub(super) fn open(path: &Path) -> Result<(Input, Workspace)> {
    let workspace = Workspace::read(path)?;
    let loaded = load_sources(&workspace.sources, &workspace.load_options, &Stop::new());
    if let Some(changes) = changes(
        &workspace.files,
        &Provenance::of(&loaded, &workspace.load_options).files,
    ) {
        console::warning(format_args!(
            "The files are not as they were saved. {changes}"
        ));
    }
    let mut input = Input::report(loaded, &workspace.load_options)?;
    input.models = workspace.ticked(&input.models);
    direction::say_how_read(&input.models, &workspace.settings.preparation);
    input.files.push(path.to_owned());
    input.files.extend(
        workspace
            .settings
            .preparation
            .weights
            .as_ref()
            .and_then(WeightSource::path)
            .cloned(),
    );
    Ok((input, workspace))
}

/// The ticked models and the options, as the window would mine them.
pub(super) fn load(path: &Path) -> Result<(Input, Options)> {
    let (mut input, workspace) = open(path)?;
    let prepared = workspace.settings.preparation.apply(&input.models)?;
    let options = workspace.settings.options(&prepared);
    input.models = prepared.models;
    Ok((input, options))
}
