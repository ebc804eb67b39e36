//! Canonical augmentation (McKay, 1998): a child is kept only if the step that made it is the one that its canonical
//! form would undo. Like grCAM, it aims at few canonical tests.
//!
//! Every pattern is thereby reached along one path: first its cycles, then the trees that hang off them, then further
//! and more specific labels. Of the leaves, the one of the most common type is undone first:
//!
//! ```text
//! rare - hub - common     is the child of   rare - hub
//!                         and never of      hub - common
//! ```
//!
//! Ranks and a few rounds of hashing reject nearly all other paths in time linear in the pattern. That leaves about
//! one canonical form for each pattern.

use std::cmp::Reverse;

use smallvec::SmallVec;

use super::tie::{Site, Tie, detail_rank};
use crate::mining::extensions::leaf_types::LeafTypeId;
use crate::mining::search::step::{Step, StepKinds};
use crate::mining::search::worker::Context;
use crate::pattern::{HalfEdge, Shape, Slot};

/// The kinds of step that can follow this one.
pub(crate) fn may_follow(last: &Step) -> StepKinds {
    StepKinds {
        nodes: !last.is_detail(),
        edges: !last.is_detail(),
        details: true,
    }
}

/// Each leaf with the leaf type that reaches it. The most common leaf type is undone first, so rare parts come early and lists stay short.
fn leaves<'a>(
    context: &'a Context<'_>,
    shape: &'a Shape,
) -> impl Iterator<Item = (LeafTypeId, Slot)> + 'a {
    let by_node = shape.halves().chunk_by(|a, b| a.from == b.from);
    by_node.filter_map(move |halves| match *halves {
        [half] if !half.is_loop() => {
            let (arc, label) = (
                context.index.alphabet.reverse(half.arc),
                shape.labels(half.from).next()?,
            );
            Some((context.leaf_types.leaf_type(arc, label), half.from))
        }
        _ => None,
    })
}

/// Rejects steps by looking at the parent alone. The default rejects no edge and no leaf type.
#[derive(Default)]
pub(crate) struct StepFilter {
    /// With their types, the most common first.
    leaves: SmallVec<[(LeafTypeId, Slot); 8]>,
    last_detail: Option<u64>,
    /// The new nodes that have been tried, each with its tie unless it was rejected.
    tried: Vec<((Slot, LeafTypeId), Option<Tie>)>,
}

impl StepFilter {
    pub(crate) fn new(context: &Context<'_>, parent: &Shape, last: &Step) -> Self {
        let mut filter = Self {
            last_detail: detail_rank(last, &context.index.alphabet),
            ..Self::default()
        };
        if may_follow(last).nodes {
            filter.leaves.extend(leaves(context, parent));
            filter.leaves.sort_unstable();
        }
        filter
    }

    pub(crate) fn allows_all_edges(&self) -> bool {
        self.leaves.is_empty()
    }

    pub(crate) fn allows_any_edge(&self) -> bool {
        self.leaves.len() <= 2
    }

    #[inline]
    pub(crate) fn allows_an_edge_at(&self, node: Slot) -> bool {
        self.allows_any_edge() && self.leaves.iter().filter(|leaf| leaf.1 != node).count() <= 1
    }

    /// Leaves are undone before edges, so a new edge must end at every one.
    pub(crate) fn allows_an_edge(&self, a: Slot, b: Slot) -> bool {
        self.leaves.iter().all(|&(_, leaf)| leaf == a || leaf == b)
    }

    /// The leaf types that the pattern or a descendant may add. A new leaf must be the best, and it replaces one at most, so
    /// the second best never gets rarer, unless an edge joins the last two.
    pub(crate) fn rarest_type_in_reach(&self) -> LeafTypeId {
        match self.leaves[..] {
            [_, (second_best, _), _, ..] => second_best,
            _ => LeafTypeId::RAREST,
        }
    }

    /// Whether the step could give a child, if it were frequent.
    pub(crate) fn tries(&mut self, context: &Context<'_>, parent: &Shape, step: &Step) -> bool {
        !matches!(step, Step::Node { .. }) || self.tie_of_leaf(context, parent, step).is_some()
    }

    /// For a step that adds a leaf: `None` if the child would undo another one first. The child is not built.
    pub(crate) fn tie_of_leaf(
        &mut self,
        context: &Context<'_>,
        parent: &Shape,
        step: &Step,
    ) -> Option<&Tie> {
        let Step::Node { anchor, arc, label } = *step else {
            return None;
        };
        let leaf_type = context.leaf_types.leaf_type(arc, label);
        let others = || self.leaves.iter().filter(|leaf| leaf.1 != anchor);
        if others().next().is_some_and(|best| best.0 < leaf_type) {
            return None;
        }
        if let Some(known) = self
            .tried
            .iter()
            .position(|own| own.0 == (anchor, leaf_type))
        {
            return self.tried[known].1.as_ref();
        }
        let newest = Slot::new(parent.node_count());
        let half = HalfEdge {
            from: anchor,
            to: newest,
            arc,
        };
        let halves = [half, half.reversed(&context.index.alphabet)];
        // A lone node becomes a leaf too.
        let lone = (parent
            .labels(anchor)
            .next()
            .filter(|_| parent.halves().is_empty()))
        .map(|own| (context.leaf_types.leaf_type(halves[1].arc, own), anchor));
        let rivals = others()
            .copied()
            .take_while(|leaf| leaf.0 == leaf_type)
            .chain(lone);
        let sites = rivals.map(|(own, leaf)| ((leaf, leaf), Reverse(own)));
        let tie = Tie::among((newest, newest), Reverse(leaf_type), sites).and_then(|tie| {
            let is_twin = |rival: &Site| {
                parent
                    .around(rival.0)
                    .first()
                    .is_some_and(|own| own.to == anchor)
            };
            match tie.rivals.iter().all(is_twin) {
                true => Some(tie),
                false => tie.by_hashing(parent, Some((label, halves))),
            }
        });
        self.tried.push(((anchor, leaf_type), tie));
        self.tried.last()?.1.as_ref()
    }

    /// Whether the step is left after a look at the parent alone.
    pub(crate) fn admits(&mut self, context: &Context<'_>, parent: &Shape, step: &Step) -> bool {
        let alphabet = &context.index.alphabet;
        match *step {
            Step::Node { .. } => self.tries(context, parent, step),
            // An edge's label always steps back to its first parent.
            Step::Refine { edge, label }
                if alphabet.parents(label).first() != Some(&edge.arc.label()) =>
            {
                false
            }
            Step::Label { .. } | Step::Refine { .. } => {
                self.last_detail <= detail_rank(step, alphabet)
            }
            Step::Edge(edge) => self.allows_an_edge(edge.from, edge.to),
            Step::Whole(_) => true,
        }
    }
}
