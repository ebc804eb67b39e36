//! The matrix, of which only what is in view is drawn. Its headings stay put.

use std::f32::consts::FRAC_PI_2;

use egui::epaint::TextShape;
use egui::{Color32, Rect, ScrollArea, Sense, Ui, Vec2, WidgetType, vec2};

use super::shown::Click;
use crate::export::Matrix;
use crate::gui::view::theme::{Palette, space};
use crate::gui::view::widgets::named;

const CELL: Vec2 = vec2(20.0, 22.0);
/// The room for the names at the left and at the top.
const MARGIN: Vec2 = vec2(200.0, 190.0);

fn name(ui: &Ui, text: &str, width: f32, colour: Color32) -> std::sync::Arc<egui::Galley> {
    let text = egui::RichText::new(text.replace(char::is_control, " ")).color(colour);
    egui::WidgetText::from(text).into_galley(
        ui,
        Some(egui::TextWrapMode::Truncate),
        width - space::APART,
        egui::TextStyle::Body,
    )
}

pub(super) fn show(ui: &mut Ui, matrix: &Matrix) -> Option<Click> {
    let size = MARGIN + CELL * vec2(matrix.columns.len() as f32, matrix.rows.len() as f32);
    let content = |ui: &mut Ui, view: Rect| {
        let origin = ui.allocate_space(size).1.min;
        let screen = view.translate(origin.to_vec2());
        let (palette, grid, mut click) = (
            Palette::of(ui),
            Rect::from_min_max(screen.min + MARGIN, screen.max.min(origin + size)),
            None,
        );
        let in_view = |axis: usize, count: usize| {
            (view.min[axis].max(0.0) / CELL[axis]) as usize
                ..count.min(((view.max[axis] - MARGIN[axis]) / CELL[axis]) as usize + 1)
        };
        let cell = |row: usize, column: usize| {
            Rect::from_min_size(
                origin + MARGIN + CELL * vec2(column as f32, row as f32),
                CELL,
            )
        };
        let (rows, columns) = (
            in_view(1, matrix.rows.len()),
            in_view(0, matrix.columns.len()),
        );
        let mut button = |place: Rect, text: &str, key: (usize, usize), own: Click| {
            let response = named(
                ui.interact(place, ui.id().with(key), Sense::click()),
                WidgetType::Button,
                text,
            )
            .on_hover_text(text);
            click = click.take().or(response
                .on_hover_cursor(egui::CursorIcon::PointingHand)
                .clicked()
                .then_some(own));
        };
        for column in columns.clone() {
            let (own, place) = (
                &matrix.columns[column],
                cell(0, column)
                    .with_min_y(screen.top())
                    .with_max_y(grid.top()),
            );
            let (painter, galley) = (
                ui.painter_at(grid.with_min_y(screen.top())),
                name(ui, &own.name, MARGIN.y, palette.text),
            );
            painter.vline(place.right(), grid.y_range(), (1.0, palette.border));
            painter.add(
                TextShape::new(
                    place.center_bottom() - vec2(galley.size().y / 2.0, space::TIGHT),
                    galley,
                    palette.text,
                )
                .with_angle(-FRAC_PI_2),
            );
            button(
                place.intersect(painter.clip_rect()),
                &own.name,
                (usize::MAX, column),
                Click::Element(own.element.0, own.element.1),
            );
        }
        for row in rows {
            let (own, place) = (
                &matrix.rows[row],
                cell(row, 0)
                    .with_min_x(screen.left())
                    .with_max_x(grid.left()),
            );
            let is_empty = row + matrix.empty_rows >= matrix.rows.len();
            let (painter, galley) = (
                ui.painter_at(grid.with_min_x(screen.left())),
                name(
                    ui,
                    &own.name,
                    MARGIN.x,
                    if is_empty { palette.weak } else { palette.text },
                ),
            );
            painter.hline(
                painter.clip_rect().x_range(),
                place.bottom(),
                (1.0, palette.border),
            );
            painter.galley(
                place.left_center() + vec2(space::TIGHT, -galley.size().y / 2.0),
                galley,
                palette.text,
            );
            button(
                place.intersect(painter.clip_rect()),
                &own.name,
                (row, usize::MAX),
                Click::Element(own.element.0, own.element.1),
            );
            for (column, &(_, first)) in columns
                .clone()
                .filter_map(|column| Some((column, matrix.cells.get(&[row, column])?)))
            {
                ui.painter_at(grid)
                    .circle_filled(cell(row, column).center(), 5.0, palette.accent);
                button(
                    cell(row, column).intersect(grid),
                    &format!("{} and {}", own.name, matrix.columns[column].name),
                    (row, column),
                    Click::Match(first),
                );
            }
        }
        click
    };
    ScrollArea::both()
        .id_salt("matrix")
        .auto_shrink(false)
        .show_viewport(ui, content)
        .inner
}
