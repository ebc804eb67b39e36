//! Places the texts of lines where they cover no box and no other text, and if possible no other line.
//!
//! Cost: for each text, a few dozen places are tried against all that is there. Source: greedy labelling from
//! candidate positions.

use emath::{Pos2, Rect, Vec2, vec2};

use crate::diagram::geometry::{length, passes_through, tips};
use crate::diagram::notation::{Head, LineLook};
use crate::diagram::placement::Route;
use crate::diagram::{Diagram, lines};

/// What a place costs if a line or a head runs through it, and if it is away from its own line.
pub(in crate::diagram) const STRUCK: f32 = 100.0;
const ASTRAY: f32 = 300.0;

/// All that is in a picture so far.
#[derive(Clone, Default)]
pub(in crate::diagram) struct Obstacles {
    pub boxes: Vec<Rect>,
    pub labels: Vec<Rect>,
    pub lines: Vec<Vec<Pos2>>,
    pub heads: Vec<Rect>,
}

impl Obstacles {
    pub(in crate::diagram) fn add_diagram(&mut self, diagram: &Diagram) {
        self.boxes
            .extend(diagram.boxes.iter().map(|figure| figure.bounds));
        for line in &diagram.lines {
            self.labels.extend(line.label_bounds());
            self.lines.push(line.route().to_vec());
        }
    }

    /// Returns its position among the lines.
    pub(in crate::diagram) fn add_line(&mut self, points: &[Pos2], look: &LineLook) -> usize {
        for ((tip, back), head) in tips(points).into_iter().flatten().zip(look.heads) {
            let count = usize::from(head != Head::None) * (1 + usize::from(look.is_path));
            let place =
                |along: &f32| Rect::from_center_size(tip + back * *along, Vec2::splat(10.0));
            self.heads.extend([7.0, 19.0][..count].iter().map(place));
        }
        self.lines.push(points.to_vec());
        self.lines.len() - 1
    }

    pub(in crate::diagram) fn bounds(&self) -> Rect {
        let lines = self.lines.iter().map(|line| Rect::from_points(line));
        self.boxes
            .iter()
            .chain(&self.labels)
            .copied()
            .chain(lines)
            .fold(Rect::NOTHING, Rect::union)
    }

    /// None if it covers a box or a label. It may lie on the line `own`.
    pub(in crate::diagram) fn cost(&self, place: Rect, own: Option<usize>) -> Option<f32> {
        let wide = place.expand2(vec2(2.0, 0.5));
        if self
            .boxes
            .iter()
            .chain(&self.labels)
            .any(|other| other.intersects(wide))
        {
            return None;
        }
        let lines = self.lines.iter().enumerate();
        let lines =
            lines.filter(|&(line, points)| Some(line) != own && passes_through(points, wide));
        let heads = self.heads.iter().filter(|head| head.intersects(place));
        Some(STRUCK * (lines.count() + heads.count()) as f32)
    }

    /// Takes the best of the `spots`, each with what it costs at least, or else the nearest free place to `home`.
    fn take(
        &mut self,
        size: Vec2,
        mut spots: Vec<(Pos2, f32)>,
        home: Pos2,
        own: Option<usize>,
    ) -> (Pos2, f32) {
        spots.sort_by(|a, b| a.1.total_cmp(&b.1));
        let mut best: Option<(Pos2, f32)> = None;
        let rings = (1..).flat_map(|ring| {
            (0..12).map(move |hour| {
                let away =
                    Vec2::angled(hour as f32 * std::f32::consts::TAU / 12.0) * 7.0 * ring as f32;
                (home + away, ASTRAY + 20.0 * ring as f32)
            })
        });
        for (centre, least) in spots.into_iter().chain(rings.take(12 * 400)) {
            if best.is_some_and(|best| best.1 <= least) {
                break;
            }
            if let Some(cost) = self.cost(Rect::from_center_size(centre, size), own)
                && best.is_none_or(|best| least + cost < best.1)
            {
                best = Some((centre, least + cost));
            }
        }
        let best = best.unwrap_or((home, 10.0 * ASTRAY));
        self.labels.push(Rect::from_center_size(best.0, size));
        (best.0, (best.1 / STRUCK).floor() * STRUCK)
    }

    /// `own` is the route's position among the lines. Returns 0 if the caption has a good place.
    pub(in crate::diagram) fn place_caption(
        &mut self,
        route: &mut Route,
        look: &LineLook,
        own: usize,
        wish: Option<Pos2>,
    ) -> f32 {
        let size = lines::caption_size(look);
        let Some(&home) = route
            .points
            .get(route.points.len() / 2)
            .filter(|_| size.x > 0.0)
        else {
            return 0.0;
        };
        let home = home.lerp(route.points[(route.points.len() - 1) / 2], 0.5);
        let centre = self
            .boxes
            .iter()
            .copied()
            .reduce(Rect::union)
            .map_or(home, |all| all.center());
        let mut spots = spots_along(&route.points, size, centre, look.course.forks());
        spots.extend(wish.map(|wish| (wish, -1.0)));
        let cost;
        (route.caption, cost) = self.take(size, spots, home, Some(own));
        cost
    }

    /// Multiplicities. Returns 0 if both have a good place.
    pub(in crate::diagram) fn place_end_texts(
        &mut self,
        route: &mut Route,
        look: &LineLook,
    ) -> f32 {
        let mut total = 0.0;
        for (end, (tip, back)) in tips(&route.points).into_iter().flatten().enumerate() {
            let size = lines::end_text_size(&look.end_texts[end]);
            if size.x == 0.0 {
                continue;
            }
            let mut spots = Vec::new();
            for step in 0..7 {
                for (across, cost) in [(-back.rot90(), 0.0), (back.rot90(), 1.0)] {
                    let is_below = across.y > 0.5;
                    for gap in [3.0, 6.5] {
                        let centre = tip
                            + back * 4.0 * step as f32
                            + clear_of(back, size, 3.0)
                            + clear_of(across, size, gap);
                        spots.push((
                            centre,
                            cost + gap + 5.0 * step as f32 - 2.0 * f32::from(is_below),
                        ));
                    }
                }
            }
            let (centre, cost) = self.take(size, spots, tip + back * 12.0, None);
            route.end_texts[end] = Some(centre);
            total += cost;
        }
        total
    }
}

/// How far a text's centre must move in a direction for the text to be `gap` away.
fn clear_of(direction: Vec2, size: Vec2, gap: f32) -> Vec2 {
    direction * (direction.abs().dot(size / 2.0) + gap)
}

/// Above a level line, so that its dashes show, and on any other; near its middle, and else on the side that faces
/// away from `centre`. The bar of a fork is not one line's own, so its branch is preferred.
pub(in crate::diagram) fn spots_along(
    line: &[Pos2],
    size: Vec2,
    centre: Pos2,
    forks: bool,
) -> Vec<(Pos2, f32)> {
    let (mut spots, whole, mut before) = (Vec::new(), length(line).max(1.0), 0.0);
    for (segment, ends) in line.windows(2).enumerate() {
        let (own, along) = (length(ends), (ends[1] - ends[0]).normalized());
        let is_level = along.y.abs() < 0.2;
        let hides_much = is_level || own < along.abs().dot(size) + 16.0;
        // Beside a slanted line a text moves sideways, so that it stays between the rows.
        let (across, slant) = if along.y.abs() < 0.45 {
            (along.rot90() * along.x.signum(), 0.0)
        } else {
            (Vec2::X, (along.x / along.y).abs() * size.y / 2.0)
        };
        let others = [&line[..=segment], &line[segment + 1..]];
        for share in [0.5_f32, 0.42, 0.58, 0.34, 0.66, 0.26, 0.74, 0.18, 0.82] {
            let at = ends[0].lerp(ends[1], share);
            let mut cost =
                30.0 * ((before + share * own) / whole - 0.5).abs() + 10.0 * (share - 0.5).abs();
            cost += if forks && is_level && line.len() == 4 {
                50.0
            } else {
                0.0
            };
            let mut offer = |spot: Pos2, extra: f32| {
                let place = Rect::from_center_size(spot, size);
                let hides_bend = others.iter().any(|part| passes_through(part, place));
                spots.push((
                    spot,
                    (cost + extra + 30.0 * f32::from(hides_bend)).min(STRUCK - 1.0),
                ));
            };
            offer(at, if hides_much { 40.0 } else { 0.0 });
            for (side, gap) in [(1.0, 2.5), (-1.0, 2.5), (1.0, 7.0), (-1.0, 7.0)] {
                let is_worse = if is_level {
                    side < 0.0
                } else {
                    (across * side).dot(at - centre) < -1.0
                };
                offer(
                    at + clear_of(across * side, size, gap + slant),
                    8.0 + gap + 9.0 * f32::from(is_worse),
                );
            }
        }
        before += own;
    }
    spots
}

/// Adds the routes to the obstacles and places all their texts. Returns 0 if each has a good place.
pub(in crate::diagram) fn place_all(
    obstacles: &mut Obstacles,
    routes: &mut [Route],
    looks: &[LineLook],
    prefers_given: bool,
) -> f32 {
    let first = obstacles.lines.len();
    for (route, look) in routes.iter().zip(looks) {
        obstacles.add_line(&route.points, look);
    }
    let mut trouble = 0.0;
    for (route, look) in routes.iter_mut().zip(looks) {
        trouble += obstacles.place_end_texts(route, look);
    }
    // Short lines have the least choice.
    let mut order = Vec::from_iter(0..routes.len());
    order.sort_by_key(|&edge| length(&routes[edge].points) as u32);
    for edge in order {
        let wish = prefers_given.then_some(routes[edge].caption);
        trouble += obstacles.place_caption(&mut routes[edge], &looks[edge], first + edge, wish);
    }
    trouble
}
