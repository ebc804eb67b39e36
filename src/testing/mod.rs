//! Shared by the unit tests: random graphs, and the definitions of the manual by brute force.

pub(crate) mod brute;
pub(crate) mod random;

use crate::{Model, Template};

pub(crate) fn models(text: &str) -> Vec<Model> {
    crate::parse_models("test.txt", text.as_bytes(), &Default::default()).unwrap()
}

pub(crate) fn template(text: &str) -> Template {
    crate::parse_templates(text).unwrap().remove(0)
}

/// The seeds of a property test's cases. `full` are for `LEITMOTIF_CASES=1`, which `.ci/run` sets, and a higher number
/// multiplies them. Without it a tenth must do.
pub(crate) fn cases(full: u64) -> std::ops::Range<u64> {
    0..std::env::var("LEITMOTIF_CASES").map_or(full.div_ceil(10), |factor| {
        full * factor.parse::<u64>().unwrap()
    })
}

/// A number that is expected of the full cases, for as many as are run.
pub(crate) fn scaled<T: TryFrom<u64, Error: std::fmt::Debug>>(of_full: u64) -> T {
    cases(of_full).end.try_into().unwrap()
}
