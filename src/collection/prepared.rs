//! Models that are ready to be searched or checked.

use std::path::PathBuf;
use std::sync::{Arc, OnceLock};

use super::paths::resolved;
use super::preparation::Preparation;
use super::weight_source::WeightSource;
use crate::conceptual::Vocabulary;
use crate::error::Result;
use crate::graph::{Label, Model, ModelId};
use crate::import::{Corrected, Fingerprint, Interpretation, Spellings, parse_vocabulary};
use crate::matching::{Locator, Reading};
use crate::mining::Options;
use crate::pattern::Template;
use crate::weights::Weights;

/// Models that are ready for [`highlights`](crate::highlights) and [`check`](crate::check).
///
/// ```
/// use leitmotif::{Collection, Reading, parse_models};
///
/// let text = "t # 0\nv Sale relator\nv Buyer role\ne Buyer Sale mediation\n".repeat(2);
/// let models = parse_models("twice.txt", text.as_bytes(), &Default::default())?;
/// assert_eq!(Collection::as_drawn(&models, &Reading::default())?.models().len(), 2);
/// let meant = Collection::as_meant(&models, &Reading::default())?;
/// assert_eq!(meant.models().len(), 1);
/// assert!(meant.note().unwrap().contains("2 relations turned"));
/// # Ok::<(), leitmotif::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct Collection {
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
    locator: Arc<OnceLock<Locator>>,
}

impl Collection {
    /// Reads the models as the window does. Copies count once, OntoUML relations run as their stereotype implies, labels
    /// that differ only in case are one, and relations that the language leaves undirected go either way.
    ///
    /// # Errors
    /// If making one of such labels gives the reading's hierarchy a cycle.
    pub fn as_meant(models: &[Model], reading: &Reading) -> Result<Self> {
        Self::of_all(models, Interpretation::AsMeant, reading)
    }

    /// Takes the models as they are.
    ///
    /// # Errors
    /// None at present.
    pub fn as_drawn(models: &[Model], reading: &Reading) -> Result<Self> {
        Self::of_all(models, Interpretation::AsDrawn, reading)
    }

    fn of_all(models: &[Model], interpretation: Interpretation, reading: &Reading) -> Result<Self> {
        let corrected = Arc::new(Corrected::new(models, interpretation));
        Self::prepare(
            &corrected,
            &corrected.all(),
            &Preparation::of_reading(reading),
        )
    }

    /// The models that a search counts. The [`ModelId`]s of highlights are positions among these.
    pub fn models(&self) -> &[Model] {
        &self.models
    }

    /// What was corrected, as a sentence, unless that is nothing.
    pub fn note(&self) -> Option<&str> {
        self.note.as_deref()
    }

    /// Looks templates up in the models. The first call prepares it in parallel, and so must not come from inside rayon.
    pub fn locator(&self) -> &Locator {
        self.locator
            .get_or_init(|| Locator::new(&self.models, &self.reading))
    }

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
            note: corrected.note(chosen, preparation.needs_copies()),
            corrected: corrected.clone(),
            locator: Arc::default(),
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
