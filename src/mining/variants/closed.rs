//! Perfect extensions, for closed patterns (Borgelt and Meinl, 2006; equivalent occurrence in CloseGraph): steps that
//! every larger pattern either has taken or can take at no loss of support.
//!
//! A closed pattern above P then lies above P's child too, so the search need not try P's other steps. A star with 25
//! different leaves, the same in each model, takes 25 steps instead of 2²⁵. The conditions here keep this sound with
//! cycles, size bounds and hierarchies. A test costs one pass over the embeddings.

use crate::graph::NodeId;
use crate::matching::{BundleId, Host};
use crate::mining::Measure;
use crate::mining::embeddings::extender::StoredNode;
use crate::mining::embeddings::projection::{Embeddings, Entry, Projection};
use crate::mining::extensions::discovery::consumed_neighbours;
use crate::mining::extensions::leaf_types::LeafTypeId;
use crate::mining::search::step::Step;
use crate::mining::search::worker::{AnalysedPattern, Context, Worker};
use crate::pattern::{HalfEdge, Slot};

/// Which of a pattern's steps lead to patterns worth reporting.
#[derive(Clone, Copy)]
pub(crate) enum StepsToTake {
    Every,
    /// The step in this row is perfect.
    Only(usize),
    /// A perfect detail has this rank, and details of a higher one would shut it out.
    DetailsUpTo(u64),
}

pub(crate) fn is_perfect(
    context: &Context<'_>,
    worker: &mut Worker,
    pattern: &AnalysedPattern,
    projection: &Projection,
    step: &Step,
) -> bool {
    let (index, settings) = (context.index, &context.settings);
    // A pattern at a bound cannot take the step, and may be closed without it.
    let edges_are_free = settings.max_edges == usize::MAX && context.leaf_types.edges_have_one_root;
    let mut check = PerfectionTest {
        context,
        worker,
        pattern,
        projection,
    };
    match *step {
        Step::Label { node, label } => check.every_image(node, |host, image| {
            index.node_type_of(host, image).has(label)
        }),
        Step::Refine { edge, label } => check.every_bundle(edge, |bundle| {
            // Every edge that could stand here leads down through this label and no other.
            let alphabet = &index.alphabet;
            let leads_here = |&below| {
                below == edge.arc.label()
                    || !alphabet.is_a(below, edge.arc.label())
                    || alphabet.is_a(below, label)
            };
            let mut arcs = index.bundles[bundle]
                .iter()
                .filter(|&&arc| alphabet.serves(arc, edge.arc));
            arcs.all(|arc| {
                alphabet.is_a(arc.label(), label)
                    && alphabet.lineage(arc.label()).iter().all(leads_here)
            })
        }),
        Step::Edge(edge) if edges_are_free => {
            let arcs = pattern
                .shape
                .between(edge.from, edge.to)
                .iter()
                .map(|half| half.arc)
                .chain([edge.arc]);
            let rule = check.worker.rules.rule(index, arcs).clone();
            check.every_bundle(edge, |bundle| rule.fits(index, bundle))
        }
        // Under minimum image a new node can lower support although every embedding extends.
        Step::Node { anchor, arc, label }
            if edges_are_free
                && settings.max_nodes == usize::MAX
                && settings.measure == Measure::Models =>
        {
            check.has_private_neighbour(anchor, context.leaf_types.leaf_type(arc, label))
        }
        _ => false,
    }
}

struct PerfectionTest<'a> {
    context: &'a Context<'a>,
    worker: &'a mut Worker,
    pattern: &'a AnalysedPattern,
    projection: &'a Projection,
}

impl PerfectionTest<'_> {
    /// Whether every embedding has a free neighbour with this leaf type that hangs on a bridge of the model.
    /// Only a pattern node that is this very step can lie on such a neighbour: there is no other way to it.
    fn has_private_neighbour(&mut self, anchor: Slot, leaf_type: LeafTypeId) -> bool {
        let (context, pattern, projection) = (self.context, self.pattern, self.projection);
        let (index, consumed) = (
            context.index,
            consumed_neighbours(context, pattern, anchor, leaf_type),
        );
        projection.entries.iter().all(|entry| {
            let host = &index.hosts[entry.model];
            let model = context.leaf_types.of_host(entry.model);
            let private_neighbours =
                |image: NodeId| model.private_neighbours(index, host, image, leaf_type);
            match projection.embeddings(entry) {
                Embeddings::Listed(list) => list.padded().all(|embedding| {
                    private_neighbours(embedding[anchor].node())
                        .any(|far| !StoredNode::holds(embedding, far))
                }),
                Embeddings::Bounded(_) => self.images_in(entry, anchor, |image| {
                    private_neighbours(image).count() > consumed
                }),
            }
        })
    }

    fn images_in(&mut self, entry: &Entry, node: Slot, holds: impl FnMut(NodeId) -> bool) -> bool {
        match self.projection.embeddings(entry) {
            Embeddings::Listed(list) => list.images(node).all(holds),
            Embeddings::Bounded(bounds) => bounds
                .domains
                .of(self
                    .pattern
                    .query(self.context.index, &mut self.worker.rules)
                    .orbit(node))
                .iter()
                .all(holds),
        }
    }

    fn every_image(&mut self, node: Slot, holds: impl Fn(&Host, NodeId) -> bool) -> bool {
        self.projection.entries.iter().all(|entry| {
            self.images_in(entry, node, |image| {
                holds(&self.context.index.hosts[entry.model], image)
            })
        })
    }

    /// Whether the edges between the images of the two ends always pass.
    fn every_bundle(
        &mut self,
        HalfEdge { from, to, .. }: HalfEdge,
        holds: impl Fn(BundleId) -> bool,
    ) -> bool {
        let index = self.context.index;
        if from == to {
            return self.every_image(from, |host, image| {
                holds(index.node_type_of(host, image).loops)
            });
        }
        self.projection.entries.iter().all(|entry| {
            let host = &index.hosts[entry.model];
            match self.projection.embeddings(entry) {
                Embeddings::Listed(list) => list.padded().all(|embedding| {
                    holds(host.bundle(embedding[from].node(), embedding[to].node()))
                }),
                Embeddings::Bounded(bounds) => {
                    let query = self.pattern.query(index, &mut self.worker.rules);
                    let (near, far) = (
                        bounds.domains.of(query.orbit(from)),
                        bounds.domains.of(query.orbit(to)),
                    );
                    match query.links_from(from).iter().find(|link| link.to == to) {
                        Some(own) => near.iter().flat_map(|node| host.links(node)).all(|link| {
                            !far.contains(link.node)
                                || !own.rule.fits(index, link.bundle)
                                || holds(link.bundle)
                        }),
                        None => near
                            .iter()
                            .all(|a| far.iter().all(|b| a == b || holds(host.bundle(a, b)))),
                    }
                }
            }
        })
    }
}
