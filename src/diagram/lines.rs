//! The shapes of an edge.

use emath::{Pos2, Rect, Vec2, pos2, vec2};

use super::geometry::tips;
use super::notation::{Head, LineLook};
use super::placement::Route;
use super::{Figure, Ink, Pen, Primitive, SketchEdge, text};
use crate::graph::EdgeId;

const CAPTION_SIZE: f32 = 11.0;
const CAPTION_WIDTH: f32 = 150.0;
const END_TEXT_SIZE: f32 = 10.0;

fn caption_lines(look: &LineLook) -> Vec<String> {
    let caption = crate::wording::excerpt(&look.caption);
    let texts = [&*caption]
        .into_iter()
        .chain(look.remarks.iter().map(String::as_str));
    texts
        .flat_map(|own| text::wrap(own, CAPTION_SIZE, CAPTION_WIDTH))
        .collect()
}

pub(super) fn caption_size(look: &LineLook) -> Vec2 {
    caption_lines(look)
        .iter()
        .map(|line| text::size(line, CAPTION_SIZE))
        .fold(Vec2::ZERO, |all, line| {
            vec2(all.x.max(line.x), all.y + line.y)
        })
}

pub(super) fn end_text_size(text: &str) -> Vec2 {
    if text.is_empty() {
        Vec2::ZERO
    } else {
        text::size(text, END_TEXT_SIZE)
    }
}

/// `back` points from the tip along the line.
fn head(kind: Head, tip: Pos2, back: Vec2, ink: Ink) -> Option<Primitive> {
    let at = |points: &[[f32; 2]]| {
        points
            .iter()
            .map(|&[along, across]| tip + back * along + back.rot90() * across)
            .collect::<Vec<Pos2>>()
    };
    let pen = Pen::solid(ink);
    let polygon = |points: &[[f32; 2]], fill: Ink| Primitive::Polygon {
        points: at(points),
        fill,
        pen: Some(pen),
    };
    let diamond = [[0.0, 0.0], [7.5, 4.5], [15.0, 0.0], [7.5, -4.5]];
    Some(match kind {
        Head::None => return None,
        Head::Open => Primitive::Line {
            points: at(&[[9.0, 4.5], [0.5, 0.0], [9.0, -4.5]]),
            pen,
        },
        Head::SmallOpen => Primitive::Line {
            points: at(&[[6.0, 3.2], [0.5, 0.0], [6.0, -3.2]]),
            pen,
        },
        Head::Half => Primitive::Line {
            points: at(&[[9.0, 5.0], [0.0, 0.0]]),
            pen,
        },
        Head::Arrow => polygon(&[[1.0, 0.0], [9.5, 3.8], [9.5, -3.8]], ink),
        Head::Triangle => polygon(&[[0.5, 0.0], [12.0, 6.5], [12.0, -6.5]], Ink::Paper),
        Head::FilledDiamond => polygon(&diamond, ink),
        Head::HollowDiamond => polygon(&diamond, Ink::Paper),
        Head::Dot => polygon(
            &(0..10)
                .map(|step| Vec2::angled(step as f32 * 0.628) * 2.8)
                .map(|offset| [3.0 + offset.x, offset.y])
                .collect::<Vec<_>>(),
            ink,
        ),
    })
}

/// Of the line, and of its texts.
fn inks(edge: &SketchEdge) -> (Ink, Ink) {
    if edge.is_ruled_out() {
        (Ink::Warning, Ink::Warning)
    } else {
        (Ink::Line, Ink::Note)
    }
}

pub(super) fn figure(edge: &SketchEdge, look: &LineLook, route: &Route) -> Figure<EdgeId> {
    figure_of(
        edge,
        look,
        [
            uncaptioned(edge, look, route),
            caption(edge, look, route.caption),
        ]
        .concat(),
    )
}

pub(super) fn uncaptioned(edge: &SketchEdge, look: &LineLook, route: &Route) -> Vec<Primitive> {
    let (ink, text_ink) = inks(edge);
    let points = &route.points;
    let mut shapes = vec![Primitive::Line {
        points: points.clone(),
        pen: Pen {
            dash: look.dash,
            width: if edge.remarks.is_anchor {
                Pen::ANCHOR_WIDTH
            } else {
                Pen::solid(ink).width
            },

            ink,
        },
    }];
    for (side, (tip, back)) in tips(points).into_iter().flatten().enumerate() {
        shapes.extend(head(look.heads[side], tip, back, ink));
        if look.is_path {
            shapes.extend(head(look.heads[side], tip + back * 12.0, back, ink));
        }
        let text = look.end_texts[side].clone();
        if !text.is_empty() {
            shapes.push(Primitive::Text {
                centre: route.end_texts[side].unwrap_or_else(|| beside_end(&text, tip, back)),
                text,
                size: END_TEXT_SIZE,
                ink: text_ink,
                italic: false,
            });
        }
    }
    shapes
}

pub(super) fn figure_of(
    edge: &SketchEdge,
    look: &LineLook,
    shapes: Vec<Primitive>,
) -> Figure<EdgeId> {
    let bounds = shapes
        .iter()
        .map(Primitive::bounds)
        .fold(Rect::NOTHING, Rect::union);
    Figure {
        members: edge.members.clone(),
        bounds,
        shapes,
        description: description(edge, look),
    }
}

fn description(edge: &SketchEdge, look: &LineLook) -> String {
    let label = if look.caption.is_empty() {
        edge.test.to_string()
    } else {
        look.caption.clone()
    };
    [&[label], &look.remarks[..]].concat().join(", ")
}

pub(super) fn caption(edge: &SketchEdge, look: &LineLook, centre: Pos2) -> Vec<Primitive> {
    let (mut shapes, ink, italic) = (Vec::new(), inks(edge).1, edge.is_open);
    let caption = Rect::from_center_size(centre, caption_size(look));
    if !look.caption.is_empty() || !look.remarks.is_empty() {
        shapes.push(Primitive::Polygon {
            points: vec![
                caption.left_top(),
                caption.right_top(),
                caption.right_bottom(),
                caption.left_bottom(),
            ],
            fill: Ink::Paper,
            pen: None,
        });
    }
    for (row, text) in caption_lines(look).into_iter().enumerate() {
        let centre = pos2(
            caption.center().x,
            caption.top() + (row as f32 + 0.5) * CAPTION_SIZE * text::LINE_HEIGHT,
        );
        shapes.push(Primitive::Text {
            centre,
            text,
            size: CAPTION_SIZE,
            ink,
            italic,
        });
    }
    shapes
}

/// Where a text goes at the end of a line. `back` points from the tip along the line.
fn beside_end(text: &str, tip: Pos2, back: Vec2) -> Pos2 {
    let half = text::size(text, END_TEXT_SIZE) / 2.0;
    let clearance = |direction: Vec2| direction * (direction.abs().dot(half) + 4.0);
    // Of the two sides of the line, the one that leads away from the box.
    let outward = if back.x.abs() > back.y.abs() * 3.0 {
        vec2(back.x, 0.0)
    } else {
        vec2(0.0, back.y)
    };
    let across = if back.rot90().dot(outward) >= 0.0 {
        back.rot90()
    } else {
        -back.rot90()
    };
    tip + clearance(back) + clearance(across)
}
