//! What Archi's own validator looks for: where a model and its diagrams disagree.

use rustc_hash::{FxHashMap, FxHashSet};

use super::legal::allowed;
use crate::graph::{Model, NodeId, ViewBox};
use crate::rules::bare::type_of;
use crate::rules::finding::Finding;
use crate::rules::message::{named, relation_between, with_article};
use crate::rules::part::ModelPart;
use crate::rules::reporter::{Checked, Reporter};
use crate::wording::{capitalised, excerpt};

pub(in crate::rules) const NESTING: &str = "nested-without-relationship";
pub(in crate::rules) const DEAD: &str = "Dead component";

pub(super) struct Nesting {
    pub inner: NodeId,
    outer: NodeId,
    view: usize,
}

fn holds(outer: &ViewBox, inner: &ViewBox) -> bool {
    outer.node != inner.node
        && outer.size != inner.size
        && (0..2).all(|axis| {
            outer.corner[axis] <= inner.corner[axis]
                && inner.corner[axis] + inner.size[axis] <= outer.corner[axis] + outer.size[axis]
        })
}

/// Each wanted element's box with the box directly around it.
pub(super) fn nestings(
    model: &Model,
    is_wanted: impl Fn(NodeId) -> bool,
    reporter: &mut Reporter<'_>,
) -> Checked<Vec<Nesting>> {
    let mut all = Vec::new();
    for (view, own) in model.details().views.iter().enumerate() {
        for (position, inner) in own
            .boxes
            .iter()
            .enumerate()
            .filter(|own| is_wanted(own.1.node))
        {
            reporter.spend(position / 8)?;
            all.extend(
                own.boxes[..position]
                    .iter()
                    .rfind(|outer| holds(outer, inner))
                    .map(|outer| Nesting {
                        inner: inner.node,
                        outer: outer.node,
                        view,
                    }),
            );
        }
    }
    Ok(all)
}

impl Nesting {
    pub(super) fn report(&self, model: &Model, reporter: &mut Reporter<'_>) -> Checked {
        let legal = allowed([self.outer, self.inner].map(|node| type_of(model, node)));
        let usual = [
            "Composition",
            "Aggregation",
            "Assignment",
            "Realization",
            "Access",
        ]
        .into_iter()
        .find(|name| legal.iter().any(|own| own.name() == *name));
        let advice = usual.map_or("Relate the two, or move it out.".to_owned(), |name| {
            format!(
                "Add the relationship that the nesting stands for, such as {}.",
                with_article(name)
            )
        });
        let diagram = excerpt(&model.details().views[self.view].name);
        let message = format!(
            "{} is drawn inside {} on “{diagram}”, but is not related to it. {advice}",
            named(model, self.inner),
            named(model, self.outer)
        );
        reporter
            .report([self.inner], [self.outer], message)
            .map(|()| reporter.rooted_in(self.outer))
    }
}

fn related_pairs(model: &Model) -> FxHashSet<[NodeId; 2]> {
    model
        .graph()
        .edges()
        .iter()
        .flat_map(|own| [[own.source, own.target], [own.target, own.source]])
        .collect()
}

pub(in crate::rules) fn unrelated_nestings(model: &Model, reporter: &mut Reporter<'_>) -> Checked {
    let (related, mut seen) = (related_pairs(model), FxHashSet::default());
    for own in nestings(
        model,
        |node| type_of(model, node).name() != "Junction",
        reporter,
    )? {
        if !related.contains(&[own.inner, own.outer]) && seen.insert(own.inner) {
            own.report(model, reporter)?;
        }
    }
    Ok(())
}

/// An element that is nested is not dead. Where both rules have found it, the one about nesting speaks.
pub(in crate::rules) fn prefer_nesting(findings: &mut Vec<Finding>) {
    let of = |id: &str| {
        FxHashSet::from_iter(
            findings
                .iter()
                .filter(|own| own.rule.id == id && !own.rule.is_own())
                .map(|own| own.anchor[0]),
        )
    };
    let both = &of(NESTING) & &of(DEAD);
    let is_of = |own: &Finding, id: &str| {
        own.rule.id == id && !own.rule.is_own() && both.contains(&own.anchor[0])
    };
    findings.retain(|own| !is_of(own, DEAD));
    findings
        .iter_mut()
        .filter(|own| is_of(own, NESTING))
        .for_each(|own| own.known_as = Some(DEAD));
}

pub(in crate::rules) fn unshown_elements(model: &Model, reporter: &mut Reporter<'_>) -> Checked {
    let details = model.details();
    for node in model.graph().nodes().filter(|own| {
        !details.views.is_empty() && details.node_notes.views_of(own.index()).next().is_none()
    }) {
        let message = format!(
            "{}, {}, is on no diagram. Show it on one, or remove it if it is left over.",
            named(model, node),
            with_article(type_of(model, node).name())
        );
        reporter.report([node], None::<NodeId>, message)?;
    }
    Ok(())
}

/// Nesting shows a relationship too.
pub(in crate::rules) fn unshown_relationships(
    model: &Model,
    reporter: &mut Reporter<'_>,
) -> Checked {
    let details = model.details();
    let nested = FxHashSet::from_iter(
        nestings(model, |_| true, reporter)?
            .into_iter()
            .flat_map(|own| [[own.inner, own.outer], [own.outer, own.inner]]),
    );
    for (id, edge) in model.graph().numbered_edges().filter(|own| {
        !details.views.is_empty() && details.edge_notes.views_of(own.0.index()).next().is_none()
    }) {
        if !nested.contains(&[edge.source, edge.target]) {
            let message = format!(
                "{} is on no diagram. Show it on one, or remove it if it is left over.",
                capitalised(&relation_between(model, id))
            );
            reporter.report([id], [edge.source, edge.target], message)?;
        }
    }
    Ok(())
}

/// One with only notes, or references to others, has its use.
pub(in crate::rules) fn empty_diagrams(model: &Model, reporter: &mut Reporter<'_>) -> Checked {
    for (position, _) in (0..)
        .zip(&model.details().empty_views)
        .filter(|own| own.1.annotations.is_empty())
    {
        let part = ModelPart::EmptyDiagram(position);
        reporter.report(
            [part],
            None::<NodeId>,
            format!(
                "The diagram {} is empty. Fill it, or remove it.",
                named(model, part)
            ),
        )?;
        reporter.rooted_in(crate::rules::reporter::Root::Text(String::new()));
    }
    Ok(())
}

pub(in crate::rules) fn duplicate_relationships(
    model: &Model,
    reporter: &mut Reporter<'_>,
) -> Checked {
    let (details, mut alike) = (model.details(), FxHashMap::<_, Vec<_>>::default());
    for (id, edge) in model.graph().numbered_edges() {
        // Reading and writing are two relationships.
        let access = details.edge_property(id, crate::graph::keys::ACCESS);
        alike
            .entry((
                edge.source,
                edge.target,
                edge.label,
                details.edge_names.get(id.index()),
                access,
            ))
            .or_default()
            .push(id);
    }
    let mut groups = Vec::from_iter(alike.into_iter().filter(|own| own.1.len() > 1));
    groups.sort_by_key(|own| own.1[0]);
    for ((source, target, ..), ids) in groups {
        let message = format!(
            "{} is in the model {} times. Keep one, and use it on all diagrams.",
            capitalised(&relation_between(model, ids[0])),
            ids.len()
        );
        reporter.report(ids, [source, target], message)?;
    }
    Ok(())
}
