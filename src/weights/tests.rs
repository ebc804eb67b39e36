use std::collections::BTreeSet;

use fastrand::Rng;

use crate::testing::random::{self, pick};
use crate::testing::{brute, cases, models, scaled};
use crate::{
    Clustering, Features, Found, Keep, Model, Options, Score, Support, Template, Weighting,
    Weights, mine,
};

/// Weights are in quarters, which add up exactly.
fn case(seed: u64) -> (Vec<Model>, Vec<Vec<f64>>, Options) {
    let rng = &mut Rng::with_seed(seed);
    let models = models(&random::collection(rng, 1, 7, 10));
    let mut weights = Weights::new(&models);
    let function = |rng: &mut Rng| {
        (0..weights.edge_count)
            .map(|_| f64::from(rng.u8(..5)) / 4.0)
            .collect()
    };
    let functions: Vec<Vec<f64>> = (0..pick(rng, &[1, 3, 12])).map(|_| function(rng)).collect();
    functions
        .iter()
        .for_each(|function| weights.push(function).unwrap());
    let score = pick(rng, &[Score::All, Score::Any, Score::Sum, Score::Avg]);
    let relevance = if score == Score::Sum {
        pick(rng, &[0.5, 1.25])
    } else {
        pick(rng, &[0.0, 0.5])
    };
    let mut options = Options {
        support: Some(Support::Count(rng.usize(1..=2))),
        ..Options::default()
    };
    (options.max_edges, options.threads) = (Some(3), Some(1));
    (options.reading.undirected, options.reading.induced) = (rng.u8(..3) == 0, rng.u8(..5) == 0);
    options.weighting = Some(Weighting {
        score,
        relevance,
        ..Weighting::new(weights)
    });
    (models, functions, options)
}

fn score_by_definition(found: &Found, model: &Model, function: &[f64], options: &Options) -> f64 {
    let (weighting, edge_count) = (
        options.weighting.as_ref().unwrap(),
        found.pattern.edge_count(),
    );
    let mut embeddings = brute::embeddings(
        &Template::from(&found.pattern),
        model.graph(),
        &options.reading,
    );
    if weighting.score == Score::Avg {
        let heaviest = |position: usize| {
            let edges: BTreeSet<usize> = embeddings
                .iter()
                .map(|embedding| embedding.1[position])
                .collect();
            let mut weights: Vec<f64> = edges.into_iter().map(|edge| function[edge]).collect();
            weights.sort_by(|a, b| b.total_cmp(a));
            weights.iter().take(found.support).sum::<f64>()
        };
        return (0..edge_count).map(heaviest).sum::<f64>() / edge_count as f64;
    }
    embeddings.retain(|embedding| {
        let weights = embedding.1.iter().map(|&edge| function[edge]);
        let total = match weighting.score {
            Score::All => weights.fold(1.0, f64::min),
            Score::Any => weights.fold(0.0, f64::max),
            _ => weights.sum(),
        };
        total > weighting.relevance
    });
    brute::minimum_image(&[embeddings], found.pattern.node_count()) as f64
}

#[test]
fn scores_follow_their_definitions() {
    let mut compared = 0;
    for seed in cases(200) {
        let (models, functions, options) = case(seed);
        let plain = mine(
            &models,
            &Options {
                weighting: None,
                ..options.clone()
            },
        )
        .unwrap();
        let scored = plain
            .patterns
            .iter()
            .filter(|found| found.pattern.edge_count() > 0)
            .map(|found| {
                let scores = functions
                    .iter()
                    .map(|function| score_by_definition(found, &models[0], function, &options));
                (found.pattern.clone(), scores.collect::<Vec<_>>())
            });
        let expected: Vec<_> = scored
            .filter(|entry| {
                entry
                    .1
                    .iter()
                    .any(|&score| score >= plain.summary.support as f64)
            })
            .collect();
        let listed = |options: &Options| -> Vec<_> {
            let patterns = mine(&models, options).unwrap().patterns;
            patterns
                .iter()
                .map(|found| (found.pattern.clone(), found.scores().to_vec()))
                .collect()
        };
        assert_eq!(listed(&options), expected, "seed {seed}");
        assert_eq!(
            listed(&Options {
                top: Some(2),
                ..options
            }),
            expected[..expected.len().min(2)],
            "seed {seed}"
        );
        compared += expected.len();
    }
    assert!(compared > scaled(500));
}

#[test]
fn clusters_miss_no_relevant_pattern() {
    for seed in cases(100) {
        let (models, functions, mut options) = case(seed);
        let exact = mine(&models, &options).unwrap();
        let features = [Features::Full, Features::Buckets(3)][seed as usize % 2];
        let clusters = [None, Some(1), Some(2)][seed as usize % 3];
        options.weighting.as_mut().unwrap().clustering = Some(Clustering { clusters, features });
        let rough = mine(&models, &options).unwrap();
        assert!(rough.summary.approximate && !exact.summary.approximate);
        for found in &exact.patterns {
            let same = rough
                .patterns
                .iter()
                .find(|other| other.pattern == found.pattern)
                .unwrap();
            assert!(
                (0..functions.len()).all(|at| same.is_relevant_to(at) || !found.is_relevant_to(at)),
                "seed {seed}"
            );
        }
        assert!(
            mine(
                &models,
                &Options {
                    keep: Keep::Closed,
                    ..options
                }
            )
            .is_err()
        );
    }
}

#[test]
fn the_silhouette_finds_three_interests() {
    let models = models("t # 0\nv 0 A\nv 1 A\ne 0 1 p\ne 0 1 q\ne 0 1 r");
    let mut weights = Weights::new(&models);
    for user in 0..30 {
        let mut function = [f64::from(user) / 1000.0; 3];
        function[user as usize % 3] = 0.9;
        weights.push(&function).unwrap();
    }
    let (maxima, cluster_of) = super::clusters::group(
        &weights,
        &models,
        Clustering {
            clusters: None,
            features: Features::Full,
        },
    );
    assert_eq!(maxima.len(), 3);
    assert!((3..30).all(|user| cluster_of[user] == cluster_of[user - 3]));
}

#[test]
fn a_property_is_scaled_only_on_request() {
    let edge =
        |value| format!(r#"<edge source="a" target="a"><data key="w">{value}</data></edge>"#);
    let folder = tempfile::tempdir().unwrap();
    let text = format!(
        r#"<graphml><key id="w" for="edge" attr.name="cost"/><graph><node id="a"/>{}{}</graph></graphml>"#,
        edge("2,5"),
        edge("10")
    );
    std::fs::write(folder.path().join("a.graphml"), text).unwrap();
    let models = crate::load(&[folder.path()], &Default::default()).models;
    let scaled = Weights::from_property(&models, "cost", true).unwrap();
    assert_eq!(
        scaled.functions[0]
            .iter()
            .map(|entry| entry.1.value())
            .collect::<Vec<_>>(),
        [0.25, 1.0]
    );
    assert!(Weights::from_property(&models, "cost", false).is_err());
    assert!(Weights::from_property(&models, "price", true).is_err());
}
