//! A compiled pattern or template, with the plans for matching it, each made when it is first needed.

use std::sync::OnceLock;

use super::plan::{Plan, Purpose};
use super::query_graph::{OrbitId, QueryGraph, QueryLink};
use super::{Index, RuleBook};
use crate::pattern::Shape;
use crate::pattern::canon::Symmetry;

pub(crate) struct Query {
    graph: QueryGraph,
    /// By orbit: the plan that starts there, and the one that pins it.
    plans: Vec<[OnceLock<Box<Plan>>; 2]>,
    listing_plan: OnceLock<Plan>,
}

impl std::ops::Deref for Query {
    type Target = QueryGraph;

    #[inline]
    fn deref(&self) -> &QueryGraph {
        &self.graph
    }
}

impl Query {
    pub(super) fn new(graph: QueryGraph) -> Self {
        let plans = graph.orbits.iter().map(|_| Default::default()).collect();
        Self {
            graph,
            plans,
            listing_plan: OnceLock::new(),
        }
    }

    pub(crate) fn of_shape(
        shape: &Shape,
        symmetry: &Symmetry,
        index: &Index,
        rules: &mut RuleBook,
    ) -> Self {
        let links = shape.links().map(|halves| QueryLink {
            from: halves[0].from,
            to: halves[0].to,
            rule: rules
                .rule(index, halves.iter().map(|half| half.arc))
                .clone(),
        });
        Self::new(QueryGraph::new(
            shape.node_count(),
            symmetry.clone(),
            links,
            Vec::new(),
        ))
    }

    /// The plan that meets each occurrence once, starting in this orbit.
    pub(super) fn plan_from(&self, orbit: OrbitId) -> &Plan {
        let root = self.orbits[orbit].representative;
        self.plans[orbit][0]
            .get_or_init(|| Box::new(Plan::new(self, Purpose::Occurrences { root })))
    }

    /// The plan that pins this orbit's representative.
    pub(super) fn pinned_plan(&self, orbit: OrbitId) -> &Plan {
        let pins = [self.orbits[orbit].representative];
        self.plans[orbit][1].get_or_init(|| Box::new(Plan::pinned(self, &pins)))
    }

    /// The plan that meets every embedding.
    pub(super) fn listing_plan(&self) -> &Plan {
        self.listing_plan
            .get_or_init(|| Plan::new(self, Purpose::Embeddings))
    }
}
