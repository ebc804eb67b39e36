//! Selecting, ticking and starring a pattern, wherever it is shown.

use crate::gui::state::{Change, State};
use crate::gui::view::controls::tick_box;
use egui::{RichText, Ui};

use super::Listing;
use crate::gui::view::fonts;
use crate::gui::view::theme::Palette;
use crate::gui::view::widgets::named;
use crate::insight::PatternId;

/// A plain click opens the pattern. With Ctrl or Cmd it ticks, and with Shift it ticks a range.
pub(super) fn click(ui: &Ui, state: &State, listing: &Listing, position: usize) {
    let (modifiers, id) = (ui.input(|input| input.modifiers), listing.ids[position]);
    match state
        .navigation
        .selected
        .and_then(|selected| listing.position(selected))
    {
        Some(anchor) if modifiers.shift => state.emit(Change::TickPatterns(
            listing.ids[anchor.min(position)..=anchor.max(position)].to_vec(),
            true,
        )),
        _ if modifiers.command => state.emit(Change::TickPatterns(vec![id], !state.is_ticked(id))),
        _ => state.emit(Change::StudyPattern(id)),
    }
}

pub(super) fn export_tick(ui: &mut Ui, state: &State, id: PatternId, number: usize) {
    let mut is_ticked = state.is_ticked(id);
    let response = ui.add(tick_box(&mut is_ticked, ""));
    response.widget_info(|| {
        egui::WidgetInfo::selected(
            egui::WidgetType::Checkbox,
            true,
            is_ticked,
            format!("Tick pattern {number}"),
        )
    });
    if response.on_hover_text("Tick for export").changed() {
        state.emit(Change::TickPatterns(vec![id], !state.is_ticked(id)));
    }
}

pub(super) fn star(ui: &mut Ui, state: &State, pattern: &crate::Pattern, number: usize) {
    let icon = RichText::new(egui_phosphor::regular::STAR);
    let icon = if state.document.mark(pattern).is_starred {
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
        state.emit(Change::ToggleStar(pattern.clone()));
    }
}
