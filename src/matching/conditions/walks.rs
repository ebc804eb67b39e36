//! The walks that one path of a template allows in one model.
//!
//! All questions are a breadth-first search over pairs of a node and the edges walked so far, counted up to the least
//! length. That is linear in the model, however many starts there are.

use std::cell::OnceCell;

use fixedbitset::FixedBitSet;
use rustc_hash::FxHashSet;

use super::adjacency::{Adjacency, ModelScope};
use super::components::Components;
use crate::graph::{EdgeId, NodeId};
use crate::matching::{Effort, Halt, label_passes};
use crate::pattern::{LabelCode, TemplatePath};

pub(super) struct Walks<'a> {
    adjacency: &'a Adjacency,
    /// The edges that may be followed in their direction, and against it.
    usable: [FixedBitSet; 2],
    least: u32,
    most: Option<u32>,
    components: OnceCell<Components>,
}

#[derive(Clone, Copy)]
struct Visit {
    node: NodeId,
    length: u32,
    start: NodeId,
    /// The visit before, and the edge from there.
    before: Option<(usize, EdgeId)>,
}

/// Gives the ends of the walks one by one, the nearest first.
pub(super) struct WalkSearch<'a> {
    walks: &'a Walks<'a>,
    is_forward: bool,
    visits: Vec<Visit>,
    seen: FxHashSet<(NodeId, u32)>,
    next: usize,
}

impl<'a> Walks<'a> {
    pub(super) fn new(path: &TemplatePath, scope: ModelScope<'a>) -> Self {
        let (alphabet, graph) = (&scope.index.alphabet, scope.model.graph());
        let passes: Vec<bool> = LabelCode::up_to(alphabet.len())
            .map(|label| label_passes(&path.test, label, alphabet))
            .collect();
        let mut usable = [(); 2].map(|()| FixedBitSet::with_capacity(graph.edges().len()));
        for (edge, _) in scope.edges().filter(|&(_, label)| passes[label]) {
            usable[0].insert(edge.index());
            usable[1].set(
                edge.index(),
                path.either_direction || scope.goes_either_way(edge),
            );
        }
        // No shortest walk is longer than this.
        let longest = path.least as usize + graph.node_count();
        let most = path.most.filter(|&most| (most as usize) < longest);
        Self {
            adjacency: scope.adjacency,
            usable,
            least: path.least,
            most,
            components: OnceCell::new(),
        }
    }

    fn steps(&self, node: NodeId, is_forward: bool) -> impl Iterator<Item = (NodeId, EdgeId)> {
        let around = self.adjacency.around(node).iter();
        around
            .filter(move |own| {
                self.usable[usize::from(own.is_outgoing != is_forward)].contains(own.edge.index())
            })
            .map(|own| (own.other, own.edge))
    }

    pub(super) fn can_use(&self, edge: EdgeId) -> bool {
        self.usable[0].contains(edge.index())
    }

    /// From the path's source if `is_forward`, and else from its target.
    pub(super) fn search(
        &self,
        starts: impl Iterator<Item = NodeId>,
        is_forward: bool,
    ) -> WalkSearch<'_> {
        let visits: Vec<Visit> = starts
            .map(|node| Visit {
                node,
                length: 0,
                start: node,
                before: None,
            })
            .collect();
        WalkSearch {
            walks: self,
            is_forward,
            seen: visits.iter().map(|visit| (visit.node, 0)).collect(),
            visits,
            next: 0,
        }
    }

    pub(super) fn leads(
        &self,
        from: NodeId,
        to: NodeId,
        effort: &mut Effort,
    ) -> Result<bool, Halt> {
        let components = self.components.get_or_init(|| {
            Components::new(self.adjacency.node_count(), |node| {
                self.steps(node, true).map(|step| step.0)
            })
        });
        let (goal, is_open) = (components.of(to), self.most.is_none());
        if components.of(from) < goal {
            return Ok(false);
        }
        if components.of(from) == goal && (is_open || !components.is_on_cycle(to)) {
            return Ok(self.least == 0 || components.is_on_cycle(to));
        }
        let mut search = self.search([from].into_iter(), true);
        while let Some((end, _)) =
            search.next_end_among(|node| components.of(node) >= goal, effort)?
        {
            if end == to || (is_open && components.surely_reached(end).contains(&goal)) {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// The edges of a shortest walk, which must exist.
    pub(super) fn route(
        &self,
        from: NodeId,
        to: NodeId,
        effort: &mut Effort,
    ) -> Result<Vec<EdgeId>, Halt> {
        let mut search = self.search([from].into_iter(), true);
        while search.next_end(effort)?.is_some_and(|(end, _)| end != to) {}
        let last = search.visits[search.next - 1].before;
        let mut edges: Vec<EdgeId> =
            std::iter::successors(last, |&(visit, _)| search.visits[visit].before)
                .map(|step| step.1)
                .collect();
        edges.reverse();
        Ok(edges)
    }
}

impl WalkSearch<'_> {
    /// An end that has not been given yet, and a start that leads there.
    pub(super) fn next_end(
        &mut self,
        effort: &mut Effort,
    ) -> Result<Option<(NodeId, NodeId)>, Halt> {
        self.next_end_among(|_| true, effort)
    }

    fn next_end_among(
        &mut self,
        may_enter: impl Fn(NodeId) -> bool,
        effort: &mut Effort,
    ) -> Result<Option<(NodeId, NodeId)>, Halt> {
        let walks = self.walks;
        while let Some(&visit) = self.visits.get(self.next) {
            effort.spend(4 + walks.adjacency.around(visit.node).len())?;
            let length = visit.length + 1;
            if walks.most.is_none_or(|most| length <= most) {
                for (node, edge) in walks.steps(visit.node, self.is_forward) {
                    if may_enter(node) && self.seen.insert((node, length.min(walks.least))) {
                        self.visits.push(Visit {
                            node,
                            length,
                            start: visit.start,
                            before: Some((self.next, edge)),
                        });
                    }
                }
            }
            self.next += 1;
            if visit.length >= walks.least {
                return Ok(Some((visit.node, visit.start)));
            }
        }
        Ok(None)
    }
}
