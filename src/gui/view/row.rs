//! One clickable line of a list. It is painted directly, since long lists show many.

use egui::{
    Align2, Color32, FontId, Rect, Response, RichText, Sense, TextStyle, TextWrapMode, Ui,
    WidgetText, WidgetType, vec2,
};

use super::controls::focus_ring;
use super::theme::{CONTROL_RADIUS, Palette, space, text_size};

pub(in crate::gui) const ROW_HEIGHT: f32 = 24.0;

/// Its parts are added from both ends, and each takes its place from the `room`.
pub(in crate::gui) struct ListRow {
    pub room: Rect,
    pub response: Response,
    /// The text that did not fit.
    cut: Vec<String>,
}

impl ListRow {
    pub(in crate::gui) fn new(ui: &mut Ui, is_selected: bool) -> Self {
        let (place, response) =
            ui.allocate_exact_size(vec2(ui.available_width(), ROW_HEIGHT), Sense::click());
        if is_selected || response.contains_pointer() {
            let palette = Palette::of(ui);
            ui.painter().rect_filled(
                place,
                CONTROL_RADIUS,
                if is_selected {
                    palette.soft_accent
                } else {
                    palette.track
                },
            );
        }
        focus_ring(ui, &response, place);
        Self {
            room: place.shrink2(vec2(space::TIGHT, 0.0)),
            response,
            cut: Vec::new(),
        }
    }

    pub(in crate::gui) fn take_left(&mut self, width: f32) -> Rect {
        let taken;
        (taken, self.room) = self.room.split_left_right_at_x(self.room.left() + width);
        taken
    }

    pub(in crate::gui) fn icon(&mut self, ui: &Ui, icon: &str, colour: Color32) {
        let place = self.take_left(space::WIDE).left_center();
        ui.painter().text(
            place,
            Align2::LEFT_CENTER,
            icon,
            FontId::proportional(text_size::LARGE),
            colour,
        );
    }

    /// Cut to fit.
    pub(in crate::gui) fn text(&mut self, ui: &Ui, text: RichText) {
        self.write(ui, text, Align2::LEFT_CENTER, self.room.width());
    }

    /// At the right end, in no more than this share of the room.
    pub(in crate::gui) fn remark(&mut self, ui: &Ui, text: &str, share: f32) {
        if !text.is_empty() {
            self.write(
                ui,
                RichText::new(text).weak(),
                Align2::RIGHT_CENTER,
                self.room.width() * share,
            );
        }
    }

    fn write(&mut self, ui: &Ui, text: RichText, side: Align2, width: f32) {
        if width < space::WIDE {
            return self.cut.push(text.text().to_owned());
        }
        let galley = WidgetText::from(text).into_galley(
            ui,
            Some(TextWrapMode::Truncate),
            width,
            TextStyle::Body,
        );
        let place = side.align_size_within_rect(galley.size(), self.room);
        if side == Align2::LEFT_CENTER {
            self.room.min.x = place.right() + space::NEAR;
        } else {
            self.room.max.x = place.left() - space::NEAR;
        }
        self.cut
            .extend(galley.elided.then(|| galley.text().to_owned()));
        ui.painter().galley(place.min, galley, Palette::of(ui).text);
    }

    /// `name` is what a screen reader says. What was cut is whole in the tooltip.
    pub(in crate::gui) fn finish(mut self, name: &str) -> Response {
        let response = super::widgets::named(self.response, WidgetType::Button, name);
        self.cut.reverse();
        if self.cut.is_empty() {
            response
        } else {
            response.on_hover_text(self.cut.join("\n"))
        }
    }
}
