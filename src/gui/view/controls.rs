//! Tabs, switches and tick boxes. Each has a shape of its own, so that it looks like what it is.

use egui::{
    Align2, Checkbox, FontId, Rect, Response, RichText, Sense, Stroke, StrokeKind, Ui, Widget,
    WidgetInfo, WidgetType, vec2,
};

use super::fonts;
use super::theme::{CONTROL_HEIGHT, CONTROL_RADIUS, Palette, space, text_size};

fn font(size: f32, is_bold: bool) -> FontId {
    if is_bold {
        FontId::new(size, fonts::bold_family())
    } else {
        FontId::proportional(size)
    }
}

/// In bold, so that nothing moves when it is chosen.
fn width_of(ui: &Ui, text: &str, size: f32) -> f32 {
    ui.painter()
        .layout_no_wrap(text.to_owned(), font(size, true), Palette::of(ui).text)
        .size()
        .x
}

fn tell_choice(response: &Response, name: &str, is_chosen: bool) {
    response.widget_info(|| {
        WidgetInfo::selected(
            WidgetType::SelectableLabel,
            response.enabled(),
            is_chosen,
            name,
        )
    });
}

pub(in crate::gui) fn focus_ring(ui: &Ui, response: &Response, place: Rect) {
    if response.has_focus() {
        ui.painter().rect_stroke(
            place,
            CONTROL_RADIUS,
            (1.5, Palette::of(ui).accent),
            StrokeKind::Inside,
        );
    }
}

/// A title that is underlined while its page is on show. It is as high as its row.
pub(in crate::gui) struct TabButton<'a> {
    pub title: &'a str,
    pub badge: Option<&'a str>,
    pub is_chosen: bool,
    pub text_size: f32,
}

impl Widget for TabButton<'_> {
    fn ui(self, ui: &mut Ui) -> Response {
        let (palette, width) = (Palette::of(ui), width_of(ui, self.title, self.text_size));
        let badge_width = self.badge.map_or(0.0, |text| {
            width_of(ui, text, text_size::SMALL) + space::APART
        });
        let size = vec2(
            width + badge_width + 2.0 * space::NEAR,
            ui.available_height().max(CONTROL_HEIGHT),
        );
        let (place, response) = ui.allocate_exact_size(size, Sense::click());
        let title = place.with_max_x(place.right() - badge_width);
        let colour = if self.is_chosen || response.hovered() {
            palette.text
        } else {
            palette.weak
        };
        let painter = ui.painter();
        painter.text(
            title.center(),
            Align2::CENTER_CENTER,
            self.title,
            font(self.text_size, self.is_chosen),
            colour,
        );
        if self.is_chosen {
            painter.hline(
                title.x_range().shrink(space::TIGHT),
                place.bottom() - 1.0,
                (2.0, palette.accent),
            );
        }
        if let Some(text) = self.badge {
            let badge = Align2::RIGHT_CENTER.anchor_size(
                place.right_center() - vec2(space::TIGHT, 0.0),
                vec2(badge_width, 18.0),
            );
            painter.rect_filled(badge, 9.0, palette.track);
            painter.text(
                badge.center(),
                Align2::CENTER_CENTER,
                text,
                font(text_size::SMALL, false),
                palette.weak,
            );
        }
        focus_ring(ui, &response, place.shrink(2.0));
        let name = Vec::from_iter([self.title].into_iter().chain(self.badge)).join(" ");
        tell_choice(&response, &name, self.is_chosen);
        response
    }
}

/// One of a few choices that stand side by side in a groove.
pub(in crate::gui) struct Segment<'a> {
    pub title: &'a str,
    pub is_chosen: bool,
    pub is_enabled: bool,
}

/// Returns a response for each segment.
pub(in crate::gui) fn segments(ui: &mut Ui, all: &[Segment<'_>]) -> Vec<Response> {
    const INSET: f32 = 2.0;
    let widths = Vec::from_iter(
        all.iter()
            .map(|own| width_of(ui, own.title, text_size::BODY).ceil() + space::WIDE),
    );
    let (id, place) = ui.allocate_space(vec2(
        widths.iter().sum::<f32>() + 2.0 * INSET,
        CONTROL_HEIGHT,
    ));
    // It stands out a little, and still leaves its row as high as any other.
    let groove = place.expand2(vec2(0.0, 1.0));
    let (palette, mut corner) = (Palette::of(ui), groove.shrink(INSET).min);
    ui.painter()
        .rect_filled(groove, CONTROL_RADIUS + 2, palette.track);
    let segment = |(position, (own, width)): (usize, (&Segment<'_>, f32))| {
        let place = Rect::from_min_size(corner, vec2(width, groove.height() - 2.0 * INSET));
        corner.x += width;
        let response = ui.interact(
            place,
            id.with(position),
            if own.is_enabled {
                Sense::click()
            } else {
                Sense::hover()
            },
        );
        if own.is_chosen {
            ui.painter().rect(
                place,
                CONTROL_RADIUS,
                palette.paper,
                (1.0, palette.border),
                StrokeKind::Inside,
            );
        }
        let colour = match own.is_enabled {
            false => palette.weak.gamma_multiply(0.5),
            true if own.is_chosen || response.hovered() => palette.text,
            true => palette.weak,
        };
        ui.painter().text(
            place.center(),
            Align2::CENTER_CENTER,
            own.title,
            font(text_size::BODY, own.is_chosen),
            colour,
        );
        focus_ring(ui, &response, place);
        tell_choice(&response, own.title, own.is_chosen);
        response
    };
    all.iter().zip(widths).enumerate().map(segment).collect()
}

/// Each choice has its value, its title and its tooltip.
pub(in crate::gui) fn choose_segment<T: Copy + PartialEq>(
    ui: &mut Ui,
    value: &mut T,
    choices: &[(T, &str, &str)],
) {
    let all = Vec::from_iter(choices.iter().map(|own| Segment {
        title: own.1,
        is_chosen: own.0 == *value,
        is_enabled: true,
    }));
    for (response, own) in segments(ui, &all).into_iter().zip(choices) {
        if response.on_hover_text(own.2).clicked() {
            *value = own.0;
            ui.ctx().request_repaint();
        }
    }
}

/// Filled with the accent colour while it is ticked. The text may be empty.
pub(in crate::gui) fn tick_box<'a>(
    is_ticked: &'a mut bool,
    text: impl Into<String>,
) -> impl Widget + 'a {
    let text = text.into();
    move |ui: &mut Ui| {
        let (palette, usual) = (Palette::of(ui), ui.style().clone());
        let (fill, rim) = if *is_ticked {
            (palette.accent, palette.accent)
        } else {
            (palette.paper, palette.rim)
        };
        let widgets = &mut ui.visuals_mut().widgets;
        for (widget, rim) in [
            (&mut widgets.inactive, rim),
            (&mut widgets.hovered, palette.accent),
            (&mut widgets.active, palette.text),
        ] {
            (widget.bg_fill, widget.bg_stroke) = (fill, Stroke::new(1.0, rim));
            (widget.fg_stroke, widget.corner_radius) =
                (Stroke::new(1.8, palette.on_accent), 4.into());
        }
        let response = ui.add(match text.is_empty() {
            true => Checkbox::without_text(is_ticked),
            false => Checkbox::new(is_ticked, RichText::new(text).color(palette.text)),
        });
        ui.set_style(usual);
        response
    }
}

/// For a setting that takes effect at once. `name` is what a screen reader says.
pub(in crate::gui) fn switch(ui: &mut Ui, is_on: &mut bool, name: &str) -> Response {
    let (place, mut response) = ui.allocate_exact_size(vec2(32.0, 18.0), Sense::click());
    if response.clicked() {
        *is_on ^= true;
        response.mark_changed();
    }
    let (palette, radius) = (Palette::of(ui), place.height() / 2.0);
    let (fill, x) = if *is_on {
        (palette.accent, place.right() - radius)
    } else {
        (palette.rim, place.left() + radius)
    };
    ui.painter().rect_filled(place, radius, fill);
    ui.painter()
        .circle_filled(egui::pos2(x, place.center().y), radius - 2.5, palette.paper);
    focus_ring(ui, &response, place.expand(3.0));
    response
        .widget_info(|| WidgetInfo::selected(WidgetType::Checkbox, ui.is_enabled(), *is_on, name));
    response
}
