//! The menu bar.

use clap::ValueEnum;
use egui::{ThemePreference, Ui};

use crate::graph::Language;
use crate::gui::command::Command;
use crate::gui::state::State;
use crate::gui::tab::Tab;
use crate::import::Example;
use crate::wording::grouped;
use crate::workspace::Source;

pub(in crate::gui) fn show(ui: &mut Ui, state: &mut State) {
    egui::MenuBar::new().ui(ui, |ui| {
        ui.menu_button("File", |ui| file(ui, state));
        ui.menu_button("Edit", |ui| edit(ui, state));
        ui.menu_button("View", |ui| view(ui, state));
        ui.menu_button("Help", |ui| {
            items(
                ui,
                state,
                &[&[Command::Manual, Command::Shortcuts, Command::About]],
            )
        });
        ui.add_space(24.0);
        for tab in [Tab::Patterns, Tab::Template, Tab::Findings, Tab::Overview] {
            let mut title = Command::Show(tab).describe().label.to_owned();
            if let Some(count) = state.checker.open_count().filter(|_| tab == Tab::Findings) {
                title += &format!(" {}", grouped(count as u128));
            }
            let button = egui::Button::selectable(state.tab == tab, title).min_size(egui::vec2(
                if tab == Tab::Findings { 112.0 } else { 84.0 },
                0.0,
            ));
            Command::Show(tab).bind(ui.add(button), &mut state.commands);
        }
    });
}

fn items(ui: &mut Ui, state: &mut State, groups: &[&[Command]]) {
    for (position, group) in groups.iter().enumerate() {
        if position > 0 {
            ui.separator();
        }
        group
            .iter()
            .for_each(|command| command.menu_item(ui, &mut state.commands));
    }
}

pub(in crate::gui) fn opening_items(ui: &mut Ui, state: &mut State) {
    items(
        ui,
        state,
        &[&[
            Command::OpenFolder,
            Command::OpenFiles,
            Command::OpenPath,
            Command::AddFiles,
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
                    state.open(vec![Source::Path(path)]);
                }
            }
        });
    });
    ui.separator();
    Example::value_variants()
        .iter()
        .for_each(|&example| Command::OpenExample(example).menu_item(ui, &mut state.commands));
}

fn file(ui: &mut Ui, state: &mut State) {
    opening_items(ui, state);
    items(
        ui,
        state,
        &[
            &[],
            &[
                Command::Reload,
                Command::LoadHierarchy,
                Command::LoadVocabulary,
            ],
            &[Command::LoadTemplates, Command::SaveTemplates],
            &[
                Command::SaveWorkspace,
                Command::SaveWorkspaceAs,
                Command::Export,
            ],
            &[Command::Quit],
        ],
    );
}

fn edit(ui: &mut Ui, state: &mut State) {
    use Command::*;
    match state.tab {
        Tab::Template => items(
            ui,
            state,
            &[
                &[Undo, Redo],
                &[Copy, Paste, Duplicate, Delete, SelectAll],
                &[
                    AddNode, Connect, EditLabel, Reverse, EitherWay, Forbid, Tidy,
                ],
            ],
        ),
        _ => items(
            ui,
            state,
            &[
                &[SelectAll, Find],
                &[Star, Tick, UseAsTemplate],
                &[MoreLikeThis, NotThis, Variants, Undo],
                &[Mine, Stop],
            ],
        ),
    }
}

fn view(ui: &mut Ui, state: &mut State) {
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
        ui.radio_value(&mut state.notation, None, "As each model's language");
        Language::ALL.into_iter().for_each(|language| {
            _ = ui.radio_value(&mut state.notation, Some(language), language.name())
        });
    });
    items(
        ui,
        state,
        &[
            &[],
            &[Command::ZoomIn, Command::ZoomOut, Command::ZoomReset],
            &[Command::SideBar, Command::Fit],
        ],
    );
}
