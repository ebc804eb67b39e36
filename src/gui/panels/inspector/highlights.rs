//! The highlights that an element or a relation is part of, and those that lie on a diagram.

use crate::graph::{Model, ModelId};
use crate::gui::jobs::{Derived, Same};
use crate::gui::panels::excerpt::Excerpt;
use crate::gui::state::{DiagramId, Part, SearchInput, Shortlist, State};
use crate::insight::Highlight;
use crate::matching::Frequency;
use crate::{Result, Stop};

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Scope {
    Part(Part),
    /// Without one, the whole model.
    Diagram(Option<DiagramId>),
}

#[derive(Clone, PartialEq)]
struct Request {
    page: Same<Shortlist>,
    input: Same<SearchInput>,
    model: ModelId,
    scope: Scope,
}

/// Positions on the page, each with how often it occurs there, if that is known.
type Counts = Vec<(usize, Option<Frequency>)>;

#[derive(Default)]
pub(super) struct HighlightsHere(Derived<Request, Result<Counts>>);

impl HighlightsHere {
    /// Or else a sentence that says why there is no list.
    pub(super) fn get(
        &mut self,
        state: &State,
        model: ModelId,
        scope: Scope,
    ) -> Result<Vec<(&Highlight, Option<Frequency>)>, String> {
        let waiting = || match &state.jobs.highlighter.problem {
            Some(_) => "The search for highlights failed.".to_owned(),
            None => "Looking…".to_owned(),
        };
        let (page, input) = state
            .final_page()
            .zip(state.ready_search_input())
            .ok_or_else(waiting)?;
        let own = state.searched_model(model);
        self.0
            .get(
                &state.jobs.workers,
                Request {
                    page,
                    input,
                    model,
                    scope,
                },
                move |request, stop| request.count(&own, stop),
            )
            .ok_or_else(waiting)?;
        let (request, counts) = self.0.latest().ok_or_else(waiting)?;
        let counts = counts.as_ref().map_err(ToString::to_string)?;
        Ok(counts
            .iter()
            .map(|&(position, count)| (&request.page.entries[position], count))
            .collect())
    }
}

impl Request {
    fn count(&self, model: &Model, stop: &Stop) -> Result<Counts> {
        let (reading, edges) = (self.input.reading(), model.graph().edges());
        let diagram = match self.scope {
            Scope::Diagram(own) => own,
            Scope::Part(_) => None,
        };
        let (all, without) = (
            Excerpt::of_diagram(model, reading, diagram),
            std::cell::OnceCell::new(),
        );
        let mut counts = Vec::new();
        for (position, entry) in self.page.entries.iter().enumerate() {
            let pattern = &entry.found.pattern;
            let count = match self.scope {
                Scope::Diagram(_) => Some(all.frequency(pattern, stop)?)
                    .filter(|own| own.count() > 0)
                    .map(Some),
                Scope::Part(Part::Relation(edge)) => {
                    all.relations(pattern, stop).contains(&edge).then_some(None)
                }
                Scope::Part(Part::Element(node))
                    if all.elements(pattern, stop)?.contains(&node) =>
                {
                    let rest = without.get_or_init(|| {
                        Excerpt::new(model, reading, |edge| {
                            edges[edge].source != node && edges[edge].target != node
                        })
                    });
                    let (all, rest) = (
                        all.frequency(pattern, stop)?,
                        rest.frequency(pattern, stop)?,
                    );
                    Some(
                        (all.is_exact() && rest.is_exact() && all > rest)
                            .then(|| Frequency::exactly(all.count() - rest.count())),
                    )
                }
                Scope::Part(Part::Element(_)) => None,
            };
            counts.extend(count.map(|count| (position, count)));
        }
        Ok(counts)
    }
}
