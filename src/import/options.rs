//! The options of loading.

use std::collections::BTreeSet;

use serde::{Deserialize, Serialize};

use crate::graph::Label;

/// How files become graphs. By default labels are the bare types and stereotypes.
///
/// ```
/// use leitmotif::{Label, LoadOptions, parse_models};
///
/// let mut options = LoadOptions::default();
/// options.renames.push((Label::new("Kind"), Label::new("kind")));
/// let models = parse_models("shop.txt", b"v 0 Kind", &options)?;
/// let graph = models[0].graph();
/// assert_eq!(graph.labels(graph.nodes().next().unwrap()), [Label::new("kind")]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
#[non_exhaustive]
pub struct LoadOptions {
    /// For names in several languages, a tag such as `de`. By default the system's, then English, then the first.
    pub language: Option<String>,
    /// Add cardinalities to edge labels: `mediation [1..*, 1]`.
    pub cardinalities: bool,
    /// Add the flags of a generalization's set: `Generalization [disjoint, complete]`.
    pub generalization_sets: bool,
    /// Add ArchiMate's access type: `Access [read]`.
    pub access_types: bool,
    /// Add ArchiMate's specialization: a further label on an element, a detail on a relationship.
    pub profiles: bool,
    /// Give each node its name as a further label.
    pub names_as_labels: bool,
    /// Turn OntoUML relations the way that their stereotype implies.
    pub orient_relations: bool,
    /// Replace each first label by the second, before any detail is added.
    pub renames: Vec<(Label, Label)>,
    /// Of models that are copies of one another, keep only the largest that records the details asked for.
    pub distinct: bool,
    /// Make a model of each diagram: its elements, and the relations that it shows by a line or by nesting.
    /// Models without a diagram are passed over.
    pub split_views: bool,
    /// Take every edge as directed, even where its file declares it undirected.
    pub as_drawn: bool,
    /// Of the versions and forms of one model, keep only the latest. See [`Loaded::lineages`](crate::Loaded::lineages).
    pub latest: bool,
    /// For a workspace that was begun with this release: further forms are left unread, while older versions are read
    /// for the user to choose among.
    #[serde(skip)]
    pub(crate) one_form: bool,
    /// The corrections that a workspace does without.
    #[serde(skip)]
    pub(crate) declined: BTreeSet<Correction>,
}

/// One of the ways in which models are read as they were meant.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Correction {
    Copies,
    Directions,
    Spellings,
    EitherWay,
}

impl Correction {
    pub(crate) const ALL: [Self; 4] = [
        Self::Copies,
        Self::Directions,
        Self::Spellings,
        Self::EitherWay,
    ];
}

impl LoadOptions {
    pub(super) fn skips_forms(&self) -> bool {
        self.latest || (self.one_form && !self.as_drawn)
    }

    /// Among diagrams there is no choosing a model's version.
    pub(super) fn drops_older_versions(&self) -> bool {
        self.latest || (self.skips_forms() && self.split_views)
    }

    /// Of texts in several languages, each with its tag, the one to show.
    pub(super) fn choose_name<'a>(
        &self,
        names: impl Iterator<Item = (&'a str, &'a str)>,
    ) -> &'a str {
        static SYSTEM: std::sync::LazyLock<String> =
            std::sync::LazyLock::new(|| sys_locale::get_locale().unwrap_or_default());
        let wanted = self.language.as_deref().unwrap_or(&SYSTEM);
        let is_in = |tag: &str, language: &str| {
            tag.split(['-', '_'])
                .next()
                .zip(language.split(['-', '_']).next())
                .is_some_and(|(a, b)| a.eq_ignore_ascii_case(b))
        };
        let distance = |(tag, _): &(&str, &str)| {
            (
                !tag.eq_ignore_ascii_case(wanted),
                !is_in(tag, wanted),
                !is_in(tag, "en"),
            )
        };
        names
            .filter(|(_, text)| !text.trim().is_empty())
            .min_by_key(distance)
            .map_or("", |(_, text)| text)
    }
}
