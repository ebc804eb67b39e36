use super::report_by;
use crate::rules::{Baseline, FindingKey, Report, bundled_rules, causes, more_hints};
use crate::testing::models;

fn with_more_hints(models: &[crate::Model]) -> Report {
    report_by(
        models,
        &[],
        &Vec::from_iter(bundled_rules().into_iter().chain(more_hints())),
        false,
    )
}

fn sentences(report: &Report, rule: &str) -> Vec<(usize, String)> {
    let own = (0..report.findings.len()).filter(|&own| report.findings[own].rule.id == rule);
    causes(&report.findings, own, &report.models)
        .into_iter()
        .map(|own| (own.members.len(), own.sentence))
        .collect()
}

#[test]
fn causes_follow_what_each_rule_means() {
    let ring = |name: &str| {
        String::from_iter((0..3).map(|own| format!("v {name}{own} ApplicationComponent\n")))
            + &String::from_iter(
                (0..3).map(|own| format!("e {name}{own} {name}{} Serving\n", (own + 1) % 3)),
            )
    };
    let report = with_more_hints(&models(&(ring("a") + &ring("b"))));
    assert_eq!(
        Vec::from_iter(
            sentences(&report, "Cyclic dependency")
                .iter()
                .map(|own| own.0)
        ),
        [3, 3]
    );
    // Two cycles share a relation, and a third only a class.
    let report = with_more_hints(&models(
        "v a kind\nv b kind\nv c kind\nv d kind\nv x kind\nv y kind\ne a b\ne b c\ne c a\ne b d\ne d a\ne a x\ne x y\ne y a",
    ));
    let mut sizes = Vec::from_iter(sentences(&report, "AssCyc").iter().map(|own| own.0));
    sizes.sort();
    assert_eq!(sizes, [1, 2]);
}

#[test]
fn advice_goes_to_the_cause() {
    for (text, rule, expected) in [
        (
            "v Thing kind\nv Sub subkind\nv Car kind\nv Taxi role\ne Sub Thing Generalization\ne Car Sub Generalization\ne Taxi Car Generalization",
            "several-identities",
            "Make “Car” a subkind",
        ),
        (
            "v Sub subkind\nv Car kind\ne Car Sub Generalization",
            "no-identity",
            "Turn that generalization round",
        ),
        (
            "v Crew collective\nv Person kind\nv A role\nv B role\ne A Person Generalization\ne B Person Generalization\ne A Crew memberOf\ne B Crew memberOf",
            "HetColl",
            "which are all “Person”",
        ),
        (
            "v P kind\nv R role\nv Deal relator\nv Job relator\ne Deal P mediation\ne R P Generalization\ne Job R None",
            "FreeRole",
            "is not marked as a mediation",
        ),
        (
            "v A kind\nv B kind\ne A B mediation",
            "mediation-without-relator",
            "has no relator at either end",
        ),
        (
            "v A kind\nv B kind\ne A B characterization",
            "characterization-without-mode",
            "has no mode or quality",
        ),
        (
            "v A kind\nv B kind\ne A B material",
            "material-without-relator",
            "no relator that mediates both",
        ),
    ] {
        let all = sentences(&with_more_hints(&models(text)), rule);
        assert!(
            all.len() == 1 && all[0].1.contains(expected),
            "{rule}: {all:?}"
        );
    }
    let grounded = "v A kind\nv B kind\nv C subkind\nv R relator\ne C B Generalization\ne R A mediation\ne R B mediation\ne A C material";
    assert!(
        sentences(
            &with_more_hints(&models(grounded)),
            "material-without-relator"
        )
        .is_empty()
    );
}

#[test]
fn a_nested_element_is_not_dead_and_an_old_baseline_still_hides_it() {
    let element = |id: &str| {
        format!(r#"<element xsi:type="archimate:ApplicationComponent" id="{id}" name="{id}"/>"#)
    };
    let flow = |id: &str| {
        format!(
            r#"<element xsi:type="archimate:FlowRelationship" id="{id}" source="erp" target="crm"/>"#
        )
    };
    let text = format!(
        r#"<archimate:model xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" xmlns:archimate="http://www.archimatetool.com/archimate" name="M" id="m"><folder>{}{}
        <element xsi:type="archimate:ArchimateDiagramModel" id="v" name="Main"><child xsi:type="archimate:DiagramObject" id="o" archimateElement="erp"><bounds x="0" y="0" width="300" height="200"/>
        <child xsi:type="archimate:DiagramObject" id="i" archimateElement="module"><bounds x="20" y="40" width="100" height="50"/></child></child></element>
        <element xsi:type="archimate:ArchimateDiagramModel" id="w" name="Blank"/></folder></archimate:model>"#,
        ["erp", "crm", "module"].map(element).concat(),
        ["f", "g"].map(flow).concat()
    );
    let models = crate::parse_models("m.archimate", text.as_bytes(), &Default::default()).unwrap();
    let (plain, mut more) = (
        report_by(&models, &[], &bundled_rules(), false),
        with_more_hints(&models),
    );
    assert!(
        plain.findings.len() == 1
            && plain.findings[0]
                .message
                .contains("“module” is drawn inside “erp” on “Main”")
    );
    let mut ids = Vec::from_iter(more.findings.iter().map(|own| own.rule.id.clone()));
    ids.sort();
    assert_eq!(
        ids.join(" "),
        "duplicate-relationship element-on-no-diagram empty-diagram nested-without-relationship relationship-on-no-diagram relationship-on-no-diagram"
    );
    let mut baseline = Baseline::default();
    baseline.accept(FindingKey::of(&plain.findings[0], &models), "", "");
    assert_eq!(baseline.remove_accepted(&mut more.findings, &models), 1);
}
