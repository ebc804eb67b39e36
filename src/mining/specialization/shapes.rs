//! General shapes: patterns whose labels are the names of label groups. Their nodes and edges are called sites.

use fixedbitset::FixedBitSet;
use smallvec::SmallVec;

use super::label_groups::{GeneralArc, LabelGroup, LabelGroups};
use crate::mining::search::settings::PassSettings;
use crate::mining::search::step::Step;
use crate::pattern::{Alphabet, HalfEdge, LabelCode, Shape, Slot};

/// A row's classes must fit 128 bits.
pub(super) const MOST_SITES: usize = 16;
const MOST_SYMMETRIES: usize = 5040;

/// For each site, the one that it goes to.
pub(super) type Permutation = SmallVec<[u8; MOST_SITES]>;

/// Its sites are the nodes in order, and then the edges.
pub(super) struct GeneralShape {
    pub shape: Shape,
    pub edges: Vec<HalfEdge>,
    /// It lies in no other models.
    pub models: FixedBitSet,
}

impl GeneralShape {
    pub(super) fn new(shape: Shape, models: FixedBitSet) -> Self {
        let halves = shape.halves().iter().copied();
        Self {
            edges: halves.filter(|half| half.from <= half.to).collect(),
            shape,
            models,
        }
    }

    pub(super) fn site_count(&self) -> usize {
        self.shape.node_count() + self.edges.len()
    }

    pub(super) fn label_group_name(&self, node: Slot) -> LabelCode {
        self.shape.all_labels()[node].1
    }

    /// By site.
    pub(super) fn label_groups<'a>(&self, label_groups: &'a LabelGroups) -> Vec<&'a LabelGroup> {
        let of_nodes = self
            .shape
            .slots()
            .map(|node| &label_groups.of_nodes[&self.label_group_name(node)]);
        let of_edges = self
            .edges
            .iter()
            .map(|edge| &label_groups.of_edges[&edge.arc.label()]);
        of_nodes.chain(of_edges).collect()
    }

    pub(super) fn general_arc(&self, half: HalfEdge) -> GeneralArc {
        GeneralArc {
            arc: half.arc,
            far: (!half.is_loop()).then(|| self.label_group_name(half.to)),
        }
    }

    /// The steps within the bounds whose general arc lies in enough of its models.
    pub(super) fn steps(
        &self,
        label_groups: &LabelGroups,
        settings: &PassSettings<'_>,
    ) -> Vec<Step> {
        let mut steps = Vec::new();
        if self.edges.len() >= settings.max_edges {
            return steps;
        }
        for from in self.shape.slots() {
            let arcs = label_groups
                .arcs_from
                .get(&self.label_group_name(from))
                .into_iter()
                .flatten();
            for &(GeneralArc { arc, far }, ref models) in arcs {
                if models.intersection_count(&self.models) < settings.support {
                    continue;
                }
                let Some(label) = far else {
                    steps.push(Step::Edge(HalfEdge {
                        from,
                        to: from,
                        arc,
                    }));
                    continue;
                };
                if self.shape.node_count() < settings.max_nodes {
                    steps.push(Step::Node {
                        anchor: from,
                        arc,
                        label,
                    });
                }
                let earlier =
                    Slot::up_to(from.index()).filter(|&to| self.label_group_name(to) == label);
                steps.extend(earlier.map(|to| Step::Edge(HalfEdge { from, to, arc })));
            }
        }
        steps
    }

    /// All of its symmetries, those that only swap parallel edges too. `None` if there are too many.
    pub(super) fn symmetries(&self, alphabet: &Alphabet) -> Option<Vec<Permutation>> {
        let (mut all, mut partial) = (Vec::new(), Permutation::new());
        self.complete_symmetry(alphabet, &mut partial, &mut all)?;
        Some(all)
    }

    fn complete_symmetry(
        &self,
        alphabet: &Alphabet,
        partial: &mut Permutation,
        all: &mut Vec<Permutation>,
    ) -> Option<()> {
        if partial.len() == self.site_count() {
            all.push(partial.clone());
            return (all.len() <= MOST_SYMMETRIES).then_some(());
        }
        for target in 0..self.site_count() as u8 {
            if !partial.contains(&target) && self.may_map_next(alphabet, partial, target.into()) {
                partial.push(target);
                self.complete_symmetry(alphabet, partial, all)?;
                partial.pop();
            }
        }
        Some(())
    }

    /// Whether the first site that `partial` leaves open can go to `target`.
    fn may_map_next(&self, alphabet: &Alphabet, partial: &[u8], target: usize) -> bool {
        let (site, nodes) = (partial.len(), self.shape.node_count());
        let image =
            |node: Slot| Slot::new(partial.get(node.index()).map_or(target, |&own| own.into()));
        if site < nodes && target < nodes {
            let arcs = |from, to| self.shape.between(from, to).iter().map(|half| half.arc);
            let (node, target) = (Slot::new(site), Slot::new(target));
            self.label_group_name(node) == self.label_group_name(target)
                && Slot::up_to(site + 1)
                    .all(|other| arcs(node, other).eq(arcs(target, image(other))))
        } else if site >= nodes && target >= nodes {
            let edge = self.edges[site - nodes];
            let mapped = HalfEdge {
                from: image(edge.from),
                to: image(edge.to),
                ..edge
            };
            [mapped, mapped.reversed(alphabet)].contains(&self.edges[target - nodes])
        } else {
            false
        }
    }
}

/// The connected patterns from which one step leads to this one: it without an edge, or without a leaf.
pub(super) fn reductions<'a>(
    shape: &'a Shape,
    alphabet: &'a Alphabet,
) -> impl Iterator<Item = Shape> + 'a {
    let bridges = shape.bridges();
    shape
        .halves()
        .chunk_by(|a, b| a == b)
        .filter_map(move |equal| {
            let half = equal[0];
            let is_needed = !half.is_loop()
                && shape.between(half.from, half.to).len() == 1
                && bridges.is_bridge(half.from.index(), half.to.index());
            if is_needed {
                return (shape.around(half.from).len() == 1).then(|| shape.without_node(half.from));
            }
            (half.from <= half.to).then(|| {
                let mut rest = shape.clone();
                rest.remove_edge(half, alphabet);
                rest
            })
        })
}
