//! The controls above the model.

use egui::{ComboBox, ScrollArea, Ui, WidgetType};
use egui_phosphor::regular as icons;

use super::{Place, Study, Surroundings};
use crate::diagram::Extent;
use crate::graph::Model;
use crate::gui::command::Command;
use crate::gui::state::State;
use crate::gui::view::widgets::{amount, icon_button, named, right_aligned, search_field};
use crate::wording::{excerpt, grouped};

impl Study {
    pub(super) fn toolbar(
        &mut self,
        ui: &mut Ui,
        state: &mut State,
        place: &Place,
        extent: &Extent,
    ) {
        let (focus, id) = place;
        let model = &focus.input.models()[*id];
        ui.horizontal_wrapped(|ui| {
            model_menu(ui, state, place);
            if let Some(frequency) = focus
                .holders
                .iter()
                .find(|holder| holder.model == *id)
                .and_then(|holder| holder.frequency)
            {
                Command::PreviousOccurrence.icon_button(ui, icons::CARET_LEFT, &mut state.commands);
                Command::NextOccurrence.icon_button(ui, icons::CARET_RIGHT, &mut state.commands);
                ui.label(format!(
                    "Occurrence {} of {}",
                    grouped(self.position as u128 + 1),
                    amount(frequency)
                ));
                ui.toggle_value(&mut self.shades_all, "All at once")
                    .on_hover_text("Shade each element by how many occurrences touch it");
            } else {
                self.shades_all = false;
            }
            ui.separator();
            self.surroundings_switch(ui, model, extent, focus.template.is_some());
            search_field(ui, &mut self.search, "Find element", 105.0);
            right_aligned(ui, |ui| {
                ui.spacing_mut().item_spacing.x = 0.0;
                if icon_button(ui, icons::X, "Close the model").clicked() {
                    state.focus = None;
                }
                Command::Fit.icon_button(ui, icons::CORNERS_OUT, &mut state.commands);
                if let Some((diagram, occurrence)) = &self.shown {
                    crate::gui::panels::pictures::menu(
                        ui,
                        state,
                        "Picture of this occurrence",
                        diagram,
                        occurrence.as_ref(),
                    );
                }
                for (icon, name, factor) in [
                    (icons::PLUS, "Zoom into the model", 1.3),
                    (icons::MINUS, "Zoom out of the model", 1.0 / 1.3),
                ] {
                    if icon_button(ui, icon, name).clicked() {
                        self.viewer.zoom(factor);
                    }
                }
            });
        });
    }

    fn surroundings_switch(
        &mut self,
        ui: &mut Ui,
        model: &Model,
        extent: &Extent,
        has_subject: bool,
    ) {
        let choices = [
            (Surroundings::Alone, "Alone", "Only the occurrence"),
            (
                Surroundings::Neighbours,
                "Nearby",
                "The occurrence and its neighbours",
            ),
            (Surroundings::Whole, "Whole model", "The whole model"),
        ];
        for (surroundings, name, hint) in choices
            .into_iter()
            .filter(|choice| has_subject || choice.0 == Surroundings::Whole)
        {
            let is_on = if has_subject {
                self.surroundings == surroundings
                    || (surroundings == Surroundings::Neighbours
                        && matches!(extent, Extent::Around(_)))
            } else {
                !matches!(extent, Extent::View(_))
            };
            if ui
                .selectable_label(is_on, name)
                .on_hover_text(hint)
                .clicked()
            {
                self.surroundings = if has_subject {
                    surroundings
                } else {
                    Surroundings::default()
                };
            }
        }
        self.authors_diagram_menu(ui, model, extent);
    }

    fn authors_diagram_menu(&mut self, ui: &mut Ui, model: &Model, extent: &Extent) {
        let views = &model.details().views;
        let name = |view: usize| {
            if views[view].name.is_empty() {
                format!("Diagram {}", view + 1)
            } else {
                excerpt(&views[view].name)
            }
        };
        if let Extent::View(shown) = *extent {
            let menu = fixed_width(ui, 112.0, |ui| {
                ComboBox::from_id_salt("view")
                    .width(112.0)
                    .truncate()
                    .selected_text(name(shown))
                    .show_ui(ui, |ui| {
                        ui.style_mut().wrap_mode = Some(egui::TextWrapMode::Extend);
                        ui.selectable_value(
                            &mut self.surroundings,
                            Surroundings::Authors(None),
                            "Whichever shows the most",
                        );
                        (0..views.len()).for_each(|view| {
                            _ = ui.selectable_value(
                                &mut self.surroundings,
                                Surroundings::Authors(Some(view)),
                                name(view),
                            )
                        });
                    })
            });
            named(
                menu.response,
                WidgetType::ComboBox,
                "Author's diagram shown",
            )
            .on_hover_text(name(shown));
        } else if !views.is_empty()
            && ui
                .selectable_label(false, "Author's diagram")
                .on_hover_text("The diagram as its author drew it")
                .clicked()
        {
            self.surroundings = Surroundings::Authors(None);
        }
    }
}

fn fixed_width<T>(ui: &mut Ui, width: f32, content: impl FnOnce(&mut Ui) -> T) -> T {
    ui.allocate_ui_with_layout(
        egui::vec2(width, ui.spacing().interact_size.y),
        egui::Layout::left_to_right(egui::Align::Center),
        content,
    )
    .inner
}

fn model_menu(ui: &mut Ui, state: &mut State, (focus, shown): &Place) {
    let models = focus.input.models();
    let menu = fixed_width(ui, 135.0, |ui| {
        ComboBox::from_id_salt("model")
            .width(135.0)
            .truncate()
            .height(f32::INFINITY)
            .selected_text(models[*shown].name())
            .show_ui(ui, |ui| {
                ui.style_mut().wrap_mode = Some(egui::TextWrapMode::Extend);
                ScrollArea::vertical().max_height(260.0).show_rows(
                    ui,
                    ui.spacing().interact_size.y,
                    focus.holders.len(),
                    |ui, rows| {
                        for holder in &focus.holders[rows] {
                            let times = holder
                                .frequency
                                .map(|frequency| format!(" ({})", amount(frequency)))
                                .unwrap_or_default();
                            if ui
                                .selectable_label(
                                    holder.model == *shown,
                                    excerpt(models[holder.model].name()) + &times,
                                )
                                .clicked()
                            {
                                state.focus = Some((focus.clone(), holder.model));
                            }
                        }
                    },
                );
            })
    });
    named(menu.response, WidgetType::ComboBox, "Model shown").on_hover_text(models[*shown].name());
}
