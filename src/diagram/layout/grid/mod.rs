//! Lays out a small sketch as its language's books would. A [`search`] puts the boxes in cells at the least [`cost`].
//! [`wiring`], [`spacing`] and [`tracks`] then make a picture of the cells, so that the same cells serve a card, an
//! export and every occurrence, whatever the sizes of the boxes.

mod cost;
mod search;
mod spacing;
mod tracks;
mod tuning;
mod wiring;

use emath::{Vec2, vec2};

pub(in crate::diagram) use cost::{Cell, offence};
pub(in crate::diagram) use spacing::STEM;

use super::labels::{self, Obstacles};
use crate::diagram::Sketch;
use crate::diagram::notation::Looks;
use crate::diagram::placement::Placement;

const MOST_NODES: usize = 16;
const MOST_EDGES: usize = 32;
/// Added to the gaps, one after the other, until every text has a good place.
const SLACKS: [Vec2; 7] = [
    Vec2::ZERO,
    vec2(0.0, 12.0),
    vec2(26.0, 0.0),
    vec2(26.0, 14.0),
    vec2(50.0, 28.0),
    vec2(90.0, 50.0),
    vec2(150.0, 90.0),
];

/// None if the sketch is too large. `model` has a cell for each node, and the result resembles it.
pub(in crate::diagram) fn arrange(sketch: &Sketch, model: Option<&[Cell]>) -> Option<Vec<Cell>> {
    (sketch.nodes.len() <= MOST_NODES && sketch.edges.len() <= MOST_EDGES).then(|| {
        let goal = cost::Goal::new(sketch, &Looks::of(sketch), model);
        search::best_cells(&goal, sketch.nodes.len())
    })
}

/// It is made no roomier than `most` for the sake of its texts.
pub(in crate::diagram) fn place(
    sketch: &Sketch,
    looks: &Looks,
    cells: &[Cell],
    most: Vec2,
) -> Placement {
    let wires = wiring::wires(sketch, &looks.lines, cells);
    let attempt = |slack: Vec2| {
        let boxes = spacing::rectangles(cells, &wires, looks, slack);
        let mut routes = tracks::routes(&wires, &looks.lines, &boxes);
        let mut obstacles = Obstacles {
            boxes: boxes.clone(),
            ..Obstacles::default()
        };
        let trouble = labels::place_all(&mut obstacles, &mut routes, &looks.lines, false);
        let excess = ((obstacles.bounds().size() / most).max_elem() - 1.0).max(0.0);
        let penalty = if excess > 0.0 {
            1e4 * (1.0 + excess)
        } else {
            0.0
        };
        (
            trouble,
            trouble + penalty + slack.x + slack.y,
            Placement { boxes, routes },
        )
    };
    let mut best = attempt(SLACKS[0]);
    for &slack in &SLACKS[1..] {
        if best.0 == 0.0 {
            break;
        }
        let own = attempt(slack);
        if own.1 < best.1 {
            best = own;
        }
    }
    best.2
}
