//! The side bar with the models and the settings. Each folds away.

use egui::{Button, Frame, Panel, RichText, Ui};
use egui_phosphor::regular as icons;

use super::models::{self, ModelsPanel};
use super::{collection_offers, menu, search};
use crate::graph::Model;
use crate::gui::state::State;
use crate::gui::view::widgets::{chip, right_aligned};
use crate::wording::counted;

const FOLDED_WIDTH: f32 = 138.0;

pub(in crate::gui) fn show(ui: &mut Ui, state: &State, models: &mut ModelsPanel) {
    let window = ui.available_size();
    let (shows_models, shows_settings) = (
        state.preferences.shows_models,
        state.preferences.shows_settings,
    );
    if !shows_models && !shows_settings {
        let panel = Panel::left("folded side bar").resizable(false);
        panel
            .exact_size(FOLDED_WIDTH)
            .show(ui, |ui| folded(ui, state));
        return;
    }
    let panel = Panel::left("setup").default_size(262.0);
    panel
        .size_range(240.0..=(window.x * 0.3).max(240.0))
        .show(ui, |ui| {
            ui.set_min_width(ui.available_width());
            ui.add_space(4.0);
            ui.horizontal(|ui| {
                models_switch(ui, state);
                right_aligned(ui, |ui| open_menu(ui, state));
            });
            let settings = |ui: &mut Ui, state: &State, most_height: f32| {
                ui.add_space(4.0);
                state.edit_preferences(|own| fold(ui, "Settings", &mut own.shows_settings));
                if shows_settings {
                    search::show(ui, state, most_height);
                }
                ui.add_space(4.0);
            };
            if shows_models {
                let panel = Panel::bottom("search").frame(Frame::NONE).resizable(false);
                panel.show(ui, |ui| settings(ui, state, window.y - 220.0));
                models.show(ui, state);
            } else {
                settings(ui, state, window.y - 60.0);
            }
        });
}

fn fold(ui: &mut Ui, title: &str, is_open: &mut bool) {
    let caret = if *is_open {
        icons::CARET_DOWN
    } else {
        icons::CARET_RIGHT
    };
    let button = Button::new(format!("{caret} {title}")).frame_when_inactive(false);
    *is_open ^= ui.add(button.truncate()).clicked();
}

fn models_switch(ui: &mut Ui, state: &State) {
    let open = &state.jobs.open_models;
    let (total, ticked) = (open.listed().count(), open.ticked.chosen.len());
    let all = counted(total, Model::noun(&open.loaded.models));
    let title = if ticked == total {
        all
    } else {
        format!("{ticked} of {all}")
    };
    state.edit_preferences(|own| fold(ui, &title, &mut own.shows_models));
}

fn open_menu(ui: &mut Ui, state: &State) {
    ui.menu_button(format!("{} Open", icons::FOLDER_OPEN), |ui| {
        menu::opening_items(ui, state)
    });
}

/// What must not be missed stays in view: faults, offers, and settings that narrow the search.
fn folded(ui: &mut Ui, state: &State) {
    ui.add_space(4.0);
    models_switch(ui, state);
    state.edit_preferences(|own| fold(ui, "Settings", &mut own.shows_settings));
    ui.separator();
    open_menu(ui, state);
    let style = ui.style_mut();
    style.override_text_style = Some(egui::TextStyle::Small);
    style.wrap_mode = Some(egui::TextWrapMode::Wrap);
    egui::ScrollArea::vertical().show(ui, |ui| {
        ui.set_max_width(ui.available_width());
        models::progress(ui, state);
        super::versions::summary(ui, state);
        collection_offers::show(ui, state);
        models::links(ui, state);
        let preparation = &state.document.settings.preparation;
        let left_out = preparation.exclude_nodes.len() + preparation.exclude_edges.len();
        if left_out > 0 {
            ui.label(RichText::new(format!("{} left out", counted(left_out, "label"))).weak());
        }
        if let Some(support) = state.document.settings.support
            && chip(ui, &format!("In at least {support}"))
        {
            state.edit_settings(|settings| settings.support = None);
        }
    });
}
