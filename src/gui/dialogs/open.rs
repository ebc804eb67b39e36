//! Getting paths from the user: by the system's dialog, by typing, or by a drop.

use std::path::PathBuf;

use egui::{Context, Id, Key, Modal, RichText, TextEdit, Ui};

use crate::gui::file_chooser::{self, Answer, Question, typed_path};
use crate::gui::jobs::{Job, finished};
use crate::gui::state::State;
use crate::gui::view::theme::Palette;
use crate::gui::view::widgets::{primary_button, right_aligned};

/// What the paths are for.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(in crate::gui) enum Intent {
    #[default]
    Open,
    OpenFolder,
    OpenWorkspace,
    Add,
    LoadTemplates,
    SaveTemplates,
    LoadHierarchy,
    LoadVocabulary,
    LoadWeights,
    SaveWorkspace,
    SaveBaseline,
}

impl Intent {
    fn title(self) -> &'static str {
        match self {
            Self::Open | Self::OpenFolder => "Open models",
            Self::OpenWorkspace => "Open a workspace",
            Self::Add => "Add models",
            Self::LoadHierarchy => "Load a label hierarchy",
            Self::LoadVocabulary => "Load a vocabulary",
            Self::LoadWeights => "Load weights",
            Self::SaveWorkspace => "Save the workspace",
            Self::SaveBaseline => "Save the baseline",
            Self::LoadTemplates => "Load templates",
            Self::SaveTemplates => "Save templates",
        }
    }

    /// The name to suggest, if a file is to be written.
    fn file_name(self) -> Option<&'static str> {
        match self {
            Self::SaveTemplates => Some("templates.txt"),
            Self::SaveWorkspace => Some("patterns.leitmotif"),
            Self::SaveBaseline => Some("baseline.json"),
            _ => None,
        }
    }
}

#[derive(Default)]
pub(in crate::gui) struct OpenDialog {
    intent: Intent,
    asking: Option<Job<Answer>>,
    /// Set while the user is asked to type.
    typed: Option<String>,
    problem: String,
    /// The existing file that the user has been warned about.
    may_replace: Option<PathBuf>,
}

/// A field for a path. True when Enter is pressed in it.
pub(in crate::gui) fn path_field(ui: &mut Ui, text: &mut String, width: f32) -> bool {
    let field = ui.add(TextEdit::singleline(text).desired_width(width));
    ui.ctx()
        .accesskit_node_builder(field.id, |node| node.set_label("Path"));
    let is_entered = field.lost_focus()
        && ui.input_mut(|input| input.consume_key(egui::Modifiers::NONE, Key::Enter));
    if ui.memory(|memory| memory.focused().is_none())
        && !egui::Popup::is_any_open(ui.ctx())
        && !ui.input(|input| input.pointer.any_down())
    {
        field.request_focus();
    }
    is_entered
}

impl OpenDialog {
    pub(in crate::gui) fn is_open(&self) -> bool {
        self.asking.is_some() || self.typed.is_some()
    }

    pub(in crate::gui) fn ask(&mut self, state: &State, intent: Intent) {
        let question = match intent.file_name() {
            Some(name) => Question::SaveAs {
                suggestion: state.preferences.folder_for_saving().join(name),
            },
            None if intent == Intent::OpenFolder => Question::Folder,
            None => Question::Files {
                title: intent.title(),
            },
        };
        if self.asking.is_none() {
            (self.intent, self.asking) = (
                intent,
                Some(file_chooser::ask(
                    &state.jobs.workers,
                    &state.jobs.file_chooser,
                    question,
                )),
            );
        }
    }

    pub(in crate::gui) fn type_path(&mut self, state: &State, intent: Intent) {
        let suggestion = intent.file_name().map(|name| {
            state
                .preferences
                .folder_for_saving()
                .join(name)
                .display()
                .to_string()
        });
        *self = Self {
            intent,
            typed: Some(suggestion.unwrap_or_default()),
            ..Self::default()
        };
    }

    /// Returns the paths once the user has given them.
    pub(in crate::gui) fn show(
        &mut self,
        context: &Context,
        state: &State,
    ) -> Option<(Intent, Vec<PathBuf>)> {
        match finished(&mut self.asking) {
            Some(Answer::Chosen(paths)) => return Some((self.intent, paths)),
            Some(Answer::Unavailable) => {
                self.type_path(state, self.intent);
                self.problem = file_chooser::UNAVAILABLE.to_owned();
            }
            Some(Answer::Cancelled) | None => {}
        }
        let (dropped, adds) = context.input(|input| {
            (
                input
                    .raw
                    .dropped_files
                    .iter()
                    .map(|file| file.path().to_owned())
                    .collect::<Vec<_>>(),
                input.modifiers.shift,
            )
        });
        if !dropped.is_empty() {
            return Some((if adds { Intent::Add } else { Intent::Open }, dropped));
        }
        if context.input(|input| !input.raw.hovered_files.is_empty()) {
            Modal::new(Id::new("drop")).show(context, |ui| {
                ui.heading("Drop to open. Hold Shift to add to the open models.")
            });
        }
        self.typed.as_ref()?;
        let modal = Modal::new(Id::new("open")).show(context, |ui| self.form(ui));
        if modal.should_close() || modal.inner.is_some() {
            self.typed = None;
        }
        modal.inner.map(|path| (self.intent, vec![path]))
    }

    fn form(&mut self, ui: &mut Ui) -> Option<PathBuf> {
        let (text, is_saving) = (self.typed.as_mut()?, self.intent.file_name().is_some());
        ui.set_width(480.0);
        ui.heading(self.intent.title());
        ui.weak(if is_saving {
            "The path of the file to write:"
        } else {
            "The path of a file or folder:"
        });
        let (mut accepted, path) = (path_field(ui, text, f32::INFINITY), typed_path(text));
        if !self.problem.is_empty() {
            ui.label(RichText::new(&self.problem).color(Palette::of(ui).warning));
        }
        ui.horizontal(|ui| {
            right_aligned(ui, |ui| {
                accepted |= ui
                    .add(primary_button(
                        ui,
                        if self.may_replace.as_ref() == Some(&path) {
                            "Replace"
                        } else {
                            "OK"
                        },
                    ))
                    .clicked();
                if ui.button("Cancel").clicked() {
                    ui.close();
                }
            });
        });
        self.problem = match (accepted, is_saving, path.exists()) {
            (false, ..) => return None,
            (_, false, false) => "There is no such file or folder. Check the spelling.",
            (_, true, true) if self.may_replace.replace(path.clone()).as_ref() != Some(&path) => {
                "A file of this name is there already."
            }
            _ => return Some(path),
        }
        .to_owned();
        None
    }
}
