//! `leitmotif match`

use std::path::PathBuf;

use crate::cli::args::input::InputArgs;
use crate::cli::args::output::{OutputArgs, write_output};
use crate::cli::args::reading::{CountingArgs, ReadingArgs};
use crate::cli::args::search::{DetailArgs, all_templates};
use crate::cli::console;
use crate::cli::status::Status;
use crate::error::Result;
use crate::export::{Detail, ExportContext, Format, TemplateResult, write_matches_as};
use crate::graph::ModelId;
use crate::matching::Locator;
use crate::mining::{Options, label_warnings};
use crate::pattern::Template;
use crate::stop::Stop;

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
    let (templates, mut options) = (all_templates(&args.template)?, Options::default());
    let mut input = args.input.load()?;
    args.reading
        .prepare(args.input.example, &mut input, &mut options)?;
    let reading = options.reading;
    label_warnings(&input.models, &reading, &templates)
        .iter()
        .for_each(console::warning);
    if input.models.len() == 1 && args.counting.measure.is_none() {
        console::say("note: With one model, support counts the places in it (minimum image).");
    }
    let (locator, stop) = (
        Locator::new(&input.models, &reading),
        console::stop_on_interrupt(),
    );
    let results = templates
        .into_iter()
        .map(|template| look_up(args, &locator, template, &stop))
        .collect::<Result<Vec<_>>>()?;
    let detail = Detail {
        per_model: args.detail.per_model,
        occurrences: args.detail.occurrences.map(|limit| (&locator, limit)),
    };
    write_output(
        args.output.output.as_deref(),
        &[&input.files, &args.template],
        |out| {
            write_matches_as(
                out,
                format,
                &results,
                &ExportContext {
                    models: &input.models,
                    detail,
                    stop: &stop,
                },
            )
        },
    )?;
    if args.fail_if_found
        && results
            .iter()
            .any(|result| !result.matches.per_model.is_empty())
    {
        return Ok(Status::Found);
    }
    if results.iter().any(|result| !result.matches.complete) {
        console::warning("The result is incomplete: the search was stopped.");
        return Ok(Status::Incomplete);
    }
    Ok(input.status)
}

fn look_up(
    args: &MatchArgs,
    locator: &Locator,
    template: Template,
    stop: &Stop,
) -> Result<TemplateResult> {
    let (support, mut matches) = args
        .counting
        .counting(locator.models().len())
        .figures(locator, &template, stop)?;
    let models: Vec<ModelId> = matches.per_model.iter().map(|entry| entry.0).collect();
    let filling = locator.open_filling(&template, &models, stop)?;
    let occurrences = args.detail.occurrences.map_or(Ok(Vec::new()), |limit| {
        locator.occurrences_in(&template, models, limit, stop)
    })?;
    matches.complete &= !stop.is_stopped();
    Ok(TemplateResult {
        template,
        matches,
        support,
        filling,
        occurrences,
    })
}
