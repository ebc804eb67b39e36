//! The flags that shape a search, and their translation to the library's options.

use std::path::PathBuf;
use std::time::Duration;

use super::reading::{CountingArgs, ReadingArgs};
use crate::conceptual::ConceptualParts;
use crate::error::Result;
use crate::export::Places;
use crate::import::read_templates;
use crate::matching::Reading;
use crate::mining::{Keep, Options, Support};
use crate::pattern::Template;

#[derive(clap::Args, Default)]
#[command(next_help_heading = "Patterns")]
pub(in crate::cli) struct SearchArgs {
    /// In how many models a pattern must occur: 5, 20% or 0.2 [default: what suits the models]
    ///
    /// A lower number finds more patterns, and takes longer. With one model it counts places; see --measure. Once you
    /// give this flag, patterns have no size limit, so add --max-nodes if the search does not end.
    #[arg(short, long, value_name = "N", value_parser = parse_support, allow_negative_numbers = true)]
    pub support: Option<Support>,
    /// List only patterns with at least N elements
    #[arg(long, value_name = "N")]
    pub min_nodes: Option<usize>,
    /// Look only for patterns with at most N elements [default: 6 without --support, else no limit]
    #[arg(long, value_name = "N")]
    pub max_nodes: Option<usize>,
    /// Look only for patterns with at most N relations
    #[arg(long, value_name = "N")]
    pub max_edges: Option<usize>,
    /// List only patterns that contain one of the templates in FILE (repeatable)
    ///
    /// To see where the template itself occurs, or to use paths and tests, run `leitmotif match`.
    #[arg(long, value_name = "FILE")]
    pub template: Vec<PathBuf>,
    /// Leave out a pattern if it is part of a larger one that is just as common
    ///
    /// The list gets much shorter, and nothing is lost. The window does this unless you change it. "Larger" means among
    /// the patterns that your other flags allow.
    #[arg(long)]
    pub closed: bool,
    /// Leave out every pattern that is part of a larger one in the list
    ///
    /// This leaves out more than --closed, and wins if you give both.
    #[arg(long)]
    pub maximal: bool,
    /// With general types, also list a pattern if a more specific one is just as common
    ///
    /// It has an effect only with --taxonomy or --vocabulary.
    #[arg(long)]
    pub keep_general: bool,
    /// For conceptual graphs: let a pattern hold a relation without all its arguments
    #[arg(long)]
    pub no_bricks: bool,
    /// For conceptual graphs: also list patterns that only repeat the vocabulary's signatures
    #[arg(long)]
    pub no_signatures: bool,
    /// List only the K most common patterns
    ///
    /// It needs no --support. Add --min-nodes 3 to get past single elements and relations. With --maximal, the default
    /// support applies.
    #[arg(long, value_name = "K")]
    pub top: Option<usize>,
    /// Count the models with a pattern, but not its matches, which is quicker
    #[arg(long)]
    pub support_only: bool,
    #[command(flatten)]
    pub reading: ReadingArgs,
    #[command(flatten)]
    pub counting: CountingArgs,
    #[command(flatten)]
    pub limits: LimitArgs,
}

#[derive(clap::Args, Default)]
#[command(next_help_heading = "Limits")]
pub(in crate::cli) struct LimitArgs {
    /// How many threads to use [default: one for each core]
    #[arg(long, value_name = "N")]
    pub threads: Option<usize>,
    /// Stop after S seconds, and write what was found
    ///
    /// The result is then marked as incomplete, and the exit status is 3.
    #[arg(long, value_name = "S", value_parser = parse_seconds)]
    pub time_limit: Option<Duration>,
    /// Stop at this many megabytes of memory, and write what was found [default: half the machine's]
    ///
    /// The result is then marked as incomplete, and the exit status is 3.
    #[arg(long, value_name = "MB")]
    pub memory_limit: Option<usize>,
}

impl DetailArgs {
    pub(in crate::cli) fn places(&self) -> Places {
        Places {
            per_model: self.per_model,
            occurrences: self.occurrences,
        }
    }
}

fn parse_support(text: &str) -> Result<Support, String> {
    text.parse()
        .map_err(|_| "write a number of models or a share of them, like 5, 20% or 0.2".to_owned())
}

fn parse_seconds(text: &str) -> Result<Duration, String> {
    text.replace(',', ".")
        .parse()
        .ok()
        .and_then(|seconds| Duration::try_from_secs_f64(seconds).ok())
        .ok_or_else(|| "write a number of seconds, like 30 or 0.5".to_owned())
}

pub(in crate::cli) fn all_templates(files: &[PathBuf]) -> Result<Vec<Template>> {
    Ok(files
        .iter()
        .map(read_templates)
        .collect::<Result<Vec<_>>>()?
        .concat())
}

impl LimitArgs {
    /// Makes reading and writing keep to `--threads` too.
    pub(in crate::cli) fn limit_threads(&self) {
        if let Some(threads) = self.threads {
            // This fails only if the pool is running already, and then it stays as it is.
            let _ = rayon::ThreadPoolBuilder::new()
                .num_threads(threads.min(256))
                .build_global();
        }
    }
}

impl SearchArgs {
    pub(in crate::cli) fn options(&self) -> Result<Options> {
        let options = Options {
            support: self.support,
            measure: self.counting.measure(),
            min_nodes: self.min_nodes.unwrap_or(1),
            max_nodes: self.max_nodes,
            max_edges: self.max_edges,
            reading: Reading {
                undirected: self.reading.undirected,
                induced: self.reading.induced,
                ..Reading::default()
            },
            templates: all_templates(&self.template)?,
            keep: if self.maximal {
                Keep::Maximal
            } else if self.closed {
                Keep::Closed
            } else {
                Keep::All
            },
            min_frequency: self.counting.min_frequency.unwrap_or(1),
            top: self.top,
            keep_general: self.keep_general,
            conceptual: ConceptualParts {
                bricks: !self.no_bricks,
                signatures: !self.no_signatures,
                rules: !self.reading.no_rules,
            },
            support_only: self.support_only,
            exact_frequency: self.counting.exact_frequency,
            threads: self.limits.threads,
            time_limit: self.limits.time_limit,
            memory_limit_mb: self.limits.memory_limit,
            ..Options::default()
        };
        options.check().map(|()| options)
    }
}

#[derive(clap::Args, Default)]
#[command(next_help_heading = "Output")]
pub(in crate::cli) struct DetailArgs {
    /// Also say how many matches each model has
    #[arg(long)]
    pub per_model: bool,
    /// List up to N matches in each model, with the ids and names of their elements [default: 100]
    ///
    /// The formats csv-table and xlsx list all matches unless you give this flag.
    #[arg(long, value_name = "N", num_args = 0..=1, default_missing_value = "100")]
    pub occurrences: Option<usize>,
}
