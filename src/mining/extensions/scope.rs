//! Which steps a scan looks for: one of each set that symmetry makes equal, and none that the parent ruled out.

use smallvec::{SmallVec, smallvec};

use super::inheritance::Parent;
use super::step_mask::StepMask;
use crate::mining::duplicates::augmentation::StepFilter;
use crate::mining::search::step::{Step, StepKinds};
use crate::mining::search::worker::{AnalysedPattern, Context};
use crate::pattern::{ArcCode, Slot};

/// What another pattern node is to a growth point.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Partner {
    Apart,
    /// Apart, and only this edge to it can still be frequent.
    AwaitingOnly(ArcCode),
    Linked,
}

pub(crate) struct GrowthPoint {
    pub node: Slot,
    /// How many neighbours it has in the pattern.
    pub degree: usize,
    pub wanted: StepKinds,
    /// Those of the new nodes that are wanted.
    pub types: StepMask,
    /// A part of the scope's partners.
    pub partners: std::ops::Range<usize>,
}

#[derive(Default)]
pub(crate) struct Scope {
    pub points: SmallVec<[GrowthPoint; 16]>,
    partners: SmallVec<[(Slot, Partner); 32]>,
}

/// The steps that were frequent for the parent, by its orbits. Only these can be frequent at the child's old nodes.
struct InheritedSteps<'a> {
    parent: Option<&'a Parent>,
    knows_edges: bool,
    /// By node: the leaf types that it could still gain, and `INSIDE` if it could gain an edge.
    masks: SmallVec<[StepMask; 32]>,
    edges: SmallVec<[((Slot, Slot), ArcCode); 8]>,
}

impl<'a> InheritedSteps<'a> {
    #[inline]
    fn new(context: &Context<'_>, parent: Option<&'a Parent>) -> Self {
        let mut steps = Self {
            parent,
            knows_edges: parent.is_some_and(|parent| parent.has_all_edges),
            masks: smallvec![StepMask::NONE; parent.map_or(0, |parent| parent.pattern.shape.node_count())],
            edges: SmallVec::new(),
        };
        let Some(parent) = parent else { return steps };
        let mut allow = |node: Slot, more: StepMask| {
            steps.masks[node.index()] = steps.masks[node.index()] | more
        };
        for row in parent.extensions.rows.iter().filter(|row| row.bound > 0) {
            match row.step {
                Step::Node { anchor, arc, label } => allow(
                    anchor,
                    StepMask::of(context.leaf_types.leaf_type(arc, label)),
                ),
                Step::Edge(edge) => {
                    let [a, b] =
                        [edge.from, edge.to].map(|end| parent.pattern.symmetry.representative(end));
                    allow(a, StepMask::INSIDE);
                    allow(b, StepMask::INSIDE);
                    steps.edges.extend([
                        ((a, b), edge.arc),
                        ((b, a), context.index.alphabet.reverse(edge.arc)),
                    ]);
                }
                _ => {}
            }
        }
        steps
    }

    /// `None` for the child's new node.
    #[inline]
    fn orbit(&self, node: Slot) -> Option<Slot> {
        self.parent
            .filter(|_| node.index() < self.masks.len())
            .map(|parent| parent.pattern.symmetry.representative(node))
    }

    #[inline]
    fn at(&self, node: Slot) -> Option<StepMask> {
        self.orbit(node).map(|orbit| self.masks[orbit.index()])
    }

    /// `None` if no further edge between the two can be frequent.
    #[inline]
    fn between(&self, from: Slot, to: Slot) -> Option<Partner> {
        let Some(pair) = self
            .orbit(from)
            .zip(self.orbit(to))
            .filter(|_| self.knows_edges)
        else {
            return Some(Partner::Apart);
        };
        let mut arcs = self
            .edges
            .iter()
            .filter(|edge| edge.0 == pair)
            .map(|edge| edge.1);
        let first = arcs.next()?;
        Some(if arcs.all(|arc| arc == first) {
            Partner::AwaitingOnly(first)
        } else {
            Partner::Apart
        })
    }
}

impl Scope {
    /// Every wanted step that the filter leaves open, up to symmetry. `parent` must have been scanned for new nodes.
    pub(crate) fn all(
        context: &Context<'_>,
        pattern: &AnalysedPattern,
        wanted: StepKinds,
        filter: &StepFilter,
        parent: Option<&Parent>,
    ) -> Self {
        let (
            AnalysedPattern {
                shape, symmetry, ..
            },
            alphabet,
        ) = (pattern, &context.index.alphabet);
        let (mut scope, inherited) = (Self::default(), InheritedSteps::new(context, parent));
        for node in shape
            .slots()
            .filter(|&node| symmetry.representative(node) == node)
        {
            let still = inherited
                .at(node)
                .unwrap_or_else(|| match shape.labels(node).next() {
                    Some(label) if alphabet.is_root(label) => {
                        context.leaf_types.types_from(label) | StepMask::INSIDE
                    }
                    _ => StepMask::ALL,
                });
            let types = still & filter.types_in_reach() & !StepMask::INSIDE;
            let may_gain_edge = still.meets(StepMask::INSIDE) || !inherited.knows_edges;
            let own = StepKinds {
                nodes: wanted.nodes && (types != StepMask::NONE || context.index.induced),
                edges: wanted.edges && may_gain_edge && filter.allows_an_edge_at(node),
                details: wanted.details,
            };
            if !own.any() {
                continue;
            }
            scope.add_point(pattern, node, own, types, |other, is_linked| {
                // A pair is seen from the end in the later orbit, and of several twins only the first is seen.
                let is_spare = symmetry
                    .twin(other)
                    .is_some_and(|twin| twin != node || symmetry.twin(twin).is_some());
                if symmetry.representative(other) > node || is_spare {
                    return None;
                }
                let may_join = own.edges && filter.allows_an_edge(node, other);
                let joining = may_join.then(|| inherited.between(node, other)).flatten();
                if is_linked {
                    (joining.is_some() || own.details).then_some(Partner::Linked)
                } else {
                    joining
                }
            });
        }
        scope
    }

    /// Whether every step in it leads to another branch's child, so that there is no need to look at the models.
    pub(crate) fn is_dead_end(
        &self,
        context: &Context<'_>,
        pattern: &AnalysedPattern,
        filter: &mut StepFilter,
    ) -> bool {
        let is_simple = |point: &GrowthPoint| {
            !point.wanted.edges && !point.wanted.details && !point.types.meets(StepMask::RARE)
        };
        let mut steps = self.points.iter().flat_map(|point| {
            point
                .types
                .common_types()
                .map(|leaf_type| (point.node, leaf_type))
        });
        self.points.iter().all(is_simple)
            && !steps
                .any(|(anchor, leaf_type)| filter.tries(context, &pattern.shape, anchor, leaf_type))
    }

    /// The steps at one node, or between it and one partner, with no regard to symmetry.
    pub(crate) fn at(
        pattern: &AnalysedPattern,
        node: Slot,
        wanted: StepKinds,
        partner: Option<Slot>,
    ) -> Self {
        let mut scope = Self::default();
        scope.add_point(pattern, node, wanted, StepMask::ALL, |other, linked| {
            (Some(other) == partner).then_some(if linked {
                Partner::Linked
            } else {
                Partner::Apart
            })
        });
        scope
    }

    fn add_point(
        &mut self,
        pattern: &AnalysedPattern,
        node: Slot,
        wanted: StepKinds,
        types: StepMask,
        partner: impl Fn(Slot, bool) -> Option<Partner>,
    ) {
        let (start, around) = (self.partners.len(), pattern.shape.around(node));
        if wanted.edges || wanted.details {
            for other in pattern.shape.slots().filter(|&other| other != node) {
                self.partners.extend(
                    partner(other, around.iter().any(|half| half.to == other))
                        .map(|partner| (other, partner)),
                );
            }
        }
        let degree = around
            .chunk_by(|a, b| a.to == b.to)
            .filter(|link| !link[0].is_loop())
            .count();
        self.points.push(GrowthPoint {
            node,
            degree,
            wanted,
            types,
            partners: start..self.partners.len(),
        });
    }

    #[inline]
    pub(crate) fn partners(&self, point: &GrowthPoint) -> &[(Slot, Partner)] {
        &self.partners[point.partners.clone()]
    }
}
