//! Looking up one template or pattern in a collection.

mod conditional;
mod filling;
mod images;
mod results;

pub use results::{Filling, Matches, Occurrence};

use std::sync::OnceLock;

use rayon::prelude::*;

use super::conditions::{Adjacency, ModelScope};
use super::edge_choice::EdgeChooser;
use super::{Domains, Effort, Halt, Index, Matcher, Problem, Reading, TemplateQuery};
use crate::error::Result;
use crate::graph::{Model, ModelId, NodeId};
use crate::pattern::Template;
use crate::stop::Stop;
use conditional::ConditionalLookup;

/// Models, prepared once for any number of look-ups.
///
/// ```
/// use leitmotif::{Locator, Reading, Stop, parse_models, parse_templates};
///
/// // A kind with three subtypes holds three pairs of them.
/// let text = b"v k kind\nv a role\nv b role\nv c phase\ne a k isa\ne b k isa\ne c k isa";
/// let models = parse_models("model.txt", text, &Default::default())?;
/// let pair = parse_templates("v 0 kind\nv 1\nv 2\ne 1 0 isa\ne 2 0 isa")?.remove(0);
/// let (locator, stop) = (Locator::new(&models, &Reading::default()), Stop::new());
/// let matches = locator.count(&pair, &stop)?;
/// assert_eq!(matches.frequency().count(), 3);
///
/// let model = matches.per_model[0].0;
/// assert_eq!(locator.occurrences(&pair, model, 2, &stop)?.len(), 2);
/// let filling = locator.filling(&pair, &[model], &stop)?.unwrap();
/// assert_eq!(filling.nodes[1].len(), 2); // phase and role
/// # Ok::<(), leitmotif::Error>(())
/// ```
#[derive(Debug)]
pub struct Locator {
    models: Vec<Model>,
    reading: Reading,
    index: Index,
    /// By model, made when a template with conditions first needs it.
    adjacencies: Vec<OnceLock<Adjacency>>,
}

impl Locator {
    /// Prepares the models.
    pub fn new(models: &[Model], reading: &Reading) -> Self {
        let index = Index::of_models(models, reading);
        let reading = Reading {
            undirected: !index.alphabet.is_directed(),
            ..reading.clone()
        };
        Self {
            models: models.to_vec(),
            reading,
            index,
            adjacencies: models.iter().map(|_| OnceLock::new()).collect(),
        }
    }

    /// The models, which a [`ModelId`] indexes.
    pub fn models(&self) -> &[Model] {
        &self.models
    }

    pub(crate) fn reading(&self) -> &Reading {
        &self.reading
    }

    fn compile(&self, template: &Template) -> Result<TemplateQuery> {
        template
            .check()
            .map(|()| TemplateQuery::new(template, &self.index))
    }

    /// `None` for a template that the plain matcher serves.
    fn conditional<'a>(&'a self, template: &'a Template) -> Result<Option<ConditionalLookup<'a>>> {
        template.check()?;
        let scope = |model: ModelId| {
            let (own, host) = (&self.models[model], &self.index.hosts[model]);
            let adjacency = self.adjacencies[model]
                .get_or_init(|| Adjacency::new(own, host, &self.index, &self.reading));
            ModelScope {
                model: own,
                index: &self.index,
                host,
                adjacency,
            }
        };
        Ok(template
            .has_conditions()
            .then(|| ConditionalLookup::new(template, &self.index, Box::new(scope))))
    }

    /// Runs `work` on each model that narrowing does not rule out. Also says whether all of them were reached.
    fn in_each_model<T: Send>(
        &self,
        query: &TemplateQuery,
        stop: &Stop,
        work: impl Fn(ModelId, Domains, &mut Matcher) -> Result<T, Halt> + Sync,
    ) -> (Vec<(ModelId, T)>, bool) {
        let in_model = |matcher: &mut Matcher, (position, host)| {
            matcher.effort.check().ok()?;
            let (model, domains) = (
                ModelId::new(position),
                query.domains(&self.index, host, matcher)?,
            );
            Some((model, work(model, domains, matcher).ok()?))
        };
        let results = self
            .index
            .hosts
            .par_iter()
            .enumerate()
            .map_init(|| Matcher::new(stop.clone()), in_model)
            .flatten()
            .collect();
        (results, !stop.is_stopped())
    }

    fn problem<'a>(
        &'a self,
        query: &'a TemplateQuery,
        model: ModelId,
        domains: &'a Domains,
    ) -> Problem<'a> {
        Problem {
            index: &self.index,
            host: &self.index.hosts[model],
            query: &query.query,
            domains,
        }
    }

    /// Counts the template in each model. A costly count is a lower bound; which models hold it is exact.
    ///
    /// # Errors
    /// If the template is empty or not connected.
    pub fn count(&self, template: &Template, stop: &Stop) -> Result<Matches> {
        self.count_at_least(template, 1, false, stop)
    }

    /// Like [`count`](Self::count), for models with `least` occurrences or more.
    pub(crate) fn count_at_least(
        &self,
        template: &Template,
        least: u128,
        exact: bool,
        stop: &Stop,
    ) -> Result<Matches> {
        if let Some(lookup) = self.conditional(template)? {
            return Ok(lookup.count(least.max(1), exact, stop));
        }
        let query = self.compile(template)?;
        let (mut per_model, complete) =
            self.in_each_model(&query, stop, |model, domains, matcher| {
                matcher.count(self.problem(&query, model, &domains), least.max(1), exact)
            });
        per_model.retain(|entry| entry.1.count() >= least.max(1));
        Ok(Matches {
            per_model,
            complete,
        })
    }

    /// Whether some occurrence of the template uses this node.
    pub(crate) fn covers(
        &self,
        template: &Template,
        model: ModelId,
        node: NodeId,
        matcher: &mut Matcher,
    ) -> bool {
        if let Ok(Some(lookup)) = self.conditional(template) {
            return lookup.covers(model, node, &mut matcher.effort);
        }
        let Ok(query) = self.compile(template) else {
            return false;
        };
        let Some(domains) = query.domains(&self.index, &self.index.hosts[model], matcher) else {
            return false;
        };
        let problem = self.problem(&query, model, &domains);
        query.query.representatives().any(|slot| {
            matches!(
                matcher.find_pinned(
                    problem,
                    query.query.pinned_plan(query.query.orbit(slot)),
                    &[node]
                ),
                Ok(Some(_))
            )
        })
    }

    /// Up to `limit` occurrences in one model, or fewer if `stop` is given.
    ///
    /// # Errors
    /// If the template is empty or not connected.
    pub fn occurrences(
        &self,
        template: &Template,
        model: ModelId,
        limit: usize,
        stop: &Stop,
    ) -> Result<Vec<Occurrence>> {
        let mut lists = self.occurrences_in(template, [model], limit, stop)?;
        Ok(lists.pop().unwrap_or_default())
    }

    /// The same, but the search ends after so many steps. Also says whether it did.
    pub(crate) fn occurrences_within(
        &self,
        template: &Template,
        model: ModelId,
        limit: usize,
        steps: u64,
        stop: &Stop,
    ) -> Result<(Vec<Occurrence>, bool)> {
        match self.conditional(template)? {
            Some(lookup) => Ok(lookup.occurrences(model, limit, steps, stop)),
            None => {
                let (mut lists, is_over_budget) =
                    self.plain_occurrences(template, [model], (limit, steps), stop)?;
                Ok((lists.pop().unwrap_or_default(), is_over_budget))
            }
        }
    }

    pub(crate) fn occurrences_in(
        &self,
        template: &Template,
        models: impl IntoIterator<Item = ModelId>,
        limit: usize,
        stop: &Stop,
    ) -> Result<Vec<Vec<Occurrence>>> {
        if let Some(lookup) = self.conditional(template)? {
            return Ok(models
                .into_iter()
                .map(|model| lookup.occurrences(model, limit, Effort::UNLIMITED, stop).0)
                .collect());
        }
        Ok(self
            .plain_occurrences(template, models, (limit, Effort::UNLIMITED), stop)?
            .0)
    }

    /// Also says whether the steps ran out.
    fn plain_occurrences(
        &self,
        template: &Template,
        models: impl IntoIterator<Item = ModelId>,
        (limit, steps): (usize, u64),
        stop: &Stop,
    ) -> Result<(Vec<Vec<Occurrence>>, bool)> {
        let query = self.compile(template)?;
        let (mut matcher, mut effort) = (Matcher::new(stop.clone()), Effort::new(stop.clone()));
        matcher.effort.allow(steps);
        effort.allow(steps);
        let mut is_over_budget = false;
        let in_model = |model: ModelId| {
            let mut found = Vec::new();
            let host = self.index.hosts.get(model.index()).filter(|_| limit > 0);
            let Some(domains) =
                host.and_then(|host| query.domains(&self.index, host, &mut matcher))
            else {
                return found;
            };
            let mut chooser = EdgeChooser::new(
                template,
                self.models[model].graph(),
                &self.index,
                &self.reading,
            );
            // Whether it ends at the limit or at the stop signal, what was found stands.
            let ending =
                matcher.each_placement(self.problem(&query, model, &domains), &mut |nodes| {
                    chooser.each(nodes, &mut effort, &mut |edges| {
                        found.push(Occurrence {
                            nodes: nodes.to_vec(),
                            edges: edges.to_vec(),
                            routes: Vec::new(),
                        });
                        if found.len() < limit {
                            Ok(())
                        } else {
                            Err(Halt::Satisfied)
                        }
                    })
                });
            is_over_budget |= ending == Err(Halt::OverBudget);
            found
        };
        let lists = models.into_iter().map(in_model).collect();
        Ok((lists, is_over_budget))
    }

    /// For each model that holds the template, the nodes that each template node lies on in some occurrence.
    pub(crate) fn images(
        &self,
        template: &Template,
        stop: &Stop,
    ) -> Result<Vec<(ModelId, Vec<Vec<NodeId>>)>> {
        if let Some(lookup) = self.conditional(template)? {
            return Ok(lookup.images(stop));
        }
        let query = self.compile(template)?;
        let (images, _) = self.in_each_model(&query, stop, |model, mut domains, matcher| {
            let occurs = matcher.make_exact(
                &query.query,
                &self.index,
                &self.index.hosts[model],
                &mut domains,
                |_, _| false,
            )?;
            Ok(occurs.then(|| {
                template
                    .slots()
                    .map(|slot| domains.of(query.query.orbit(slot)).iter().collect())
                    .collect()
            }))
        });
        Ok(images
            .into_iter()
            .filter_map(|(model, images)| Some((model, images?)))
            .collect())
    }

    /// The fewest different nodes, over all models, that any one template node lies on. With anchors, their places.
    pub(crate) fn minimum_image(&self, template: &Template, stop: &Stop) -> Result<usize> {
        if !template.conditions.anchors.is_empty() {
            let places = self
                .count_at_least(template, 1, true, stop)?
                .frequency()
                .count();
            return Ok(places.try_into().unwrap_or(usize::MAX));
        }
        let images = self.images(template, stop)?;
        Ok(template
            .slots()
            .map(|slot| images.iter().map(|(_, nodes)| nodes[slot].len()).sum())
            .min()
            .unwrap_or(0))
    }
}
