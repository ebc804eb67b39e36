//! What a search reports, while it runs and at its end.

use std::cmp::{Ordering, Reverse};
use std::fmt;
use std::time::Duration;

use rayon::prelude::*;
use serde::{Deserialize, Serialize};

use super::{Measure, Note};
use crate::graph::{ModelId, NodeId};
use crate::matching::Frequency;
use crate::pattern::Pattern;
use crate::weights::Scores;

/// A frequent pattern and its figures.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Found {
    /// The pattern.
    pub pattern: Pattern,
    /// Always exact.
    pub support: usize,
    /// Occurrences over all models, unless only support was asked for.
    pub frequency: Option<Frequency>,
    /// The models that hold it, in order, if [`Options::per_model`](super::Options::per_model) is set.
    pub models: Box<[Holder]>,
    /// Boxed, since most results have none and may hold millions of patterns.
    pub(crate) extras: Option<Box<Extras>>,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Extras {
    pub signature_only: Vec<NodeId>,
    pub scores: Scores,
}

impl Extras {
    pub(crate) fn boxed(self) -> Option<Box<Self>> {
        (!self.signature_only.is_empty() || !self.scores.values.is_empty()).then(|| Box::new(self))
    }
}

/// A model that holds a pattern.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Holder {
    /// Which one.
    pub model: ModelId,
    /// Its occurrences, unless only support was asked for.
    pub frequency: Option<Frequency>,
}

impl Found {
    /// For a pattern whose figures are still to be looked up.
    pub(crate) fn uncounted(pattern: Pattern) -> Self {
        Self {
            pattern,
            support: 0,
            frequency: None,
            models: Box::default(),
            extras: None,
        }
    }

    /// In a pattern of conceptual graphs, the relations that say no more than their signatures.
    pub fn signature_only(&self) -> &[NodeId] {
        self.extras
            .as_ref()
            .map_or(&[], |extras| &extras.signature_only)
    }

    /// With weights, the score under each function.
    pub fn scores(&self) -> &[f64] {
        self.extras
            .as_ref()
            .map_or(&[], |extras| &extras.scores.values)
    }

    /// The function with the highest score, or else the one asked for, and that score.
    pub(crate) fn best_score(&self, only: Option<usize>) -> Option<(usize, f64)> {
        let scores = self.scores().iter().copied().enumerate();
        scores
            .filter(|entry| only.is_none_or(|only| only == entry.0))
            .min_by(|a, b| b.1.total_cmp(&a.1))
    }

    /// Whether the score under this function, counted from 0, reaches the support that was asked for.
    pub fn is_relevant_to(&self, function: usize) -> bool {
        self.extras
            .as_ref()
            .is_some_and(|extras| extras.scores.relevant.contains(function))
    }

    /// The order of results, for patterns of one search: by support, edges and nodes, all descending, then by a
    /// canonical code over label names.
    pub fn result_order(&self, other: &Self) -> Ordering {
        other
            .support
            .cmp(&self.support)
            .then_with(|| self.pattern.result_order(&other.pattern))
    }

    /// Puts them in [`Self::result_order`]. Sorting by that alone would follow two pointers for each comparison.
    pub(crate) fn sort(patterns: &mut [Self]) {
        let size = |found: &Self| {
            (
                found.support,
                found.pattern.edge_count() as u32,
                found.pattern.node_count() as u32,
            )
        };
        patterns.par_sort_by_cached_key(|found| Reverse(size(found)));
        (patterns.par_chunk_by_mut(|a, b| a.support == b.support && size(a) == size(b)))
            .for_each(|alike| alike.par_sort_unstable_by(|a, b| a.pattern.code_order(&b.pattern)));
    }
}

/// How a search ended. Only [`Complete`](Self::Complete) promises that no pattern is missing.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Ending {
    /// It saw everything.
    Complete,
    /// The caller stopped it.
    Stopped,
    /// It ran out of time.
    TimeLimit,
    /// It reached the memory limit.
    MemoryLimit,
    /// It found more patterns than allowed.
    PatternLimit,
}

impl fmt::Display for Ending {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Complete => "the search is complete",
            Self::Stopped => "the search was stopped",
            Self::TimeLimit => "the search reached its time limit",
            Self::MemoryLimit => "the search reached its memory limit",
            Self::PatternLimit => "the search reached its pattern limit",
        })
    }
}

/// How far a search has come.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Progress {
    /// Patterns so far.
    pub patterns: usize,
    /// An estimate from 0 to 1, which takes branches of the search as equally large.
    pub share_done: f64,
    /// The support that is being searched for.
    pub support: usize,
    /// Time since the start.
    pub elapsed: Duration,
    /// All patterns with at least this support have been found.
    pub(crate) complete_from: Option<usize>,
}

/// What [`mine_with`](super::mine_with) tells its caller.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Event {
    /// More patterns of the result, in no particular order.
    Patterns(Vec<Found>),
    /// Sent many times a second.
    Progress(Progress),
    /// Something that the user should know: a default that was chosen, a misspelt label, why nothing was found.
    Note(String),
}

/// The work that a search did.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Statistics {
    /// Extensions of a pattern that might have been frequent.
    pub candidates: u64,
    /// Candidates that were dropped because another branch reaches the same pattern.
    pub duplicates: u64,
    /// Full computations of a canonical form.
    pub canonical_forms: u64,
    /// Counted only under a limit on work.
    pub(crate) steps: u64,
}

impl std::ops::AddAssign for Statistics {
    fn add_assign(&mut self, other: Self) {
        self.candidates += other.candidates;
        self.duplicates += other.duplicates;
        self.canonical_forms += other.canonical_forms;
        self.steps += other.steps;
    }
}

/// How a search went, with the defaults that it chose.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Summary {
    /// Whether the result is complete.
    pub ending: Ending,
    /// Weighting functions were clustered, so there may be extra patterns, and scores may be too high.
    pub approximate: bool,
    /// The least support that a pattern needed.
    pub support: usize,
    /// What support counts.
    pub measure: Measure,
    /// The bound on nodes that applied.
    pub max_nodes: Option<usize>,
    /// The text of every [`Event::Note`].
    pub notes: Vec<String>,
    /// The same notes as values.
    pub(crate) typed_notes: Vec<Note>,
    /// The work done.
    pub statistics: Statistics,
    /// The time taken.
    pub elapsed: Duration,
}

impl Summary {
    /// True if no pattern is missing.
    pub fn is_complete(&self) -> bool {
        self.ending == Ending::Complete
    }

    /// The support from which on an incomplete result is whole.
    pub(crate) fn complete_from(&self) -> Option<usize> {
        self.typed_notes.iter().find_map(|note| match *note {
            Note::CompleteFrom { support, .. } => Some(support),
            _ => None,
        })
    }

    /// Why an incomplete result is so, and what else is then uncertain.
    pub(crate) fn why_incomplete(&self) -> String {
        let is_unfiltered = self.typed_notes.contains(&Note::NotAllCompared);
        let doubt = if is_unfiltered {
            ", and some patterns may be listed that a full search would drop"
        } else {
            ""
        };
        format!("{}{doubt}", self.ending)
    }
}

/// A whole result.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Outcome {
    /// In [`Found::result_order`].
    pub patterns: Vec<Found>,
    /// Whether they are all there, and more.
    pub summary: Summary,
}
