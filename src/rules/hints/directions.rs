//! Relations that run against the direction of most like them.

use rustc_hash::FxHashMap;

use super::tally::{Tally, Triple, firmness};
use super::teachers::Evidence;
use super::ties::{Way, is_subtyping, kept_edges};
use super::tuning::TUNING;
use super::words;
use crate::graph::{Label, Language};
use crate::rules::archimate::is_legal;
use crate::rules::bare::type_of;
use crate::rules::message::{named, plural, type_in_words};
use crate::rules::reporter::{BrokenHabit, Checked, MissingRelation, RelationEnd, Reporter};

/// What relations are compared by. Between two exact types there are often too few.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Sort {
    Type(Label),
    Layer(&'static str),
    /// Within a layer: whether it is a service, interface or product.
    Offered(bool),
}

impl Sort {
    fn in_words(self) -> String {
        match self {
            Self::Type(label) => plural(label.name()),
            Self::Layer(layer) => format!(
                "the {} layer",
                layer.trim_end_matches("Layer").to_lowercase()
            ),
            Self::Offered(true) => "services and interfaces".to_owned(),
            Self::Offered(false) => "other elements of their layer".to_owned(),
        }
    }
}

/// The sorts of a relation's ends, the exact ones first.
fn sorts(types: [Label; 2], language: Language) -> impl Iterator<Item = [Sort; 2]> {
    let layer = |label: Label| {
        let parent = language
            .hierarchy()
            .parents(label)
            .iter()
            .map(|parent| parent.name())
            .find(|name| name.ends_with("Layer"))?;
        Some(if parent == "PhysicalLayer" {
            "TechnologyLayer"
        } else {
            parent
        })
    };
    let is_offered = |label: Label| {
        ["Service", "Interface", "Product"]
            .iter()
            .any(|ending| label.name().ends_with(ending))
    };
    let broad = match types.map(layer) {
        [Some(a), Some(b)] if a != b => Some([a, b].map(Sort::Layer)),
        [Some(_), Some(_)] => Some(types.map(|label| Sort::Offered(is_offered(label)))),
        _ => None,
    };
    [types.map(Sort::Type)]
        .into_iter()
        .chain(broad)
        .filter(|pair| pair[0] != pair[1])
}

/// Whether either direction is legal, and the direction says something about the types.
fn can_slip((label, types): Triple, language: Language) -> bool {
    match language {
        Language::ArchiMate => {
            !matches!(label.name(), "Association" | "Flow" | "Triggering")
                && !types
                    .iter()
                    .any(|own| matches!(own.name(), "Junction" | "Grouping"))
                && is_legal(label, types)
                && is_legal(label, [types[1], types[0]])
        }
        Language::OntoUml => matches!(label.name(), "mediation" | "characterization"),
        Language::Conceptual => false,
        Language::Neutral => !is_subtyping(label),
    }
}

struct Directions(FxHashMap<(Label, [Sort; 2]), usize>);

impl Directions {
    fn new<'a>(tallies: impl Iterator<Item = &'a Tally>, labels: &[Label]) -> Self {
        let mut counts = FxHashMap::default();
        for tally in tallies {
            for (&(label, types), count) in tally
                .relations
                .iter()
                .filter(|entry| labels.contains(&entry.0.0))
            {
                for pair in sorts(types, tally.language) {
                    *counts.entry((label, pair)).or_default() += count;
                }
            }
        }
        Self(counts)
    }

    /// How many run this way, and how many the other.
    fn of(&self, label: Label, [source, target]: [Sort; 2]) -> [usize; 2] {
        [[source, target], [target, source]]
            .map(|pair| self.0.get(&(label, pair)).copied().unwrap_or(0))
    }
}

/// For each sort of relation whose direction is rare: how many run the other way, of how many, and that as a sentence.
fn rare_triples(evidence: &Evidence<'_>) -> FxHashMap<Triple, ([usize; 2], String)> {
    let language = evidence.own.language;

    let odds = if language == Language::ArchiMate {
        TUNING.odds_in_archimate
    } else {
        TUNING.odds_elsewhere
    };
    let is_judged = |triple: &Triple| {
        triple.1[0] != triple.1[1]
            && can_slip(*triple, language)
            && !evidence.reading.ignores_direction_of(triple.0)
    };
    let judged: Vec<Triple> = evidence
        .own
        .relations
        .keys()
        .copied()
        .filter(is_judged)
        .collect();
    let labels = Vec::from_iter(
        judged
            .iter()
            .map(|triple| triple.0)
            .collect::<std::collections::BTreeSet<_>>(),
    );
    let (own, shared) = (
        Directions::new([&evidence.own].into_iter(), &labels),
        Directions::new(evidence.alike(), &labels),
    );
    let verdict = |triple: Triple| {
        sorts(triple.1, language).find_map(|pair| {
            let (here, around) = (own.of(triple.0, pair), shared.of(triple.0, pair));
            let outweighs = |[with, against]: [usize; 2], least: usize| {
                against >= least.max(odds * with.max(1))
            };
            let ([with, against], place) = if outweighs(here, TUNING.least_own_relations)
                && around[0] <= TUNING.overruling * around[1]
            {
                (here, "this model")
            } else if outweighs(around, TUNING.least_shared_relations)
                && evidence.own.relations[&triple] <= TUNING.most_slips
            {
                (around, "models like this")
            } else {
                return None;
            };
            let (cases, [source, target]) = (with.max(1) + against, pair.map(Sort::in_words));
            let sentence = format!(
                "In {place}, {against} of {cases} such {} relations run from {target} to {source}.",
                triple.0
            );
            Some((triple, ([against, cases], sentence)))
        })
    };
    judged.into_iter().filter_map(verdict).collect()
}

pub(in crate::rules) fn rare_directions(
    evidence: &Evidence<'_>,
    reporter: &mut Reporter<'_>,
) -> Checked {
    let (model, rare) = (evidence.model, rare_triples(evidence));
    for (id, edge) in kept_edges(model, evidence.reading).filter(|_| !rare.is_empty()) {
        let types = [edge.source, edge.target].map(|end| type_of(model, end));
        let Some((counts, sentence)) = rare.get(&(edge.label, types)) else {
            continue;
        };
        let [source, target] = [edge.source, edge.target].map(|end| {
            format!(
                "{} ({})",
                named(model, end),
                type_in_words(type_of(model, end).name())
            )
        });
        let message = format!(
            "{source} {}, which is a rare direction. {sentence} Check whether it should be turned round.",
            words::does(edge.label, Way::Out, &target)
        );
        reporter.report([id], [edge.source, edge.target], message)?;
        reporter.because_of(BrokenHabit {
            name: format!("{}/{}/{}", types[0], edge.label, types[1]),
            missing: MissingRelation {
                label: edge.label,
                source: RelationEnd::Node(edge.target),
                target: RelationEnd::Node(edge.source),
            },
            firmness: firmness(counts[0], counts[1]),
            counts: *counts,
            sentence: sentence.clone(),
        });
    }
    Ok(())
}
