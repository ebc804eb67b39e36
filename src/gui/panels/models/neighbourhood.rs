//! The elements and relations that have been opened out from one element, and their places. What is there never moves.

use std::collections::BTreeMap;

use egui::{Pos2, Rect, Vec2, vec2};

use crate::diagram::passes_through;
use crate::graph::{EdgeId, Model, NodeId};
use crate::gui::panels::links::{Link, Way};

/// Elements stand in the cells of a grid.
const CELL: Vec2 = vec2(225.0, 112.0);
const BOX: Vec2 = vec2(165.0, 64.0);
const FIRST_OPENED: usize = 10;
/// More at one click would bury what is there.
pub(super) const MOST_OPENED: usize = 24;

pub(super) struct Neighbourhood {
    pub nodes: Vec<NodeId>,
    pub centres: Vec<Pos2>,
    pub edges: Vec<EdgeId>,
    /// For each of the nodes, its relations that are not shown.
    pub hidden: Vec<Vec<Link>>,
}

impl Neighbourhood {
    pub(super) fn around(model: &Model, centre: NodeId) -> Self {
        let mut own = Self {
            nodes: vec![centre],
            centres: vec![Pos2::ZERO],
            edges: Vec::new(),
            hidden: vec![Link::all_at(model, centre).collect()],
        };
        own.open_some(model, 0, None, FIRST_OPENED);
        own
    }

    /// Shows further relations of the node at this position: those of one `way`, or some of each.
    pub(super) fn open(&mut self, model: &Model, from: usize, way: Option<Way>) {
        self.open_some(model, from, way, MOST_OPENED);
    }

    fn open_some(&mut self, model: &Model, from: usize, way: Option<Way>, most: usize) {
        let mut ranks = BTreeMap::<Way, usize>::new();
        let wanted = self.hidden[from]
            .iter()
            .filter(|link| way.is_none_or(|own| own == link.way));
        let mut links = Vec::from_iter(wanted.map(|&link| {
            (
                *ranks
                    .entry(link.way)
                    .and_modify(|rank| *rank += 1)
                    .or_default(),
                link,
            )
        }));
        links.sort_by_key(|own| own.0);
        links.truncate(most);
        links.sort_by_key(|own| own.1.way);
        for (_, link) in links {
            if !self.nodes.contains(&link.other) {
                self.centres.push(self.free_place(model, from, link.way));
                self.nodes.push(link.other);
                self.hidden.push(Link::all_at(model, link.other).collect());
            }
            self.edges.push(link.edge);
            self.hidden
                .iter_mut()
                .for_each(|own| own.retain(|other| other.edge != link.edge));
        }
    }

    /// The nearest cell whose line runs through no box, on the side where the notation expects it if that is free.
    fn free_place(&self, model: &Model, from: usize, way: Way) -> Pos2 {
        let (start, position) = (self.centres[from], |node| {
            self.nodes.iter().position(|&own| own == node)
        });
        let line = |&edge: &EdgeId| {
            let edge = model.graph().edges()[edge];
            Some([
                self.centres[position(edge.source)?],
                self.centres[position(edge.target)?],
            ])
        };
        let lines = Vec::from_iter(self.edges.iter().filter_map(line));
        let expected = crate::diagram::usual_direction(model.language(), way.label)
            * if way.is_incoming { -1.0 } else { 1.0 };
        let cost = |&place: &Pos2| {
            let (own, others) = (
                Rect::from_center_size(place, BOX),
                self.centres.iter().filter(|&&other| other != start),
            );
            let struck = others
                .filter(|&&other| {
                    passes_through(&[start, place], Rect::from_center_size(other, BOX * 0.9))
                })
                .count()
                + lines
                    .iter()
                    .filter(|line| passes_through(&line[..], own.shrink(4.0)))
                    .count();
            (start.distance(place)
                + 90.0 * (1.0 - (place - start).normalized().dot(expected))
                + 350.0 * struck as f32) as u32
        };
        let is_free = |place: &Pos2| {
            self.centres
                .iter()
                .all(|other| !Rect::from_center_size(*other, BOX * 2.2).contains(*place))
        };
        let within = |reach: i16| {
            // Every other row is shifted, so that lines find a way between the boxes.
            let cell = move |row: i16, column: i16| {
                start
                    + CELL
                        * vec2(
                            f32::from(column) + f32::from(row % 2).abs() / 2.0,
                            f32::from(row),
                        )
            };
            (-reach..=reach)
                .flat_map(move |row| (-reach..=reach).map(move |column| cell(row, column)))
        };
        (4..i16::MAX)
            .find_map(|reach| within(reach).filter(is_free).min_by_key(cost))
            .unwrap_or(start)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::import::Example;

    #[test]
    fn opening_out_moves_nothing_and_accounts_for_every_relation() {
        let mut rng = fastrand::Rng::with_seed(1);
        for model in Example::ArchiMate.load(&Default::default()).models {
            let mut own =
                Neighbourhood::around(&model, NodeId::new(rng.usize(..model.graph().node_count())));
            for _ in 0..6 {
                let (before, from) = (own.centres.clone(), rng.usize(..own.nodes.len()));
                let way = own.hidden[from]
                    .first()
                    .map(|link| link.way)
                    .filter(|_| rng.bool());
                own.open(&model, from, way);
                assert_eq!(own.centres[..before.len()], before);
            }
            for (position, &node) in own.nodes.iter().enumerate() {
                let touches = |edge: &crate::Edge| edge.source == node || edge.target == node;
                let shown = own
                    .edges
                    .iter()
                    .filter(|&&edge| touches(&model.graph().edges()[edge]))
                    .count();
                assert_eq!(
                    shown + own.hidden[position].len(),
                    model
                        .graph()
                        .edges()
                        .iter()
                        .filter(|edge| touches(edge))
                        .count()
                );
                let place = |other: usize| Rect::from_center_size(own.centres[other], BOX);
                assert!((0..position).all(|other| !place(other).intersects(place(position))));
            }
        }
    }
}
