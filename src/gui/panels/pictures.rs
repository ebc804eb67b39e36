//! The menu that copies or saves one diagram.

use egui::Ui;
use egui_phosphor::regular as icons;

use crate::diagram::Diagram;
use crate::gui::command::Command;
use crate::gui::state::{Notice, State};
use crate::gui::view::widgets::named;

use crate::export::{output_error, pixels_of, svg_of};
use crate::matching::Occurrence;

pub(in crate::gui) fn menu(
    ui: &mut Ui,
    state: &mut State,
    name: &str,
    diagram: &Diagram,
    occurrence: Option<&Occurrence>,
) {
    let menu = ui.menu_button(icons::IMAGE, |ui| {
        if ui.button("Copy picture").clicked() {
            copy(state, svg_of(diagram, occurrence));
        }
        if ui.button(Command::SavePicture.describe().label).clicked() {
            state.picture = svg_of(diagram, occurrence);
            state.commands.push(Command::SavePicture);
        }
    });
    named(menu.response, egui::WidgetType::Button, name).on_hover_text(name);
}

fn copy(state: &mut State, svg: String) {
    state.run_task(move |_| {
        let pixels = pixels_of(&svg).map_err(|error| output_error(&error))?;
        let size = [pixels.width(), pixels.height()].map(|side| side as usize);
        let image = egui::ColorImage::from_rgba_premultiplied(size, pixels.data());
        Ok(move |state: &mut State| {
            state.workers.context().copy_image(image);
            state.notice = Some(Notice::Done("Copied the picture.".to_owned()));
        })
    });
}
