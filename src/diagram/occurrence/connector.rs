//! Finds a way for one more line in a finished picture, which meets no box and no text.

use emath::{Pos2, Rect, pos2};

use crate::diagram::geometry::{Side, crossings, length, passes_through, run_together};
use crate::diagram::layout::detour::detour;
use crate::diagram::layout::grid::STEM;
use crate::diagram::layout::labels::Obstacles;
use crate::diagram::notation::{Course, LineLook};
use crate::diagram::placement::Route;
use crate::diagram::{Diagram, Sketch, SketchEdge};

/// Between the tips of two lines.
const PITCH: f32 = 13.0;
/// In units of length.
const CROSSING: f32 = 130.0;
const MOST_CROSSINGS: usize = 2;

/// A head that further lines may share.
#[derive(Clone)]
struct Fork {
    edge: SketchEdge,
    upper: usize,
    tip: Pos2,
    /// The height of its bar.
    bar: f32,
}

pub(super) struct Connector {
    pub obstacles: Obstacles,
    pub frame: Rect,
    forks: Vec<Fork>,
}

pub(super) struct Connection {
    pub route: Route,
    pub cost: f32,
    /// With the line in them.
    obstacles: Obstacles,
    fork: Option<Fork>,
}

impl Fork {
    /// If the line reaches its upper box from straight below.
    fn of(edge: &SketchEdge, look: &LineLook, points: &[Pos2]) -> Option<Self> {
        let mut points = points.to_vec();
        if look.first_end() == 1 {
            points.reverse();
        }
        let &[tip, next] = points.first_chunk()?;
        (look.course.forks() && (tip.x - next.x).abs() < 0.1 && tip.y < next.y).then(|| Self {
            edge: edge.clone(),
            upper: edge.ends[look.first_end()],
            tip,
            bar: if points.len() > 2 {
                next.y
            } else {
                tip.y + STEM
            },
        })
    }
}

impl Connector {
    pub(super) fn new(core: &Diagram, sketch: &Sketch, looks: &[LineLook], frame: Rect) -> Self {
        let mut connector = Self {
            obstacles: Obstacles::default(),
            frame,
            forks: Vec::new(),
        };
        connector
            .obstacles
            .boxes
            .extend(core.boxes.iter().map(|figure| figure.bounds));
        for ((figure, edge), look) in core.lines.iter().zip(&sketch.edges).zip(looks) {
            let points = figure.route();
            connector.obstacles.add_line(points, look);
            connector.obstacles.labels.extend(figure.label_bounds());
            connector.forks.extend(Fork::of(edge, look, points));
        }
        connector
    }

    pub(super) fn accept(&mut self, connection: Connection) {
        self.obstacles = connection.obstacles;
        self.forks.extend(connection.fork);
    }

    /// By a fork, or straight. `places` are the boxes of its ends, of which one may be `new`.
    pub(super) fn connect(
        &self,
        edge: &SketchEdge,
        look: &LineLook,
        places: [Rect; 2],
        new: Option<Rect>,
    ) -> Option<Connection> {
        let forked = self.forked(edge, look, places).and_then(|points| {
            let stem = points[if look.first_end() == 0 {
                0
            } else {
                points.len() - 1
            }];
            let found = self.checked(points, look, new, Some(stem))?;
            Some(Connection {
                fork: Fork::of(edge, look, &found.route.points),
                ..found
            })
        });
        // A new subtype shares its siblings' head, or waits in the "+12".
        if forked.is_none()
            && new.is_some()
            && look.course == Course::Subtype
            && self.shared_fork(edge, look).is_some()
        {
            return None;
        }
        forked.or_else(|| {
            let found = self.checked(self.straight(places)?.to_vec(), look, new, None)?;
            Some(Connection {
                cost: found.cost + if look.course.forks() { 90.0 } else { 0.0 },
                ..found
            })
        })
    }

    /// Also for loops.
    pub(super) fn connect_by_detour(
        &self,
        look: &LineLook,
        places: [Rect; 2],
    ) -> Option<Connection> {
        let blocks = [&self.obstacles.boxes[..], &self.obstacles.labels].concat();
        let lines: Vec<&[Pos2]> = self.obstacles.lines.iter().map(Vec::as_slice).collect();
        let sides = if places[0] == places[1] {
            [
                [Side::Top, Side::Right],
                [Side::Top, Side::Left],
                [Side::Bottom, Side::Right],
                [Side::Bottom, Side::Left],
            ]
        } else if (places[0].center().y - places[1].center().y).abs() < 1.0 {
            [Side::Bottom, Side::Top, Side::Right, Side::Left].map(|side| [side; 2])
        } else {
            [Side::Right, Side::Left, Side::Bottom, Side::Top].map(|side| [side; 2])
        };
        sides.into_iter().find_map(|sides| {
            let [a, b] = [0, 1].map(|end| {
                self.free_tip(
                    places[end],
                    sides[end],
                    sides[1 - end].at(places[1 - end], 0.0),
                )
            });
            let (a, b) = (a?, b?);
            let (from, to) = (a + sides[0].outward() * 16.0, b + sides[1].outward() * 16.0);
            let way = if places[0] == places[1] {
                vec![from, pos2(to.x, from.y), to]
            } else {
                detour(from, to, &blocks, &lines)?
            };
            self.checked([&[a], &way[..], &[b]].concat(), look, None, None)
        })
    }

    fn shared_fork(&self, edge: &SketchEdge, look: &LineLook) -> Option<&Fork> {
        self.forks.iter().find(|fork| {
            fork.upper == edge.ends[look.first_end()] && fork.edge.can_share_head(edge)
        })
    }

    fn forked(&self, edge: &SketchEdge, look: &LineLook, places: [Rect; 2]) -> Option<Vec<Pos2>> {
        let (upper, lower) = (places[look.first_end()], places[1 - look.first_end()]);
        if !look.course.forks() {
            return None;
        }
        let (tip, bar) = match self.shared_fork(edge, look) {
            Some(fork) => (fork.tip, fork.bar),
            None => (
                self.free_tip(upper, Side::Bottom, upper.center())?,
                upper.bottom() + STEM,
            ),
        };
        let foot = self
            .free_tip(lower, Side::Top, lower.center())
            .filter(|foot| foot.y > bar + 8.0)?;
        let mut points = if (foot.x - tip.x).abs() < 0.1 {
            vec![tip, foot]
        } else {
            vec![tip, pos2(tip.x, bar), pos2(foot.x, bar), foot]
        };
        if look.first_end() == 1 {
            points.reverse();
        }
        Some(points)
    }

    /// Between the sides that face each other.
    fn straight(&self, [a, b]: [Rect; 2]) -> Option<[Pos2; 2]> {
        let away = b.center() - a.center();
        let gap = away.abs() - (a.size() + b.size()) / 2.0;
        let side = match (gap.x > gap.y, away.x > 0.0, away.y > 0.0) {
            _ if gap.max_elem() < 26.0 => return None,
            (true, true, _) => Side::Right,
            (true, false, _) => Side::Left,
            (false, _, true) => Side::Bottom,
            (false, _, false) => Side::Top,
        };
        let from = self.free_tip(a, side, b.center())?;
        let to = self.free_tip(b, side.opposite(), from)?;
        Some([self.free_tip(a, side, to)?, to])
    }

    /// The point of a side, nearest to `aim`, at which no other line ends.
    fn free_tip(&self, place: Rect, side: Side, aim: Pos2) -> Option<Pos2> {
        let reach = (side.length(place) / 2.0 - 7.0).max(0.0);
        let wanted = side
            .along()
            .dot(aim - place.center())
            .clamp(-reach * 0.7, reach * 0.7);
        let offsets =
            (0..40).flat_map(|step| [wanted + 3.5 * step as f32, wanted - 3.5 * step as f32]);
        let ends = || {
            self.obstacles
                .lines
                .iter()
                .flat_map(|line| line.first().into_iter().chain(line.last()))
        };
        offsets
            .filter(|offset| offset.abs() <= reach)
            .map(|offset| side.at(place, offset))
            .find(|&tip| ends().all(|end| end.distance(tip) >= PITCH))
    }

    /// None unless the line and its caption are clear. It may run together with the lines that end at `stem`.
    fn checked(
        &self,
        points: Vec<Pos2>,
        look: &LineLook,
        new: Option<Rect>,
        stem: Option<Pos2>,
    ) -> Option<Connection> {
        let ends = [*points.first()?, *points.last()?];
        let meets_box = |place: &Rect| {
            let is_own = ends.iter().any(|&end| place.distance_to_pos(end) < 0.1);
            passes_through(&points, place.expand(if is_own { -0.5 } else { 5.0 }))
        };
        let Obstacles {
            boxes,
            labels,
            lines,
            heads,
        } = &self.obstacles;
        let is_sibling = |line: &&Vec<Pos2>| stem.is_some_and(|stem| line.contains(&stem));
        let foreign = || lines.iter().filter(|line| !is_sibling(line));
        let far_heads = heads
            .iter()
            .filter(|head| stem.is_none_or(|stem| head.distance_to_pos(stem) > 4.0));
        if boxes.iter().chain(&new).any(meets_box)
            || labels
                .iter()
                .chain(far_heads)
                .any(|label| passes_through(&points, label.expand(1.0)))
            || foreign().any(|line| run_together(&points, line))
            || lines.contains(&points)
            || !self.frame.contains_rect(Rect::from_points(&points))
        {
            return None;
        }
        let crossed: usize = foreign().map(|line| crossings(&points, line)).sum();
        // A bar that crossed another fork would seem to belong to it.
        let is_fork = |line: &&Vec<Pos2>| self.forks.iter().any(|fork| line.contains(&fork.tip));
        let joins_forks = stem.is_some()
            && foreign()
                .filter(is_fork)
                .any(|line| crossings(&points, line) > 0);
        if joins_forks || crossed > MOST_CROSSINGS || (points.len() == 2 && length(&points) > 600.0)
        {
            return None;
        }
        let (mut obstacles, mut route) = (self.obstacles.clone(), Route::through(points));
        obstacles.boxes.extend(new);
        let own = obstacles.add_line(&route.points, look);
        let is_clear = obstacles.place_caption(&mut route, look, own, None) == 0.0
            && obstacles.labels[labels.len()..]
                .iter()
                .all(|&label| self.frame.contains_rect(label));
        is_clear.then_some(Connection {
            route,
            cost: CROSSING * crossed as f32,
            obstacles,
            fork: None,
        })
    }
}
