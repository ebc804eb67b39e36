//! A template as the user draws it: with positions, and perhaps not yet in one piece.

mod conversion;
mod forbidding;
mod picture;
mod questions;
mod rule;
#[cfg(test)]
mod tests;

use std::collections::BTreeSet;

use emath::Pos2;

use crate::diagram::Lengths;
use crate::pattern::{DetailTest, LabelTest, NodeTest, SetTest, Slot, TemplatePath};
use crate::rules::Severity;
pub(crate) use questions::ready_questions;

crate::graph::index_type!(
    /// Parts with the same one are forbidden together.
    pub(crate) GroupId
);

#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Drawing {
    pub name: String,
    pub nodes: Vec<DrawnNode>,
    pub edges: Vec<DrawnEdge>,
    /// The members of each are positions in `edges`: single relations of one group, or of none.
    pub sets: Vec<SetTest>,
    pub rule: Option<DrawnRule>,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct DrawnNode {
    pub tests: NodeTest,
    pub centre: [f32; 2],
    pub conditions: PartConditions,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct DrawnEdge {
    pub ends: [Slot; 2],
    pub test: LabelTest,
    pub kind: EdgeKind,
    /// Set for a path.
    pub lengths: Option<Lengths>,
    pub conditions: PartConditions,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum EdgeKind {
    Directed,
    EitherWay,
    /// A `not` line.
    Forbidden,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct DrawnRule {
    pub severity: Severity,
    /// `{2}` stands for the name of the drawing's node 2, and `{2.type}` for its type.
    pub message: String,
}

/// What is asked of a node or an edge besides its label.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct PartConditions {
    pub tests: Vec<DrawnTest>,
    pub is_anchor: bool,
    /// An edge is in the group of its ends.
    pub group: Option<GroupId>,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct DrawnTest {
    pub test: DetailTest,
    /// Set where a group tests a node that is not its own.
    pub group: Option<GroupId>,
}

impl DrawnEdge {
    pub(crate) fn new(ends: [Slot; 2], test: LabelTest) -> Self {
        Self {
            ends,
            test,
            kind: EdgeKind::Directed,
            lengths: None,
            conditions: PartConditions::default(),
        }
    }

    /// Whether it lies on one relation, so that it can be tested.
    pub(crate) fn is_single(&self) -> bool {
        self.lengths.is_none() && self.kind != EdgeKind::Forbidden
    }
}

impl PartConditions {
    fn groups(&self) -> impl Iterator<Item = GroupId> {
        self.tests
            .iter()
            .filter_map(|test| test.group)
            .chain(self.group)
    }
}

impl Drawing {
    pub(crate) fn slots(&self) -> impl Iterator<Item = Slot> + Clone + use<> {
        Slot::up_to(self.nodes.len())
    }

    pub(crate) fn add_node(&mut self, tests: NodeTest, centre: Pos2) -> Slot {
        self.nodes.push(DrawnNode {
            tests,
            centre: centre.into(),
            conditions: PartConditions::default(),
        });
        Slot::new(self.nodes.len() - 1)
    }

    /// In order.
    fn groups(&self) -> Vec<GroupId> {
        let nodes = self.nodes.iter().map(|node| &node.conditions);
        let parts = nodes.chain(self.edges.iter().map(|edge| &edge.conditions));
        Vec::from_iter(BTreeSet::from_iter(parts.flat_map(PartConditions::groups)))
    }

    fn unused_group(&self) -> GroupId {
        GroupId(self.groups().last().map_or(0, |last| last.0 + 1))
    }

    fn regroup(&mut self, change: impl Fn(GroupId) -> Option<GroupId>) {
        let nodes = self.nodes.iter_mut().map(|node| &mut node.conditions);
        for part in nodes.chain(self.edges.iter_mut().map(|edge| &mut edge.conditions)) {
            part.group = part.group.and_then(&change);
            for test in &mut part.tests {
                test.group = test.group.and_then(&change);
            }
        }
    }

    /// These nodes, and the edges among them.
    pub(crate) fn part(&self, nodes: &BTreeSet<Slot>) -> Self {
        self.part_without(nodes, &BTreeSet::new())
    }

    /// These nodes, and the edges among them but for `dropped`.
    pub(crate) fn part_without(&self, nodes: &BTreeSet<Slot>, dropped: &BTreeSet<usize>) -> Self {
        let kept: Vec<Slot> = nodes.iter().copied().collect();
        let renumbered = |(position, edge): (usize, &DrawnEdge)| {
            let [source, target] = edge
                .ends
                .map(|end| kept.binary_search(&end).ok().map(Slot::new));
            let ends = [source?, target?];
            (!dropped.contains(&position)).then(|| {
                (
                    position,
                    DrawnEdge {
                        ends,
                        ..edge.clone()
                    },
                )
            })
        };
        let (positions, edges): (Vec<usize>, _) =
            self.edges.iter().enumerate().filter_map(renumbered).unzip();
        let set = |set: &SetTest| SetTest {
            edges: set
                .edges
                .iter()
                .filter_map(|edge| positions.binary_search(edge).ok())
                .collect(),
            ..set.clone()
        };
        Self {
            name: self.name.clone(),
            rule: self.rule.as_ref().map(|rule| rule.among(&kept)),
            nodes: kept.iter().map(|&node| self.nodes[node].clone()).collect(),
            edges,
            sets: self
                .sets
                .iter()
                .map(set)
                .filter(|set| !set.edges.is_empty())
                .collect(),
        }
    }

    /// Adds another drawing, shifted, and returns its nodes.
    pub(crate) fn insert(&mut self, other: &Self, shift: emath::Vec2) -> BTreeSet<Slot> {
        let (first_node, first_edge) = (self.nodes.len(), self.edges.len());
        let (mut other, groups, first_group) = (other.clone(), other.groups(), self.unused_group());
        other.regroup(|group| {
            Some(GroupId::new(
                first_group.index() + groups.binary_search(&group).ok()?,
            ))
        });
        self.edges
            .extend(other.edges.into_iter().map(|edge| DrawnEdge {
                ends: edge.ends.map(|end| Slot::new(end.index() + first_node)),
                ..edge
            }));
        self.sets.extend(other.sets.into_iter().map(|set| SetTest {
            edges: set.edges.iter().map(|edge| edge + first_edge).collect(),
            ..set
        }));
        self.nodes
            .extend(other.nodes.into_iter().map(|node| DrawnNode {
                centre: (Pos2::from(node.centre) + shift).into(),
                ..node
            }));
        self.slots().skip(first_node).collect()
    }

    /// By node: whether it is only the open end of forbidden edges, which the text format writes as `*`.
    fn outsiders(&self) -> Vec<bool> {
        let mut outside = vec![false; self.nodes.len()];
        let (forbidden, wanted): (Vec<_>, Vec<_>) = self
            .edges
            .iter()
            .partition(|edge| edge.kind == EdgeKind::Forbidden && edge.ends[0] != edge.ends[1]);
        for end in forbidden.iter().flat_map(|edge| edge.ends) {
            outside[end] = self.is_bare(end);
        }
        for end in wanted.iter().flat_map(|edge| edge.ends) {
            outside[end] = false;
        }
        for [a, b] in forbidden.iter().map(|edge| edge.ends) {
            outside[a.min(b)] &= !outside[a.max(b)];
        }
        // Something must be left to look for.
        let mut ungrouped = self
            .slots()
            .filter(|&node| self.nodes[node].conditions.group.is_none());
        if ungrouped.clone().all(|node| outside[node])
            && let Some(first) = ungrouped.next()
        {
            outside[first] = false;
        }
        outside
    }

    fn is_bare(&self, node: Slot) -> bool {
        self.nodes[node].tests.is_empty()
            && self.nodes[node].conditions == PartConditions::default()
    }

    /// The node of the drawing for each node of its [`template`](Self::template).
    pub(crate) fn template_nodes(&self) -> Vec<Slot> {
        let outside = self.outsiders();
        self.slots()
            .filter(|&node| !outside[node] && self.nodes[node].conditions.group.is_none())
            .collect()
    }

    /// False for one from a file whose parts lie nowhere, or whose conditions do not fit together.
    pub(crate) fn is_sound(&self) -> bool {
        let is_sound_edge = |edge: &DrawnEdge| {
            let fits = |node: &DrawnNode| {
                node.conditions
                    .group
                    .is_none_or(|own| Some(own) == edge.conditions.group)
            };
            edge.ends
                .iter()
                .all(|end| self.nodes.get(end.index()).is_some_and(fits))
                && edge.lengths.is_none_or(|Lengths { least, most }| {
                    least <= TemplatePath::HIGHEST_LEAST && most.is_none_or(|most| least <= most)
                })
        };
        let is_sound_set = |set: &SetTest| {
            let group = |&edge: &usize| {
                Some(
                    self.edges
                        .get(edge)
                        .filter(|edge| edge.is_single())?
                        .conditions
                        .group,
                )
            };
            let first = set.edges.first().and_then(group);
            first.is_some() && set.edges.iter().all(|edge| group(edge) == first)
        };
        let is_sound_node = |node: &DrawnNode| {
            node.conditions.group.is_none() || node.conditions.groups().count() == 1
        };
        let has_no_stray_group = |edge: &DrawnEdge| {
            edge.conditions
                .tests
                .iter()
                .all(|test| test.group.is_none())
        };
        self.edges
            .iter()
            .all(|edge| is_sound_edge(edge) && has_no_stray_group(edge))
            && self.nodes.iter().all(is_sound_node)
            && self.sets.iter().all(is_sound_set)
            && self.groups().iter().all(|group| group.0 < u32::MAX / 2)
            && self
                .nodes
                .iter()
                .flat_map(|node| node.centre)
                .all(|at| at.abs() < 1e7)
    }
}
