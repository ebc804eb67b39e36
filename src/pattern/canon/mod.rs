//! Canonical numbering and symmetries of a small connected graph.
//!
//! Trees that hang off the graph are ranked bottom-up, which takes no search however many equal leaves or branches
//! there are. Only the rest (the cycles, or a tree's centre) goes to [`kernel`]. Colours are only ever compared,
//! so the numbering depends on the order of label names and on nothing else.
//!
//! The ranking is that of Aho, Hopcroft and Ullman's test for equal trees, and takes time near linear in the graph.

mod coloured;
mod hash;
mod kernel;
mod symmetry;

use std::cmp::Ordering;

pub(crate) use coloured::ColouredGraph;
pub(crate) use hash::scramble;
use symmetry::NodeSymmetry;
pub(crate) use symmetry::Symmetry;

use super::{Shape, Slot};

#[derive(Clone, Copy, Default)]
struct Peeling {
    /// Neighbours that are still there; 0 once the node itself is peeled.
    degree: u32,
    child_count: u32,
    parent: Option<Slot>,
    parent_link: u32,
    /// Equal for equal hanging trees.
    rank: u32,
    /// The first node of the orbit in canonical order.
    leader: Slot,
}

/// Working memory, kept between calls.
#[derive(Default)]
pub(crate) struct Canonizer {
    graph: ColouredGraph,
    nodes: Vec<Peeling>,
    /// Each node's peeled neighbours by ascending rank, at the node's offset in the graph's links.
    children: Vec<Slot>,
    level: Vec<Slot>,
    next_level: Vec<Slot>,
    kernel: kernel::Kernel,
}

impl Canonizer {
    pub(crate) fn of_shape(&mut self, shape: &Shape) -> Symmetry {
        self.graph.set_shape(shape);
        self.run()
    }

    pub(crate) fn of_graph(graph: ColouredGraph) -> Symmetry {
        Self {
            graph,
            ..Self::default()
        }
        .run()
    }

    fn run(&mut self) -> Symmetry {
        self.peel();
        let mut symmetry = Symmetry::blank(self.nodes.len());
        let mut order = std::mem::take(&mut self.level);
        self.order_kernel(&mut order, &mut symmetry);
        self.order_trees(&mut order, &mut symmetry);
        for (position, &node) in order.iter().enumerate() {
            symmetry.nodes[position].at_position = node;
            symmetry.nodes[node].position = position as u32;
            let leader = &mut symmetry.nodes[self.nodes[node].leader].representative;
            *leader = node.max(*leader);
        }
        for &node in &order {
            symmetry.nodes[node].representative =
                symmetry.nodes[self.nodes[node].leader].representative;
        }
        self.level = order;
        symmetry
    }

    fn children(&self, node: Slot) -> &[Slot] {
        &self.children[self.graph.offset(node)..][..self.nodes[node].child_count as usize]
    }

    fn compare(&self, a: Slot, b: Slot) -> Ordering {
        let own = |node: Slot| (self.graph.colour(node), self.nodes[node].parent_link);
        let below = |node: Slot| {
            self.children(node)
                .iter()
                .map(|&child| self.nodes[child].rank)
        };
        // Nodes with more below them come first, which puts hubs at the top of a listing.
        let weight = |node: Slot| std::cmp::Reverse(self.nodes[node].child_count);
        (weight(a), own(a))
            .cmp(&(weight(b), own(b)))
            .then_with(|| below(a).cmp(below(b)))
    }

    /// Strips leaves level by level until only cycles, or one or two central nodes, are left.
    fn peel(&mut self) {
        let count = self.graph.node_count();
        self.nodes.clear();
        self.nodes.extend(Slot::up_to(count).map(|node| Peeling {
            degree: self.graph.links(node).len() as u32,
            ..Peeling::default()
        }));
        self.children.resize(self.graph.link_count(), Slot(0));
        let (mut level, mut next_level) = (
            std::mem::take(&mut self.level),
            std::mem::take(&mut self.next_level),
        );
        level.clear();
        level.extend(Slot::up_to(count).filter(|&node| self.nodes[node].degree == 1));
        let (mut left, mut rank) = (count, 0);
        while left > 2 && !level.is_empty() {
            for &node in &level {
                if let Some(&(parent, link)) = self
                    .graph
                    .links(node)
                    .iter()
                    .find(|link| self.nodes[link.0].degree > 0)
                {
                    self.nodes[node] = Peeling {
                        degree: 0,
                        parent: Some(parent),
                        parent_link: link,
                        ..self.nodes[node]
                    };
                }
            }
            // Twins come out in the order of their numbers, so the first of them is the same however they were sorted.
            level.sort_unstable_by(|&a, &b| self.compare(a, b).then(a.cmp(&b)));
            next_level.clear();
            for (position, &node) in level.iter().enumerate() {
                rank += u32::from(position == 0 || self.compare(level[position - 1], node).is_ne());
                self.nodes[node].rank = rank;
                let Some(parent) = self.nodes[node].parent else {
                    continue;
                };
                self.children
                    [self.graph.offset(parent) + self.nodes[parent].child_count as usize] = node;
                self.nodes[parent].child_count += 1;
                self.nodes[parent].degree -= 1;
                if self.nodes[parent].degree == 1 {
                    next_level.push(parent);
                }
            }
            left -= level.len();
            std::mem::swap(&mut level, &mut next_level);
        }
        (self.level, self.next_level) = (level, next_level);
    }

    fn order_kernel(&mut self, order: &mut Vec<Slot>, symmetry: &mut Symmetry) {
        order.clear();
        order.extend(
            Slot::up_to(self.nodes.len()).filter(|&node| self.nodes[node].parent.is_none()),
        );
        order.sort_unstable_by(|&a, &b| self.compare(a, b));
        let mut tied = false;
        for (position, &node) in order.iter().enumerate() {
            let same = position > 0 && self.compare(order[position - 1], node).is_eq();
            self.nodes[node].rank = if same {
                self.nodes[order[position - 1]].rank
            } else {
                position as u32
            };
            self.nodes[node].leader = node;
            tied |= same;
        }
        if tied {
            self.kernel
                .solve(&self.graph, order, |node| self.nodes[node].rank, symmetry);
            for (node, leader) in self.kernel.leaders() {
                self.nodes[node].leader = leader;
            }
        }
    }

    /// Appends the peeled nodes breadth first. Equal siblings may come in any order, as they can be swapped.
    fn order_trees(&mut self, order: &mut Vec<Slot>, symmetry: &mut Symmetry) {
        let mut position = 0;
        while let Some(&parent) = order.get(position) {
            let (own, leading) = (
                self.graph.offset(parent),
                self.graph.offset(self.nodes[parent].leader),
            );
            for index in 0..self.nodes[parent].child_count as usize {
                let child = self.children[own + index];
                let sibling = index
                    .checked_sub(1)
                    .map(|before| self.children[own + before]);
                let equal_sibling =
                    sibling.filter(|&sibling| self.nodes[sibling].rank == self.nodes[child].rank);
                self.nodes[child].leader = equal_sibling
                    .map_or(self.children[leading + index], |sibling| {
                        self.nodes[sibling].leader
                    });
                let is_leaf = self.nodes[child].child_count == 0;
                symmetry.nodes[child] = NodeSymmetry {
                    parent: Some(parent),
                    equal_sibling,
                    is_leaf,
                    ..symmetry.nodes[child]
                };
                order.push(child);
            }
            position += 1;
        }
    }
}
