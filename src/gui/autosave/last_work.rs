//! Noting the work of a window that closes, and offering it at the next start.

use std::path::PathBuf;

use egui::{Context, Key, Modifiers};

use crate::gui::bookmark::{LastWork, PageBookmark, ViewBookmark};
use crate::gui::command::{Command, WindowCommand};
use crate::gui::state::State;
use crate::gui::tab::Tab;
use crate::gui::view::theme::Palette;
use crate::gui::view::widgets::ask;
use crate::workspace::Source;

pub(in crate::gui) fn source_names(sources: &[Source]) -> Vec<String> {
    let name = |source: &Source| match source {
        Source::Path(path) => crate::collection::resolved(path).display().to_string(),
        Source::Example(example) => format!("{example:?}"),
    };
    sources.iter().map(name).collect()
}

/// Nothing for a path that is not Unicode, which the preferences cannot hold.
pub(super) fn of(state: &State, workspace: PathBuf) -> Option<LastWork> {
    let sources = match &state.file.path {
        Some(path) => &vec![Source::Path(path.clone())],
        None => &state.document.models.sources,
    };
    Some(LastWork {
        workspace: std::path::absolute(workspace)
            .ok()
            .filter(|own| own.to_str().is_some())?,
        title: state.title(),
        sources: source_names(sources),
        bookmark: state.bookmark(),
    })
}

/// Whether to go on with it, once that is answered.
pub(super) fn offer(context: &Context, work: &LastWork) -> Option<bool> {
    let place = match (work.bookmark.tab, &work.bookmark.page) {
        (
            Tab::Models,
            Some(PageBookmark {
                view: ViewBookmark::Diagram { name, .. },
                ..
            }),
        ) => format!("on the diagram “{}”", crate::wording::excerpt(name)),
        (tab, _) => format!(
            "under {}",
            Command::Window(WindowCommand::Show(tab)).describe().label
        ),
    };
    let text = format!(
        "Welcome back to Leitmotif. You were working on “{}”, {place}.",
        work.title
    );
    // The example that is open meanwhile must not be taken for what has become of the work.
    let veil = context.layer_painter(egui::LayerId::new(
        egui::Order::Middle,
        egui::Id::new("veil"),
    ));
    veil.rect_filled(
        context.content_rect(),
        0.0,
        Palette::of_context(context).backdrop,
    );
    let choice = ask(
        context,
        "Go on where you were?",
        &text,
        &["Go on", "Not now"],
    );
    let has_focus = context.memory(|memory| memory.focused().is_some());
    let is_pressed = |key| context.input_mut(|input| input.consume_key(Modifiers::NONE, key));
    let by_key = || {
        (!has_focus && is_pressed(Key::Enter))
            .then_some(true)
            .or(is_pressed(Key::Escape).then_some(false))
    };
    choice.map(|own| own == 0).or_else(by_key)
}
