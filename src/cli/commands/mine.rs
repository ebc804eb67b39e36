//! `leitmotif mine`

use std::io::{self, Write};
use std::time::Instant;

use super::highlights;
use crate::cli::args::findings::{FindingArgs, catalogue, own_known};
use crate::cli::args::input::InputArgs;
use crate::cli::args::output::{OutputArgs, write_output};
use crate::cli::args::search::{DetailArgs, SearchArgs};
use crate::cli::args::weights::WeightArgs;
use crate::cli::console::{self, ProgressMeter};
use crate::cli::opened::{Input, Opened, Purpose, own_options};
use crate::cli::status::Status;
use crate::diagram::Style;
use crate::error::{Error, Result};
use crate::export::{Detail, Document, ExportContext, Format, Item, ListWriter};
use crate::graph::{Language, Model, Taxonomy};
use crate::insight::{Highlight, Known};
use crate::matching::Locator;
use crate::mining::{Ending, Event, Found, Options, Summary, mine_with};
use crate::stop::Stop;
use crate::wording::counted;

const EXAMPLES: &str = "\
Examples:
  leitmotif mine --example ontouml
  leitmotif mine models/ --highlights -o report.html
  leitmotif mine models/ --support 20% --closed --max-nodes 6
  leitmotif mine models/ --top 20 --min-nodes 3 --occurrences 3
  leitmotif mine models/ -s 5 --template relator.txt -o patterns.json";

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
    /// Write patterns as they are found, in flat memory
    #[arg(long)]
    pub unsorted: bool,
    /// Show the work done, on standard error
    #[arg(long)]
    pub stats: bool,
    #[command(flatten)]
    pub output: OutputArgs,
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
    let occurrences = args
        .detail
        .occurrences
        .or((format == Format::CsvOccurrences).then_some(100));
    let locator =
        (occurrences.is_some() || !is_plain).then(|| Locator::new(models, &options.reading));
    let detail = Detail {
        per_model: args.detail.per_model,
        occurrences: locator.as_ref().zip(occurrences),
    };
    let stop = console::stop_on_interrupt();
    // What was found before Ctrl-C is written in full.
    let context = ExportContext {
        models,
        detail,
        stop: &Stop::new(),
    };
    let mut failure = None;
    let written = write_output(
        args.output.output.as_deref(),
        &[&input.files, &args.search.template, &args.findings.known],
        |out| {
            match known.as_deref().zip(locator.as_ref()) {
                Some((known, locator)) => write_findings(
                    args,
                    &options,
                    context,
                    (&input, known, locator),
                    &stop,
                    out,
                ),
                None => write_list(args, &options, context, &stop, out),
            }?
            .map_err(|error| io::Error::other(failure.insert(error).clone()))
        },
    );
    let Some((summary, count)) = written.map_err(|error| failure.unwrap_or(error))? else {
        return Ok(input.status);
    };
    if args.stats {
        say_statistics(&summary, count, started);
    }
    Ok(input.status.max(status_of(&summary, count)))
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
    let (mut options, opened) = (args.search.options()?, Opened::of(&args.input)?);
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
    let wants_highlights = args.findings.highlights.is_some();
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
    context: ExportContext<'_>,
    stop: &Stop,
    out: &mut dyn Write,
) -> Written {
    let mut writer = ListWriter::start(out, args.output.format(), context)?;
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

/// The summary, how many patterns were found, those to write with their numbers and names, and their explanations.
type Selected = (Summary, usize, Vec<(usize, Found, String)>, Vec<Highlight>);

fn select(
    args: &MineArgs,
    options: &Options,
    (input, known, locator): (&Input, &[Known], &Locator),
    stop: &Stop,
) -> Result<Selected> {
    if let Some(count) = args.findings.highlights {
        let request = highlights::Request {
            count: count as usize,
            interpretation: input.collection.interpretation(),
            steering: input.workspace.steering()?,
            known,
            hides_known: args.findings.hide_known,
        };
        let (summary, page) = request.run(options, locator, stop)?;
        let patterns = (1..)
            .zip(&page)
            .map(|(number, (own, name))| (number, own.found.clone(), name.clone()))
            .collect();
        return Ok((
            summary,
            page.len(),
            patterns,
            page.into_iter().map(|own| own.0).collect(),
        ));
    }
    let mut held = Vec::new();
    let summary = search(locator.models(), options, stop, |mut patterns| {
        held.append(&mut patterns)
    })?;
    Found::sort(&mut held);
    let chosen = args.findings.choose(&held, known, locator, summary.measure);
    let patterns = chosen
        .into_iter()
        .map(|(at, name)| (at + 1, held[at].clone(), name))
        .collect();
    Ok((summary, held.len(), patterns, Vec::new()))
}

fn write_findings(
    args: &MineArgs,
    options: &Options,
    context: ExportContext<'_>,
    (input, known, locator): (&Input, &[Known], &Locator),
    stop: &Stop,
    out: &mut dyn Write,
) -> Written {
    let (summary, count, patterns, highlights) =
        match select(args, options, (input, known, locator), stop) {
            Ok(selection) => selection,
            Err(error) => return Ok(Err(error)),
        };
    let items: Vec<Item<'_>> = (patterns.iter().enumerate())
        .map(|(position, (number, found, name))| Item {
            number: *number,
            found,
            name,
            note: "",
            highlight: highlights.get(position),
        })
        .collect();
    let general = options
        .reading
        .taxonomy
        .as_ref()
        .map(Taxonomy::general_labels)
        .unwrap_or_default()
        .into();
    let style = Style {
        chosen: None,
        usual: Language::most_common(context.models.iter().map(Model::language)),
        general,
    };
    Document {
        items: &items,
        context,
        locator,
        summary: &summary,
        style: &style,
        options: options.in_words(),
        doubt: None,
    }
    .write(out, args.output.format())?;
    Ok(Ok((summary, count)))
}
