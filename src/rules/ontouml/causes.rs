//! What lies behind a finding in OntoUML. Where a rule sees a symptom, the advice is turned to the cause.

use super::classes::{Classes, SOURCE, TARGET};
use crate::graph::NodeId;
use crate::rules::message::{listed, named, relation_between};
use crate::rules::part::ModelPart;
use crate::rules::reporter::{Observation, Root};

fn with_stereotype(classes: &Classes, class: NodeId) -> String {
    format!(
        "{} ({})",
        named(&classes.model, class),
        classes.declared[class].0
    )
}

fn supplies_identity(classes: &Classes, class: NodeId) -> bool {
    classes.declared[class].is_provider() || classes.declared[class].is_moment()
}

fn identity_under_identity(classes: &Classes, own: &mut Observation, [class, above]: [NodeId; 2]) {
    own.roots = vec![above.into(), class.into()];
    own.style = match (classes.declared[class].0, classes.declared[above].0) {
        ("relator", "relator") => Some("puts relators under relators, as OntoUML 1 allowed"),
        ("mode", "mode") => Some("puts modes under modes, as OntoUML 1 allowed"),
        ("quality", "quality") => Some("puts qualities under qualities, as OntoUML 1 allowed"),
        _ => None,
    };
    own.message.extend(
        own.style
            .map(|_| " OntoUML 1 allowed this, but version 2 does not."),
    );
}

fn several_identities(classes: &Classes, own: &mut Observation, class: NodeId) {
    let suppliers = Vec::from_iter(
        classes
            .ancestors(class)
            .filter(|&above| supplies_identity(classes, above)),
    );
    let stacked = suppliers.iter().find_map(|&lower| {
        Some((
            lower,
            *suppliers
                .iter()
                .find(|&&upper| upper != lower && classes.is_a(lower, upper))?,
        ))
    });
    if let Some((lower, upper)) = stacked {
        let [class, name] = [class, lower].map(|own| named(&classes.model, own));
        own.message = format!(
            "{class} has two identities only because {} stands under {}. Make {name} a subkind, or remove its generalization; {class} needs no change.",
            with_stereotype(classes, lower),
            with_stereotype(classes, upper)
        );
        own.roots = vec![lower.into()];
    } else {
        let mut sorted = suppliers;
        sorted.sort_unstable();
        own.roots = vec![Root::Text(listed(
            &classes.model,
            &sorted[..sorted.len().min(1)],
        ))];
    }
}

fn no_identity(classes: &Classes, own: &mut Observation, nodes: &[NodeId]) {
    let top = nodes[nodes.len().min(2) - 1];
    own.roots = vec![top.into(), nodes[0].into()];
    if let Some(&kind) = classes
        .family(nodes[0])
        .iter()
        .find(|&&below| supplies_identity(classes, below))
    {
        own.message = format!(
            "{} has no kind above it, but {} stands under it. Turn that generalization round, or make the upper class a category or a mixin.",
            with_stereotype(classes, nodes[0]),
            with_stereotype(classes, kind)
        );
        own.elements.push(kind.into());
    }
}

/// For a role that is said to lack a mediation.
fn role_drawn_otherwise(classes: &Classes, own: &mut Observation, role: NodeId) {
    let links = [SOURCE, TARGET].into_iter().flat_map(|side| {
        classes
            .relations(role, side)
            .iter()
            .map(move |&link| (link, classes.ends(link)[1 - side]))
    });
    let links = links.filter(|&(link, _)| classes.label(link) != "mediation");
    let Some((link, other)) = links.min_by_key(|&(link, other)| {
        (
            !classes.is_a_relator(other),
            !["material", "participation"].contains(&classes.label(link)),
        )
    }) else {
        return;
    };
    let (name, relation) = (
        named(&classes.model, role),
        relation_between(&classes.model, link),
    );
    own.message = match classes.label(link) {
        _ if classes.is_a_relator(other) => format!(
            "{name} has a relator, but {relation} is not marked as a mediation. Give it that stereotype."
        ),
        "participation" => format!(
            "{name} is played by taking part in {}, and not through a relator. Make it a historical role, or add the relator that the event creates.",
            named(&classes.model, other)
        ),
        "material" => format!(
            "{name} is played through {relation}, but no relator grounds that. Add one that mediates both ends."
        ),
        _ => format!(
            "{name} has no relator, only {relation}. If that is what makes one play it, draw it as a relator with mediations. If nothing outside it does, make it a phase or a subkind."
        ),
    };
    own.elements.extend(
        [ModelPart::Edge(link), other.into()]
            .into_iter()
            .filter(|part| !own.elements.contains(part))
            .collect::<Vec<_>>(),
    );
}

fn heterogeneous_collective(classes: &Classes, own: &mut Observation, nodes: &[NodeId]) {
    let Some((&whole, members)) = nodes.split_first().filter(|own| !own.1.is_empty()) else {
        return;
    };
    if let Some(&common) = classes
        .lineage(members[0])
        .iter()
        .filter(|&&above| members.iter().all(|&member| classes.is_a(member, above)))
        .max_by_key(|&&above| classes.lineage(above).len())
    {
        own.message = format!(
            "{} has members of several types, {}, which are all {}. If they play the same part, one membership from that type says it. If not, make them components.",
            named(&classes.model, whole),
            listed(&classes.model, members),
            named(&classes.model, common)
        );
    }
}

pub(in crate::rules) fn trace(rule: &str, classes: &Classes, own: &mut Observation) {
    let nodes = own.nodes();
    let lacks_mediation = own
        .habit
        .as_ref()
        .is_some_and(|habit| habit.missing.label.name() == "mediation");
    match (rule, &nodes[..]) {
        ("identity-under-identity", &[class, above]) => {
            identity_under_identity(classes, own, [class, above])
        }
        ("several-identities", &[class, ..]) => several_identities(classes, own, class),
        ("no-identity", [_, ..]) => no_identity(classes, own, &nodes),
        ("unknown-stereotype", &[class]) => {
            own.roots = vec![Root::Text(format!("«{}»", classes.declared[class].0))]
        }
        (
            "nature-outside-parent"
            | "rigid-under-anti-rigid"
            | "non-sortal-under-sortal"
            | "RelRig",
            &[_, other],
        ) => own.roots = vec![other.into()],
        ("UndefPhase", &[parent, ..]) => own.roots = vec![parent.into()],
        ("AssCyc" | "RepRel", _) => own.roots = own.edges().map(Root::Part).collect(),
        ("RelSpec", _) => own.roots = own.anchor.iter().rev().copied().map(Root::Part).collect(),
        ("BinOver", &[first, ..]) => {
            let common = classes
                .lineage(first)
                .iter()
                .filter(|&&above| nodes.iter().all(|&end| classes.is_a(end, above)));
            own.roots = common
                .max_by_key(|&&above| classes.lineage(above).len())
                .map(|&above| above.into())
                .into_iter()
                .collect();
        }
        ("HetColl", _) => heterogeneous_collective(classes, own, &nodes),
        ("FreeRole", &[_, _, role])
            if [SOURCE, TARGET].iter().any(|&side| {
                classes
                    .relations(role, side)
                    .iter()
                    .any(|&link| classes.is_a_relator(classes.ends(link)[1 - side]))
            }) =>
        {
            role_drawn_otherwise(classes, own, role)
        }
        ("missing-relation", &[role])
            if lacks_mediation && ["role", "roleMixin"].contains(&classes.declared[role].0) =>
        {
            role_drawn_otherwise(classes, own, role)
        }
        _ => {}
    }
}
