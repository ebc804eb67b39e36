//! Splits a sketch into its connected components, which are laid out one by one.
//!
//! Cost: nearly linear in nodes and edges, plus sorting the components. Source: petgraph's union-find.

use emath::{Pos2, Rect, Vec2};
use petgraph::unionfind::UnionFind;

use crate::diagram::notation::LineLook;
use crate::diagram::placement::Route;
use crate::diagram::{Sketch, lines};

/// A connected part of a sketch, with its own numbering.
#[derive(Default)]
pub(super) struct Component {
    pub nodes: Vec<usize>,
    /// With room for loops.
    pub sizes: Vec<Vec2>,
    pub links: Vec<RankedEdge>,
}

pub(super) struct RankedEdge {
    pub edge: usize,
    pub upper: usize,
    pub lower: usize,
    pub caption: Vec2,
}

/// The centres of a component's nodes, and for its links the bends from the top down and the caption's place, if known.
pub(super) struct Arrangement {
    pub centres: Vec<Pos2>,
    pub bends: Vec<Option<Route>>,
}

/// The largest comes first.
pub(super) fn components(
    sketch: &Sketch,
    looks: &[LineLook],
    size: impl Fn(usize) -> Vec2,
) -> Vec<Component> {
    let mut parts = UnionFind::<usize>::new(sketch.nodes.len());
    sketch
        .edges
        .iter()
        .for_each(|edge| _ = parts.union(edge.ends[0], edge.ends[1]));
    let mut components: Vec<Component> =
        sketch.nodes.iter().map(|_| Component::default()).collect();
    let mut local = Vec::new();
    for node in 0..sketch.nodes.len() {
        let component = &mut components[parts.find(node)];
        local.push(component.nodes.len());
        component.nodes.push(node);
        component.sizes.push(size(node));
    }
    for (edge, (line, look)) in sketch
        .edges
        .iter()
        .zip(looks)
        .enumerate()
        .filter(|(_, (line, _))| line.ends[0] != line.ends[1])
    {
        let upper = usize::from(look.points_up);
        components[parts.find(line.ends[0])].links.push(RankedEdge {
            edge,
            upper: local[line.ends[upper]],
            lower: local[line.ends[1 - upper]],
            caption: lines::caption_size(look),
        });
    }
    components.retain(|component| !component.nodes.is_empty());
    components.sort_by_key(|component| std::cmp::Reverse(component.nodes.len()));
    components
}

impl Arrangement {
    pub(super) fn frame(&self, component: &Component) -> Rect {
        let boxes = self
            .centres
            .iter()
            .zip(&component.sizes)
            .map(|(&centre, &size)| Rect::from_center_size(centre, size));
        let routes = self
            .bends
            .iter()
            .zip(&component.links)
            .filter_map(|(route, link)| {
                route.as_ref().map(|route| {
                    Rect::from_points(&route.points)
                        .union(Rect::from_center_size(route.caption, link.caption))
                })
            });
        boxes.chain(routes).fold(Rect::NOTHING, Rect::union)
    }
}
