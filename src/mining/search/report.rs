//! The figures of a pattern that is to be reported.

use super::frequency::FrequencyCounter;
use super::worker::{AnalysedPattern, Context, Worker};
use crate::error::Result;
use crate::matching::{Frequency, Halt, Locator};
use crate::mining::embeddings::projection::Projection;
use crate::mining::{Extras, Found, Holder, Measure};
use crate::pattern::{Code, Pattern, Template};
use crate::weights::Scores;

/// `None` if too few models reach the least frequency, or no score is high enough.
pub(crate) fn with_figures(
    context: &Context<'_>,
    worker: &mut Worker,
    analysed: &AnalysedPattern,
    projection: &Projection,
    code: Code,
    support: usize,
) -> Result<Option<Found>, Halt> {
    let settings = &context.settings;
    let judged = match settings.conceptual {
        Some(conceptual) => conceptual
            .pattern(code)
            .and_then(|pattern| Some((conceptual.judge(&pattern.graph())?, pattern))),
        None => Some((
            Vec::new(),
            Pattern::new(code, context.index.alphabet.clone()),
        )),
    };
    let Some((signature_only, pattern)) = judged else {
        return Ok(None);
    };
    let support = match settings.recounter() {
        Some(locator) if settings.measure == Measure::MinimumImage => {
            locator.minimum_image_with(&Template::from(&pattern), &mut worker.matcher)?
        }
        _ => support,
    };
    let scores = match settings.scorer {
        _ if support < settings.support => None,
        Some(scorer) => scorer.scores(
            &pattern,
            support,
            settings.least_score.unwrap_or(settings.support),
            &mut worker.matcher,
        )?,
        None => Some(Scores::default()),
    };
    let Some(scores) = scores else {
        return Ok(None);
    };
    let extras = Extras {
        signature_only,
        scores,
    }
    .boxed();
    let mut found = Found {
        pattern,
        support,
        frequency: None,
        models: Box::default(),
        extras,
    };
    if settings.counts || settings.options.min_frequency > 1 || settings.recounter().is_some() {
        return with_frequencies(context, worker, analysed, projection, found);
    }
    if settings.options.per_model {
        found.models = projection
            .entries
            .iter()
            .map(|entry| Holder {
                model: entry.model,
                frequency: None,
            })
            .collect();
        found.models.sort_unstable_by_key(|holder| holder.model);
    }
    Ok(Some(found))
}

/// Counts the pattern in each model, and takes those with too few occurrences off its support.
fn with_frequencies(
    context: &Context<'_>,
    worker: &mut Worker,
    analysed: &AnalysedPattern,
    projection: &Projection,
    mut found: Found,
) -> Result<Option<Found>, Halt> {
    let (settings, options) = (&context.settings, context.settings.options);
    let least = u128::from(options.min_frequency.max(1));
    let recount = |locator: &Locator| {
        let (template, models) = (
            Template::from(&found.pattern),
            projection.entries.iter().map(|entry| entry.model),
        );
        locator.frequencies(
            &template,
            models,
            (least, options.exact_frequency),
            &mut worker.matcher,
        )
    };
    let recounted = settings.recounter().map(recount).transpose()?;
    let counter = FrequencyCounter::new(context, analysed, projection, least);
    let (mut models, mut total) = (Vec::new(), Frequency::exactly(0));
    for (position, entry) in projection.entries.iter().enumerate() {
        let frequency = match &recounted {
            Some(frequencies) => frequencies[position],
            None => counter.count(worker, entry)?,
        };
        if settings.measure == Measure::Models && frequency.count() < least {
            found.support -= 1;
            if found.support < settings.support {
                return Ok(None);
            }
        } else if frequency.count() > 0 {
            total = total + frequency;
            let holder = Holder {
                model: entry.model,
                frequency: settings.counts.then_some(frequency),
            };
            models.extend(options.per_model.then_some(holder));
        }
    }
    models.sort_unstable_by_key(|holder| holder.model);
    let found = Found {
        frequency: settings.counts.then_some(total),
        models: models.into(),
        ..found
    };
    Ok((total.count() >= least).then_some(found))
}
