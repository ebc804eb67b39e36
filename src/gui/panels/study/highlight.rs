//! Which parts of a model are bright, dimmed or shaded.

use std::collections::BTreeSet;

use crate::graph::{EdgeId, ModelId, NodeId};
use crate::gui::state::Focus;
use crate::gui::view::widgets::matches;
use crate::gui::view::{Emphasis, Highlight};
use crate::matching::Frequency;
use crate::matching::Occurrence;
use crate::stop::Stop;
use crate::wording::grouped;

/// Shading stops counting here, and says so.
const MOST_SHADED: usize = 100_000;

/// A count for each element of one model. Those with none are dimmed.
#[derive(Default)]
pub(super) struct Shading {
    nodes: Vec<usize>,
    edges: Vec<usize>,
    darkest: usize,
    pub legend: String,
}

impl Shading {
    /// For a worker.
    pub(super) fn new(focus: &Focus, model: ModelId, stop: &Stop) -> Self {
        Self::of_occurrences(focus, model, stop).unwrap_or_else(|error| Self {
            legend: format!("The model could not be shaded: {error}"),
            ..Self::default()
        })
    }

    fn of_occurrences(focus: &Focus, id: ModelId, stop: &Stop) -> crate::Result<Self> {
        let model = &focus.input.models()[id];
        let mut nodes = vec![0; model.graph().node_count()];
        let mut edges = vec![0; model.graph().edges().len()];
        let occurrences = focus.occurrences(&[id], MOST_SHADED, stop)?.concat();
        for occurrence in occurrences.iter().map(|own| own.with_paths(model)) {
            occurrence.nodes.iter().for_each(|&node| nodes[node] += 1);
            occurrence.edges.iter().for_each(|&edge| edges[edge] += 1);
        }
        let darkest = nodes.iter().copied().max().unwrap_or(0);
        let which = if occurrences.len() < MOST_SHADED {
            ""
        } else {
            "the first "
        };
        let all = matches(Frequency::exactly(occurrences.len() as u128));
        Ok(Self {
            legend: format!(
                "The darker and bolder an element, the more of {which}{all} touch it (at most {}).",
                grouped(darkest as u128)
            ),
            nodes,
            edges,
            darkest,
        })
    }

    pub(super) fn count(&self, node: NodeId) -> usize {
        self.nodes.get(node.index()).copied().unwrap_or(0)
    }

    pub(super) fn shaded(&self) -> Vec<NodeId> {
        NodeId::up_to(self.nodes.len())
            .filter(|&node| self.nodes[node] > 0)
            .collect()
    }
}

pub(super) struct ModelHighlight<'a> {
    pub occurrence: Option<&'a Occurrence>,
    /// Of the occurrence's edges.
    pub weights: Option<Vec<f64>>,
    pub shading: Option<&'a Shading>,
    pub marked: &'a BTreeSet<NodeId>,
    /// For what lies outside the occurrence.
    pub rest: Emphasis,
    /// What stands for nothing in the model is the author's groups and notes, and no ghost or fold.
    pub is_authors: bool,
}

impl Highlight for ModelHighlight<'_> {
    fn of_nodes(&self, nodes: &[NodeId]) -> Emphasis {
        match (nodes.first(), self.shading, self.occurrence) {
            (Some(node), ..) if self.marked.contains(node) => Emphasis::Marked,
            (Some(&node), Some(shading), _) => match shading.count(node) {
                0 => Emphasis::Dimmed,
                count => Emphasis::Heat((count as f32).ln_1p() / (shading.darkest as f32).ln_1p()),
            },
            (Some(node), None, Some(own)) if own.nodes.contains(node) => Emphasis::Bright,
            (None, ..) if !self.is_authors => Emphasis::Normal,
            (_, None, None) => Emphasis::Normal,
            _ => self.rest,
        }
    }

    fn of_edges(&self, edges: &[EdgeId]) -> Emphasis {
        match (edges.first(), self.shading, self.occurrence) {
            (Some(edge), Some(shading), _) => match shading.edges.get(edge.index()) {
                None | Some(0) => Emphasis::Dimmed,
                Some(_) => Emphasis::Normal,
            },
            (Some(edge), None, Some(occurrence)) if occurrence.edges.contains(edge) => {
                let mut weights = occurrence.edges.iter().zip(self.weights.iter().flatten());
                let weight = weights.find(|entry| entry.0 == edge);
                weight.map_or(Emphasis::Bright, |(_, &weight)| {
                    Emphasis::Weighted(0.8 + 3.2 * weight as f32)
                })
            }
            // A ghost stands for nothing in the model.
            (None, ..) if !self.is_authors => Emphasis::Bright,
            (_, None, None) => Emphasis::Normal,
            _ => self.rest,
        }
    }
}
