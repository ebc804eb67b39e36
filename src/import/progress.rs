//! How far the reading has got.

use std::sync::atomic::{AtomicUsize, Ordering};

use crate::wording::{counted, grouped};

/// Counts files, from any thread. The total grows as folders and archives are listed.
#[derive(Debug, Default)]
pub(crate) struct ReadingProgress {
    done: AtomicUsize,
    total: AtomicUsize,
}

impl ReadingProgress {
    pub(super) fn expect(&self, files: usize) {
        self.total.fetch_add(files, Ordering::Relaxed);
    }

    pub(super) fn advance(&self, files: usize) {
        self.done.fetch_add(files, Ordering::Relaxed);
    }

    fn counts(&self) -> [usize; 2] {
        [&self.done, &self.total].map(|count| count.load(Ordering::Relaxed))
    }

    pub(crate) fn share(&self) -> f64 {
        let [done, total] = self.counts();
        done as f64 / total.max(1) as f64
    }

    /// "120 of 977 files".
    pub(crate) fn in_words(&self) -> String {
        let [done, total] = self.counts();
        format!("{} of {}", grouped(done as u128), counted(total, "file"))
    }
}
