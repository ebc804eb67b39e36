//! The chosen patterns with their exact figures, and what explains each.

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
/// An example is sought in this many models, and among this many occurrences in each.
const EXAMPLE_MODELS: usize = 12;
const EXAMPLE_OCCURRENCES: usize = 12;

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
    /// "In 96 models, 12 times what chance would give."
    pub reason: String,
    /// An occurrence whose names read well.
    pub example: Option<(ModelId, Occurrence)>,
}

impl Highlight {
    /// "Loan, Member, Book copy", if the example has names.
    pub(crate) fn example_names(&self, locator: &Locator) -> Option<String> {
        let (model, occurrence) = self.example.as_ref()?;
        let names: Vec<_> = occurrence
            .nodes
            .iter()
            .map(|&node| locator.models()[*model].node_name(node))
            .collect();
        names
            .iter()
            .any(|name| name.chars().any(char::is_alphabetic))
            .then(|| names.join(", "))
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
        let chosen: Vec<&Found> = self
            .choose(steering)
            .take(count)
            .map(|own| &own.mined.found)
            .collect();
        self.explain(&chosen, locator, stop)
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
            Ok(Highlight {
                name: String::new(),
                sentence: sentence(&found.pattern),
                reason: reason(found.support, expected, measure.unit(locator.models())),
                example: example(&found, locator, stop)?,
                found,
            })
        };
        chosen.par_iter().map(explained).collect()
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

fn reason(support: usize, expected: Option<f64>, unit: &str) -> String {
    let found = format!("In {}", counted(support, unit));
    match expected.map(|expected| support as f64 / expected) {
        Some(times) if times >= 100.0 => format!("{found}; chance would hardly ever give it."),
        Some(times) if (1.95..=2.5).contains(&times) => {
            format!("{found}, twice what chance would give.")
        }
        Some(times) if times > 2.5 => {
            format!("{found}, {times:.0} times what chance would give.")
        }
        Some(times) if times >= 1.15 => format!(
            "{found}, {:.0}% more than chance would give.",
            (times * 10.0 - 10.0).round() * 10.0
        ),
        _ => format!("{found}: a common way to use these relations."),
    }
}

/// An occurrence with short, different names reads best.
fn example(found: &Found, locator: &Locator, stop: &Stop) -> Result<Option<(ModelId, Occurrence)>> {
    let spread = found
        .models
        .iter()
        .step_by(found.models.len().div_ceil(EXAMPLE_MODELS).max(1));
    let models: Vec<ModelId> = spread.map(|holder| holder.model).collect();
    let lists = locator.occurrences_in(
        &Template::from(&found.pattern),
        models.iter().copied(),
        EXAMPLE_OCCURRENCES,
        stop,
    )?;
    let awkwardness = |(model, occurrence): &(ModelId, Occurrence)| {
        let names: Vec<_> = occurrence
            .nodes
            .iter()
            .map(|&node| locator.models()[*model].node_name(node))
            .collect();
        let of_name = |(position, name): (usize, &std::borrow::Cow<'_, str>)| {
            let is_wordy = name
                .chars()
                .filter(|c| c.is_alphabetic() || *c == ' ')
                .count()
                * 10
                >= name.chars().count() * 9;
            name.chars().count().abs_diff(11)
                + if is_wordy && name.len() > 3 && !names[..position].contains(name) {
                    0
                } else {
                    40
                }
        };
        names.iter().enumerate().map(of_name).sum::<usize>()
    };
    let all = models
        .into_iter()
        .zip(lists)
        .flat_map(|(model, list)| list.into_iter().map(move |occurrence| (model, occurrence)));
    Ok(all.min_by_key(awkwardness))
}
