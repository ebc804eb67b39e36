//! Errors of identity and nature.

use super::classes::Classes;
use crate::graph::{NodeId, keys};
use crate::rules::message::named;
use crate::rules::reporter::{Checked, Reporter};

fn natures(classes: &Classes, class: NodeId) -> impl Iterator<Item = &str> {
    classes
        .model
        .details()
        .node_property(class, keys::NATURE)
        .into_iter()
        .flat_map(|list| list.split(", "))
}

pub(in crate::rules) fn identity_under_identity(
    classes: &Classes,
    reporter: &mut Reporter<'_>,
) -> Checked {
    // That older OntoUML has no subkinds of moments.
    let moments_specialize = classes.model.format() == "refontouml";
    let supplies = |class: &NodeId| {
        classes.declared[*class].is_provider() || classes.declared[*class].is_moment()
    };
    for class in classes.all().filter(supplies) {
        let own = classes.declared[class];
        let is_excused = |&other: &NodeId| {
            moments_specialize && own.is_moment() && classes.declared[other] == own
        };
        if let Some(above) = classes
            .ancestors(class)
            .filter(supplies)
            .find(|other| !is_excused(other))
        {
            let message = format!(
                "{} ({}) supplies an identity, but inherits one from {} ({}). Make it a subkind, or remove the generalization.",
                named(&classes.model, class),
                own.0,
                named(&classes.model, above),
                classes.declared[above].0
            );
            reporter.report([class], [above], message)?;
        }
    }
    Ok(())
}

pub(in crate::rules) fn wrong_nature(classes: &Classes, reporter: &mut Reporter<'_>) -> Checked {
    for class in classes.all() {
        let own = classes.declared[class];
        let has_graver_error = own.is("enumeration") && classes.has(class, keys::ATTRIBUTES);
        if let Some(nature) =
            natures(classes, class).find(|nature| own.excludes(nature) && !has_graver_error)
        {
            let message = format!(
                "{} has the nature {nature}, which «{}» excludes. Change the nature, or the stereotype.",
                named(&classes.model, class),
                own.0
            );
            reporter.report([class], None::<NodeId>, message)?;
        }
    }
    Ok(())
}

pub(in crate::rules) fn nature_outside_parent(
    classes: &Classes,
    reporter: &mut Reporter<'_>,
) -> Checked {
    for &generalization in classes.generalizations.iter().flatten() {
        let [child, parent] = classes.ends(generalization);
        let is_outside = |nature: &&str| {
            classes.has(parent, keys::NATURE) && natures(classes, parent).all(|own| own != *nature)
        };
        if let Some(nature) = natures(classes, child).find(is_outside) {
            let [lower, upper] = [child, parent].map(|class| named(&classes.model, class));
            let message = format!(
                "{lower} has the nature {nature}, which its parent {upper} lacks. Change the natures of one, or remove the generalization."
            );
            reporter.report([generalization], [child, parent], message)?;
        }
    }
    Ok(())
}
