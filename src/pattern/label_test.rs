//! What a template asks of a label.

use std::fmt;

use serde::{Deserialize, Serialize};

use crate::graph::Label;

/// One word of a template: `a`, `a|b`, `!a`, or nothing at all.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
pub(crate) struct LabelTest {
    /// Sorted.
    pub labels: Vec<Label>,
    /// The test passes when none of the labels is carried, instead of one of them.
    pub negated: bool,
}

impl LabelTest {
    pub(crate) const ANY: Self = Self {
        labels: Vec::new(),
        negated: true,
    };

    pub(crate) fn new(labels: impl IntoIterator<Item = Label>, negated: bool) -> Self {
        let mut labels: Vec<Label> = labels.into_iter().collect();
        labels.sort_unstable();
        labels.dedup();
        Self { labels, negated }
    }

    pub(crate) fn is(label: Label) -> Self {
        Self {
            labels: vec![label],
            negated: false,
        }
    }

    pub(crate) fn is_any(&self) -> bool {
        *self == Self::ANY
    }

    /// The label, if the test asks for exactly one.
    pub(crate) fn fixed(&self) -> Option<Label> {
        match self.labels[..] {
            [label] if !self.negated => Some(label),
            _ => None,
        }
    }

    pub(crate) fn passes(&self, carries: impl Fn(Label) -> bool) -> bool {
        self.labels.iter().any(|&label| carries(label)) != self.negated
    }
}

impl fmt::Display for LabelTest {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let names: Vec<&str> = self.labels.iter().map(|label| label.name()).collect();
        match (self.negated, names.is_empty()) {
            (true, true) => f.write_str("any"),
            (true, false) => write!(f, "not {}", names.join(" | ")),
            (false, _) => f.write_str(&names.join(" | ")),
        }
    }
}

/// Tests that a node must all pass.
pub(crate) type NodeTest = Vec<LabelTest>;
