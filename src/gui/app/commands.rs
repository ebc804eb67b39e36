//! What each command does. No `match` here has a catch-all, so a command without a handler does not compile.

use crate::gui::panels::frame::SEARCH_HINT;
use crate::gui::view::widgets::focus_search_field;
use egui::Context;

use super::App;
use crate::gui::command::{Command, FileCommand, SharedCommand, WindowCommand};
use crate::gui::dialogs::open::Intent;
use crate::gui::state::{Change, Leaving, PatternList, Request, State};
use crate::gui::tab::Tab;
use crate::workspace::Source;

impl App {
    /// Does what was asked for while the frame was drawn, and starts the work that follows from it.
    pub(super) fn carry_out_frame(&mut self, context: &Context) {
        let hovered = self.state.navigation.hovered.clone();
        self.state.forget_pointer();
        let (before, moves_in_history) =
            (self.state.place(), self.state.is_asked_to_move_in_history());
        let has_changed = self.carry_out_requests(context);
        if has_changed && !moves_in_history {
            self.state.note_leaving(before);
        }
        if has_changed || hovered != self.state.navigation.hovered {
            context.request_repaint();
        }
        self.state.derive();
        self.state.make_cards();
    }

    /// True if anything has changed but what the pointer is on.
    fn carry_out_requests(&mut self, context: &Context) -> bool {
        let requests = self.state.take_requests();
        let has_changed = !requests.iter().all(Request::is_about_pointer);
        for request in requests {
            match request {
                Request::Change(change) => self.state.apply(change),
                Request::Command(command) => {
                    self.run(command, context);
                    // The next command must see what this one has asked for.
                    self.carry_out_requests(context);
                }
            }
        }
        has_changed
    }

    fn run(&mut self, command: Command, context: &Context) {
        let (state, tab) = (&self.state, self.state.navigation.tab);
        match command {
            Command::File(command) => self.run_on_files(command),
            Command::Window(command) => self.run_on_window(command, context),
            Command::Shared(command) => self.run_on_tab(command),
            Command::Pattern(command) if tab == Tab::Patterns => self.browser.run(command, state),
            Command::Study(command) if state.navigation.is_studying() => {
                self.study.run(command, state)
            }
            Command::Drawing(command) if tab == Tab::Template => self.editor.run(command, state),
            // Their panels are not on the screen.
            Command::Pattern(_) | Command::Study(_) | Command::Drawing(_) => {}
        }
    }

    fn run_on_files(&mut self, command: FileCommand) {
        let state = &mut self.state;
        let intent = match command {
            FileCommand::OpenFolder => Intent::OpenFolder,
            FileCommand::OpenFiles => Intent::Open,
            FileCommand::OpenWorkspace => Intent::OpenWorkspace,
            FileCommand::AddFiles => Intent::Add,
            FileCommand::LoadTemplates => Intent::LoadTemplates,
            FileCommand::SaveTemplates => Intent::SaveTemplates,
            FileCommand::LoadHierarchy => Intent::LoadHierarchy,
            FileCommand::LoadWeights => Intent::LoadWeights,
            FileCommand::LoadVocabulary => Intent::LoadVocabulary,
            FileCommand::SavePicture => {
                return state
                    .navigation
                    .picture
                    .take()
                    .into_iter()
                    .for_each(|own| self.export_dialog.open_on(state, own));
            }
            FileCommand::SaveBaseline => Intent::SaveBaseline,

            FileCommand::Export => {
                state.apply(Change::ReleasePage);
                return self
                    .export_dialog
                    .open(state, &self.browser, self.editor.answer.current());
            }
            FileCommand::SaveWorkspaceAs => Intent::SaveWorkspace,
            FileCommand::SaveWorkspace => match state.file.path.clone() {
                Some(path) => return state.save_workspace(path),
                None => Intent::SaveWorkspace,
            },
            FileCommand::OpenPath => return self.open_dialog.type_path(state, Intent::Open),
            FileCommand::OpenExample(example) => return state.open(vec![Source::Example(example)]),
            FileCommand::Reload => {
                return state
                    .jobs
                    .open_models
                    .reload(&state.jobs.workers, &state.document.models);
            }
            FileCommand::Quit => return state.navigation.leaving = Some(Leaving::Quit),
        };
        self.open_dialog.ask(state, intent);
    }

    fn run_on_window(&mut self, command: WindowCommand, context: &Context) {
        let state = &mut self.state;
        match command {
            WindowCommand::Show(tab) => state.navigation.tab = tab,
            WindowCommand::Mine => {
                state.jobs.highlighter.retry_if_incomplete();
                state.mine();
            }
            WindowCommand::Stop => {
                state.jobs.highlighter.stop();
                state.jobs.miner.stop();
            }
            WindowCommand::Back => state.go_back(),
            WindowCommand::Forward => state.go_forward(),
            WindowCommand::Close => close(state),
            WindowCommand::Search => focus_search_field(context, SEARCH_HINT),
            WindowCommand::Settings => toggle_settings(state),
            WindowCommand::ZoomIn => egui::gui_zoom::zoom_in(context),
            WindowCommand::ZoomOut => egui::gui_zoom::zoom_out(context),
            WindowCommand::ZoomReset => context.set_zoom_factor(1.0),
            WindowCommand::Manual => self.help.open_manual(),
            WindowCommand::Shortcuts => self.help.shows_shortcuts ^= true,
            WindowCommand::About => self.help.shows_about ^= true,
        }
    }

    fn run_on_tab(&mut self, command: SharedCommand) {
        let state = &self.state;
        match state.navigation.tab {
            Tab::Patterns => self.browser.run_shared(command, state),
            Tab::Template => self.editor.run_shared(command, state),
            Tab::Findings => self.findings.run_shared(command, state),
            Tab::Models => self.models.run_shared(command, state),
        }
        if state.navigation.is_studying() {
            self.study.run_shared(command, state);
        }
    }
}

fn close(state: &State) {
    let navigation = &state.navigation;
    if navigation.inspected().is_some() {
        state.emit(Change::Inspect(None));
    } else if navigation.is_studying() && navigation.tab != Tab::Findings {
        state.emit(Change::CloseStudy);
    } else if navigation.tab == Tab::Patterns && matches!(navigation.list, PatternList::Variants(_))
    {
        state.emit(Change::ShowList(PatternList::Highlights));
    } else if navigation.tab == Tab::Patterns {
        state.edit_filter(|filter| filter.family = None);
    }
}

fn toggle_settings(state: &State) {
    let navigation = &state.navigation;
    let is_hidden = navigation.tab != Tab::Patterns
        || navigation.is_studying()
        || !navigation.list.has_settings()
        || (navigation.list != PatternList::All && !state.preferences.shows_settings);
    state.edit_preferences(|own| own.shows_settings = is_hidden || !own.shows_settings);
    if is_hidden {
        state.emit(Change::ShowList(PatternList::All));
        state.show_tab(Tab::Patterns);
    }
}
