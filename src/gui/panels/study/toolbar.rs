//! The controls of the diagram. They run from right to left.

use crate::gui::view::controls::Segment;
use crate::gui::view::controls::segments;
use crate::gui::view::controls::tick_box;
use crate::gui::view::theme::space;
use egui::{ComboBox, Ui, WidgetType};
use egui_phosphor::regular as icons;

use super::stage::{Stage, Subject, View};
use crate::graph::Model;
use crate::gui::panels::pictures;
use crate::gui::state::State;
use crate::gui::view::widgets::{icon_button, named};
use crate::wording::excerpt;

const VIEWS: [(View, &str, &str); 3] = [
    (
        View::Nearby,
        "Nearby",
        "The match, laid out like its card, with its neighbours",
    ),
    (
        View::Authors,
        "Author's diagram",
        "The diagram as its author drew it",
    ),
    (View::Whole, "Whole model", "All of the model, to explore"),
];

fn is_possible(view: View, model: &Model) -> bool {
    view != View::Authors || !model.details().views.is_empty()
}

pub(super) fn next_view(stage: &mut Stage, model: &Model) {
    let (own, views) = (stage.view(model), VIEWS.iter().map(|own| own.0).cycle());
    let mut later = views.skip_while(|&view| view != own).skip(1);
    stage.wish = later.find(|&view| is_possible(view, model)).unwrap_or(own);
}

pub(super) fn view_switch(ui: &mut Ui, stage: &mut Stage, subject: &Subject<'_>) {
    let shown = stage.view(subject.model);
    let all = VIEWS.map(|(view, title, _)| Segment {
        title,
        is_chosen: view == shown,
        is_enabled: is_possible(view, subject.model),
    });
    for (response, (view, _, hint)) in segments(ui, &all).into_iter().zip(VIEWS) {
        if response
            .on_hover_text(if is_possible(view, subject.model) {
                hint
            } else {
                "This model comes without diagrams"
            })
            .clicked()
        {
            stage.wish = view;
        }
    }
}

pub(super) fn tools(ui: &mut Ui, state: &State, stage: &mut Stage, subject: &Subject<'_>) {
    let view = stage.view(subject.model);
    ui.spacing_mut().item_spacing.x = 0.0;
    picture_menu(ui, state, stage, subject);
    if let Some(graph) = stage.graph.as_mut().filter(|_| view == View::Whole) {
        pictures::zoom_buttons(ui, state, |factor| graph.zoom(factor));
        pictures::tidy_button(ui, graph);
        if let Some(occurrence) = &subject.occurrence
            && icon_button(ui, icons::CROSSHAIR, "Zoom to the match").clicked()
        {
            graph.frame(&occurrence.nodes);
        }
    } else {
        pictures::zoom_buttons(ui, state, |factor| stage.viewer.zoom(factor));
    }
    ui.spacing_mut().item_spacing.x = space::NEAR;
    ui.add_space(space::NEAR);
    if view == View::Nearby {
        let mut is_on = !stage.hides_neighbours;
        stage.hides_neighbours ^= ui.add(tick_box(&mut is_on, "Neighbours")).changed();
    } else if !subject.focus.is_place() {
        ui.add(tick_box(&mut stage.shades_all, "All at once"))
            .on_hover_text("Shade each element by how many matches touch it");
    }
    if view == View::Authors {
        authors_diagram_menu(ui, stage, subject.model);
    }
}

fn picture_menu(ui: &mut Ui, state: &State, stage: &Stage, subject: &Subject<'_>) {
    let name = "Picture of this match";
    if stage.view(subject.model) != View::Whole {
        if let Some(own) = &stage.shown {
            pictures::menu(ui, state, name, &own.diagram, own.occurrence.as_ref());
        }
    } else if let Some(graph) = &stage.graph {
        let occurrence = subject.occurrence.as_ref();
        let picture = || {
            (
                graph.picture(),
                occurrence.map(|own| own.with_paths(subject.model)),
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
