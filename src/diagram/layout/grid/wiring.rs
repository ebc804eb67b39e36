//! Decides from the cells alone how each line runs, and on which sides it meets its boxes.
//!
//! Cost: quadratic in nodes and edges. Source: plain case analysis.

use super::cost::Cell;
use crate::diagram::Sketch;
use crate::diagram::geometry::Side;
use crate::diagram::notation::LineLook;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Way {
    Direct,
    /// It shares the upper end of the edge `leader`. Forks that would run into each other have different lanes.
    Fork {
        leader: usize,
        lane: usize,
    },
    /// Out of its row or column, past the boxes in between, and back.
    Bypass {
        lane: usize,
    },
    /// Round a corner of its box.
    Loop {
        lane: usize,
    },
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Port {
    pub node: usize,
    pub side: Side,
    /// Before the middle of the side (-1), in it (0), or after it (1).
    pub zone: i32,
    pub order: i32,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Wire {
    pub way: Way,
    pub ports: [Port; 2],
}

/// Beyond the order of any direct line.
const OUTERMOST: i32 = 100_000;

pub(super) fn wires(sketch: &Sketch, looks: &[LineLook], cells: &[Cell]) -> Vec<Wire> {
    let mut wires: Vec<Wire> = sketch
        .edges
        .iter()
        .map(|edge| direct(edge.ends, cells))
        .collect();
    add_forks(&mut wires, sketch, looks, cells);
    for edge in 0..wires.len() {
        let ends = sketch.edges[edge].ends;
        let [a, b] = ends.map(|end| cells[end]);
        let is_blocked =
            (a.x == b.x || a.y == b.y) && cells.iter().any(|cell| cell.is_between(a, b));
        if ends[0] == ends[1] {
            wires[edge] = round_a_corner(ends[0], &wires);
        } else if is_blocked && wires[edge].way == Way::Direct {
            wires[edge] = bypass(ends, cells, &wires);
        }
    }
    wires
}

fn direct(ends: [usize; 2], cells: &[Cell]) -> Wire {
    let port = |node: usize, other: usize| {
        let (dx, dy) = (
            cells[other].x - cells[node].x,
            cells[other].y - cells[node].y,
        );
        let (side, order) = match dy {
            0 if dx < 0 => (Side::Left, 0),
            0 => (Side::Right, 0),
            ..0 => (Side::Top, dx * 100 / -dy),
            _ => (Side::Bottom, dx * 100 / dy),
        };
        Port {
            node,
            side,
            zone: order.signum(),
            order,
        }
    };
    Wire {
        way: Way::Direct,
        ports: [port(ends[0], ends[1]), port(ends[1], ends[0])],
    }
}

fn add_forks(wires: &mut [Wire], sketch: &Sketch, looks: &[LineLook], cells: &[Cell]) {
    let ends =
        |edge: usize| [0, 1].map(|end| sketch.edges[edge].ends[end ^ looks[edge].first_end()]);
    let can_fork = |&edge: &usize| {
        let [upper, lower] = ends(edge).map(|end| cells[end]);
        let above = Cell {
            x: lower.x,
            y: upper.y,
        };
        looks[edge].course.forks()
            && upper.y < lower.y
            && !cells.iter().any(|cell| cell.is_between(above, lower))
    };
    let mut forks: Vec<Vec<usize>> = Vec::new();
    for edge in (0..wires.len()).filter(can_fork) {
        let fits = |fork: &&mut Vec<usize>| {
            ends(fork[0])[0] == ends(edge)[0]
                && sketch.edges[fork[0]].can_share_head(&sketch.edges[edge])
                && looks[fork[0]].heads == looks[edge].heads
                && fork.iter().all(|&other| ends(other)[1] != ends(edge)[1])
        };
        match forks.iter_mut().find(fits) {
            Some(fork) => fork.push(edge),
            None => forks.push(vec![edge]),
        }
    }
    forks.retain(|fork| fork.len() > 1);
    let mut bars: Vec<(i32, i32, i32, usize)> = Vec::new();
    for fork in &forks {
        let top = cells[ends(fork[0])[0]];
        let xs = fork.iter().map(|&edge| cells[ends(edge)[1]].x);
        let (left, right) = (
            xs.clone().fold(top.x, i32::min),
            xs.clone().fold(top.x, i32::max),
        );
        let met = bars
            .iter()
            .filter(|bar| bar.0 == top.y && bar.1 <= right && left <= bar.2);
        let lane = met.map(|bar| bar.3 + 1).max().unwrap_or(0);
        bars.push((top.y, left, right, lane));
        for &edge in fork {
            let (upper, x) = (looks[edge].first_end(), cells[ends(edge)[1]].x);
            // A branch must not look like the stem of the fork above it.
            let is_under_another = x != top.x
                && forks
                    .iter()
                    .any(|other| cells[ends(other[0])[0]] == Cell { x, ..top });
            let wire = &mut wires[edge];
            wire.way = Way::Fork {
                leader: fork[0],
                lane,
            };
            (wire.ports[upper].zone, wire.ports[upper].order) =
                (0, xs.clone().map(|x| x - top.x).sum());
            wire.ports[1 - upper].zone *= i32::from(is_under_another);
        }
    }
}

fn load(wires: &[Wire], node: usize, side: Side) -> impl Iterator<Item = &Port> {
    let drawn = wires
        .iter()
        .filter(|wire| wire.way != Way::Direct || wire.ports[0].node != wire.ports[1].node);
    drawn
        .flat_map(|wire| &wire.ports)
        .filter(move |port| port.node == node && port.side == side)
}

fn bypass(ends: [usize; 2], cells: &[Cell], wires: &[Wire]) -> Wire {
    let [a, b] = ends.map(|end| cells[end]);
    let (sides, span) = if a.y == b.y {
        ([Side::Bottom, Side::Top], b.x - a.x)
    } else {
        ([Side::Right, Side::Left], b.y - a.y)
    };
    let passed =
        || (0..cells.len()).filter(|&node| ends.contains(&node) || cells[node].is_between(a, b));
    let crowd = |side: Side| {
        passed()
            .map(|node| load(wires, node, side).count())
            .sum::<usize>()
    };
    let side = sides[usize::from(crowd(sides[1]) < crowd(sides[0]))];
    let lanes = wires.iter().filter_map(|wire| {
        let other = cells[wire.ports[0].node];
        let is_in_line = if a.y == b.y {
            other.y == a.y
        } else {
            other.x == a.x
        };
        match wire.way {
            Way::Bypass { lane } if is_in_line && wire.ports[0].side == side => Some(lane + 1),
            _ => None,
        }
    });
    let lane = lanes.max().unwrap_or(0);
    let port = |node: usize, zone: i32| Port {
        node,
        side,
        zone,
        order: zone * (OUTERMOST - lane as i32),
    };
    Wire {
        way: Way::Bypass { lane },
        ports: [port(ends[0], span.signum()), port(ends[1], -span.signum())],
    }
}

/// The corner with the fewest lines.
fn round_a_corner(node: usize, wires: &[Wire]) -> Wire {
    let corners = [
        (Side::Top, Side::Right),
        (Side::Top, Side::Left),
        (Side::Bottom, Side::Right),
        (Side::Bottom, Side::Left),
    ];
    let zone = |side: Side| {
        if matches!(side, Side::Top | Side::Left) {
            -1
        } else {
            1
        }
    };
    let loops = |(a, b): (Side, Side)| {
        let is_here =
            |wire: &&Wire| wire.ports.map(|port| (port.node, port.side)) == [(node, a), (node, b)];
        wires.iter().filter(is_here).count()
    };
    let crowd = |&(a, b): &(Side, Side)| {
        let near = load(wires, node, a).map(|port| 1 + 3 * usize::from(port.zone == zone(b)));
        20 * loops((a, b)) + near.sum::<usize>() + 2 * load(wires, node, b).count()
    };
    let (a, b) = corners.into_iter().min_by_key(crowd).unwrap_or(corners[0]);
    let lane = loops((a, b));
    let port = |side: Side, zone: i32| Port {
        node,
        side,
        zone,
        order: zone * (2 * OUTERMOST - lane as i32),
    };
    Wire {
        way: Way::Loop { lane },
        ports: [port(a, zone(b)), port(b, zone(a))],
    }
}
