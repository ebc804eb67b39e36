//! The menu bar.

use crate::gui::command::{
    Command, DrawingCommand, FileCommand, PatternCommand, SharedCommand, WindowCommand,
};
use crate::gui::state::{Change, State};
use clap::ValueEnum;
use egui::{ThemePreference, Ui};

use crate::graph::Language;
use crate::gui::tab::Tab;
use crate::import::Example;
use crate::wording::grouped;
use crate::workspace::Source;

pub(in crate::gui) fn show(ui: &mut Ui, state: &State) {
    egui::MenuBar::new().ui(ui, |ui| {
        ui.menu_button("File", |ui| file(ui, state));
        ui.menu_button("Edit", |ui| edit(ui, state));
        ui.menu_button("View", |ui| view(ui, state));
        ui.menu_button("Help", |ui| {
            items(
                ui,
                state,
                &[&[
                    Command::Window(WindowCommand::Manual),
                    Command::Window(WindowCommand::Shortcuts),
                    Command::Window(WindowCommand::About),
                ]],
            )
        });
        ui.add_space(24.0);
        for tab in [Tab::Patterns, Tab::Template, Tab::Findings, Tab::Overview] {
            let mut title = Command::Window(WindowCommand::Show(tab))
                .describe()
                .label
                .to_owned();
            if let Some(count) = state
                .jobs
                .checker
                .open_count()
                .filter(|_| tab == Tab::Findings)
            {
                title += &format!(" {}", grouped(count as u128));
            }
            let button = egui::Button::selectable(state.navigation.tab == tab, title).min_size(
                egui::vec2(if tab == Tab::Findings { 112.0 } else { 84.0 }, 0.0),
            );
            Command::Window(WindowCommand::Show(tab)).bind(ui.add(button), state);
        }
    });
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
                Command::Window(WindowCommand::SideBar),
                Command::Shared(SharedCommand::Fit),
            ],
        ],
    );
}
