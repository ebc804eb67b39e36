//! Searches for the arrangement on a grid that costs least.
//!
//! Cost: a number of trials that is quadratic in the nodes, up to a bound. Source: threshold accepting (Dueck and
//! Scheuer), restarted from fixed seeds, so that the same sketch always gives the same arrangement.

use fastrand::Rng;

use super::cost::{Cell, Goal};

const MOST_TRIALS: usize = 2500;
const FIRST_THRESHOLD: usize = 70;

pub(super) fn best_cells(goal: &Goal<'_>, count: usize) -> Vec<Cell> {
    if count < 2 {
        return vec![Cell::default(); count];
    }
    let runs = (0..count.min(8) as u64).map(|seed| run(goal, count, &mut Rng::with_seed(seed)));
    runs.min_by_key(|run| run.0)
        .map(|run| run.1)
        .unwrap_or_default()
}

fn run(goal: &Goal<'_>, count: usize, rng: &mut Rng) -> (i32, Vec<Cell>) {
    let mut cells: Vec<Cell> = (0..count as i32)
        .map(|node| Cell {
            x: node % 4 * 2,
            y: node / 4,
        })
        .collect();
    let mut cost = goal.cost(&cells, i32::MAX);
    let (mut best, mut trial) = ((cost, cells.clone()), cells.clone());
    let trials = (30 * count * count).min(MOST_TRIALS);
    for left in (0..trials).rev() {
        trial.copy_from_slice(&cells);
        if !change(goal, &mut trial, rng) {
            continue;
        }
        let limit = cost + (FIRST_THRESHOLD * left * left / (trials * trials)) as i32;
        let own = goal.cost(&trial, limit);
        if own <= limit {
            std::mem::swap(&mut cells, &mut trial);
            cost = own;
            if cost < best.0 {
                best = (cost, cells.clone());
            }
        }
    }
    best
}

/// False if boxes now collide.
fn change(goal: &Goal<'_>, cells: &mut [Cell], rng: &mut Rng) -> bool {
    // The same numbers whatever the width of `usize`.
    let mut pick = |count: usize| rng.u32(..count as u32) as usize;
    let (node, other, step) = (pick(cells.len()), pick(cells.len()), [-1, 1][pick(2)]);
    let own = cells[node];
    let mut shift = |moves: &dyn Fn(Cell) -> bool, x: i32, y: i32| {
        for cell in cells.iter_mut().filter(|cell| moves(**cell)) {
            (cell.x, cell.y) = (cell.x + x, cell.y + y);
        }
    };
    match pick(12) {
        0 => shift(&|cell| cell.y == own.y, step, 0),
        1 => shift(&|cell| cell.x >= own.x, step, 0),
        2 => shift(&|cell| cell.y >= own.y, step * pick(2) as i32, 0),
        3 => {
            let (upwards, by) = (pick(2) == 0, step);
            shift(
                &|cell| {
                    if upwards {
                        cell.y <= own.y
                    } else {
                        cell.x >= own.x
                    }
                },
                0,
                by,
            );
        }
        4 => cells.swap(node, other),
        5 => push_in(
            cells,
            node,
            Cell {
                x: own.x + step,
                ..own
            },
            step,
        ),
        _ => move_to_a_neighbour(goal, cells, [node, other], step, pick),
    }
    (1..cells.len()).all(|node| {
        !cells[..node]
            .iter()
            .any(|other| other.collides(cells[node]))
    })
}

/// Moves one end of some link next to the other. Without links, one of the `pair`.
fn move_to_a_neighbour(
    goal: &Goal<'_>,
    cells: &mut [Cell],
    pair: [usize; 2],
    step: i32,
    mut pick: impl FnMut(usize) -> usize,
) {
    let ends = match goal.links.len() {
        0 => pair,
        count => {
            let link = &goal.links[pick(count)];
            [link.first, link.second]
        }
    };
    let (moved, near) = if pick(2) == 0 {
        (ends[0], ends[1])
    } else {
        (ends[1], ends[0])
    };
    let y = pick(3) as i32 - 1;
    let x = if y == 0 {
        [-2, 2][pick(2)]
    } else {
        pick(5) as i32 - 2
    };
    push_in(
        cells,
        moved,
        Cell {
            x: cells[near].x + x,
            y: cells[near].y + y,
        },
        step,
    );
}

/// Puts a node in a cell, and pushes aside what is in the way; what stands exactly there goes `towards` one side.
fn push_in(cells: &mut [Cell], node: usize, to: Cell, towards: i32) {
    cells[node] = to;
    for other in 0..cells.len() {
        if other != node && cells[other].collides(to) {
            let side = match cells[other].x - to.x {
                0 => towards,
                apart => apart,
            };
            push_on(cells, other, to, side);
        }
    }
}

fn push_on(cells: &mut [Cell], node: usize, from: Cell, side: i32) {
    let to = Cell {
        x: from.x + 2 * side,
        ..from
    };
    let next = (0..cells.len()).find(|&other| other != node && cells[other].collides(to));
    cells[node] = to;
    if let Some(next) = next {
        push_on(cells, next, to, side);
    }
}
