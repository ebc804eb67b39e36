//! A finished diagram to pan, zoom and point at.

use std::borrow::Borrow;

use egui::{Pos2, Rect, Response, Sense, Ui, Vec2, WidgetType};

use super::widgets::named;
use super::{Camera, Highlight, paint};
use crate::diagram::Diagram;
use crate::diagram::Figure;
use crate::graph::EdgeId;
use crate::graph::NodeId;
use crate::gui::view::theme::Palette;

/// Boxes get names for screen readers while no more than this many are in view.
pub(super) const MOST_NAMED: usize = 200;
const READABLE: f32 = 0.66;

/// What the pointer is on.
pub(in crate::gui) struct Pointing {
    pub response: Response,
    pub element: Option<NodeId>,
    /// The description of a box that is no element, such as "+12".
    pub other: Option<String>,
    pub relation: Option<EdgeId>,
    /// In the diagram's coordinates.
    pub point: Option<Pos2>,
}

/// A line is hit from this many pixels away.
pub(super) const LINE_TOLERANCE: f32 = 6.0;

/// The relation whose line is nearest to a point, if any is within `reach`.
pub(in crate::gui) fn relation_at<F: Borrow<Figure<EdgeId>>>(
    lines: impl Iterator<Item = F>,
    point: Pos2,
    reach: f32,
) -> Option<EdgeId> {
    let near = lines.filter(|line| line.borrow().bounds.expand(reach).contains(point));
    let distances = near.filter_map(|line| {
        Some((
            line.borrow().distance_to(point),
            *line.borrow().members.first()?,
        ))
    });
    distances
        .filter(|own| own.0 <= reach)
        .min_by(|a, b| a.0.total_cmp(&b.0))
        .map(|own| own.1)
}

#[derive(Default)]
pub(in crate::gui) struct Viewer {
    /// Relative to the widget's corner.
    camera: Camera,
    /// Kept in view until the user moves the camera.
    subject: Option<(Rect, Option<Rect>)>,
    size: Vec2,
}

impl Viewer {
    /// Shows the `whole`, unless that would be too small to read and there is a `part` to show instead.
    pub(in crate::gui) fn frame(&mut self, whole: Rect, part: Option<Rect>) {
        self.subject = Some((whole, part));
    }

    /// Whether some of this part of the diagram is in view.
    pub(in crate::gui) fn shows(&self, part: Rect) -> bool {
        Rect::from_min_size(Pos2::ZERO, self.size).intersects(self.camera.rect_on_screen(part))
    }

    pub(in crate::gui) fn zoom(&mut self, factor: f32) {
        self.subject = None;
        self.camera.zoom_about((self.size / 2.0).to_pos2(), factor);
    }

    /// Fills the rest of `ui`.
    pub(in crate::gui) fn show(
        &mut self,
        ui: &mut Ui,
        diagram: &Diagram,
        highlight: &dyn Highlight,
    ) -> Pointing {
        let (place, response) =
            ui.allocate_exact_size(ui.available_size(), Sense::click_and_drag());
        self.size = place.size();
        if let Some((whole, part)) = self.subject {
            let room = Rect::from_min_size(Pos2::ZERO, place.size());
            self.camera = Camera::fitting(
                whole,
                room,
                if diagram.is_authors {
                    1.15
                } else {
                    (place.height() / 330.0).clamp(1.15, 2.0)
                },
            );
            if let Some(part) = part.filter(|_| self.camera.zoom < READABLE) {
                self.camera = Camera::fitting(part.expand(16.0), room, 0.85);
            }
        }
        self.camera.offset += response.drag_delta();
        if self.camera.follow_wheel(ui, &response)
            | self.camera.follow_keys(ui, &response)
            | response.dragged()
        {
            self.subject = None;
        }
        let camera = self.camera.shifted(place.min.to_vec2());
        ui.painter()
            .rect_filled(place, 0.0, Palette::of_diagram(ui, diagram).paper);
        paint(ui, place, diagram, camera, highlight);
        name_boxes(ui, place, diagram, camera);
        let point = response
            .hover_pos()
            .map(|pointer| camera.in_diagram(pointer));
        let topmost =
            point.and_then(|point| diagram.boxes.iter().rfind(|own| own.bounds.contains(point)));
        // Lines run over the boxes that hold others, and under the rest.
        let is_leaf = |own: &Figure<NodeId>| {
            !diagram
                .boxes
                .iter()
                .any(|other| other.bounds != own.bounds && own.bounds.contains_rect(other.bounds))
        };
        let relation = point
            .filter(|_| !topmost.is_some_and(is_leaf))
            .and_then(|point| {
                relation_at(diagram.lines.iter(), point, LINE_TOLERANCE / camera.zoom)
            });
        let topmost = topmost.filter(|_| relation.is_none());
        let element = topmost.and_then(|figure| figure.members.first().copied());
        if element.is_some() || relation.is_some() {
            ui.ctx().set_cursor_icon(egui::CursorIcon::PointingHand);
        }
        Pointing {
            response,
            element,
            relation,
            point,
            other: topmost
                .filter(|figure| figure.members.is_empty() && !figure.description.is_empty())
                .map(|figure| figure.description.clone()),
        }
    }
}

/// Gives the boxes in view their names for screen readers.
fn name_boxes(ui: &Ui, place: Rect, diagram: &Diagram, camera: Camera) {
    let in_view = || {
        diagram
            .boxes
            .iter()
            .enumerate()
            .map(|(position, figure)| (position, figure, camera.rect_on_screen(figure.bounds)))
            .filter(|entry| place.intersects(entry.2))
    };
    if in_view().nth(MOST_NAMED).is_none() {
        for (position, figure, rect) in in_view() {
            named(
                ui.interact(
                    rect.intersect(place),
                    ui.id().with(("box", position)),
                    Sense::hover(),
                ),
                WidgetType::Label,
                &figure.description,
            );
        }
    }
}
