//! Rules: where the hypothesis holds, so does the conclusion.

use std::collections::BTreeSet;

use crate::graph::{Edge, Graph, Label, NodeId, Taxonomy};

/// Its labels, and its arguments by position.
type Relation = (Vec<Label>, Vec<(usize, NodeId)>);

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Rule {
    pub name: String,
    pub hypothesis: Graph,
    /// The hypothesis with the conclusion added: its nodes and edges come first, and keep their numbers.
    pub whole: Graph,
}

/// A graph to look in. Rules are small and may be in several pieces, so a plain search serves.
struct Target<'a> {
    carried: Vec<BTreeSet<Label>>,
    around: Vec<Vec<&'a Edge>>,
    taxonomy: &'a Taxonomy,
}

impl<'a> Target<'a> {
    fn new(graph: &'a Graph, taxonomy: &'a Taxonomy) -> Self {
        let mut around = vec![Vec::new(); graph.node_count()];
        graph.edges().iter().for_each(|edge| {
            [edge.source, edge.target]
                .into_iter()
                .for_each(|end| around[end].push(edge))
        });
        Self {
            carried: graph
                .nodes()
                .map(|node| taxonomy.carried_by_concept(graph.labels(node)))
                .collect(),
            around,
            taxonomy,
        }
    }

    fn fits(&self, wanted: &Graph, image: &[Option<NodeId>], node: NodeId) -> bool {
        let has = |edge: &Edge, source: NodeId, target: NodeId| {
            self.around[source].iter().any(|own| {
                (own.source, own.target) == (source, target)
                    && (own.label == edge.label
                        || self.taxonomy.closure([own.label]).contains(&edge.label))
            })
        };
        let own_edges = wanted
            .edges()
            .iter()
            .filter(|edge| edge.source == node || edge.target == node);
        image[node].is_some_and(|own| {
            wanted
                .labels(node)
                .iter()
                .all(|label| self.carried[own].contains(label))
        }) && own_edges.into_iter().all(|edge| {
            image[edge.source]
                .zip(image[edge.target])
                .is_none_or(|(source, target)| has(edge, source, target))
        })
    }

    /// Completes `image` in every way, until `visit` returns true.
    fn complete(
        &self,
        wanted: &Graph,
        image: &mut [Option<NodeId>],
        visit: &mut dyn FnMut(&[Option<NodeId>]) -> bool,
    ) -> bool {
        let beside = wanted
            .edges()
            .iter()
            .flat_map(|edge| [(edge.source, edge.target), (edge.target, edge.source)])
            .find_map(|(near, far)| {
                image[near]
                    .filter(|_| image[far].is_none())
                    .map(|near| (far, near))
            });
        let (node, candidates): (NodeId, BTreeSet<NodeId>) =
            match (beside, wanted.nodes().find(|&node| image[node].is_none())) {
                (Some((node, near)), _) => (
                    node,
                    self.around[near]
                        .iter()
                        .flat_map(|edge| [edge.source, edge.target])
                        .collect(),
                ),
                (None, Some(node)) => (node, NodeId::up_to(self.carried.len()).collect()),
                (None, None) => return visit(image),
            };
        candidates.into_iter().any(|candidate| {
            let is_free = !image.contains(&Some(candidate));
            image[node] = Some(candidate);
            let is_done =
                is_free && self.fits(wanted, image, node) && self.complete(wanted, image, visit);
            image[node] = None;
            is_done
        })
    }
}

impl Rule {
    /// Whether every match of the hypothesis in `graph` comes with the conclusion.
    pub(crate) fn holds_in(&self, graph: &Graph, taxonomy: &Taxonomy) -> bool {
        let target = Target::new(graph, taxonomy);
        let mut image = vec![None; self.hypothesis.node_count()];
        !target.complete(&self.hypothesis, &mut image, &mut |found| {
            !self.is_concluded(&target, found)
        })
    }

    fn is_concluded(&self, target: &Target<'_>, found: &[Option<NodeId>]) -> bool {
        let mut image = found.to_vec();
        image.resize(self.whole.node_count(), None);
        self.hypothesis
            .nodes()
            .all(|node| target.fits(&self.whole, &image, node))
            && target.complete(&self.whole, &mut image, &mut |_| true)
    }

    fn added_edges(&self) -> &[Edge] {
        &self.whole.edges()[self.hypothesis.edges().len()..]
    }

    /// Whether the conclusion attaches something to this node of the hypothesis.
    fn gains_edges(&self, node: NodeId) -> bool {
        self.added_edges()
            .iter()
            .any(|edge| edge.source == node || edge.target == node)
    }
}

/// A graph that rules are adding to.
struct Draft {
    labels: Vec<Vec<Label>>,
    edges: Vec<Edge>,
    relations: BTreeSet<Relation>,
}

impl Draft {
    fn new(graph: &Graph) -> Self {
        let labels: Vec<Vec<Label>> = graph
            .nodes()
            .map(|node| graph.labels(node).to_vec())
            .collect();
        let relations = labels.iter().cloned().zip(graph.arguments()).collect();
        Self {
            labels,
            edges: graph.edges().to_vec(),
            relations,
        }
    }

    fn graph(&self) -> Graph {
        let mut graph = Graph::with_capacity(self.labels.len(), self.edges.len());
        for labels in &self.labels {
            graph.add_node(labels.iter().copied());
        }
        for edge in &self.edges {
            graph.add_edge(edge.source, edge.target, edge.label);
        }
        graph
    }

    /// Adds labels, and drops those that then go without saying.
    fn specialise(&mut self, node: NodeId, more: &[Label], taxonomy: &Taxonomy) {
        let carried = taxonomy.carried_by_concept(&self.labels[node]);
        if !more.iter().all(|label| carried.contains(label)) {
            self.labels[node] = taxonomy.spell_concept(&[&self.labels[node], more].concat());
        }
    }

    /// Adds the conclusion's own nodes and edges at the images of the shared nodes.
    fn conclude(&mut self, rule: &Rule, mut image: Vec<Option<NodeId>>) {
        let arguments = rule.whole.arguments();
        // Concepts come before the relations that join them.
        for node in rule.whole.nodes().skip(image.len()) {
            let labels = rule.whole.labels(node).to_vec();
            let joined = arguments[node]
                .iter()
                .filter_map(|&(position, argument)| Some((position, image[argument]?)));
            let is_new = arguments[node].is_empty()
                || self.relations.insert((labels.clone(), joined.collect()));
            image.push(is_new.then(|| NodeId::new(self.labels.len())));
            self.labels.extend(is_new.then_some(labels));
        }
        for edge in rule.added_edges() {
            if let (Some(source), Some(target)) = (image[edge.source], image[edge.target]) {
                let added = Edge {
                    source,
                    target,
                    label: edge.label,
                };
                if added.label.argument_position().is_some() || !self.edges.contains(&added) {
                    self.edges.push(added);
                }
            }
        }
    }
}

/// The graph with each rule applied once to each of its matches there. Nothing is added where the conclusion holds,
/// whether from the start or by an earlier rule.
pub(super) fn apply(rules: &[Rule], graph: &Graph, taxonomy: &Taxonomy) -> Graph {
    let (original, mut draft) = (Target::new(graph, taxonomy), Draft::new(graph));
    for rule in rules {
        let mut matches = Vec::new();
        original.complete(
            &rule.hypothesis,
            &mut vec![None; rule.hypothesis.node_count()],
            &mut |found| {
                matches.push(found.to_vec());
                false
            },
        );
        for (node, &image) in matches
            .iter()
            .flat_map(|found| rule.hypothesis.nodes().zip(found))
        {
            if let Some(image) = image {
                draft.specialise(image, rule.whole.labels(node), taxonomy);
            }
        }
        if matches.is_empty() {
            continue;
        }
        let so_far = draft.graph();
        let target = Target::new(&so_far, taxonomy);
        let shared = |found: &Vec<Option<NodeId>>| {
            rule.hypothesis
                .nodes()
                .map(|node| found[node].filter(|_| rule.gains_edges(node)))
                .collect::<Vec<_>>()
        };
        let unconcluded: BTreeSet<_> = matches
            .iter()
            .filter(|found| !rule.is_concluded(&target, found))
            .map(shared)
            .collect();
        unconcluded
            .into_iter()
            .for_each(|image| draft.conclude(rule, image));
    }
    draft.graph()
}
