//! How far a pattern's support lies above the one expected if each model kept its labels and its kinds of link, but was
//! wired at random.
//!
//! Edges are taken as independent. A model's expected number of embeddings λ is the product of its counts of the
//! pattern's nodes, times the density of each of the pattern's edges. It holds the pattern with a chance of 1 − e^−λ.
//! With 2 A, 3 B and one edge from an A to a B, the path B ← A → B has λ = 2 × 3 × 3 × (1/6)² = 0.5. The surprise is
//! half the Poisson deviance of the support from the expected one, with a sign.
//!
//! Cost: one pass over the models, then O(models × size of the pattern) for each pattern.

use rustc_hash::FxHashMap;

use crate::graph::{Label, Model};
use crate::matching::Reading;
use crate::mining::{Found, Measure};

/// How often each model has each label of a node, and each kind of link.
pub(super) struct LabelCounts {
    model_count: usize,
    nodes: FxHashMap<Label, Vec<f32>>,
    /// By the labels of source, edge and target.
    links: FxHashMap<[Label; 3], Vec<(usize, f32)>>,
}

impl LabelCounts {
    pub(super) fn new(models: &[Model], reading: &Reading) -> Self {
        let mut counts = Self {
            model_count: models.len(),
            nodes: FxHashMap::default(),
            links: FxHashMap::default(),
        };
        let taxonomy = reading.taxonomy.clone().unwrap_or_default();
        for (model, graph) in models.iter().map(Model::graph).enumerate() {
            let carried: Vec<_> = graph
                .nodes()
                .map(|node| taxonomy.closure(graph.labels(node).to_vec()))
                .collect();
            for &label in carried.iter().flatten() {
                counts
                    .nodes
                    .entry(label)
                    .or_insert_with(|| vec![0.0; models.len()])[model] += 1.0;
            }
            for edge in graph.edges() {
                let ways = [[edge.source, edge.target], [edge.target, edge.source]];
                let is_either_way = reading.undirected || reading.either_way.contains(&edge.label);
                for &[from, to] in &ways[..1 + usize::from(is_either_way)] {
                    for label in taxonomy.closure([edge.label]) {
                        for &source in &carried[from] {
                            carried[to]
                                .iter()
                                .for_each(|&target| counts.count([source, label, target], model));
                        }
                    }
                }
            }
        }
        counts
    }

    fn count(&mut self, link: [Label; 3], model: usize) {
        let counts = self.links.entry(link).or_default();
        match counts.last_mut() {
            Some((last, count)) if *last == model => *count += 1.0,
            _ => counts.push((model, 1.0)),
        }
    }

    /// The Poisson deviance of the support from the predicted one, negative if it is lower.
    pub(super) fn surprise(&self, found: &Found, measure: Measure) -> f64 {
        let (seen, predicted) = (
            found.support as f64,
            self.predicted(found, measure).unwrap_or(0.0).max(1e-12),
        );
        (seen * (seen / predicted).ln() - (seen - predicted)).copysign(seen - predicted)
    }

    fn predicted(&self, found: &Found, measure: Measure) -> Option<f64> {
        let graph = found.pattern.graph();
        let total = |counts: &[f32]| counts.iter().sum::<f32>() as usize;
        let rarest = |node| {
            let labels = graph
                .labels(node)
                .iter()
                .filter_map(|&label| Some((label, self.nodes.get(&label)?)));
            labels.min_by_key(|entry| total(entry.1))
        };
        let nodes: Vec<(Label, &Vec<f32>)> = graph.nodes().map(rarest).collect::<Option<_>>()?;
        let mut embeddings: Vec<f64> = (0..self.model_count)
            .map(|model| nodes.iter().map(|node| f64::from(node.1[model])).product())
            .collect();
        for edge in graph.edges() {
            let (source, target, mut next) = (
                nodes[edge.source],
                nodes[edge.target],
                vec![0.0; self.model_count],
            );
            for &(model, count) in self.links.get(&[source.0, edge.label, target.0])? {
                next[model] =
                    embeddings[model] * f64::from(count / (source.1[model] * target.1[model]));
            }
            embeddings = next;
        }
        Some(match measure {
            Measure::Models => embeddings.iter().map(|mean| -(-mean).exp_m1()).sum(),
            Measure::MinimumImage => {
                let places = nodes.iter().map(|node| total(node.1)).min()? as f64;
                places * -(-embeddings.iter().sum::<f64>() / places).exp_m1()
            }
        })
    }
}
