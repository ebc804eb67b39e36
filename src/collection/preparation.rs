//! The settings that decide how models are read for matching.

use std::collections::BTreeSet;
use std::path::Path;
use std::sync::Arc;

use super::weight_source::WeightSource;
use crate::conceptual::ConceptualParts;
use crate::error::Result;
use crate::graph::{Label, Language, Model, ModelId, Taxonomy};
use crate::import::{Corrected, Spellings, Suggestion, parse_vocabulary, read_text};
use crate::matching::Reading;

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

impl Preparation {
    pub(crate) fn of_reading(reading: &Reading) -> Self {
        let set = |labels: &[Label]| labels.iter().copied().collect();
        let mut preparation = Self {
            undirected: reading.undirected,
            either_way: set(&reading.either_way),
            induced: reading.induced,
            exclude_nodes: set(&reading.exclude_nodes),
            exclude_edges: set(&reading.exclude_edges),
            ..Self::default()
        };
        reading
            .taxonomy
            .iter()
            .for_each(|taxonomy| preparation.use_hierarchy(taxonomy));
        preparation
    }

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

    /// Those of the chosen models that a search counts.
    pub(crate) fn searched(&self, corrected: &Corrected, chosen: &[ModelId]) -> Vec<ModelId> {
        if self.needs_copies() {
            chosen.to_vec()
        } else {
            corrected.distinct(chosen)
        }
    }

    /// The user's, or else that of the models' language, if one is to be used.
    pub(super) fn hierarchy(
        &self,
        models: &[Model],
        spellings: &Spellings,
    ) -> Result<Option<Taxonomy>> {
        match &self.own_hierarchy {
            _ if !self.uses_hierarchy => Ok(None),
            Some(pairs) => Taxonomy::new(spellings.respelt_hierarchy(pairs)).map(Some),
            None => {
                let language = Language::most_common(models.iter().map(Model::language));
                Ok(Some(language.hierarchy().clone())
                    .filter(|taxonomy| *taxonomy != Taxonomy::default()))
            }
        }
    }
}
