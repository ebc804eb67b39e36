use egui::{EventFilter, Key, Pos2, Rect, Response, Ui, Vec2};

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

    /// While the widget has the focus, the arrows pan, and plus and minus zoom. True if it moved.
    pub(in crate::gui) fn follow_keys(&mut self, ui: &Ui, response: &Response) -> bool {
        if !response.has_focus() {
            return false;
        }
        keep_arrows(ui, response);
        let before = *self;
        self.offset -= arrow_step(ui);
        for (key, factor) in [
            (Key::Plus, 1.3),
            (Key::Equals, 1.3),
            (Key::Minus, 1.0 / 1.3),
        ] {
            if ui.input(|input| input.key_pressed(key) && !input.modifiers.command) {
                self.zoom_about((response.rect.size() / 2.0).to_pos2(), factor);
                ui.ctx().request_repaint();
            }
        }
        *self != before
    }
}

/// The arrow keys go to this widget, and do not move the focus on.
pub(in crate::gui) fn keep_arrows(ui: &Ui, response: &Response) {
    let filter = EventFilter {
        horizontal_arrows: true,
        vertical_arrows: true,
        ..EventFilter::default()
    };
    ui.memory_mut(|memory| memory.set_focus_lock_filter(response.id, filter));
}

/// In pixels, for the arrow keys that were pressed in this frame.
pub(super) fn arrow_step(ui: &Ui) -> Vec2 {
    let presses = |key| ui.input(|input| input.num_presses(key)) as f32;
    let along = |forth, back| 60.0 * (presses(forth) - presses(back));
    Vec2::new(
        along(Key::ArrowRight, Key::ArrowLeft),
        along(Key::ArrowDown, Key::ArrowUp),
    )
}
