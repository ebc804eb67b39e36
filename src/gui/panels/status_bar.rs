//! The line at the bottom: what just happened, or how the search stands.

use egui::{Label, RichText, Ui};
use egui_phosphor::regular as icons;

use crate::gui::state::{Doubt, Notice, Results, State};
use crate::gui::view::theme::Palette;
use crate::gui::view::widgets::{icon_button, right_aligned};
use crate::mining::{Ending, Keep};
use crate::wording::counted;

pub(in crate::gui) fn show(ui: &mut Ui, state: &mut State) {
    let palette = Palette::of(ui);
    ui.horizontal(|ui| match state.notice.clone() {
        Some(notice) => right_aligned(ui, |ui| {
            if icon_button(ui, icons::X, "Dismiss").clicked() {
                state.notice = None;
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
        None => _ = ui.add(Label::new(RichText::new(search_status(state)).weak()).truncate()),
    });
}

fn search_status(state: &State) -> String {
    let Some(results) = state
        .results
        .as_ref()
        .filter(|_| !state.open_models.is_loading())
    else {
        return "Reading the models…".to_owned();
    };
    let found = counted(results.patterns.len(), "pattern");
    match (&results.summary, state.miner.running_for()) {
        (_, Some(_)) => "Mining…".to_owned(),
        _ if !state.preparer.is_ready() => "Preparing the models…".to_owned(),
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
    let doubt = state.doubt().map(Doubt::advice);
    let sentences = doubt
        .map(str::to_owned)
        .into_iter()
        .chain(incompleteness(state.results.as_ref()?));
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
