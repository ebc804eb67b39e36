//! The line at the bottom: what just happened, or how the search stands.

use crate::gui::command::{Command, WindowCommand};
use crate::gui::state::{Change, Doubt, Notice, PatternList, Results, State};
use egui::{Label, RichText, Ui};
use egui_phosphor::regular as icons;

use crate::gui::view::theme::Palette;
use crate::gui::view::widgets::{icon_button, right_aligned};
use crate::mining::{Ending, Keep};
use crate::wording::counted;

pub(in crate::gui) fn show(ui: &mut Ui, state: &State) {
    let palette = Palette::of(ui);
    ui.horizontal(|ui| match state.navigation.notice.clone() {
        Some(notice) => right_aligned(ui, |ui| {
            if icon_button(ui, icons::X, "Dismiss").clicked() {
                state.emit(Change::Notice(None));
            }
            let text = match notice {
                Notice::Done(text) => RichText::new(format!("{} {text}", icons::CHECK_CIRCLE)),
                Notice::Failed(text) => {
                    RichText::new(format!("{} {text}", icons::WARNING_CIRCLE)).color(palette.error)
                }
            };
            ui.with_layout(egui::Layout::top_down(egui::Align::Min), |ui| {
                ui.add_space(3.0);
                ui.add(Label::new(text).wrap().selectable(true));
            });
        }),
        None => progress(ui, state),
    });
}

fn progress(ui: &mut Ui, state: &State) {
    let is_full_list = matches!(state.navigation.list, PatternList::All | PatternList::Known);
    let is_mining = is_full_list && state.jobs.miner.running_for().is_some();
    let is_choosing = !is_full_list && state.jobs.highlighter.is_running();
    // The settings have these buttons for the full list.
    let lacks_buttons = is_full_list && !state.preferences.shows_settings;
    if is_choosing || (is_mining && lacks_buttons) {
        Command::Window(WindowCommand::Stop).button(ui, state);
    } else if lacks_buttons && state.is_stale() && !state.mines_by_itself() {
        Command::Window(WindowCommand::Mine).button(ui, state);
        ui.label(RichText::new("to apply your changes.").color(Palette::of(ui).warning));
    }
    if state.jobs.is_page_held && ui.link("Show the final page").clicked() {
        state.emit(Change::ReleasePage);
    }
    let status = if is_full_list {
        search_status(state)
    } else {
        shortlist_status(state)
    };
    ui.add(Label::new(RichText::new(status).weak()).truncate());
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
    let open = state
        .navigation
        .selected
        .filter(|_| state.navigation.is_studying_pattern());
    if let Some(own) = open.and_then(|id| results.explained.get(id.index())) {
        return own.highlight.reason.clone();
    }
    let (count, support) = (
        results.patterns.len(),
        results.support_in_words(summary.support),
    );
    match state.navigation.list {
        _ if count == 0 => "The search has ended.".to_owned(),
        PatternList::Starred => format!("{} in these models.", counted(count, "starred pattern")),
        PatternList::Variants(_) => format!(
            "A highlight and its {}.",
            counted(count.saturating_sub(1), "most common variant")
        ),
        _ => format!(
            "{}, chosen among the patterns that are in at least {support}.",
            counted(count, "highlight")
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
    match (&results.summary, state.jobs.miner.running_for()) {
        (_, Some(_)) => "Mining…".to_owned(),
        _ if !state.jobs.preparer.is_ready() => "Preparing the models…".to_owned(),
        _ if state.doubt() == Some(Doubt::Outdated) => format!("Outdated: {found}."),
        (Some(summary), _) if summary.is_complete() => format!(
            "Complete: {found}, each in at least {}. It took {:.2} s.",
            results.support_in_words(summary.support),
            summary.elapsed.as_secs_f32()
        ),
        _ => format!("Incomplete: {found} so far."),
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
            "Incomplete: {}. Mine again for the best highlights.",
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
        (Ending::Stopped, ..) => "Mine again to get them all.",
        (_, None, _) => "Set a largest number of elements.",
        (_, _, Keep::All) => {
            "Raise “In at least”, allow fewer elements, or show closed patterns only."
        }
        _ => "Raise “In at least”, or allow fewer elements.",
    };
    Some(format!(
        "Incomplete: {}. Patterns are missing. {advice}",
        summary.why_incomplete()
    ))
}
