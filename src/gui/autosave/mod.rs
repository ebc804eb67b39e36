//! Keeping unsaved work from being lost: autosave, recovery, and asking before it is dropped.

mod file;
mod recovery;
mod writer;

use crate::gui::command::FileCommand;
use std::path::Path;

use egui::{Context, Id, Modal, ViewportCommand};

use super::command::Command;
use super::state::{Leaving, OpenedAs, State};
use super::view::widgets::{primary_button, right_aligned};
use file::AutosaveFile;
use recovery::Recovery;
use writer::Writer;

#[derive(Default)]
pub(super) struct Autosave {
    pub writer: Writer,
    recovery: Recovery,
    may_close: bool,
}

impl Autosave {
    pub(super) fn in_folder(folder: &Path) -> Self {
        Self {
            recovery: Recovery::in_folder(folder),
            writer: Writer::new(AutosaveFile::vacant(folder)),
            may_close: false,
        }
    }

    /// All that needs no drawing, since a minimised window is not drawn.
    pub(super) fn update(&mut self, context: &Context, state: &mut State) {
        if self.may_close {
            return;
        }
        if context.input(|input| input.viewport().close_requested()) {
            context.send_viewport_cmd(ViewportCommand::CancelClose);
            state.navigation.leaving = Some(Leaving::Quit);
            if state.has_unsaved_work() {
                context.send_viewport_cmd(ViewportCommand::Minimized(false));
                context.send_viewport_cmd(ViewportCommand::Focus);
            }
        }
        if let Some(file) = self.recovery.take_recovered(state) {
            self.writer.move_to(file);
        }
        if state.navigation.leaving.is_some() && !state.is_saving() && !state.has_unsaved_work() {
            self.leave(context, state);
        }
        self.keep_up(context, state);
    }

    pub(super) fn keep_up(&mut self, context: &Context, state: &mut State) {
        if !self.may_close {
            self.writer.keep_up(context, state);
        }
    }

    pub(super) fn show(&mut self, context: &Context, state: &mut State) {
        if state.navigation.leaving.is_none() {
            return self.recovery.offer(context, state);
        }
        if state.is_saving() || !state.has_unsaved_work() {
            return context.request_repaint_after_secs(0.1);
        }
        let choices = ["Save", "Don't save", "Cancel"];
        match ask(
            context,
            "Save your work?",
            "Your templates, stars, notes, dismissed findings or settings have changed.",
            &choices,
        ) {
            Some(0) => state.emit(Command::File(FileCommand::SaveWorkspace)),
            Some(1) => self.leave(context, state),
            Some(_) => state.navigation.leaving = None,
            None => {}
        }
    }

    fn leave(&mut self, context: &Context, state: &mut State) {
        match state.navigation.leaving.take() {
            Some(Leaving::Open(path)) => state.open_workspace(path, OpenedAs::Workspace),
            Some(Leaving::Quit) => {
                self.may_close = true;
                self.writer.discard();
                context.send_viewport_cmd(ViewportCommand::Close);
            }
            None => {}
        }
    }
}

/// The position of the choice, once one is made.
fn ask(context: &Context, title: &str, text: &str, choices: &[&str]) -> Option<usize> {
    let content = |ui: &mut egui::Ui| {
        ui.set_width(380.0);
        ui.heading(title);
        ui.label(text);
        ui.add_space(6.0);
        let buttons = |ui: &mut egui::Ui| {
            let mut chosen = None;
            for (position, &choice) in choices.iter().enumerate() {
                let button = if position == 0 {
                    primary_button(ui, choice)
                } else {
                    egui::Button::new(choice)
                };
                chosen = chosen.or(ui.add(button).clicked().then_some(position));
            }
            chosen
        };
        ui.horizontal(|ui| right_aligned(ui, buttons)).inner
    };
    Modal::new(Id::new(title)).show(context, content).inner
}
