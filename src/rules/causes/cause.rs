//! The findings that one decision would settle.

use std::collections::BTreeMap;

use petgraph::unionfind::UnionFind;
use rustc_hash::FxHashMap;

use crate::graph::Model;
use crate::rules::finding::Finding;
use crate::rules::message::named;
use crate::rules::reporter::Root;

/// By rule, for a cause of several findings. `{n}` is their number, and `{root}` what most of them have in common.
const DECISIONS: [(&str, &str); 25] = [
    (
        "identity-under-identity",
        "{n} classes under {root} supply an identity, but inherit one too. Make them subkinds, or make {root} a category.",
    ),
    (
        "no-identity",
        "{root} and the classes under it, {n} in all, have no kind above them. Add a generalization from {root} to a kind, or make it one.",
    ),
    (
        "several-identities",
        "{n} classes take one identity from {root}, and a second from elsewhere. The fault lies above them: keep one source.",
    ),
    (
        "nature-outside-parent",
        "{n} children of {root} have a nature that it lacks. Widen its natures, or change theirs.",
    ),
    (
        "rigid-under-anti-rigid",
        "A thing can stop being {root}, but cannot stop being any of {n} subtypes of it. Change the stereotype of {root}.",
    ),
    (
        "non-sortal-under-sortal",
        "{n} non-sortals specialize {root}, which has one identity. Make them sortals, or {root} a non-sortal.",
    ),
    (
        "unknown-stereotype",
        "{n} classes are marked {root}, which is no stereotype of OntoUML. Choose one that is.",
    ),
    (
        "AssCyc",
        "{n} cycles share their relations, above all {root}. Say of each whether its instances must close it too, or may not.",
    ),
    (
        "BinOver",
        "{n} relations can relate one {root} to itself. Say whether they may, or make the subtypes at their ends disjoint.",
    ),
    (
        "ImpAbs",
        "{n} relations allow many {root}, or many of one of its subtypes, in any mix. Check whether some subtypes need bounds of their own.",
    ),
    (
        "RelComp",
        "A relation allows many {root}, and another relates those among themselves ({n} such pairs). Check whether one constrains the other.",
    ),
    (
        "RelSpec",
        "{n} pairs of relations run beside each other, above all beside {root}. Say which subsets, redefines or excludes which.",
    ),
    (
        "RelRig",
        "{n} relators mediate {root}, which is rigid and so can never be without them. Give it a role for each, or make their ends read-only.",
    ),
    (
        "RepRel",
        "{n} relators share the mediation {root}, and can tie the same things many times over. Say whether they may.",
    ),
    (
        "UndefFormal",
        "{n} formal relations should follow from the properties of {root}, which has none. Give them another stereotype, or add an attribute.",
    ),
    (
        "UndefPhase",
        "{root} has {n} sets of phases, but nothing that decides between them. Add an attribute, or a mode for each phase.",
    ),
    (
        "Cyclic dependency",
        "{n} application components serve one another in a ring, so none can change alone. Check the directions, or move what they share into a component of its own.",
    ),
    (
        "Cyclic structure",
        "{n} elements form a ring, in which each holds, specializes or realizes itself. Remove one of its relationships, or turn it round.",
    ),
    (
        "empty-diagram",
        "{n} diagrams are empty. Fill them, or remove them.",
    ),
    (
        "Message chain",
        "{n} services stand at the end of one long chain of services. Check whether they can use nearer ones.",
    ),
    (
        "illegal-relationship",
        "{n} relationships have one fault: each {root}",
    ),
    (
        "Dead component",
        "{n} elements are drawn inside {root}, but have no relationship. Add the one that the nesting stands for.",
    ),
    (
        "nested-without-relationship",
        "{n} elements are drawn inside {root}, but are not related to it. Add the relationship that the nesting stands for.",
    ),
    (
        "mediation-without-relator",
        "{root} has {n} mediations with no relator at either end. Make one end of each a relator, or give it another stereotype.",
    ),
    (
        "characterization-without-mode",
        "{root} characterizes {n} classes, but is no mode or quality. Make it one, or give those relations another stereotype.",
    ),
];

/// Numbers the causes of what one rule found in one model.
pub(in crate::rules) fn with_causes(mut findings: Vec<Finding>) -> Vec<Finding> {
    let (mut groups, mut first_with) = (
        UnionFind::<usize>::new(findings.len()),
        FxHashMap::default(),
    );
    for (position, finding) in findings.iter().enumerate() {
        for root in &finding.roots {
            groups.union(position, *first_with.entry(root).or_insert(position));
        }
    }
    let mut numbers = FxHashMap::default();
    for (finding, group) in findings.iter_mut().zip(groups.into_labeling()) {
        let next = numbers.len();
        finding.cause = *numbers.entry(group).or_insert(next);
    }
    findings
}

#[derive(Clone)]
pub(crate) struct Cause {
    /// Positions among the findings. There is at least one.
    pub members: Vec<usize>,
    /// What is wrong, and what to try.
    pub sentence: String,
}

fn sentence(members: &[&Finding], model: &Model) -> String {
    let mut uses = BTreeMap::<&Root, usize>::new();
    for (position, root) in members.iter().flat_map(|own| own.roots.iter().enumerate()) {
        *uses.entry(root).or_default() += 2 + usize::from(position == 0);
    }
    let decision = DECISIONS
        .iter()
        .find(|own| members.len() > 1 && own.0 == members[0].rule.id);
    match decision.zip(uses.into_iter().rev().max_by_key(|own| own.1)) {
        Some(((_, text), (root, _))) => {
            let root = match root {
                Root::Part(part) => named(model, *part),
                Root::Text(text) => text.clone(),
            };
            text.replace("{n}", &members.len().to_string())
                .replace("{root}", &root)
        }
        None => members[0].message.clone(),
    }
}

/// Of the findings at these positions, in the order of their first members.
pub(crate) fn causes(
    findings: &[Finding],
    positions: impl IntoIterator<Item = usize>,
    models: &[Model],
) -> Vec<Cause> {
    let (mut groups, mut numbers) = (Vec::<Vec<usize>>::new(), FxHashMap::default());
    for position in positions {
        let own = &findings[position];
        let number = *numbers
            .entry((own.model, std::sync::Arc::as_ptr(&own.rule), own.cause))
            .or_insert(groups.len());
        groups.resize(groups.len().max(number + 1), Vec::new());
        groups[number].push(position);
    }
    let cause = |members: Vec<usize>| Cause {
        sentence: sentence(
            &Vec::from_iter(members.iter().map(|&own| &findings[own])),
            &models[findings[members[0]].model],
        ),
        members,
    };
    groups.into_iter().map(cause).collect()
}
