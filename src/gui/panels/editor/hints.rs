//! The words on the canvas.

use egui::{Align2, FontId, Rect, Ui, vec2};

use crate::diagram::Diagram;
use crate::gui::state::Templates;
use crate::gui::view::Camera;
use crate::gui::view::theme::Palette;

/// What to do next, and which parts hang loose.
pub(super) fn explain(
    ui: &Ui,
    place: Rect,
    templates: &Templates,
    diagram: &Diagram,
    camera: Camera,
) {
    let (painter, palette, drawing) = (ui.painter_at(place), Palette::of(ui), templates.drawing());
    if drawing.nodes.is_empty() {
        painter.text(
            place.center(),
            Align2::CENTER_BOTTOM,
            "Double-click anywhere to add an element",
            FontId::proportional(17.0),
            ui.visuals().text_color(),
        );
        painter.text(
            place.center() + vec2(0.0, 6.0),
            Align2::CENTER_TOP,
            "Draw a structure, and see at once how many models hold it.",
            FontId::proportional(13.5),
            ui.visuals().weak_text_color(),
        );
        return;
    }
    let hint = "Drag from a box's rim to connect it · click a box or a line to set conditions · right-click for more";
    painter.text(
        place.center_bottom() - vec2(0.0, 8.0),
        Align2::CENTER_BOTTOM,
        hint,
        FontId::proportional(12.0),
        ui.visuals().weak_text_color(),
    );
    let nodes = drawing.template_nodes();
    for loose in drawing.template().unreached() {
        let below = camera
            .rect_on_screen(diagram.boxes[nodes[loose]].bounds)
            .center_bottom()
            + vec2(0.0, 4.0);
        painter.text(
            below,
            Align2::CENTER_TOP,
            "not connected",
            FontId::proportional(11.5),
            palette.warning,
        );
    }
}
