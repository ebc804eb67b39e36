//! The patterns that some thread has taken on, for searches that can reach a pattern along several paths.

use std::hash::BuildHasher;
use std::sync::{Mutex, MutexGuard, PoisonError};

use rustc_hash::{FxBuildHasher, FxHashMap};

use crate::pattern::Code;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Claim {
    First,
    Taken,
    /// Taken, and found to be infrequent.
    Rare,
}

/// In shards, so that threads seldom wait and the table never doubles all at once.
#[derive(Default)]
pub(crate) struct CodeTable([Mutex<FxHashMap<Code, Claim>>; 32]);

impl CodeTable {
    fn shard(&self, code: &Code) -> MutexGuard<'_, FxHashMap<Code, Claim>> {
        self.0[(FxBuildHasher.hash_one(code) >> 40) as usize % self.0.len()]
            .lock()
            .unwrap_or_else(PoisonError::into_inner)
    }

    pub(crate) fn claim(&self, code: &Code) -> Claim {
        let mut shard = self.shard(code);
        shard.get(code).copied().unwrap_or_else(|| {
            shard.insert(code.clone(), Claim::Taken);
            Claim::First
        })
    }

    pub(crate) fn mark_rare(&self, code: &Code) {
        if let Some(claim) = self.shard(code).get_mut(code) {
            *claim = Claim::Rare;
        }
    }
}
