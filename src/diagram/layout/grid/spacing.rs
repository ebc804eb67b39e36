//! Turns cells into rectangles: columns and rows are as far apart as their boxes, lines and texts need.
//!
//! Cost: quadratic in the nodes. Source: one-dimensional compaction, with each shortfall spread evenly, which keeps a
//! box that stands between two others in their middle.

use emath::{Rect, Vec2, pos2, vec2};

use super::cost::Cell;
use super::wiring::{Way, Wire};
use crate::diagram::geometry::Side;
use crate::diagram::notation::{Fit, Head, LineLook, Looks, Outline};
use crate::diagram::{boxes, lines};

/// From a box to the bar of its fork, and from one bar to the next.
pub(in crate::diagram) const STEM: f32 = 21.0;
pub(super) const FORK_LANE: f32 = 8.0;
pub(super) const LANE: f32 = 17.0;

/// `slack` is added to every gap.
pub(super) fn rectangles(cells: &[Cell], wires: &[Wire], looks: &Looks, slack: Vec2) -> Vec<Rect> {
    let is_tight = looks.boxes.iter().all(|look| look.fit == Fit::Tight);
    let gap = slack
        + if is_tight {
            vec2(10.0, 24.0)
        } else {
            vec2(20.0, 34.0)
        };
    let sizes: Vec<Vec2> = (0..cells.len())
        .map(|node| size(node, wires, looks))
        .collect();
    let xs = columns(cells, &sizes, wires, &looks.lines, gap.x);
    let mut places = vec![Rect::ZERO; cells.len()];
    let mut rows: Vec<i32> = cells.iter().map(|cell| cell.y).collect();
    rows.sort();
    rows.dedup();
    let mut top = 0.0;
    for (position, &row) in rows.iter().enumerate() {
        let members = || (0..cells.len()).filter(|&node| cells[node].y == row);
        let height = members().map(|node| sizes[node].y).fold(0.0, f32::max);
        for node in members() {
            let own = if looks.boxes[node].outline == Outline::Dot {
                sizes[node].y
            } else {
                height
            };
            places[node] = Rect::from_center_size(
                pos2(xs[node], top + height / 2.0),
                vec2(sizes[node].x, own),
            );
        }
        let faces_gap = |wire: &&Wire| {
            wire.ports.iter().any(|port| match port.side {
                Side::Bottom => cells[port.node].y == row,
                Side::Top => Some(&cells[port.node].y) == rows.get(position + 1),
                _ => false,
            })
        };
        let needs = wires
            .iter()
            .zip(&looks.lines)
            .filter(|(wire, _)| faces_gap(wire));
        top += height
            + gap.y
            + needs
                .map(|(wire, look)| extra_height(wire, look, &xs))
                .fold(0.0, f32::max)
                .ceil();
    }
    places
}

/// Large enough for its text, and for the lines that meet it.
fn size(node: usize, wires: &[Wire], looks: &Looks) -> Vec2 {
    let own = boxes::size(&looks.boxes[node]);
    if looks.boxes[node].outline == Outline::Dot {
        return own;
    }
    let need = |side: Side| {
        let meeting = wires.iter().zip(&looks.lines).filter(|(wire, _)| {
            !matches!(wire.way, Way::Fork { .. })
                && wire
                    .ports
                    .iter()
                    .any(|port| port.node == node && port.side == side)
        });
        meeting.map(|(_, look)| pitch(side, look)).sum::<f32>()
    };
    own.max(
        vec2(
            need(Side::Top).max(need(Side::Bottom)),
            need(Side::Left).max(need(Side::Right)),
        )
        .ceil(),
    )
}

/// How far a line wants to be from the next on a side.
pub(super) fn pitch(side: Side, look: &LineLook) -> f32 {
    let ends = look
        .end_texts
        .each_ref()
        .map(|text| lines::end_text_size(text));
    let ends = ends[0].max(ends[1]);
    match side {
        Side::Top | Side::Bottom => (ends.x + 10.0).max(17.0),
        Side::Left | Side::Right => (lines::caption_size(look).y.max(ends.y) + 7.0).max(14.0),
    }
}

/// The middle of each box.
fn columns(
    cells: &[Cell],
    sizes: &[Vec2],
    wires: &[Wire],
    looks: &[LineLook],
    gap: f32,
) -> Vec<f32> {
    let left = cells.iter().map(|cell| cell.x).min().unwrap_or(0);
    let column = |node: usize| (cells[node].x - left) as usize;
    let mut steps = vec![30.0 + gap / 2.0; (0..cells.len()).map(column).max().unwrap_or(0)];
    let mut needs = Vec::new();
    for a in 0..cells.len() {
        for b in (0..cells.len()).filter(|&b| cells[a].y == cells[b].y && cells[a].x < cells[b].x) {
            let faces_gap = |wire: &Wire| {
                wire.ports.iter().any(|port| {
                    [(a, Side::Right), (b, Side::Left)].contains(&(port.node, port.side))
                })
            };
            let between = wires.iter().zip(looks).filter(|(wire, _)| faces_gap(wire));
            let extra = between
                .map(|(wire, look)| extra_width(wire, look, gap))
                .fold(0.0, f32::max);
            needs.push((
                column(a)..column(b),
                (sizes[a].x + sizes[b].x) / 2.0 + gap + extra,
            ));
        }
    }
    needs.sort_by(|a, b| a.0.len().cmp(&b.0.len()).then(b.1.total_cmp(&a.1)));
    for (span, need) in needs {
        let share = (need - steps[span.clone()].iter().sum::<f32>()).max(0.0) / span.len() as f32;
        for step in &mut steps[span] {
            *step += share.ceil();
        }
    }
    (0..cells.len())
        .map(|node| steps[..column(node)].iter().sum())
        .collect()
}

fn extra_width(wire: &Wire, look: &LineLook, gap: f32) -> f32 {
    let ends: f32 = look
        .end_texts
        .iter()
        .map(|text| lines::end_text_size(text).x)
        .sum();
    let heads = look
        .heads
        .iter()
        .filter(|&&head| head != Head::None)
        .count() as f32;
    match wire.way {
        Way::Loop { lane } | Way::Bypass { lane } => LANE * (lane + 1) as f32,
        _ => (lines::caption_size(look).x + 2.0)
            .max(ends + 6.0)
            .max((0.9 * gap).min(20.0) + 10.0 * heads),
    }
}

fn extra_height(wire: &Wire, look: &LineLook, xs: &[f32]) -> f32 {
    let caption = lines::caption_size(look).y;
    let ends = if look.end_texts.iter().all(String::is_empty) {
        0.0
    } else {
        12.0
    };
    match wire.way {
        Way::Direct => {
            let slope = (xs[wire.ports[0].node] - xs[wire.ports[1].node]).abs() * 0.2 - 24.0;
            let heads = if look.heads.contains(&Head::None) {
                0.0
            } else {
                8.0
            };
            (caption + ends + heads + 16.0 * f32::from(look.is_path)).max(slope.min(30.0))
        }
        Way::Fork { lane, .. } => 6.0 + FORK_LANE * lane as f32 + caption + caption.min(8.0),
        Way::Loop { lane } | Way::Bypass { lane } => LANE * lane as f32 + 6.0 + caption,
    }
}
