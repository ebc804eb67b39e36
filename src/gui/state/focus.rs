//! What Study shows.

use std::sync::Arc;

use super::{SearchInput, TickedModels};
use crate::diagram::Ghost;
use crate::error::Result;
use crate::graph::{Model, ModelId};
use crate::gui::jobs::Same;
use crate::insight::Pool;
use crate::matching::Occurrence;
use crate::mining::{Found, Holder};
use crate::pattern::{Pattern, Template};
use crate::stop::Stop;

/// Something whose occurrences are being looked at, or a model by itself.
pub(in crate::gui) struct Focus {
    pub input: Same<SearchInput>,
    pub template: Option<Template>,
    /// The models with the most occurrences come first.
    pub holders: Vec<Holder>,
    /// It goes when the results do.
    pub is_of_result: bool,
    /// A relation that the place lacks.
    pub ghost: Option<Ghost>,
    /// Set for a mined pattern or a highlight, which can be starred and has relatives.
    pub found: Option<Arc<Found>>,
    /// Where a highlight's relatives are looked for, in place of the results.
    pub pool: Option<Arc<Pool>>,
    /// The heading, for what is neither a pattern nor a model.
    pub title: Option<String>,
    /// A model is shaded by what these leave over.
    pub covering: Option<Vec<Pattern>>,
    /// The only occurrence, where that is given.
    place: Option<Occurrence>,
}

impl Focus {
    pub(in crate::gui) fn of_template(
        input: Same<SearchInput>,
        template: Template,
        mut holders: Vec<Holder>,
    ) -> Self {
        holders.sort_by_key(|holder| std::cmp::Reverse(holder.frequency));
        Self {
            template: Some(template),
            holders,
            ..Self::of_model(input, ModelId(0))
        }
    }

    pub(in crate::gui) fn of_place(
        input: Same<SearchInput>,
        model: ModelId,
        place: Occurrence,
        ghost: Option<Ghost>,
    ) -> Self {
        Self {
            template: Some(Template {
                nodes: vec![Vec::new(); place.nodes.len()],
                ..Template::default()
            }),
            place: Some(place),
            ghost,
            ..Self::of_model(input, model)
        }
    }

    pub(in crate::gui) fn of_pattern(input: Same<SearchInput>, found: &Found) -> Self {
        Self {
            is_of_result: true,
            found: Some(Arc::new(found.clone())),
            ..Self::of_template(input, (&found.pattern).into(), found.models.to_vec())
        }
    }

    /// It need not be among the results.
    pub(in crate::gui) fn of_highlight(
        input: Same<SearchInput>,
        found: &Found,
        pool: Arc<Pool>,
    ) -> Self {
        Self {
            pool: Some(pool),
            is_of_result: false,
            ..Self::of_pattern(input, found)
        }
    }

    /// The whole model, with the elements standing out that lie in no occurrence of the `patterns`.
    pub(in crate::gui) fn of_leftover(
        input: Same<SearchInput>,
        model: ModelId,
        patterns: Vec<Pattern>,
    ) -> Self {
        Self {
            covering: Some(patterns),
            ..Self::of_model(input, model)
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
            ghost: None,
            found: None,
            pool: None,
            title: None,
            covering: None,
            place: None,
        }
    }

    /// A model that is not among the ticked ones.
    pub(in crate::gui) fn of_unticked_model(model: Model) -> Self {
        Self::of_model(
            Same::new(SearchInput::new(
                Same::new(TickedModels::new(&[model])),
                Default::default(),
            )),
            ModelId(0),
        )
    }

    /// It is one given place, and stands for no search.
    pub(in crate::gui) fn is_place(&self) -> bool {
        self.place.is_some()
    }

    /// For a worker: up to `limit` in each of the `models`.
    pub(in crate::gui) fn occurrences(
        &self,
        models: &[ModelId],
        limit: usize,
        stop: &Stop,
    ) -> Result<Vec<Vec<Occurrence>>> {
        match (&self.place, &self.template) {
            (Some(place), _) => Ok(vec![vec![place.clone()]]),
            (None, Some(template)) => {
                let models = models.iter().copied();
                self.input
                    .locator()
                    .occurrences_in(template, models, limit, stop)
            }
            (None, None) => Ok(Vec::new()),
        }
    }
}
