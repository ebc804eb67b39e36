//! Saving patterns to a file.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use clap::ValueEnum;
use egui::{ComboBox, Context, Grid, Id, Modal, RichText, Ui, WidgetType};

use super::open::path_field;
use crate::error::Result;
use crate::export::{Detail, Document, ExportContext, Format, Item, write_file};
use crate::gui::file_chooser::{self, Answer, Question, typed_path};
use crate::gui::jobs::{Job, Same, finished};
use crate::gui::panels::browser::Browser;
use crate::gui::state::{Doubt, Explained, Notice, PatternList, SearchInput, State};
use crate::gui::view::theme::Palette;
use crate::gui::view::widgets::{named, primary_button, right_aligned};
use crate::sorting::IndirectSort;

use crate::diagram::Style;
use crate::import::Loaded;
use crate::insight::{Highlight, PatternId};
use crate::mining::{Found, Summary};
use crate::stop::Stop;
use crate::wording::{capitalised, counted};

const OCCURRENCES_LISTED: usize = 100;

#[derive(Clone, Copy, Default, PartialEq)]
enum ExportScope {
    Ticked,
    Starred,
    Selected,
    #[default]
    Listed,
}

impl ExportScope {
    fn count(self, state: &State, browser: &Browser) -> usize {
        match self {
            Self::Ticked => state.ticked.len(),
            Self::Listed => browser
                .listing(state)
                .map_or(0, |listing| listing.ids.len()),
            Self::Starred | Self::Selected => self.ids(state, browser).len(),
        }
    }

    fn ids(self, state: &State, browser: &Browser) -> Vec<PatternId> {
        let (Some(results), Some(listing)) = (state.listed(), browser.listing(state)) else {
            return Vec::new();
        };
        let mut ids: Vec<PatternId> = match self {
            Self::Listed => return listing.ids.clone(),
            Self::Ticked => state.ticked.iter().copied().collect(),
            Self::Selected => state.selected.into_iter().collect(),
            Self::Starred => listing.starred.clone(),
        };
        ids.retain(|id| id.index() < results.patterns.len());
        ids.indirect_sort_by_key(|&id| listing.number(id));
        ids
    }
}

#[derive(Default)]
pub(in crate::gui) struct ExportDialog {
    is_open: bool,
    scope: ExportScope,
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
    pub(in crate::gui) fn open(&mut self, state: &mut State) {
        state.release_page();
        let is_unsettled = state.list != PatternList::All && !state.is_shortlist_final();
        if is_unsettled
            || state
                .listed()
                .is_none_or(|results| results.patterns.is_empty() || results.summary.is_none())
        {
            state.notice = Some(Notice::Failed(
                "There is nothing to export until a search has ended with some patterns."
                    .to_owned(),
            ));
            return;
        }
        (self.is_open, self.may_replace) = (true, None);
        self.scope = if state.ticked.is_empty() {
            ExportScope::Listed
        } else {
            ExportScope::Ticked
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
    }

    pub(in crate::gui) fn show(&mut self, context: &Context, state: &mut State, browser: &Browser) {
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
            Some(Ok(done)) => (self.is_open, state.notice) = (false, Some(Notice::Done(done))),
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
        if path
            .extension()
            .is_none_or(|extension| extension != self.format.extension())
        {
            self.format = Format::of_path(&path).map(offered).unwrap_or(self.format);
        }
    }

    fn form(&mut self, ui: &mut Ui, state: &mut State, browser: &Browser) {
        ui.set_width(540.0);
        ui.heading("Export patterns");
        ui.add_space(4.0);
        let mut accepted = false;
        Grid::new("export")
            .num_columns(2)
            .spacing([12.0, 8.0])
            .show(ui, |ui| {
                ui.label("Patterns");
                ui.horizontal(|ui| self.scope_switch(ui, state, browser));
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
                &state.workers,
                &state.file_chooser,
                Question::SaveAs {
                    suggestion: typed_path(&self.path),
                },
            ));
        }
        accepted
    }

    fn scope_switch(&mut self, ui: &mut Ui, state: &State, browser: &Browser) {
        for (scope, name) in [
            (ExportScope::Ticked, "Ticked"),
            (ExportScope::Starred, "Starred"),
            (ExportScope::Selected, "Selected"),
            (ExportScope::Listed, "All listed"),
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
                for &format in Format::value_variants()
                    .iter()
                    .filter(|&&format| offered(format) == format)
                {
                    if ui
                        .selectable_value(&mut self.format, format, format.title())
                        .clicked()
                    {
                        self.path = typed_path(&self.path)
                            .with_extension(format.extension())
                            .display()
                            .to_string();
                        self.problem.clear();
                    }
                }
            });
        named(menu.response, WidgetType::ComboBox, "Format of the file");
        if self.format.is_list() {
            ui.checkbox(&mut self.lists_occurrences, "With occurrences")
                .on_hover_text(format!(
                    "Name the elements of up to {OCCURRENCES_LISTED} occurrences in each model"
                ));
        }
    }

    fn entries(&self, state: &State, browser: &Browser) -> Vec<Entry> {
        let (Some(results), Some(listing)) = (state.listed(), browser.listing(state)) else {
            return Vec::new();
        };
        let entry = |id: PatternId| Entry {
            number: listing.number(id),
            name: listing.name(id).unwrap_or_default(),
            note: state.mark(&results.patterns[id].pattern).note,
            found: results.patterns[id].clone(),
            highlight: results
                .explained
                .get(id.index())
                .map(|own| own.highlight.clone()),
        };
        self.scope
            .ids(state, browser)
            .into_iter()
            .map(entry)
            .collect()
    }

    fn write(&mut self, state: &mut State, browser: &Browser) {
        let path = typed_path(&self.path);
        if path.is_file() && self.may_replace.replace(path.clone()).as_ref() != Some(&path) {
            self.problem = "A file of this name is there already.".to_owned();
            return;
        }
        let (mut patterns, style) = (self.entries(state, browser), state.style());
        let is_full_list = state.list == PatternList::All;
        let doubt = state.doubt().filter(|_| is_full_list).map(Doubt::caveat);
        let is_whole_report = self.format == Format::Html && self.scope == ExportScope::Listed;
        let page =
            (is_full_list && is_whole_report && !state.is_stale()).then(|| state.final_page());
        let Some((results, mut summary)) = state
            .listed()
            .and_then(|own| Some((own, own.summary.clone()?)))
        else {
            return;
        };
        // JSON and RON list the notes.
        summary.notes.extend(doubt.map(str::to_owned));
        if let Some(page) = page.flatten().filter(|page| !page.entries.is_empty()) {
            summary.notes.extend(page.summary.notes.iter().cloned());
            patterns = led_by(&page.entries, patterns, state);
        }
        let options = if is_full_list {
            results.settings.options(&results.input.prepared)
        } else {
            results.settings.highlight_options(&results.input.prepared)
        };
        let export = Export {
            patterns,
            doubt,
            summary,
            options: options.in_words(),
            input: results.input.clone(),
            loaded: state.open_models.loaded.clone(),
            format: self.format,
            lists_occurrences: (self.lists_occurrences && self.format.is_list())
                || self.format == Format::CsvOccurrences,
            style,
        };
        state.preferences.saved_at(&path);
        self.writing = Some(state.workers.spawn(move |stop| export.write(&path, stop)));
    }
}

/// The highlights and then the other patterns, numbered in that order.
fn led_by(page: &[Explained], mut others: Vec<Entry>, state: &State) -> Vec<Entry> {
    others.retain(|other| {
        page.iter()
            .all(|own| own.highlight.found.pattern != other.found.pattern)
    });
    let entry = |own: &Explained| Entry {
        number: 0,
        name: own.name.clone(),
        note: state.mark(&own.highlight.found.pattern).note,
        found: Arc::new(own.highlight.found.clone()),
        highlight: Some(own.highlight.clone()),
    };
    let all = page.iter().map(entry).chain(others);
    all.zip(1..)
        .map(|(entry, number)| Entry { number, ..entry })
        .collect()
}

/// A pattern to write.
struct Entry {
    number: usize,
    name: String,
    note: String,
    found: Arc<Found>,
    highlight: Option<Highlight>,
}

/// The window's GraphML is the one that other tools load whole.
fn offered(format: Format) -> Format {
    if format == Format::Graphml {
        Format::GraphmlSingle
    } else {
        format
    }
}

/// All that a worker needs to write the file.
struct Export {
    patterns: Vec<Entry>,
    doubt: Option<&'static str>,
    summary: Summary,
    options: Vec<(&'static str, String)>,
    input: Same<SearchInput>,
    loaded: Same<Loaded>,
    format: Format,
    lists_occurrences: bool,
    style: Style,
}

impl Export {
    /// Returns what to tell the user.
    fn write(self, path: &Path, stop: &Stop) -> Result<String> {
        let Self {
            patterns,
            doubt,
            summary,
            options,
            input,
            loaded,
            format,
            lists_occurrences,
            style,
        } = self;
        let items: Vec<Item<'_>> = patterns
            .iter()
            .map(|entry| Item {
                highlight: entry.highlight.as_ref(),
                number: entry.number,
                found: &entry.found,
                name: &entry.name,
                note: &entry.note,
            })
            .collect();
        let detail = Detail {
            per_model: true,
            occurrences: lists_occurrences.then(|| (input.locator(), OCCURRENCES_LISTED)),
        };
        write_file(path, &loaded.files, |out| {
            let context = ExportContext {
                models: input.models(),
                detail,
                stop,
            };
            let locator = input.locator();
            Document {
                items: &items,
                context,
                locator,
                summary: &summary,
                style: &style,
                options,
                doubt,
            }
            .write(out, format)?;
            if let (Some(doubt), Format::Text) = (doubt, format) {
                writeln!(out, "# {doubt}")?;
            }
            // After Cancel the content may be cut short, and must not replace anything.
            if stop.is_stopped() {
                Err(std::io::ErrorKind::Interrupted.into())
            } else {
                Ok(())
            }
        })?;
        Ok(format!(
            "Exported {} to {}.",
            counted(items.len(), "pattern"),
            path.display()
        ))
    }
}
