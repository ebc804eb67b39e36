//! The settings that decide how models are read for matching. The window and every command prepare models here.

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::WeightSource;
use super::paths::resolved;
use crate::conceptual::{ConceptualParts, Vocabulary};
use crate::error::Result;
use crate::graph::{Label, Language, Model, Taxonomy};
use crate::import::{Fingerprint, Suggestion, parse_vocabulary, read_text};
use crate::matching::Reading;
use crate::mining::Options;
use crate::weights::Weights;

#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Preparation {
    pub undirected: bool,
    /// Edges with these labels have no direction.
    pub either_way: BTreeSet<Label>,
    pub induced: bool,
    pub exclude_nodes: BTreeSet<Label>,
    pub exclude_edges: BTreeSet<Label>,
    pub uses_hierarchy: bool,
    /// `(child, parent)` pairs that stand in for the language's own hierarchy.
    pub own_hierarchy: Option<Arc<Vec<(Label, Label)>>>,
    /// The text of a vocabulary file, so that a workspace is whole without that file.
    pub vocabulary: Option<Arc<String>>,
    pub conceptual: ConceptualParts,
    pub weights: Option<WeightSource>,
}

/// Models that are ready to be mined, and how to read them.
#[derive(Clone, Default)]
pub(crate) struct Prepared {
    pub models: Vec<Model>,
    pub reading: Reading,
    pub vocabulary: Option<Arc<Vocabulary>>,
    pub weights: Option<Arc<Weights>>,
    pub weights_file: Option<(PathBuf, Fingerprint)>,
}

impl Preparation {
    /// The text of a vocabulary file, once it is known to be sound.
    pub(crate) fn read_vocabulary(path: &Path) -> Result<Arc<String>> {
        let text = read_text(path)?;
        parse_vocabulary(&text).map_err(|error| error.in_file(path))?;
        Ok(text.into())
    }

    pub(crate) fn use_hierarchy(&mut self, taxonomy: &Taxonomy) {
        (self.own_hierarchy, self.uses_hierarchy) =
            (Some(Arc::new(taxonomy.pairs().collect())), true);
    }

    /// For other models than those that the weights were written for.
    pub(crate) fn without_weights(&self) -> Self {
        Self {
            weights: None,
            ..self.clone()
        }
    }

    /// A file of weights follows the edges of all the models, so none may be left out as a copy.
    pub(crate) fn needs_copies(&self) -> bool {
        self.weights.as_ref().and_then(WeightSource::path).is_some()
    }

    pub(crate) fn ignores_direction(&self, models: &[Model]) -> bool {
        self.undirected || Model::are_undirected(models)
    }

    /// Whether there is no point in making this suggestion.
    pub(crate) fn settles(&self, suggestion: &Suggestion) -> bool {
        matches!(suggestion, Suggestion::EitherWay { label, .. }
            if self.undirected || self.either_way.contains(label) || self.exclude_edges.contains(label))
    }

    pub(crate) fn apply(&self, models: &[Model]) -> Result<Prepared> {
        let vocabulary = self
            .vocabulary
            .as_ref()
            .map(|text| parse_vocabulary(text).map(Arc::new))
            .transpose()?;
        let taxonomy = match (&vocabulary, &self.own_hierarchy) {
            (Some(vocabulary), _) => Some(vocabulary.taxonomy().clone()),
            _ if !self.uses_hierarchy => None,
            (None, Some(pairs)) => Some(Taxonomy::new(pairs.iter().copied())?),
            (None, None) => {
                let language = Language::most_common(models.iter().map(Model::language));
                Some(language.hierarchy().clone())
                    .filter(|taxonomy| *taxonomy != Taxonomy::default())
            }
        };
        let [exclude_nodes, exclude_edges] = [&self.exclude_nodes, &self.exclude_edges]
            .map(|labels| labels.iter().copied().collect());
        let undirected = self.ignores_direction(models);
        let models = vocabulary.as_ref().map_or_else(
            || Ok(models.to_vec()),
            |vocabulary| vocabulary.prepare(models, self.conceptual.rules),
        )?;
        // Taken before the reading, so that a change in between makes results look outdated, and never current.
        let weights_file = self.weights.as_ref().and_then(WeightSource::path);
        let weights_file =
            weights_file.and_then(|path| Some((resolved(path), Fingerprint::of_file(path)?)));
        Ok(Prepared {
            weights: self
                .weights
                .as_ref()
                .map(|source| source.weights(&models).map(Arc::new))
                .transpose()?,
            weights_file,
            models,
            reading: Reading {
                undirected,
                either_way: self.either_way.iter().copied().collect(),
                induced: self.induced,
                exclude_nodes,
                exclude_edges,
                taxonomy,
            },
            vocabulary,
        })
    }
}

impl Prepared {
    /// Makes a search read the models as they were prepared.
    pub(crate) fn configure(&self, options: &mut Options) {
        options.reading = self.reading.clone();
        if let Some(vocabulary) = &self.vocabulary {
            options.use_vocabulary(vocabulary.clone());
        }
    }
}
