//! Anti-patterns of generalizations and their sets.

use rustc_hash::FxHashSet;

use super::classes::{Classes, SOURCE, TARGET};
use crate::graph::{EdgeId, NodeId, keys};
use crate::rules::message::{listed, named};
use crate::rules::part::ModelPart;
use crate::rules::reporter::{Checked, Reporter};

/// Each generalization set, with its parent and members.
fn sets(classes: &Classes) -> impl Iterator<Item = (ModelPart, NodeId, Vec<NodeId>)> {
    classes
        .model
        .details()
        .generalization_sets
        .iter()
        .enumerate()
        .filter_map(|(position, set)| {
            Some((
                ModelPart::Set(position as u32),
                classes.ends(*set.edges.first()?)[TARGET],
                classes.members(position),
            ))
        })
}

pub(in crate::rules) fn deceiving_intersections(
    classes: &Classes,
    reporter: &mut Reporter<'_>,
) -> Checked {
    let complete_sets = classes
        .model
        .details()
        .generalization_sets
        .iter()
        .filter(|set| set.complete);
    let in_complete_set: FxHashSet<EdgeId> = complete_sets
        .flat_map(|set| set.edges.iter().copied())
        .collect();
    for class in classes.all() {
        let own = classes.stereotype(class);
        let open = classes.generalizations[class]
            .iter()
            .filter(|edge| !in_complete_set.contains(edge));
        let is_concrete = |&parent: &NodeId| {
            !classes.has(parent, keys::ABSTRACT) && !classes.stereotype(parent).is_non_sortal()
        };
        let mut parents: Vec<NodeId> = open
            .map(|&edge| classes.ends(edge)[TARGET])
            .filter(is_concrete)
            .collect();
        parents.sort_unstable();
        parents.dedup();
        let fits = |&parent: &NodeId| match classes.stereotype(parent) {
            other if own.is_moment() => other == own,
            other if own.is("subkind") => other.is_provider() || other == own,
            other => own.is_heir() && other.is_sortal(),
        };
        if parents.len() >= 2 && parents.iter().all(fits) {
            let message = format!(
                "{} specializes {} at once. Check that one thing can be all of these. If whatever is all of these belongs to it, mark it as derived.",
                named(&classes.model, class),
                listed(&classes.model, &parents)
            );
            reporter.report([class], parents, message)?;
        }
    }
    Ok(())
}

pub(in crate::rules) fn mixed_rigidity(classes: &Classes, reporter: &mut Reporter<'_>) -> Checked {
    for (set, parent, members) in
        sets(classes).filter(|entry| !classes.stereotype(entry.1).is("mixin"))
    {
        let mut rigidities = members
            .iter()
            .filter_map(|&member| Some((member, classes.stereotype(member).rigidity()?)));
        if let Some(one) = rigidities.next()
            && let Some(other) = rigidities.find(|other| other.1 != one.1)
        {
            let [above, first, second] =
                [parent, one.0, other.0].map(|class| named(&classes.model, class));
            let message = format!(
                "{above} has a generalization set in which {first} is {} and {second} is {}. Split the set, so that each divides by one criterion.",
                one.1, other.1
            );
            reporter.report([set], [parent].into_iter().chain(members), message)?;
        }
    }
    Ok(())
}

pub(in crate::rules) fn single_identity(classes: &Classes, reporter: &mut Reporter<'_>) -> Checked {
    for class in classes
        .all()
        .filter(|&class| classes.stereotype(class).is_non_sortal())
    {
        let children = &classes.children[class];
        if let [first, _, ..] = children[..]
            && let [provider] = classes.providers(first)[..]
            && children
                .iter()
                .all(|&child| classes.providers(child) == [provider])
        {
            let [own, kind] = [class, provider].map(|class| named(&classes.model, class));
            let message = format!(
                "{own} is meant for things of several kinds, but all its children are {kind}. Make it a sortal under that, or add a child of another kind."
            );
            reporter.report([class], [provider].iter().chain(children).copied(), message)?;
        }
    }
    Ok(())
}

pub(in crate::rules) fn undefined_phases(
    classes: &Classes,
    reporter: &mut Reporter<'_>,
) -> Checked {
    let without_properties = classes.without_properties();
    let is_plain = |&&phase: &&NodeId| {
        [SOURCE, TARGET]
            .into_iter()
            .all(|side| classes.own(phase, &["characterization"], side).is_empty())
    };
    for (set, parent, members) in sets(classes).filter(|entry| without_properties[entry.1]) {
        if members
            .iter()
            .all(|&member| classes.stereotype(member).is("phase"))
            && members.iter().filter(is_plain).count() >= 2
        {
            let message = format!(
                "{} has the phases {}, but nothing that decides between them. Add an attribute, or a mode for each phase.",
                named(&classes.model, parent),
                listed(&classes.model, &members)
            );
            reporter.report([set], [parent].into_iter().chain(members), message)?;
        }
    }
    Ok(())
}
