//! Computes a layered drawing of one connected graph: the upper end of each link above the lower where cycles allow,
//! and few crossings.
//!
//! Cost: the heuristics are superlinear, so size picks the method. Dagre places boxes, bends and captions up to
//! [`MOST_FOR_DAGRE`]; rust-sugiyama only orders layers, up to [`MOST_FOR_SUGIYAMA`]; beyond that, boxes are put in
//! rows in linear time.
//!
//! Source: Sugiyama's method (rank the nodes, order each layer, assign coordinates), as the crates `dagre` and
//! `rust-sugiyama` implement it.

use std::collections::BTreeSet;
use std::panic::{AssertUnwindSafe, catch_unwind};

use dagre::graph::{Graph, GraphOptions};
use dagre::layout::types::LabelPos;
use dagre::{EdgeLabel, LayoutOptions, NodeLabel};
use emath::{Pos2, pos2};
use rust_sugiyama::configure::{Config, RankingType};

use super::component::{Arrangement, Component};
use crate::diagram::placement::Route;
use crate::sorting::IndirectSort;

/// Nodes and links together. Dagre takes seconds beyond the first, and rust-sugiyama beyond the second.
const MOST_FOR_DAGRE: usize = 450;
const MOST_FOR_SUGIYAMA: usize = 12_000;

pub(super) fn arrange(component: &Component) -> Arrangement {
    let size = component.nodes.len() + component.links.len();
    // Neither crate promises not to panic, and a plainer picture is better than none.
    let by_dagre = (!component.links.is_empty() && size <= MOST_FOR_DAGRE)
        .then(|| catch_unwind(AssertUnwindSafe(|| with_dagre(component))).ok()?);
    by_dagre.flatten().unwrap_or_else(|| {
        let layers = (!component.links.is_empty() && size <= MOST_FOR_SUGIYAMA)
            .then(|| catch_unwind(AssertUnwindSafe(|| sugiyama_layers(component))).ok());
        in_rows(
            component,
            &layers
                .flatten()
                .unwrap_or_else(|| vec![(0..component.nodes.len()).collect()]),
        )
    })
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

/// The nodes of each layer from left to right, from the top down.
fn sugiyama_layers(component: &Component) -> Vec<Vec<usize>> {
    let nodes: Vec<(u32, (f64, f64))> = (0..component.nodes.len() as u32)
        .map(|node| (node, (1.0, 1.0)))
        .collect();
    let links: BTreeSet<(u32, u32)> = component
        .links
        .iter()
        .map(|link| (link.upper as u32, link.lower as u32))
        .collect();
    // Its other ranking, and transposing, hang on some graphs.
    let config = Config {
        ranking_type: RankingType::Up,
        transpose: false,
        dummy_vertices: false,
        ..Config::default()
    };
    let layouts = rust_sugiyama::from_vertices_and_edges(
        &nodes,
        &links.into_iter().collect::<Vec<_>>(),
        &config,
    );
    let mut places: Vec<(usize, (f64, f64))> = layouts
        .into_iter()
        .flat_map(|layout| layout.0)
        .filter(|place| place.0 < nodes.len())
        .collect();
    places.indirect_sort_by(|(_, a), (_, b)| {
        a.1.abs().total_cmp(&b.1.abs()).then(a.0.total_cmp(&b.0))
    });
    places
        .chunk_by(|(_, a), (_, b)| a.1 == b.1)
        .map(|layer| layer.iter().map(|place| place.0).collect())
        .collect()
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
