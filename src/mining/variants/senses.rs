//! A word may name a concept here and a relation there, with two arguments or with three. The search grows patterns by
//! labels alone, so for its duration each sense of such a word gets a label of its own.

use std::collections::BTreeSet;

use rustc_hash::{FxHashMap, FxHashSet};

use crate::graph::{Graph, Label, NodeId, Taxonomy};
use crate::matching::Reading;
use crate::pattern::{LabelTest, Template};

/// How many arguments a node has: 0 for a concept, and for an edge. Without bricks all relations count as having 1.
pub(crate) type Arity = usize;

pub(crate) struct Senses {
    bricks: bool,
    /// Every word that a relation carries, with all the arities that the word is used with.
    arities: FxHashMap<Label, BTreeSet<Arity>>,
    /// For each label of a relation in the search, its word and its arity.
    relations: FxHashMap<Label, (Label, Arity)>,
}

impl Senses {
    pub(crate) fn new(graphs: &[&Graph], taxonomy: &Taxonomy, bricks: bool) -> Self {
        let mut senses = Self {
            bricks,
            arities: FxHashMap::default(),
            relations: FxHashMap::default(),
        };
        let mut uses = FxHashSet::<(Label, Arity)>::default();
        for graph in graphs {
            for (node, arity) in graph.nodes().zip(senses.arities_in(graph)) {
                uses.extend(graph.labels(node).iter().map(|&label| (label, arity)));
            }
            uses.extend(graph.edge_labels().map(|label| (label, 0)));
        }
        for (label, arity) in uses {
            let carried = if arity == 0 {
                taxonomy.carried_by_concept(&[label])
            } else {
                taxonomy.closure([label])
            };
            for word in carried {
                senses.arities.entry(word).or_default().insert(arity);
            }
        }
        senses
            .arities
            .retain(|_, arities| arities.last() > Some(&0));
        let uses = senses
            .arities
            .iter()
            .flat_map(|(&word, arities)| arities.range(1..).map(move |&own| (word, own)));
        senses.relations = uses
            .map(|(word, arity)| (senses.label(word, arity), (word, arity)))
            .collect();
        senses
    }

    fn arity(&self, arguments: usize) -> Arity {
        if self.bricks {
            arguments
        } else {
            arguments.min(1)
        }
    }

    fn arities_in(&self, graph: &Graph) -> Vec<Arity> {
        graph
            .arguments()
            .iter()
            .map(|arguments| self.arity(arguments.len()))
            .collect()
    }

    /// False if every word has one sense, so that the search can use the words themselves.
    pub(crate) fn are_ambiguous(&self) -> bool {
        self.arities.values().any(|arities| arities.len() > 1)
    }

    fn label(&self, word: Label, arity: Arity) -> Label {
        let is_ambiguous = arity > 0
            && self
                .arities
                .get(&word)
                .is_some_and(|arities| arities.len() > 1);
        // The unit separator is no part of anybody's names.
        if is_ambiguous {
            Label::new(&format!("{word}\u{1f}{arity}"))
        } else {
            word
        }
    }

    /// The word behind a label of the search, and its arity.
    pub(crate) fn of_label(&self, label: Label) -> (Label, Arity) {
        self.relations.get(&label).copied().unwrap_or((label, 0))
    }

    fn in_every_sense(&self, words: &[Label]) -> Vec<Label> {
        let senses = |&word: &Label| {
            self.arities
                .get(&word)
                .into_iter()
                .flatten()
                .map(move |&arity| self.label(word, arity))
                .chain([word])
        };
        words.iter().flat_map(senses).collect()
    }

    pub(crate) fn graph(&self, graph: &Graph) -> Graph {
        let arities = self.arities_in(graph);
        let of_node = |node: NodeId, words: &[Label]| {
            words
                .iter()
                .map(|&word| self.label(word, arities[node]))
                .collect()
        };
        graph.relabelled(of_node, |_, label| label)
    }

    pub(crate) fn reading(&self, reading: &Reading) -> Reading {
        let taxonomy = reading.taxonomy.as_ref().map(|taxonomy| {
            let of_concepts_only = BTreeSet::from([0]);
            let in_each_sense = |(child, parent): (Label, Label)| {
                let arities = self.arities.get(&child).unwrap_or(&of_concepts_only);
                arities
                    .iter()
                    .map(move |&arity| (self.label(child, arity), self.label(parent, arity)))
            };
            // The copies have no cycle, since the hierarchy has none.
            Taxonomy::new(taxonomy.pairs().flat_map(in_each_sense)).unwrap_or_default()
        });
        Reading {
            taxonomy,
            exclude_nodes: self.in_every_sense(&reading.exclude_nodes),
            ..reading.clone()
        }
    }

    /// `arguments` says how many each node's image must have, where that is fixed.
    pub(crate) fn template(&self, template: &Template, arguments: &[Option<usize>]) -> Template {
        let mut template = template.clone();
        for (tests, arguments) in template.nodes.iter_mut().zip(arguments) {
            for test in tests.iter_mut() {
                *test = LabelTest::new(self.in_every_sense(&test.labels), test.negated);
            }
            if let Some(arity) = arguments.map(|count| self.arity(count)) {
                let others = self
                    .relations
                    .iter()
                    .filter(|(_, sense)| sense.1 != arity)
                    .map(|(&label, _)| label);
                tests.push(LabelTest::new(others, true));
            }
        }
        template
    }
}
