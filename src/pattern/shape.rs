//! A pattern while it grows.

use smallvec::SmallVec;

use super::{Alphabet, ArcCode, LabelCode, Slot};
use crate::graph::Bridges;

/// An edge as its end `from` sees it. A loop has one half, any other edge two.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct HalfEdge {
    pub from: Slot,
    pub to: Slot,
    pub arc: ArcCode,
}

/// Nodes are numbered in the order in which they were added. A node's labels include their ancestors.
#[derive(Clone, Debug, Default)]
pub(crate) struct Shape {
    /// Sorted.
    labels: Vec<(Slot, LabelCode)>,
    /// Sorted.
    halves: Vec<HalfEdge>,
    node_count: usize,
    edge_count: usize,
}

impl Shape {
    /// A copy with room for one more node and edge.
    pub(crate) fn roomy_copy(&self) -> Self {
        let mut labels = Vec::with_capacity(self.labels.len() + 1);
        let mut halves = Vec::with_capacity(self.halves.len() + 2);
        labels.extend_from_slice(&self.labels);
        halves.extend_from_slice(&self.halves);
        Self {
            labels,
            halves,
            ..*self
        }
    }

    pub(crate) fn node_count(&self) -> usize {
        self.node_count
    }

    pub(crate) fn edge_count(&self) -> usize {
        self.edge_count
    }

    pub(crate) fn slots(
        &self,
    ) -> impl DoubleEndedIterator<Item = Slot> + ExactSizeIterator + Clone + use<> {
        Slot::up_to(self.node_count)
    }

    pub(crate) fn halves(&self) -> &[HalfEdge] {
        &self.halves
    }

    pub(crate) fn all_labels(&self) -> &[(Slot, LabelCode)] {
        &self.labels
    }

    #[inline]
    pub(crate) fn labels(&self, node: Slot) -> impl ExactSizeIterator<Item = LabelCode> + Clone {
        let range = if self.labels.len() == self.node_count {
            node.index()..node.index() + 1
        } else {
            self.labels.partition_point(|entry| entry.0 < node)
                ..self.labels.partition_point(|entry| entry.0 <= node)
        };
        self.labels[range].iter().map(|entry| entry.1)
    }

    pub(crate) fn has_label(&self, node: Slot, label: LabelCode) -> bool {
        self.labels.binary_search(&(node, label)).is_ok()
    }

    /// A node's labels without those that another of them implies.
    pub(crate) fn specific_labels(
        &self,
        node: Slot,
        alphabet: &Alphabet,
    ) -> impl Iterator<Item = LabelCode> + Clone {
        let implied = move |label: LabelCode| {
            self.labels(node)
                .any(|other| alphabet.parents(other).contains(&label))
        };
        self.labels(node)
            .filter(move |&label| !alphabet.has_hierarchy() || !implied(label))
    }

    /// The halves that start at `node`.
    pub(crate) fn around(&self, node: Slot) -> &[HalfEdge] {
        let rest = &self.halves[self.halves.partition_point(|half| half.from < node)..];
        &rest[..rest.iter().take_while(|half| half.from == node).count()]
    }

    /// The edges between two nodes, as `from` sees them.
    pub(crate) fn between(&self, from: Slot, to: Slot) -> &[HalfEdge] {
        let rest = &self.halves[self
            .halves
            .partition_point(|half| (half.from, half.to) < (from, to))..];
        &rest[..rest
            .iter()
            .take_while(|half| (half.from, half.to) == (from, to))
            .count()]
    }

    /// The halves, in one run for each ordered pair of nodes.
    pub(crate) fn links(&self) -> impl Iterator<Item = &[HalfEdge]> {
        self.halves
            .chunk_by(|a, b| (a.from, a.to) == (b.from, b.to))
    }

    pub(crate) fn bridges(&self) -> Bridges {
        let neighbours: SmallVec<[&[HalfEdge]; 32]> =
            self.halves.chunk_by(|a, b| a.from == b.from).collect();
        Bridges::new(neighbours.len(), |node| {
            neighbours[node].iter().map(|half| half.to.index())
        })
    }

    /// In how many ways equal parallel edges can be swapped. Saturates.
    pub(crate) fn edge_swaps(&self) -> u128 {
        (self.halves.chunk_by(|a, b| a == b))
            .filter(|equal| equal[0].from <= equal[0].to)
            .flat_map(|equal| 1..=equal.len() as u128)
            .fold(1, u128::saturating_mul)
    }

    /// Later nodes move up.
    pub(crate) fn without_node(&self, gone: Slot) -> Self {
        let moved = |node: Slot| Slot(node.0 - u32::from(node > gone));
        let labels = self.labels.iter().filter(|entry| entry.0 != gone);
        let halves = self
            .halves
            .iter()
            .filter(|half| half.from != gone && half.to != gone);
        Self {
            labels: labels.map(|&(node, label)| (moved(node), label)).collect(),
            halves: halves
                .map(|&half| HalfEdge {
                    from: moved(half.from),
                    to: moved(half.to),
                    ..half
                })
                .collect(),
            node_count: self.node_count - 1,
            edge_count: self.edge_count - self.around(gone).len(),
        }
    }

    pub(crate) fn add_node(&mut self, label: LabelCode) -> Slot {
        let node = Slot::new(self.node_count);
        self.node_count += 1;
        self.labels.push((node, label));
        node
    }

    pub(crate) fn add_label(&mut self, node: Slot, label: LabelCode) {
        insert_sorted(&mut self.labels, (node, label));
    }

    pub(crate) fn add_edge(&mut self, half: HalfEdge, alphabet: &Alphabet) {
        self.edge_count += 1;
        for half in half.both(alphabet) {
            insert_sorted(&mut self.halves, half);
        }
    }

    pub(crate) fn remove_edge(&mut self, half: HalfEdge, alphabet: &Alphabet) {
        self.edge_count -= 1;
        for half in half.both(alphabet) {
            if let Ok(position) = self.halves.binary_search(&half) {
                self.halves.remove(position);
            }
        }
    }
}

impl HalfEdge {
    pub(crate) fn is_loop(self) -> bool {
        self.from == self.to
    }

    /// The same edge from its other end.
    pub(crate) fn reversed(self, alphabet: &Alphabet) -> Self {
        if self.is_loop() {
            self
        } else {
            Self {
                from: self.to,
                to: self.from,
                arc: alphabet.reverse(self.arc),
            }
        }
    }

    fn both(self, alphabet: &Alphabet) -> impl Iterator<Item = Self> + use<> {
        [self, self.reversed(alphabet)]
            .into_iter()
            .take(if self.is_loop() { 1 } else { 2 })
    }
}

fn insert_sorted<T: Ord>(items: &mut Vec<T>, item: T) {
    let position = items.partition_point(|other| *other <= item);
    items.insert(position, item);
}
