//! Links that lie on no cycle, for patterns and models alike.
//!
//! Each link outside a spanning forest marks the cycle that it closes. Shortcuts over marked links, as in union-find,
//! make that nearly linear in the number of links.

use smallvec::{SmallVec, smallvec};

#[derive(Clone, Copy)]
struct Visit {
    parent: u32,
    depth: u32,
    /// The link to the parent lies on a cycle.
    on_cycle: bool,
    /// Where to go on upward, skipping links known to lie on a cycle.
    shortcut: u32,
}

/// A spanning forest in which every other link has marked the cycle that it closes.
pub(crate) struct Bridges(SmallVec<[Visit; 32]>);

const UNSEEN: u32 = u32::MAX;

impl Bridges {
    /// `neighbours` must be symmetric.
    pub(crate) fn new<I: Iterator<Item = usize>>(
        node_count: usize,
        neighbours: impl Fn(usize) -> I,
    ) -> Self {
        let mut forest = Self(
            smallvec![Visit { parent: UNSEEN, depth: UNSEEN, on_cycle: false, shortcut: 0 }; node_count],
        );
        let mut waiting: SmallVec<[usize; 32]> = SmallVec::new();
        for root in 0..node_count {
            if forest.0[root].depth == UNSEEN {
                forest.0[root].depth = 0;
                waiting.push(root);
            }
            while let Some(node) = waiting.pop() {
                for other in neighbours(node) {
                    if forest.0[other].depth == UNSEEN {
                        forest.0[other] = Visit {
                            parent: node as u32,
                            depth: forest.0[node].depth + 1,
                            on_cycle: false,
                            shortcut: node as u32,
                        };
                        waiting.push(other);
                    } else if other != node
                        && !forest.is_child(node, other)
                        && !forest.is_child(other, node)
                    {
                        forest.mark_cycle(node, other);
                    }
                }
            }
        }
        forest
    }

    fn is_child(&self, node: usize, of: usize) -> bool {
        self.0[node].parent == of as u32
    }

    fn mark_cycle(&mut self, a: usize, b: usize) {
        let (mut low, mut high) = (self.top(a), self.top(b));
        while low != high {
            if self.0[low].depth < self.0[high].depth {
                std::mem::swap(&mut low, &mut high);
            }
            self.0[low].on_cycle = true;
            low = self.top(low);
        }
    }

    /// The highest node that marked links lead up to.
    fn top(&mut self, start: usize) -> usize {
        let mut node = start;
        while self.0[node].on_cycle {
            let next = self.0[node].shortcut as usize;
            if self.0[next].on_cycle {
                self.0[node].shortcut = self.0[next].shortcut;
            }
            node = next;
        }
        node
    }

    pub(crate) fn is_bridge(&self, a: usize, b: usize) -> bool {
        (self.is_child(a, b) && !self.0[a].on_cycle) || (self.is_child(b, a) && !self.0[b].on_cycle)
    }
}
