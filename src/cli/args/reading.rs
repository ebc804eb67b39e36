//! The flags that say how models are matched, and how matches are counted.

use std::path::{Path, PathBuf};

use crate::collection::Preparation;
use crate::conceptual::ConceptualParts;
use crate::error::Result;
use crate::graph::{Label, Taxonomy};
use crate::import::{Example, read_taxonomy};
use crate::insight::{Counting, measure_for};
use crate::mining::Measure;

#[derive(clap::Args, Default)]
#[command(next_help_heading = "Matching")]
pub(in crate::cli) struct ReadingArgs {
    /// Ignore the direction of edges
    #[arg(long)]
    pub undirected: bool,
    /// Ignore the direction of edges with this label (repeatable)
    #[arg(long, value_name = "L")]
    pub either_way: Vec<String>,
    /// An occurrence must use every edge between its nodes
    #[arg(long)]
    pub induced: bool,
    /// Remove nodes with this label first (repeatable)
    #[arg(long, value_name = "L")]
    pub exclude_node: Vec<String>,
    /// Remove edges with this label first (repeatable)
    #[arg(long, value_name = "L")]
    pub exclude_edge: Vec<String>,
    /// Labels also carry their ancestors: ontouml, archimate, or a file of `child < parent` lines or Turtle
    #[arg(long, value_name = "NAME|FILE")]
    pub taxonomy: Option<PathBuf>,
    /// The types, signatures and rules of conceptual graphs (RON)
    #[arg(long, value_name = "FILE", conflicts_with = "taxonomy")]
    pub vocabulary: Option<PathBuf>,
    /// Do not apply the vocabulary's rules
    #[arg(long)]
    pub no_rules: bool,
}

#[derive(clap::Args, Default)]
#[command(next_help_heading = "Matching")]
pub(in crate::cli) struct CountingArgs {
    /// A model counts only with N or more occurrences
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u64).range(1..))]
    pub min_frequency: Option<u64>,
    /// Count to the end, rather than settle for a lower bound where that is costly
    #[arg(long)]
    pub exact_frequency: bool,
    /// What support counts [default: mni for one model, else models]
    #[arg(long, value_name = "M", ignore_case = true)]
    pub measure: Option<MeasureName>,
}

#[derive(Clone, Copy, clap::ValueEnum)]
pub(in crate::cli) enum MeasureName {
    /// The models that hold the pattern
    Models,
    /// Minimum image: the places in all models, taken as one graph
    Mni,
}

impl ReadingArgs {
    /// An example brings its vocabulary, unless the flags give one or a hierarchy.
    pub(in crate::cli) fn preparation(&self, example: Option<Example>) -> Result<Preparation> {
        let mut preparation = self.read_files()?;
        if preparation.vocabulary.is_none() && self.taxonomy.is_none() {
            preparation.vocabulary = example
                .and_then(Example::vocabulary)
                .map(|text| text.to_owned().into());
        }
        Ok(preparation)
    }

    fn read_files(&self) -> Result<Preparation> {
        let labels = |names: &[String]| names.iter().map(|name| Label::new(name)).collect();
        let mut preparation = Preparation {
            undirected: self.undirected,
            either_way: labels(&self.either_way),
            induced: self.induced,
            exclude_nodes: labels(&self.exclude_node),
            exclude_edges: labels(&self.exclude_edge),
            vocabulary: self
                .vocabulary
                .as_deref()
                .map(Preparation::read_vocabulary)
                .transpose()?,
            conceptual: ConceptualParts {
                rules: !self.no_rules,
                ..ConceptualParts::default()
            },
            ..Preparation::default()
        };
        if let Some(name) = &self.taxonomy {
            preparation.use_hierarchy(&taxonomy(name)?);
        }
        Ok(preparation)
    }

    pub(in crate::cli) fn files(&self) -> impl Iterator<Item = PathBuf> {
        self.taxonomy.iter().chain(&self.vocabulary).cloned()
    }
}

impl CountingArgs {
    pub(in crate::cli) fn counting(&self, model_count: usize) -> Counting {
        Counting {
            measure: measure_for(self.measure(), model_count),
            min_frequency: self.min_frequency.unwrap_or(1),
            is_exact: self.exact_frequency,
        }
    }

    pub(in crate::cli) fn measure(&self) -> Option<Measure> {
        self.measure.map(|name| match name {
            MeasureName::Models => Measure::Models,
            MeasureName::Mni => Measure::MinimumImage,
        })
    }
}

fn taxonomy(name: &Path) -> Result<Taxonomy> {
    match name.to_string_lossy().to_lowercase().as_str() {
        "ontouml" => Ok(Taxonomy::ontouml()),
        "archimate" => Ok(Taxonomy::archimate()),
        _ => read_taxonomy(name),
    }
}
