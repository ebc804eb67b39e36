//! Filtering and sorting, above the patterns.

use super::status;
use crate::gui::command::WindowCommand;
use crate::gui::command::{Command, PatternCommand};
use crate::gui::state::{Change, Filter, Order, PatternList, State, TickedModels};
use crate::gui::view::controls::tick_box;
use egui::containers::menu::{MenuButton, MenuConfig};
use egui::{ComboBox, DragValue, PopupCloseBehavior, ScrollArea, Ui, WidgetType};
use egui_phosphor::regular as icons;

use super::{Listing, remarks};
use crate::graph::ModelId;
use crate::gui::view::widgets::{chip, named, right_aligned, search_field, section};
use crate::wording::{counted, grouped};

pub(super) const SEARCH_HINT: &str = "Search patterns";

pub(super) fn show(ui: &mut Ui, state: &State, listing: Option<&Listing>) {
    let listed = state
        .listed()
        .map(|results| results.input.collection.clone());
    let collection = listed.unwrap_or_else(|| state.ticked_models());
    ui.horizontal_wrapped(|ui| {
        let caret = if state.preferences.shows_settings {
            icons::CARET_UP
        } else {
            icons::CARET_DOWN
        };
        Command::Window(WindowCommand::Settings)
            .bind(ui.button(format!("Settings {caret}")), state);
        state.edit_filter(|filter| search_field(ui, &mut filter.text, SEARCH_HINT, 150.0));
        if state.navigation.list == PatternList::All {
            arrangement(ui, state, listing, &collection);
        }
        if matches!(state.navigation.list, PatternList::Variants(_))
            && chip(ui, "Variants of the first card")
        {
            state.emit(Command::Pattern(PatternCommand::ShowHighlights));
        }
        state.edit_settings(|settings| {
            settings
                .templates
                .retain(|own| !chip(ui, &format!("Continuing {}", own.name)))
        });
        remarks::steering(ui, state);
        if let Some(support) = state
            .document
            .settings
            .support
            .filter(|_| !state.preferences.shows_settings)
            && chip(ui, &format!("In at least {support}"))
        {
            state.edit_settings(|settings| settings.support = None);
        }
        ticks_and_count(ui, state, listing);
        if state.navigation.list != PatternList::All {
            right_aligned(ui, |ui| status::of_shortlist(ui, state));
        }
    });
    state.edit_filter(|filter| chips(ui, filter, &collection));
}

/// How the full list is filtered, sorted and shown.
fn arrangement(ui: &mut Ui, state: &State, listing: Option<&Listing>, collection: &TickedModels) {
    let config = MenuConfig::new().close_behavior(PopupCloseBehavior::CloseOnClickOutside);
    MenuButton::new(format!("{} Filter", icons::FUNNEL))
        .config(config)
        .ui(ui, |ui| {
            state.edit_filter(|filter| filter_menu(ui, state, filter, collection))
        });
    state.edit_filter(|filter| order_menu(ui, state, filter));
    for (as_table, icon, name) in [
        (false, icons::SQUARES_FOUR, "Gallery"),
        (true, icons::LIST_BULLETS, "Table"),
    ] {
        let button =
            state.edit_preferences(|own| ui.selectable_value(&mut own.shows_table, as_table, icon));
        named(button, WidgetType::Button, name).on_hover_text(name);
    }
    let mut is_grouped = listing.is_some_and(|listing| listing.is_grouped);
    if ui
        .add(tick_box(&mut is_grouped, "Fold similar"))
        .on_hover_text("Show one pattern for all that are built from the same kinds of relation")
        .changed()
    {
        state.edit_filter(|filter| (filter.grouped, filter.family) = (Some(is_grouped), None));
    }
}

fn ticks_and_count(ui: &mut Ui, state: &State, listing: Option<&Listing>) {
    if !state.document.ticked.is_empty()
        && chip(
            ui,
            &format!("{} ticked", grouped(state.document.ticked.len() as u128)),
        )
    {
        state.emit(Change::ClearTicks);
    }
    let total = state.listed().map_or(0, |results| results.patterns.len());
    let text = match listing.filter(|_| state.jobs.miner.running_for().is_none()) {
        Some(listing) if listing.is_grouped => {
            format!("Grouped into {}", counted(listing.ids.len(), "card"))
        }
        Some(listing) if listing.ids.len() < total => format!(
            "The filter leaves {}",
            counted(listing.ids.len(), "pattern")
        ),
        _ => return,
    };
    ui.add(egui::Label::new(egui::RichText::new(text).weak()).truncate());
}

fn order_menu(ui: &mut Ui, state: &State, filter: &mut Filter) {
    let (_, name, hint) = Order::ALL
        .into_iter()
        .find(|entry| entry.0 == filter.order)
        .unwrap_or(Order::ALL[0]);
    let menu = ComboBox::from_id_salt("order")
        .selected_text(name)
        .height(400.0)
        .show_ui(ui, |ui| {
            for (order, name, hint) in Order::ALL.into_iter().filter(|entry| {
                entry.0 != Order::Score || state.document.settings.preparation.weights.is_some()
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

fn filter_menu(ui: &mut Ui, state: &State, filter: &mut Filter, collection: &TickedModels) {
    ui.set_width(250.0);
    ui.add(tick_box(&mut filter.starred_only, "Starred only"));
    ui.add(tick_box(&mut filter.hides_known, "Hide known patterns"));
    ui.horizontal(|ui| size_range(ui, filter, state.document.settings.max_nodes));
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
                    .add(tick_box(
                        &mut filter.labels.contains(&label),
                        crate::wording::excerpt(label.name()),
                    ))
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
                        crate::wording::excerpt(collection.models[model].title()),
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

fn chips(ui: &mut Ui, filter: &mut Filter, collection: &TickedModels) {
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
        filter.family.take_if(|_| chip(ui, "Similar patterns"));
        filter
            .labels
            .retain(|label| !chip(ui, &format!("With {label}")));
        filter
            .sizes
            .take_if(|(least, most)| chip(ui, &format!("{least} to {most} elements")));
        filter.model.take_if(|id| {
            model(*id).is_none_or(|model| chip(ui, &format!("In {}", model.title())))
        });
        filter.element.take_if(|(id, node)| {
            model(*id).is_none_or(|model| {
                chip(
                    ui,
                    &format!("Involving {} of {}", model.node_name(*node), model.title()),
                )
            })
        });
    });
}
