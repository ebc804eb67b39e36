//! A pattern laid out for a modeling tool, which draws the shapes itself.

use emath::Rect;

use crate::diagram::{Sketch, Style};
use crate::graph::Graph;
use crate::pattern::Template;

pub(in crate::export) struct PatternLayout {
    /// By node: left, top, width and height.
    pub boxes: Vec<[i32; 4]>,
    /// By edge, from its source to its target.
    pub routes: Vec<Vec<[i32; 2]>>,
}

impl PatternLayout {
    pub(in crate::export) fn new(graph: &Graph, style: &Style) -> Self {
        Self::of(&Sketch::of_template(&Template::of_graph(graph), style).draw())
    }

    pub(in crate::export) fn of(diagram: &crate::diagram::Diagram) -> Self {
        const SPREAD: f32 = 1.4;
        let at = |point: emath::Pos2| {
            <[f32; 2]>::from((point - diagram.bounds.min) * SPREAD).map(|part| part as i32 + 20)
        };
        let place = |bounds: Rect| {
            let ([left, top], [right, bottom]) = (at(bounds.min), at(bounds.max));
            [left, top, right - left, bottom - top]
        };
        let routes = diagram
            .lines
            .iter()
            .map(|line| line.shapes.iter().take(1).flat_map(|route| route.points()));
        Self {
            boxes: diagram
                .boxes
                .iter()
                .map(|figure| place(figure.bounds))
                .collect(),
            routes: routes
                .map(|points| points.copied().map(at).collect())
                .collect(),
        }
    }
}
