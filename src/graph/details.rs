//! What travels with a model and plays no part in matching.

use super::strings::Strings;
use super::{EdgeId, Label, NodeId};

/// The properties that readers fill in and that notation and label options use. Authors' own have any key.
pub(crate) mod keys {
    /// An OntoUML class's natures, such as `functional-complex`, joined by `, `.
    pub(crate) const NATURE: &str = "nature";
    /// Like every flag, `true` or absent.
    pub(crate) const ABSTRACT: &str = "abstract";
    pub(crate) const DERIVED: &str = "derived";
    /// The names of a class's attributes, joined by `, `. Present exactly if it has any.
    pub(crate) const ATTRIBUTES: &str = "attributes";
    pub(crate) const JUNCTION: &str = "junction";
    /// Where in its file a node of a conceptual graph stands.
    pub(crate) const LINE: &str = "line";
    pub(crate) const PROFILE: &str = "profile";
    /// At the source and at the target, as the author typed it. Absent if the file gives none.
    pub(crate) const CARDINALITY: [&str; 2] = ["source cardinality", "target cardinality"];
    /// `shared` or `composite`, at the end of the whole, whichever end the format marks.
    pub(crate) const AGGREGATION: [&str; 2] = ["source aggregation", "target aggregation"];
    pub(crate) const READ_ONLY: [&str; 2] = ["source read-only", "target read-only"];
    /// What a [`Refinement`](super::Refinement) calls the end.
    pub(crate) const END_ID: [&str; 2] = ["source end id", "target end id"];
    /// The pairs that change places when an edge is turned round.
    pub(crate) const OF_ENDS: [[&str; 2]; 4] = [CARDINALITY, AGGREGATION, READ_ONLY, END_ID];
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
    pub refinements: Vec<Refinement>,
    pub skipped_links: Vec<SkippedLink>,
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
    pub id: String,
    pub name: String,
    pub edges: Vec<EdgeId>,
    pub disjoint: bool,
    pub complete: bool,
}

/// An end of one relation subsets or redefines an end of another.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Refinement {
    pub kind: RefinementKind,
    pub specific: EndRef,
    pub general: EndRef,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum RefinementKind {
    Subsets,
    Redefines,
}

/// By the model's own ids, so that it holds however the edge is turned.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct EndRef {
    /// Of an edge or a skipped link. Empty where `end` is an attribute, or no end of a binary relation here.
    pub relation: String,
    /// The relation has it under [`keys::END_ID`].
    pub end: String,
}

/// A link with two ends that is no edge, because an end is a link, is unknown, or is missing (an empty id).
/// Among them are OntoUML's derivations, and ArchiMate's relationships to relationships.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct SkippedLink {
    pub id: String,
    pub name: String,
    /// As read: label options do not change it.
    pub label: Label,
    /// The ids of source and target.
    pub ends: [String; 2],
    /// With the keys that an edge would have.
    pub properties: Vec<Property<()>>,
}

/// One of the author's own diagrams, in absolute coordinates.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct View {
    pub name: String,
    /// Outer boxes come before those inside them.
    pub boxes: Vec<ViewBox>,
    pub lines: Vec<ViewLine>,
    pub annotations: Vec<Annotation>,
}

/// A shape of a diagram that stands for no element.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Annotation {
    pub kind: AnnotationKind,
    pub text: String,
    pub corner: [f32; 2],
    pub size: [f32; 2],
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum AnnotationKind {
    /// Also a lane.
    Group,
    Note,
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
