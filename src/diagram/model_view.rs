//! Diagrams of a model, with its elements' real names.

use std::collections::BTreeSet;

use rustc_hash::FxHashMap;

use super::authors_view::draw_view;
use super::model_sketch::ModelSketcher;
use super::{Diagram, Ghost, Sketch};
use crate::graph::{Language, Model, NodeId};

/// More neighbours than this would bury what they surround.
const MOST_NEIGHBOURS: usize = 10;

/// How much of a model to draw.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Extent {
    /// These nodes and no others.
    Only(Vec<NodeId>),
    /// These nodes and some of their neighbours.
    Around(Vec<NodeId>),
    #[cfg(any(test, fuzzing))]
    Whole,
    /// One of the author's own diagrams.
    View(usize),
}

#[cfg(any(test, fuzzing))]
pub(crate) fn draw_model(model: &Model, language: Language, extent: &Extent) -> (Diagram, usize) {
    draw_model_lacking(model, language, extent, None)
}

/// `ghost` is a relation that it lacks. Also returns how many neighbours were left out.
pub(crate) fn draw_model_lacking(
    model: &Model,
    language: Language,
    extent: &Extent,
    ghost: Option<&Ghost>,
) -> (Diagram, usize) {
    let graph = model.graph();
    let (mut nodes, mut left_out) = (BTreeSet::new(), 0);
    match extent {
        Extent::View(view) => {
            return (
                model.details().all_views().nth(*view).map_or_else(
                    || Sketch::default().draw(),
                    |view| draw_view(model, language, view, ghost),
                ),
                0,
            );
        }
        #[cfg(any(test, fuzzing))]
        Extent::Whole => nodes.extend(graph.nodes()),
        Extent::Only(core) => nodes.extend(core),
        Extent::Around(core) => {
            let neighbours = neighbours(model, core);
            left_out = neighbours.len().saturating_sub(MOST_NEIGHBOURS);
            nodes.extend(core.iter().chain(neighbours.iter().take(MOST_NEIGHBOURS)));
        }
    }
    let positions: FxHashMap<NodeId, usize> = nodes.iter().copied().zip(0..).collect();
    let edges = graph.numbered_edges().filter_map(|(id, edge)| {
        Some((
            id,
            [*positions.get(&edge.source)?, *positions.get(&edge.target)?],
        ))
    });
    let mut sketch = ModelSketcher::new(model, language).sketch(nodes.iter().copied(), edges);
    if let Some(ghost) = ghost {
        sketch.add_ghost(ghost);
    }
    (sketch.draw(), left_out)
}

/// Each core node's first neighbour, then each one's second, and so on, so that a hub does not take all the room.
fn neighbours(model: &Model, core: &[NodeId]) -> Vec<NodeId> {
    let (mut counts, mut seen) = (
        core.iter()
            .map(|&node| (node, 0))
            .collect::<FxHashMap<NodeId, usize>>(),
        BTreeSet::new(),
    );
    let mut found = Vec::new();
    for (near, far) in model
        .graph()
        .edges()
        .iter()
        .flat_map(|edge| [(edge.source, edge.target), (edge.target, edge.source)])
    {
        if !counts.contains_key(&far)
            && let Some(count) = counts.get_mut(&near)
            && seen.insert(far)
        {
            *count += 1;
            found.push((*count, far));
        }
    }
    found.sort();
    found.into_iter().map(|entry| entry.1).collect()
}
