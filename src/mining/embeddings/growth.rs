//! A child's domains from its parent's embeddings, narrowed by arc consistency, and the search for it within them.

use smallvec::{SmallVec, smallvec};

use super::lists::List;
use super::projection::{DomainBounds, Embeddings, Entry, Projection};
use crate::error::Result;
use crate::graph::{ModelId, NodeId};
use crate::matching::{Domains, Halt, Host, OrbitId, Problem, Query};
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

pub(crate) fn domains_of_list(
    context: &Context<'_>,
    query: &Query,
    model: ModelId,
    list: List<'_>,
) -> Domains {
    let twins = &context.leaf_types.of_host(model).twins;
    let mut domains = Domains::empty(query, &context.index.hosts[model]);
    for slot in Slot::up_to(query.node_count()) {
        let orbit = query.orbit(slot);
        for image in list.images(slot) {
            if !domains.of(orbit).contains(image) {
                domains.insert(orbit, image);
                twins
                    .group(image)
                    .iter()
                    .for_each(|&twin| domains.insert(orbit, twin));
            }
        }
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
                from_list = domains_of_list(context, before, entry.model, list);
                &from_list
            }
        };
        let (mut domains, origins, merged) =
            inherit_domains(self.parent, before, query, host, inherited);
        let (changed, label) = self.change();
        let admits = |node: NodeId| {
            let node_type = index.node_type_of(host, node);
            label.is_none_or(|label| node_type.has(label))
                && query.loops(changed).map_or(
                    !index.induced || node_type.loops == Default::default(),
                    |rule| rule.fits(index, node_type.loops),
                )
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
            size_at_overflow: None,
            domains,
        }))
    }
}
