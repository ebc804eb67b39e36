//! The parts of a model that a finding can be about.

use std::borrow::Cow;

use crate::graph::{EdgeId, Model, NodeId};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) enum ModelPart {
    Node(NodeId),
    Edge(EdgeId),
    /// A position among the model's generalization sets.
    Set(u32),
    /// A position among the model's links that are no edges, such as a relationship to a relationship.
    SkippedLink(u32),
    /// A position among the model's diagrams that show no element.
    EmptyDiagram(u32),
}

impl From<NodeId> for ModelPart {
    fn from(node: NodeId) -> Self {
        Self::Node(node)
    }
}

impl From<EdgeId> for ModelPart {
    fn from(edge: EdgeId) -> Self {
        Self::Edge(edge)
    }
}

impl ModelPart {
    /// The model's own id. A part without one gets an id made of those of its ends or members.
    pub(crate) fn id(self, model: &Model) -> Cow<'_, str> {
        let details = model.details();
        match self {
            Self::Node(node) => model.node_id(node),
            Self::EmptyDiagram(position) => {
                details.empty_views[position as usize].id.as_str().into()
            }
            Self::Edge(id) => own_or(details.edge_ids.get(id.index()), || {
                let edge = model.graph().edges()[id];
                format!(
                    "{}>{}:{}",
                    model.node_id(edge.source),
                    model.node_id(edge.target),
                    edge.label.base()
                )
            }),
            Self::Set(position) => {
                let set = &details.generalization_sets[position as usize];
                own_or(&set.id, || {
                    Vec::from_iter(set.edges.iter().map(|&edge| Self::Edge(edge).id(model)))
                        .join("+")
                })
            }
            Self::SkippedLink(position) => {
                let link = &details.skipped_links[position as usize];
                own_or(&link.id, || {
                    format!("{}:{}", link.ends.join(">"), link.label)
                })
            }
        }
    }

    /// Its name, or else what it is.
    pub(crate) fn name(self, model: &Model) -> Cow<'_, str> {
        let details = model.details();
        match self {
            Self::Node(node) => model.node_name(node),
            Self::EmptyDiagram(position) => {
                details.empty_views[position as usize].name.as_str().into()
            }
            Self::Edge(id) => own_or(details.edge_names.get(id.index()), || {
                let edge = model.graph().edges()[id];
                let label = relation_word(edge.label.base());
                format!(
                    "{label} from {} to {}",
                    model.node_name(edge.source),
                    model.node_name(edge.target)
                )
            }),
            Self::Set(position) => {
                own_or(&details.generalization_sets[position as usize].name, || {
                    "generalization set".to_owned()
                })
            }
            Self::SkippedLink(position) => {
                let link = &details.skipped_links[position as usize];
                own_or(&link.name, || link.label.to_string())
            }
        }
    }
}

fn own_or(own: &str, made: impl FnOnce() -> String) -> Cow<'_, str> {
    if own.is_empty() {
        made().into()
    } else {
        own.into()
    }
}

pub(super) fn relation_word(label: &str) -> &str {
    if label == "None" { "relation" } else { label }
}
