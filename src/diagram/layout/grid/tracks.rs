//! Gives each wire its points, once the boxes have their rectangles.
//!
//! Cost: quadratic in the edges, plus a [`detour`] for each line that would meet a box. Source: plain geometry.

use emath::{Pos2, Rect, Vec2, pos2};

use super::spacing::{FORK_LANE, LANE, STEM, pitch};
use super::wiring::{Port, Way, Wire};
use crate::diagram::geometry::{Side, passes_through};
use crate::diagram::layout::detour::detour;
use crate::diagram::lines;
use crate::diagram::notation::LineLook;
use crate::diagram::placement::Route;

pub(super) fn routes(wires: &[Wire], looks: &[LineLook], boxes: &[Rect]) -> Vec<Route> {
    let tips = tips(wires, looks, boxes);
    let mut tracks: Vec<Vec<Pos2>> = (0..wires.len())
        .map(|edge| track(edge, wires, looks, tips[edge], boxes))
        .collect();
    for (edge, wire) in wires.iter().enumerate() {
        let meets = |(node, place): (usize, &Rect)| {
            let is_own = wire.ports.iter().any(|port| port.node == node);
            passes_through(&tracks[edge], place.expand(if is_own { -0.5 } else { 4.0 }))
        };
        if boxes.iter().enumerate().any(meets) {
            let others = tracks.iter().enumerate().filter(|other| other.0 != edge);
            let others: Vec<&[Pos2]> = others.map(|other| &other.1[..]).collect();
            let way = [15.0, 5.0].into_iter().find_map(|stub| {
                let [from, to] =
                    [0, 1].map(|end| tips[edge][end] + wire.ports[end].side.outward() * stub);
                detour(from, to, boxes, &others)
            });
            if let Some(way) = way {
                tracks[edge] = [&tips[edge][..1], &way, &tips[edge][1..]].concat();
            }
        }
        tracks[edge].dedup();
    }
    tracks.into_iter().map(Route::through).collect()
}

/// Where each line meets its two boxes.
fn tips(wires: &[Wire], looks: &[LineLook], boxes: &[Rect]) -> Vec<[Pos2; 2]> {
    let leader = |edge: usize, end: usize| match wires[edge].way {
        Way::Fork { leader, .. } if wires[edge].ports[end].side == Side::Bottom => leader,
        _ => edge,
    };
    let all = || (0..wires.len()).flat_map(|edge| [(edge, 0), (edge, 1)]);
    let mut ports: Vec<(Port, usize, usize)> = all()
        .filter(|&(edge, end)| leader(edge, end) == edge)
        .map(|(edge, end)| (wires[edge].ports[end], edge, end))
        .collect();
    ports.sort();
    let (mut tips, mut is_alone) = (
        vec![[Pos2::ZERO; 2]; wires.len()],
        vec![[false; 2]; wires.len()],
    );
    for shared in ports.chunk_by(|a, b| (a.0.node, a.0.side) == (b.0.node, b.0.side)) {
        let Port { node, side, .. } = shared[0].0;
        let wanted = shared
            .iter()
            .map(|own| pitch(side, &looks[own.1]))
            .fold(0.0, f32::max);
        let counts = [-1, 0, 1].map(|zone| shared.iter().filter(|own| own.0.zone == zone).count());
        for (&(_, edge, end), offset) in
            shared
                .iter()
                .zip(offsets(counts, side.length(boxes[node]), wanted))
        {
            tips[edge][end] = side.at(boxes[node], offset);
            is_alone[edge][end] = shared.len() == 1;
        }
    }
    for (edge, end) in all() {
        tips[edge][end] = tips[leader(edge, end)][end];
    }
    // A line that is nearly upright is made so, if one of its ends is free to move.
    for (edge, end) in all() {
        let (port, x) = (wires[edge].ports[end], tips[edge][1 - end].x);
        let is_upright =
            matches!(port.side, Side::Top | Side::Bottom) && wires[edge].way == Way::Direct;
        if is_upright && is_alone[edge][end] && boxes[port.node].shrink(10.0).x_range().contains(x)
        {
            tips[edge][end].x = x;
        }
    }
    tips
}

/// From the middle of a side, for so many lines before the middle, in it and after it.
fn offsets([before, middle, after]: [usize; 3], length: f32, pitch: f32) -> Vec<f32> {
    let spread = |count: usize, centre: f32, pitch: f32| {
        (0..count).map(move |own| centre + (own as f32 - (count - 1) as f32 / 2.0) * pitch)
    };
    let (half, all) = (length / 2.0, before + middle + after);
    let pitch = pitch.min(length / middle.max(1) as f32);
    let inner = (middle as f32 * pitch / 2.0).min(half);
    let room = half - inner;
    if room < 9.0 * before.max(after) as f32 {
        return spread(all, 0.0, length / all as f32).collect();
    }
    let outer = |count: usize, sign: f32| {
        spread(
            count,
            sign * (inner + room / 2.0),
            room / count.max(1) as f32,
        )
    };
    outer(before, -1.0)
        .chain(spread(middle, 0.0, pitch))
        .chain(outer(after, 1.0))
        .collect()
}

fn track(
    edge: usize,
    wires: &[Wire],
    looks: &[LineLook],
    [a, b]: [Pos2; 2],
    boxes: &[Rect],
) -> Vec<Pos2> {
    let [out_a, out_b] = wires[edge].ports.map(|port| port.side.outward());
    match wires[edge].way {
        Way::Direct => [
            vec![a],
            Vec::from_iter(bulge(edge, wires, looks, [a, b])),
            vec![b],
        ]
        .concat(),
        Way::Fork { .. } if a.x == b.x => vec![a, b],
        Way::Fork { lane, .. } => {
            let y = a.y.min(b.y) + STEM + FORK_LANE * lane as f32;
            vec![a, pos2(a.x, y), pos2(b.x, y), b]
        }
        Way::Bypass { lane } => {
            let span = Rect::from_two_pos(a, b).expand2(out_a.abs() * 20.0);
            let passed = boxes.iter().filter(|place| place.intersects(span));
            let farthest =
                passed.map(|place| out_a.dot(wires[edge].ports[0].side.at(*place, 0.0).to_vec2()));
            let level = farthest.fold(f32::MIN, f32::max) + LANE * (lane + 1) as f32;
            let out = |tip: Pos2| tip + out_a * (level - out_a.dot(tip.to_vec2()));
            vec![a, out(a), out(b), b]
        }
        Way::Loop { lane } => {
            let reach = 6.0 + LANE * (lane + 1) as f32;
            let (up, aside) = (a + out_a * reach, b + out_b * reach);
            vec![a, up, pos2(aside.x, up.y), aside, b]
        }
    }
}

/// Two lines between the same rows have their captions on either side. More than two must part to make room.
fn bulge(edge: usize, wires: &[Wire], looks: &[LineLook], [a, b]: [Pos2; 2]) -> Option<Pos2> {
    let pair = |edge: usize| {
        let [a, b] = wires[edge].ports.map(|port| port.node);
        (a.min(b), a.max(b), wires[edge].way)
    };
    let bundle: Vec<usize> = (0..wires.len())
        .filter(|&other| pair(other) == pair(edge))
        .collect();
    let width = bundle
        .iter()
        .map(|&other| lines::caption_size(&looks[other]).x)
        .fold(0.0, f32::max);
    let from_middle =
        bundle.iter().position(|&other| other == edge)? as f32 - (bundle.len() - 1) as f32 / 2.0;
    let must_part = bundle.len() > 2
        && width > 0.0
        && matches!(wires[edge].ports[0].side, Side::Top | Side::Bottom);
    must_part.then(|| a.lerp(b, 0.5) + Vec2::X * from_middle * width)
}
