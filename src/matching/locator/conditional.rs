//! Looking a template with conditions up in each model.

use std::collections::BTreeSet;

use rayon::prelude::*;

use super::results::{Matches, Occurrence};
use crate::graph::{EdgeId, Label, ModelId, NodeId};
use crate::matching::conditions::{ConditionQuery, ModelQuery, ModelScope};
use crate::matching::search::COUNTING_BUDGET;
use crate::matching::{Effort, Halt, Index};
use crate::pattern::Template;
use crate::stop::Stop;

type ScopeOf<'a> = Box<dyn Fn(ModelId) -> ModelScope<'a> + Sync + 'a>;

pub(super) struct ConditionalLookup<'a> {
    template: &'a Template,
    query: ConditionQuery<'a>,
    model_count: usize,
    scope_of: ScopeOf<'a>,
}

impl<'a> ConditionalLookup<'a> {
    pub(super) fn new(template: &'a Template, index: &Index, scope_of: ScopeOf<'a>) -> Self {
        Self {
            template,
            query: ConditionQuery::new(template, &index.alphabet),
            model_count: index.hosts.len(),
            scope_of,
        }
    }

    /// `None` if the template cannot occur there, or the work was stopped.
    fn in_model<T>(
        &self,
        model: ModelId,
        effort: &mut Effort,
        work: impl FnOnce(&ModelQuery<'_>, &mut Effort) -> Result<T, Halt>,
    ) -> Option<T> {
        effort
            .check()
            .ok()
            .filter(|()| model.index() < self.model_count)?;
        effort.allow(Effort::UNLIMITED);
        work(
            &self.query.in_model((self.scope_of)(model), effort).ok()??,
            effort,
        )
        .ok()
    }

    fn in_each_model<T: Send>(
        &self,
        stop: &Stop,
        work: impl Fn(ModelId, &ModelQuery<'_>, &mut Effort) -> Result<T, Halt> + Sync,
    ) -> Vec<(ModelId, T)> {
        let in_model = |model: ModelId| {
            let result = self.in_model(model, &mut Effort::new(stop.clone()), |query, effort| {
                work(model, query, effort)
            });
            Some((model, result?))
        };
        (0..self.model_count)
            .into_par_iter()
            .map(ModelId::new)
            .filter_map(in_model)
            .collect()
    }

    pub(super) fn count(&self, least: u128, exact: bool, stop: &Stop) -> Matches {
        let budget = if exact {
            Effort::UNLIMITED
        } else {
            COUNTING_BUDGET
        };
        let mut per_model =
            self.in_each_model(stop, |_, query, effort| query.count(least, budget, effort));
        per_model.retain(|entry| entry.1.count() >= least);
        Matches {
            per_model,
            complete: !stop.is_stopped(),
        }
    }

    pub(super) fn covers(&self, model: ModelId, node: NodeId, effort: &mut Effort) -> bool {
        self.in_model(model, effort, |query, effort| query.covers(node, effort)) == Some(true)
    }

    /// Also says whether the search, or the routes of what it found, took more than `steps`.
    pub(super) fn occurrences(
        &self,
        model: ModelId,
        limit: usize,
        steps: u64,
        stop: &Stop,
    ) -> (Vec<Occurrence>, bool) {
        let mut found = Vec::new();
        if limit == 0 {
            return (found, false);
        }
        // However it ends, what was found stands.
        let ending = self.in_model(model, &mut Effort::new(stop.clone()), |query, effort| {
            let mut routing = effort.fork();
            effort.allow(steps);
            routing.allow(steps);
            Ok(query.each_occurrence(effort, &mut |nodes, edges| {
                found.push(Occurrence {
                    nodes: nodes.to_vec(),
                    edges: edges.to_vec(),
                    routes: query.routes(nodes, &mut routing)?,
                });
                if found.len() < limit {
                    Ok(())
                } else {
                    Err(Halt::Satisfied)
                }
            }))
        });
        (found, ending == Some(Err(Halt::OverBudget)))
    }

    pub(super) fn images(&self, stop: &Stop) -> Vec<(ModelId, Vec<Vec<NodeId>>)> {
        let mut images = self.in_each_model(stop, |_, query, effort| query.images(effort));
        images.retain(|(_, own)| own.iter().all(|nodes| !nodes.is_empty()));
        images
    }

    /// In each of these models, the labels under each template node, then under each edge.
    pub(super) fn labels(
        &self,
        models: &[ModelId],
        stop: &Stop,
    ) -> Vec<(ModelId, Vec<BTreeSet<Label>>)> {
        self.in_each_model(stop, |model, query, effort| {
            if !models.contains(&model) {
                return Ok(Vec::new());
            }
            let graph = (self.scope_of)(model).model.graph();
            let of_nodes = |nodes: Vec<NodeId>| {
                nodes
                    .into_iter()
                    .flat_map(|node| graph.labels(node))
                    .copied()
                    .collect()
            };
            let mut places: Vec<BTreeSet<Label>> =
                query.images(effort)?.into_iter().map(of_nodes).collect();
            let label = |edge: EdgeId| graph.edges()[edge].label;
            for at in 0..self.template.edges.len() {
                let is_new =
                    |edge, found: &[EdgeId]| found.iter().all(|&other| label(other) != label(edge));
                places.push(
                    query
                        .edge_images(at, effort, is_new)?
                        .into_iter()
                        .map(label)
                        .collect(),
                );
            }
            Ok(places)
        })
    }
}
