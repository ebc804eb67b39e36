//! The shapes of a node.

use std::f32::consts::FRAC_PI_2;

use emath::{Pos2, Rect, Vec2, pos2, vec2};

use super::notation::{BoxLook, Outline, WHITE};
use super::{Dash, Figure, Ink, Pen, Primitive, SketchNode, text};
use crate::graph::NodeId;

const MAIN_SIZE: f32 = 13.0;
/// For the type, where a name is the main thing.
const SMALL_SIZE: f32 = 10.5;
const REMARK_SIZE: f32 = 11.0;
const PADDING: Vec2 = vec2(9.0, 7.0);
const ICON_ROOM: f32 = 13.0;
const SMALLEST: Vec2 = vec2(68.0, 34.0);
const DOT: f32 = 15.0;
/// Names longer than this are cut in the box; the tooltip has them whole.
const LONGEST_NAME: usize = 120;

struct TextLine {
    text: String,
    size: f32,
    italic: bool,
}

fn text_lines(look: &BoxLook, width: f32, scale: f32) -> Vec<TextLine> {
    let mut name: String = look.name.chars().take(LONGEST_NAME).collect();
    name.extend((name.len() < look.name.len()).then_some('…'));
    let parts = [
        (
            &look.caption,
            if name.is_empty() {
                MAIN_SIZE
            } else {
                SMALL_SIZE
            },
            look.caption_is_italic,
        ),
        (&name, MAIN_SIZE, look.name_is_italic),
    ];
    let remarks = look
        .remarks
        .iter()
        .map(|remark| (remark, REMARK_SIZE, false));
    parts
        .into_iter()
        .chain(remarks)
        .flat_map(|(text, size, italic)| {
            text::wrap(text, size * scale, width)
                .into_iter()
                .map(move |text| TextLine {
                    text,
                    size: size * scale,
                    italic,
                })
        })
        .collect()
}

fn extent(lines: &[TextLine]) -> Vec2 {
    lines
        .iter()
        .map(|line| text::size(&line.text, line.size))
        .fold(Vec2::ZERO, |all, line| {
            vec2(all.x.max(line.x), all.y + line.y)
        })
}

/// Or is as small as it should get for that.
fn keeps_words_whole(lines: &[TextLine], look: &BoxLook) -> bool {
    let words = |text: &str| text.split_whitespace().count();
    lines.iter().all(|line| line.size < MAIN_SIZE * 0.75)
        || lines.iter().map(|line| words(&line.text)).sum::<usize>()
            <= words(&look.caption) + words(&look.name)
}

fn margin(look: &BoxLook) -> Vec2 {
    2.0 * PADDING + vec2(if look.icon.is_empty() { 0.0 } else { ICON_ROOM }, 0.0)
}

/// Types alone wrap early, so that patterns stay narrow.
fn usual_width(look: &BoxLook) -> f32 {
    let longest_word = look
        .caption
        .split(' ')
        .map(|word| text::size(word, MAIN_SIZE).x + 1.0)
        .fold(0.0, f32::max);
    if !look.remarks.is_empty() {
        longest_word.clamp(150.0, 170.0)
    } else if look.name.is_empty() {
        longest_word.clamp(84.0, 170.0)
    } else {
        140.0
    }
}

pub(super) fn size(look: &BoxLook) -> Vec2 {
    if look.outline == Outline::Dot {
        return Vec2::splat(DOT);
    }
    (extent(&text_lines(look, usual_width(look), 1.0)) + margin(look))
        .max(SMALLEST)
        .ceil()
}

fn outline(kind: Outline, place: Rect) -> Vec<Pos2> {
    let shorter = place.size().min_elem();
    let (radius, steps) = match kind {
        Outline::Square => {
            return vec![
                place.left_top(),
                place.right_top(),
                place.right_bottom(),
                place.left_bottom(),
            ];
        }
        Outline::Round => (9.0_f32.min(shorter / 2.2), 4),
        Outline::Cut => (8.0_f32.min(shorter / 3.0), 1),
        Outline::Oval | Outline::Dot => (shorter / 2.05, 5),
    };
    let inner = place.shrink(radius);
    let corners = [
        inner.right_bottom(),
        inner.left_bottom(),
        inner.left_top(),
        inner.right_top(),
    ];
    let arc = move |(quarter, corner): (u8, Pos2)| {
        (0..=steps).map(move |step| {
            corner
                + Vec2::angled((f32::from(quarter) + step as f32 / steps as f32) * FRAC_PI_2)
                    * radius
        })
    };
    (0..).zip(corners).flat_map(arc).collect()
}

fn outline_pen(node: &SketchNode, look: &BoxLook) -> Pen {
    let plain = Pen {
        dash: look.dash,
        ..Pen::solid(Ink::Line)
    };
    if node.is_outside || node.remarks.group.is_some() {
        Pen {
            ink: Ink::Warning,
            dash: Dash::Dashed,
            ..plain
        }
    } else if node.remarks.is_anchor {
        Pen {
            width: Pen::ANCHOR_WIDTH,
            ..plain
        }
    } else {
        plain
    }
}

/// `others` are all boxes of the diagram: one that holds others has its text at the top.
pub(super) fn figure(
    node: &SketchNode,
    look: &BoxLook,
    place: Rect,
    others: &[Rect],
) -> Figure<NodeId> {
    let pen = outline_pen(node, look);
    let mut shapes = vec![Primitive::Polygon {
        points: outline(look.outline, place),
        fill: Ink::Fill(if node.is_outside || node.remarks.group.is_some() {
            WHITE
        } else {
            look.fill
        }),
        pen: Some(pen),
    }];
    if look.outline != Outline::Dot {
        shapes.extend(texts(look, place, others));
        let corner = place.right_top() + vec2(-17.0, 4.0);
        let stroke = |points: &Vec<[f32; 2]>| Primitive::Line {
            points: points
                .iter()
                .map(|&point| corner + Vec2::from(point))
                .collect(),
            pen: Pen {
                width: 0.9,
                ..Pen::solid(Ink::OnFill)
            },
        };
        shapes.extend(look.icon.iter().map(stroke));
    }
    let title = format!("{} {}", look.caption, look.name).trim().to_owned();
    let mut description = [&[title], &look.remarks[..]].concat().join(", ");
    if node.members.len() > 1 {
        let text = format!("×{}", node.members.len());
        let badge = Rect::from_center_size(
            place.right_bottom() + vec2(-3.0, 1.0),
            text::size(&text, MAIN_SIZE) + vec2(9.0, 2.0),
        );
        description = format!("{description} {text}");
        shapes.push(Primitive::Polygon {
            points: outline(Outline::Round, badge),
            fill: Ink::Fill(WHITE),
            pen: Some(Pen::solid(Ink::Line)),
        });
        shapes.push(Primitive::Text {
            centre: badge.center(),
            text,
            size: MAIN_SIZE,
            ink: Ink::OnFill,
            italic: false,
        });
    }
    Figure {
        members: node.members.clone(),
        bounds: place,
        shapes,
        description,
    }
}

fn texts(look: &BoxLook, place: Rect, others: &[Rect]) -> Vec<Primitive> {
    let is_own_size = (place.size() - size(look)).length() < 1.0;
    let lines = fitted_lines(look, place, is_own_size);
    let mut shapes = Vec::new();
    let is_container = !is_own_size
        && others
            .iter()
            .any(|other| *other != place && place.contains_rect(*other));
    let mut y = if is_container {
        place.top() + 2.0
    } else {
        place.center().y - extent(&lines).y / 2.0
    };
    let x = place.center().x
        - if look.icon.is_empty() {
            0.0
        } else {
            ICON_ROOM / 2.0
        };
    for TextLine { text, size, italic } in lines {
        shapes.push(Primitive::Text {
            centre: pos2(x, y + size * text::LINE_HEIGHT / 2.0),
            text,
            size,
            ink: Ink::OnFill,
            italic,
        });
        y += size * text::LINE_HEIGHT;
    }
    shapes
}

/// An author's box may be too small for our font.
fn fitted_lines(look: &BoxLook, place: Rect, is_own_size: bool) -> Vec<TextLine> {
    let room = (place.size() - margin(look)).max(vec2(12.0, 8.0));
    let width = if is_own_size {
        usual_width(look)
    } else {
        room.x
    };
    [1.0, 0.9, 0.8, 0.7, 0.6]
        .into_iter()
        .map(|scale| text_lines(look, width, scale))
        .find(|lines| {
            extent(lines).y <= room.y + PADDING.y && (is_own_size || keeps_words_whole(lines, look))
        })
        .unwrap_or_else(|| text_lines(look, width, 0.5))
}
