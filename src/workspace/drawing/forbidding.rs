//! Marking parts that must not exist, and keeping a drawing's conditions consistent while it is edited.

use std::collections::BTreeSet;

use petgraph::unionfind::UnionFind;

use super::{Drawing, DrawnEdge, EdgeKind, GroupId};
use crate::pattern::{LabelTest, Slot};

impl DrawnEdge {
    pub(crate) fn is_forbidden(&self) -> bool {
        self.kind == EdgeKind::Forbidden || self.conditions.group.is_some()
    }

    /// Whether a `not` line can say that it is forbidden.
    fn asks_only_for_a_label(&self) -> bool {
        self.lengths.is_none()
            && self.conditions.tests.is_empty()
            && self.kind != EdgeKind::EitherWay
    }
}

impl Drawing {
    /// By node, a number that those share which such edges join.
    pub(super) fn pieces(&self, joins: impl Fn(&DrawnEdge) -> bool) -> Vec<usize> {
        let mut pieces = UnionFind::new(self.nodes.len());
        for edge in self.edges.iter().filter(|edge| joins(edge)) {
            pieces.union(edge.ends[0].index(), edge.ends[1].index());
        }
        pieces.into_labeling()
    }

    /// Adds a relation with any label.
    pub(crate) fn connect(&mut self, ends: [Slot; 2]) {
        self.edges.push(DrawnEdge::new(ends, LabelTest::ANY));
        self.mend();
    }

    /// What hung on the rest only by the parts that `forbid` marks. The rest is where an anchor is, or else what was drawn first.
    fn cut_off(&mut self, near: Slot, forbid: impl FnOnce(&mut Self)) -> Vec<Slot> {
        let before = self.pieces(|edge| !edge.is_forbidden());
        forbid(self);
        let after = self.pieces(|edge| !edge.is_forbidden());
        let left = self.slots().filter(|&node| {
            before[node] == before[near] && self.nodes[node].conditions.group.is_none()
        });
        let rest = left
            .clone()
            .min_by_key(|&node| !self.nodes[node].conditions.is_anchor);
        left.filter(|&node| Some(after[node]) != rest.map(|rest| after[rest]))
            .collect()
    }

    fn add_to_group(&mut self, nodes: impl IntoIterator<Item = Slot>, group: GroupId) {
        for node in nodes {
            self.nodes[node].conditions.group.get_or_insert(group);
        }
        self.spread_groups();
    }

    /// They are forbidden together, with their relations and all that hangs on them.
    pub(crate) fn forbid_nodes(&mut self, nodes: &BTreeSet<Slot>) {
        let (Some(&near), group) = (nodes.first(), self.unused_group()) else {
            return;
        };
        let loose = self.cut_off(near, |drawing| {
            drawing.add_to_group(nodes.iter().copied(), group)
        });
        self.add_to_group(loose, group);
    }

    /// With all that hangs on it.
    pub(crate) fn forbid_edge(&mut self, edge: usize) {
        if self.edges[edge].is_forbidden() {
            return;
        }
        let (near, group) = (self.edges[edge].ends[0], self.unused_group());
        let loose = self.cut_off(near, |drawing| {
            drawing.edges[edge].conditions.group = Some(group)
        });
        let is_simple = self.edges[edge].asks_only_for_a_label() && !self.is_in_a_set(edge);
        if is_simple && loose.len() <= 1 && loose.iter().all(|&node| self.is_bare(node)) {
            (self.edges[edge].kind, self.edges[edge].conditions.group) =
                (EdgeKind::Forbidden, None);
        } else {
            self.add_to_group(loose, group);
        }
    }

    fn is_in_a_set(&self, edge: usize) -> bool {
        self.sets.iter().any(|set| set.edges.contains(&edge))
    }

    /// With all that was forbidden together with it.
    pub(crate) fn allow_node(&mut self, node: Slot) {
        if let Some(own) = self.nodes[node].conditions.group {
            self.regroup(|group| (group != own).then_some(group));
        } else if self.outsiders()[node] {
            for edge in self
                .edges
                .iter_mut()
                .filter(|edge| edge.ends.contains(&node))
            {
                edge.kind = EdgeKind::Directed;
            }
        }
    }

    /// With all that was forbidden together with it.
    pub(crate) fn allow_edge(&mut self, edge: usize) {
        let edge = &mut self.edges[edge];
        if let Some(own) = edge.conditions.group {
            self.regroup(|group| (group != own).then_some(group));
        } else if edge.kind == EdgeKind::Forbidden {
            edge.kind = EdgeKind::Directed;
        }
    }

    /// Puts each edge in the group of its ends, and makes one of the groups that meet in a part.
    fn spread_groups(&mut self) {
        for node in self.slots() {
            if self.nodes[node].conditions.group.is_some() {
                let met: Vec<GroupId> = self.nodes[node].conditions.groups().collect();
                self.merge(&met);
                for test in &mut self.nodes[node].conditions.tests {
                    test.group = None;
                }
            }
        }
        for position in 0..self.edges.len() {
            let edge = &self.edges[position];
            let of_ends = edge.ends.map(|end| self.nodes[end].conditions.group);
            let met: Vec<GroupId> = of_ends
                .into_iter()
                .flatten()
                .chain(edge.conditions.group)
                .collect();
            self.edges[position].conditions.group = met.first().copied();
            self.merge(&met);
        }
    }

    fn merge(&mut self, groups: &[GroupId]) {
        if let Some(&first) = groups.iter().min() {
            self.regroup(|group| {
                Some(if groups.contains(&group) {
                    first
                } else {
                    group
                })
            });
        }
    }

    /// After a change. What a part can no longer have goes, so that the picture shows all that is asked and no more.
    pub(crate) fn mend(&mut self) {
        self.spread_groups();
        for position in 0..self.edges.len() {
            let edge = &self.edges[position];
            if edge.kind != EdgeKind::Forbidden || edge.conditions.group.is_some() {
                continue;
            }
            let (pieces, outside) = (self.pieces(|edge| !edge.is_forbidden()), self.outsiders());
            let [source, target] = edge.ends;
            let hangs_loose =
                pieces[source] != pieces[target] && !outside[source] && !outside[target];
            if hangs_loose || !edge.asks_only_for_a_label() || self.is_in_a_set(position) {
                self.edges[position].kind = EdgeKind::Directed;
                self.forbid_edge(position);
            }
        }
        for node in &mut self.nodes {
            node.conditions.is_anchor &= node.conditions.group.is_none();
        }
        for edge in &mut self.edges {
            edge.conditions.is_anchor &= edge.is_single() && !edge.is_forbidden();
            if !edge.is_single() {
                edge.conditions.tests.clear();
            }
        }
        self.sets.retain_mut(|set| {
            set.edges.retain(|&edge| self.edges[edge].is_single());
            let groups = set
                .edges
                .iter()
                .map(|&edge| self.edges[edge].conditions.group);
            let first = groups.min();
            set.edges
                .retain(|&edge| Some(self.edges[edge].conditions.group) == first);
            !set.edges.is_empty()
        });
    }
}
