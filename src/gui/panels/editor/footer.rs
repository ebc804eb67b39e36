//! What can be made of a drawing: a start for patterns, and a rule.

use crate::gui::command::{Command, DrawingCommand};
use crate::gui::state::{Change, Notice, State};
use crate::gui::view::controls::tick_box;
use crate::gui::view::widgets::right_aligned;
use crate::workspace::Drawing;
use egui::{RichText, TextEdit, Ui};

use super::draft::Draft;
use crate::gui::view::theme::Palette;

use crate::rules::Severity;
use crate::workspace::DrawnRule;

pub(super) fn grow(state: &State, drawing: Drawing) {
    match drawing.template() {
        own if !own.is_connected() => state.notify(Notice::Failed(
            "Draw a template in one piece first.".to_owned(),
        )),
        own if !own.is_plain() => state.notify(Notice::Failed(
            "Patterns cannot grow from a drawing with conditions. Choose “Grow without conditions”."
                .to_owned(),
        )),
        _ => state.emit(Change::Grow(Box::new(drawing))),
    }
}

fn grow_button(ui: &mut Ui, state: &Draft<'_>) {
    let template = state.templates.drawing().template();
    let command = Command::Drawing(if template.is_plain() {
        DrawingCommand::GrowTemplate
    } else {
        DrawingCommand::GrowPlainPart
    });
    command.bind(
        ui.add_enabled(
            template.is_connected(),
            egui::Button::new(command.describe().label),
        ),
        state,
    );
}

pub(super) fn show(ui: &mut Ui, state: &mut Draft<'_>) {
    let (mut rule, field) = (
        state.templates.drawing().rule.clone(),
        ui.id().with("message"),
    );
    let can_be_rule = rule.is_some() || !state.templates.drawing().nodes.is_empty();
    let switch = ui
        .horizontal(|ui| {
            let switch =
                ui.add_enabled(can_be_rule, tick_box(&mut rule.is_some(), "Make it a rule"));
            right_aligned(ui, |ui| grow_button(ui, state));
            switch
        })
        .inner;
    if switch
        .on_hover_text("Each match is then listed under Findings")
        .changed()
    {
        rule = rule.is_none().then(|| DrawnRule {
            severity: Severity::AntiPattern,
            message: String::new(),
        });
    }
    if let Some(rule) = &mut rule {
        ui.horizontal(|ui| {
            for severity in Severity::ALL {
                ui.selectable_value(&mut rule.severity, severity, severity.title());
            }
        });
        let message = TextEdit::multiline(&mut rule.message)
            .id(field)
            .desired_rows(2)
            .desired_width(f32::INFINITY);
        ui.add(
            message
                .hint_text("What is wrong, and what to try. {0} stands for that element's name."),
        );
        ui.ctx()
            .accesskit_node_builder(field, |node| node.set_label("Message of the rule"));
    }
    // All typing in one visit to the field is undone together.
    let is_typing = ui.memory(|memory| memory.has_focus(field));
    let has_typed = ui
        .data_mut(|data| data.remove_temp::<bool>(field))
        .is_some()
        && is_typing;
    let is_changed = rule != state.templates.drawing().rule;
    if is_changed {
        if has_typed {
            state.templates.amend()
        } else {
            state.templates.edit()
        }
        .rule = rule;
    }
    if is_typing && (has_typed || is_changed) {
        ui.data_mut(|data| data.insert_temp(field, true));
    }
    if let Some(fault) = state.templates.drawing().fault_as_rule() {
        ui.label(RichText::new(format!("Not checked: {fault}.")).color(Palette::of(ui).warning));
    }
}
