//! Which parts of a model are bright, dimmed or shaded.

use std::collections::BTreeSet;

use crate::graph::{EdgeId, ModelId, NodeId};
use crate::gui::state::Focus;
use crate::gui::view::{Emphasis, Highlight};
use crate::matching::Occurrence;
use crate::stop::Stop;
use crate::wording::counted;

/// Shading stops counting here, and says so.
const MOST_SHADED: usize = 100_000;

/// How many occurrences touch each element of one model.
pub(super) struct Heat {
    nodes: Vec<usize>,
    edges: Vec<usize>,
    hottest: usize,
    occurrences: usize,
}

impl Heat {
    pub(super) fn new(focus: &Focus, model: ModelId, stop: &Stop) -> Self {
        let graph = focus.input.models()[model].graph();
        let (mut nodes, mut edges) = (vec![0; graph.node_count()], vec![0; graph.edges().len()]);
        let occurrences = focus.occurrences(model, MOST_SHADED, stop);
        for occurrence in &occurrences {
            occurrence.nodes.iter().for_each(|&node| nodes[node] += 1);
            occurrence.edges.iter().for_each(|&edge| edges[edge] += 1);
        }
        Self {
            hottest: nodes.iter().copied().max().unwrap_or(0),
            nodes,
            edges,
            occurrences: occurrences.len(),
        }
    }

    pub(super) fn count(&self, node: NodeId) -> usize {
        self.nodes.get(node.index()).copied().unwrap_or(0)
    }

    pub(super) fn touched(&self) -> Vec<NodeId> {
        NodeId::up_to(self.nodes.len())
            .filter(|&node| self.nodes[node] > 0)
            .collect()
    }

    pub(super) fn legend(&self) -> String {
        let which = if self.occurrences < MOST_SHADED {
            ""
        } else {
            "the first "
        };
        format!(
            "The darker and bolder an element, the more of {which}{} touch it (at most {}).",
            counted(self.occurrences, "occurrence"),
            self.hottest
        )
    }
}

pub(super) struct ModelHighlight<'a> {
    pub occurrence: Option<&'a Occurrence>,
    /// Of the occurrence's edges.
    pub weights: Option<Vec<f64>>,
    pub heat: Option<&'a Heat>,
    pub marked: &'a BTreeSet<NodeId>,
}

impl Highlight for ModelHighlight<'_> {
    fn of_nodes(&self, nodes: &[NodeId]) -> Emphasis {
        match (nodes.first(), self.heat, self.occurrence) {
            (Some(node), ..) if self.marked.contains(node) => Emphasis::Marked,
            (Some(&node), Some(heat), _) if heat.count(node) > 0 => {
                Emphasis::Heat((heat.count(node) as f32).ln_1p() / (heat.hottest as f32).ln_1p())
            }
            (Some(node), None, Some(occurrence)) if occurrence.nodes.contains(node) => {
                Emphasis::Bright
            }
            (None, ..) | (_, None, None) => Emphasis::Normal,
            _ => Emphasis::Dimmed,
        }
    }

    fn of_edges(&self, edges: &[EdgeId]) -> Emphasis {
        match (edges.first(), self.heat, self.occurrence) {
            (Some(edge), Some(heat), _)
                if heat.edges.get(edge.index()).is_some_and(|&count| count > 0) =>
            {
                Emphasis::Normal
            }
            (Some(edge), None, Some(occurrence)) if occurrence.edges.contains(edge) => {
                let weight = occurrence
                    .edges
                    .iter()
                    .zip(self.weights.iter().flatten())
                    .find(|entry| entry.0 == edge);
                weight.map_or(Emphasis::Bright, |(_, &weight)| {
                    Emphasis::Weighted(0.8 + 3.2 * weight as f32)
                })
            }
            // A ghost stands for nothing in the model.
            (None, ..) => Emphasis::Bright,
            (_, None, None) => Emphasis::Normal,
            _ => Emphasis::Dimmed,
        }
    }
}
