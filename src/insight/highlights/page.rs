//! The chosen patterns with their exact figures, and what explains each.

use crate::graph::Label;
use crate::insight::{examples::Examples, telling::title};
use std::sync::OnceLock;

use rayon::prelude::*;

use super::choice::Steering;
use super::pool::Pool;
use crate::error::Result;
use crate::graph::ModelId;
use crate::insight::surprise::LabelCounts;
use crate::insight::{Counting, sentence};
use crate::matching::{Locator, Occurrence};
use crate::mining::{Found, Holder, Measure, Options};
use crate::pattern::Template;
use crate::stop::Stop;
use crate::wording::counted;

pub(crate) const PAGE_SIZE: usize = 20;

/// A pattern, and what explains it.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Highlight {
    /// The known pattern that it is, or nothing.
    pub name: String,
    /// With its figures in all the models, and the models that hold it.
    pub found: Found,
    /// "A relator mediates two roles."
    pub sentence: String,
    /// "In 96 models. It is 12 times as common as if the same elements were joined at random."
    pub reason: String,
    /// An occurrence whose names read well.
    pub example: Option<(ModelId, Occurrence)>,
    /// Its support over the one that chance would give.
    pub(crate) lift: Option<f64>,
    /// The other types with which the same idea is common, and for which it stands on the page.
    pub(crate) also_with: Vec<Label>,
}

impl Highlight {
    /// Its name, or else a few words for it.
    pub(crate) fn title(&self) -> String {
        if self.name.is_empty() {
            title(&self.found.pattern)
        } else {
            self.name.clone()
        }
    }

    /// How it compares with chance, as a sentence.
    pub(crate) fn surprise(&self) -> String {
        against_chance(self.lift)
    }
}

/// What the figures and explanations of patterns depend on.
#[derive(Clone, Copy)]
pub(crate) struct Explainer<'a> {
    pub options: &'a Options,
    pub measure: Measure,
    pub locator: &'a Locator,
}

impl Pool {
    /// Up to `count` highlights, the best first. `locator` has all the models, read as they were for the pool.
    pub(crate) fn page(
        &self,
        count: usize,
        steering: &Steering,
        locator: &Locator,
        stop: &Stop,
    ) -> Result<Vec<Highlight>> {
        let chosen = self.choose(count, steering);
        let mut page = self.explain(
            &Vec::from_iter(chosen.iter().map(|own| &own.mined.found)),
            locator,
            stop,
        )?;
        page.par_iter_mut()
            .zip(chosen)
            .for_each(|(own, candidate)| own.also_with = self.other_types(candidate));
        Ok(page)
    }

    /// The same for any patterns, whose figures need not be known.
    pub(crate) fn explain(
        &self,
        chosen: &[&Found],
        locator: &Locator,
        stop: &Stop,
    ) -> Result<Vec<Highlight>> {
        let is_of_all = self.evidence.weights.len() == locator.models().len();
        self.explainer(locator)
            .explain_by(chosen, is_of_all.then_some(&self.evidence.chance), stop)
    }

    pub(crate) fn explainer<'a>(&'a self, locator: &'a Locator) -> Explainer<'a> {
        Explainer {
            options: &self.options,
            measure: self.summary.measure,
            locator,
        }
    }
}

impl Explainer<'_> {
    /// The patterns' figures need not be known.
    pub(crate) fn explain(&self, chosen: &[&Found], stop: &Stop) -> Result<Vec<Highlight>> {
        self.explain_by(chosen, None, stop)
    }

    fn explain_by(
        &self,
        chosen: &[&Found],
        chance: Option<&LabelCounts>,
        stop: &Stop,
    ) -> Result<Vec<Highlight>> {
        let (
            Self {
                measure, locator, ..
            },
            counted_here,
        ) = (*self, OnceLock::new());
        let chance = chance.unwrap_or_else(|| {
            counted_here.get_or_init(|| LabelCounts::new(locator.models(), locator.reading()))
        });
        let explained = |mined: &&Found| {
            let found = self.with_exact_figures(mined, stop)?;
            let expected = chance.expected(&found.pattern, measure, |_| 1.0);
            let (lift, candidates) = (
                expected.map(|own| found.support as f64 / own),
                Examples::candidates(&found, locator, stop)?,
            );
            let reason = format!(
                "In {}. {}",
                counted(found.support, measure.unit(locator.models())),
                against_chance(lift)
            );
            let sentence = sentence(&found.pattern);
            Ok((
                Highlight {
                    name: String::new(),
                    sentence,
                    reason,
                    example: None,
                    lift,
                    also_with: Vec::new(),
                    found,
                },
                candidates,
            ))
        };
        let (all, mut examples) = (
            chosen
                .par_iter()
                .map(explained)
                .collect::<Result<Vec<_>>>()?,
            Examples::default(),
        );
        Ok(all
            .into_iter()
            .map(|(own, candidates)| Highlight {
                example: examples.choose(candidates, locator.models()),
                ..own
            })
            .collect())
    }

    /// The pool has the figures among the models that were searched, and no frequencies.
    pub(crate) fn with_exact_figures(&self, mined: &Found, stop: &Stop) -> Result<Found> {
        let Self {
            options,
            measure,
            locator,
        } = *self;
        let counting = Counting {
            measure,
            min_frequency: options.min_frequency.max(1),
            is_exact: options.exact_frequency,
        };
        let (support, matches) =
            counting.figures(locator, &Template::from(&mined.pattern), stop)?;
        let counts = !options.support_only;
        let models = matches.per_model.iter().map(|&(model, frequency)| Holder {
            model,
            frequency: counts.then_some(frequency),
        });
        Ok(Found {
            support,
            frequency: counts.then(|| matches.frequency()),
            models: models.collect(),
            ..mined.clone()
        })
    }
}

fn against_chance(lift: Option<f64>) -> String {
    let comparison = match lift {
        Some(100.0..) => "far more common than".to_owned(),
        Some(times @ 2.5..) => format!("{times:.0} times as common as"),
        Some(1.95..) => "twice as common as".to_owned(),
        Some(times @ 1.15..) => format!(
            "{:.0}% more common than",
            (times * 10.0 - 10.0).round() * 10.0
        ),
        _ => return "It is a usual way to use these relations.".to_owned(),
    };
    format!("It is {comparison} if the same elements were joined at random.")
}
