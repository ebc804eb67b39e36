//! The boxes, and the lines between any places that they are given.

use emath::{Pos2, Rect, Vec2, vec2};
use rustc_hash::FxHashMap;

use crate::diagram::model_sketch::ModelSketcher;
use crate::diagram::notation::Looks;
use crate::diagram::placement::{Placement, Route};
use crate::diagram::{Diagram, Figure, Ghost, Primitive, Sketch, boxes, lines};
use crate::graph::{EdgeId, Language, Model, NodeId};

/// Between lines that join the same two boxes.
const GAP: f32 = 24.0;

pub(crate) struct MovableDiagram {
    /// Each has its centre at the origin. The nodes that were asked for come first, in their order.
    pub boxes: Vec<Figure<NodeId>>,
    pub sketch: Sketch,
    pub(super) looks: Looks,
    /// For each line, its rank among those between the same boxes, and their number.
    bundles: Vec<(usize, usize)>,
}

impl MovableDiagram {
    pub(crate) fn new(model: &Model, language: Language, ghost: Option<&Ghost>) -> Self {
        let edges = model.graph().numbered_edges();
        let edges = edges.map(|(id, edge)| (id, [edge.source.index(), edge.target.index()]));
        let mut sketch = ModelSketcher::new(model, language).sketch(model.graph().nodes(), edges);
        if let Some(ghost) = ghost {
            sketch.add_ghost(ghost);
        }
        Self::of_sketch(sketch)
    }

    /// An edge with an end that is not among the `nodes` is left out.
    pub(crate) fn of_part(
        model: &Model,
        language: Language,
        nodes: &[NodeId],
        edges: impl Iterator<Item = EdgeId>,
    ) -> Self {
        let positions: FxHashMap<NodeId, usize> = nodes.iter().copied().zip(0..).collect();
        let edges = edges.filter_map(|id| {
            let edge = model.graph().edges()[id];
            Some((
                id,
                [*positions.get(&edge.source)?, *positions.get(&edge.target)?],
            ))
        });
        Self::of_sketch(ModelSketcher::new(model, language).sketch(nodes.iter().copied(), edges))
    }

    fn of_sketch(sketch: Sketch) -> Self {
        let looks = Looks::of(&sketch);
        let boxes = sketch.nodes.iter().zip(&looks.boxes).map(|(node, look)| {
            let place = Rect::from_center_size(Pos2::ZERO, boxes::size(look));
            boxes::figure(node, look, place, &Placement::default())
        });
        let pair = |[a, b]: [usize; 2]| (a.min(b), a.max(b));
        let (mut counts, mut ranks) = (FxHashMap::<_, usize>::default(), Vec::new());
        for edge in &sketch.edges {
            let count = counts.entry(pair(edge.ends)).or_default();
            ranks.push(*count);
            *count += 1;
        }
        let sizes = sketch.edges.iter().map(|edge| counts[&pair(edge.ends)]);
        Self {
            boxes: boxes.collect(),
            bundles: ranks.into_iter().zip(sizes).collect(),
            sketch,
            looks,
        }
    }

    /// One line without its caption, for its source and its target at these centres.
    pub(crate) fn line(&self, position: usize, centres: [Pos2; 2]) -> Figure<EdgeId> {
        let (edge, look) = (&self.sketch.edges[position], &self.looks.lines[position]);
        lines::figure_of(
            edge,
            look,
            lines::uncaptioned(edge, look, &self.route(position, centres)),
        )
    }

    pub(super) fn route(&self, position: usize, centres: [Pos2; 2]) -> Route {
        let (edge, look) = (&self.sketch.edges[position], &self.looks.lines[position]);
        let [source, target] = [0, 1].map(|side| {
            self.boxes[edge.ends[side]]
                .bounds
                .translate(centres[side].to_vec2())
        });
        let (rank, count) = self.bundles[position];
        let (points, caption) = if edge.ends[0] == edge.ends[1] {
            let (side, half) = (source.right_center(), 7.0 + 5.0 * rank as f32);
            let reach = GAP + 10.0 * rank as f32;
            let corners = [(0.0, -half), (reach, -half), (reach, half), (0.0, half)];
            let beyond = GAP + 10.0 * count as f32 + lines::caption_size(look).x / 2.0;
            let row = rank as f32 - (count - 1) as f32 / 2.0;
            let points = corners.map(|(x, y)| side + vec2(x, y));
            (points.to_vec(), side + vec2(beyond, row * 15.0))
        } else {
            let turn = if edge.ends[0] < edge.ends[1] {
                1.0
            } else {
                -1.0
            };
            let across = (centres[1] - centres[0]).normalized().rot90() * turn;
            let middle = border(source, centres[1]).lerp(border(target, centres[0]), 0.5);
            let bend = middle + across * GAP * (rank as f32 - (count - 1) as f32 / 2.0);
            (vec![border(source, bend), bend, border(target, bend)], bend)
        };
        Route {
            caption,
            ..Route::through(points)
        }
    }

    /// With each box at the given centre. A picture cannot be asked, so every line has its caption.
    pub(crate) fn at(&self, centres: &[Pos2]) -> Diagram {
        let boxes = self.boxes.iter().zip(centres);
        let lines = self.sketch.edges.iter().enumerate();
        Diagram::new(
            Vec::from_iter(boxes.map(|(figure, centre)| moved(figure, centre.to_vec2()))),
            Vec::from_iter(lines.map(|(at, edge)| {
                lines::figure(
                    edge,
                    &self.looks.lines[at],
                    &self.route(at, edge.ends.map(|end| centres[end])),
                )
            })),
        )
    }
}

fn moved(figure: &Figure<NodeId>, by: Vec2) -> Figure<NodeId> {
    let mut figure = figure.clone();
    figure.bounds = figure.bounds.translate(by);
    for shape in &mut figure.shapes {
        match shape {
            Primitive::Polygon { points, .. } | Primitive::Line { points, .. } => {
                points.iter_mut().for_each(|point| *point += by)
            }
            Primitive::Text { centre, .. } => *centre += by,
        }
    }
    figure
}

/// Where the way from a box's centre to `aim` leaves the box.
fn border(place: Rect, aim: Pos2) -> Pos2 {
    let way = aim - place.center();
    let share = (place.size() / 2.0 / way.abs().max(Vec2::splat(1e-3))).min_elem();
    place.center() + way * share
}
