//! A pattern's occurrences in one model: read off its list, or counted by the matcher.

use smallvec::SmallVec;

use super::worker::{AnalysedPattern, Context, Worker};
use crate::error::Result;
use crate::matching::{Frequency, Halt, Host, Problem, Query};
use crate::mining::embeddings::extender::StoredNode;
use crate::mining::embeddings::growth::domains_of_list;
use crate::mining::embeddings::lists::{Image, List};
use crate::mining::embeddings::projection::{Embeddings, Entry, Projection};
use crate::pattern::Slot;

pub(super) struct FrequencyCounter<'a> {
    context: &'a Context<'a>,
    pattern: &'a AnalysedPattern,
    projection: &'a Projection,
    precedences: SmallVec<[(Slot, Slot); 16]>,
    symmetries: u128,
    /// Whether there are this many is always settled.
    decisive: u128,
}

impl<'a> FrequencyCounter<'a> {
    pub(super) fn new(
        context: &'a Context<'a>,
        pattern: &'a AnalysedPattern,
        projection: &'a Projection,
        decisive: u128,
    ) -> Self {
        Self {
            context,
            pattern,
            projection,
            precedences: pattern.symmetry.precedences().collect(),
            symmetries: pattern.symmetry.count(),
            decisive,
        }
    }

    pub(super) fn count(&self, worker: &mut Worker, entry: &Entry) -> Result<Frequency, Halt> {
        let (context, index) = (self.context, self.context.index);
        let from_list;
        let domains = match self.projection.embeddings(entry) {
            Embeddings::Bounded(bounds) => &bounds.domains,
            Embeddings::Listed(list) => {
                if let Some(count) = self.of_list(worker, entry, list) {
                    return Ok(Frequency::exactly(count));
                }
                let query = self.pattern.query(index, &mut worker.rules);
                from_list = domains_of_list(context, query, entry.model, list);
                &from_list
            }
        };
        let problem = Problem {
            index,
            host: &index.hosts[entry.model],
            query: self.pattern.query(index, &mut worker.rules),
            domains,
        };
        (worker.matcher).count(
            problem,
            self.decisive,
            context.settings.options.exact_frequency,
        )
    }

    /// `None` if the embeddings are too many for 128 bits, which the occurrences may not be.
    fn of_list(&self, worker: &mut Worker, entry: &Entry, list: List<'_>) -> Option<u128> {
        let (index, host) = (self.context.index, &self.context.index.hosts[entry.model]);
        let twins = &self.context.leaf_types.of_host(entry.model).twins;
        let has_choices =
            host.has_equal_edges() || (index.alphabet.has_hierarchy() && !host.is_simple());
        let query = has_choices.then(|| self.pattern.query(index, &mut worker.rules));
        let edge_choices =
            |embedding| query.map_or(1, |query| self.edge_choices(host, query, embedding));
        if twins.is_empty() {
            let is_first = |own: &&[Image]| {
                (self.precedences.iter()).all(|&(a, b)| own[a].node() < own[b].node())
            };
            return Some(
                (list.padded().filter(is_first).map(edge_choices)).fold(0, u128::saturating_add),
            );
        }
        let swaps = |embedding: &[Image]| twins.swaps(embedding.iter().map(|image| image.node()));
        let embeddings = (list.embeddings())
            .map(|embedding| swaps(embedding).saturating_mul(edge_choices(embedding)))
            .fold(0, u128::saturating_add);
        (embeddings < u128::MAX).then(|| embeddings / self.symmetries)
    }

    fn edge_choices(&self, host: &Host, query: &Query, embedding: &[Image]) -> u128 {
        let (index, slots) = (self.context.index, self.pattern.shape.slots());
        let between = (slots.clone().flat_map(|node| query.links_from(node)))
            .filter(|link| link.from < link.to)
            .map(|link| {
                (link.rule).ways(
                    index,
                    host.bundle(embedding[link.from].node(), embedding[link.to].node()),
                )
            });
        let loops = slots.filter_map(|node| {
            let rule = query.loops(node)?;
            Some(rule.ways(
                index,
                index.node_type_of(host, embedding[node].node()).loops,
            ))
        });
        (between.chain(loops).filter(|&ways| ways != 1)).fold(1, u128::saturating_mul)
    }
}
