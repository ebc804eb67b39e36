//! Keeping unsaved work from being lost: autosave, recovery, and asking before it is dropped.

mod file;
mod last_work;
mod recovery;
mod writer;

pub(super) use last_work::source_names;

use crate::gui::bookmark::Bookmark;
use crate::gui::bookmark::LastWork;
use crate::gui::command::FileCommand;
use crate::gui::view::widgets::ask;
use crate::import::Example;
use crate::workspace::Source;
use std::path::Path;
use std::path::PathBuf;

use egui::{Context, ViewportCommand};

use super::command::Command;
use super::state::{Leaving, OpenedAs, State};
use file::AutosaveFile;
use recovery::Recovery;
use writer::Writer;

#[derive(Default)]
pub(super) struct Autosave {
    pub writer: Writer,
    recovery: Recovery,
    may_close: bool,
    /// Set once the question has come up whether to save, until that is answered.
    is_asking: bool,
    /// For the models and settings of a window that has nothing else to keep.
    setup_file: Option<PathBuf>,
    /// Until the user has answered.
    last_work: Option<LastWork>,
}

impl Autosave {
    /// `last_work` is offered before all else.
    pub(super) fn in_folder(folder: &Path, last_work: Option<LastWork>) -> Self {
        let recovery = Recovery::in_folder(folder);
        // Another window may have gone on with it already.
        let is_free = |own: &LastWork| {
            own.workspace.exists()
                && (recovery.has(&own.workspace) || !AutosaveFile::is_one(&own.workspace))
        };
        Self {
            last_work: last_work.filter(is_free),
            recovery,
            writer: Writer::new(AutosaveFile::vacant(folder)),
            may_close: false,
            is_asking: false,
            setup_file: Some(folder.join("last.leitmotif")),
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
        }
        if let Some(file) = self.recovery.take_recovered(state) {
            self.writer.move_to(file);
        }
        self.is_asking &= state.navigation.leaving.is_some();
        if state.navigation.leaving.is_some() && !state.is_saving() {
            self.try_to_leave(context, state);
        }
        self.keep_up(context, state);
    }

    /// Work that has no file of the user's is kept for the next start, so that quitting need not ask.
    fn try_to_leave(&mut self, context: &Context, state: &mut State) {
        if !state.has_unsaved_work() {
            return self.leave(context, state);
        }
        if std::mem::replace(&mut self.is_asking, true) {
            return;
        }
        let may_keep =
            matches!(state.navigation.leaving, Some(Leaving::Quit)) && state.file.path.is_none();
        if let Some(path) = may_keep.then(|| self.writer.finish(state)).flatten() {
            state.preferences.last_work = last_work::of(state, path);
            self.may_close = true;
            return context.send_viewport_cmd(ViewportCommand::Close);
        }
        context.send_viewport_cmd(ViewportCommand::Minimized(false));
        context.send_viewport_cmd(ViewportCommand::Focus);
    }

    fn offer_last_work(&mut self, context: &Context, state: &mut State) {
        let Some(goes_on) = self
            .last_work
            .as_ref()
            .and_then(|own| last_work::offer(context, own))
        else {
            return;
        };
        let Some(LastWork {
            workspace,
            bookmark,
            ..
        }) = self.last_work.take()
        else {
            return;
        };
        let is_setup = Some(&workspace) == self.setup_file.as_ref();
        if !goes_on {
            self.recovery.leave_for_later(&workspace);
        } else if AutosaveFile::is_one(&workspace) {
            self.recovery.recover(state, &workspace, Some(bookmark));
        } else {
            state.open_workspace(
                workspace,
                if is_setup {
                    OpenedAs::Setup
                } else {
                    OpenedAs::Workspace
                },
                Some(bookmark),
            );
        }
    }

    /// For a window without unsaved work, or whose user has let that go.
    fn note_last_work(&self, state: &mut State) {
        let write_setup = || {
            let path = self
                .setup_file
                .clone()
                .filter(|_| !state.has_unsaved_work())?;
            state.writer(path.clone(), false)().ok().map(|()| path)
        };
        // A window that was only opened and closed leaves the offer as it was.
        let is_untouched = state.file.path.is_none()
            && state.bookmark() == Bookmark::default()
            && state.document.models.sources == [Source::Example(Example::OntoUml)];
        if !is_untouched && let Some(path) = state.file.path.clone().or_else(write_setup) {
            state.preferences.last_work = last_work::of(state, path);
        }
    }

    pub(super) fn keep_up(&mut self, context: &Context, state: &mut State) {
        if !self.may_close {
            self.writer.keep_up(context, state);
        }
    }

    pub(super) fn show(&mut self, context: &Context, state: &mut State) {
        if state.navigation.leaving.is_none() {
            return match self.last_work {
                Some(_) => self.offer_last_work(context, state),
                None => self.recovery.offer(context, state),
            };
        }
        if state.is_saving() || !state.has_unsaved_work() || !self.is_asking || self.may_close {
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
            Some(Leaving::Open(path)) => state.open_workspace(path, OpenedAs::Workspace, None),
            Some(Leaving::Quit) => {
                self.note_last_work(state);
                self.may_close = true;
                self.writer.discard();
                context.send_viewport_cmd(ViewportCommand::Close);
            }
            None => {}
        }
    }
}
