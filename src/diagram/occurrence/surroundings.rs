//! Adds to a finished picture of an occurrence what surrounds it in the model. Nothing that is there moves, and nothing
//! leaves the frame, so the occurrence stays as large as it was. What finds no room is counted in a "+12".

use std::collections::BTreeMap;

use emath::{Pos2, Rect, Vec2, pos2, vec2};
use rustc_hash::FxHashMap;

use super::connector::{Connection, Connector};
use super::result::OccurrenceDiagram;
use crate::diagram::geometry::passes_through;
use crate::diagram::layout::grid::{STEM, offence};
use crate::diagram::model_sketch::ModelSketcher;
use crate::diagram::notation::{self, BoxLook, Course, Fit, LineLook, Looks};
use crate::diagram::placement::Placement;
use crate::diagram::{Diagram, Sketch, SketchEdge, boxes, lines};
use crate::graph::{EdgeId, NodeId};
use crate::matching::Occurrence;

/// A neighbour for so much of the frame's area, so that the occurrence is not buried.
const AREA_FOR_ONE: f32 = 42_000.0;
/// Neighbours that may fail to find a place before the rest are not tried.
const MOST_FAILURES: usize = 8;
const PLACES_TRIED: usize = 90;
const FARTHEST: f32 = 480.0;
const CHIP: Vec2 = vec2(32.0, 17.0);

/// An element to add, by one of its relations to an element that comes before it.
#[derive(Clone, Copy)]
struct Neighbour {
    node: NodeId,
    near: NodeId,
    edge: EdgeId,
    /// The box of the occurrence in whose "+12" it is counted.
    owner: usize,
    is_on_path: bool,
}

struct Picture<'a> {
    sketcher: &'a ModelSketcher<'a>,
    diagram: Diagram,
    connector: Connector,
    /// The position of each element's box, and its layer.
    shown: FxHashMap<NodeId, (usize, Option<u8>)>,
    /// The heights at which boxes stand.
    rows: Vec<f32>,
}

pub(super) fn around(
    core: Diagram,
    (sketch, looks): (&Sketch, &Looks),
    sketcher: &ModelSketcher<'_>,
    occurrence: &Occurrence,
    frame: Rect,
    has_neighbours: bool,
) -> OccurrenceDiagram {
    let positions = occurrence.nodes.iter().enumerate();
    let mut picture = Picture {
        sketcher,
        connector: Connector::new(&core, sketch, &looks.lines, frame.shrink(6.0)),
        shown: positions
            .map(|(position, &node)| (node, (position, looks.boxes[position].layer)))
            .collect(),
        rows: rows(&core),
        diagram: core,
    };
    let neighbours = neighbours(sketcher, occurrence, has_neighbours);
    let has_some = |owner: &usize| neighbours.iter().any(|own| own.owner == *owner);
    let owners = (0..occurrence.nodes.len()).filter(has_some);
    let chips: BTreeMap<usize, Rect> = owners
        .map(|owner| (owner, picture.reserve_chip(owner)))
        .collect();
    let mut folded = BTreeMap::<usize, Vec<NodeId>>::new();
    let (mut room, mut failures) = ((frame.area() / AREA_FOR_ONE) as usize, 0);
    for neighbour in neighbours {
        let is_tried = (room > 0 || neighbour.is_on_path) && failures < MOST_FAILURES;
        if is_tried && picture.add(neighbour).is_some() {
            room = room.saturating_sub(1);
        } else {
            failures += 1;
            folded
                .entry(neighbour.owner)
                .or_default()
                .push(neighbour.node);
        }
    }
    let relations_left_out = picture.add_other_relations(occurrence, has_neighbours);
    let Diagram {
        mut boxes, lines, ..
    } = picture.diagram;
    let mut folds = Vec::new();
    for (owner, nodes) in folded {
        let names = nodes.iter().map(|&node| sketcher.model.node_name(node));
        boxes.push(boxes::chip(chips[&owner], nodes.len(), names));
        folds.push((boxes.len() - 1, nodes));
    }
    let diagram = Diagram::new(boxes, lines);
    OccurrenceDiagram {
        frame: frame.union(diagram.bounds),
        diagram,
        folds,
        relations_left_out,
    }
}

fn rows(core: &Diagram) -> Vec<f32> {
    let mut rows: Vec<f32> = core
        .boxes
        .iter()
        .map(|figure| figure.bounds.center().y)
        .collect();
    rows.sort_by(f32::total_cmp);
    rows.dedup();
    let (top, bottom) = (
        rows.first().copied().unwrap_or(0.0),
        rows.last().copied().unwrap_or(0.0),
    );
    let between: Vec<f32> = rows
        .windows(2)
        .map(|pair| (pair[0] + pair[1]) / 2.0)
        .collect();
    rows.extend(between);
    rows.extend(
        [62.0, 96.0, 158.0, 192.0]
            .into_iter()
            .flat_map(|far| [top - far, bottom + far]),
    );
    rows
}

/// The inner elements of paths; then each element's first neighbour, each one's second, and so on, so that a hub does
/// not take all the room.
fn neighbours(
    sketcher: &ModelSketcher<'_>,
    occurrence: &Occurrence,
    has_neighbours: bool,
) -> Vec<Neighbour> {
    let graph = sketcher.model.graph();
    let mut owners: FxHashMap<NodeId, usize> = occurrence.nodes.iter().copied().zip(0..).collect();
    let (mut counts, mut found) = (vec![0; occurrence.nodes.len()], Vec::new());
    let on_paths = occurrence.routes.iter().flatten().map(|&edge| (edge, true));
    let others = graph.numbered_edges().map(|(edge, _)| (edge, false));
    for (edge, is_on_path) in on_paths.chain(others.filter(|_| has_neighbours)) {
        let own = &graph.edges()[edge];
        for (near, node) in [(own.source, own.target), (own.target, own.source)] {
            if let Some(&owner) = owners.get(&near)
                && (is_on_path || occurrence.nodes[owner] == near)
                && !owners.contains_key(&node)
            {
                owners.insert(node, owner);
                counts[owner] += usize::from(!is_on_path);
                found.push((
                    counts[owner],
                    Neighbour {
                        node,
                        near,
                        edge,
                        owner,
                        is_on_path,
                    },
                ));
            }
        }
    }
    found.sort_by_key(|entry| entry.0);
    found.into_iter().map(|entry| entry.1).collect()
}

/// Of a neighbour's place, in units of length. `is_first` if its line should start from it, and `lower_by` so many
/// layers. None where it would turn a hierarchy on its side or its head.
fn awkwardness(
    place: Rect,
    anchor: Rect,
    course: Course,
    is_first: bool,
    lower_by: i32,
) -> Option<f32> {
    let away = place.center() - anchor.center();
    let step = |apart: f32, least: f32| i32::from(apart > least) - i32::from(apart < -least);
    let (dx, dy) = (
        step(away.x, 40.0),
        step(away.y, (anchor.height() + place.height()) / 2.0 + STEM),
    );
    let sign = if is_first { -1 } else { 1 };
    let against_layers = 70 * (lower_by.signum().abs() - lower_by.signum() * dy);
    let slant = if away.abs().min_elem() > 1.0 {
        30.0
    } else {
        0.0
    };
    let offences = offence(course, sign * dx, sign * dy) + against_layers;
    (course != Course::Subtype || sign * dy > 0)
        .then_some((away * vec2(0.7, 1.7)).length() + slant + 1.5 * offences as f32)
}

impl Picture<'_> {
    /// At a corner or a side of the box.
    fn reserve_chip(&mut self, owner: usize) -> Rect {
        let (own, obstacles) = (
            self.diagram.boxes[owner].bounds,
            &mut self.connector.obstacles,
        );
        let inner = (own.size() - CHIP).max(Vec2::ZERO) / 2.0;
        let spots = (0..200).flat_map(|ring| {
            let outer = (own.size() + CHIP) / 2.0 + vec2(2.5, 1.0) + Vec2::splat(6.0 * ring as f32);
            let offsets = [
                vec2(inner.x, outer.y),
                vec2(outer.x, inner.y),
                vec2(inner.x / 2.0, outer.y),
            ];
            let corners = [
                vec2(1.0, -1.0),
                vec2(-1.0, -1.0),
                vec2(1.0, 1.0),
                vec2(-1.0, 1.0),
            ];
            offsets
                .into_iter()
                .flat_map(move |offset| corners.map(|corner| own.center() + offset * corner))
        });
        let frame = self.connector.frame;
        let mut free = spots
            .map(|centre| Rect::from_center_size(centre, CHIP))
            .filter(|&place| obstacles.cost(place, None) == Some(0.0));
        let nearest: Vec<Rect> = free.by_ref().take(12).collect();
        let place = nearest
            .iter()
            .find(|&&place| frame.contains_rect(place))
            .or(nearest.first());
        let place = place
            .copied()
            .unwrap_or(Rect::from_center_size(own.right_top(), CHIP));
        obstacles.labels.push(place);
        place
    }

    /// Without its name and multiplicities, which would crowd the occurrence's own.
    fn quiet_edge(&self, id: EdgeId, ends: [usize; 2]) -> (SketchEdge, LineLook) {
        let mut edge = self.sketcher.edge(id, ends);
        if let Some(facts) = &mut edge.facts {
            (facts.name, facts.cardinalities) = Default::default();
        }
        let look = notation::line_look(self.sketcher.language, &edge);
        (edge, look)
    }

    fn add(&mut self, neighbour: Neighbour) -> Option<()> {
        let (&(near, near_layer), own) =
            (self.shown.get(&neighbour.near)?, self.diagram.boxes.len());
        let node = self.sketcher.node(neighbour.node);
        let box_look = BoxLook {
            fit: Fit::Named {
                wrap: 120.0,
                cut: 44,
            },
            ..notation::box_look(self.sketcher.language, &node)
        };
        let is_target =
            self.sketcher.model.graph().edges()[neighbour.edge].target == neighbour.node;
        let (edge, look) = self.quiet_edge(
            neighbour.edge,
            if is_target { [near, own] } else { [own, near] },
        );
        let anchor = self.diagram.boxes[near].bounds;
        let is_first = edge.ends[look.first_end()] == own;
        let lower_by = box_look
            .layer
            .zip(near_layer)
            .map_or(0, |(own, near)| i32::from(own) - i32::from(near));
        // An element on a path is shown, even if it must stand where the notation would not have it.
        let course = if neighbour.is_on_path && look.course == Course::Subtype {
            Course::Part
        } else {
            look.course
        };
        let cost = |place: Rect| {
            Some((
                awkwardness(place, anchor, course, is_first, lower_by)?,
                place,
            ))
        };
        let places: Vec<(f32, Rect)> = self
            .free_places(anchor, boxes::size(&box_look))
            .filter_map(cost)
            .collect();
        let (place, found) = self.best_connected(places, &edge, &look, anchor, is_target)?;
        self.diagram.boxes.push(boxes::figure(
            &node,
            &box_look,
            place,
            &Placement::default(),
        ));
        self.diagram
            .lines
            .push(lines::figure(&edge, &look, &found.route));
        self.shown.insert(neighbour.node, (own, box_look.layer));
        self.connector.accept(found);
        Some(())
    }

    /// Of the `places`, each with its cost, the one that costs least together with its line to the `anchor`.
    fn best_connected(
        &self,
        mut places: Vec<(f32, Rect)>,
        edge: &SketchEdge,
        look: &LineLook,
        anchor: Rect,
        is_target: bool,
    ) -> Option<(Rect, Connection)> {
        places.sort_by(|a, b| a.0.total_cmp(&b.0));
        let mut best = None;
        for &(least, place) in places.iter().take(PLACES_TRIED) {
            if best.as_ref().is_some_and(|(cost, _, _)| *cost <= least) {
                break;
            }
            let ends = if is_target {
                [anchor, place]
            } else {
                [place, anchor]
            };
            if let Some(found) = self.connector.connect(edge, look, ends, Some(place))
                && best
                    .as_ref()
                    .is_none_or(|(cost, _, _)| least + found.cost < *cost)
            {
                best = Some((least + found.cost, place, found));
            }
        }
        best.map(|(_, place, found)| (place, found))
    }

    fn free_places(&self, anchor: Rect, size: Vec2) -> impl Iterator<Item = Rect> {
        let obstacles = &self.connector.obstacles;
        let centres = self.rows.iter().flat_map(move |&y| {
            (-18..=18).map(move |step| pos2(anchor.center().x + 26.0 * step as f32, y))
        });
        centres
            .filter(move |centre: &Pos2| centre.distance(anchor.center()) < FARTHEST)
            .map(move |centre| Rect::from_center_size(centre, size))
            .filter(move |&place| {
                self.connector.frame.contains_rect(place)
                    && !obstacles
                        .boxes
                        .iter()
                        .any(|other| other.intersects(place.expand2(vec2(14.0, 11.0))))
                    && !obstacles
                        .labels
                        .iter()
                        .any(|other| other.intersects(place.expand(4.0)))
                    && !obstacles
                        .lines
                        .iter()
                        .any(|line| passes_through(line, place.expand(9.0)))
            })
    }

    /// Between elements that are shown. Returns how many found no room.
    fn add_other_relations(&mut self, occurrence: &Occurrence, has_neighbours: bool) -> usize {
        const MOST_TRIED: usize = 60;
        let lines = self
            .diagram
            .lines
            .iter()
            .filter(|line| line.members.len() == 1);
        let drawn: Vec<EdgeId> = lines.map(|line| line.members[0]).collect();
        let is_on_path = |edge: &EdgeId| occurrence.routes.iter().any(|route| route.contains(edge));
        let mut wanted = Vec::new();
        for (id, edge) in self.sketcher.model.graph().numbered_edges() {
            if let (Some(source), Some(target)) =
                (self.shown.get(&edge.source), self.shown.get(&edge.target))
                && !drawn.contains(&id)
                && (has_neighbours || is_on_path(&id))
            {
                wanted.push((
                    !is_on_path(&id),
                    source.0.max(target.0),
                    id,
                    [source.0, target.0],
                ));
            }
        }
        wanted.sort();
        let mut left_out = wanted.len();
        for &(is_aside, _, id, ends) in wanted.iter().take(MOST_TRIED) {
            let (edge, look) = self.quiet_edge(id, ends);
            let places = ends.map(|end| self.diagram.boxes[end].bounds);
            let matters = !is_aside || ends.iter().all(|&end| end < occurrence.nodes.len());
            let found = self.connector.connect(&edge, &look, places, None);
            if let Some(found) = found
                .or_else(|| matters.then(|| self.connector.connect_by_detour(&look, places))?)
            {
                self.diagram
                    .lines
                    .push(lines::figure(&edge, &look, &found.route));
                self.connector.accept(found);
                left_out -= 1;
            }
        }
        left_out
    }
}
