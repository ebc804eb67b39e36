//! The modelling languages that have a notation and a built-in hierarchy.

use std::collections::BTreeSet;
use std::sync::LazyLock;

use rustc_hash::FxHashMap;
use serde::{Deserialize, Serialize};

use super::{Label, Taxonomy};

#[derive(
    Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize,
)]
pub(crate) enum Language {
    OntoUml,
    ArchiMate,
    Conceptual,
    #[default]
    Neutral,
}

#[derive(Default)]
struct Terms {
    hierarchy: Taxonomy,
    /// Every label of the language, by its name in lower case.
    spellings: FxHashMap<String, Label>,
    general: BTreeSet<Label>,
}

impl Terms {
    fn new(hierarchy: &str, further: &[&str]) -> Self {
        let pairs = hierarchy
            .lines()
            .filter_map(|line| line.split_once(" < "))
            .map(|(child, parent)| (Label::new(child), Label::new(parent.trim())));
        let labels = pairs
            .clone()
            .flat_map(<[Label; 2]>::from)
            .chain(further.iter().map(|name| Label::new(name)));
        let hierarchy = Taxonomy::new(pairs).unwrap_or_default();
        Self {
            general: hierarchy.general_labels(),
            hierarchy,
            spellings: labels
                .map(|label| (label.name().to_lowercase(), label))
                .collect(),
        }
    }
}

impl Language {
    pub(crate) const ALL: [Self; 4] = [
        Self::OntoUml,
        Self::ArchiMate,
        Self::Conceptual,
        Self::Neutral,
    ];

    pub(crate) fn name(self) -> &'static str {
        match self {
            Self::OntoUml => "OntoUML",
            Self::ArchiMate => "ArchiMate",
            Self::Conceptual => "Conceptual graph",
            Self::Neutral => "Neutral",
        }
    }

    /// The labels of the relations that have no direction, unless the author gives one.
    pub(crate) fn undirected_relations(self) -> &'static [&'static str] {
        match self {
            Self::ArchiMate => &["Association"],
            Self::OntoUml | Self::Conceptual | Self::Neutral => &[],
        }
    }

    fn terms(self) -> &'static Terms {
        static ONTOUML: LazyLock<Terms> = LazyLock::new(|| {
            Terms::new(
                include_str!("../../assets/hierarchies/ontouml.txt"),
                &["instantiation"],
            )
        });
        static ARCHIMATE: LazyLock<Terms> = LazyLock::new(|| {
            Terms::new(
                include_str!("../../assets/hierarchies/archimate.txt"),
                &["Junction", "Specialization"],
            )
        });
        static NONE: LazyLock<Terms> = LazyLock::new(Terms::default);
        match self {
            Self::OntoUml => &ONTOUML,
            Self::ArchiMate => &ARCHIMATE,
            _ => &NONE,
        }
    }

    pub(crate) fn hierarchy(self) -> &'static Taxonomy {
        &self.terms().hierarchy
    }

    /// The language's own label for a name in any letter case, general labels included.
    fn term(self, name: &str) -> Option<Label> {
        self.terms().spellings.get(&name.to_lowercase()).copied()
    }

    /// The language's own spelling of a type or stereotype, or else the name as typed.
    pub(crate) fn spell(self, name: &str) -> Label {
        self.term(name)
            .filter(|label| !self.terms().general.contains(label))
            .unwrap_or_else(|| Label::new(name))
    }

    pub(crate) fn knows(self, label: Label) -> bool {
        self.term(label.base())
            .is_some_and(|term| term.name() == label.base())
    }

    /// The language that at least a third of these node labels belong to.
    pub(crate) fn of_labels(labels: impl Iterator<Item = Label>) -> Self {
        let mut counts = FxHashMap::<Label, usize>::default();
        labels
            .filter(|label| label.name() != "None")
            .for_each(|label| *counts.entry(label).or_default() += 1);
        let known = |language: Self| {
            counts
                .iter()
                .filter(|entry| language.knows(*entry.0))
                .map(|entry| entry.1)
                .sum::<usize>()
        };
        let best = [Self::OntoUml, Self::ArchiMate]
            .map(|language| (known(language), language))
            .into_iter()
            .max();
        best.filter(|&(known, _)| known > 0 && known * 3 >= counts.values().sum())
            .map_or(Self::Neutral, |best| best.1)
    }

    /// The language of most of these, if there are any.
    pub(crate) fn most_common(languages: impl Iterator<Item = Self>) -> Self {
        let languages: Vec<Self> = languages.collect();
        Self::ALL
            .into_iter()
            .max_by_key(|language| languages.iter().filter(|other| *other == language).count())
            .unwrap_or_default()
    }
}

impl Taxonomy {
    /// OntoUML's stereotypes by sortality and rigidity, and its relations by family.
    ///
    /// ```
    /// use leitmotif::Taxonomy;
    ///
    /// assert!(!Taxonomy::ontouml().parents("role".into()).is_empty());
    /// assert!(Taxonomy::archimate().parents("role".into()).is_empty());
    /// ```
    pub fn ontouml() -> Self {
        Language::OntoUml.hierarchy().clone()
    }

    /// ArchiMate's elements by layer and aspect, and its relationships by family.
    pub fn archimate() -> Self {
        Language::ArchiMate.hierarchy().clone()
    }
}
