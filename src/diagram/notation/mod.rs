//! How each language draws its nodes and edges. To add a notation, add a file here and a variant to `Language`.

mod archimate;
mod archimate_icons;
mod bpmn;
mod conceptual;
mod look;
mod ontouml;

pub(super) use look::{BoxLook, Course, Fit, Head, LineLook, Outline, WHITE};

use super::{Dash, Sketch, SketchEdge, SketchNode};
use crate::graph::{Label, Language};
use crate::pattern::LabelTest;

const GREY: u32 = 0xE0_E0E0;

/// Of each node and edge of a sketch.
pub(super) struct Looks {
    pub boxes: Vec<BoxLook>,
    pub lines: Vec<LineLook>,
}

impl Looks {
    pub(super) fn of(sketch: &Sketch) -> Self {
        let mut nodes = sketch.nodes.clone();
        for edge in &sketch.edges {
            nodes[edge.ends[0]].is_relation |= edge
                .test
                .fixed()
                .and_then(Label::argument_position)
                .is_some();
        }
        let has_several_groups = sketch.has_several_groups();
        let of_node = |node: &SketchNode| BoxLook {
            remarks: node.remarks.lines(true, has_several_groups),
            ..box_look(sketch.language, node)
        };
        let of_edge = |edge: &SketchEdge| {
            let mut look = line_look(sketch.language, edge);
            look.remarks
                .extend(edge.remarks.lines(false, has_several_groups));
            look
        };
        Self {
            boxes: nodes.iter().map(of_node).collect(),
            lines: sketch.edges.iter().map(of_edge).collect(),
        }
    }
}

/// The label that decides the look: the first one that the language knows.
fn leading_label(language: Language, tests: &[LabelTest]) -> Option<Label> {
    let mut labels = tests.iter().filter_map(LabelTest::fixed);
    labels
        .clone()
        .find(|&label| language.knows(label))
        .or_else(|| labels.next())
}

fn spelt(tests: &[LabelTest]) -> String {
    if tests.is_empty() {
        LabelTest::ANY.to_string()
    } else {
        tests
            .iter()
            .map(ToString::to_string)
            .collect::<Vec<_>>()
            .join(", ")
    }
}

pub(super) fn box_look(language: Language, node: &SketchNode) -> BoxLook {
    let label = leading_label(language, &node.tests);
    let plain = BoxLook {
        fill: label.map_or(WHITE, |_| GREY),
        caption: spelt(&node.tests),
        name: node.name.clone(),
        name_is_italic: node.is_abstract,
        ..BoxLook::default()
    };
    let look = match (language, label) {
        _ if node.is_outside && node.tests.is_empty() => BoxLook {
            caption: "anything".to_owned(),
            outline: Outline::Round,
            ..plain
        },
        (Language::Conceptual, _) => conceptual::box_look(node, plain),
        (Language::OntoUml, _) => ontouml::box_look(node, label, plain),
        (Language::ArchiMate, Some(_)) => archimate::box_look(node, plain),
        (_, Some(label)) => bpmn::box_look(label, &plain).unwrap_or(BoxLook {
            fill: neutral_fill(label),
            outline: Outline::Round,
            ..plain
        }),
        (_, None) => plain,
    };
    // A dot has no room for words.
    let is_crowded = look.outline == Outline::Dot && node.remarks != Default::default();
    let look = if is_crowded {
        BoxLook {
            outline: Outline::Oval,
            fill: GREY,
            ..look
        }
    } else {
        look
    };
    if node.is_open {
        BoxLook {
            dash: Dash::Dashed,
            caption_is_italic: true,
            ..look
        }
    } else {
        look
    }
}

/// The same label always gets the same colour.
fn neutral_fill(label: Label) -> u32 {
    const FILLS: [u32; 10] = [
        0xD6_E6FA, 0xD8_F0D8, 0xFC_E6C8, 0xEA_DDF7, 0xFA_DADD, 0xD0_F0EE, 0xF6_F2C4, 0xE4_E4E4,
        0xE8_D9CB, 0xDD_DFFA,
    ];
    FILLS[label
        .name()
        .bytes()
        .fold(0, |hash, byte| (hash * 31 + usize::from(byte)) % 9973)
        % FILLS.len()]
}

pub(super) fn line_look(language: Language, edge: &SketchEdge) -> LineLook {
    let label = edge.test.fixed();
    if let Some(position) = label
        .and_then(Label::argument_position)
        .filter(|_| !edge.is_ruled_out() && edge.lengths.is_none())
    {
        return conceptual::argument_look(position);
    }
    let plain = LineLook {
        heads: [Head::None, Head::Open],
        caption: edge.test.to_string(),
        ..LineLook::default()
    };
    let mut look = match (language, label) {
        (Language::OntoUml, _) => ontouml::line_look(edge, label, plain),
        (Language::ArchiMate, Some(label)) => archimate::line_look(edge, label, plain),
        (_, Some(label)) if label.base() == "Generalization" => {
            ontouml::line_look(edge, Some(label), plain)
        }
        (_, Some(label)) => bpmn::line_look(label, &plain).unwrap_or(LineLook {
            speaks_for_itself: label.name() == "None",
            ..plain
        }),
        (_, None) => plain,
    };
    if edge.is_undirected {
        drop_direction(&mut look, language, edge);
    }
    let has_detail = label.is_some_and(|label| label.base() != label.name());
    if look.speaks_for_itself
        && !has_detail
        && (!edge.is_undirected || edge.facts.is_some() || label == Some(Label::missing()))
        && !edge.is_ruled_out()
    {
        look.caption.clear();
    }
    look.is_plain_to_see &= !has_detail && !edge.is_open && !edge.is_ruled_out();
    if edge.is_ruled_out() {
        look.caption = denial(edge, &look.caption);
        look.dash = Dash::Dashed;
    }
    look.is_path = edge.lengths.is_some();
    look.remarks
        .extend(edge.lengths.map(|lengths| lengths.in_words(&edge.test)));
    if let Some(facts) = &edge.facts {
        look.caption = format!("{} {}", look.caption, facts.name).trim().to_owned();
        look.end_texts.clone_from(&facts.cardinalities);
    }
    look
}

/// A model's edge keeps the heads that say what it is.
fn drop_direction(look: &mut LineLook, language: Language, edge: &SketchEdge) {
    if edge.facts.is_none() {
        (look.heads, look.is_plain_to_see) = ([Head::None; 2], look.heads[1] == Head::Half);
        if look.course != Course::Beside {
            look.course = Course::Any;
        }
    } else if language != Language::ArchiMate && look.heads[1] == Head::Open {
        look.heads[1] = Head::None;
    }
}

/// "× no «mediation»".
fn denial(edge: &SketchEdge, caption: &str) -> String {
    let is_lacked = edge.is_forbidden && edge.remarks.group.is_some();
    let what = if edge.test.is_any() {
        "relation"
    } else {
        caption
    };
    let verb = if edge.is_missing {
        "missing:"
    } else if is_lacked {
        "× that lacks"
    } else {
        "× no"
    };
    format!("{verb} {what}")
}

pub(crate) use archimate::layer_of;
