//! A model as a reader collects it, with references still by id. Every reader but the text format's fills one in.

use super::view_draft::ViewDraft;
use crate::graph::{
    Attribute, Details, EdgeId, GeneralizationSet, Graph, Label, Language, ModelData, NodeId,
    Notes, Property, Refinement, Skipped, SkippedLink, keys,
};
use std::collections::BTreeMap;
use std::sync::Arc;

use rustc_hash::{FxHashMap, FxHashSet};

use crate::wording::{counted, excerpt};

/// A node or a link.
#[derive(Clone, Debug, Default)]
pub(super) struct Concept {
    /// May be empty, and then nothing can refer to it.
    pub id: String,
    pub name: String,
    pub labels: Vec<Label>,
    pub properties: Vec<(Label, String)>,
    pub documentation: String,
    pub folder: Arc<str>,
    pub attributes: Vec<Attribute>,
}

/// The path of a folder or package inside another.
pub(super) fn subfolder(parent: &str, name: &str) -> Arc<str> {
    match (parent, name.trim()) {
        ("", only) | (only, "") => only.into(),
        (parent, name) => format!("{parent} / {name}").into(),
    }
}

pub(super) fn unknown_end_warning(id: &str) -> String {
    format!(
        "A link ends on \"{}\", which is not an element of this model.",
        excerpt(id)
    )
}

impl Concept {
    pub(super) fn new(id: &str, name: &str, label: Label) -> Self {
        Self {
            id: id.trim().to_owned(),
            name: name.trim().to_owned(),
            labels: vec![label],
            ..Self::default()
        }
    }

    /// Empty values are not kept.
    pub(super) fn set(&mut self, key: &str, value: &str) {
        if !value.trim().is_empty() && !key.trim().is_empty() {
            self.properties
                .push((Label::new(key.trim()), value.trim().to_owned()));
        }
    }
}

#[derive(Debug, Default)]
pub(super) struct ModelDraft {
    pub id: String,
    pub documentation: String,
    pub name: String,
    pub nodes: Vec<Concept>,
    /// With the ids of source and target.
    pub links: Vec<(Concept, [String; 2])>,
    /// Each with the ids of its generalizations.
    pub sets: Vec<(GeneralizationSet, Vec<String>)>,
    /// The relation of each general end is looked up at the end.
    pub refinements: Vec<Refinement>,
    pub views: Vec<ViewDraft>,
    pub warnings: Vec<String>,
    skipped: BTreeMap<&'static str, usize>,
}

impl ModelDraft {
    pub(super) fn named(name: &str) -> Self {
        Self {
            name: name.trim().to_owned(),
            ..Self::default()
        }
    }

    pub(super) fn link(&mut self, link: Concept, source: &str, target: &str) {
        self.links
            .push((link, [source, target].map(|end| end.trim().to_owned())));
    }

    /// Counts a link that cannot become an edge.
    pub(super) fn skip(&mut self, reason: &'static str) {
        *self.skipped.entry(reason).or_default() += 1;
    }

    pub(super) fn finish(self, format: &'static str, language: Option<Language>) -> ModelData {
        let mut builder = ModelBuilder {
            graph: Graph::with_capacity(self.nodes.len(), self.links.len()),
            warnings: self.warnings,
            skipped: self.skipped,
            ..ModelBuilder::default()
        };
        builder.add_nodes(&self.nodes);
        builder.add_links(&self.links);
        builder.add_sets(self.sets);
        builder.add_refinements(self.refinements, &self.links);
        builder.add_views(&self.views);
        let derivations = builder.add_derivations();
        (builder.details.id, builder.details.documentation) = (self.id, self.documentation);
        let skipped = builder
            .skipped
            .into_iter()
            .map(|(reason, count)| Skipped { reason, count })
            .collect();
        ModelData {
            name: self.name,
            path: None,
            format,
            language,
            graph: builder.graph,
            details: Some(Arc::new(builder.details)),
            skipped,
            derivations,
            warnings: builder.warnings,
            ..ModelData::default()
        }
    }
}

/// Turns a draft's ids into nodes and edges.
#[derive(Default)]
struct ModelBuilder<'a> {
    graph: Graph,
    details: Details,
    nodes: FxHashMap<&'a str, NodeId>,
    edges: FxHashMap<&'a str, EdgeId>,
    warnings: Vec<String>,
    skipped: BTreeMap<&'static str, usize>,
}

impl<'a> ModelBuilder<'a> {
    fn add_nodes(&mut self, concepts: &'a [Concept]) {
        let mut repeated = Vec::new();
        for concept in concepts {
            if self.nodes.contains_key(concept.id.as_str()) {
                repeated.push(&concept.id);
                continue;
            }
            let node = self.graph.add_node(concept.labels.iter().copied());
            if !concept.id.is_empty() {
                self.nodes.insert(&concept.id, node);
            }
            self.details.node_ids.put(node.index(), &concept.id);
            self.details.node_names.put(node.index(), &concept.name);
            self.details
                .node_properties
                .extend(properties(concept, node));
            note(&mut self.details.node_notes, node.index(), concept);
            self.details
                .attributes
                .extend(concept.attributes.iter().map(|own| (node, own.clone())));
        }
        if let Some(id) = repeated.first() {
            self.warnings.push(format!(
                "{} {} an id that is taken, such as \"{}\". The first stands.",
                counted(repeated.len(), "declaration"),
                if repeated.len() == 1 { "has" } else { "have" },
                excerpt(id)
            ));
        }
    }

    fn add_links(&mut self, links: &'a [(Concept, [String; 2])]) {
        let link_ids: FxHashSet<&str> = links.iter().map(|(link, _)| link.id.as_str()).collect();
        let mut unknown = None;
        for (link, ends) in links {
            let label = link.labels.first().copied().unwrap_or_else(Label::missing);
            let node = |end: &String| self.nodes.get(end.as_str()).copied();
            let [Some(source), Some(target)] = ends.each_ref().map(node) else {
                let reason = match ends.iter().find(|end| node(end).is_none()) {
                    Some(end) if !end.is_empty() && link_ids.contains(end.as_str()) => {
                        Skipped::ENDS_ON_RELATION
                    }
                    Some(end) if !end.is_empty() => {
                        unknown.get_or_insert(end);
                        Skipped::ENDS_OUTSIDE
                    }
                    _ => "an end is missing",
                };
                *self.skipped.entry(reason).or_default() += 1;
                self.details.skipped_links.push(SkippedLink {
                    id: link.id.clone(),
                    name: link.name.clone(),
                    label,
                    ends: ends.clone(),
                    properties: properties(link, ()).collect(),
                });
                continue;
            };
            let edge = self.graph.add_edge(source, target, label);
            if !link.id.is_empty() {
                self.edges.entry(&link.id).or_insert(edge);
            }
            self.details.edge_ids.put(edge.index(), &link.id);
            self.details.edge_names.put(edge.index(), &link.name);
            self.details.edge_properties.extend(properties(link, edge));
            note(&mut self.details.edge_notes, edge.index(), link);
        }
        self.warnings
            .extend(unknown.map(|id| unknown_end_warning(id)));
    }

    fn add_sets(&mut self, sets: Vec<(GeneralizationSet, Vec<String>)>) {
        for (mut set, ids) in sets {
            set.edges = ids
                .iter()
                .filter_map(|id| self.edges.get(id.as_str()).copied())
                .collect();
            self.details.generalization_sets.push(set);
        }
    }

    fn add_refinements(
        &mut self,
        mut refinements: Vec<Refinement>,
        links: &[(Concept, [String; 2])],
    ) {
        if refinements.is_empty() {
            return;
        }
        let mut relations = FxHashMap::default();
        for (link, _) in links {
            for (key, end) in &link.properties {
                if keys::END_ID.contains(&key.name()) {
                    relations.entry(end).or_insert(&link.id);
                }
            }
        }
        for refinement in &mut refinements {
            if let Some(relation) = relations.get(&refinement.general.end) {
                refinement.general.relation.clone_from(relation);
            }
        }
        self.details.refinements = refinements;
    }

    fn add_views(&mut self, views: &[ViewDraft]) {
        let links = &self.details.skipped_links;
        let resolved = views
            .iter()
            .map(|view| view.resolve(&self.graph, &self.nodes, &self.edges, links));
        (self.details.empty_views, self.details.views) =
            resolved.partition(|view| view.boxes.is_empty());
        self.details.index_views();
    }

    /// Returns how many there are.
    fn add_derivations(&mut self) -> usize {
        let links = self
            .details
            .skipped_links
            .iter()
            .filter(|link| link.label.name() == "derivation");
        let between = |relation: &str, class: &str| {
            Some((*self.edges.get(relation)?, *self.nodes.get(class)?))
        };
        let mut all = Vec::from_iter(links.filter_map(|SkippedLink { ends: [a, b], .. }| {
            between(a, b).or_else(|| between(b, a))
        }));
        all.sort_unstable();
        for of_one in all.chunk_by(|a, b| a.0 == b.0) {
            let names = of_one
                .iter()
                .map(|own| self.details.node_names.get(own.1.index()));
            let names =
                Vec::from_iter(names.map(|name| if name.is_empty() { "(unnamed)" } else { name }));
            self.details
                .edge_notes
                .derivations
                .put(of_one[0].0.index(), &names.join(", "));
        }
        all.len()
    }
}

fn note(notes: &mut Notes, position: usize, concept: &Concept) {
    notes
        .documentation
        .put(position, concept.documentation.trim());
    notes.folders.put(position, &concept.folder);
}

fn properties<Owner: Copy>(
    concept: &Concept,
    owner: Owner,
) -> impl Iterator<Item = Property<Owner>> {
    concept.properties.iter().map(move |(key, value)| Property {
        owner,
        key: *key,
        value: value.as_str().into(),
    })
}
