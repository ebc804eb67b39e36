//! Diagrams of a model, with its elements' real names.

use std::collections::BTreeSet;

use emath::{Pos2, Rect, pos2, vec2};
use rustc_hash::FxHashMap;

use super::layout;
use super::placement::Route;
use super::sketch::EdgeFacts;
use super::{Diagram, Ghost, Sketch, SketchEdge, SketchNode, Style};
use crate::graph::{EdgeId, Language, Model, NodeId, View, keys};
use crate::pattern::LabelTest;

/// More neighbours than this would bury what they surround.
const MOST_NEIGHBOURS: usize = 10;

/// How much of a model to draw.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Extent {
    /// These nodes and no others.
    Only(Vec<NodeId>),
    /// These nodes and some of their neighbours.
    Around(Vec<NodeId>),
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
                model.details().views.get(*view).map_or_else(
                    || Sketch::default().draw(),
                    |view| draw_view(model, language, view, ghost),
                ),
                0,
            );
        }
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
    let mut sketch = sketch(model, language, nodes.iter().copied(), edges);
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
    found.sort_unstable();
    found.into_iter().map(|entry| entry.1).collect()
}

fn sketch(
    model: &Model,
    language: Language,
    nodes: impl Iterator<Item = NodeId>,
    edges: impl Iterator<Item = (EdgeId, [usize; 2])>,
) -> Sketch {
    let (graph, details) = (model.graph(), model.details());
    let node = |id: NodeId| SketchNode {
        members: vec![id],
        tests: graph
            .labels(id)
            .iter()
            .copied()
            .map(LabelTest::is)
            .collect(),
        name: model.node_name(id).into_owned(),
        is_abstract: details.node_property(id, keys::ABSTRACT).is_some(),
        variant: details
            .node_property(id, keys::NATURE)
            .or_else(|| details.node_property(id, keys::JUNCTION))
            .unwrap_or_default()
            .to_owned(),
        ..SketchNode::default()
    };
    let flags: FxHashMap<EdgeId, String> = details
        .generalization_sets
        .iter()
        .filter(|set| set.disjoint || set.complete)
        .filter_map(|set| Some((*set.edges.first()?, format!("{{{}}}", set.flags()))))
        .collect();
    let style = Style::default();
    let edge = |(id, ends): (EdgeId, [usize; 2])| {
        let property = |key: &str| {
            details
                .edge_property(id, key)
                .unwrap_or_default()
                .to_owned()
        };
        let facts = EdgeFacts {
            name: flags.get(&id).cloned().unwrap_or_else(|| {
                format!(
                    "{} {}",
                    details.edge_names.get(id.index()),
                    property(keys::STRENGTH)
                )
            }),
            cardinalities: keys::CARDINALITY.map(property),
            aggregations: keys::AGGREGATION.map(property),
            variant: property(keys::ACCESS) + &property(keys::DIRECTED),
        };
        let test = LabelTest::is(graph.edges()[id].label);
        SketchEdge {
            facts: Some(facts),
            ..SketchEdge::of_test(id.index(), ends, &test, &style)
        }
    };
    Sketch {
        language,
        nodes: nodes.map(node).collect(),
        edges: edges.map(edge).collect(),
    }
}

fn draw_view(model: &Model, language: Language, view: &View, ghost: Option<&Ghost>) -> Diagram {
    let mut boxes: Vec<Rect> = view
        .boxes
        .iter()
        .map(|place| Rect::from_min_size(place.corner.into(), place.size.into()))
        .collect();
    // Where one box lies in the other, the nesting stands for the line.
    let is_nested = |[a, b]: [Rect; 2]| a != b && (a.contains_rect(b) || b.contains_rect(a));
    let lines: Vec<_> = view
        .lines
        .iter()
        .filter(|line| !is_nested(line.ends.map(|end| boxes[end])))
        .collect();
    let mut sketch = sketch(
        model,
        language,
        view.boxes.iter().map(|place| place.node),
        lines.iter().map(|line| (line.edge, line.ends)),
    );
    let bends = lines.iter().map(|line| {
        let is_outside = |point: &Pos2| {
            line.ends
                .iter()
                .all(|&end| !boxes[end].expand(1.0).contains(*point))
        };
        let points: Vec<Pos2> = line
            .bends
            .iter()
            .map(|&bend| bend.into())
            .filter(is_outside)
            .collect();
        let caption = points
            .get(points.len() / 2)?
            .lerp(points[(points.len() - 1) / 2], 0.5);
        Some(Route { points, caption })
    });
    let mut bends: Vec<_> = bends.collect();
    if ghost.is_some_and(|ghost| sketch.add_ghost(ghost)) {
        let near = sketch.edges[bends.len()]
            .ends
            .iter()
            .find_map(|&end| boxes.get(end).copied());
        let free = free_place(near.unwrap_or(Rect::ZERO), &boxes);
        boxes.resize(sketch.nodes.len(), free);
        bends.push(None);
    }
    Diagram {
        has_nesting: true,
        ..sketch.draw_with(|_, looks| layout::routed(&sketch, boxes, looks, bends))
    }
}

/// For a box that the author did not draw: the nearest that covers none of theirs, or else above all.
fn free_place(near: Rect, boxes: &[Rect]) -> Rect {
    let at = |centre: Pos2| Rect::from_center_size(centre, vec2(130.0, 48.0));
    let ways = [
        vec2(0.0, 130.0),
        vec2(0.0, -130.0),
        vec2(260.0, 0.0),
        vec2(-260.0, 0.0),
    ];
    let mut places = [1.0, 1.5, 2.0]
        .into_iter()
        .flat_map(|far| ways.map(|way| at(near.center() + way * far)));
    let top = boxes.iter().map(Rect::top).fold(near.top(), f32::min);
    places
        .find(|place| {
            !boxes
                .iter()
                .any(|other| other.intersects(place.expand(8.0)))
        })
        .unwrap_or_else(|| at(pos2(near.center().x, top - 90.0)))
}
