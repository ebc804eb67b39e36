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

/// Each dialog is a copy of this one, which knows its parent window.
#[derive(Default)]
pub(super) struct SystemFileChooser(pub rfd::FileDialog);

/// Winit prefers Wayland where there is one, and has no file drops there.
pub(super) fn takes_drops() -> bool {
    let is_set = |name| std::env::var_os(name).is_some_and(|value| !value.is_empty());
    cfg!(any(windows, target_os = "macos"))
        || !(is_set("WAYLAND_DISPLAY") || is_set("WAYLAND_SOCKET"))
}

impl FileChooser for SystemFileChooser {
    fn ask(&self, question: Question) -> Answer {
        /// A missing service looks just like Cancel, except that nobody cancels this fast.
        const QUICKEST_PERSON: Duration = Duration::from_millis(400);
        let (dialog, started) = (self.0.clone(), Instant::now());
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
    if let Some(path) = linked_path(text) {
        return path.into();
    }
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

/// The path of a `file:` link.
fn linked_path(text: &str) -> Option<String> {
    let (scheme, rest) = text.split_once(':')?;
    if !scheme.eq_ignore_ascii_case("file") || !rest.starts_with('/') {
        return None;
    }
    // Any other host stays, as in a network path of Windows.
    let local = ["//localhost", "//"]
        .iter()
        .find_map(|host| rest.strip_prefix(host).filter(|path| path.starts_with('/')));
    let path = percent_encoding::percent_decode_str(local.unwrap_or(rest)).decode_utf8_lossy();
    let has_drive =
        matches!(path.as_bytes(), [b'/', letter, b':', ..] if letter.is_ascii_alphabetic());
    Some(path[usize::from(has_drive)..].to_owned())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn links_become_paths() {
        for (typed, path) in [
            ("file:///my%20models/caf%C3%A9.json", "/my models/café.json"),
            ("file:///C:/models", "C:/models"),
            ("FILE://localhost/models", "/models"),
            ("file:/models", "/models"),
            ("file://server/share", "//server/share"),
            ("/models/100%20.json", "/models/100%20.json"),
        ] {
            assert_eq!(typed_path(typed).to_str(), Some(path));
        }
    }
}
