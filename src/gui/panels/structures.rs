//! A list of structures, each with a picture and a few words. A click shows where it occurs.

use crate::gui::state::{Change, Focus, State};
use crate::gui::view::theme::text_size;
use egui::{RichText, ScrollArea, Ui};

use crate::diagram::Diagram;
use crate::error::Result;
use crate::graph::Model;
use crate::gui::jobs::Same;
use crate::gui::view::theme::Palette;
use crate::gui::view::widgets::{named, placeholder, section};
use crate::gui::view::{Plain, paint_fitted};
use crate::wording::{capitalised, counted};

const ROW_HEIGHT: f32 = 92.0;

pub(super) struct Structure {
    pub title: String,
    pub text: String,
    pub diagram: Diagram,
    pub focus: Same<Focus>,
}

pub(super) struct Structures {
    /// A sentence about the whole.
    pub summary: String,
    pub rows: Vec<Structure>,
}

/// `None` while they are being looked for.
pub(super) fn show(ui: &mut Ui, state: &State, structures: Option<&Result<Structures>>) {
    match structures {
        None => placeholder(ui, "Searching…", ""),
        Some(Err(error)) => placeholder(
            ui,
            "This cannot be searched",
            &capitalised(&error.to_string()),
        ),
        Some(Ok(Structures { summary, rows })) => {
            ui.weak(summary);
            ScrollArea::vertical()
                .id_salt("structures")
                .auto_shrink(false)
                .show_rows(ui, ROW_HEIGHT, rows.len(), |ui, shown| {
                    rows[shown]
                        .iter()
                        .for_each(|structure| row(ui, state, structure))
                });
        }
    }
}

fn row(ui: &mut Ui, state: &State, structure: &Structure) {
    let (place, response) = ui.allocate_exact_size(
        egui::vec2(ui.available_width(), ROW_HEIGHT),
        egui::Sense::click(),
    );
    let (palette, focus) = (Palette::of(ui), &structure.focus);
    let is_shown = state
        .navigation
        .focus()
        .is_some_and(|shown| shown.0 == *focus);
    let outline = if is_shown || response.hovered() || response.has_focus() {
        palette.accent
    } else {
        palette.border
    };
    let stroke = (if is_shown { 2.0 } else { 1.0 }, outline);
    ui.painter()
        .rect(place, 6.0, palette.paper, stroke, egui::StrokeKind::Inside);
    let (picture, rest) = place
        .shrink(4.0)
        .split_left_right_at_x(place.left() + 200.0);
    paint_fitted(ui, picture, &structure.diagram, &Plain);
    let words = rest.shrink2(egui::vec2(10.0, 4.0));
    let inner = &mut ui.new_child(egui::UiBuilder::new().max_rect(words));
    inner.shrink_clip_rect(words);
    inner.style_mut().interaction.selectable_labels = false;
    inner.label(RichText::new(&structure.title).size(text_size::LARGE));
    inner.add(egui::Label::new(&structure.text).truncate());
    section(
        inner,
        &format!(
            "In {}",
            counted(focus.holders.len(), Model::noun(focus.input.models()))
        ),
    );
    if named(
        response,
        egui::WidgetType::Button,
        &format!("Show {}", structure.title),
    )
    .clicked()
    {
        state.emit(Change::Select(None));
        state.emit(Change::Study(focus.clone(), None));
    }
}
