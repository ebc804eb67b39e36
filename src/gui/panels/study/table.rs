//! The table of occurrences, with a column for each element of the pattern.

use crate::gui::state::Part;
use crate::gui::state::{Change, Notice, State};
use crate::gui::view::table::of_matches;
use crate::gui::view::theme::text_size;
use egui::{Button, Event, Key, Label, RichText, ScrollArea, Sense, Ui, WidgetType};
use egui_extras::TableRow;
use egui_phosphor::regular as icons;

use super::listing::Arrangement;
use super::occurrences::{Occurrences, Rows};
use crate::graph::NodeId;
use crate::gui::view::keep_arrows;
use crate::gui::view::theme::Palette;
use crate::gui::view::widgets::named;
use crate::insight::CommonNames;
use crate::wording::counted;

const ROW_HEIGHT: f32 = 20.0;
const NARROWEST: f32 = 110.0;

pub(super) fn show(ui: &mut Ui, state: &State, own: &mut Occurrences, names: &[CommonNames]) {
    let Some(rows) = own.rows.clone() else {
        ui.weak("Listing the matches…");
        return;
    };
    if let Some(problem) = &rows.listing.problem {
        let text = format!("The matches could not be listed: {problem}");
        ui.colored_label(Palette::of(ui).error, text);
        return;
    }
    let area = ui.available_rect_before_wrap();
    let whole = ui.interact(
        area,
        ui.id().with("table"),
        Sense::focusable_noninteractive(),
    );
    let whole = named(whole, WidgetType::Other, "Table of matches");
    if whole.has_focus() {
        keep_arrows(ui, &whole);
        follow_keys(ui, state, own, &rows);
    }
    let table = |ui: &mut Ui| table(ui, state, own, (&rows, names), area.width());
    if let Some(position) = ScrollArea::horizontal().show(ui, table).inner {
        own.select(state, position);
        whole.request_focus();
    }
    if rows.order.is_empty() {
        let text = "No row has these words. Change or clear the search.";
        ui.put(area, Label::new(RichText::new(text).weak()));
    }
    if whole.has_focus() {
        let rim = (1.0, Palette::of(ui).accent);
        ui.painter()
            .rect_stroke(area, 2.0, rim, egui::StrokeKind::Outside);
    }
}

/// Returns the position of the row that was clicked.
fn table(
    ui: &mut Ui,
    state: &State,
    own: &mut Occurrences,
    (rows, names): (&Rows, &[CommonNames]),
    width: f32,
) -> Option<usize> {
    let count = rows.listing.headings.len() - rows.listing.first_shown_column();
    let each = ((width - 10.0) / count as f32 - ui.spacing().item_spacing.x).max(NARROWEST);
    let mut table = of_matches(ui, vec![each; count]).id_salt(count);
    if let Some(position) = own.position.filter(|_| own.scrolls_to_selection) {
        table = table.scroll_to_row(position, None);
    }
    own.scrolls_to_selection = false;
    let has_names = names.iter().any(|own| !own.in_short().is_empty());
    let table = table.header(if has_names { 35.0 } else { 22.0 }, |mut row| {
        for (column, name) in rows
            .listing
            .headings
            .iter()
            .enumerate()
            .skip(rows.listing.first_shown_column())
        {
            let common = column.checked_sub(1).and_then(|slot| names.get(slot));
            let (_, cell) = row.col(|ui| {
                ui.vertical(|ui| heading(ui, &mut own.arrangement, column, name, common));
            });
            mark_element(state, column, &cell);
        }
    });
    let mut clicked = None;
    table.body(|body| {
        body.rows(ROW_HEIGHT, rows.order.len(), |mut row| {
            row.set_selected(own.position == Some(row.index()));
            if occurrence_row(&mut row, state, rows) {
                clicked = Some(row.index());
            }
        });
    });
    clicked
}

/// The diagram shows which element the column under the pointer is.
fn mark_element(state: &State, column: usize, cell: &egui::Response) {
    if column > 0 && cell.contains_pointer() {
        state.emit(Change::Hover(vec![NodeId::new(column - 1)]));
    }
}

/// True if it was clicked.
fn occurrence_row(row: &mut TableRow<'_, '_>, state: &State, rows: &Rows) -> bool {
    let cells = rows.listing.cells(rows.order[row.index()]);
    let ((model, occurrence), mut is_name_clicked) =
        (&rows.listing.rows[rows.order[row.index()]], false);
    for (column, text) in cells
        .iter()
        .enumerate()
        .skip(rows.listing.first_shown_column())
    {
        let (_, cell) = row.col(|ui| {
            ui.add_space(4.0);
            let (name, node) = (
                Label::new(text).truncate(),
                column
                    .checked_sub(1)
                    .and_then(|slot| occurrence.nodes.get(slot)),
            );
            let Some(&node) = node else {
                ui.add(name);
                return;
            };
            if ui
                .add(name.sense(Sense::CLICK))
                .on_hover_cursor(egui::CursorIcon::PointingHand)
                .clicked()
            {
                state.emit(Change::Inspect(state.locate(
                    &rows.listing.focus.input.models()[*model],
                    Part::Element(node),
                )));
                is_name_clicked = true;
            }
        });
        mark_element(state, column, &cell);
    }
    let name = format!("Row {}: {}", row.index() + 1, cells.join(" | "));
    named(row.response(), WidgetType::Button, &name).clicked() || is_name_clicked
}

fn heading(
    ui: &mut Ui,
    arrangement: &mut Arrangement,
    column: usize,
    name: &str,
    common: Option<&CommonNames>,
) {
    let is_sorted = arrangement.column == Some(column);
    let arrow = match (is_sorted, arrangement.is_reversed) {
        (false, _) => "",
        (true, false) => icons::CARET_UP,
        (true, true) => icons::CARET_DOWN,
    };
    let text = RichText::new(format!(" {arrow}{name}"))
        .size(text_size::SMALL)
        .color(Palette::of(ui).accent);
    let button = ui.add(Button::new(text).small().frame(false).truncate());
    let title = format!("Sort by {name}");
    let hint = common.map_or(title.clone(), |own| format!("{title}\n{}", in_full(own)));
    if button.has_focus() {
        button.show_tooltip_text(&hint);
    }
    if named(button, WidgetType::Button, &title)
        .on_hover_text(&hint)
        .clicked()
    {
        arrangement.is_reversed = is_sorted && !arrangement.is_reversed;
        arrangement.column = Some(column);
        ui.ctx().request_repaint();
    }
    if let Some(short) = common
        .map(CommonNames::in_short)
        .filter(|own| !own.is_empty())
    {
        let text = RichText::new(format!(" often: {short}")).small().weak();
        let label = Label::new(text).truncate().show_tooltip_when_elided(false);
        ui.add(label).on_hover_text(hint);
    }
}

fn in_full(common: &CommonNames) -> String {
    let lists = [
        ("Commonest names", &common.names),
        ("Commonest words", &common.words),
    ];
    let line = |(title, list): (&str, &Vec<(String, usize)>)| {
        let entries = list.iter().map(|(text, count)| format!("{text} ({count})"));
        format!("{title}: {}", Vec::from_iter(entries).join(", "))
    };
    Vec::from_iter(lists.into_iter().filter(|own| !own.1.is_empty()).map(line)).join("\n")
}

fn follow_keys(ui: &Ui, state: &State, own: &mut Occurrences, rows: &Rows) {
    let last = rows.order.len().saturating_sub(1);
    for event in ui.input(|input| input.events.clone()) {
        let position = own.position.unwrap_or(0);
        match event {
            Event::Copy => copy(state, rows),
            Event::Key {
                key, pressed: true, ..
            } => match key {
                Key::ArrowDown | Key::ArrowRight => own.step(state, 1),
                Key::ArrowUp | Key::ArrowLeft => own.step(state, -1),
                Key::PageDown => own.select(state, (position + 10).min(last)),
                Key::PageUp => own.select(state, position.saturating_sub(10)),
                Key::Home => own.select(state, 0),
                Key::End => own.select(state, last),
                _ => {}
            },
            _ => {}
        }
    }
}

pub(super) fn copy(state: &State, rows: &Rows) {
    let Rows { listing, order } = rows.clone();
    state.in_background(move |_| {
        let text = listing.as_text(&order);
        let caveat = match listing.is_complete {
            true => "",
            false => " There are more matches than the table lists.",
        };
        let notice = format!("Copied {}.{caveat}", counted(order.len(), "row"));
        Ok(vec![
            Change::CopyText(text),
            Change::Notice(Some(Notice::Done(notice))),
        ])
    });
}
