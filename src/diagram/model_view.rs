//! Diagrams of a model, with its elements' real names.

use super::sketch::SketchNode;
use crate::graph::{EdgeId, ModelId};
use std::collections::BTreeSet;

use rustc_hash::FxHashMap;

use super::authors_view::draw_view;
use super::model_sketch::ModelSketcher;
use super::{Diagram, Ghost, Sketch};
use crate::graph::{Language, Model, NodeId};

/// More neighbours than this would bury what they surround.
const MOST_NEIGHBOURS: usize = 10;

/// Of a picture of parts, before it is turned on its side.
const WIDEST: f32 = 1100.0;

/// How much of a model to draw.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Extent {
    /// These nodes and no others.
    Only(Vec<NodeId>),
    /// The same, each with its natures.
    WithNatures(Vec<NodeId>),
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
        Extent::Only(core) | Extent::WithNatures(core) => nodes.extend(core),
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
    for node in sketch
        .nodes
        .iter_mut()
        .filter(|_| matches!(extent, Extent::WithNatures(_)))
    {
        node.remarks.tag =
            Some(format!("nature: {}", node.variant)).filter(|_| !node.variant.is_empty());
    }
    if let Some(ghost) = ghost {
        sketch.add_ghost(ghost);
    }
    (sketch.draw(), left_out)
}

/// Just these elements and relations, which may be of several models. A box stands for its position among the `nodes`.
pub(crate) fn draw_parts(
    models: &[Model],
    language: Language,
    nodes: &[(ModelId, NodeId)],
    edges: &[(ModelId, EdgeId)],
) -> Diagram {
    sketch_of_parts(models, language, nodes, edges).draw()
}

/// The same, turned on its side if it would be too wide for a screen.
pub(crate) fn draw_parts_for_screen(
    models: &[Model],
    language: Language,
    nodes: &[(ModelId, NodeId)],
    edges: &[(ModelId, EdgeId)],
) -> Diagram {
    let sketch = sketch_of_parts(models, language, nodes, edges);
    let upright = sketch.draw();
    match upright.bounds.width() > WIDEST.max(2.0 * upright.bounds.height()) {
        true => sketch.draw_at(&in_columns(&sketch, &upright)),
        false => upright,
    }
}

fn sketch_of_parts(
    models: &[Model],
    language: Language,
    nodes: &[(ModelId, NodeId)],
    edges: &[(ModelId, EdgeId)],
) -> Sketch {
    let positions = FxHashMap::from_iter(nodes.iter().copied().zip(0..));
    let drawn = rustc_hash::FxHashSet::from_iter(edges);
    let sketchers = FxHashMap::from_iter(
        BTreeSet::from_iter(nodes.iter().map(|own| own.0))
            .into_iter()
            .map(|own| {
                (
                    own,
                    ModelSketcher::new(&models[own], language)
                        .with_whole_sets_only(|edge| drawn.contains(&(own, edge))),
                )
            }),
    );
    let node = |(position, &(model, node)): (usize, &(ModelId, NodeId))| SketchNode {
        members: vec![NodeId::new(position)],
        ..sketchers[&model].node(node)
    };
    let edge = |&(model, edge): &(ModelId, EdgeId)| {
        let own = models[model].graph().edges()[edge];
        Some(sketchers.get(&model)?.edge(
            edge,
            [
                *positions.get(&(model, own.source))?,
                *positions.get(&(model, own.target))?,
            ],
        ))
    };
    Sketch {
        language,
        nodes: nodes.iter().enumerate().map(node).collect(),
        edges: edges.iter().filter_map(edge).collect(),
    }
}

/// Boxes are wider than high, so a long row takes less room as a column. Lines then run from left to right.
fn in_columns(sketch: &Sketch, upright: &Diagram) -> Vec<emath::Pos2> {
    const MOST_COLUMNS: usize = 5;
    let mut columns = vec![0; sketch.nodes.len()];
    for edge in std::iter::repeat_n(&sketch.edges, MOST_COLUMNS)
        .flatten()
        .filter(|own| own.ends[0] != own.ends[1])
    {
        columns[edge.ends[1]] =
            columns[edge.ends[1]].max((columns[edge.ends[0]] + 1).min(MOST_COLUMNS - 1));
    }
    let last = columns.iter().copied().max().unwrap_or(0);
    for (_, column) in columns
        .iter_mut()
        .enumerate()
        .filter(|own| sketch.edges.iter().all(|edge| edge.ends[0] != own.0))
    {
        *column = last;
    }
    let (mut order, mut heights) = (Vec::from_iter(0..columns.len()), [0.0; MOST_COLUMNS]);
    order.sort_by(|&a, &b| {
        upright.boxes[a]
            .bounds
            .center()
            .x
            .total_cmp(&upright.boxes[b].bounds.center().x)
    });
    let mut centres = vec![emath::Pos2::ZERO; columns.len()];
    for node in order {
        let height = upright.boxes[node].bounds.height() + 6.0;
        centres[node] = emath::pos2(
            330.0 * columns[node] as f32,
            heights[columns[node]] + height / 2.0,
        );
        heights[columns[node]] += height;
    }
    // The shorter columns are spread, so that lines can pass between their boxes.
    let tallest = heights.into_iter().fold(0.0, f32::max);
    centres
        .iter_mut()
        .zip(columns)
        .for_each(|(centre, column)| centre.y *= tallest / heights[column]);
    centres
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
