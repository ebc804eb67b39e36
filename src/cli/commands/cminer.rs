//! `leitmotif cminer`: CMiner's flags, translated to those of `mine`.

use std::path::PathBuf;

use clap::ArgAction;
use clap::builder::BoolishValueParser;

use super::mine::{self, MineArgs};
use crate::cli::args::reading::MeasureName;
use crate::cli::status::Status;
use crate::error::Result;
use crate::mining::Support;

#[derive(Clone, Copy, PartialEq, clap::ValueEnum)]
enum PatternType {
    All,
    Maximum,
}

#[derive(clap::Args)]
#[command(
    rename_all = "snake_case",
    after_help = "Example:\n  leitmotif cminer graphs.data 0.5 -l 2 -u 5 -d 1"
)]
pub(in crate::cli) struct CminerArgs {
    /// The graphs
    #[arg(value_name = "DB")]
    database: PathBuf,
    /// A number of graphs; up to 1 it is a share, rounded down
    #[arg(value_name = "SUPPORT", value_parser = parse_support)]
    support: f64,
    /// The fewest nodes of a pattern
    #[arg(short = 'l', long, value_name = "N")]
    min_nodes: Option<usize>,
    /// The most nodes of a pattern
    #[arg(short = 'u', long, value_name = "N")]
    max_nodes: Option<usize>,
    /// The exact number of nodes; overrides -l and -u
    #[arg(short = 'n', long, value_name = "N")]
    num_nodes: Option<usize>,
    /// Grow patterns from these templates
    #[arg(short = 't', long, value_name = "FILE")]
    templates_file: Option<PathBuf>,
    /// Write to FILE instead of standard output
    #[arg(short = 'o', long, value_name = "FILE")]
    output_path: Option<PathBuf>,
    /// How many threads to use
    #[arg(short = 'w', long, value_name = "N")]
    worker: Option<usize>,
    /// Every pattern, or only the maximal ones
    #[arg(short = 'x', long, value_name = "TYPE", default_value = "all")]
    pattern_type: PatternType,
    /// Heed the direction of edges
    #[arg(short = 'd', long, value_name = "0|1", default_value = "0", action = ArgAction::Set, value_parser = BoolishValueParser::new(), hide_possible_values = true)]
    is_directed: bool,
    /// Add each graph's frequency
    #[arg(short = 'f', long, value_name = "0|1", default_value = "0", action = ArgAction::Set, value_parser = BoolishValueParser::new(), hide_possible_values = true)]
    with_frequencies: bool,
    /// List up to 100 occurrences for each graph
    #[arg(short = 'm', long, value_name = "0|1", default_value = "0", action = ArgAction::Set, value_parser = BoolishValueParser::new(), hide_possible_values = true)]
    show_mappings: bool,
}

fn parse_support(text: &str) -> Result<f64, String> {
    text.parse()
        .ok()
        .filter(|support: &f64| support.is_finite() && *support > 0.0)
        .ok_or_else(|| "write a number above 0, like 5 or 0.2".to_owned())
}

pub(in crate::cli) fn run(args: CminerArgs) -> Result<Status> {
    let mut mine = MineArgs::default();
    mine.input.paths = vec![args.database];
    mine.search.min_nodes = args.num_nodes.or(args.min_nodes);
    mine.search.max_nodes = args.num_nodes.or(args.max_nodes);
    mine.search.template = args.templates_file.into_iter().collect();
    mine.search.maximal = args.pattern_type == PatternType::Maximum;
    mine.search.reading.undirected = !args.is_directed;
    mine.input.labels.as_drawn = args.is_directed;
    mine.search.counting.measure = Some(MeasureName::Models);
    mine.search.limits.threads = args.worker;
    mine.detail.per_model = args.with_frequencies;
    mine.detail.occurrences = args.show_mappings.then_some(100);
    mine.output.output = args.output_path;
    mine::run_with(&mine, |options, models| {
        // 0.29 of 100 must not round down to 28.
        let count = if args.support <= 1.0 {
            args.support * models as f64 + 1e-9
        } else {
            args.support
        };
        options.support = Some(Support::Count((count as usize).max(1)));
    })
}
