//! The arrangement of the panels, and the course of a frame.

mod commands;

use crate::gui::command::WindowCommand;
use crate::gui::panels::frame::reserve_top_bar;
use crate::gui::view::KeyboardFocus;
use std::path::Path;
use std::sync::Arc;

use egui::{CentralPanel, Context, Frame, Ui};

use super::autosave::Autosave;
use super::command::Command;
use super::dialogs::export::ExportDialog;
use super::dialogs::help::Help;
use super::dialogs::open::OpenDialog;
use super::file_actions;
use super::file_chooser::FileChooser;
use super::jobs::Workers;
use super::panels::browser::Browser;
use super::panels::editor::Editor;
use super::panels::findings::Findings;
use super::panels::frame::{SearchBox, Toast, top_bar};
use super::panels::inspector::Inspector;
use super::panels::models::Models;
use super::panels::study::Study;
use super::preferences::Preferences;
use super::state::State;
use super::tab::Tab;
use super::view::fonts::{self, Fallbacks};
use super::view::theme;
use crate::import::Example;
use crate::workspace::Source;

pub(super) struct App {
    pub state: State,
    models: Models,
    inspector: Inspector,
    search: SearchBox,
    toast: Toast,
    focus: KeyboardFocus,
    /// What the window was started on, as the last work names its own.
    first_sources: Vec<String>,
    pub browser: Browser,
    pub editor: Editor,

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
        let first_sources = super::autosave::source_names(&sources);
        state.open(if sources.is_empty() {
            vec![Source::Example(Example::OntoUml)]
        } else {
            sources
        });
        Self {
            state,
            models: Models::default(),
            inspector: Inspector::default(),
            search: SearchBox::default(),
            toast: Toast::default(),
            focus: KeyboardFocus::default(),
            first_sources,
            browser: Browser::default(),
            editor: Editor::default(),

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

    /// Also offers the last work, unless the window was started on other files.
    pub(super) fn keep_work_in(&mut self, folder: &Path) {
        let last_work = self.state.preferences.last_work.clone();
        self.autosave = Autosave::in_folder(
            folder,
            last_work
                .filter(|own| self.first_sources.is_empty() || own.sources == self.first_sources),
        );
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
        let pressed = self.keys_pressed(&context);
        self.has_met_screen = self.has_met_screen || fit_screen(&context).is_some();
        self.focus.resume(&context);
        let bar = reserve_top_bar(ui);
        self.panels(ui);
        top_bar(ui, bar, &self.state, &mut self.search);
        self.toast.show(&context, &self.state);
        if let Some((intent, paths)) = self.open_dialog.show(&context, &self.state) {
            file_actions::carry_out(&mut self.state, intent, paths);
        }
        self.export_dialog.show(&context, &self.state);
        self.help.show(&context);
        if !self.open_dialog.is_open() {
            self.autosave.show(&context, &mut self.state);
        }
        keep_menus_over_dialogs(&context);
        self.focus.mark(&context, bar);
        if pressed
            .iter()
            .any(|&own| own != Command::Window(WindowCommand::Close))
        {
            self.focus.forget();
        }
        pressed
            .into_iter()
            .for_each(|command| self.state.emit(command));

        self.carry_out_frame(&context);
        let jobs = &self.state.jobs;
        if let Some(warning) = self
            .fallbacks
            .update(&jobs.workers, jobs.open_models.loaded.clone())
        {
            self.state.notify(super::state::Notice::Failed(warning));
            context.request_repaint();
        }
        self.is_escape_taken = context.text_edit_focused()
            || context.any_popup_open()
            || egui::Popup::is_any_open(&context)
            || self.help.is_open()
            || context.memory(|memory| memory.top_modal_layer().is_some());

        self.autosave.keep_up(&context, &mut self.state);
        self.keep_title(&context);
    }

    fn keys_pressed(&self, context: &Context) -> Vec<Command> {
        let mut pressed = Vec::new();
        if context.memory(|memory| memory.top_modal_layer().is_none()) {
            pressed = Command::pressed(context);
        }
        if !pressed.is_empty() {
            context.memory_mut(|memory| memory.move_focus(egui::FocusDirection::None));
        }
        // A number field gives up its value only when it loses the focus.
        if pressed.contains(&Command::Window(WindowCommand::Mine)) {
            context.memory_mut(egui::Memory::stop_text_input);
        }
        let goes_back =
            !self.is_escape_taken && context.input(|input| input.key_pressed(egui::Key::Escape));
        pressed.extend(goes_back.then_some(Command::Window(WindowCommand::Close)));
        pressed
    }

    fn keep_title(&mut self, context: &Context) {
        let title = match self.state.jobs.open_models.loaded.models.is_empty() {
            true => "Leitmotif".to_owned(),
            false => format!("{} - Leitmotif", self.state.title()),
        };
        if title != self.title {
            context.send_viewport_cmd(egui::ViewportCommand::Title(title.clone()));
            self.title = title;
        }
    }

    fn panels(&mut self, ui: &mut Ui) {
        let state = &self.state;

        self.inspector.show(ui, state);
        self.browser.refresh(state);
        let (tab, is_studying) = (state.navigation.tab, state.navigation.is_studying());
        let plain = Frame::NONE.fill(ui.visuals().panel_fill);
        if is_studying && tab == Tab::Patterns {
            self.browser.frame_study(ui, state);
            CentralPanel::no_frame()
                .frame(plain)
                .show(ui, |ui| self.study(ui));
            return;
        }
        if tab == Tab::Findings {
            let has_picture = self.findings.show(ui, state) && is_studying;
            CentralPanel::no_frame()
                .frame(plain)
                .show(ui, |ui| has_picture.then(|| self.study(ui)));
            return;
        }
        let state = &self.state;

        match tab {
            Tab::Patterns => CentralPanel::no_frame().show(ui, |ui| self.browser.show(ui, state)),
            Tab::Template => CentralPanel::no_frame().show(ui, |ui| self.editor.show(ui, state)),
            Tab::Models | Tab::Findings => {
                CentralPanel::no_frame().show(ui, |ui| self.models.show(ui, state))
            }
        };
    }

    fn study(&mut self, ui: &mut Ui) {
        ui.set_min_size(ui.available_size());
        self.study.show(ui, &self.state);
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

    fn ui(&mut self, ui: &mut Ui, frame: &mut eframe::Frame) {
        let muted = self.state.preferences.muted_rules.len();
        self.show(ui);
        // Eframe saves only now and then, and the user was promised that a muted rule stays so.
        if let Some(storage) = frame
            .storage_mut()
            .filter(|_| muted != self.state.preferences.muted_rules.len())
        {
            self.state.preferences.save(storage);
            storage.flush();
        }
    }

    fn save(&mut self, storage: &mut dyn eframe::Storage) {
        self.state.preferences.save(storage);
    }
}
