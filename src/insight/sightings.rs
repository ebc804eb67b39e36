//! The check for known structures, as the window and `leitmotif check` run it.

use serde::Serialize;

use super::Known;
use super::known::added_up;
use crate::error::Result;
use crate::graph::ModelId;
use crate::matching::{Frequency, Locator, Occurrence};
use crate::stop::Stop;

/// A known structure that occurs.
pub(crate) struct Sighting<'a> {
    pub known: &'a Known,
    /// For each of its shapes, the models that hold it.
    pub variants: Vec<Vec<(ModelId, Frequency)>>,
}

impl Sighting<'_> {
    pub(crate) fn per_model(&self) -> Vec<(ModelId, Frequency)> {
        added_up(&self.variants)
    }
}

/// Patterns come first, then anti-patterns, then the candidates for them.
pub(crate) fn sightings<'a>(
    catalogue: &'a [Known],
    locator: &Locator,
    stop: &Stop,
) -> Result<Vec<Sighting<'a>>> {
    let mut found = Vec::new();
    for known in catalogue {
        let variants = known.find_variants(locator, stop)?;
        if variants.iter().any(|models| !models.is_empty()) {
            found.push(Sighting { known, variants });
        }
    }
    found.sort_by_key(|Sighting { known, .. }| {
        (
            known.is_anti_pattern,
            known.is_anti_pattern && known.is_candidate,
        )
    });
    Ok(found)
}

/// A known structure with the models that hold it, by name.
#[derive(Serialize)]
pub(crate) struct KnownListing {
    #[serde(flatten)]
    pub known: Known,
    pub models: Vec<KnownHolding>,
}

#[derive(Serialize)]
pub(crate) struct KnownHolding {
    pub model: String,
    pub frequency: u128,
    pub frequency_exact: bool,
    /// The names of the elements of the first few.
    pub occurrences: Vec<Vec<String>>,
}

impl Sighting<'_> {
    /// With up to `limit` occurrences in each model.
    pub(crate) fn listing(
        &self,
        locator: &Locator,
        limit: usize,
        stop: &Stop,
    ) -> Result<KnownListing> {
        let per_model = self.per_model();
        let holding = |&(model, frequency): &(ModelId, Frequency)| KnownHolding {
            model: locator.models()[model].shown_name().to_owned(),
            frequency: frequency.count(),
            frequency_exact: frequency.is_exact(),
            occurrences: Vec::new(),
        };
        let mut models: Vec<KnownHolding> = per_model.iter().map(holding).collect();
        for shape in &self.known.shapes {
            let lists = locator.occurrences_in(
                shape,
                per_model.iter().map(|entry| entry.0),
                limit,
                stop,
            )?;
            for ((holding, &(model, _)), list) in models.iter_mut().zip(&per_model).zip(lists) {
                let names = |own: Occurrence| {
                    own.nodes
                        .iter()
                        .map(|&node| locator.models()[model].node_name(node).into_owned())
                        .collect()
                };
                holding.occurrences.extend(list.into_iter().map(names));
                holding.occurrences.truncate(limit);
            }
        }
        Ok(KnownListing {
            known: self.known.clone(),
            models,
        })
    }
}
