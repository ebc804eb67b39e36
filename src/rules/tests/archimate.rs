use super::{anchors, report};
use crate::graph::Model;

/// From `id Type` and `id Type source target`, which `;` separates.
fn model(text: &str) -> Vec<Model> {
    let element = |line: &str| match Vec::from_iter(line.split_whitespace())[..] {
        [id, kind] => format!(r#"<element xsi:type="archimate:{kind}" id="{id}" name="{id}"/>"#),
        [id, kind, source, target] => format!(
            r#"<element xsi:type="archimate:{kind}Relationship" id="{id}" source="{source}" target="{target}"/>"#
        ),
        _ => panic!("{line}"),
    };
    let file = format!(
        r#"<archimate:model xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" xmlns:archimate="http://www.archimatetool.com/archimate" name="Shop"><folder>{}</folder></archimate:model>"#,
        String::from_iter(text.split(';').map(element))
    );
    crate::parse_models("shop.archimate", file.as_bytes(), &Default::default()).unwrap()
}

fn illegal(links: &str) -> Vec<String> {
    let elements = "app ApplicationComponent; work BusinessProcess; data DataObject; j Junction; group Grouping; odd Widget";
    anchors(
        &report(&model(&format!("{elements}; {links}"))),
        "illegal-relationship",
    )
}

#[test]
fn a_relationship_must_suit_the_types_of_its_ends() {
    assert_eq!(
        illegal("a Access app data; b Access data app; c Serving odd data; d Serving app gone"),
        ["b"]
    );
    let found = report(&model(
        "app ApplicationComponent; data DataObject; b Access data app",
    ));
    assert_eq!(
        found.findings[0].message,
        "The Access from “data” to “app” is not allowed from a data object to an application component. Turn it round, or use one of: Association."
    );
}

#[test]
fn an_end_may_be_a_relationship_but_not_ones_own() {
    assert_eq!(
        illegal("a Serving app work; b Association data a; c Association app a; d Flow data a"),
        ["c", "d"]
    );
}

#[test]
fn a_junction_passes_on_one_type_between_ends_that_allow_it() {
    assert!(illegal("a Serving app j; b Serving j work; c Aggregation group j").is_empty());
    assert_eq!(illegal("a Serving app j; b Flow j work"), ["a", "b"]);
    assert_eq!(
        illegal("a Realization data j; b Realization j work"),
        ["a", "b"]
    );
}

#[test]
fn smells_are_found_and_sound_structures_are_left_alone() {
    let found = |text: &str, rule| anchors(&report(&model(text)), rule);
    let ring = "a ApplicationComponent; b ApplicationComponent; c ApplicationComponent; x Serving a b; y Serving b a; z Serving b c";
    assert_eq!(found(ring, "Cyclic dependency"), ["a", "b"]);
    assert!(found(&ring.replace("Serving", "Flow"), "Cyclic dependency").is_empty());
    assert!(found(ring, "Cyclic structure").is_empty());
    for label in ["Composition", "Specialization", "Realization"] {
        assert_eq!(
            found(&ring.replace("Serving", label), "Cyclic structure"),
            ["a", "b"]
        );
    }
    let chain = |length: usize| {
        "s0 ApplicationService".to_owned()
            + &String::from_iter((1..length).map(|at| {
                format!(
                    "; s{at} ApplicationService; x{at} Serving s{} s{at}",
                    at - 1
                )
            }))
    };
    assert_eq!(found(&chain(5), "Message chain"), ["s4"]);
    assert!(found(&chain(4), "Message chain").is_empty());
    let unrelated = "a Node; b Node; left Node; note Node; x Flow a b; y Association note x; g Grouping; p Goal; q Goal";
    assert_eq!(found(unrelated, "Dead component"), ["left"]);
}

#[test]
fn namesakes_of_one_type_are_a_hint() {
    let text =
        "a Node; A Node; b Node; B Device; c Node; C Node; x Composition a c; y Composition b C";
    assert_eq!(anchors(&report(&model(text)), "duplicate-name"), ["a A"]);
}
