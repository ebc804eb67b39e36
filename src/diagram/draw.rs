//! From a sketch to a diagram: notation, then layout, then shapes.

use emath::{Pos2, Rect};

use super::placement::Placement;
use super::{Diagram, Sketch, Style, boxes, layout, lines, notation};
use crate::graph::Label;
use crate::pattern::{Pattern, Template};

impl Sketch {
    /// Whether the notation puts this edge's target above its source.
    pub(crate) fn points_up(&self, edge: usize) -> bool {
        notation::line_look(self.language, &self.edges[edge]).points_up
    }

    /// Laid out in layers. The same sketch always gives the same diagram.
    pub(crate) fn draw(&self) -> Diagram {
        self.draw_with(|looks, lines| layout::layered(self, looks, lines))
    }

    /// With each box at the given centre, and straight lines.
    pub(crate) fn draw_at(&self, centres: &[Pos2]) -> Diagram {
        self.draw_with(|looks, lines| {
            layout::straight(
                self,
                centres
                    .iter()
                    .zip(looks)
                    .map(|(&centre, look)| Rect::from_center_size(centre, boxes::size(look)))
                    .collect(),
                lines,
            )
        })
    }

    pub(super) fn draw_with(
        &self,
        place: impl FnOnce(&[notation::BoxLook], &[notation::LineLook]) -> Placement,
    ) -> Diagram {
        let mut nodes = self.nodes.clone();
        self.edges
            .iter()
            .filter(|edge| {
                edge.test
                    .fixed()
                    .and_then(Label::argument_position)
                    .is_some()
            })
            .for_each(|edge| nodes[edge.ends[0]].is_relation = true);
        let has_several_groups = self.has_several_groups();
        let box_looks: Vec<_> = nodes
            .iter()
            .map(|node| notation::BoxLook {
                remarks: node.remarks.lines(true, has_several_groups),
                ..notation::box_look(self.language, node)
            })
            .collect();
        let line_looks: Vec<_> = self
            .edges
            .iter()
            .map(|edge| {
                let mut look = notation::line_look(self.language, edge);
                look.remarks
                    .extend(edge.remarks.lines(false, has_several_groups));
                look
            })
            .collect();
        let placement = place(&box_looks, &line_looks);
        let boxes = self
            .nodes
            .iter()
            .zip(&box_looks)
            .zip(&placement.boxes)
            .map(|((node, look), &place)| boxes::figure(node, look, place, &placement.boxes));
        let lines = self
            .edges
            .iter()
            .zip(&line_looks)
            .zip(&placement.routes)
            .map(|((edge, look), route)| lines::figure(edge, look, route));
        Diagram::new(boxes.collect(), lines.collect())
    }
}

impl Diagram {
    pub(crate) fn of_template(template: &Template, style: &Style) -> Self {
        Sketch::of_template(template, style).folded().draw()
    }

    pub(crate) fn of_pattern(pattern: &Pattern, style: &Style) -> Self {
        Self::of_template(&pattern.into(), style)
    }
}
