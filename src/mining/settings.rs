//! The options of one pass of the search, with every default settled.

use super::grammar::Grammar;
use super::{Keep, Measure, Options};
use crate::matching::{Host, Index, Locator};
use crate::pattern::{LabelTest, Shape, Template};
use crate::weights::Scorer;

/// Listing an embedding looks at all links of its new node, so large hubs call for short lists.
const LINKS_PER_LIST: usize = 1 << 19;

#[derive(Clone)]
pub(super) struct Settings<'a> {
    pub options: &'a Options,
    /// Set for conceptual graphs.
    pub grammar: Option<&'a Grammar<'a>>,
    pub scorer: Option<&'a Scorer>,
    /// What a score must reach, where that is not the support of this pass.
    pub least_score: Option<usize>,
    pub support: usize,
    pub measure: Measure,
    pub max_nodes: usize,
    pub max_edges: usize,
    /// What the search itself drops. See [`Self::filters_afterwards`].
    pub keep: Keep,
    pub drops_general: bool,
    pub counts: bool,
    /// Raise the threshold once this many patterns are known.
    pub top: Option<usize>,
    pub pattern_limit: Option<usize>,
    /// Closed, maximal and over-general are decided by comparing the finished patterns, because one step cannot tell:
    /// a pattern may fail the options while a smaller and a larger one both pass.
    pub filters_afterwards: bool,
    /// A further label can stop a pattern from containing a template with `!a`.
    pub rechecks_templates: bool,
    /// Over-general patterns are among those left to that comparison.
    pub compares_general: bool,
}

impl<'a> Settings<'a> {
    pub(super) fn new(
        options: &'a Options,
        index: &Index,
        grammar: Option<&'a Grammar<'a>>,
        measure: Measure,
        max_nodes: Option<usize>,
    ) -> Self {
        let is_negation = |test: &LabelTest| test.negated && !test.is_any();
        let rechecks_templates =
            index.has_details() && options.templates.iter().flat_map(|template| template.tests()).any(is_negation);
        let drops_general =
            (options.reading.taxonomy.is_some() || index.alphabet.has_hierarchy()) && !options.keep_general;
        let is_recounted = grammar.is_some_and(|grammar| grammar.induced.is_some());
        let may_fail_late = options.min_frequency > 1 || options.weighting.is_some() || is_recounted;
        let compares_general = drops_general && (rechecks_templates || may_fail_late);
        let has_gaps = may_fail_late || grammar.is_some();
        let filters_afterwards = rechecks_templates || compares_general || (has_gaps && options.keep != Keep::All);
        Self {
            options,
            grammar,
            scorer: None,
            least_score: None,
            support: 1,
            measure,
            max_nodes: max_nodes.unwrap_or(usize::MAX),
            max_edges: options.max_edges.unwrap_or(usize::MAX),
            keep: if filters_afterwards { Keep::All } else { options.keep },
            drops_general: drops_general && !compares_general,
            compares_general,
            counts: !options.support_only,
            top: None,
            pattern_limit: options.pattern_limit,
            filters_afterwards,
            rechecks_templates,
        }
    }

    /// Whether patterns are told apart by a shared table of codes, rather than by the order of their steps.
    pub(super) fn uses_table(&self) -> bool {
        self.keep != Keep::All || self.options.reading.induced || !self.options.templates.is_empty()
    }

    /// In the labels of the search.
    pub(super) fn templates(&self) -> &'a [Template] {
        self.grammar.map_or(&self.options.templates, |grammar| &grammar.templates)
    }

    /// Lifts the bounds that no frequent pattern can pass, since a bound rules out perfect steps.
    pub(super) fn without_idle_bounds(mut self, largest: impl FnOnce() -> (usize, usize)) -> Self {
        if self.keep != Keep::All && self.max_nodes.min(self.max_edges) < usize::MAX {
            let (nodes, edges) = largest();
            for (bound, most) in [(&mut self.max_nodes, nodes), (&mut self.max_edges, edges)] {
                if *bound >= most {
                    *bound = usize::MAX;
                }
            }
        }
        self
    }

    /// Set if the figures that the search finds are only upper bounds.
    pub(super) fn recounter(&self) -> Option<&'a Locator> {
        self.grammar?.induced.as_ref()
    }

    /// Whether reporting a pattern takes more than its support.
    pub(super) fn needs_places(&self) -> bool {
        self.counts || self.options.per_model || self.options.min_frequency > 1 || self.recounter().is_some()
    }

    /// Nodes and edges, as the size bounds count them.
    pub(super) fn size(&self, shape: &Shape) -> (usize, usize) {
        self.grammar.map_or((shape.node_count(), shape.edge_count()), |grammar| grammar.size(shape))
    }

    pub(super) fn has_open_brick(&self, shape: &Shape) -> bool {
        self.grammar.is_some_and(|grammar| grammar.has_open_brick(shape))
    }

    pub(super) fn fits(&self, shape: &Shape) -> bool {
        let (nodes, edges) = self.size(shape);
        nodes <= self.max_nodes && edges <= self.max_edges
    }

    /// How many embeddings of one pattern in this model are worth listing.
    #[inline]
    pub(super) fn list_budget(&self, host: &Host) -> usize {
        if host.node_count() > usize::from(u16::MAX) {
            return 0;
        }
        let wanted = 256 + host.node_count();
        let is_affordable = wanted.saturating_mul(host.most_links()) <= LINKS_PER_LIST;
        self.options
            .list_budget
            .unwrap_or_else(|| if is_affordable { wanted } else { LINKS_PER_LIST / host.most_links() })
    }
}
