//! The system's file dialogs, behind a trait that tests replace.

use std::path::PathBuf;
use std::sync::Arc;
use std::time::{Duration, Instant};

use super::jobs::{Job, Workers};

#[derive(Clone, Debug)]
pub(super) enum Question {
    Files { title: &'static str },
    Folder,
    SaveAs { suggestion: PathBuf },
}

#[derive(Clone, Debug, PartialEq)]
pub(super) enum Answer {
    Chosen(Vec<PathBuf>),
    Cancelled,
    /// This desktop has no dialog service.
    Unavailable,
}

pub(super) const UNAVAILABLE: &str = "No file dialog could be shown; on Linux it needs xdg-desktop-portal or zenity. Type the path instead.";

pub(super) trait FileChooser: Send + Sync {
    /// Blocks until the user has answered.
    fn ask(&self, question: Question) -> Answer;
}

pub(super) fn ask(
    workers: &Workers,
    file_chooser: &Arc<dyn FileChooser>,
    question: Question,
) -> Job<Answer> {
    let file_chooser = file_chooser.clone();
    workers.spawn(move |_| file_chooser.ask(question))
}

pub(super) struct SystemFileChooser;

impl FileChooser for SystemFileChooser {
    fn ask(&self, question: Question) -> Answer {
        /// A missing service looks just like Cancel, except that nobody cancels this fast.
        const QUICKEST_PERSON: Duration = Duration::from_millis(400);
        let (dialog, started) = (rfd::FileDialog::new(), Instant::now());
        let paths = match question {
            Question::Files { title } => dialog.set_title(title).pick_files().unwrap_or_default(),
            Question::Folder => dialog
                .set_title("Open a folder of models")
                .pick_folder()
                .into_iter()
                .collect(),
            Question::SaveAs { suggestion } => {
                let dialog = match suggestion.parent() {
                    Some(folder) => dialog.set_directory(folder),
                    None => dialog,
                };
                dialog
                    .set_file_name(suggestion.file_name().unwrap_or_default().to_string_lossy())
                    .save_file()
                    .into_iter()
                    .collect()
            }
        };
        match (paths.is_empty(), started.elapsed() < QUICKEST_PERSON) {
            (false, _) => Answer::Chosen(paths),
            (true, true) => Answer::Unavailable,
            (true, false) => Answer::Cancelled,
        }
    }
}

/// A path as people type or paste it: in quotes, as a `file:` link, or from the home folder.
pub(super) fn typed_path(text: &str) -> PathBuf {
    let text = text.trim().trim_matches(['"', '\'']);
    let text = text.strip_prefix("file://").unwrap_or(text);
    match (
        text.strip_prefix("~/")
            .or(text.strip_prefix("~\\"))
            .or((text == "~").then_some("")),
        std::env::home_dir(),
    ) {
        (Some(rest), Some(home)) => home.join(rest),
        _ => text.into(),
    }
}
