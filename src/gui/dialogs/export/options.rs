//! The choices that belong to one purpose.

use egui::{ScrollArea, TextEdit, Ui};

use super::contents::Choices;
use crate::export::FigureWidth;
use crate::gui::view::controls::{choose_segment, tick_box};
use crate::gui::view::widgets::section;

/// `captions` are those of the preview. `can_have_names` is false where the boxes have names in any case.
pub(super) fn figure(
    ui: &mut Ui,
    choices: &mut Choices,
    captions: &[String],
    can_have_names: bool,
) {
    let options = &mut choices.figure;
    section(ui, "Width");
    choose_segment(
        ui,
        &mut options.width,
        &[
            (FigureWidth::Column, "One column", "85 mm"),
            (FigureWidth::Page, "A page", "175 mm"),
            (FigureWidth::Slide, "A slide", "318 mm"),
        ],
    );
    if captions.len() > 1 {
        section(ui, "Side by side");
        choose_segment(
            ui,
            &mut options.columns,
            &[
                (None, "As fits", "As many as stay readable"),
                (Some(1), "1", "One"),
                (Some(2), "2", "Two"),
                (Some(3), "3", "Three"),
                (Some(4), "4", "Four"),
            ],
        );
    }
    if can_have_names {
        ui.add(tick_box(
            &mut options.has_names,
            "With the names of an example",
        ));
    }
    ui.add(tick_box(&mut options.is_grey, "Greyscale"));
    section(ui, "Captions");
    ScrollArea::vertical().id_salt("captions").show(ui, |ui| {
        for (position, caption) in captions.iter().enumerate() {
            let mut text = choices.captions.get(&position).unwrap_or(caption).clone();
            let field = ui.add(TextEdit::singleline(&mut text).desired_width(f32::INFINITY));
            ui.ctx().accesskit_node_builder(field.id, |node| {
                node.set_label(format!("Caption {}", position + 1))
            });
            if field.changed() {
                choices.captions.insert(position, text);
            }
        }
    });
}
