//! The options that a collection seems to call for.

use super::spellings::{Ignoring, Spellings};
use std::collections::{BTreeMap, BTreeSet};

use crate::graph::{Label, Language, Model, keys};
use crate::import::LoadOptions;
use crate::wording::counted;

/// An option that would probably improve the result.
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Suggestion {
    CountCopiesOnce { spare: usize, groups: usize },
    OrientRelations { count: usize },
    Merge { from: Label, to: Label },
    EitherWay { label: Label, count: usize },
}

impl Suggestion {
    pub(crate) fn observation(&self) -> String {
        match *self {
            Self::CountCopiesOnce { spare, groups } => format!(
                "{} are copies of one another, and would count as {groups}. Copies inflate support.",
                counted(spare + groups, "model")
            ),
            Self::OrientRelations { count } => {
                format!(
                    "Drawn against the direction that the stereotype implies: {}.",
                    counted(count, "relation")
                )
            }
            Self::Merge { from, to } => {
                format!("The labels \"{from}\" and \"{to}\" differ only in case or spacing.")
            }
            Self::EitherWay { label, count } => format!(
                "{} no direction, and the search follows the way each was drawn.",
                counted(count, &format!("{label} relation"))
                    + if count == 1 { " has" } else { " have" }
            ),
        }
    }

    /// `either_way` has the labels whose direction the search ignores.
    pub(crate) fn accept(&self, options: &mut LoadOptions, either_way: &mut BTreeSet<Label>) {
        match *self {
            Self::CountCopiesOnce { .. } => options.distinct = true,
            Self::OrientRelations { .. } => options.orient_relations = true,
            Self::Merge { from, to } => options.renames.push((from, to)),
            Self::EitherWay { label, .. } => _ = either_way.insert(label),
        }
    }

    /// One for each label of the relations that the models' language leaves undirected.
    pub(crate) fn either_way(models: &[Model]) -> Vec<Self> {
        let mut counts = BTreeMap::<Label, usize>::new();
        for language in Language::ALL {
            for &name in language.undirected_relations() {
                let label = Label::new(name);
                let count = |model: &Model| {
                    let is_directed =
                        |edge| model.details().edge_property(edge, keys::DIRECTED) == Some("true");
                    let edges = model.graph().numbered_edges();
                    let count = edges
                        .filter(|(id, edge)| edge.label == label && !is_directed(*id))
                        .count();
                    if count > 0 && model.language() == language {
                        count
                    } else {
                        0
                    }
                };
                *counts.entry(label).or_default() += models.iter().map(count).sum::<usize>();
            }
        }
        counts.retain(|_, count| *count > 0);
        counts
            .into_iter()
            .map(|(label, count)| Self::EitherWay { label, count })
            .collect()
    }
}

/// For labels that differ only in case or spacing, merging each into the one that stands.
pub(in crate::import) fn merges(models: &[Model]) -> Vec<Suggestion> {
    let spellings = Spellings::new(models, Ignoring::CaseAndSpacing);
    spellings
        .replacements()
        .map(|(from, to)| Suggestion::Merge { from, to })
        .collect()
}
