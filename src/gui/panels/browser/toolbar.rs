//! Filtering, sorting and exporting, above the patterns.

use egui::containers::menu::{MenuButton, MenuConfig};
use egui::{ComboBox, DragValue, PopupCloseBehavior, ScrollArea, Ui, WidgetType};
use egui_phosphor::regular as icons;

use super::Listing;
use crate::graph::ModelId;
use crate::gui::command::Command;
use crate::gui::state::{Collection, Filter, Order, State};
use crate::gui::view::widgets::{chip, named, right_aligned, search_field, section};
use crate::wording::{counted, grouped};

pub(super) const SEARCH_HINT: &str = "Label or note";

pub(super) fn show(
    ui: &mut Ui,
    state: &mut State,
    listing: Option<&Listing>,
    shows_known: &mut bool,
) {
    let collection = state.results.as_ref().map_or_else(
        || state.open_models.collection(),
        |results| results.input.collection.clone(),
    );
    ui.add_space(2.0);
    ui.horizontal_wrapped(|ui| {
        ui.toggle_value(shows_known, "Known")
            .on_hover_text("List the patterns that have a name, and your own templates");
        if *shows_known {
            return;
        }
        search_field(ui, &mut state.filter.text, SEARCH_HINT, 120.0);
        let config = MenuConfig::new().close_behavior(PopupCloseBehavior::CloseOnClickOutside);
        MenuButton::new(format!("{} Filter", icons::FUNNEL))
            .config(config)
            .ui(ui, |ui| filter_menu(ui, state, &collection));
        order_menu(ui, state);
        for (as_table, icon, name) in [
            (false, icons::SQUARES_FOUR, "Gallery"),
            (true, icons::LIST_BULLETS, "Table"),
        ] {
            named(
                ui.selectable_value(&mut state.preferences.shows_table, as_table, icon),
                WidgetType::Button,
                name,
            )
            .on_hover_text(name);
        }
        let mut is_grouped = listing.is_some_and(|listing| listing.is_grouped);
        if ui
            .toggle_value(&mut is_grouped, "Families")
            .on_hover_text(
                "Show one pattern for all that are built from the same kinds of relation",
            )
            .changed()
        {
            (state.filter.grouped, state.filter.family) = (Some(is_grouped), None);
        }
        right_aligned(ui, |ui| export_and_count(ui, state, listing));
    });
    if !*shows_known {
        chips(ui, state, &collection);
    }
    ui.add_space(2.0);
}

fn export_and_count(ui: &mut Ui, state: &mut State, listing: Option<&Listing>) {
    let text = if state.ticked.is_empty() {
        "Export…".to_owned()
    } else {
        format!("Export {}…", grouped(state.ticked.len() as u128))
    };
    Command::Export.bind(ui.button(text), &mut state.commands);
    let (shown, total) = (
        listing.map_or(0, |listing| listing.ids.len()),
        state
            .results
            .as_ref()
            .map_or(0, |results| results.patterns.len()),
    );
    let is_all = shown == total || state.miner.running_for().is_some();
    ui.add(
        egui::Label::new(
            egui::RichText::new(if is_all {
                counted(total, "pattern")
            } else {
                format!("{} of {}", grouped(shown as u128), grouped(total as u128))
            })
            .weak(),
        )
        .truncate(),
    );
}

fn order_menu(ui: &mut Ui, state: &mut State) {
    let filter = &mut state.filter;
    let (_, name, hint) = Order::ALL
        .into_iter()
        .find(|entry| entry.0 == filter.order)
        .unwrap_or(Order::ALL[0]);
    let menu = ComboBox::from_id_salt("order")
        .selected_text(name)
        .height(400.0)
        .show_ui(ui, |ui| {
            for (order, name, hint) in Order::ALL.into_iter().filter(|entry| {
                entry.0 != Order::Score || state.settings.preparation.weights.is_some()
            }) {
                if ui
                    .selectable_value(&mut filter.order, order, name)
                    .on_hover_text(hint)
                    .clicked()
                {
                    filter.reversed = false;
                }
            }
        });
    named(menu.response, WidgetType::ComboBox, "Sort").on_hover_text(hint);
}

fn filter_menu(ui: &mut Ui, state: &mut State, collection: &Collection) {
    let filter = &mut state.filter;
    ui.set_width(250.0);
    ui.checkbox(&mut filter.starred_only, "Starred only");
    ui.checkbox(&mut filter.hides_known, "Hide known patterns");
    ui.horizontal(|ui| size_range(ui, filter, state.settings.max_nodes));
    let row_height = ui.spacing().interact_size.y;
    section(ui, "With these labels");
    let labels: Vec<_> = collection
        .node_labels
        .iter()
        .chain(&collection.edge_labels)
        .map(|entry| entry.0)
        .collect();
    ScrollArea::vertical()
        .id_salt("labels")
        .max_height(170.0)
        .auto_shrink([false, true])
        .show_rows(ui, row_height, labels.len(), |ui, rows| {
            for &label in &labels[rows] {
                if ui
                    .checkbox(
                        &mut filter.labels.contains(&label),
                        crate::wording::excerpt(label.name()),
                    )
                    .changed()
                    && !filter.labels.remove(&label)
                {
                    filter.labels.insert(label);
                }
            }
        });
    section(ui, "In this model");
    ScrollArea::vertical()
        .id_salt("models")
        .max_height(140.0)
        .auto_shrink([false, true])
        .show_rows(ui, row_height, collection.models.len(), |ui, rows| {
            for model in rows.map(ModelId::new) {
                if ui
                    .radio(
                        filter.model == Some(model),
                        crate::wording::excerpt(collection.models[model].name()),
                    )
                    .clicked()
                {
                    filter.model = (filter.model != Some(model)).then_some(model);
                }
            }
        });
}

fn size_range(ui: &mut Ui, filter: &mut Filter, max_nodes: Option<usize>) {
    let mut sizes = filter.sizes.unwrap_or((1, max_nodes.unwrap_or(99)));
    ui.label("With");
    let mut changed = named(
        ui.add(DragValue::new(&mut sizes.0).range(1..=sizes.1).speed(0.05)),
        WidgetType::DragValue,
        "Smallest listed",
    )
    .changed();
    ui.label("to");
    changed |= named(
        ui.add(
            DragValue::new(&mut sizes.1)
                .range(sizes.0..=1000)
                .speed(0.05),
        ),
        WidgetType::DragValue,
        "Largest listed",
    )
    .changed();
    ui.label("elements");
    if changed {
        filter.sizes = Some(sizes);
    }
}

fn chips(ui: &mut Ui, state: &mut State, collection: &Collection) {
    let filter = &mut state.filter;
    if !filter.starred_only
        && !filter.hides_known
        && filter.family.is_none()
        && filter.labels.is_empty()
        && filter.sizes.is_none()
        && filter.model.is_none()
        && filter.element.is_none()
    {
        return;
    }
    ui.horizontal_wrapped(|ui| {
        let model = |id: ModelId| collection.models.get(id.index());
        filter.starred_only = filter.starred_only && !chip(ui, "Starred");
        filter.hides_known = filter.hides_known && !chip(ui, "Not known");
        filter.family.take_if(|_| chip(ui, "One family"));
        filter
            .labels
            .retain(|label| !chip(ui, &format!("With {label}")));
        filter
            .sizes
            .take_if(|(least, most)| chip(ui, &format!("{least} to {most} elements")));
        filter
            .model
            .take_if(|id| model(*id).is_none_or(|model| chip(ui, &format!("In {}", model.name()))));
        filter.element.take_if(|(id, node)| {
            model(*id).is_none_or(|model| {
                chip(
                    ui,
                    &format!("Involving {} of {}", model.node_name(*node), model.name()),
                )
            })
        });
    });
}
