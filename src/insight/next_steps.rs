//! Finds the most common ways to add one more node to a template.
//!
//! The edges around the template's images give each step an upper bound on its support. Steps are then counted exactly,
//! the highest bound first, until no bound can beat the best so far or 30 have been counted.
//!
//! Cost: one pass over the edges of the models that hold the template, and up to 31 runs of the matcher.

use rustc_hash::{FxHashMap, FxHashSet};

use crate::error::Result;
use crate::graph::{Graph, Label, NodeId};
use crate::matching::Locator;
use crate::mining::Measure;
use crate::pattern::{LabelTest, Slot, Template, TemplateEdge};
use crate::stop::Stop;

/// Candidates are counted exactly, the most promising first, but no more than this many.
const MOST_COUNTED: usize = 30;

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

    fn taken(self, template: &Template) -> Template {
        let (mut larger, [source, target]) =
            (template.clone(), self.ends(Slot::new(template.nodes.len())));
        larger.nodes.push(vec![LabelTest::is(self.node)]);
        larger.edges.push(TemplateEdge {
            source,
            target,
            test: LabelTest::is(self.edge),
            either_direction: false,
        });
        larger
    }
}

/// Up to `count` steps at the `anchors`, each with the exact support that the template has after it.
pub(crate) fn next_steps(
    locator: &Locator,
    template: &Template,
    anchors: &[Slot],
    measure: Measure,
    count: usize,
    stop: &Stop,
) -> Result<Vec<(NextStep, usize)>> {
    let images = locator.images(template, stop)?;
    // Nodes with the same images everywhere are interchangeable, and would give every step twice.
    let is_repeat = |position: usize| {
        anchors[..position].iter().any(|&other| {
            images
                .iter()
                .all(|(_, nodes)| nodes[other] == nodes[anchors[position]])
        })
    };
    let anchors: Vec<Slot> = (0..anchors.len())
        .filter(|&position| !is_repeat(position))
        .map(|position| anchors[position])
        .collect();
    let mut bounds = FxHashMap::<NextStep, usize>::default();
    for (model, nodes) in &images {
        for (step, _) in steps_in(locator.models()[*model].graph(), nodes, &anchors, measure) {
            *bounds.entry(step).or_default() += 1;
        }
    }
    let mut candidates: Vec<(NextStep, usize)> = bounds.into_iter().collect();
    let by_support = |&(step, support): &(NextStep, usize)| (std::cmp::Reverse(support), step);
    candidates.sort_by_cached_key(by_support);
    let mut best: Vec<(NextStep, usize)> = Vec::new();
    for (step, bound) in candidates.into_iter().take(MOST_COUNTED) {
        if stop.is_stopped()
            || (best.len() == count && best.last().is_some_and(|last| last.1 >= bound))
        {
            break;
        }
        let is_minimum_image = measure == Measure::MinimumImage;
        let support = locator.support(&step.taken(template), is_minimum_image, stop)?;
        if support > 0 {
            best.push((step, support));
        }
        best.sort_by_cached_key(by_support);
        best.truncate(count);
    }
    Ok(best)
}

/// The steps that one model offers at the `images` of the anchors: each once, or under minimum image once for each node
/// that it starts from.
fn steps_in(
    graph: &Graph,
    images: &[Vec<NodeId>],
    anchors: &[Slot],
    measure: Measure,
) -> FxHashSet<(NextStep, Option<NodeId>)> {
    let mut steps = FxHashSet::default();
    for edge in graph
        .edges()
        .iter()
        .filter(|edge| edge.source != edge.target)
    {
        for (near, far, is_outgoing) in [
            (edge.source, edge.target, true),
            (edge.target, edge.source, false),
        ] {
            let place = (measure == Measure::MinimumImage).then_some(near);
            for &anchor in anchors {
                if images[anchor].binary_search(&near).is_ok() {
                    let step = |node| NextStep {
                        anchor,
                        is_outgoing,
                        edge: edge.label,
                        node,
                    };
                    steps.extend(graph.labels(far).iter().map(|&node| (step(node), place)));
                }
            }
        }
    }
    steps
}
