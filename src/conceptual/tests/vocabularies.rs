//! Bricks, signatures and rules against their definitions.

use std::collections::{BTreeMap, BTreeSet};
use std::sync::Arc;

use fastrand::Rng;
use rayon::prelude::*;

use crate::conceptual::*;
use crate::testing::random::pick;
use crate::testing::{brute, cases, models, scaled};
use crate::{
    Graph, Keep, Label, Measure, Model, NodeId, Options, Support, Template, mine, parse_vocabulary,
};

const VOCABULARY: &str = r#"(
    concepts: {"A": ["T"], "B": ["T"], "C": ["A"]},
    relations: {"link": (signature: ["T", "T"]), "p": (parents: ["link"], signature: ["A", "T"]), "u": (signature: ["T"])},
    rules: [
        (name: "narrow", hypothesis: "v x A\nv y B\nr p x y", conclusion: "v x C"),
        (name: "add", hypothesis: "v x C", conclusion: "v x C\nr u x"),
    ],
)"#;

fn spelt(model: &Model) -> brute::Spelling {
    brute::spelling(model.graph(), &Default::default())
}

fn random_graph(rng: &mut Rng) -> String {
    let types: Vec<&str> = (0..rng.usize(2..=3))
        .map(|_| pick(rng, &["A", "A", "B", "C", "B:b"]))
        .collect();
    let mut text: String = types
        .iter()
        .enumerate()
        .map(|(node, kind)| format!("v {node} {kind}\n"))
        .collect();
    for _ in 0..rng.usize(1..=2) {
        let (a, b) = (rng.usize(..types.len()), rng.usize(..types.len()));
        text += &match rng.u8(..4) {
            0 => format!("r u {a}\n"),
            1 | 2 if !types[a].starts_with('B') => format!("r p {a} {b}\n"),
            _ => format!("r link {a} {b}\n"),
        };
    }
    format!("t # 0\n{text}")
}

fn is_well_formed(pattern: &Graph, vocabulary: &Vocabulary, options: &Options) -> bool {
    let (parts, reading) = (options.conceptual, &options.reading);
    let above = |labels: &[Label]| {
        reading
            .taxonomy
            .as_ref()
            .unwrap()
            .closure(labels.iter().copied())
    };
    let signature = |node: NodeId| vocabulary.signature(pattern.labels(node)[0]);
    let whole = pattern.nodes().all(|node| {
        pattern
            .edges()
            .iter()
            .filter(|edge| edge.source == node)
            .count()
            == signature(node).len()
    });
    let demanded = |node: NodeId| {
        above(
            &pattern
                .edges()
                .iter()
                .filter(|edge| edge.target == node)
                .map(|edge| signature(edge.source)[edge.label.argument_position().unwrap()])
                .collect::<Vec<_>>(),
        )
    };
    let concepts = || pattern.nodes().filter(|&node| signature(node).is_empty());
    let within = concepts().all(|node| above(pattern.labels(node)).is_superset(&demanded(node)));
    let informative = pattern.edges().is_empty()
        || concepts().any(|node| above(pattern.labels(node)) != demanded(node));
    let concluded = vocabulary.rules().iter().all(|rule| {
        let matches = |graph: &Graph| {
            brute::embeddings(&Template::of_graph(graph), pattern, reading)
                .into_iter()
                .map(|found| found.0[..rule.hypothesis.node_count()].to_vec())
                .collect::<BTreeSet<_>>()
        };
        matches(&rule.hypothesis) == matches(&rule.whole)
    });
    // `B` with `T:b` is spelt `B:b`.
    concepts().all(|node| pattern.labels(node).len() == 1)
        && concepts().count() >= 1
        && (whole || !parts.bricks)
        && ((within && informative) || !parts.signatures)
        && (concluded || !parts.rules)
}

fn with_markers_spelt_out(options: &Options, vocabulary: &Vocabulary) -> Options {
    let mut plain = options.clone();
    let markers =
        [("B:b", "B"), ("B:b", "T:b"), ("T:b", "T")].map(|(own, above)| (own.into(), above.into()));
    plain.reading.taxonomy =
        Some(crate::Taxonomy::new(vocabulary.taxonomy().pairs().chain(markers)).unwrap());
    plain
}

fn keep_maximal<T>(expected: &mut BTreeMap<brute::Spelling, T>, plain: &Options) {
    let all: Vec<_> = expected.keys().cloned().collect();
    expected.retain(|own, _| {
        !all.iter().any(|other| {
            other != own
                && !brute::embeddings(
                    &Template::of_graph(&brute::graph_of(own)),
                    &brute::graph_of(other),
                    &plain.reading,
                )
                .is_empty()
        })
    });
}

#[test]
fn mining_agrees_with_the_definitions() {
    let vocabulary = Arc::new(parse_vocabulary(VOCABULARY).unwrap());
    let reported: usize = (cases(48).into_par_iter())
        .map(|seed| {
            let rng = &mut Rng::with_seed(seed);
            let text: String = (0..3).map(|_| random_graph(rng)).collect();
            let [bricks, signatures, rules] = [1, 2, 4].map(|bit| seed & bit == 0);
            let conceptual = ConceptualParts {
                bricks,
                signatures,
                rules,
            };
            let models = vocabulary
                .prepare(&models(&text), conceptual.rules)
                .unwrap();
            if models.iter().any(|model| model.graph().edges().len() > 4) {
                return 0;
            }
            let mut options = Options {
                support: Some(Support::Count(2)),
                min_nodes: 1,
                measure: Some(Measure::Models),
                conceptual,
                keep_general: rng.bool(),
                ..Options::default()
            };
            options.use_vocabulary(vocabulary.clone());
            let plain = with_markers_spelt_out(&options, &vocabulary);
            let mut expected = brute::mine(
                &models.iter().map(Model::graph).collect::<Vec<_>>(),
                &plain,
                2,
            );
            expected.retain(|spelling, _| {
                is_well_formed(&brute::graph_of(spelling), &vocabulary, &plain)
            });
            if rng.bool() {
                options.keep = Keep::Maximal;
                keep_maximal(&mut expected, &plain);
            }
            let figures = |found: &crate::Found| {
                (
                    brute::spelling(&found.pattern.graph(), &Default::default()),
                    found.support,
                )
            };
            let patterns = mine(&models, &options).unwrap().patterns;
            let actual: BTreeMap<_, _> = patterns.iter().map(figures).collect();
            let supports = expected.into_iter().map(|own| (own.0, own.1.0));
            assert_eq!(actual, supports.collect(), "seed {seed}\n{text}");
            actual.len()
        })
        .sum();
    assert!(
        reported > scaled(100),
        "the cases are too poor to show anything"
    );
}

#[test]
fn rules_apply_once_to_each_match_and_never_to_their_own_output() {
    let vocabulary = parse_vocabulary(VOCABULARY).unwrap();
    for seed in cases(200) {
        let model = models(&random_graph(&mut Rng::with_seed(seed))).remove(0);
        let (graph, arguments) = (model.graph(), model.graph().arguments());
        let is =
            |node: NodeId, name: &str| graph.labels(node)[0].name().split(':').next() == Some(name);
        let narrowed = |node: NodeId| {
            graph.nodes().any(|relation| {
                is(relation, "p")
                    && arguments[relation][0].1 == node
                    && is(arguments[relation][1].1, "B")
            })
        };
        let mut expected = graph.relabelled(
            |node, labels| {
                if narrowed(node) {
                    vec!["C".into()]
                } else {
                    labels.to_vec()
                }
            },
            |_, label| label,
        );
        for node in graph.nodes().filter(|&node| {
            is(node, "C")
                && !graph
                    .nodes()
                    .any(|relation| is(relation, "u") && arguments[relation][0].1 == node)
        }) {
            expected.add_relation("u".into(), &[node]);
        }
        assert_eq!(
            vocabulary
                .prepare(std::slice::from_ref(&model), true)
                .unwrap()[0]
                .graph(),
            &expected,
            "seed {seed}"
        );
    }
}

#[test]
fn a_graph_that_breaks_its_vocabulary_is_told_where() {
    let vocabulary = parse_vocabulary(VOCABULARY).unwrap();
    for (text, expected) in [
        ("v 0 A\nr p 0", "has 1 argument"),
        ("v 0 B\nr p 0 0", "must be a A"),
        ("v 0 A\nr lnik 0 0", "nearest is link"),
        ("v 0 A\nv 1 Q\nr u 0", "Q is not a concept"),
    ] {
        let error = vocabulary.prepare(&models(text), true).unwrap_err();
        assert!(
            error.to_string().contains(expected) && error.line() == Some(2),
            "{error}"
        );
    }
    assert!(
        parse_vocabulary(&VOCABULARY.replace("[\"A\", \"T\"]", "[\"A\"]"))
            .unwrap_err()
            .to_string()
            .contains("does not fit")
    );
}

#[test]
fn cgif_and_the_text_format_agree() {
    let cgif = "/* two */ [A *x] [B: b *y] (p ?x ?y)\n(link y [C]) ;a comment; (u [?x])";
    assert_eq!(
        spelt(&models(cgif)[0]),
        spelt(&models("v x A\nv y B:b\nv z C\nr p x y\nr link y z\nr u x")[0])
    );
    let refusal = |text: &str| {
        crate::parse_models("a.cgif", text.as_bytes(), &Default::default())
            .unwrap_err()
            .to_string()
    };
    assert!(refusal("[A *x]\n[Proposition: [B] (u ?x)]").contains("line 2: nested contexts"));
    assert!(refusal("[A *x] ~[(u ?x)]").contains("nested contexts"));
    assert!(refusal("[A *x] (u ?z)").contains("not defined"));
}

const CREW: &str = r#"(
    concepts: {"Captain": ["Sailor"], "Sailor": ["Thing"], "Ship": ["Thing"], "Cap": ["Thing"]},
    relations: {"steers": (signature: ["Sailor", "Ship"]), "wears": (signature: ["Thing", "Thing"])},
    rules: [
        (name: "rank", hypothesis: "v x Sailor\nv y Ship\nr steers x y", conclusion: "v x Captain\nv c Cap\nr wears x c"),
        (name: "dress", hypothesis: "v x Sailor", conclusion: "v x Sailor\nv c Cap\nr wears x c"),
    ],
)"#;

#[test]
fn a_rule_adds_nothing_where_its_conclusion_holds_and_keeps_the_marker() {
    let vocabulary = parse_vocabulary(CREW).unwrap();
    let prepared = |text: &str| spelt(&vocabulary.prepare(&models(text), true).unwrap()[0]);
    let whole = "v x Captain:Ida\nv y Ship\nv c Cap\nr steers x y\nr wears x c";
    for text in [
        whole,
        &whole.replace("Captain", "Sailor"),
        "v x Sailor:Ida\nv y Ship\nr steers x y",
    ] {
        assert_eq!(prepared(text), spelt(&models(whole)[0]), "{text}");
    }
}

#[test]
fn markers_hold_without_any_relation() {
    let vocabulary = Arc::new(parse_vocabulary(CREW).unwrap());
    let graphs = models("t # 0\nv x Captain:Ida\nt # 1\nv x Sailor:Ida\nt # 2\nv x Sailor:Bo");
    let mut options = Options {
        support: Some(Support::Count(2)),
        ..Options::default()
    };
    options.conceptual.rules = false;
    options.use_vocabulary(vocabulary.clone());
    let patterns = mine(&vocabulary.prepare(&graphs, false).unwrap(), &options)
        .unwrap()
        .patterns;
    let found: Vec<_> = patterns
        .iter()
        .map(|own| (own.pattern.graph().node_labels()[0].name(), own.support))
        .collect();
    assert_eq!(found, [("Sailor", 3), ("Sailor:Ida", 2)]);
}
