//! Random collections under random combinations of options.

use std::collections::BTreeMap;

use fastrand::Rng;
use rayon::prelude::*;

use crate::mining::variants::containment::compare_finished;
use crate::mining::variants::selection::FinalComparison;
use crate::testing::random::{self, pick};
use crate::testing::{brute, cases, models, scaled, template};
use crate::{Found, Keep, Label, Measure, Model, Options, Support, Taxonomy, mine};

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
    // The middle budget for tables runs out at a level that depends on the case.
    for (list_budget, table_budget) in [(0, 0), (2, 2_000 << (seed % 6)), (usize::MAX, u64::MAX)] {
        (options.list_budget, options.table_budget) = (Some(list_budget), Some(table_budget));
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

/// Options that suit tables, over hierarchies in which each edge's label has one parent.
fn table_case(rng: &mut Rng, most_nodes: usize) -> Options {
    let pairs: &[&str] = pick(
        rng,
        &[
            &["AX", "BX", "BY", "CY", "pr", "qr"][..],
            &["AB", "pq", "qr"],
            &["AX", "BX", "XZ", "AZ"],
            &["pr", "qs", "sr"],
        ],
    );
    let pairs = pairs
        .iter()
        .map(|pair| (Label::new(&pair[..1]), Label::new(&pair[1..])));
    let mut options = random_options(rng, most_nodes);
    options.reading.taxonomy = Some(Taxonomy::new(pairs).unwrap());
    (options.reading.induced, options.min_frequency) = (false, 1);
    options.templates.clear();
    options.max_nodes = options.max_nodes.or(Some(most_nodes));
    options
}

#[test]
fn tables_under_a_hierarchy() {
    cases(120).into_par_iter().for_each(|seed| {
        let rng = &mut Rng::with_seed(seed);
        let options = table_case(rng, 3);
        check(seed, &random::collection(rng, 3, 4, 4), options);
    });
}

/// Too large for brute force. The counts of forms show that the two ways are not one.
#[test]
fn tables_agree_with_growth_on_larger_collections() {
    let forms = cases(40).into_par_iter().map(|seed| {
        let rng = &mut Rng::with_seed(seed);
        let mut options = table_case(rng, 5);
        (options.support, options.top) = (Some(Support::Count(3)), None);
        let models = models(&random::collection(rng, 4, 8, 8));
        let [by_growth, by_tables] = [0, u64::MAX].map(|budget| {
            options.table_budget = Some(budget);
            mine(&models, &options).unwrap()
        });
        assert_eq!(by_tables.patterns, by_growth.patterns, "seed {seed}");
        [by_growth, by_tables].map(|own| own.summary.statistics.canonical_forms)
    });
    let differing = forms.filter(|[a, b]| a != b).count();
    assert!(differing > scaled(20), "{differing}");
}

/// Leaves that are alike, beside some that a further edge sets apart.
#[test]
fn twins_in_the_models() {
    cases(60).into_par_iter().for_each(|seed| {
        let rng = &mut Rng::with_seed(seed);
        let mut text = String::new();
        for model in 0..3 {
            text += &format!("t # {model}\nv 0 A\nv 1 A\ne 0 1 p\n");
            for leaf in 2..rng.usize(4..=7) {
                let (label, hub) = (pick(rng, &["A", "B", "B"]), rng.usize(..3) / 2);
                text += &format!("v {leaf} {label}\ne {hub} {leaf} p\n");
                if rng.u8(..6) == 0 {
                    text += &format!("e {} {leaf} p\n", rng.usize(..=leaf));
                }
            }
        }
        let mut options = random_options(rng, 5);
        options.max_nodes = options.max_nodes.or(Some(5));
        check(seed, &text, options);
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
    const MOST_COMPARED: usize = 10_000;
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
        let mut all = run(&options);
        options.list_budget = Some(pick(rng, &[0, 3]));
        assert_eq!(run(&options), all, "seed {seed}");
        options.templates = vec![template("v 0")];
        assert_eq!(
            run(&options),
            all,
            "seed {seed}: the table of codes and canonical augmentation differ"
        );
        options.keep = pick(rng, &[Keep::Closed, Keep::Maximal]);
        // The comparison is quadratic, and a rare case has 200,000 patterns.
        while all.len() > MOST_COMPARED {
            let edges = |found: &Found| found.pattern.edge_count();
            let most = all.iter().map(edges).max().unwrap() - 1;
            all.retain(|found| edges(found) <= most);
            options.max_edges = Some(most);
        }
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
