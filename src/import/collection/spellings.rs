//! Labels that are one word spelt in several ways, and the spelling that stands for each.

use std::cmp::Reverse;
use std::collections::BTreeMap;

use rustc_hash::FxHashMap;

use crate::graph::{Label, Language, Model};
use crate::pattern::{LabelTest, Template};

/// Which spellings count as one word.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) enum Ignoring {
    #[default]
    Case,
    CaseAndSpacing,
}

impl Ignoring {
    /// `None` for a short code, where case is what tells them apart, such as C and c in a molecule.
    fn word(self, label: Label) -> Option<String> {
        let mut word = label.name().to_lowercase();
        if matches!(self, Self::CaseAndSpacing) {
            word.retain(|letter| !letter.is_whitespace() && !matches!(letter, '-' | '_'));
        }
        (word.chars().count() > 2).then_some(word)
    }
}

fn is_of_a_language(label: Label) -> bool {
    Language::ALL.iter().any(|language| language.knows(label))
}

/// The spellings of the labels of nodes, or of edges.
#[derive(Clone, Debug, Default)]
pub(crate) struct Words {
    ignoring: Ignoring,
    /// The one that stands comes first: a language's own, or else the most used.
    spellings: BTreeMap<String, Vec<Label>>,
}

impl Words {
    fn new(labels: impl Iterator<Item = Label>, ignoring: Ignoring) -> Self {
        let mut counts = FxHashMap::<Label, usize>::default();
        labels.for_each(|label| *counts.entry(label).or_default() += 1);
        let mut spellings = BTreeMap::<String, Vec<Label>>::new();
        for &label in counts.keys() {
            if let Some(word) = ignoring.word(label) {
                spellings.entry(word).or_default().push(label);
            }
        }
        for labels in spellings.values_mut().filter(|labels| labels.len() > 1) {
            labels.sort_by_cached_key(|&label| {
                Reverse((is_of_a_language(label), counts[&label], label))
            });
        }
        Self {
            ignoring,
            spellings,
        }
    }

    /// The spelling that the models have for this label, which need not be one of theirs.
    pub(crate) fn spell(&self, label: Label) -> Label {
        match self
            .ignoring
            .word(label)
            .and_then(|word| self.spellings.get(&word))
        {
            Some(labels) if !(labels.contains(&label) && is_of_a_language(label)) => labels[0],
            _ => label,
        }
    }

    /// Each of the models' labels that gives way, and to which.
    fn replacements(&self) -> impl Iterator<Item = (Label, Label)> {
        let others = self.spellings.values().flat_map(|labels| &labels[1..]);
        others
            .map(|&label| (label, self.spell(label)))
            .filter(|(from, to)| from != to)
    }

    fn respell(&self, test: &mut LabelTest) {
        *test = LabelTest::new(
            test.labels.iter().map(|&label| self.spell(label)),
            test.negated,
        );
    }
}

/// The default leaves every label as it is.
#[derive(Clone, Debug, Default)]
pub(crate) struct Spellings {
    pub of_nodes: Words,
    pub of_edges: Words,
}

impl Spellings {
    /// Conceptual graphs take no part, since their vocabulary settles what is one word.
    pub(crate) fn new(models: &[Model], ignoring: Ignoring) -> Self {
        let graphs = Vec::from_iter(
            models
                .iter()
                .filter(|model| !model.is_conceptual())
                .map(Model::graph),
        );
        Self {
            of_nodes: Words::new(
                graphs.iter().flat_map(|graph| graph.node_labels()).copied(),
                ignoring,
            ),
            of_edges: Words::new(
                graphs.iter().flat_map(|graph| graph.edge_labels()),
                ignoring,
            ),
        }
    }

    pub(crate) fn replacements(&self) -> impl Iterator<Item = (Label, Label)> {
        self.of_nodes
            .replacements()
            .chain(self.of_edges.replacements())
    }

    pub(crate) fn respelt_models(&self, models: &[Model]) -> Vec<Model> {
        let [of_nodes, of_edges] = [&self.of_nodes, &self.of_edges]
            .map(|words| FxHashMap::from_iter(words.replacements()));
        let respelt = |model: &Model| {
            if (of_nodes.is_empty() && of_edges.is_empty()) || model.is_conceptual() {
                return model.clone();
            }
            let mut data = model.data().clone();
            data.graph = data.graph.relabelled(
                |_, labels| {
                    labels
                        .iter()
                        .map(|label| *of_nodes.get(label).unwrap_or(label))
                        .collect()
                },
                |_, label| of_edges.get(&label).copied().unwrap_or(label),
            );
            data.into()
        };
        models.iter().map(respelt).collect()
    }

    pub(crate) fn respell(&self, template: &mut Template) {
        template
            .nodes
            .iter_mut()
            .flatten()
            .for_each(|test| self.of_nodes.respell(test));
        let edges = template.edges.iter_mut().map(|edge| &mut edge.test);
        let forbidden = template.forbidden.iter_mut().map(|part| &mut part.test);
        let paths = template
            .conditions
            .paths
            .iter_mut()
            .map(|path| &mut path.test);
        edges
            .chain(forbidden)
            .chain(paths)
            .for_each(|test| self.of_edges.respell(test));
        for group in &mut template.conditions.groups {
            self.respell(&mut group.template);
        }
    }

    /// `(child, parent)` pairs, which may be of nodes' or of edges' labels.
    pub(crate) fn respelt_hierarchy(&self, pairs: &[(Label, Label)]) -> Vec<(Label, Label)> {
        let spell = |label: Label| {
            let spelt = [&self.of_nodes, &self.of_edges].map(|words| words.spell(label));
            spelt.into_iter().find(|&own| own != label).unwrap_or(label)
        };
        let pairs = pairs
            .iter()
            .map(|&(child, parent)| (spell(child), spell(parent)));
        pairs.filter(|(child, parent)| child != parent).collect()
    }
}
