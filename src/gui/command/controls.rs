//! Giving a command: by its keys, a button or a menu item.

use egui::{Button, Key, KeyboardShortcut, Response, Ui};

use super::descriptions::{CMD, PLAIN};
use super::{Command, DrawingCommand};
use crate::gui::command::FileCommand;
use crate::gui::command::WindowCommand;
use crate::gui::state::State;

impl Command {
    fn with_shortcuts() -> impl Iterator<Item = (Self, KeyboardShortcut)> {
        Self::GROUPS
            .iter()
            .flat_map(|group| group.1)
            .filter_map(|&command| Some((command, command.describe().shortcut?)))
    }

    /// Those that the search finds. They work in every place.
    pub(in crate::gui) fn searchable() -> impl Iterator<Item = Self> {
        let without_keys = [
            FileCommand::OpenWorkspace,
            FileCommand::AddFiles,
            FileCommand::LoadTemplates,
            FileCommand::SaveTemplates,
            FileCommand::LoadHierarchy,
            FileCommand::LoadVocabulary,
            FileCommand::LoadWeights,
        ];
        let with_keys = Self::with_shortcuts()
            .map(|own| own.0)
            .filter(|own| matches!(own, Self::File(_) | Self::Window(_)));
        with_keys
            .chain(without_keys.map(Self::File))
            .chain([WindowCommand::Manual, WindowCommand::About].map(Self::Window))
    }

    /// Where a widget notes its id if, with the focus, it still leaves the plain keys to the commands.
    pub(in crate::gui) fn passive_focus() -> egui::Id {
        egui::Id::new("passive focus")
    }

    /// The commands whose keys were pressed in this frame.
    pub(in crate::gui) fn pressed(context: &egui::Context) -> Vec<Self> {
        let passive = context.data(|data| data.get_temp(Self::passive_focus()));
        let has_focus =
            context.memory(|memory| memory.focused().is_some_and(|id| Some(id) != passive));
        // A widget with the focus keeps the plain keys, and a text field its editing keys too.
        let is_free = |shortcut: &KeyboardShortcut| match shortcut.logical_key {
            Key::F1 | Key::F5 => true,
            // Menus, fields and dialogs come first, so the app reads this key itself.
            Key::Escape => false,
            Key::A | Key::Z | Key::Y => !context.text_edit_focused(),
            _ if shortcut.modifiers.alt => !context.text_edit_focused(),
            _ => shortcut.modifiers.command || !has_focus,
        };
        let usual_too = [
            (
                Self::Drawing(DrawingCommand::Delete),
                KeyboardShortcut::new(PLAIN, Key::Backspace),
            ),
            (
                Self::Drawing(DrawingCommand::Redo),
                KeyboardShortcut::new(CMD, Key::Y),
            ),
        ];
        // Egui takes a shortcut without Shift or Alt as pressed also with them, so those with either come first.
        let (mut shortcuts, without_shift): (Vec<_>, Vec<_>) = Self::with_shortcuts()
            .chain(usual_too)
            .filter(|(_, shortcut)| is_free(shortcut))
            .partition(|(_, shortcut)| shortcut.modifiers.shift || shortcut.modifiers.alt);
        shortcuts.extend(without_shift);
        // In the order of typing, since a slow frame can bring several keys at once.
        let mut commands = Vec::new();
        context.input_mut(|input| {
            input.events.retain(|event| {
                let egui::Event::Key {
                    key,
                    modifiers,
                    pressed: true,
                    ..
                } = event
                else {
                    return true;
                };
                let is_meant = |shortcut: &KeyboardShortcut| {
                    shortcut.logical_key == *key && modifiers.matches_logically(shortcut.modifiers)
                };
                let command = shortcuts
                    .iter()
                    .find(|entry| is_meant(&entry.1))
                    .map(|entry| entry.0);
                commands.extend(command);
                command.is_none()
            })
        });
        for (button, command) in [
            (egui::PointerButton::Extra1, WindowCommand::Back),
            (egui::PointerButton::Extra2, WindowCommand::Forward),
        ] {
            commands.extend(
                context
                    .input(|input| input.pointer.button_pressed(button))
                    .then_some(Self::Window(command)),
            );
        }
        commands
    }

    pub(in crate::gui) fn keys(self, context: &egui::Context) -> String {
        self.describe()
            .shortcut
            .map(|shortcut| context.format_shortcut(&shortcut))
            .unwrap_or_default()
    }

    /// Gives a widget this command's tooltip, and emits the command when it is clicked.
    pub(in crate::gui) fn bind(self, response: Response, state: &State) {
        let (keys, hint) = (self.keys(&response.ctx), self.describe().hint);
        if response
            .on_hover_text(if keys.is_empty() {
                hint.to_owned()
            } else {
                format!("{hint} ({keys})")
            })
            .clicked()
        {
            state.emit(self);
        }
    }

    pub(in crate::gui) fn button(self, ui: &mut Ui, state: &State) {
        self.bind(ui.button(self.describe().label), state);
    }

    pub(in crate::gui) fn icon_button(self, ui: &mut Ui, icon: &str, state: &State) {
        self.bind(
            crate::gui::view::widgets::named(
                ui.add(
                    Button::new(icon)
                        .frame_when_inactive(false)
                        .stroke(egui::Stroke::NONE),
                ),
                egui::WidgetType::Button,
                self.describe().label,
            ),
            state,
        );
    }

    pub(in crate::gui) fn menu_item(self, ui: &mut Ui, state: &State) {
        if ui
            .add(Button::new(self.describe().label).shortcut_text(self.keys(ui.ctx())))
            .on_hover_text(self.describe().hint)
            .clicked()
        {
            state.emit(self);
            ui.close();
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn no_two_commands_share_a_shortcut() {
        let all: Vec<_> = Command::with_shortcuts().collect();
        for (position, (command, shortcut)) in all.iter().enumerate() {
            assert!(
                all[..position].iter().all(|other| other.1 != *shortcut),
                "{command:?}"
            );
        }
    }
}
