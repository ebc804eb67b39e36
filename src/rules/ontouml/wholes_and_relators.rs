//! Anti-patterns of parthoods and mediations.

use super::classes::{Classes, PARTHOODS, SOURCE, TARGET};
use crate::graph::{EdgeId, NodeId};
use crate::rules::message::{listed, named};
use crate::rules::part::ModelPart;
use crate::rules::reporter::{Checked, Reporter};

const MEDIATION: &[&str] = &["mediation"];

fn ends_at(classes: &Classes, relations: &[EdgeId], side: usize) -> Vec<NodeId> {
    relations.iter().map(|&id| classes.ends(id)[side]).collect()
}

/// The classes at one side of the relations, and the relations.
fn involved(classes: &Classes, relations: &[EdgeId], side: usize) -> Vec<ModelPart> {
    let ends = ends_at(classes, relations, side)
        .into_iter()
        .map(ModelPart::Node);
    ends.chain(relations.iter().copied().map(ModelPart::Edge))
        .collect()
}

pub(in crate::rules) fn heterogeneous_collectives(
    classes: &Classes,
    reporter: &mut Reporter<'_>,
) -> Checked {
    for class in classes.all() {
        let own = classes.stereotype(class);
        if !(own.is("collective") || own.is_heir())
            || classes.own(class, &["memberOf"], TARGET).is_empty()
        {
            continue;
        }
        let memberships = classes.inherited(class, &["memberOf"], TARGET, reporter)?;
        if memberships.len() >= 2 {
            let message = format!(
                "{} has members of several types: {}. If they play different parts, make them components. If not, give them one supertype.",
                named(&classes.model, class),
                listed(&classes.model, &ends_at(classes, &memberships, SOURCE))
            );
            reporter.report([class], involved(classes, &memberships, SOURCE), message)?;
        }
    }
    Ok(())
}

pub(in crate::rules) fn homogeneous_complexes(
    classes: &Classes,
    reporter: &mut Reporter<'_>,
) -> Checked {
    for class in classes.all() {
        let own = classes.stereotype(class);
        if !(own.is("collective") || own.is("quantity") || own.is_moment())
            && let [parthood] = classes.own(class, &["componentOf"], TARGET)[..]
            && classes
                .inherited(class, &["componentOf"], TARGET, reporter)?
                .len()
                == 1
        {
            let [part, whole] = classes.ends(parthood).map(|end| named(&classes.model, end));
            let message = format!(
                "{whole} has only one type of component, {part}. Add its other parts, or make it a collective with members."
            );
            reporter.report([class], involved(classes, &[parthood], SOURCE), message)?;
        }
    }
    Ok(())
}

pub(in crate::rules) fn multiple_dependencies(
    classes: &Classes,
    reporter: &mut Reporter<'_>,
) -> Checked {
    for class in classes
        .all()
        .filter(|&class| classes.stereotype(class).rigidity().is_some())
    {
        let mediations = classes.own(class, MEDIATION, TARGET);
        let mut mediators = ends_at(classes, &mediations, SOURCE);
        mediators.sort_unstable();
        let repeats = mediators.windows(2).any(|pair| pair[0] == pair[1]);
        mediators.retain(|&mediator| classes.stereotype(mediator).is("relator"));
        if mediators.len() >= 2 && !repeats {
            let message = format!(
                "{} depends on {} at once. If it can be without one of them, add a role for that one.",
                named(&classes.model, class),
                listed(&classes.model, &mediators)
            );
            reporter.report([class], involved(classes, &mediations, SOURCE), message)?;
        }
    }
    Ok(())
}

pub(in crate::rules) fn repeatable_relators(
    classes: &Classes,
    reporter: &mut Reporter<'_>,
) -> Checked {
    let repeatable = |class: NodeId| {
        let mediations = classes.own(class, MEDIATION, SOURCE).into_iter();
        Vec::from_iter(mediations.filter(|&id| {
            classes.stereotype(class).is("relator") && classes.upper_bound(id, SOURCE) > 1
        }))
    };
    let by_class: Vec<Vec<EdgeId>> = classes.all().map(repeatable).collect();
    for class in classes.all().filter(|&class| !by_class[class].is_empty()) {
        let inherited = classes
            .ancestors(class)
            .map(|above| &by_class[above])
            .filter(|own| own.len() == 1);
        let mediations: Vec<EdgeId> = by_class[class]
            .iter()
            .chain(inherited.flatten())
            .copied()
            .collect();
        if mediations.len() >= 2 {
            let message = format!(
                "{} can tie the same {} many times over. Say whether it may, at once or one after another.",
                named(&classes.model, class),
                listed(&classes.model, &ends_at(classes, &mediations, TARGET))
            );
            reporter.report([class], involved(classes, &mediations, TARGET), message)?;
        }
    }
    Ok(())
}

/// A class whose inherited relations lead to two classes that one thing can be an instance of.
struct Clash {
    labels: &'static [&'static str],
    /// The side of the class.
    side: usize,
    /// What the upper bounds at the far ends must add up to.
    least_total: u64,
    verb: &'static str,
}

impl Clash {
    /// Two relations that clash, the first of them the class's own.
    fn at(
        &self,
        classes: &Classes,
        class: NodeId,
        reporter: &mut Reporter<'_>,
    ) -> Checked<Option<[EdgeId; 2]>> {
        let (own, far) = (classes.own(class, self.labels, self.side), 1 - self.side);
        if own.is_empty() {
            return Ok(None);
        }
        let all = classes.inherited(class, self.labels, self.side, reporter)?;
        if all
            .iter()
            .map(|&id| classes.upper_bound(id, far))
            .fold(0, u64::saturating_add)
            < self.least_total
        {
            return Ok(None);
        }
        for pair in own
            .iter()
            .flat_map(|&first| all.iter().map(move |&second| [first, second]))
        {
            let [a, b] = pair.map(|id| classes.ends(id)[far]);
            reporter.spend(4)?;
            if !classes.is_a(a, b) && !classes.is_a(b, a) && classes.overlap([a, b], reporter)? {
                return Ok(Some(pair));
            }
        }
        Ok(None)
    }

    fn report(
        &self,
        classes: &Classes,
        among: impl Iterator<Item = NodeId>,
        reporter: &mut Reporter<'_>,
    ) -> Checked {
        for class in among {
            if let Some(pair) = self.at(classes, class, reporter)? {
                let message = format!(
                    "{} {} {}, and one thing can be both. Say whether it may, or make them disjoint.",
                    named(&classes.model, class),
                    self.verb,
                    listed(&classes.model, &ends_at(classes, &pair, 1 - self.side))
                );
                reporter.report([class], involved(classes, &pair, 1 - self.side), message)?;
            }
        }
        Ok(())
    }
}

pub(in crate::rules) fn overlapping_wholes(
    classes: &Classes,
    reporter: &mut Reporter<'_>,
) -> Checked {
    Clash {
        labels: PARTHOODS,
        side: SOURCE,
        least_total: 0,
        verb: "is part of",
    }
    .report(classes, classes.all(), reporter)
}

pub(in crate::rules) fn overlapping_parts(
    classes: &Classes,
    reporter: &mut Reporter<'_>,
) -> Checked {
    Clash {
        labels: PARTHOODS,
        side: TARGET,
        least_total: 3,
        verb: "has the parts",
    }
    .report(classes, classes.all(), reporter)
}

pub(in crate::rules) fn overlapping_mediated(
    classes: &Classes,
    reporter: &mut Reporter<'_>,
) -> Checked {
    let relators = classes.all().filter(|&class| classes.is_a_relator(class));
    Clash {
        labels: MEDIATION,
        side: SOURCE,
        least_total: 3,
        verb: "mediates",
    }
    .report(classes, relators, reporter)
}
