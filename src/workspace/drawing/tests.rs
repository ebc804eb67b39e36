use std::collections::BTreeSet;

use fastrand::Rng;

use super::Drawing;
use crate::diagram::{Diagram, Lengths, Style};
use crate::export::write_template;
use crate::pattern::{Slot, Template};
use crate::testing::random::{self, pick};
use crate::testing::{cases, template};

fn drawn(text: &str) -> Drawing {
    Drawing::of_template(&template(&text.replace("; ", "\n")), &Style::default())
}

fn written(template: &Template) -> String {
    let mut text = Vec::new();
    write_template(&mut text, 1, template).unwrap();
    String::from_utf8(text).unwrap()
}

#[track_caller]
fn assert_says(drawing: &Drawing, text: &str) {
    assert_eq!(
        written(&drawing.template()),
        written(&template(&text.replace("; ", "\n")))
    );
}

/// Every kind of line, among the first `count` nodes.
fn random_lines(rng: &mut Rng, count: usize) -> Vec<String> {
    let mut lines = Vec::new();
    for _ in 0..rng.usize(1..4) {
        let line = pick(
            rng,
            &[
                "e A B p",
                "u A B",
                "path A B p|q",
                "upath A B 0..3",
                "not A B p",
                "not A *",
                "not * A q",
                "where A not name contains x",
                "where A nature within a|b",
                "where A property Cost >= 2",
                "e A B\nwhere A>B target upper >= 2",
                "e A B\ne B A\nset A>B B>A disjoint",
                "u A B\nnoset A>B !complete",
            ],
        );
        lines.push(
            line.replace('A', &rng.usize(..count).to_string())
                .replace('B', &rng.usize(..count).to_string()),
        );
    }
    lines
}

fn random_conditions(rng: &mut Rng) -> String {
    let count = rng.usize(1..4);
    let node = |rng: &mut Rng, id: usize| format!("v {id} {}", pick(rng, &["", "", "a", "!b"]));
    let mut lines: Vec<String> = (0..count).map(|id| node(rng, id)).collect();
    for id in 1..count {
        let tag = pick(rng, &["e", "path"]);
        lines.push(format!("{tag} {id} 0"));
        lines.extend((tag == "e" && rng.bool()).then(|| format!("anchor {id}>0")));
    }
    lines.extend(rng.bool().then(|| format!("anchor {}", rng.usize(..count))));
    if rng.bool() {
        lines.extend(random_lines(rng, count));
    }
    for _ in 0..rng.usize(..3) {
        let all = count + rng.usize(..3);
        lines.push("without".to_owned());
        lines.extend((count..all).map(|id| node(rng, id)));
        lines.extend(random_lines(rng, all));
        lines.push("end".to_owned());
    }
    lines.join("\n")
}

/// The order of tests and anchors means nothing.
fn in_order(mut template: Template) -> Template {
    template.conditions.tests.sort();
    template.conditions.anchors.sort();
    for group in &mut template.conditions.groups {
        group.template.conditions.tests.sort();
    }
    template
}

#[test]
fn a_template_survives_being_drawn() {
    for seed in cases(200) {
        let template = template(&random::template(&mut Rng::with_seed(seed), 4, true));
        assert_eq!(
            Drawing::of_template(&template, &Style::default()).template(),
            template,
            "seed {seed}"
        );
    }
}

#[test]
fn conditions_survive_being_drawn_and_are_all_in_both_pictures() {
    let words = |diagram: Diagram| {
        let boxes = diagram.boxes.into_iter().map(|figure| figure.description);
        BTreeSet::from_iter(boxes.chain(diagram.lines.into_iter().map(|figure| figure.description)))
    };
    for seed in cases(1000) {
        let (text, style) = (
            random_conditions(&mut Rng::with_seed(seed)),
            Style::default(),
        );
        let (template, mut drawing) = (in_order(template(&text)), drawn(&text));
        assert!(drawing.is_sound(), "{text}");
        drawing.mend();
        assert_eq!(in_order(drawing.template()), template, "{text}");
        assert_eq!(
            words(drawing.diagram(&style)),
            words(Diagram::of_template(&drawing.template(), &style)),
            "{text}"
        );
    }
}

#[test]
fn any_edits_leave_a_drawing_that_can_be_saved_and_exported() {
    for seed in cases(300) {
        let rng = &mut Rng::with_seed(seed);
        let mut drawing = drawn(&random_conditions(rng));
        for _ in 0..6 {
            let [a, b] = [(); 2].map(|()| Slot::new(rng.usize(..drawing.nodes.len())));
            match (rng.u8(..8), rng.choice(0..drawing.edges.len())) {
                (0, _) => drawing.forbid_nodes(&[a, b].into()),
                (1, _) => drawing.allow_node(a),
                (2, Some(edge)) => drawing.forbid_edge(edge),
                (3, Some(edge)) => drawing.allow_edge(edge),
                (4, Some(edge)) => {
                    drawing = drawing.part_without(&drawing.slots().collect(), &[edge].into())
                }
                (5, Some(edge)) => drawing.edges[edge].lengths = Some(Lengths::ANY),
                (6, _) => _ = drawing.insert(&drawing.part(&[a, b].into()), emath::Vec2::ZERO),
                _ => drawing.connect([a, b]),
            }
            drawing.mend();
            assert!(drawing.is_sound(), "seed {seed}");
            let own = drawing.template();
            if own.check().is_ok() {
                let read = Template {
                    name: own.name.clone(),
                    ..template(&written(&own))
                };
                assert_eq!(read, own, "seed {seed}");
                let plain = drawing.plain_part().template();
                assert!(plain.is_plain() && plain.is_connected(), "seed {seed}");
            }
        }
    }
}

#[test]
fn what_hangs_on_a_forbidden_part_is_forbidden_with_it() {
    let chain = "v 0 a; v 1 b; v 2 c; e 0 1 p; e 1 2 q";
    let (mut by_edge, mut by_node) = (drawn(chain), drawn(chain));
    by_edge.forbid_edge(0);
    by_node.forbid_nodes(&[Slot(1)].into());
    for mut drawing in [by_edge, by_node] {
        assert_says(
            &drawing,
            "v 0 a; without; v 1 b; v 2 c; e 0 1 p; e 1 2 q; end",
        );
        drawing.allow_node(Slot(2));
        assert_says(&drawing, chain);
    }
}

#[test]
fn a_forbidden_relation_can_become_a_path() {
    let mut drawing = drawn("v 0 a; not 0 * p");
    drawing.edges[0].lengths = Some(Lengths::ANY);
    drawing.mend();
    assert_says(&drawing, "v 0 a; without; v 1; path 0 1 p; end");
}

#[test]
fn a_message_follows_its_elements_through_edits() {
    let text =
        "t # 1 R\nv a\nv b\nv c\ne a b\ne b c\nx severity hint\nx message {c} is a {b.type} {{x}";
    let drawing = Drawing::parse_all(text).remove(0);
    let [without_first, without_last] =
        [[1, 2], [0, 1]].map(|kept| drawing.part(&kept.map(Slot).into()));
    assert_eq!(
        without_first.rule.as_ref().unwrap().message,
        "{1} is a {0.type} {{x}"
    );
    assert_eq!(
        (
            without_first.fault_as_rule(),
            without_first.to_rules().unwrap().len()
        ),
        (None, 1)
    );
    assert!(without_last.fault_as_rule().is_some());
}

#[test]
fn every_bundled_rule_survives_being_drawn() {
    let rules = crate::rules::bundled_rules();
    let templates = Vec::from_iter(rules.iter().flat_map(|rule| rule.templates()));
    assert!(!templates.is_empty());
    for template in templates {
        let mut drawing = Drawing::of_template(template, &Style::default());
        drawing.mend();
        assert_eq!(in_order(drawing.template()), in_order(template.clone()));
    }
}
