//! Searching, grouping and exporting, above the findings.

use crate::gui::command::{Command, FileCommand};
use crate::gui::state::{Change, Checked, State};
use crate::gui::view::controls::choose_segment;
use crate::gui::view::controls::tick_box;
use egui::{Button, RichText, Ui};
use egui_phosphor::regular as icons;

use super::listing::Grouping;
use crate::export::FindingsFormat;
use crate::gui::view::theme::Palette;
use crate::gui::view::widgets::{right_aligned, search_field};
use crate::wording::grouped;

pub(super) const SEARCH_HINT: &str = "Search findings";

pub(super) fn show(ui: &mut Ui, state: &State, grouping: &mut Grouping) {
    let (mut filter, mut learns) = (
        state.navigation.finding_filter.clone(),
        state.navigation.learns_from_unticked,
    );
    search_field(ui, &mut filter.text, SEARCH_HINT, 150.0);
    choose_segment(
        ui,
        grouping,
        &[
            (Grouping::Rule, "By rule", "A group for each rule"),
            (Grouping::Model, "By model", "A group for each model"),
            (Grouping::None, "One list", "No groups"),
        ],
    );
    ui.separator();
    let total = state
        .jobs
        .checker
        .checked()
        .and_then(Result::ok)
        .map_or(0, |checked| checked.report.findings.len());
    let dismissed = total - state.jobs.checker.open_count().unwrap_or(0);
    ui.add(tick_box(
        &mut filter.shows_dismissed,
        format!("Dismissed {}", grouped(dismissed as u128)),
    ))
    .on_hover_text("List the findings that you have dismissed");
    let has_unticked = !state.jobs.open_models.unticked().is_empty();
    ui.add_enabled(
        has_unticked,
        tick_box(&mut learns, "Learn from the unticked models"),
    )
    .on_hover_text("Hints then follow the habits of the unticked models")
    .on_disabled_hover_text("Tick only your own model, to check it against the others");
    if filter != state.navigation.finding_filter {
        state.emit(Change::FindingFilter(filter));
    }
    if learns != state.navigation.learns_from_unticked {
        state.emit(Change::LearnFromUnticked(learns));
    }
    right_aligned(ui, |ui| {
        ui.add_enabled_ui(
            state
                .jobs
                .checker
                .checked()
                .is_some_and(|checked| checked.is_ok()),
            |ui| {
                ui.menu_button(format!("Export {}", icons::CARET_DOWN), |ui| {
                    export_menu(ui, state)
                });
            },
        );
    });
}

fn export_menu(ui: &mut Ui, state: &State) {
    for format in [
        FindingsFormat::Csv,
        FindingsFormat::Text,
        FindingsFormat::Json,
        FindingsFormat::Sarif,
    ] {
        Command::File(FileCommand::ExportFindings(format)).menu_item(ui, state);
    }
    ui.separator();
    let button = Button::new(Command::File(FileCommand::SaveBaseline).describe().label)
        .wrap_mode(egui::TextWrapMode::Extend);
    Command::File(FileCommand::SaveBaseline).bind(
        ui.add_enabled(!state.document.dismissed.is_empty(), button),
        state,
    );
}

/// What is listed, and what may be missing from it.
pub(super) fn summary(ui: &mut Ui, checked: &Checked, summary: &str) {
    ui.horizontal(|ui| {
        ui.label(summary);
        if !checked.notes.is_empty() {
            let notes = checked.notes.join(" ");
            ui.add(egui::Label::new(RichText::new(notes).weak()).truncate());
        }
    });
    if !checked.report.warnings.is_empty() {
        ui.add(
            egui::Label::new(
                RichText::new(checked.report.warnings.join(" ")).color(Palette::of(ui).warning),
            )
            .truncate(),
        );
    }
    if !checked.report.caveats.is_empty() {
        let text = RichText::new(format!("Incomplete. {}", checked.report.caveats.join(" ")));
        ui.add(egui::Label::new(text.color(Palette::of(ui).warning)).truncate());
    }
}
