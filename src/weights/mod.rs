//! Weighted edges (ReSuM): which patterns matter under one or many weighting functions.

mod clusters;
mod functions;
mod options;
mod scorer;
#[cfg(test)]
mod tests;

pub(crate) use functions::Weight;
pub use functions::Weights;
pub use options::{Clustering, Features, Score, Weighting};
pub(crate) use scorer::{Scorer, Scores};
