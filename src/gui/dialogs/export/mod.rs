//! Saving what is on the screen to a file: patterns, or the matches of a template.

mod contents;
mod scope;

use crate::gui::panels::answer::Shown;
use crate::gui::view::controls::tick_box;
use std::path::{Path, PathBuf};

use clap::ValueEnum;
use egui::{ComboBox, Context, Grid, Id, Modal, RichText, Ui, WidgetType};

use self::contents::{Export, Subject};
use self::scope::Scope;
use super::open::path_field;
use crate::error::{Error, Result};
use crate::export::{Format, Places};
use crate::gui::file_chooser::{self, Answer, Question, typed_path};
use crate::gui::jobs::{Job, Same, finished};
use crate::gui::panels::browser::Browser;
use crate::gui::state::{Notice, PatternList, Results, SearchInput, State};
use crate::gui::tab::Tab;
use crate::gui::view::theme::Palette;
use crate::gui::view::widgets::{named, primary_button, right_aligned};
use crate::pattern::Template;
use crate::wording::{capitalised, excerpt};

const UNFINISHED: &str = "There is nothing to export until a search has ended with some patterns.";

#[derive(Default)]
pub(in crate::gui) struct ExportDialog {
    is_open: bool,
    /// Set if it is a template's matches that are exported, and no patterns.
    question: Option<(Same<SearchInput>, Template)>,
    answer: Option<Same<Shown>>,
    scope: Scope,
    format: Format,
    lists_occurrences: bool,
    path: String,
    /// The existing file that the user has been warned about, or chose in the system's dialog.
    may_replace: Option<PathBuf>,
    problem: String,
    browsing: Option<Job<Answer>>,
    writing: Option<Job<Result<String>>>,
}

impl ExportDialog {
    pub(in crate::gui) fn open(&mut self, state: &State, answer: Option<&Same<Shown>>) {
        let had_answer = self.answer.is_some();
        self.answer = answer
            .filter(|_| state.navigation.tab == Tab::Template)
            .cloned();
        self.question = match question(state) {
            Ok(question) => question,
            Err(error) => return state.notify(Notice::Failed(capitalised(&error.to_string()))),
        };
        if self.question.is_none() {
            state.show_tab(Tab::Patterns);
            let is_unsettled =
                state.navigation.list != PatternList::All && !state.is_shortlist_final();
            let is_empty =
                |results: &Results| results.patterns.is_empty() && state.document.ticked.is_empty();
            if is_unsettled
                || state
                    .listed()
                    .is_none_or(|results| is_empty(results) || results.summary.is_none())
            {
                state.notify(Notice::Failed(UNFINISHED.to_owned()));
                return;
            }
        }
        (self.is_open, self.may_replace) = (true, None);
        self.scope = if state.document.ticked.is_empty() {
            Scope::Listed
        } else {
            Scope::Ticked
        };
        self.problem.clear();
        if self.path.is_empty() {
            self.format = Format::Html;
            let folder = state.preferences.folder_for_saving();
            self.path = folder
                .join("patterns")
                .with_extension(self.format.extension())
                .display()
                .to_string();
        }
        if let Some((_, template)) = self.question.as_ref().filter(|_| self.answer.is_some()) {
            let name = String::from_iter(
                template
                    .name()
                    .chars()
                    .filter(|own| own.is_alphanumeric() || " -_".contains(*own))
                    .take(80),
            );
            self.path = typed_path(&self.path)
                .with_file_name(
                    Some(name.trim())
                        .filter(|own| !own.is_empty())
                        .unwrap_or("matches"),
                )
                .display()
                .to_string();
            self.choose(if had_answer {
                self.format
            } else {
                Format::Xlsx
            });
        }
        if !self.offers(self.format) {
            self.choose(Format::Text);
        }
        self.lists_occurrences |= self.question.is_some();
    }

    fn choose(&mut self, format: Format) {
        self.path = typed_path(&self.path)
            .with_extension(format.extension())
            .display()
            .to_string();
        self.format = format;
        self.problem.clear();
    }

    pub(in crate::gui) fn show(&mut self, context: &Context, state: &State, browser: &Browser) {
        match finished(&mut self.browsing) {
            Some(Answer::Chosen(paths)) => {
                self.may_replace = paths.into_iter().next();
                self.path = self
                    .may_replace
                    .as_deref()
                    .unwrap_or(Path::new(""))
                    .display()
                    .to_string();
                self.follow_extension();
            }
            Some(Answer::Unavailable) => self.problem = file_chooser::UNAVAILABLE.to_owned(),
            Some(Answer::Cancelled) | None => {}
        }
        match finished(&mut self.writing) {
            Some(Ok(done)) => {
                self.is_open = false;
                state.notify(Notice::Done(done));
            }
            Some(Err(error)) => self.problem = capitalised(&error.message()),
            None => {}
        }
        if self.is_open
            && Modal::new(Id::new("export"))
                .show(context, |ui| self.form(ui, state, browser))
                .should_close()
        {
            (self.is_open, self.writing) = (false, None);
        }
    }

    fn follow_extension(&mut self) {
        let path = typed_path(&self.path);
        let extension = path.extension().unwrap_or_default().to_string_lossy();
        let mut formats = [self.format]
            .into_iter()
            .chain(Format::value_variants().iter().copied());
        self.format = formats
            .find(|&own| self.offers(own) && own.has_extension(&extension))
            .unwrap_or(self.format);
    }

    fn form(&mut self, ui: &mut Ui, state: &State, browser: &Browser) {
        ui.set_width(540.0);
        ui.heading(if self.question.is_some() {
            "Export matches"
        } else {
            "Export patterns"
        });
        ui.add_space(4.0);
        let mut accepted = false;
        Grid::new("export")
            .num_columns(2)
            .spacing([12.0, 8.0])
            .show(ui, |ui| {
                if let Some((_, template)) = &self.question {
                    ui.label("Template");
                    ui.label(excerpt(template.name()));
                } else {
                    ui.label("Patterns");
                    ui.horizontal(|ui| self.scope_switch(ui, state, browser));
                }
                ui.end_row();
                ui.label("Format");
                ui.horizontal(|ui| self.format_menu(ui));
                ui.end_row();
                ui.label("File");
                ui.horizontal(|ui| accepted = self.file_row(ui, state));
                ui.end_row();
            });
        if !self.problem.is_empty() {
            ui.label(RichText::new(&self.problem).color(Palette::of(ui).error));
        }
        ui.add_space(4.0);
        ui.horizontal(|ui| {
            right_aligned(ui, |ui| {
                let verb = if self.may_replace == Some(typed_path(&self.path))
                    && typed_path(&self.path).is_file()
                {
                    "Replace"
                } else {
                    "Export"
                };
                accepted |= ui
                    .add_enabled(self.writing.is_none(), primary_button(ui, verb))
                    .clicked();
                if ui.button("Cancel").clicked() {
                    ui.close();
                }
                if self.writing.is_some() {
                    ui.spinner();
                }
            });
        });
        if accepted && self.writing.is_none() {
            self.write(state, browser);
        }
    }

    /// True when Enter is pressed in the field.
    fn file_row(&mut self, ui: &mut Ui, state: &State) -> bool {
        let before = self.path.clone();
        let accepted = path_field(ui, &mut self.path, 370.0);
        if self.path != before {
            self.follow_extension();
            self.problem.clear();
        }
        if ui.button("Browse…").clicked() && self.browsing.is_none() {
            self.browsing = Some(file_chooser::ask(
                &state.jobs.workers,
                &state.jobs.file_chooser,
                Question::SaveAs {
                    suggestion: typed_path(&self.path),
                },
            ));
        }
        accepted
    }

    fn scope_switch(&mut self, ui: &mut Ui, state: &State, browser: &Browser) {
        for (scope, name) in [
            (Scope::Ticked, "Ticked"),
            (Scope::Starred, "Starred"),
            (Scope::Selected, "Selected"),
            (Scope::Listed, "All listed"),
        ] {
            let count = scope.count(state, browser);
            ui.add_enabled_ui(count > 0, |ui| {
                ui.radio_value(&mut self.scope, scope, format!("{name} ({count})"))
            });
        }
    }

    fn format_menu(&mut self, ui: &mut Ui) {
        let menu = ComboBox::from_id_salt("format")
            .width(250.0)
            .height(520.0)
            .selected_text(self.format.title())
            .show_ui(ui, |ui| {
                for &format in Format::value_variants().iter() {
                    if self.offers(format)
                        && ui
                            .selectable_label(self.format == format, format.title())
                            .clicked()
                    {
                        self.choose(format);
                    }
                }
            });
        named(menu.response, WidgetType::ComboBox, "Format of the file");
        if self.format.is_list() {
            ui.add(tick_box(&mut self.lists_occurrences, "With matches"))
                .on_hover_text(format!(
                    "Name the elements of up to {} matches in each model",
                    Places::USUAL_OCCURRENCES
                ));
        }
    }

    fn write(&mut self, state: &State, browser: &Browser) {
        let mut path = typed_path(&self.path);
        match path
            .extension()
            .map(|own| own.to_string_lossy().into_owned())
        {
            None => _ = path.set_extension(self.format.extension()),
            Some(own) if !self.format.has_extension(&own) => {
                let (title, extension) = (self.format.title(), self.format.extension());
                self.problem = format!(
                    "The name ends in .{own}, but the format is {title}. End it in .{extension}, or choose another format."
                );
                return;
            }
            Some(_) => {}
        }
        self.path = path.display().to_string();
        if path.is_file() && self.may_replace.replace(path.clone()).as_ref() != Some(&path) {
            self.problem = "A file of this name is there already.".to_owned();
            return;
        }
        let subject = match self.question.clone() {
            Some((_, template))
                if let Some(shown) = self.answer.clone().filter(|_| self.format.is_table()) =>
            {
                Subject::Answer(shown, template.name)
            }
            Some((input, template)) => {
                let counting = state.document.settings.counting(input.models().len());
                Subject::Matches(Box::new((template, input.prepared.clone(), counting)))
            }
            None => match self.scope.patterns(state, browser, self.format) {
                Some(patterns) => Subject::Patterns(Box::new(patterns)),
                None => return UNFINISHED.clone_into(&mut self.problem),
            },
        };
        let occurrences =
            (self.lists_occurrences && self.format.is_list()).then_some(Places::USUAL_OCCURRENCES);
        let export = Export {
            subject,
            loaded: state.jobs.open_models.loaded.clone(),
            format: self.format,
            places: Places {
                per_model: true,
                occurrences,
            },
        };
        state.edit_preferences(|preferences| preferences.saved_at(&path));
        self.writing = Some(
            state
                .jobs
                .workers
                .spawn(move |stop| export.write(&path, stop)),
        );
    }

    /// The window's GraphML is the one that other tools load whole.
    fn offers(&self, format: Format) -> bool {
        format != Format::Graphml
            && (self.question.is_none()
                || format.is_list()
                || (format.is_table() && self.answer.is_some()))
    }
}

/// The template whose matches are on the screen, if any is.
fn question(state: &State) -> Result<Option<(Same<SearchInput>, Template)>> {
    if state.navigation.tab == Tab::Template {
        let input = state
            .ready_search_input()
            .ok_or_else(|| Error::usage("the models are still being read"))?;
        let template = input
            .prepared
            .respelt(state.document.templates.drawing().template());
        let unfinished = |_| {
            Error::usage("the drawing is unfinished")
                .remedy("Draw it in one piece to export its matches")
        };
        return template
            .check()
            .map(|()| Some((input, template)))
            .map_err(unfinished);
    }
    let focus = state.navigation.focus().map(|focus| &focus.0);
    let focus = focus.filter(|focus| {
        state.navigation.is_studying() && focus.found.is_none() && !focus.is_place()
    });
    Ok(focus.map(|focus| (focus.input.clone(), focus.template.clone())))
}
