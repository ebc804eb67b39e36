//! A diagram's shapes as egui's, leaving out what is off the screen or too small to read.

use egui::text::{LayoutJob, TextFormat};
use egui::{Color32, FontId, Painter, Pos2, Rect, Stroke, StrokeKind, Ui};

use super::Camera;
use super::theme::Palette;
use crate::diagram::{Diagram, Figure, Ink, Pen, Primitive};
use crate::graph::{EdgeId, NodeId};

/// Below this zoom only outlines and routes are drawn.
const DETAILED_FROM: f32 = 0.25;
/// The same if this many figures are in view, which only happens from far away.
const MOST_DETAILED: usize = 1200;
const SMALLEST_TEXT: f32 = 4.0;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(in crate::gui) enum Emphasis {
    Normal,
    Dimmed,
    Bright,
    /// What the pointer is on.
    Marked,
    /// Shaded, from 0 to 1.
    Heat(f32),
    /// A line that is bright, and this many times as thick.
    Weighted(f32),
}

pub(in crate::gui) trait Highlight {
    fn of_nodes(&self, _nodes: &[NodeId]) -> Emphasis {
        Emphasis::Normal
    }

    fn of_edges(&self, _edges: &[EdgeId]) -> Emphasis {
        Emphasis::Normal
    }
}

pub(in crate::gui) struct Plain;

impl Highlight for Plain {}

impl Highlight for Emphasis {
    fn of_nodes(&self, _: &[NodeId]) -> Emphasis {
        *self
    }

    fn of_edges(&self, _: &[EdgeId]) -> Emphasis {
        *self
    }
}

pub(in crate::gui) fn paint(
    ui: &Ui,
    place: Rect,
    diagram: &Diagram,
    camera: Camera,
    highlight: &dyn Highlight,
) {
    let painter = ui.painter_at(place);
    let view = Rect::from_min_max(
        camera.in_diagram(painter.clip_rect().min),
        camera.in_diagram(painter.clip_rect().max),
    )
    .expand(12.0);
    let boxes: Vec<_> = diagram
        .boxes
        .iter()
        .filter(|figure| view.intersects(figure.bounds))
        .map(|figure| (figure, highlight.of_nodes(&figure.members)))
        .collect();
    let mut lines: Vec<_> = diagram
        .lines
        .iter()
        .filter(|figure| view.intersects(figure.bounds))
        .map(|figure| (figure, highlight.of_edges(&figure.members)))
        .collect();
    // Lines may share a head, and then the one that stands out most must be on top.
    lines.sort_by_key(|(_, emphasis)| match emphasis {
        Emphasis::Dimmed => 0,
        Emphasis::Normal => 1,
        Emphasis::Marked => 3,
        _ => 2,
    });
    let is_detailed =
        (camera.zoom >= DETAILED_FROM || diagram.boxes.len() < 40) && boxes.len() <= MOST_DETAILED;
    let mut brush = Brush {
        painter: &painter,
        palette: Palette::of_diagram(ui, diagram),
        camera,
        is_detailed,
        view,
        shapes: Vec::new(),
    };
    // Boxes that hold others go under the lines, and all the rest over them.
    let is_container = |figure: &Figure<NodeId>| {
        diagram.is_authors
            && boxes.iter().any(|(other, _)| {
                other.bounds != figure.bounds && figure.bounds.contains_rect(other.bounds)
            })
    };
    let (containers, plain): (Vec<_>, Vec<_>) =
        boxes.iter().partition(|(figure, _)| is_container(figure));
    containers
        .into_iter()
        .for_each(|&(figure, emphasis)| brush.node(figure, emphasis));
    lines
        .into_iter()
        .for_each(|(figure, emphasis)| brush.edge(figure, emphasis));
    plain
        .into_iter()
        .for_each(|&(figure, emphasis)| brush.node(figure, emphasis));
    painter.add(brush.shapes);
}

pub(super) struct Brush<'a> {
    painter: &'a Painter,
    palette: &'a Palette,
    camera: Camera,
    is_detailed: bool,
    /// In the diagram's coordinates.
    view: Rect,
    shapes: Vec<egui::Shape>,
}

impl<'a> Brush<'a> {
    /// For single figures, with all their details.
    pub(super) fn detailed(painter: &'a Painter, camera: Camera) -> Self {
        let clip = painter.clip_rect();
        Self {
            painter,
            palette: Palette::of_context(painter.ctx()),
            camera,
            is_detailed: true,
            view: Rect::from_min_max(camera.in_diagram(clip.min), camera.in_diagram(clip.max)),
            shapes: Vec::new(),
        }
    }

    /// Nested, as all of a diagram is, which tells its text from the window's own.
    pub(super) fn into_shapes(self) -> Vec<egui::Shape> {
        vec![self.shapes.into()]
    }

    pub(super) fn colour(&self, ink: Ink, emphasis: Emphasis) -> Color32 {
        let (palette, own) = (self.palette, self.palette.ink(ink));
        match (emphasis, ink) {
            (Emphasis::Dimmed, Ink::OnFill) => palette.paper.lerp_to_gamma(palette.note, 0.9),
            (Emphasis::Dimmed, Ink::Note) => palette.paper.lerp_to_gamma(own, 0.75),
            (Emphasis::Dimmed, Ink::Fill(_)) => palette.paper.lerp_to_gamma(own, 0.2),
            (Emphasis::Dimmed, _) => palette.paper.lerp_to_gamma(own, 0.45),
            (Emphasis::Bright | Emphasis::Weighted(_), Ink::Line) => palette.accent,
            (Emphasis::Marked, Ink::Line) => palette.mark,
            (Emphasis::Heat(heat), Ink::Fill(_)) => {
                Color32::WHITE.lerp_to_gamma(palette.mark, 0.15 + 0.75 * heat)
            }
            _ => own,
        }
    }

    fn stroke(&self, pen: Pen, emphasis: Emphasis) -> Stroke {
        let boldness = match (emphasis, pen.ink) {
            (_, Ink::OnFill) => 1.0,
            (Emphasis::Bright, _) => 2.0,
            (Emphasis::Marked, _) => 3.0,
            (Emphasis::Heat(heat), _) => 1.0 + 2.0 * heat,
            (Emphasis::Weighted(factor), _) => factor,
            _ => 1.0,
        };
        // What stands out does so whatever colour its author gave it.
        let ink = match (emphasis, pen.ink) {
            (Emphasis::Bright | Emphasis::Marked, Ink::Fill(_)) => Ink::Line,
            _ => pen.ink,
        };
        Stroke::new(
            (pen.width * self.camera.zoom).max(0.75) * boldness,
            self.colour(ink, emphasis),
        )
    }

    pub(super) fn node(&mut self, figure: &Figure<NodeId>, emphasis: Emphasis) {
        if self.is_detailed {
            return figure
                .shapes
                .iter()
                .for_each(|shape| self.shape(shape, emphasis));
        }
        if let Some(Primitive::Polygon {
            fill,
            pen: Some(pen),
            ..
        }) = figure.shapes.first()
        {
            let place = self.camera.rect_on_screen(figure.bounds);
            let stands_out = matches!(emphasis, Emphasis::Bright | Emphasis::Marked);
            let stroke = if stands_out || place.height() > 5.0 {
                self.stroke(*pen, emphasis)
            } else {
                Stroke::NONE
            };
            self.shapes.push(
                egui::epaint::RectShape::new(
                    place,
                    0.0,
                    self.colour(*fill, emphasis),
                    stroke,
                    StrokeKind::Outside,
                )
                .into(),
            );
        }
    }

    pub(super) fn edge(&mut self, figure: &Figure<EdgeId>, emphasis: Emphasis) {
        if self.is_detailed {
            return figure
                .shapes
                .iter()
                .for_each(|shape| self.shape(shape, emphasis));
        }
        if let Some(Primitive::Line { points, pen }) = figure.shapes.first() {
            let mut stroke = self.stroke(*pen, emphasis);
            if matches!(emphasis, Emphasis::Normal | Emphasis::Dimmed) {
                stroke.color = stroke.color.gamma_multiply(0.35);
            }
            self.shapes.extend(points.windows(2).map(|ends| {
                egui::Shape::line_segment(
                    [
                        self.camera.on_screen(ends[0]),
                        self.camera.on_screen(ends[1]),
                    ],
                    stroke,
                )
            }));
        }
    }

    fn shape(&mut self, shape: &Primitive, emphasis: Emphasis) {
        if !self
            .view
            .expand(100.0)
            .intersects(Rect::from_points(shape.points()))
        {
            return;
        }
        let mut on_screen: Vec<Pos2> = shape
            .points()
            .iter()
            .map(|&point| self.camera.on_screen(point))
            .collect();
        match *shape {
            Primitive::Polygon { fill, pen, .. } => {
                let solid = pen
                    .filter(|pen| pen.dash.pattern().is_none())
                    .map_or(Stroke::NONE, |pen| self.stroke(pen, emphasis));
                self.shapes.push(egui::Shape::convex_polygon(
                    on_screen.clone(),
                    self.colour(fill, emphasis),
                    solid,
                ));
                if let Some(pen) = pen.filter(|pen| pen.dash.pattern().is_some()) {
                    on_screen.extend(on_screen.first().copied());
                    self.line(on_screen, pen, emphasis);
                }
            }
            Primitive::Line { pen, .. } => self.line(on_screen, pen, emphasis),
            Primitive::Text {
                ref text,
                size,
                ink,
                italic,
                ..
            } => {
                // Every new size is rasterised anew, so sizes come in steps.
                let size = (size * self.camera.zoom * 2.0).floor() / 2.0;
                if size >= SMALLEST_TEXT {
                    let format = TextFormat {
                        font_id: FontId::proportional(size),
                        color: Color32::PLACEHOLDER,
                        italics: italic,
                        ..TextFormat::default()
                    };
                    let galley = self
                        .painter
                        .layout_job(LayoutJob::single_section(text.clone(), format));
                    self.shapes.push(egui::Shape::galley(
                        on_screen[0] - galley.size() / 2.0,
                        galley,
                        self.colour(ink, emphasis),
                    ));
                }
            }
        }
    }

    fn line(&mut self, points: Vec<Pos2>, pen: Pen, emphasis: Emphasis) {
        /// In a large model a line may run far beyond the screen, and would have thousands of dashes.
        const LONGEST_DASHED: f32 = 900.0;
        let stroke = self.stroke(pen, emphasis);
        match pen.dash.pattern().filter(|_| {
            points
                .windows(2)
                .all(|ends| ends[0].distance(ends[1]) < LONGEST_DASHED)
        }) {
            Some(pattern) => {
                let [dash, gap] = pattern.map(|length| length * self.camera.zoom.max(0.7));
                egui::Shape::dashed_line_many(&points, stroke, dash, gap, &mut self.shapes);
            }
            None => self.shapes.push(egui::Shape::line(points, stroke)),
        }
    }
}
