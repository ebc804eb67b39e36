//! Choosing a support by trying some. Each try stops at a hundred patterns.

use std::time::{Duration, Instant};

use super::runtime::monitor::{Database, Monitor};
use super::search::settings::PassSettings;
use super::variants::selection::Selection;
use super::{Ending, Keep, Measure};
use crate::error::Result;
use crate::matching::KindId;

/// A default support is the highest that gives more patterns than this.
const ENOUGH_PATTERNS: usize = 100;
/// How long explaining an empty result may take.
const EXPLAINING: Duration = Duration::from_secs(2);

/// The highest support that any pattern could have.
pub(crate) fn ceiling(database: &Database, measure: Measure) -> usize {
    match measure {
        Measure::Models => database.index.hosts.len(),
        Measure::MinimumImage => {
            let kinds = database
                .index
                .hosts
                .iter()
                .flat_map(|host| host.nodes().map(|node| host.kind(node)));
            kinds.filter(|&kind| kind != KindId::EXCLUDED).count()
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
    for support in descending(ceiling / 2, lowest).filter(|&support| support > lowest) {
        if probe(monitor, database, settings, support, ENOUGH_PATTERNS)? != Ending::Complete {
            return Ok(support);
        }
    }
    Ok(lowest)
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
