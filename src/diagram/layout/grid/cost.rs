//! Scores an arrangement of boxes on a grid: by the notation's conventions, by how clear its lines will be, and by how
//! well it fills a card. Whole numbers keep the result the same on every machine.
//!
//! Cost: quadratic in nodes and edges. Source: weighted aesthetic criteria, after Davidson and Harel.

use super::tuning::TUNING;
use crate::diagram::Sketch;
use crate::diagram::notation::{Course, Looks};

/// `x` counts half columns, so that a box can stand between two of another row. `y` counts rows from the top.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(in crate::diagram) struct Cell {
    pub x: i32,
    pub y: i32,
}

/// An edge that is no loop.
pub(super) struct GridEdge {
    /// What should be above, or at the left.
    pub first: usize,
    pub second: usize,
    course: Course,
    is_captioned: bool,
    /// Another one joins the same two.
    is_parallel: bool,
    /// It has siblings with which it shares a head.
    is_forked: bool,
}

pub(super) struct Goal<'a> {
    pub links: Vec<GridEdge>,
    /// Pairs of an upper and a lower layer, and whether an edge joins them.
    layered: Vec<(usize, usize, bool)>,
    has_fork: Vec<bool>,
    /// An arrangement to resemble.
    model: Option<&'a [Cell]>,
}

impl Cell {
    pub(super) fn collides(self, other: Self) -> bool {
        self.y == other.y && (self.x - other.x).abs() < 2
    }

    /// Whether a straight line between the two would meet a box here.
    pub(super) fn is_between(self, a: Self, b: Self) -> bool {
        if a.y == b.y {
            return self.y == a.y && (self.x - a.x) * (self.x - b.x) < 0;
        }
        let (dx, dy) = (b.x - a.x, b.y - a.y);
        (self.y - a.y) * (self.y - b.y) < 0
            && 4 * ((self.x - a.x) * dy - (self.y - a.y) * dx).abs() < 5 * dy.abs() + 2 * dx.abs()
    }

    fn turn(self, b: Self, c: Self) -> i32 {
        (b.x - self.x) * (c.y - self.y) - (b.y - self.y) * (c.x - self.x)
    }
}

/// How much it offends the notation if the second end is this far to the right of the first and below it. The small
/// terms only break ties, in favour of left to right and top down.
pub(in crate::diagram) fn offence(course: Course, dx: i32, dy: i32) -> i32 {
    let by_row = |[level, upward]: [i32; 2]| match dy {
        0 => level + 2 * i32::from(dx < 0),
        ..0 => upward,
        _ => 0,
    };
    let off_row = |cost: i32| {
        if dy == 0 {
            0
        } else {
            cost + 3 * i32::from(dy < 0)
        }
    };
    match course {
        Course::Subtype => by_row(TUNING.subtype),
        Course::Part => by_row(TUNING.part),
        Course::Steep => by_row(TUNING.steep),
        Course::Hanging => by_row(TUNING.hanging),
        Course::Onward if dx > 0 => off_row(TUNING.onward_off_row),
        Course::Onward => {
            off_row(TUNING.onward_off_row)
                + if dx < 0 {
                    TUNING.onward_backwards
                } else {
                    TUNING.onward_upright
                }
        }
        Course::Beside => off_row(TUNING.beside_off_row) + 4 * i32::from(dx < 0),
        Course::Any => off_row(1) + 3 * i32::from(dx < 0),
    }
}

impl<'a> Goal<'a> {
    pub(super) fn new(sketch: &Sketch, looks: &Looks, model: Option<&'a [Cell]>) -> Self {
        let edges = sketch.edges.iter().zip(&looks.lines);
        let mut links: Vec<GridEdge> = edges
            .filter(|(edge, _)| edge.ends[0] != edge.ends[1])
            .map(|(edge, look)| GridEdge {
                first: edge.ends[look.first_end()],
                second: edge.ends[1 - look.first_end()],
                course: look.course,
                is_captioned: !look.caption.is_empty(),
                is_parallel: false,
                is_forked: false,
            })
            .collect();
        let joins = |link: &GridEdge, a, b| [(a, b), (b, a)].contains(&(link.first, link.second));
        let mut has_fork = vec![false; sketch.nodes.len()];
        for position in 0..links.len() {
            let GridEdge {
                first,
                second,
                course,
                ..
            } = links[position];
            let is_sibling = |other: &GridEdge| {
                other.first == first && other.second != second && other.course == course
            };
            links[position].is_parallel = links
                .iter()
                .filter(|other| joins(other, first, second))
                .count()
                > 1;
            links[position].is_forked = course.forks() && links.iter().any(is_sibling);
            has_fork[first] |= links[position].is_forked;
        }
        let mut layered = Vec::new();
        for (upper, own) in looks.boxes.iter().enumerate() {
            for (lower, other) in looks.boxes.iter().enumerate() {
                if own.layer.is_some() && own.layer < other.layer {
                    layered.push((
                        upper,
                        lower,
                        links.iter().any(|link| joins(link, upper, lower)),
                    ));
                }
            }
        }
        Self {
            links,
            layered,
            has_fork,
            model,
        }
    }

    /// Stops counting once it is above `limit`.
    pub(super) fn cost(&self, cells: &[Cell], limit: i32) -> i32 {
        let mut total = extent_cost(cells);
        for link in &self.links {
            total += self.link_cost(link, cells);
        }
        for &(upper, lower, is_joined) in &self.layered {
            total += match (cells[lower].y - cells[upper].y, is_joined) {
                (1.., _) => 0,
                (0, true) => TUNING.joined_layers[0],
                (0, false) => TUNING.other_layers[0],
                (_, true) => TUNING.joined_layers[1],
                (_, false) => TUNING.other_layers[1],
            };
        }
        for (position, link) in self.links.iter().enumerate() {
            if total > limit {
                break;
            }
            let (a, b) = (cells[link.first], cells[link.second]);
            if (a.y - b.y).abs() > 1 || (a.y == b.y && (a.x - b.x).abs() > 3) {
                total += TUNING.through_a_box
                    * cells.iter().filter(|cell| cell.is_between(a, b)).count() as i32;
            }
            for other in &self.links[..position] {
                let (c, d) = (cells[other.first], cells[other.second]);
                if a.turn(b, c) * a.turn(b, d) < 0 && c.turn(d, a) * c.turn(d, b) < 0 {
                    total += TUNING.crossing;
                }
            }
        }
        total
    }

    fn link_cost(&self, link: &GridEdge, cells: &[Cell]) -> i32 {
        let (a, b) = (cells[link.first], cells[link.second]);
        let (dx, dy) = (b.x - a.x, b.y - a.y);
        let mut total = offence(link.course, dx, dy) + TUNING.height * dy * dy;
        if link.is_forked && dy > 0 {
            total += dx * dx + TUNING.long_fork * (dy - 1);
        } else {
            total += TUNING.width * dx * dx;
            if dy == 0 {
                total += TUNING.level_caption * i32::from(link.is_captioned);
            } else {
                let upper = if dy > 0 { link.first } else { link.second };
                total += if dx == 0 {
                    0
                } else if link.course.forks() {
                    TUNING.slanted_fork
                } else {
                    TUNING.slanted
                };
                total += TUNING.beside_a_fork * i32::from(self.has_fork[upper])
                    + TUNING.upright_parallel * i32::from(link.is_parallel);
            }
        }
        if let Some(model) = self.model {
            let (c, d) = (model[link.first], model[link.second]);
            total += TUNING.unlike_in_rows * i32::from((d.y - c.y).signum() != dy.signum())
                + TUNING.unlike_in_sides * i32::from((d.x - c.x) * dx < 0);
        }
        total
    }
}

/// By how many percent it is too large for a card, and much more if it is too large for a laptop's screen.
fn extent_cost(cells: &[Cell]) -> i32 {
    let (mut low, mut high) = (cells[0], cells[0]);
    for cell in cells {
        (low.x, low.y) = (low.x.min(cell.x), low.y.min(cell.y));
        (high.x, high.y) = (high.x.max(cell.x), high.y.max(cell.y));
    }
    let (halves, rows) = (high.x - low.x + 2, high.y - low.y + 1);
    let percent = ((halves * 55 - 25) * 100 / 250).max((rows * 68 - 28) * 100 / 150);
    let [wide, high, very_high] = TUNING.beyond_screen;
    let beyond_screen =
        wide * (halves - 12).max(0) + high * (rows - 4).max(0) + very_high * (rows - 5).max(0);
    (percent - 100).max(0) + beyond_screen + halves + 2 * rows
}
