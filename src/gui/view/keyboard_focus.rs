//! Showing where the keyboard's focus is, and going on from there once egui has dropped it.

use egui::{Context, Id, Key, LayerId, Order, Rect, StrokeKind};

use super::theme::{CONTROL_RADIUS, Palette};

#[derive(Default)]
pub(in crate::gui) struct KeyboardFocus {
    /// From a press of Tab until the next click.
    is_in_use: bool,
    /// The last widget of the page that had the focus.
    last: Option<Id>,
}

impl KeyboardFocus {
    /// Before the frame. Enter and Escape take the focus away, and Tab would then start at the top again.
    pub(in crate::gui) fn resume(&mut self, context: &Context) {
        let (is_tabbed, is_clicked) =
            context.input(|input| (input.key_pressed(Key::Tab), input.pointer.any_pressed()));
        self.is_in_use = (self.is_in_use || is_tabbed) && !is_clicked;
        self.last
            .take_if(|own| is_clicked || context.read_response(*own).is_none());
        if let Some(last) = self.last.filter(|_| {
            is_tabbed
                && context.memory(|memory| {
                    memory.focused().is_none() && memory.top_modal_layer().is_none()
                })
        }) {
            context.memory_mut(|memory| memory.request_focus(last));
        }
    }

    /// For when a command has led elsewhere.
    pub(in crate::gui) fn forget(&mut self) {
        self.last = None;
    }

    /// After the frame. Filled buttons and links show no ring of their own. `bar` is no part of the page.
    pub(in crate::gui) fn mark(&mut self, context: &Context, bar: Rect) {
        let focused = context
            .memory(|memory| memory.focused())
            .filter(|_| self.is_in_use)
            .and_then(|own| context.read_response(own));
        let Some(focused) = focused.filter(|own| own.interact_rect.is_positive()) else {
            return;
        };
        if focused.layer_id.order < Order::Foreground {
            self.last = Some(focused.id).filter(|_| !bar.contains(focused.rect.center()));
        }
        let painter =
            context.layer_painter(LayerId::new(Order::Tooltip, Id::new("keyboard focus")));
        painter.rect_stroke(
            focused.interact_rect.expand(1.0),
            CONTROL_RADIUS,
            (2.0, Palette::of_context(context).mark),
            StrokeKind::Outside,
        );
    }
}
