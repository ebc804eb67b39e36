//! Choosing a support and a size by trying some.
//!
//! Each try stops at a number of patterns or of steps, and never at a time, so the choice is the same on any machine.

use std::time::{Duration, Instant};

use super::runtime::monitor::{Database, Monitor};
use super::search::settings::PassSettings;
use super::variants::selection::Selection;
use super::{Ending, Keep, Measure};
use crate::error::Result;
use crate::matching::NodeTypeId;

/// A default support is the highest that gives more patterns than this.
const ENOUGH_PATTERNS: usize = 100;
/// A search with no options is one that ends within this many patterns and steps, which is about a second.
const MOST_PATTERNS: usize = 50_000;
const MOST_STEPS: u64 = 150_000_000;
/// Where finished patterns are compared with one another.
const MOST_COMPARED: usize = 10_000;
/// Finding the first hundred patterns may take this many steps.
const STEPS_PER_PROBE: u64 = MOST_STEPS / 3;
/// A collection of no more nodes than this is a toy, whose patterns can all be listed.
const TOY_NODES: usize = 25;
/// How long explaining an empty result may take.
const EXPLAINING: Duration = Duration::from_secs(2);

/// The highest support that any pattern could have.
pub(crate) fn ceiling(database: &Database, measure: Measure) -> usize {
    match measure {
        Measure::Models => database.index.hosts.len(),
        Measure::MinimumImage => {
            let node_types = database
                .index
                .hosts
                .iter()
                .flat_map(|host| host.nodes().map(|node| host.node_type(node)));
            node_types
                .filter(|&node_type| node_type != NodeTypeId::EXCLUDED)
                .count()
        }
    }
}

/// Thresholds from `highest` down to `lowest`, each about a quarter below the one before.
pub(crate) fn descending(highest: usize, lowest: usize) -> impl Iterator<Item = usize> {
    std::iter::successors(Some(highest.max(lowest)), move |&support| {
        (support > lowest).then(|| (support * 3 / 4).max(lowest))
    })
}

/// Ends with [`Ending::PatternLimit`] exactly if there are more than `count` patterns.
fn probe(
    monitor: &Monitor<'_>,
    database: &Database,
    settings: &PassSettings<'_>,
    support: usize,
    count: usize,
) -> Result<Ending> {
    // The number of maximal patterns does not grow steadily as support falls.
    let own = settings.selection;
    let selection = Selection {
        keep: if own.keep == Keep::Maximal {
            Keep::Closed
        } else {
            own.keep
        },
        ..own
    };
    let settings = PassSettings {
        support,
        selection,
        counts: false,
        top: None,
        pattern_limit: Some(count),
        ..settings.clone()
    };
    Ok(monitor.pass(database, &settings, |_, _| {})?.ending)
}

/// A support that gives a fair number of patterns. It depends on the models and the options alone.
pub(crate) fn suitable(
    monitor: &Monitor<'_>,
    database: &Database,
    settings: &PassSettings<'_>,
) -> Result<usize> {
    let ceiling = ceiling(database, settings.measure);
    let lowest = ceiling.clamp(1, 2);
    let bounded = PassSettings {
        work_limit: Some(STEPS_PER_PROBE),
        ..settings.clone()
    };
    let supports: Vec<usize> = descending(ceiling / 2, lowest).collect();
    // A lower support never gives fewer patterns, so bisection finds the first that gives enough.
    let (mut first, mut last) = (0, supports.len() - 1);
    while first < last {
        // The answer mostly lies among the first few, and those are cheap to try.
        let tried = ((first + last) / 2).min(2 * first + 1);
        match probe(
            monitor,
            database,
            &bounded,
            supports[tried],
            ENOUGH_PATTERNS,
        )? {
            Ending::Complete => first = tried + 1,
            _ => last = tried,
        }
    }
    Ok(supports[first])
}

/// The most patterns that a search with no options may have.
pub(crate) fn most_patterns(settings: &PassSettings<'_>) -> usize {
    settings
        .selection
        .afterwards
        .map_or(MOST_PATTERNS, |_| MOST_COMPARED)
}

fn is_affordable(
    monitor: &Monitor<'_>,
    database: &Database,
    settings: PassSettings<'_>,
) -> Result<bool> {
    let trial = PassSettings {
        pattern_limit: Some(most_patterns(&settings)),
        work_limit: Some(MOST_STEPS),
        ..settings
    };
    Ok(monitor.pass(database, &trial, |_, _| {})?.ending != Ending::PatternLimit)
}

/// Whether the collection is tiny, and the search with `settings` quick.
pub(crate) fn is_toy(
    monitor: &Monitor<'_>,
    database: &Database,
    settings: &PassSettings<'_>,
) -> Result<bool> {
    let whole = PassSettings {
        top: None,
        ..settings.clone()
    };
    Ok(ceiling(database, Measure::MinimumImage) <= TOY_NODES
        && is_affordable(monitor, database, whole)?)
}

/// The largest bound on nodes, from `least` up to that of `settings`, with which the search does not run away.
pub(crate) fn affordable_size(
    monitor: &Monitor<'_>,
    database: &Database,
    settings: &PassSettings<'_>,
    least: usize,
) -> Result<Option<usize>> {
    let fits = |max_nodes: usize| {
        is_affordable(
            monitor,
            database,
            PassSettings {
                max_nodes,
                ..settings.clone()
            },
        )
    };
    if fits(settings.max_nodes)? {
        return Ok(Some(settings.max_nodes));
    }
    // Upward from here, since each failure costs the whole budget and each success a fraction of the next.
    let mut largest = None;
    for max_nodes in least..settings.max_nodes {
        if !fits(max_nodes)? {
            break;
        }
        largest = Some(max_nodes);
    }
    Ok(largest)
}

/// The highest support below that of `settings` that gives a pattern, 0 if none does, or `None` if that takes too long.
pub(crate) fn highest_with_patterns(
    monitor: &mut Monitor<'_>,
    database: &Database,
    settings: &PassSettings<'_>,
) -> Result<Option<usize>> {
    let soon = Instant::now() + EXPLAINING;
    monitor.deadline = Some(monitor.deadline.map_or(soon, |deadline| deadline.min(soon)));
    let settings = PassSettings {
        selection: Selection::EVERYTHING,
        ..settings.clone()
    };
    let (mut with, mut without) = (
        0,
        settings
            .support
            .min(ceiling(database, settings.measure) + 1),
    );
    while with + 1 < without {
        let middle = (with + without) / 2;
        match probe(monitor, database, &settings, middle, 0)? {
            Ending::PatternLimit => with = middle,
            Ending::Complete => without = middle,
            _ => return Ok(None),
        }
    }
    Ok(Some(with))
}
