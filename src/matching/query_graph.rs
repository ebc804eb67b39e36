//! The nodes, orbits and links of a pattern or template, compiled against one index.

use std::ops::Range;
use std::sync::Arc;

use super::{ArcSet, LinkRule};
use crate::graph::index_type;
use crate::pattern::Slot;
use crate::pattern::canon::Symmetry;

index_type!(
    /// A set of pattern nodes that symmetries map to one another. They have the same images, so they share a domain.
    pub(crate) OrbitId
);
index_type!(
    /// A position in [`QueryGraph::links`].
    pub(crate) LinkId
);

pub(crate) struct QueryLink {
    pub from: Slot,
    pub to: Slot,
    /// For the bundle as the image of `from` sees it.
    pub rule: Arc<LinkRule>,
}

pub(super) struct QueryNode {
    pub orbit: OrbitId,
    pub links: Range<usize>,
    pub loops: Option<Arc<LinkRule>>,
}

/// Equal neighbours of one pattern node, each of which needs a model node of its own.
pub(super) struct Demand {
    pub link: LinkId,
    pub orbit: OrbitId,
    pub count: usize,
}

pub(super) struct Orbit {
    pub representative: Slot,
    pub demands: Range<usize>,
    /// How many neighbours an image needs.
    pub degree: usize,
}

pub(crate) struct QueryGraph {
    pub(super) symmetry: Symmetry,
    pub(super) nodes: Vec<QueryNode>,
    /// Both directions of each link, sorted.
    pub(super) links: Vec<QueryLink>,
    pub(super) orbits: Vec<Orbit>,
    pub(super) demands: Vec<Demand>,
    /// Nodes whose image may have such edges only where the pattern has them.
    pub(super) sealed: Vec<(Slot, ArcSet)>,
    /// Induced, in a conceptual graph: no relation among the images may be left out.
    pub(super) takes_all_relations: bool,
}

impl QueryGraph {
    /// `links` is sorted, with loops among them. Equal rules must be one allocation.
    pub(super) fn new(
        node_count: usize,
        symmetry: Symmetry,
        links: impl Iterator<Item = QueryLink>,
        sealed: Vec<(Slot, ArcSet)>,
    ) -> Self {
        let mut query = Self {
            nodes: (0..node_count)
                .map(|_| QueryNode {
                    orbit: OrbitId(0),
                    links: 0..0,
                    loops: None,
                })
                .collect(),
            links: Vec::with_capacity(2 * node_count),
            orbits: Vec::with_capacity(node_count),
            demands: Vec::with_capacity(2 * node_count),
            symmetry,
            sealed,
            takes_all_relations: false,
        };
        for link in links {
            let node = &mut query.nodes[link.from];
            if link.from == link.to {
                node.loops = Some(link.rule);
                continue;
            }
            let start = if node.links.is_empty() {
                query.links.len()
            } else {
                node.links.start
            };
            query.links.push(link);
            node.links = start..query.links.len();
        }
        // A representative is the last node of its orbit, so going backwards meets it first.
        for node in Slot::up_to(node_count).rev() {
            let representative = query.symmetry.representative(node);
            query.nodes[node].orbit = if node == representative {
                OrbitId::new(query.orbits.len())
            } else {
                query.nodes[representative].orbit
            };
            if node == representative {
                query.orbits.push(Orbit {
                    representative,
                    demands: 0..0,
                    degree: 0,
                });
            }
        }
        for orbit in OrbitId::up_to(query.orbits.len()) {
            query.gather_demands(orbit);
        }
        query
    }

    fn gather_demands(&mut self, orbit: OrbitId) {
        let start = self.demands.len();
        for position in self.nodes[self.orbits[orbit].representative].links.clone() {
            let QueryLink { to, rule, .. } = &self.links[position];
            if !rule.needs_edges() {
                continue;
            }
            self.orbits[orbit].degree += 1;
            let far_orbit = self.nodes[*to].orbit;
            match self.demands[start..].iter_mut().find(|demand| {
                demand.orbit == far_orbit && Arc::ptr_eq(&self.links[demand.link].rule, rule)
            }) {
                Some(demand) => demand.count += 1,
                None => self.demands.push(Demand {
                    link: LinkId::new(position),
                    orbit: far_orbit,
                    count: 1,
                }),
            }
        }
        self.orbits[orbit].demands = start..self.demands.len();
    }

    pub(crate) fn node_count(&self) -> usize {
        self.nodes.len()
    }

    #[inline]
    pub(crate) fn orbit(&self, node: Slot) -> OrbitId {
        self.nodes[node].orbit
    }

    /// One node of each orbit.
    pub(crate) fn representatives(&self) -> impl Iterator<Item = Slot> {
        self.orbits.iter().map(|orbit| orbit.representative)
    }

    pub(crate) fn links_from(&self, node: Slot) -> &[QueryLink] {
        &self.links[self.nodes[node].links.clone()]
    }

    pub(crate) fn loops(&self, node: Slot) -> Option<&LinkRule> {
        self.nodes[node].loops.as_deref()
    }

    pub(super) fn link_between(&self, from: Slot, to: Slot) -> Option<LinkId> {
        let position = self
            .links_from(from)
            .binary_search_by_key(&to, |link| link.to)
            .ok()?;
        Some(LinkId::new(self.nodes[from].links.start + position))
    }

    /// Whether the node can be left out of the search and assigned afterwards.
    pub(super) fn is_free_leaf(&self, node: Slot) -> bool {
        self.symmetry.is_leaf(node)
            && !self.takes_all_relations
            && !self
                .sealed
                .iter()
                .any(|&(sealed, _)| sealed == node || Some(sealed) == self.symmetry.parent(node))
    }
}
