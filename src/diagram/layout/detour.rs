//! Finds a short way between two points that passes through no box.
//!
//! Cost: cubic in the boxes, which are few. Source: Dijkstra's algorithm on the visibility graph of the boxes' corners.

use emath::{Pos2, Rect};

use crate::diagram::geometry::{crossings, passes_through, run_together};

const CLEARANCE: f32 = 3.0;
/// In units of length.
const BEND: f32 = 25.0;
const CROSSING: f32 = 40.0;
const SHARED_STRETCH: f32 = 400.0;

/// From `from` to `to`, both included. It keeps off the `lines` where it can.
pub(in crate::diagram) fn detour(
    from: Pos2,
    to: Pos2,
    boxes: &[Rect],
    lines: &[&[Pos2]],
) -> Option<Vec<Pos2>> {
    let mut points = vec![from, to];
    for margin in [9.0, 16.0] {
        for own in boxes.iter().map(|place| place.expand(margin)) {
            points.extend([
                own.left_top(),
                own.right_top(),
                own.right_bottom(),
                own.left_bottom(),
            ]);
        }
    }
    let price = |step: &[Pos2]| {
        let nuisance = |line: &&[Pos2]| {
            CROSSING * crossings(step, line) as f32
                + SHARED_STRETCH * f32::from(run_together(step, line))
        };
        lines.iter().map(nuisance).sum::<f32>()
    };
    let (mut best, mut open) = (
        vec![(f32::INFINITY, 0); points.len()],
        Vec::from_iter(0..points.len()),
    );
    best[0].0 = 0.0;
    loop {
        let estimate = |at: usize| best[open[at]].0 + points[open[at]].distance(to);
        let nearest = (0..open.len()).min_by(|&a, &b| estimate(a).total_cmp(&estimate(b)))?;
        let here = open.remove(nearest);
        if best[here].0.is_infinite() {
            return None;
        }
        if here == 1 {
            break;
        }
        for &next in &open {
            let step = [points[here], points[next]];
            let plain = best[here].0 + step[0].distance(step[1]) + BEND;
            if plain < best[next].0
                && !boxes
                    .iter()
                    .any(|place| passes_through(&step, place.expand(CLEARANCE)))
            {
                let total = plain + price(&step);
                if total < best[next].0 {
                    best[next] = (total, here);
                }
            }
        }
    }
    let back = std::iter::successors(Some(1), |&at| (at != 0).then(|| best[at].1));
    let mut way: Vec<Pos2> = back.map(|at| points[at]).collect();
    way.reverse();
    Some(way)
}
