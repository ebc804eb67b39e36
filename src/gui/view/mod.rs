//! Showing diagrams: painting, the camera, and the two widgets built on them.

mod camera;
mod paint;
mod stage;
mod thumbnails;

pub(super) use camera::Camera;
pub(super) use paint::{Emphasis, Highlight, Plain, paint};
pub(super) use stage::{Stage, name_boxes};
pub(super) use thumbnails::Thumbnails;

use egui::{Rect, Ui};

use crate::diagram::Diagram;

/// Paints the whole diagram into `place`, at no more than its natural size.
pub(super) fn paint_fitted(
    ui: &Ui,
    place: Rect,
    diagram: &Diagram,
    highlight: &dyn Highlight,
) -> Camera {
    let camera = Camera::fitting(diagram.bounds, place, 1.0);
    paint(ui, place, diagram, camera, highlight);
    camera
}
