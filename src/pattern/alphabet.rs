//! The labels of one search, numbered densely in the order of their names.

use std::collections::BTreeSet;

use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use super::LabelTest;
use crate::graph::{Label, Taxonomy, index_type};

index_type!(
    /// A label's position in an [`Alphabet`].
    pub(crate) LabelCode
);
index_type!(
    /// An edge as one of its ends sees it: its label, and whether it comes in.
    /// Loops and undirected edges always count as going out.
    pub(crate) ArcCode
);

impl ArcCode {
    #[inline]
    pub(crate) fn outgoing(label: LabelCode) -> Self {
        Self(label.0 * 2)
    }

    #[inline]
    pub(crate) fn label(self) -> LabelCode {
        LabelCode(self.0 / 2)
    }

    #[inline]
    pub(crate) fn is_incoming(self) -> bool {
        self.0 & 1 == 1
    }
}

type Codes = SmallVec<[LabelCode; 2]>;

/// What kind of graph the labels are for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum GraphKind {
    Directed,
    Undirected,
    /// Conceptual graphs, whose relations have all their arguments. They are always directed.
    Conceptual,
    /// Patterns of conceptual graphs, in which a relation may lack arguments.
    ConceptualParts,
}

impl GraphKind {
    pub(crate) fn new(is_conceptual: bool, is_directed: bool) -> Self {
        match (is_conceptual, is_directed) {
            (true, _) => Self::Conceptual,
            (false, true) => Self::Directed,
            (false, false) => Self::Undirected,
        }
    }

    pub(crate) fn is_conceptual(self) -> bool {
        matches!(self, Self::Conceptual | Self::ConceptualParts)
    }
}

#[derive(Debug)]
pub(crate) struct Alphabet {
    labels: Vec<Label>,
    codes: FxHashMap<Label, LabelCode>,
    parents: Vec<Codes>,
    /// Each label with its ancestors, sorted.
    lineages: Vec<Codes>,
    has_hierarchy: bool,
    kind: GraphKind,
    /// The labels that were declared to have no direction, and all below them.
    either_way: BTreeSet<Label>,
    /// By label: whether its edges have a direction.
    has_direction: Vec<bool>,
}

impl Alphabet {
    /// The given labels and their ancestors.
    pub(crate) fn new(
        labels: impl IntoIterator<Item = Label>,
        taxonomy: &Taxonomy,
        kind: GraphKind,
        either_way: &[Label],
    ) -> Self {
        let labels: Vec<Label> = taxonomy.closure(labels).into_iter().collect();
        let codes: FxHashMap<Label, LabelCode> = labels
            .iter()
            .copied()
            .zip(LabelCode::up_to(labels.len()))
            .collect();
        let parents: Vec<Codes> = labels
            .iter()
            .map(|&label| {
                taxonomy
                    .parents(label)
                    .iter()
                    .map(|parent| codes[parent])
                    .collect()
            })
            .collect();
        let lineages = labels
            .iter()
            .map(|&label| {
                taxonomy
                    .closure([label])
                    .iter()
                    .map(|above| codes[above])
                    .collect()
            })
            .collect();
        let has_hierarchy = parents.iter().any(|parents| !parents.is_empty());
        let is_below = |label: &Label| {
            either_way
                .iter()
                .any(|own| taxonomy.closure([*label]).contains(own))
        };
        let below = taxonomy.pairs().map(|(child, _)| child).filter(is_below);
        // Arguments keep their order.
        let either_way: BTreeSet<Label> = either_way
            .iter()
            .copied()
            .chain(below)
            .filter(|label| label.argument_position().is_none())
            .collect();
        let has_direction =
            |label: &Label| kind != GraphKind::Undirected && !either_way.contains(label);
        Self {
            has_direction: labels.iter().map(has_direction).collect(),
            either_way,
            labels,
            codes,
            parents,
            lineages,
            has_hierarchy,
            kind,
        }
    }

    pub(crate) fn len(&self) -> usize {
        self.labels.len()
    }

    pub(crate) fn arc_count(&self) -> usize {
        self.len() * 2
    }

    pub(crate) fn has_hierarchy(&self) -> bool {
        self.has_hierarchy
    }

    pub(crate) fn kind(&self) -> GraphKind {
        self.kind
    }

    #[inline]
    pub(crate) fn is_directed(&self) -> bool {
        self.kind != GraphKind::Undirected
    }

    /// Whether edges with this label have a direction.
    #[inline]
    pub(crate) fn has_direction(&self, code: LabelCode) -> bool {
        self.has_direction[code]
    }

    pub(crate) fn has_either_way_labels(&self) -> bool {
        !self.either_way.is_empty()
    }

    pub(crate) fn goes_either_way(&self, label: Label) -> bool {
        !self.is_directed() || self.either_way.contains(&label)
    }

    /// Whether no edge that passes the test has a direction.
    pub(crate) fn ignores_direction(&self, test: &LabelTest) -> bool {
        !self.is_directed()
            || (!test.negated
                && test
                    .labels
                    .iter()
                    .all(|label| self.either_way.contains(label)))
    }

    /// Whether an edge can lose its direction as its label becomes more specific.
    pub(crate) fn has_mixed_directions(&self) -> bool {
        let is_mixed = |code: LabelCode| {
            !self.has_direction(code)
                && self
                    .parents(code)
                    .iter()
                    .any(|&parent| self.has_direction(parent))
        };
        LabelCode::up_to(self.len()).any(is_mixed)
    }

    /// The same arc with a label below its own.
    #[inline]
    pub(crate) fn refined(&self, arc: ArcCode, label: LabelCode) -> ArcCode {
        ArcCode((label.0 * 2) | (arc.0 & u32::from(self.has_direction(label))))
    }

    #[inline]
    pub(crate) fn label(&self, code: LabelCode) -> Label {
        self.labels[code]
    }

    pub(crate) fn code(&self, label: Label) -> Option<LabelCode> {
        self.codes.get(&label).copied()
    }

    pub(crate) fn parents(&self, code: LabelCode) -> &[LabelCode] {
        &self.parents[code]
    }

    pub(crate) fn is_root(&self, code: LabelCode) -> bool {
        self.parents[code].is_empty()
    }

    /// The label and its ancestors.
    pub(crate) fn lineage(&self, code: LabelCode) -> &[LabelCode] {
        &self.lineages[code]
    }

    /// Whether `code` is `general` or lies below it.
    #[inline]
    pub(crate) fn is_a(&self, code: LabelCode, general: LabelCode) -> bool {
        code == general || (self.has_hierarchy && self.lineages[code].contains(&general))
    }

    /// Whether a model's edge `have` can stand for a pattern's edge `want`.
    #[inline]
    pub(crate) fn serves(&self, have: ArcCode, want: ArcCode) -> bool {
        self.is_a(have.label(), want.label())
            && (have.is_incoming() == want.is_incoming() || !self.has_direction(have.label()))
    }

    /// The most general arcs that `arc` serves. One without a direction serves both, unless it is a loop.
    pub(crate) fn root_arcs(&self, arc: ArcCode, is_loop: bool) -> impl Iterator<Item = ArcCode> {
        let roots = self
            .lineage(arc.label())
            .iter()
            .filter(|&&label| self.is_root(label));
        roots.flat_map(move |&root| {
            let own = self.refined(arc, root);
            let is_both = !is_loop && !self.has_direction(arc.label()) && self.has_direction(root);
            [own, self.reverse(own)]
                .into_iter()
                .take(1 + usize::from(is_both))
        })
    }

    /// The same edge, seen from its other end.
    #[inline]
    pub(crate) fn reverse(&self, arc: ArcCode) -> ArcCode {
        ArcCode(arc.0 ^ u32::from(self.has_direction(arc.label())))
    }
}
