use super::{anchors, report, report_by};
use crate::graph::{Label, NodeId};
use crate::rules::{RelationEnd, bundled_rules};
use crate::testing::models;

/// Services that each serve a process and are realized.
fn services(prefix: &str, count: usize) -> String {
    let service = |at| {
        format!(
            "v {prefix}{at} ApplicationService\ne {prefix}{at} work Serving\ne app {prefix}{at} Realization\n"
        )
    };
    format!(
        "t # 0 {prefix}\nv work BusinessProcess\nv app ApplicationComponent\n{}",
        String::from_iter((0..count).map(service))
    )
}

const UNREALIZED: &str = "v ERP ApplicationService\ne ERP work Serving\n";

#[test]
fn a_hint_puts_the_element_first_and_names_what_is_missing() {
    let found = report(&models(&(services("s", 9) + UNREALIZED)));
    let [hint] = &found.findings[..] else {
        panic!("{:?}", found.findings)
    };
    assert_eq!(
        hint.message,
        "“ERP” is an application service, but nothing realizes it. Check for a missing Realization from an application component. Of 10 application services in this model, 9 are realized by something."
    );
    assert_eq!(
        hint.rule_id(),
        "missing-relation/ApplicationService/Realization/in"
    );
    let missing = hint.missing().unwrap();
    assert_eq!(
        (missing.source, missing.target),
        (
            RelationEnd::Open(Some(Label::new("ApplicationComponent"))),
            RelationEnd::Node(NodeId::new(11))
        )
    );
}

#[test]
fn an_inherited_relation_is_not_missing() {
    let text = services("s", 9) + UNREALIZED + "e ERP s0 Specialization\n";
    assert!(anchors(&report(&models(&text)), "missing-relation").is_empty());
}

#[test]
fn one_child_calls_for_no_second_but_one_mediation_does() {
    let family = |at| {
        format!(
            "v k{at} kind\nv a{at} role\nv b{at} role\nv r{at} relator\ne a{at} k{at} Generalization\ne b{at} k{at} Generalization\ne r{at} a{at} mediation\ne b{at} r{at} mediation\n"
        )
    };
    let text = String::from_iter((0..9).map(family))
        + "v k kind\nv a role\nv r relator\ne a k Generalization\ne r a mediation";
    assert_eq!(anchors(&report(&models(&text)), "missing-relation"), ["r"]);
}

#[test]
fn copies_teach_once_and_are_each_reported_on() {
    let own = models(&(services("own", 3) + UNREALIZED).repeat(2));
    let hinted = |teachers: String, as_drawn| {
        anchors(
            &report_by(&own, &models(&teachers), &bundled_rules(), as_drawn),
            "missing-relation",
        )
    };
    assert_eq!(
        hinted(
            ["a", "b", "c"].map(|name| services(name, 4)).concat(),
            false
        ),
        ["ERP", "ERP"]
    );
    assert!(hinted(services("a", 4).repeat(3), false).is_empty());
    assert_eq!(hinted(services("a", 4).repeat(3), true), ["ERP", "ERP"]);
}

#[test]
fn a_rare_direction_is_a_hint() {
    let found = report(&models(
        &(services("s", 4) + "v other BusinessProcess\ne other s0 Serving"),
    ));
    assert_eq!(anchors(&found, "rare-direction"), ["other>s0:Serving"]);
    assert!(found.findings[0].message.contains(
        "4 of 5 such Serving relations run from application services to business processes"
    ));
}
