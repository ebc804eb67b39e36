//! Reading models as they were meant, rather than as they were drawn.

use rayon::prelude::*;

use super::copies;
use super::spellings::{Ignoring, Spellings};
use super::suggestion::Suggestion;
use crate::graph::{Label, Model, ModelId};
use crate::import::formats::ontouml::orientation;
use crate::import::options::LoadOptions;
use crate::wording::counted;

/// Whether models are corrected before they are searched or checked.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Interpretation {
    /// Copies count once, OntoUML relations run as their stereotype implies, labels that differ only in case are one,
    /// and relations that the language leaves undirected go either way.
    AsMeant,
    #[default]
    AsDrawn,
}

impl Interpretation {
    /// Keeping the directions that a file declares void only makes sense if nothing else is corrected either.
    pub(crate) fn allowed_by(options: &LoadOptions) -> Self {
        if options.as_drawn {
            Self::AsDrawn
        } else {
            Self::AsMeant
        }
    }
}

/// All models that were read, under one interpretation.
#[derive(Clone, Debug, Default)]
pub(crate) struct Corrected {
    pub interpretation: Interpretation,
    /// Copies too. Models, nodes and edges keep their numbers.
    pub models: Vec<Model>,
    pub spellings: Spellings,
    pub either_way: Vec<Label>,
    /// Each group has the model to keep first.
    copies: Vec<Vec<ModelId>>,
    /// For each model, how many of its relations were turned.
    turned: Vec<usize>,
}

impl Corrected {
    pub(crate) fn new(models: &[Model], interpretation: Interpretation) -> Self {
        if interpretation == Interpretation::AsDrawn {
            return Self {
                models: models.to_vec(),
                ..Self::default()
            };
        }
        let spellings = Spellings::new(models, Ignoring::Case);
        let oriented = |model: &Model| {
            let backward = orientation::backward_edges(model.data());
            (model.clone().with_turned(&backward), backward.len())
        };
        let (models, turned): (Vec<Model>, Vec<usize>) = spellings
            .respelt_models(models)
            .par_iter()
            .map(oriented)
            .unzip();
        let label_of = |suggestion| match suggestion {
            Suggestion::EitherWay { label, .. } => Some(label),
            _ => None,
        };
        Self {
            interpretation,
            copies: copies::groups(&models, &LoadOptions::default()),
            either_way: Suggestion::either_way(&models)
                .into_iter()
                .filter_map(label_of)
                .collect(),
            turned,
            spellings,
            models,
        }
    }

    pub(crate) fn all(&self) -> Vec<ModelId> {
        ModelId::up_to(self.models.len()).collect()
    }

    pub(crate) fn models_at(&self, positions: &[ModelId]) -> Vec<Model> {
        positions
            .iter()
            .map(|&model| self.models[model].clone())
            .collect()
    }

    /// The chosen models, which are sorted, with only one of each group of copies.
    pub(crate) fn distinct(&self, chosen: &[ModelId]) -> Vec<ModelId> {
        let mut is_spare = vec![false; self.models.len()];
        for group in &self.copies {
            for &copy in group
                .iter()
                .filter(|model| chosen.binary_search(model).is_ok())
                .skip(1)
            {
                is_spare[copy] = true;
            }
        }
        chosen
            .iter()
            .copied()
            .filter(|&model| !is_spare[model])
            .collect()
    }

    /// What was done to the chosen models, which are sorted, unless that is nothing.
    pub(crate) fn note(&self, chosen: &[ModelId], keeps_copies: bool) -> Option<String> {
        let mut done = Vec::new();
        let among_chosen = |group: &Vec<ModelId>| {
            group
                .iter()
                .filter(|model| chosen.binary_search(model).is_ok())
                .count()
        };
        let groups = Vec::from_iter(
            self.copies
                .iter()
                .map(among_chosen)
                .filter(|&count| count > 1),
        );
        if !groups.is_empty() {
            let copies = counted(groups.iter().sum(), "model");
            done.push(if keeps_copies {
                format!("{copies} that are copies all count, since the file of weights has numbers for each")
            } else {
                format!("{copies} that are copies count as {}", groups.len())
            });
        }
        let turned = chosen
            .iter()
            .filter_map(|model| self.turned.get(model.index()))
            .sum();
        if turned > 0 {
            done.push(format!(
                "{} turned as the stereotype implies",
                counted(turned, "relation")
            ));
        }
        let respelt = std::collections::BTreeMap::from_iter(self.spellings.replacements());
        if let Some((from, to)) = respelt.first_key_value() {
            done.push(format!(
                "{} respelt, such as \"{from}\" to \"{to}\"",
                counted(respelt.len(), "label")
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
