//! Random collections under random combinations of options.

use std::collections::BTreeMap;

use fastrand::Rng;
use rayon::prelude::*;

use crate::mining::variants::containment::compare_finished;
use crate::mining::variants::selection::FinalComparison;
use crate::testing::random::{self, pick};
use crate::testing::{brute, cases, models, template};
use crate::{Found, Keep, Label, Measure, Model, Options, Support, mine};

fn random_options(rng: &mut Rng, most_nodes: usize) -> Options {
    let mut options = Options {
        per_model: true,
        threads: Some(rng.usize(1..=2)),
        measure: Some(Measure::Models),
        ..Options::default()
    };
    options.support = Some(Support::Count(pick(rng, &[1, 2, 2, 3])));
    options.reading.undirected = rng.u8(..3) == 0;
    options.reading.induced = rng.u8(..5) == 0;
    options.keep = pick(
        rng,
        &[
            Keep::All,
            Keep::All,
            Keep::Closed,
            Keep::Closed,
            Keep::Maximal,
        ],
    );
    options.max_nodes = rng.bool().then(|| rng.usize(2..=most_nodes));
    options.max_edges = (rng.u8(..4) == 0).then(|| rng.usize(0..=4));
    options.min_nodes = pick(rng, &[1, 1, 2]);
    options.min_frequency = pick(rng, &[1, 1, 1, 1, 1, 2, 3]);
    options.top = (rng.u8(..5) == 0).then(|| rng.usize(1..12));
    if rng.u8(..8) == 0 {
        options.reading.exclude_nodes.push(Label::new("C"));
        options.reading.exclude_edges.push(Label::new("q"));
    }
    options.templates = (0..pick(rng, &[0, 0, 0, 1, 1, 2]))
        .map(|_| template(&random::template(rng, 3, false)))
        .collect();
    options.reading.either_way = random::either_way(rng);
    options
}

fn check(seed: u64, text: &str, mut options: Options) {
    let models = models(text);
    let Some(Support::Count(support)) = options.support else {
        unreachable!()
    };
    let expected = brute::mine(
        &models.iter().map(Model::graph).collect::<Vec<_>>(),
        &options,
        support,
    );
    let top = options.top.take();
    let mut lists: Vec<Vec<Found>> = Vec::new();
    for budget in [0, 2, usize::MAX] {
        options.list_budget = Some(budget);
        let patterns = mine(&models, &options).unwrap().patterns;
        let figures = |found: &Found| {
            (
                found.support,
                found
                    .models
                    .iter()
                    .map(|holder| (holder.model.index(), holder.frequency.unwrap().count()))
                    .collect::<Vec<_>>(),
            )
        };
        let actual: BTreeMap<_, _> = patterns
            .iter()
            .map(|found| {
                (
                    brute::spelling(&found.pattern.graph(), &options.reading),
                    figures(found),
                )
            })
            .collect();
        let missing = expected
            .iter()
            .find(|(spelling, figures)| actual.get(spelling) != Some(figures));
        let extra = actual
            .iter()
            .find(|(spelling, figures)| expected.get(spelling) != Some(figures));
        assert!(
            missing.is_none() && extra.is_none() && patterns.len() == expected.len(),
            "seed {seed}\n{text}{options:?}\nmissing {missing:?}\nextra {extra:?}"
        );
        lists.push(patterns);
    }
    assert!(
        lists.iter().all(|list| *list == lists[0]),
        "seed {seed}: the budget changed the order or the numbering"
    );
    if let Some(top) = top {
        options.top = Some(top);
        assert_eq!(
            mine(&models, &options).unwrap().patterns,
            lists[0][..top.min(lists[0].len())],
            "seed {seed}\n{text}{options:?}"
        );
    }
}

#[test]
fn options_in_combination() {
    cases(500).into_par_iter().for_each(|seed| {
        let rng = &mut Rng::with_seed(seed);
        let count = rng.usize(2..=4);
        check(
            seed,
            &random::collection(rng, count, 5, 6),
            random_options(rng, 5),
        );
    });
}

#[test]
fn hierarchies() {
    cases(150).into_par_iter().for_each(|seed| {
        let rng = &mut Rng::with_seed(seed);
        let mut options = random_options(rng, 3);
        options.reading.taxonomy = Some(random::taxonomy(rng));
        options.keep_general = rng.bool();
        options.max_nodes = options.max_nodes.or(Some(3));
        options.measure = Some(pick(
            rng,
            &[Measure::Models, Measure::Models, Measure::MinimumImage],
        ));
        check(seed, &random::collection(rng, 3, 4, 3), options);
    });
}

#[test]
fn minimum_image() {
    cases(200).into_par_iter().for_each(|seed| {
        let rng = &mut Rng::with_seed(seed);
        let mut options = random_options(rng, 4);
        options.measure = Some(Measure::MinimumImage);
        options.max_nodes = options.max_nodes.or(Some(4));
        let count = rng.usize(1..=2);
        check(seed, &random::collection(rng, count, 7, 8), options);
    });
}

/// Too large for brute force, so the ways through the search are held to one another.
#[test]
fn larger_collections_agree_across_budgets_and_with_filtering() {
    cases(40).into_par_iter().for_each(|seed| {
        let rng = &mut Rng::with_seed(seed);
        let text = random::collection(rng, 3, 10, 11);
        let mut options = Options {
            support: Some(Support::Count(2)),
            ..Options::default()
        };
        options.reading.undirected = rng.bool();
        options.reading.either_way = random::either_way(rng);
        let run = |options: &Options| mine(&models(&text), options).unwrap().patterns;
        let all = run(&options);
        options.list_budget = Some(pick(rng, &[0, 3]));
        assert_eq!(run(&options), all, "seed {seed}");
        options.templates = vec![template("v 0")];
        assert_eq!(
            run(&options),
            all,
            "seed {seed}: the table of codes and canonical augmentation differ"
        );
        options.keep = pick(rng, &[Keep::Closed, Keep::Maximal]);
        let by_steps = run(&options);
        let comparison = FinalComparison {
            keep: options.keep,
            drops_general: false,
            rechecks_templates: false,
        };
        assert_eq!(
            by_steps,
            compare_finished(all, comparison, &options, &crate::Stop::new()),
            "seed {seed}\n{text}"
        );
    });
}
