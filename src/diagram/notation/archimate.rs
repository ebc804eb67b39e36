//! Archi's colours by layer, corners by aspect, and a line and heads for each relationship.

use super::{BoxLook, Course, Head, LineLook, Outline, WHITE, archimate_icons};
use crate::diagram::{Dash, SketchEdge, SketchNode};
use crate::graph::{Label, Language};

const FILLS: [(&str, u32); 8] = [
    ("StrategyLayer", 0xF5_DEAA),
    ("BusinessLayer", 0xFF_FFB5),
    ("ApplicationLayer", 0xB5_FFFF),
    ("TechnologyLayer", 0xC9_E7B7),
    ("ImplementationLayer", 0xFF_E0E0),
    ("Motivation", 0xCC_CCFF),
    ("Location", 0xED_CFE2),
    ("Grouping", WHITE),
];

/// From the top down.
const LAYERS: [&str; 5] = [
    "Motivation",
    "StrategyLayer",
    "BusinessLayer",
    "ApplicationLayer",
    "TechnologyLayer",
];

/// "Business" for a business process.
pub(crate) fn layer_of(label: Label) -> Option<&'static str> {
    let carried = Language::ArchiMate
        .hierarchy()
        .closure([Label::new(label.base())]);
    LAYERS
        .into_iter()
        .find(|layer| carried.iter().any(|own| own.name() == *layer))
        .map(|layer| layer.trim_end_matches("Layer"))
}

pub(super) fn box_look(node: &SketchNode, plain: BoxLook) -> BoxLook {
    let own = node
        .tests
        .iter()
        .filter_map(|test| test.fixed())
        .map(|label| Label::new(label.base()));
    let carried = Language::ArchiMate.hierarchy().closure(own.clone());
    let is = |name: &str| carried.iter().any(|label| label.name() == name);
    if is("Junction") && (node.is_of_pattern || !node.name.is_empty()) {
        return BoxLook {
            outline: Outline::Dot,
            fill: if node.variant == "or" {
                WHITE
            } else {
                0x30_3030
            },
            ..plain
        };
    }
    BoxLook {
        layer: (0..)
            .zip(LAYERS)
            .find(|layer| is(layer.1))
            .map(|layer| layer.0),
        type_shows: true,
        fill: FILLS
            .iter()
            .find(|(name, _)| is(name))
            .map_or(plain.fill, |entry| entry.1),
        outline: if is("Behavior") {
            Outline::Round
        } else if is("Motivation") {
            Outline::Cut
        } else {
            Outline::Square
        },
        dash: if is("Grouping") {
            Dash::Dashed
        } else {
            Dash::Solid
        },
        caption: if own.clone().all(|label| Language::ArchiMate.knows(label)) {
            spaced(&plain.caption)
        } else {
            plain.caption.clone()
        },
        icon: own
            .map(|label| archimate_icons::icon(label.name()))
            .find(|icon| !icon.is_empty())
            .unwrap_or_default(),
        ..plain
    }
}

/// "Business Process" for `BusinessProcess`.
pub(super) fn spaced(name: &str) -> String {
    let mut text = String::new();
    for c in name.chars() {
        if c.is_uppercase() && text.ends_with(char::is_lowercase) {
            text.push(' ');
        }
        text.push(c);
    }
    text
}

pub(super) fn line_look(edge: &SketchEdge, label: Label, plain: LineLook) -> LineLook {
    let detail = label.name().split(['[', ']']).nth(1).unwrap_or_default();
    let variant = edge.facts.as_ref().map_or(detail, |facts| &facts.variant);
    let small_if = |words: [&str; 2]| {
        if words.contains(&variant) {
            Head::SmallOpen
        } else {
            Head::None
        }
    };
    let (dash, heads, points_up) = match label.base() {
        "Composition" => (Dash::Solid, [Head::FilledDiamond, Head::None], false),
        "Aggregation" => (Dash::Solid, [Head::HollowDiamond, Head::None], false),
        "Assignment" => (Dash::Solid, [Head::Dot, Head::Arrow], true),
        "Realization" => (Dash::Dotted, [Head::None, Head::Triangle], true),
        "Serving" => (Dash::Solid, [Head::None, Head::Open], true),
        "Access" if variant.is_empty() => (Dash::Dotted, [Head::None, Head::SmallOpen], false),
        "Access" => (
            Dash::Dotted,
            [
                small_if(["read", "read-write"]),
                small_if(["write", "read-write"]),
            ],
            false,
        ),
        "Influence" => (Dash::Dashed, [Head::None, Head::Open], true),
        // Patterns tell associations apart by the way they were drawn, so there the direction must show.
        "Association" => (
            Dash::Solid,
            [
                Head::None,
                if edge.facts.is_none() || variant == "true" {
                    Head::Half
                } else {
                    Head::None
                },
            ],
            false,
        ),
        "Triggering" => (Dash::Solid, [Head::None, Head::Arrow], false),
        "Flow" => (Dash::Dashed, [Head::None, Head::Arrow], false),
        "Specialization" => (Dash::Solid, [Head::None, Head::Triangle], true),
        _ => return plain,
    };
    LineLook {
        course: course(label),
        is_plain_to_see: true,
        dash,
        heads,
        points_up,
        speaks_for_itself: edge.facts.is_some(),
        ..plain
    }
}

fn course(label: Label) -> Course {
    match label.base() {
        "Specialization" => Course::Subtype,
        "Composition" | "Aggregation" => Course::Part,
        "Realization" => Course::Steep,
        "Triggering" | "Flow" => Course::Onward,
        "Association" => Course::Any,
        _ => Course::Hanging,
    }
}
