//! Models that are ready to be searched or checked.

use std::path::PathBuf;
use std::sync::Arc;

use super::paths::resolved;
use super::preparation::Preparation;
use super::weight_source::WeightSource;
use crate::conceptual::Vocabulary;
use crate::error::Result;
use crate::graph::{Label, Model, ModelId};
use crate::import::{Corrected, Fingerprint, Interpretation, Spellings, parse_vocabulary};
use crate::matching::Reading;
use crate::mining::Options;
use crate::pattern::Template;
use crate::weights::Weights;

#[derive(Clone, Debug, Default)]
pub(crate) struct Prepared {
    /// Of copies only one, where they count once.
    pub(crate) models: Vec<Model>,
    /// All that were chosen. A check reports on every copy.
    pub(crate) with_copies: Vec<Model>,
    pub(crate) reading: Reading,
    pub(crate) vocabulary: Option<Arc<Vocabulary>>,
    pub(crate) weights: Option<Arc<Weights>>,
    pub(crate) weights_file: Option<(PathBuf, Fingerprint)>,
    /// What was corrected, unless that is nothing.
    pub(crate) note: Option<String>,
    corrected: Arc<Corrected>,
}

impl Prepared {
    /// `chosen` are positions among the corrected models, in order.
    pub(crate) fn prepare(
        corrected: &Arc<Corrected>,
        chosen: &[ModelId],
        preparation: &Preparation,
    ) -> Result<Self> {
        let vocabulary = preparation
            .vocabulary
            .as_ref()
            .map(|text| parse_vocabulary(text).map(Arc::new))
            .transpose()?;
        let mut with_copies = corrected.models_at(chosen);
        let reading = reading(corrected, &with_copies, preparation, vocabulary.as_deref())?;
        if let Some(vocabulary) = &vocabulary {
            with_copies = vocabulary.prepare(&with_copies, preparation.conceptual.rules)?;
        }
        let searched = preparation.searched(corrected, chosen);
        let models = chosen
            .iter()
            .zip(&with_copies)
            .filter(|entry| searched.binary_search(entry.0).is_ok());
        let models = Vec::from_iter(models.map(|entry| entry.1.clone()));
        // Taken before the reading, so that a change in between makes results look outdated, and never current.
        let weights_file = preparation.weights.as_ref().and_then(WeightSource::path);
        let weights_file =
            weights_file.and_then(|path| Some((resolved(path), Fingerprint::of_file(path)?)));
        Ok(Self {
            weights: preparation
                .weights
                .as_ref()
                .map(|source| source.weights(&models).map(Arc::new))
                .transpose()?,
            note: corrected.note(preparation.needs_copies()),
            corrected: corrected.clone(),
            weights_file,
            models,
            with_copies,
            reading,
            vocabulary,
        })
    }

    pub(crate) fn interpretation(&self) -> Interpretation {
        self.corrected.interpretation
    }

    pub(crate) fn spellings(&self) -> &Spellings {
        &self.corrected.spellings
    }

    /// The template with its labels as these models spell them.
    pub(crate) fn respelt(&self, mut template: Template) -> Template {
        self.spellings().respell(&mut template);
        template
    }

    /// Makes a search read the models as they were prepared.
    pub(crate) fn configure(&self, options: &mut Options) {
        options.reading = self.reading.clone();
        options
            .templates
            .iter_mut()
            .for_each(|template| self.spellings().respell(template));
        if let Some(vocabulary) = &self.vocabulary {
            options.use_vocabulary(vocabulary.clone());
        }
    }
}

fn reading(
    corrected: &Corrected,
    models: &[Model],
    preparation: &Preparation,
    vocabulary: Option<&Vocabulary>,
) -> Result<Reading> {
    let Spellings { of_nodes, of_edges } = &corrected.spellings;
    let mut either_way: Vec<Label> = preparation
        .either_way
        .iter()
        .map(|&label| of_edges.spell(label))
        .collect();
    for &label in &corrected.either_way {
        if !either_way.contains(&label) {
            either_way.push(label);
        }
    }
    Ok(Reading {
        undirected: preparation.ignores_direction(models),
        either_way,
        induced: preparation.induced,
        exclude_nodes: preparation
            .exclude_nodes
            .iter()
            .map(|&label| of_nodes.spell(label))
            .collect(),
        exclude_edges: preparation
            .exclude_edges
            .iter()
            .map(|&label| of_edges.spell(label))
            .collect(),
        taxonomy: match vocabulary {
            Some(vocabulary) => Some(vocabulary.taxonomy().clone()),
            None => preparation.hierarchy(models, &corrected.spellings)?,
        },
    })
}
