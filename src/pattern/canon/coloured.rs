//! The input of canonical numbering: a simple graph in which colours stand for labels, loops and parallel edges.

use crate::pattern::{HalfEdge, Shape, Slot};

/// Marks a colour that is a rank among composite things, not a single label.
const COMPOSITE: u32 = 1 << 31;

#[derive(Default)]
pub(crate) struct ColouredGraph {
    colours: Vec<u32>,
    offsets: Vec<u32>,
    /// The neighbour, and the colour of the link as seen from this end.
    links: Vec<(Slot, u32)>,
}

impl ColouredGraph {
    /// Any ordered values serve as colours. `links` is sorted and holds both directions of each link.
    pub(crate) fn new<N: Ord, L: Ord>(nodes: &[N], links: &[(Slot, Slot, L)]) -> Self {
        let link_colours = ranks(&links.iter().map(|link| &link.2).collect::<Vec<_>>());
        Self {
            colours: ranks(nodes),
            offsets: Slot::up_to(nodes.len() + 1)
                .map(|node| links.partition_point(|link| link.0 < node) as u32)
                .collect(),
            links: links.iter().map(|link| link.1).zip(link_colours).collect(),
        }
    }

    pub(super) fn set_shape(&mut self, shape: &Shape) {
        self.links.clear();
        self.offsets.clear();
        let mut has_loops = false;
        let mut bundles: Vec<(usize, &[HalfEdge])> = Vec::new();
        for link in shape.links() {
            let first = link[0];
            if first.is_loop() {
                has_loops = true;
                continue;
            }
            while self.offsets.len() <= first.from.index() {
                self.offsets.push(self.links.len() as u32);
            }
            if link.len() > 1 {
                bundles.push((self.links.len(), link));
            }
            self.links.push((first.to, first.arc.0));
        }
        self.offsets
            .resize(shape.node_count() + 1, self.links.len() as u32);
        let arcs = |halves: &[HalfEdge]| {
            halves
                .iter()
                .map(|half| half.arc)
                .collect::<smallvec::SmallVec<[_; 4]>>()
        };
        if !bundles.is_empty() {
            let bundle_ranks = ranks(
                &bundles
                    .iter()
                    .map(|bundle| arcs(bundle.1))
                    .collect::<Vec<_>>(),
            );
            for (bundle, rank) in bundles.iter().zip(bundle_ranks) {
                self.links[bundle.0].1 = COMPOSITE | rank;
            }
        }
        if has_loops || shape.all_labels().len() > shape.node_count() {
            let labels = |node: Slot| shape.labels(node).collect::<smallvec::SmallVec<[_; 8]>>();
            self.colours = ranks(
                &shape
                    .slots()
                    .map(|node| (labels(node), arcs(shape.between(node, node))))
                    .collect::<Vec<_>>(),
            );
        } else {
            self.colours.clear();
            self.colours
                .extend(shape.all_labels().iter().map(|entry| entry.1.0));
        }
    }

    pub(super) fn node_count(&self) -> usize {
        self.colours.len()
    }

    pub(super) fn link_count(&self) -> usize {
        self.links.len()
    }

    pub(super) fn colour(&self, node: Slot) -> u32 {
        self.colours[node]
    }

    pub(super) fn offset(&self, node: Slot) -> usize {
        self.offsets[node] as usize
    }

    pub(super) fn links(&self, node: Slot) -> &[(Slot, u32)] {
        &self.links[self.offset(node)..self.offsets[node.index() + 1] as usize]
    }
}

/// For each item, the number of smaller ones.
fn ranks<T: Ord>(items: &[T]) -> Vec<u32> {
    let mut sorted: smallvec::SmallVec<[&T; 16]> = items.iter().collect();
    sorted.sort_unstable();
    items
        .iter()
        .map(|item| sorted.partition_point(|other| *other < item) as u32)
        .collect()
}
