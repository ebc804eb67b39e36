//! The patterns that some thread has taken on, for searches that can reach a pattern along several paths.

use std::hash::BuildHasher;
use std::sync::{Mutex, MutexGuard};

use rustc_hash::{FxBuildHasher, FxHashMap};

use crate::locks::lock;
use crate::pattern::Code;

/// What is known of a pattern that some thread has taken on.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Claim {
    Undecided,
    /// With this support.
    Frequent(usize),
    Rare,
}

/// In shards, so that threads seldom wait and the table never doubles all at once.
#[derive(Default)]
pub(crate) struct CodeTable([Mutex<FxHashMap<Code, Claim>>; 32]);

impl CodeTable {
    fn shard(&self, code: &Code) -> MutexGuard<'_, FxHashMap<Code, Claim>> {
        lock(&self.0[(FxBuildHasher.hash_one(code) >> 40) as usize % self.0.len()])
    }

    pub(crate) fn get(&self, code: &Code) -> Option<Claim> {
        self.shard(code).get(code).copied()
    }

    /// Returns the earlier claim. If there is none, the pattern is the caller's.
    pub(crate) fn claim(&self, code: &Code) -> Option<Claim> {
        let mut shard = self.shard(code);
        let earlier = shard.get(code).copied();
        if earlier.is_none() {
            shard.insert(code.clone(), Claim::Undecided);
        }
        earlier
    }

    pub(crate) fn decide(&self, code: &Code, support: Option<usize>) {
        if let Some(claim) = self.shard(code).get_mut(code) {
            *claim = support.map_or(Claim::Rare, Claim::Frequent);
        }
    }
}
