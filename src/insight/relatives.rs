//! The next smaller and larger patterns of a result.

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
    let probe = |id: PatternId| set.probe(&Template::from(&patterns[id].pattern));
    let contains = |large: PatternId, small: PatternId, matcher: &mut Matcher| {
        set.may_contain(large.index(), small.index())
            && set.contains(large.index(), &probe(small), matcher)
    };
    let others = |is_related: &(dyn Fn(PatternId, &mut Matcher) -> bool + Sync)| -> Vec<PatternId> {
        let related = |matcher: &mut Matcher, id: PatternId| {
            (id != own && !stop.is_stopped() && is_related(id, matcher)).then_some(id)
        };
        (0..patterns.len())
            .into_par_iter()
            .map(PatternId::new)
            .map_init(|| Matcher::new(stop.clone()), related)
            .flatten()
            .collect()
    };
    let own_probe = probe(own);
    let mut matcher = Matcher::new(stop.clone());
    let mut nearest = |mut ids: Vec<PatternId>, upward: bool| {
        let distance = |id: PatternId| {
            let (size, own_size) = (set.size(id.index()), set.size(own.index()));
            (
                size.0.abs_diff(own_size.0) + size.1.abs_diff(own_size.1),
                patterns[id].support.abs_diff(patterns[own].support),
            )
        };
        ids.sort_by(|&a, &b| {
            distance(a)
                .cmp(&distance(b))
                .then_with(|| patterns[a].result_order(&patterns[b]))
        });
        let mut kept: Vec<PatternId> = Vec::new();
        for id in ids.into_iter().take_while(|_| !stop.is_stopped()) {
            let mut lies_between = |middle: PatternId, far: PatternId| {
                if upward {
                    contains(far, middle, &mut matcher)
                } else {
                    contains(middle, far, &mut matcher)
                }
            };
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
            .partition(|id| set.size(id.index()) == set.size(own.index()));
        same_size.truncate(MOST);
        other_size.truncate(MOST);
        (same_size, other_size)
    };
    let (more_specific, larger) = nearest(
        others(&|id, matcher| set.contains(id.index(), &own_probe, matcher)),
        true,
    );
    let (more_general, smaller) = nearest(others(&|id, matcher| contains(own, id, matcher)), false);
    Relatives {
        smaller,
        larger,
        more_general,
        more_specific,
    }
}
