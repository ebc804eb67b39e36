//! Conceptual graphs. A relation is a node of its own, with a numbered edge to each argument, so that the one search
//! mines them too. This module holds what a vocabulary adds: checks, signatures and rules.

mod rule;
#[cfg(test)]
mod tests;
mod vocabulary;

pub(crate) use rule::Rule;
pub(crate) use vocabulary::Definition;
pub use vocabulary::Vocabulary;

use serde::{Deserialize, Serialize};

/// The three parts of mining conceptual graphs. All are on by default.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(default)]
#[non_exhaustive]
pub struct ConceptualParts {
    /// A pattern holds a relation only together with all its arguments.
    pub bricks: bool,
    /// No argument is more general than its signature, and a pattern must say more than its signatures.
    pub signatures: bool,
    /// Rules are applied to the models, and a pattern with a hypothesis is reported only with its conclusion.
    pub rules: bool,
}

impl Default for ConceptualParts {
    fn default() -> Self {
        Self {
            bricks: true,
            signatures: true,
            rules: true,
        }
    }
}
