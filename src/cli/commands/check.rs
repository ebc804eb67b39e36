//! `leitmotif check`

use std::io::{self, Write};
use std::path::PathBuf;

use serde::Serialize;

use crate::cli::args::findings::own_known;
use crate::cli::args::input::{Input, InputArgs};
use crate::cli::args::output::{OutputArgs, write_output};
use crate::cli::args::reading::ReadingArgs;
use crate::cli::console::{self, printable};
use crate::cli::saved_run;
use crate::cli::status::Status;
use crate::error::{Error, Result};
use crate::export::Format;
use crate::import::LoadOptions;
use crate::insight::{self, Known, near_misses, sightings};
use crate::matching::Locator;
use crate::mining::label_warnings;
use crate::stop::Stop;
use crate::wording::counted;
use crate::workspace::{Drawing, Preparation, Workspace, is_workspace};

const EXAMPLES: &str = "\
Examples:
  leitmotif check models/
  leitmotif check work.leitmotif
  leitmotif check mine.json --learn-from models/ --fail-if-found";

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(in crate::cli) struct CheckArgs {
    /// Take the habits for near misses from these models [default: those checked]
    #[arg(long, value_name = "PATH")]
    learn_from: Vec<PathBuf>,
    /// Your own known patterns, as templates (repeatable)
    #[arg(long, value_name = "FILE")]
    known: Vec<PathBuf>,
    /// Name the elements of up to N occurrences in each model
    #[arg(long, value_name = "N", default_value = "3")]
    occurrences: usize,
    /// Exit with status 4 if there is an anti-pattern, a candidate for one, or a near miss
    #[arg(long)]
    fail_if_found: bool,
    #[command(flatten)]
    input: InputArgs,
    #[command(flatten)]
    reading: ReadingArgs,
    #[command(flatten)]
    output: OutputArgs,
}

#[derive(Serialize)]
struct Report {
    format: &'static str,
    version: u32,
    complete: bool,
    known: Vec<Sighting>,
    near_misses: Vec<Miss>,
}

#[derive(Serialize)]
struct Sighting {
    #[serde(flatten)]
    known: Known,
    models: Vec<Holding>,
}

#[derive(Serialize)]
struct Holding {
    model: String,
    frequency: u128,
    frequency_exact: bool,
    occurrences: Vec<Vec<String>>,
}

#[derive(Serialize)]
struct Miss {
    description: String,
    cases: usize,
    kept: usize,
    places: Vec<Place>,
}

#[derive(Serialize)]
struct Place {
    model: String,
    id: String,
    name: String,
}

/// The models, and how to check them: as a workspace says, or else as the flags do.
fn load(args: &CheckArgs) -> Result<(Input, Workspace)> {
    let (preparation, load_options) = (
        args.reading.preparation(args.input.example)?,
        args.input.labels.options(),
    );
    if let [path] = &args.input.paths[..]
        && is_workspace(path)
    {
        if preparation != Preparation::default() || load_options != LoadOptions::default() {
            return Err(Error::usage("a workspace has its own options")
                .remedy("Leave out the flags for reading and matching"));
        }
        return saved_run::open(path);
    }
    let (mut input, mut setup) = (
        args.input.load()?,
        Workspace {
            load_options,
            ..Workspace::default()
        },
    );
    input.files.extend(args.reading.files());
    crate::cli::args::direction::say_how_read(&input.models, &preparation);
    setup.settings.preparation = preparation;
    Ok((input, setup))
}

pub(in crate::cli) fn run(args: &CheckArgs) -> Result<Status> {
    let format = args
        .output
        .format_among(&[Format::Text, Format::Json], "text or json")?;
    let mut catalogue = own_known(&args.known)?;
    let (mut input, setup) = load(args)?;
    catalogue.extend(Known::with_bundled(
        setup.drawings.iter().map(Drawing::template),
    ));
    let preparation = setup.settings.preparation.without_weights();
    let locator_of = |input: &Input| {
        preparation
            .apply(&input.models)
            .map(|own| Locator::new(&own.models, &own.reading))
    };
    let (locator, mut teacher) = (locator_of(&input)?, None);
    label_warnings(locator.models(), locator.reading(), &[])
        .iter()
        .for_each(console::warning);
    if !args.learn_from.is_empty() {
        let others = Input::read(&args.learn_from, &setup.load_options)?;
        (teacher, input.status) = (Some(locator_of(&others)?), input.status.max(others.status));
        input.files.extend(others.files);
    }
    let stop = console::stop_on_interrupt();
    let found = sightings(&catalogue, &locator, &stop)?;
    let known = found
        .iter()
        .map(|own| described(own, &locator, args.occurrences, &stop))
        .collect::<Result<_>>()?;
    let misses = near_misses(teacher.as_ref().unwrap_or(&locator), &locator, &stop)?;
    let complete = misses.is_some();
    let near_misses = misses
        .into_iter()
        .flatten()
        .map(|miss| described_miss(miss, &locator));
    let report = Report {
        format: "leitmotif-check",
        version: 1,
        complete,
        known,
        near_misses: near_misses.collect(),
    };
    let sources: [&[PathBuf]; 2] = [&input.files, &args.known];
    write_output(
        args.output.output.as_deref(),
        &sources,
        |out| match format {
            Format::Json => serde_json::to_writer_pretty(&mut *out, &report)
                .map_err(io::Error::from)
                .and_then(|()| writeln!(out)),
            _ => write_text(out, &report),
        },
    )?;

    Ok(match (args.fail_if_found && has_found(&report), complete) {
        (true, _) => Status::Found,
        (_, false) => Status::Incomplete,
        _ => input.status,
    })
}

fn has_found(report: &Report) -> bool {
    !report.near_misses.is_empty()
        || report
            .known
            .iter()
            .any(|sighting| sighting.known.is_anti_pattern)
}

fn described_miss(miss: insight::NearMiss, locator: &Locator) -> Miss {
    let places = miss.places.iter().map(|&(model, node)| {
        let model = &locator.models()[model];
        Place {
            model: model.name().to_owned(),
            id: model.node_id(node).into(),
            name: model.node_name(node).into(),
        }
    });
    Miss {
        places: places.collect(),
        description: miss.description,
        cases: miss.cases,
        kept: miss.kept,
    }
}

fn described(
    found: &insight::Sighting<'_>,
    locator: &Locator,
    limit: usize,
    stop: &Stop,
) -> Result<Sighting> {
    let mut models = Vec::new();
    for (id, frequency) in found.per_model() {
        let (model, mut occurrences) = (&locator.models()[id], Vec::new());
        for shape in &found.known.shapes {
            for occurrence in locator.occurrences(shape, id, limit - occurrences.len(), stop)? {
                occurrences.push(
                    occurrence
                        .nodes
                        .iter()
                        .map(|&node| model.node_name(node).into())
                        .collect(),
                );
            }
        }
        let (frequency, frequency_exact) = (frequency.count(), frequency.is_exact());
        models.push(Holding {
            model: model.name().to_owned(),
            frequency,
            frequency_exact,
            occurrences,
        });
    }
    Ok(Sighting {
        known: found.known.clone(),
        models,
    })
}

fn write_text(out: &mut dyn Write, report: &Report) -> io::Result<()> {
    let mut line = |text: String| writeln!(out, "{}", printable(&text).replace('\n', " "));
    for Sighting { known, models } in &report.known {
        line(format!(
            "{} ({}), in {}. {}",
            known.name,
            known.kind(),
            counted(models.len(), "model"),
            known.description
        ))?;
        for holding in models {
            line(format!(
                "  {}: {}{}",
                holding.model,
                holding.frequency,
                if holding.frequency_exact { "" } else { "+" }
            ))?;
            holding
                .occurrences
                .iter()
                .try_for_each(|names| line(format!("    {}", names.join(", "))))?;
        }
        line(String::new())?;
    }
    for miss in &report.near_misses {
        line(format!("Near miss: {} These do not:", miss.description))?;
        miss.places
            .iter()
            .try_for_each(|place| line(format!("  {}: {}", place.model, place.name)))?;
        line(String::new())?;
    }
    let ending = if report.complete {
        ""
    } else {
        " Incomplete: the check was cut short."
    };
    line(format!(
        "Known structures: {}. Near misses: {}.{ending}",
        report.known.len(),
        report.near_misses.len()
    ))
}
