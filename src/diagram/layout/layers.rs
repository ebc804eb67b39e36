//! Computes a layered drawing of one connected graph: the upper end of each link above the lower where cycles allow,
//! and few crossings.
//!
//! Cost: the heuristics are superlinear, so size picks the method. Dagre places boxes, bends and captions up to
//! [`MOST_FOR_DAGRE`]. Beyond that the layers are only ordered, in nearly linear time.
//!
//! Source: Sugiyama's method (rank the nodes, order each layer, assign coordinates), as the crate `dagre` implements it.

use std::panic::{AssertUnwindSafe, catch_unwind};

use dagre::graph::{Graph, GraphOptions};
use dagre::layout::types::LabelPos;
use dagre::{EdgeLabel, LayoutOptions, NodeLabel};
use emath::{Pos2, pos2};
use petgraph::Direction::Incoming;
use petgraph::algo::kosaraju_scc;
use petgraph::graph::{DiGraph, NodeIndex};

use super::component::{Arrangement, Component};
use crate::diagram::placement::Route;

/// Nodes and links together. Dagre takes seconds beyond this.
const MOST_FOR_DAGRE: usize = 450;

pub(super) fn arrange(component: &Component) -> Arrangement {
    let size = component.nodes.len() + component.links.len();
    // Dagre does not promise not to panic, and a plainer picture is better than none.
    let by_dagre = (!component.links.is_empty() && size <= MOST_FOR_DAGRE)
        .then(|| catch_unwind(AssertUnwindSafe(|| with_dagre(component))).ok()?);
    by_dagre
        .flatten()
        .unwrap_or_else(|| in_rows(component, &layers(component)))
}

fn with_dagre(component: &Component) -> Option<Arrangement> {
    let mut graph = dagre_graph(component);
    dagre::layout(
        &mut graph,
        Some(LayoutOptions {
            nodesep: 16.0,
            edgesep: 12.0,
            ranksep: 42.0,
            ..LayoutOptions::default()
        }),
    );
    let point = |x: Option<f64>, y: Option<f64>| {
        Some(pos2(x? as f32, y? as f32)).filter(|point| point.is_finite())
    };
    let centres = (0..component.nodes.len())
        .map(|node| {
            graph
                .node(&node.to_string())
                .and_then(|node| point(node.x, node.y))
        })
        .collect::<Option<_>>()?;
    let bends = component.links.iter().map(|link| {
        let edge = graph.edge(
            &link.upper.to_string(),
            &link.lower.to_string(),
            Some(&link.edge.to_string()),
        )?;
        let inner = edge.points.get(1..edge.points.len().checked_sub(1)?)?;
        Some(Route {
            points: inner
                .iter()
                .map(|bend| point(Some(bend.x), Some(bend.y)))
                .collect::<Option<_>>()?,
            caption: point(edge.x, edge.y)?,
            ..Route::default()
        })
    });
    Some(Arrangement {
        centres,
        bends: bends.collect(),
    })
}

fn dagre_graph(component: &Component) -> Graph<NodeLabel, EdgeLabel> {
    let mut graph = Graph::with_options(GraphOptions {
        directed: true,
        multigraph: true,
        compound: true,
    });
    for (node, size) in component.sizes.iter().enumerate() {
        graph.set_node(
            node.to_string(),
            Some(NodeLabel {
                width: size.x.into(),
                height: size.y.into(),
                ..NodeLabel::default()
            }),
        );
    }
    for link in &component.links {
        let label = EdgeLabel {
            width: link.caption.x.max(1.0).into(),
            height: link.caption.y.max(1.0).into(),
            labelpos: LabelPos::Center,
            ..EdgeLabel::default()
        };
        graph.set_edge(
            link.upper.to_string(),
            link.lower.to_string(),
            Some(label),
            Some(&link.edge.to_string()),
        );
    }
    graph
}

/// The nodes of each layer from left to right, from the top down. A node lies below all that are above it, except on a
/// cycle, and near the mean place of those.
fn layers(component: &Component) -> Vec<Vec<usize>> {
    let count = component.nodes.len();
    let mut graph = DiGraph::<(), (), usize>::from_edges(
        component.links.iter().map(|link| (link.upper, link.lower)),
    );
    (graph.node_count()..count).for_each(|_| _ = graph.add_node(()));
    let uppers = |node: usize| {
        graph
            .neighbors_directed(node.into(), Incoming)
            .map(NodeIndex::index)
    };
    let (mut ranks, mut layers) = (vec![None; count], Vec::<Vec<usize>>::new());
    // The strongly connected components come lowest first.
    for node in kosaraju_scc(&graph)
        .into_iter()
        .rev()
        .flatten()
        .map(NodeIndex::index)
    {
        let rank = uppers(node)
            .filter_map(|upper| ranks[upper])
            .max()
            .map_or(0, |rank: usize| rank + 1);
        ranks[node] = Some(rank);
        layers.resize(layers.len().max(rank + 1), Vec::new());
        layers[rank].push(node);
    }
    let mut places = vec![0.5; count];
    for layer in &mut layers {
        let mean = |node: usize| {
            uppers(node).map(|upper| places[upper]).sum::<f32>()
                / uppers(node).count().max(1) as f32
        };
        // The bits of numbers that are not negative are in the order of the numbers.
        layer.sort_by_cached_key(|&node| mean(node).abs().to_bits());
        for (position, &node) in layer.iter().enumerate() {
            places[node] = (position as f32 + 0.5) / layer.len() as f32;
        }
    }
    layers
}

/// A large model's layers are far wider than any screen, so each is dealt into several rows, keeping its order from left to right.
fn in_rows(component: &Component, layers: &[Vec<usize>]) -> Arrangement {
    const GAP: f32 = 40.0;
    let width = (3.0
        * component
            .sizes
            .iter()
            .map(|size| (size.x + GAP) * (size.y + GAP))
            .sum::<f32>())
    .sqrt();
    let (mut centres, mut top) = (vec![Pos2::ZERO; component.nodes.len()], 0.0);
    for layer in layers {
        let row_count = (layer
            .iter()
            .map(|&node| component.sizes[node].x + GAP)
            .sum::<f32>()
            / width)
            .ceil()
            .max(1.0) as usize;
        for row in (0..row_count).map(|row| layer.iter().copied().skip(row).step_by(row_count)) {
            let height = row
                .clone()
                .map(|node| component.sizes[node].y)
                .fold(0.0, f32::max);
            let mut left = -row
                .clone()
                .map(|node| component.sizes[node].x + GAP)
                .sum::<f32>()
                / 2.0;
            for node in row {
                centres[node] = pos2(left + component.sizes[node].x / 2.0, top + height / 2.0);
                left += component.sizes[node].x + GAP;
            }
            top += height + GAP;
        }
        top += GAP;
    }
    Arrangement {
        centres,
        bends: vec![None; component.links.len()],
    }
}

#[cfg(test)]
mod tests {
    use super::super::component::RankedEdge;
    use super::*;

    #[test]
    fn each_node_lies_below_those_above_it_and_beside_its_siblings() {
        let ends = [
            (0, 2),
            (1, 3),
            (0, 4),
            (1, 5),
            (4, 6),
            (0, 6),
            (6, 7),
            (7, 6),
        ];
        let link = |(upper, lower)| RankedEdge {
            edge: 0,
            upper,
            lower,
            caption: emath::Vec2::ZERO,
        };
        let component = Component {
            nodes: (0..8).collect(),
            sizes: Vec::new(),
            links: ends.map(link).into(),
        };
        let layers = layers(&component);
        let rank = |node| {
            layers
                .iter()
                .position(|layer| layer.contains(&node))
                .unwrap()
        };
        assert!(
            ends[..6]
                .iter()
                .all(|&(upper, lower)| rank(upper) < rank(lower))
        );
        let parities = Vec::from_iter(
            layers[1]
                .iter()
                .filter(|&&node| node < 6)
                .map(|node| node % 2),
        );
        assert!(parities == [0, 0, 1, 1] || parities == [1, 1, 0, 0]);
    }
}
