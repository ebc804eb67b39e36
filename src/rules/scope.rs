//! What the rules leave alone in a model that refers to other files.

use rustc_hash::{FxHashMap, FxHashSet};

use super::part::ModelPart;
use super::rule::Rule;
use crate::graph::{Model, NodeId};

pub(super) struct Scope<'a> {
    model: &'a Model,
    /// The classes with an ancestor that could not be read.
    uncertain: FxHashSet<NodeId>,
}

impl<'a> Scope<'a> {
    pub(super) fn of(model: &'a Model) -> Self {
        let (graph, details) = (model.graph(), model.details());
        let is_upward = |label: crate::Label| label.name() == "Generalization";
        let loose = details
            .skipped_links
            .iter()
            .filter(|link| is_upward(link.label) && matches!(model.format(), "uml-xmi" | "gufo"));
        let loose = FxHashSet::from_iter(loose.map(|link| link.ends[0].as_str()));
        let mut uncertain = FxHashSet::default();
        if !loose.is_empty() {
            let mut children = FxHashMap::<NodeId, Vec<NodeId>>::default();
            for edge in graph.edges().iter().filter(|edge| is_upward(edge.label)) {
                children.entry(edge.target).or_default().push(edge.source);
            }
            let mut waiting = Vec::from_iter(
                graph
                    .nodes()
                    .filter(|node| loose.contains(details.node_ids.get(node.index()))),
            );
            while let Some(class) = waiting.pop() {
                uncertain.insert(class);
                waiting.extend(children.remove(&class).unwrap_or_default());
            }
        }
        Self { model, uncertain }
    }

    /// What was taken in from another file is judged there.
    pub(super) fn leaves_out(&self, anchor: ModelPart, rule: &Rule) -> bool {
        let details = self.model.details();
        match anchor {
            ModelPart::Node(node) => {
                details.is_borrowed(node) || (!rule.is_own() && self.uncertain.contains(&node))
            }
            ModelPart::Edge(edge) => details.first_borrowed.is_some_and(|first| edge >= first.1),
            ModelPart::Set(_) | ModelPart::SkippedLink(_) | ModelPart::EmptyDiagram(_) => false,
        }
    }
}
