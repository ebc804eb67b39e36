//! A model as a reader collects it, with references still by id. Every reader but the text format's fills one in.

use std::collections::BTreeMap;
use std::sync::Arc;

use rustc_hash::{FxHashMap, FxHashSet};

use crate::graph::{
    Details, EdgeId, GeneralizationSet, Graph, Label, Language, ModelData, NodeId, Property,
    Skipped, View, ViewBox, ViewLine,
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
pub(super) struct Draft {
    pub name: String,
    pub nodes: Vec<Concept>,
    /// With the ids of source and target.
    pub links: Vec<(Concept, [String; 2])>,
    /// Each with the ids of its generalizations.
    pub sets: Vec<(GeneralizationSet, Vec<String>)>,
    pub views: Vec<ViewDraft>,
    pub warnings: Vec<String>,
    skipped: BTreeMap<&'static str, usize>,
}

impl Draft {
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

    pub(super) fn finish(mut self, format: &'static str, language: Option<Language>) -> ModelData {
        let (mut graph, mut details) = (
            Graph::with_capacity(self.nodes.len(), self.links.len()),
            Details::default(),
        );
        let (mut nodes, mut repeated) = (FxHashMap::<&str, NodeId>::default(), Vec::new());
        for concept in &self.nodes {
            if nodes.contains_key(concept.id.as_str()) {
                repeated.push(&concept.id);
                continue;
            }
            let node = graph.add_node(concept.labels.iter().copied());
            nodes.extend((!concept.id.is_empty()).then_some((concept.id.as_str(), node)));
            details.node_ids.put(node.index(), &concept.id);
            details.node_names.put(node.index(), &concept.name);
            details.node_properties.extend(properties(concept, node));
        }
        self.warnings.extend(repeated.first().map(|id| {
            format!(
                "{} an id that is taken, such as \"{}\". The first stands.",
                counted(repeated.len(), "declaration")
                    + if repeated.len() == 1 { " has" } else { " have" },
                excerpt(id)
            )
        }));

        let link_ids: FxHashSet<&str> = self
            .links
            .iter()
            .map(|(link, _)| link.id.as_str())
            .collect();
        let (mut edges, mut unknown) = (FxHashMap::<&str, EdgeId>::default(), None);
        for (link, ends) in &self.links {
            let [Some(&source), Some(&target)] = ends.each_ref().map(|end| nodes.get(end.as_str()))
            else {
                let reason = match ends.iter().find(|end| !nodes.contains_key(end.as_str())) {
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
                continue;
            };
            let edge = graph.add_edge(
                source,
                target,
                link.labels.first().copied().unwrap_or_else(Label::missing),
            );
            edges.entry(&link.id).or_insert(edge);
            details.edge_ids.put(edge.index(), &link.id);
            details.edge_names.put(edge.index(), &link.name);
            details.edge_properties.extend(properties(link, edge));
        }
        edges.remove("");
        self.warnings.extend(unknown.map(|id| {
            format!(
                "A link ends on \"{}\", which is not an element of this model.",
                excerpt(id)
            )
        }));
        let with_edges = |(set, ids): (GeneralizationSet, Vec<String>)| GeneralizationSet {
            edges: ids
                .iter()
                .filter_map(|id| edges.get(id.as_str()))
                .copied()
                .collect(),
            ..set
        };
        details.generalization_sets = self.sets.into_iter().map(with_edges).collect();
        details.views = self
            .views
            .iter()
            .map(|view| view.resolve(&graph, &nodes, &edges))
            .filter(|view| !view.boxes.is_empty())
            .collect();
        let skipped = self
            .skipped
            .into_iter()
            .map(|(reason, count)| Skipped { reason, count })
            .collect();
        ModelData {
            name: self.name,
            path: None,
            format,
            language,
            graph,
            details: Some(Arc::new(details)),
            skipped,
            warnings: self.warnings,
        }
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

impl ViewDraft {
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
        let place = |&(
            &BoxDraft {
                place: [x, y, width, height],
                ..
            },
            node,
        ): &(&BoxDraft, NodeId)| ViewBox {
            node,
            corner: [x, y],
            size: [width.max(10.0), height.max(10.0)],
        };
        View {
            name: self.name.trim().to_owned(),
            boxes: shown.iter().map(place).collect(),
            lines: self.lines.iter().filter_map(line).collect(),
        }
    }
}
