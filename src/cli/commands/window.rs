//! `leitmotif [PATH…]`

use std::path::PathBuf;

use crate::cli::status::Status;
use crate::error::{Error, Result};
use crate::import::Example;

/// `program` is asked for its commands, in case the first path is a mistyped one.
pub(in crate::cli) fn run(
    program: &clap::Command,
    paths: Vec<PathBuf>,
    example: Option<Example>,
) -> Result<Status> {
    if let Some(missing) = paths.first().filter(|path| !path.exists()) {
        let word = missing.to_string_lossy();
        let meant = crate::wording::nearest(
            &word,
            program.get_subcommands().map(clap::Command::get_name),
        );
        if let Some(meant) = meant.filter(|meant| strsim::damerau_levenshtein(meant, &word) <= 2) {
            return Err(
                Error::usage(format!("\"{word}\" is neither a command nor a file"))
                    .remedy(format!("The nearest command is `leitmotif {meant}`")),
            );
        }
    }
    open(paths, example)
}

#[cfg(feature = "gui")]
fn open(paths: Vec<PathBuf>, example: Option<Example>) -> Result<Status> {
    #[cfg(windows)]
    crate::cli::windows_console::leave();
    let Err(error) = crate::gui::open(paths, example) else {
        return Ok(Status::Complete);
    };
    crate::cli::console::error(&error);
    if !std::io::IsTerminal::is_terminal(&std::io::stderr()) {
        crate::gui::alert(&error);
    }
    Ok(Status::BadInput)
}

#[cfg(not(feature = "gui"))]
fn open(_paths: Vec<PathBuf>, _example: Option<Example>) -> Result<Status> {
    Err(Error::usage("this build has no window")
        .remedy("Use `leitmotif mine PATH`, or build with the feature `gui`"))
}
