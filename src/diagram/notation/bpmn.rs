//! BPMN's activities, events, gateways and flows. Its models have no language of their own, so the labels decide.

use super::{BoxLook, Course, Head, LineLook, Outline, WHITE};
use crate::diagram::Dash;
use crate::graph::Label;

const ACTIVITIES: &str = "task userTask manualTask serviceTask scriptTask sendTask receiveTask businessRuleTask \
    subProcess adHocSubProcess callActivity";
const EVENTS: &str =
    "startEvent endEvent intermediateCatchEvent intermediateThrowEvent boundaryEvent";
const GATEWAYS: &str =
    "exclusiveGateway inclusiveGateway parallelGateway eventBasedGateway complexGateway";

fn is_among(names: &str, label: Label) -> bool {
    names.split_whitespace().any(|name| name == label.base())
}

/// None if the label is not BPMN's.
pub(super) fn box_look(label: Label, plain: &BoxLook) -> Option<BoxLook> {
    let (outline, symbol, fill) = match label.base() {
        "startEvent" => (Outline::Oval, Some(Outline::Oval), 0xD8_F0D8),
        "endEvent" => (Outline::Oval, Some(Outline::Oval), 0xFA_DADD),
        _ if is_among(EVENTS, label) => (Outline::Oval, Some(Outline::Oval), 0xFC_E6C8),
        _ if is_among(GATEWAYS, label) => (Outline::Cut, Some(Outline::Diamond), 0xF6_F2C4),
        _ if is_among(ACTIVITIES, label) => (Outline::Round, None, 0xD6_E6FA),
        "dataObjectReference" | "dataStoreReference" => {
            (Outline::Square, Some(Outline::Square), WHITE)
        }
        "participant" => (Outline::Square, None, WHITE),
        _ => return None,
    };
    let plus = || vec![vec![[6.0, 0.0], [6.0, 12.0]], vec![[0.0, 6.0], [12.0, 6.0]]];
    let ring =
        (0..=12).map(|hour| emath::Vec2::angled(hour as f32 * std::f32::consts::FRAC_PI_6) * 6.0);
    let icon = match label.base() {
        "exclusiveGateway" => vec![
            vec![[2.0, 2.0], [10.0, 10.0]],
            vec![[10.0, 2.0], [2.0, 10.0]],
        ],
        "parallelGateway" => plus(),
        "inclusiveGateway" => vec![ring.map(|at| [6.0 + at.x, 6.0 + at.y]).collect()],
        _ => Vec::new(),
    };
    let caption = super::archimate::spaced(&plain.caption)
        .to_lowercase()
        .replace(" reference", "");
    Some(BoxLook {
        outline,
        symbol,
        fill,
        icon,
        caption,
        type_shows: true,
        ..plain.clone()
    })
}

pub(super) fn line_look(label: Label, plain: &LineLook) -> Option<LineLook> {
    let (dash, heads, course, caption) = match label.base() {
        "sequenceFlow" => (
            Dash::Solid,
            [Head::None, Head::Arrow],
            Course::Onward,
            "sequence flow",
        ),
        "messageFlow" => (
            Dash::Dashed,
            [Head::Dot, Head::Triangle],
            Course::Hanging,
            "message flow",
        ),
        "dataInputAssociation" => (
            Dash::Dotted,
            [Head::None, Head::Open],
            Course::Hanging,
            "input",
        ),
        "dataOutputAssociation" => (
            Dash::Dotted,
            [Head::None, Head::Open],
            Course::Hanging,
            "output",
        ),
        _ => return None,
    };
    Some(LineLook {
        dash,
        heads,
        course,
        caption: plain.caption.replacen(label.base(), caption, 1),
        points_up: caption == "input",
        speaks_for_itself: true,
        ..plain.clone()
    })
}
