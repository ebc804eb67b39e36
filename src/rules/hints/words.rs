//! Habits in words.

use super::tally::{Group, Uncounted};
use super::ties::{RelationSort, Way};
use crate::graph::Label;
use crate::rules::message::{plural, with_article};
use crate::rules::part::relation_word;

/// What the source does to the target, and what the target has done to it. `_` is the other end.
const VERBS: [(&str, &str, &str); 12] = [
    ("Serving", "serves _", "is served by _"),
    ("Realization", "realizes _", "is realized by _"),
    ("Assignment", "is assigned to _", "has _ assigned to it"),
    ("Access", "accesses _", "is accessed by _"),
    ("Influence", "influences _", "is influenced by _"),
    ("Triggering", "triggers _", "is triggered by _"),
    ("Flow", "flows to _", "has a flow from _"),
    ("Composition", "is composed of _", "is part of _"),
    ("Aggregation", "aggregates _", "is aggregated by _"),
    ("mediation", "mediates _", "is mediated by _"),
    (
        "characterization",
        "characterizes _",
        "is characterized by _",
    ),
    ("componentOf", "is a component of _", "has _ as a component"),
];

/// "serves a business process"
pub(super) fn does(label: Label, way: Way, other: &str) -> String {
    let noun = if relation_word(label.name()) == "relation" {
        "a relation".to_owned()
    } else {
        format!("a “{label}” relation")
    };
    match (VERBS.iter().find(|verb| verb.0 == label.name()), way) {
        (_, Way::Either) => format!("has {noun} with {other}"),
        (Some(verb), Way::In) => verb.2.replace('_', other),
        (Some(verb), _) => verb.1.replace('_', other),
        (None, Way::In) => format!("has {noun} from {other}"),
        (None, _) => format!("has {noun} to {other}"),
    }
}

/// "“ERP” is an application service, but nothing realizes it."
pub(super) fn lack(name: &str, group: Group, link: RelationSort) -> String {
    let start = format!("is {}", with_article(group.label.name()));
    let has_verb = VERBS.iter().any(|verb| verb.0 == link.label.name());
    let end = match link.way {
        Way::In => format!("nothing {}", does(link.label, Way::Out, "it")),
        Way::OutAgain => does(link.label, Way::Out, "only one thing"),
        Way::Out if has_verb => does(link.label, Way::Out, "nothing"),
        way => does(link.label, way, "anything").replacen("has a ", "has no ", 1),
    };
    format!("{name} {start}, but {end}.")
}

/// "Of 19 application services in this model that serve a business process, 18 are realized by something."
pub(super) fn habit(
    group: Group,
    link: RelationSort,
    [kept, cases]: [usize; 2],
    uncounted: Uncounted,
    place: &str,
) -> String {
    let given = group.given.map(|tie| {
        format!(
            " that {}",
            of_many(&does(
                tie.link.label,
                tie.link.way,
                &with_article(tie.far.name())
            ))
        )
    });
    let given = given.or(match (uncounted.unrelated, uncounted.others) {
        (false, false) => None,
        (true, false) => Some(" that have a relationship".to_owned()),
        (false, true) => Some(" that are neither hubs nor excluded".to_owned()),
        (true, true) => {
            Some(" that have a relationship and are neither hubs nor excluded".to_owned())
        }
    });
    let other = if link.way == Way::OutAgain {
        "two things or more"
    } else {
        "something"
    };
    format!(
        "Of {cases} {}{place}{}, {kept} {}.",
        plural(group.label.name()),
        given.unwrap_or_default(),
        of_many(&does(link.label, link.way, other))
    )
}

/// The same phrase with a subject in the plural.
fn of_many(phrase: &str) -> String {
    let (verb, rest) = phrase.split_once(' ').unwrap_or((phrase, ""));
    let verb = match verb {
        "is" => "are",
        "has" => "have",
        "accesses" => "access",
        verb => verb.strip_suffix('s').unwrap_or(verb),
    };
    format!(
        "{verb} {}",
        rest.replace("assigned to it", "assigned to them")
    )
}

pub(super) fn remedy(link: RelationSort, far: Option<Label>) -> String {
    let preposition = match link.way {
        Way::In => "from",
        Way::Either => "with",
        Way::Out | Way::OutAgain => "to",
    };
    let far = far
        .map(|label| format!(" {preposition} {}", with_article(label.name())))
        .unwrap_or_default();
    format!(
        "Check for a missing {}{far}.",
        relation_word(link.label.name())
    )
}

/// For the id of a habit.
pub(super) fn way(way: Way) -> &'static str {
    match way {
        Way::Out => "out",
        Way::In => "in",
        Way::Either => "either",
        Way::OutAgain => "second",
    }
}
