//! `leitmotif compare`

use std::io::{self, Write};
use std::path::PathBuf;

use serde_json::json;

use super::mine::status_of;
use crate::cli::args::input::InputArgs;
use crate::cli::args::output::only_formats;
use crate::cli::args::output::{OutputArgs, write_output};
use crate::cli::args::search::SearchArgs;
use crate::cli::console::{self, ProgressMeter};
use crate::cli::opened::{Opened, Purpose};
use crate::cli::status::Status;
use crate::error::{Error, Result};
use crate::export::{Format, write_template};
use crate::import::saved::saved_parts;
use crate::insight::{Difference, compare_with};
use crate::mining::Summary;
use crate::wording::counted;

#[derive(clap::Args)]
#[command(mut_arg("format", only_formats(&[Format::Text, Format::Json])))]
#[command(
    after_help = "Example:\n  leitmotif compare students/ --against experts/ --support 10% --max-nodes 4"
)]
pub(in crate::cli) struct CompareArgs {
    /// The models of the second group
    #[arg(long, value_name = "PATH", required = true, num_args = 1..)]
    against: Vec<PathBuf>,
    /// List a difference only if chance would give it at most this often; 1 lists every pattern
    ///
    /// It is the p-value of Fisher's exact test, corrected for the number of patterns.
    #[arg(long, value_name = "P", default_value = "0.05")]
    alpha: f64,
    #[command(flatten)]
    input: InputArgs,
    #[command(flatten)]
    search: SearchArgs,
    #[command(flatten)]
    output: OutputArgs,
}

pub(in crate::cli) fn run(args: &CompareArgs) -> Result<Status> {
    let format = args
        .output
        .format_among(&[Format::Text, Format::Json], "text or json")?;
    if !(0.0..=1.0).contains(&args.alpha) {
        return Err(Error::usage("--alpha is a chance").remedy("Give a number from 0 to 1"));
    }
    let mut options = args.search.options()?;
    args.search.limits.limit_threads();
    let input = Opened::of(&args.input)?.prepare(
        Purpose::Search,
        &args.search.reading,
        None,
        &args.against,
    )?;
    let (first, second) = (&input.collection, &input.others);
    first.configure(&mut options);
    options.reading.undirected &= second.reading.undirected;
    let mut meter = ProgressMeter::default();
    let comparison = compare_with(
        &first.models,
        &second.models,
        &options,
        &console::stop_on_interrupt(),
        |progress| meter.show(progress),
    );
    meter.clear();
    let comparison = comparison?;
    let differences = &comparison.differences;
    let report = ComparisonReport {
        significant: &differences
            [..differences.partition_point(|own| own.corrected_p <= args.alpha)],
        tested: differences.len(),
        alpha: args.alpha,
        sizes: [first.models.len(), second.models.len()],
        summary: &comparison.summary,
    };
    report.say_notes();
    write_output(
        args.output.output.as_deref(),
        &[&input.files, &args.search.template],
        |out| match format {
            Format::Text => report.write_text(out),
            _ => report.write_json(out),
        },
    )?;
    Ok(input.status.max(status_of(report.summary, report.tested)))
}

struct ComparisonReport<'a> {
    significant: &'a [Difference],
    tested: usize,
    alpha: f64,
    /// Of the two groups.
    sizes: [usize; 2],
    summary: &'a Summary,
}

impl ComparisonReport<'_> {
    fn say_notes(&self) {
        for note in &self.summary.notes {
            console::say(format_args!("note: {note}"));
        }
        console::say(format_args!(
            "note: Of {} tested, {} set the groups apart.",
            counted(self.tested, "pattern"),
            self.significant.len()
        ));
    }

    fn write_text(&self, out: &mut dyn Write) -> io::Result<()> {
        let [own, other] = self.sizes;
        for (number, difference) in (1..).zip(self.significant) {
            let [first, second] = difference.supports;
            let (p, corrected_p) = (difference.p, difference.corrected_p);
            writeln!(
                out,
                "# in {first} of {own} against {second} of {other}; p = {p:.2e}, corrected {corrected_p:.2e}"
            )?;
            write_template(out, number, &(&difference.found.pattern).into())?;
        }
        if !self.summary.is_complete() {
            writeln!(out, "# incomplete: {}", self.summary.why_incomplete())?;
        }
        Ok(())
    }

    fn write_json(&self, out: &mut dyn Write) -> io::Result<()> {
        let record = |own: &Difference| {
            let (nodes, edges) = saved_parts(&own.found.pattern.graph());
            json!({
                "nodes": nodes,
                "edges": edges,
                "supports": own.supports,
                "p": own.p,
                "corrected_p": own.corrected_p,
            })
        };
        let report = json!({
            "format": "leitmotif-comparison",
            "version": 1,
            "complete": self.summary.is_complete(),
            "group_sizes": self.sizes,
            "tested": self.tested,
            "alpha": self.alpha,
            "patterns": self.significant.iter().map(record).collect::<Vec<_>>(),
        });
        writeln!(out, "{report:#}")
    }
}
