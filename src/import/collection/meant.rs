//! Reading models as they were meant, rather than as they were drawn.

use std::collections::{BTreeMap, BTreeSet};

use crate::import::options::Correction;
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
    declined: BTreeSet<Correction>,
    /// These four tell what each correction changes, or would if it were not declined.
    /// Each group of copies has the model to keep first.
    copies: Vec<Vec<ModelId>>,
    /// For each model, how many of its relations run against their stereotype.
    backward: Vec<usize>,
    respelt: BTreeMap<Label, Label>,
    undirected: Vec<Label>,
}

impl Corrected {
    pub(crate) fn new(models: &[Model], interpretation: Interpretation) -> Self {
        Self::declining(models, interpretation, &BTreeSet::new())
    }

    pub(crate) fn declining(
        models: &[Model],
        interpretation: Interpretation,
        declined: &BTreeSet<Correction>,
    ) -> Self {
        if interpretation == Interpretation::AsDrawn {
            return Self {
                models: models.to_vec(),
                ..Self::default()
            };
        }
        let makes = |correction| !declined.contains(&correction);
        let spellings = Spellings::new(models, Ignoring::Case);
        let respelt = spellings.replacements().collect();
        let spellings = if makes(Correction::Spellings) {
            spellings
        } else {
            Spellings::default()
        };
        let oriented = |model: &Model| {
            let backward = orientation::backward_edges(model.data());
            let turned = if makes(Correction::Directions) {
                &backward[..]
            } else {
                &[]
            };
            (model.clone().with_turned(turned), backward.len())
        };
        let (models, backward): (Vec<Model>, Vec<usize>) = spellings
            .respelt_models(models)
            .par_iter()
            .map(oriented)
            .unzip();
        let label_of = |suggestion| match suggestion {
            Suggestion::EitherWay { label, .. } => Some(label),
            _ => None,
        };
        let undirected = Vec::from_iter(
            Suggestion::either_way(&models)
                .into_iter()
                .filter_map(label_of),
        );
        Self {
            interpretation,
            declined: declined.clone(),
            copies: copies::groups(&models, &LoadOptions::default()),
            either_way: if makes(Correction::EitherWay) {
                undirected.clone()
            } else {
                Vec::new()
            },
            backward,
            respelt,
            undirected,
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
        for group in self
            .copies
            .iter()
            .filter(|_| !self.declined.contains(&Correction::Copies))
        {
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
        let made = Correction::ALL
            .into_iter()
            .filter(|own| !self.declined.contains(own));
        let done = Vec::from_iter(made.filter_map(|own| self.effect(own, chosen, keeps_copies)));
        (!done.is_empty())
            .then(|| format!("Models are read as they were meant: {}.", done.join("; ")))
    }

    /// What a correction changes in the chosen models, unless that is nothing.
    pub(crate) fn effect(
        &self,
        correction: Correction,
        chosen: &[ModelId],
        keeps_copies: bool,
    ) -> Option<String> {
        match correction {
            Correction::Copies => self.effect_on_copies(chosen, keeps_copies),
            Correction::Directions => {
                let count = chosen
                    .iter()
                    .filter_map(|model| self.backward.get(model.index()))
                    .sum();
                (count > 0).then(|| {
                    format!(
                        "{} turned as the stereotype implies",
                        counted(count, "relation")
                    )
                })
            }
            Correction::Spellings => {
                let (from, to) = self.respelt.first_key_value()?;
                Some(format!(
                    "{} respelt, such as \"{from}\" to \"{to}\"",
                    counted(self.respelt.len(), "label")
                ))
            }
            Correction::EitherWay => self
                .undirected
                .iter()
                .map(|label| format!("{label} goes either way"))
                .reduce(|first, second| format!("{first}; {second}")),
        }
    }

    fn effect_on_copies(&self, chosen: &[ModelId], keeps_copies: bool) -> Option<String> {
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
        let copies = counted(groups.iter().sum(), "model");
        (!groups.is_empty()).then(|| match keeps_copies {
            true => format!(
                "{copies} that are copies all count, since the file of weights has numbers for each"
            ),
            false => format!("{copies} that are copies count as {}", groups.len()),
        })
    }
}
