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

/// The part of the matrix that is in view.
struct Viewport<'a> {
    ui: &'a Ui,
    matrix: &'a Matrix,
    /// Where the first cell lies, and where the cells and the headings together are seen.
    origin: egui::Pos2,
    screen: Rect,
    grid: Rect,
    click: Option<Click>,
}

impl Viewport<'_> {
    fn cell(&self, row: usize, column: usize) -> Rect {
        Rect::from_min_size(self.origin + CELL * vec2(column as f32, row as f32), CELL)
    }

    fn in_view(&self, axis: usize, count: usize) -> std::ops::Range<usize> {
        let at = |point: egui::Pos2| ((point - self.origin)[axis].max(0.0) / CELL[axis]) as usize;
        at(self.grid.min)..count.min(at(self.grid.max) + 1)
    }

    fn button(&mut self, place: Rect, text: &str, key: (usize, usize), click: Click) {
        let response = named(
            self.ui
                .interact(place, self.ui.id().with(key), Sense::click()),
            WidgetType::Button,
            text,
        );
        if response
            .on_hover_text(text)
            .on_hover_cursor(egui::CursorIcon::PointingHand)
            .clicked()
        {
            self.click = Some(click);
        }
    }

    fn column_heading(&mut self, column: usize) {
        let (own, palette) = (&self.matrix.columns[column], Palette::of(self.ui));
        let place = self
            .cell(0, column)
            .with_min_y(self.screen.top())
            .with_max_y(self.grid.top());
        let (painter, galley) = (
            self.ui.painter_at(self.grid.with_min_y(self.screen.top())),
            name(self.ui, &own.name, MARGIN.y, palette.text),
        );
        painter.vline(place.right(), self.grid.y_range(), (1.0, palette.border));
        painter.add(
            TextShape::new(
                place.center_bottom() - vec2(galley.size().y / 2.0, space::TIGHT),
                galley,
                palette.text,
            )
            .with_angle(-FRAC_PI_2),
        );
        self.button(
            place.intersect(painter.clip_rect()),
            &own.name,
            (usize::MAX, column),
            Click::Element(own.element.0, own.element.1),
        );
    }

    fn row(&mut self, row: usize) {
        let (matrix, palette) = (self.matrix, Palette::of(self.ui));
        let (own, place) = (
            &matrix.rows[row],
            self.cell(row, 0)
                .with_min_x(self.screen.left())
                .with_max_x(self.grid.left()),
        );
        let colour = if row + matrix.empty_rows >= matrix.rows.len() {
            palette.weak
        } else {
            palette.text
        };
        let (painter, galley) = (
            self.ui.painter_at(self.grid.with_min_x(self.screen.left())),
            name(self.ui, &own.name, MARGIN.x, colour),
        );
        painter.hline(
            painter.clip_rect().x_range(),
            place.bottom(),
            (1.0, palette.border),
        );
        painter.galley(
            place.left_center() + vec2(space::TIGHT, -galley.size().y / 2.0),
            galley,
            colour,
        );
        self.button(
            place.intersect(painter.clip_rect()),
            &own.name,
            (row, usize::MAX),
            Click::Element(own.element.0, own.element.1),
        );
        for column in self.in_view(0, matrix.columns.len()) {
            if let Some(&first) = matrix.cells.get(&[row, column]) {
                let place = self.cell(row, column);
                self.ui
                    .painter_at(self.grid)
                    .circle_filled(place.center(), 5.0, palette.accent);
                self.button(
                    place.intersect(self.grid),
                    &format!("{} and {}", own.name, matrix.columns[column].name),
                    (row, column),
                    Click::Match(first),
                );
            }
        }
    }
}

pub(super) fn show(ui: &mut Ui, matrix: &Matrix) -> Option<Click> {
    let size = MARGIN + CELL * vec2(matrix.columns.len() as f32, matrix.rows.len() as f32);
    let content = |ui: &mut Ui, view: Rect| {
        let corner = ui.allocate_space(size).1.min;
        let screen = view.translate(corner.to_vec2());
        let grid = Rect::from_min_max(screen.min + MARGIN, screen.max.min(corner + size));
        let mut own = Viewport {
            ui,
            matrix,
            origin: corner + MARGIN,
            screen,
            grid,
            click: None,
        };
        own.in_view(0, matrix.columns.len())
            .for_each(|column| own.column_heading(column));
        own.in_view(1, matrix.rows.len())
            .for_each(|row| own.row(row));
        own.click
    };
    ScrollArea::both()
        .id_salt("matrix")
        .auto_shrink(false)
        .show_viewport(ui, content)
        .inner
}
