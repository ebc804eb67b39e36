//! The extension table: the steps that may keep a pattern frequent, and the models in which each was seen.

use std::ops::Range;

use crate::mining::search::step::Step;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Evidence {
    /// The step extends a known embedding, or a search found the child.
    #[default]
    Sure,
    /// The domains allow it.
    Possible,
    Refuted,
}

#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Observation {
    /// A position in the projection's entries.
    pub entry: u32,
    pub evidence: Evidence,
}

pub(crate) struct Extension {
    pub step: Step,
    /// A part of [`Extensions::observations`], in the order of the entries.
    pub observations: Range<usize>,
    /// The child's support is at most this.
    pub bound: usize,
    pub has_doubts: bool,
}

#[derive(Default)]
pub(crate) struct Extensions {
    pub rows: Vec<Extension>,
    pub observations: Vec<Observation>,
}

impl Extensions {
    /// The entries that may hold the child.
    pub(crate) fn entries(&self, row: usize) -> impl Iterator<Item = usize> {
        self.observations[self.rows[row].observations.clone()]
            .iter()
            .filter(|observation| observation.evidence != Evidence::Refuted)
            .map(|observation| observation.entry as usize)
    }
}
