//! What a diagram is to show, before notation and layout.

use std::collections::{BTreeMap, BTreeSet};

use super::remarks::{Lengths, Remarks};
use crate::graph::{EdgeId, Label, Language, NodeId};
use crate::pattern::{LabelTest, SetTest, Slot, Template, TemplatePart};

/// Fewer equal leaves than this are drawn one by one.
const FOLD_FROM: usize = 4;

/// How to draw patterns and templates.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Style {
    /// The user's choice. Without one, the labels decide, and else `usual`.
    pub chosen: Option<Language>,
    pub usual: Language,
    /// Labels that stand for others below them.
    pub general: std::sync::Arc<BTreeSet<Label>>,
}

impl Style {
    pub(crate) fn language_of<'a>(&self, nodes: impl Iterator<Item = &'a LabelTest>) -> Language {
        let own = || {
            Some(Language::of_labels(
                nodes.flat_map(|test| test.labels.iter().copied()),
            ))
            .filter(|&language| language != Language::Neutral)
        };
        self.chosen
            .or((self.usual == Language::Conceptual).then_some(self.usual))
            .or_else(own)
            .unwrap_or(self.usual)
    }

    fn is_open(&self, test: &LabelTest) -> bool {
        test.fixed()
            .is_none_or(|label| self.general.contains(&label))
    }
}

#[derive(Clone, Debug, Default)]
pub(crate) struct SketchNode {
    pub members: Vec<NodeId>,
    /// Its labels, as tests so that a template's can be shown too.
    pub tests: Vec<LabelTest>,
    pub name: String,
    /// It stands for several labels.
    pub is_open: bool,
    /// The far end of a forbidden edge that may lead anywhere.
    pub is_outside: bool,
    pub is_abstract: bool,
    /// It is only looked at, so it may be a bare symbol. On the canvas a box must be large enough to take hold of.
    pub is_of_pattern: bool,
    /// In a conceptual graph. Set when the sketch is drawn.
    pub is_relation: bool,
    /// OntoUML's nature, or the kind of an ArchiMate junction.
    pub variant: String,
    pub remarks: Remarks,
}

#[derive(Clone, Debug)]
pub(crate) struct SketchEdge {
    pub members: Vec<EdgeId>,
    /// Positions in the sketch's nodes.
    pub ends: [usize; 2],
    pub test: LabelTest,
    pub is_open: bool,
    pub is_undirected: bool,
    pub is_forbidden: bool,
    /// A relation that a model lacks.
    pub is_missing: bool,
    /// Set for a path.
    pub lengths: Option<Lengths>,
    pub remarks: Remarks,
    /// Set for an edge of a model, whose notation needs no caption to explain it.
    pub facts: Option<EdgeFacts>,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct EdgeFacts {
    pub name: String,
    pub cardinalities: [String; 2],
    pub aggregations: [String; 2],
    /// A position among the model's generalization sets.
    pub set: Option<usize>,
    /// Access type, or whether an association is directed.
    pub variant: String,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Sketch {
    pub language: Language,
    pub nodes: Vec<SketchNode>,
    pub edges: Vec<SketchEdge>,
}

impl SketchNode {
    pub(crate) fn of_tests(id: usize, tests: &[LabelTest], style: &Style) -> Self {
        Self {
            members: vec![NodeId::new(id)],
            tests: tests.to_vec(),
            is_open: tests.iter().all(|test| style.is_open(test)),
            ..Self::default()
        }
    }

    pub(crate) fn outside() -> Self {
        Self {
            is_open: true,
            is_outside: true,
            ..Self::default()
        }
    }
}

impl SketchEdge {
    /// It is not there, or must not be.
    pub(super) fn is_ruled_out(&self) -> bool {
        self.is_forbidden || self.is_missing || self.remarks.group.is_some()
    }

    /// Whether one head can stand for both.
    pub(super) fn can_share_head(&self, other: &Self) -> bool {
        let is_ordinary =
            |edge: &Self| !edge.is_ruled_out() && edge.lengths.is_none() && !edge.remarks.is_anchor;
        let set = |edge: &Self| edge.facts.as_ref().and_then(|facts| facts.set);
        set(self) == set(other)
            && self.test == other.test
            && is_ordinary(self)
            && is_ordinary(other)
    }

    pub(crate) fn of_test(id: usize, ends: [usize; 2], test: &LabelTest, style: &Style) -> Self {
        Self {
            members: vec![EdgeId::new(id)],
            ends,
            test: test.clone(),
            is_open: style.is_open(test),
            is_undirected: false,
            is_forbidden: false,
            is_missing: false,
            lengths: None,
            remarks: Remarks::default(),
            facts: None,
        }
    }
}

impl Sketch {
    pub(crate) fn of_template(template: &Template, style: &Style) -> Self {
        let mut sketch = Self {
            language: style.language_of(template.nodes.iter().flatten()),
            ..Self::default()
        };
        sketch.add_template(template, &[], None, style);
        for (position, group) in template.conditions.groups.iter().enumerate() {
            sketch.add_template(&group.template, &group.shared, Some(position), style);
        }
        sketch
    }

    /// All but its groups. Its first nodes are the `shared` ones, which are there already.
    fn add_template(
        &mut self,
        template: &Template,
        shared: &[Slot],
        group: Option<usize>,
        style: &Style,
    ) {
        let (mut nodes, first_edge) = (
            Vec::from_iter(shared.iter().map(|node| node.index())),
            self.edges.len(),
        );
        for (id, tests) in template.nodes.iter().enumerate().skip(shared.len()) {
            let mut node = SketchNode::of_tests(id, tests, style);
            node.members.retain(|_| group.is_none());
            node.remarks.group = group;
            nodes.push(self.nodes.len());
            self.nodes.push(node);
        }
        self.add_edges(template, &nodes, style);
        for (position, edge) in self.edges[first_edge..].iter_mut().enumerate() {
            edge.members
                .retain(|_| group.is_none() && position < template.edges.len());
            edge.remarks.group = group;
        }
        let tests = template
            .conditions
            .tests
            .iter()
            .map(|(part, test)| (part, Some(test)));
        for (part, test) in tests.chain(template.conditions.anchors.iter().map(|part| (part, None)))
        {
            let remarks = match *part {
                TemplatePart::Node(node) => &mut self.nodes[nodes[node]].remarks,
                TemplatePart::Edge(edge) => &mut self.edges[first_edge + edge].remarks,
            };
            match test {
                Some(test) => remarks
                    .tests
                    .push((test.clone(), group.filter(|_| remarks.group.is_none()))),
                None => remarks.is_anchor = true,
            }
        }
        self.add_sets(&template.conditions.sets, first_edge);
    }

    /// Its edges first, then its paths and `not` lines.
    fn add_edges(&mut self, template: &Template, nodes: &[usize], style: &Style) {
        self.edges.extend(
            template
                .edges
                .iter()
                .enumerate()
                .map(|(id, edge)| SketchEdge {
                    is_undirected: edge.either_direction,
                    ..SketchEdge::of_test(
                        id,
                        [nodes[edge.source], nodes[edge.target]],
                        &edge.test,
                        style,
                    )
                }),
        );
        self.edges
            .extend(template.conditions.paths.iter().map(|path| SketchEdge {
                is_undirected: path.either_direction,
                lengths: Some(Lengths::of(path)),
                ..SketchEdge::of_test(
                    0,
                    [nodes[path.source], nodes[path.target]],
                    &path.test,
                    style,
                )
            }));
        for part in &template.forbidden {
            let ends = [part.source, part.target]
                .map(|end| end.map_or(self.nodes.len(), |end| nodes[end]));
            if ends.contains(&self.nodes.len()) {
                self.nodes.push(SketchNode::outside());
            }
            self.edges.push(SketchEdge {
                is_forbidden: true,
                ..SketchEdge::of_test(0, ends, &part.test, style)
            });
        }
    }

    /// Their members are counted from `first_edge`.
    pub(crate) fn add_sets(&mut self, sets: &[SetTest], first_edge: usize) {
        let earlier = self
            .edges
            .iter()
            .flat_map(|edge| &edge.remarks.sets)
            .map(|set| set.0 + 1)
            .max();
        for (number, set) in (earlier.unwrap_or(0)..).zip(sets) {
            for edge in &set.edges {
                self.edges[first_edge + edge]
                    .remarks
                    .sets
                    .push((number, set.clone()));
            }
        }
    }

    pub(super) fn has_several_groups(&self) -> bool {
        let nodes = self.nodes.iter().map(|node| &node.remarks);
        let parts = nodes.chain(self.edges.iter().map(|edge| &edge.remarks));
        parts.flat_map(Remarks::groups).any(|group| group > 0)
    }

    /// Makes one box of many equal leaves.
    pub(crate) fn folded(self) -> Self {
        self.folded_with_positions().0
    }

    /// Also returns which box now shows each node.
    pub(super) fn folded_with_positions(mut self) -> (Self, Vec<usize>) {
        let mut shown_by = Vec::from_iter(0..self.nodes.len());
        let (mut keeps_node, mut keeps_edge) =
            (vec![true; self.nodes.len()], vec![true; self.edges.len()]);
        for class in self
            .equal_leaves()
            .iter()
            .filter(|class| class.len() >= FOLD_FROM)
        {
            for &(leaf, edge) in &class[1..] {
                let (nodes, edges) = (
                    self.nodes[leaf].members.clone(),
                    self.edges[edge].members.clone(),
                );
                self.nodes[class[0].0].members.extend(nodes);
                self.edges[class[0].1].members.extend(edges);
                (keeps_node[leaf], keeps_edge[edge], shown_by[leaf]) = (false, false, class[0].0);
            }
        }
        let positions: Vec<usize> = keeps_node
            .iter()
            .scan(0, |kept, &keeps| {
                Some(std::mem::replace(kept, *kept + usize::from(keeps)))
            })
            .collect();
        let nodes = self
            .nodes
            .into_iter()
            .zip(keeps_node)
            .filter_map(|(node, keeps)| keeps.then_some(node))
            .collect();
        let edges = self
            .edges
            .into_iter()
            .zip(keeps_edge)
            .filter(|entry| entry.1)
            .map(|(edge, _)| SketchEdge {
                ends: edge.ends.map(|end| positions[end]),
                ..edge
            });
        let folded = Self {
            nodes,
            edges: edges.collect(),
            language: self.language,
        };
        (
            folded,
            shown_by.into_iter().map(|node| positions[node]).collect(),
        )
    }

    /// The leaves that hang on one node in the same way, each with its edge.
    fn equal_leaves(&self) -> Vec<Vec<(usize, usize)>> {
        let mut degrees = vec![0; self.nodes.len()];
        self.edges
            .iter()
            .flat_map(|edge| edge.ends)
            .for_each(|end| degrees[end] += 1);
        let mut classes = BTreeMap::<_, Vec<(usize, usize)>>::new();
        for (position, edge) in self.edges.iter().enumerate().filter(|(_, edge)| {
            !edge.is_forbidden && edge.lengths.is_none() && edge.remarks == Remarks::default()
        }) {
            for side in (0..2).filter(|&side| {
                degrees[edge.ends[side]] == 1
                    && self.nodes[edge.ends[side]].remarks == Remarks::default()
            }) {
                let leaf = edge.ends[side];
                classes
                    .entry((
                        edge.ends[1 - side],
                        (!edge.is_undirected).then_some(side),
                        edge.test.clone(),
                        self.nodes[leaf].tests.clone(),
                    ))
                    .or_default()
                    .push((leaf, position));
            }
        }
        classes.into_values().collect()
    }
}
