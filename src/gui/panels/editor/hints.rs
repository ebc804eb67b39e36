//! The words on the canvas.

use egui::{Align2, FontId, Rect, Ui, vec2};

use crate::diagram::Diagram;
use crate::gui::state::Templates;
use crate::gui::view::Camera;
use crate::gui::view::theme::Palette;
use crate::gui::view::theme::text_size;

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
        let below_questions = place.center().lerp(place.center_bottom(), 0.6);
        painter.text(
            below_questions,
            Align2::CENTER_CENTER,
            "Double-click here, or press N, to add an element",
            FontId::proportional(text_size::BODY),
            ui.visuals().weak_text_color(),
        );
        return;
    }
    let hint = "Drag from a box's rim to connect it, and click a box or a line to set conditions.\nWithout a mouse, N adds an element, the arrow keys select, and C connects.";
    let hint = painter.layout(
        hint.to_owned(),
        FontId::proportional(text_size::SMALL),
        ui.visuals().weak_text_color(),
        place.width() - 16.0,
    );
    let foot =
        Align2::CENTER_BOTTOM.anchor_size(place.center_bottom() - vec2(0.0, 8.0), hint.size());
    let (nodes, mut is_foot_free) = (drawing.template_nodes(), true);
    let warning = painter.layout_no_wrap(
        "not connected".to_owned(),
        FontId::proportional(text_size::SMALL),
        palette.warning,
    );
    for loose in drawing.template().unreached() {
        let below = camera
            .rect_on_screen(diagram.boxes[nodes[loose]].bounds)
            .center_bottom()
            + vec2(0.0, 4.0);
        let own = Align2::CENTER_TOP.anchor_size(below, warning.size());
        if place.contains_rect(own) {
            is_foot_free &= !own.intersects(foot);
            painter.galley(own.min, warning.clone(), palette.warning);
        }
    }
    if is_foot_free {
        painter.galley(foot.min, hint, ui.visuals().weak_text_color());
    }
}
