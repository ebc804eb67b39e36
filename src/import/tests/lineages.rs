//! Versions and forms of one model.

use super::*;

/// Its elements have these numbers in their names, and after `ids` in their ids.
fn version(name: &str, ids: &str, elements: std::ops::Range<usize>) -> String {
    let element = |number| {
        format!(
            "<element xsi:type=\"archimate:Node\" id=\"{ids}{number}\" name=\"Server {number}\"/>"
        )
    };
    format!(
        "<archimate:model xmlns:xsi=\"http://www.w3.org/2001/XMLSchema-instance\" xmlns:archimate=\"http://www.archimatetool.com/archimate\" \
         name=\"{name}\" id=\"id-{ids}-0000000\">{}</archimate:model>",
        String::from_iter(elements.map(element))
    )
}

fn loaded(files: &[(&str, String)], latest: bool) -> Loaded {
    folder_of(
        &Vec::from_iter(files.iter().map(|own| (own.0, own.1.as_bytes()))),
        &LoadOptions {
            latest,
            ..english()
        },
    )
}

fn titles(files: &[(&str, String)], latest: bool) -> Vec<String> {
    Vec::from_iter(
        loaded(files, latest)
            .models
            .iter()
            .map(|own| own.title().to_owned()),
    )
}

#[test]
fn the_latest_is_told_by_numbers_and_then_by_what_it_contains() {
    let releases = [
        ("shop-4.10.archimate", version("Shop", "a", 0..8)),
        ("shop-4.9.archimate", version("Shop", "b", 0..10)),
    ];
    assert_eq!(titles(&releases, false), ["Shop 4.10", "Shop 4.9"]);
    assert_eq!(titles(&releases, true), ["Shop 4.10"]);
    let lessons = [
        ("10/m.archimate", version("Shop", "a", 0..8)),
        ("9/m.archimate", version("Shop", "a", 0..9)),
    ];
    assert_eq!(titles(&lessons, true), ["Shop (10/m.archimate)"]);
    let whole_number = [
        ("v1.9rc.archimate", version("Shop", "a", 0..9)),
        ("v2.archimate", version("Shop", "a", 0..8)),
    ];
    assert_eq!(titles(&whole_number, true), ["Shop (v2.archimate)"]);
    let working_copy = [
        ("a.archimate", version("Draft", "a", 0..12)),
        ("old/v3.archimate", version("Shop", "a", 0..9)),
    ];
    assert_eq!(titles(&working_copy, true), ["Draft"]);
}

#[test]
fn lineages_agree_with_their_definition() {
    for seed in crate::testing::cases(300) {
        let rng = &mut fastrand::Rng::with_seed(seed);
        let all = Vec::from_iter(
            (0..4).map(|_| (rng.u8(..3), rng.u8(..3), rng.usize(..4)..rng.usize(5..14))),
        );
        let model = |own: &(u8, u8, std::ops::Range<usize>)| {
            read(version(
                &format!("Answer {}", own.0),
                &format!("p{}-", own.1),
                own.2.clone(),
            ))
        };
        let lineages = Loaded {
            models: all.iter().map(model).collect(),
            ..Loaded::default()
        }
        .lineages();
        let mut sets = petgraph::unionfind::UnionFind::new(all.len());
        for (one, other) in (0..all.len()).flat_map(|one| (0..one).map(move |other| (one, other))) {
            let (a, b) = (&all[one], &all[other]);
            let (shared, fewer) = (
                a.2.clone().filter(|own| b.2.contains(own)).count(),
                a.2.len().min(b.2.len()),
            );
            if fewer >= 5 && 10 * shared >= 7 * fewer && (a.0 == b.0 || a.1 == b.1) {
                sets.union(one, other);
            }
        }
        assert_eq!(
            lineages.len(),
            std::collections::BTreeSet::from_iter(sets.clone().into_labeling()).len(),
            "seed {seed}"
        );
        assert!(
            lineages.iter().all(|own| own
                .iter()
                .all(|model| sets.equiv(model.index(), own[0].index()))),
            "seed {seed}"
        );
    }
}

#[test]
fn exports_beside_their_model_are_not_parsed_for_the_latest() {
    let files = [
        ("m/model.archimate", version("Shop", "a", 0..6)),
        ("m/model.xml", "<model xmlns=\"http://www.opengroup.org/xsd/archimate/3.0/\" identifier=\"id-a-0000000\"><cut".to_owned()),
        ("m/csv/elements.csv", ELEMENTS.replace("\"m\"", "\"id-a-0000000\"")),
        ("m/csv/relations.csv", RELATIONS.to_owned()),
        ("m/other.xml", EXCHANGE.to_owned()),
    ];
    let (all, latest) = (loaded(&files, false), loaded(&files, true));
    assert_eq!((all.models.len(), all.errors.len()), (3, 1));
    assert_eq!(
        (
            latest.models.len(),
            latest.errors.len(),
            latest.unread_forms
        ),
        (2, 0, 2)
    );
}
