//! What the pointer is on.

use egui::Pos2;

use super::part::DrawnPart;
use crate::diagram::Diagram;
use crate::pattern::Slot;

/// A box's rim reaches this far outside it and inside it, in points on the screen.
pub(super) const RIM: [f32; 2] = [13.0, 4.0];
const NEAR_LINE: f32 = 6.0;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Hit {
    DrawnPart(DrawnPart),
    Rim(Slot),
    Nothing,
}

pub(super) fn hit(diagram: &Diagram, point: Pos2, zoom: f32) -> Hit {
    let topmost = |margin: f32| {
        diagram
            .boxes
            .iter()
            .rposition(|figure| figure.bounds.expand(margin / zoom).contains(point))
            .map(Slot::new)
    };
    let line = diagram
        .lines
        .iter()
        .map(|line| line.distance_to(point))
        .enumerate()
        .filter(|entry| entry.1 <= NEAR_LINE / zoom)
        .min_by(|a, b| a.1.total_cmp(&b.1));
    let node = topmost(-RIM[1]).map(|node| Hit::DrawnPart(DrawnPart::Node(node)));
    node.or(topmost(RIM[0]).map(Hit::Rim))
        .or(line.map(|(edge, _)| Hit::DrawnPart(DrawnPart::Edge(edge))))
        .unwrap_or(Hit::Nothing)
}
