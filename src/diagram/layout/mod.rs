//! Where boxes and lines go.

mod layers;
mod routes;

use emath::{Pos2, Rect, Vec2, vec2};
use petgraph::unionfind::UnionFind;

pub(super) use routes::{routed, straight};

use super::notation::{BoxLook, LineLook};
use super::{Sketch, boxes, lines};

const ISLAND_GAP: f32 = 36.0;

#[derive(Clone, Debug, Default)]
pub(super) struct Route {
    /// From the source's border to the target's.
    pub points: Vec<Pos2>,
    pub caption: Pos2,
}

pub(super) struct Placement {
    pub boxes: Vec<Rect>,
    pub routes: Vec<Route>,
}

/// A connected part of a sketch, with its own numbering.
#[derive(Default)]
struct Island {
    nodes: Vec<usize>,
    /// With room for loops.
    sizes: Vec<Vec2>,
    links: Vec<IslandLink>,
}

struct IslandLink {
    edge: usize,
    upper: usize,
    lower: usize,
    caption: Vec2,
}

/// The centres of an island's nodes, and for its links the bends from the top down and the caption's place, if known.
struct Arrangement {
    centres: Vec<Pos2>,
    bends: Vec<Option<Route>>,
}

pub(super) fn layered(
    sketch: &Sketch,
    box_looks: &[BoxLook],
    line_looks: &[LineLook],
) -> Placement {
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
    let islands = islands(sketch, line_looks, |node| {
        vec2(
            sizes[node].x + 2.0 * loop_room[node].x,
            sizes[node].y.max(loop_room[node].y),
        )
    });
    let arrangements: Vec<Arrangement> = islands.iter().map(layers::arrange).collect();
    let frames: Vec<Rect> = islands
        .iter()
        .zip(&arrangements)
        .map(|(island, arrangement)| arrangement.frame(island))
        .collect();
    let (mut boxes, mut bends) = (
        vec![Rect::ZERO; sizes.len()],
        vec![None; sketch.edges.len()],
    );
    for ((island, arrangement), shift) in islands.iter().zip(arrangements).zip(pack(&frames)) {
        for (&node, centre) in island.nodes.iter().zip(arrangement.centres) {
            boxes[node] = Rect::from_center_size(centre + shift, sizes[node]);
        }
        for (link, mut route) in island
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

fn islands(sketch: &Sketch, looks: &[LineLook], size: impl Fn(usize) -> Vec2) -> Vec<Island> {
    let mut parts = UnionFind::<usize>::new(sketch.nodes.len());
    sketch
        .edges
        .iter()
        .for_each(|edge| _ = parts.union(edge.ends[0], edge.ends[1]));
    let mut islands: Vec<Island> = sketch.nodes.iter().map(|_| Island::default()).collect();
    let mut local = Vec::new();
    for node in 0..sketch.nodes.len() {
        let island = &mut islands[parts.find(node)];
        local.push(island.nodes.len());
        island.nodes.push(node);
        island.sizes.push(size(node));
    }
    for (edge, (line, look)) in sketch
        .edges
        .iter()
        .zip(looks)
        .enumerate()
        .filter(|(_, (line, _))| line.ends[0] != line.ends[1])
    {
        let upper = usize::from(look.points_up);
        islands[parts.find(line.ends[0])].links.push(IslandLink {
            edge,
            upper: local[line.ends[upper]],
            lower: local[line.ends[1 - upper]],
            caption: lines::caption_size(look),
        });
    }
    islands.retain(|island| !island.nodes.is_empty());
    islands.sort_by_key(|island| std::cmp::Reverse(island.nodes.len()));
    islands
}

impl Arrangement {
    fn frame(&self, island: &Island) -> Rect {
        let boxes = self
            .centres
            .iter()
            .zip(&island.sizes)
            .map(|(&centre, &size)| Rect::from_center_size(centre, size));
        let routes = self
            .bends
            .iter()
            .zip(&island.links)
            .filter_map(|(route, link)| {
                route.as_ref().map(|route| {
                    Rect::from_points(&route.points)
                        .union(Rect::from_center_size(route.caption, link.caption))
                })
            });
        boxes.chain(routes).fold(Rect::NOTHING, Rect::union)
    }
}

/// How far to shift each frame so that they stand in rows, about twice as wide as high.
fn pack(frames: &[Rect]) -> Vec<Vec2> {
    let area: f32 = frames
        .iter()
        .map(|frame| frame.expand(ISLAND_GAP / 2.0).area())
        .sum();
    let width = frames
        .iter()
        .map(Rect::width)
        .fold((2.5 * area).sqrt(), f32::max);
    let (mut corner, mut row_height) = (Pos2::ZERO, 0.0_f32);
    let place = |frame: &Rect| {
        if corner.x > 0.0 && corner.x + frame.width() > width {
            corner = Pos2::new(0.0, corner.y + std::mem::take(&mut row_height) + ISLAND_GAP);
        }
        let shift = corner - frame.min;
        corner.x += frame.width() + ISLAND_GAP;
        row_height = row_height.max(frame.height());
        shift
    };
    frames.iter().map(place).collect()
}
