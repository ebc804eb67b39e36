//! The tests that make sense for the open models.

use std::collections::BTreeMap;

use crate::diagram::test_in_words;
use crate::graph::{Details, Label, Model, Notes, keys};
use crate::pattern::{Comparison, Detail, DetailTest, End, EndDetail};

const MOST_VALUES: usize = 30;

/// How often each value of each property is used.
type Tally<'a> = BTreeMap<&'a str, BTreeMap<&'a str, usize>>;

pub(super) struct Offer {
    pub title: String,
    pub test: DetailTest,
    /// The commonest first.
    pub values: Vec<String>,
}

#[derive(Default)]
pub(super) struct Offers {
    pub of_nodes: Vec<Offer>,
    pub of_edges: Vec<Offer>,
    pub has_sets: bool,
    /// The relation that "is a" follows.
    pub subtyping: Option<Label>,
}

pub(super) fn test(detail: Detail, comparison: Comparison) -> DetailTest {
    DetailTest {
        detail,
        comparison,
        negated: false,
    }
}

impl Offers {
    pub(super) fn new(models: &[Model], edge_labels: &[(Label, usize)]) -> Self {
        let (mut of_nodes, mut of_edges) = (Tally::new(), Tally::new());
        for details in models.iter().map(Model::details) {
            for own in &details.node_properties {
                count(&mut of_nodes, own.key.name(), &own.value);
            }
            for own in &details.edge_properties {
                count(&mut of_edges, own.key.name(), &own.value);
            }
        }
        let has_refinements = models
            .iter()
            .any(|model| !model.details().refinements.is_empty());
        let mut labels = edge_labels.iter().map(|entry| entry.0);
        Self {
            of_nodes: properties(&of_nodes)
                .into_iter()
                .chain(notes(models, |own| &own.node_notes))
                .collect(),
            of_edges: ends(&of_edges, has_refinements)
                .into_iter()
                .chain(properties(&of_edges))
                .chain(notes(models, |own| &own.edge_notes))
                .collect(),
            has_sets: models
                .iter()
                .any(|model| !model.details().generalization_sets.is_empty()),
            subtyping: labels
                .find(|label| crate::pattern::TemplatePath::SUBTYPING.contains(&label.name())),
        }
    }
}

fn count<'a>(tally: &mut Tally<'a>, key: &'a str, value: &'a str) {
    let is_list = [keys::NATURE, keys::ATTRIBUTES].contains(&key);
    for member in value.split(|letter| is_list && letter == ',') {
        *tally
            .entry(key)
            .or_default()
            .entry(member.trim())
            .or_default() += 1;
    }
}

/// The most used first.
fn properties(tally: &Tally<'_>) -> Vec<Offer> {
    let is_internal = |key: &str| key == keys::LINE || keys::OF_ENDS.as_flattened().contains(&key);
    let mut used: Vec<_> = tally.iter().filter(|entry| !is_internal(entry.0)).collect();
    used.sort_by_cached_key(|entry| std::cmp::Reverse(entry.1.values().sum::<usize>()));
    let offer = |(&key, counts): (&&str, &BTreeMap<&str, usize>)| {
        let mut values = Vec::from_iter(counts);
        values.sort_by_key(|entry| std::cmp::Reverse(entry.1));
        let values = Vec::from_iter(
            values
                .iter()
                .take(MOST_VALUES)
                .map(|entry| (*entry.0).to_owned()),
        );
        let (title, comparison) = match (key, &values[0]) {
            (keys::NATURE, first) => (
                Some("nature includes…".to_owned()),
                Comparison::Includes(vec![first.clone()]),
            ),
            (_, first) if key == keys::ATTRIBUTES || first == "true" => (None, Comparison::Present),
            (_, first) => (Some(format!("{key} is…")), Comparison::Is(first.clone())),
        };
        let test = test(Detail::Property(key.to_owned()), comparison);
        Offer {
            title: title.unwrap_or_else(|| test_in_words(&test)),
            test,
            values,
        }
    };
    used.into_iter().map(offer).collect()
}

/// Tests on documentation, folders and diagrams, as far as the models have those.
fn notes(models: &[Model], of: impl Fn(&Details) -> &Notes) -> Vec<Offer> {
    let has = |is_used: fn(&Notes) -> bool| models.iter().any(|model| is_used(of(model.details())));
    let kinds = [
        (
            has(|own| !own.documentation.joined().is_empty()),
            keys::DOCUMENTATION,
            "has documentation",
            Comparison::Present,
        ),
        (
            has(|own| !own.folders.joined().is_empty()),
            keys::FOLDER,
            "folder or package contains…",
            Comparison::Contains(String::new()),
        ),
        (
            has(|own| !own.views.is_empty()),
            keys::DIAGRAM,
            "is on a diagram",
            Comparison::Present,
        ),
        (
            has(|own| !own.derivations.joined().is_empty()),
            keys::DERIVATION,
            "has a derivation",
            Comparison::Present,
        ),
    ];
    let offer = |(_, key, title, comparison): (bool, &str, &str, Comparison)| Offer {
        title: title.to_owned(),
        test: test(Detail::Property(key.to_owned()), comparison),
        values: Vec::new(),
    };
    kinds.into_iter().filter(|kind| kind.0).map(offer).collect()
}

fn ends(tally: &Tally<'_>, has_refinements: bool) -> Vec<Offer> {
    let has = |pair: [&str; 2]| pair.iter().any(|key| tally.contains_key(key));
    let kinds = [
        (
            has(keys::CARDINALITY),
            EndDetail::Upper,
            Comparison::AtLeast("2".to_owned()),
        ),
        (
            has(keys::CARDINALITY),
            EndDetail::Lower,
            Comparison::AtMost("0".to_owned()),
        ),
        (
            has(keys::READ_ONLY),
            EndDetail::ReadOnly,
            Comparison::Present,
        ),
        (
            has(keys::AGGREGATION),
            EndDetail::Aggregation,
            Comparison::Present,
        ),
        (has_refinements, EndDetail::Subsets, Comparison::Present),
        (has_refinements, EndDetail::Redefines, Comparison::Present),
    ];
    let mut offers = Vec::new();
    for (_, detail, comparison) in kinds.into_iter().filter(|kind| kind.0) {
        for end in [End::Target, End::Source] {
            let test = test(Detail::End(end, detail), comparison.clone());
            let values: &[&str] = match detail {
                EndDetail::Aggregation => &["composite", "shared"],
                EndDetail::Lower | EndDetail::Upper => &["0", "1", "2", "*"],
                _ => &[],
            };
            let values = values.iter().map(|&value| value.to_owned()).collect();
            offers.push(Offer {
                title: test_in_words(&test),
                test,
                values,
            });
        }
    }
    offers
}
