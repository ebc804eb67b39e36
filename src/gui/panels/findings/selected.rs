//! The selected finding in full, and what can be done about it.

use crate::gui::command::{Command, SharedCommand};
use crate::gui::jobs::Same;
use crate::gui::state::FindingFilter;
use crate::gui::state::{Change, Checked, Notice, State};
use crate::gui::view::theme::space;
use crate::gui::view::theme::text_size;
use crate::gui::view::widgets::bold;
use crate::gui::view::widgets::icon_button;
use crate::rules::{Matter, Mute};
use egui::Label;
use egui_phosphor::regular as icons;

use egui::{Key, TextEdit, Ui};

use super::rows::sign;
use crate::gui::state::finding::possible_variants;
use crate::gui::tab::Tab;
use crate::rules::Finding;
use crate::wording::excerpt;
use crate::workspace::{Dismissal, Drawing};

/// `position` is that of the one finding whose picture is on show.
pub(super) fn show(
    ui: &mut Ui,
    state: &State,
    checked: &Same<Checked>,
    (matter, position): (&Matter, usize),
    note: &mut String,
) {
    let (finding, members) = (&checked.report.findings[position], &matter.cause.members);
    let (icon, colour) = sign(ui, finding.severity());
    let title = bold(format!(
        "{icon} {}: {}",
        finding.severity().title(),
        finding.rule.title
    ));
    ui.add(Label::new(title.color(colour).size(text_size::LARGE)).truncate())
        .on_hover_text(format!("{} ({})", finding.rule.about, finding.rule.id).trim());
    ui.label(&matter.cause.sentence);
    ui.add_space(space::TIGHT);
    ui.horizontal_wrapped(|ui| {
        dismissal(ui, state, checked, members, note);
        ui.menu_button("Mute this rule…", |ui| {
            mute_menu(ui, state, checked, finding)
        });
        if finding.rule.templates().next().is_some()
            && ui.button("Open the rule on the canvas").clicked()
        {
            open_rule(state, finding);
        }
    });
    if members.len() > 1 {
        ui.separator();
        ui.horizontal(|ui| {
            for (command, icon, name) in [
                (
                    SharedCommand::PreviousOccurrence,
                    icons::CARET_LEFT,
                    "Previous finding",
                ),
                (
                    SharedCommand::NextOccurrence,
                    icons::CARET_RIGHT,
                    "Next finding",
                ),
            ] {
                if icon_button(ui, icon, name).clicked() {
                    state.emit(Command::Shared(command));
                }
            }
            ui.label(bold(format!(
                "{} of {}",
                members.iter().take_while(|&&own| own != position).count() + 1,
                members.len()
            )));
            ui.add(Label::new(&finding.message).wrap());
        });
    }
}

fn mute_menu(ui: &mut Ui, state: &State, checked: &Checked, finding: &Finding) {
    ui.style_mut().wrap_mode = Some(egui::TextWrapMode::Extend);
    let model = &checked.report.models[finding.model];
    let choices = [
        (format!("In {}", excerpt(model.title())), Some(model)),
        ("In all models".to_owned(), None),
    ];
    for (title, model) in choices {
        if ui.button(title).clicked() {
            state.emit(Change::Mute(Mute::new(&finding.rule.id, model), true));
            state.notify(Notice::Done(format!(
                "“{}” is muted until you tick it again under Rules.",
                excerpt(&finding.rule.title)
            )));
            ui.close();
        }
    }
}

fn dismissal(ui: &mut Ui, state: &State, checked: &Checked, members: &[usize], note: &mut String) {
    if let Some(own) = state.document.dismissed.get(&checked.keys[members[0]]) {
        if ui.button("Restore").clicked() {
            members
                .iter()
                .for_each(|&own| state.emit(Change::Dismiss(checked.keys[own].clone(), None)));
            if state.document.dismissed.len() == members.len() {
                state.emit(Change::FindingFilter(FindingFilter {
                    shows_dismissed: false,
                    ..state.navigation.finding_filter.clone()
                }));
            }
        }
        ui.weak(if own.note.is_empty() {
            "Dismissed without a note".to_owned()
        } else {
            format!("Dismissed: {}", own.note)
        });
        return;
    }
    let field = ui.add(
        TextEdit::singleline(note)
            .hint_text("Type why it is fine…")
            .desired_width(170.0)
            .margin(egui::vec2(space::NEAR, space::TIGHT)),
    );
    ui.ctx()
        .accesskit_node_builder(field.id, |node| node.set_label("Note on the finding"));
    let is_entered = field.lost_focus()
        && ui.input_mut(|input| input.consume_key(egui::Modifiers::NONE, Key::Enter));
    let title = if members.len() > 1 {
        format!("Dismiss all {}", members.len())
    } else {
        "Dismiss".to_owned()
    };
    if ui
        .button(title)
        .on_hover_text("Take it off the list. The workspace keeps it, with your note.")
        .clicked()
        || is_entered
    {
        let note = std::mem::take(note).trim().to_owned();
        for &own in members {
            state.emit(Change::Dismiss(
                checked.keys[own].clone(),
                Some(Dismissal {
                    message: checked.report.findings[own].message.clone(),
                    note: note.clone(),
                }),
            ));
        }
    }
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
