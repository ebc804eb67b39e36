//! How the search stands, and the buttons that start and stop it.

use super::empty::{rarer_step, take_step};
use crate::gui::command::{Command, WindowCommand};
use crate::gui::state::{Change, Doubt, PatternList, Results, State};
use crate::mining::Measure;
use egui::{Label, RichText, Ui};

use crate::gui::view::theme::Palette;
use crate::mining::{Ending, Keep};
use crate::wording::counted;

/// From right to left.
pub(super) fn of_shortlist(ui: &mut Ui, state: &State) {
    if state.jobs.highlighter.is_running() {
        Command::Window(WindowCommand::Stop).button(ui, state);
    }
    if state.jobs.is_page_held && ui.link("Show the final page").clicked() {
        state.emit(Change::ReleasePage);
    }
    ui.add(Label::new(RichText::new(shortlist_status(state)).weak()).truncate());
}

/// Both buttons are always there, so that neither takes the other's place under the pointer.
pub(super) fn of_search(ui: &mut Ui, state: &State) {
    let elapsed = state.jobs.miner.running_for();
    let is_complete = state
        .jobs
        .results
        .as_ref()
        .and_then(|own| own.summary.as_ref())
        .is_some_and(|own| own.is_complete());
    let has_work = !is_complete || state.is_stale() || state.doubt().is_some();
    for (command, is_enabled) in [
        (WindowCommand::Mine, elapsed.is_none() && has_work),
        (WindowCommand::Stop, elapsed.is_some()),
    ] {
        ui.add_enabled_ui(is_enabled, |ui| Command::Window(command).button(ui, state));
    }
    let Some(elapsed) = elapsed else {
        if state.is_stale() && !state.mines_by_itself() {
            ui.colored_label(
                Palette::of(ui).warning,
                "Start the search to apply your changes.",
            );
        }
        let filter = &state.navigation.filter;
        if let Some((text, change)) =
            rarer_step(state).filter(|_| !filter.text.is_empty() || filter.element.is_some())
            && ui.link(text).clicked()
        {
            take_step(state, change);
        }
        ui.add(Label::new(RichText::new(search_status(state)).weak()).truncate());
        return;
    };
    // The clock goes on while nothing is found.
    ui.ctx().request_repaint_after_secs(0.5);
    let running = state
        .jobs
        .results
        .as_ref()
        .filter(|results| results.summary.is_none());
    let progress = running.map(|results| results.progress).unwrap_or_default();
    ui.spinner();
    let reached = match running.zip(progress.complete_from) {
        Some((results, done)) => format!(
            "Complete for patterns {}. Now looking for those {}.",
            results.with_support(done),
            results.with_support(progress.support)
        ),
        None if let Some(results) = running.filter(|_| progress.support > 0) => format!(
            "Searching for patterns {}.",
            results.with_support(progress.support)
        ),
        None => "Searching…".to_owned(),
    };
    let text = format!(
        "{reached} So far {}, in {} s.",
        counted(progress.patterns, "pattern"),
        elapsed.as_secs()
    );
    ui.add(Label::new(RichText::new(text).weak()).truncate());
}

fn shortlist_status(state: &State) -> String {
    let is_final = state.is_shortlist_final();
    let ended = state
        .listed()
        .and_then(|results| Some((results, results.summary.as_ref()?)));
    let (results, summary) = match ended {
        _ if state.jobs.open_models.is_loading() => return "Reading the models…".to_owned(),
        _ if state.jobs.highlighter.problem.is_some() => {
            return "The search could not be done.".to_owned();
        }
        _ if state.jobs.is_page_held => {
            return "These cards are a first choice. They stay while you point at one or study it."
                .to_owned();
        }
        Some(ended) if is_final => ended,
        Some(_) => return "Still choosing the highlights…".to_owned(),
        None => return "Choosing the highlights…".to_owned(),
    };

    let count = results.patterns.len();
    match state.navigation.list {
        _ if count == 0 => "The search has ended.".to_owned(),
        PatternList::Starred => format!("{} in these models.", counted(count, "starred pattern")),
        PatternList::Variants(_) => format!(
            "A highlight and its {}.",
            counted(count.saturating_sub(1), "most common variant")
        ),
        _ if results.measure() == Measure::MinimumImage => format!(
            "{}, chosen among the patterns that recur.",
            counted(count, "highlight")
        ),
        _ => format!(
            "{}, chosen among the patterns {}.",
            counted(count, "highlight"),
            results.with_support(summary.support)
        ),
    }
}

fn search_status(state: &State) -> String {
    let Some(results) = state
        .jobs
        .results
        .as_ref()
        .filter(|_| !state.jobs.open_models.is_loading())
    else {
        return "Reading the models…".to_owned();
    };
    let found = counted(results.patterns.len(), "pattern");
    match &results.summary {
        _ if !state.jobs.preparer.is_ready() => "Preparing the models…".to_owned(),
        _ if state.doubt() == Some(Doubt::Outdated) => format!("Outdated: {found}."),
        Some(summary) if summary.is_complete() => format!(
            "Complete: {found} {}.{}{}",
            results.with_support(summary.support),
            if results.settings.keep == Keep::All {
                ""
            } else {
                " Parts of larger ones are left out."
            },
            match state.listed().map_or(0, |own| own
                .patterns
                .len()
                .saturating_sub(results.patterns.len()))
            {
                0 => String::new(),
                count => format!(
                    " The list adds {} that these settings would miss.",
                    counted(count, "highlight")
                ),
            }
        ),
        _ => format!("Found {found}."),
    }
}

/// Why the results are in doubt or incomplete, and what to do about it.
pub(in crate::gui) fn caveat(state: &State) -> Option<String> {
    if state.navigation.list != PatternList::All {
        let summary = state
            .listed()?
            .summary
            .as_ref()
            .filter(|own| !own.is_complete())?;
        return Some(format!(
            "Incomplete: {}. Search again for the best highlights.",
            summary.why_incomplete()
        ));
    }
    let doubt = state.doubt().map(Doubt::advice);
    let sentences = doubt
        .map(str::to_owned)
        .into_iter()
        .chain(incompleteness(state.jobs.results.as_ref()?));
    sentences.reduce(|first, second| format!("{first} {second}"))
}

fn incompleteness(results: &Results) -> Option<String> {
    let summary = results
        .summary
        .as_ref()
        .filter(|summary| !summary.is_complete())?;
    let advice = match (
        summary.ending,
        results.settings.max_nodes,
        results.settings.keep,
    ) {
        (Ending::Stopped, ..) => "Search again to get them all.",
        (_, None, _) => "Set a largest number of elements.",
        (_, _, Keep::All) => "Raise “In at least”, allow fewer elements, or keep “No repeats”.",
        _ => "Raise “In at least”, or allow fewer elements.",
    };
    let missing = summary.complete_from().map_or(
        "The listed patterns and their counts are right, but others are missing.".to_owned(),
        |done| {
            format!(
                "All patterns {} are here, and rarer ones are missing.",
                results.with_support(done)
            )
        },
    );
    Some(format!(
        "Incomplete: {}. {missing} {advice}",
        summary.why_incomplete()
    ))
}
