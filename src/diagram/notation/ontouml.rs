//! UML boxes with a «stereotype», coloured by nature, and supertypes above their subtypes.

use super::{BoxLook, Course, Head, LineLook, WHITE};
use crate::diagram::{Dash, SketchEdge, SketchNode};
use crate::graph::Label;

pub(super) fn box_look(node: &SketchNode, label: Option<Label>, plain: BoxLook) -> BoxLook {
    let stereotype = label.map_or("", Label::base);
    let caption = match stereotype {
        "None" if node.tests.len() == 1 => if node.name.is_empty() {
            "no stereotype"
        } else {
            ""
        }
        .to_owned(),
        _ if node.tests.is_empty() => plain.caption.clone(),
        _ => format!("«{}»", plain.caption),
    };
    BoxLook {
        fill: fill(stereotype, &node.variant).unwrap_or(plain.fill),
        caption,
        ..plain
    }
}

/// A class that supplies identity has the strong shade of its nature, and the others the pale one.
fn fill(stereotype: &str, nature: &str) -> Option<u32> {
    Some(match (stereotype, nature) {
        ("kind" | "collective" | "quantity" | "Substantial", _) => 0xFF_99A3,
        ("relator", _) => 0x99_FF99,
        ("mode" | "quality", _) => 0x70_D7FF,
        ("event", _) | (_, "event") => 0xFC_FCD4,
        ("situation", _) | (_, "situation") => 0xFC_E0C0,
        ("type", _) | (_, "type") => 0xD3_D3FC,
        ("abstract" | "datatype" | "enumeration" | "AbstractValue", _) | (_, "abstract") => WHITE,
        (_, "relator") => 0xD3_FFD3,
        (_, "intrinsic-mode" | "extrinsic-mode" | "quality") => 0xC0_EDFF,
        (_, "functional-complex" | "collective" | "quantity") => 0xFF_DADD,
        // A pattern has no natures, and most classes of these stereotypes are about objects.
        (
            "subkind"
            | "role"
            | "phase"
            | "historicalRole"
            | "category"
            | "mixin"
            | "roleMixin"
            | "phaseMixin"
            | "historicalRoleMixin",
            "",
        ) => 0xFF_DADD,
        _ => return None,
    })
}

pub(super) fn line_look(edge: &SketchEdge, label: Option<Label>, plain: LineLook) -> LineLook {
    let stereotyped = LineLook {
        caption: if edge.test.is_any() {
            plain.caption.clone()
        } else {
            format!("«{}»", plain.caption)
        },
        points_up: true,
        ..plain.clone()
    };
    let ending_in = |head| LineLook {
        heads: [Head::None, head],
        ..stereotyped.clone()
    };
    let mut look = match label.map_or("", Label::base) {
        "Generalization" => LineLook {
            caption: plain.caption,
            speaks_for_itself: true,
            ..ending_in(Head::Triangle)
        },
        "None" => LineLook {
            speaks_for_itself: true,
            caption: plain.caption.replacen("None", "relation", 1),
            ..stereotyped
        },
        "componentOf" | "subQuantityOf" | "participational" => ending_in(Head::FilledDiamond),
        "memberOf" | "subCollectionOf" => ending_in(Head::HollowDiamond),
        "derivation" => LineLook {
            dash: Dash::Dashed,
            ..stereotyped
        },
        _ => stereotyped,
    };
    look.course = course(label.map_or("", Label::base));
    if let Some(facts) = edge
        .facts
        .as_ref()
        .filter(|facts| facts.aggregations.iter().any(|kind| !kind.is_empty()))
    {
        look.heads = facts
            .aggregations
            .each_ref()
            .map(|kind| match kind.as_str() {
                "composite" => Head::FilledDiamond,
                "shared" => Head::HollowDiamond,
                _ => Head::None,
            });
    }
    look
}

/// What depends on others, such as a relator or a mode, hangs below them.
fn course(stereotype: &str) -> Course {
    match stereotype {
        "Generalization" => Course::Subtype,
        "componentOf" | "subQuantityOf" | "participational" | "memberOf" | "subCollectionOf"
        | "instantiation" => Course::Steep,
        "mediation" | "characterization" | "derivation" | "externalDependence" => Course::Hanging,
        "material" | "comparative" | "formal" => Course::Beside,
        "triggers" | "bringsAbout" => Course::Onward,
        _ => Course::Any,
    }
}
