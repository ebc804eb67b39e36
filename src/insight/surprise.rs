//! How far a pattern's support lies above the one expected if each model kept its labels and its kinds of link, but was
//! wired at random.
//!
//! A model's expected number of occurrences λ is the number of ways to pick the pattern's nodes and edges from those
//! that it has, times the chance that each edge joins the right two nodes. It holds the pattern with a chance of
//! 1 − e^−λ. With 2 A, 3 B and two edges from an A to a B, the fork B ← A → B has λ = (2 × 3 × 2) × (2 × 1) / 6² / 2, a
//! third. A lone node or edge is certain wherever its parts are, and so is no surprise. The surprise is half the Poisson
//! deviance of the support from the expected one, with a sign.
//!
//! Cost: one pass over the models, then for each pattern one over those that have its rarest link.

use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use crate::graph::{Edge, Graph, Label, Model};
use crate::matching::Reading;
use crate::mining::{Found, Measure};
use crate::pattern::Pattern;

/// How often each model has each label of a node, and each kind of link.
pub(super) struct LabelCounts {
    nodes: FxHashMap<Label, Vec<f32>>,
    /// By the labels of source, edge and target.
    links: FxHashMap<[Label; 3], Vec<(usize, f32)>>,
}

impl LabelCounts {
    pub(super) fn new(models: &[Model], reading: &Reading) -> Self {
        let mut counts = Self {
            nodes: FxHashMap::default(),
            links: FxHashMap::default(),
        };
        let carried_by = |labels: &[Label]| -> SmallVec<[Label; 2]> {
            match &reading.taxonomy {
                Some(taxonomy) => taxonomy
                    .closure(labels.iter().copied())
                    .into_iter()
                    .collect(),
                None => labels.into(),
            }
        };
        for (model, graph) in models.iter().map(Model::graph).enumerate() {
            let carried: Vec<_> = graph
                .nodes()
                .map(|node| carried_by(graph.labels(node)))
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
                    for label in carried_by(&[edge.label]) {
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
        let seen = found.support as f64;
        let predicted = self
            .expected(&found.pattern, measure, |_| 1.0)
            .map_or(seen, |own| own.max(1e-12));
        (seen * (seen / predicted).ln() - (seen - predicted)).copysign(seen - predicted)
    }

    /// Of a node's labels, with its counts.
    fn rarest(&self, labels: &[Label]) -> Option<(Label, &Vec<f32>)> {
        let counted = labels
            .iter()
            .filter_map(|&label| Some((label, self.nodes.get(&label)?)));
        counted.min_by_key(|entry| if labels.len() > 1 { total(entry.1) } else { 0 })
    }

    /// The support that chance would give, with each model counted by its weight. `None` where chance plays no part.
    pub(super) fn expected(
        &self,
        pattern: &Pattern,
        measure: Measure,
        weight: impl Fn(usize) -> f64,
    ) -> Option<f64> {
        let graph = pattern.graph();
        if graph.edges().is_empty() || (graph.edges().len() == 1 && graph.node_count() == 2) {
            return None;
        }
        let rarest = |node| self.rarest(graph.labels(node));
        let nodes: Vec<(Label, &Vec<f32>)> = graph.nodes().map(rarest).collect::<Option<_>>()?;
        let link = |edge: &Edge| [nodes[edge.source].0, edge.label, nodes[edge.target].0];
        let links: Vec<[Label; 3]> = graph.edges().iter().map(link).collect();
        let counts: Vec<&Vec<(usize, f32)>> = links
            .iter()
            .map(|link| self.links.get(link))
            .collect::<Option<_>>()?;
        let (node_ranks, link_ranks) = (
            earlier_equals(&Vec::from_iter(nodes.iter().map(|node| node.0))),
            earlier_equals(&links),
        );
        let symmetries = twin_swaps(&graph);
        let occurrences =
            |model: usize| {
                let picks = nodes
                    .iter()
                    .zip(&node_ranks)
                    .map(|(node, rank)| f64::from(node.1[model] - rank).max(0.0));
                let joins = graph.edges().iter().zip(&counts).zip(&link_ranks).map(
                    |((edge, counts), rank)| {
                        let count = counts
                            .binary_search_by_key(&model, |own| own.0)
                            .map_or(0.0, |at| counts[at].1);
                        f64::from(
                            (count - rank).max(0.0)
                                / (nodes[edge.source].1[model] * nodes[edge.target].1[model])
                                    .max(1.0),
                        )
                    },
                );
                picks.chain(joins).product::<f64>() / symmetries
            };
        let models = counts
            .iter()
            .min_by_key(|counts| counts.len())?
            .iter()
            .map(|own| own.0);
        Some(match measure {
            Measure::Models => models
                .map(|model| weight(model) * -(-occurrences(model)).exp_m1())
                .sum(),
            Measure::MinimumImage => {
                let places = nodes.iter().map(|node| total(node.1)).min()? as f64;
                places * -(-models.map(occurrences).sum::<f64>() / places).exp_m1()
            }
        })
    }
}

fn total(counts: &[f32]) -> usize {
    counts.iter().sum::<f32>() as usize
}

/// For each item, how many equal ones come before it.
fn earlier_equals<T: PartialEq>(items: &[T]) -> Vec<f32> {
    (0..items.len())
        .map(|at| {
            items[..at]
                .iter()
                .filter(|other| **other == items[at])
                .count() as f32
        })
        .collect()
}

/// The symmetries that swap nodes with the same labels and neighbours, which are nearly all that small patterns have.
fn twin_swaps(graph: &Graph) -> f64 {
    earlier_equals(&Vec::from_iter(
        graph.nodes().map(|node| graph.surroundings(node)),
    ))
    .iter()
    .map(|&earlier| f64::from(earlier + 1.0))
    .product()
}
