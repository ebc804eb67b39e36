//! Small pieces that several panels use.

use egui::{
    Align2, Button, FontId, Rect, Response, RichText, Sense, TextEdit, Ui, WidgetInfo, WidgetType,
    vec2,
};
use egui_phosphor::regular as icons;

use super::theme::{CONTROL_HEIGHT, Palette, space, text_size};
use crate::matching::Frequency;
use crate::wording::grouped;

pub(in crate::gui) fn bold(text: impl Into<String>) -> RichText {
    RichText::new(text).family(super::fonts::bold_family())
}

pub(in crate::gui) fn section(ui: &mut Ui, title: &str) {
    ui.label(bold(title));
}

pub(in crate::gui) fn named(response: Response, kind: WidgetType, name: &str) -> Response {
    response.widget_info(|| WidgetInfo::labeled(kind, response.enabled(), name));
    response
}

/// Its name is its tooltip, and what a screen reader says.
pub(in crate::gui) fn icon_button(ui: &mut Ui, icon: &str, name: &str) -> Response {
    named(
        ui.add(
            Button::new(icon)
                .frame_when_inactive(false)
                .stroke(egui::Stroke::NONE),
        ),
        WidgetType::Button,
        name,
    )
    .on_hover_text(name)
}

pub(in crate::gui) fn primary_button(ui: &Ui, text: &str) -> Button<'static> {
    let palette = Palette::of(ui);
    Button::new(bold(text).color(palette.on_accent))
        .fill(palette.accent)
        .stroke((1.0, palette.accent))
}

pub(in crate::gui) fn search_field(
    ui: &mut Ui,
    text: &mut String,
    hint: &str,
    width: f32,
) -> Response {
    if ui
        .data_mut(|data| data.remove_temp::<bool>(egui::Id::new(hint)))
        .is_some()
    {
        ui.memory_mut(|memory| memory.request_focus(egui::Id::new(hint)));
    }
    let field = ui.add(
        TextEdit::singleline(text)
            .id(egui::Id::new(hint))
            .hint_text(format!("{} {hint}", icons::MAGNIFYING_GLASS))
            .margin(vec2(space::NEAR, space::TIGHT))
            .desired_width(width.max(2.0 * space::WIDE)),
    );
    ui.ctx()
        .accesskit_node_builder(field.id, |node| node.set_label(hint));
    field
}

/// Fills an area that has nothing to show with what to do next.
pub(in crate::gui) fn placeholder(ui: &mut Ui, title: &str, advice: &str) {
    ui.vertical_centered(|ui| {
        ui.add_space((ui.available_height() / 2.0 - 50.0).clamp(8.0, 220.0));
        ui.set_max_width(ui.available_width().min(460.0));
        ui.label(bold(title).size(text_size::LARGE));
        ui.weak(advice);
    });
}

/// A clickable row with a bar behind it: a name at the left, a figure at the right.
pub(in crate::gui) fn bar_row(
    ui: &mut Ui,
    name: RichText,
    figure: &str,
    share: f32,
    selected: bool,
) -> Response {
    let (palette, spoken) = (Palette::of(ui), format!("{}: {figure}", name.text()));
    let (rect, response) =
        ui.allocate_exact_size(vec2(ui.available_width(), BAR_HEIGHT), Sense::click());
    if ui.is_rect_visible(rect) {
        let painter = ui.painter();
        painter.rect_filled(
            Rect::from_min_size(
                rect.min,
                vec2((rect.width() * share).max(2.0), rect.height()),
            ),
            3.0,
            palette.soft_accent,
        );
        if selected || response.hovered() || response.has_focus() {
            painter.rect_stroke(
                rect,
                3.0,
                (if selected { 1.5 } else { 0.8 }, palette.accent),
                egui::StrokeKind::Inside,
            );
        }
        let figure = painter.text(
            rect.right_center() - vec2(5.0, 0.0),
            Align2::RIGHT_CENTER,
            figure,
            FontId::proportional(text_size::BODY),
            ui.visuals().text_color(),
        );
        let name = egui::WidgetText::from(name).into_galley(
            ui,
            Some(egui::TextWrapMode::Truncate),
            figure.left() - rect.left() - 12.0,
            egui::TextStyle::Body,
        );
        painter.galley(
            rect.left_center() + vec2(5.0, -name.size().y / 2.0),
            name,
            ui.visuals().text_color(),
        );
    }
    named(response, WidgetType::Button, &spoken)
}

pub(in crate::gui) const BAR_HEIGHT: f32 = 20.0;

/// A setting in force, which a click removes.
pub(in crate::gui) fn chip(ui: &mut Ui, text: &str) -> bool {
    ui.add(
        Button::new(format!("{} {}", crate::wording::excerpt(text), icons::X))
            .fill(Palette::of(ui).soft_accent)
            .stroke(egui::Stroke::NONE)
            .corner_radius(CONTROL_HEIGHT / 2.0)
            .truncate(),
    )
    .on_hover_text("Click to remove")
    .clicked()
}

/// "590", "at least 1,200", or "1.4e11" where the digits would not fit.
pub(in crate::gui) fn amount(frequency: Frequency) -> String {
    let digits = if frequency.count() < 1_000_000_000 {
        grouped(frequency.count())
    } else {
        format!("{:.1e}", frequency.count() as f64)
    };
    if frequency.is_exact() {
        digits
    } else {
        format!("at least {digits}")
    }
}

pub(in crate::gui) fn matches(frequency: Frequency) -> String {
    format!(
        "{} {}",
        amount(frequency),
        if frequency == Frequency::exactly(1) {
            "match"
        } else {
            "matches"
        }
    )
}

pub(in crate::gui) fn right_aligned<T>(ui: &mut Ui, content: impl FnOnce(&mut Ui) -> T) -> T {
    ui.with_layout(egui::Layout::right_to_left(egui::Align::Center), content)
        .inner
}

pub(in crate::gui) fn contains_ignoring_case(text: &str, lowercase_part: &str) -> bool {
    lowercase_part.is_empty() || text.to_lowercase().contains(lowercase_part)
}

/// It takes the focus once it is drawn. A screen reader cannot be told of a focus on what is not there.
pub(in crate::gui) fn focus_search_field(context: &egui::Context, hint: &str) {
    context.data_mut(|data| data.insert_temp(egui::Id::new(hint), true));
}

/// A question in a dialog. Returns the position of the choice, once one is made. The first is the main one.
pub(in crate::gui) fn ask(
    context: &egui::Context,
    title: &str,
    text: &str,
    choices: &[&str],
) -> Option<usize> {
    let content = |ui: &mut Ui| {
        ui.set_width(400.0);
        ui.heading(title);
        ui.add_space(space::TIGHT);
        ui.label(text);
        ui.add_space(space::APART);
        let buttons = |ui: &mut Ui| {
            let mut chosen = None;
            for (position, &choice) in choices.iter().enumerate() {
                let button = if position == 0 {
                    primary_button(ui, choice)
                } else {
                    Button::new(choice)
                };
                chosen = chosen.or(ui.add(button).clicked().then_some(position));
            }
            chosen
        };
        ui.horizontal(|ui| right_aligned(ui, buttons)).inner
    };
    let frame = egui::Frame::popup(&context.global_style()).inner_margin(space::WIDE);
    egui::Modal::new(egui::Id::new(title))
        .frame(frame)
        .show(context, content)
        .inner
}
