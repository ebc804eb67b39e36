//! What stands in the place of an empty list: why it is empty, and what to do next.

use crate::gui::command::WindowCommand;
use crate::gui::command::{Command, FileCommand};
use crate::gui::state::{Change, PatternList, State};
use crate::workspace::Settings;
use egui::Ui;

use crate::gui::file_chooser::takes_drops;
use crate::gui::view::widgets::{placeholder, primary_button};
use crate::mining::Note;
use crate::wording::capitalised;

fn offers(ui: &mut Ui, text: &str) -> bool {
    ui.vertical_centered(|ui| ui.button(text).clicked()).inner
}

/// `is_filtered` tells whether the filter has been applied to the present patterns.
pub(super) fn explain(ui: &mut Ui, state: &State, is_filtered: bool) {
    if state.jobs.open_models.is_loading() {
        return placeholder(
            ui,
            "Reading the models…",
            &state.jobs.open_models.progress.in_words(),
        );
    }
    if state.jobs.open_models.loaded.models.is_empty() {
        return offer_to_open(ui, state);
    }
    if let Some(problem) = &state.search_input().problem {
        return placeholder(
            ui,
            "The models do not fit the vocabulary or weights",
            &problem.to_string(),
        );
    }
    if state.ticked_models().models.is_empty() {
        return placeholder(
            ui,
            "No model is ticked",
            "Tick the models to search under Models.",
        );
    }
    let is_all = state.navigation.list == PatternList::All;
    if let Some(problem) = state.jobs.highlighter.problem.as_ref().filter(|_| !is_all) {
        return placeholder(
            ui,
            "This cannot be searched",
            &capitalised(&problem.to_string()),
        );
    }
    let has_ended = if is_all {
        state.jobs.miner.running_for().is_none()
    } else {
        state.is_shortlist_final()
    };
    match state.listed() {
        Some(results) if !results.patterns.is_empty() && is_filtered => nothing_passes(ui, state),
        Some(results) if results.patterns.is_empty() && has_ended && is_all => {
            let notes = results
                .summary
                .iter()
                .flat_map(|summary| &summary.typed_notes);
            placeholder(
                ui,
                "No patterns",
                &Vec::from_iter(notes.filter_map(explanation)).join("\n"),
            );
        }
        Some(results) if results.patterns.is_empty() && has_ended => empty_shortlist(ui, state),
        _ => placeholder(ui, "Searching…", "Patterns appear here as they are found."),
    }
}

fn nothing_passes(ui: &mut Ui, state: &State) {
    match state.navigation.list {
        PatternList::Highlights => placeholder(
            ui,
            "No highlight passes the filter",
            "The highlights are only a few of all the patterns.",
        ),
        _ => placeholder(ui, "No pattern passes the filter", ""),
    }
    offer_rarer(ui, state);
    if offers(ui, "Clear the filter") {
        state.edit_filter(|filter| filter.clear());
    }
}

/// For a search that may find more in a longer list.
pub(super) fn rarer_step(state: &State) -> Option<(&'static str, Option<Change>)> {
    let support = state
        .jobs
        .results
        .as_ref()
        .filter(|own| own.summary.is_some())
        .and_then(|own| own.support());
    match support.filter(|&own| own > 2) {
        Some(support) => {
            let settings = Settings {
                support: Some((support / 3).max(2)),
                ..state.document.settings.clone()
            };
            Some((
                "Look among rarer patterns",
                Some(Change::Settings(Box::new(settings))),
            ))
        }
        None => {
            (state.navigation.list != PatternList::All).then_some(("Look among all patterns", None))
        }
    }
}

pub(super) fn take_step(state: &State, settings: Option<Change>) {
    state.emit(Change::ShowList(PatternList::All));
    if let Some(settings) = settings {
        state.emit(settings);
        state.emit(Command::Window(WindowCommand::Mine));
    }
}

fn offer_rarer(ui: &mut Ui, state: &State) {
    if let Some((text, change)) = rarer_step(state)
        && ui
            .vertical_centered(|ui| ui.add(primary_button(ui, text)))
            .inner
            .clicked()
    {
        take_step(state, change);
    }
}

fn empty_shortlist(ui: &mut Ui, state: &State) {
    let (title, advice) = match state.navigation.list {
        PatternList::Starred => (
            "No starred pattern in these models",
            "Click the star on a card, or press S, to keep it here.",
        ),
        _ if !state.document.steering.unwanted.is_empty() => (
            "No highlights are left",
            "Bring the hidden ones back with the button above.",
        ),
        _ if !state.document.settings.templates.is_empty() => (
            "Nothing recurs that contains your drawing",
            "Under Template you can see whether it has any match, and what would give it some.",
        ),
        _ => (
            "No highlights",
            "Nothing with two relations or more recurs here. Larger models, or more of them, have more in common.",
        ),
    };
    placeholder(ui, title, advice);
    let has_others = state
        .jobs
        .results
        .as_ref()
        .is_some_and(|all| !all.patterns.is_empty());
    if has_others && offers(ui, "Show all patterns") {
        state.emit(Change::ShowList(PatternList::All));
    }
    if !has_others && offers(ui, "Show the settings") {
        state.edit_preferences(|own| own.shows_settings = true);
    }
}

fn offer_to_open(ui: &mut Ui, state: &State) {
    let reason = if state.document.models.sources.is_empty() {
        String::new()
    } else {
        capitalised(&state.jobs.open_models.loaded.why_empty().to_string())
    };
    let or_drop = if takes_drops() {
        ", or drop one on this window"
    } else {
        ""
    };
    let advice = format!("{reason}\nOpen a folder of OntoUML or ArchiMate models{or_drop}.");
    placeholder(ui, "No models are open", &advice);
    ui.vertical_centered(|ui| {
        Command::File(FileCommand::OpenFolder)
            .bind(ui.add(primary_button(ui, "Choose a folder…")), state)
    });
}

/// What a note adds to an empty list.
fn explanation(note: &Note) -> Option<String> {
    match note {
        Note::ChoseSupport { .. } => None,
        Note::NoPatterns(reason) => {
            let hint = if reason.may_need_lower_support() {
                "\nSupport is the number beside “In at least”."
            } else {
                ""
            };
            Some(format!(
                "{}{hint}",
                crate::wording::capitalised(&reason.to_string())
            ))
        }
        _ => Some(note.to_string()),
    }
}
