//! The questions that can be asked of a template with conditions.

use fixedbitset::FixedBitSet;

use super::adjacency::ModelScope;
use super::candidates::{Candidates, CompiledTemplate};
use super::search::{ConditionSearch, Visitor};
use super::symmetry::TemplateSymmetry;
use crate::graph::{EdgeId, NodeId};
use crate::matching::{Effort, Frequency, Halt};
use crate::pattern::{Alphabet, Slot, Template};

pub(in crate::matching) struct ConditionQuery<'a> {
    compiled: CompiledTemplate<'a>,
    symmetry: TemplateSymmetry,
}

/// The query in one model where it may occur.
pub(in crate::matching) struct ModelQuery<'a> {
    query: &'a ConditionQuery<'a>,
    scope: ModelScope<'a>,
    candidates: Candidates<'a>,
}

impl<'a> ConditionQuery<'a> {
    pub(in crate::matching) fn new(template: &'a Template, alphabet: &Alphabet) -> Self {
        Self {
            compiled: CompiledTemplate::new(template),
            symmetry: TemplateSymmetry::new(template, alphabet),
        }
    }

    pub(in crate::matching) fn in_model(
        &'a self,
        scope: ModelScope<'a>,
        effort: &mut Effort,
    ) -> Result<Option<ModelQuery<'a>>, Halt> {
        let candidates = Candidates::new(&self.compiled, scope, effort)?;
        Ok(candidates.map(|candidates| ModelQuery {
            query: self,
            scope,
            candidates,
        }))
    }
}

impl ModelQuery<'_> {
    fn template(&self) -> &Template {
        self.query.compiled.template
    }

    fn search(&self, pinned: &[Slot]) -> ConditionSearch<'_> {
        let mut search =
            ConditionSearch::new(&self.query.compiled, &self.candidates, self.scope, pinned);
        search.is_induced = self.scope.index.induced;
        search
    }

    pub(in crate::matching) fn each_occurrence(
        &self,
        effort: &mut Effort,
        visit: &mut Visitor<'_>,
    ) -> Result<(), Halt> {
        self.search(&[])
            .each_occurrence(&self.query.symmetry, effort, visit)
    }

    /// Whether there are `decisive` many is always settled. Beyond that, counting ends after `budget` steps.
    pub(in crate::matching) fn count(
        &self,
        decisive: u128,
        budget: u64,
        effort: &mut Effort,
    ) -> Result<Frequency, Halt> {
        let mut count_up_to = |enough: u128, budget: u64| {
            let mut total = 0;
            effort.allow(budget);
            let outcome = self.each_occurrence(effort, &mut |_, _| {
                total += 1;
                if total < enough {
                    Ok(())
                } else {
                    Err(Halt::Satisfied)
                }
            });
            effort.allow(Effort::UNLIMITED);
            match outcome {
                Ok(()) => Ok(Frequency::exactly(total)),
                Err(Halt::Stopped) => Err(Halt::Stopped),
                Err(_) => Ok(Frequency::at_least(total)),
            }
        };
        let first = count_up_to(u128::MAX, budget)?;
        if first.is_exact() || first.count() >= decisive {
            Ok(first)
        } else {
            count_up_to(decisive, Effort::UNLIMITED)
        }
    }

    pub(in crate::matching) fn covers(
        &self,
        node: NodeId,
        effort: &mut Effort,
    ) -> Result<bool, Halt> {
        for slot in self.template().slots() {
            if self
                .search(&[slot])
                .find(&[node], effort, &mut |_, _| Ok(()))?
            {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// For each template node, the nodes that it lies on in some embedding.
    pub(in crate::matching) fn images(
        &self,
        effort: &mut Effort,
    ) -> Result<Vec<Vec<NodeId>>, Halt> {
        let mut images = vec![
            FixedBitSet::with_capacity(self.scope.host.node_count());
            self.template().nodes.len()
        ];
        for slot in self.template().slots() {
            let mut search = self.search(&[slot]);
            for node in self.candidates.domains[slot].ones() {
                if !images[slot].contains(node) {
                    search.find(&[NodeId::new(node)], effort, &mut |nodes, _| {
                        images
                            .iter_mut()
                            .zip(nodes)
                            .for_each(|(own, node)| own.insert(node.index()));
                        Ok(())
                    })?;
                }
            }
            if images[slot].is_clear() {
                break;
            }
        }
        Ok(images
            .iter()
            .map(|own| own.ones().map(NodeId::new).collect())
            .collect())
    }

    /// The edges that a template edge lies on in some embedding, as far as `is_wanted` asks for them.
    pub(in crate::matching) fn edge_images(
        &self,
        at: usize,
        effort: &mut Effort,
        mut is_wanted: impl FnMut(EdgeId, &[EdgeId]) -> bool,
    ) -> Result<Vec<EdgeId>, Halt> {
        let (wanted, mut found) = (&self.template().edges[at], Vec::new());
        let pinned =
            &[wanted.source, wanted.target][..if wanted.source == wanted.target { 1 } else { 2 }];
        let mut search = self.search(pinned);
        for source in self.candidates.domains[wanted.source]
            .ones()
            .map(NodeId::new)
        {
            for own in self.scope.adjacency.around(source) {
                let may_join = (own.other == source) == (pinned.len() == 1)
                    || self
                        .query
                        .compiled
                        .may_coincide(wanted.source, wanted.target);
                if may_join
                    && (pinned.len() == 2 || own.other == source)
                    && self.candidates.fits(at, source, true, own)
                    && is_wanted(own.edge, &found)
                {
                    search.pinned_edge = Some((at, own.edge));
                    let is_there = search.find(
                        &[source, own.other][..pinned.len()],
                        effort,
                        &mut |_, _| Ok(()),
                    )?;
                    found.extend(is_there.then_some(own.edge));
                }
            }
        }
        Ok(found)
    }

    /// For each path, the edges of a shortest walk between the images of its ends.
    pub(in crate::matching) fn routes(
        &self,
        nodes: &[NodeId],
        effort: &mut Effort,
    ) -> Result<Vec<Vec<EdgeId>>, Halt> {
        let paths = self
            .template()
            .conditions
            .paths
            .iter()
            .zip(&self.candidates.walks);
        paths
            .map(|(path, walks)| walks.route(nodes[path.source], nodes[path.target], effort))
            .collect()
    }
}
