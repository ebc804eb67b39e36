//! CMiner's templates: a pattern grows along a template, one element at a time, until it contains the template.
//!
//! Open labels are filled by the same scans as any other step, so only frequent fillings are ever built, and the
//! patterns that do not contain the template cost nothing.

use std::collections::BTreeMap;

use crate::matching::{ArcSet, Index, LinkRule, label_passes};
use crate::mining::extensions::scope::Scope;
use crate::mining::search::step::{Step, StepKinds};
use crate::mining::search::worker::AnalysedPattern;
use crate::pattern::{Alphabet, ArcCode, LabelCode, LabelTest, Shape, Slot, Template};

/// The template's edges between one node and an earlier one, as the later one sees them.
struct PairGuide {
    partner: Slot,
    edge_count: usize,
    exact: LinkRule,
    /// Also accepts labels above the wanted ones.
    hopeful: LinkRule,
    hopeful_arcs: ArcSet,
}

struct NodeGuide {
    /// For each test that asks for a label: the labels that pass it.
    wanted: Vec<Vec<LabelCode>>,
    unwanted: Vec<LabelCode>,
    /// The first partner is the anchor, except for the first node.
    pairs: Vec<PairGuide>,
    /// The node before is an interchangeable leaf.
    follows_twin: bool,
}

/// Pattern node `i` stands for `nodes[i]`.
pub(crate) struct TemplateGuide {
    nodes: Vec<NodeGuide>,
}

/// What a guided pattern lacks.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Missing {
    Label,
    Edge { partner: Slot },
    SpecificEdge { partner: Slot },
    Node { anchor: Slot },
    Nothing,
}

/// (may go out, may come in, test)
type EdgeTest<'a> = (bool, bool, &'a LabelTest);

/// For each template node, its edges to each neighbour.
fn edges_by_pair<'a>(
    template: &'a Template,
    alphabet: &Alphabet,
) -> Vec<BTreeMap<Slot, Vec<EdgeTest<'a>>>> {
    let mut pairs = vec![BTreeMap::<Slot, Vec<EdgeTest<'_>>>::new(); template.nodes.len()];
    for edge in &template.edges {
        let either = edge.either_direction
            || alphabet.ignores_direction(&edge.test)
            || edge.source == edge.target;
        pairs[edge.source]
            .entry(edge.target)
            .or_default()
            .push((true, either, &edge.test));
        if edge.source != edge.target {
            pairs[edge.target]
                .entry(edge.source)
                .or_default()
                .push((either, true, &edge.test));
        }
    }
    pairs
        .iter_mut()
        .flat_map(BTreeMap::values_mut)
        .for_each(|tests| tests.sort());
    pairs
}

/// Breadth first from the strictest node, with interchangeable leaves side by side.
fn growth_order(template: &Template, pairs: &[BTreeMap<Slot, Vec<EdgeTest<'_>>>]) -> Vec<Slot> {
    let strictness = |node: &Slot| {
        (
            template.nodes[*node].iter().any(|test| !test.negated),
            pairs[*node].len(),
        )
    };
    let mut order: Vec<Slot> = template
        .slots()
        .max_by_key(strictness)
        .into_iter()
        .collect();
    for position in 0..template.nodes.len() {
        let Some(&node) = order.get(position) else {
            break;
        };
        let mut next: Vec<Slot> = pairs[node]
            .keys()
            .copied()
            .filter(|other| !order.contains(other))
            .collect();
        next.sort_by_key(|node| {
            (
                std::cmp::Reverse(strictness(node)),
                &template.nodes[*node],
                &pairs[*node],
            )
        });
        order.extend(next);
    }
    order
}

impl TemplateGuide {
    pub(crate) fn new(template: &Template, index: &Index) -> Self {
        let alphabet = &index.alphabet;
        let pairs = edges_by_pair(template, alphabet);
        let description = |node: Slot| (&template.nodes[node], &pairs[node]);
        let order = growth_order(template, &pairs);
        let mut position_of = vec![None; template.nodes.len()];
        for (position, &node) in order.iter().enumerate() {
            position_of[node] = Some(Slot::new(position));
        }
        let known = |test: &LabelTest| {
            test.labels
                .iter()
                .filter_map(|&label| alphabet.code(label))
                .collect::<Vec<_>>()
        };
        let node_guide = |(position, &node): (usize, &Slot)| {
            let earlier = pairs[node].iter().filter_map(|(&other, tests)| {
                Some((
                    position_of[other].filter(|other| other.index() <= position)?,
                    tests,
                ))
            });
            let mut guides: Vec<PairGuide> = earlier
                .map(|(partner, tests)| PairGuide::new(partner, tests, index))
                .collect();
            guides.sort_by_key(|pair| pair.partner);
            NodeGuide {
                wanted: template.nodes[node]
                    .iter()
                    .filter(|test| !test.negated)
                    .map(known)
                    .collect(),
                unwanted: template.nodes[node]
                    .iter()
                    .filter(|test| test.negated)
                    .flat_map(known)
                    .collect(),
                pairs: guides,
                follows_twin: position > 1
                    && pairs[node].len() == 1
                    && description(order[position - 1]) == description(node),
            }
        };
        Self {
            nodes: order.iter().enumerate().map(node_guide).collect(),
        }
    }

    /// What the pattern needs next, or `None` if it has gone astray. All its nodes but the last are finished.
    pub(crate) fn missing(&self, shape: &Shape, index: &Index) -> Option<Missing> {
        let last = shape.slots().next_back()?;
        let node = self.nodes.get(last.index())?;
        let leads_to = |label: LabelCode, test: &Vec<LabelCode>| {
            test.iter()
                .any(|&wanted| index.alphabet.is_a(wanted, label))
        };
        // Tests are met in order, so that a set of labels is not built in every order.
        let unmet = node
            .wanted
            .iter()
            .position(|test| !test.iter().any(|&label| shape.has_label(last, label)));
        let begun = &node.wanted[..unmet.map_or(node.wanted.len(), |unmet| unmet + 1)];
        let is_off_template = |label| {
            node.unwanted.contains(&label)
                || !(begun.is_empty() || begun.iter().any(|test| leads_to(label, test)))
        };
        if shape.labels(last).any(is_off_template) {
            return None;
        }
        if unmet.is_some() {
            return Some(Missing::Label);
        }
        for pair in &node.pairs {
            let (partner, arcs) = (
                pair.partner,
                shape
                    .between(last, pair.partner)
                    .iter()
                    .map(|half| half.arc)
                    .collect::<Vec<ArcCode>>(),
            );
            if arcs.len() < pair.edge_count {
                return (!index.induced && arcs.iter().all(|&arc| pair.hopeful_arcs.contains(arc)))
                    .then_some(Missing::Edge { partner });
            }
            if pair.exact.ways_among(&arcs) == 0 {
                return (pair.hopeful.ways_among(&arcs) > 0)
                    .then_some(Missing::SpecificEdge { partner });
            }
        }
        if node.follows_twin && !index.induced {
            let filling = |node: Slot| {
                (
                    shape.labels(node).collect::<Vec<_>>(),
                    shape
                        .around(node)
                        .iter()
                        .map(|half| half.arc)
                        .collect::<Vec<_>>(),
                )
            };
            if filling(Slot(last.0 - 1)) > filling(last) {
                return None;
            }
        }
        match self.nodes.get(shape.node_count()) {
            Some(next) => Some(Missing::Node {
                anchor: next.pairs.first()?.partner,
            }),
            None => Some(Missing::Nothing),
        }
    }
}

impl PairGuide {
    fn new(partner: Slot, tests: &[EdgeTest<'_>], index: &Index) -> Self {
        let alphabet = &index.alphabet;
        let arcs = |&(outward, inward, test): &EdgeTest<'_>, hopeful: bool| {
            let mut fits = vec![false; alphabet.len()];
            for label in LabelCode::up_to(alphabet.len())
                .filter(|&label| label_passes(test, label, alphabet))
            {
                fits[label] = true;
                alphabet
                    .lineage(label)
                    .iter()
                    .for_each(|&above| fits[above] |= hopeful);
            }
            ArcSet::of(alphabet, |arc| {
                let runs_right = if arc.is_incoming() { inward } else { outward };
                fits[arc.label()] && (runs_right || !alphabet.has_direction(arc.label()))
            })
        };
        let wants = |hopeful: bool| {
            tests
                .chunk_by(|a, b| a == b)
                .map(|equal| (arcs(&equal[0], hopeful), equal.len()))
                .collect::<Vec<_>>()
        };
        let rule = |hopeful: bool| {
            LinkRule::new(index, wants(hopeful), ArcSet::default(), ArcSet::default())
        };
        let hopeful = wants(true);
        let hopeful_arcs = ArcSet::of(alphabet, |arc| {
            hopeful.iter().any(|(arcs, _)| arcs.contains(arc))
        });
        Self {
            partner,
            edge_count: tests.len(),
            exact: rule(false),
            hopeful: rule(true),
            hopeful_arcs,
        }
    }
}

impl Missing {
    /// Where to look for steps that remedy it. `room` is what the size bounds allow.
    pub(crate) fn scope(self, pattern: &AnalysedPattern, room: StepKinds) -> Scope {
        let (last, none) = (
            Slot::new(pattern.shape.node_count() - 1),
            StepKinds::default(),
        );
        match self {
            Self::Label => Scope::at(
                pattern,
                last,
                StepKinds {
                    details: true,
                    ..none
                },
                None,
            ),
            Self::Edge { partner } => Scope::at(
                pattern,
                last,
                StepKinds {
                    edges: room.edges,
                    ..none
                },
                Some(partner),
            ),
            Self::SpecificEdge { partner } => Scope::at(
                pattern,
                last,
                StepKinds {
                    details: true,
                    ..none
                },
                Some(partner),
            ),
            Self::Node { anchor } => Scope::at(
                pattern,
                anchor,
                StepKinds {
                    nodes: room.nodes,
                    ..none
                },
                None,
            ),
            Self::Nothing => Scope::default(),
        }
    }

    /// A scope also shows a node's labels and loops, which may be beside the point.
    pub(crate) fn is_remedied_by(self, step: &Step) -> bool {
        match self {
            Self::Label => step.edge().is_none(),
            Self::Edge { partner } | Self::SpecificEdge { partner } => {
                step.edge().is_some_and(|edge| edge.to == partner)
            }
            Self::Node { .. } | Self::Nothing => true,
        }
    }
}
