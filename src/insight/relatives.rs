//! Finds a pattern's neighbours in a result: the next smaller and larger ones in the order of containment.
//!
//! If a result holds paths of one, two and three edges, the first has only the second as its next larger one.
//!
//! Cost: up to two tests of containment for each pattern of the result, and up to 48 more for each that is related.

use std::sync::Arc;

use rayon::prelude::*;

use super::PatternId;
use crate::matching::{Matcher, PatternSet};
use crate::mining::Found;
use crate::pattern::Template;
use crate::stop::Stop;

/// Of each kind, at most this many are looked for.
const MOST: usize = 12;

/// Each list holds patterns with no other of the result in between, nearest and most common first.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Relatives {
    pub smaller: Vec<PatternId>,
    pub larger: Vec<PatternId>,
    /// Of the same size, with fewer or more general labels.
    pub more_general: Vec<PatternId>,
    pub more_specific: Vec<PatternId>,
}

pub(crate) fn relatives(
    patterns: &[Arc<Found>],
    set: &PatternSet,
    own: PatternId,
    stop: &Stop,
) -> Relatives {
    let search = RelativeSearch {
        patterns,
        set,
        own,
        stop,
    };
    let own_probe = set.probe(&Template::from(&patterns[own].pattern));
    let above = search.others(|id, matcher| set.contains(id.index(), &own_probe, matcher));
    let below = search.others(|id, matcher| search.contains(own, id, matcher));
    let mut matcher = Matcher::new(stop.clone());
    let (more_specific, larger) = search.nearest(above, |middle, far| {
        search.contains(far, middle, &mut matcher)
    });
    let (more_general, smaller) = search.nearest(below, |middle, far| {
        search.contains(middle, far, &mut matcher)
    });
    Relatives {
        smaller,
        larger,
        more_general,
        more_specific,
    }
}

struct RelativeSearch<'a> {
    patterns: &'a [Arc<Found>],
    set: &'a PatternSet,
    own: PatternId,
    stop: &'a Stop,
}

impl RelativeSearch<'_> {
    fn contains(&self, large: PatternId, small: PatternId, matcher: &mut Matcher) -> bool {
        let probe = || {
            self.set
                .probe(&Template::from(&self.patterns[small].pattern))
        };
        self.set.may_contain(large.index(), small.index())
            && self.set.contains(large.index(), &probe(), matcher)
    }

    fn others(
        &self,
        is_related: impl Fn(PatternId, &mut Matcher) -> bool + Sync,
    ) -> Vec<PatternId> {
        let related = |matcher: &mut Matcher, id: PatternId| {
            (id != self.own && !self.stop.is_stopped() && is_related(id, matcher)).then_some(id)
        };
        (0..self.patterns.len())
            .into_par_iter()
            .map(PatternId::new)
            .map_init(|| Matcher::new(self.stop.clone()), related)
            .flatten()
            .collect()
    }

    /// Those of `ids` with none of the others in between: of the pattern's own size, and of another size.
    fn nearest(
        &self,
        mut ids: Vec<PatternId>,
        mut lies_between: impl FnMut(PatternId, PatternId) -> bool,
    ) -> (Vec<PatternId>, Vec<PatternId>) {
        let (patterns, own_size) = (self.patterns, self.set.size(self.own.index()));
        let distance = |id: PatternId| {
            let size = self.set.size(id.index());
            (
                size.0.abs_diff(own_size.0) + size.1.abs_diff(own_size.1),
                patterns[id].support.abs_diff(patterns[self.own].support),
            )
        };
        ids.sort_by(|&a, &b| {
            distance(a)
                .cmp(&distance(b))
                .then_with(|| patterns[a].result_order(&patterns[b]))
        });
        let mut kept: Vec<PatternId> = Vec::new();
        for id in ids.into_iter().take_while(|_| !self.stop.is_stopped()) {
            if !kept.iter().any(|&nearer| lies_between(nearer, id)) {
                kept.retain(|&other| !lies_between(id, other));
                kept.push(id);
            }
            if kept.len() == 2 * MOST {
                break;
            }
        }
        let (mut same_size, mut other_size): (Vec<_>, Vec<_>) = kept
            .into_iter()
            .partition(|id| self.set.size(id.index()) == own_size);
        same_size.truncate(MOST);
        other_size.truncate(MOST);
        (same_size, other_size)
    }
}
