//! Places for the captions of lines that run freely. A caption that would cover a box, a line or another caption is left out.

use emath::{Pos2, Rect};

use super::diagram::MovableDiagram;
use crate::diagram::layout::labels::spots_along;
use crate::diagram::{Figure, lines, passes_through};
use crate::graph::EdgeId;

/// For one arrangement of the boxes. A place is sought when it is first asked for, since most are never in view.
pub(crate) struct Captions {
    boxes: Vec<Rect>,
    /// Each with its bounds.
    routes: Vec<(Rect, Vec<Pos2>)>,
    taken: Vec<Rect>,
    /// By line, once a place has been sought.
    sought: Vec<Option<Option<Figure<EdgeId>>>>,
}

impl Captions {
    pub(crate) fn new(diagram: &MovableDiagram, centres: &[Pos2]) -> Self {
        let boxes = diagram.boxes.iter().zip(centres);
        let routes = diagram
            .sketch
            .edges
            .iter()
            .enumerate()
            .map(|(position, edge)| {
                let points = diagram
                    .route(position, edge.ends.map(|end| centres[end]))
                    .points;
                (Rect::from_points(&points), points)
            });
        Self {
            boxes: boxes
                .map(|(own, centre)| own.bounds.translate(centre.to_vec2()))
                .collect(),
            routes: routes.collect(),
            taken: Vec::new(),
            sought: vec![None; diagram.sketch.edges.len()],
        }
    }

    pub(crate) fn is_sought(&self, line: usize) -> bool {
        self.sought[line].is_some()
    }

    pub(crate) fn of_line(
        &mut self,
        diagram: &MovableDiagram,
        line: usize,
    ) -> Option<&Figure<EdgeId>> {
        if !self.is_sought(line) {
            self.sought[line] = Some(self.seek(diagram, line));
        }
        self.sought[line].as_ref()?.as_ref()
    }

    fn seek(&mut self, diagram: &MovableDiagram, line: usize) -> Option<Figure<EdgeId>> {
        let (edge, look) = (&diagram.sketch.edges[line], &diagram.looks.lines[line]);
        let (size, (bounds, points)) = (lines::caption_size(look), &self.routes[line]);
        if size.x == 0.0 {
            return None;
        }
        let near = bounds.expand2(size * 1.5);
        let solid = Vec::from_iter(
            self.boxes
                .iter()
                .chain(&self.taken)
                .filter(|own| own.intersects(near)),
        );
        let routes = Vec::from_iter(self.routes.iter().filter(|own| own.0.intersects(near)));
        let is_free = |place: &Rect| {
            !solid.iter().any(|own| own.intersects(*place))
                && !routes.iter().any(|own| passes_through(&own.1, *place))
        };
        let mut spots = spots_along(points, size, bounds.center(), false);
        spots.sort_by(|a, b| a.1.total_cmp(&b.1));
        let place = spots
            .iter()
            .map(|spot| Rect::from_center_size(spot.0, size))
            .find(is_free)?;
        self.taken.push(place);
        Some(lines::figure_of(
            edge,
            look,
            lines::caption(edge, look, place.center()),
        ))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::import::Example;

    #[test]
    fn no_caption_covers_a_line_a_box_or_another_caption() {
        let (mut rng, mut placed) = (fastrand::Rng::with_seed(1), 0);
        for model in Example::OntoUml.load(&Default::default()).models {
            let diagram = MovableDiagram::new(&model, model.language(), None);
            let centres = Vec::from_iter(
                diagram
                    .boxes
                    .iter()
                    .map(|_| Pos2::new(rng.f32() * 1800.0, rng.f32() * 1200.0)),
            );
            let (mut captions, drawn) = (Captions::new(&diagram, &centres), diagram.at(&centres));
            let mut solid = Vec::from_iter(drawn.boxes.iter().map(|own| own.bounds));
            for line in 0..drawn.lines.len() {
                if let Some(place) = captions
                    .of_line(&diagram, line)
                    .map(|own| own.bounds.shrink(0.1))
                {
                    assert!(!solid.iter().any(|own| own.intersects(place)));
                    assert!(
                        !drawn
                            .lines
                            .iter()
                            .any(|own| passes_through(own.route(), place))
                    );
                    solid.push(place);
                    placed += 1;
                }
            }
        }
        assert!(placed > 100, "{placed}");
    }
}
