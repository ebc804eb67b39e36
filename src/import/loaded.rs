//! The outcome of loading, and what is worth saying about a collection as a whole.

use std::collections::BTreeMap;
use std::path::PathBuf;

use rustc_hash::FxHashMap;

use super::formats::ontouml::orientation;
use super::{Fingerprint, LoadOptions, copies};
use crate::error::Error;
use crate::graph::{Label, Model};
use crate::wording::counted;

/// What [`load`](crate::load) read, and what it could not.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Loaded {
    /// In the order of the paths, and within a folder by name.
    pub models: Vec<Model>,
    /// One for each file that should have been a model and could not be read.
    pub errors: Vec<Error>,
    /// One for each file in a folder or archive that is not a model, saying what it is.
    pub passed_over: Vec<Error>,
    /// Groups of identical or nearly identical models, the largest first.
    /// With [`LoadOptions::distinct`], only that one is among `models`.
    pub copies: Vec<Vec<Model>>,
    pub(crate) suggestions: Vec<Suggestion>,
    /// The files on disk that the models and errors came from.
    pub(crate) files: Vec<PathBuf>,
    /// Of those of the files that were read to their end.
    pub(crate) fingerprints: Vec<(PathBuf, Fingerprint)>,
}

/// A load option that would probably improve the result.
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Suggestion {
    CountCopiesOnce { spare: usize, groups: usize },
    OrientRelations { count: usize },
    Merge { from: Label, to: Label },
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
        }
    }

    pub(crate) fn accept(&self, options: &mut LoadOptions) {
        match *self {
            Self::CountCopiesOnce { .. } => options.distinct = true,
            Self::OrientRelations { .. } => options.orient_relations = true,
            Self::Merge { from, to } => options.renames.push((from, to)),
        }
    }
}

impl Loaded {
    pub(super) fn append(&mut self, mut other: Self) {
        self.models.append(&mut other.models);
        self.errors.append(&mut other.errors);
        self.passed_over.append(&mut other.passed_over);
        self.files.append(&mut other.files);
        self.fingerprints.append(&mut other.fingerprints);
    }

    /// Looks at the models together, once all are read.
    pub(super) fn review(&mut self, options: &LoadOptions) {
        let (groups, merges) = rayon::join(
            || copies::groups(&self.models, options.distinct),
            || {
                if options.names_as_labels {
                    Vec::new()
                } else {
                    merges(&self.models)
                }
            },
        );
        self.copies = groups
            .iter()
            .map(|group| {
                group
                    .iter()
                    .map(|&model| self.models[model].clone())
                    .collect()
            })
            .collect();
        let mut is_spare = vec![false; self.models.len()];
        groups
            .iter()
            .flat_map(|group| &group[1..])
            .for_each(|&model| is_spare[model] = true);
        if options.distinct {
            let mut is_spare = is_spare.into_iter();
            self.models.retain(|_| is_spare.next() == Some(false));
        } else if !groups.is_empty() {
            self.suggestions.push(Suggestion::CountCopiesOnce {
                spare: is_spare.iter().filter(|&&spare| spare).count(),
                groups: groups.len(),
            });
        }
        let count = self
            .models
            .iter()
            .map(|model| orientation::backward_edges(model.data()).len())
            .sum();
        self.suggestions
            .extend((count > 0).then_some(Suggestion::OrientRelations { count }));
        self.suggestions.extend(merges);
    }

    /// Why there are no models.
    pub(crate) fn why_empty(&self) -> Error {
        let helpful = self.passed_over.iter().find(|error| {
            error.message().contains("Visual Paradigm project")
                || error.message().contains("Enterprise Architect")
        });
        self.errors.first().or(helpful).cloned().unwrap_or_else(|| {
            Error::input(format!(
                "no models were found, only {} of other kinds",
                counted(self.passed_over.len(), "file")
            ))
            .remedy("Leitmotif reads OntoUML JSON, Archi files, Open Exchange XML and more")
        })
    }
}

/// For labels that differ only in case or spacing, merging each into the most used.
fn merges(models: &[Model]) -> Vec<Suggestion> {
    let mut counts = FxHashMap::<(bool, Label), usize>::default();
    for graph in models.iter().map(Model::graph) {
        graph
            .node_labels()
            .iter()
            .map(|&label| (false, label))
            .chain(graph.edge_labels().map(|label| (true, label)))
            .for_each(|key| *counts.entry(key).or_default() += 1);
    }
    let mut spellings = BTreeMap::<(bool, String), Vec<(usize, Label)>>::new();
    for ((is_edge, label), count) in counts {
        let bare: String = label
            .name()
            .chars()
            .filter(|c| !c.is_whitespace() && !matches!(c, '-' | '_'))
            .flat_map(char::to_lowercase)
            .collect();
        // Case is what tells short codes apart, such as C and c in a molecule.
        if bare.chars().count() > 2 {
            spellings
                .entry((is_edge, bare))
                .or_default()
                .push((count, label));
        }
    }
    let mut suggestions = Vec::new();
    for mut spellings in spellings.into_values() {
        spellings.sort_unstable_by(|a, b| b.cmp(a));
        suggestions.extend(spellings[1..].iter().map(|&(_, from)| Suggestion::Merge {
            from,
            to: spellings[0].1,
        }));
    }
    suggestions
}
