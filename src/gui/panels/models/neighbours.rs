//! The view that starts from one element, and opens it out by the type and the direction of its relations.

use std::collections::BTreeMap;

use egui::{Align2, FontId, Rect, Sense, StrokeKind, Ui, WidgetType, vec2};
use egui_phosphor::regular as icons;

use super::neighbourhood::{MOST_OPENED, Neighbourhood};
use crate::diagram::MovableDiagram;
use crate::graph::{Language, Model, NodeId};
use crate::gui::jobs::Same;
use crate::gui::panels::links::Way;
use crate::gui::state::{Part, State};
use crate::gui::view::theme::{Palette, text_size};
use crate::gui::view::widgets::named;
use crate::gui::view::{LaidOutModel, ModelGraph};
use crate::wording::{counted, excerpt, grouped};
use crate::workspace::Drawing;

pub(super) struct Neighbours {
    model: Model,
    language: Language,
    opened: Neighbourhood,
    pub graph: ModelGraph,
}

fn laid_out(model: &Model, language: Language, opened: &Neighbourhood) -> Same<LaidOutModel> {
    let diagram =
        MovableDiagram::of_part(model, language, &opened.nodes, opened.edges.iter().copied());
    Same::new(LaidOutModel::at(diagram, opened.centres.clone()))
}

impl Neighbours {
    pub(super) fn new(model: &Model, language: Language, centre: NodeId) -> Self {
        let opened = Neighbourhood::around(model, centre);
        Self {
            graph: ModelGraph::new(laid_out(model, language, &opened)),
            model: model.clone(),
            language,
            opened,
        }
    }

    pub(super) fn is_of(&self, model: &Model, language: Language, centre: NodeId) -> bool {
        self.model.is_same(model) && self.language == language && self.opened.nodes[0] == centre
    }

    fn open(&mut self, ui: &Ui, from: usize, way: Option<Way>) {
        self.opened.centres = self.graph.centres();
        self.opened.open(&self.model, from, way);
        self.graph
            .grow_into(laid_out(&self.model, self.language, &self.opened));
        ui.ctx().request_repaint();
    }

    /// They act on the selected element, or else on the first.
    pub(super) fn tools(&mut self, ui: &mut Ui, state: &State, selected: Option<Part>) {
        let from = self
            .opened
            .nodes
            .iter()
            .position(|&node| Some(Part::Element(node)) == selected)
            .unwrap_or(0);
        let title = format!("Open out {}", icons::CARET_DOWN);
        ui.menu_button(title, |ui| self.ways_menu(ui, from))
            .response
            .on_hover_text("Add the selected element's relations of one kind");
        let nodes = self.opened.nodes.iter().copied().collect();
        crate::gui::panels::picks::template_menu(ui, state, &self.model, &nodes, || {
            let shown = self
                .model
                .with_edges(|edge| self.opened.edges.contains(&edge));
            let drawing = Drawing::of_selection(&shown, &nodes, &state.style());
            let name = format!(
                "Around {}",
                excerpt(&self.model.node_name(self.opened.nodes[0]))
            );
            Drawing { name, ..drawing }
        });
    }

    fn ways_menu(&mut self, ui: &mut Ui, from: usize) {
        ui.style_mut().wrap_mode = Some(egui::TextWrapMode::Extend);
        let (name, mut counts) = (
            excerpt(&self.model.node_name(self.opened.nodes[from])),
            BTreeMap::<Way, usize>::new(),
        );
        self.opened.hidden[from]
            .iter()
            .for_each(|link| *counts.entry(link.way).or_default() += 1);
        ui.weak(if counts.is_empty() {
            format!("All relations of {name} are shown. Select another element.")
        } else {
            format!("{name}…")
        });
        for (way, count) in counts {
            if ui
                .button(format!("{} ({})", way.verb(), grouped(count as u128)))
                .clicked()
            {
                self.open(ui, from, Some(way));
            }
        }
    }

    /// "+21" on each element that has further relations.
    pub(super) fn badges(&mut self, ui: &Ui, place: Rect) {
        let (painter, palette) = (ui.painter_at(place), Palette::of(ui));
        let (mut clicked, mut shapes) = (None, Vec::new());
        for (position, hidden) in self
            .opened
            .hidden
            .iter()
            .enumerate()
            .filter(|own| !own.1.is_empty())
        {
            let owner = self.graph.on_screen(position, place);
            let text = painter.layout_no_wrap(
                format!("+{}", hidden.len()),
                FontId::proportional(text_size::SMALL),
                palette.on_accent,
            );
            let badge = Rect::from_center_size(
                owner.right_bottom() + vec2(-2.0, 2.0),
                text.size() + vec2(12.0, 4.0),
            );
            if !place.contains_rect(badge) || owner.height() < 12.0 {
                continue;
            }
            let response = ui.interact(badge, ui.id().with(("badge", position)), Sense::click());
            let rim = if response.hovered() || response.has_focus() {
                palette.text
            } else {
                palette.paper
            };
            shapes.extend(badge_shapes(palette, badge, rim, text));
            let name = format!(
                "Show {} of {}",
                counted(hidden.len().min(MOST_OPENED), "more relation"),
                self.model.node_name(self.opened.nodes[position])
            );
            if named(response, WidgetType::Button, &name)
                .on_hover_text(&name)
                .on_hover_cursor(egui::CursorIcon::PointingHand)
                .clicked()
            {
                clicked = Some(position);
            }
        }
        painter.add(shapes);
        if let Some(position) = clicked {
            self.open(ui, position, None);
        }
    }
}

fn badge_shapes(
    palette: &Palette,
    badge: Rect,
    rim: egui::Color32,
    text: std::sync::Arc<egui::Galley>,
) -> Vec<egui::Shape> {
    let corner = Align2::CENTER_CENTER
        .align_size_within_rect(text.size(), badge)
        .min;
    vec![
        egui::epaint::RectShape::new(badge, 9.0, palette.accent, (1.5, rim), StrokeKind::Outside)
            .into(),
        egui::Shape::galley(corner, text, palette.on_accent),
    ]
}
