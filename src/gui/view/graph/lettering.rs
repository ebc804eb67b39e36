//! The texts that lie over a model's graph: the captions of its lines, and from far away the names of a few elements.

use egui::{FontId, Rect, StrokeKind, Ui, Vec2, vec2};
use petgraph::graph::NodeIndex;

use super::notation::Elements;
use crate::diagram::{Captions, MovableDiagram};
use crate::gui::view::camera::Camera;
use crate::gui::view::paint::{Brush, Emphasis};
use crate::gui::view::theme::{Palette, text_size};

const MOST_TAGS: usize = 14;
/// So many captions get a place in one frame, and the rest in the next ones.
const MOST_SOUGHT: usize = 12;

pub(super) struct Lettering<'a> {
    pub diagram: &'a MovableDiagram,
    pub graph: &'a Elements,
    pub camera: Camera,
    pub place: Rect,
}

impl Lettering<'_> {
    /// One that the edge of the view would cut off is left out.
    pub(super) fn caption_lines(&self, ui: &Ui, captions: &mut Captions) {
        let (painter, mut sought) = (ui.painter_at(self.place), 0);
        let mut brush = Brush::detailed(&painter, self.camera);
        for line in self.graph.g().edge_weights().map(|edge| edge.payload()) {
            let ends = self.diagram.sketch.edges[line.position].ends;
            if !line.is_detailed
                || line.emphasis == Emphasis::Dimmed
                || !ends
                    .iter()
                    .any(|&end| self.place.intersects(self.on_screen(end)))
            {
                continue;
            }
            sought += usize::from(!captions.is_sought(line.position));
            if sought > MOST_SOUGHT && !captions.is_sought(line.position) {
                ui.ctx().request_repaint();
            } else if let Some(caption) = captions.of_line(self.diagram, line.position)
                && self
                    .place
                    .contains_rect(self.camera.rect_on_screen(caption.bounds))
            {
                brush.edge(caption, line.emphasis);
            }
        }
        painter.extend(brush.into_shapes());
    }

    fn on_screen(&self, position: usize) -> Rect {
        let node = &self.graph.g()[NodeIndex::new(position)];
        self.camera
            .rect_on_screen(node.payload().place_at(node.location()))
    }

    /// Names what stands out, and then the busiest elements, as a map names its towns.
    pub(super) fn tag_elements(&self, ui: &Ui, by_degree: &[usize], is_bare: bool) {
        let (painter, palette, place) = (ui.painter_at(self.place), Palette::of(ui), self.place);
        let emphasis = |own: usize| self.graph.g()[NodeIndex::new(own)].payload().emphasis;
        let stands_out =
            |own: &usize| matches!(emphasis(*own), Emphasis::Bright | Emphasis::Marked);
        let in_view = by_degree.iter().copied().filter(|&own| {
            emphasis(own) != Emphasis::Dimmed && place.contains(self.on_screen(own).center())
        });
        let first = Vec::from_iter(in_view.clone().filter(stands_out).take(40));
        let mut taken = Vec::from_iter(first.iter().map(|&own| self.on_screen(own)));
        let others = in_view
            .filter(|own| is_bare && !stands_out(own))
            .take(MOST_TAGS);
        for position in first.into_iter().chain(others) {
            let name = crate::wording::excerpt(&self.diagram.sketch.nodes[position].name);
            let text =
                painter.layout_no_wrap(name, FontId::proportional(text_size::SMALL), palette.note);
            let (own, size) = (self.on_screen(position), text.size() + vec2(8.0, 2.0));
            let reach = (own.size() + size) / 2.0 + Vec2::splat(3.0);
            // The shape of what stands out stays free. Any other tag lies on its box, so that it is no neighbour's.
            let ways = match stands_out(&position) {
                true => vec![Vec2::UP, Vec2::DOWN, Vec2::RIGHT, Vec2::LEFT],
                false => vec![Vec2::ZERO],
            };
            let mut tags = ways
                .into_iter()
                .map(|way| Rect::from_center_size(own.center() + way * reach, size));
            let is_free =
                |tag: &Rect| place.contains_rect(*tag) && !taken.iter().any(|t| t.intersects(*tag));
            if let Some(tag) = tags.find(is_free).filter(|_| !text.is_empty()) {
                let (fill, rim) = match stands_out(&position) {
                    true => (palette.soft_accent, palette.accent),
                    false => (palette.paper.gamma_multiply(0.92), palette.border),
                };
                painter.rect(tag, 3.0, fill, (1.0, rim), StrokeKind::Inside);
                painter.galley(tag.center() - text.size() / 2.0, text, palette.note);
                taken.push(tag);
            }
        }
    }
}
