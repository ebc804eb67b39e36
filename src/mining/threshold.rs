//! Choosing a support by trying some.

use std::time::{Duration, Instant};

use super::monitor::{Ground, Monitor};
use super::settings::Settings;
use super::{Ending, Keep, Measure};
use crate::error::Result;
use crate::matching::KindId;

/// A default support is the highest on the ladder that gives more patterns than this.
const ENOUGH_PATTERNS: usize = 100;
/// How long explaining an empty result may take.
const EXPLAINING: Duration = Duration::from_secs(2);

/// The highest support that any pattern could have.
pub(super) fn ceiling(ground: &Ground, measure: Measure) -> usize {
    match measure {
        Measure::Models => ground.index.hosts.len(),
        Measure::MinimumImage => {
            let kinds = ground.index.hosts.iter().flat_map(|host| host.nodes().map(|node| host.kind(node)));
            kinds.filter(|&kind| kind != KindId::EXCLUDED).count()
        }
    }
}

/// Thresholds from `highest` down to `lowest`, each about a quarter below the one before.
pub(super) fn ladder(highest: usize, lowest: usize) -> impl Iterator<Item = usize> {
    std::iter::successors(Some(highest.max(lowest)), move |&support| {
        (support > lowest).then(|| (support * 3 / 4).max(lowest))
    })
}

/// Ends with [`Ending::PatternLimit`] exactly if there are more than `count` patterns.
fn probe(
    monitor: &Monitor<'_>,
    ground: &Ground,
    settings: &Settings<'_>,
    support: usize,
    count: usize,
) -> Result<Ending> {
    // The number of maximal patterns does not grow steadily as support falls.
    let keep = if settings.keep == Keep::Maximal { Keep::Closed } else { settings.keep };
    let settings = Settings { support, keep, counts: false, top: None, pattern_limit: Some(count), ..settings.clone() };
    Ok(monitor.pass(ground, &settings, |_, _| {})?.ending)
}

/// A support that gives a fair number of patterns. It depends on the models and the options alone.
pub(super) fn suitable(monitor: &Monitor<'_>, ground: &Ground, settings: &Settings<'_>) -> Result<usize> {
    let ceiling = ceiling(ground, settings.measure);
    let lowest = ceiling.clamp(1, 2);
    for support in ladder(ceiling / 2, lowest).filter(|&support| support > lowest) {
        if probe(monitor, ground, settings, support, ENOUGH_PATTERNS)? != Ending::Complete {
            return Ok(support);
        }
    }
    Ok(lowest)
}

/// The highest support below that of `settings` that gives a pattern, 0 if none does, or `None` if that takes too long.
pub(super) fn highest_with_patterns(
    monitor: &mut Monitor<'_>,
    ground: &Ground,
    settings: &Settings<'_>,
) -> Result<Option<usize>> {
    let soon = Instant::now() + EXPLAINING;
    monitor.deadline = Some(monitor.deadline.map_or(soon, |deadline| deadline.min(soon)));
    let settings = Settings { keep: Keep::All, drops_general: false, ..settings.clone() };
    let (mut with, mut without) = (0, settings.support.min(ceiling(ground, settings.measure) + 1));
    while with + 1 < without {
        let middle = (with + without) / 2;
        match probe(monitor, ground, &settings, middle, 0)? {
            Ending::PatternLimit => with = middle,
            Ending::Complete => without = middle,
            _ => return Ok(None),
        }
    }
    Ok(Some(with))
}
