//! Seeded generators of collections.

use std::io::{self, Write};

use fastrand::Rng;

/// Multigraphs grown by preferential attachment, which gives them hubs.
pub struct Hubs {
    pub graphs: usize,
    pub edges: usize,
    pub edges_per_node: f64,
    pub node_labels: u32,
    pub edge_labels: u32,
    /// The share of edges that go to a neighbour's neighbour.
    pub triangles: f64,
    /// The share of edges that join two nodes again, either way round.
    pub repeats: f64,
}

/// People of two kinds who follow one another.
pub const SOCIAL: Hubs = Hubs {
    graphs: 100,
    edges: 5000,
    edges_per_node: 1.2,
    node_labels: 2,
    edge_labels: 1,
    triangles: 0.02,
    repeats: 0.01,
};
/// The same with more ties, of two kinds.
pub const DENSE_SOCIAL: Hubs = Hubs {
    edges_per_node: 1.5,
    edge_labels: 2,
    ..SOCIAL
};
pub const MODEL_LIKE: Hubs = Hubs {
    graphs: 100,
    edges: 70,
    edges_per_node: 1.2,
    node_labels: 12,
    edge_labels: 5,
    triangles: 0.1,
    repeats: 0.01,
};

/// Each label is about half as common as the one before.
fn skewed(rng: &mut Rng, count: u32) -> u32 {
    rng.u32(..).leading_zeros() % count
}

pub fn hubs(out: &mut dyn Write, recipe: &Hubs) -> io::Result<()> {
    let rng = &mut Rng::with_seed(1);
    for graph in 0..recipe.graphs {
        let mut neighbours: Vec<Vec<usize>> = vec![vec![1], vec![0]];
        let mut edges = vec![[1, 0]];
        while edges.len() < recipe.edges {
            let [mut source, mut target] = edges[rng.usize(..edges.len())];
            if rng.bool() {
                std::mem::swap(&mut source, &mut target);
            }
            let kind = rng.f64();
            if kind < 1.0 / recipe.edges_per_node {
                source = neighbours.len();
                neighbours.push(Vec::new());
            } else if kind < 1.0 - recipe.repeats {
                source = rng.usize(..neighbours.len());
                if kind >= 1.0 - recipe.repeats - recipe.triangles {
                    target = (0..2).fold(source, |node, _| {
                        neighbours[node][rng.usize(..neighbours[node].len())]
                    });
                }
            }
            if source != target {
                neighbours[source].push(target);
                neighbours[target].push(source);
                edges.push([source, target]);
            }
        }
        writeln!(out, "t # {graph}")?;
        (0..neighbours.len())
            .try_for_each(|node| writeln!(out, "v {node} n{}", skewed(rng, recipe.node_labels)))?;
        edges.iter().try_for_each(|[source, target]| {
            writeln!(
                out,
                "e {source} {target} e{}",
                skewed(rng, recipe.edge_labels)
            )
        })?;
    }
    Ok(())
}
