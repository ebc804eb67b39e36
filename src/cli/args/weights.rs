//! The flags for weighted edges.

use std::path::PathBuf;
use std::sync::Arc;

use crate::collection::WeightSource;
use crate::error::Result;
use crate::graph::Label;
use crate::weights::{Clustering, Features, Score, Weighting, Weights};

#[derive(clap::Args, Default)]
#[command(next_help_heading = "Weights")]
pub(in crate::cli) struct WeightArgs {
    /// Count only matches whose relations weigh enough, by the weights in FILE
    ///
    /// Each line of the file is one way of weighing: a number from 0 to 1 for each relation, in the order that
    /// `leitmotif convert` writes them. A pattern is listed if it reaches --support by at least one line. Weights count
    /// places, as --measure mni does.
    #[arg(long, value_name = "FILE", group = "weighted")]
    pub weights: Option<PathBuf>,
    /// Take the weights from this property of the relations, in place of --weights
    #[arg(long, value_name = "NAME", group = "weighted")]
    weight_property: Option<String>,
    /// Divide the property's values by the largest, so that they lie between 0 and 1
    #[arg(long, requires = "weight_property")]
    scale_weights: bool,
    /// How the weights of a match decide whether it counts [default: all]
    #[arg(long, requires = "weighted", ignore_case = true)]
    score: Option<Score>,
    /// The threshold that weights must exceed [default: 0.5]
    ///
    /// --score avg has no threshold.
    #[arg(long, value_name = "A", requires = "weighted", value_parser = parse_relevance)]
    relevance: Option<f64>,
    /// Save time by joining similar lines of weights into K groups
    ///
    /// The result is approximate: it misses no pattern, but may have extra ones. It does not go with --closed,
    /// --maximal or --top.
    #[arg(long, value_name = "K|auto", requires = "weighted", value_parser = parse_clusters)]
    clusters: Option<Clustering>,
    /// How --clusters compares lines: by all their weights, or by histograms of them [default: buckets]
    ///
    /// full is slower, and gives far fewer extra patterns.
    #[arg(long, requires = "clusters", value_parser = ["full", "buckets"])]
    features: Option<String>,
    /// How many ranges each of those histograms has [default: 10]
    #[arg(long, value_name = "B", requires = "clusters")]
    buckets: Option<usize>,
}

fn parse_relevance(text: &str) -> Result<f64, &'static str> {
    text.replace(',', ".")
        .parse()
        .map_err(|_| "write a number, like 0.5")
}

fn parse_clusters(text: &str) -> Result<Clustering, &'static str> {
    let clusters = (text != "auto")
        .then(|| text.parse())
        .transpose()
        .map_err(|_| "write a whole number, or auto")?;
    Ok(Clustering {
        clusters,
        ..Clustering::default()
    })
}

impl WeightArgs {
    pub(in crate::cli) fn source(&self) -> Option<WeightSource> {
        let of_property = |name: &String| WeightSource::Property {
            name: Label::new(name),
            scale: self.scale_weights,
        };
        self.weights
            .clone()
            .map(WeightSource::File)
            .or(self.weight_property.as_ref().map(of_property))
    }

    pub(in crate::cli) fn weighting(&self, weights: Arc<Weights>) -> Weighting {
        let mut weighting = Weighting::new(weights);
        weighting.score = self.score.unwrap_or(weighting.score);
        weighting.relevance = self.relevance.unwrap_or(weighting.relevance);
        let features = match self.features.as_deref() {
            Some("full") => Some(Features::Full),
            _ => self.buckets.map(Features::Buckets),
        };
        weighting.clustering = self.clusters.map(|own| Clustering {
            features: features.unwrap_or(own.features),
            ..own
        });
        weighting
    }
}
