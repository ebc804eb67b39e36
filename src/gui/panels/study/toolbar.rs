//! The controls of the diagram. They run from right to left.

use crate::gui::command::{Command, SharedCommand};
use crate::gui::view::controls::tick_box;
use egui::{Button, ComboBox, Ui, WidgetType};
use egui_phosphor::regular as icons;

use super::listing::with_paths;
use super::stage::{Stage, Subject, View};
use crate::graph::Model;
use crate::gui::panels::pictures;
use crate::gui::state::{Focus, State};
use crate::gui::view::widgets::{icon_button, named};
use crate::wording::excerpt;

const VIEWS: [(View, &str, &str); 3] = [
    (
        View::Nearby,
        "Nearby",
        "The occurrence, laid out like its card, with its neighbours",
    ),
    (
        View::Authors,
        "Author's diagram",
        "The diagram as its author drew it",
    ),
    (View::Whole, "Whole model", "All of the model, to explore"),
];

fn is_possible(view: View, focus: &Focus, model: &Model) -> bool {
    match view {
        View::Nearby => focus.template.is_some(),
        View::Authors => !model.details().views.is_empty(),
        View::Whole => true,
    }
}

pub(super) fn next_view(stage: &mut Stage, focus: &Focus, model: &Model) {
    let (own, views) = (
        stage.view(focus, model),
        VIEWS.iter().map(|own| own.0).cycle(),
    );
    let mut later = views.skip_while(|&view| view != own).skip(1);
    let next = later.find(|&view| is_possible(view, focus, model));
    stage.set_view(focus, next.unwrap_or(own));
}

pub(super) fn view_switch(ui: &mut Ui, stage: &mut Stage, subject: &Subject<'_>) {
    let shown = stage.view(subject.focus, subject.model);
    for (view, name, hint) in VIEWS.into_iter().rev() {
        let is_enabled = is_possible(view, subject.focus, subject.model);
        if !is_enabled && view == View::Nearby {
            continue;
        }
        let button = ui.add_enabled(is_enabled, Button::selectable(shown == view, name));
        let button = button.on_disabled_hover_text("This model comes without diagrams");
        if button.on_hover_text(hint).clicked() {
            stage.set_view(subject.focus, view);
        }
    }
}

pub(super) fn tools(ui: &mut Ui, state: &State, stage: &mut Stage, subject: &Subject<'_>) {
    let view = stage.view(subject.focus, subject.model);
    ui.spacing_mut().item_spacing.x = 0.0;
    picture_menu(ui, state, stage, subject);
    Command::Shared(SharedCommand::Fit).icon_button(ui, icons::CORNERS_OUT, state);
    for (icon, name, factor) in [
        (icons::PLUS, "Zoom into the model", 1.4),
        (icons::MINUS, "Zoom out of the model", 1.0 / 1.4),
    ] {
        if icon_button(ui, icon, name).clicked() {
            match &mut stage.graph {
                Some(graph) if view == View::Whole => graph.zoom(factor),
                _ => stage.viewer.zoom(factor),
            }
        }
    }
    if let Some(graph) = stage.graph.as_mut().filter(|_| view == View::Whole) {
        if icon_button(ui, icons::ARROW_COUNTER_CLOCKWISE, "Put the elements back").clicked() {
            graph.tidy();
        }
        if let Some(occurrence) = &subject.occurrence
            && icon_button(ui, icons::CROSSHAIR, "Zoom to the occurrence").clicked()
        {
            graph.frame(&occurrence.nodes);
        }
    }
    ui.spacing_mut().item_spacing.x = 6.0;
    ui.add_space(6.0);
    if stage.selection.search_field(ui, subject.model) {
        let (found, views) = (&stage.selection.found, &subject.model.details().views);
        let lacks_them = |view: &mut usize| {
            views[*view]
                .boxes
                .iter()
                .all(|own| !found.contains(&own.node))
        };
        stage
            .chosen_diagram
            .take_if(|view| !found.is_empty() && lacks_them(view));
        if let Some(graph) = &mut stage.graph {
            graph.frame(found);
        }
    }
    if view == View::Nearby {
        let mut is_on = !stage.hides_neighbours;
        stage.hides_neighbours ^= ui.add(tick_box(&mut is_on, "Neighbours")).changed();
    } else if subject.focus.template.is_some() && !subject.focus.is_place() {
        ui.add(tick_box(&mut stage.shades_all, "All at once"))
            .on_hover_text("Shade each element by how many occurrences touch it");
    }
    if view == View::Authors {
        authors_diagram_menu(ui, stage, subject.model);
    }
}

fn picture_menu(ui: &mut Ui, state: &State, stage: &Stage, subject: &Subject<'_>) {
    let name = match subject.focus.template {
        Some(_) => "Picture of this occurrence",
        None => "Picture of this model",
    };
    if stage.view(subject.focus, subject.model) != View::Whole {
        if let Some(own) = &stage.shown {
            pictures::menu(ui, state, name, &own.diagram, own.occurrence.as_ref());
        }
    } else if let Some(graph) = &stage.graph {
        let occurrence = subject.occurrence.as_ref();
        let picture = || {
            (
                graph.picture(),
                occurrence.map(|own| with_paths(own, subject.model)),
            )
        };
        pictures::lazy_menu(ui, state, icons::IMAGE, name, picture);
    }
}

fn authors_diagram_menu(ui: &mut Ui, stage: &mut Stage, model: &Model) {
    const WIDTH: f32 = 190.0;
    let views = &model.details().views;
    let name = |view: usize| match views.get(view).filter(|own| !own.name.is_empty()) {
        Some(own) => excerpt(&own.name),
        None => format!("Diagram {}", view + 1),
    };
    let (shown, chosen) = (name(stage.shown_diagram), &mut stage.chosen_diagram);
    let size = egui::vec2(WIDTH, ui.spacing().interact_size.y);
    ui.allocate_ui_with_layout(
        size,
        egui::Layout::left_to_right(egui::Align::Center),
        |ui| {
            let menu = ComboBox::from_id_salt("view").width(WIDTH).truncate();
            let menu = menu.selected_text(&shown).show_ui(ui, |ui| {
                ui.style_mut().wrap_mode = Some(egui::TextWrapMode::Extend);
                ui.selectable_value(chosen, None, "Whichever shows the most");
                for view in 0..views.len() {
                    ui.selectable_value(chosen, Some(view), name(view));
                }
            });
            named(
                menu.response,
                WidgetType::ComboBox,
                "Author's diagram shown",
            )
            .on_hover_text(shown);
        },
    );
}
