//! What all threads of a search share, and what each keeps for itself.

use std::sync::OnceLock;

use super::settings::PassSettings;
use crate::matching::{Effort, Index, Matcher, Query, RuleBook, WorkBudget};
use crate::mining::Statistics;
use crate::mining::extensions::counter::ExtensionCounter;
use crate::mining::extensions::leaf_types::LeafTypes;
use crate::pattern::canon::{Canonizer, Symmetry};
use crate::pattern::{Alphabet, Code, Shape};
use crate::stop::Stop;

const STEPS_PER_CANONICAL_FORM: usize = 400;

pub(crate) struct Context<'a> {
    pub index: &'a Index,
    pub leaf_types: LeafTypes,
    pub settings: PassSettings<'a>,
    pub has_details: bool,
}

/// Aligned so that two threads never share a cache line.
#[repr(align(128))]
pub(crate) struct Worker {
    pub matcher: Matcher,
    pub rules: RuleBook,
    pub counter: ExtensionCounter,
    pub statistics: Statistics,
    canonizer: Canonizer,
}

impl Worker {
    pub(crate) fn new(stop: &Stop, budget: Option<WorkBudget>) -> Self {
        let mut matcher = Matcher::new(stop.clone());
        matcher.effort = Effort::within(stop.clone(), budget);
        Self {
            matcher,
            rules: RuleBook::default(),
            counter: ExtensionCounter::default(),
            statistics: Statistics::default(),
            canonizer: Canonizer::default(),
        }
    }

    pub(crate) fn analyse(&mut self, shape: Shape) -> AnalysedPattern {
        self.statistics.canonical_forms += 1;
        self.matcher.effort.record(STEPS_PER_CANONICAL_FORM);
        AnalysedPattern {
            symmetry: self.canonizer.of_shape(&shape),
            shape,
            query: OnceLock::new(),
        }
    }
}

/// A pattern under study.
pub(crate) struct AnalysedPattern {
    pub shape: Shape,
    pub symmetry: Symmetry,
    /// Not needed while the embeddings in all models are listed.
    query: OnceLock<Box<Query>>,
}

impl AnalysedPattern {
    pub(crate) fn code(&self, alphabet: &Alphabet) -> Code {
        Code::new(&self.shape, &self.symmetry, alphabet)
    }

    pub(crate) fn query(&self, index: &Index, rules: &mut RuleBook) -> &Query {
        self.query
            .get_or_init(|| Box::new(Query::of_shape(&self.shape, &self.symmetry, index, rules)))
    }
}
