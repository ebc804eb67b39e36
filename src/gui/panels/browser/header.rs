//! Above the patterns: what they are of, which list is on show, and the way to export.

use egui::{Align, Layout, RichText, Ui};
use egui_phosphor::regular as icons;

use crate::gui::command::WindowCommand;
use crate::gui::command::{Command, FileCommand, PatternCommand};
use crate::gui::panels::{collection_offers, versions};
use crate::gui::state::{Change, PatternList, State};
use crate::gui::tab::Tab;
use crate::gui::view::controls::{Segment, segments};
use crate::gui::view::theme::Palette;
use crate::gui::view::widgets::{icon_button, primary_button, right_aligned};
use crate::wording::{counted, grouped};
use crate::workspace::Source;

pub(super) fn show(ui: &mut Ui, state: &State) {
    let open = &state.jobs.open_models;
    let title = |ui: &mut Ui| versions::title(ui, state, question(state));
    let is_narrow = ui.available_width() < 900.0;
    if is_narrow {
        ui.horizontal(title);
    }
    ui.horizontal(|ui| {
        right_aligned(ui, |ui| {
            let text = match state.document.ticked.len() {
                0 => "Export…".to_owned(),
                count => format!("Export {}…", grouped(count as u128)),
            };
            Command::File(FileCommand::Export).bind(ui.add(primary_button(ui, &text)), state);
            list_switch(ui, state);
            if !is_narrow {
                ui.with_layout(Layout::left_to_right(Align::Center), title);
            }
        })
    });
    if open.is_loading() {
        ui.horizontal(|ui| reading_progress(ui, state));
    } else {
        ui.horizontal_wrapped(|ui| subtitle(ui, state));
        collection_offers::languages(ui, state);
    }
}

fn question(state: &State) -> &'static str {
    match state.navigation.list {
        PatternList::Compare => "What differs",
        PatternList::Highlights | PatternList::All
            if !state.document.settings.templates.is_empty() =>
        {
            "How your drawing goes on"
        }
        _ => "What recurs",
    }
}

fn reading_progress(ui: &mut Ui, state: &State) {
    ui.spinner();
    ui.label("Reading…");
    if icon_button(ui, icons::X, "Cancel reading").clicked() {
        state.emit(Change::CancelReading);
    }
    ui.weak(state.jobs.open_models.progress.in_words());
}

fn subtitle(ui: &mut Ui, state: &State) {
    let (open, palette) = (&state.jobs.open_models, Palette::of(ui));
    ui.weak("Leitmotif finds the structures that recur in models. Each card is one, with an example's names. Click it to see where it occurs.");
    let preparation = &state.document.settings.preparation;
    let (text, colour) = match (
        open.loaded.errors.len(),
        preparation.exclude_nodes.len() + preparation.exclude_edges.len(),
    ) {
        _ if open.loaded.split_warning().is_some() => (
            open.loaded.split_warning().unwrap_or_default(),
            palette.warning,
        ),
        (0, 0) => ("How the files were read".to_owned(), palette.accent),
        (0, left_out) => (
            format!("{} left out", counted(left_out, "type")),
            palette.warning,
        ),
        (unread, _) => (
            format!(
                "{} {} could not be read",
                icons::WARNING_CIRCLE,
                counted(unread, "file")
            ),
            palette.error,
        ),
    };
    let is_example = matches!(state.document.models.sources[..], [Source::Example(_)]);
    if is_example {
        ui.weak("These are example models.");
        Command::File(FileCommand::OpenFolder).bind(ui.link("Open your own"), state);
        ui.weak("·");
    }
    if !is_example || colour != palette.accent {
        if ui.link(RichText::new(text).color(colour)).clicked() {
            state.emit(Change::ShowPage(None));
        }
        ui.weak("·");
    }
    Command::Window(WindowCommand::Show(Tab::Template)).bind(ui.link("Ask a question"), state);
}

fn list_switch(ui: &mut Ui, state: &State) {
    let list = &state.navigation.list;
    let lists = [
        (
            PatternCommand::ShowHighlights,
            "Highlights",
            matches!(list, PatternList::Highlights | PatternList::Variants(_)),
        ),
        (
            PatternCommand::ShowAll,
            "All patterns",
            *list == PatternList::All,
        ),
        (
            PatternCommand::ShowStarred,
            "Starred",
            *list == PatternList::Starred,
        ),
        (
            PatternCommand::ShowKnown,
            "Known",
            *list == PatternList::Known,
        ),
        (
            PatternCommand::Compare,
            "Compare",
            *list == PatternList::Compare,
        ),
    ];
    let all = lists.map(|(_, title, is_chosen)| Segment {
        title,
        is_chosen,
        is_enabled: true,
    });
    for (response, own) in segments(ui, &all).into_iter().zip(lists) {
        Command::Pattern(own.0).bind(response, state);
    }
}
