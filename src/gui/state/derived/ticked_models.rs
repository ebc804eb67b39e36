//! The models that are ticked, and their preparation for look-ups.

use crate::gui::view::widgets::matches;
use crate::matching::Frequency;
use std::collections::BTreeSet;
use std::sync::Arc;

use rustc_hash::FxHashMap;

use crate::collection::{Collection, Preparation};
use crate::error::Error;
use crate::graph::{EdgeId, Label, Language, Model, ModelId, Taxonomy};
use crate::gui::jobs::Same;
use crate::import::{Corrected, Interpretation, Suggestion};
use crate::matching::{Locator, Reading};
use crate::mining::Measure;
use crate::weights::Weights;
use crate::wording::{counted, grouped};
use crate::workspace::Provenance;

#[derive(Default)]
pub(in crate::gui) struct TickedModels {
    /// Those that are searched.
    pub models: Vec<Model>,
    /// The position of each among the loaded ones.
    pub positions: Vec<ModelId>,
    /// The positions of all the ticked ones, copies too.
    pub chosen: Vec<ModelId>,
    /// All the loaded models.
    pub corrected: Arc<Corrected>,
    /// With the number of their uses, most used first.
    pub node_labels: Vec<(Label, usize)>,
    pub edge_labels: Vec<(Label, usize)>,
    /// The properties of edges that could serve as weights.
    pub number_properties: BTreeSet<Label>,
    pub node_count: usize,
    pub edge_count: usize,
    /// That of most models.
    pub language: Language,
    /// For the relations that have no direction in their language.
    pub either_way: Vec<Suggestion>,
    /// That of the open models when the models were read.
    pub provenance: Arc<Provenance>,
}

pub(in crate::gui) fn most_used_first(labels: impl Iterator<Item = Label>) -> Vec<(Label, usize)> {
    let mut counts = FxHashMap::<Label, usize>::default();
    labels.for_each(|label| *counts.entry(label).or_default() += 1);
    let mut counts: Vec<(Label, usize)> = counts.into_iter().collect();
    counts.sort_by_key(|&(label, count)| (std::cmp::Reverse(count), label));
    counts
}

impl TickedModels {
    /// The most that any pattern could have.
    pub(in crate::gui) fn highest_support(&self, measure: Measure) -> usize {
        if measure == Measure::Models {
            self.models.len()
        } else {
            self.node_labels.first().map_or(0, |label| label.1)
        }
        .max(1)
    }

    /// Of models that need no correcting.
    pub(in crate::gui) fn new(models: &[Model]) -> Self {
        let corrected = Corrected::new(models, Interpretation::AsDrawn);
        Self::of_chosen(corrected.all(), Arc::new(corrected), false)
    }

    pub(in crate::gui) fn of_chosen(
        chosen: Vec<ModelId>,
        corrected: Arc<Corrected>,
        keeps_copies: bool,
    ) -> Self {
        /// Enough to tell the language of a huge collection.
        const SAMPLE: usize = 200;
        let positions = if keeps_copies {
            chosen.clone()
        } else {
            corrected.distinct(&chosen)
        };
        let models = corrected.models_at(&positions);
        let graphs = || models.iter().map(Model::graph);
        Self {
            node_labels: most_used_first(graphs().flat_map(|graph| graph.node_labels()).copied()),
            edge_labels: most_used_first(graphs().flat_map(|graph| graph.edge_labels())),
            number_properties: Weights::properties(&models),
            node_count: graphs().map(|graph| graph.node_count()).sum(),
            edge_count: graphs().map(|graph| graph.edges().len()).sum(),
            language: Language::most_common(
                models
                    .iter()
                    .step_by(models.len().div_ceil(SAMPLE).max(1))
                    .map(Model::language),
            ),
            either_way: Suggestion::either_way(&models),
            positions,
            chosen,
            models,
            corrected,
            provenance: Arc::default(),
        }
    }

    pub(in crate::gui) fn prepare(&self, preparation: &Preparation) -> crate::Result<Collection> {
        Collection::prepare(&self.corrected, &self.chosen, preparation)
    }

    /// The id of a loaded model, unless it is unticked or a spare copy.
    pub(in crate::gui) fn id_of(&self, position: ModelId) -> Option<ModelId> {
        self.positions
            .binary_search(&position)
            .ok()
            .map(ModelId::new)
    }
}

/// A collection under one way of reading it.
pub(in crate::gui) struct SearchInput {
    pub collection: Same<TickedModels>,
    pub preparation: Preparation,
    pub prepared: Collection,
    /// Why the preparation failed, in which case there are no models.
    pub problem: Option<Error>,
    pub general_labels: Arc<BTreeSet<Label>>,
}

impl SearchInput {
    /// For a worker, unless the preparation is the default: it may read weights and apply rules.
    pub(in crate::gui) fn new(collection: Same<TickedModels>, preparation: Preparation) -> Self {
        let outcome = collection.prepare(&preparation);
        let (problem, prepared) = (outcome.as_ref().err().cloned(), outcome.unwrap_or_default());

        let general_labels = Arc::new(
            prepared
                .reading
                .taxonomy
                .as_ref()
                .map(Taxonomy::general_labels)
                .unwrap_or_default(),
        );
        Self {
            collection,
            preparation,
            prepared,
            problem,
            general_labels,
        }
    }

    pub(in crate::gui) fn models(&self) -> &[Model] {
        &self.prepared.models
    }

    pub(in crate::gui::state) fn provenance(&self) -> Provenance {
        Provenance {
            weights_file: self.prepared.weights_file.clone(),
            ..Provenance::clone(&self.collection.provenance)
        }
    }

    /// Whether both come from the same files, read in the same way.
    pub(in crate::gui::state) fn has_provenance_of(&self, other: &Self) -> bool {
        let (own, others) = (&self.collection.provenance, &other.collection.provenance);
        let weights = self
            .prepared
            .weights_file
            .as_ref()
            .zip(other.prepared.weights_file.as_ref());
        (Arc::ptr_eq(own, others) || own == others)
            && weights.is_none_or(|(own, others)| own == others)
    }

    pub(in crate::gui) fn reading(&self) -> &Reading {
        &self.prepared.reading
    }

    /// The first call does the preparing, so call it on a worker, and not from inside rayon.
    pub(in crate::gui) fn locator(&self) -> &Locator {
        self.prepared.locator()
    }

    /// The weights of some edges of a model, if there are weights.
    pub(in crate::gui) fn weights_of(
        &self,
        function: usize,
        model: ModelId,
        edges: &[EdgeId],
    ) -> Option<Vec<f64>> {
        let weights = self.prepared.weights.as_ref()?;
        let first: usize = self
            .models()
            .iter()
            .take(model.index())
            .map(|model| model.graph().edges().len())
            .sum();
        Some(
            edges
                .iter()
                .map(|edge| {
                    weights
                        .of(function, EdgeId::new(first + edge.index()))
                        .value()
                })
                .collect(),
        )
    }

    /// "In 54 of 90 models · 67 matches". With one model, nothing is said of models.
    pub(in crate::gui) fn figures(&self, holders: usize, frequency: Option<Frequency>) -> String {
        let all = counted(self.models().len(), Model::noun(self.models()));
        let models =
            (self.models().len() > 1).then(|| format!("In {} of {all}", grouped(holders as u128)));
        Vec::from_iter(models.into_iter().chain(frequency.map(matches))).join(" · ")
    }
}
