use std::collections::BTreeSet;

use fastrand::Rng;

use super::search::dense_count::DenseCounter;
use super::{Frequency, Index, Matcher, Problem, TemplateQuery};
use crate::testing::{brute, cases, models, random, scaled, template};
use crate::{Label, Locator, ModelId, NodeId, Reading, Stop};

fn random_reading(rng: &mut Rng) -> Reading {
    let mut reading = Reading {
        undirected: rng.u8(..3) == 0,
        induced: rng.u8(..6) == 0,
        ..Reading::default()
    };
    reading.taxonomy = (rng.u8(..3) == 0).then(|| random::taxonomy(rng));
    reading
        .exclude_edges
        .extend((rng.u8(..8) == 0).then(|| Label::new("q")));
    reading.either_way = random::either_way(rng);
    reading
}

fn check_filling(
    locator: &Locator,
    template: &crate::Template,
    embeddings: &[brute::Embedding],
    case: &str,
) {
    let (graph, stop) = (locator.models()[0].graph(), Stop::new());
    let filling = locator
        .filling(template, &[ModelId(0)], &stop)
        .unwrap()
        .unwrap();
    let labels =
        |place: &Vec<(Label, usize)>| place.iter().map(|entry| entry.0).collect::<BTreeSet<_>>();
    for (node, place) in filling.nodes.iter().enumerate() {
        assert_eq!(
            labels(place),
            embeddings
                .iter()
                .flat_map(|found| graph.labels(NodeId::new(found.0[node])))
                .copied()
                .collect(),
            "{case}"
        );
    }
    for (edge, place) in filling.edges.iter().enumerate() {
        assert_eq!(
            labels(place),
            embeddings
                .iter()
                .map(|found| graph.edges()[found.1[edge]].label)
                .collect(),
            "{case}"
        );
    }
}

#[test]
fn templates_agree_with_brute_force() {
    let mut with_matches = 0;
    for seed in cases(3000) {
        let rng = &mut Rng::with_seed(seed);
        let (model_text, template_text) = (
            random::collection(rng, 1, 7, 14),
            random::template(rng, 5, true),
        );
        let reading = random_reading(rng);
        let (models, template, stop) = (models(&model_text), template(&template_text), Stop::new());
        let (graph, locator) = (models[0].graph(), Locator::new(&models, &reading));
        let case = format!("seed {seed}\n{model_text}\n{template_text}{reading:?}");

        let embeddings = brute::embeddings(&template, graph, &reading);
        let frequency = embeddings.len() / brute::symmetries(&template, &reading);
        assert_eq!(
            locator
                .count(&template, &stop)
                .unwrap()
                .frequency()
                .to_string(),
            frequency.to_string(),
            "{case}"
        );
        with_matches += usize::from(frequency > 0);

        let occurrences = locator
            .occurrences(&template, ModelId(0), usize::MAX, &stop)
            .unwrap();
        let listed: BTreeSet<brute::Embedding> = occurrences
            .iter()
            .map(|found| {
                (
                    found.nodes.iter().map(|node| node.index()).collect(),
                    found.edges.iter().map(|edge| edge.index()).collect(),
                )
            })
            .collect();
        assert_eq!(
            (occurrences.len(), listed.len()),
            (frequency, frequency),
            "{case}"
        );
        assert!(
            listed.is_subset(&embeddings.iter().cloned().collect()),
            "{case}"
        );

        check_filling(&locator, &template, &embeddings, &case);
        assert_eq!(
            locator.minimum_image(&template, &stop).unwrap(),
            brute::minimum_image(&[embeddings], template.nodes.len()),
            "{case}"
        );
    }
    assert!(
        with_matches > scaled(500),
        "the cases are too hard to show anything"
    );
}

/// Regular graphs, which refinement alone cannot tell apart, each occur once in themselves and keep their code when renumbered.
fn symmetric_graphs() -> [Vec<(usize, usize)>; 6] {
    let circulant = |size: usize, steps: &[usize]| {
        (0..size)
            .flat_map(|a| steps.iter().map(move |step| (a, (a + step) % size)))
            .collect::<Vec<_>>()
    };
    let petersen = (0..5)
        .flat_map(|a| [(a, (a + 1) % 5), (a, a + 5), (a + 5, (a + 2) % 5 + 5)])
        .collect();
    let cube = (0..16)
        .flat_map(|a| (0..4).map(move |bit| (a, a ^ (1 << bit))))
        .filter(|(a, b)| a < b)
        .collect();
    // A hub over a hexagon and two triangles: all rim nodes look alike locally, but are not.
    let mixed = (0..12)
        .flat_map(|a| {
            [
                (12, a),
                (
                    a,
                    if a < 6 {
                        (a + 1) % 6
                    } else {
                        a / 3 * 3 + (a + 1) % 3
                    },
                ),
            ]
        })
        .collect();
    [
        circulant(9, &[1, 2, 3, 4]),
        circulant(13, &[1, 3, 4]),
        circulant(12, &[1]),
        petersen,
        cube,
        mixed,
    ]
}

#[test]
fn highly_symmetric_graphs() {
    for edges in symmetric_graphs() {
        let size = edges
            .iter()
            .map(|&(a, b): &(usize, usize)| a.max(b))
            .max()
            .unwrap()
            + 1;
        let patterns: Vec<_> = (0..8)
            .map(|seed| {
                let mut order: Vec<usize> = (0..size).collect();
                Rng::with_seed(seed).shuffle(&mut order);
                let text: String = order
                    .iter()
                    .map(|node| format!("v {node} A\n"))
                    .chain(edges.iter().map(|(a, b)| format!("e {a} {b} p\n")))
                    .collect();
                let models = models(&text);
                let pattern = crate::Pattern::all_of(&[models[0].graph().clone()], false, &[])
                    .unwrap()
                    .remove(0);
                let matches = Locator::new(&models, &Reading::default())
                    .count(&(&pattern).into(), &Stop::new())
                    .unwrap();
                assert_eq!(matches.frequency().to_string(), "1");
                pattern
            })
            .collect();
        assert!(patterns.iter().all(|pattern| *pattern == patterns[0]));
    }
}

/// The matcher turns to bit sets only for long counts, so they are tried directly.
#[test]
fn counting_on_bit_sets_agrees_with_brute_force() {
    let mut counted = 0;
    for seed in cases(1500) {
        let rng = &mut Rng::with_seed(seed);
        let (models, reading) = (
            models(&random::collection(rng, 1, 7, 20)),
            random_reading(rng),
        );
        let mut text = String::from("v 0\n");
        let node_count = rng.usize(2..=6);
        for node in 1..node_count {
            text += &format!("v {node}\n");
            for other in (0..node)
                .filter(|&other| other == node / 2 || rng.u8(..5) == 0)
                .collect::<Vec<_>>()
            {
                text += &format!("{} {other} {node}\n", random::pick(rng, &["e", "u", "u"]));
            }
        }
        let (template, index) = (template(&text), Index::of_models(&models, &reading));
        let (query, host) = (TemplateQuery::new(&template, &index), &index.hosts[0]);
        let mut matcher = Matcher::new(Stop::new());
        let Some(domains) = query.domains(&index, host, &mut matcher) else {
            continue;
        };
        let problem = Problem {
            index: &index,
            host,
            query: &query.query,
            domains: &domains,
        };
        if let Some(counter) = DenseCounter::new(problem) {
            let embeddings = brute::embeddings(&template, models[0].graph(), &reading).len();
            let expected = (embeddings / brute::symmetries(&template, &reading)) as u128;
            assert_eq!(
                counter.count(&mut matcher.effort),
                Ok(Frequency::exactly(expected)),
                "seed {seed}\n{text}"
            );
            counted += usize::from(expected > 0);
        }
    }
    assert!(counted > scaled(200), "{counted}");
}
