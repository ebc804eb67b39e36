//! Patterns as rows, sorted by a click on a heading.

use egui::{Align, Button, Label, Layout, Sense, Ui};
use egui_extras::{Column, TableRow};
use egui_phosphor::regular as icons;

use super::Listing;
use super::controls::{click, export_tick, star};
use crate::gui::state::{Order, State};
use crate::gui::view::theme::Palette;
use crate::gui::view::widgets::amount;
use crate::gui::view::{Plain, paint_fitted};
use crate::insight::in_words;
use crate::mining::Measure;
use crate::wording::grouped;

const ROW_HEIGHT: f32 = 24.0;

pub(super) fn show(ui: &mut Ui, state: &State, listing: &Listing, target: Option<usize>) {
    let counts_models = state
        .listed()
        .is_none_or(|results| results.measure() == Measure::Models);
    let headings = [
        (
            Order::Support,
            if counts_models { "Models" } else { "Places" },
        ),
        (Order::Frequency, "Matches"),
        (Order::Elements, "Elements"),
        (Order::Relations, "Relations"),
    ];
    ui.painter()
        .rect_filled(ui.max_rect(), 0.0, Palette::of(ui).paper);
    let mut table = crate::gui::view::table::of_clickable_rows(ui).sense(Sense::click());
    table = table
        .column(Column::exact(104.0))
        .columns(Column::exact(78.0).clip(true), headings.len())
        .column(Column::remainder().clip(true));
    if let Some(target) = target {
        table = table.scroll_to_row(target, None);
    }
    let table = table.header(ROW_HEIGHT, |mut row| {
        row.col(|_| {});
        for (order, name) in headings {
            row.col(|ui| heading(ui, state, order, name));
        }
        row.col(|ui| _ = ui.label("Pattern"));
    });
    let mut clicked = None;
    table.body(|body| {
        body.rows(ROW_HEIGHT, listing.ids.len(), |mut row| {
            if pattern_row(&mut row, state, listing) {
                clicked = Some(row.index());
            }
        });
    });
    if let Some(position) = clicked {
        click(ui, state, listing, position);
    }
}

/// True if it was clicked.
fn pattern_row(row: &mut TableRow<'_, '_>, state: &State, listing: &Listing) -> bool {
    let id = listing.ids[row.index()];
    let (Some(found), number) = (state.found(id), listing.number(id)) else {
        return false;
    };
    let card = state
        .listed()
        .and_then(|results| state.jobs.cards.get(results, id));
    let found = card.as_ref().map_or(found, |own| own.found.clone());
    row.set_selected(state.navigation.selected == Some(id));
    row.col(|ui| {
        ui.add_space(6.0);
        export_tick(ui, state, id, number);
        star(ui, state, &found.pattern, number);
        ui.weak(number.to_string());
    });
    for figure in [
        grouped(found.support as u128),
        found.frequency.map(amount).unwrap_or_default(),
        found.pattern.node_count().to_string(),
        found.pattern.edge_count().to_string(),
    ] {
        row.col(|ui| {
            _ = ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
                (ui.add_space(10.0), ui.label(figure))
            })
        });
    }
    row.col(|ui| {
        _ = ui.add(
            Label::new(in_words(&found.pattern))
                .truncate()
                .show_tooltip_when_elided(false),
        )
    });
    let response = row.response().on_hover_ui_at_pointer(|ui| {
        let (_, place) = ui.allocate_space(egui::vec2(260.0, 170.0));
        if let Some(card) = &card {
            paint_fitted(ui, place, &card.diagram, &Plain);
        }
    });
    response.clicked()
}

fn heading(ui: &mut Ui, state: &State, order: Order, name: &str) {
    let filter = &state.navigation.filter;
    let arrow = match (filter.order == order, filter.reversed) {
        (false, _) => "",
        (true, false) => icons::CARET_DOWN,
        (true, true) => icons::CARET_UP,
    };
    let button = ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
        (
            ui.add_space(10.0),
            ui.add(Button::new(format!("{arrow}{name}")).frame(false)),
        )
            .1
    });
    if button.inner.clicked() {
        state.edit_filter(|own| {
            (own.reversed, own.order) = (own.order == order && !own.reversed, order)
        });
    }
}
