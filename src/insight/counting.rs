//! The support and frequency of one template, by the rules that a search has for its patterns.

use crate::error::Result;
use crate::matching::{Locator, Matches};
use crate::mining::Found;
use crate::mining::Holder;
use crate::mining::Measure;
use crate::pattern::Template;
use crate::stop::Stop;
use std::sync::Arc;

/// The chosen measure, or else the one that a search would take.
pub(crate) fn measure_for(chosen: Option<Measure>, model_count: usize) -> Measure {
    chosen.unwrap_or(if model_count == 1 {
        Measure::MinimumImage
    } else {
        Measure::Models
    })
}

#[derive(Clone, Copy, PartialEq)]
pub(crate) struct Counting {
    pub measure: Measure,
    /// Of each model. Under minimum image all models are one graph, so there it is of all together.
    pub min_frequency: u64,
    /// No frequency is left at a lower bound.
    pub is_exact: bool,
}

impl Counting {
    /// The support, and the frequency in each model that counts.
    pub(crate) fn figures(
        self,
        locator: &Locator,
        template: &Template,
        stop: &Stop,
    ) -> Result<(usize, Matches)> {
        let least = u128::from(self.min_frequency);
        if self.measure == Measure::Models {
            let matches = locator.count_at_least(template, least, self.is_exact, stop)?;
            return Ok((matches.per_model.len(), matches));
        }
        let mut matches = self.in_all_models(locator, template, stop)?;
        if matches.frequency().count() < least {
            matches.per_model.clear();
            return Ok((0, matches));
        }
        Ok((locator.minimum_image(template, stop)?, matches))
    }

    /// With its frequencies, if the search has left those out.
    pub(crate) fn counted(
        self,
        found: &Arc<Found>,
        locator: &Locator,
        stop: &Stop,
    ) -> Result<Arc<Found>> {
        if found.frequency.is_some() {
            return Ok(found.clone());
        }
        let (template, least) = (
            Template::from(&found.pattern),
            self.measure.choose(self.min_frequency, 1),
        );
        let matches = locator.count_at_least(&template, least.into(), self.is_exact, stop)?;
        let models = matches.per_model.iter().map(|&(model, own)| Holder {
            model,
            frequency: Some(own),
        });
        Ok(Arc::new(Found {
            frequency: Some(matches.frequency()),
            models: models.collect(),
            ..Found::clone(found)
        }))
    }

    /// Counts far enough to tell whether the total reaches the least frequency.
    fn in_all_models(self, locator: &Locator, template: &Template, stop: &Stop) -> Result<Matches> {
        let least = u128::from(self.min_frequency);
        let mut matches = locator.count_at_least(template, 1, self.is_exact, stop)?;
        if matches.frequency().is_exact() || matches.frequency().count() >= least {
            return Ok(matches);
        }
        let enough = locator
            .count_at_least(template, least, false, stop)?
            .per_model;
        if enough.is_empty() {
            // Each count is below the least frequency, which bounds the work.
            return locator.count_at_least(template, 1, true, stop);
        }
        for (model, frequency) in &mut matches.per_model {
            if let Ok(position) = enough.binary_search_by_key(model, |entry| entry.0) {
                *frequency = enough[position].1;
            }
        }
        Ok(matches)
    }
}
