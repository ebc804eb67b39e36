//! The check for known structures, as the window and `leitmotif check` run it.

use super::Known;
use super::known::added_up;
use crate::error::Result;
use crate::graph::ModelId;
use crate::matching::{Frequency, Locator};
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
