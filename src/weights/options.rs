//! The options of a weighted search.

use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::Weights;
use crate::error::{Error, Result};

/// How the weights of an embedding's edges decide whether it counts.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize, clap::ValueEnum)]
#[non_exhaustive]
pub enum Score {
    /// Every edge must weigh more than the relevance
    #[default]
    All,
    /// One edge must weigh more than the relevance
    Any,
    /// The edges together must weigh more than the relevance
    Sum,
    /// The heaviest edges that each pattern edge lies on are added up, and averaged over the pattern's edges
    Avg,
}

/// What makes two weighting functions alike.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Features {
    /// The weight of each edge.
    Full,
    /// For each edge label, a histogram over this many ranges that hold equally many weights.
    Buckets(usize),
}

/// Scores groups of similar functions instead of each one. No relevant pattern is missed, but others may be reported.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Clustering {
    /// How many groups. If `None`, the silhouette decides.
    pub clusters: Option<usize>,
    /// What is compared.
    pub features: Features,
}

impl Default for Clustering {
    fn default() -> Self {
        Self {
            clusters: None,
            features: Features::Buckets(10),
        }
    }
}

/// Reports only patterns whose score reaches the support under at least one function.
///
/// ```
/// use leitmotif::{LoadOptions, Options, Support, Weighting, Weights, mine, parse_models};
///
/// let models = parse_models("models.txt", b"v 0 A\nv 1 B\ne 0 1 heavy\ne 1 0 light", &LoadOptions::default())?;
/// let mut weights = Weights::new(&models);
/// weights.push(&[0.9, 0.1])?;
/// let mut options = Options::default();
/// options.support = Some(Support::Count(1));
/// options.weighting = Some(Weighting::new(weights));
/// let patterns = mine(&models, &options)?.patterns;
/// assert_eq!(patterns.len(), 1);
/// assert_eq!(patterns[0].pattern.graph().edges()[0].label.name(), "heavy");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Weighting {
    /// The functions.
    pub weights: Arc<Weights>,
    /// How they are applied.
    pub score: Score,
    /// What a weight, or a sum of weights, must exceed.
    pub relevance: f64,
    /// If set, the result is approximate.
    pub clustering: Option<Clustering>,
}

impl Weighting {
    /// Exact, with [`Score::All`] and a relevance of 0.5.
    pub fn new(weights: impl Into<Arc<Weights>>) -> Self {
        Self {
            weights: weights.into(),
            score: Score::All,
            relevance: 0.5,
            clustering: None,
        }
    }

    /// `selects` says whether some patterns push out others, as closed, maximal and top ones do.
    pub(crate) fn check(&self, selects: bool) -> Result<()> {
        if !(self.relevance >= 0.0 && (self.relevance <= 1.0 || self.score == Score::Sum)) {
            return Err(
                Error::usage(format!("a relevance of {} is out of range", self.relevance))
                    .remedy("Choose one from 0 to 1, or any positive one for a sum"),
            );
        }
        match self.clustering {
            Some(
                Clustering {
                    clusters: Some(0), ..
                }
                | Clustering {
                    features: Features::Buckets(0),
                    ..
                },
            ) => {
                Err(Error::usage("the number of clusters or buckets is 0")
                    .remedy("Make it 1 or more"))
            }
            Some(_) if selects => Err(Error::usage(
                "with clusters, an extra pattern could push out a relevant one",
            )
            .remedy("Do without clusters, or without closed, maximal and top patterns")),
            _ => Ok(()),
        }
    }
}
