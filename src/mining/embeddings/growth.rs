//! A child's embeddings from its parent's.
//!
//! A list is extended embedding by embedding, at the cost of the anchor's degree for each. Where it would pass its
//! budget, the child keeps the parent's domains, narrowed by arc consistency, and one witness.

use smallvec::{SmallVec, smallvec};

use super::extender::{Extender, StoredNode};
use super::lists::{Image, NewNode};
use super::projection::{DomainBounds, Embeddings, Entry, Projection, Storage, lister};
use crate::error::Result;
use crate::graph::{ModelId, NodeId};
use crate::matching::{Domains, Halt, Host, OrbitId, Problem, Query};
use crate::mining::Measure;
use crate::mining::extensions::step_mask::StepMask;
use crate::mining::search::step::Step;
use crate::mining::search::worker::{AnalysedPattern, Context, Worker};
use crate::pattern::{LabelCode, Slot};

/// One step from a pattern to its child.
#[derive(Clone, Copy)]
pub(crate) struct Growth<'a> {
    pub parent: &'a AnalysedPattern,
    pub projection: &'a Projection,
    pub step: &'a Step,
    pub child: &'a AnalysedPattern,
}

fn domains_of_list<T: StoredNode>(query: &Query, host: &Host, list: &[T]) -> Domains {
    let mut domains = Domains::empty(query, host);
    for embedding in list.chunks(query.node_count()) {
        Slot::up_to(embedding.len())
            .for_each(|slot| domains.insert(query.orbit(slot), embedding[slot].node()));
    }
    domains
}

/// The parent's domains for the child's orbits. Also gives each orbit's origin, and whether any has several.
fn inherit_domains(
    parent: &AnalysedPattern,
    before: &Query,
    query: &Query,
    host: &Host,
    inherited: &Domains,
) -> (Domains, SmallVec<[Option<OrbitId>; 16]>, bool) {
    let mut domains = Domains::empty(query, host);
    let mut origins: SmallVec<[_; 16]> = smallvec![None; query.node_count()];
    let mut merged = false;
    for node in parent.shape.slots() {
        let (orbit, old_orbit) = (query.orbit(node), before.orbit(node));
        match origins[orbit.index()].replace(old_orbit) {
            None => domains.set(orbit, inherited.of(old_orbit)),
            Some(other) if other != old_orbit => {
                domains.intersect(orbit, inherited.of(old_orbit));
                merged = true;
            }
            Some(_) => {}
        }
    }
    (domains, origins, merged)
}

impl Growth<'_> {
    /// The child's domains in one model, from the parent's. `None` if they show that it does not occur.
    pub(crate) fn domains(
        &self,
        context: &Context<'_>,
        worker: &mut Worker,
        entry: &Entry,
    ) -> Option<Domains> {
        let (index, host) = (context.index, &context.index.hosts[entry.model]);
        let (before, query) = (
            self.parent.query(index, &mut worker.rules),
            self.child.query(index, &mut worker.rules),
        );
        let from_list;
        let inherited = match self.projection.embeddings(entry) {
            Embeddings::Bounded(bounds) => &bounds.domains,
            Embeddings::Listed(list) => {
                from_list = domains_of_list(before, host, list);
                &from_list
            }
        };
        let (mut domains, origins, merged) =
            inherit_domains(self.parent, before, query, host, inherited);
        let (changed, label) = self.change();
        let admits = |node: NodeId| {
            let kind = index.kind_of(host, node);
            label.is_none_or(|label| kind.has(label))
                && query
                    .loops(changed)
                    .map_or(!index.induced || kind.loops == Default::default(), |rule| {
                        rule.fits(index, kind.loops)
                    })
        };
        let orbit = query.orbit(changed);
        if origins[orbit.index()].is_some() {
            domains.retain(orbit, |_, node| admits(node));
        } else if let Some(anchor) = query.links_from(changed).first().map(|link| link.to) {
            let rule = &query.links_from(anchor).last()?.rule;
            for link in inherited
                .of(before.orbit(anchor))
                .iter()
                .flat_map(|node| host.links(node))
            {
                if rule.fits(index, link.bundle) && admits(link.node) {
                    domains.insert(orbit, link.node);
                }
            }
        }
        let nearby = query
            .links_from(changed)
            .iter()
            .map(|link| link.to)
            .chain([changed]);
        worker
            .matcher
            .narrow(
                query,
                index,
                host,
                &mut domains,
                nearby.chain(query.representatives().filter(|_| merged)),
            )
            .then_some(domains)
    }

    /// The node that the step touches, and the label that it must now have.
    fn change(&self) -> (Slot, Option<LabelCode>) {
        let newest = Slot::new(self.child.shape.node_count() - 1);
        match *self.step {
            Step::Node { label, .. } => (newest, Some(label)),
            Step::Whole(ref node) => (newest, Some(node.label)),
            Step::Label { node, label } => (node, Some(label)),
            Step::Edge(edge) | Step::Refine { edge, .. } => (edge.from, None),
        }
    }

    /// Searches for the child in a model where the scan could not tell.
    pub(crate) fn search(
        &self,
        context: &Context<'_>,
        worker: &mut Worker,
        entry: &Entry,
    ) -> Result<Option<DomainBounds>, Halt> {
        let Some(domains) = self.domains(context, worker, entry) else {
            return Ok(None);
        };
        let query = self.child.query(context.index, &mut worker.rules);
        let witness = worker.matcher.find(Problem {
            index: context.index,
            host: &context.index.hosts[entry.model],
            query,
            domains: &domains,
        })?;
        Ok(witness.map(|witness| DomainBounds {
            witness: witness.to_vec(),
            domains,
        }))
    }

    /// The child's projection onto the given entries of the parent, which all hold it.
    /// `searched` has the bounds for those where a search showed that, in the same order.
    pub(crate) fn project(
        &self,
        context: &Context<'_>,
        worker: &mut Worker,
        entries: impl Iterator<Item = usize>,
        searched: Vec<(usize, DomainBounds)>,
    ) -> Result<Projection, Halt> {
        let leaf_type = self.new_node(context);
        let extender = Extender::new(
            self.step,
            &self.child.shape,
            context.index,
            &mut worker.rules,
        );
        let mut projection = Projection {
            entries: Vec::with_capacity(entries.size_hint().1.unwrap_or(0)),
            listed: Vec::new(),
        };
        // Children have about as many embeddings in a model as their parents, so this is seldom outgrown.
        // Few distinct sizes let the allocator hand back memory that is still in the cache.
        projection.listed.reserve(
            (self.projection.listed.len() * projection.entries.capacity()
                / self.projection.entries.len()
                * 3
                / 2)
            .next_power_of_two(),
        );
        let mut searched = searched.into_iter().peekable();
        for position in entries {
            worker.matcher.effort.check()?;
            let entry = &self.projection.entries[position];
            let bounds = match (
                searched.next_if(|found| found.0 == position),
                self.projection.embeddings(entry),
            ) {
                (Some((_, bounds)), _) => Some(bounds),
                (None, Embeddings::Bounded(bounds)) => {
                    self.bounds(context, worker, entry, &extender, &bounds.witness)
                }
                (None, Embeddings::Listed(list)) => {
                    if !self.extend_list(
                        context,
                        worker,
                        (&extender, leaf_type),
                        list,
                        entry.model,
                        &mut projection,
                    ) {
                        let bounds = self.bounds(context, worker, entry, &extender, list);
                        projection.entries.extend(bounds.map(|bounds| Entry {
                            model: entry.model,
                            storage: Storage::Bounded(Box::new(bounds)),
                        }));
                    }
                    continue;
                }
            };
            if let Some(bounds) = bounds.filter(|bounds| {
                !self.list_again(context, worker, entry.model, bounds, &mut projection)
            }) {
                projection.entries.push(Entry {
                    model: entry.model,
                    storage: Storage::Bounded(Box::new(bounds)),
                });
            }
        }
        Ok(projection)
    }

    fn new_node(&self, context: &Context<'_>) -> Option<NewNode> {
        let Step::Node { anchor, arc, label } = *self.step else {
            return None;
        };
        // Minimum image reads every image off one node of an orbit, and labels can tell dead ends apart later.
        let may_drop_mirrors = !context.has_details && context.settings.measure == Measure::Models;
        let twin = self
            .child
            .symmetry
            .twin(Slot::new(self.parent.shape.node_count()))
            .filter(|_| may_drop_mirrors);
        Some(NewNode {
            anchor,
            leaf_type: context.leaf_types.leaf_type(arc, label),
            twin,
        })
    }

    /// False if the list would pass its budget.
    fn extend_list(
        &self,
        context: &Context<'_>,
        worker: &mut Worker,
        (extender, leaf_type): (&Extender, Option<NewNode>),
        list: &[Image],
        model: ModelId,
        projection: &mut Projection,
    ) -> bool {
        let mut lister = lister(context, model, &mut worker.slot_of);
        let leaf_type = leaf_type.map(|new_node| NewNode {
            twin: new_node.twin.filter(|_| lister.host.is_simple()),
            ..new_node
        });
        let start = projection.listed.len();
        let limit = start.saturating_add(
            context
                .settings
                .list_budget(lister.host)
                .saturating_mul(self.child.shape.node_count())
                .min(u32::MAX as usize),
        );
        for embedding in list.chunks(self.parent.shape.node_count()) {
            match leaf_type {
                Some(new_node) => lister.add_node(embedding, new_node, &mut projection.listed),
                None if self.cannot_join(embedding) => {}
                None => lister.extend(embedding, extender, &mut projection.listed),
            }
            if projection.listed.len() > limit {
                worker
                    .matcher
                    .effort
                    .record(2 * (projection.listed.len() - start));
                projection.listed.truncate(start);
                return false;
            }
        }
        worker
            .matcher
            .effort
            .record(list.len() + 2 * (projection.listed.len() - start));
        projection.close_list(model, start);
        true
    }

    /// Whether the step adds an edge that the masks of this embedding rule out.
    #[inline]
    fn cannot_join(&self, embedding: &[Image]) -> bool {
        let Step::Edge(edge) = *self.step else {
            return false;
        };
        !edge.is_loop()
            && !(embedding[edge.from].mask() & embedding[edge.to].mask()).meets(StepMask::INSIDE)
    }

    /// The child's bounds, where one of the parent's known embeddings extends to it.
    fn bounds<T: StoredNode>(
        &self,
        context: &Context<'_>,
        worker: &mut Worker,
        entry: &Entry,
        extender: &Extender,
        known: &[T],
    ) -> Option<DomainBounds> {
        let witness = known
            .chunks_exact(self.parent.shape.node_count())
            .find_map(|embedding| {
                let mut first = None;
                extender.extend(
                    context.index,
                    &context.index.hosts[entry.model],
                    embedding,
                    |node| first = first.or(Some(node)),
                );
                first.map(|node| {
                    embedding
                        .iter()
                        .map(|older| older.node())
                        .chain(node)
                        .collect()
                })
            });
        Some(DomainBounds {
            witness: witness?,
            domains: self.domains(context, worker, entry)?,
        })
    }

    /// Goes back to a list where the step may have left few embeddings. False if there are still too many.
    fn list_again(
        &self,
        context: &Context<'_>,
        worker: &mut Worker,
        model: ModelId,
        bounds: &DomainBounds,
        projection: &mut Projection,
    ) -> bool {
        let (index, host) = (context.index, &context.index.hosts[model]);
        let (budget, query) = (
            context.settings.list_budget(host),
            self.child.query(index, &mut worker.rules),
        );
        if budget == 0
            || (self.step.edge().is_none()
                && estimate(self.child, query, &bounds.domains) > budget as f64)
        {
            return false;
        }
        let (node_count, mut found) = (query.node_count(), Vec::new());
        let steps = (budget as u64).saturating_mul(8 * node_count as u64);
        let outcome = worker.matcher.each_embedding(
            Problem {
                index,
                host,
                query,
                domains: &bounds.domains,
            },
            steps,
            |embedding| {
                found.extend_from_slice(embedding);
                if found.len() <= budget.saturating_mul(node_count) {
                    Ok(())
                } else {
                    Err(Halt::OverBudget)
                }
            },
        );
        if outcome.is_ok() {
            let (start, mut lister) = (
                projection.listed.len(),
                lister(context, model, &mut worker.slot_of),
            );
            found
                .chunks(node_count)
                .for_each(|embedding| lister.push(embedding, &mut projection.listed));
            projection.close_list(model, start);
        }
        outcome.is_ok()
    }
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
