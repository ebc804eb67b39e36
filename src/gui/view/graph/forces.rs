//! A force-directed layout for boxes. Links pull, all boxes push, and the forces cool until nothing moves.
//!
//! egui_graphs' own takes nodes for points and compares every pair. This one sums far boxes (Barnes and Hut), so a
//! step costs n log n, and it ends with the boxes apart. The same input always gives the same places.

use egui::{Pos2, Rect, Vec2, vec2};
use rayon::prelude::*;

use crate::stop::Stop;

const STEPS: usize = 220;
const LINK_LENGTH: f32 = 30.0;
const REPULSION: f32 = 70.0;
const GRAVITY: f32 = 0.05;
/// The area of the layout, over that of its boxes.
const ROOM: f32 = 4.8;
const MARGIN: Vec2 = vec2(44.0, 36.0);

pub(super) struct Spring {
    pub ends: [usize; 2],
    /// Its target belongs above its source.
    pub points_up: bool,
}

/// The centres of boxes of these sizes, in a rectangle that is `aspect` times as wide as high.
pub(super) fn settle(sizes: &[Vec2], links: &[Spring], aspect: f32, stop: &Stop) -> Vec<Pos2> {
    let mut places = simulate(sizes.len(), links, stop);
    let area = sizes.iter().map(|size| size.x * size.y).sum::<f32>() * ROOM;
    let height = (area / aspect).sqrt();
    spread(&mut places, 0, height * aspect);
    spread(&mut places, 1, height);
    for _ in 0..400 {
        if stop.is_stopped() || !push_apart(&mut places, sizes) {
            break;
        }
    }
    places
}

fn simulate(count: usize, links: &[Spring], stop: &Stop) -> Vec<Pos2> {
    let links = Vec::from_iter(links.iter().filter(|link| link.ends[0] != link.ends[1]));
    let mut neighbours = vec![Vec::new(); count];
    for &&Spring { ends: [a, b], .. } in &links {
        neighbours[a].push(b);
        neighbours[b].push(a);
    }
    let (mut places, mut speeds) = (spiral(&neighbours), vec![Vec2::ZERO; count]);
    for step in (0..STEPS).take_while(|_| count > 0 && !stop.is_stopped()) {
        let heat = 0.005_f32.powf(step as f32 / STEPS as f32);
        for link in &links {
            let [a, b] = link.ends;
            let degrees = link.ends.map(|end| neighbours[end].len() as f32);
            let way = (places[b] + speeds[b]) - (places[a] + speeds[a]);
            let mut pull = way - way.normalized() * LINK_LENGTH;
            if link.points_up {
                pull.y += (way.y + LINK_LENGTH).max(0.0) * 0.5;
            }
            pull *= heat / degrees[0].min(degrees[1]);
            let share = degrees[0] / (degrees[0] + degrees[1]);
            speeds[b] -= pull * share;
            speeds[a] += pull * (1.0 - share);
        }
        let all = Cluster::of(&mut places.clone());
        let advance = |(place, speed): (&mut Pos2, &mut Vec2)| {
            *speed += (all.push_on(*place) * REPULSION - place.to_vec2() * GRAVITY) * heat;
            *speed *= 0.6;
            *place += *speed;
        };
        let boxes = places.par_iter_mut().zip(&mut speeds);
        boxes.with_min_len(500).for_each(advance);
    }
    places
}

/// Starting places, breadth first from the busiest box, so that what is connected starts together.
fn spiral(neighbours: &[Vec<usize>]) -> Vec<Pos2> {
    const GOLDEN_ANGLE: f32 = 2.399_963;
    let mut roots = Vec::from_iter(0..neighbours.len());
    roots.sort_by_key(|&node| std::cmp::Reverse(neighbours[node].len()));
    let (mut places, mut placed) = (vec![None; neighbours.len()], 0.0_f32);
    for root in roots {
        let mut queue = std::collections::VecDeque::from([root]);
        while let Some(node) = queue.pop_front() {
            if places[node].is_none() {
                placed += 1.0;
                let place = Vec2::angled(placed * GOLDEN_ANGLE) * 10.0 * placed.sqrt();
                places[node] = Some(place.to_pos2());
                queue.extend(&neighbours[node]);
            }
        }
    }
    places.into_iter().flatten().collect()
}

/// Boxes that push as one from far away.
struct Cluster {
    centre: Pos2,
    count: f32,
    extent: f32,
    halves: Option<Box<[Cluster; 2]>>,
}

impl Cluster {
    fn of(places: &mut [Pos2]) -> Self {
        let (size, count) = (Rect::from_points(places).size(), places.len() as f32);
        let sum = places
            .iter()
            .fold(Pos2::ZERO, |sum, own| sum + own.to_vec2());
        let halves = (places.len() > 1).then(|| {
            let (axis, middle) = (usize::from(size.y > size.x), places.len() / 2);
            places.select_nth_unstable_by(middle, |a, b| a[axis].total_cmp(&b[axis]));
            let (low, high) = places.split_at_mut(middle);
            Box::new([Self::of(low), Self::of(high)])
        });
        Self {
            centre: sum / count,
            count,
            extent: size.length_sq(),
            halves,
        }
    }

    fn push_on(&self, place: Pos2) -> Vec2 {
        let way = place - self.centre;
        match &self.halves {
            Some(halves) if self.extent > way.length_sq() => {
                halves[0].push_on(place) + halves[1].push_on(place)
            }
            _ => way * (self.count / way.length_sq().max(4.0)),
        }
    }
}

/// Forces leave a crowded middle with empty corners. This evens the boxes out along one axis, and keeps their order.
fn spread(places: &mut [Pos2], axis: usize, length: f32) {
    const EVENNESS: f32 = 0.75;
    let range = Rect::from_points(places);
    let mut order = Vec::from_iter(0..places.len());
    order.sort_by(|&a, &b| places[a][axis].total_cmp(&places[b][axis]));
    for (rank, node) in order.into_iter().enumerate() {
        let own = (places[node][axis] - range.min[axis]) / range.size()[axis].max(1.0);
        let even = rank as f32 / (places.len() - 1).max(1) as f32;
        places[node][axis] = length * egui::lerp(own..=even, EVENNESS);
    }
}

/// True if any two boxes were too close.
fn push_apart(places: &mut [Pos2], sizes: &[Vec2]) -> bool {
    let widest = sizes.iter().map(|size| size.x).fold(0.0, f32::max);
    let mut order = Vec::from_iter(0..places.len());
    order.sort_by(|&a, &b| places[a].x.total_cmp(&places[b].x));
    let mut has_moved = false;
    for (rank, &a) in order.iter().enumerate() {
        for &b in &order[rank + 1..] {
            let way = places[b] - places[a];
            if way.x > widest + MARGIN.x {
                break;
            }
            let overlap = (sizes[a] + sizes[b]) / 2.0 + MARGIN - way.abs();
            if overlap.min_elem() > 1.0 {
                let axis = usize::from(overlap.y < overlap.x);
                let step = (overlap[axis] / 2.0 + 0.5).copysign(way[axis]);
                places[a][axis] -= step;
                places[b][axis] += step;
                has_moved = true;
            }
        }
    }
    has_moved
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn boxes_end_apart_near_their_links_and_in_the_shape_of_the_view() {
        let sizes = vec![vec2(120.0, 44.0); 200];
        let link = |node: usize| Spring {
            ends: [node, node / 4],
            points_up: false,
        };
        let links = Vec::from_iter((0..170).map(link));
        let places = settle(&sizes, &links, 2.4, &Stop::new());
        assert_eq!(places, settle(&sizes, &links, 2.4, &Stop::new()));
        let place = |node: usize| Rect::from_center_size(places[node], sizes[node]);
        assert!((0..200).all(|a| (0..a).all(|b| !place(a).intersects(place(b)))));
        let size = Rect::from_points(&places).size();
        assert!((2.0..2.8).contains(&(size.x / size.y)), "{size}");
        let length = |link: &Spring| places[link.ends[0]].distance(places[link.ends[1]]);
        assert!(links.iter().map(length).sum::<f32>() / 170.0 < size.x / 10.0);
        assert!(settle(&[], &[], 2.4, &Stop::new()).is_empty());
    }
}
