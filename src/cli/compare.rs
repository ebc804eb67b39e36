//! `leitmotif compare`

use std::io::{self, Write};
use std::path::PathBuf;

use serde_json::json;

use super::input::InputArgs;
use super::mine::status_of;
use super::output::{OutputArgs, deliver};
use super::search_args::SearchArgs;
use super::{Status, console};
use crate::error::{Error, Result};
use crate::export::{Format, write_template};
use crate::import::saved::saved_parts;
use crate::insight::{Difference, compare};
use crate::wording::counted;

#[derive(clap::Args)]
#[command(
    after_help = "Example:\n  leitmotif compare students/ --against experts/ --support 10% --max-nodes 4"
)]
pub(super) struct CompareArgs {
    /// The other group of models
    #[arg(long, value_name = "PATH", required = true, num_args = 1..)]
    against: Vec<PathBuf>,
    /// The highest corrected p-value to report; 1 lists every pattern
    #[arg(long, value_name = "P", default_value = "0.05")]
    alpha: f64,
    #[command(flatten)]
    input: InputArgs,
    #[command(flatten)]
    search: SearchArgs,
    #[command(flatten)]
    output: OutputArgs,
}

pub(super) fn run(args: &CompareArgs) -> Result<Status> {
    let format = args
        .output
        .format_among(&[Format::Text, Format::Json], "text or json")?;
    if !(0.0..=1.0).contains(&args.alpha) {
        return Err(Error::usage("--alpha is a chance").remedy("Give a number from 0 to 1"));
    }
    let mut options = args.search.options()?;
    let mut groups = [args.input.load()?, args.input.labels.load(&args.against)?];
    groups.iter_mut().try_for_each(|group| {
        args.search
            .reading
            .prepare(args.input.example, group, &mut options)
    })?;
    let [first, second] = &groups;
    let comparison = compare(
        &first.models,
        &second.models,
        &options,
        &console::stop_on_interrupt(),
    )?;
    let (tested, complete) = (
        comparison.differences.len(),
        comparison.summary.is_complete(),
    );
    let clear = &comparison.differences[..comparison
        .differences
        .partition_point(|own| own.corrected_p <= args.alpha)];
    comparison
        .summary
        .notes
        .iter()
        .for_each(|note| console::say(format_args!("note: {note}")));
    console::say(format_args!(
        "note: Of {} tested, {} set the groups apart.",
        counted(tested, "pattern"),
        clear.len()
    ));
    let sizes = [first.models.len(), second.models.len()];
    deliver(
        args.output.output.as_deref(),
        &[&first.files, &second.files, &args.search.template],
        |out| {
            if format == Format::Text {
                (1..).zip(clear).try_for_each(|(number, difference)| {
                    write_text(out, number, difference, sizes)
                })?;
                return if complete {
                    Ok(())
                } else {
                    writeln!(out, "# incomplete: {}", comparison.summary.why_incomplete())
                };
            }
            let records = clear.iter().map(|own| {
            let (nodes, edges) = saved_parts(&own.found.pattern.graph());
            json!({"nodes": nodes, "edges": edges, "supports": own.supports, "p": own.p, "corrected_p": own.corrected_p})
        });
            let report = json!({
                "format": "leitmotif-comparison", "version": 1, "complete": complete, "group_sizes": sizes,
                "tested": tested, "alpha": args.alpha, "patterns": records.collect::<Vec<_>>(),
            });
            writeln!(out, "{report:#}")
        },
    )?;
    Ok(first
        .status
        .max(second.status)
        .max(status_of(&comparison.summary, tested)))
}

fn write_text(
    out: &mut dyn Write,
    number: usize,
    difference: &Difference,
    sizes: [usize; 2],
) -> io::Result<()> {
    let (
        Difference {
            supports: [first, second],
            p,
            corrected_p,
            ..
        },
        [own, other],
    ) = (difference, sizes);
    writeln!(
        out,
        "# in {first} of {own} against {second} of {other}; p = {p:.2e}, corrected {corrected_p:.2e}"
    )?;
    write_template(out, number, &(&difference.found.pattern).into())
}
