//! Which boxes and lines of a whole model get their full notation. Thousands of them would be slow, and unreadable.

use egui::{Pos2, Rect};
use petgraph::graph::NodeIndex;

use super::notation::{Elements, LINE_REACH, crosses};
use crate::gui::view::Emphasis;

/// Below this zoom, elements are bare boxes and relations bare lines.
const DETAILED_FROM: f32 = 0.36;
const MOST_BOXES: usize = 400;
const MOST_LINES: usize = 250;

/// The lines that keep their notation.
#[derive(Debug, PartialEq)]
enum DetailedLines {
    All,
    WithBothEndsInView,
    None,
}

impl DetailedLines {
    fn among(lines: &[[Pos2; 2]], view: Rect) -> Self {
        let are_few = |is_counted: &dyn Fn([Pos2; 2]) -> bool| {
            lines.iter().filter(|&&ends| is_counted(ends)).count() <= MOST_LINES
        };
        if are_few(&|ends| crosses(ends, view.expand(LINE_REACH))) {
            Self::All
        } else if are_few(&|ends| lies_in(ends, view)) {
            Self::WithBothEndsInView
        } else {
            Self::None
        }
    }

    fn includes(&self, ends: [Pos2; 2], view: Rect) -> bool {
        match self {
            Self::All => true,
            Self::WithBothEndsInView => lies_in(ends, view),
            Self::None => false,
        }
    }
}

fn lies_in(ends: [Pos2; 2], view: Rect) -> bool {
    ends.iter().all(|&end| view.contains(end))
}

/// `view` is in the diagram's coordinates. Returns whether the boxes are detailed.
pub(super) fn choose_detail(graph: &mut Elements, view: Rect, zoom: f32) -> bool {
    let in_view = graph
        .g()
        .node_weights()
        .filter(|node| view.contains(node.location()));
    let is_detailed = in_view.count() <= MOST_BOXES && zoom >= DETAILED_FROM;
    for node in graph.g_mut().node_weights_mut() {
        node.payload_mut().is_detailed = is_detailed;
    }
    let centre = |node: usize| graph.g()[NodeIndex::new(node)].location();
    let parts = graph.g().edge_weights().map(|edge| edge.payload());
    let lines =
        Vec::from_iter(parts.map(|part| part.diagram.sketch.edges[part.position].ends.map(centre)));
    let detailed = DetailedLines::among(&lines, view);
    for (edge, ends) in graph.g_mut().edge_weights_mut().zip(lines) {
        let part = edge.payload_mut();
        let stands_out = matches!(part.emphasis, Emphasis::Bright | Emphasis::Marked);
        part.is_detailed = is_detailed && (stands_out || detailed.includes(ends, view));
    }
    is_detailed
}

#[cfg(test)]
mod tests {
    use egui::pos2;

    use super::*;

    #[test]
    fn a_crowd_of_lines_loses_its_notation_but_not_for_those_off_the_screen() {
        let view = Rect::from_min_max(Pos2::ZERO, pos2(100.0, 100.0));
        let crowd = |from: f32, to: f32| {
            let lines = [[pos2(from, 50.0), pos2(to, 50.0)]; MOST_LINES + 1];
            DetailedLines::among(&lines, view)
        };
        assert_eq!(crowd(1000.0, 2000.0), DetailedLines::All);
        assert_eq!(crowd(50.0, 2000.0), DetailedLines::WithBothEndsInView);
        assert_eq!(crowd(10.0, 90.0), DetailedLines::None);
    }
}
