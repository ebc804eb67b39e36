//! What the panel at the bottom shows.

use rustc_hash::FxHashSet;

use super::{Collection, SearchInput};
use crate::graph::{Model, ModelId, NodeId};
use crate::gui::jobs::Same;
use crate::matching::{Frequency, Occurrence};
use crate::mining::{Found, Holder};
use crate::pattern::Template;
use crate::stop::Stop;

/// Something whose occurrences are being looked at, or a model by itself.
pub(in crate::gui) struct Focus {
    pub input: Same<SearchInput>,
    pub template: Option<Template>,
    /// The models with the most occurrences come first.
    pub holders: Vec<Holder>,
    /// It goes when the results do.
    pub is_of_result: bool,
    /// Single elements that stand in for occurrences.
    elements: Vec<(ModelId, NodeId)>,
}

impl Focus {
    pub(in crate::gui) fn of_template(
        input: Same<SearchInput>,
        template: Template,
        mut holders: Vec<Holder>,
    ) -> Self {
        holders.sort_by_key(|holder| std::cmp::Reverse(holder.frequency));
        Self {
            input,
            template: Some(template),
            holders,
            is_of_result: false,
            elements: Vec::new(),
        }
    }

    /// `elements` are sorted.
    pub(in crate::gui) fn of_elements(
        input: Same<SearchInput>,
        elements: Vec<(ModelId, NodeId)>,
    ) -> Self {
        let holder = |own: &[(ModelId, NodeId)]| Holder {
            model: own[0].0,
            frequency: Some(Frequency::exactly(own.len() as u128)),
        };
        let holders = elements.chunk_by(|a, b| a.0 == b.0).map(holder).collect();
        Self {
            elements,
            ..Self::of_template(
                input,
                Template {
                    nodes: vec![Vec::new()],
                    ..Template::default()
                },
                holders,
            )
        }
    }

    pub(super) fn of_pattern(input: Same<SearchInput>, found: &Found) -> Self {
        Self {
            is_of_result: true,
            ..Self::of_template(input, (&found.pattern).into(), found.models.to_vec())
        }
    }

    pub(in crate::gui) fn of_model(input: Same<SearchInput>, model: ModelId) -> Self {
        Self {
            input,
            template: None,
            holders: vec![Holder {
                model,
                frequency: None,
            }],
            is_of_result: false,
            elements: Vec::new(),
        }
    }

    /// A model that is not among the ticked ones.
    pub(in crate::gui) fn of_unticked_model(model: Model) -> Self {
        Self::of_model(
            Same::new(SearchInput::new(
                Same::new(Collection::new(vec![model])),
                Default::default(),
            )),
            ModelId(0),
        )
    }

    /// For a worker. What lies on an occurrence's paths comes after its own nodes and edges.
    pub(in crate::gui) fn occurrences(
        &self,
        model: ModelId,
        limit: usize,
        stop: &Stop,
    ) -> Vec<Occurrence> {
        if !self.elements.is_empty() {
            let own = self
                .elements
                .iter()
                .filter(|element| element.0 == model)
                .take(limit);
            return own
                .map(|element| Occurrence {
                    routes: Vec::new(),
                    nodes: vec![element.1],
                    edges: Vec::new(),
                })
                .collect();
        }
        let mut found = self
            .template
            .as_ref()
            .and_then(|template| {
                self.input
                    .locator()
                    .occurrences(template, model, limit, stop)
                    .ok()
            })
            .unwrap_or_default();
        let graph = self.input.models()[model].graph();
        for Occurrence {
            nodes,
            edges,
            routes,
        } in &mut found
        {
            let mut seen =
                FxHashSet::from_iter(nodes.iter().copied().filter(|_| !routes.is_empty()));
            for &edge in routes.iter().flatten() {
                let own = graph.edges()[edge];
                nodes.extend(
                    [own.source, own.target]
                        .into_iter()
                        .filter(|&end| seen.insert(end)),
                );
                edges.push(edge);
            }
        }
        found
    }
}
