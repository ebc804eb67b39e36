use super::{Collection, Corpus};
use crate::graph::{Model, ModelId, NodeId};
use crate::gui::jobs::Same;
use crate::matching::{Frequency, Occurrence};
use crate::mining::{Found, Holder};
use crate::pattern::Template;
use crate::stop::Stop;

/// Something whose occurrences are being looked at, or a model by itself.
pub(in crate::gui) struct Focus {
    pub corpus: Same<Corpus>,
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
        corpus: Same<Corpus>,
        template: Template,
        mut holders: Vec<Holder>,
    ) -> Self {
        holders.sort_by_key(|holder| std::cmp::Reverse(holder.frequency));
        Self {
            corpus,
            template: Some(template),
            holders,
            is_of_result: false,
            elements: Vec::new(),
        }
    }

    /// `elements` are sorted.
    pub(in crate::gui) fn of_elements(
        corpus: Same<Corpus>,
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
                corpus,
                Template {
                    nodes: vec![Vec::new()],
                    ..Template::default()
                },
                holders,
            )
        }
    }

    pub(super) fn of_pattern(corpus: Same<Corpus>, found: &Found) -> Self {
        Self {
            is_of_result: true,
            ..Self::of_template(corpus, (&found.pattern).into(), found.models.to_vec())
        }
    }

    pub(in crate::gui) fn of_model(corpus: Same<Corpus>, model: ModelId) -> Self {
        Self {
            corpus,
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
    pub(in crate::gui) fn of_outsider(model: Model) -> Self {
        Self::of_model(
            Same::new(Corpus::new(
                Same::new(Collection::new(vec![model])),
                Default::default(),
            )),
            ModelId(0),
        )
    }

    /// For a worker.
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
                    nodes: vec![element.1],
                    edges: Vec::new(),
                })
                .collect();
        }
        self.template
            .as_ref()
            .and_then(|template| {
                self.corpus
                    .locator()
                    .occurrences(template, model, limit, stop)
                    .ok()
            })
            .unwrap_or_default()
    }
}
