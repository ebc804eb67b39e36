//! Answers without a search: an earlier complete list, or the part of one that a narrower search would give.

use std::sync::Arc;
use std::time::Instant;

use crate::gui::jobs::Same;
use crate::gui::state::{SearchInput, TickedModels};
use crate::mining::{Found, Holder, Keep, Note, Statistics, Summary};
use crate::weights::Weights;
use crate::workspace::Settings;

const MOST_LISTS: usize = 12;
/// For all lists but the latest, which is on show anyway.
const MOST_BYTES: usize = 48 << 20;

/// A search that ran to its end.
pub(super) struct EarlierSearch {
    collection: Same<TickedModels>,
    /// Their file can change while the settings stay.
    weights: Option<Arc<Weights>>,
    settings: Settings,
    patterns: Vec<Arc<Found>>,
    summary: Summary,
    bytes: usize,
}

/// The latest first.
#[derive(Default)]
pub(super) struct EarlierSearches(Vec<Arc<EarlierSearch>>);

impl EarlierSearches {
    pub(super) fn add(
        &mut self,
        input: &SearchInput,
        settings: &Settings,
        patterns: &[Arc<Found>],
        summary: &Summary,
    ) {
        let size =
            |found: &Arc<Found>| 2 * size_of::<Found>() + found.models.len() * size_of::<Holder>();
        let latest = EarlierSearch {
            collection: input.collection.clone(),
            weights: input.prepared.weights.clone(),
            settings: settings.clone(),
            patterns: patterns.to_vec(),
            summary: summary.clone(),
            bytes: patterns.iter().map(size).sum(),
        };
        let mut room = MOST_BYTES;
        self.0.retain(|own| {
            let is_kept = own.collection == latest.collection
                && own.settings != latest.settings
                && own.bytes <= room;
            room -= if is_kept { own.bytes } else { 0 };
            is_kept
        });
        self.0.insert(0, Arc::new(latest));
        self.0.truncate(MOST_LISTS);
    }

    pub(super) fn that_answers(
        &self,
        input: &SearchInput,
        settings: &Settings,
    ) -> Option<Arc<EarlierSearch>> {
        self.0
            .iter()
            .find(|own| own.answers(input, settings))
            .cloned()
    }
}

fn passes(found: &Found, settings: &Settings, earlier: &Settings) -> bool {
    let has_same_sizes =
        (settings.min_nodes, settings.max_nodes) == (earlier.min_nodes, earlier.max_nodes);
    let sizes = settings.min_nodes..=settings.max_nodes.unwrap_or(usize::MAX);
    settings.support <= Some(found.support)
        && (has_same_sizes || sizes.contains(&found.pattern.node_count()))
}

impl EarlierSearch {
    fn answers(&self, input: &SearchInput, settings: &Settings) -> bool {
        let own = &self.settings;
        let with_own_bounds = Settings {
            support: own.support,
            min_nodes: own.min_nodes,
            max_nodes: own.max_nodes,
            pattern_limit: own.pattern_limit,
            before_hierarchy: own.before_hierarchy,
            ..settings.clone()
        };
        let has_same_bounds = (settings.support, settings.min_nodes, settings.max_nodes)
            == (own.support, own.min_nodes, own.max_nodes);
        self.collection == input.collection
            && input.problem.is_none()
            && with_own_bounds == *own
            && settings.pattern_limit >= own.pattern_limit
            && self.weights == input.prepared.weights
            && (has_same_bounds || self.can_be_narrowed_to(settings))
    }

    fn can_be_narrowed_to(&self, settings: &Settings) -> bool {
        let own = &self.settings;
        // A default support depends on the sizes, and a score is no support.
        let Some(support) = settings.support.filter(|_| self.weights.is_none()) else {
            return false;
        };
        // A pattern becomes maximal when those above it are too rare, and closed when they are too large.
        let allows_support = support == self.summary.support
            || (support > self.summary.support && own.keep != Keep::Maximal);
        let [most, own_most] = [settings, own].map(|own| own.max_nodes.unwrap_or(usize::MAX));
        let allows_most = most == own_most || (most < own_most && own.keep == Keep::All);
        // The sizes of a conceptual graph count its concepts alone.
        let allows_sizes = (settings.min_nodes, most) == (own.min_nodes, own_most)
            || !self
                .patterns
                .iter()
                .take(1)
                .any(|found| found.pattern.is_conceptual());
        // Only a search can say why nothing is left.
        allows_support
            && allows_most
            && allows_sizes
            && settings.min_nodes >= own.min_nodes
            && self
                .patterns
                .iter()
                .any(|found| passes(found, settings, own))
    }

    /// What a search with these settings would give, if it [answers](Self::answers) them.
    pub(super) fn answer(&self, settings: &Settings) -> (Vec<Arc<Found>>, Summary) {
        let started = Instant::now();
        let patterns = self
            .patterns
            .iter()
            .filter(|found| passes(found, settings, &self.settings));
        let patterns = patterns.cloned().collect();
        let still_holds =
            |note: &&Note| settings.support.is_none() || !matches!(note, Note::ChoseSupport { .. });
        let typed_notes: Vec<Note> = self
            .summary
            .typed_notes
            .iter()
            .filter(still_holds)
            .cloned()
            .collect();
        let summary = Summary {
            support: settings.support.unwrap_or(self.summary.support),
            max_nodes: settings.max_nodes,
            notes: typed_notes.iter().map(Note::to_string).collect(),
            typed_notes,
            statistics: Statistics::default(),
            elapsed: started.elapsed(),
            ..self.summary
        };
        (patterns, summary)
    }
}
