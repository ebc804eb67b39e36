//! Computes the lines between boxes that have their places. Given bends are kept, parallel edges spread side by side,
//! loops stack at a box's right, and each line is cut at the borders of its boxes. Other boxes are not avoided.
//!
//! Cost: linear in edges and bends. Source: plain geometry, no published algorithm.

use emath::{Pos2, Rect, Vec2, pos2, vec2};
use rustc_hash::FxHashMap;

use crate::diagram::notation::LineLook;
use crate::diagram::placement::{Placement, Route};
use crate::diagram::{Sketch, lines};

const LOOP_REACH: f32 = 26.0;
const LOOP_HEIGHT: f32 = 26.0;

/// The room that a box's loops take at its right side, where they stand one below the other.
pub(super) fn with_one_more_loop(room: Vec2, caption: Vec2) -> Vec2 {
    vec2(
        room.x.max(LOOP_REACH + 6.0 + caption.x),
        room.y + LOOP_HEIGHT.max(caption.y),
    )
}

pub(in crate::diagram) fn straight(
    sketch: &Sketch,
    boxes: Vec<Rect>,
    looks: &[LineLook],
) -> Placement {
    routed(sketch, boxes, looks, vec![None; sketch.edges.len()])
}

/// Completes the given bends to routes, and finds a way for the edges that have none.
pub(in crate::diagram) fn routed(
    sketch: &Sketch,
    boxes: Vec<Rect>,
    looks: &[LineLook],
    bends: Vec<Option<Route>>,
) -> Placement {
    let mut bundles = FxHashMap::<(usize, usize), Vec<usize>>::default();
    for (position, edge) in sketch
        .edges
        .iter()
        .enumerate()
        .filter(|(position, _)| bends[*position].is_none())
    {
        bundles
            .entry((
                edge.ends[0].min(edge.ends[1]),
                edge.ends[0].max(edge.ends[1]),
            ))
            .or_default()
            .push(position);
    }
    let mut routes: Vec<Route> = bends.into_iter().map(Option::unwrap_or_default).collect();
    for ((a, b), bundle) in bundles {
        let captions: Vec<Vec2> = bundle
            .iter()
            .map(|&edge| lines::caption_size(&looks[edge]))
            .collect();
        let own = if a == b {
            loops(boxes[a], &captions)
        } else {
            side_by_side(boxes[a], boxes[b], &captions)
        };
        bundle
            .into_iter()
            .zip(own)
            .for_each(|(edge, route)| routes[edge] = route);
    }
    for (edge, route) in sketch.edges.iter().zip(&mut routes) {
        let [source, target] = edge.ends.map(|end| boxes[end]);
        let first = border(
            source,
            route.points.first().copied().unwrap_or(target.center()),
            route.points.is_empty(),
        );
        let last = border(
            target,
            route.points.last().copied().unwrap_or(source.center()),
            route.points.is_empty(),
        );
        route.points = [first]
            .into_iter()
            .chain(route.points.drain(..))
            .chain([last])
            .collect();
        route.points.dedup();
    }
    Placement { boxes, routes }
}

fn loops(place: Rect, captions: &[Vec2]) -> Vec<Route> {
    let mut top = place.center().y
        - captions
            .iter()
            .map(|caption| LOOP_HEIGHT.max(caption.y))
            .sum::<f32>()
            / 2.0;
    let route = |caption: &Vec2| {
        let (x, middle) = (
            place.right() + LOOP_REACH,
            top + LOOP_HEIGHT.max(caption.y) / 2.0,
        );
        top += LOOP_HEIGHT.max(caption.y);
        Route {
            points: vec![pos2(x, middle - 8.0), pos2(x, middle + 8.0)],
            caption: pos2(x + 4.0 + caption.x / 2.0, middle),
            ..Route::default()
        }
    };
    captions.iter().map(route).collect()
}

fn side_by_side(a: Rect, b: Rect, captions: &[Vec2]) -> Vec<Route> {
    let middle = border(a, b.center(), true).lerp(border(b, a.center(), true), 0.5);
    let across = (b.center() - a.center()).normalized().rot90();
    let room = |caption: &Vec2| across.abs().dot(*caption).max(14.0) + 6.0;
    let mut offset = -captions.iter().map(room).sum::<f32>() / 2.0;
    let route = |caption: &Vec2| {
        let bend = middle + across * (offset + room(caption) / 2.0);
        offset += room(caption);
        Route {
            points: if captions.len() == 1 {
                Vec::new()
            } else {
                vec![bend]
            },
            caption: bend,
            ..Route::default()
        }
    };
    captions.iter().map(route).collect()
}

/// Where a line towards `aim` leaves the box. Towards a bend it leaves near that bend, so that heads do not pile up.
fn border(place: Rect, aim: Pos2, from_centre: bool) -> Pos2 {
    let inner = place.shrink2((place.size() / 2.0).min(vec2(place.width() * 0.12 + 4.0, 8.0)));
    let start = match () {
        () if from_centre => place.center(),
        () if inner.x_range().contains(aim.x) || inner.y_range().contains(aim.y) => {
            inner.clamp(aim)
        }
        // The farther out the bend, the nearer the corner, so that lines keep their order.
        () => {
            let offset = aim - place.center();
            let squeeze = |offset: f32, half: f32| {
                offset.signum() * (half + 6.0 * (1.0 - half / offset.abs().max(half).max(1.0)))
            };
            place.center()
                + vec2(
                    squeeze(offset.x, inner.width() / 2.0),
                    squeeze(offset.y, inner.height() / 2.0),
                )
        }
    };
    let direction = aim - start;
    let exit = |from: f32, step: f32, low: f32, high: f32| {
        if step == 0.0 {
            f32::INFINITY
        } else {
            ((if step > 0.0 { high } else { low }) - from) / step
        }
    };
    let share = exit(start.x, direction.x, place.left(), place.right()).min(exit(
        start.y,
        direction.y,
        place.top(),
        place.bottom(),
    ));
    if share.is_finite() {
        start + direction * share
    } else {
        start
    }
}
