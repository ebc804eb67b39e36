//! The command line: flags in, results out.

mod args;
mod commands;
mod console;
mod limited;
mod opened;
mod status;
mod terminal;
#[cfg(any(windows, test))]
mod wildcards;
#[cfg(windows)]
mod windows_console;

use std::ffi::OsString;
use std::path::PathBuf;
use std::process::ExitCode;

use clap::{CommandFactory, Parser, Subcommand};

use self::commands::{
    check, cminer, compare, convert, info, match_templates, mine, shell_help, window,
};
use self::status::Status;
use crate::error::{ErrorKind, Result};
use crate::export::Places;

const EXAMPLES: &str = "\
Examples:
  leitmotif                                       open the window on a bundled example
  leitmotif models/                               open the window on a folder
  leitmotif mine models/ --highlights             print the patterns that are worth reading
  leitmotif check models/                         print what may be wrong
  leitmotif match models/ --template relator.txt  count where a template occurs

Exit status: 0 complete, 1 bad input, 2 bad usage, 3 stopped early, 4 found (with --fail-if-found or --fail-on).";

/// Finds the structures that recur in conceptual models.
#[derive(Parser)]
#[command(name = "leitmotif", version, after_help = EXAMPLES, args_conflicts_with_subcommands = true, max_term_width = 110)]
struct Cli {
    /// Files, folders or a workspace to open in the window
    #[arg(value_name = "PATH")]
    paths: Vec<PathBuf>,
    /// Open the window on bundled example models
    #[arg(long, value_name = "NAME", ignore_case = true)]
    example: Option<crate::import::Example>,
    #[command(subcommand)]
    command: Option<CliCommand>,
}

#[derive(Subcommand)]
enum CliCommand {
    /// Find the patterns that recur in models
    ///
    /// A pattern is a small arrangement of element and relation types. Start with --highlights, which chooses up to
    /// twenty that are worth reading. Without it you get the full list, which can be very long.
    ///
    /// The full list takes the files as they are: every copy and every version of a model counts, and every relation
    /// runs as it was drawn. The window and --highlights correct those things, so their numbers can differ. To get
    /// the window's numbers, save a workspace there and mine that.
    Mine(Box<mine::MineArgs>),
    /// Show where a template occurs
    ///
    /// A template is a small drawing of what to look for. With -o answer.xlsx you get a row for each match. Like the
    /// full list of `mine`, this takes the files as they are.
    Match(match_templates::MatchArgs),
    /// Find errors, anti-patterns and likely slips
    ///
    /// Each finding says what is wrong and what to try. The exit status is 0 whatever is found, unless you give
    /// --fail-on or --fail-if-found.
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
    /// Write this help as pages for `man`
    Manual {
        /// The folder to write them to
        folder: PathBuf,
    },
}

impl Cli {
    fn run(self) -> Result<Status> {
        match self.command {
            None => window::run(&Self::command(), self.paths, self.example),
            Some(CliCommand::Mine(args)) => mine::run(*args),
            Some(CliCommand::Match(args)) => match_templates::run(&args),
            Some(CliCommand::Check(args)) => check::run(&args),
            Some(CliCommand::Compare(args)) => compare::run(&args),
            Some(CliCommand::Info(args)) => info::run(&args),
            Some(CliCommand::Convert(args)) => convert::run(&args),
            Some(CliCommand::Cminer(args)) => cminer::run(args),
            Some(CliCommand::Completions { shell }) => {
                shell_help::completions(Self::command(), shell)
            }
            Some(CliCommand::Manual { folder }) => shell_help::manual(Self::command(), &folder),
        }
    }
}

/// A flag whose number may be left out gets its default, unless a number follows. Otherwise it would take a path for one.
fn with_default_numbers(mut arguments: Vec<OsString>) -> Vec<OsString> {
    const OPTIONAL: [(&str, &str, usize); 3] = [
        ("mine", "--highlights", crate::insight::PAGE_SIZE),
        ("mine", "--occurrences", Places::USUAL_OCCURRENCES),
        ("match", "--occurrences", Places::USUAL_OCCURRENCES),
    ];
    let flags_end = arguments
        .iter()
        .position(|word| word == "--")
        .unwrap_or(arguments.len());
    for position in 2..flags_end.min(arguments.len().saturating_sub(1)) {
        let is_number = arguments[position + 1]
            .to_str()
            .is_some_and(|word| word.parse::<f64>().is_ok());
        if let Some((_, flag, default)) = OPTIONAL
            .iter()
            .find(|own| arguments[1] == own.0 && arguments[position] == own.1)
            && !is_number
        {
            arguments[position] = format!("{flag}={default}").into();
        }
    }
    arguments
}

fn arguments() -> Result<Vec<OsString>> {
    let arguments = with_default_numbers(std::env::args_os().collect());
    #[cfg(windows)]
    let arguments = wildcards::expand(Cli::command(), arguments)?;
    Ok(arguments)
}

/// The whole `leitmotif` program, with the arguments of this process. Unlike the rest of the library, it prints.
pub fn run_program() -> ExitCode {
    #[cfg(windows)]
    windows_console::join_terminal();
    let status = arguments()
        .and_then(|own| Cli::parse_from(own).run())
        .unwrap_or_else(|error| {
            console::error(&error);
            if error.kind() == ErrorKind::Usage {
                Status::BadUsage
            } else {
                Status::BadInput
            }
        });
    ExitCode::from(status as u8)
}

/// For the test that holds the window and the command line to the same answers.
#[cfg(all(test, feature = "gui"))]
pub(crate) fn run_in_process(arguments: &[&str]) -> Result<Status> {
    Cli::parse_from(["leitmotif"].iter().chain(arguments)).run()
}

#[cfg(test)]
mod tests {
    #[test]
    fn the_flags_are_consistent() {
        <super::Cli as clap::CommandFactory>::command().debug_assert();
    }
}
