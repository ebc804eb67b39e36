//! A step that was too rare for a pattern is too rare for its children: the Apriori property, model by model.

use smallvec::SmallVec;

use super::table::Extensions;
use crate::mining::embeddings::projection::Projection;
use crate::mining::search::step::Step;
use crate::mining::search::worker::{AnalysedPattern, Context};
use crate::pattern::{Alphabet, HalfEdge, Slot};

/// A pattern whose children are being searched.
pub(crate) struct Parent {
    pub pattern: AnalysedPattern,
    pub projection: Projection,
    pub extensions: Extensions,
    /// Its scan looked for labels too.
    pub has_details: bool,
    /// And for edges between any two nodes.
    pub has_all_edges: bool,
}

impl Parent {
    /// Refutes a child's doubtful observations where this smaller pattern could not take the same step.
    pub(crate) fn refute(
        &self,
        context: &Context<'_>,
        last: &Step,
        projection: &Projection,
        child: &mut Extensions,
    ) {
        let (alphabet, earlier) = (&context.index.alphabet, &self.extensions);
        for (position, row) in child.rows.iter_mut().enumerate() {
            if !row.has_doubts || !self.has_looked_for(&row.step, last) {
                continue;
            }
            let alike: SmallVec<[usize; 4]> = (earlier.rows.iter().enumerate())
                .filter(|(_, own)| own.bound > 0 && self.is_alike(&row.step, &own.step, alphabet))
                .map(|(own, _)| own)
                .collect();
            if alike.is_empty() {
                row.bound = 0;
                continue;
            }
            for entry in child.observations.doubts(position) {
                let origin = projection.entries[entry].origin as usize;
                if !alike
                    .iter()
                    .any(|&own| earlier.observations.may_hold(own, origin))
                {
                    child.observations.refute(position, entry);
                    row.bound -= context.settings.measure.least_share_of_a_model();
                }
            }
        }
    }

    /// Whether its own table would show this step of the child that `last` made.
    fn has_looked_for(&self, step: &Step, last: &Step) -> bool {
        let is_old = |node: Slot| node.index() < self.pattern.shape.node_count();
        let ends = |edge: HalfEdge| (edge.from.min(edge.to), edge.from.max(edge.to));
        match *step {
            Step::Edge(edge) => self.has_all_edges && is_old(edge.from) && is_old(edge.to),
            Step::Label { node, .. } => {
                self.has_details
                    && is_old(node)
                    && !matches!(*last, Step::Label { node: changed, .. } if changed == node)
            }
            Step::Refine { edge, .. } => {
                self.has_details
                    && is_old(edge.from)
                    && is_old(edge.to)
                    && last.edge().map(ends) != Some(ends(edge))
            }
            // The scope has taken over the parent's new leaves.
            Step::Node { .. } | Step::Whole(_) => false,
        }
    }

    /// Whether a child's step is one of its own, up to its symmetries.
    fn is_alike(&self, step: &Step, own: &Step, alphabet: &Alphabet) -> bool {
        let orbit = |node: Slot| self.pattern.symmetry.representative(node);
        let same_edge = |a: HalfEdge, b: HalfEdge| {
            [a, a.reversed(alphabet)]
                .iter()
                .any(|a| (orbit(a.from), orbit(a.to), a.arc) == (b.from, orbit(b.to), b.arc))
        };
        match (step, own) {
            (&Step::Label { node, label }, _) => {
                *own == Step::Label {
                    node: orbit(node),
                    label,
                }
            }
            (&Step::Edge(a), &Step::Edge(b)) => same_edge(a, b),
            (
                &Step::Refine { edge: a, label },
                &Step::Refine {
                    edge: b,
                    label: other,
                },
            ) => label == other && same_edge(a, b),
            _ => false,
        }
    }
}
