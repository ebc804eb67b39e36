//! The controls above the canvas.

use egui::containers::menu::{MenuButton, MenuConfig};
use egui::{Align, Button, Layout, PopupCloseBehavior, TextEdit, Ui, WidgetType};
use egui_phosphor::regular as icons;

use super::draft::Draft;
use crate::gui::command::{Command, DrawingCommand, FileCommand, SharedCommand};
use crate::gui::view::controls::tick_box;
use crate::gui::view::widgets::{bold, named, right_aligned};
use crate::wording::excerpt;

pub(super) fn show(ui: &mut Ui, state: &mut Draft<'_>, hides_suggestions: &mut bool) {
    ui.horizontal(|ui| {
        right_aligned(ui, |ui| {
            let is_drawn = !state.templates.drawing().nodes.is_empty();
            for (command, text, is_enabled) in [
                (
                    Command::Drawing(DrawingCommand::Redo),
                    icons::ARROW_CLOCKWISE,
                    state.templates.can_redo(),
                ),
                (
                    Command::Shared(SharedCommand::Undo),
                    icons::ARROW_COUNTER_CLOCKWISE,
                    state.templates.can_undo(),
                ),
                (Command::Drawing(DrawingCommand::Tidy), "Tidy", is_drawn),
                (
                    Command::Drawing(DrawingCommand::AddNode),
                    "Add element",
                    true,
                ),
                (
                    Command::Drawing(DrawingCommand::NewTemplate),
                    "New",
                    is_drawn,
                ),
            ] {
                command.bind(
                    named(
                        ui.add_enabled(is_enabled, Button::new(text)),
                        WidgetType::Button,
                        command.describe().label,
                    ),
                    state,
                );
            }
            ui.with_layout(Layout::left_to_right(Align::Center), |ui| {
                templates_menu(ui, state, hides_suggestions)
            });
        })
    });
}

fn name_field(ui: &mut Ui, state: &mut Draft<'_>) {
    let mut name = state.templates.drawing().name.clone();
    let field = ui.add(TextEdit::singleline(&mut name).desired_width(320.0));
    ui.ctx()
        .accesskit_node_builder(field.id, |node| node.set_label("Template name"));
    // All typing in one visit to the field is undone together.
    let has_typed = ui.data_mut(|data| data.get_temp::<()>(field.id).is_some());
    if field.changed() {
        if has_typed {
            state.templates.amend()
        } else {
            state.templates.edit()
        }
        .name = name;
        ui.data_mut(|data| data.insert_temp(field.id, ()));
    } else if has_typed && !field.has_focus() {
        ui.data_mut(|data| data.remove::<()>(field.id));
    }
}

fn templates_menu(ui: &mut Ui, state: &mut Draft<'_>, hides_suggestions: &mut bool) {
    let button = Button::new(bold(excerpt(&state.templates.drawing().name)))
        .right_text(icons::CARET_DOWN)
        .truncate();
    let config = MenuConfig::new().close_behavior(PopupCloseBehavior::CloseOnClickOutside);
    let (button, _) = MenuButton::from_button(button).config(config).ui(ui, |ui| {
        ui.style_mut().wrap_mode = Some(egui::TextWrapMode::Extend);
        ui.weak("Name");
        name_field(ui, state);
        ui.separator();
        egui::ScrollArea::vertical()
            .max_height(300.0)
            .show(ui, |ui| {
                for position in 0..state.templates.drawings().len() {
                    if ui
                        .selectable_label(
                            position == state.templates.position(),
                            excerpt(&state.templates.drawings()[position].name),
                        )
                        .clicked()
                    {
                        state.templates.switch_to(position);
                        ui.close();
                    }
                }
            });
        ui.separator();
        for command in [
            Command::Drawing(DrawingCommand::DeleteTemplate),
            Command::File(FileCommand::LoadTemplates),
            Command::File(FileCommand::SaveTemplates),
        ] {
            let button = ui.button(command.describe().label);
            if button.clicked() {
                ui.close();
            }
            command.bind(button, state);
        }
        if ui
            .add(tick_box(&mut !*hides_suggestions, "Suggest next steps"))
            .changed()
        {
            *hides_suggestions ^= true;
            ui.close();
        }
    });
    named(button, WidgetType::Button, "Your templates")
        .on_hover_text("Rename this template, switch to another, load or save them");
}
