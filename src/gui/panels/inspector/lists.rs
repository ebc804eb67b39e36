//! The pieces that the inspector is built of.

use egui::{Align, Id, Label, Layout, Response, RichText, Sense, Ui, WidgetType, vec2};

use crate::gui::view::theme::{Palette, space};
use crate::gui::view::widgets::{bold, named};
use crate::wording::grouped;

/// More rows than this would make frames slow.
const MOST_UNFOLDED: usize = 300;

pub(super) fn heading(ui: &mut Ui, text: &str) -> Response {
    ui.add_space(space::NEAR);
    ui.label(bold(text))
}

/// It wraps, and is bold while it leads to what is on show.
pub(super) fn link(ui: &mut Ui, text: &str, is_current: bool) -> Response {
    let text = text.replace(char::is_control, " ");
    let face = if is_current {
        bold(&text)
    } else {
        RichText::new(&text)
    };
    let response = ui.add(
        Label::new(face.color(Palette::of(ui).accent))
            .wrap()
            .sense(Sense::click()),
    );
    if response.hovered() || response.has_focus() {
        ui.painter().hline(
            response.rect.x_range(),
            response.rect.bottom(),
            (1.0, Palette::of(ui).accent),
        );
    }
    named(response, WidgetType::Link, &text).on_hover_cursor(egui::CursorIcon::PointingHand)
}

fn is_unfolded(ui: &Ui, id: Id) -> bool {
    ui.data(|data| data.get_temp::<()>(id).is_some())
}

fn offer_to_unfold(ui: &mut Ui, id: Id, text: &str) {
    if ui.link(RichText::new(text).weak().underline()).clicked() {
        ui.data_mut(|data| data.insert_temp(id, ()));
    }
}

/// The `first` few, and a link to the rest.
pub(super) fn folded<T>(
    ui: &mut Ui,
    name: &str,
    items: &[T],
    first: usize,
    mut row: impl FnMut(&mut Ui, &T),
) {
    let id = ui.id().with(name);
    let shown = if is_unfolded(ui, id) || items.len() <= first + 1 {
        items.len().min(MOST_UNFOLDED)
    } else {
        first
    };
    items[..shown].iter().for_each(|item| row(ui, item));
    let rest = grouped((items.len() - shown) as u128);
    if shown == MOST_UNFOLDED && items.len() > shown {
        ui.weak(format!("and {rest} more"));
    } else if items.len() > shown {
        offer_to_unfold(ui, id, &format!("{rest} more"));
    }
}

/// A long text starts with its first lines.
pub(super) fn prose(ui: &mut Ui, name: &str, text: &str) {
    const FIRST_CHARACTERS: usize = 180;
    let (id, text) = (ui.id().with(name), text.trim());
    match text
        .char_indices()
        .nth(FIRST_CHARACTERS)
        .filter(|_| !is_unfolded(ui, id))
    {
        Some((end, _)) => {
            let start = text[..end]
                .rsplit_once(' ')
                .map_or(&text[..end], |own| own.0);
            ui.add(
                Label::new(format!(
                    "{}…",
                    Vec::from_iter(start.split_whitespace()).join(" ")
                ))
                .wrap(),
            );
            offer_to_unfold(ui, id, "Read all");
        }
        None if text.is_empty() => {}
        None => _ = ui.add(Label::new(text).wrap().selectable(true)),
    }
}

/// A quiet word at the left, and what it leads to at the right.
pub(super) fn pair(ui: &mut Ui, key: &str, value: impl FnOnce(&mut Ui)) {
    columns(
        ui,
        0.38,
        |ui| _ = ui.add(Label::new(RichText::new(key).weak()).wrap()),
        value,
    );
}

/// The left one takes this share of the width.
pub(super) fn columns(
    ui: &mut Ui,
    share: f32,
    left: impl FnOnce(&mut Ui),
    right: impl FnOnce(&mut Ui),
) {
    let width = ((ui.available_width() - space::NEAR) * share).floor();
    ui.horizontal_top(|ui| {
        ui.allocate_ui_with_layout(vec2(width, 0.0), Layout::top_down(Align::Min), |ui| {
            ui.set_width(width);
            left(ui);
        });
        ui.vertical(right);
    });
}
