//! A finished diagram to pan, zoom and point at.

use egui::{Pos2, Rect, Response, Sense, Ui, Vec2, WidgetType};

use super::widgets::named;
use super::{Camera, Highlight, paint};
use crate::diagram::Diagram;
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
            self.camera = Camera::fitting(whole, room, (place.height() / 330.0).clamp(1.15, 2.0));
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
        let topmost = response.hover_pos().and_then(|pointer| {
            let mut boxes = diagram.boxes.iter();
            boxes.rfind(|figure| figure.bounds.contains(camera.in_diagram(pointer)))
        });
        Pointing {
            response,
            element: topmost.and_then(|figure| figure.members.first().copied()),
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
