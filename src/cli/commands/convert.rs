//! `leitmotif convert`

use std::path::PathBuf;

use crate::cli::args::input::{InputArgs, report};
use crate::cli::args::output::write_output;
use crate::cli::console;
use crate::cli::opened::Opened;
use crate::cli::status::Status;
use crate::error::Result;
use crate::export::{Conversion, ModelFormat, write_models};

#[derive(clap::Args)]
#[command(
    after_help = "Examples:\n  leitmotif convert models/ -o all.graphml\n  leitmotif convert models/ --reify --numeric -o for-gspan.data"
)]
pub(in crate::cli) struct ConvertArgs {
    #[command(flatten)]
    input: InputArgs,
    /// Write to FILE instead of standard output
    #[arg(short, long, value_name = "FILE", help_heading = "Output")]
    output: Option<PathBuf>,
    /// What to write [default: what the ending of FILE says, else text]
    #[arg(
        long,
        value_name = "FORMAT",
        ignore_case = true,
        help_heading = "Output"
    )]
    format: Option<ModelFormat>,
    /// Turn each relation into a node, for miners that know neither direction nor parallel edges
    #[arg(long, help_heading = "Output")]
    reify: bool,
    /// Write numbers for ids and types; standard error says what they stand for
    #[arg(long, help_heading = "Output")]
    numeric: bool,
}

pub(in crate::cli) fn run(args: &ConvertArgs) -> Result<Status> {
    let input = Opened::of(&args.input)?.into_ticked();
    let status = report(&input, &args.input.labels.options())?;
    let by_extension = args
        .output
        .as_ref()
        .and_then(|path| path.extension())
        .is_some_and(|extension| extension.eq_ignore_ascii_case("graphml"));
    let conversion = Conversion {
        format: args.format.unwrap_or(if by_extension {
            ModelFormat::Graphml
        } else {
            ModelFormat::Text
        }),
        reify: args.reify,
        numeric: args.numeric,
    };
    let legend = write_output(args.output.as_deref(), &[&input.files], |out| {
        write_models(out, &input.models, conversion)
    })?;
    for line in legend.unwrap_or_default() {
        console::say(line);
    }
    Ok(status)
}
