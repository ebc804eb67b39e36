//! The menus.

use crate::gui::command::{
    Command, DrawingCommand, FileCommand, PatternCommand, SharedCommand, WindowCommand,
};
use crate::gui::state::{Change, State};
use clap::ValueEnum;
use egui::{ThemePreference, Ui};

use crate::graph::Language;
use crate::gui::tab::Tab;
use crate::import::Example;
use crate::workspace::Source;

pub(super) fn show(ui: &mut Ui, state: &State) {
    type Items = fn(&mut Ui, &State);
    let menus: [(&str, Items); 4] = [
        ("File", file),
        ("Edit", edit),
        ("View", view),
        ("Help", help),
    ];
    for (title, items) in menus {
        let button = egui::Button::new(title)
            .frame_when_inactive(false)
            .stroke(egui::Stroke::NONE);
        let (button, _) =
            egui::containers::menu::MenuButton::from_button(button).ui(ui, |ui| items(ui, state));
        if ui.input_mut(|input| input.consume_key(egui::Modifiers::NONE, egui::Key::F10)) {
            button.request_focus();
        }
    }
}

fn help(ui: &mut Ui, state: &State) {
    items(
        ui,
        state,
        &[&[
            WindowCommand::Manual,
            WindowCommand::Shortcuts,
            WindowCommand::About,
        ]
        .map(Command::Window)],
    );
}

fn items(ui: &mut Ui, state: &State, groups: &[&[Command]]) {
    for (position, group) in groups.iter().enumerate() {
        if position > 0 {
            ui.separator();
        }
        group
            .iter()
            .for_each(|command| command.menu_item(ui, state));
    }
}

pub(in crate::gui) fn opening_items(ui: &mut Ui, state: &State) {
    items(
        ui,
        state,
        &[&[
            Command::File(FileCommand::OpenFolder),
            Command::File(FileCommand::OpenFiles),
            Command::File(FileCommand::OpenWorkspace),
            Command::File(FileCommand::OpenPath),
            Command::File(FileCommand::AddFiles),
        ]],
    );
    ui.add_enabled_ui(!state.preferences.recent.is_empty(), |ui| {
        ui.menu_button("Open recent", |ui| {
            for path in state.preferences.recent.clone() {
                if ui
                    .add(
                        egui::Button::new(path.display().to_string())
                            .wrap_mode(egui::TextWrapMode::Extend),
                    )
                    .clicked()
                {
                    state.emit(Change::Open(vec![Source::Path(path)]));
                }
            }
        });
    });
    ui.separator();
    Example::value_variants()
        .iter()
        .for_each(|&example| Command::File(FileCommand::OpenExample(example)).menu_item(ui, state));
}

fn file(ui: &mut Ui, state: &State) {
    opening_items(ui, state);
    items(
        ui,
        state,
        &[
            &[],
            &[
                Command::File(FileCommand::Reload),
                Command::File(FileCommand::LoadHierarchy),
                Command::File(FileCommand::LoadVocabulary),
            ],
            &[
                Command::File(FileCommand::LoadTemplates),
                Command::File(FileCommand::SaveTemplates),
            ],
            &[
                Command::File(FileCommand::SaveWorkspace),
                Command::File(FileCommand::SaveWorkspaceAs),
                Command::File(FileCommand::Export),
            ],
            &[Command::File(FileCommand::Quit)],
        ],
    );
}

fn edit(ui: &mut Ui, state: &State) {
    use {DrawingCommand as Drawing, PatternCommand as Pattern, SharedCommand as Shared};
    let (drawing, pattern, shared) = (Command::Drawing, Command::Pattern, Command::Shared);
    let groups: &[&[Command]] = match state.navigation.tab {
        Tab::Template => &[
            &[shared(Shared::Undo), drawing(Drawing::Redo)],
            &[
                Drawing::Copy,
                Drawing::Paste,
                Drawing::Duplicate,
                Drawing::Delete,
            ]
            .map(drawing),
            &[shared(Shared::SelectAll)],
            &[
                Drawing::AddNode,
                Drawing::Connect,
                Drawing::EditLabel,
                Drawing::Reverse,
                Drawing::EitherWay,
                Drawing::Forbid,
                Drawing::Tidy,
            ]
            .map(drawing),
        ],
        _ => &[
            &[Shared::Undo, Shared::SelectAll, Shared::Find].map(shared),
            &[Pattern::Star, Pattern::Tick, Pattern::UseAsTemplate].map(pattern),
            &[Pattern::MoreLikeThis, Pattern::NotThis, Pattern::Variants].map(pattern),
            &[WindowCommand::Mine, WindowCommand::Stop].map(Command::Window),
        ],
    };
    items(ui, state, groups);
}

fn view(ui: &mut Ui, state: &State) {
    ui.menu_button("Theme", |ui| {
        let current = ui.options(|options| options.theme_preference);
        for (theme, name) in [
            (ThemePreference::System, "As the system"),
            (ThemePreference::Light, "Light"),
            (ThemePreference::Dark, "Dark"),
        ] {
            if ui.radio(current == theme, name).clicked() {
                ui.ctx().set_theme(theme);
            }
        }
    });
    ui.menu_button("Notation", |ui| {
        let languages = Language::ALL.map(|language| (Some(language), language.name()));
        for (notation, name) in [(None, "As each model's language")]
            .into_iter()
            .chain(languages)
        {
            if ui
                .radio(state.navigation.notation == notation, name)
                .clicked()
            {
                state.emit(Change::Notation(notation));
            }
        }
    });
    items(
        ui,
        state,
        &[
            &[],
            &[
                Command::Window(WindowCommand::ZoomIn),
                Command::Window(WindowCommand::ZoomOut),
                Command::Window(WindowCommand::ZoomReset),
            ],
            &[
                Command::Window(WindowCommand::Search),
                Command::Window(WindowCommand::Back),
                Command::Window(WindowCommand::Forward),
                Command::Window(WindowCommand::Settings),
                Command::Shared(SharedCommand::Fit),
            ],
        ],
    );
}
