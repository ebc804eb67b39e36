//! An occurrence with its elements' names, arranged as its pattern is, and with what surrounds it in the model.

mod connector;
mod result;
mod surroundings;

use emath::{Rect, Vec2};

pub(crate) use result::OccurrenceDiagram;

use super::layout::{self, grid};
use super::model_sketch::ModelSketcher;
use super::notation::{Fit, Looks};
use super::{Diagram, Lengths, Sketch, SketchEdge, Style, boxes};
use crate::graph::{EdgeId, Model};
use crate::matching::Occurrence;
use crate::pattern::Template;

/// In pixels. Names are no smaller, unless an occurrence is too large for that.
pub(crate) const SMALLEST_NAME: f32 = 10.0;
/// Names are wrapped at the first of these widths that lets them have their full size, or else at the best.
const WRAPS: [f32; 5] = [130.0, 170.0, 100.0, 230.0, 80.0];
/// Only if no width will do are names cut, to so many characters. Descriptions have them whole.
const CUTS: [usize; 3] = [usize::MAX, 48, 24];
const LAPTOP_HEIGHT: f32 = 420.0;

/// What [`draw_occurrence`] is to show.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Scene {
    /// In pixels.
    pub viewport: Vec2,
    /// The inner elements of paths are shown in either case.
    pub has_neighbours: bool,
}

/// Has the arrangement of [`Diagram::of_template`] and [`Diagram::of_card`]. It takes milliseconds, so call it on a worker.
pub(crate) fn draw_occurrence(
    template: &Template,
    style: &Style,
    model: &Model,
    occurrence: &Occurrence,
    scene: Scene,
) -> OccurrenceDiagram {
    let viewport = scene.viewport.max(Vec2::splat(50.0));
    let (pattern, occurrence) =
        &without_empty_paths(Sketch::of_template(template, style), occurrence);
    let sketcher = ModelSketcher::new(model, pattern.language);
    let sketch = named(pattern, &sketcher, occurrence);
    let cells = cells_of(pattern);
    let (core, looks) = fitted(
        &sketch,
        cells.as_ref().map(|cells| &cells[..sketch.nodes.len()]),
        viewport,
    );
    let is_surrounded =
        scene.has_neighbours || occurrence.routes.iter().any(|route| route.len() > 1);
    let largest =
        (viewport.y / LAPTOP_HEIGHT).clamp(1.0, 1.5) * if is_surrounded { 1.0 } else { 1.3 };
    let zoom = zoom(&core, viewport).min(largest);
    let frame = Rect::from_center_size(core.bounds.center(), viewport / zoom);
    surroundings::around(
        core,
        (&sketch, &looks),
        &sketcher,
        occurrence,
        frame,
        scene.has_neighbours,
    )
}

/// A path of no steps is no line, and an element that stands for several of the pattern's is one box.
fn without_empty_paths(mut pattern: Sketch, occurrence: &Occurrence) -> (Sketch, Occurrence) {
    let mut merged = Occurrence {
        nodes: Vec::new(),
        edges: occurrence.edges.clone(),
        routes: Vec::new(),
    };
    let (mut nodes, mut positions) = (Vec::new(), Vec::new());
    for (&image, node) in occurrence.nodes.iter().zip(&pattern.nodes) {
        positions.push(
            merged
                .nodes
                .iter()
                .position(|&own| own == image)
                .unwrap_or_else(|| {
                    merged.nodes.push(image);
                    nodes.push(node.clone());
                    nodes.len() - 1
                }),
        );
    }
    if nodes.len() == occurrence.nodes.len()
        && occurrence.routes.iter().all(|route| !route.is_empty())
    {
        return (pattern, occurrence.clone());
    }
    merged.routes.extend(
        occurrence
            .routes
            .iter()
            .filter(|route| !route.is_empty())
            .cloned(),
    );
    let mut is_kept = occurrence
        .edges
        .iter()
        .map(|_| true)
        .chain(occurrence.routes.iter().map(|route| !route.is_empty()));
    pattern.edges.retain(|_| is_kept.next() == Some(true));
    for edge in &mut pattern.edges {
        edge.ends = edge.ends.map(|end| positions[end]);
    }
    (Sketch { nodes, ..pattern }, merged)
}

fn zoom(diagram: &Diagram, viewport: Vec2) -> f32 {
    (viewport / diagram.bounds.size()).min_elem()
}

/// Where the card has one box for many equal leaves, they spread out and the rest keeps its bearings.
fn cells_of(pattern: &Sketch) -> Option<Vec<grid::Cell>> {
    let (folded, positions) = pattern.clone().folded_with_positions();
    let cells = grid::arrange(&folded, None)?;
    if folded.nodes.len() == pattern.nodes.len() {
        return Some(cells);
    }
    let model: Vec<grid::Cell> = positions.into_iter().map(|node| cells[node]).collect();
    grid::arrange(pattern, Some(&model))
}

/// The model's elements in the places of the pattern's. What the pattern forbids comes last in it, and is left out.
fn named(pattern: &Sketch, sketcher: &ModelSketcher<'_>, occurrence: &Occurrence) -> Sketch {
    let edges = sketcher.model.graph().edges();
    let routes = occurrence.edges.iter().map(std::slice::from_ref);
    let routes = routes.chain(occurrence.routes.iter().map(Vec::as_slice));
    let edge = |(own, route): (&SketchEdge, &[EdgeId])| match *route {
        [id] => {
            let [a, b] = own.ends;
            let is_turned = edges[id].source != occurrence.nodes[a];
            let real = sketcher.edge(id, if is_turned { [b, a] } else { [a, b] });
            SketchEdge {
                is_undirected: own.is_undirected || real.is_undirected,
                ..real
            }
        }
        _ => SketchEdge {
            members: route.to_vec(),
            lengths: Some(Lengths {
                least: route.len() as u32,
                most: Some(route.len() as u32),
            }),
            remarks: Default::default(),
            ..own.clone()
        },
    };
    Sketch {
        language: pattern.language,
        nodes: occurrence
            .nodes
            .iter()
            .map(|&node| sketcher.node(node))
            .collect(),
        edges: pattern.edges.iter().zip(routes).map(edge).collect(),
    }
}

fn fitted(sketch: &Sketch, cells: Option<&[grid::Cell]>, viewport: Vec2) -> (Diagram, Looks) {
    let least_zoom = (SMALLEST_NAME + 0.1) / boxes::MAIN_SIZE;
    let attempt = |cut: usize, wrap: f32| {
        let mut looks = Looks::of(sketch);
        for look in &mut looks.boxes {
            look.fit = Fit::Named { wrap, cut };
        }
        let placement = match cells {
            Some(cells) => grid::place(
                sketch,
                &looks,
                cells,
                viewport / least_zoom - Vec2::splat(12.0),
            ),
            None => layout::layered(sketch, &looks),
        };
        (sketch.figures(&looks, &placement), looks)
    };
    let mut best = attempt(CUTS[0], WRAPS[0]);
    for cut in CUTS.into_iter().filter(|_| cells.is_some()) {
        for wrap in WRAPS {
            if zoom(&best.0, viewport) >= 1.0 {
                break;
            }
            let own = attempt(cut, wrap);
            if zoom(&own.0, viewport) > zoom(&best.0, viewport) {
                best = own;
            }
        }
        if zoom(&best.0, viewport) >= least_zoom {
            break;
        }
    }
    best
}
