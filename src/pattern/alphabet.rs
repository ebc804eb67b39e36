//! The labels of one search, numbered densely in the order of their names.

use rustc_hash::FxHashMap;
use smallvec::SmallVec;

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

    #[inline]
    pub(crate) fn with_label(self, label: LabelCode) -> Self {
        Self((label.0 * 2) | (self.0 & 1))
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
}

impl Alphabet {
    /// The given labels and their ancestors.
    pub(crate) fn new(
        labels: impl IntoIterator<Item = Label>,
        taxonomy: &Taxonomy,
        kind: GraphKind,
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
        Self {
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
        have.is_incoming() == want.is_incoming() && self.is_a(have.label(), want.label())
    }

    /// The most general arcs that `arc` serves.
    pub(crate) fn root_arcs(&self, arc: ArcCode) -> impl Iterator<Item = ArcCode> {
        self.lineage(arc.label())
            .iter()
            .filter(|&&label| self.is_root(label))
            .map(move |&label| arc.with_label(label))
    }

    /// The same edge, seen from its other end.
    #[inline]
    pub(crate) fn reverse(&self, arc: ArcCode) -> ArcCode {
        ArcCode(arc.0 ^ u32::from(self.is_directed()))
    }
}
