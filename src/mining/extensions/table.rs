//! The extension table: the steps that may keep a pattern frequent, and the models in which each was seen.

use super::leaf_types::LeafTypeId;
use crate::bits::members;
use crate::mining::search::step::Step;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Evidence {
    /// The step extends a known embedding.
    Sure,
    /// The domains allow it.
    Possible,
}

pub(crate) struct Extension {
    pub step: Step,
    /// Set if the step adds a leaf.
    pub leaf_type: Option<LeafTypeId>,
    /// The child's support is at most this.
    pub bound: usize,
    pub has_doubts: bool,
}

/// For each row, two sets of positions in the projection's entries: those that may hold the child, and those of them
/// that are in doubt.
#[derive(Default)]
pub(crate) struct Observations {
    words_per_set: usize,
    words: Vec<u64>,
}

#[derive(Default)]
pub(crate) struct Extensions {
    pub rows: Vec<Extension>,
    pub observations: Observations,
}

impl Observations {
    /// Starts anew, for a projection with this many entries.
    pub(super) fn reset(&mut self, entries: usize) {
        self.words_per_set = entries.div_ceil(64);
        self.words.clear();
    }

    pub(super) fn add_row(&mut self) {
        (self.words).resize(self.words.len() + 2 * self.words_per_set, 0);
    }

    /// A copy of some rows.
    pub(super) fn of_rows(&self, rows: impl ExactSizeIterator<Item = usize>) -> Self {
        let length = 2 * self.words_per_set;
        let mut words = Vec::with_capacity(rows.len() * length);
        for row in rows {
            words.extend_from_slice(&self.words[row * length..][..length]);
        }
        Self { words, ..*self }
    }

    /// Where an entry's word lies in the first set of a row.
    #[inline]
    fn word(&self, row: usize, entry: usize) -> usize {
        2 * row * self.words_per_set + entry / 64
    }

    #[inline]
    fn set(&self, number: usize) -> &[u64] {
        &self.words[number * self.words_per_set..][..self.words_per_set]
    }

    #[inline]
    pub(super) fn insert(&mut self, row: usize, entry: usize, evidence: Evidence) {
        let word = self.word(row, entry);
        self.words[word] |= 1 << (entry % 64);
        if evidence == Evidence::Possible {
            self.words[word + self.words_per_set] |= 1 << (entry % 64);
        }
    }

    pub(crate) fn refute(&mut self, row: usize, entry: usize) {
        let word = self.word(row, entry);
        self.words[word] &= !(1 << (entry % 64));
        self.words[word + self.words_per_set] &= !(1 << (entry % 64));
    }

    #[inline]
    pub(crate) fn may_hold(&self, row: usize, entry: usize) -> bool {
        self.words[self.word(row, entry)] >> (entry % 64) & 1 == 1
    }

    /// The entries that may hold the child.
    pub(crate) fn entries(&self, row: usize) -> Vec<u32> {
        let mut entries = Vec::with_capacity(self.shared(row, row));
        entries.extend(members(self.set(2 * row)).map(|entry| entry as u32));
        entries
    }

    pub(crate) fn doubts(&self, row: usize) -> Vec<usize> {
        members(self.set(2 * row + 1)).collect()
    }

    /// How many entries may hold both children.
    #[inline]
    pub(crate) fn shared(&self, row: usize, other: usize) -> usize {
        let pairs = self.set(2 * row).iter().zip(self.set(2 * other));
        pairs.map(|(a, b)| (a & b).count_ones() as usize).sum()
    }
}
