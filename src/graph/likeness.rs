//! How alike models are. A model becomes a bag of features, and an inverted index gives its overlap with many others at
//! once. Copies, the weights of highlights and the teachers of hints differ only in their features and thresholds.

use std::hash::Hash;

use rustc_hash::FxHashMap;

/// The Jaccard index of two bags, from their sizes and that of what they share.
pub(crate) fn jaccard(shared: f64, sizes: [f64; 2]) -> f64 {
    shared / (sizes[0] + sizes[1] - shared).max(1.0)
}

/// Which bags have each feature, and how much of it.
pub(crate) struct Postings<F> {
    lists: FxHashMap<F, Vec<(usize, u32)>>,
    len: usize,
}

impl<F> Default for Postings<F> {
    fn default() -> Self {
        Self {
            lists: FxHashMap::default(),
            len: 0,
        }
    }
}

impl<F: Copy + Eq + Hash> Postings<F> {
    /// Bags are numbered in the order in which they are added.
    pub(crate) fn push(&mut self, bag: impl IntoIterator<Item = (F, u32)>) {
        for (feature, amount) in bag {
            self.lists
                .entry(feature)
                .or_default()
                .push((self.len, amount));
        }
        self.len += 1;
    }

    pub(crate) fn len(&self) -> usize {
        self.len
    }

    pub(crate) fn holders(&self, feature: F) -> &[(usize, u32)] {
        self.lists.get(&feature).map_or(&[], Vec::as_slice)
    }

    /// For each listed bag, the sum of `worth` of the two amounts over the features that it shares with this one.
    /// Whole numbers add up the same in any order and on any machine.
    pub(crate) fn overlaps(
        &self,
        bag: impl IntoIterator<Item = (F, u32)>,
        worth: impl Fn(u64, u64) -> u64,
    ) -> Vec<u64> {
        let mut sums = vec![0; self.len];
        for (feature, own) in bag {
            for &(other, amount) in self.holders(feature) {
                sums[other] += worth(own.into(), amount.into());
            }
        }
        sums
    }
}
