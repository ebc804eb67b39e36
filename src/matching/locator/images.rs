//! Look-ups on the caller's own matcher, for use inside a search.

use super::Locator;
use crate::graph::{EdgeId, ModelId, NodeId};
use crate::matching::edge_choice::EdgeChooser;
use crate::matching::plan::Plan;
use crate::matching::{Frequency, Halt, Matcher, TemplateQuery};
use crate::pattern::Template;

/// Takes the model, each template node's orbit, and the images of the nodes and of the edges.
type Visitor<'a> = dyn FnMut(ModelId, &[usize], &[NodeId], &[EdgeId]) + 'a;

impl Locator {
    pub(crate) fn each_occurrence(
        &self,
        template: &Template,
        matcher: &mut Matcher,
        visit: &mut Visitor<'_>,
    ) -> Result<(), Halt> {
        let (query, mut effort) = (
            TemplateQuery::new(template, &self.index),
            matcher.effort.fork(),
        );
        let orbits: Vec<usize> = template
            .slots()
            .map(|slot| query.query.orbit(slot).index())
            .collect();
        for model in ModelId::up_to(self.models.len()) {
            let Some(domains) = query.domains(&self.index, &self.index.hosts[model], matcher)
            else {
                continue;
            };
            let mut chooser = EdgeChooser::new(
                template,
                self.models[model].graph(),
                &self.index,
                &self.reading,
            );
            matcher.each_placement(self.problem(&query, model, &domains), &mut |nodes| {
                chooser.each(nodes, &mut effort, &mut |edges| {
                    visit(model, &orbits, nodes, edges);
                    Ok(())
                })
            })?;
        }
        Ok(())
    }

    /// The template's frequency in each of these models. Whether it reaches `decisive` is always settled.
    pub(crate) fn frequencies(
        &self,
        template: &Template,
        models: impl Iterator<Item = ModelId>,
        (decisive, exact): (u128, bool),
        matcher: &mut Matcher,
    ) -> Result<Vec<Frequency>, Halt> {
        let query = TemplateQuery::new(template, &self.index);
        let count =
            |model: ModelId| match query.domains(&self.index, &self.index.hosts[model], matcher) {
                Some(domains) => {
                    matcher.count(self.problem(&query, model, &domains), decisive, exact)
                }
                None => Ok(Frequency::exactly(0)),
            };
        models.map(count).collect()
    }

    /// For each template node, the number of arguments that its image in a conceptual graph must have.
    pub(crate) fn arities(&self, template: &Template) -> Vec<Option<usize>> {
        TemplateQuery::new(template, &self.index).arities
    }

    pub(crate) fn minimum_image_with(
        &self,
        template: &Template,
        matcher: &mut Matcher,
    ) -> Result<usize, Halt> {
        let (query, mut sizes) = (
            TemplateQuery::new(template, &self.index),
            vec![0; template.nodes.len()],
        );
        for host in &self.index.hosts {
            if let Some(mut domains) = query.domains(&self.index, host, matcher)
                && matcher
                    .make_exact(&query.query, &self.index, host, &mut domains, |_, _| false)?
            {
                template.slots().for_each(|slot| {
                    sizes[slot] += domains.of(query.query.orbit(slot)).iter().count()
                });
            }
        }
        Ok(sizes.into_iter().min().unwrap_or(0))
    }

    /// For each template edge, the edges that it lies on in some embedding. One witness for each is enough.
    pub(crate) fn edge_images(
        &self,
        template: &Template,
        matcher: &mut Matcher,
    ) -> Result<Vec<Vec<(ModelId, EdgeId)>>, Halt> {
        let (query, mut images) = (
            TemplateQuery::new(template, &self.index),
            vec![Vec::new(); template.edges.len()],
        );
        for model in ModelId::up_to(self.models.len()) {
            let Some(domains) = query.domains(&self.index, &self.index.hosts[model], matcher)
            else {
                continue;
            };
            let (graph, problem) = (
                self.models[model].graph(),
                self.problem(&query, model, &domains),
            );
            let mut chooser = EdgeChooser::new(template, graph, &self.index, &self.reading);
            for (position, wanted) in template.edges.iter().enumerate() {
                let slots = &[wanted.source, wanted.target]
                    [..if wanted.source == wanted.target { 1 } else { 2 }];
                let plan = Plan::pinned(&query.query, slots);
                for edge in EdgeId::up_to(graph.edges().len()) {
                    for ends in chooser.orientations(position, edge) {
                        let fits =
                            |(&slot, node)| domains.of(query.query.orbit(slot)).contains(node);
                        if slots.iter().zip(ends).all(fits)
                            && let Some(image) = matcher
                                .find_pinned(problem, &plan, &ends[..slots.len()])?
                                .map(<[NodeId]>::to_vec)
                            && chooser.can_map(&image, position, edge, &mut matcher.effort)?
                        {
                            images[position].push((model, edge));
                            break;
                        }
                    }
                }
            }
        }
        Ok(images)
    }
}
