//! A workspace in the place of models and flags.

use std::path::Path;

use super::args::direction;
use super::args::input::Input;
use super::console;
use crate::error::Result;
use crate::import::Meant;
use crate::mining::Options;
use crate::stop::Stop;
use crate::workspace::{Provenance, WeightSource, Workspace, changes, load_sources};

/// The workspace and its ticked models, not yet prepared.
pub(super) fn open(path: &Path) -> Result<(Input, Workspace)> {
    let (mut input, workspace) = open_all(path)?;
    input.models = workspace.ticked(&input.models);
    direction::say_how_read(&input.models, &workspace.settings.preparation);
    Ok((input, workspace))
}

fn open_all(path: &Path) -> Result<(Input, Workspace)> {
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
    let (mut input, workspace) = open_all(path)?;
    let (preparation, ticks) = (
        &workspace.settings.preparation,
        workspace.ticks(&input.models),
    );
    let meant = Meant::new(&input.models, workspace.load_options.as_drawn);
    let searched = meant.searched(|model| ticks[model], preparation.needs_copies());
    let models = Vec::from_iter(
        searched
            .into_iter()
            .map(|model| meant.models[model].clone()),
    );
    match meant.note() {
        Some(note) => console::say(format_args!("note: {note}")),
        None => direction::say_how_read(&models, preparation),
    }
    let mut prepared = preparation.apply(&models)?;
    prepared.reading = meant.reading(&prepared.reading);
    let options = workspace.settings.options(&prepared);
    input.models = prepared.models;
    Ok((input, options))
}
