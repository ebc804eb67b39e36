//! The windows of the Help menu.

use egui::{Context, Grid, Ui, Window};

use super::manual::Manual;
use crate::gui::command::Command;
use crate::gui::view::widgets::section;

const GESTURES: &[(&str, &str)] = &[
    ("Move among the cards", "Arrow keys"),
    ("Add an element", "Double-click the canvas"),
    ("Add a relation", "Drag from a box's rim"),
    ("Select several", "Drag a box, or click with Shift"),
    ("Pan the canvas", "Scroll, or drag with the right button"),
    ("Pan a model", "Drag, or scroll"),
    ("Zoom a diagram", "Pinch, or scroll with Ctrl or Cmd"),
    (
        "Tick several patterns",
        "Click with Shift, or with Ctrl or Cmd",
    ),
    ("Move between controls", "Tab; Esc gives the keys back"),
    ("Go to the menus", "F10"),
    ("Select a box or a line", "Arrow keys"),
];

#[derive(Default)]
pub(in crate::gui) struct Help {
    pub shows_shortcuts: bool,
    pub shows_about: bool,
    manual: Option<Manual>,
}

fn table(ui: &mut Ui, title: &str, rows: impl Iterator<Item = (&'static str, String)>) {
    section(ui, title);
    Grid::new(title)
        .min_col_width(165.0)
        .min_row_height(16.0)
        .spacing([8.0, 2.0])
        .show(ui, |ui| {
            for (action, how) in rows {
                ui.label(action);
                ui.weak(how);
                ui.end_row();
            }
        });
    ui.add_space(6.0);
}

impl Help {
    pub(in crate::gui) fn is_open(&self) -> bool {
        self.shows_shortcuts || self.shows_about || self.manual.is_some()
    }

    pub(in crate::gui) fn open_manual(&mut self) {
        self.manual.get_or_insert_with(Manual::new);
    }

    pub(in crate::gui) fn show(&mut self, context: &Context) {
        if context.input(|input| input.key_pressed(egui::Key::Escape)) {
            *self = Self::default();
        }
        self.manual.take_if(|manual| !manual.show(context));
        let window = |title: &'static str| {
            Window::new(title)
                .collapsible(false)
                .resizable(false)
                .pivot(egui::Align2::CENTER_CENTER)
                .default_pos(context.content_rect().center())
        };
        window("Shortcuts and gestures")
            .open(&mut self.shows_shortcuts)
            .show(context, |ui| {
                egui::ScrollArea::vertical()
                    .max_height(context.content_rect().height() - 90.0)
                    .min_scrolled_height(560.0)
                    .show(ui, |ui| {
                        // Commands take these keys' presses, so they scroll for as long as they are held.
                        let held = |key| {
                            ui.input(|input| {
                                f32::from(input.key_down(key) || input.key_released(key))
                            })
                        };
                        ui.scroll_with_delta(egui::vec2(
                            0.0,
                            200.0 * (held(egui::Key::PageUp) - held(egui::Key::PageDown)),
                        ));
                        ui.horizontal_top(|ui| {
                            let (left, right) = Command::GROUPS.split_at(3);
                            let groups = |ui: &mut Ui, groups: &[(&str, &[Command])]| {
                                groups.iter().for_each(|(title, commands)| {
                                    table(
                                        ui,
                                        title,
                                        commands.iter().map(|command| {
                                            (command.describe().label, command.keys(context))
                                        }),
                                    )
                                })
                            };
                            ui.vertical(|ui| groups(ui, left));
                            ui.vertical(|ui| {
                                groups(ui, right);
                                table(
                                    ui,
                                    "Gestures",
                                    GESTURES
                                        .iter()
                                        .map(|&(action, how)| (action, how.to_owned())),
                                );
                            });
                        });
                    });
            });
        window("About Leitmotif").open(&mut self.shows_about).show(context, |ui| {
            ui.heading(concat!("Leitmotif ", env!("CARGO_PKG_VERSION")));
            ui.label("Finds the structures that recur in conceptual models. Everything runs on this computer.");
            ui.weak("Licensed under MIT or Apache-2.0, at your choice. The bundled examples are model-written.");
        });
    }
}
