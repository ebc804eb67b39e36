//! The shapes and patterns with one number of edges.

use std::sync::atomic::AtomicBool;

use rustc_hash::{FxHashMap, FxHashSet};

use super::meter::Meter;
use super::shapes::GeneralShape;
use crate::matching::Halt;
use crate::mining::{Found, Statistics};
use crate::pattern::canon::{Canonizer, Symmetry};
use crate::pattern::{Alphabet, Code, Shape};

const STEPS_PER_CANONICAL_FORM: usize = 400;

/// A pattern that waits for the next level's word.
pub(super) struct Waiting {
    pub found: Found,
    pub is_hidden: AtomicBool,
}

#[derive(Default)]
pub(super) struct Level {
    /// Those that have a frequent pattern.
    pub shapes: FxHashMap<Code, GeneralShape>,
    pub patterns: FxHashMap<Code, Waiting>,
    /// A hash of each pattern's set of models, with its support.
    pub model_sets: FxHashSet<(u64, usize)>,
    pub statistics: Statistics,
}

impl Level {
    pub(super) fn merged(mut self, mut other: Self) -> Self {
        if self.patterns.len() < other.patterns.len() {
            std::mem::swap(&mut self, &mut other);
        }
        self.shapes.extend(other.shapes);
        // Where an edge loses its direction, a pattern comes from several shapes.
        self.patterns.extend(other.patterns);
        self.model_sets.extend(other.model_sets);
        self.statistics += other.statistics;
        self
    }
}

/// One thread's part of a level.
pub(super) struct LevelShare<'a> {
    pub canonizer: Canonizer,
    pub meter: Meter<'a>,
    pub level: Level,
}

impl LevelShare<'_> {
    pub(super) fn analyse(
        &mut self,
        shape: &Shape,
        alphabet: &Alphabet,
    ) -> Result<(Symmetry, Code), Halt> {
        self.level.statistics.canonical_forms += 1;
        self.meter.spend(STEPS_PER_CANONICAL_FORM)?;
        let symmetry = self.canonizer.of_shape(shape);
        let code = Code::new(shape, &symmetry, alphabet);
        Ok((symmetry, code))
    }
}
