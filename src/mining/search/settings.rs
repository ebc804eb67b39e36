//! The options of one pass of the search, with every default settled.

use crate::matching::{Host, Index, Locator};
use crate::mining::variants::conceptual::ConceptualSearch;
use crate::mining::variants::selection::Selection;
use crate::mining::{Keep, Measure, Options};
use crate::pattern::{Shape, Template};
use crate::weights::Scorer;

/// Listing an embedding looks at all links of its new node, so large hubs call for short lists.
const LINKS_PER_LIST: usize = 1 << 19;

#[derive(Clone)]
pub(crate) struct PassSettings<'a> {
    pub options: &'a Options,
    /// Set for conceptual graphs.
    pub conceptual: Option<&'a ConceptualSearch<'a>>,
    pub scorer: Option<&'a Scorer>,
    /// What a score must reach, where that is not the support of this pass.
    pub least_score: Option<usize>,
    pub support: usize,
    pub measure: Measure,
    pub max_nodes: usize,
    pub max_edges: usize,
    /// Patterns with fewer edges have been reported by other means.
    pub min_edges: usize,
    pub selection: Selection,
    pub counts: bool,
    /// Raise the threshold once this many patterns are known.
    pub top: Option<usize>,
    pub pattern_limit: Option<usize>,
    /// A pass that takes more steps than this ends as if it had passed its pattern limit.
    pub work_limit: Option<u64>,
}

impl<'a> PassSettings<'a> {
    pub(crate) fn new(
        options: &'a Options,
        index: &Index,
        conceptual: Option<&'a ConceptualSearch<'a>>,
        measure: Measure,
        max_nodes: Option<usize>,
    ) -> Self {
        let is_recounted = conceptual.is_some_and(|conceptual| conceptual.induced.is_some());
        Self {
            options,
            conceptual,
            scorer: None,
            least_score: None,
            support: 1,
            measure,
            max_nodes: max_nodes.unwrap_or(usize::MAX),
            max_edges: options.max_edges.unwrap_or(usize::MAX),
            min_edges: 0,
            selection: Selection::new(options, index, is_recounted),
            counts: !options.support_only,
            top: None,
            pattern_limit: options.pattern_limit,
            work_limit: options.work_limit,
        }
    }

    /// In the labels of the search.
    pub(crate) fn templates(&self) -> &'a [Template] {
        self.conceptual
            .map_or(&self.options.templates, |conceptual| &conceptual.templates)
    }

    /// Lifts the bounds that no frequent pattern can pass, since a bound rules out perfect steps.
    pub(crate) fn without_idle_bounds(mut self, largest: impl FnOnce() -> (usize, usize)) -> Self {
        if self.selection.keep != Keep::All && self.max_nodes.min(self.max_edges) < usize::MAX {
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
    pub(crate) fn recounter(&self) -> Option<&'a Locator> {
        self.conceptual?.induced.as_ref()
    }

    /// Whether reporting a pattern takes more than its support.
    pub(crate) fn needs_places(&self) -> bool {
        self.counts
            || self.options.per_model
            || self.options.min_frequency > 1
            || self.recounter().is_some()
    }

    /// Nodes and edges, as the size bounds count them.
    pub(crate) fn size(&self, shape: &Shape) -> (usize, usize) {
        self.conceptual
            .map_or((shape.node_count(), shape.edge_count()), |conceptual| {
                conceptual.size(shape)
            })
    }

    pub(crate) fn lacks_an_argument(&self, shape: &Shape) -> bool {
        self.conceptual
            .is_some_and(|conceptual| conceptual.lacks_an_argument(shape))
    }

    pub(crate) fn fits(&self, shape: &Shape) -> bool {
        let (nodes, edges) = self.size(shape);
        nodes <= self.max_nodes && edges <= self.max_edges
    }

    /// How many embeddings of one pattern in this model are worth listing.
    #[inline]
    pub(crate) fn list_budget(&self, host: &Host) -> usize {
        if host.node_count() > usize::from(u16::MAX) {
            return 0;
        }
        let wanted = 256 + host.node_count();
        let is_affordable = wanted.saturating_mul(host.most_links()) <= LINKS_PER_LIST;
        self.options.list_budget.unwrap_or_else(|| {
            if is_affordable {
                wanted
            } else {
                LINKS_PER_LIST / host.most_links()
            }
        })
    }
}
