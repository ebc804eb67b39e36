//! `leitmotif mine`

use std::io::{self, Write};
use std::time::Instant;

use crate::cli::args::findings::{FindingArgs, catalogue, own_known};
use crate::cli::args::input::InputArgs;
use crate::cli::args::output::ColumnArgs;
use crate::cli::args::output::write_document;
use crate::cli::args::output::{OutputArgs, write_output};
use crate::cli::args::search::{DetailArgs, SearchArgs};
use crate::cli::args::weights::WeightArgs;
use crate::cli::console::{self, ProgressMeter};
use crate::cli::opened::{Input, Opened, Purpose, own_options};
use crate::cli::status::Status;
use crate::collection::Collection;
use crate::diagram::fallback;
use crate::error::{Error, Result};
use crate::export::{Contents, Document, Entry, Format, ListWriter, Patterns, export};
use crate::graph::Model;
use crate::insight::{HighlightOptions, Known, highlights};
use crate::mining::{Ending, Event, Found, Options, Summary, mine_with};
use crate::stop::Stop;
use crate::wording::counted;

const EXAMPLES: &str = "\
Examples:
  leitmotif mine --example ontouml
  leitmotif mine models/ --highlights -o report.html
  leitmotif mine models/ --support 20% --closed --max-nodes 6
  leitmotif mine models/ --top 20 --min-nodes 3 --occurrences 3
  leitmotif mine models/ -s 5 --max-nodes 6 --template relator.txt -o patterns.json";

#[derive(clap::Args, Default)]
#[command(after_help = EXAMPLES)]
pub(in crate::cli) struct MineArgs {
    #[command(flatten)]
    pub input: InputArgs,
    #[command(flatten)]
    pub search: SearchArgs,
    #[command(flatten)]
    pub weights: WeightArgs,
    #[command(flatten)]
    pub findings: FindingArgs,
    #[command(flatten)]
    pub detail: DetailArgs,
    /// Write each pattern as soon as it is found, which needs little memory
    ///
    /// It works for text, JSON and RON, and not with --highlights, --sort or the other flags that need the whole list.
    #[arg(long)]
    pub unsorted: bool,
    /// Also say how much work, time and memory the search took
    #[arg(long)]
    pub stats: bool,
    #[command(flatten)]
    pub output: OutputArgs,
    #[command(flatten)]
    pub columns: ColumnArgs,
}

pub(in crate::cli) fn run(args: MineArgs) -> Result<Status> {
    run_with(&args, |_, _| {})
}

/// `adjust` may change the options once the number of models is known.
pub(super) fn run_with(
    args: &MineArgs,
    adjust: impl FnOnce(&mut Options, usize),
) -> Result<Status> {
    let started = Instant::now();
    let format = args.output.format();
    if args.unsorted && !format.is_list() {
        return Err(
            Error::usage("this format needs all patterns at once").remedy("Leave out --unsorted")
        );
    }
    let choice = args.columns.choice(format)?;
    args.search.limits.limit_threads();
    let (input, mut options) = load(args)?;
    options.per_model =
        args.detail.per_model || args.detail.occurrences.is_some() || !format.is_list();
    let models = &input.collection.models;
    adjust(&mut options, models.len());
    let is_plain = format.is_list() && args.findings.is_plain();
    let known = if is_plain {
        None
    } else {
        Some(catalogue(own_known(&args.findings.known)?, &input))
    };
    warn_of_missing_fonts(format, models);
    let stop = console::stop_on_interrupt();
    let (file, sources) = (
        args.output.output.as_deref(),
        [
            &input.files[..],
            &args.search.template,
            &args.findings.known,
        ],
    );
    let mut failure = None;
    let written = match known {
        Some(known) if format.needs_answers() => {
            let (mut patterns, count) = choose(args, options, &input, known, &stop)?;
            patterns.places = args.detail.places();
            let answers = patterns.answers(format, &choice, &Stop::new())?;
            write_document(
                &Document(Contents::Answers(Box::new(answers))),
                format,
                file,
                (&sources, &input.fingerprints),
            )
            .map(|()| Some((patterns.summary, count)))
        }
        known => write_output(file, &sources, |out| {
            match known {
                Some(known) => write_chosen(args, options, &input, known, &stop, out),
                None => write_list(args, &options, &input.collection, &stop, out),
            }?
            .map_err(|error| io::Error::other(failure.insert(error).clone()))
        }),
    };
    let Some((summary, count)) = written.map_err(|error| failure.unwrap_or(error))? else {
        return Ok(input.status);
    };
    if args.stats {
        say_statistics(&summary, count, started);
    }
    Ok(input.status.max(status_of(&summary, count)))
}

/// Only these pictures take their fonts from this computer.
fn warn_of_missing_fonts(format: Format, models: &[Model]) {
    if matches!(format, Format::Png | Format::Pdf) {
        let labels = models.iter().flat_map(|own| {
            own.graph()
                .node_labels()
                .iter()
                .copied()
                .chain(own.graph().edge_labels())
        });
        let mut missing = fallback::missing_characters(labels.map(|label| label.name()));
        fallback::faces_for(&mut missing);
        fallback::font_warning(&missing)
            .iter()
            .for_each(console::warning);
    }
}

fn say_statistics(summary: &Summary, count: usize, started: Instant) {
    let statistics = summary.statistics;
    console::say(format_args!(
        "patterns: {count}\ncandidates: {}\nduplicates: {}\ncanonical_forms: {}",
        statistics.candidates, statistics.duplicates, statistics.canonical_forms
    ));
    console::say(format_args!(
        "seconds: {:.3}\npeak_mb: {}",
        started.elapsed().as_secs_f64(),
        crate::memory::peak().div_ceil(1 << 20)
    ));
}

fn load(args: &MineArgs) -> Result<(Input, Options)> {
    let (mut options, wants_highlights) =
        (args.search.options()?, args.findings.highlights.is_some());
    // A file of weights has numbers for every version.
    let has_weights_file = args
        .weights
        .source()
        .is_some_and(|source| source.path().is_some());
    let opened = if wants_highlights && !has_weights_file {
        Opened::for_highlights(&args.input)?
    } else {
        Opened::of(&args.input)?
    };
    let Options {
        threads,
        time_limit,
        memory_limit_mb,
        ..
    } = options;
    let plain = Options {
        threads,
        time_limit,
        memory_limit_mb,
        ..SearchArgs::default().options()?
    };
    if opened.saved_at.is_some() && options != plain {
        return Err(own_options().remedy("Give only flags for limits, findings and output"));
    }
    let purpose = if wants_highlights {
        Purpose::Highlights
    } else {
        Purpose::Search
    };
    let input = opened.prepare(purpose, &args.search.reading, args.weights.source(), &[])?;
    let (collection, settings) = (&input.collection, &input.workspace.settings);
    if input.is_saved {
        let saved = if wants_highlights {
            settings.for_highlights().highlight_options(collection)
        } else {
            settings.options(collection)
        };
        options = Options {
            threads,
            time_limit,
            memory_limit_mb: memory_limit_mb.or(saved.memory_limit_mb),
            ..saved
        };
    } else {
        collection.configure(&mut options);
        options.weighting = collection
            .weights
            .clone()
            .map(|weights| args.weights.weighting(weights));
    }
    options.check().map(|()| (input, options))
}

/// Says so if the result is incomplete.
pub(super) fn status_of(summary: &Summary, count: usize) -> Status {
    if summary.is_complete() {
        return Status::Complete;
    }
    let advice = match (summary.ending, summary.max_nodes) {
        (Ending::Stopped, _) => "",
        (_, None) => " Set --max-nodes, or raise --support.",
        (_, Some(_)) => " Raise --support, or lower --max-nodes.",
    };
    console::warning(format_args!(
        "The result is incomplete: {} after {}.{advice}",
        summary.ending,
        counted(count, "pattern")
    ));
    Status::Incomplete
}

/// Shows progress and notes, and hands the patterns over as they come.
fn search(
    models: &[Model],
    options: &Options,
    stop: &Stop,
    mut take: impl FnMut(Vec<Found>),
) -> Result<Summary> {
    let mut meter = ProgressMeter::default();
    let summary = mine_with(models, options, stop, |event| match event {
        Event::Patterns(patterns) => take(patterns),
        Event::Progress(progress) => meter.show(progress),
        Event::Note(note) => {
            meter.clear();
            console::say(format_args!("note: {note}"));
        }
    });
    meter.clear();
    summary
}

/// The summary and the number of patterns, unless the search or the writing failed.
type Written = io::Result<Result<(Summary, usize)>>;

fn write_list(
    args: &MineArgs,
    options: &Options,
    collection: &Collection,
    stop: &Stop,
    out: &mut dyn Write,
) -> Written {
    // What was found before Ctrl-C is written in full.
    let (format, never) = (args.output.format(), Stop::new());
    let context = args.detail.places().context(collection, format, &never);
    let mut writer = ListWriter::start(out, format, context)?;
    let (mut held, mut count, mut written) = (Vec::new(), 0, Ok(()));
    let summary = search(context.models, options, stop, |mut patterns| {
        count += patterns.len();
        if !args.unsorted {
            held.append(&mut patterns);
        } else if written.is_ok() {
            written = writer.patterns(&patterns).inspect_err(|_| stop.stop());
        }
    });
    written?;
    let summary = match summary {
        Ok(summary) => summary,
        Err(error) => return Ok(Err(error)),
    };
    Found::sort(&mut held);
    writer.patterns(&held)?;
    // The program is about to end, and freeing millions of patterns one by one takes noticeable time.
    std::mem::forget(held);
    writer.finish(&summary).map(|()| Ok((summary, count)))
}

fn page(options: &HighlightOptions, collection: &Collection, stop: &Stop) -> Result<Patterns> {
    let mut meter = ProgressMeter::default();
    let page = highlights(collection, options, stop, |progress| meter.show(progress));
    meter.clear();
    let page = page?;
    for note in &page.summary.notes {
        console::say(format_args!("note: {note}"));
    }
    if page.patterns.len() < options.count && page.summary.is_complete() {
        console::say(format_args!(
            "note: Of the patterns with two relations or more, {} add enough to be highlights.",
            page.patterns.len()
        ));
    }
    Ok(Patterns::of_highlights(page))
}

/// The patterns to write, and how many were found.
fn choose(
    args: &MineArgs,
    options: Options,
    input: &Input,
    known: Vec<Known>,
    stop: &Stop,
) -> Result<(Patterns, usize)> {
    let collection = &input.collection;
    if let Some(count) = args.findings.highlights {
        let options = HighlightOptions {
            count: count as usize,
            search: options,
            known,
            hide_known: args.findings.hide_known,
            steering: input.workspace.steering()?,
        };
        let page = page(&options, collection, stop)?;
        let count = page.entries.len();
        return Ok((page, count));
    }
    let mut held = Vec::new();
    let summary = search(collection.models(), &options, stop, |mut patterns| {
        held.append(&mut patterns)
    })?;
    Found::sort(&mut held);
    let entry = |(at, name): (usize, String)| Entry {
        number: at + 1,
        name,
        note: String::new(),
        found: held[at].clone().into(),
        highlight: None,
    };
    let chosen = args
        .findings
        .choose(&held, &known, collection.locator(), summary.measure);
    let entries = chosen.into_iter().map(entry).collect();
    Ok((
        Patterns::new(entries, collection.clone(), summary, options),
        held.len(),
    ))
}

fn write_chosen(
    args: &MineArgs,
    options: Options,
    input: &Input,
    known: Vec<Known>,
    stop: &Stop,
    out: &mut dyn Write,
) -> Written {
    let (mut patterns, count) = match choose(args, options, input, known, stop) {
        Ok(chosen) => chosen,
        Err(error) => return Ok(Err(error)),
    };
    patterns.places = args.detail.places();
    let summary = patterns.summary.clone();
    export(
        &Document(Contents::Patterns(Box::new(patterns))),
        args.output.format(),
        out,
    )?;
    Ok(Ok((summary, count)))
}
