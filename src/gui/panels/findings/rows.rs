//! One row of the list: what is to be decided.

use egui::text::LayoutJob;
use egui::{Align2, Color32, FontId, Response, Sense, Ui, WidgetType, vec2};
use egui_phosphor::regular as icons;

use crate::gui::state::Checked;
use crate::gui::view::theme::{CONTROL_RADIUS, Palette, space, text_size};
use crate::gui::view::widgets::{bold, named};
use crate::rules::{Matter, Severity};
use crate::wording::counted;

pub(super) const ROW_HEIGHT: f32 = 66.0;

pub(in crate::gui) fn sign(ui: &Ui, severity: Severity) -> (&'static str, Color32) {
    let palette = Palette::of(ui);
    match severity {
        Severity::Error => (icons::X_CIRCLE, palette.error),
        Severity::AntiPattern => (icons::WARNING, palette.warning),
        Severity::Hint => (icons::LIGHTBULB, palette.accent),
    }
}

pub(super) fn row(ui: &mut Ui, checked: &Checked, matter: &Matter, is_selected: bool) -> Response {
    // The arrow keys step through the rows, so Tab goes straight to what can be done with one.
    let (place, response) =
        ui.allocate_exact_size(vec2(ui.available_width(), ROW_HEIGHT), Sense::CLICK);
    let (palette, painter) = (Palette::of(ui), ui.painter());
    if is_selected || response.hovered() {
        painter.rect_filled(
            place,
            CONTROL_RADIUS,
            if is_selected {
                palette.soft_accent
            } else {
                palette.track
            },
        );
    }
    painter.hline(place.x_range(), place.bottom(), (1.0, palette.border));

    let (icon, colour) = if matter.deserves_attention() {
        sign(ui, matter.severity)
    } else {
        (icons::STACK, palette.weak)
    };
    let room = place.shrink2(vec2(space::NEAR, 6.0));
    painter.text(
        room.min,
        Align2::LEFT_TOP,
        icon,
        FontId::proportional(text_size::LARGE),
        colour,
    );
    let room = room.with_min_x(room.left() + space::WIDE + space::NEAR);
    title_line(ui, room, checked, matter);
    let mut text = LayoutJob::simple(
        matter.cause.sentence.clone(),
        FontId::proportional(text_size::BODY),
        palette.text,
        room.width(),
    );
    text.wrap.max_rows = 2;
    painter.galley(
        room.min + vec2(0.0, 19.0),
        painter.layout_job(text),
        palette.text,
    );
    named(
        response,
        WidgetType::Button,
        &format!("Finding: {}", matter.cause.sentence),
    )
}

fn title_line(ui: &Ui, room: egui::Rect, checked: &Checked, matter: &Matter) {
    let (palette, painter, first) = (
        Palette::of(ui),
        ui.painter(),
        &checked.report.findings[matter.cause.members[0]],
    );
    let line = |text: egui::RichText, width: f32| {
        egui::WidgetText::from(text).into_galley(
            ui,
            Some(egui::TextWrapMode::Truncate),
            width,
            egui::TextStyle::Body,
        )
    };
    let (models, count) = (&checked.report.models, matter.cause.members.len());
    let remarks = [
        (count > 1).then(|| counted(count, "finding")),
        (models.len() > 1).then(|| models[first.model].title().to_owned()),
    ];
    let remark = line(
        egui::RichText::new(Vec::from_iter(remarks.into_iter().flatten()).join(" · "))
            .small()
            .weak(),
        room.width() / 2.0,
    );
    painter.galley(
        room.min,
        line(
            bold(&first.rule.title),
            room.width() - remark.size().x - space::NEAR,
        ),
        palette.text,
    );
    painter.galley(
        room.right_top() + vec2(-remark.size().x, 2.0),
        remark,
        palette.weak,
    );
}
