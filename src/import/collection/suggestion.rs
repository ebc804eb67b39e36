//! The options that a collection seems to call for.

use std::collections::{BTreeMap, BTreeSet};

use rustc_hash::FxHashMap;

use crate::graph::{Label, Language, Model, keys};
use crate::import::LoadOptions;
use crate::sorting::IndirectSort;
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

/// For labels that differ only in case or spacing, merging each into the most used.
pub(in crate::import) fn merges(models: &[Model]) -> Vec<Suggestion> {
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
        spellings.indirect_sort_by(|a, b| b.cmp(a));
        suggestions.extend(spellings[1..].iter().map(|&(_, from)| Suggestion::Merge {
            from,
            to: spellings[0].1,
        }));
    }
    suggestions
}
