//! A UML or gUFO file takes in the elements that it refers to in the other files, with their ancestors.

use std::path::Path;
use std::sync::Arc;

use rustc_hash::FxHashMap;

use crate::graph::{EdgeId, Label, Model, ModelData, NodeId, Property, Skipped, SkippedLink};
use crate::import::draft::unknown_end_warning;

/// A model's position, and a node of it.
type Element = (usize, NodeId);

fn can_refer(model: &Model) -> bool {
    matches!(model.format(), "uml-xmi" | "gufo")
}

fn is_generalization(label: Label) -> bool {
    label.name() == "Generalization"
}

struct Files<'a> {
    models: &'a [Model],
    by_id: FxHashMap<&'a str, Vec<Element>>,
    /// Of each class, its generalizations that are edges, and those that lead out of its file.
    parents: FxHashMap<Element, Vec<(&'a str, &'a str)>>,
}

impl<'a> Files<'a> {
    fn new(models: &'a [Model]) -> Self {
        let mut files = Self {
            models,
            by_id: FxHashMap::default(),
            parents: FxHashMap::default(),
        };
        for (position, model) in models.iter().enumerate().filter(|own| can_refer(own.1)) {
            let (graph, details) = (model.graph(), model.details());
            let id = |node: NodeId| details.node_ids.get(node.index());
            graph.nodes().for_each(|node| {
                files
                    .by_id
                    .entry(id(node))
                    .or_default()
                    .push((position, node))
            });
            let inner = graph
                .numbered_edges()
                .filter(|own| is_generalization(own.1.label));
            let inner = inner.map(|(edge, own)| {
                (
                    details.edge_ids.get(edge.index()),
                    id(own.source),
                    id(own.target),
                )
            });
            let outer = details
                .skipped_links
                .iter()
                .filter(|link| is_generalization(link.label));
            for (link, child, parent) in
                inner.chain(outer.map(|link| (&*link.id, &*link.ends[0], &*link.ends[1])))
            {
                if let Some(child) = files.own(position, child) {
                    files.parents.entry(child).or_default().push((link, parent));
                }
            }
        }
        files
    }

    fn own(&self, model: usize, id: &str) -> Option<Element> {
        let holders = self.by_id.get(id)?;
        holders
            .binary_search_by_key(&model, |own| own.0)
            .ok()
            .map(|place| holders[place])
    }

    /// An IRI, or `file#id` in UML. Where several files would do, the nearest.
    fn find(&self, from: usize, reference: &str) -> Option<Element> {
        if let Some(own) = self.own(from, reference) {
            return Some(own);
        }
        let (referrer, path) = (&self.models[from], |model: usize| {
            self.models[model].path().unwrap_or(Path::new(""))
        });
        let (file, id) = match referrer.format() {
            "gufo" => (None, reference),
            _ => reference
                .rsplit_once('#')
                .map(|(file, id)| (file.rsplit(['/', '\\']).next(), id))?,
        };
        let file = file.map(|own| percent_encoding::percent_decode_str(own).decode_utf8_lossy());
        let fits = |own: &&Element| {
            self.models[own.0].format() == referrer.format()
                && file
                    .as_deref()
                    .is_none_or(|file| path(own.0).ends_with(file))
        };
        let nearness = |own: &&Element| {
            path(own.0)
                .iter()
                .zip(path(from))
                .take_while(|(a, b)| a == b)
                .count()
        };
        self.by_id
            .get(id)
            .filter(|_| !id.is_empty())?
            .iter()
            .filter(fits)
            .max_by_key(nearness)
            .copied()
    }
}

struct Borrower<'a> {
    files: &'a Files<'a>,
    position: usize,
    data: ModelData,
    details: crate::graph::Details,
    borrowed: FxHashMap<Element, NodeId>,
    /// Those whose parents are yet to be taken in.
    waiting: Vec<Element>,
}

impl Borrower<'_> {
    fn node(&mut self, element: Element) -> NodeId {
        if element.0 == self.position {
            return element.1;
        }
        *self.borrowed.entry(element).or_insert_with(|| {
            let (model, from) = (&self.files.models[element.0], element.1);
            let (node, theirs) = (
                self.data
                    .graph
                    .add_node(model.graph().labels(from).iter().copied()),
                model.details(),
            );
            self.details
                .node_ids
                .put(node.index(), theirs.node_ids.get(from.index()));
            self.details
                .node_names
                .put(node.index(), theirs.node_names.get(from.index()));
            self.details
                .node_notes
                .copy(node.index(), &theirs.node_notes, from.index());
            self.details
                .node_properties
                .extend(theirs.of_node(from).iter().map(|own| Property {
                    owner: node,
                    ..own.clone()
                }));
            self.waiting.push(element);
            node
        })
    }

    fn edge(&mut self, link: &SkippedLink, ends: [Element; 2]) {
        let [source, target] = ends.map(|end| self.node(end));
        let edge = self.data.graph.add_edge(source, target, link.label);
        self.details.edge_ids.put(edge.index(), &link.id);
        self.details.edge_names.put(edge.index(), &link.name);
        self.details
            .edge_properties
            .extend(link.properties.iter().map(|own| Property {
                owner: edge,
                key: own.key,
                value: own.value.clone(),
            }));
    }

    /// An attribute whose type turns out to be a data type is no relation.
    fn is_plain_attribute(&self, link: &SkippedLink, target: Element) -> bool {
        let labels = self.files.models[target.0].graph().labels(target.1);
        matches!(link.label.name(), "Reference" | "Containment")
            && labels
                .iter()
                .any(|label| matches!(label.name(), "DataType" | "Enum"))
    }

    fn take_in(mut self) -> Model {
        let (first_node, mut mended) = (NodeId::new(self.data.graph.node_count()), 0);
        for link in std::mem::take(&mut self.details.skipped_links) {
            let [Some(source), Some(target)] = link
                .ends
                .each_ref()
                .map(|end| self.files.find(self.position, end))
            else {
                self.details.skipped_links.push(link);
                continue;
            };
            mended += 1;
            self.data.warnings.retain(|warning| {
                link.ends
                    .iter()
                    .all(|end| *warning != unknown_end_warning(end))
            });
            if !self.is_plain_attribute(&link, target) {
                self.edge(&link, [source, target]);
            }
        }
        self.details.first_borrowed =
            Some((first_node, EdgeId::new(self.data.graph.edges().len())));
        let own_links = self.details.skipped_links.len();
        self.take_in_ancestors();
        self.data
            .skipped
            .iter_mut()
            .filter(|own| own.reason == Skipped::ENDS_OUTSIDE)
            .for_each(|own| own.count = own.count.saturating_sub(mended));
        self.data.skipped.retain(|own| own.count > 0);
        let mut ends = self.details.skipped_links[..own_links]
            .iter()
            .flat_map(|link| &link.ends);
        if let Some(end) = ends
            .find(|end| end.contains('#') && self.files.find(self.position, end).is_none())
            .map(|end| unknown_end_warning(end))
            && !self.data.warnings.contains(&end)
        {
            self.data.warnings.push(end);
        }
        ModelData {
            details: Some(Arc::new(self.details)),
            ..self.data
        }
        .into()
    }

    fn take_in_ancestors(&mut self) {
        while let Some(child) = self.waiting.pop() {
            for &(id, parent) in self.files.parents.get(&child).into_iter().flatten() {
                let ends = [
                    self.files.models[child.0].node_id(child.1).into_owned(),
                    parent.to_owned(),
                ];
                let link = SkippedLink {
                    id: id.to_owned(),
                    name: String::new(),
                    label: Label::new("Generalization"),
                    ends,
                    properties: Vec::new(),
                };
                match self.files.find(child.0, parent) {
                    Some(parent) => self.edge(&link, [child, parent]),
                    // It tells the rules that an ancestor is unknown.
                    None => self.details.skipped_links.push(link),
                }
            }
        }
    }
}

pub(in crate::import) fn take_in(models: &mut Vec<Model>) {
    let has_loose_ends = |model: &Model| {
        can_refer(model)
            && model
                .data()
                .skipped
                .iter()
                .any(|own| own.reason == Skipped::ENDS_OUTSIDE)
    };
    if models.len() < 2 || !models.iter().any(has_loose_ends) {
        return;
    }
    let files = Files::new(models);
    let completed = |(position, model): (usize, &Model)| {
        if !has_loose_ends(model) {
            return model.clone();
        }
        let (data, details) = (model.data().clone(), model.details().clone());
        Borrower {
            files: &files,
            position,
            data,
            details,
            borrowed: FxHashMap::default(),
            waiting: Vec::new(),
        }
        .take_in()
    };
    *models = models.iter().enumerate().map(completed).collect();
}
