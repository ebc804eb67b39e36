//! `leitmotif match`

use std::path::PathBuf;

use crate::cli::args::input::InputArgs;
use crate::cli::args::output::ColumnArgs;
use crate::cli::args::output::OutputArgs;
use crate::cli::args::output::only_formats;
use crate::cli::args::output::write_document;
use crate::cli::args::reading::{CountingArgs, ReadingArgs};
use crate::cli::args::search::LimitArgs;
use crate::cli::args::search::{DetailArgs, all_templates};
use crate::cli::console;
use crate::cli::limited::run_limited;
use crate::cli::opened::{Opened, Purpose};
use crate::cli::status::Status;
use crate::collection::Collection;
use crate::error::Result;
use crate::export::Answer;
use crate::export::Answers;
use crate::export::ColumnChoice;
use crate::export::{Contents, Document, Format, TemplateResult};
use crate::mining::template_warnings;
use crate::pattern::Template;
use crate::stop::Stop;

const EXAMPLES: &str = "\
Examples:
  leitmotif match models/ --template relator.txt --occurrences 5
  leitmotif match models/ --template relator.txt -o answer.xlsx

A template, for a role that no relator mediates:
  v 0 role
  not * 0 mediation";

const FORMATS: &[Format] = &[
    Format::Text,
    Format::Json,
    Format::Ron,
    Format::CsvTable,
    Format::Xlsx,
    Format::Html,
    Format::ArchiViews,
    Format::OntoumlMatches,
];

#[derive(clap::Args)]
#[command(after_help = EXAMPLES, mut_arg("format", only_formats(FORMATS)))]
pub(in crate::cli) struct MatchArgs {
    #[command(flatten)]
    input: InputArgs,
    /// A file with the templates to look for (repeatable)
    ///
    /// Draw them in the window and choose "Save templates…", or write them as in the example below.
    #[arg(long, value_name = "FILE", required = true)]
    template: Vec<PathBuf>,
    /// Exit with status 4 if a template has a match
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
    #[command(flatten)]
    columns: ColumnArgs,
    #[command(flatten)]
    limits: LimitArgs,
}

fn contents(
    args: &MatchArgs,
    templates: Vec<Template>,
    collection: &Collection,
    (format, choice): (Format, &ColumnChoice),
    stop: &Stop,
) -> Result<(Contents, bool)> {
    let (locator, counting) = (
        collection.locator(),
        args.counting.counting(collection.models.len()),
    );
    let listed = args.detail.occurrences.filter(|_| format.is_list());
    let results = templates
        .into_iter()
        .map(|own| TemplateResult::of(own, locator, counting, listed, stop))
        .collect::<Result<Vec<_>>>()?;
    let is_found = results
        .iter()
        .any(|result| !result.matches.per_model.is_empty());
    if format.is_list() {
        let matches = crate::export::Matches {
            results,
            collection: collection.clone(),
            places: args.detail.places(),
        };
        return Ok((Contents::Matches(Box::new(matches)), is_found));
    }
    let questions = results.into_iter().map(|own| {
        (
            own.template.name.clone(),
            own.template,
            own.matches.per_model.iter().map(|own| own.0).collect(),
        )
    });
    let all = Answer::of_each(questions, locator, (args.detail.occurrences, choice), stop)?;
    Ok((
        Contents::Answers(Box::new(Answers {
            all,
            collection: collection.clone(),
        })),
        is_found,
    ))
}

pub(in crate::cli) fn run(args: &MatchArgs) -> Result<Status> {
    let format = match args.output.format() {
        Format::Csv => Format::CsvTable,
        _ => args.output.format_among(
            FORMATS,
            "text, json, ron, csv-table, xlsx, html, archi-views or ontouml-matches",
        )?,
    };
    let choice = args.columns.choice(format)?;
    args.limits.limit_threads();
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
    let (outcome, stopped_by) = run_limited(&args.limits, |stop, _| {
        contents(args, templates, &input.collection, (format, &choice), stop)
    });
    let (contents, is_found) = outcome?;
    write_document(
        &Document(contents),
        format,
        args.output.output.as_deref(),
        (&[&input.files, &args.template], &input.fingerprints),
    )?;
    if args.fail_if_found && is_found {
        return Ok(Status::Found);
    }
    if let Some(reason) = stopped_by {
        console::warning(format_args!(
            "The result is incomplete: the search {reason}."
        ));
        return Ok(Status::Incomplete);
    }
    Ok(input.status)
}
