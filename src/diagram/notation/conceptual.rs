//! Boxes for concepts, ovals for relations, and numbered arcs from a relation to its arguments.

use super::{BoxLook, Course, Head, LineLook, Outline};
use crate::diagram::SketchNode;

pub(super) fn box_look(node: &SketchNode, plain: BoxLook) -> BoxLook {
    if node.is_relation {
        return BoxLook {
            outline: Outline::Oval,
            fill: 0xFF_F1C2,
            name: String::new(),
            ..plain
        };
    }
    BoxLook {
        fill: 0xD6_E6FA,
        caption: plain.caption.replace(':', ": "),
        ..plain
    }
}

/// The first argument stands above its relation and the others below, so that one reads from the top down.
pub(super) fn argument_look(position: usize) -> LineLook {
    LineLook {
        heads: [Head::None; 2],
        caption: (position + 1).to_string(),
        course: Course::Hanging,
        points_up: position == 0,
        ..LineLook::default()
    }
}
