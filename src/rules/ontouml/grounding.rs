//! Relations whose stereotype calls for a class that is not there.

use super::classes::{Classes, SOURCE, TARGET};
use crate::graph::{NodeId, keys};
use crate::rules::message::relation_between;
use crate::rules::reporter::{Checked, Reporter};
use crate::wording::capitalised;

/// By its stereotype, a supertype's, or its natures.
fn can_be(classes: &Classes, class: NodeId, stereotypes: &[&str]) -> bool {
    let natures = classes
        .model
        .details()
        .node_property(class, keys::NATURE)
        .unwrap_or_default();
    stereotypes.iter().any(|&wanted| {
        natures.contains(wanted)
            || classes
                .lineage(class)
                .iter()
                .any(|&own| classes.stereotype(own).is(wanted))
    })
}

fn without_bearer(
    classes: &Classes,
    reporter: &mut Reporter<'_>,
    (label, stereotypes): (&str, &[&str]),
    advice: &str,
) -> Checked {
    for relation in classes
        .all_relations()
        .filter(|&own| classes.label(own) == label)
    {
        let ends = classes.ends(relation);
        if !ends.iter().any(|&end| can_be(classes, end, stereotypes)) {
            reporter.report(
                [relation],
                ends,
                format!(
                    "{} {advice}",
                    capitalised(&relation_between(&classes.model, relation))
                ),
            )?;
            reporter.rooted_in(ends[SOURCE]);
        }
    }
    Ok(())
}

pub(in crate::rules) fn mediations_without_relator(
    classes: &Classes,
    reporter: &mut Reporter<'_>,
) -> Checked {
    without_bearer(
        classes,
        reporter,
        ("mediation", &["relator"]),
        "has no relator at either end. Make one end a relator, or give the relation another stereotype.",
    )
}

pub(in crate::rules) fn characterizations_without_mode(
    classes: &Classes,
    reporter: &mut Reporter<'_>,
) -> Checked {
    without_bearer(
        classes,
        reporter,
        ("characterization", &["mode", "quality"]),
        "has no mode or quality at either end. Make one end a mode or a quality, or give the relation another stereotype.",
    )
}

pub(in crate::rules) fn ungrounded_material_relations(
    classes: &Classes,
    reporter: &mut Reporter<'_>,
) -> Checked {
    let derivations = &classes.model.details().edge_notes.derivations;
    for relation in classes
        .all_relations()
        .filter(|&own| classes.label(own) == "material" && derivations.get(own.index()).is_empty())
    {
        let [source, target] = classes.ends(relation);
        let mut relators = |end: NodeId| {
            Ok(Vec::from_iter(
                classes
                    .inherited(end, &["mediation"], TARGET, reporter)?
                    .into_iter()
                    .map(|own| classes.ends(own)[SOURCE]),
            ))
        };
        let (first, second) = (relators(source)?, relators(target)?);
        reporter.spend(first.len() * second.len())?;
        if !first.iter().any(|&a| {
            second
                .iter()
                .any(|&b| classes.is_a(a, b) || classes.is_a(b, a))
        }) {
            let subject = capitalised(&relation_between(&classes.model, relation));
            reporter.report([relation], [source, target], format!("{subject} has no relator that mediates both ends. Add one, or make the relation comparative if it needs none."))?;
        }
    }
    Ok(())
}
