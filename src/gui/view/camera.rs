use egui::{Pos2, Rect, Response, Ui, Vec2};

const ZOOMS: std::ops::RangeInclusive<f32> = 0.01..=3.0;

/// From a diagram's coordinates to the screen's.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(in crate::gui) struct Camera {
    pub zoom: f32,
    pub offset: Vec2,
}

impl Default for Camera {
    fn default() -> Self {
        Self {
            zoom: 1.0,
            offset: Vec2::ZERO,
        }
    }
}

impl Camera {
    pub(in crate::gui) fn fitting(subject: Rect, place: Rect, most_zoom: f32) -> Self {
        let zoom = (place.size() / subject.size().max(Vec2::splat(1.0)))
            .min_elem()
            .clamp(*ZOOMS.start(), most_zoom);
        Self {
            zoom,
            offset: place.center().to_vec2() - subject.center().to_vec2() * zoom,
        }
    }

    pub(in crate::gui) fn shifted(self, by: Vec2) -> Self {
        Self {
            offset: self.offset + by,
            ..self
        }
    }

    #[inline]
    pub(in crate::gui) fn on_screen(self, point: Pos2) -> Pos2 {
        point * self.zoom + self.offset
    }

    #[inline]
    pub(in crate::gui) fn rect_on_screen(self, rect: Rect) -> Rect {
        Rect::from_min_max(self.on_screen(rect.min), self.on_screen(rect.max))
    }

    pub(in crate::gui) fn in_diagram(self, point: Pos2) -> Pos2 {
        (point - self.offset) / self.zoom
    }

    pub(in crate::gui) fn zoom_about(&mut self, fixed: Pos2, factor: f32) {
        let subject = self.in_diagram(fixed);
        self.zoom = (self.zoom * factor).clamp(*ZOOMS.start(), *ZOOMS.end());
        self.offset = fixed - subject * self.zoom;
    }

    /// For a camera relative to the widget's corner: scrolling pans; pinching, or scrolling with Ctrl, zooms. True if it moved.
    pub(in crate::gui) fn follow_wheel(&mut self, ui: &Ui, response: &Response) -> bool {
        let before = *self;
        if let Some(pointer) = response.hover_pos() {
            let (scroll, factor) =
                ui.input(|input| (input.smooth_scroll_delta, input.zoom_delta()));
            self.offset += scroll;
            if factor != 1.0 {
                self.zoom_about(pointer - response.rect.min.to_vec2(), factor);
            }
        }
        *self != before
    }
}
