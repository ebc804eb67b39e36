//! One line of the list of findings.

use egui::{
    Align2, Color32, FontId, Rect, Response, RichText, Sense, TextStyle, TextWrapMode, Ui,
    WidgetText, WidgetType, vec2,
};
use egui_phosphor::regular as icons;

use super::listing::Group;
use crate::gui::view::theme::Palette;
use crate::gui::view::widgets::named;
use crate::rules::{Finding, Severity};
use crate::wording::grouped;

pub(super) const HEIGHT: f32 = 24.0;

pub(super) fn sign(ui: &Ui, severity: Severity) -> (&'static str, Color32) {
    let palette = Palette::of(ui);
    match severity {
        Severity::Error => (icons::X_CIRCLE, palette.error),
        Severity::AntiPattern => (icons::WARNING, palette.warning),
        Severity::Hint => (icons::LIGHTBULB, palette.accent),
    }
}

fn background(ui: &mut Ui, is_selected: bool) -> (Rect, Response) {
    let (place, response) =
        ui.allocate_exact_size(vec2(ui.available_width(), HEIGHT), Sense::click());
    if is_selected {
        ui.painter()
            .rect_filled(place, 3.0, Palette::of(ui).soft_accent);
    } else if response.hovered() || response.has_focus() {
        ui.painter()
            .rect_filled(place, 3.0, Palette::of(ui).border.gamma_multiply(0.5));
    }
    (place.shrink2(vec2(4.0, 0.0)), response)
}

/// Cut to fit. What it takes goes from the left of `room`.
fn text(ui: &Ui, room: &mut Rect, text: RichText) {
    if room.width() > 20.0 {
        let galley = WidgetText::from(text).into_galley(
            ui,
            Some(TextWrapMode::Truncate),
            room.width(),
            TextStyle::Body,
        );
        let corner = room.left_center() - vec2(0.0, galley.size().y / 2.0);
        room.min.x += galley.size().x + 10.0;
        ui.painter()
            .galley(corner, galley, ui.visuals().text_color());
    }
}

fn icon(ui: &Ui, room: &mut Rect, (icon, colour): (&str, Color32)) {
    ui.painter().text(
        room.left_center(),
        Align2::LEFT_CENTER,
        icon,
        FontId::proportional(15.0),
        colour,
    );
    room.min.x += 20.0;
}

pub(super) fn group(ui: &mut Ui, group: &Group, is_open: bool) -> Response {
    let ((mut room, response), count) =
        (background(ui, false), grouped(group.members.len() as u128));
    icon(
        ui,
        &mut room,
        (
            if is_open {
                icons::CARET_DOWN
            } else {
                icons::CARET_RIGHT
            },
            ui.visuals().text_color(),
        ),
    );
    icon(ui, &mut room, sign(ui, group.severity));
    text(
        ui,
        &mut room,
        RichText::new(format!("{} · {count}", group.title)).strong(),
    );
    text(ui, &mut room, RichText::new(&group.remark).weak());
    named(
        response,
        WidgetType::Button,
        &format!("Group {}: {count}", group.title),
    )
}

/// `origin` is its model or its rule, whichever the group does not tell.
pub(super) fn finding(ui: &mut Ui, finding: &Finding, origin: &str, is_selected: bool) -> Response {
    let (place, response) = background(ui, is_selected);
    let (mut room, mut side) =
        place.split_left_right_at_x(place.right() - (place.width() * 0.25).min(200.0));
    (room.min.x, room.max.x) = (room.min.x + 20.0, room.max.x - 10.0);
    icon(ui, &mut room, sign(ui, finding.severity()));
    text(ui, &mut room, RichText::new(&finding.message));
    text(ui, &mut side, RichText::new(origin).weak());
    named(
        response,
        WidgetType::Button,
        &format!("Finding: {}", finding.message),
    )
}
