//! The relations that each element has, its inherited ones included.

use smallvec::SmallVec;

use crate::graph::{Edge, EdgeId, Label, Language, Model, NodeId, keys, multiplicity};
use crate::matching::Reading;
use crate::rules::bare::type_of;

/// An element with more sorts of tie is like no other, and is not judged.
const MOST_TIES: usize = 48;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) enum Way {
    Out,
    In,
    Either,
    /// Out, to a second thing.
    OutAgain,
}

/// A relation as one of its ends sees it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct RelationSort {
    pub label: Label,
    pub way: Way,
}

/// A link, and the type at its far end.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct Tie {
    pub link: RelationSort,
    pub far: Label,
}

pub(super) struct Element {
    pub node: NodeId,
    pub label: Label,
    /// Its own and its ancestors'.
    pub ties: Vec<Tie>,
    /// The links that it cannot be said to lack: also those of its subtypes, and of its wholes and parts of the same type.
    pub links: Vec<RelationSort>,
}

/// The edges that the reading does not exclude.
pub(super) fn kept_edges<'a>(
    model: &'a Model,
    reading: &'a Reading,
) -> impl Iterator<Item = (EdgeId, &'a Edge)> {
    model
        .graph()
        .numbered_edges()
        .filter(|entry| !reading.excludes_edge(model.graph(), entry.0))
}

pub(super) fn is_subtyping(label: Label) -> bool {
    matches!(label.name(), "Generalization" | "Specialization")
}

/// Items for each node.
#[derive(Clone)]
struct Holdings<T>(Vec<SmallVec<[T; 2]>>);

impl<T: Copy + PartialEq> Holdings<T> {
    fn new(node_count: usize) -> Self {
        Self(vec![SmallVec::new(); node_count])
    }

    /// A node takes no more items than one over [`MOST_TIES`].
    fn add(&mut self, node: NodeId, item: T) -> bool {
        let is_new = self.0[node].len() <= MOST_TIES && !self.0[node].contains(&item);
        self.0[node].extend(is_new.then_some(item));
        is_new
    }

    /// Each node also gets the items of all that lead to it along `steps`, which are sorted.
    fn spread(&self, steps: &[[NodeId; 2]]) -> Self {
        let mut spread = self.clone();
        let starts = steps.chunk_by(|a, b| a[0] == b[0]).map(|own| own[0][0]);
        let mut open: Vec<(NodeId, T)> = starts
            .flat_map(|node| self.0[node].iter().map(move |&item| (node, item)))
            .collect();
        while let Some((node, item)) = open.pop() {
            let onward = steps[steps.partition_point(|step| step[0] < node)..]
                .iter()
                .take_while(|step| step[0] == node);
            open.extend(
                onward
                    .filter(|step| spread.add(step[1], item))
                    .map(|step| (step[1], item)),
            );
        }
        spread
    }
}

/// A model's edges, sorted into what is handed on and the steps along which that happens.
struct Sorted {
    ties: Holdings<Tie>,
    /// One for each thing that a relator must mediate, up to two for a mediation.
    mediated: Holdings<(EdgeId, u64)>,
    /// To subtypes, to supertypes, to parts, and to wholes.
    steps: [Vec<[NodeId; 2]>; 4],
    is_related: Vec<bool>,
}

impl Sorted {
    fn new(model: &Model, language: Language, reading: &Reading) -> Self {
        let count = model.graph().node_count();
        let mut sorted = Self {
            ties: Holdings::new(count),
            mediated: Holdings::new(count),
            steps: Default::default(),
            is_related: vec![false; count],
        };
        for (
            id,
            &Edge {
                source,
                target,
                label,
            },
        ) in kept_edges(model, reading)
        {
            (sorted.is_related[source], sorted.is_related[target]) = (true, true);
            let types = [source, target].map(|end| type_of(model, end));
            if is_subtyping(label) {
                sorted.steps[0].push([target, source]);
                sorted.steps[1].push([source, target]);
                continue;
            }
            if matches!(label.name(), "Composition" | "Aggregation") && types[0] == types[1] {
                sorted.steps[2].push([source, target]);
                sorted.steps[3].push([target, source]);
            }
            if language == Language::OntoUml && label.name() == "mediation" {
                let bounds = model.details().edge_property(id, keys::CARDINALITY[1]);
                for copy in 0..multiplicity(bounds.unwrap_or_default()).0.clamp(1, 2) {
                    sorted.mediated.add(source, (id, copy));
                }
            }
            sorted.add_ties([source, target], types, label, reading);
        }
        for steps in &mut sorted.steps {
            steps.sort_unstable();
            steps.dedup();
        }
        sorted
    }

    fn add_ties(
        &mut self,
        [source, target]: [NodeId; 2],
        types: [Label; 2],
        label: Label,
        reading: &Reading,
    ) {
        let ways = if reading.ignores_direction_of(label) {
            [Way::Either; 2]
        } else {
            [Way::Out, Way::In]
        };
        self.ties.add(
            source,
            Tie {
                link: RelationSort {
                    label,
                    way: ways[0],
                },
                far: types[1],
            },
        );
        self.ties.add(
            target,
            Tie {
                link: RelationSort {
                    label,
                    way: ways[1],
                },
                far: types[0],
            },
        );
    }
}

/// The elements that can be judged.
pub(super) fn elements(model: &Model, reading: &Reading) -> Vec<Element> {
    let language = model.language();
    let sorted = Sorted::new(model, language, reading);
    let ties = sorted
        .steps
        .each_ref()
        .map(|steps| sorted.ties.spread(steps));
    let mediated = [0, 1].map(|way| sorted.mediated.spread(&sorted.steps[way]));
    let element = |node: NodeId| {
        let mut links: Vec<RelationSort> = ties
            .iter()
            .flat_map(|own| &own.0[node])
            .map(|tie| tie.link)
            .collect();
        let mut things = mediated.iter().flat_map(|own| &own.0[node]);
        if things
            .next()
            .is_some_and(|first| things.any(|other| other != first))
        {
            links.push(RelationSort {
                label: Label::new("mediation"),
                way: Way::OutAgain,
            });
        }
        links.sort_unstable();
        links.dedup();
        // An association or an unmarked relation says too little about what an element is for.
        let telling = ties[0].0[node]
            .iter()
            .copied()
            .filter(|tie| !matches!(tie.link.label.name(), "Association" | "None"));
        Element {
            node,
            label: type_of(model, node),
            ties: telling.collect(),
            links,
        }
    };
    // An ArchiMate element with no relationship at all is a finding of its own.
    let is_judged = |&node: &NodeId| {
        (sorted.is_related[node] || language != Language::ArchiMate)
            && !reading.excludes_node(model.graph(), node)
            && ties.iter().all(|own| own.0[node].len() <= MOST_TIES)
    };
    model
        .graph()
        .nodes()
        .filter(is_judged)
        .map(element)
        .collect()
}
