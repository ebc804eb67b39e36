//! A model's elements and relations as parts of a sketch.

use rustc_hash::FxHashMap;

use super::sketch::EdgeFacts;
use super::{Sketch, SketchEdge, SketchNode, Style};
use crate::graph::{EdgeId, Language, Model, NodeId, keys};
use crate::pattern::LabelTest;

pub(super) struct ModelSketcher<'a> {
    pub model: &'a Model,
    pub language: Language,
    /// "{disjoint, complete}", for the first edge of each generalization set.
    set_flags: FxHashMap<EdgeId, String>,
    set_of: FxHashMap<EdgeId, usize>,
}

impl<'a> ModelSketcher<'a> {
    pub(super) fn new(model: &'a Model, language: Language) -> Self {
        let sets = model.details().generalization_sets.iter();
        let set_flags = sets
            .filter(|set| set.disjoint || set.complete)
            .filter_map(|set| Some((*set.edges.first()?, format!("{{{}}}", set.flags()))))
            .collect();
        let sets = model.details().generalization_sets.iter().enumerate();
        Self {
            model,
            language,
            set_flags,
            set_of: sets
                .flat_map(|(position, set)| set.edges.iter().map(move |&edge| (edge, position)))
                .collect(),
        }
    }

    /// "{complete}" over only some members of a set would say what the model does not.
    pub(super) fn with_whole_sets_only(mut self, is_drawn: impl Fn(EdgeId) -> bool) -> Self {
        let sets = &self.model.details().generalization_sets;
        self.set_flags.retain(|edge, _| {
            sets[self.set_of[edge]]
                .edges
                .iter()
                .all(|&own| is_drawn(own))
        });
        self
    }

    pub(super) fn node(&self, id: NodeId) -> SketchNode {
        let (labels, details) = (self.model.graph().labels(id), self.model.details());
        SketchNode {
            members: vec![id],
            tests: labels.iter().copied().map(LabelTest::is).collect(),
            name: self.model.node_name(id).into_owned(),
            is_abstract: details.node_property(id, keys::ABSTRACT).is_some(),
            variant: details
                .node_property(id, keys::NATURE)
                .or_else(|| details.node_property(id, keys::JUNCTION))
                .unwrap_or_default()
                .to_owned(),
            ..SketchNode::default()
        }
    }

    /// `ends` are the positions in the sketch of its source and its target.
    pub(super) fn edge(&self, id: EdgeId, ends: [usize; 2]) -> SketchEdge {
        let details = self.model.details();
        let property = |key: &str| {
            details
                .edge_property(id, key)
                .unwrap_or_default()
                .to_owned()
        };
        let name = || {
            format!(
                "{} {}",
                details.edge_names.get(id.index()),
                property(keys::STRENGTH)
            )
        };
        let test = LabelTest::is(self.model.graph().edges()[id].label);
        SketchEdge {
            is_undirected: self.model.is_undirected(),
            facts: Some(EdgeFacts {
                name: self.set_flags.get(&id).cloned().unwrap_or_else(name),
                cardinalities: keys::CARDINALITY.map(property),
                aggregations: keys::AGGREGATION.map(property),
                set: self.set_of.get(&id).copied(),
                variant: property(keys::ACCESS) + &property(keys::DIRECTED),
            }),
            ..SketchEdge::of_test(id.index(), ends, &test, &Style::default())
        }
    }

    pub(super) fn sketch(
        &self,
        nodes: impl Iterator<Item = NodeId>,
        edges: impl Iterator<Item = (EdgeId, [usize; 2])>,
    ) -> Sketch {
        Sketch {
            language: self.language,
            nodes: nodes.map(|node| self.node(node)).collect(),
            edges: edges.map(|(edge, ends)| self.edge(edge, ends)).collect(),
        }
    }
}
