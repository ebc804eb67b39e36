//! Weights as the window offers them.

use std::collections::BTreeMap;
use std::path::PathBuf;

use crate::error::Result;
use crate::graph::{Label, Model};
use crate::import::read_weights;
use crate::weights::Weights;

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum WeightSource {
    /// A label that is not listed weighs 1.
    Labels(BTreeMap<Label, f64>),
    Property {
        name: Label,
        scale: bool,
    },
    File(PathBuf),
}

impl WeightSource {
    pub(crate) fn path(&self) -> Option<&PathBuf> {
        if let Self::File(path) = self {
            Some(path)
        } else {
            None
        }
    }

    pub(crate) fn weights(&self, models: &[Model]) -> Result<Weights> {
        match self {
            Self::Labels(weights) => {
                Weights::from_labels(models, |label| weights.get(&label).copied().unwrap_or(1.0))
            }
            Self::Property { name, scale } => Weights::from_property(models, name.name(), *scale),
            Self::File(path) => read_weights(path, models),
        }
    }
}
