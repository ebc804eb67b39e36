//! What a finished diagram consists of.

use emath::{Pos2, Rect};

use super::geometry::{crossings, passes_through};
use crate::graph::{EdgeId, NodeId};

/// A colour, or a role whose colour the theme decides.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Ink {
    Line,
    Paper,
    /// Text beside lines.
    Note,
    /// Text and icons in a box. Boxes are light in every theme.
    OnFill,
    Warning,
    Fill(u32),
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Dash {
    #[default]
    Solid,
    Dashed,
    Dotted,
}

impl Dash {
    /// The lengths of a dash and of a gap.
    pub(crate) fn pattern(self) -> Option<[f32; 2]> {
        match self {
            Self::Solid => None,
            Self::Dashed => Some([6.0, 4.0]),
            Self::Dotted => Some([2.0, 3.0]),
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Pen {
    pub ink: Ink,
    pub width: f32,
    pub dash: Dash,
}

impl Pen {
    pub(super) const ANCHOR_WIDTH: f32 = 2.2;

    pub(super) const fn solid(ink: Ink) -> Self {
        Self {
            ink,
            width: 1.1,
            dash: Dash::Solid,
        }
    }
}

/// One thing to paint.
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Primitive {
    /// Convex.
    Polygon {
        points: Vec<Pos2>,
        fill: Ink,
        pen: Option<Pen>,
    },
    Line {
        points: Vec<Pos2>,
        pen: Pen,
    },
    Text {
        centre: Pos2,
        text: String,
        size: f32,
        ink: Ink,
        italic: bool,
    },
}

/// A box or a line, with all that belongs to it.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Figure<Id> {
    /// What it stands for: several if equal leaves were folded, none for a placeholder.
    pub members: Vec<Id>,
    /// A box's own rectangle; for a line, all that it covers.
    pub bounds: Rect,
    /// The first is the outline or the route, which is enough from far away.
    pub shapes: Vec<Primitive>,
    /// For screen readers and tooltips.
    pub description: String,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Diagram {
    pub bounds: Rect,
    /// In the order of the sketch, which is also the order of drawing.
    pub boxes: Vec<Figure<NodeId>>,
    pub lines: Vec<Figure<EdgeId>>,
    /// In an author's own diagram, boxes may lie inside others, and the colours are meant for white paper.
    pub is_authors: bool,
}

impl Primitive {
    pub(crate) fn points(&self) -> &[Pos2] {
        match self {
            Self::Polygon { points, .. } | Self::Line { points, .. } => points,
            Self::Text { centre, .. } => std::slice::from_ref(centre),
        }
    }

    pub(super) fn bounds(&self) -> Rect {
        match self {
            Self::Text {
                centre, text, size, ..
            } => Rect::from_center_size(*centre, super::text::size(text, *size)),
            _ => Rect::from_points(self.points()),
        }
    }
}

impl<Id> Figure<Id> {
    /// The course of a line.
    pub(super) fn route(&self) -> &[Pos2] {
        self.shapes.first().map_or(&[], Primitive::points)
    }

    /// One for each line of text.
    pub(super) fn text_bounds(&self) -> impl Iterator<Item = Rect> {
        let texts = self
            .shapes
            .iter()
            .filter(|shape| matches!(shape, Primitive::Text { .. }));
        texts.map(Primitive::bounds)
    }

    /// A line's texts, and the paper behind its caption, which hides all that lies beside a short row.
    pub(super) fn label_bounds(&self) -> impl Iterator<Item = Rect> {
        let is_label = |shape: &&Primitive| {
            matches!(
                shape,
                Primitive::Text { .. }
                    | Primitive::Polygon {
                        fill: Ink::Paper,
                        pen: None,
                        ..
                    }
            )
        };
        self.shapes.iter().filter(is_label).map(Primitive::bounds)
    }

    /// Whether a straight stretch would cross a line's route or its caption.
    pub(crate) fn is_crossed_by(&self, stretch: [Pos2; 2]) -> bool {
        crossings(self.route(), &stretch) > 0
            || self
                .text_bounds()
                .any(|text| passes_through(&stretch, text))
    }

    /// How far a point is from a line's route or its caption.
    pub(crate) fn distance_to(&self, point: Pos2) -> f32 {
        let to_segment = |ends: &[Pos2]| {
            let along = ends[1] - ends[0];
            let share = ((point - ends[0]).dot(along) / along.length_sq().max(f32::EPSILON))
                .clamp(0.0, 1.0);
            point.distance(ends[0] + along * share)
        };
        let to_route = self.route().windows(2).map(to_segment);
        let to_texts = self.text_bounds().map(|text| text.distance_to_pos(point));
        to_route.chain(to_texts).fold(f32::INFINITY, f32::min)
    }
}

impl Diagram {
    pub(super) fn new(boxes: Vec<Figure<NodeId>>, lines: Vec<Figure<EdgeId>>) -> Self {
        let parts = boxes
            .iter()
            .flat_map(|figure| &figure.shapes)
            .map(Primitive::bounds)
            .chain(lines.iter().map(|line| line.bounds));
        Self {
            bounds: parts.reduce(Rect::union).unwrap_or(Rect::ZERO).expand(6.0),
            boxes,
            lines,
            is_authors: false,
        }
    }

    /// The rectangle around the boxes that show these nodes.
    pub(crate) fn bounds_of(&self, nodes: &[NodeId]) -> Option<Rect> {
        self.boxes
            .iter()
            .filter(|figure| figure.members.iter().any(|node| nodes.contains(node)))
            .map(|figure| figure.bounds)
            .reduce(Rect::union)
    }
}
