use fastrand::Rng;

use super::*;
use crate::graph::Language;
use crate::matching::PatternSet;
use crate::testing::models;
use crate::{Example, Found, Locator, Measure, Model, Options, Reading, Stop, Support, mine};

fn mined(models: &[Model], support: usize) -> Vec<Found> {
    let options = Options {
        support: Some(Support::Count(support)),
        min_nodes: 2,
        max_nodes: Some(4),
        ..Options::default()
    };
    mine(models, &options).unwrap().patterns
}

fn ranked(models: &[Model], support: usize, by: Interest) -> Vec<String> {
    let (patterns, locator) = (
        mined(models, support),
        Locator::new(models, &Reading::default()),
    );
    let order = rank(
        &Vec::from_iter(&patterns),
        by,
        &locator,
        Measure::Models,
        &Stop::new(),
    )
    .unwrap();
    order
        .into_iter()
        .map(|position| in_words(&patterns[position].pattern))
        .collect()
}

#[test]
fn a_planted_pattern_is_the_most_surprising() {
    let mut rng = Rng::with_seed(8);
    let mut text = String::new();
    for model in 0..30 {
        text += "t # 0\n";
        text.extend((0..40).map(|node| format!("v {node} {}\n", ["A", "B", "C", "D"][node % 4])));
        text.extend((0..35).map(|_| format!("e {} {} p\n", rng.usize(4..40), rng.usize(4..40))));
        text += if model % 2 == 0 {
            "e 0 1 p\ne 1 2 p\ne 2 3 p\ne 3 0 p\n"
        } else {
            ""
        };
    }
    assert_eq!(
        ranked(&models(&text), 8, Interest::Surprise)[0],
        "A –p› B; B –p› C; C –p› D; D –p› A"
    );
}

#[test]
fn coverage_moves_on_where_compression_stays() {
    let models = models(
        &"t # 0\nv 0 A\nv 1 B\nv 2 C\nv 3 X\nv 4 Y\ne 0 1 p\ne 1 2 p\ne 0 2 p\ne 3 4 q\n".repeat(2),
    );
    let by_compression = ranked(&models, 2, Interest::Compression);
    assert_eq!(by_compression[0], "A –p› B; A –p› C; B –p› C");
    assert_ne!(by_compression[1], "X –q› Y");
    assert_eq!(
        ranked(&models, 2, Interest::Coverage)[..2],
        [&by_compression[0], "X –q› Y"]
    );
}

#[test]
fn stars_of_any_size_are_one_family() {
    let patterns = mined(
        &models(&"t # 0\nv 0 A\nv 1 B\nv 2 B\nv 3 B\nv 4 X\nv 5 Y\ne 0 1 p\ne 0 2 p\ne 0 3 p\ne 4 5 q\n".repeat(2)),
        2,
    );
    let families = families(&Vec::from_iter(&patterns));
    assert_eq!(families.iter().map(Vec::len).collect::<Vec<_>>(), [3, 1]);
    assert_eq!(patterns[families[0][0]].pattern.edge_count(), 3);
}

#[test]
fn known_patterns_are_described_found_and_named() {
    let (known, models) = (
        Known::bundled(),
        Example::OntoUml.load(&Default::default()).models,
    );
    assert_eq!(known.len(), 48);
    let report = crate::check(
        &crate::Collection::as_drawn(&models, &Reading::default()).unwrap(),
        &Default::default(),
        &Stop::new(),
        |_| {},
    );
    for own in known.iter().filter(|own| own.is_anti_pattern) {
        let found = own
            .find(&Locator::new(&models, &Reading::default()), &Stop::new())
            .unwrap();
        let findings = report
            .findings
            .iter()
            .filter(|finding| finding.rule.id == own.name);
        assert_eq!(
            found.frequency().count(),
            findings.count() as u128,
            "{}",
            own.name
        );
    }
    assert!(known.iter().all(|known| !known.description.is_empty()));
    let locator = Locator::new(&models, &Reading::default());
    let holders = |name| {
        known
            .iter()
            .find(|known| known.name == name)
            .unwrap()
            .find(&locator, &Stop::new())
            .unwrap()
    };
    assert!(holders("Relator").per_model.len() > 6);
    assert!(holders("Dead component").per_model.is_empty());
    let patterns = mined(&models, 4);
    let set = PatternSet::new(
        &Vec::from_iter(patterns.iter().map(|found| &found.pattern)),
        &Reading::default(),
    );
    let names = names(&set, &known, Language::OntoUml, &Stop::new());
    let relator = names.iter().position(|name| {
        name.as_ref()
            .is_some_and(|name| name.to_string() == "Relator")
    });
    assert_eq!(
        in_words(&patterns[relator.unwrap()].pattern),
        "2 × relator –mediation› role"
    );
}

#[test]
fn the_planted_slip_is_among_the_top_near_misses() {
    let models = Example::OntoUml.load(&Default::default()).models;
    let locator = Locator::new(&models, &Reading::default());
    let misses = near_misses(&locator, &locator, &Stop::new())
        .unwrap()
        .unwrap();
    let is_review =
        |&(model, node): &(crate::ModelId, _)| models[model].node_name(node) == "Review";
    assert!(
        misses
            .iter()
            .take(3)
            .any(|miss| miss.places.iter().any(is_review)),
        "{misses:#?}"
    );
}

#[test]
fn a_model_is_checked_against_the_habits_of_others() {
    let read = |text: &str| Locator::new(&models(text), &Reading::default());
    let (others, own) = (
        read(&"t # 0\nv 0 A\nv 1 B\ne 0 1 p\n".repeat(9)),
        read("v 0 A\nv 1 A\nv 2 B\ne 0 2 p"),
    );
    let misses = near_misses(&others, &own, &Stop::new()).unwrap().unwrap();
    assert_eq!(misses.len(), 1);
    assert_eq!(
        misses[0].description,
        "Of 9 A elements, 9 have a “p” relation to something."
    );
    assert_eq!(misses[0].places[0].1.index(), 1);
}

#[test]
fn differences_are_tested_exactly_and_corrected() {
    let group = |with: usize, without: usize| {
        models(&("t # 0\nv 0 A\nv 1 B\n".repeat(with) + &"t # 0\nv 0 A\n".repeat(without)))
    };
    let options = Options {
        support: Some(Support::Count(1)),
        ..Options::default()
    };
    let differences = compare(&group(3, 1), &group(1, 3), &options, &Stop::new())
        .unwrap()
        .differences;
    // Fisher's tea tasting: 34 of the 70 splits are as uneven.
    assert_eq!(differences[0].supports, [3, 1]);
    assert!(
        (differences[0].p - 34.0 / 70.0).abs() < 1e-9
            && (differences[0].corrected_p - 68.0 / 70.0).abs() < 1e-9
    );
}
