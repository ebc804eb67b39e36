//! Finds the patterns that set two groups of models apart.
//!
//! Both groups are mined as one. Each pattern's two supports go through Fisher's exact test, and the p-values through
//! Holm's step-down correction (Holm, 1979). A pattern in 3 of 4 models against 1 of 4 has p = 34/70.
//!
//! Cost: one search, then O(models) for each pattern, and sorting the patterns.

use crate::error::{Error, Result};
use crate::graph::Model;
use crate::mining::{Event, Found, Measure, Options, Progress, Summary, mine_with};
use crate::stop::Stop;

/// A pattern's standing in two groups.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Difference {
    /// Its models are numbered through the first group, then the second.
    pub found: Found,
    /// How many models of each group hold it.
    pub supports: [usize; 2],
    /// Fisher's exact test, two-sided.
    pub p: f64,
    /// The same after Holm's correction for all patterns tested.
    pub corrected_p: f64,
}

/// Every pattern that was tested.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Comparison {
    /// The clearest first.
    pub differences: Vec<Difference>,
    /// Of the search in both groups together.
    pub summary: Summary,
}

/// Mines both groups as one, so that the choice of patterns favours neither, and tests each pattern.
///
/// ```
/// use leitmotif::{LoadOptions, Options, Stop, Support, compare, parse_models};
///
/// let five = |text: &str| parse_models("group.txt", text.repeat(5).as_bytes(), &LoadOptions::default());
/// let with_roles = five("t # 0\nv 0 kind\nv 1 role\n")?;
/// let without = five("t # 0\nv 0 kind\n")?;
/// let mut options = Options::default();
/// options.support = Some(Support::Count(2));
/// let comparison = compare(&with_roles, &without, &options, &Stop::new())?;
/// assert_eq!(comparison.differences[0].supports, [5, 0]);
/// assert!(comparison.differences[0].corrected_p < 0.05);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
/// If a group is empty, or support does not count models. Otherwise as for [`mine`](crate::mine).
pub fn compare(
    first: &[Model],
    second: &[Model],
    options: &Options,
    stop: &Stop,
) -> Result<Comparison> {
    compare_with(first, second, options, stop, |_| {})
}

/// Like [`compare`], and tells how far the search has come.
pub(crate) fn compare_with(
    first: &[Model],
    second: &[Model],
    options: &Options,
    stop: &Stop,
    mut progress: impl FnMut(Progress),
) -> Result<Comparison> {
    if first.is_empty() || second.is_empty() || options.measure == Some(Measure::MinimumImage) {
        return Err(Error::usage("a comparison counts models, in two groups")
            .remedy("Put a model or more in each"));
    }
    let options = Options {
        per_model: true,
        measure: Some(Measure::Models),
        ..options.clone()
    };
    let mut patterns = Vec::new();
    let summary = mine_with(
        &[first, second].concat(),
        &options,
        stop,
        |event| match event {
            Event::Patterns(mut batch) => patterns.append(&mut batch),
            Event::Progress(reached) => progress(reached),
            Event::Note(_) => {}
        },
    )?;
    let test = Fisher::new([first.len(), second.len()]);
    let tested = |found: Found| {
        let in_first = found
            .models
            .partition_point(|holder| holder.model.index() < first.len());
        let supports = [in_first, found.models.len() - in_first];
        Difference {
            found,
            supports,
            p: test.p(supports),
            corrected_p: 1.0,
        }
    };
    let mut differences: Vec<Difference> = patterns.into_iter().map(tested).collect();
    differences.sort_by(|a, b| {
        a.p.total_cmp(&b.p)
            .then_with(|| a.found.result_order(&b.found))
    });
    let mut highest = 0.0_f64;
    for (remaining, difference) in (1..=differences.len()).rev().zip(&mut differences) {
        highest = highest.max(difference.p * remaining as f64).min(1.0);
        difference.corrected_p = highest;
    }
    Ok(Comparison {
        differences,
        summary,
    })
}

struct Fisher {
    sizes: [usize; 2],
    log_factorials: Vec<f64>,
}

impl Fisher {
    fn new(sizes: [usize; 2]) -> Self {
        let sums = (0..=sizes[0] + sizes[1]).scan(0.0, |sum, factor| {
            *sum += (factor.max(1) as f64).ln();
            Some(*sum)
        });
        Self {
            sizes,
            log_factorials: sums.collect(),
        }
    }

    /// The chance of a split that is no more likely than this one.
    fn p(&self, supports: [usize; 2]) -> f64 {
        let (logs, [first, second], total) =
            (&self.log_factorials, self.sizes, supports[0] + supports[1]);
        let choose = |all: usize, some: usize| logs[all] - logs[some] - logs[all - some];
        let chance = |own| {
            (choose(first, own) + choose(second, total - own) - choose(first + second, total)).exp()
        };
        let seen = chance(supports[0]) * (1.0 + 1e-7);
        (total.saturating_sub(second)..=total.min(first))
            .map(chance)
            .filter(|&other| other <= seen)
            .sum::<f64>()
            .min(1.0)
    }
}
