//! One pass over a pattern's models that finds every step it might take.
//!
//! A step that is frequent misses only so many models. So only that many and one more, the cheapest, are searched for
//! unknown steps (`discovery.rs`). The others are asked about the steps that are still open, and answer at the first
//! embedding that has one. When no open step can give a child, the remaining embeddings are never built.
//!
//! Listed embeddings give certainty. Domains only show what is possible, and `search/support.rs` decides that.

use super::counter::{CountedStep, ExtensionCounter};
use super::discovery::{ModelScan, has_spare_neighbours};
use super::inheritance::Parent;
use super::leaf_types::LeafTypeId;
use super::scope::Scope;
use super::table::{Evidence, Extensions};
use crate::error::Result;
use crate::matching::{Halt, RuleBook};
use crate::mining::Measure;
use crate::mining::embeddings::extender::Extender;
use crate::mining::embeddings::projection::{Embeddings, Entry, Projection};
use crate::mining::embeddings::projector::Projector;
use crate::mining::search::step::Step;
use crate::mining::search::worker::{AnalysedPattern, Context, Worker};
use crate::pattern::Slot;

/// The work of turning to a model at all.
const STEPS_PER_MODEL: usize = 30;

pub(crate) struct Scan<'a> {
    pub context: &'a Context<'a>,
    pub pattern: &'a AnalysedPattern,
    pub scope: &'a Scope,
    /// Where the scope's inherited steps come from.
    pub parent: Option<&'a Parent>,
    pub support: usize,
    pub threshold: usize,
    /// Asking whether a step matters costs more than a short list does.
    pub asks_late: bool,
}

impl Scan<'_> {
    /// The `projector` adds to the projection what the scan needs, which is all if a step is found.
    /// `matters` says whether a step would be of use if it were frequent.
    pub(crate) fn run(
        &self,
        worker: &mut Worker,
        projection: &mut Projection,
        mut projector: Option<&mut Projector<'_>>,
        mut matters: impl FnMut(&mut Worker, &Step) -> bool,
    ) -> Result<Extensions, Halt> {
        let (context, measure) = (self.context, self.context.settings.measure);
        let total = projection.entries.len() + projector.as_ref().map_or(0, |own| own.remaining());
        let searched = match () {
            () if self.scope.points.is_empty() => 0,
            () if context.index.induced => total,
            () => (total + 1).saturating_sub(self.least_models()),
        };
        self.start(&mut worker.counter, total);
        // An open row that matters.
        let mut reason: Option<u32> = None;
        for position in 0..total {
            let counter = &worker.counter;
            let is_open = |row: u32| counter.rows[row as usize].models_left >= self.least_models();
            let is_time_to_ask = !self.asks_late
                || counter.open.is_empty()
                || projector.as_ref().is_some_and(|own| own.is_next_costly());
            if position >= searched && !reason.is_some_and(is_open) && is_time_to_ask {
                reason = (0..counter.open.len()).find_map(|position| {
                    let row = worker.counter.open[position];
                    let step = worker.counter.rows[row as usize].step.clone();
                    matters(worker, &step).then_some(row)
                });
                if reason.is_none() {
                    return Ok(Extensions::default());
                }
            }
            if let Some(projector) = &mut projector {
                projector.advance(context, worker, projection)?;
            }
            let Some(entry) = projection.entries.get(position) else {
                break;
            };
            worker.counter.entry = position as u32;
            self.look_at(worker, projection, entry, position < searched)?;
        }
        Ok(worker.counter.finish(measure, self.support, self.threshold))
    }

    #[inline]
    fn least_models(&self) -> usize {
        self.context.settings.measure.choose(self.threshold, 1)
    }

    fn start(&self, counter: &mut ExtensionCounter, total: usize) {
        let types = &self.context.leaf_types.types;
        counter.start(total, self.scope.points.len() * types.len());
        for inherited in &self.scope.inherited {
            let row = counter.add_inherited_row(inherited.step.clone(), inherited.leaf_type);
            let row = &mut counter.rows[row as usize];
            (row.parent_row, row.models_left) = (Some(inherited.parent_row), inherited.models);
        }
    }

    #[inline]
    fn look_at(
        &self,
        worker: &mut Worker,
        projection: &Projection,
        entry: &Entry,
        is_searched: bool,
    ) -> Result<(), Halt> {
        let (counter, rules) = (&mut worker.counter, &mut worker.rules);
        let (effort, embeddings) = (&mut worker.matcher.effort, projection.embeddings(entry));
        let host = &self.context.index.hosts[entry.model];
        effort.check()?;
        effort.record(
            STEPS_PER_MODEL
                + match embeddings {
                    Embeddings::Listed(list) => 2 * list.size(),
                    Embeddings::Bounded(_) => {
                        host.all_links().len() * self.pattern.shape.node_count() / 4
                    }
                },
        );
        if is_searched {
            let scan = ModelScan::new(
                self.context,
                self.pattern,
                self.scope,
                entry.model,
                counter,
                rules,
            );
            scan.run(&embeddings, effort)?;
        }
        let mut kept = 0;
        for position in 0..counter.open.len() {
            let number = counter.open[position];
            let row = &mut counter.rows[number as usize];
            let was_ruled_out = row
                .parent_row
                .zip(self.parent)
                .is_some_and(|(own, parent)| {
                    !(parent.extensions.observations).may_hold(own as usize, entry.origin as usize)
                });
            if !was_ruled_out {
                if (row.parent_row.is_some() || !is_searched)
                    && let Some((evidence, hits)) = self.try_step(row, entry, &embeddings, rules)
                {
                    counter.note(number, evidence, hits);
                }
                let row = &mut counter.rows[number as usize];
                row.models_left -= usize::from(row.last_entry != counter.entry);
            }
            counter.open[kept] = number;
            kept += usize::from(counter.rows[number as usize].models_left >= self.least_models());
        }
        counter.open.truncate(kept);
        Ok(())
    }

    /// What speaks for the step in one model, and its hits there.
    #[inline]
    fn try_step(
        &self,
        row: &mut CountedStep,
        entry: &Entry,
        embeddings: &Embeddings<'_>,
        rules: &mut RuleBook,
    ) -> Option<(Evidence, usize)> {
        let (Step::Node { anchor, .. }, Some(leaf_type)) = (&row.step, row.leaf_type) else {
            return Some((self.try_inner_step(row, entry, embeddings, rules)?, 1));
        };
        match (embeddings, self.context.settings.measure) {
            (Embeddings::Listed(list), Measure::Models) => {
                let model = self.context.leaf_types.of_host(entry.model);
                (list.has_free_neighbour(model, *anchor, leaf_type)).then_some((Evidence::Sure, 1))
            }
            _ => self.count_anchors(
                (*anchor, leaf_type),
                &mut row.consumed,
                entry,
                embeddings,
                rules,
            ),
        }
    }

    #[inline(never)]
    fn count_anchors(
        &self,
        (anchor, leaf_type): (Slot, LeafTypeId),
        consumed: &mut u32,
        entry: &Entry,
        embeddings: &Embeddings<'_>,
        rules: &mut RuleBook,
    ) -> Option<(Evidence, usize)> {
        let (context, pattern) = (self.context, self.pattern);
        let model = context.leaf_types.of_host(entry.model);
        let (evidence, hits) = match embeddings {
            Embeddings::Listed(list) => {
                let extends = |own: &&[_]| model.has_free_neighbour(own, anchor, leaf_type);
                (Evidence::Sure, list.padded().filter(extends).count())
            }
            Embeddings::Bounded(bounds) => {
                let is_sure = model.has_free_neighbour(&bounds.witness, anchor, leaf_type);
                let domain = (bounds.domains).of(pattern.query(context.index, rules).orbit(anchor));
                let anchors = domain.iter().filter(|&node| {
                    let count = model.of_type(node, leaf_type).len();
                    has_spare_neighbours(context, pattern, (anchor, leaf_type), count, consumed)
                });
                let hits = anchors.take(context.settings.measure.choose(1, usize::MAX));
                let evidence = if is_sure {
                    Evidence::Sure
                } else {
                    Evidence::Possible
                };
                (evidence, hits.count())
            }
        };
        (hits > 0).then_some((evidence, hits))
    }

    /// For a step that adds no node.
    #[inline(never)]
    fn try_inner_step(
        &self,
        row: &mut CountedStep,
        entry: &Entry,
        embeddings: &Embeddings<'_>,
        rules: &mut RuleBook,
    ) -> Option<Evidence> {
        let (index, host) = (self.context.index, &self.context.index.hosts[entry.model]);
        let extender = row
            .extender
            .get_or_insert_with(|| Extender::new(&row.step, &self.pattern.shape, index, rules));
        match embeddings {
            Embeddings::Listed(list) => (list.padded())
                .any(|embedding| extender.extends(index, host, embedding))
                .then_some(Evidence::Sure),
            Embeddings::Bounded(bounds) if extender.extends(index, host, &bounds.witness) => {
                Some(Evidence::Sure)
            }
            Embeddings::Bounded(bounds) => {
                let query = self.pattern.query(index, rules);
                (extender.may_extend(index, host, query, &bounds.domains))
                    .then_some(Evidence::Possible)
            }
        }
    }
}
