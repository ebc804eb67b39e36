//! `leitmotif check`

use std::collections::BTreeSet;
use std::path::PathBuf;

use crate::cli::args::direction;
use crate::cli::args::findings::own_known;
use crate::cli::args::input::{Input, InputArgs};
use crate::cli::args::output::write_output;
use crate::cli::args::reading::ReadingArgs;
use crate::cli::args::search::LimitArgs;
use crate::cli::limited::run_limited;
use crate::cli::status::Status;
use crate::cli::{console, saved_run};
use crate::error::{Error, Result};
use crate::export::{FindingsDocument, FindingsFormat};
use crate::graph::Model;
use crate::import::{LoadOptions, Loaded, load_until};
use crate::insight::{Known, KnownListing, sightings};
use crate::matching::Locator;
use crate::mining::label_warnings;
use crate::pattern::Template;
use crate::rules::{
    Baseline, CheckReport, CheckRequest, FindingKey, Rule, Severity, bundled_rules, check,
    read_rules,
};
use crate::stop::Stop;
use crate::workspace::{Drawing, Preparation, Workspace, is_workspace};

const EXAMPLES: &str = "\
Examples:
  leitmotif check models/
  leitmotif check mine.json --learn-from models/
  leitmotif check models/ --write-baseline accepted.json
  leitmotif check models/ --rules team.txt --baseline accepted.json --fail-on error -o findings.sarif";

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(in crate::cli) struct CheckArgs {
    /// Learn the habits for hints from these models [default: those checked]
    #[arg(long, value_name = "PATH")]
    learn_from: Vec<PathBuf>,
    /// Your own rules, as templates (repeatable)
    #[arg(long, value_name = "FILE")]
    rules: Vec<PathBuf>,
    /// Your own known patterns, as templates. Those marked as anti-patterns are rules too (repeatable)
    #[arg(long, value_name = "FILE")]
    known: Vec<PathBuf>,
    /// Leave out the findings that FILE accepts
    #[arg(long, value_name = "FILE")]
    baseline: Option<PathBuf>,
    /// Write a baseline that accepts all present findings
    #[arg(long, value_name = "FILE")]
    write_baseline: Option<PathBuf>,
    /// Exit with status 4 if there is a finding this grave, or graver
    #[arg(long, value_name = "SEVERITY", ignore_case = true)]
    fail_on: Option<Severity>,
    /// The same as --fail-on hint
    #[arg(long, conflicts_with = "fail_on")]
    fail_if_found: bool,
    #[command(flatten)]
    input: InputArgs,
    #[command(flatten)]
    reading: ReadingArgs,
    #[command(flatten)]
    limits: LimitArgs,
    #[command(flatten)]
    output: FindingsOutputArgs,
}

#[derive(clap::Args)]
#[command(next_help_heading = "Output")]
struct FindingsOutputArgs {
    /// Output format [default: by FILE's extension, else text]
    #[arg(long, value_name = "F", ignore_case = true)]
    format: Option<FindingsFormat>,
    /// Write to FILE instead of standard output
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
    /// For each model, name up to N occurrences of a known pattern, and in text N findings of a rule that are no errors
    #[arg(long, value_name = "N", default_value = "3")]
    occurrences: usize,
}

impl FindingsOutputArgs {
    fn format(&self) -> Result<FindingsFormat> {
        let by_extension = || {
            self.output
                .as_deref()
                .map_or(Some(FindingsFormat::Text), FindingsFormat::of_path)
        };
        self.format.or_else(by_extension).ok_or_else(|| {
            Error::usage("this command cannot write that format")
                .remedy("Choose text, json, sarif or csv")
        })
    }
}

/// Without the advice that is meant for mining. A check reads models as they were meant, and each by its own language.
fn reported(mut loaded: Loaded, options: &LoadOptions) -> Result<Input> {
    loaded.languages.clear();
    loaded.suggestions.clear();
    Input::report(loaded, options)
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
        let only_as_drawn = LoadOptions {
            as_drawn: load_options.as_drawn,
            ..LoadOptions::default()
        };
        if preparation != Preparation::default() || load_options != only_as_drawn {
            return Err(Error::usage("a workspace has its own options")
                .remedy("Leave out the flags for reading and matching"));
        }
        return saved_run::open(path);
    }
    let mut input = reported(args.input.load_quietly(), &load_options)?;
    input.files.extend(args.reading.files());
    if input.models.iter().any(Model::is_undirected) {
        direction::say_how_read(&input.models, &preparation);
    }
    let mut setup = Workspace {
        load_options,
        ..Workspace::default()
    };
    setup.settings.preparation = preparation;
    Ok((input, setup))
}

/// The models of `--learn-from`. Their files and faults are added to `input`.
fn teachers(args: &CheckArgs, options: &LoadOptions, input: &mut Input) -> Result<Vec<Model>> {
    if args.learn_from.is_empty() {
        return Ok(Vec::new());
    }
    let others = reported(
        load_until(&args.learn_from, &[], options, &Stop::new()),
        options,
    )?;
    input.status = input.status.max(others.status);
    input.files.extend(others.files);
    Ok(others.models)
}

/// The user's own, from the files that the flags name.
fn rules_and_patterns(args: &CheckArgs) -> Result<(Vec<Rule>, Vec<Known>)> {
    let (mut rules, mut patterns) = (Vec::new(), Vec::new());
    for path in &args.rules {
        rules.extend(read_rules(path, Some(Severity::AntiPattern))?);
    }
    for path in &args.known {
        let own = own_known(std::slice::from_ref(path))?;
        if own.iter().any(|known| known.is_anti_pattern) {
            rules.extend(read_rules(path, None)?);
        }
        patterns.extend(own);
    }
    Ok((rules, patterns))
}

/// Returns a caveat for each drawn rule that cannot be checked.
fn add_drawn_and_bundled(
    setup: &Workspace,
    rules: &mut Vec<Rule>,
    catalogue: &mut Vec<Known>,
) -> Result<Vec<String>> {
    let (drawn, caveats) = Drawing::rules_among(&setup.drawings)?;
    rules.extend(drawn.into_iter().chain(bundled_rules()));
    let patterns = setup.drawings.iter().filter(|own| own.rule.is_none());
    catalogue.extend(Known::with_bundled(patterns.map(Drawing::template)));
    catalogue.retain(|known| !(known.is_bundled() && known.is_anti_pattern));
    Ok(caveats)
}

/// Takes out the findings that were dismissed in the window. Returns how many they are.
fn remove_dismissed(setup: &Workspace, report: &mut CheckReport) -> usize {
    let dismissed: BTreeSet<&FindingKey> = setup.dismissed.iter().map(|(key, _)| key).collect();
    let (before, models) = (report.findings.len(), &report.models);
    report
        .findings
        .retain(|finding| !dismissed.contains(&FindingKey::of(finding, models)));
    before - report.findings.len()
}

fn known_listings(
    catalogue: &[Known],
    report: &CheckReport,
    limit: usize,
    stop: &Stop,
) -> Result<Vec<KnownListing>> {
    let locator = Locator::new(&report.models, &report.reading);
    sightings(catalogue, &locator, stop)?
        .iter()
        .map(|own| own.listing(&locator, limit, stop))
        .collect()
}

/// Tells how the models were read. Returns the reasons why findings may be missing.
fn say_notes(report: &CheckReport, rules: &[Rule], stopped_by: Option<&str>) -> Vec<String> {
    let own = rules.iter().filter(|rule| rule.language.is_none());
    let templates: Vec<Template> = own.flat_map(Rule::templates).cloned().collect();
    label_warnings(&report.models, &report.reading, &templates)
        .iter()
        .for_each(console::warning);
    if let Some(note) = &report.how_read {
        console::say(format_args!("note: {note} --as-drawn turns that off."));
    }
    if let Some(note) = &report.how_learned {
        console::say(format_args!("note: {note}"));
    }
    let caveats: Vec<String> = stopped_by
        .map(|reason| format!("The check {reason}."))
        .into_iter()
        .chain(report.cuts.iter().cloned())
        .collect();
    for caveat in &caveats {
        console::warning(format_args!("The result is incomplete. {caveat}"));
    }
    caveats
}

/// Writes the new baseline, and takes out what the old one accepts. Returns how much that is.
fn apply_baseline(
    args: &CheckArgs,
    baseline: &Baseline,
    report: &mut CheckReport,
    sources: &[PathBuf],
) -> Result<usize> {
    if let Some(path) = &args.write_baseline {
        let renewed = baseline.renewed(&report.findings, &report.models);
        write_output(Some(path), &[sources], |out| renewed.write(out))?;
    }
    Ok(baseline.remove_accepted(&mut report.findings, &report.models))
}

pub(in crate::cli) fn run(args: &CheckArgs) -> Result<Status> {
    let format = args.output.format()?;
    if args.limits.threads == Some(0) {
        return Err(Error::usage("the number of threads is 0").remedy("Make it 1 or more"));
    }
    args.limits.limit_threads();
    let (mut rules, mut catalogue) = rules_and_patterns(args)?;
    let baseline = args
        .baseline
        .as_deref()
        .map(Baseline::read)
        .transpose()?
        .unwrap_or_default();
    let (mut input, setup) = load(args)?;
    let unchecked_rules = add_drawn_and_bundled(&setup, &mut rules, &mut catalogue)?;
    let preparation = setup.settings.preparation.without_weights();
    let prepared = preparation.apply(&input.models)?;
    let teachers = teachers(args, &setup.load_options, &mut input)?;
    let learn_from = preparation.apply(&teachers)?.models;
    let own_files = args.known.iter().chain(&args.rules);
    input.files.extend(own_files.cloned());
    let request = CheckRequest {
        models: &prepared.models,
        learn_from: &learn_from,
        rules: &rules,
        reading: &prepared.reading,
        as_drawn: args.input.labels.as_drawn || setup.load_options.as_drawn,
    };
    let ((mut report, known), stopped_by) = run_limited(&args.limits, |stop, progress| {
        let report = check(request, stop, progress);
        let lists_known =
            matches!(format, FindingsFormat::Text | FindingsFormat::Json) && !stop.is_stopped();
        let known =
            lists_known.then(|| known_listings(&catalogue, &report, args.output.occurrences, stop));
        (report, known)
    });
    report.cuts.extend(unchecked_rules);
    let (known, caveats) = (
        known.transpose()?.unwrap_or_default(),
        say_notes(&report, &rules, stopped_by),
    );
    let accepted = apply_baseline(args, &baseline, &mut report, &input.files)?
        + remove_dismissed(&setup, &mut report);
    let document = FindingsDocument {
        models: &report.models,
        findings: &report.findings,
        caveats: &caveats,
        accepted,
        known: &known,
        examples: args.output.occurrences,
    };
    write_output(
        args.output.output.as_deref(),
        &[&input.files, args.baseline.as_slice()],
        |out| format.write(out, &document),
    )?;
    Ok(input.status.max(status_of(args, &document)))
}

fn status_of(args: &CheckArgs, document: &FindingsDocument<'_>) -> Status {
    let mildest = args
        .fail_on
        .or(args.fail_if_found.then_some(Severity::Hint));
    if document
        .findings
        .iter()
        .any(|finding| Some(finding.severity()) <= mildest)
    {
        Status::Found
    } else if document.caveats.is_empty() {
        Status::Complete
    } else {
        Status::Incomplete
    }
}
