//! Finds the most common ways in which a template's own matches go on to one more element.

use rustc_hash::{FxHashMap, FxHashSet};

use crate::graph::{Label, Model, ModelId, NodeId};
use crate::matching::Occurrence;
use crate::pattern::{Slot, Template, TemplatePart};
use crate::stop::Stop;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct NextStep {
    pub anchor: Slot,
    pub is_outgoing: bool,
    pub edge: Label,
    pub node: Label,
}

impl NextStep {
    /// The source and target of its edge, where `new` is the new node.
    pub(crate) fn ends(self, new: Slot) -> [Slot; 2] {
        if self.is_outgoing {
            [self.anchor, new]
        } else {
            [new, self.anchor]
        }
    }
}

/// By node: the nodes that each kind of step from it leads to.
type Surroundings = Vec<FxHashMap<(bool, Label, Label), FxHashSet<NodeId>>>;

fn surroundings(model: &Model) -> Surroundings {
    let graph = model.graph();
    let mut all: Surroundings = vec![FxHashMap::default(); graph.node_count()];
    for edge in graph.edges() {
        for (near, far, is_outgoing) in [
            (edge.source, edge.target, true),
            (edge.target, edge.source, false),
        ] {
            for &label in graph.labels(far) {
                all[near]
                    .entry((is_outgoing, edge.label, label))
                    .or_default()
                    .insert(far);
            }
        }
    }
    all
}

/// The steps from the nodes `from`, each with the number of `matches` that have it, the most common first.
/// The matches of one model must stand together.
pub(crate) fn next_steps(
    template: &Template,
    models: &[Model],
    matches: &[(ModelId, Occurrence)],
    from: &[Slot],
    stop: &Stop,
) -> Vec<(NextStep, usize)> {
    // Where only some parts count, a match shows just one of the ways in which the rest may lie.
    let anchors = &template.conditions.anchors;
    let mut from = from.to_vec();
    from.retain(|&own| anchors.is_empty() || anchors.contains(&TemplatePart::Node(own)));
    let starts = Vec::from_iter(template.slots().filter_map(|own| {
        Some((
            own,
            *from
                .iter()
                .find(|&&other| template.are_twins([own, other], |_| false))?,
        ))
    }));
    let mut counts = FxHashMap::<NextStep, usize>::default();
    for of_model in matches.chunk_by(|a, b| a.0 == b.0) {
        let around = surroundings(&models[of_model[0].0]);
        for (_, own) in of_model.iter().take_while(|_| !stop.is_stopped()) {
            let steps = starts.iter().flat_map(|&(slot, anchor)| {
                let new = around[own.nodes[slot]]
                    .iter()
                    .filter(|(_, far)| far.iter().any(|node| !own.nodes.contains(node)));
                new.map(move |(&(is_outgoing, edge, node), _)| NextStep {
                    anchor,
                    is_outgoing,
                    edge,
                    node,
                })
            });
            FxHashSet::from_iter(steps)
                .into_iter()
                .for_each(|step| *counts.entry(step).or_default() += 1);
        }
    }
    let mut steps = Vec::from_iter(counts);
    steps.sort_by_key(|&(step, count)| (std::cmp::Reverse(count), step));
    steps
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::{models, template};

    #[test]
    fn steps_are_counted_within_the_matches_and_never_contradict_the_template() {
        let models = models(
            "v a kind\nv b kind\nv 0 phase\nv 1 phase\nv 2 phase\nv r role\ne 0 a isa\ne 1 a isa\ne 2 b isa\ne r b isa",
        );
        let (locator, stop) = (
            crate::Locator::new(&models, &Default::default()),
            Stop::new(),
        );
        let steps = |text: &str| {
            let template = template(text);
            let matches = Vec::from_iter(
                locator
                    .occurrences(&template, ModelId(0), 99, &stop)
                    .unwrap()
                    .into_iter()
                    .map(|own| (ModelId(0), own)),
            );
            Vec::from_iter(
                next_steps(&template, &models, &matches, &[Slot(0), Slot(1)], &stop)
                    .into_iter()
                    .map(|(step, count)| (step.node.name(), count)),
            )
        };
        assert_eq!(
            steps("v 0 kind\nv 1 phase\ne 1 0 isa"),
            [("phase", 2), ("role", 1)]
        );
        assert_eq!(
            steps("v 0 kind\nv 1 phase\ne 1 0 isa\nwithout\nv 2 phase\ne 2 0 isa\nend"),
            [("role", 1)]
        );
    }
}
