//! Our notation as egui_graphs' node and edge types. It does not cull, so they leave out what is off the screen.

use std::sync::Arc;

use egui::epaint::RectShape;
use egui::{Pos2, Rect, Shape, Stroke, StrokeKind, Vec2};
use egui_graphs::{DisplayEdge, DisplayNode, DrawContext, EdgeProps, Graph, Node, NodeProps};
use petgraph::Directed;

use super::canvas::camera_of;
use crate::diagram::{Figure, MovableDiagram, Primitive};
use crate::graph::EdgeId;
use crate::gui::view::Emphasis;
use crate::gui::view::paint::Brush;
use crate::gui::view::theme::Palette;

/// Loops and captions reach this far beyond the straight way.
pub(super) const LINE_REACH: f32 = 200.0;

pub(super) type Elements =
    Graph<GraphFigure, GraphFigure, Directed, u32, ElementShape, RelationShape>;
type Element = Node<GraphFigure, GraphFigure, Directed, u32, ElementShape>;

/// A box or a line of the diagram. It is small, since it is cloned several times in each frame.
#[derive(Clone)]
pub(super) struct GraphFigure {
    pub diagram: Arc<MovableDiagram>,
    pub position: usize,
    pub emphasis: Emphasis,
    /// Otherwise it is a bare box, or a bare line.
    pub is_detailed: bool,
}

#[derive(Clone)]
pub(super) struct ElementShape {
    part: GraphFigure,
    place: Rect,
}

impl GraphFigure {
    /// For a box.
    pub(super) fn place_at(&self, centre: Pos2) -> Rect {
        let own = self.diagram.boxes[self.position].bounds;
        own.translate(centre.to_vec2())
    }
}

impl From<NodeProps<GraphFigure>> for ElementShape {
    fn from(properties: NodeProps<GraphFigure>) -> Self {
        Self {
            place: properties.payload.place_at(properties.location()),
            part: properties.payload,
        }
    }
}

impl DisplayNode<GraphFigure, GraphFigure, Directed, u32> for ElementShape {
    fn closest_boundary_point(&self, direction: Vec2) -> Pos2 {
        self.place.center() + direction * self.place.size() / 2.0
    }

    fn shapes(&mut self, context: &DrawContext<'_>) -> Vec<Shape> {
        let (camera, emphasis) = (camera_of(context.meta), self.part.emphasis);
        let on_screen = camera.rect_on_screen(self.place);
        if !context.painter.clip_rect().intersects(on_screen) {
            return Vec::new();
        }
        let figure = &self.part.diagram.boxes[self.part.position];
        let own = camera.shifted(self.place.center().to_vec2() * camera.zoom);
        let mut brush = Brush::detailed(context.painter, own);
        if self.part.is_detailed {
            brush.node(figure, emphasis);
            return brush.into_shapes();
        }
        let palette = Palette::of_context(context.ctx);
        let fill = match figure.shapes.first() {
            Some(Primitive::Polygon { fill, .. }) => brush.colour(*fill, emphasis),
            _ => palette.paper,
        };
        let rim = match emphasis {
            Emphasis::Bright => Stroke::new(2.0, palette.accent),
            Emphasis::Marked => Stroke::new(2.5, palette.mark),
            Emphasis::Heat(_) => Stroke::new(1.0, palette.line),
            Emphasis::Dimmed => Stroke::new(0.5, palette.line.gamma_multiply(0.5)),
            _ => Stroke::new(0.6, palette.line),
        };
        vec![RectShape::new(on_screen, 0.0, fill, rim, StrokeKind::Outside).into()]
    }

    fn update(&mut self, properties: &NodeProps<GraphFigure>) {
        self.part.emphasis = properties.payload.emphasis;
        self.part.is_detailed = properties.payload.is_detailed;
        self.place = self.part.place_at(properties.location());
    }

    fn is_inside(&self, point: Pos2) -> bool {
        self.place.expand(4.0).contains(point)
    }
}

#[derive(Clone)]
pub(super) struct RelationShape {
    part: GraphFigure,
    /// Kept until one of the two centres moves.
    drawn: Option<([Pos2; 2], Figure<EdgeId>)>,
}

impl From<EdgeProps<GraphFigure>> for RelationShape {
    fn from(properties: EdgeProps<GraphFigure>) -> Self {
        Self {
            part: properties.payload,
            drawn: None,
        }
    }
}

impl DisplayEdge<GraphFigure, GraphFigure, Directed, u32, ElementShape> for RelationShape {
    fn shapes(&mut self, start: &Element, end: &Element, context: &DrawContext<'_>) -> Vec<Shape> {
        let (camera, centres) = (camera_of(context.meta), [start.location(), end.location()]);
        let ends = centres.map(|centre| camera.on_screen(centre));
        if !crosses(
            ends,
            context.painter.clip_rect().expand(LINE_REACH * camera.zoom),
        ) {
            return Vec::new();
        }
        if !self.part.is_detailed {
            let palette = Palette::of_context(context.ctx);
            let stroke = match self.part.emphasis {
                Emphasis::Bright | Emphasis::Weighted(_) => (2.0, palette.accent),
                Emphasis::Dimmed => (0.7, palette.line.gamma_multiply(0.2)),
                _ => (
                    0.9,
                    palette
                        .line
                        .gamma_multiply(0.25 + 1.5 * camera.zoom.min(0.36)),
                ),
            };
            return vec![Shape::line_segment(ends, stroke)];
        }
        self.drawn.take_if(|drawn| drawn.0 != centres);
        let draw = || (centres, self.part.diagram.line(self.part.position, centres));
        let mut brush = Brush::detailed(context.painter, camera);
        brush.edge(&self.drawn.get_or_insert_with(draw).1, self.part.emphasis);
        brush.into_shapes()
    }

    fn update(&mut self, properties: &EdgeProps<GraphFigure>) {
        self.part.emphasis = properties.payload.emphasis;
        self.part.is_detailed = properties.payload.is_detailed;
    }

    fn is_inside(&self, _: &Element, _: &Element, _: Pos2) -> bool {
        false
    }
}

pub(super) fn crosses([a, b]: [Pos2; 2], view: Rect) -> bool {
    let across = (b - a).rot90();
    view.intersects(Rect::from_two_pos(a, b))
        && across.dot(view.center() - a).abs() <= across.abs().dot(view.size() / 2.0)
}
