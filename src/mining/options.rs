use std::fmt;
use std::str::FromStr;
use std::sync::Arc;
use std::time::Duration;

use serde::{Deserialize, Serialize};

use crate::conceptual::{ConceptualParts, Vocabulary};
use crate::error::{Error, Result};
use crate::graph::Model;
use crate::matching::Reading;
use crate::pattern::Template;
use crate::weights::Weighting;

/// How common a pattern must be.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub enum Support {
    /// This many models, or places under [`Measure::MinimumImage`].
    Count(usize),
    /// This share of the models, or of the nodes, rounded up. Above 0, at most 1.
    Share(f64),
}

impl Support {
    pub(crate) fn out_of(self, total: usize) -> usize {
        match self {
            Self::Count(count) => count,
            // 7% of 100 must not round up to 8.
            Self::Share(share) => ((share * total as f64 - 1e-9).ceil() as usize).max(1),
        }
    }

    fn is_valid(self) -> bool {
        match self {
            Self::Count(count) => count > 0,
            Self::Share(share) => share > 0.0 && share <= 1.0,
        }
    }
}

/// Reads `5`, `20%` or `0.2`.
///
/// ```
/// assert_eq!("20%".parse(), Ok(leitmotif::Support::Share(0.2)));
/// ```
impl FromStr for Support {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let text = text.trim();
        let support = match text.strip_suffix('%') {
            Some(percent) => percent
                .trim()
                .replace(',', ".")
                .parse()
                .ok()
                .map(|percent: f64| Self::Share(percent / 100.0)),
            None => text
                .parse()
                .map(Self::Count)
                .or_else(|_| text.replace("0,", "0.").parse().map(Self::Share))
                .ok(),
        };
        support
            .filter(|support| support.is_valid())
            .ok_or_else(invalid_support)
    }
}

fn invalid_support() -> Error {
    Error::usage("the support is not a positive whole number or a share")
        .remedy("Write it like 5, 20% or 0.2")
}

impl fmt::Display for Support {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Count(count) => write!(f, "{count}"),
            Self::Share(share) => write!(f, "{}%", (share * 1e8).round() / 1e6),
        }
    }
}

/// Which of the frequent patterns to report.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub enum Keep {
    /// Every one.
    #[default]
    All,
    /// Those that no larger one with the same support contains.
    Closed,
    /// Those that no larger one contains.
    Maximal,
}

/// What support counts.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Measure {
    /// The models with at least one occurrence.
    Models,
    /// With all models taken as one graph: the fewest different nodes that any one pattern node lies on.
    MinimumImage,
}

impl Measure {
    /// Of a number of models and a number of places, the one that it counts.
    pub(crate) fn choose<T>(self, models: T, places: T) -> T {
        match self {
            Self::Models => models,
            Self::MinimumImage => places,
        }
    }

    /// How far a bound on support surely falls when a model turns out not to hold the pattern.
    pub(crate) fn least_share_of_a_model(self) -> usize {
        self.choose(1, 0)
    }

    /// What it counts in these models: "model", "diagram" or "place".
    pub(crate) fn unit(self, models: &[Model]) -> &'static str {
        self.choose(Model::noun(models), "place")
    }
}

/// What to mine. Start from `Options::default()` and set fields.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Options {
    /// If it is not set, a threshold that suits the models is chosen, and patterns have at most 6 nodes unless a bound
    /// is set, or fewer where 6 would run away. `top` needs none, except for maximal patterns.
    pub support: Option<Support>,
    /// By default [`Measure::MinimumImage`] for one model, and [`Measure::Models`] for several.
    pub measure: Option<Measure>,
    /// Smaller patterns are not reported.
    pub min_nodes: usize,
    /// Larger patterns are not searched.
    pub max_nodes: Option<usize>,
    /// Patterns with more edges are not searched.
    pub max_edges: Option<usize>,
    /// Direction, exclusions, hierarchy and induced matching.
    pub reading: Reading,
    /// If there are any, only patterns that contain one of them are reported.
    pub templates: Vec<Template>,
    /// All, closed or maximal patterns.
    pub keep: Keep,
    /// With a hierarchy, also report patterns that a more specific one of the same size and support contains.
    pub keep_general: bool,
    /// For conceptual graphs. There the size bounds count concepts as nodes, and relations as edges.
    pub conceptual: ConceptualParts,
    /// Weights on the edges. They go with [`Measure::MinimumImage`].
    pub weighting: Option<Weighting>,
    /// A model counts only with this many occurrences.
    pub min_frequency: u64,
    /// Report only the first patterns in the order of results.
    pub top: Option<usize>,
    /// Do not count frequencies.
    pub support_only: bool,
    /// Fill in [`Found::models`](super::Found::models).
    pub per_model: bool,
    /// Count every frequency to the end, however long it takes.
    pub exact_frequency: bool,
    /// By default, one for each core.
    pub threads: Option<usize>,
    /// Stop after this long.
    pub time_limit: Option<Duration>,
    /// Stop when the process holds this many megabytes. By default, half the machine's memory.
    pub memory_limit_mb: Option<usize>,
    /// Stop when there are more patterns than this.
    pub pattern_limit: Option<usize>,
    /// Overrides how many embeddings are listed for a pattern in one model, which changes speed and never the answer.
    pub(crate) list_budget: Option<usize>,
    /// Overrides the steps that tables under a hierarchy may take, with the same promise.
    pub(crate) table_budget: Option<u64>,
    /// Stop after this many steps, as at the pattern limit. Whether a search gets there does not depend on the machine.
    pub(crate) work_limit: Option<u64>,
    /// A search at a lower support follows, so an empty result needs no explaining.
    pub(crate) is_preliminary: bool,
    pub(crate) vocabulary: Option<Arc<Vocabulary>>,
}

impl Options {
    /// Mines conceptual graphs with these hierarchies, signatures and rules. The models must have gone through
    /// [`Vocabulary::prepare`].
    pub fn use_vocabulary(&mut self, vocabulary: Arc<Vocabulary>) {
        self.reading.taxonomy = Some(vocabulary.taxonomy().clone());
        self.vocabulary = Some(vocabulary);
    }

    pub(crate) fn check(&self) -> Result<()> {
        if self.support.is_some_and(|support| !support.is_valid()) {
            return Err(invalid_support());
        }
        if let Some(weighting) = &self.weighting {
            weighting.check(self.keep != Keep::All || self.top.is_some())?;
            if self.measure == Some(Measure::Models) {
                return Err(Error::usage("weights go with counting places, not models")
                    .remedy("Use the measure mni"));
            }
        }
        let counts = [
            (self.max_nodes, "the largest number of nodes"),
            (self.top, "the number of top patterns"),
            (self.threads, "the number of threads"),
        ];
        if let Some((_, what)) = counts.iter().find(|(count, _)| *count == Some(0)) {
            return Err(Error::usage(format!("{what} is 0")).remedy("Make it 1 or more"));
        }
        if let Some(most) = self.max_nodes.filter(|&most| most < self.min_nodes) {
            return Err(Error::usage(format!(
                "no pattern has at least {} and at most {most} nodes",
                self.min_nodes
            ))
            .remedy("Lower the minimum or raise the maximum"));
        }
        for template in &self.templates {
            template.check()?;
            if template.has_conditions() {
                return Err(Error::input(format!("patterns cannot grow from {}: a pattern has no names, paths or other conditions", template.title()))
                .remedy("Keep only its `v`, `e` and `u` lines, or look it up with `leitmotif match`"));
            }
            if !template.forbidden.is_empty() {
                return Err(Error::input(format!(
                    "patterns cannot grow from {}: a larger pattern could add the very edge that it forbids",
                    template.title()
                ))
                .remedy("Remove its forbidden parts, or look it up with `leitmotif match`"));
            }
        }
        Ok(())
    }
}
