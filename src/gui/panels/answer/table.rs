//! A row for each match.

use crate::gui::view::table::of_matches;
use egui::{Button, Label, RichText, ScrollArea, Sense, Ui, WidgetType};
use egui_extras::TableRow;
use egui_phosphor::regular as icons;

use super::shown::{Click, Shown};
use crate::export::Column;
use crate::gui::state::{Change, DiagramId, ModelPage, ModelView, Part, State};
use crate::gui::view::theme::space;
use crate::gui::view::widgets::{bold, named};

const ROW_HEIGHT: f32 = 26.0;
const NARROWEST: f32 = 130.0;

/// Those that hold several names or whole sentences get most of the room that is to spare.
fn widths(ui: &Ui, columns: &[Column]) -> Vec<f32> {
    let share = |own: &Column| {
        if matches!(
            own,
            Column::Way(_) | Column::Documentation(_) | Column::Diagrams
        ) {
            3.0
        } else {
            1.0
        }
    };
    let room =
        ui.available_width() - space::APART - ui.spacing().item_spacing.x * columns.len() as f32;
    let spare =
        (room - NARROWEST * columns.len() as f32).max(0.0) / columns.iter().map(share).sum::<f32>();
    columns
        .iter()
        .map(|own| NARROWEST + spare * share(own))
        .collect()
}

pub(super) fn show(
    ui: &mut Ui,
    state: &State,
    shown: &Shown,
    order: Option<&(Column, bool)>,
    selected: Option<usize>,
) -> Option<Click> {
    let (answer, mut click) = (&shown.answer, None);
    let widths = widths(ui, &answer.columns);
    ScrollArea::horizontal().show(ui, |ui| {
        let table = of_matches(ui, widths).id_salt(&answer.columns);
        let table = table.header(ROW_HEIGHT, |mut row| {
            for column in &answer.columns {
                let name = column.heading(&answer.template);
                let arrow = order.filter(|own| own.0 == *column).map_or("", |own| {
                    if own.1 {
                        icons::CARET_DOWN
                    } else {
                        icons::CARET_UP
                    }
                });
                row.col(|ui| {
                    ui.spacing_mut().button_padding.x = 0.0;
                    ui.add_space(space::TIGHT);
                    let button = ui.add(
                        Button::new(bold(format!("{arrow}{name}")))
                            .frame(false)
                            .truncate(),
                    );
                    if named(button, WidgetType::Button, &format!("Sort by {name}"))
                        .on_hover_text(format!("Sort by {name}"))
                        .clicked()
                    {
                        click = Some(Click::Sort(column.clone()));
                    }
                });
            }
        });
        table.body(|body| {
            body.rows(ROW_HEIGHT, answer.matches.len(), |mut row| {
                row.set_selected(selected == Some(row.index()));
                click = click.take().or(match_row(&mut row, state, shown));
            })
        });
    });
    click
}

fn match_row(row: &mut TableRow<'_, '_>, state: &State, shown: &Shown) -> Option<Click> {
    let (answer, position, mut click) = (&shown.answer, row.index(), None);
    let (id, own) = &answer.matches[position];
    let model = &shown.listing.input.models()[*id];
    let cells = Vec::from_iter(answer.columns.iter().map(|column| {
        column
            .cell(&answer.template, model, own)
            .replace(char::is_control, " ")
    }));
    for (column, text) in answer.columns.iter().zip(&cells) {
        row.col(|ui| {
            ui.add_space(space::TIGHT);
            match column {
                Column::Way(_) if text.is_empty() => _ = ui.weak("directly"),
                _ if text.is_empty() => _ = ui.weak("–"),
                Column::Name(slot) => {
                    let name = ui
                        .add(Label::new(text).truncate().sense(Sense::CLICK))
                        .on_hover_cursor(egui::CursorIcon::PointingHand);
                    click = click.take().or(name
                        .on_hover_text("Show only its matches")
                        .clicked()
                        .then(|| Click::Element(*id, own.nodes[*slot])));
                }
                Column::Diagrams => {
                    let link = Label::new(RichText::new(text).color(ui.visuals().hyperlink_color))
                        .truncate()
                        .sense(Sense::CLICK);
                    if ui
                        .add(link)
                        .on_hover_cursor(egui::CursorIcon::PointingHand)
                        .clicked()
                        && let Some((loaded, part)) =
                            state.locate(model, Part::Element(own.nodes[0]))
                        && let Some(view) = Column::diagrams(model, own)
                            .first()
                            .map(|&view| &model.details().views[view])
                        && let Some(view) = state
                            .model(loaded)
                            .details()
                            .views
                            .iter()
                            .position(|own| (&own.id, &own.name) == (&view.id, &view.name))
                            .map(DiagramId)
                    {
                        state.emit(Change::ShowPage(Some(ModelPage {
                            selected: Some(part),
                            ..ModelPage::new(loaded, ModelView::Diagram(view))
                        })));
                    }
                }
                _ => _ = ui.add(Label::new(text).truncate()),
            }
        });
    }
    let whole = named(
        row.response(),
        WidgetType::Button,
        &format!("Row {}: {}", position + 1, cells.join(" | ")),
    );
    click.or(whole.clicked().then_some(Click::Match(position)))
}
