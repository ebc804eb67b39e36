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
    /// Ignore the direction of all relations
    #[arg(long)]
    pub undirected: bool,
    /// Ignore the direction of the relations of this type (repeatable)
    #[arg(long, value_name = "TYPE")]
    pub either_way: Vec<String>,
    /// Count a match only if its elements have no further relations among them
    #[arg(long)]
    pub induced: bool,
    /// Leave out the elements of this type, and their relations (repeatable)
    #[arg(long, value_name = "TYPE")]
    pub exclude_node: Vec<String>,
    /// Leave out the relations of this type (repeatable)
    #[arg(long, value_name = "TYPE")]
    pub exclude_edge: Vec<String>,
    /// Also use general types, such as "any rigid type": ontouml, archimate or a file
    ///
    /// A file has a line `child < parent` for each type, or is RDFS or OWL in Turtle. General types multiply the number
    /// of patterns, so start a search with --max-nodes 4.
    #[arg(long, value_name = "NAME|FILE")]
    pub taxonomy: Option<PathBuf>,
    /// For conceptual graphs: a RON file with their types, signatures and rules
    ///
    /// It has its own hierarchy of types, so it does not go with --taxonomy.
    #[arg(long, value_name = "FILE", conflicts_with = "taxonomy")]
    pub vocabulary: Option<PathBuf>,
    /// Do not add the conclusions of the vocabulary's rules to the graphs
    #[arg(long)]
    pub no_rules: bool,
}

#[derive(clap::Args, Default)]
#[command(next_help_heading = "Matching")]
pub(in crate::cli) struct CountingArgs {
    /// Count a model only if it has N or more matches
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u64).range(1..))]
    pub min_frequency: Option<u64>,
    /// Count every match, however long that takes
    ///
    /// Otherwise a count that would take very long ends early, and is written like 1200+. The number of models with a
    /// match is always exact.
    #[arg(long)]
    pub exact_frequency: bool,
    /// How to count how common a pattern is [default: mni for one model, else models]
    #[arg(long, value_name = "M", ignore_case = true)]
    pub measure: Option<MeasureName>,
}

#[derive(Clone, Copy, clap::ValueEnum)]
pub(in crate::cli) enum MeasureName {
    /// By the models that have a match
    Models,
    /// By its places: how many different elements can play each of its parts, at the least (minimum image)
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
