//! What a pattern's occurrences say beyond its labels.
//!
//! A modeling tool needs a type for each element and a direction for each relation, where a pattern may have a name,
//! a general label or no direction. These come from one real occurrence. Other facts count if all occurrences agree.

use std::collections::{BTreeMap, BTreeSet};
use std::io;

use crate::export::document::{Item, PatternDocument};
use crate::graph::{Edge, EdgeId, Graph, Label, Model, ModelId, NodeId, keys};
use crate::matching::Occurrence;
use crate::pattern::Template;

/// Past this many occurrences in a model, the elements that they lie on are found without listing them.
const LISTED: usize = 100;

/// A model's element that a pattern node lies on.
#[derive(Clone, Copy)]
pub(super) struct NodeImage<'a> {
    pub model: &'a Model,
    pub node: NodeId,
}

impl<'a> NodeImage<'a> {
    pub(super) fn property(self, key: &str) -> Option<&'a str> {
        self.model.details().node_property(self.node, key)
    }

    /// Its type or stereotype, and never its name or specialization, though those may be labels too.
    pub(super) fn type_label(self) -> Label {
        let (details, index) = (self.model.details(), self.node.index());
        let name = if self.model.format() == "text" {
            &details.node_ids
        } else {
            &details.node_names
        }
        .get(index);
        let reads =
            |label: Label, text: &str| label.name().split_whitespace().eq(text.split_whitespace());
        let is_profile = |label: Label| {
            details
                .of_node(self.node)
                .iter()
                .any(|own| own.key.name() == keys::PROFILE && reads(label, &own.value))
        };
        let language = self.model.language();
        let doubt = |&label: &Label| {
            (
                reads(label, name) || is_profile(label),
                !language.knows(label),
            )
        };
        self.model
            .graph()
            .labels(self.node)
            .iter()
            .copied()
            .min_by_key(doubt)
            .unwrap_or_else(Label::missing)
    }

    pub(super) fn is_or_junction(self) -> bool {
        self.property(keys::JUNCTION) == Some("or")
    }
}

/// A model's relation that a pattern edge lies on.
#[derive(Clone, Copy)]
pub(super) struct EdgeImage<'a> {
    model: &'a Model,
    edge: EdgeId,
    /// It runs against the edge that lies on it.
    is_reversed: bool,
}

impl<'a> EdgeImage<'a> {
    pub(super) fn label(self) -> Label {
        self.model.graph().edges()[self.edge].label
    }

    pub(super) fn property(self, key: &str) -> Option<&'a str> {
        self.model.details().edge_property(self.edge, key)
    }

    /// Of the relation's own source (0) and target (1), the one under this end of the pattern's edge.
    pub(super) fn side(self, side: usize) -> usize {
        side ^ usize::from(self.is_reversed)
    }
}

pub(super) struct PatternEvidence<'a> {
    /// The pattern, with each edge running as in the example.
    pub graph: Graph,
    /// By node, all that it lies on. The first is in the example.
    pub nodes: Vec<Vec<NodeImage<'a>>>,
    /// The same by edge.
    pub edges: Vec<Vec<EdgeImage<'a>>>,
}

/// The value that all images have, if there is one.
pub(super) fn agreed<Image: Copy, T: PartialEq>(
    images: &[Image],
    value: impl Fn(Image) -> Option<T>,
) -> Option<T> {
    let first = value(*images.first()?)?;
    images
        .iter()
        .all(|&image| value(image).as_ref() == Some(&first))
        .then_some(first)
}

/// The details of a label, as `read` in `Access [read]`.
pub(super) fn details_of(label: Label) -> impl Iterator<Item = &'static str> {
    label
        .name()
        .split(" [")
        .skip(1)
        .map(|detail| detail.strip_suffix(']').unwrap_or(detail))
}

impl<'a> PatternEvidence<'a> {
    /// Has no images if the pattern no longer occurs, as when files have changed since it was saved.
    pub(super) fn gather(document: &PatternDocument<'a>, item: &Item<'_>) -> Self {
        let (graph, template) = (
            item.found.pattern.graph(),
            Template::from(&item.found.pattern),
        );
        let (locator, stop) = (document.locator, document.context.stop);
        let mut holders: Vec<ModelId> = item
            .found
            .models
            .iter()
            .map(|holder| holder.model)
            .collect();
        if holders.is_empty() {
            holders.extend(ModelId::up_to(locator.models().len()));
        }
        let lists = locator
            .occurrences_in(&template, holders.iter().copied(), LISTED, stop)
            .unwrap_or_default();
        let mut evidence = Self {
            nodes: vec![Vec::new(); graph.node_count()],
            edges: vec![Vec::new(); graph.edges().len()],
            graph,
        };
        let mut crowded = BTreeSet::new();
        for (&model, list) in holders.iter().zip(&lists) {
            for occurrence in list {
                evidence.add(&locator.models()[model], occurrence);
            }
            crowded.extend((list.len() == LISTED).then_some(model));
        }
        evidence.follow_example();
        if !crowded.is_empty() {
            let images = locator.images(&template, stop).unwrap_or_default();
            for (model, nodes) in images.iter().filter(|entry| crowded.contains(&entry.0)) {
                evidence.add_unlisted(document, item, &locator.models()[*model], nodes);
            }
        }
        evidence
    }

    fn add(&mut self, model: &'a Model, occurrence: &Occurrence) {
        for (images, &node) in self.nodes.iter_mut().zip(&occurrence.nodes) {
            images.push(NodeImage { model, node });
        }
        for ((images, wanted), &edge) in self
            .edges
            .iter_mut()
            .zip(self.graph.edges())
            .zip(&occurrence.edges)
        {
            let is_reversed = model.graph().edges()[edge].source != occurrence.nodes[wanted.source];
            images.push(EdgeImage {
                model,
                edge,
                is_reversed,
            });
        }
    }

    /// The example has the most common types and directions among the listed occurrences, whatever the files' order.
    fn follow_example(&mut self) {
        let mut forms = BTreeMap::<_, Vec<usize>>::new();
        for at in 0..self.nodes.first().map_or(0, Vec::len) {
            let nodes: Vec<_> = self
                .nodes
                .iter()
                .map(|own| (own[at].type_label(), own[at].is_or_junction()))
                .collect();
            let edges: Vec<_> = self
                .edges
                .iter()
                .map(|own| (own[at].label(), own[at].is_reversed))
                .collect();
            forms.entry((nodes, edges)).or_default().push(at);
        }
        let Some(example) = forms
            .values()
            .rev()
            .max_by_key(|alike| alike.len())
            .map(|alike| alike[0])
        else {
            return;
        };
        for images in &mut self.nodes {
            images.swap(0, example);
        }
        for (position, images) in self.edges.iter_mut().enumerate() {
            images.swap(0, example);
            if images[0].is_reversed {
                self.graph.reverse_edge(EdgeId::new(position));
                images
                    .iter_mut()
                    .for_each(|image| image.is_reversed ^= true);
            }
        }
    }

    /// Takes every fitting relation between the images. One too many can hide an agreement, but never feign one.
    fn add_unlisted(
        &mut self,
        document: &PatternDocument<'_>,
        item: &Item<'_>,
        model: &'a Model,
        nodes: &[Vec<NodeId>],
    ) {
        for (images, own) in self.nodes.iter_mut().zip(nodes) {
            images.extend(own.iter().map(|&node| NodeImage { model, node }));
        }
        let nodes: Vec<BTreeSet<NodeId>> = nodes
            .iter()
            .map(|own| own.iter().copied().collect())
            .collect();
        let taxonomy = document.locator.reading().taxonomy.as_ref();
        let fits = |edge: &Edge, wanted: &Edge| {
            edge.label == wanted.label
                || taxonomy.is_some_and(|own| own.closure([edge.label]).contains(&wanted.label))
        };
        for (images, wanted) in self.edges.iter_mut().zip(self.graph.edges()) {
            let joins = |source, target| {
                nodes[wanted.source].contains(source) && nodes[wanted.target].contains(target)
            };
            for (id, edge) in model.graph().numbered_edges() {
                let against = item.found.pattern.goes_either_way(edge.label)
                    && joins(&edge.target, &edge.source);
                for (lies, is_reversed) in
                    [(joins(&edge.source, &edge.target), false), (against, true)]
                {
                    images.extend((lies && fits(edge, wanted)).then_some(EdgeImage {
                        model,
                        edge: id,
                        is_reversed,
                    }));
                }
            }
        }
    }

    /// Fails where a type or a direction would have to be guessed.
    pub(super) fn check(&self, item: &Item<'_>) -> io::Result<()> {
        let is_plain = self.graph.node_labels().len() == self.graph.node_count()
            && !self
                .graph
                .edge_labels()
                .any(|label| item.found.pattern.goes_either_way(label));
        if is_plain || self.nodes.iter().all(|images| !images.is_empty()) {
            return Ok(());
        }
        let cause = format!(
            "pattern {} no longer occurs, so its types or directions are unknown",
            item.number
        );
        Err(io::Error::new(io::ErrorKind::Unsupported, cause))
    }

    pub(super) fn node_type(&self, node: NodeId) -> Label {
        let own = || {
            self.graph
                .labels(node)
                .first()
                .copied()
                .unwrap_or_else(Label::missing)
        };
        self.nodes[node]
            .first()
            .map_or_else(own, |image| image.type_label())
    }

    /// With its details, if it has any.
    pub(super) fn edge_type(&self, edge: EdgeId) -> Label {
        self.edges[edge]
            .first()
            .map_or(self.graph.edges()[edge].label, |image| image.label())
    }

    /// Tells the reader where the example's type is one of several.
    pub(super) fn node_remark(&self, node: NodeId) -> Option<String> {
        let kind = |image: &NodeImage<'_>| match image.type_label().name() {
            "Junction" if image.is_or_junction() => "OrJunction",
            "Junction" => "AndJunction",
            other => other,
        };
        several_types(self.nodes[node].iter().map(kind).collect())
    }

    /// The same for a relation's type and direction.
    pub(super) fn edge_remark(&self, edge: EdgeId) -> Option<String> {
        let images = &self.edges[edge];
        let direction = images
            .iter()
            .any(|image| image.is_reversed)
            .then(|| "It also occurs reversed.".to_owned());
        let types = several_types(images.iter().map(|image| image.label().base()).collect());
        types
            .into_iter()
            .chain(direction)
            .reduce(|first, second| format!("{first} {second}"))
    }

    /// `read`, `write` or `read-write`, where the label says so or all occurrences agree.
    pub(super) fn access(&self, edge: EdgeId) -> Option<&'a str> {
        let is_access = |word: &&str| matches!(*word, "read" | "write" | "read-write");
        let in_label = |label: Label| details_of(label).find(is_access);
        let of_image = |image: EdgeImage<'a>| {
            image
                .property(keys::ACCESS)
                .or_else(|| in_label(image.label()))
        };
        agreed(&self.edges[edge], of_image)
            .or_else(|| in_label(self.graph.edges()[edge].label))
            .filter(is_access)
    }
}

fn several_types(types: BTreeSet<&str>) -> Option<String> {
    (types.len() > 1).then(|| {
        format!(
            "The type is one occurrence's. It varies: {}.",
            types.into_iter().collect::<Vec<_>>().join(", ")
        )
    })
}
