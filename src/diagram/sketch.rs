//! What a diagram is to show, before notation and layout.

use std::collections::{BTreeMap, BTreeSet};

use crate::graph::{EdgeId, Label, Language, NodeId};
use crate::pattern::{LabelTest, Slot, Template};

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
    /// In a conceptual graph. Set when the sketch is drawn.
    pub is_relation: bool,
    /// OntoUML's nature, or the kind of an ArchiMate junction.
    pub variant: String,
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
    /// Set for an edge of a model, whose notation needs no caption to explain it.
    pub facts: Option<EdgeFacts>,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct EdgeFacts {
    pub name: String,
    pub cardinalities: [String; 2],
    pub aggregations: [String; 2],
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
    pub(crate) fn of_test(id: usize, ends: [usize; 2], test: &LabelTest, style: &Style) -> Self {
        Self {
            members: vec![EdgeId::new(id)],
            ends,
            test: test.clone(),
            is_open: style.is_open(test),
            is_undirected: false,
            is_forbidden: false,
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
        sketch.nodes.extend(
            template
                .nodes
                .iter()
                .enumerate()
                .map(|(id, tests)| SketchNode::of_tests(id, tests, style)),
        );
        for (id, edge) in template.edges.iter().enumerate() {
            sketch.edges.push(SketchEdge {
                is_undirected: edge.either_direction,
                ..SketchEdge::of_test(
                    id,
                    [edge.source.index(), edge.target.index()],
                    &edge.test,
                    style,
                )
            });
        }
        for part in &template.forbidden {
            let ends =
                [part.source, part.target].map(|end| end.map_or(sketch.nodes.len(), Slot::index));
            if ends.contains(&sketch.nodes.len()) {
                sketch.nodes.push(SketchNode::outside());
            }
            sketch.edges.push(SketchEdge {
                members: Vec::new(),
                is_forbidden: true,
                ..SketchEdge::of_test(0, ends, &part.test, style)
            });
        }
        sketch
    }

    /// Makes one box of many equal leaves.
    pub(crate) fn folded(mut self) -> Self {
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
                (keeps_node[leaf], keeps_edge[edge]) = (false, false);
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
        Self {
            nodes,
            edges: edges.collect(),
            language: self.language,
        }
    }

    /// The leaves that hang on one node in the same way, each with its edge.
    fn equal_leaves(&self) -> Vec<Vec<(usize, usize)>> {
        let mut degrees = vec![0; self.nodes.len()];
        self.edges
            .iter()
            .flat_map(|edge| edge.ends)
            .for_each(|end| degrees[end] += 1);
        let mut classes = BTreeMap::<_, Vec<(usize, usize)>>::new();
        for (position, edge) in self
            .edges
            .iter()
            .enumerate()
            .filter(|(_, edge)| !edge.is_forbidden)
        {
            for side in (0..2).filter(|&side| degrees[edge.ends[side]] == 1) {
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
