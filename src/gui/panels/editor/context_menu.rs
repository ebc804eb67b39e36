//! What a right click on the canvas offers.

use egui::Ui;

use crate::gui::command::Command;
use crate::gui::state::{Selection, State};

pub(super) fn context_menu(ui: &mut Ui, state: &mut State) {
    let Selection { nodes, edges } = &state.templates.selection;
    let commands: &[Command] = match (nodes.is_empty(), edges.is_empty()) {
        (true, true) => &[
            Command::AddNode,
            Command::Paste,
            Command::SelectAll,
            Command::Tidy,
        ],
        (true, false) => &[
            Command::EditLabel,
            Command::Reverse,
            Command::EitherWay,
            Command::Forbid,
            Command::Delete,
        ],
        (false, _) => &[
            Command::EditLabel,
            Command::Connect,
            Command::Forbid,
            Command::Duplicate,
            Command::Copy,
            Command::Delete,
        ],
    };
    commands
        .iter()
        .for_each(|command| command.menu_item(ui, &mut state.commands));
}
