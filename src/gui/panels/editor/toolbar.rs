//! The controls above the canvas.

use crate::gui::command::{Command, DrawingCommand, FileCommand, SharedCommand};
use crate::gui::state::Templates;
use crate::gui::view::theme::text_size;
use egui::{Button, TextEdit, Ui, WidgetType};
use egui_phosphor::regular as icons;

use super::actions::all_are;
use super::draft::Draft;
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

const TOOLS: [(Command, &str); 11] = [
    (
        Command::Shared(SharedCommand::Undo),
        icons::ARROW_COUNTER_CLOCKWISE,
    ),
    (
        Command::Drawing(DrawingCommand::Redo),
        icons::ARROW_CLOCKWISE,
    ),
    (
        Command::Drawing(DrawingCommand::AddNode),
        icons::PLUS_SQUARE,
    ),
    (Command::Drawing(DrawingCommand::EditLabel), icons::TAG),
    (
        Command::Drawing(DrawingCommand::Reverse),
        icons::ARROWS_LEFT_RIGHT,
    ),
    (
        Command::Drawing(DrawingCommand::EitherWay),
        icons::ARROWS_HORIZONTAL,
    ),
    (Command::Drawing(DrawingCommand::Forbid), icons::PROHIBIT),
    (Command::Drawing(DrawingCommand::Duplicate), icons::COPY),
    (Command::Drawing(DrawingCommand::Delete), icons::TRASH),
    (
        Command::Drawing(DrawingCommand::Tidy),
        icons::TREE_STRUCTURE,
    ),
    (Command::Shared(SharedCommand::Fit), icons::CORNERS_OUT),
];

/// Whether the tool can be used, and whether it is switched on.
fn standing(tool: Command, templates: &Templates) -> (bool, bool) {
    let (drawing, selection) = (templates.drawing(), &templates.selection);
    let (has_nodes, has_edges) = (!selection.nodes.is_empty(), !selection.edges.is_empty());
    match tool {
        Command::Shared(SharedCommand::Undo) => (templates.can_undo(), false),
        Command::Drawing(DrawingCommand::Redo) => (templates.can_redo(), false),
        Command::Drawing(DrawingCommand::AddNode) => (true, false),
        Command::Drawing(DrawingCommand::EditLabel | DrawingCommand::Delete) => {
            (has_nodes || has_edges, false)
        }
        Command::Drawing(DrawingCommand::Reverse) => (has_edges, false),
        Command::Drawing(DrawingCommand::EitherWay) => {
            (has_edges, all_are(templates, EdgeKind::EitherWay))
        }
        Command::Drawing(DrawingCommand::Forbid) => {
            (has_nodes || has_edges, are_forbidden(drawing, selection))
        }
        Command::Drawing(DrawingCommand::Duplicate) => (has_nodes, false),
        _ => (!drawing.nodes.is_empty(), false),
    }
}

fn tools(ui: &mut Ui, state: &Draft<'_>) {
    for (command, icon) in TOOLS {
        let (is_enabled, is_on) = standing(command, state.templates);
        let button = ui.add_enabled(
            is_enabled,
            Button::selectable(is_on, egui::RichText::new(icon).size(text_size::LARGE)),
        );
        command.bind(
            named(button, WidgetType::Button, command.describe().label)
                .on_disabled_hover_text(command.describe().hint),
            state,
        );
    }
}
