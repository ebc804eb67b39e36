mod archimate;
mod causes;
mod hints;
mod ontouml;
mod own_rules;

use std::sync::Arc;

use super::*;
use crate::collection::Collection;
use crate::graph::Model;
use crate::import::{Corrected, Interpretation};
use crate::matching::Reading;
use crate::stop::Stop;

fn report_by(models: &[Model], learn_from: &[Model], rules: &[Rule], as_drawn: bool) -> Report {
    let interpretation = if as_drawn {
        Interpretation::AsDrawn
    } else {
        Interpretation::AsMeant
    };
    let corrected = Arc::new(Corrected::new(
        &[models, learn_from].concat(),
        interpretation,
    ));
    let all = corrected.all();
    let [collection, others] = [&all[..models.len()], &all[models.len()..]]
        .map(|chosen| Collection::prepare(&corrected, chosen, &Default::default()).unwrap());
    let options = CheckOptions {
        rules: rules.to_vec(),
        learn_from: others.models,
        ..CheckOptions::default()
    };
    check(&collection, &options, &Stop::new(), |_| {})
}

fn report(models: &[Model]) -> Report {
    report_by(models, &[], &bundled_rules(), false)
}

/// The anchors of one rule's findings, each as its ids, sorted.
fn anchors(report: &Report, rule: &str) -> Vec<String> {
    let own = report
        .findings
        .iter()
        .filter(|finding| finding.rule.id == rule);
    let mut anchors: Vec<String> = own
        .map(|finding| finding.anchor_ids(&report.models[finding.model]).join(" "))
        .collect();
    anchors.sort();
    anchors
}

fn page_of_rules() -> String {
    let mut page = String::from(
        "# Rules\n\n<!-- Generated from the rules: LEITMOTIF_BLESS=1 cargo test the_manual_lists_the_rules -->\n\n\
         What [`check` and the Findings tab](checks.md) look for. A rule marked as a template can be opened on the canvas, or copied\n\
         from [assets/rules](../assets/rules).\n",
    );
    let group = |rule: &Rule| {
        (
            rule.language.map_or("Any language", |own| own.name()),
            rule.severity.name(),
        )
    };
    let mut rules = bundled_rules();
    rules.extend(crate::rules::more_hints());
    rules.sort_by_key(|rule| std::cmp::Reverse(group(rule).0));
    for alike in rules.chunk_by(|a, b| group(a) == group(b)) {
        let (language, severity) = group(&alike[0]);
        page += &format!(
            "\n## {language}: {severity}s\n\n| Id | Title | Condition | Template |\n|---|---|---|---|\n"
        );
        for rule in alike {
            let form = rule.templates().next().map_or("", |_| "yes");
            page += &format!(
                "| `{}` | {} | {} | {form} |\n",
                rule.id, rule.title, rule.about
            );
        }
    }
    page
}

#[test]
fn the_manual_lists_the_rules() {
    if std::env::var_os("LEITMOTIF_BLESS").is_some() {
        std::fs::write("docs/rules.md", page_of_rules()).unwrap();
    }
    assert_eq!(
        std::fs::read_to_string("docs/rules.md").unwrap(),
        page_of_rules()
    );
}

#[test]
fn a_rule_that_reaches_a_bound_says_so() {
    let parallel = crate::testing::models(&format!(
        "t # 0 Many\nv a relator\nv b kind\n{}",
        "e a b mediation\n".repeat(150)
    ));
    let found = report(&parallel);
    assert_eq!(found.caveats, ["Many: RelSpec cut after 10,000 places."]);
    assert_eq!(anchors(&found, "RelSpec").len(), 10_000);

    let chain: String = (1..2100)
        .map(|class| {
            format!(
                "v {class} subkind\ne {class} {} Generalization\n",
                class - 1
            )
        })
        .collect();
    let found = report(&crate::testing::models(&format!("v 0 kind\n{chain}")));
    assert!(found.caveats[0].contains("no-identity") && found.caveats[0].contains("not checked"));

    let hub: String = (1..8000)
        .map(|part| format!("v {part} Node\ne 0 {part} Composition\ne {part} 0 Composition\n"))
        .collect();
    let hub = crate::testing::models(&format!("t # 0 Hub\nv 0 Node\n{hub}"));
    let options = CheckOptions {
        most_steps: 1_000_000,
        ..CheckOptions::default()
    };
    let found = check(
        &Collection::as_drawn(&hub, &Reading::default()).unwrap(),
        &options,
        &Stop::new(),
        |_| {},
    );
    assert_eq!(
        found.caveats,
        ["Hub: Cyclic structure cut, as it takes over 1,000,000 steps."]
    );
}
