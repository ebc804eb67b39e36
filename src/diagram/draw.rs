//! From a sketch to a diagram: notation, then layout, then shapes.

use super::notation::Course;
use super::sketch::SketchEdge;
use crate::graph::{Label, Language};
use crate::pattern::LabelTest;
use emath::{Pos2, Rect, Vec2};

use super::layout::labels::{self, Obstacles};
use super::layout::{self, grid};
use super::notation::{self, Fit, Looks};
use super::placement::Placement;
use super::{Diagram, Sketch, Style, boxes, lines};
use crate::pattern::{Pattern, Template};

impl Sketch {
    fn of_pattern(pattern: &Pattern, style: &Style) -> Self {
        let mut sketch = Self::of_template(&pattern.into(), style).folded();
        sketch
            .nodes
            .iter_mut()
            .for_each(|node| node.is_of_pattern = true);
        sketch
    }

    /// Whether the notation puts this edge's target above its source.
    pub(crate) fn points_up(&self, edge: usize) -> bool {
        notation::line_look(self.language, &self.edges[edge]).points_up
    }

    /// Laid out by its language's conventions. The same sketch always gives the same diagram.
    pub(crate) fn draw(&self) -> Diagram {
        self.laid_out(&Looks::of(self))
    }

    fn laid_out(&self, looks: &Looks) -> Diagram {
        let placement = match grid::arrange(self, None) {
            Some(cells) => grid::place(self, looks, &cells, Vec2::INFINITY),
            None => layout::layered(self, looks),
        };
        self.figures(looks, &placement)
    }

    /// With each box at the given centre, and straight lines.
    pub(crate) fn draw_at(&self, centres: &[Pos2]) -> Diagram {
        self.draw_among(centres, [])
    }

    /// Like [`draw_at`](Self::draw_at), and its captions also keep off all that the `others` show.
    pub(crate) fn draw_among<'a>(
        &self,
        centres: &[Pos2],
        others: impl IntoIterator<Item = &'a Diagram>,
    ) -> Diagram {
        let looks = Looks::of(self);
        let places = centres
            .iter()
            .zip(&looks.boxes)
            .map(|(&centre, look)| Rect::from_center_size(centre, boxes::size(look)));
        let mut placement = layout::straight(self, places.collect(), &looks.lines);
        let mut obstacles = Obstacles {
            boxes: placement.boxes.clone(),
            ..Obstacles::default()
        };
        for other in others {
            obstacles.add_diagram(other);
        }
        labels::place_all(&mut obstacles, &mut placement.routes, &looks.lines, true);
        self.figures(&looks, &placement)
    }

    pub(super) fn figures(&self, looks: &Looks, placement: &Placement) -> Diagram {
        let boxes = self.nodes.iter().zip(&looks.boxes).zip(&placement.boxes);
        let lines = self.edges.iter().zip(&looks.lines).zip(&placement.routes);
        Diagram::new(
            boxes
                .map(|((node, look), &place)| boxes::figure(node, look, place, placement))
                .collect(),
            lines
                .map(|((edge, look), route)| lines::figure(edge, look, route))
                .collect(),
        )
    }
}

impl Diagram {
    pub(crate) fn of_template(template: &Template, style: &Style) -> Self {
        Sketch::of_template(template, style).folded().draw()
    }

    /// For about 300 by 170 pixels: as [`of_pattern`](Self::of_pattern), but tighter, and without the captions that
    /// the notation makes needless.
    pub(crate) fn of_card(pattern: &Pattern, style: &Style) -> Self {
        Self::of_example(pattern, style, &[])
    }

    /// A card with these `names` for its elements. With none, it has the types alone.
    pub(crate) fn of_example(pattern: &Pattern, style: &Style, names: &[String]) -> Self {
        let sketch = Sketch::of_pattern(pattern, style);
        let mut looks = Looks::of(&sketch);
        for (look, node) in looks.boxes.iter_mut().zip(&sketch.nodes) {
            look.fit = Fit::Tight;
            if let Some(name) = node.members.first().and_then(|own| names.get(own.index())) {
                (look.fit, look.name) = (Fit::Example, name.clone());
                look.drop_layer_from_caption();
            }
        }
        for look in looks.lines.iter_mut().filter(|look| look.is_plain_to_see) {
            look.caption.clear();
        }
        sketch.laid_out(&looks)
    }

    pub(crate) fn of_pattern(pattern: &Pattern, style: &Style) -> Self {
        Sketch::of_pattern(pattern, style).draw()
    }
}

/// From the source of such a relation to its target, as the language's books draw it.
pub(crate) fn usual_direction(language: Language, label: Label) -> Vec2 {
    let edge = SketchEdge::of_test(0, [0, 1], &LabelTest::is(label), &Style::default());
    match notation::line_look(language, &edge) {
        look if matches!(look.course, Course::Onward | Course::Beside | Course::Any) => Vec2::RIGHT,
        look if look.points_up => Vec2::UP,
        _ => Vec2::DOWN,
    }
}
