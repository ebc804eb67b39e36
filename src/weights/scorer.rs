//! Scores one pattern under all weighting functions at once.
//!
//! Under `All`, `Any` and `Sum` the score is the minimum image of the occurrences that count. With a relevance of 0.5, an
//! occurrence on edges of 0.4 and 0.3 counts only under `Sum`. Under `Avg` it is the mean, over the pattern's edges, of
//! the sum of the heaviest edges that each lies on, as many as the support.
//!
//! Cost: one walk through the occurrences, which may be exponentially many, with O(edges × functions) for each. `All`
//! with up to 8 functions matches once for each function instead, and `Avg` needs only the edges' images.
//!
//! Source: Preti, Lissandrini, Mottin and Velegrakis, *Mining patterns in graphs with multiple weights*, 2021 (ReSuM).

use fixedbitset::FixedBitSet;
use rustc_hash::FxHashMap;

use super::functions::Function;
use super::{Score, Weight, Weighting, clusters};
use crate::error::{Error, Result};
use crate::graph::{EdgeId, Model, ModelId, NodeId};
use crate::matching::{Halt, Locator, Matcher, Reading};
use crate::pattern::{Pattern, Template};

/// A pattern's score under each function, and the functions under which that is enough.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Scores {
    pub values: Vec<f64>,
    pub relevant: FixedBitSet,
}

impl Scores {
    pub(crate) fn new(values: Vec<f64>, least: usize) -> Self {
        Self {
            relevant: (0..values.len())
                .filter(|&function| values[function] >= least as f64)
                .collect(),
            values,
        }
    }
}

enum ScoringMethod {
    /// For [`Score::Avg`], which needs only the edges that each pattern edge lies on.
    EdgeImages,
    /// For [`Score::All`] and few functions: for each, the models with only the edges that it finds heavy.
    HeavyModels(Vec<Locator>),
    /// One walk through all occurrences.
    Occurrences,
}

pub(crate) struct Scorer {
    locator: Locator,
    method: ScoringMethod,
    score: Score,
    relevance: u64,
    /// By model, the number of its first edge.
    first_edges: Vec<usize>,
    /// The functions that are scored are the columns. This gives each of the user's functions its column.
    column_of: Vec<usize>,
    column_count: usize,
    /// By edge, the columns in which it exceeds the relevance.
    heavy: Vec<FixedBitSet>,
    /// By edge, the weights that are added up, with their columns.
    addends: Vec<Vec<(u32, Weight)>>,
}

/// Up to here, matching once for each function is cheaper than the risk of walking through every occurrence.
const FEW_FUNCTIONS: usize = 8;

impl Scorer {
    pub(crate) fn new(models: &[Model], reading: &Reading, weighting: &Weighting) -> Result<Self> {
        let (weights, score) = (&*weighting.weights, weighting.score);
        let (mut first_edges, mut edge_count) = (Vec::new(), 0);
        for model in models {
            first_edges.push(edge_count);
            edge_count += model.graph().edges().len();
        }
        if weights.edge_count != edge_count || weights.functions.is_empty() {
            return Err(Error::usage("the weights are not for these models")
                .remedy("Give a weight for each edge"));
        }
        let grouped = weighting
            .clustering
            .map(|clustering| clusters::group(weights, models, clustering));
        let (columns, column_of) = match &grouped {
            Some((maxima, column_of)) => (maxima, column_of.clone()),
            None => (&weights.functions, (0..weights.functions.len()).collect()),
        };
        let relevance = (weighting.relevance * Weight::ONE).round() as u64;
        let is_heavy = |weight: Weight| score != Score::Avg && u64::from(weight.0) > relevance;
        let mut heavy = vec![FixedBitSet::with_capacity(columns.len()); edge_count];
        let mut addends = vec![Vec::new(); edge_count];
        for (column, function) in (0..).zip(columns.iter().map(Function::as_ref)) {
            for &(edge, weight) in function {
                if is_heavy(weight) {
                    heavy[edge].insert(column as usize);
                } else if matches!(score, Score::Sum | Score::Avg) {
                    addends[edge].push((column, weight));
                }
            }
        }
        let heavy_only = |column: usize| {
            let thinned = |(model, first): (&Model, &usize)| {
                model.with_edges(|edge| heavy[first + edge.index()].contains(column))
            };
            let models: Vec<Model> = models.iter().zip(&first_edges).map(thinned).collect();
            Locator::new(&models, reading)
        };
        let method = match score {
            Score::Avg => ScoringMethod::EdgeImages,
            // Taking edges away would let more occurrences be induced.
            Score::All if columns.len() <= FEW_FUNCTIONS && !reading.induced => {
                ScoringMethod::HeavyModels((0..columns.len()).map(heavy_only).collect())
            }
            _ => ScoringMethod::Occurrences,
        };
        Ok(Self {
            locator: Locator::new(models, reading),
            method,
            column_count: columns.len(),
            score,
            relevance,
            first_edges,
            column_of,
            heavy,
            addends,
        })
    }

    /// How many functions are scored: the user's, or their clusters.
    pub(crate) fn column_count(&self) -> usize {
        self.column_count
    }

    /// `None` if no score reaches `least`. `support` is the pattern's minimum image.
    pub(crate) fn scores(
        &self,
        pattern: &Pattern,
        support: usize,
        least: usize,
        matcher: &mut Matcher,
    ) -> Result<Option<Scores>, Halt> {
        if pattern.edge_count() == 0 {
            return Ok(None);
        }
        let template = Template::from(pattern);
        let by_column = match &self.method {
            ScoringMethod::EdgeImages => self.averages(&template, support, matcher)?,
            ScoringMethod::Occurrences => self.minimum_images(&template, matcher)?,
            ScoringMethod::HeavyModels(locators) => locators
                .iter()
                .map(|heavy| Ok(heavy.minimum_image_with(&template, matcher)? as f64))
                .collect::<Result<_, Halt>>()?,
        };
        let scores = Scores::new(
            self.column_of
                .iter()
                .map(|&column| by_column[column])
                .collect(),
            least,
        );
        Ok((!scores.relevant.is_clear()).then_some(scores))
    }

    fn averages(
        &self,
        template: &Template,
        support: usize,
        matcher: &mut Matcher,
    ) -> Result<Vec<f64>, Halt> {
        let (mut totals, mut weights) = (
            vec![0_u64; self.column_count],
            vec![Vec::new(); self.column_count],
        );
        for images in self.locator.edge_images(template, matcher)? {
            for (model, edge) in images {
                for &(column, weight) in &self.addends[self.number(model, edge)] {
                    weights[column as usize].push(weight);
                }
            }
            for (total, own) in totals.iter_mut().zip(&mut weights) {
                if own.len() > support {
                    own.select_nth_unstable_by(support, |a: &Weight, b| b.cmp(a));
                }
                *total += own
                    .drain(..)
                    .take(support)
                    .map(|weight| u64::from(weight.0))
                    .sum::<u64>();
            }
        }
        Ok(totals
            .into_iter()
            .map(|total| total as f64 / (Weight::ONE * template.edges.len() as f64))
            .collect())
    }

    /// Walks through the occurrences once, noting on each node the columns for which one through it counts.
    fn minimum_images(&self, template: &Template, matcher: &mut Matcher) -> Result<Vec<f64>, Halt> {
        let mut images: Vec<FxHashMap<(ModelId, NodeId), FixedBitSet>> = Vec::new();
        let (mut counts, mut sums) = (
            FixedBitSet::with_capacity(self.column_count),
            vec![0; self.column_count],
        );
        let mut edges = Vec::new();
        self.locator.each_occurrence(
            template,
            matcher,
            &mut |model, orbits, nodes, own_edges| {
                edges.clear();
                edges.extend(own_edges.iter().map(|&edge| self.number(model, edge)));
                self.find_counting_columns(&edges, &mut counts, &mut sums);
                if counts.is_clear() {
                    return;
                }
                for (&orbit, &node) in orbits.iter().zip(nodes) {
                    images.resize_with(images.len().max(orbit + 1), FxHashMap::default);
                    images[orbit]
                        .entry((model, node))
                        .or_default()
                        .union_with(&counts);
                }
            },
        )?;
        let mut least: Option<Vec<u32>> = None;
        for nodes in images.iter().filter(|nodes| !nodes.is_empty()) {
            let mut sizes = vec![0; self.column_count];
            nodes
                .values()
                .flat_map(FixedBitSet::ones)
                .for_each(|column| sizes[column] += 1);
            if let Some(least) = &least {
                for (size, &other) in sizes.iter_mut().zip(least) {
                    *size = other.min(*size);
                }
            }
            least = Some(sizes);
        }
        Ok(least
            .unwrap_or_else(|| vec![0; self.column_count])
            .into_iter()
            .map(f64::from)
            .collect())
    }

    /// Sets `counts` to the columns for which an occurrence on these edges counts. `sums` is left all zero.
    fn find_counting_columns(&self, edges: &[usize], counts: &mut FixedBitSet, sums: &mut [u64]) {
        counts.set_range(.., self.score == Score::All);
        for &edge in edges {
            match self.score {
                Score::All => counts.intersect_with(&self.heavy[edge]),
                _ => counts.union_with(&self.heavy[edge]),
            }
        }
        let addends = || edges.iter().flat_map(|&edge| &self.addends[edge]);
        addends().for_each(|&(column, weight)| sums[column as usize] += u64::from(weight.0));
        for &(column, _) in addends() {
            if std::mem::take(&mut sums[column as usize]) > self.relevance {
                counts.insert(column as usize);
            }
        }
    }

    fn number(&self, model: ModelId, edge: EdgeId) -> usize {
        self.first_edges[model] + edge.index()
    }
}
