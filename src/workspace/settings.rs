//! The search as the window offers it.

use super::Drawing;
use crate::collection::{Collection, Preparation};
use crate::insight::{Counting, measure_for};
use crate::mining::{Keep, Measure, Options, Support};
use crate::weights::{Score, Weighting};

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Settings {
    /// `None` for what suits the models.
    pub support: Option<usize>,
    pub measure: Option<Measure>,
    pub min_nodes: usize,
    pub max_nodes: Option<usize>,
    pub keep: Keep,
    pub keep_general: bool,
    pub preparation: Preparation,
    pub min_frequency: u64,
    pub score: Score,
    pub relevance: f64,

    pub pattern_limit: usize,
    /// `None` for half the machine's memory.
    pub memory_limit_mb: Option<usize>,
    pub templates: Vec<Drawing>,
    pub before_hierarchy: Option<BeforeHierarchy>,
}

/// General labels multiply the patterns of each size.
const MOST_NODES_WITH_HIERARCHY: usize = 4;

/// The settings that turning general labels on replaced, for when they are turned off.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct BeforeHierarchy {
    /// Only in workspaces of 0.2.0, which set the user's support aside too.
    pub support: Option<usize>,
    pub max_nodes: Option<usize>,
    pub lowered_to: usize,
}

impl Default for Settings {
    fn default() -> Self {
        Self {
            support: None,
            measure: None,
            min_nodes: 2,
            max_nodes: Some(6),
            keep: Keep::Closed,
            keep_general: false,
            preparation: Preparation::default(),
            min_frequency: 1,
            score: Score::All,
            relevance: 0.5,

            pattern_limit: 200_000,
            memory_limit_mb: None,
            templates: Vec::new(),
            before_hierarchy: None,
        }
    }
}

impl Settings {
    pub(crate) fn options(&self, prepared: &Collection) -> Options {
        let mut options = Options {
            support: self.support.map(Support::Count),
            measure: self.measure.filter(|_| prepared.weights.is_none()),
            weighting: prepared.weights.clone().map(|weights| Weighting {
                score: self.score,
                relevance: self.relevance,
                ..Weighting::new(weights)
            }),
            min_nodes: self.min_nodes,
            // Without any bound the library would choose one along with the support.
            max_nodes: self.max_nodes.or(Some(usize::MAX)),
            conceptual: self.preparation.conceptual,
            keep_general: self.keep_general,
            templates: self.templates.iter().map(Drawing::template).collect(),
            keep: self.keep,
            min_frequency: self.min_frequency,
            per_model: true,
            pattern_limit: Some(self.pattern_limit),
            memory_limit_mb: self.memory_limit_mb,
            ..Options::default()
        };
        prepared.configure(&mut options);
        options
    }

    /// Only what bears on the highlights. They choose their own sizes, unless the user has set a bound.
    pub(crate) fn for_highlights(&self) -> Self {
        let usual = Self::default();
        let leaves_room = |most: &usize| self.templates.iter().all(|own| own.nodes.len() < *most);
        Self {
            max_nodes: self
                .max_nodes
                .filter(|_| self.max_nodes != usual.max_nodes)
                .filter(leaves_room),
            keep: Keep::All,
            pattern_limit: usual.pattern_limit,
            ..self.clone()
        }
    }

    /// For the settings that [`for_highlights`](Self::for_highlights) gives.
    pub(crate) fn highlight_options(&self, prepared: &Collection) -> Options {
        Options {
            max_nodes: self.max_nodes,
            ..self.options(prepared)
        }
    }

    pub(crate) fn measure_for(&self, model_count: usize) -> Measure {
        if self.preparation.weights.is_some() {
            Measure::MinimumImage
        } else {
            measure_for(self.measure, model_count)
        }
    }

    pub(crate) fn counting(&self, model_count: usize) -> Counting {
        Counting {
            measure: self.measure_for(model_count),
            min_frequency: self.min_frequency,
            is_exact: false,
        }
    }

    /// Turning general labels on keeps the search small. Turning them off undoes that, but for what the user has set
    /// since.
    pub(crate) fn use_hierarchy(&mut self, is_used: bool) {
        self.preparation.uses_hierarchy = is_used;
        if is_used {
            let lowered_to = self
                .max_nodes
                .unwrap_or(usize::MAX)
                .min(MOST_NODES_WITH_HIERARCHY)
                .max(self.min_nodes);
            let max_nodes = self.max_nodes.replace(lowered_to);
            self.before_hierarchy = Some(BeforeHierarchy {
                support: None,
                max_nodes,
                lowered_to,
            });
        } else if let Some(before) = self.before_hierarchy.take() {
            self.support = self.support.or(before.support);
            if self.max_nodes == Some(before.lowered_to) {
                self.max_nodes = before.max_nodes;
            }
        }
    }

    /// Drops what only made sense for the models that were open before.
    pub(crate) fn forget_collection(&mut self) {
        self.use_hierarchy(false);
        (self.support, self.measure) = (None, None);
        let Preparation {
            undirected,
            induced,
            ..
        } = self.preparation;
        self.preparation = Preparation {
            undirected,
            induced,
            ..Preparation::default()
        };
        self.templates.clear();
    }
}
