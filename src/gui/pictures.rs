//! One diagram, to the clipboard or to a file.

use std::path::PathBuf;

use egui::Ui;
use egui_phosphor::regular as icons;

use super::command::Command;
use super::state::{Notice, State};
use super::widgets::named;
use crate::diagram::Diagram;
use crate::error::Error;
use crate::export::{Format, output_error, pixels_of, svg_of, write_file, write_picture};
use crate::matching::Occurrence;

pub(super) fn menu(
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
    state.errand(move |_| {
        let pixels = pixels_of(&svg).map_err(|error| output_error(&error))?;
        let size = [pixels.width(), pixels.height()].map(|side| side as usize);
        let image = egui::ColorImage::from_rgba_premultiplied(size, pixels.data());
        Ok(move |state: &mut State| {
            state.workers.context().copy_image(image);
            state.notice = Some(Notice::Done("Copied the picture.".to_owned()));
        })
    });
}

pub(super) fn save(state: &mut State, path: PathBuf) {
    let (svg, loaded) = (state.picture.clone(), state.library.loaded.clone());
    state.preferences.saved_at(&path);
    state.errand(move |_| {
        let format = Format::of_path(&path)
            .filter(|format| matches!(format, Format::Svg | Format::Png | Format::Pdf));
        let format = format.ok_or_else(|| {
            Error::usage("that is no name for a picture").remedy("End it in .png, .svg or .pdf")
        })?;
        write_file(&path, &loaded.files, |out| write_picture(out, format, &svg))?;
        Ok(move |state: &mut State| {
            state.notice = Some(Notice::Done(format!("Saved {}.", path.display())))
        })
    });
}
