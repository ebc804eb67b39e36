//! The bar at the top: menus, back and forward, the four places, the search and Open.

use egui::{Frame, Margin, Panel, Ui};
use egui_phosphor::regular as icons;

use super::menu;
use super::search_box::SearchBox;
use crate::gui::command::{Command, WindowCommand};
use crate::gui::state::State;
use crate::gui::tab::Tab;
use crate::gui::view::controls::TabButton;
use crate::gui::view::theme::{Palette, space, text_size};
use crate::gui::view::widgets::right_aligned;
use crate::wording::grouped;

const HEIGHT: f32 = 44.0;

/// Takes the bar's room, and returns it. The bar is filled after the page, so that Tab starts in the page.
pub(in crate::gui) fn reserve_top_bar(ui: &mut Ui) -> egui::Rect {
    let frame = Frame::NONE
        .fill(Palette::of(ui).paper)
        .inner_margin(Margin::symmetric(space::NEAR as i8, 0));
    Panel::top("top bar")
        .frame(frame)
        .resizable(false)
        .exact_size(HEIGHT)
        .show(ui, |ui| ui.allocate_space(ui.available_size()).1)
        .inner
}

pub(in crate::gui) fn top_bar(
    ui: &mut Ui,
    place: egui::Rect,
    state: &State,
    search: &mut SearchBox,
) {
    let mut ui = ui.new_child(
        egui::UiBuilder::new()
            .id(egui::Id::new("content of the top bar"))
            .max_rect(place),
    );
    ui.set_clip_rect(place.expand(space::NEAR));
    ui.horizontal_centered(|ui| {
        ui.spacing_mut().item_spacing.x = 0.0;
        menu::show(ui, state);
        ui.add_space(space::NEAR);
        let history = &state.navigation.history;
        for (command, icon, is_enabled) in [
            (
                WindowCommand::Back,
                icons::ARROW_LEFT,
                history.can_go_back(),
            ),
            (
                WindowCommand::Forward,
                icons::ARROW_RIGHT,
                history.can_go_forward(),
            ),
        ] {
            ui.add_enabled_ui(is_enabled, |ui| {
                Command::Window(command).icon_button(ui, icon, state)
            });
        }
        ui.spacing_mut().item_spacing.x = space::NEAR;
        ui.add_space(space::NEAR);
        tabs(ui, state);
        right_aligned(ui, |ui| {
            // The File menu has the same, so this is the first to give way.
            if ui.available_width() > 260.0 {
                ui.menu_button("Open…", |ui| menu::opening_items(ui, state));
            }
            search.show(ui, state);
        });
    });
}

fn tabs(ui: &mut Ui, state: &State) {
    for tab in Tab::ALL {
        let command = Command::Window(WindowCommand::Show(tab));
        let count = state
            .jobs
            .checker
            .open_count()
            .filter(|_| tab == Tab::Findings);
        let badge = count.map(|count| grouped(count as u128));
        let button = TabButton {
            title: command.describe().label,
            badge: badge.as_deref(),
            is_chosen: state.navigation.tab == tab,
            text_size: text_size::LARGE,
        };
        command.bind(ui.add(button), state);
    }
}
