//! Offering the work that windows left behind.

use std::path::Path;
use std::time::{Duration, SystemTime};

use egui::{Context, Id, Label, Modal, ScrollArea, Ui};

use super::file::AutosaveFile;
use crate::gui::bookmark::Bookmark;
use crate::gui::state::{OpenedAs, State};
use crate::gui::view::widgets::bold;
use crate::gui::view::widgets::{primary_button, right_aligned};
use crate::wording::{capitalised, counted};
use crate::workspace::{Source, Workspace};

struct Orphan {
    file: AutosaveFile,
    written: Option<SystemTime>,
    /// "2 stars, 1 note", or why it cannot be read.
    contents: Result<String, String>,
    models: String,
}

#[derive(Clone, Copy)]
enum Decision {
    Recover(usize),
    Discard(usize),
    Later,
}

#[derive(Default)]
pub(super) struct Recovery {
    /// Newest first.
    orphans: Vec<Orphan>,
    /// The position of the one that is being opened.
    chosen: Option<usize>,
}

impl Recovery {
    pub(super) fn in_folder(folder: &Path) -> Self {
        let mut orphans: Vec<Orphan> = AutosaveFile::orphaned(folder)
            .into_iter()
            .map(Orphan::in_file)
            .collect();
        orphans.sort_by_key(|orphan| std::cmp::Reverse(orphan.written));
        Self {
            orphans,
            chosen: None,
        }
    }

    /// The file of the chosen work, once that is open. The others are let go, for the next window to offer.
    pub(super) fn take_recovered(&mut self, state: &State) -> Option<AutosaveFile> {
        let position = self.chosen.take_if(|_| !state.is_opening())?;
        let has_opened =
            state.file.recovered_from.as_ref() == Some(&self.orphans[position].file.path);
        has_opened.then(|| std::mem::take(&mut self.orphans).swap_remove(position).file)
    }

    pub(super) fn has(&self, path: &Path) -> bool {
        self.orphans.iter().any(|own| own.file.path == path)
    }

    pub(super) fn recover(&mut self, state: &mut State, path: &Path, bookmark: Option<Bookmark>) {
        self.chosen = self.orphans.iter().position(|own| own.file.path == path);
        state.open_workspace(path.to_owned(), OpenedAs::Recovery, bookmark);
    }

    pub(super) fn leave_for_later(&mut self, path: &Path) {
        self.orphans.retain(|own| own.file.path != path);
    }

    pub(super) fn offer(&mut self, context: &Context, state: &mut State) {
        if self.orphans.is_empty() {
            return;
        }
        let form = |ui: &mut Ui| {
            ui.add_enabled_ui(self.chosen.is_none(), |ui| self.form(ui))
                .inner
        };
        match Modal::new(Id::new("recovery")).show(context, form).inner {
            Some(Decision::Recover(position)) => {
                self.recover(state, &self.orphans[position].file.path.clone(), None)
            }
            Some(Decision::Discard(position)) => self.orphans.remove(position).file.empty(),
            Some(Decision::Later) => self.orphans.clear(),
            None => {}
        }
    }

    fn form(&self, ui: &mut Ui) -> Option<Decision> {
        ui.set_width(520.0);
        ui.heading("Recover your work?");
        ui.label("This work was not saved as a workspace, so Leitmotif has kept it for you.");
        let mut choice = None;
        ScrollArea::vertical().max_height(300.0).show(ui, |ui| {
            for (position, orphan) in self.orphans.iter().enumerate() {
                ui.separator();
                choice = choice.or(orphan.row(ui, position));
            }
        });
        ui.separator();
        let footer = |ui: &mut Ui| {
            let later = ui.button("Not now").clicked().then_some(Decision::Later);
            ui.with_layout(egui::Layout::left_to_right(egui::Align::Center), |ui| {
                ui.weak("What you leave here is offered again at the next start.")
            });
            later
        };
        choice.or(ui.horizontal(|ui| right_aligned(ui, footer)).inner)
    }
}

impl Orphan {
    fn in_file(file: AutosaveFile) -> Self {
        let workspace = Workspace::read(&file.path);
        Self {
            written: file.path.metadata().and_then(|facts| facts.modified()).ok(),
            models: workspace
                .as_ref()
                .map(|own| models(&own.sources))
                .unwrap_or_default(),
            contents: workspace
                .map(|own| contents(&own))
                .map_err(|error| capitalised(&error.to_string())),
            file,
        }
    }

    fn row(&self, ui: &mut Ui, position: usize) -> Option<Decision> {
        let age = self
            .written
            .and_then(|written| written.elapsed().ok())
            .map_or("at an unknown time".to_owned(), ago);
        let row = |ui: &mut Ui| {
            let recover = ui
                .add_enabled(self.contents.is_ok(), primary_button(ui, "Recover"))
                .clicked();
            let discard = ui
                .button("Discard")
                .on_hover_text("Delete this work for good");
            // The second of a double click would land on the row that moves up.
            let discard = discard.clicked() && !discard.double_clicked();
            ui.with_layout(egui::Layout::top_down(egui::Align::Min), |ui| {
                let title = self
                    .contents
                    .as_deref()
                    .unwrap_or("Work that cannot be read");
                ui.label(bold(format!("{title} · {age}")));
                ui.add(Label::new(self.contents.as_ref().err().unwrap_or(&self.models)).wrap());
            });
            recover
                .then_some(Decision::Recover(position))
                .or(discard.then_some(Decision::Discard(position)))
        };
        ui.horizontal(|ui| right_aligned(ui, row)).inner
    }
}

fn contents(workspace: &Workspace) -> String {
    let marks = || workspace.marks.iter().map(|entry| &entry.1);
    let counts = [
        (marks().filter(|mark| mark.is_starred).count(), "star"),
        (marks().filter(|mark| !mark.note.is_empty()).count(), "note"),
        (workspace.drawings.len(), "template"),
        (workspace.dismissed.len(), "dismissed finding"),
    ];
    let parts: Vec<String> = counts
        .iter()
        .filter(|entry| entry.0 > 0)
        .map(|&(count, noun)| counted(count, noun))
        .collect();
    if parts.is_empty() {
        "Settings only".to_owned()
    } else {
        parts.join(", ")
    }
}

fn models(sources: &[Source]) -> String {
    let first = match sources.first() {
        Some(Source::Path(path)) => path.display().to_string(),
        Some(Source::Example(_)) => "a bundled example".to_owned(),
        None => return "No models".to_owned(),
    };
    let more = if sources.len() > 1 {
        format!(" and {} more", sources.len() - 1)
    } else {
        String::new()
    };
    format!("Models: {first}{more}")
}

fn ago(age: Duration) -> String {
    let units = [(86_400, "day"), (3_600, "hour"), (60, "minute")];
    match units.into_iter().find(|unit| age.as_secs() >= unit.0) {
        Some((seconds, unit)) => {
            format!("{} ago", counted((age.as_secs() / seconds) as usize, unit))
        }
        None => "less than a minute ago".to_owned(),
    }
}
