//! The controls above the canvas.

use crate::gui::command::{Command, DrawingCommand, FileCommand, SharedCommand};
use egui::{Button, TextEdit, Ui, WidgetType};
use egui_phosphor::regular as icons;

use super::Draft;
use super::actions::all_are;
use super::part::are_forbidden;
use crate::gui::view::widgets::named;
use crate::wording::excerpt;
use crate::workspace::EdgeKind;

pub(super) fn show(ui: &mut Ui, state: &mut Draft<'_>, hides_suggestions: &mut bool) {
    ui.add_space(2.0);
    ui.horizontal_wrapped(|ui| {
        templates_menu(ui, state);
        let mut name = state.templates.drawing().name.clone();
        let field = ui.add(TextEdit::singleline(&mut name).desired_width(130.0));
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
        ui.separator();
        ui.spacing_mut().item_spacing.x = 1.0;
        tools(ui, state);
        ui.add_space(8.0);
        if ui
            .selectable_label(!*hides_suggestions, "Suggest")
            .on_hover_text("Show the most common next steps as faint boxes; a click accepts one")
            .clicked()
        {
            *hides_suggestions ^= true;
        }
    });
    ui.add_space(2.0);
}

fn templates_menu(ui: &mut Ui, state: &mut Draft<'_>) {
    let title = format!(
        "{} of {} {}",
        state.templates.position() + 1,
        state.templates.drawings().len(),
        icons::CARET_DOWN
    );
    let menu = ui.menu_button(title, |ui| {
        ui.style_mut().wrap_mode = Some(egui::TextWrapMode::Extend);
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
                    }
                }
            });
        ui.separator();
        [
            Command::Drawing(DrawingCommand::NewTemplate),
            Command::Drawing(DrawingCommand::DeleteTemplate),
            Command::File(FileCommand::LoadTemplates),
            Command::File(FileCommand::SaveTemplates),
        ]
        .iter()
        .for_each(|command| command.menu_item(ui, state));
    });
    named(menu.response, WidgetType::Button, "Your templates")
        .on_hover_text("Switch between templates, add one, load or save them");
}

fn tools(ui: &mut Ui, state: &mut Draft<'_>) {
    let templates = &state.templates;
    let (has_nodes, has_edges, has_any) = (
        !templates.selection.nodes.is_empty(),
        !templates.selection.edges.is_empty(),
        !templates.drawing().nodes.is_empty(),
    );
    let tools = [
        (
            Command::Shared(SharedCommand::Undo),
            icons::ARROW_COUNTER_CLOCKWISE,
            templates.can_undo(),
            false,
        ),
        (
            Command::Drawing(DrawingCommand::Redo),
            icons::ARROW_CLOCKWISE,
            templates.can_redo(),
            false,
        ),
        (
            Command::Drawing(DrawingCommand::AddNode),
            icons::PLUS_SQUARE,
            true,
            false,
        ),
        (
            Command::Drawing(DrawingCommand::EditLabel),
            icons::TAG,
            has_nodes || has_edges,
            false,
        ),
        (
            Command::Drawing(DrawingCommand::Reverse),
            icons::ARROWS_LEFT_RIGHT,
            has_edges,
            false,
        ),
        (
            Command::Drawing(DrawingCommand::EitherWay),
            icons::ARROWS_HORIZONTAL,
            has_edges,
            all_are(templates, EdgeKind::EitherWay),
        ),
        (
            Command::Drawing(DrawingCommand::Forbid),
            icons::PROHIBIT,
            has_nodes || has_edges,
            are_forbidden(templates.drawing(), &templates.selection),
        ),
        (
            Command::Drawing(DrawingCommand::Duplicate),
            icons::COPY,
            has_nodes,
            false,
        ),
        (
            Command::Drawing(DrawingCommand::Delete),
            icons::TRASH,
            has_nodes || has_edges,
            false,
        ),
        (
            Command::Drawing(DrawingCommand::Tidy),
            icons::TREE_STRUCTURE,
            has_any,
            false,
        ),
        (
            Command::Shared(SharedCommand::Fit),
            icons::CORNERS_OUT,
            has_any,
            false,
        ),
    ];
    for (command, icon, is_enabled, is_on) in tools {
        let button = ui.add_enabled(
            is_enabled,
            Button::selectable(is_on, egui::RichText::new(icon).size(16.0)),
        );
        command.bind(
            named(button, WidgetType::Button, command.describe().label)
                .on_disabled_hover_text(command.describe().hint),
            state,
        );
    }
}
