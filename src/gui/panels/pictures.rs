//! The tools of any diagram: zooming, and the menu that copies or saves it.

use crate::gui::command::SharedCommand;
use crate::gui::command::{Command, FileCommand};
use crate::gui::state::{Change, Notice, State};
use crate::gui::view::ModelGraph;
use crate::gui::view::widgets::icon_button;
use egui::Ui;
use egui_phosphor::regular as icons;

use crate::diagram::Diagram;
use crate::gui::view::widgets::named;

use crate::export::{output_error, pixels_of, svg_of};
use crate::matching::Occurrence;

pub(in crate::gui) fn menu(
    ui: &mut Ui,
    state: &State,
    name: &str,
    diagram: &Diagram,
    occurrence: Option<&Occurrence>,
) {
    lazy_menu(ui, state, icons::IMAGE, name, || {
        (diagram.clone(), occurrence.cloned())
    });
}

/// For a picture that is drawn only when it is asked for.
pub(in crate::gui) fn lazy_menu(
    ui: &mut Ui,
    state: &State,
    icon: &str,
    name: &str,
    draw: impl Fn() -> (Diagram, Option<Occurrence>),
) {
    let svg = || {
        let (diagram, occurrence) = draw();
        svg_of(&diagram, occurrence.as_ref())
    };
    let button = egui::Button::new(icon)
        .frame_when_inactive(false)
        .stroke(egui::Stroke::NONE);
    let (button, _) = egui::containers::menu::MenuButton::from_button(button).ui(ui, |ui| {
        if ui.button("Copy picture").clicked() {
            copy(state, svg());
        }
        if ui
            .button(Command::File(FileCommand::SavePicture).describe().label)
            .clicked()
        {
            let (diagram, occurrence) = draw();
            state.emit(Change::Picture(Box::new(crate::export::Panel {
                caption: String::new(),
                diagram,
                occurrence,
            })));
            state.emit(Command::File(FileCommand::SavePicture));
        }
    });
    named(button, egui::WidgetType::Button, name).on_hover_text(name);
}

fn copy(state: &State, svg: String) {
    state.in_background(move |_| {
        let pixels = pixels_of(&svg).map_err(|error| output_error(&error))?;
        let size = [pixels.width(), pixels.height()].map(|side| side as usize);
        let image = egui::ColorImage::from_rgba_premultiplied(size, pixels.data());
        Ok(vec![
            Change::CopyImage(image),
            Change::Notice(Some(Notice::Done("Copied the picture.".to_owned()))),
        ])
    });
}

/// For a layout from right to left.
pub(super) fn zoom_buttons(ui: &mut Ui, state: &State, mut zoom: impl FnMut(f32)) {
    Command::Shared(SharedCommand::Fit).icon_button(ui, icons::CORNERS_OUT, state);
    for (icon, name, factor) in [
        (icons::PLUS, "Zoom into the model", 1.4),
        (icons::MINUS, "Zoom out of the model", 1.0 / 1.4),
    ] {
        if icon_button(ui, icon, name).clicked() {
            zoom(factor);
        }
    }
}

pub(super) fn tidy_button(ui: &mut Ui, graph: &mut ModelGraph) {
    if icon_button(ui, icons::ARROW_COUNTER_CLOCKWISE, "Put the elements back").clicked() {
        graph.tidy();
    }
}
