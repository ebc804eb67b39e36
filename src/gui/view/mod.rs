//! What every panel draws with: theme, fonts, small widgets, and the painting of diagrams. It knows no state.

mod camera;
pub(super) mod controls;
pub(super) mod fonts;
mod graph;
mod keyboard_focus;
mod paint;
pub(super) mod row;
pub(super) mod table;
pub(super) mod theme;
mod viewer;
pub(super) mod widgets;

pub(super) use camera::{Camera, keep_arrows};
pub(super) use graph::{LaidOutModel, MapCard, ModelGraph, Rank, pattern_map};
pub(super) use keyboard_focus::KeyboardFocus;
pub(super) use paint::{Emphasis, Highlight, Plain, paint};
pub(super) use viewer::{Pointing, Viewer, relation_at};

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
