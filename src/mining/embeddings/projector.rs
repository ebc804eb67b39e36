//! A child's projection from its parent's, one model at a time, so that a scan can give up before the rest is built.
//!
//! A list is extended embedding by embedding. Where it would pass its budget, the child keeps domains and a witness.

use super::extender::{Extender, StoredNode};
use super::growth::Growth;
use super::lists::{self, List, NewNode};
use super::projection::{DomainBounds, Embeddings, Entry, Projection, Storage};
use crate::error::Result;
use crate::graph::ModelId;
use crate::matching::{Domains, Halt, Problem, Query};
use crate::mining::search::step::Step;
use crate::mining::search::worker::{AnalysedPattern, Context, Worker};
use crate::pattern::Slot;

/// Lists of up to this many embeddings keep the order of the models, which is that of memory.
const SHORT_LIST: usize = 16;

/// By position among the parent's entries, ascending: the child's bounds where a search has found it.
pub(crate) type Searched = Vec<(usize, DomainBounds)>;

pub(crate) struct Projector<'a> {
    growth: Growth<'a>,
    new_node: Option<NewNode>,
    extender: Extender,
    /// The parent's entries that are still to come.
    origins: std::vec::IntoIter<u32>,
    searched: Vec<(usize, Option<DomainBounds>)>,
}

impl<'a> Projector<'a> {
    /// `origins` are the entries of the parent that hold the child.
    pub(crate) fn new(
        context: &Context<'_>,
        worker: &mut Worker,
        growth: Growth<'a>,
        mut origins: Vec<u32>,
        searched: Searched,
    ) -> Self {
        let short = short_cost(growth.projection);
        let cost = |&origin: &u32| growth.projection.entries[origin as usize].cost().max(short);
        if !origins.is_sorted_by_key(cost) {
            origins.sort_by_key(cost);
        }
        Self {
            growth,
            new_node: new_node(context, growth),
            extender: Extender::new(
                growth.step,
                &growth.parent.shape,
                context.index,
                &mut worker.rules,
            ),
            origins: origins.into_iter(),
            searched: (searched.into_iter())
                .map(|(origin, bounds)| (origin, Some(bounds)))
                .collect(),
        }
    }

    /// How many models are still to come.
    pub(crate) fn remaining(&self) -> usize {
        self.origins.len()
    }

    #[inline]
    pub(crate) fn is_next_costly(&self) -> bool {
        let parent = self.growth.projection;
        let next = self.origins.as_slice().first();
        next.is_some_and(|&origin| parent.entries[origin as usize].cost() > short_cost(parent))
    }

    /// A projection without entries, and with room for all.
    pub(crate) fn start(&self) -> Projection {
        let parent = self.growth.projection;
        let mut projection = Projection::empty(self.growth.child.shape.node_count());
        projection.entries.reserve_exact(self.remaining());
        // Children have about as many embeddings in a model as their parents, so this is seldom outgrown.
        // Few distinct sizes let the allocator hand back memory that is still in the cache.
        let expected = parent.listed.len() * self.remaining() / parent.entries.len().max(1);
        (projection.listed).reserve((expected * 3 / 2).next_power_of_two());
        projection
    }

    /// Adds the next model, if there is one.
    #[inline]
    pub(crate) fn advance(
        &mut self,
        context: &Context<'_>,
        worker: &mut Worker,
        projection: &mut Projection,
    ) -> Result<(), Halt> {
        worker.matcher.effort.check()?;
        let Some(origin) = self.origins.next() else {
            return Ok(());
        };
        let entry = &self.growth.projection.entries[origin as usize];
        let model = entry.model;
        let storage = match self.growth.projection.embeddings(entry) {
            Embeddings::Listed(list) => self
                .extend_list(context, worker, list, model, projection)
                .or_else(|| {
                    let bounds = self.bounds(context, worker, entry, list.embeddings())?;
                    Some(Storage::Bounded(Box::new(bounds)))
                }),
            Embeddings::Bounded(known) => self
                .take_searched(origin as usize)
                .or_else(|| self.bounds(context, worker, entry, [&known.witness[..]]))
                .map(|bounds| DomainBounds {
                    size_at_overflow: known.size_at_overflow,
                    ..bounds
                })
                .map(|bounds| self.list_again(context, worker, model, bounds, projection)),
        };
        if let Some(storage) = storage {
            projection.entries.push(Entry {
                model,
                origin,
                storage,
            });
        }
        Ok(())
    }

    /// Adds all models that are still to come.
    pub(crate) fn finish(
        &mut self,
        context: &Context<'_>,
        worker: &mut Worker,
        projection: &mut Projection,
    ) -> Result<(), Halt> {
        while self.remaining() > 0 {
            self.advance(context, worker, projection)?;
        }
        Ok(())
    }

    fn take_searched(&mut self, origin: usize) -> Option<DomainBounds> {
        let position = self.searched.binary_search_by_key(&origin, |own| own.0);
        self.searched[position.ok()?].1.take()
    }

    /// `None` if the list would pass its budget.
    #[inline]
    fn extend_list(
        &self,
        context: &Context<'_>,
        worker: &mut Worker,
        list: List<'_>,
        model: ModelId,
        projection: &mut Projection,
    ) -> Option<Storage> {
        let (index, host) = (context.index, &context.index.hosts[model]);
        let (child, node_count) = (&mut projection.listed, projection.node_count);
        let start = child.len();
        let room = (context.settings.list_budget(host)).saturating_mul(lists::width(node_count));
        let limit = start.saturating_add(room.min(u32::MAX as usize / 2));
        let fits = match self.new_node {
            Some(new) => list.add_node(context.leaf_types.of_host(model), new, child, limit),
            None => list.padded().all(|padded| {
                let embedding = &padded[..list.node_count];
                self.extender.extend(index, host, embedding, |node| {
                    lists::push_grown(child, padded, list.node_count, node);
                });
                child.len() <= limit
            }),
        };
        let blocks = &child[start..];
        let written = List { blocks, node_count }.size();
        worker.matcher.effort.record(list.size() + 2 * written);
        if !fits {
            child.truncate(start);
        }
        fits.then(|| projection.listed_from(start))
    }

    /// The child's bounds, where one of the parent's known embeddings extends to it.
    #[inline(never)]
    fn bounds<'e, T: StoredNode + 'e>(
        &self,
        context: &Context<'_>,
        worker: &mut Worker,
        entry: &Entry,
        known: impl IntoIterator<Item = &'e [T]>,
    ) -> Option<DomainBounds> {
        let host = &context.index.hosts[entry.model];
        let witness = known.into_iter().find_map(|embedding| {
            let mut first = None;
            (self.extender).extend(context.index, host, embedding, |node| {
                first = first.or(Some(node));
            });
            let older = embedding.iter().map(|image| image.node());
            first.map(|node| older.chain(node).collect())
        });
        Some(DomainBounds {
            witness: witness?,
            size_at_overflow: None,
            domains: self.growth.domains(context, worker, entry)?,
        })
    }

    /// Goes back to a list where the step has left few embeddings.
    #[inline(never)]
    fn list_again(
        &self,
        context: &Context<'_>,
        worker: &mut Worker,
        model: ModelId,
        mut bounds: DomainBounds,
        projection: &mut Projection,
    ) -> Storage {
        let (index, host) = (context.index, &context.index.hosts[model]);
        let (budget, child) = (context.settings.list_budget(host), self.growth.child);
        let query = child.query(index, &mut worker.rules);
        let sizes = child
            .shape
            .slots()
            .map(|node| bounds.domains.of(query.orbit(node)).len());
        let mean_size = sizes.sum::<usize>() / query.node_count();
        let is_worth_trying = budget > 0
            && bounds
                .size_at_overflow
                .is_none_or(|size| 2 * mean_size <= size)
            && (self.growth.step.edge().is_some()
                || estimate(child, query, &bounds.domains) <= budget as f64);
        let problem = Problem {
            index,
            host,
            query,
            domains: &bounds.domains,
        };
        let steps = (budget as u64).saturating_mul(8 * query.node_count() as u64);
        let (start, mut room) = (projection.listed.len(), budget);
        let list = |embedding: &[_]| {
            if context
                .leaf_types
                .of_host(model)
                .twins
                .are_in_order(embedding)
            {
                room = room.checked_sub(1).ok_or(Halt::OverBudget)?;
                lists::push(&mut projection.listed, embedding);
            }
            Ok(())
        };
        if is_worth_trying && worker.matcher.each_embedding(problem, steps, list).is_ok() {
            return projection.listed_from(start);
        }
        if is_worth_trying {
            bounds.size_at_overflow = Some(mean_size);
        }
        projection.listed.truncate(start);
        Storage::Bounded(Box::new(bounds))
    }
}

#[inline]
fn short_cost(projection: &Projection) -> u32 {
    (SHORT_LIST * lists::width(projection.node_count)) as u32
}

fn new_node(context: &Context<'_>, growth: Growth<'_>) -> Option<NewNode> {
    let Step::Node { anchor, arc, label } = *growth.step else {
        return None;
    };
    Some(NewNode {
        anchor,
        leaf_type: context.leaf_types.leaf_type(arc, label),
    })
}

/// A guess at the number of embeddings, as if each node's images were spread evenly over its neighbour's.
fn estimate(pattern: &AnalysedPattern, query: &Query, domains: &Domains) -> f64 {
    let size = |node: Slot| domains.of(query.orbit(node)).len() as f64;
    let choices = |node: Slot| match query.links_from(node).first().filter(|link| link.to < node) {
        None => size(node),
        Some(link) => {
            let twins = std::iter::successors(pattern.symmetry.equal_sibling(node), |&twin| {
                pattern.symmetry.equal_sibling(twin)
            })
            .take(8)
            .count() as f64;
            (size(node) / size(link.to) - twins).max(twins + 1.0)
        }
    };
    pattern.shape.slots().map(choices).product()
}
