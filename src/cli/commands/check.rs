//! `leitmotif check`

use crate::rules::{Mute, more_hints};
use std::collections::BTreeSet;
use std::path::{Path, PathBuf};

use crate::cli::args::findings::catalogue;
use crate::cli::args::input::InputArgs;
use crate::cli::args::output::write_document;
use crate::cli::args::output::write_output;
use crate::cli::args::reading::ReadingArgs;
use crate::cli::args::search::LimitArgs;
use crate::cli::console;
use crate::cli::limited::run_limited;
use crate::cli::opened::{Input, Opened, Purpose};
use crate::cli::status::Status;
use crate::collection::resolved;
use crate::error::{Error, Result};
use crate::export::{Contents, Document, Findings, FindingsFormat};
use crate::insight::{Known, KnownListing, sightings};
use crate::matching::Locator;
use crate::rules::{
    Baseline, CheckOptions, FindingKey, Report, Rule, STOPPED, Severity, TemplateFile,
    bundled_rules, check,
};
use crate::stop::Stop;
use crate::wording::counted;
use crate::workspace::{Drawing, Workspace};

const EXAMPLES: &str = "\
Examples:
  leitmotif check models/
  leitmotif check own.json --learn-from models/
  leitmotif check models/ --write-baseline accepted.json
  leitmotif check models/ --rules team.txt --baseline accepted.json --fail-on error";

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(in crate::cli) struct CheckArgs {
    /// Take what is usual, for the hints, from these models [default: from those that are checked]
    ///
    /// For example, check one student's model against a folder of good ones. Errors and anti-patterns do not depend on
    /// it.
    #[arg(long, value_name = "PATH")]
    learn_from: Vec<PathBuf>,
    /// A file of templates, each match of which is a finding (repeatable)
    ///
    /// The window writes such a file with "Save templates…".
    #[arg(long, value_name = "FILE")]
    rules: Vec<PathBuf>,
    /// A file of templates to list as well-known patterns (repeatable)
    ///
    /// Those that it marks as anti-patterns are rules too.
    #[arg(long, value_name = "FILE")]
    known: Vec<PathBuf>,
    /// Also give the eight further hints that the window gives
    ///
    /// They are about diagrams in ArchiMate, and about relations that lack a relator or a mode in OntoUML.
    #[arg(long)]
    more_hints: bool,
    /// Leave out the findings of the rule with this id (repeatable)
    ///
    /// The output says how many were left out. They do not count for --fail-on.
    #[arg(long, value_name = "RULE")]
    mute: Vec<String>,
    /// Leave out the findings that you have accepted in FILE
    ///
    /// With --fail-on, a pipeline then fails only on new findings.
    #[arg(long, value_name = "FILE")]
    baseline: Option<PathBuf>,
    /// Accept all of today's findings, and write them to FILE for --baseline
    ///
    /// If the file is there already, it is renewed and keeps your notes.
    #[arg(long, value_name = "FILE")]
    write_baseline: Option<PathBuf>,
    /// Exit with status 4 if there is a finding of this severity, or a graver one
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
    /// What to write [default: what the ending of FILE says, else text]
    #[arg(long, value_name = "FORMAT", ignore_case = true)]
    format: Option<FindingsFormat>,
    /// Write to FILE instead of standard output
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
    /// How many examples to give of each rule and each known pattern, in each model
    ///
    /// Text always lists every error. The other formats list every finding.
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
                .remedy("Choose text, json, sarif, csv, xlsx, html or archi-views")
        })
    }
}

/// The user's own, from the files that the flags name.
#[derive(Default)]
struct OwnFiles {
    rules: Vec<Rule>,
    patterns: Vec<Known>,
    warnings: Vec<String>,
}

impl OwnFiles {
    fn read(args: &CheckArgs) -> Result<Self> {
        let mut own = Self::default();
        let of_rules = args
            .rules
            .iter()
            .map(|path| (path, Some(Severity::AntiPattern)));
        for (path, otherwise) in of_rules.chain(args.known.iter().map(|path| (path, None))) {
            let file = TemplateFile::read(path)?;
            own.rules
                .extend(file.rules(otherwise).map_err(|error| error.in_file(path))?);
            if otherwise.is_none() {
                own.patterns
                    .extend(Known::all_in(&file).map_err(|error| error.in_file(path))?);
            }
            own.warnings
                .extend(file.warnings.iter().map(Error::to_string));
        }
        Ok(own)
    }
}

fn check_usage(args: &CheckArgs) -> Result<()> {
    if args.limits.threads == Some(0) {
        return Err(Error::usage("the number of threads is 0").remedy("Make it 1 or more"));
    }
    let place = |path: &PathBuf| path.canonicalize().unwrap_or_else(|_| resolved(path));
    match args
        .output
        .output
        .as_ref()
        .zip(args.write_baseline.as_ref())
    {
        Some((report, baseline)) if place(report) == place(baseline) => Err(Error::usage(
            "the report and the baseline would be one file",
        )
        .remedy("Give -o and --write-baseline different names")),
        _ => Ok(()),
    }
}

/// Takes out the findings that were dismissed in the window. Returns how many they are.
fn remove_dismissed(setup: &Workspace, report: &mut Report) -> usize {
    let dismissed: BTreeSet<&FindingKey> = setup.dismissed.iter().map(|(key, _)| key).collect();
    let (before, models) = (report.findings.len(), &report.models);
    report
        .findings
        .retain(|finding| !dismissed.contains(&FindingKey::of(finding, models)));
    before - report.findings.len()
}

fn mutes(names: &[String], rules: &[Rule]) -> Result<Vec<Mute>> {
    let ids = Vec::from_iter(
        rules
            .iter()
            .map(|own| own.id.clone())
            .chain(more_hints().map(|own| own.id)),
    );
    let mute = |name: &String| {
        let id = ids
            .iter()
            .find(|id| *id == name)
            .or(ids.iter().find(|id| id.eq_ignore_ascii_case(name)))
            .ok_or_else(|| {
                let nearest = crate::wording::nearest(name, ids.iter().map(String::as_str))
                    .unwrap_or_default();
                Error::usage(format!("there is no rule \"{name}\" to mute"))
                    .remedy(format!("Give a rule's id, such as \"{nearest}\""))
            })?;
        Ok(Mute::new(id, None))
    };
    names.iter().map(mute).collect()
}

fn known_listings(
    catalogue: &[Known],
    report: &Report,
    limit: usize,
    stop: &Stop,
) -> Result<Vec<KnownListing>> {
    let locator = Locator::new(&report.models, &report.reading);
    sightings(catalogue, &locator, stop)?
        .iter()
        .map(|own| own.listing(&locator, limit, stop))
        .collect()
}

fn say_why_stopped(report: &mut Report, reason: Option<&str>) {
    report.caveats.retain(|caveat| caveat != STOPPED);
    report
        .caveats
        .splice(0..0, reason.map(|reason| format!("The check {reason}.")));
}

fn say_notes(report: &Report) {
    report.warnings.iter().for_each(console::warning);
    if let Some(note) = &report.how_learned {
        console::say(format_args!("note: {note}"));
    }
    for caveat in &report.caveats {
        console::warning(format_args!("The result is incomplete. {caveat}"));
    }
}

/// The file that is replaced has its say too, so that its notes stay even if it was not named as `--baseline`.
fn renew_baseline(
    path: &Path,
    mut earlier: Baseline,
    report: &Report,
    input: &Input,
) -> Result<()> {
    if path.is_file() {
        earlier.merge(&Baseline::read(path).unwrap_or_default());
    }
    let (renewed, kept) = earlier.renewed(report, input.status == Status::Complete);
    write_output(Some(path), &[&input.files], |out| renewed.write(out))?;
    if kept > 0 {
        console::say(format_args!(
            "note: The baseline keeps {} that this run could not judge.",
            counted(kept, "accepted finding")
        ));
    }
    Ok(())
}

pub(in crate::cli) fn run(args: &CheckArgs) -> Result<Status> {
    let format = args.output.format()?;
    check_usage(args)?;
    args.limits.limit_threads();
    let OwnFiles {
        mut rules,
        patterns,
        warnings,
    } = OwnFiles::read(args)?;
    let baseline = args.baseline.as_deref().map(Baseline::read).transpose()?;
    let baseline = baseline.unwrap_or_default();
    let mut input =
        Opened::of(&args.input)?.prepare(Purpose::Check, &args.reading, None, &args.learn_from)?;
    input
        .files
        .extend(args.known.iter().chain(&args.rules).cloned());
    let (drawn, unchecked_rules) = Drawing::rules_among(&input.workspace.drawings)?;
    rules.extend(drawn.into_iter().chain(bundled_rules()));
    let mutes = [mutes(&args.mute, &rules)?, input.workspace.muted.clone()].concat();
    rules.extend(more_hints().filter(|_| args.more_hints));
    let mut catalogue = catalogue(patterns, &input);
    catalogue.retain(|known| !(known.is_bundled() && known.is_anti_pattern));
    let mut options = CheckOptions::default();
    (options.rules, options.learn_from) = (rules, std::mem::take(&mut input.others.models));
    let ((mut report, known), stopped_by) = run_limited(&args.limits, |stop, progress| {
        let report = check(&input.collection, &options, stop, progress);
        let lists_known =
            matches!(format, FindingsFormat::Text | FindingsFormat::Json) && !stop.is_stopped();
        let known =
            lists_known.then(|| known_listings(&catalogue, &report, args.output.occurrences, stop));
        (report, known)
    });
    report.caveats.extend(unchecked_rules);
    report.warnings.splice(0..0, warnings);
    say_why_stopped(&mut report, stopped_by);
    let known = known.transpose()?.unwrap_or_default();
    say_notes(&report);
    if let Some(path) = &args.write_baseline {
        renew_baseline(path, baseline.clone(), &report, &input)?;
    }
    report.mute(mutes.iter());
    for (rule, count) in &report.muted {
        console::say(format_args!(
            "note: {rule} is muted, with {}.",
            counted(*count, "finding")
        ));
    }
    let accepted = baseline.remove_accepted(&mut report.findings, &report.models)
        + remove_dismissed(&input.workspace, &mut report);
    let status = input.status.max(status_of(args, &report));
    write(
        args,
        Findings {
            report,
            accepted,
            known,
            examples: args.output.occurrences,
        },
        &input,
    )
    .map(|()| status)
}

fn write(args: &CheckArgs, findings: Findings, input: &Input) -> Result<()> {
    let format = args.output.format()?;
    format
        .warning(findings.report.findings.len())
        .iter()
        .for_each(console::warning);
    write_document(
        &Document(Contents::Findings(Box::new(findings))),
        format.into(),
        args.output.output.as_deref(),
        (
            &[&input.files, args.baseline.as_slice()],
            &input.fingerprints,
        ),
    )
}

fn status_of(args: &CheckArgs, report: &Report) -> Status {
    let mildest = args
        .fail_on
        .or(args.fail_if_found.then_some(Severity::Hint));
    if report
        .findings
        .iter()
        .any(|finding| Some(finding.severity()) <= mildest)
    {
        Status::Found
    } else if report.caveats.is_empty() {
        Status::Complete
    } else {
        Status::Incomplete
    }
}
