//! What travels with a model and plays no part in matching.

use super::strings::Strings;
use super::{EdgeId, Label, NodeId};

/// The properties that readers fill in and that notation and label options use. Authors' own have any key.
pub(crate) mod keys {
    pub(crate) const NATURE: &str = "nature";
    pub(crate) const ABSTRACT: &str = "abstract";
    pub(crate) const JUNCTION: &str = "junction";
    /// Where in its file a node of a conceptual graph stands.
    pub(crate) const LINE: &str = "line";
    pub(crate) const PROFILE: &str = "profile";
    /// At the source and at the target.
    pub(crate) const CARDINALITY: [&str; 2] = ["source cardinality", "target cardinality"];
    pub(crate) const AGGREGATION: [&str; 2] = ["source aggregation", "target aggregation"];
    pub(crate) const ACCESS: &str = "access";
    pub(crate) const DIRECTED: &str = "directed";
    pub(crate) const STRENGTH: &str = "strength";
}

#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Details {
    /// Empty where the id is the node's position, as in most files of the text format.
    pub node_ids: Strings,
    pub node_names: Strings,
    pub edge_ids: Strings,
    pub edge_names: Strings,
    /// Sorted by owner.
    pub node_properties: Vec<Property<NodeId>>,
    /// Sorted by owner.
    pub edge_properties: Vec<Property<EdgeId>>,
    pub generalization_sets: Vec<GeneralizationSet>,
    pub views: Vec<View>,
}

/// A cardinality, an access type, a tagged value or the like.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Property<Owner> {
    pub owner: Owner,
    pub key: Label,
    pub value: Box<str>,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct GeneralizationSet {
    pub name: String,
    pub edges: Vec<EdgeId>,
    pub disjoint: bool,
    pub complete: bool,
}

/// One of the author's own diagrams, in absolute coordinates.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct View {
    pub name: String,
    /// Outer boxes come before those inside them.
    pub boxes: Vec<ViewBox>,
    pub lines: Vec<ViewLine>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct ViewBox {
    pub node: NodeId,
    pub corner: [f32; 2],
    pub size: [f32; 2],
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct ViewLine {
    pub edge: EdgeId,
    /// Positions in [`View::boxes`] of the source and the target.
    pub ends: [usize; 2],
    pub bends: Vec<[f32; 2]>,
}

impl Details {
    pub(crate) fn of_node(&self, node: NodeId) -> &[Property<NodeId>] {
        owned_by(&self.node_properties, node)
    }

    pub(crate) fn of_edge(&self, edge: EdgeId) -> &[Property<EdgeId>] {
        owned_by(&self.edge_properties, edge)
    }

    pub(crate) fn node_property(&self, node: NodeId, key: &str) -> Option<&str> {
        value_of(self.of_node(node), key)
    }

    pub(crate) fn edge_property(&self, edge: EdgeId, key: &str) -> Option<&str> {
        value_of(self.of_edge(edge), key)
    }
}

fn owned_by<Owner: Ord>(properties: &[Property<Owner>], owner: Owner) -> &[Property<Owner>] {
    let start = properties.partition_point(|property| property.owner < owner);
    let end = properties.partition_point(|property| property.owner <= owner);
    &properties[start..end]
}

fn value_of<'a, Owner>(properties: &'a [Property<Owner>], key: &str) -> Option<&'a str> {
    properties
        .iter()
        .find(|property| property.key.name().eq_ignore_ascii_case(key))
        .map(|property| &*property.value)
}

impl GeneralizationSet {
    /// "disjoint, complete", or as much of that as holds.
    pub(crate) fn flags(&self) -> String {
        [(self.disjoint, "disjoint"), (self.complete, "complete")]
            .iter()
            .filter(|flag| flag.0)
            .map(|flag| flag.1)
            .collect::<Vec<_>>()
            .join(", ")
    }
}
