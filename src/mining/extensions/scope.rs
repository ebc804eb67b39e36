//! Which steps a scan looks for: one of each set that symmetry makes equal, and none that the parent ruled out.

use smallvec::SmallVec;

use super::inheritance::Parent;
use super::leaf_types::LeafTypeId;
use crate::mining::duplicates::augmentation::StepFilter;
use crate::mining::search::step::{Step, StepKinds};
use crate::mining::search::worker::{AnalysedPattern, Context};
use crate::pattern::{HalfEdge, Slot};

/// What another pattern node is to a growth point.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Partner {
    Apart,
    Linked,
}

/// A node at which the models are searched for steps.
pub(crate) struct GrowthPoint {
    pub node: Slot,
    /// How many neighbours it has in the pattern.
    pub degree: usize,
    pub wanted: StepKinds,
    /// New nodes are wanted up to this type.
    pub rarest_type: LeafTypeId,
    /// A part of the scope's partners.
    pub partners: std::ops::Range<usize>,
}

/// A step that the parent could take in enough of the child's models. At the parent's nodes there are no others.
pub(crate) struct InheritedStep {
    pub step: Step,
    pub leaf_type: Option<LeafTypeId>,
    pub parent_row: u32,
    pub models: usize,
}

#[derive(Default)]
pub(crate) struct Scope {
    pub points: SmallVec<[GrowthPoint; 4]>,
    pub inherited: SmallVec<[InheritedStep; 8]>,
    partners: SmallVec<[(Slot, Partner); 24]>,
}

/// A parent that was scanned in full, and the row of its table that made the child.
#[derive(Clone, Copy)]
pub(crate) struct Descent<'a> {
    pub parent: &'a Parent,
    pub row: usize,
    /// A frequent step lies in at least this many models.
    pub least_models: usize,
}

impl Descent<'_> {
    /// The parent's orbit. `None` for the child's new node.
    #[inline]
    fn orbit(self, node: Slot) -> Option<Slot> {
        let pattern = &self.parent.pattern;
        (node.index() < pattern.shape.node_count()).then(|| pattern.symmetry.representative(node))
    }

    /// A bit for each node at which one of these rows adds a leaf. Nodes past the 64th share theirs.
    fn anchors(self, rows: &[(usize, usize)]) -> u64 {
        rows.iter().fold(0, |bits, &(row, _)| {
            match self.parent.extensions.rows[row].step {
                Step::Node { anchor, .. } => bits | 1 << (anchor.0 % 64),
                _ => bits,
            }
        })
    }

    /// The parent's rows that enough of the child's models have, each with that number.
    fn frequent_rows(self) -> SmallVec<[(usize, usize); 16]> {
        let Parent { extensions, .. } = self.parent;
        (0..extensions.rows.len())
            .filter(|&row| extensions.rows[row].bound > 0)
            .map(|row| (row, extensions.observations.shared(row, self.row)))
            .filter(|&(_, models)| models >= self.least_models)
            .collect()
    }
}

/// The edges that can still be frequent between the parent's nodes, where that is known.
struct InheritedEdges<'a> {
    descent: Option<Descent<'a>>,
    /// The pairs of the parent's orbits that must be searched for them.
    pairs: SmallVec<[(Slot, Slot); 8]>,
}

impl<'a> InheritedEdges<'a> {
    /// Edges that are `taken_over` as they are need no search.
    fn new(
        descent: Option<Descent<'a>>,
        frequent_rows: &[(usize, usize)],
        mut taken_over: impl FnMut(HalfEdge, (usize, usize)) -> bool,
    ) -> Self {
        let descent = descent.filter(|descent| descent.parent.has_all_edges);
        let pairs_of = |&(row, models): &(usize, usize)| {
            let Step::Edge(edge) = descent?.parent.extensions.rows[row].step else {
                return None;
            };
            let (a, b) = (descent?.orbit(edge.from)?, descent?.orbit(edge.to)?);
            (!taken_over(edge, (row, models))).then_some([(a, b), (b, a)])
        };
        Self {
            descent,
            pairs: frequent_rows
                .iter()
                .filter_map(pairs_of)
                .flatten()
                .collect(),
        }
    }

    fn allows_one_at(&self, node: Slot) -> bool {
        let orbit = self.descent.and_then(|descent| descent.orbit(node));
        orbit.is_none_or(|orbit| self.pairs.iter().any(|pair| pair.0 == orbit))
    }

    fn allows(&self, from: Slot, to: Slot) -> bool {
        let pair = self
            .descent
            .and_then(|own| own.orbit(from).zip(own.orbit(to)));
        pair.is_none_or(|pair| self.pairs.contains(&pair))
    }
}

impl Scope {
    /// Every wanted step that the filter leaves open, up to symmetry.
    pub(crate) fn all(
        pattern: &AnalysedPattern,
        wanted: StepKinds,
        filter: &StepFilter,
        descent: Option<Descent<'_>>,
    ) -> Self {
        let (shape, symmetry) = (&pattern.shape, &pattern.symmetry);
        let rows = descent.map(Descent::frequent_rows).unwrap_or_default();
        let (mut scope, rarest_type) = (Self::default(), filter.rarest_type_in_reach());
        let edges = scope.inherit_edges(pattern, wanted, filter, descent, &rows);
        // Then only the new node, and those at which the parent has steps, need a look.
        let wants_only_leaves = !(wanted.details || (wanted.edges && filter.allows_any_edge()));
        let anchors = descent
            .filter(|_| wants_only_leaves)
            .map(|descent| descent.anchors(&rows));
        for node in shape
            .slots()
            .filter(|&node| symmetry.representative(node) == node)
        {
            let orbit = descent.and_then(|descent| descent.orbit(node));
            if anchors
                .zip(orbit)
                .is_some_and(|(anchors, orbit)| anchors >> (orbit.0 % 64) & 1 == 0)
            {
                continue;
            }
            // A new node that is symmetric to an old one has that one's steps.
            let origin = descent.and_then(|descent| {
                let mut alike = shape
                    .slots()
                    .filter(|&other| symmetry.representative(other) == node);
                let orbit = orbit.or_else(|| descent.orbit(alike.next()?))?;
                Some((descent.parent, orbit))
            });
            if let Some((parent, orbit)) = origin.filter(|_| wanted.nodes) {
                scope.inherit(node, parent, orbit, &rows, rarest_type);
            }
            let own = StepKinds {
                nodes: wanted.nodes && origin.is_none(),
                edges: wanted.edges && filter.allows_an_edge_at(node) && edges.allows_one_at(node),
                details: wanted.details,
            };
            if !own.any() {
                continue;
            }
            scope.add_point(pattern, node, own, rarest_type, |other, is_linked| {
                // A pair is seen from the end in the later orbit, and of several twins only the first is seen.
                let is_spare = symmetry
                    .twin(other)
                    .is_some_and(|twin| twin != node || symmetry.twin(twin).is_some());
                let may_join =
                    || own.edges && filter.allows_an_edge(node, other) && edges.allows(node, other);
                symmetry.representative(other) <= node
                    && !is_spare
                    && ((is_linked && own.details) || may_join())
            });
        }
        scope
    }

    /// Takes over the parent's edges where it can, and returns those that must be searched for.
    fn inherit_edges<'a>(
        &mut self,
        pattern: &AnalysedPattern,
        wanted: StepKinds,
        filter: &StepFilter,
        descent: Option<Descent<'a>>,
        rows: &[(usize, usize)],
    ) -> InheritedEdges<'a> {
        let symmetry = &pattern.symmetry;
        InheritedEdges::new(descent, rows, |edge, (row, models)| {
            // Where a symmetry moves an end, the parent's row stands for other pairs too, or the child's would.
            let parent = descent.map_or(symmetry, |own| &own.parent.pattern.symmetry);
            let is_fixed = |end: Slot| parent.fixes(end) && symmetry.fixes(end);
            let is_taken_over = !wanted.details && is_fixed(edge.from) && is_fixed(edge.to);
            if is_taken_over && wanted.edges && filter.allows_an_edge(edge.from, edge.to) {
                self.inherited.push(InheritedStep {
                    step: Step::Edge(edge),
                    leaf_type: None,
                    parent_row: row as u32,
                    models,
                });
            }
            is_taken_over
        })
    }

    /// Takes over for `node` the new leaves of the parent's `orbit`.
    #[inline]
    fn inherit(
        &mut self,
        node: Slot,
        parent: &Parent,
        orbit: Slot,
        rows: &[(usize, usize)],
        rarest_type: LeafTypeId,
    ) {
        for &(row, models) in rows {
            let extension = &parent.extensions.rows[row];
            if let (&Step::Node { anchor, arc, label }, Some(leaf_type)) =
                (&extension.step, extension.leaf_type)
                && anchor == orbit
                && leaf_type <= rarest_type
            {
                self.inherited.push(InheritedStep {
                    step: Step::Node {
                        anchor: node,
                        arc,
                        label,
                    },
                    leaf_type: Some(leaf_type),
                    parent_row: row as u32,
                    models,
                });
            }
        }
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.points.is_empty() && self.inherited.is_empty()
    }

    /// Whether no step in it `matters`, so that there is no need to look at the models.
    pub(crate) fn is_dead_end(
        &self,
        context: &Context<'_>,
        pattern: &AnalysedPattern,
        mut matters: impl FnMut(&Step) -> bool,
    ) -> bool {
        let leaf_types = &context.leaf_types;
        let unknown = self.points.iter().flat_map(|point| {
            (pattern.shape.labels(point.node))
                .flat_map(|label| leaf_types.types_from(label))
                .filter(|&&leaf_type| leaf_type <= point.rarest_type)
                .map(|&leaf_type| (point.node, leaf_type))
        });
        let unknown = unknown.map(|(anchor, leaf_type)| leaf_types.step(anchor, leaf_type));
        let inherited = self.inherited.iter().map(|own| own.step.clone());
        !(self.points.iter()).any(|point| point.wanted.edges || point.wanted.details)
            && !unknown.chain(inherited).any(|step| matters(&step))
    }

    /// The steps at one node, or between it and one partner, with no regard to symmetry.
    pub(crate) fn at(
        pattern: &AnalysedPattern,
        node: Slot,
        wanted: StepKinds,
        partner: Option<Slot>,
    ) -> Self {
        let mut scope = Self::default();
        scope.add_point(pattern, node, wanted, LeafTypeId::RAREST, |other, _| {
            Some(other) == partner
        });
        scope
    }

    fn add_point(
        &mut self,
        pattern: &AnalysedPattern,
        node: Slot,
        wanted: StepKinds,
        rarest_type: LeafTypeId,
        is_partner: impl Fn(Slot, bool) -> bool,
    ) {
        let (start, around) = (self.partners.len(), pattern.shape.around(node));
        if wanted.edges || wanted.details {
            for other in pattern.shape.slots().filter(|&other| other != node) {
                let is_linked = around.iter().any(|half| half.to == other);
                if is_partner(other, is_linked) {
                    self.partners.push((
                        other,
                        if is_linked {
                            Partner::Linked
                        } else {
                            Partner::Apart
                        },
                    ));
                }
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
            rarest_type,
            partners: start..self.partners.len(),
        });
    }

    #[inline]
    pub(crate) fn partners(&self, point: &GrowthPoint) -> &[(Slot, Partner)] {
        &self.partners[point.partners.clone()]
    }
}
