//! The figures of a pattern that is to be reported.

use super::worker::{AnalysedPattern, Context, Worker};
use crate::error::Result;
use crate::matching::{Frequency, Halt, Locator, Problem};
use crate::mining::embeddings::extender::StoredNode;
use crate::mining::embeddings::lists::Image;
use crate::mining::embeddings::projection::{Embeddings, Entry, Projection};
use crate::mining::{Extras, Found, Holder, Measure};
use crate::pattern::{Code, Pattern, Slot, Template};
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
    let precedences: smallvec::SmallVec<[(Slot, Slot); 16]> =
        analysed.symmetry.precedences().collect();
    let (mut models, mut total) = (Vec::new(), Frequency::exactly(0));
    for (position, entry) in projection.entries.iter().enumerate() {
        let frequency = match &recounted {
            Some(frequencies) => frequencies[position],
            None => count(
                context,
                worker,
                analysed,
                projection,
                entry,
                &precedences,
                least,
            )?,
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

fn count(
    context: &Context<'_>,
    worker: &mut Worker,
    analysed: &AnalysedPattern,
    projection: &Projection,
    entry: &Entry,
    precedences: &[(Slot, Slot)],
    decisive: u128,
) -> Result<Frequency, Halt> {
    let (index, host) = (context.index, &context.index.hosts[entry.model]);
    let list = match projection.embeddings(entry) {
        Embeddings::Listed(list) => list,
        Embeddings::Bounded(bounds) => {
            let problem = Problem {
                index,
                host,
                query: analysed.query(index, &mut worker.rules),
                domains: &bounds.domains,
            };
            return worker.matcher.count(
                problem,
                decisive,
                context.settings.options.exact_frequency,
            );
        }
    };
    let placements = list.padded().filter(|embedding| {
        precedences
            .iter()
            .all(|&(a, b)| embedding[a].node() < embedding[b].node())
    });
    if host.is_simple() {
        return Ok(Frequency::exactly(placements.count() as u128));
    }
    let query = analysed.query(index, &mut worker.rules);
    let edge_choices = |embedding: &[Image]| {
        let links = analysed
            .shape
            .slots()
            .flat_map(|node| query.links_from(node))
            .filter(|link| link.from < link.to);
        let between = links.map(|link| {
            link.rule.ways(
                index,
                host.bundle(embedding[link.from].node(), embedding[link.to].node()),
            )
        });
        let loops = analysed.shape.slots().filter_map(|node| {
            Some(
                query
                    .loops(node)?
                    .ways(index, index.kind_of(host, embedding[node].node()).loops),
            )
        });
        between
            .chain(loops)
            .filter(|&ways| ways != 1)
            .fold(1, u128::saturating_mul)
    };
    Ok(Frequency::exactly(
        placements.map(edge_choices).fold(0, u128::saturating_add),
    ))
}
