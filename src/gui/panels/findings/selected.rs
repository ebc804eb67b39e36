//! The selected finding in full, and what can be done about it.

use crate::gui::state::{Change, Checked, Notice, State};
use crate::gui::view::theme::text_size;
use crate::gui::view::widgets::bold;

use egui::{Key, TextEdit, Ui};

use super::rows::sign;
use crate::gui::state::finding::possible_variants;
use crate::gui::tab::Tab;
use crate::gui::view::widgets::{primary_button, section, severity_title};
use crate::rules::Finding;
use crate::wording::excerpt;
use crate::workspace::{Dismissal, Drawing};

/// True if it was dismissed or restored, and so leaves the list.
pub(super) fn show(
    ui: &mut Ui,
    state: &State,
    checked: &Checked,
    position: usize,
    note: &mut String,
) -> bool {
    let (finding, key) = (&checked.report.findings[position], &checked.keys[position]);
    let (icon, colour) = sign(ui, finding.severity());
    let title = format!(
        "{icon} {}: {}",
        severity_title(finding.severity()),
        finding.rule.title
    );
    ui.label(bold(title).color(colour).size(text_size::LARGE));
    ui.weak(format!(
        "In {}",
        excerpt(checked.report.models[finding.model].title())
    ))
    .on_hover_text(&key.file);
    ui.label(&finding.message);
    ui.add_space(4.0);
    let change = match state.document.dismissed.get(key) {
        Some(own) => {
            ui.weak(if own.note.is_empty() {
                "Dismissed without a note".to_owned()
            } else {
                format!("Dismissed: {}", own.note)
            });
            ui.button("Restore")
                .clicked()
                .then(|| Change::Dismiss(key.clone(), None))
        }
        None if asks_to_dismiss(ui, note) => {
            let own = Dismissal {
                message: finding.message.clone(),
                note: std::mem::take(note).trim().to_owned(),
            };
            Some(Change::Dismiss(key.clone(), Some(own)))
        }
        None => None,
    };
    ui.add_space(4.0);
    section(ui, "The rule");
    ui.weak(format!("{} ({})", finding.rule.about, finding.rule.id).trim());
    if finding.rule.templates().next().is_some()
        && ui.button("Open the rule on the canvas").clicked()
    {
        open_rule(state, finding);
    }
    change.map(|change| state.emit(change)).is_some()
}

fn asks_to_dismiss(ui: &mut Ui, note: &mut String) -> bool {
    let row = |ui: &mut Ui| {
        let field = TextEdit::singleline(note).hint_text("Why it is fine");
        let field = ui.add(field.desired_width(ui.available_width() - 80.0));
        ui.ctx()
            .accesskit_node_builder(field.id, |node| node.set_label("Note on the finding"));
        let is_entered = field.lost_focus()
            && ui.input_mut(|input| input.consume_key(egui::Modifiers::NONE, Key::Enter));
        let button = ui.add(primary_button(ui, "Dismiss"));
        button
            .on_hover_text("Take it off the list. The workspace keeps it, with your note.")
            .clicked()
            || is_entered
    };
    ui.horizontal(row).inner
}

/// The user's own drawing, or a copy of each variant of a bundled rule.
fn open_rule(state: &State, finding: &Finding) {
    let rule = &finding.rule;
    let is_own = |drawing: &Drawing| {
        drawing.rule.is_some() && drawing.name == rule.id && rule.language.is_none()
    };
    state.edit_templates(
        |templates| match templates.drawings().iter().position(is_own) {
            Some(position) => templates.switch_to(position),
            None => {
                let style = state.style();
                let copy = |template| Drawing {
                    name: rule.title.clone(),
                    ..Drawing::of_template(template, &style)
                };
                templates.add(rule.templates().map(copy).collect());
                let (own, count) = (
                    possible_variants(finding)
                        .first()
                        .map_or(0, |entry| entry.0),
                    rule.templates().count(),
                );
                templates.switch_to(templates.position() + own);
                let notice =
                    format!("The rule has {count} variants. Each is now one of your templates.");
                state.emit(Change::Notice((count > 1).then_some(Notice::Done(notice))));
            }
        },
    );
    state.emit(Change::CloseStudy);
    state.show_tab(Tab::Template);
}
