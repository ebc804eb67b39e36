//! The arrangement of the panels, and what each command does.

use std::path::Path;
use std::sync::Arc;

use egui::{CentralPanel, Context, Frame, Panel, Ui};

use super::autosave::Autosave;
use super::command::Command;
use super::dialogs::export::ExportDialog;
use super::dialogs::help::Help;
use super::dialogs::open::{Intent, OpenDialog};
use super::file_actions;
use super::file_chooser::FileChooser;
use super::jobs::Workers;
use super::panels::browser::Browser;
use super::panels::editor::Editor;
use super::panels::findings::Findings;
use super::panels::models::ModelsPanel;
use super::panels::overview::Overview;
use super::panels::study::Study;
use super::panels::{menu, pointers, side_bar, status_bar};
use super::preferences::Preferences;
use super::state::{Leaving, PatternList, State};
use super::tab::Tab;
use super::view::fonts::{self, Fallbacks};
use super::view::theme;
use crate::export::FindingsFormat;
use crate::import::Example;
use crate::workspace::Source;

pub(super) struct App {
    pub state: State,
    models: ModelsPanel,
    pub browser: Browser,
    editor: Editor,
    overview: Overview,
    findings: Findings,
    pub autosave: Autosave,
    pub study: Study,
    open_dialog: OpenDialog,
    export_dialog: ExportDialog,
    help: Help,
    fallbacks: Fallbacks,
    /// Fonts arrive a frame after they are set, and one of ours has no stand-in.
    has_fonts: bool,
    has_met_screen: bool,
    /// As the desktop was last told.
    pub title: String,
    /// A menu, a field or a dialog was open in the last frame, and Escape is for that.
    is_escape_taken: bool,
}

impl App {
    pub(super) fn new(
        context: &Context,
        sources: Vec<Source>,
        preferences: Preferences,
        file_chooser: Arc<dyn FileChooser>,
    ) -> Self {
        theme::install(context);
        fonts::install(context);
        let mut state = State::new(Workers::new(context), file_chooser, preferences);
        state.open(if sources.is_empty() {
            vec![Source::Example(Example::OntoUml)]
        } else {
            sources
        });
        Self {
            state,
            models: ModelsPanel::default(),
            browser: Browser::default(),
            editor: Editor::default(),
            overview: Overview::default(),
            findings: Findings::default(),
            autosave: Autosave::default(),
            study: Study::default(),
            open_dialog: OpenDialog::default(),
            export_dialog: ExportDialog::default(),
            help: Help::default(),
            fallbacks: Fallbacks::default(),
            has_fonts: false,
            has_met_screen: false,
            title: String::new(),
            is_escape_taken: false,
        }
    }

    /// Runs before each frame, and in its place while the window is hidden.
    pub(super) fn update(&mut self, context: &Context) {
        self.state.update();
        self.autosave.update(context, &mut self.state);
    }

    pub(super) fn show(&mut self, ui: &mut Ui) {
        let context = ui.ctx().clone();
        if !std::mem::replace(&mut self.has_fonts, true) {
            return context.request_repaint();
        }
        if context.memory(|memory| memory.top_modal_layer().is_none()) {
            let pressed = Command::pressed(&context);
            if !pressed.is_empty() {
                context.memory_mut(|memory| memory.move_focus(egui::FocusDirection::None));
            }
            self.state.commands.extend(pressed);
        }
        if !self.is_escape_taken && context.input(|input| input.key_pressed(egui::Key::Escape)) {
            self.state.commands.push(Command::Back);
        }
        self.has_met_screen = self.has_met_screen || fit_screen(&context).is_some();
        self.panels(ui);
        if let Some((intent, paths)) = self.open_dialog.show(&context, &self.state) {
            file_actions::carry_out(&mut self.state, intent, paths);
        }
        self.export_dialog
            .show(&context, &mut self.state, &self.browser);
        self.help.show(&context);
        if !self.open_dialog.is_open() {
            self.autosave.show(&context, &mut self.state);
        }
        keep_menus_over_dialogs(&context);
        for command in std::mem::take(&mut self.state.commands) {
            self.run(command, &context);
            context.request_repaint();
        }
        self.fallbacks
            .update(&self.state.workers, self.state.open_models.loaded.clone());
        self.is_escape_taken = context.text_edit_focused()
            || context.any_popup_open()
            || egui::Popup::is_any_open(&context)
            || self.help.is_open()
            || context.memory(|memory| memory.top_modal_layer().is_some());
        pointers::drop_followed(&mut self.state);
        self.state.end_frame();
        self.autosave.keep_up(&context, &mut self.state);
        self.keep_title(&context);
    }

    fn keep_title(&mut self, context: &Context) {
        let title = match self.state.workspace.as_deref().and_then(Path::file_stem) {
            Some(name) => format!("{} - Leitmotif", name.to_string_lossy()),
            None => "Leitmotif".to_owned(),
        };
        if title != self.title {
            context.send_viewport_cmd(egui::ViewportCommand::Title(title.clone()));
            self.title = title;
        }
    }

    fn panels(&mut self, ui: &mut Ui) {
        let (state, window) = (&mut self.state, ui.available_size());
        state.on_show.is_pointed_at = false;
        Panel::top("menu").show(ui, |ui| menu::show(ui, state));
        Panel::bottom("status").show(ui, |ui| status_bar::show(ui, state));
        if !state.is_studying_pattern() {
            side_bar::show(ui, state, &mut self.models);
        }
        self.browser.refresh(state);
        let (tab, is_studying) = (state.tab, state.is_studying());
        let plain = Frame::NONE.fill(ui.visuals().panel_fill);
        if is_studying && tab == Tab::Patterns {
            self.browser.frame_study(ui, state);
            CentralPanel::no_frame()
                .frame(plain)
                .show(ui, |ui| self.study(ui));
            return;
        }
        if is_studying {
            Panel::bottom("occurrences")
                .frame(plain)
                .resizable(true)
                .default_size(window.y * 0.55)
                .size_range(170.0..=(window.y - 230.0).max(170.0))
                .show(ui, |ui| self.study(ui));
        }
        let state = &mut self.state;
        if tab == Tab::Patterns {
            pointers::show(ui, state);
        }
        match tab {
            Tab::Patterns => CentralPanel::no_frame().show(ui, |ui| self.browser.show(ui, state)),
            Tab::Template => CentralPanel::no_frame().show(ui, |ui| self.editor.show(ui, state)),
            Tab::Findings => CentralPanel::no_frame().show(ui, |ui| self.findings.show(ui, state)),
            Tab::Overview => {
                CentralPanel::default_margins().show(ui, |ui| self.overview.show(ui, state))
            }
        };
    }

    fn study(&mut self, ui: &mut Ui) {
        ui.set_min_size(ui.available_size());
        self.study.show(ui, &mut self.state);
    }

    fn run(&mut self, command: Command, context: &Context) {
        let state = &mut self.state;

        match command {
            Command::OpenFolder => self.open_dialog.ask(state, Intent::OpenFolder),
            Command::OpenFiles => self.open_dialog.ask(state, Intent::Open),
            Command::AddFiles => self.open_dialog.ask(state, Intent::Add),
            Command::LoadTemplates => self.open_dialog.ask(state, Intent::LoadTemplates),
            Command::SaveTemplates => self.open_dialog.ask(state, Intent::SaveTemplates),
            Command::LoadHierarchy => self.open_dialog.ask(state, Intent::LoadHierarchy),
            Command::LoadWeights => self.open_dialog.ask(state, Intent::LoadWeights),
            Command::LoadVocabulary => self.open_dialog.ask(state, Intent::LoadVocabulary),
            Command::OpenPath => self.open_dialog.type_path(state, Intent::Open),
            Command::OpenExample(example) => state.open(vec![Source::Example(example)]),
            Command::Reload => state.open_models.reload(&state.workers),
            Command::Export if state.tab == Tab::Findings => self
                .open_dialog
                .ask(state, Intent::SaveFindings(FindingsFormat::Csv)),
            Command::ExportFindings(format) => {
                self.open_dialog.ask(state, Intent::SaveFindings(format))
            }
            Command::SaveBaseline => self.open_dialog.ask(state, Intent::SaveBaseline),
            Command::Export => self.export_dialog.open(state),
            Command::Quit => state.leaving = Some(Leaving::Quit),
            Command::SaveWorkspace | Command::SaveWorkspaceAs => match state.workspace.clone() {
                Some(path) if command == Command::SaveWorkspace => state.save_workspace(path),
                _ => self.open_dialog.ask(state, Intent::SaveWorkspace),
            },
            Command::SavePicture => self.open_dialog.ask(state, Intent::SavePicture),
            Command::Show(tab) => state.tab = tab,
            Command::Mine => {
                state.highlighter.retry_if_incomplete();
                state.mine();
            }
            Command::Stop => {
                state.highlighter.stop();
                state.miner.stop();
            }
            Command::Back => go_back(state),
            Command::SideBar => toggle_side_bar(state),
            Command::ZoomIn => egui::gui_zoom::zoom_in(context),
            Command::ZoomOut => egui::gui_zoom::zoom_out(context),
            Command::ZoomReset => context.set_zoom_factor(1.0),
            Command::Manual => self.help.open_manual(),
            Command::Shortcuts => self.help.shows_shortcuts ^= true,
            Command::About => self.help.shows_about ^= true,
            // The rest belongs to whichever panels are on show.
            _ => self.pass_on(command),
        }
    }

    fn pass_on(&mut self, command: Command) {
        let state = &mut self.state;
        match state.tab {
            Tab::Patterns => self.browser.run(command, state),
            Tab::Template => self.editor.run(command, state),
            Tab::Findings => self.findings.run(command, state),
            Tab::Overview => {}
        }
        if state.is_studying() {
            self.study.run(command, state);
        }
    }
}

/// A tap that opens a menu raises its dialog in the same frame, and egui then keeps whatever order the two had before,
/// even across restarts.
fn keep_menus_over_dialogs(context: &Context) {
    let (dialog, layers) =
        context.memory(|memory| (memory.top_modal_layer(), memory.areas().visible_layer_ids()));
    let Some(dialog) = dialog else { return };
    for layer in layers {
        if layer.order == dialog.order && egui::Popup::is_id_open(context, layer.id) {
            context.set_sublayer(dialog, layer);
        }
    }
}

fn go_back(state: &mut State) {
    if state.is_studying() {
        state.focus = None;
    } else if state.tab == Tab::Patterns && matches!(state.list, PatternList::Variants(_)) {
        state.show_list(PatternList::Highlights);
    } else if state.tab == Tab::Patterns {
        state.filter.family = None;
    }
}

fn toggle_side_bar(state: &mut State) {
    let is_hidden = state.is_studying_pattern();
    state.focus.take_if(|_| is_hidden);
    let own = &mut state.preferences;
    let shows = is_hidden || !(own.shows_models || own.shows_settings);
    (own.shows_models, own.shows_settings) = (shows, shows);
}

/// Maximises a window that would not fit, since only the desktop knows what room its bars leave.
/// Returns nothing until the sizes are known.
fn fit_screen(context: &Context) -> Option<()> {
    /// For a title bar and a task bar.
    const BARS: f32 = 80.0;
    let screen = context.input(|input| input.viewport().monitor_size)?;
    let window = context.content_rect().size();
    if window.x > screen.x || window.y + BARS > screen.y {
        context.send_viewport_cmd(egui::ViewportCommand::Maximized(true));
    }
    Some(())
}

impl eframe::App for App {
    fn logic(&mut self, context: &Context, _: &mut eframe::Frame) {
        self.update(context);
    }

    fn ui(&mut self, ui: &mut Ui, _: &mut eframe::Frame) {
        self.show(ui);
    }

    fn save(&mut self, storage: &mut dyn eframe::Storage) {
        self.state.preferences.save(storage);
    }
}
