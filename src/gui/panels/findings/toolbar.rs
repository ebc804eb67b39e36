//! Searching, grouping and exporting, above the findings.

use egui::{Button, Checkbox, RichText, Ui};
use egui_phosphor::regular as icons;

use super::listing::Grouping;
use crate::export::FindingsFormat;
use crate::gui::command::Command;
use crate::gui::state::{Checked, State};
use crate::gui::view::theme::Palette;
use crate::gui::view::widgets::{right_aligned, search_field};
use crate::wording::grouped;

pub(super) const SEARCH_HINT: &str = "Search findings";

pub(super) fn show(ui: &mut Ui, state: &mut State, grouping: &mut Grouping) {
    search_field(ui, &mut state.checker.filter.text, SEARCH_HINT, 150.0);
    for (own, name) in [
        (Grouping::Rule, "By rule"),
        (Grouping::Model, "By model"),
        (Grouping::None, "One list"),
    ] {
        ui.selectable_value(grouping, own, name);
    }
    ui.separator();
    let total = state
        .checker
        .checked()
        .and_then(Result::ok)
        .map_or(0, |checked| checked.report.findings.len());
    let dismissed = total - state.checker.open_count().unwrap_or(0);
    ui.toggle_value(
        &mut state.checker.filter.shows_dismissed,
        format!("Dismissed {}", grouped(dismissed as u128)),
    )
    .on_hover_text("List the findings that you have dismissed");
    let has_unticked = !state.unticked_models().is_empty();
    ui.add_enabled(
        has_unticked,
        Checkbox::new(
            &mut state.checker.learns_from_unticked,
            "Learn from the unticked models",
        ),
    )
    .on_hover_text("Hints then follow the habits of the unticked models")
    .on_disabled_hover_text("Tick only your own model, to check it against the others");
    right_aligned(ui, |ui| {
        ui.add_enabled_ui(
            state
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

fn export_menu(ui: &mut Ui, state: &mut State) {
    for format in [
        FindingsFormat::Csv,
        FindingsFormat::Text,
        FindingsFormat::Json,
        FindingsFormat::Sarif,
    ] {
        Command::ExportFindings(format).menu_item(ui, &mut state.commands);
    }
    ui.separator();
    let button =
        Button::new(Command::SaveBaseline.describe().label).wrap_mode(egui::TextWrapMode::Extend);
    Command::SaveBaseline.bind(
        ui.add_enabled(!state.checker.dismissed.is_empty(), button),
        &mut state.commands,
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
