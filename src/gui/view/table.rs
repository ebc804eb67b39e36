//! What the tables of matches have in common.

use egui::{Align, Layout, Sense, Ui};
use egui_extras::{Column, TableBuilder};

use super::theme::Palette;

/// Egui fills a row under the pointer with the colour of a scroll bar's handle, on which text cannot be read.
pub(in crate::gui) fn of_clickable_rows(ui: &mut Ui) -> TableBuilder<'_> {
    ui.visuals_mut().widgets.hovered.bg_fill = Palette::of(ui).border;
    TableBuilder::new(ui)
        .striped(true)
        .sense(Sense::CLICK)
        .cell_layout(Layout::left_to_right(Align::Center))
        .auto_shrink(false)
        .min_scrolled_height(0.0)
        .animate_scrolling(false)
}

/// It fills the height that is left, with a column of each of these widths.
pub(in crate::gui) fn of_matches(
    ui: &mut Ui,
    widths: impl IntoIterator<Item = f32>,
) -> TableBuilder<'_> {
    ui.spacing_mut().item_spacing.y = 0.0;
    let table = of_clickable_rows(ui).max_scroll_height(f32::INFINITY);
    widths.into_iter().fold(table, |table, width| {
        table.column(Column::exact(width).clip(true))
    })
}
