//! Which labels the places of a template take in the models.

use std::collections::{BTreeMap, BTreeSet};

use super::Locator;
use super::results::Filling;
use crate::error::Result;
use crate::graph::{Label, ModelId, NodeId};
use crate::matching::edge_choice::EdgeChooser;
use crate::matching::plan::Plan;
use crate::matching::{Domains, Halt, Matcher, TemplateQuery};
use crate::pattern::{LabelTest, Slot, Template};
use crate::stop::Stop;

impl Locator {
    /// Which labels the template's places take in the given models, or `None` if `stop` is given first.
    ///
    /// # Errors
    /// If the template is empty or not connected.
    pub fn filling(
        &self,
        template: &Template,
        models: &[ModelId],
        stop: &Stop,
    ) -> Result<Option<Filling>> {
        let (per_model, complete) = match self.conditional(template)? {
            Some(lookup) => (lookup.labels(models, stop), !stop.is_stopped()),
            None => {
                let query = self.compile(template)?;
                self.in_each_model(&query, stop, |model, domains, matcher| {
                    if models.contains(&model) {
                        self.labels_in(template, &query, model, domains, matcher)
                    } else {
                        Ok(Vec::new())
                    }
                })
            }
        };
        let mut tallies =
            vec![BTreeMap::<Label, usize>::new(); template.nodes.len() + template.edges.len()];
        for (tally, labels) in per_model
            .iter()
            .flat_map(|(_, places)| places.iter().enumerate())
        {
            labels
                .iter()
                .for_each(|&label| *tallies[tally].entry(label).or_default() += 1);
        }
        let mut places = tallies.into_iter().map(|tally| {
            let mut labels: Vec<(Label, usize)> = tally.into_iter().collect();
            labels.sort_by_key(|entry| std::cmp::Reverse(entry.1));
            labels
        });
        Ok(complete.then(|| Filling {
            nodes: places.by_ref().take(template.nodes.len()).collect(),
            edges: places.collect(),
        }))
    }

    /// The labels under each template node, then under each edge. One witness for each label is enough.
    fn labels_in(
        &self,
        template: &Template,
        query: &TemplateQuery,
        model: ModelId,
        domains: Domains,
        matcher: &mut Matcher,
    ) -> Result<Vec<BTreeSet<Label>>, Halt> {
        let (graph, problem) = (
            self.models[model].graph(),
            self.problem(query, model, &domains),
        );
        let domain = |slot: Slot| domains.of(query.query.orbit(slot));
        let mut places = Vec::new();
        for slot in template.slots() {
            let (plan, mut labels) = (
                query.query.pinned_plan(query.query.orbit(slot)),
                BTreeSet::new(),
            );
            for node in domain(slot).iter() {
                if !graph
                    .labels(node)
                    .iter()
                    .all(|label| labels.contains(label))
                    && matcher.find_pinned(problem, plan, &[node])?.is_some()
                {
                    labels.extend(graph.labels(node));
                }
            }
            places.push(labels);
        }
        let mut chooser = EdgeChooser::new(template, graph, &self.index, &self.reading);
        for (position, wanted) in template.edges.iter().enumerate() {
            let pinned = if wanted.source == wanted.target { 1 } else { 2 };
            let (plan, mut labels) = (
                Plan::pinned(&query.query, &[wanted.source, wanted.target][..pinned]),
                BTreeSet::new(),
            );
            for (id, edge) in graph.numbered_edges().filter(|(_, edge)| {
                domain(wanted.source).contains(edge.source)
                    || domain(wanted.source).contains(edge.target)
            }) {
                for ends in chooser.orientations(position, id) {
                    if !labels.contains(&edge.label)
                        && let Some(image) = matcher
                            .find_pinned(problem, &plan, &ends[..pinned])?
                            .map(<[NodeId]>::to_vec)
                        && chooser.can_map(&image, position, id, &mut matcher.effort)?
                    {
                        labels.insert(edge.label);
                    }
                }
            }
            places.push(labels);
        }
        Ok(places)
    }

    /// Like [`filling`](Self::filling), but empty for places that can only lie on the label written.
    pub(crate) fn open_filling(
        &self,
        template: &Template,
        models: &[ModelId],
        stop: &Stop,
    ) -> Result<Filling> {
        let has_children = |label: Label| {
            self.reading
                .taxonomy
                .as_ref()
                .is_some_and(|taxonomy| taxonomy.pairs().any(|(_, parent)| parent == label))
        };
        let is_open = |test: &LabelTest| test.fixed().is_none_or(has_children);
        let open_nodes = template
            .nodes
            .iter()
            .map(|tests| tests.is_empty() || tests.iter().any(is_open));
        let open: Vec<bool> = open_nodes
            .chain(template.edges.iter().map(|edge| is_open(&edge.test)))
            .collect();
        let mut filling = if open.contains(&true) {
            self.filling(template, models, stop)?.unwrap_or_default()
        } else {
            Filling::default()
        };
        filling
            .nodes
            .iter_mut()
            .chain(&mut filling.edges)
            .zip(open)
            .filter(|(_, open)| !open)
            .for_each(|(labels, _)| labels.clear());
        Ok(filling)
    }
}
