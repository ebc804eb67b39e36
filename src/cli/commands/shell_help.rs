//! `leitmotif completions` and `leitmotif manual`, from the flags themselves.

use std::path::Path;

use clap::Command;
use clap_complete::Shell;

use crate::cli::args::output::write_output;
use crate::cli::status::Status;
use crate::error::Result;
use crate::export::write_file;

pub(in crate::cli) fn completions(mut program: Command, shell: Shell) -> Result<Status> {
    // The generator panics if its writer fails.
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut program, "leitmotif", &mut script);
    write_output(None, &[], |out| out.write_all(&script)).map(|_| Status::Complete)
}

pub(in crate::cli) fn manual(program: Command, folder: &Path) -> Result<Status> {
    let mut program = program.disable_help_subcommand(true);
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
