use super::{anchors, report_by};
use crate::collection::Collection;
use crate::rules::template_rules::parse_rules;
use crate::rules::{Baseline, Severity};
use crate::testing::models;

const TEAM: &str = "t # 1 unowned
x severity error
x message {app} ({app.type}) has no owner {{yet}.
without
  v owner Team
  e owner app owns
end
v app System
t # 2 Plain pattern
v 0 Team";

#[test]
fn a_template_with_a_severity_is_a_rule() {
    let rules = parse_rules(TEAM, "team", None).unwrap();
    assert_eq!((rules.len(), rules[0].severity), (1, Severity::Error));
    let found = report_by(
        &models("v Shop System\nv Till System\nv Us Team\ne Us Till owns"),
        &[],
        &rules,
        false,
    );
    assert_eq!(
        Vec::from_iter(found.findings.iter().map(|own| &own.message)),
        ["“Shop” (System) has no owner {yet}."]
    );
    assert_eq!(
        parse_rules(TEAM, "team", Some(Severity::Hint))
            .unwrap()
            .len(),
        2
    );
}

#[test]
fn a_bad_annotation_is_refused_with_its_line() {
    for (from, to, line, cause) in [
        ("error", "fatal", 2, "no severity"),
        ("{app}", "{owner}", 3, "no element"),
    ] {
        let error = parse_rules(&TEAM.replace(from, to), "team", None).unwrap_err();
        assert!(
            error.line() == Some(line) && error.to_string().contains(cause),
            "{error}"
        );
    }
}

#[test]
fn models_are_read_as_meant_unless_asked_otherwise() {
    for (model, template) in [
        (
            "v a role\nv b relator\ne a b mediation",
            "v 0 role\nv 1 relator\ne 1 0 mediation",
        ),
        (
            "v a Goal\nv b Driver\ne a b Association",
            "v 0 Goal\nv 1 Driver\ne 1 0 Association",
        ),
        (
            "v a Thing\nv b other\nv c thing\nv d thing\ne a b p",
            "v 0 thing\nv 1\ne 0 1",
        ),
    ] {
        let rules = parse_rules(template, "own", Some(Severity::Hint)).unwrap();
        let [meant, drawn] =
            [false, true].map(|as_drawn| report_by(&models(model), &[], &rules, as_drawn));
        assert_eq!(anchors(&meant, "own"), ["a b"], "{model}");
        let notes = [Collection::as_meant, Collection::as_drawn]
            .map(|read| read(&models(model), &Default::default()).unwrap().note);
        assert!(notes[0].is_some() && notes[1].is_none() && drawn.findings.is_empty());
    }
}

#[test]
fn a_baseline_accepts_each_finding_once() {
    let rules = parse_rules("v 0\nv 1\ne 0 1 p\nanchor 0>1", "own", Some(Severity::Hint)).unwrap();
    let checked = |edges: usize| {
        report_by(
            &models(&format!("v a A\nv b B\n{}", "e a b p\n".repeat(edges))),
            &[],
            &rules,
            false,
        )
    };
    let (old, mut new) = (checked(1), checked(2));
    let baseline = Baseline::default().renewed(&old, true).0;
    assert_eq!(baseline.remove_accepted(&mut new.findings, &new.models), 1);
    assert_eq!(new.findings.len(), 1);
}
