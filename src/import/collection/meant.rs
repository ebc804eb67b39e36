//! Reading models as they were meant, rather than as they were drawn.

use std::collections::BTreeMap;
use std::ops::Range;

use rustc_hash::FxHashMap;

use super::copies;
use super::suggestion::Suggestion;
use crate::graph::{Label, Language, Model, ModelId};
use crate::import::LoadOptions;
use crate::import::formats::ontouml::orientation;
use crate::matching::Reading;
use crate::parallel::ParallelMap;
use crate::sorting::IndirectSort;
use crate::wording::counted;

/// Copies count once, OntoUML relations run as their stereotype implies, labels that differ only in case are one, and
/// relations that the language leaves undirected go either way.
#[derive(Clone, Debug, Default)]
pub(crate) struct Meant {
    /// All that were given, copies too. Models, nodes and edges keep their numbers.
    pub models: Vec<Model>,
    /// Each group has the model to keep first.
    copies: Vec<Vec<ModelId>>,
    either_way: Vec<Label>,
    turned: usize,
    /// Each label that is replaced, and by which.
    respelt: BTreeMap<Label, Label>,
}

impl Meant {
    pub(crate) fn new(models: &[Model], as_drawn: bool) -> Self {
        if as_drawn {
            return Self {
                models: models.to_vec(),
                ..Self::default()
            };
        }
        let [of_nodes, of_edges] = [false, true].map(|of_edges| respellings(models, of_edges));
        let amended = |model: &Model| {
            let model = respelt(model, &of_nodes, &of_edges);
            let backward = orientation::backward_edges(model.data());
            (model.with_turned(&backward), backward.len())
        };
        let (models, turned): (Vec<Model>, Vec<usize>) =
            models.parallel_map(amended).into_iter().unzip();
        let label_of = |suggestion| match suggestion {
            Suggestion::EitherWay { label, .. } => Some(label),
            _ => None,
        };
        Self {
            copies: copies::groups(&models, &LoadOptions::default()),
            either_way: Suggestion::either_way(&models)
                .into_iter()
                .filter_map(label_of)
                .collect(),
            turned: turned.into_iter().sum(),
            respelt: of_nodes.into_iter().chain(of_edges).collect(),
            models,
        }
    }

    /// The models at these positions, with one of each group of copies.
    pub(crate) fn distinct(&self, among: Range<usize>) -> Vec<ModelId> {
        self.searched(|model| among.contains(&model), false)
    }

    /// The same for the models whose positions pass a test.
    pub(crate) fn searched(
        &self,
        is_among: impl Fn(usize) -> bool,
        keeps_copies: bool,
    ) -> Vec<ModelId> {
        let mut is_spare = vec![false; self.models.len()];
        for group in self.copies.iter().filter(|_| !keeps_copies) {
            for &copy in group.iter().filter(|model| is_among(model.index())).skip(1) {
                is_spare[copy] = true;
            }
        }
        (0..self.models.len())
            .filter(|&model| is_among(model) && !is_spare[model])
            .map(ModelId::new)
            .collect()
    }

    /// The same reading, in which undirected relations go either way.
    pub(crate) fn reading(&self, given: &Reading) -> Reading {
        let mut reading = given.clone();
        reading.either_way.extend(
            self.either_way
                .iter()
                .filter(|label| !given.either_way.contains(label)),
        );
        // A label that is gone must still be found under its new spelling.
        for labels in [
            &mut reading.either_way,
            &mut reading.exclude_nodes,
            &mut reading.exclude_edges,
        ] {
            for label in labels {
                *label = self.respelt.get(label).copied().unwrap_or(*label);
            }
        }
        reading
    }

    /// What was done, unless that is nothing.
    pub(crate) fn note(&self) -> Option<String> {
        let mut done = Vec::new();
        if !self.copies.is_empty() {
            let count = self.copies.iter().map(Vec::len).sum();
            done.push(format!(
                "{} that are copies count as {}",
                counted(count, "model"),
                self.copies.len()
            ));
        }
        if self.turned > 0 {
            done.push(format!(
                "{} turned as the stereotype implies",
                counted(self.turned, "relation")
            ));
        }
        if let Some((from, to)) = self.respelt.first_key_value() {
            done.push(format!(
                "{} respelt, such as \"{from}\" to \"{to}\"",
                counted(self.respelt.len(), "label")
            ));
        }
        done.extend(
            self.either_way
                .iter()
                .map(|label| format!("{label} goes either way")),
        );
        (!done.is_empty())
            .then(|| format!("Models are read as they were meant: {}.", done.join("; ")))
    }
}

/// Of labels that differ only in case, the one that a language has stands, or else the most used.
fn respellings(models: &[Model], of_edges: bool) -> FxHashMap<Label, Label> {
    let mut counts = FxHashMap::<Label, usize>::default();
    for graph in models
        .iter()
        .filter(|model| !model.is_conceptual())
        .map(Model::graph)
    {
        let count = |label| *counts.entry(label).or_default() += 1;
        if of_edges {
            graph.edge_labels().for_each(count)
        } else {
            graph.node_labels().iter().copied().for_each(count)
        }
    }
    let mut spellings = FxHashMap::<String, Vec<Label>>::default();
    // Case is what tells short codes apart, such as C and c in a molecule.
    for &label in counts
        .keys()
        .filter(|label| label.name().chars().count() > 2)
    {
        spellings
            .entry(label.name().to_lowercase())
            .or_default()
            .push(label);
    }
    let mut respellings = FxHashMap::default();
    for mut labels in spellings.into_values().filter(|labels| labels.len() > 1) {
        let is_known = |label: Label| Language::ALL.iter().any(|language| language.knows(label));
        labels.indirect_sort_by_key(|&label| {
            std::cmp::Reverse((is_known(label), counts[&label], label))
        });
        respellings.extend(
            labels[1..]
                .iter()
                .filter(|&&label| !is_known(label))
                .map(|&label| (label, labels[0])),
        );
    }
    respellings
}

fn respelt(
    model: &Model,
    of_nodes: &FxHashMap<Label, Label>,
    of_edges: &FxHashMap<Label, Label>,
) -> Model {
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
}
