//! What to show in the model for a finding.

use rustc_hash::FxHashSet;

use crate::diagram::{Ghost, GhostEnd};
use crate::graph::{Model, NodeId};
use crate::matching::Occurrence;
use crate::pattern::{LabelTest, Slot, Template};
use crate::rules::{Finding, ModelPart, RelationEnd};

/// With the elements of the relation that it lacks.
pub(in crate::gui) fn occurrence(finding: &Finding, model: &Model) -> Occurrence {
    let mut own = finding.evidence(model);
    let further = Vec::from_iter(
        ghost(finding)
            .iter()
            .flat_map(Ghost::nodes)
            .filter(|node| !own.nodes.contains(node)),
    );
    own.nodes.extend(further);
    own
}

/// The variants of its rule that are small enough to have found it, with their positions.
pub(in crate::gui) fn possible_variants(finding: &Finding) -> Vec<(usize, &Template)> {
    let parts = finding.anchor.iter().chain(&finding.elements);
    let count = FxHashSet::from_iter(parts.filter(|part| matches!(part, ModelPart::Node(_)))).len();
    let fits = |template: &Template| {
        template.nodes.len() <= count
            || template.conditions.paths.iter().any(|path| path.least == 0)
    };
    finding
        .rule
        .templates()
        .enumerate()
        .filter(|entry| fits(entry.1))
        .collect()
}

/// The relation whose absence it is about.
pub(in crate::gui) fn ghost(finding: &Finding) -> Option<Ghost> {
    if let Some(missing) = finding.missing() {
        let ends = [missing.source, missing.target].map(|end| match end {
            RelationEnd::Node(node) => GhostEnd::Node(node),
            RelationEnd::Open(label) => {
                GhostEnd::Open(label.map(LabelTest::is).into_iter().collect())
            }
        });
        return Some(Ghost {
            test: LabelTest::is(missing.label),
            ends,
        });
    }
    match (&possible_variants(finding)[..], &finding.anchor[..]) {
        ([(_, template)], &[ModelPart::Node(node)]) => lacked_by(template, node),
        _ => None,
    }
}

/// If the template forbids one link and nothing else, and that leads from its anchor to an element that it does not have.
fn lacked_by(template: &Template, node: NodeId) -> Option<Ghost> {
    let anchor = match template.conditions.anchors[..] {
        [crate::pattern::TemplatePart::Node(slot)] => slot,
        _ => Slot(0),
    };
    match (&template.forbidden[..], &template.conditions.groups[..]) {
        ([part], []) if part.source.xor(part.target) == Some(anchor) => Some(Ghost {
            test: part.test.clone(),
            ends: [part.source, part.target]
                .map(|end| end.map_or(GhostEnd::Open(Vec::new()), |_| GhostEnd::Node(node))),
        }),
        ([], [group]) if group.shared == [anchor] && group.template.nodes.len() == 2 => {
            let own = &group.template;
            let (test, ends) = match (&own.edges[..], &own.conditions.paths[..]) {
                ([edge], []) => (&edge.test, [edge.source, edge.target]),
                ([], [path]) => (&path.test, [path.source, path.target]),
                _ => return None,
            };
            let end = |slot: Slot| {
                if slot == Slot(0) {
                    GhostEnd::Node(node)
                } else {
                    GhostEnd::Open(own.nodes[slot].clone())
                }
            };
            (ends[0] != ends[1]).then(|| Ghost {
                test: test.clone(),
                ends: ends.map(end),
            })
        }
        _ => None,
    }
}
