//! Conditions against their definitions, read literally.

mod oracle;

use std::collections::BTreeSet;

use fastrand::Rng;
use rayon::prelude::*;

use crate::graph::{GeneralizationSet, ModelData, Property, keys};
use crate::pattern::TemplatePart;
use crate::testing::brute::{Embedding, product};
use crate::testing::random::{self, pick};
use crate::testing::{cases, models, scaled, template};
use crate::{EdgeId, Label, Locator, Model, ModelId, NodeId, Reading, Stop, Template};
use oracle::Oracle;

/// Even nodes are abstract, every third edge has many targets, and the edges fall into two sets.
fn with_details(model: &Model) -> Model {
    let (graph, mut details) = (model.graph(), model.details().clone());
    let even = graph.nodes().filter(|node| node.index() % 2 == 0);
    details.node_properties.extend(even.map(|owner| Property {
        owner,
        key: keys::ABSTRACT.into(),
        value: "true".into(),
    }));
    let edges = EdgeId::up_to(graph.edges().len());
    let many = |owner| Property {
        owner,
        key: keys::CARDINALITY[1].into(),
        value: "0..*".into(),
    };
    details
        .edge_properties
        .extend(edges.clone().step_by(3).map(many));
    for parity in 0..2 {
        let edges = edges
            .clone()
            .filter(|edge| edge.index() % 2 == parity)
            .collect();
        details.generalization_sets.push(GeneralizationSet {
            id: String::new(),
            name: String::new(),
            edges,
            disjoint: parity == 0,
            complete: false,
        });
    }
    ModelData {
        details: Some(details.into()),
        ..model.data().clone()
    }
    .into()
}

/// Joins a node to an earlier one. `own` may be alike for all nodes, which makes symmetries common.
fn random_link(rng: &mut Rng, own: &mut Rng, node: usize) -> Vec<String> {
    let other = if rng.bool() { 0 } else { rng.usize(..node) };
    let (a, b) = if own.bool() {
        (node, other)
    } else {
        (other, node)
    };
    let link = pick(
        own,
        &[
            "e A B",
            "e A B p",
            "path A B p",
            "path A B 0..*",
            "path A B p 2..3",
            "path A B 2..*",
            "path A B 0..1",
            "upath A B p 1..2",
        ],
    );
    let mut own_lines = vec![link];
    if link.starts_with('e') {
        own_lines.extend(pick(
            own,
            &[
                &[][..],
                &[],
                &["where A>B target upper >= 2"],
                &["set A>B disjoint"],
                &["noset A>B disjoint"],
                &["anchor A>B"],
            ],
        ));
    }
    Vec::from_iter(own_lines.iter().map(|line| {
        line.replace('A', &format!("{{{a}}}"))
            .replace('B', &format!("{{{b}}}"))
    }))
}

/// Lines that name nodes by `{0}` and so on, so that they can be renumbered.
fn random_lines(rng: &mut Rng, count: usize) -> Vec<String> {
    let mut lines = Vec::new();
    let uniform = rng.bool().then(|| rng.fork());
    for node in 0..count {
        let mut own = uniform.clone().unwrap_or_else(|| rng.fork());
        lines.push(format!(
            "v {{{node}}} {}",
            pick(&mut own, &["", "", "A", "!B"])
        ));
        lines.extend(
            pick(
                &mut own,
                &[
                    None,
                    None,
                    None,
                    Some("abstract"),
                    Some("not name is 1"),
                    Some("not id is 0"),
                ],
            )
            .map(|test| format!("where {{{node}}} {test}")),
        );
        if own.u8(..4) == 0 {
            let (link, ends) = (
                pick(&mut own, &["e", "path"]),
                pick(&mut own, &["{N} 9", "9 {N}"]),
            );
            let group = format!(
                "without\nv 9 {}\n{link} {ends} p\nend",
                pick(&mut own, &["", "A", "B"])
            );
            lines.push(group.replace('N', &node.to_string()));
        }
        lines.extend(
            (node > 0)
                .then(|| random_link(rng, &mut own, node))
                .into_iter()
                .flatten(),
        );
        if node > 0 && own.u8(..6) == 0 {
            lines.push(format!("anchor {{{node}}}"));
        }
    }
    let (a, b) = (rng.usize(..count), rng.usize(..count));
    let last = pick(
        rng,
        &[
            "path {A} {B} q",
            "not {A} * q",
            "without\npath {A} {B} q 1..2\nend",
            "anchor {0}",
            "where {0} name",
            "where {0} name",
        ],
    );
    lines.push(
        last.replace('A', &a.to_string())
            .replace('B', &b.to_string()),
    );
    lines
}

fn numbered(lines: &[String], order: &[usize]) -> Vec<String> {
    let number = |line: &String| {
        order
            .iter()
            .enumerate()
            .fold(line.clone(), |line, (node, own)| {
                line.replace(&format!("{{{node}}}"), &own.to_string())
            })
    };
    lines.iter().map(number).collect()
}

/// The renumberings that leave the lines as they are.
fn symmetries(lines: &[String], count: usize) -> Vec<Vec<usize>> {
    let spelt = |order: &[usize]| {
        let ordered = |line: String| match line.split(' ').collect::<Vec<_>>()[..] {
            ["upath", a, b, ..] => format!("upath {} {}", a.min(b), a.max(b)),
            _ => line,
        };
        numbered(lines, order)
            .into_iter()
            .map(ordered)
            .collect::<BTreeSet<String>>()
    };
    let own = spelt(&Vec::from_iter(0..count));
    product(&vec![(0..count).collect(); count])
        .into_iter()
        .filter(|order| BTreeSet::from_iter(order).len() == count && spelt(order) == own)
        .collect()
}

/// What an embedding has in common with those that count as the same occurrence.
fn identity(
    template: &Template,
    symmetries: &[Vec<usize>],
    (nodes, edges): &Embedding,
) -> Vec<(Vec<usize>, usize)> {
    let spelt = |parts: &[TemplatePart], order: &Vec<usize>| -> BTreeSet<_> {
        let placed = |part: &TemplatePart| match *part {
            TemplatePart::Node(node) => (vec![order[node]], nodes[node]),
            TemplatePart::Edge(at) => (
                vec![
                    order[template.edges[at].source],
                    order[template.edges[at].target],
                ],
                edges[at],
            ),
        };
        parts.iter().map(placed).collect()
    };
    let least = |parts: &[TemplatePart]| {
        symmetries
            .iter()
            .map(|order| spelt(parts, order))
            .min()
            .unwrap()
    };
    if template.conditions.anchors.is_empty() {
        return Vec::from_iter(least(&Vec::from_iter(
            template
                .slots()
                .map(TemplatePart::Node)
                .chain((0..edges.len()).map(TemplatePart::Edge)),
        )));
    }
    let mut places: Vec<_> = template
        .conditions
        .anchors
        .iter()
        .flat_map(|&part| least(&[part]))
        .collect();
    places.sort();
    places
}

fn check_images(locator: &Locator, template: &Template, embeddings: &[Embedding], case: &str) {
    let (model, count, stop) = (&locator.models()[0], template.nodes.len(), Stop::new());
    let images = locator
        .images(template, &stop)
        .unwrap()
        .pop()
        .map_or(vec![Vec::new(); count], |own| own.1);
    for (slot, images) in images.iter().enumerate() {
        assert_eq!(
            BTreeSet::from_iter(images.iter().map(|node| node.index())),
            embeddings.iter().map(|own| own.0[slot]).collect(),
            "{case}"
        );
    }
    for (at, labels) in locator
        .filling(template, &[ModelId(0)], &stop)
        .unwrap()
        .unwrap()
        .edges
        .iter()
        .enumerate()
    {
        assert_eq!(
            BTreeSet::from_iter(labels.iter().map(|own| own.0)),
            embeddings
                .iter()
                .map(|own| model.graph().edges()[own.1[at]].label)
                .collect(),
            "{case}"
        );
    }
}

fn check_listed(
    listed: &[crate::Occurrence],
    template: &Template,
    embeddings: &[Embedding],
    case: &str,
) {
    for found in listed {
        let own: Embedding = (
            found.nodes.iter().map(|node| node.index()).collect(),
            found.edges.iter().map(|edge| edge.index()).collect(),
        );
        assert!(embeddings.contains(&own), "{case}");
        let mut routes = template.conditions.paths.iter().zip(&found.routes);
        assert!(
            routes.all(|(path, route)| (path.least..=path.most.unwrap_or(99))
                .contains(&(route.len() as u32))),
            "{case}"
        );
    }
}

#[test]
fn conditions_agree_with_brute_force() {
    let check = |seed| {
        let rng = &mut Rng::with_seed(seed);
        let (text, count) = (random::collection(rng, 1, 5, 8), rng.usize(1..=4));
        let (model, lines) = (with_details(&models(&text)[0]), random_lines(rng, count));
        let written = numbered(&lines, &Vec::from_iter(0..count)).join("\n");
        let (template, stop, case) = (
            template(&written),
            Stop::new(),
            format!("seed {seed}\n{text}\n{written}"),
        );
        let reading = Reading {
            either_way: Vec::from_iter(
                (rng.u8(..4) == 0 && !written.contains(" q")).then(|| Label::new("q")),
            ),
            ..Reading::default()
        };
        let embeddings = Oracle {
            model: &model,
            reading: &reading,
        }
        .embeddings(&template, &[], &[]);
        let (locator, symmetries) = (
            Locator::new(std::slice::from_ref(&model), &reading),
            symmetries(&lines, count),
        );
        let expected: BTreeSet<_> = embeddings
            .iter()
            .map(|own| identity(&template, &symmetries, own))
            .collect();
        let listed = locator
            .occurrences(&template, ModelId(0), usize::MAX, &stop)
            .unwrap();
        check_listed(&listed, &template, &embeddings, &case);
        assert_eq!(listed.len(), expected.len(), "{case}");
        assert_eq!(
            locator.count(&template, &stop).unwrap().frequency().count(),
            expected.len() as u128,
            "{case}"
        );
        check_images(&locator, &template, &embeddings, &case);
        let mut saved = Vec::new();
        crate::export::write_template(&mut saved, 1, &template).unwrap();
        assert_eq!(
            Template {
                name: String::new(),
                ..crate::testing::template(str::from_utf8(&saved).unwrap())
            },
            template,
            "{case}"
        );
        usize::from(!expected.is_empty())
    };
    assert!(
        cases(2000).into_par_iter().map(check).sum::<usize>() > scaled(400),
        "the cases are too hard to show anything"
    );
}

#[test]
fn the_plain_matcher_and_this_one_count_alike() {
    for seed in cases(600) {
        let rng = &mut Rng::with_seed(seed);
        let (text, written) = (
            random::collection(rng, 1, 7, 14),
            random::template(rng, 4, true),
        );
        let reading = Reading {
            undirected: rng.u8(..4) == 0,
            induced: rng.u8(..6) == 0,
            either_way: random::either_way(rng),
            taxonomy: rng.bool().then(|| random::taxonomy(rng)),
            ..Reading::default()
        };
        let always: String = template(&written)
            .slots()
            .map(|node| format!("where {} name\n", node.index()))
            .collect();
        let count = |text_of: &str| {
            Locator::new(&models(&text), &reading)
                .count(&template(text_of), &Stop::new())
                .unwrap()
        };
        assert_eq!(
            count(&(written.clone() + &always)),
            count(&written),
            "seed {seed}\n{text}\n{written}{reading:?}"
        );
    }
}

#[test]
fn names_and_properties_are_tested_as_the_manual_says() {
    let mut data = models("v \"SAP ERP\" A\nv crm A\ne crm \"SAP ERP\" p")[0]
        .data()
        .clone();
    let mut details = (*data.details.unwrap()).clone();
    for (node, key, value) in [
        (0, "Cost", "120,5"),
        (0, keys::NATURE, "relator, event"),
        (1, keys::NATURE, "relator"),
    ] {
        details.node_properties.push(Property {
            owner: NodeId(node),
            key: key.into(),
            value: value.into(),
        });
    }
    data.details = Some(details.into());
    let locator = Locator::new(&[data.into()], &Reading::default());
    for (test, expected) in [
        ("name contains sap", &[0][..]),
        ("name matches ^[a-z]+$", &[1]),
        ("name is \"sap erp\"", &[0]),
        ("property cost >= 120.25", &[0]),
        ("property Cost <= 100", &[]),
        ("not property Cost", &[1]),
        ("id is crm", &[1]),
        ("id is CRM", &[]),
        ("nature includes event|type", &[0]),
        ("nature within relator|type", &[1]),
    ] {
        let found = locator
            .occurrences(
                &template(&format!("v 0\nwhere 0 {test}")),
                ModelId(0),
                9,
                &Stop::new(),
            )
            .unwrap();
        assert_eq!(
            Vec::from_iter(found.iter().map(|own| own.nodes[0].index())),
            expected,
            "{test}"
        );
    }
}

#[test]
fn a_faulty_condition_is_refused_with_its_line() {
    for (line, cause) in [
        ("where 0 name matches (", "no regular expression"),
        ("where 0 colour", "nothing that can be tested"),
        ("where 1>0 name", "names no relation"),
        ("where 0 source upper >= 2", "only a relation"),
        ("path 0 1 p 3..2", "no range"),
        ("without\nv 2", "never closed"),
        ("end", "no group is open"),
    ] {
        let error = crate::parse_templates(&format!("v 0\nv 1\ne 0 1\n{line}")).unwrap_err();
        assert!(
            error.to_string().contains(cause) && error.line() == Some(4),
            "{error}"
        );
    }
}

#[test]
fn paths_round_a_long_cycle_take_few_steps() {
    const SIZE: usize = 20_000;
    let nodes: String = (0..SIZE)
        .map(|node| {
            format!(
                "v {node} {}\ne {node} {} p\n",
                if node == 0 { "kind" } else { "role" },
                (node + 1) % SIZE
            )
        })
        .collect();
    let locator = Locator::new(&models(&nodes), &Reading::default());
    for (text, expected) in [
        ("v 0 role\nwithout\nv 1 kind\npath 0 1\nend", 0),
        ("v 0 role\nv 1 kind\npath 0 1", SIZE - 1),
        ("v 0\nv 1\npath 0 1\nanchor 0", SIZE),
        ("v 0\nv 1\ne 0 1\npath 1 0", SIZE),
        ("v 0\npath 0 0", SIZE),
    ] {
        // A walk for each node would pass the budget for counting, and leave a lower bound.
        assert_eq!(
            locator
                .count(&template(text), &Stop::new())
                .unwrap()
                .frequency()
                .to_string(),
            expected.to_string(),
            "{text}"
        );
    }
}
