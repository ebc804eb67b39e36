//! A search that works from the common to the rare, so that at any time it is complete down to some support.
//!
//! Each step is a whole search, of which only the new patterns are passed on. The steps are placed so that each takes several
//! times as long as the one before, and all those before the last add little. Where they lie changes no complete result.

use std::time::{Duration, Instant};

use super::note::Note;
use super::options::{Keep, Measure, Options, Support};
use super::outcome::{Event, Progress, Summary};
use super::run::mine_with;
use crate::graph::Model;
use crate::{Result, Stop};

/// The support of the next step, after those that are done. It takes the time to be a power of the support.
fn next_support(
    done: &[(usize, Duration)],
    lowest: usize,
    ceiling: usize,
    has_hierarchy: bool,
) -> usize {
    /// Nobody waits for a step that takes less.
    const SLIGHT: Duration = Duration::from_millis(25);
    const GROWTH: f64 = 8.0;
    let (support, steepness) = match *done {
        // General labels are in nearly every model, and their patterns multiply fast as the support falls.
        [] if has_hierarchy => return lowest.max(ceiling * 3 / 4),
        [] => return lowest.max(ceiling / 4),
        [.., (support, time)] if time < SLIGHT => return lowest.max(support * 2 / 3),
        [(support, _)] => (support as f64, if has_hierarchy { 8.0 } else { 1.3 }),
        [.., before, last] => (
            last.0 as f64,
            last.1.div_duration_f64(before.1).ln() / (before.0 as f64 / last.0 as f64).ln(),
        ),
    };
    let ratio = GROWTH.powf(1.0 / steepness.clamp(1.0, 8.0));
    let next = (support / ratio).max(lowest as f64 * ratio).ceil();
    if next * ratio.sqrt() <= support {
        next as usize
    } else {
        lowest
    }
}

/// Gives what [`mine_with`] gives. An incomplete result has a note that says down to where it is whole.
pub(crate) fn mine_stepwise(
    models: &[Model],
    options: &Options,
    stop: &Stop,
    mut on_event: impl FnMut(Event),
) -> Result<Summary> {
    // What is maximal depends on the support, and a score is no support.
    let can_step = options.keep != Keep::Maximal
        && options.weighting.is_none()
        && options.top.is_none()
        && options.time_limit.is_none();
    let Some(Support::Count(lowest @ 1..)) = options.support.filter(|_| can_step) else {
        return mine_with(models, options, stop, on_event);
    };
    let ceiling = highest_support(models, options);
    let (started, mut complete_from, mut count) = (Instant::now(), None, 0);
    let mut done = Vec::new();
    loop {
        let support = next_support(&done, lowest, ceiling, options.reading.taxonomy.is_some());
        let step = Options {
            support: Some(Support::Count(support)),
            is_preliminary: support > lowest,
            ..options.clone()
        };
        let mut summary = mine_with(models, &step, stop, |event| match event {
            Event::Patterns(mut batch) => {
                batch.retain(|found| complete_from.is_none_or(|done| found.support < done));
                count += batch.len();
                on_event(Event::Patterns(batch));
            }
            Event::Progress(own) => on_event(Event::Progress(Progress {
                patterns: count,
                elapsed: started.elapsed(),
                complete_from,
                ..own
            })),
            Event::Note(_) if support > lowest => {}
            note => on_event(note),
        })?;
        if support > lowest && summary.is_complete() {
            complete_from = Some(support);
            done.push((support, summary.elapsed));
            continue;
        }
        if let Some(support) = complete_from.filter(|_| !summary.is_complete()) {
            let note = Note::CompleteFrom {
                support,
                unit: summary.measure.unit(models),
            };
            summary.notes.push(note.to_string());
            summary.typed_notes.push(note);
        }
        return Ok(Summary {
            support: lowest,
            elapsed: started.elapsed(),
            ..summary
        });
    }
}

/// About the most that a pattern may have.
fn highest_support(models: &[Model], options: &Options) -> usize {
    let by_places = options
        .measure
        .map_or(models.len() == 1, |own| own == Measure::MinimumImage);
    if by_places {
        models
            .iter()
            .map(|model| model.graph().node_count())
            .sum::<usize>()
            / 4
    } else {
        models.len()
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::mining::{Found, mine};

    #[test]
    fn the_steps_give_what_one_search_gives_and_a_cut_one_is_whole_as_far_as_it_says() {
        let models = crate::Example::OntoUml.load(&Default::default()).models;
        for (keep, limit) in [
            (Keep::All, None),
            (Keep::Closed, None),
            (
                Keep::Closed,
                Some(
                    mine(
                        &models,
                        &Options {
                            keep: Keep::Closed,
                            support: Some(Support::Count(3)),
                            max_nodes: Some(4),
                            ..Options::default()
                        },
                    )
                    .unwrap()
                    .patterns
                    .len(),
                ),
            ),
        ] {
            let options = Options {
                support: Some(Support::Count(2)),
                max_nodes: Some(4),
                keep,
                ..Options::default()
            };
            let (mut expected, mut found) = (mine(&models, &options).unwrap().patterns, Vec::new());
            let collect = |event| {
                if let Event::Patterns(batch) = event {
                    found.extend(batch)
                }
            };
            let summary = mine_stepwise(
                &models,
                &Options {
                    pattern_limit: limit,
                    ..options
                },
                &Stop::new(),
                collect,
            )
            .unwrap();
            assert_eq!(summary.complete_from().is_some(), limit.is_some());
            for own in [&mut expected, &mut found] {
                own.retain(|own| own.support >= summary.complete_from().unwrap_or(2));
            }
            Found::sort(&mut found);
            assert_eq!(found, expected);
        }
    }
}
