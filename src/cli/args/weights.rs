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
    /// One weighting function on each line: a number from 0 to 1 for each edge
    #[arg(long, value_name = "FILE", group = "weighted")]
    pub weights: Option<PathBuf>,
    /// Take the weights from this property of the edges
    #[arg(long, value_name = "NAME", group = "weighted")]
    weight_property: Option<String>,
    /// Divide the property's sizes by the largest
    #[arg(long, requires = "weight_property")]
    scale_weights: bool,
    /// Which embeddings count [default: all]
    #[arg(long, requires = "weighted", ignore_case = true)]
    score: Option<Score>,
    /// What weights must exceed [default: 0.5]
    #[arg(long, value_name = "A", requires = "weighted", value_parser = parse_relevance)]
    relevance: Option<f64>,
    /// Approximate: score K groups of similar functions
    #[arg(long, value_name = "K|auto", requires = "weighted", value_parser = parse_clusters)]
    clusters: Option<Clustering>,
    /// What makes functions similar [default: buckets]
    #[arg(long, requires = "clusters", value_parser = ["full", "buckets"])]
    features: Option<String>,
    /// The ranges of a histogram [default: 10]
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
