//! Strongly connected components (Tarjan, 1972), in linear time and without recursion.
//!
//! They answer most questions of reachability at once. Components are numbered as they are finished, so a walk never
//! leads to a higher one, and always leads to those finished while its start was being explored.

use std::ops::RangeInclusive;

use crate::graph::NodeId;

const UNSET: u32 = u32::MAX;

pub(super) struct Components {
    of_node: Vec<u32>,
    /// By component: the first that was finished during its exploration, and whether a walk can go round in it.
    facts: Vec<(u32, bool)>,
}

struct Frame<I> {
    node: NodeId,
    successors: I,
    lowest_reached: u32,
    finished_before: u32,
    has_loop: bool,
}

impl Components {
    pub(super) fn new<I: Iterator<Item = NodeId>>(
        node_count: usize,
        successors: impl Fn(NodeId) -> I,
    ) -> Self {
        let mut all = Self {
            of_node: vec![UNSET; node_count],
            facts: Vec::new(),
        };
        // A node's position among the open ones serves as its number.
        let (mut positions, mut open, mut frames) =
            (vec![UNSET; node_count], Vec::new(), Vec::<Frame<I>>::new());
        for root in NodeId::up_to(node_count) {
            let mut entering = (positions[root] == UNSET).then_some(root);
            loop {
                if let Some(node) = entering.take() {
                    positions[node] = open.len() as u32;
                    open.push(node);
                    frames.push(Frame {
                        node,
                        successors: successors(node),
                        lowest_reached: positions[node],
                        finished_before: all.facts.len() as u32,
                        has_loop: false,
                    });
                }
                let Some(frame) = frames.last_mut() else {
                    break;
                };
                match frame.successors.next() {
                    Some(next) if positions[next] == UNSET => entering = Some(next),
                    Some(next) if all.of_node[next] == UNSET => {
                        frame.lowest_reached = frame.lowest_reached.min(positions[next]);
                        frame.has_loop |= next == frame.node;
                    }
                    Some(_) => {}
                    None => {
                        let lowest = frame.lowest_reached;
                        if lowest == positions[frame.node] {
                            all.finish(
                                &open.split_off(lowest as usize),
                                frame.finished_before,
                                frame.has_loop,
                            );
                        }
                        frames.pop();
                        if let Some(parent) = frames.last_mut() {
                            parent.lowest_reached = parent.lowest_reached.min(lowest);
                        }
                    }
                }
            }
        }
        all
    }

    fn finish(&mut self, members: &[NodeId], finished_before: u32, has_loop: bool) {
        for &member in members {
            self.of_node[member] = self.facts.len() as u32;
        }
        self.facts
            .push((finished_before, has_loop || members.len() > 1));
    }

    pub(super) fn of(&self, node: NodeId) -> u32 {
        self.of_node[node]
    }

    pub(super) fn is_on_cycle(&self, node: NodeId) -> bool {
        self.facts[self.of(node) as usize].1
    }

    /// Components that the node is sure to reach. It may reach lower ones too.
    pub(super) fn surely_reached(&self, node: NodeId) -> RangeInclusive<u32> {
        self.facts[self.of(node) as usize].0..=self.of(node)
    }
}
