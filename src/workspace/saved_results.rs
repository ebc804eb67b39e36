//! Results, stars and notes as a workspace holds them.

use std::collections::{BTreeMap, BTreeSet};
use std::time::Duration;

use super::{ModelKey, Provenance, Settings, model_keys};
use crate::error::{Error, Result};
use crate::graph::{Label, Model, ModelId, NodeId};
use crate::import::saved::{SavedEdge, SavedNode, graph_of, saved_parts};
use crate::matching::Frequency;
use crate::mining::{Ending, Extras, Found, Holder, Measure, Note, Statistics, Summary};
use crate::pattern::Pattern;
use crate::weights::Scores;

/// What the user has said about a pattern. It outlasts the search that found it.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Mark {
    pub is_starred: bool,
    pub note: String,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct SavedShape {
    pub(super) nodes: Vec<SavedNode>,
    pub(super) edges: Vec<SavedEdge>,
    pub(super) directed: bool,
    pub(super) either_way: Vec<Label>,
}

impl SavedShape {
    pub(crate) fn of(pattern: &Pattern) -> Self {
        let (nodes, edges) = saved_parts(&pattern.graph());
        Self {
            nodes,
            edges,
            directed: pattern.is_directed(),
            either_way: pattern.either_way(),
        }
    }

    /// Each by itself, since they may come from different searches.
    pub(crate) fn separate_patterns<'a>(
        shapes: impl IntoIterator<Item = &'a Self>,
    ) -> Result<Vec<Pattern>> {
        let mut patterns = Vec::new();
        for shape in shapes {
            patterns.extend(Self::patterns(&[shape])?);
        }
        Ok(patterns)
    }

    /// The patterns can be compared as those of one search.
    pub(crate) fn patterns(shapes: &[&Self]) -> Result<Vec<Pattern>> {
        let graphs = shapes
            .iter()
            .map(|shape| graph_of(&shape.nodes, &shape.edges))
            .collect::<Result<Vec<_>>>()?;
        let either_way: BTreeSet<Label> = shapes
            .iter()
            .flat_map(|shape| shape.either_way.clone())
            .collect();
        Pattern::all_of(
            &graphs,
            shapes.iter().all(|shape| shape.directed),
            &Vec::from_iter(either_way),
        )
        .ok_or_else(|| {
            Error::input("a saved pattern is in pieces, or lacks a label")
                .remedy("Go back to a whole copy")
        })
    }
}

/// A frequency, and whether it is exact.
type Count = Option<(u128, bool)>;

#[derive(Clone, Debug, PartialEq)]
pub(super) struct SavedFound {
    pub(super) shape: SavedShape,
    pub(super) support: usize,
    pub(super) frequency: Count,
    /// By position in [`SavedResults::models`].
    pub(super) models: Vec<(usize, Count)>,
    pub(super) signature_only: Vec<NodeId>,
    pub(super) scores: Vec<f64>,
}

impl SavedFound {
    /// `ids` has the present id of each saved model, and `least_support` is that of the search.
    fn restore(&self, pattern: Pattern, ids: &[Option<ModelId>], least_support: usize) -> Found {
        let frequency = |count: Count| {
            count.map(|(count, is_exact)| {
                if is_exact {
                    Frequency::exactly(count)
                } else {
                    Frequency::at_least(count)
                }
            })
        };
        let holder = |&(model, count): &(usize, Count)| {
            Some(Holder {
                model: (*ids.get(model)?)?,
                frequency: frequency(count),
            })
        };
        let mut models: Box<[Holder]> = self.models.iter().filter_map(holder).collect();
        models.sort_by_key(|holder| holder.model);
        let extras = Extras {
            signature_only: self.signature_only.clone(),
            scores: Scores::new(self.scores.clone(), least_support),
        };
        Found {
            pattern,
            support: self.support,
            frequency: frequency(self.frequency),
            models,
            extras: extras.boxed(),
        }
    }
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct SavedResults {
    /// Those of the search, which the user may have changed since.
    pub settings: Settings,
    /// `None` where an older format did not record it.
    pub provenance: Option<Provenance>,
    pub(super) models: Vec<ModelKey>,
    pub(super) ending: Ending,
    pub(super) support: usize,
    pub(super) measure: Measure,
    pub(super) max_nodes: Option<usize>,
    pub(super) notes: Vec<String>,
    pub(super) elapsed: Duration,
    pub(super) patterns: Vec<SavedFound>,
}

impl SavedResults {
    pub(crate) fn new(
        settings: Settings,
        provenance: Provenance,
        models: &[Model],
        summary: Summary,
        patterns: &[&Found],
    ) -> Self {
        let count =
            |frequency: Option<Frequency>| frequency.map(|own| (own.count(), own.is_exact()));
        let saved = |found: &&Found| SavedFound {
            shape: SavedShape::of(&found.pattern),
            support: found.support,
            frequency: count(found.frequency),
            models: found
                .models
                .iter()
                .map(|holder| (holder.model.index(), count(holder.frequency)))
                .collect(),
            signature_only: found.signature_only().to_vec(),
            scores: found.scores().to_vec(),
        };
        let Summary {
            ending,
            support,
            measure,
            max_nodes,
            notes,
            elapsed,
            ..
        } = summary;
        let patterns = patterns.iter().map(saved).collect();
        Self {
            settings,
            provenance: Some(provenance),
            models: model_keys(models),
            ending,
            support,
            measure,
            max_nodes,
            notes,
            elapsed,
            patterns,
        }
    }

    pub(crate) fn is_of(&self, models: &[Model]) -> bool {
        self.models == model_keys(models)
    }

    /// The figures are those that were saved. Only the models that are still there are listed as holders.
    pub(crate) fn restore(&self, models: &[Model]) -> Result<(Vec<Found>, Summary)> {
        let present: BTreeMap<ModelKey, ModelId> = model_keys(models)
            .into_iter()
            .zip(ModelId::up_to(models.len()))
            .collect();
        let ids: Vec<Option<ModelId>> = self
            .models
            .iter()
            .map(|key| present.get(key).copied())
            .collect();
        let found =
            |(pattern, saved): (Pattern, &SavedFound)| saved.restore(pattern, &ids, self.support);
        let patterns = SavedShape::patterns(
            &self
                .patterns
                .iter()
                .map(|saved| &saved.shape)
                .collect::<Vec<_>>(),
        )?;

        Ok((
            patterns
                .into_iter()
                .zip(&self.patterns)
                .map(found)
                .collect(),
            self.summary(),
        ))
    }

    fn summary(&self) -> Summary {
        let Self {
            ending,
            support,
            measure,
            max_nodes,
            elapsed,
            ..
        } = *self;
        let (notes, statistics) = (self.notes.clone(), Statistics::default());
        Summary {
            ending,
            approximate: false,
            support,
            measure,
            max_nodes,
            notes,
            typed_notes: self.notes.iter().map(|text| Note::of_saved(text)).collect(),
            statistics,
            elapsed,
        }
    }
}
