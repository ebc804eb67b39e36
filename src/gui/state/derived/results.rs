//! The patterns of one search, finished or not.

use std::cell::RefCell;
use std::sync::{Arc, OnceLock};

use super::SearchInput;
use crate::graph::Model;
use crate::gui::jobs::Same;
use crate::insight::Counting;
use crate::insight::Highlight;
use crate::matching::PatternSet;
use crate::mining::{Found, Measure, Progress, Summary};
use crate::wording::grouped;
use crate::workspace::{SavedResults, Settings};

/// Why results may not be those of the models that are open.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(in crate::gui) enum Doubt {
    Outdated,
    /// They were saved without a record of what they were mined from.
    Unverified,
}

impl Doubt {
    /// For an export.
    pub(in crate::gui) fn caveat(self) -> &'static str {
        match self {
            Self::Outdated => "Outdated: the models or weights have changed since the search.",
            Self::Unverified => "Unverified: the models may have changed since the search.",
        }
    }

    /// For the window.
    pub(in crate::gui) fn advice(self) -> &'static str {
        match self {
            Self::Outdated => {
                "These results are of the models or weights as they were before. Search again to renew them."
            }
            Self::Unverified => {
                "An earlier Leitmotif saved these results, and did not record whether the files had changed since the search. Search again to be sure."
            }
        }
    }
}

pub(in crate::gui) struct Results {
    /// Tells one search from another.
    pub identity: Same<()>,
    pub input: Same<SearchInput>,
    pub settings: Settings,
    /// In the order of their arrival, so that a position stays valid.
    pub patterns: Vec<Arc<Found>>,
    /// For each pattern of a short list. The full list has none.
    pub explained: Arc<[Highlight]>,
    pub progress: Progress,
    /// `None` while the search runs, and after it failed.
    pub summary: Option<Summary>,
    /// What a workspace held, if that is in doubt. It is saved again as it is, so that the doubt stays.
    pub origin: Option<(Arc<SavedResults>, Doubt)>,
    snapshot: RefCell<Option<Same<Snapshot>>>,
}

/// The patterns so far, for workers.
pub(in crate::gui) struct Snapshot {
    pub input: Same<SearchInput>,
    pub patterns: Vec<Arc<Found>>,
    pub explained: Arc<[Highlight]>,
    set: OnceLock<PatternSet>,
}

impl Snapshot {
    /// The first call does the preparing, so call it on a worker, and not from inside rayon.
    pub(in crate::gui) fn set(&self) -> &PatternSet {
        self.set.get_or_init(|| {
            PatternSet::new(
                &self
                    .patterns
                    .iter()
                    .map(|found| &found.pattern)
                    .collect::<Vec<_>>(),
                self.input.reading(),
            )
        })
    }
}

impl Results {
    pub(in crate::gui) fn new(input: Same<SearchInput>, settings: Settings) -> Self {
        Self {
            identity: Same::new(()),
            input,
            settings,
            patterns: Vec::new(),
            explained: Arc::default(),
            progress: Progress::default(),
            summary: None,
            origin: None,
            snapshot: RefCell::default(),
        }
    }

    pub(in crate::gui) fn snapshot(&self) -> Same<Snapshot> {
        let mut latest = self.snapshot.borrow_mut();
        latest.take_if(|snapshot| snapshot.patterns.len() != self.patterns.len());
        latest
            .get_or_insert_with(|| {
                Same::new(Snapshot {
                    input: self.input.clone(),
                    patterns: self.patterns.clone(),
                    explained: self.explained.clone(),
                    set: OnceLock::new(),
                })
            })
            .clone()
    }

    pub(in crate::gui) fn measure(&self) -> Measure {
        let asked = || self.settings.measure_for(self.input.models().len());
        self.summary
            .as_ref()
            .map_or_else(asked, |summary| summary.measure)
    }

    pub(in crate::gui) fn counting(&self) -> Counting {
        Counting {
            measure: self.measure(),
            min_frequency: self.settings.min_frequency,
            is_exact: false,
        }
    }

    /// The same list, and after it the highlights that it lacks.
    pub(in crate::gui::state) fn with_highlights(&self, page: &[Highlight]) -> Self {
        let mut lacking = Vec::from_iter(page.iter().map(|own| &own.found));
        self.patterns
            .iter()
            .for_each(|found| lacking.retain(|own| own.pattern != found.pattern));
        let patterns = self
            .patterns
            .iter()
            .cloned()
            .chain(lacking.into_iter().cloned().map(Arc::new));
        Self {
            identity: self.identity.clone(),
            patterns: patterns.collect(),
            summary: self.summary.clone(),
            ..Self::new(self.input.clone(), self.settings.clone())
        }
    }

    /// The support that was searched for, once that is known.
    pub(in crate::gui) fn support(&self) -> Option<usize> {
        Some(
            self.summary
                .as_ref()
                .map_or(self.progress.support, |summary| summary.support),
        )
        .filter(|&support| support > 0)
    }

    /// What follows "patterns": "that are in 5 or more models".
    pub(in crate::gui) fn with_support(&self, support: usize) -> String {
        match self.measure() {
            Measure::Models => format!(
                "that are in {} or more {}s",
                grouped(support as u128),
                Model::noun(self.input.models())
            ),
            Measure::MinimumImage => format!(
                "whose boxes each stand for {} or more elements",
                grouped(support as u128)
            ),
        }
    }
}
