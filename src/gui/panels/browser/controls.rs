//! Selecting, ticking and starring a pattern, wherever it is shown.

use egui::{RichText, Ui};

use super::Listing;
use crate::gui::state::State;
use crate::gui::view::fonts;
use crate::gui::view::theme::Palette;
use crate::gui::view::widgets::named;
use crate::insight::PatternId;

/// A plain click selects. With Ctrl or Cmd it ticks, and with Shift it ticks a range.
pub(super) fn click(ui: &Ui, state: &mut State, listing: &Listing, position: usize) {
    let (modifiers, id) = (ui.input(|input| input.modifiers), listing.ids[position]);
    match state
        .selected
        .and_then(|selected| listing.position(selected))
    {
        Some(anchor) if modifiers.shift => state
            .ticked
            .extend(&listing.ids[anchor.min(position)..=anchor.max(position)]),
        _ if modifiers.command => state.toggle_tick(id),
        _ => state.select(id),
    }
}

pub(in crate::gui) fn tick_box(ui: &mut Ui, state: &mut State, id: PatternId, number: usize) {
    let mut is_ticked = state.ticked.contains(&id);
    let response = ui.add(egui::Checkbox::without_text(&mut is_ticked));
    response.widget_info(|| {
        egui::WidgetInfo::selected(
            egui::WidgetType::Checkbox,
            true,
            is_ticked,
            format!("Tick pattern {number}"),
        )
    });
    if response.on_hover_text("Tick for export").changed() {
        state.toggle_tick(id);
    }
}

pub(in crate::gui) fn star(
    ui: &mut Ui,
    state: &mut State,
    pattern: &crate::Pattern,
    number: usize,
) {
    let icon = RichText::new(egui_phosphor::regular::STAR);
    let icon = if state.mark(pattern).is_starred {
        icon.family(fonts::filled()).color(Palette::of(ui).star)
    } else {
        icon.weak()
    };
    if named(
        ui.add(egui::Button::new(icon).frame(false)),
        egui::WidgetType::Button,
        &format!("Star pattern {number}"),
    )
    .on_hover_text("Star")
    .clicked()
    {
        state.toggle_star(pattern);
    }
}
