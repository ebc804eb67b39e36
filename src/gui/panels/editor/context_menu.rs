//! What a right click on the canvas offers.

use crate::gui::command::{Command, DrawingCommand, SharedCommand};
use egui::Ui;

use super::draft::Draft;
use crate::gui::state::Selection;

pub(super) fn context_menu(ui: &mut Ui, state: &mut Draft<'_>) {
    let Selection { nodes, edges } = &state.templates.selection;
    let commands: &[Command] = match (nodes.is_empty(), edges.is_empty()) {
        (true, true) => &[
            Command::Drawing(DrawingCommand::AddNode),
            Command::Drawing(DrawingCommand::Paste),
            Command::Shared(SharedCommand::SelectAll),
            Command::Drawing(DrawingCommand::Tidy),
        ],
        (true, false) => &[
            Command::Drawing(DrawingCommand::EditLabel),
            Command::Drawing(DrawingCommand::Reverse),
            Command::Drawing(DrawingCommand::EitherWay),
            Command::Drawing(DrawingCommand::Forbid),
            Command::Drawing(DrawingCommand::Delete),
        ],
        (false, _) => &[
            Command::Drawing(DrawingCommand::EditLabel),
            Command::Drawing(DrawingCommand::Connect),
            Command::Drawing(DrawingCommand::Forbid),
            Command::Drawing(DrawingCommand::Duplicate),
            Command::Drawing(DrawingCommand::Copy),
            Command::Drawing(DrawingCommand::Delete),
        ],
    };
    commands
        .iter()
        .for_each(|command| command.menu_item(ui, state));
}
