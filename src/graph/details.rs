//! What travels with a model and plays no part in matching.

use super::strings::Strings;
use super::{EdgeId, Label, NodeId, View};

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
    /// These stand apart from the properties, and templates test them in the same way.
    pub(crate) const DOCUMENTATION: &str = "documentation";
    /// Two words for one thing: the names from the top down, joined by ` / `.
    pub(crate) const FOLDER: &str = "folder";
    pub(crate) const PACKAGE: &str = "package";
    /// The names of the diagrams that show it.
    pub(crate) const DIAGRAM: &str = "diagram";
    /// The name of the relator from which an OntoUML relation is derived.
    pub(crate) const DERIVATION: &str = "derivation";
    pub(crate) const OF_NOTES: [&str; 5] = [DOCUMENTATION, FOLDER, PACKAGE, DIAGRAM, DERIVATION];

    /// What an author's property in ArchiMate is called if its key is one of ours.
    pub(crate) fn authors(key: &str) -> String {
        format!("{key} (property)")
    }
}

#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Details {
    /// The model's own.
    pub id: String,
    pub documentation: String,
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
    /// Those that show no element, and so nothing to search or to point at.
    pub empty_views: Vec<View>,
    pub node_notes: Notes,
    pub edge_notes: Notes,
    /// Sorted by class.
    pub attributes: Vec<(NodeId, Attribute)>,
    /// From these on, nodes and edges were taken in from other files.
    pub first_borrowed: Option<(NodeId, EdgeId)>,
}

/// What the author has written about nodes or about edges, and where the author has put them. By their positions.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Notes {
    pub documentation: Strings,
    pub folders: Strings,
    pub derivations: Strings,
    /// Each one's position with that of a view that shows it, sorted.
    pub views: Vec<[u32; 2]>,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Attribute {
    pub name: String,
    pub type_name: String,
    pub cardinality: String,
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

impl Details {
    pub(crate) fn of_node(&self, node: NodeId) -> &[Property<NodeId>] {
        owned_by(&self.node_properties, node)
    }

    pub(crate) fn of_edge(&self, edge: EdgeId) -> &[Property<EdgeId>] {
        owned_by(&self.edge_properties, edge)
    }

    /// All values under a key, as templates see them.
    pub(crate) fn node_values<'a>(
        &'a self,
        node: NodeId,
        key: &'a str,
    ) -> impl Iterator<Item = &'a str> {
        values_of(self.of_node(node), key).chain(self.noted(&self.node_notes, node.index(), key))
    }

    pub(crate) fn edge_values<'a>(
        &'a self,
        edge: EdgeId,
        key: &'a str,
    ) -> impl Iterator<Item = &'a str> {
        values_of(self.of_edge(edge), key).chain(self.noted(&self.edge_notes, edge.index(), key))
    }

    fn noted<'a>(&'a self, notes: &'a Notes, position: usize, key: &str) -> Vec<&'a str> {
        let mut values = match keys::OF_NOTES
            .into_iter()
            .find(|own| own.eq_ignore_ascii_case(key))
        {
            Some(keys::DOCUMENTATION) => vec![notes.documentation.get(position)],
            Some(keys::FOLDER | keys::PACKAGE) => vec![notes.folders.get(position)],
            Some(keys::DERIVATION) => vec![notes.derivations.get(position)],
            Some(_) => {
                let names = notes
                    .views_of(position)
                    .map(|view| self.views[view].name.as_str());
                Vec::from_iter(names.map(|name| if name.is_empty() { "(unnamed)" } else { name }))
            }
            None => Vec::new(),
        };
        values.retain(|value| !value.is_empty());
        values
    }

    /// Those that show elements come first, in their order.
    pub(crate) fn all_views(&self) -> impl Iterator<Item = &View> + Clone {
        self.views.iter().chain(&self.empty_views)
    }

    /// Notes which views show each node and edge.
    pub(crate) fn index_views(&mut self) {
        for (number, view) in (0..).zip(&self.views) {
            self.node_notes
                .views
                .extend(view.boxes.iter().map(|own| [own.node.0, number]));
            self.edge_notes
                .views
                .extend(view.lines.iter().map(|own| [own.edge.0, number]));
        }
        for notes in [&mut self.node_notes, &mut self.edge_notes] {
            notes.views.sort_unstable();
            notes.views.dedup();
        }
    }

    pub(crate) fn is_borrowed(&self, node: NodeId) -> bool {
        self.first_borrowed.is_some_and(|first| node >= first.0)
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

fn values_of<'a, Owner>(
    properties: &'a [Property<Owner>],
    key: &str,
) -> impl Iterator<Item = &'a str> {
    properties
        .iter()
        .filter(move |own| own.key.name().eq_ignore_ascii_case(key))
        .map(|own| &*own.value)
}

impl Notes {
    /// The positions of the views that show a node or an edge.
    pub(crate) fn views_of(&self, position: usize) -> impl Iterator<Item = usize> {
        let from = self
            .views
            .partition_point(|own| (own[0] as usize) < position);
        let shown = self.views[from..]
            .iter()
            .take_while(move |own| own[0] as usize == position);
        shown.map(|own| own[1] as usize)
    }

    /// `to` must lie beyond all that are set.
    pub(crate) fn copy(&mut self, to: usize, other: &Self, from: usize) {
        self.documentation.put(to, other.documentation.get(from));
        self.folders.put(to, other.folders.get(from));
        self.derivations.put(to, other.derivations.get(from));
    }
}

fn value_of<'a, Owner>(properties: &'a [Property<Owner>], key: &str) -> Option<&'a str> {
    values_of(properties, key).next()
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
