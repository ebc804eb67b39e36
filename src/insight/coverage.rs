//! What some patterns explain of each model. What no habit explains is what is special about it.

use fixedbitset::FixedBitSet;
use rayon::prelude::*;

use crate::error::Result;
use crate::graph::NodeId;
use crate::matching::Locator;
use crate::pattern::{Pattern, Template};
use crate::stop::Stop;

/// The elements of one model that lie in an occurrence of any of the patterns.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Coverage(FixedBitSet);

impl Coverage {
    pub(crate) fn contains(&self, node: NodeId) -> bool {
        self.0.contains(node.index())
    }

    /// From 0 to 1.
    pub(crate) fn share(&self) -> f64 {
        self.0.count_ones(..) as f64 / self.0.len().max(1) as f64
    }
}

/// By model.
pub(crate) fn coverage(
    patterns: &[&Pattern],
    locator: &Locator,
    stop: &Stop,
) -> Result<Vec<Coverage>> {
    let images = patterns
        .par_iter()
        .map(|&pattern| locator.images(&Template::from(pattern), stop));
    let mut covered: Vec<Coverage> = locator
        .models()
        .iter()
        .map(|model| Coverage(FixedBitSet::with_capacity(model.graph().node_count())))
        .collect();
    for (model, nodes) in images.collect::<Result<Vec<_>>>()?.into_iter().flatten() {
        covered[model]
            .0
            .extend(nodes.into_iter().flatten().map(NodeId::index));
    }
    Ok(covered)
}
