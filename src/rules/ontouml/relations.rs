//! Anti-patterns of relations of any stereotype.

use rustc_hash::{FxHashMap, FxHashSet};

use super::classes::{Classes, SOURCE, TARGET};
use crate::graph::{EdgeId, NodeId, keys, multiplicity};
use crate::rules::message::{listed, named, relation_between};
use crate::rules::part::ModelPart;
use crate::rules::reporter::{Checked, Reporter};
use crate::wording::capitalised;

fn subject(classes: &Classes, relation: EdgeId) -> String {
    capitalised(&relation_between(&classes.model, relation))
}

pub(in crate::rules) fn overlapping_ends(
    classes: &Classes,
    reporter: &mut Reporter<'_>,
) -> Checked {
    for relation in classes.all_relations() {
        let [a, b] = classes.ends(relation);
        if classes.is_a(a, b) || classes.is_a(b, a) || classes.overlap([a, b], reporter)? {
            let message = format!(
                "{} can relate a thing to itself. Say whether it may, or make its ends disjoint.",
                subject(classes, relation)
            );
            reporter.report([relation], [a, b], message)?;
        }
    }
    Ok(())
}

/// Each class that a relation or derivation allows many of.
fn many_ends(classes: &Classes) -> Vec<(ModelPart, NodeId)> {
    let mut ends = Vec::new();
    for relation in classes.all_relations() {
        let sides = [SOURCE, TARGET]
            .into_iter()
            .filter(|&side| classes.upper_bound(relation, side) > 1);
        ends.extend(sides.map(|side| (relation.into(), classes.ends(relation)[side])));
    }
    let by_id: FxHashMap<_, NodeId> = classes
        .all()
        .map(|class| (classes.model.node_id(class), class))
        .collect();
    let links = (0..).zip(&classes.model.details().skipped_links);
    for (position, link) in links.filter(|entry| entry.1.label.name() == "derivation") {
        for side in [SOURCE, TARGET] {
            let bounds = link
                .properties
                .iter()
                .find(|own| own.key.name() == keys::CARDINALITY[side]);
            if bounds.is_some_and(|own| multiplicity(&own.value).1.is_none_or(|upper| upper > 1)) {
                ends.extend(
                    by_id
                        .get(link.ends[side].as_str())
                        .map(|&class| (ModelPart::SkippedLink(position), class)),
                );
            }
        }
    }
    ends
}

pub(in crate::rules) fn imprecise_abstractions(
    classes: &Classes,
    reporter: &mut Reporter<'_>,
) -> Checked {
    let mut ends = many_ends(classes);
    ends.retain(|&(_, class)| classes.family(class).len() > 2);
    ends.dedup_by_key(|entry| entry.0);
    for (relation, class) in ends {
        let (what, elements) = match relation {
            ModelPart::Edge(edge) => (subject(classes, edge), classes.ends(edge)),
            _ => ("A derivation".to_owned(), [class; 2]),
        };
        let message = format!(
            "{what} allows many {}, in any mix of its subtypes, such as {}. Check whether some need bounds of their own.",
            named(&classes.model, class),
            listed(
                &classes.model,
                &classes.children[class][..classes.children[class].len().min(2)]
            )
        );
        // The subtypes are what makes it imprecise.
        reporter.report(
            [relation],
            elements
                .iter()
                .chain(classes.children[class].iter().take(2))
                .copied(),
            message,
        )?;
        // Whether the subtypes of a kind need bounds is one question, wherever a relation meets them.
        classes
            .providers(class)
            .into_iter()
            .chain([class])
            .for_each(|root| reporter.rooted_in(root));
    }
    Ok(())
}

/// The relations that have both ends on the class or below it.
fn relations_within(
    classes: &Classes,
    class: NodeId,
    reporter: &mut Reporter<'_>,
) -> Checked<Vec<EdgeId>> {
    let starting = classes
        .family(class)
        .iter()
        .map(|&member| classes.relations(member, SOURCE));
    reporter.spend(starting.clone().map(|own| 1 + 4 * own.len()).sum())?;
    Ok(starting
        .flatten()
        .copied()
        .filter(|&id| classes.is_a(classes.ends(id)[TARGET], class))
        .collect())
}

pub(in crate::rules) fn compositions(classes: &Classes, reporter: &mut Reporter<'_>) -> Checked {
    let mut within = FxHashMap::<NodeId, Vec<EdgeId>>::default();
    for outer in classes.all_relations() {
        let mut seen = FxHashSet::from_iter([outer]);
        for side in [SOURCE, TARGET]
            .into_iter()
            .filter(|&side| classes.upper_bound(outer, side) > 1)
        {
            let class = classes.ends(outer)[side];
            if let std::collections::hash_map::Entry::Vacant(place) = within.entry(class) {
                place.insert(relations_within(classes, class, reporter)?);
            }
            for &inner in within[&class].iter().filter(|&&inner| seen.insert(inner)) {
                let message = format!(
                    "{} allows many {}, which {} can relate among themselves. Check whether one relation constrains the other.",
                    subject(classes, outer),
                    named(&classes.model, class),
                    relation_between(&classes.model, inner)
                );
                reporter.report(
                    [outer, inner],
                    [classes.ends(outer), classes.ends(inner)].concat(),
                    message,
                )?;
                reporter.rooted_in(class);
                reporter.rooted_in(inner);
            }
        }
    }
    Ok(())
}

pub(in crate::rules) fn specializations(classes: &Classes, reporter: &mut Reporter<'_>) -> Checked {
    let details = classes.model.details();
    let refined: FxHashSet<[&str; 2]> = details
        .refinements
        .iter()
        .map(|own| [&*own.specific.relation, &*own.general.relation])
        .collect();
    let is_refined = |pair: [EdgeId; 2]| {
        let [a, b] = pair.map(|edge| details.edge_ids.get(edge.index()));
        refined.contains(&[a, b]) || refined.contains(&[b, a])
    };
    let mut seen = FxHashSet::default();
    for special in classes.all_relations() {
        let mut ends = classes.ends(special);
        // Starting from a hub would look at all its relations for each one of them.
        let work = |class: NodeId| {
            classes
                .lineage(class)
                .iter()
                .map(|&above| {
                    1 + classes.relations(above, SOURCE).len()
                        + classes.relations(above, TARGET).len()
                })
                .sum::<usize>()
        };
        if work(ends[1]) < work(ends[0]) {
            ends.swap(0, 1);
        }
        reporter.spend(4 * work(ends[0]) + classes.lineage(ends[1]).len())?;
        for (&above, side) in classes
            .lineage(ends[0])
            .iter()
            .flat_map(|above| [(above, SOURCE), (above, TARGET)])
        {
            for &general in classes.relations(above, side) {
                let pair = [special.min(general), special.max(general)];
                if general != special
                    && classes.is_a(ends[1], classes.ends(general)[1 - side])
                    && !is_refined(pair)
                    && seen.insert(pair)
                {
                    let message = format!(
                        "{} runs beside {}. Say whether it subsets or redefines that one, or excludes it.",
                        subject(classes, special),
                        relation_between(&classes.model, general)
                    );
                    reporter.report(
                        [special, general],
                        [classes.ends(special), classes.ends(general)].concat(),
                        message,
                    )?;
                }
            }
        }
    }
    Ok(())
}

pub(in crate::rules) fn undefined_formal(
    classes: &Classes,
    reporter: &mut Reporter<'_>,
) -> Checked {
    let without_properties = classes.without_properties();
    let is_formal = |&id: &EdgeId| {
        ["formal", "comparative"]
            .iter()
            .any(|name| name.eq_ignore_ascii_case(classes.label(id)))
    };
    for relation in classes.all_relations().filter(is_formal) {
        if let Some(class) = classes
            .ends(relation)
            .into_iter()
            .find(|&end| without_properties[end])
        {
            let message = format!(
                "{} should follow from the properties of its ends, but {} has none. Give the relation another stereotype, or add the attribute that it rests on.",
                subject(classes, relation),
                named(&classes.model, class)
            );
            reporter.report([relation], classes.ends(relation), message)?;
            reporter.rooted_in(class);
        }
    }
    Ok(())
}
