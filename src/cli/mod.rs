//! The command line: flags in, results out.

mod check;
mod cminer;
mod compare;
mod console;
mod convert;
mod documents;
mod finding_args;
mod info;
mod input;
mod lookup;
mod mine;
mod output;
mod reading_args;
mod saved_run;
mod search_args;
mod weight_args;
mod window;

use std::path::PathBuf;
use std::process::ExitCode;

use clap::{Parser, Subcommand};

use crate::error::{ErrorKind, Result};

const EXAMPLES: &str = "\
Examples:
  leitmotif                                  open the window on a bundled example
  leitmotif models/                          open the window on a folder
  leitmotif mine models/ -s 20% --closed     print the patterns in a fifth of the models
  leitmotif match models/ --template t.txt   count where a template occurs

Exit status: 0 complete, 1 bad input, 2 bad usage, 3 stopped early, 4 found (with --fail-if-found).";

/// Finds the structures that recur in conceptual models.
#[derive(Parser)]
#[command(name = "leitmotif", version, after_help = EXAMPLES, args_conflicts_with_subcommands = true, max_term_width = 110)]
struct Cli {
    /// Files, folders or a workspace to open in the window
    #[arg(value_name = "PATH")]
    paths: Vec<PathBuf>,
    /// Open the window on a bundled collection
    #[arg(long, value_name = "NAME", ignore_case = true)]
    example: Option<crate::import::Example>,
    #[command(subcommand)]
    command: Option<Command>,
}

#[derive(Subcommand)]
enum Command {
    /// Find the frequent patterns
    Mine(mine::MineArgs),
    /// Show where a template occurs
    Match(lookup::MatchArgs),
    /// List known patterns, anti-patterns and near misses
    Check(check::CheckArgs),
    /// Find the patterns that set two groups of models apart
    Compare(compare::CompareArgs),
    /// Show what was read from the files
    Info(info::InfoArgs),
    /// Write models in the text format or as GraphML, for other miners
    Convert(convert::ConvertArgs),
    /// Mine with CMiner's own flags
    Cminer(cminer::CminerArgs),
    /// Write the script that completes commands in a shell
    Completions {
        /// The shell
        #[arg(ignore_case = true)]
        shell: clap_complete::Shell,
    },
    /// Write the manual pages
    Manual {
        /// The folder to write them to
        folder: PathBuf,
    },
}

/// How a command ended. Where several apply, the later one here is reported.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Status {
    Complete = 0,
    BadInput = 1,
    BadUsage = 2,
    Incomplete = 3,
    Found = 4,
}

impl Cli {
    fn run(self) -> Result<Status> {
        match self.command {
            None => window::run(self.paths, self.example),
            Some(Command::Mine(args)) => mine::run(args),
            Some(Command::Match(args)) => lookup::run(&args),
            Some(Command::Check(args)) => check::run(&args),
            Some(Command::Compare(args)) => compare::run(&args),
            Some(Command::Info(args)) => info::run(&args),
            Some(Command::Convert(args)) => convert::run(&args),
            Some(Command::Cminer(args)) => cminer::run(args),
            Some(Command::Completions { shell }) => documents::completions(shell),
            Some(Command::Manual { folder }) => documents::manual(&folder),
        }
    }
}

/// The whole `leitmotif` program, with the arguments of this process. Unlike the rest of the library, it prints.
pub fn run_program() -> ExitCode {
    let status = Cli::parse().run().unwrap_or_else(|error| {
        console::error(&error);
        if error.kind() == ErrorKind::Usage {
            Status::BadUsage
        } else {
            Status::BadInput
        }
    });
    ExitCode::from(status as u8)
}

#[cfg(test)]
mod tests {
    #[test]
    fn the_flags_are_consistent() {
        <super::Cli as clap::CommandFactory>::command().debug_assert();
    }
}
