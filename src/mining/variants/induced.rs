//! Steps of the induced search, where a node arrives with all its edges, since one more edge can raise support.
//!
//! From a listed embedding that costs a look at each neighbour. From domains, the ways to join a node to the pattern
//! are enumerated, which can be exponential in the pattern's size.

use std::sync::Arc;

use rustc_hash::FxHashSet;
use smallvec::{SmallVec, smallvec};

use crate::error::Result;
use crate::graph::NodeId;
use crate::matching::{BundleId, Domains, Effort, Halt, Host, Index, NodeTypeId, Query};
use crate::mining::embeddings::extender::StoredNode;
use crate::mining::search::step::{Step, WholeNode};
use crate::mining::search::worker::AnalysedPattern;
use crate::pattern::{ArcCode, Slot};

type Edges = SmallVec<[(Slot, ArcCode); 4]>;

/// The steps that add a node of this type, with `bundles[i]` between pattern node `i` and it, as the new node sees them.
pub(crate) fn whole_node_steps(
    index: &Index,
    node_type: NodeTypeId,
    bundles: &[BundleId],
    mut emit: impl FnMut(Step),
) {
    let (alphabet, node_type, newest) = (
        &index.alphabet,
        &index.node_types[node_type],
        Slot::new(bundles.len()),
    );
    let links = Slot::up_to(bundles.len())
        .zip(bundles)
        .flat_map(|(slot, &bundle)| {
            index.bundles[bundle]
                .iter()
                .map(move |&arc| (slot, alphabet.reverse(arc)))
        });
    let loops = index.bundles[node_type.loops]
        .iter()
        .map(|&arc| (newest, arc))
        .filter(|_| index.induced);
    // An edge with several top labels gives a step for each.
    let mut variants: SmallVec<[Edges; 1]> = smallvec![Edges::new()];
    for (slot, arc) in links.chain(loops) {
        let with = |edges: &Edges, root| {
            let mut edges = edges.clone();
            edges.insert(
                edges.partition_point(|edge| *edge < (slot, root)),
                (slot, root),
            );
            edges
        };
        variants = variants
            .iter()
            .flat_map(|edges| {
                alphabet
                    .root_arcs(arc, slot == newest)
                    .map(move |root| with(edges, root))
            })
            .collect();
        variants.sort_unstable();
        variants.dedup();
    }
    for label in index.root_labels(node_type) {
        variants.iter().for_each(|edges| {
            emit(Step::Whole(Arc::new(WholeNode {
                label,
                edges: edges.clone(),
            })))
        });
    }
}

/// The one spelling of a step among those that differ by a swap of twins.
fn with_twins_in_order(step: Step, pattern: &AnalysedPattern) -> Step {
    let Step::Whole(node) = &step else {
        return step;
    };
    let arcs_of = |slot: Slot| {
        node.edges
            .iter()
            .filter(|edge| edge.0 == slot)
            .map(|edge| edge.1)
            .collect::<SmallVec<[ArcCode; 2]>>()
    };
    let order: SmallVec<[Slot; 16]> = pattern.symmetry.order().collect();
    let mut edges = node.edges.clone();
    for twins in order
        .chunk_by(|&a, &b| pattern.symmetry.twin(b) == Some(a))
        .filter(|twins| twins.len() > 1)
    {
        let mut lists: Vec<_> = twins.iter().map(|&twin| arcs_of(twin)).collect();
        lists.sort_unstable();
        edges.retain(|edge| !twins.contains(&edge.0));
        edges.extend(
            twins
                .iter()
                .zip(lists)
                .flat_map(|(&twin, arcs)| arcs.into_iter().map(move |arc| (twin, arc))),
        );
    }
    edges.sort_unstable();
    if edges == node.edges {
        step
    } else {
        Step::Whole(Arc::new(WholeNode {
            label: node.label,
            edges,
        }))
    }
}

/// The steps that extend one embedding of a full list, which also holds the same with its twins swapped.
pub(crate) fn whole_nodes_around<T: StoredNode>(
    index: &Index,
    host: &Host,
    pattern: &AnalysedPattern,
    embedding: &[T],
    mut emit: impl FnMut(Step),
) {
    let mut outside: SmallVec<[NodeId; 32]> = embedding
        .iter()
        .flat_map(|image| host.links(image.node()))
        .map(|link| link.node)
        .collect();
    outside.sort_unstable();
    outside.dedup();
    for node in outside
        .into_iter()
        .filter(|&node| embedding.iter().all(|image| image.node() != node))
    {
        let bundles: SmallVec<[BundleId; 8]> = embedding
            .iter()
            .map(|image| host.bundle(node, image.node()))
            .collect();
        if pattern.shape.slots().all(|slot| {
            pattern
                .symmetry
                .twin(slot)
                .is_none_or(|twin| bundles[twin.index()] >= bundles[slot.index()])
        }) {
            whole_node_steps(index, host.node_type(node), &bundles, |step| {
                emit(with_twins_in_order(step, pattern))
            });
        }
    }
}

/// Neighbours of a model node that are alike in their bundle and in the pattern nodes they can stand for.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord, Hash)]
struct Neighbours {
    bundle: BundleId,
    stand_for: SmallVec<[bool; 16]>,
    count: usize,
}

/// Every step that the domains allow, with twins in one order only.
pub(crate) fn possible_whole_nodes(
    index: &Index,
    host: &Host,
    pattern: &AnalysedPattern,
    query: &Query,
    domains: &Domains,
    effort: &mut Effort,
    mut emit: impl FnMut(Step),
) -> Result<(), Halt> {
    let mut seen = FxHashSet::default();
    for node in host.nodes() {
        let mut classes: Vec<Neighbours> = Vec::new();
        for link in host.links(node) {
            let stand_for: SmallVec<[bool; 16]> = pattern
                .shape
                .slots()
                .map(|slot| domains.of(query.orbit(slot)).contains(link.node))
                .collect();
            match classes
                .iter_mut()
                .find(|class| class.bundle == link.bundle && class.stand_for == stand_for)
            {
                Some(class) => class.count = pattern.shape.node_count().min(class.count + 1),
                None if stand_for.contains(&true) => classes.push(Neighbours {
                    bundle: link.bundle,
                    stand_for,
                    count: 1,
                }),
                None => {}
            }
        }
        classes.sort_unstable();
        if !classes.is_empty() && seen.insert((host.node_type(node), classes.clone())) {
            let mut chooser = Chooser {
                pattern,
                effort,
                order: pattern.symmetry.order().collect(),
                classes,
                bundles: vec![BundleId::EMPTY; pattern.shape.node_count()],
            };
            chooser.choose(0, &mut |bundles| {
                whole_node_steps(index, host.node_type(node), bundles, |step| {
                    emit(with_twins_in_order(step, pattern))
                })
            })?;
        }
    }
    Ok(())
}

struct Chooser<'a> {
    pattern: &'a AnalysedPattern,
    effort: &'a mut Effort,
    /// A twin comes after the one before it.
    order: Vec<Slot>,
    classes: Vec<Neighbours>,
    bundles: Vec<BundleId>,
}

impl Chooser<'_> {
    /// Joins the new node to the pattern node at `depth` in each possible way, and not at all.
    fn choose(&mut self, depth: usize, emit: &mut dyn FnMut(&[BundleId])) -> Result<(), Halt> {
        self.effort.record(self.bundles.len());
        self.effort.check()?;
        let Some(&slot) = self.order.get(depth) else {
            if self.bundles.iter().any(|&bundle| bundle != BundleId::EMPTY) {
                emit(&self.bundles);
            }
            return Ok(());
        };
        self.choose(depth + 1, emit)?;
        for class in 0..self.classes.len() {
            let Neighbours {
                bundle,
                ref stand_for,
                count,
            } = self.classes[class];
            let in_order = self
                .pattern
                .symmetry
                .twin(slot)
                .is_none_or(|twin| self.bundles[twin] >= bundle);
            if count > 0 && stand_for[slot.index()] && in_order {
                (self.bundles[slot], self.classes[class].count) = (bundle, count - 1);
                self.choose(depth + 1, emit)?;
                (self.bundles[slot], self.classes[class].count) = (BundleId::EMPTY, count);
            }
        }
        Ok(())
    }
}
