//! What a model says of one element or relation.

use crate::gui::panels::links::Link;
use std::collections::BTreeMap;

use crate::graph::{EdgeId, Model, NodeId, keys};
use crate::gui::state::{DiagramId, Part};
use crate::wording::{capitalised, sort_key};

pub(super) struct Facts {
    pub name: String,
    pub documentation: String,
    pub properties: Vec<(String, String)>,
    /// Each one's name with its type.
    pub attributes: Vec<(String, String)>,
    /// For each verb, the elements that it leads to, each with the number of such relations.
    pub relations: Vec<(String, Vec<(NodeId, usize)>)>,
    pub diagrams: Vec<DiagramId>,
}

impl Facts {
    pub(super) fn of(model: &Model, part: Part) -> Self {
        let mut facts = match part {
            Part::Element(node) => Self::of_element(model, node),
            Part::Relation(edge) => Self::of_relation(model, edge),
        };
        facts.properties.retain(|own| !own.1.is_empty());
        facts
            .properties
            .iter_mut()
            .for_each(|own| own.0 = capitalised(&own.0));
        facts
    }

    fn of_element(model: &Model, node: NodeId) -> Self {
        let (details, notes) = (model.details(), &model.details().node_notes);
        let attributes = details
            .attributes
            .iter()
            .filter(|own| own.0 == node)
            .map(|(_, own)| {
                let cardinality = if own.cardinality.is_empty() {
                    String::new()
                } else {
                    format!(" [{}]", own.cardinality)
                };
                (own.name.clone(), format!("{}{cardinality}", own.type_name))
            });
        let attributes = Vec::from_iter(attributes);
        let properties = details
            .of_node(node)
            .iter()
            .map(|own| (own.key.name(), &*own.value));
        let properties =
            properties.filter(|own| own.0 != keys::ATTRIBUTES || attributes.is_empty());
        Self {
            name: model.node_name(node).into_owned(),
            documentation: notes.documentation.get(node.index()).to_owned(),
            properties: owned(properties),
            attributes,
            relations: relations(model, node),
            diagrams: Part::Element(node).diagrams(model),
        }
    }

    fn of_relation(model: &Model, id: EdgeId) -> Self {
        let (details, edge) = (model.details(), model.graph().edges()[id]);
        let properties = details
            .of_edge(id)
            .iter()
            .map(|own| (own.key.name(), &*own.value));
        let derivation = (
            "derived from",
            details.edge_notes.derivations.get(id.index()),
        );
        let sentence = || {
            format!(
                "{} {} {}",
                model.node_name(edge.source),
                edge.label.as_verb(false),
                model.node_name(edge.target)
            )
        };
        Self {
            name: Some(details.edge_names.get(id.index()))
                .filter(|own| !own.is_empty())
                .map_or_else(sentence, str::to_owned),
            documentation: details.edge_notes.documentation.get(id.index()).to_owned(),
            properties: owned(
                properties
                    .filter(|own| !keys::END_ID.contains(&own.0))
                    .chain([derivation]),
            ),
            attributes: Vec::new(),
            relations: vec![
                ("from".to_owned(), vec![(edge.source, 1)]),
                ("to".to_owned(), vec![(edge.target, 1)]),
            ],
            diagrams: Part::Relation(id).diagrams(model),
        }
    }
}

fn owned<'a>(pairs: impl Iterator<Item = (&'a str, &'a str)>) -> Vec<(String, String)> {
    pairs
        .map(|(key, value)| (key.to_owned(), value.to_owned()))
        .collect()
}

/// The two directions of one type stand together.
fn relations(model: &Model, node: NodeId) -> Vec<(String, Vec<(NodeId, usize)>)> {
    let mut groups = BTreeMap::<_, BTreeMap<NodeId, usize>>::new();
    for link in Link::all_at(model, node) {
        *groups
            .entry(link.way)
            .or_default()
            .entry(link.other)
            .or_default() += 1;
    }
    let by_name = |others| {
        let mut others: Vec<(NodeId, usize)> = Vec::from_iter(others);
        others.sort_by_cached_key(|own| sort_key(&model.node_name(own.0)));
        others
    };
    groups
        .into_iter()
        .map(|(way, others)| (way.verb(), by_name(others)))
        .collect()
}
