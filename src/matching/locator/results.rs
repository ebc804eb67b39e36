//! What look-ups give.

use crate::graph::Model;
use crate::graph::{EdgeId, Label, ModelId, NodeId};
use crate::matching::Frequency;
use rustc_hash::FxHashSet;

/// One place where a template or pattern lies in a model.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Occurrence {
    /// The model's node for each of the template's, in the template's order.
    pub nodes: Vec<NodeId>,
    /// The model's edge for each of the template's.
    pub edges: Vec<EdgeId>,
    /// For each of the template's paths, the edges of a shortest walk from its source to its target.
    pub routes: Vec<Vec<EdgeId>>,
}

impl Occurrence {
    /// With what lies on its paths after its own nodes and edges.
    pub(crate) fn with_paths(&self, model: &Model) -> Self {
        let mut whole = self.clone();
        let mut seen = FxHashSet::from_iter(self.nodes.iter().copied());
        for &edge in self.routes.iter().flatten() {
            let own = model.graph().edges()[edge];
            whole.nodes.extend(
                [own.source, own.target]
                    .into_iter()
                    .filter(|&end| seen.insert(end)),
            );
            whole.edges.push(edge);
        }
        whole
    }
}

/// The models that hold a template.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Matches {
    /// Each model with an occurrence, in order, and its frequency. Their number is the support.
    pub per_model: Vec<(ModelId, Frequency)>,
    /// False if the search was stopped, so that models may be missing.
    pub complete: bool,
}

impl Matches {
    /// The frequency over all models.
    pub fn frequency(&self) -> Frequency {
        self.per_model.iter().map(|entry| entry.1).sum()
    }
}

/// The labels that the nodes and edges of a template lie on, each with the number of models in which it does so,
/// most common first.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Filling {
    /// By template node.
    pub nodes: Vec<Vec<(Label, usize)>>,
    /// By template edge.
    pub edges: Vec<Vec<(Label, usize)>>,
}
