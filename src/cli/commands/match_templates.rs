//! `leitmotif match`

use std::path::PathBuf;

use crate::cli::args::input::InputArgs;
use crate::cli::args::output::{OutputArgs, write_output};
use crate::cli::args::reading::{CountingArgs, ReadingArgs};
use crate::cli::args::search::{DetailArgs, all_templates};
use crate::cli::console;
use crate::cli::opened::{Opened, Purpose};
use crate::cli::status::Status;
use crate::collection::Collection;
use crate::error::Result;
use crate::export::{Contents, Document, Format, TemplateResult, export};
use crate::mining::template_warnings;

const EXAMPLES: &str = "\
Examples:
  leitmotif match models/ --template relator.txt --occurrences 5
  leitmotif match models/ --template forbidden.txt --fail-if-found

A template, for a role that no relator mediates:
  v 0 role
  not * 0 mediation";

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(in crate::cli) struct MatchArgs {
    #[command(flatten)]
    input: InputArgs,
    /// The templates to look for (repeatable)
    #[arg(long, value_name = "FILE", required = true)]
    template: Vec<PathBuf>,
    /// Exit with status 4 if a template occurs
    #[arg(long)]
    fail_if_found: bool,
    #[command(flatten)]
    reading: ReadingArgs,
    #[command(flatten)]
    counting: CountingArgs,
    #[command(flatten)]
    detail: DetailArgs,
    #[command(flatten)]
    output: OutputArgs,
}

pub(in crate::cli) fn run(args: &MatchArgs) -> Result<Status> {
    let format = args.output.format_among(
        &[Format::Text, Format::Json, Format::Ron],
        "text, json or ron",
    )?;
    let templates = all_templates(&args.template)?;
    let input = Opened::of(&args.input)?.prepare(Purpose::Search, &args.reading, None, &[])?;
    let Collection {
        models, reading, ..
    } = &input.collection;
    let templates = Vec::from_iter(
        templates
            .into_iter()
            .map(|own| input.collection.respelt(own)),
    );
    template_warnings(models, reading, &templates)
        .iter()
        .for_each(console::warning);
    if models.len() == 1 && args.counting.measure.is_none() {
        console::say("note: With one model, support counts the places in it (minimum image).");
    }
    let (locator, stop) = (input.collection.locator(), console::stop_on_interrupt());
    let results = templates
        .into_iter()
        .map(|template| {
            TemplateResult::of(
                template,
                locator,
                args.counting.counting(models.len()),
                args.detail.occurrences,
                &stop,
            )
        })
        .collect::<Result<Vec<_>>>()?;
    let is_found = results
        .iter()
        .any(|result| !result.matches.per_model.is_empty());
    let is_complete = results.iter().all(|result| result.matches.complete);
    let matches = crate::export::Matches {
        results,
        collection: input.collection,
        places: args.detail.places(),
    };
    let document = Document(Contents::Matches(Box::new(matches)));
    write_output(
        args.output.output.as_deref(),
        &[&input.files, &args.template],
        |out| export(&document, format, out),
    )?;
    if args.fail_if_found && is_found {
        return Ok(Status::Found);
    }
    if !is_complete {
        console::warning("The result is incomplete: the search was stopped.");
        return Ok(Status::Incomplete);
    }
    Ok(input.status)
}
