//! Closed, maximal and over-general patterns by comparing the finished ones, where single steps cannot decide.
//!
//! It takes time quadratic in the number of patterns, but a signature of the labels spares the matcher most pairs.

use rayon::prelude::*;

use super::selection::FinalComparison;
use crate::matching::{Matcher, PatternSet, Reading};
use crate::mining::{Found, Keep, Options};
use crate::pattern::Template;
use crate::stop::Stop;

/// If `halt` is given, patterns that have not been judged yet stay.
pub(crate) fn compare_finished(
    mut patterns: Vec<Found>,
    comparison: FinalComparison,
    options: &Options,
    halt: &Stop,
) -> Vec<Found> {
    if comparison.rechecks_templates {
        let kept = contain_a_template(&patterns, options, halt);
        keep_where(&mut patterns, kept);
    }
    if comparison.keep == Keep::All && !comparison.drops_general {
        return patterns;
    }
    let set = as_set(&patterns, &options.reading);
    let may_hide = |large: usize, small: usize| {
        let same_support = patterns[large].support == patterns[small].support;
        let applies = match comparison.keep {
            Keep::Maximal => true,
            Keep::Closed => same_support,
            Keep::All => same_support && set.size(large) == set.size(small),
        };
        applies && large != small
    };
    let is_kept = |matcher: &mut Matcher, small: usize| {
        halt.is_stopped() || {
            let probe = set.probe(&Template::from(&patterns[small].pattern));
            !(0..patterns.len())
                .any(|large| may_hide(large, small) && set.contains(large, &probe, matcher))
        }
    };
    let kept = (0..patterns.len())
        .into_par_iter()
        .map_init(|| Matcher::new(halt.clone()), is_kept)
        .collect();
    keep_where(&mut patterns, kept);
    patterns
}

fn as_set(patterns: &[Found], reading: &Reading) -> PatternSet {
    PatternSet::new(
        &patterns
            .iter()
            .map(|found| &found.pattern)
            .collect::<Vec<_>>(),
        reading,
    )
}

fn contain_a_template(patterns: &[Found], options: &Options, halt: &Stop) -> Vec<bool> {
    let set = as_set(
        patterns,
        &Reading {
            induced: false,
            ..options.reading.clone()
        },
    );
    let probe = |template: &Template| {
        set.probe(&Template {
            has_partial_relations: !options.conceptual.bricks,
            ..template.clone()
        })
    };
    let probes: Vec<_> = options.templates.iter().map(probe).collect();
    let contains_one = |matcher: &mut Matcher, position| {
        halt.is_stopped()
            || probes
                .iter()
                .any(|probe| set.contains(position, probe, matcher))
    };
    (0..patterns.len())
        .into_par_iter()
        .map_init(|| Matcher::new(halt.clone()), contains_one)
        .collect()
}

fn keep_where(patterns: &mut Vec<Found>, kept: Vec<bool>) {
    let mut kept = kept.into_iter();
    patterns.retain(|_| kept.next().unwrap_or(true));
}
