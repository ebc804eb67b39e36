//! The Models place: a tree of all that is open, and beside it a diagram or the overview of all files.

mod header;
mod lighting;
mod neighbourhood;
mod neighbours;
mod overview;
mod stage;
mod tree;
mod tree_row;
mod whole;

use egui::{CentralPanel, Frame, Panel, Ui};

use crate::gui::command::SharedCommand;
use crate::gui::state::State;
use crate::gui::view::theme::{Palette, space};
use crate::gui::view::widgets::focus_search_field;

#[derive(Default)]
pub(in crate::gui) struct Models {
    tree: tree::Tree,
    stage: stage::Stage,
    overview: overview::Overview,
}

impl Models {
    pub(in crate::gui) fn show(&mut self, ui: &mut Ui, state: &State) {
        let (frame, widest) = (
            Frame::NONE.fill(Palette::of(ui).paper),
            (ui.ctx().content_rect().width() * 0.33).max(200.0),
        );
        let panel = Panel::left("tree").frame(frame.inner_margin(space::NEAR));
        panel
            .default_size(280.0)
            .size_range(200.0..=widest)
            .show(ui, |ui| self.tree.show(ui, state));
        CentralPanel::no_frame()
            .frame(frame)
            .show(ui, |ui| match &state.navigation.page {
                Some(page) => self.stage.show(ui, state, page),
                None => self.overview.show(ui, state),
            });
    }

    pub(in crate::gui) fn run_shared(&mut self, command: SharedCommand, state: &State) {
        match command {
            SharedCommand::NextPattern | SharedCommand::NextOccurrence => header::step(state, 1),
            SharedCommand::PreviousPattern | SharedCommand::PreviousOccurrence => {
                header::step(state, -1)
            }
            SharedCommand::Find => {
                focus_search_field(state.jobs.workers.context(), tree::FILTER_HINT)
            }
            SharedCommand::Fit => self.stage.fit(),
            SharedCommand::SelectAll | SharedCommand::Undo => {}
        }
    }
}
