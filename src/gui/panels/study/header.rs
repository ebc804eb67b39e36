//! What is being studied, and how often it occurs.

use super::picture::best_view;
use crate::graph::NodeId;
use crate::gui::state::DiagramId;
use crate::gui::state::Part;
use crate::gui::state::{Change, Focus, State};
use crate::gui::view::theme::space;
use crate::gui::view::theme::text_size;
use crate::gui::view::widgets::bold;
use crate::insight::{Highlight, title};
use crate::matching::Occurrence;
use crate::wording::excerpt;
use egui::{Button, Label, RichText, Ui, WidgetType};
use egui_phosphor::regular as icons;

use crate::diagram::Diagram;
use crate::graph::Model;
use crate::gui::jobs::{Derived, Same};
use crate::gui::panels::pictures;
use crate::gui::view::fonts;
use crate::gui::view::theme::Palette;
use crate::gui::view::widgets::{icon_button, named};
use crate::insight::{Known, exact_names, sentence};
use crate::matching::Frequency;
use crate::mining::Found;
use crate::workspace::Drawing;

#[derive(Default)]
pub(super) struct Header {
    /// Empty unless the pattern is a known one.
    name: Derived<(Same<Focus>, Same<Vec<Known>>), String>,
}

impl Header {
    pub(super) fn title(&mut self, ui: &mut Ui, state: &State, focus: &Same<Focus>) {
        let Some(found) = &focus.found else {
            let own = Some(focus.template.name())
                .filter(|own| !own.is_empty())
                .unwrap_or("Your template");
            ui.add(
                Label::new(bold(focus.title.as_deref().unwrap_or(own)).size(text_size::LARGE))
                    .truncate(),
            );
            return;
        };
        star(ui, state, found);
        let work = |(focus, known): (Same<Focus>, Same<Vec<Known>>), _: &_| {
            let patterns = Vec::from_iter(focus.found.iter().map(|own| &own.pattern));
            exact_names(&patterns, &known, focus.input.locator()).concat()
        };
        let name = self
            .name
            .get(&state.jobs.workers, (focus.clone(), state.known()), work)
            .filter(|own| !own.is_empty());
        ui.add(
            Label::new(
                bold(name.cloned().unwrap_or_else(|| title(&found.pattern))).size(text_size::LARGE),
            )
            .truncate(),
        );
        if ui.available_width() > 80.0 {
            ui.add(Label::new(sentence(&found.pattern)).truncate());
        }
    }
}

fn star(ui: &mut Ui, state: &State, found: &Found) {
    let is_starred = state.document.mark(&found.pattern).is_starred;
    let icon = RichText::new(icons::STAR).size(text_size::LARGE);
    let icon = match is_starred {
        true => icon.family(fonts::filled()).color(Palette::of(ui).star),
        false => icon.weak(),
    };
    let name = if is_starred {
        "Remove the star"
    } else {
        "Star this pattern"
    };
    let button = ui.add(
        Button::new(icon)
            .frame_when_inactive(false)
            .stroke(egui::Stroke::NONE)
            .small(),
    );
    if named(button, WidgetType::Button, name)
        .on_hover_text(name)
        .clicked()
    {
        state.emit(Change::ToggleStar(found.pattern.clone()));
    }
}

/// In all models, if that was counted.
pub(super) fn frequency(focus: &Focus) -> Option<Frequency> {
    focus.holders.iter().map(|holder| holder.frequency).sum()
}

/// "In 17 of 45 models · 59 matches", and what can be done with a pattern.
pub(super) fn facts(ui: &mut Ui, state: &State, focus: &Focus) {
    if focus.is_place() {
        return;
    }
    let mut parts = vec![focus.input.figures(focus.holders.len(), frequency(focus))];
    if let Some(found) = &focus.found {
        if icon_button(ui, icons::PENCIL_SIMPLE_LINE, "Use as template").clicked() {
            let drawing = Drawing::of_template(&(&found.pattern).into(), &state.style());
            state.emit(Change::Draw(Box::new(drawing)));
        }
        let style = state.style();
        let picture = || (Diagram::of_pattern(&found.pattern, &style), None);
        pictures::lazy_menu(ui, state, icons::SHAPES, "Picture of this pattern", picture);
        parts.extend(remarks(found, state.navigation.filter.function));
        let highlights = state.listed().map_or(&[][..], |own| &own.explained);
        parts.extend(
            highlights
                .iter()
                .find(|own| own.found.pattern == found.pattern)
                .map(Highlight::surprise),
        );
    }
    ui.add(Label::new(parts.join(" · ")).truncate());
}

/// "In Library, on the diagrams Loans and Members". Returns the diagram that was clicked.
pub(super) fn whereabouts(
    ui: &mut Ui,
    state: &State,
    focus: &Focus,
    model: &Model,
    occurrence: &Occurrence,
) -> Option<DiagramId> {
    let first = Part::Element(*occurrence.nodes.first()?);
    let shows = |own: &DiagramId, node: NodeId| {
        model
            .details()
            .node_notes
            .views_of(node.index())
            .any(|view| view == own.0)
    };
    let mut diagrams = Vec::from_iter(
        first
            .diagrams(model)
            .into_iter()
            .filter(|own| occurrence.nodes.iter().all(|&node| shows(own, node))),
    );
    ui.spacing_mut().item_spacing.x = space::TIGHT;
    ui.style_mut().wrap_mode = Some(egui::TextWrapMode::Truncate);
    // The heading of a finding has named its model.
    let names_model = !focus.is_place() && focus.input.models().len() > 1;
    ui.weak(if names_model {
        "This one is in"
    } else {
        "This one is"
    });
    if names_model
        && ui
            .link(excerpt(model.title()))
            .on_hover_text("Open it under Models")
            .clicked()
        && let Some((model, part)) = state.locate(model, first)
    {
        state.emit(Change::ShowPart(model, part));
    }
    let and = if names_model { "and " } else { "" };
    match (diagrams.len(), model.details().views.len()) {
        (_, 0) if names_model => return None,
        (0, _) => {
            let best = (!model.details().views.is_empty())
                .then(|| DiagramId(best_view(model, &occurrence.nodes)));
            diagrams
                .extend(best.filter(|own| occurrence.nodes.iter().any(|&node| shows(own, node))));
            ui.weak(format!(
                "{and}{}",
                if diagrams.is_empty() {
                    "on no diagram"
                } else {
                    "partly on the diagram"
                }
            ))
        }
        (1, _) => ui.weak(format!("{and}on the diagram")),
        (count, _) => ui.weak(format!("{and}on {count} diagrams:")),
    };
    diagram_links(ui, model, &diagrams)
}

/// As many as there is room for. Returns the one that was clicked.
fn diagram_links(ui: &mut Ui, model: &Model, diagrams: &[DiagramId]) -> Option<DiagramId> {
    const MOST: usize = 3;
    let mut clicked = None;
    for &own in diagrams.iter().take(MOST) {
        if ui.available_width() < if diagrams[0] == own { 40.0 } else { 120.0 } {
            break;
        }
        if diagrams[0] != own {
            ui.weak("·");
        }
        clicked = clicked.or(ui
            .link(excerpt(&own.name(model)))
            .on_hover_text("Show it as its author drew it")
            .clicked()
            .then_some(own));
    }
    clicked
}

/// `function` is the weighting function that the user has chosen.
fn remarks(found: &Found, function: Option<usize>) -> Vec<String> {
    let mut remarks = Vec::new();
    if let Some((function, score)) = found.best_score(function) {
        let which = match found.scores().len() {
            0 | 1 => String::new(),
            _ => format!(" under function {}", function + 1),
        };
        remarks.push(format!("Score {}{which}", (score * 100.0).round() / 100.0));
    }
    if !found.signature_only().is_empty() {
        let graph = found.pattern.graph();
        let labels = found
            .signature_only()
            .iter()
            .flat_map(|&own| graph.labels(own));
        let names = Vec::from_iter(labels.map(|label| label.name()));
        remarks.push(format!("Signature only: {}", names.join(", ")));
    }
    remarks
}
