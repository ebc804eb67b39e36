//! Selecting the parts of a drawing, with the pointer or the keyboard.

use egui::{Rect, Sense, Ui, WidgetType};

use super::part::DrawnPart;
use crate::diagram::Diagram;
use crate::graph::{EdgeId, NodeId};
use crate::gui::command::Command;
use crate::gui::state::{Selection, Templates};
use crate::gui::view::widgets::named;
use crate::gui::view::{Camera, Emphasis, Highlight};
use crate::pattern::Slot;

impl Highlight for Selection {
    fn of_nodes(&self, nodes: &[NodeId]) -> Emphasis {
        if nodes.iter().any(|node| self.nodes.contains(&Slot(node.0))) {
            Emphasis::Bright
        } else {
            Emphasis::Normal
        }
    }

    fn of_edges(&self, edges: &[EdgeId]) -> Emphasis {
        if edges.iter().any(|edge| self.edges.contains(&edge.index())) {
            Emphasis::Bright
        } else {
            Emphasis::Normal
        }
    }
}

pub(super) fn select(templates: &mut Templates, part: DrawnPart, adds: bool) {
    if !adds {
        templates.selection = Selection::default();
    }
    let Selection { nodes, edges } = &mut templates.selection;
    _ = match part {
        DrawnPart::Node(node) => nodes.remove(&node) || nodes.insert(node),
        DrawnPart::Edge(edge) => edges.remove(&edge) || edges.insert(edge),
    };
}

/// Through the boxes and then the lines, and round again.
pub(super) fn step(templates: &mut Templates, by: isize, with_lines: bool) {
    let drawing = templates.drawing();
    let all = Vec::from_iter(
        drawing.slots().map(DrawnPart::Node).chain(
            (0..drawing.edges.len())
                .filter(|_| with_lines)
                .map(DrawnPart::Edge),
        ),
    );
    let position = all.iter().position(|own| own.is_in(&templates.selection));
    if let Some(&next) = all.get(position.map_or(0, |own| {
        (own as isize + by).rem_euclid(all.len() as isize) as usize
    })) {
        select(templates, next, false);
    }
}

pub(super) fn select_area(templates: &mut Templates, diagram: &Diagram, area: Rect, adds: bool) {
    let kept = if adds {
        templates.selection.nodes.clone()
    } else {
        Default::default()
    };
    let nodes: std::collections::BTreeSet<Slot> = templates
        .drawing()
        .slots()
        .filter(|node| kept.contains(node) || area.intersects(diagram.boxes[*node].bounds))
        .collect();
    let edges = templates
        .drawing()
        .edges
        .iter()
        .enumerate()
        .filter(|(_, edge)| edge.ends.iter().all(|end| nodes.contains(end)));
    templates.selection = Selection {
        edges: edges.map(|(position, _)| position).collect(),
        nodes,
    };
}

/// Tab reaches each box and line, and selects it; they also have names for screen readers.
pub(super) fn reach_by_keyboard(
    ui: &Ui,
    place: Rect,
    templates: &mut Templates,
    diagram: &Diagram,
    camera: Camera,
) {
    let boxes = Slot::up_to(diagram.boxes.len())
        .zip(&diagram.boxes)
        .map(|(node, figure)| (DrawnPart::Node(node), figure.bounds, &figure.description));
    let lines = diagram
        .lines
        .iter()
        .enumerate()
        .map(|(edge, figure)| (DrawnPart::Edge(edge), figure.bounds, &figure.description));
    for (position, (part, bounds, description)) in boxes.chain(lines).enumerate() {
        let id = ui.id().with(("part", position));
        let response = named(
            ui.interact(
                camera.rect_on_screen(bounds).intersect(place),
                id,
                Sense::focusable_noninteractive(),
            ),
            WidgetType::Label,
            &format!("Drawn {description}"),
        );
        if response.has_focus() {
            ui.data_mut(|data| data.insert_temp(Command::passive_focus(), id));
        }
        if response.gained_focus() {
            select(templates, part, false);
        }
    }
}
