//! The elements that the user has clicked in a diagram, of which a template can be made.

use std::collections::BTreeSet;

use egui::{Align, Frame, Label, Layout, Margin, Rect, Ui, UiBuilder};

use crate::graph::{Model, NodeId};
use crate::gui::state::{Change, Part, State};
use crate::gui::view::Pointing;
use crate::gui::view::theme::{CONTROL_HEIGHT, Palette, space};
use crate::workspace::Drawing;

#[derive(Default)]
pub(super) struct Picks(pub BTreeSet<NodeId>);

pub(super) fn part_at(pointing: &Pointing) -> Option<Part> {
    pointing
        .element
        .map(Part::Element)
        .or(pointing.relation.map(Part::Relation))
}

impl Picks {
    /// A click with Shift adds an element. True for a plain click, which is for the inspector.
    pub(super) fn follow(&mut self, pointing: &Pointing) -> bool {
        let response = &pointing.response;
        if !response.clicked_by(egui::PointerButton::Primary) {
            return false;
        }
        let adds = response
            .ctx
            .input(|input| input.modifiers.shift || input.modifiers.command);
        if !adds {
            self.0.clear();
        }
        if let Some(node) = pointing.element
            && !self.0.remove(&node)
        {
            self.0.insert(node);
        }
        response.ctx.request_repaint();
        !adds
    }

    /// In the corner of the diagram. False if there is no need of it, since the inspector tells of a single element.
    pub(super) fn show(&self, ui: &mut Ui, state: &State, model: &Model, diagram: Rect) -> bool {
        if self.0.len() > 1 {
            corner(ui, diagram, |ui| {
                template_menu(ui, state, model, &self.0, || {
                    Drawing::of_selection(model, &self.0, &state.style())
                });
                ui.add(Label::new(format!("Selected: {}", names(model, &self.0))).truncate());
            });
        }
        self.0.len() > 1
    }
}

/// `draw` gives the drawing of the `nodes`, in their order.
pub(super) fn template_menu(
    ui: &mut Ui,
    state: &State,
    model: &Model,
    nodes: &BTreeSet<NodeId>,
    draw: impl Fn() -> Drawing,
) {
    ui.menu_button("Make a template", |ui| {
        ui.style_mut().wrap_mode = Some(egui::TextWrapMode::Extend);
        for (title, keeps_names) in [
            ("With the types alone, to find others like it", false),
            ("With the names too", true),
        ] {
            if ui.button(title).clicked() {
                let mut drawing = draw();
                for (slot, &node) in drawing.slots().zip(nodes).filter(|_| keeps_names) {
                    drawing.require(slot, crate::pattern::Detail::Name, &model.node_name(node));
                }
                drawing.tidy(&state.style());
                state.emit(Change::Draw(Box::new(drawing)));
            }
        }
    });
}

/// One line at the bottom of a diagram.
pub(super) fn corner(ui: &mut Ui, diagram: Rect, content: impl FnOnce(&mut Ui)) {
    let place =
        UiBuilder::new().max_rect(diagram.with_min_y(diagram.bottom() - CONTROL_HEIGHT - 2.0));
    let ui = &mut ui.new_child(place.layout(Layout::left_to_right(Align::Center)));
    Frame::NONE
        .fill(Palette::of(ui).paper)
        .inner_margin(Margin::symmetric(space::NEAR as i8, 0))
        .show(ui, content);
}

pub(super) fn names<'a>(model: &Model, nodes: impl IntoIterator<Item = &'a NodeId>) -> String {
    const MOST: usize = 30;
    let mut nodes = nodes.into_iter();
    let names = Vec::from_iter(nodes.by_ref().take(MOST).map(|&node| model.node_name(node)));
    let text = names.join(", ").replace('\n', " ");
    match nodes.count() {
        0 => text,
        more => format!("{text} and {more} more"),
    }
}
