//! What the matcher is asked about.

use crate::graph::NodeId;
use crate::matching::plan::Plan;
use crate::matching::query_graph::OrbitId;
use crate::matching::{Domains, Host, Index, Query};
use crate::pattern::Slot;

/// One pattern in one model.
#[derive(Clone, Copy)]
pub(crate) struct Problem<'a> {
    pub index: &'a Index,
    pub host: &'a Host,
    pub query: &'a Query,
    pub domains: &'a Domains,
}

impl<'a> Problem<'a> {
    pub(super) fn plan(&self) -> &'a Plan {
        let query = self.query;
        let inner = OrbitId::up_to(query.orbits.len())
            .filter(|&orbit| !query.symmetry.is_leaf(query.orbits[orbit].representative));
        // Few candidates for many neighbours: the start that fails soonest.
        let root = inner.min_by_key(|&orbit| {
            self.domains.of(orbit).len() * 64 / (query.orbits[orbit].degree + 1)
        });
        query.plan_from(root.unwrap_or_default())
    }

    #[inline]
    pub(super) fn loop_ways(&self, slot: Slot, node: NodeId) -> u128 {
        self.query.loops(slot).map_or(1, |rule| {
            rule.ways(self.index, self.index.node_type_of(self.host, node).loops)
        })
    }
}
