//! A model as a reader collects it, with references still by id. Every reader but the text format's fills one in.

use std::collections::BTreeMap;
use std::sync::Arc;

use rustc_hash::{FxHashMap, FxHashSet};

use crate::graph::{
    Annotation, AnnotationKind, Details, EdgeId, GeneralizationSet, Graph, Label, Language,
    ModelData, NodeId, Property, Refinement, Skipped, SkippedLink, View, ViewBox, ViewLine, keys,
};
use crate::wording::{counted, excerpt};

/// A node or a link.
#[derive(Clone, Debug, Default)]
pub(super) struct Concept {
    /// May be empty, and then nothing can refer to it.
    pub id: String,
    pub name: String,
    pub labels: Vec<Label>,
    pub properties: Vec<(Label, String)>,
}

impl Concept {
    pub(super) fn new(id: &str, name: &str, label: Label) -> Self {
        Self {
            id: id.trim().to_owned(),
            name: name.trim().to_owned(),
            labels: vec![label],
            properties: Vec::new(),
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
pub(super) struct ViewDraft {
    pub name: String,
    pub boxes: Vec<BoxDraft>,
    pub lines: Vec<LineDraft>,
    pub annotations: Vec<Annotation>,
}

#[derive(Debug)]
pub(super) struct BoxDraft {
    pub id: String,
    pub element: String,
    /// Left, top, width and height.
    pub place: [f32; 4],
}

#[derive(Debug)]
pub(super) struct LineDraft {
    pub link: String,
    /// The ids of its boxes. Where they do not say, the first boxes of the link's ends are taken.
    pub ends: [String; 2],
    pub bends: Vec<[f32; 2]>,
}

#[derive(Debug, Default)]
pub(super) struct ModelDraft {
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
                        "an end is a relation, not an element"
                    }
                    Some(end) if !end.is_empty() => {
                        unknown.get_or_insert(end);
                        "an end is not an element of this model"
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
        }
        if let Some(id) = unknown {
            self.warnings.push(format!(
                "A link ends on \"{}\", which is not an element of this model.",
                excerpt(id)
            ));
        }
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
        self.details.views = views
            .iter()
            .map(|view| view.resolve(&self.graph, &self.nodes, &self.edges))
            .filter(|view| !view.boxes.is_empty())
            .collect();
    }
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

/// Nothing in a real diagram lies this far out, and drawing would lose all precision.
fn is_sane(coordinates: &[f32]) -> bool {
    coordinates.iter().all(|coordinate| coordinate.abs() < 1e6)
}

impl BoxDraft {
    fn resolve(&self, node: NodeId) -> ViewBox {
        let [x, y, width, height] = self.place;
        ViewBox {
            node,
            corner: [x, y],
            size: [width.max(10.0), height.max(10.0)],
        }
    }
}

impl ViewDraft {
    /// `place` is left, top, width and height.
    pub(super) fn annotate(&mut self, kind: AnnotationKind, text: &str, place: [f32; 4]) {
        if is_sane(&place) {
            self.annotations.push(Annotation {
                kind,
                text: text.trim().to_owned(),
                corner: [place[0], place[1]],
                size: [place[2].max(10.0), place[3].max(10.0)],
            });
        }
    }

    fn resolve(
        &self,
        graph: &Graph,
        nodes: &FxHashMap<&str, NodeId>,
        edges: &FxHashMap<&str, EdgeId>,
    ) -> View {
        let mut shown: Vec<(&BoxDraft, NodeId)> = self
            .boxes
            .iter()
            .filter(|place| is_sane(&place.place))
            .filter_map(|place| Some((place, *nodes.get(place.element.trim())?)))
            .collect();
        shown.sort_by(|(a, _), (b, _)| {
            (b.place[2] * b.place[3]).total_cmp(&(a.place[2] * a.place[3]))
        });
        let by_id: FxHashMap<&str, usize> = shown
            .iter()
            .enumerate()
            .map(|(position, (place, _))| (place.id.as_str(), position))
            .collect();
        let by_node: FxHashMap<NodeId, usize> = shown
            .iter()
            .enumerate()
            .rev()
            .map(|(position, &(_, node))| (node, position))
            .collect();
        let line = |line: &LineDraft| {
            let id = *edges.get(line.link.trim())?;
            let (edge, drawn) = (
                graph.edges()[id],
                line.ends
                    .each_ref()
                    .map(|end| by_id.get(end.as_str()).copied()),
            );
            let shows = |end: Option<usize>, node: NodeId| end.filter(|&end| shown[end].1 == node);
            // A line may have been drawn from the link's target to its source.
            let is_reversed =
                shows(drawn[0], edge.source).is_none() && shows(drawn[0], edge.target).is_some();
            let end = |side: usize, node: NodeId| {
                shows(drawn[side ^ usize::from(is_reversed)], node)
                    .or_else(|| by_node.get(&node).copied())
            };
            let mut bends: Vec<[f32; 2]> = line
                .bends
                .iter()
                .copied()
                .filter(|bend| is_sane(bend))
                .collect();
            if is_reversed {
                bends.reverse();
            }
            Some(ViewLine {
                edge: id,
                ends: [end(0, edge.source)?, end(1, edge.target)?],
                bends,
            })
        };

        View {
            name: self.name.trim().to_owned(),
            boxes: shown
                .iter()
                .map(|&(place, node)| place.resolve(node))
                .collect(),
            lines: self.lines.iter().filter_map(line).collect(),
            annotations: self.annotations.clone(),
        }
    }
}
