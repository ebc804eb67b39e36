//! `leitmotif completions` and `leitmotif manual`, from the flags themselves.

use std::path::Path;

use clap::{Command, CommandFactory};
use clap_complete::Shell;

use super::output::deliver;
use super::{Cli, Status};
use crate::error::Result;
use crate::export::write_file;

pub(super) fn completions(shell: Shell) -> Result<Status> {
    // The generator panics if its writer fails.
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut Cli::command(), "leitmotif", &mut script);
    deliver(None, &[], |out| out.write_all(&script)).map(|_| Status::Complete)
}

pub(super) fn manual(folder: &Path) -> Result<Status> {
    let mut program = Cli::command().disable_help_subcommand(true);
    program.build();
    let write = |command: &Command| {
        let page = clap_mangen::Man::new(command.clone())
            .source(concat!("Leitmotif ", env!("CARGO_PKG_VERSION")));
        write_file(&folder.join(page.get_filename()), &[], |out| {
            page.render(out)
        })
    };
    [&program]
        .into_iter()
        .chain(program.get_subcommands())
        .try_for_each(write)
        .map(|()| Status::Complete)
}
