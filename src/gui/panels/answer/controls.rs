//! The row that filters an answer, and chooses its columns or the axes of its matrix.

use egui::containers::menu::{MenuButton, MenuConfig};
use egui::{ComboBox, PopupCloseBehavior, ScrollArea, Ui, WidgetType};
use egui_phosphor::regular as icons;

use super::listing::Listing;
use super::shown::Arrangement;
use crate::export::{Column, ColumnChoice};
use crate::gui::view::controls::tick_box;
use crate::gui::view::widgets::{chip, icon_button, named, right_aligned, search_field};
use crate::pattern::{Slot, Template};
use crate::wording::excerpt;

pub(in crate::gui) const FILTER_HINT: &str = "Filter the matches";

fn columns_menu(ui: &mut Ui, choice: &mut ColumnChoice, listing: &Listing) {
    let (template, config) = (
        &listing.template,
        MenuConfig::new().close_behavior(PopupCloseBehavior::CloseOnClickOutside),
    );
    let (button, _) = MenuButton::new(format!("Columns {}", icons::CARET_DOWN))
        .config(config)
        .ui(ui, |ui| {
            ui.style_mut().wrap_mode = Some(egui::TextWrapMode::Extend);
            for (is_chosen, title, applies) in [
                (&mut choice.types, "Types", true),
                (
                    &mut choice.ways,
                    "The way of each path",
                    !template.conditions.paths.is_empty(),
                ),
                (
                    &mut choice.relations,
                    "The type of each open relation",
                    template.edges.iter().any(|own| own.test.fixed().is_none()),
                ),
                (&mut choice.diagrams, "Diagrams", true),
                (&mut choice.documentation, "Documentation", true),
                (&mut choice.ids, "Ids", true),
            ] {
                if applies {
                    ui.add(tick_box(is_chosen, title));
                }
            }
            let keys = Vec::from_iter(
                listing
                    .properties
                    .iter()
                    .chain(
                        choice
                            .properties
                            .iter()
                            .filter(|own| !listing.properties.contains(own)),
                    )
                    .cloned(),
            );
            if !keys.is_empty() {
                ui.weak("Properties");
            }
            ScrollArea::vertical().max_height(300.0).show(ui, |ui| {
                for key in keys {
                    if ui
                        .add(tick_box(
                            &mut choice.properties.contains(&key),
                            excerpt(&key),
                        ))
                        .changed()
                        && !choice.properties.remove(&key)
                    {
                        choice.properties.insert(key);
                    }
                }
            });
        });
    named(button, WidgetType::Button, "Columns");
}

/// From right to left.
fn axes_menus(ui: &mut Ui, axes: &mut [Slot; 2], template: &Template) {
    if icon_button(ui, icons::ARROWS_LEFT_RIGHT, "Swap rows and columns").clicked() {
        axes.reverse();
    }
    for (axis, title) in [(1, "Columns"), (0, "Rows")]
        .into_iter()
        .filter(|_| template.nodes.len() > 2)
    {
        let (before, name) = (axes[axis], |slot: Slot| {
            Column::Name(slot).heading(template)
        });
        ComboBox::from_id_salt(title)
            .width(150.0)
            .truncate()
            .selected_text(format!("{title}: {}", name(before)))
            .show_ui(ui, |ui| {
                template
                    .slots()
                    .for_each(|slot| _ = ui.selectable_value(&mut axes[axis], slot, name(slot)));
            });
        if axes[0] == axes[1] {
            axes[1 - axis] = before;
        }
    }
}

pub(super) fn show(
    ui: &mut Ui,
    arrangement: &mut Arrangement,
    listing: &Listing,
    has_columns: bool,
) {
    ui.horizontal(|ui| {
        right_aligned(ui, |ui| {
            match &mut arrangement.axes {
                Some(axes) => axes_menus(ui, axes, &listing.template),
                None if has_columns => columns_menu(ui, &mut arrangement.choice, listing),
                None => {}
            }
            arrangement.narrowed.take_if(|(model, node)| {
                ui.scope(|ui| {
                    ui.set_max_width(240.0);
                    chip(
                        ui,
                        &format!("With {}", listing.input.models()[*model].node_name(*node)),
                    )
                })
                .inner
            });
            search_field(
                ui,
                &mut arrangement.search,
                FILTER_HINT,
                ui.available_width(),
            );
        })
    });
}
