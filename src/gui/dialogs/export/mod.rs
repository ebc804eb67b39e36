//! The one dialog that saves what is on the screen: patterns, an answer, findings or a diagram.

mod contents;
mod options;
mod patterns;
mod preview;
mod purpose;
mod subject;

use std::path::PathBuf;

use egui::{Align, ComboBox, Context, Frame, Id, Layout, Modal, RichText, Ui, WidgetType, vec2};

use self::contents::{Choices, Snapshot};
use self::preview::Preview;
use self::purpose::{PURPOSES, formats};
use self::subject::Subject;
use super::open::path_field;
use crate::Result;
use crate::export::{Format, Panel};
use crate::gui::command::{Command, FileCommand};
use crate::gui::file_chooser::{self, Answer, Question, typed_path};
use crate::gui::jobs::{Job, Same, finished};
use crate::gui::panels::answer::Shown;
use crate::gui::panels::browser::Browser;
use crate::gui::preferences::Purpose;
use crate::gui::state::{Notice, State};
use crate::gui::view::controls::{Segment, choose_segment, segments, tick_box};
use crate::gui::view::theme::{Palette, space};
use crate::gui::view::widgets::{named, primary_button, section};
use crate::wording::capitalised;

#[derive(Default)]
pub(in crate::gui) struct ExportDialog(Option<Form>);

struct Form {
    snapshot: Same<Snapshot>,
    purpose: Purpose,
    choices: Choices,
    preview: Preview,
    path: String,
    /// The existing file that the user has been warned about, or chose in the system's dialog.
    may_replace: Option<PathBuf>,
    problem: String,
    browsing: Option<Job<Answer>>,
    writing: Option<Job<Result<(PathBuf, String)>>>,
}

impl ExportDialog {
    pub(in crate::gui) fn open(
        &mut self,
        state: &State,
        browser: &Browser,
        answer: Option<&Same<Shown>>,
    ) {
        match Subject::on_screen(state, browser, answer) {
            Ok(subject) => self.0 = Some(Form::new(state, subject)),
            Err(error) => state.notify(Notice::Failed(capitalised(&error.to_string()))),
        }
    }

    pub(in crate::gui) fn open_on(&mut self, state: &State, picture: Panel) {
        self.0 = Some(Form::new(state, Subject::Diagram(picture)));
    }

    pub(in crate::gui) fn show(&mut self, context: &Context, state: &State) {
        let Some(form) = &mut self.0 else { return };
        let frame = Frame::popup(&context.global_style()).inner_margin(space::WIDE);
        if form.follow_jobs(state)
            || Modal::new(Id::new("export"))
                .frame(frame)
                .show(context, |ui| form.show(ui, state))
                .should_close()
        {
            self.0 = None;
        }
    }
}

/// The name under which the last purpose is remembered, and the usual one.
fn kind_of(subject: &Subject) -> (&'static str, Purpose) {
    match subject {
        Subject::Patterns(own) if own.noun == patterns::TICKED => {
            ("ticked patterns", Purpose::Figure)
        }
        Subject::Patterns(_) => ("patterns", Purpose::Report),
        Subject::Answer(_) => ("answer", Purpose::Table),
        Subject::Findings(_) => ("findings", Purpose::Report),
        Subject::Diagram(_) => ("diagram", Purpose::Figure),
        Subject::Nothing => ("nothing", Purpose::Report),
    }
}

impl Form {
    fn new(state: &State, subject: Subject) -> Self {
        let ((kind, usual), remembered) = (kind_of(&subject), &state.preferences.export);
        let purpose = remembered
            .purposes
            .get(kind)
            .copied()
            .filter(|&own| !formats(&subject, own, state.style().usual).is_empty())
            .unwrap_or(usual);
        let mut form = Self {
            snapshot: Same::new(Snapshot::new(state, subject)),
            purpose,
            choices: Choices {
                figure: remembered.figure,
                ..Choices::default()
            },
            preview: Preview::default(),
            path: String::new(),
            may_replace: None,
            problem: String::new(),
            browsing: None,
            writing: None,
        };
        form.choose_purpose(state, purpose);
        form
    }

    fn formats(&self, state: &State, purpose: Purpose) -> &'static [Format] {
        formats(&self.snapshot.subject, purpose, state.style().usual)
    }

    fn choose_purpose(&mut self, state: &State, purpose: Purpose) {
        let all = self.formats(state, purpose);
        let format = state
            .preferences
            .export
            .formats
            .get(&purpose)
            .filter(|own| all.contains(own))
            .or(all.first());
        let name = match (purpose, &self.snapshot.subject) {
            (Purpose::Report, _) => format!("Report on {}", state.title()),
            (_, Subject::Findings(_)) => format!("Findings in {}", state.title()),
            (_, Subject::Diagram(own)) if own.caption.is_empty() => {
                format!("Picture from {}", state.title())
            }
            (_, subject) => subject.names().1,
        };
        let name = String::from_iter(
            name.replace('.', "-")
                .chars()
                .filter(|own| own.is_alphanumeric() || " -_".contains(*own))
                .take(80),
        );
        let folder = typed_path(&self.path)
            .parent()
            .filter(|own| own.is_absolute())
            .map_or_else(|| state.preferences.folder_for_saving(), PathBuf::from);
        self.path = folder
            .join(
                Some(name.trim())
                    .filter(|own| !own.is_empty())
                    .unwrap_or("export"),
            )
            .display()
            .to_string();
        self.purpose = purpose;
        self.choose_format(format.copied().unwrap_or(Format::Html));
    }

    fn choose_format(&mut self, format: Format) {
        self.path = typed_path(&self.path)
            .with_extension(format.extension())
            .display()
            .to_string();
        self.choices.format = format;
        self.problem.clear();
    }

    fn follow_extension(&mut self, state: &State) {
        let extension = typed_path(&self.path)
            .extension()
            .unwrap_or_default()
            .to_string_lossy()
            .into_owned();
        let purposes = [self.purpose, Purpose::Program]
            .into_iter()
            .chain(PURPOSES.map(|own| own.0));
        let others = purposes.flat_map(|purpose| {
            self.formats(state, purpose)
                .iter()
                .map(move |&format| (purpose, format))
        });
        if let Some(own) = [(self.purpose, self.choices.format)]
            .into_iter()
            .chain(others)
            .find(|own| own.1.has_extension(&extension))
        {
            (self.purpose, self.choices.format) = own;
        }
    }

    /// True once the file is written.
    fn follow_jobs(&mut self, state: &State) -> bool {
        match finished(&mut self.browsing) {
            Some(Answer::Chosen(paths)) => {
                self.may_replace = paths.into_iter().next();
                self.path = self
                    .may_replace
                    .iter()
                    .map(|own| own.display().to_string())
                    .collect();
                self.follow_extension(state);
            }
            Some(Answer::Unavailable) => file_chooser::UNAVAILABLE.clone_into(&mut self.problem),
            Some(Answer::Cancelled) | None => {}
        }
        let written = finished(&mut self.writing).and_then(|own| {
            own.inspect_err(|error| self.problem = capitalised(&error.message()))
                .ok()
        });
        written
            .map(|(path, text)| state.notify(Notice::Saved(text, path)))
            .is_some()
    }

    fn show(&mut self, ui: &mut Ui, state: &State) {
        let room = (ui.ctx().content_rect().size() - vec2(80.0, 210.0))
            .clamp(vec2(480.0, 120.0), vec2(900.0, 420.0));
        ui.set_width(room.x);
        ui.add(
            egui::Label::new(
                RichText::new(match self.purpose {
                    Purpose::Report => "Export a report".to_owned(),
                    _ => format!("Export {}", self.snapshot.subject.names().0),
                })
                .heading(),
            )
            .truncate(),
        );
        ui.horizontal(|ui| self.purposes(ui, state));
        ui.add_space(space::NEAR);
        let (left, right) = ui.allocate_space(room).1.split_left_right_at_fraction(0.33);
        let part = |ui: &mut Ui, name: &str, place: egui::Rect| {
            let mut own = ui.new_child(
                egui::UiBuilder::new()
                    .id_salt(name)
                    .max_rect(place)
                    .layout(Layout::top_down(Align::Min)),
            );
            own.shrink_clip_rect(place.expand(2.0));
            own
        };
        self.options(
            &mut part(ui, "options", left.with_max_x(left.right() - space::WIDE)),
            state,
        );
        ui.painter().rect_stroke(
            right,
            4.0,
            (1.0, Palette::of(ui).border),
            egui::StrokeKind::Inside,
        );
        self.preview.show(
            &mut part(ui, "preview", right.shrink(space::NEAR)),
            state,
            &self.snapshot,
            &self.choices,
        );
        ui.add_space(space::NEAR);
        if !self.problem.is_empty() {
            ui.label(RichText::new(&self.problem).color(Palette::of(ui).error));
        }
        if ui.horizontal(|ui| self.file_row(ui, state)).inner && self.writing.is_none() {
            self.write(state);
        }
    }

    fn format_menu(&mut self, ui: &mut Ui, all: &[Format]) {
        section(ui, "Format");
        let menu = ComboBox::from_id_salt("format")
            .width(ui.available_width())
            .truncate()
            .height(400.0)
            .selected_text(self.choices.format.title())
            .show_ui(ui, |ui| {
                ui.style_mut().wrap_mode = Some(egui::TextWrapMode::Extend);
                for &format in all {
                    if ui
                        .selectable_label(self.choices.format == format, format.title())
                        .clicked()
                    {
                        self.choose_format(format);
                    }
                }
            });
        named(menu.response, WidgetType::ComboBox, "Format of the file");
    }

    fn purposes(&mut self, ui: &mut Ui, state: &State) {
        ui.label("What is it for?");
        let all = PURPOSES.map(|(purpose, title, _)| Segment {
            title,
            is_chosen: purpose == self.purpose,
            is_enabled: !self.formats(state, purpose).is_empty(),
        });
        for (response, (purpose, _, hint)) in segments(ui, &all).into_iter().zip(PURPOSES) {
            if response.on_hover_text(hint).clicked() {
                self.choose_purpose(state, purpose);
            }
        }
    }

    fn options(&mut self, ui: &mut Ui, state: &State) {
        let (snapshot, all) = (self.snapshot.clone(), self.formats(state, self.purpose));
        ui.weak(
            PURPOSES
                .iter()
                .find(|own| own.0 == self.purpose)
                .map_or("", |own| own.2),
        );
        if all.len() > 1 {
            self.format_menu(ui, all);
        }
        match &snapshot.subject {
            Subject::Findings(own)
                if self.purpose != Purpose::Report && !own.selected.is_empty() =>
            {
                section(ui, "Which findings");
                let rule = &own.checked.report.findings[own.selected[0]].rule.title;
                choose_segment(
                    ui,
                    &mut self.choices.is_of_selected_row,
                    &[
                        (false, "All listed", "Every row of the list"),
                        (true, "The selected row", rule),
                    ],
                );
                ui.weak(if self.choices.is_of_selected_row {
                    format!("Only “{rule}”.")
                } else {
                    "Every row of the list.".to_owned()
                });
            }
            Subject::Patterns(_) if self.choices.format.is_list() => {
                _ = ui
                    .add(tick_box(&mut self.choices.lists_matches, "With matches"))
                    .on_hover_text("Name the elements of up to 100 matches in each model")
            }
            _ => {}
        }
        if self.purpose == Purpose::Program
            && matches!(snapshot.subject, Subject::Findings(_))
            && !state.document.dismissed.is_empty()
        {
            let button = ui.button(Command::File(FileCommand::SaveBaseline).describe().label);
            if button.clicked() {
                ui.close();
            }
            Command::File(FileCommand::SaveBaseline).bind(button, state);
        }
        if self.purpose == Purpose::Figure {
            options::figure(
                ui,
                &mut self.choices,
                self.preview.latest().map_or(&[], |own| &own.captions),
                matches!(snapshot.subject, Subject::Patterns(_)),
            );
        }
    }

    /// True when the user asks for the file to be written.
    fn file_row(&mut self, ui: &mut Ui, state: &State) -> bool {
        ui.label("File");
        let before = self.path.clone();
        let is_entered = path_field(ui, &mut self.path, ui.available_width() - 290.0);
        if self.path != before {
            self.follow_extension(state);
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
        // From left to right, which is the order that Tab then follows.
        const BUTTON: egui::Vec2 = vec2(70.0, 0.0);
        if self.writing.is_some() {
            ui.spinner();
        }
        ui.add_space((ui.available_width() - 2.0 * BUTTON.x - space::NEAR).max(0.0));
        if ui
            .add(egui::Button::new("Cancel").min_size(BUTTON))
            .clicked()
        {
            ui.close();
        }
        let verb = if self.may_replace == Some(typed_path(&self.path))
            && typed_path(&self.path).is_file()
        {
            "Replace"
        } else {
            "Export"
        };
        ui.add_enabled(
            self.writing.is_none(),
            primary_button(ui, verb).min_size(BUTTON),
        )
        .clicked()
            || is_entered
    }

    fn write(&mut self, state: &State) {
        let (mut path, format) = (typed_path(&self.path), self.choices.format);
        match path
            .extension()
            .map(|own| own.to_string_lossy().into_owned())
        {
            None => _ = path.set_extension(format.extension()),
            Some(own) if !format.has_extension(&own) => {
                self.problem = format!(
                    "The name ends in .{own}, but the format is {}. End it in .{}, or choose another format.",
                    format.title(),
                    format.extension()
                );
                return;
            }
            Some(_) => {}
        }
        self.path = path.display().to_string();
        if path.is_file() && self.may_replace.replace(path.clone()).as_ref() != Some(&path) {
            return "A file of this name is there already.".clone_into(&mut self.problem);
        }
        state.edit_preferences(|own| {
            own.saved_at(&path);
            own.export
                .purposes
                .insert(kind_of(&self.snapshot.subject).0.to_owned(), self.purpose);
            own.export.formats.insert(self.purpose, format);
            own.export.figure = self.choices.figure;
        });
        let (snapshot, choices) = (self.snapshot.clone(), self.choices.clone());
        self.writing = Some(
            state
                .jobs
                .workers
                .spawn(move |stop| snapshot.write(&choices, &path, stop)),
        );
    }
}
