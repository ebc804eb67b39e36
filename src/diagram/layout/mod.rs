//! Computes where boxes and lines go. A small sketch is laid out on a [`grid`]. In a large one, each connected [`component`] is arranged in [`layers`], the components are
//! packed in rows, and [`routes`] completes the lines.
//!
//! Cost: that of the layers; packing is linear in the components. Source: the packing is next-fit shelf packing,
//! with the components of most nodes first.

mod component;
pub(super) mod detour;
pub(super) mod grid;
pub(super) mod labels;
mod layers;
mod routes;

use emath::{Pos2, Rect, Vec2, vec2};

pub(super) use routes::{routed, straight};

use super::notation::Looks;
use super::placement::Placement;
use super::{Sketch, boxes, lines};
use component::{Arrangement, components};

const COMPONENT_GAP: f32 = 36.0;

pub(super) fn layered(sketch: &Sketch, looks: &Looks) -> Placement {
    let (box_looks, line_looks) = (&looks.boxes, &looks.lines);
    let sizes: Vec<Vec2> = box_looks.iter().map(boxes::size).collect();
    let mut loop_room = vec![Vec2::ZERO; sizes.len()];
    for (edge, look) in sketch
        .edges
        .iter()
        .zip(line_looks)
        .filter(|(edge, _)| edge.ends[0] == edge.ends[1])
    {
        loop_room[edge.ends[0]] =
            routes::with_one_more_loop(loop_room[edge.ends[0]], lines::caption_size(look));
    }
    let components = components(sketch, line_looks, |node| {
        vec2(
            sizes[node].x + 2.0 * loop_room[node].x,
            sizes[node].y.max(loop_room[node].y),
        )
    });
    let arrangements: Vec<Arrangement> = components.iter().map(layers::arrange).collect();
    let frames: Vec<Rect> = components
        .iter()
        .zip(&arrangements)
        .map(|(component, arrangement)| arrangement.frame(component))
        .collect();
    let (mut boxes, mut bends) = (
        vec![Rect::ZERO; sizes.len()],
        vec![None; sketch.edges.len()],
    );
    for ((component, arrangement), shift) in components.iter().zip(arrangements).zip(pack(&frames))
    {
        for (&node, centre) in component.nodes.iter().zip(arrangement.centres) {
            boxes[node] = Rect::from_center_size(centre + shift, sizes[node]);
        }
        for (link, mut route) in component
            .links
            .iter()
            .zip(arrangement.bends)
            .filter_map(|(link, route)| Some((link, route?)))
        {
            route
                .points
                .iter_mut()
                .chain([&mut route.caption])
                .for_each(|point| *point += shift);
            if line_looks[link.edge].points_up {
                route.points.reverse();
            }
            bends[link.edge] = Some(route);
        }
    }
    routed(sketch, boxes, line_looks, bends)
}

/// How far to shift each frame so that they stand in rows, about twice as wide as high.
fn pack(frames: &[Rect]) -> Vec<Vec2> {
    let area: f32 = frames
        .iter()
        .map(|frame| frame.expand(COMPONENT_GAP / 2.0).area())
        .sum();
    let width = frames
        .iter()
        .map(Rect::width)
        .fold((2.5 * area).sqrt(), f32::max);
    let (mut corner, mut row_height) = (Pos2::ZERO, 0.0_f32);
    let place = |frame: &Rect| {
        if corner.x > 0.0 && corner.x + frame.width() > width {
            corner = Pos2::new(
                0.0,
                corner.y + std::mem::take(&mut row_height) + COMPONENT_GAP,
            );
        }
        let shift = corner - frame.min;
        corner.x += frame.width() + COMPONENT_GAP;
        row_height = row_height.max(frame.height());
        shift
    };
    frames.iter().map(place).collect()
}
