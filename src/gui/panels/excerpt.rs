//! Looking patterns up in one model, or in the part of it that a diagram shows.

use rustc_hash::FxHashSet;

use crate::graph::{EdgeId, Model, NodeId};
use crate::gui::state::DiagramId;
use crate::matching::{Frequency, Locator, Matcher};
use crate::pattern::Pattern;
use crate::{Reading, Result, Stop};

/// All of a model's elements, and some of its relations. Making one takes a worker.
pub(super) struct Excerpt {
    locator: Locator,
    /// The model's own id for each relation.
    edges: Vec<EdgeId>,
}

impl Excerpt {
    pub(super) fn new(model: &Model, reading: &Reading, keep: impl Fn(EdgeId) -> bool) -> Self {
        let edges = model.graph().numbered_edges().map(|edge| edge.0);
        Self {
            edges: edges.filter(|&edge| keep(edge)).collect(),
            locator: Locator::new(&[model.with_edges(keep)], reading),
        }
    }

    /// The relations among the elements of a diagram, or without one all.
    pub(super) fn of_diagram(model: &Model, reading: &Reading, diagram: Option<DiagramId>) -> Self {
        let shown =
            diagram.map(|own| FxHashSet::from_iter(own.of(model).boxes.iter().map(|own| own.node)));
        Self::new(model, reading, |edge| {
            let edge = model.graph().edges()[edge];
            shown
                .as_ref()
                .is_none_or(|own| own.contains(&edge.source) && own.contains(&edge.target))
        })
    }

    pub(super) fn locator(&self) -> &Locator {
        &self.locator
    }

    pub(super) fn frequency(&self, pattern: &Pattern, stop: &Stop) -> Result<Frequency> {
        Ok(self.locator.count(&pattern.into(), stop)?.frequency())
    }

    /// Those that lie in some occurrence.
    pub(super) fn elements(&self, pattern: &Pattern, stop: &Stop) -> Result<FxHashSet<NodeId>> {
        Ok(self
            .locator
            .images(&pattern.into(), stop)?
            .into_iter()
            .flat_map(|own| own.1)
            .flatten()
            .collect())
    }

    /// Those that lie in some occurrence. None if it is stopped.
    pub(super) fn relations(&self, pattern: &Pattern, stop: &Stop) -> FxHashSet<EdgeId> {
        let images = self
            .locator
            .edge_images(&pattern.into(), &mut Matcher::new(stop.clone()));
        images
            .into_iter()
            .flatten()
            .flatten()
            .map(|own| self.edges[own.1])
            .collect()
    }
}
