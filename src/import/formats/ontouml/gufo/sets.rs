//! Generalization sets, which OWL states as unions and as disjoint classes.

use std::collections::BTreeMap;

use oxrdf::vocab::rdfs;

use super::terms::{is_own, owl};
use crate::graph::GeneralizationSet;
use crate::import::formats::ontouml::triples::TripleIndex;

pub(super) fn generalization_id(specific: &str, general: &str) -> String {
    format!("{specific} subClassOf {general}")
}

/// Each with the ids of its generalizations.
pub(super) fn generalization_sets(
    index: &TripleIndex<'_>,
) -> Vec<(GeneralizationSet, Vec<String>)> {
    // By parent and members: whether it is disjoint, and whether complete.
    let mut sets = BTreeMap::<(&str, Vec<&str>), (bool, bool)>::new();
    let parents = |class: &str| index.all(class, rdfs::SUB_CLASS_OF.as_str());
    for &subject in &index.subjects {
        for (mut members, disjoint, complete) in groups(index, subject) {
            members.sort();
            for parent in members
                .first()
                .map(|first| parents(first))
                .unwrap_or_default()
            {
                if is_own(parent)
                    && (!complete || parent == subject)
                    && members
                        .iter()
                        .all(|member| parents(member).contains(&parent))
                {
                    let flags = sets.entry((parent, members.clone())).or_default();
                    *flags = (flags.0 || disjoint, flags.1 || complete);
                }
            }
        }
    }
    let mut found = Vec::new();
    for ((parent, members), (disjoint, complete)) in sets {
        let set = GeneralizationSet {
            id: generalization_id(&members.join(" "), parent),
            name: String::new(),
            edges: Vec::new(),
            disjoint,
            complete,
        };
        found.push((
            set,
            members
                .iter()
                .map(|member| generalization_id(member, parent))
                .collect(),
        ));
    }
    found
}

/// The groups of classes that a subject states, each with whether it is disjoint, and whether it covers the subject.
fn groups<'a>(index: &TripleIndex<'a>, subject: &'a str) -> Vec<(Vec<&'a str>, bool, bool)> {
    let lists = |owner: &str, predicate: &str| {
        index
            .all(owner, &owl(predicate))
            .into_iter()
            .map(|head| index.list(head))
    };
    let mut groups = Vec::new();
    groups.extend(lists(subject, "disjointUnionOf").map(|members| (members, true, true)));
    for equal in index.all(subject, &owl("equivalentClass")) {
        groups.extend(lists(equal, "unionOf").map(|members| (members, false, true)));
    }
    if index
        .types(subject)
        .contains(&owl("AllDisjointClasses").as_str())
    {
        groups.extend(lists(subject, "members").map(|members| (members, true, false)));
    }
    groups.extend(
        index
            .all(subject, &owl("disjointWith"))
            .into_iter()
            .map(|other| (vec![subject, other], true, false)),
    );
    groups
}
