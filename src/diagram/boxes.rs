//! The shapes of a node.

use std::borrow::Cow;
use std::f32::consts::FRAC_PI_2;

use emath::{Align2, Pos2, Rect, Vec2, pos2, vec2};

use super::geometry::passes_through;
use super::notation::{BoxLook, Fit, Outline, WHITE};
use super::placement::{Placement, Route};
use super::{Dash, Figure, Ink, Pen, Primitive, SketchNode, text};
use crate::graph::NodeId;

pub(super) const MAIN_SIZE: f32 = 13.0;
/// For the type, where a name is the main thing.
const SMALL_SIZE: f32 = 10.5;
const REMARK_SIZE: f32 = 11.0;
const EXAMPLE_SIZE: f32 = 12.0;
const EXAMPLE_WIDTH: f32 = 86.0;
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
    let longest = match look.fit {
        Fit::Named { cut, .. } => cut.min(LONGEST_NAME),
        Fit::Authored => 5 * LONGEST_NAME,
        Fit::Example => 34,
        _ => LONGEST_NAME,
    };
    let mut name: String = look.name.chars().take(longest).collect();
    let caption = if look.fit == Fit::Authored && look.type_shows {
        &String::new()
    } else {
        &look.caption
    };
    name.extend((name.len() < look.name.len()).then_some('…'));
    let parts = [
        (
            caption,
            if name.is_empty() {
                MAIN_SIZE
            } else {
                SMALL_SIZE
            },
            look.caption_is_italic,
        ),
        (
            &name,
            if look.fit == Fit::Example {
                EXAMPLE_SIZE
            } else {
                MAIN_SIZE
            },
            look.name_is_italic,
        ),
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
    let caption = if look.type_shows { "" } else { &look.caption };
    lines.iter().all(|line| line.size < MAIN_SIZE * 0.75)
        || lines.iter().map(|line| words(&line.text)).sum::<usize>()
            <= words(caption) + words(&look.name)
}

fn margin(look: &BoxLook) -> Vec2 {
    if look.fit == Fit::Example {
        return vec2(10.0, 7.0);
    }
    let padding = if look.fit == Fit::Tight {
        vec2(5.0, 4.0)
    } else {
        PADDING
    };
    2.0 * padding + vec2(if look.icon.is_empty() { 0.0 } else { ICON_ROOM }, 0.0)
}

/// Types alone wrap early, so that patterns stay narrow.
fn usual_width(look: &BoxLook) -> f32 {
    let longest_word = look
        .caption
        .split(' ')
        .map(|word| text::size(word, MAIN_SIZE).x + 1.0)
        .fold(0.0, f32::max);
    if look.fit == Fit::Example {
        let words = look
            .name
            .split_whitespace()
            .map(|word| text::size(word, EXAMPLE_SIZE).x + 1.0)
            .filter(|&word| word < 1.8 * EXAMPLE_WIDTH);
        words.fold(
            EXAMPLE_WIDTH.max(text::size(&look.caption, SMALL_SIZE).x + 1.0),
            f32::max,
        )
    } else if let Fit::Named { wrap, .. } = look.fit {
        // A word is rather let stand out a little than broken.
        let words = look
            .name
            .split_whitespace()
            .map(|word| text::size(word, MAIN_SIZE).x + 1.0);
        words
            .filter(|&word| word < 1.9 * wrap)
            .fold(wrap.max(longest_word * SMALL_SIZE / MAIN_SIZE), f32::max)
    } else if !look.remarks.is_empty() {
        longest_word.clamp(150.0, 170.0)
    } else if look.name.is_empty() {
        longest_word.clamp(if look.fit == Fit::Tight { 64.0 } else { 84.0 }, 170.0)
    } else {
        140.0
    }
}

pub(super) fn size(look: &BoxLook) -> Vec2 {
    if look.outline == Outline::Dot {
        return Vec2::splat(DOT);
    }
    let smallest = match look.fit {
        Fit::Tight => vec2(54.0, 26.0),
        // The icon stands beside the type, and takes no room from the name.
        Fit::Example if !look.icon.is_empty() => {
            vec2(text::size(&look.caption, SMALL_SIZE).x + 38.0, 26.0)
        }
        Fit::Example => vec2(64.0, 26.0),
        Fit::Named { wrap, .. } => vec2(wrap.min(130.0) - 18.0, 43.0),
        Fit::Usual | Fit::Authored => SMALLEST,
    };
    (extent(&text_lines(look, usual_width(look), 1.0)) + margin(look))
        .max(smallest)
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
        Outline::Diamond => {
            return vec![
                place.center_top(),
                place.right_center(),
                place.center_bottom(),
                place.left_center(),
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

/// An author's box that holds others of `all` has its text where they leave room.
pub(super) fn figure(
    node: &SketchNode,
    look: &BoxLook,
    place: Rect,
    all: &Placement,
) -> Figure<NodeId> {
    let pen = outline_pen(node, look);
    let symbol = look.symbol.filter(|_| look.fit == Fit::Authored);
    let mut shapes = vec![Primitive::Polygon {
        points: outline(symbol.unwrap_or(look.outline), place),
        fill: Ink::Fill(if node.is_outside || node.remarks.group.is_some() {
            WHITE
        } else {
            look.fill
        }),
        pen: Some(pen),
    }];
    if look.outline != Outline::Dot {
        shapes.extend(texts(look, place, all));
        let corner = match symbol {
            Some(_) => place.center() - Vec2::splat(6.0),
            None => place.right_top() + vec2(-17.0, 4.0),
        };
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
        let size = text::size(&text, MAIN_SIZE) + vec2(9.0, 2.0);
        description = format!("{description} {text}");
        shapes.extend(badge(
            Rect::from_center_size(place.right_bottom() + vec2(-3.0, 3.0), size),
            text,
            MAIN_SIZE,
        ));
    }
    Figure {
        members: node.members.clone(),
        bounds: place,
        shapes,
        description,
    }
}

fn badge(place: Rect, text: String, size: f32) -> [Primitive; 2] {
    [
        Primitive::Polygon {
            points: outline(Outline::Round, place),
            fill: Ink::Fill(WHITE),
            pen: Some(Pen::solid(Ink::Line)),
        },
        Primitive::Text {
            centre: place.center(),
            text,
            size,
            ink: Ink::OnFill,
            italic: false,
        },
    ]
}

/// "+12", for so many elements that are not drawn.
pub(super) fn chip<'a>(
    place: Rect,
    count: usize,
    names: impl Iterator<Item = Cow<'a, str>>,
) -> Figure<NodeId> {
    const MOST_NAMED: usize = 12;
    let mut names: Vec<_> = names.take(MOST_NAMED).collect();
    names.extend((count > MOST_NAMED).then_some("…".into()));
    let text = format!("+{count}");
    let size = REMARK_SIZE * (place.width() / (text::size(&text, REMARK_SIZE).x + 4.0)).min(1.0);
    Figure {
        members: Vec::new(),
        bounds: place,
        shapes: badge(place, text, size).into(),
        description: format!("{count} more: {}", names.join(", ")),
    }
}

fn texts(look: &BoxLook, place: Rect, all: &Placement) -> Vec<Primitive> {
    let beside_icon = place.center()
        - vec2(
            if look.icon.is_empty() || look.fit == Fit::Example {
                0.0
            } else {
                ICON_ROOM / 2.0
            },
            0.0,
        );
    let is_inside = |other: &&Rect| **other != place && place.contains_rect(**other);
    let (lines, centre) = if look.fit != Fit::Authored {
        (text_lines(look, usual_width(look), 1.0), beside_icon)
    } else if look.symbol.is_some() {
        let lines = text_lines(look, 100.0, 0.85);
        let centre = place.center_bottom() + vec2(0.0, 3.0 + extent(&lines).y / 2.0);
        (lines, centre)
    } else if let inner @ [_, ..] = &all
        .boxes
        .iter()
        .filter(is_inside)
        .copied()
        .collect::<Vec<_>>()[..]
    {
        title(look, place, inner, &all.routes)
    } else {
        (fitted_lines(look, place), beside_icon)
    };
    let mut y = centre.y - extent(&lines).y / 2.0;
    let shape = |TextLine { text, size, italic }| {
        y += size * text::LINE_HEIGHT;
        Primitive::Text {
            centre: pos2(centre.x, y - size * text::LINE_HEIGHT / 2.0),
            text,
            size,
            ink: Ink::OnFill,
            italic,
        }
    };
    lines.into_iter().map(shape).collect()
}

/// A container's text and its centre: at the top if its `inner` boxes leave room there, else at another edge.
fn title(look: &BoxLook, place: Rect, inner: &[Rect], routes: &[Route]) -> (Vec<TextLine>, Pos2) {
    let room = Rect::from_min_max(place.min + vec2(4.0, 1.0), place.max - vec2(4.0, 1.0));
    let width = (place.width() - margin(look).x - ICON_ROOM).max(12.0);
    let hides = |text: Rect| inner.iter().any(|other| other.intersects(text));
    let is_struck = |text: Rect| {
        routes
            .iter()
            .any(|route| passes_through(&route.points, text))
    };
    let top = [Align2::CENTER_TOP, Align2::LEFT_TOP];
    let elsewhere = [
        Align2::LEFT_CENTER,
        Align2::CENTER_BOTTOM,
        Align2::LEFT_BOTTOM,
    ];
    for corners in [&top[..], &elsewhere] {
        for scale in [1.0, 0.9, 0.8, 0.7] {
            for width in [width, width.min(110.0)] {
                let lines = text_lines(look, width, scale);
                let spots = corners
                    .iter()
                    .map(|corner| corner.align_size_within_rect(extent(&lines), room));
                let free = spots.filter(|&spot| place.contains_rect(spot) && !hides(spot));
                if let Some(spot) = free.min_by_key(|&spot| is_struck(spot)) {
                    return (lines, spot.center());
                }
            }
        }
    }
    let lines = text_lines(look, width, 0.85);
    let above = Align2::LEFT_BOTTOM.anchor_size(place.left_top(), extent(&lines));
    (lines, above.center())
}

/// An author's box may be too small for our font.
fn fitted_lines(look: &BoxLook, place: Rect) -> Vec<TextLine> {
    let room = (place.size() - margin(look) + vec2(8.0, PADDING.y + 3.0)).max(vec2(12.0, 8.0));
    [1.0, 0.9, 0.8, 0.7, 0.6]
        .into_iter()
        .map(|scale| text_lines(look, room.x, scale))
        .find(|lines| extent(lines).y <= room.y && keeps_words_whole(lines, look))
        .unwrap_or_else(|| text_lines(look, room.x, 0.5))
}
