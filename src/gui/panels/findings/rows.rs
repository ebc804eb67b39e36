//! One line of the list of findings.

use egui::{Color32, Response, RichText, Ui};
use egui_phosphor::regular as icons;

use super::listing::Group;
use crate::gui::view::row::ListRow;
use crate::gui::view::theme::Palette;
use crate::gui::view::theme::space;
use crate::gui::view::widgets::bold;
use crate::rules::{Finding, Severity};
use crate::wording::grouped;

pub(in crate::gui) fn sign(ui: &Ui, severity: Severity) -> (&'static str, Color32) {
    let palette = Palette::of(ui);
    match severity {
        Severity::Error => (icons::X_CIRCLE, palette.error),
        Severity::AntiPattern => (icons::WARNING, palette.warning),
        Severity::Hint => (icons::LIGHTBULB, palette.accent),
    }
}

pub(super) fn group(ui: &mut Ui, group: &Group, is_open: bool) -> Response {
    let (mut row, count) = (
        ListRow::new(ui, false),
        grouped(group.members.len() as u128),
    );
    let (icon, colour) = sign(ui, group.severity);
    row.icon(
        ui,
        if is_open {
            icons::CARET_DOWN
        } else {
            icons::CARET_RIGHT
        },
        Palette::of(ui).weak,
    );
    row.icon(ui, icon, colour);
    row.text(ui, bold(format!("{} · {count}", group.title)));
    row.text(ui, RichText::new(&group.remark).weak());
    row.finish(&format!("Group {}: {count}", group.title))
}

/// `origin` is its model or its rule, whichever the group does not tell.
pub(super) fn finding(ui: &mut Ui, finding: &Finding, origin: &str, is_selected: bool) -> Response {
    let (mut row, (icon, colour)) = (ListRow::new(ui, is_selected), sign(ui, finding.severity()));
    row.take_left(space::WIDE);
    row.icon(ui, icon, colour);
    row.remark(ui, origin, 0.25);
    row.text(ui, RichText::new(&finding.message));
    row.finish(&format!("Finding: {}", finding.message))
}
