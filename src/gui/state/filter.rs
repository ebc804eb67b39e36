//! Which patterns the user wants listed, and in what order.

use std::collections::BTreeSet;

use crate::graph::{Label, ModelId, NodeId};
use crate::insight::{Interest, PatternId};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(in crate::gui) enum Order {
    #[default]
    Support,
    Frequency,
    Elements,
    Relations,
    Score,
    Interest(Interest),
}

impl Order {
    pub(in crate::gui) const ALL: [(Self, &str, &str); 8] = [
        (
            Self::Support,
            "Most widespread",
            "The patterns that the most models hold come first.",
        ),
        (
            Self::Interest(Interest::Surprise),
            "Most surprising",
            "First come the patterns that are far more common than their elements and relations would make them by chance.",
        ),
        (
            Self::Interest(Interest::Compression),
            "Explains the most",
            "First come the patterns that would shorten the models most if each match became one element.",
        ),
        (
            Self::Interest(Interest::Coverage),
            "Covers the most",
            "Each next pattern covers the most elements that those before it do not.",
        ),
        (
            Self::Frequency,
            "Most matches",
            "The patterns that occur most often over all models come first.",
        ),
        (
            Self::Elements,
            "Most elements",
            "The patterns with the most elements come first.",
        ),
        (
            Self::Relations,
            "Most relations",
            "The patterns with the most relations come first.",
        ),
        (
            Self::Score,
            "Highest score",
            "The patterns with the highest score under your weights come first.",
        ),
    ];
}

#[derive(Clone, Debug, Default, PartialEq)]
pub(in crate::gui) struct Filter {
    /// Each word must be part of a label, the name or the note.
    pub text: String,
    /// All of these must be there.
    pub labels: BTreeSet<Label>,
    pub sizes: Option<(usize, usize)>,
    pub model: Option<ModelId>,
    /// Some occurrence must use this element.
    pub element: Option<(ModelId, NodeId)>,
    /// The weighting function that it must be relevant to.
    pub function: Option<usize>,
    pub starred_only: bool,
    pub hides_known: bool,
    /// Whether a family is shown as one pattern. By default it is in long lists.
    pub grouped: Option<bool>,
    /// Only the family of this pattern.
    pub family: Option<PatternId>,
    pub order: Order,
    pub reversed: bool,
}

impl Filter {
    pub(in crate::gui) fn clear(&mut self) {
        *self = Self {
            order: self.order,
            reversed: self.reversed,
            grouped: self.grouped,
            ..Self::default()
        };
    }
}

/// Which findings are listed.
#[derive(Clone, Default, PartialEq)]
pub(in crate::gui) struct FindingFilter {
    pub text: String,
    /// In the place of the open ones.
    pub shows_dismissed: bool,
}
