//! What just happened, in a note that floats at the bottom. Good news goes by itself, and a failure waits to be read.

use egui::{Align2, Area, Context, Frame, Id, Label, Order, RichText, vec2};
use egui_phosphor::regular as icons;

use crate::gui::state::{Change, Notice, State};
use crate::gui::view::theme::{Palette, space};
use crate::gui::view::widgets::icon_button;

const SECONDS_SHOWN: f64 = 8.0;

#[derive(Default)]
pub(in crate::gui) struct Toast {
    /// With the time when it appeared.
    shown: Option<(Notice, f64)>,
}

impl Toast {
    pub(in crate::gui) fn show(&mut self, context: &Context, state: &State) {
        self.shown
            .take_if(|own| Some(&own.0) != state.navigation.notice.as_ref());
        let Some(notice) = &state.navigation.notice else {
            return;
        };
        let (palette, now) = (
            Palette::of_context(context),
            context.input(|input| input.time),
        );
        let left = self.shown.get_or_insert((notice.clone(), now)).1
            + SECONDS_SHOWN
                * if let Notice::Saved(..) = notice {
                    3.0
                } else {
                    1.0
                }
            - now;
        let (icon, text, colour) = match notice {
            Notice::Done(text) => {
                context.request_repaint_after_secs(left as f32);
                (icons::CHECK_CIRCLE, text, palette.text)
            }
            Notice::Saved(text, _) => {
                context.request_repaint_after_secs(left as f32);
                (icons::CHECK_CIRCLE, text, palette.text)
            }
            Notice::Failed(text) => (icons::WARNING_CIRCLE, text, palette.error),
        };
        let content = |ui: &mut egui::Ui| {
            ui.scope(|ui| {
                ui.set_max_width((context.content_rect().width() - 340.0).min(760.0));
                ui.add(
                    Label::new(RichText::new(format!("{icon} {text}")).color(colour))
                        .wrap()
                        .selectable(true),
                );
            });
            if let Notice::Saved(_, path) = notice {
                offer_to_open(ui, state, path);
            }
            icon_button(ui, icons::X, "Dismiss").clicked()
        };
        // An area keeps the size of its first content.
        let area = Area::new(Id::new(("notice", text)))
            .order(Order::Middle)
            .anchor(Align2::CENTER_BOTTOM, vec2(0.0, -space::WIDE));
        let is_dismissed = area
            .show(context, |ui| {
                Frame::popup(ui.style())
                    .inner_margin(space::NEAR)
                    .show(ui, |ui| ui.horizontal(content).inner)
                    .inner
            })
            .inner;
        if is_dismissed || (left <= 0.0 && !matches!(notice, Notice::Failed(_))) {
            state.emit(Change::Notice(None));
        }
    }
}

fn offer_to_open(ui: &mut egui::Ui, state: &State, file: &std::path::Path) {
    let file = std::path::absolute(file).unwrap_or_else(|_| file.to_owned());
    for (title, path) in [
        ("Open it", Some(&*file)),
        ("Open its folder", file.parent()),
    ] {
        if let Some(path) = path
            && ui.button(title).clicked()
        {
            // The tests click everything, and must start no program.
            let outcome = if cfg!(test) {
                Ok(())
            } else {
                open::that_detached(path)
            };
            state.emit(Change::Notice(outcome.err().map(|_| {
                Notice::Failed(format!("No program here opens {}.", path.display()))
            })));
        }
    }
}
