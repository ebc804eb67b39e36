//! Cards for what is no list of the search: the known patterns, and the differences between two groups.

use std::sync::Arc;

use egui::{Align, Frame, Label, Layout, Ui, UiBuilder};

use super::face::Face;
use super::gallery::Grid;
use crate::Result;
use crate::diagram::Diagram;
use crate::gui::jobs::Same;
use crate::gui::state::{Change, Focus, State};
use crate::gui::view::theme::space;
use crate::gui::view::widgets::{bold, placeholder};
use crate::rules::Rule;
use crate::wording::capitalised;

pub(super) struct Structure {
    pub title: String,
    pub sentence: String,
    pub remark: String,
    pub figures: String,
    pub diagram: Diagram,
    pub flaw: Option<Arc<Rule>>,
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
            Frame::NONE
                .inner_margin(egui::Margin {
                    bottom: 0,
                    ..egui::Margin::same(space::APART as i8)
                })
                .show(ui, |ui| ui.label(bold(summary)));
            Grid::filling(ui, rows.len(), &[]).show(
                ui,
                ("structures", summary),
                None,
                |ui, own| card(ui, state, &rows[own]),
            );
        }
    }
}

fn card(ui: &mut Ui, state: &State, own: &Structure) {
    let face = Face {
        title: own.title.clone(),
        diagram: Some(&own.diagram),
        flaw: own.flaw.as_deref(),
        sentence: own.sentence.clone(),
        remark: own.remark.clone(),
        figures: own.figures.clone(),
        share: None,
        drawn: None,
    };
    let (response, header) = face.show(ui, "Show ", false);
    ui.new_child(
        UiBuilder::new()
            .max_rect(header)
            .layout(Layout::left_to_right(Align::Center)),
    )
    .add(Label::new(bold(&own.title)).truncate());
    if response.clicked() {
        state.emit(Change::Select(None));
        state.emit(Change::Study(own.focus.clone(), None));
    }
}
