//! Making a model of each of the authors' diagrams.

use std::collections::{BTreeMap, BTreeSet};
use std::sync::Arc;

use crate::graph::{
    Details, EdgeId, GeneralizationSet, Graph, Model, ModelData, NodeId, Property, View, ViewBox,
};

/// A box is inside a larger one that covers this share of it. Authors let boxes stick out a little.
const LEAST_COVERED: f32 = 0.75;

/// With `is_alone`, the diagrams need not be named after their model too.
pub(in crate::import) fn diagrams(model: &Model, is_alone: bool) -> Vec<Model> {
    let mut outgoing = vec![Vec::new(); model.graph().node_count()];
    for (id, edge) in model.graph().numbered_edges() {
        outgoing[edge.source].push(id);
    }
    let language = Some(model.language());
    let diagram = |(position, view): (usize, &View)| {
        let part = Excerpt::shown_in(view, model.graph(), &outgoing);
        let mut data = ModelData {
            name: match (view.name.as_str(), is_alone) {
                ("", _) => format!("{}: diagram {}", model.name(), position + 1),
                (name, true) => name.to_owned(),
                (name, false) => format!("{}: {name}", model.name()),
            },
            path: model.data().path.clone(),
            format: model.data().format,
            language,
            graph: part.graph(model.graph()),
            details: Some(Arc::new(part.details(model, view))),
            is_undirected: model.is_undirected(),
            is_diagram: true,
            ..ModelData::default()
        };
        // What was odd about the file is said once.
        if position == 0 {
            data.skipped.clone_from(&model.data().skipped);
            data.derivations = model.data().derivations;
            data.warnings = model.warnings().to_vec();
        }
        Model::from(data)
    };
    model
        .details()
        .views
        .iter()
        .enumerate()
        .map(diagram)
        .collect()
}

/// Some nodes and edges of a model, each with its number in the part.
struct Excerpt {
    nodes: BTreeMap<NodeId, NodeId>,
    edges: BTreeMap<EdgeId, EdgeId>,
}

impl Excerpt {
    fn shown_in(view: &View, graph: &Graph, outgoing: &[Vec<EdgeId>]) -> Self {
        let mut boxes = BTreeMap::<NodeId, Vec<&ViewBox>>::new();
        for place in &view.boxes {
            boxes.entry(place.node).or_default().push(place);
        }
        let mut edges: BTreeSet<EdgeId> = view.lines.iter().map(|line| line.edge).collect();
        for (&node, sources) in &boxes {
            for &id in &outgoing[node] {
                let edge = graph.edges()[id];
                let Some(targets) = boxes.get(&edge.target) else {
                    continue;
                };
                let is_nested = |a: &&ViewBox| {
                    targets
                        .iter()
                        .any(|b| is_right_inside(a, b, view) || is_right_inside(b, a, view))
                };
                // BPMN draws a boundary event on the rim of its activity.
                if edge.label.name() == "attachedTo" || sources.iter().any(is_nested) {
                    edges.insert(id);
                }
            }
        }
        Self {
            nodes: boxes
                .keys()
                .copied()
                .zip(NodeId::up_to(boxes.len()))
                .collect(),
            edges: edges
                .iter()
                .copied()
                .zip(EdgeId::up_to(edges.len()))
                .collect(),
        }
    }

    fn graph(&self, whole: &Graph) -> Graph {
        let mut graph = Graph::with_capacity(self.nodes.len(), self.edges.len());
        for &node in self.nodes.keys() {
            graph.add_node(whole.labels(node).iter().copied());
        }
        for &id in self.edges.keys() {
            let edge = whole.edges()[id];
            graph.add_edge(
                self.nodes[&edge.source],
                self.nodes[&edge.target],
                edge.label,
            );
        }
        graph
    }

    fn details(&self, model: &Model, view: &View) -> Details {
        let (whole, mut details) = (model.details(), Details::default());
        for (&old, &new) in &self.nodes {
            details.node_ids.put(new.index(), &model.node_id(old));
            details
                .node_names
                .put(new.index(), whole.node_names.get(old.index()));
            details
                .node_properties
                .extend(handed_to(new, whole.of_node(old)));
            details
                .node_notes
                .copy(new.index(), &whole.node_notes, old.index());
        }
        for (&old, &new) in &self.edges {
            details
                .edge_ids
                .put(new.index(), whole.edge_ids.get(old.index()));
            details
                .edge_names
                .put(new.index(), whole.edge_names.get(old.index()));
            details
                .edge_properties
                .extend(handed_to(new, whole.of_edge(old)));
            details
                .edge_notes
                .copy(new.index(), &whole.edge_notes, old.index());
        }
        for set in &whole.generalization_sets {
            let shown = set.edges.iter().filter_map(|edge| self.edges.get(edge));
            let edges: Vec<EdgeId> = shown.copied().collect();
            if !edges.is_empty() {
                details.generalization_sets.push(GeneralizationSet {
                    edges,
                    ..set.clone()
                });
            }
        }
        let mut view = view.clone();
        for place in &mut view.boxes {
            place.node = self.nodes[&place.node];
        }
        for line in &mut view.lines {
            line.edge = self.edges[&line.edge];
        }
        details.views.push(view);
        details.index_views();
        let shown = whole
            .attributes
            .iter()
            .filter_map(|(class, own)| Some((*self.nodes.get(class)?, own.clone())));
        details.attributes = shown.collect();
        self.keep_links_by_id(model, &mut details);
        details
    }

    /// Keeps the skipped links and refinements that are wholly between things of the part.
    fn keep_links_by_id(&self, model: &Model, details: &mut Details) {
        let whole = model.details();
        let nodes = self
            .nodes
            .keys()
            .map(|node| whole.node_ids.get(node.index()));
        let edges = self
            .edges
            .keys()
            .map(|edge| whole.edge_ids.get(edge.index()));
        let mut ids: BTreeSet<&str> = nodes.chain(edges).filter(|id| !id.is_empty()).collect();
        for link in &whole.skipped_links {
            if link.ends.iter().all(|end| ids.contains(end.as_str())) {
                details.skipped_links.push(link.clone());
                ids.insert(&link.id);
            }
        }
        for refinement in &whole.refinements {
            let ends = [&refinement.specific, &refinement.general];
            if ends.iter().all(|end| ids.contains(end.relation.as_str())) {
                details.refinements.push(refinement.clone());
            }
        }
    }
}

fn handed_to<Owner: Copy>(
    owner: Owner,
    properties: &[Property<Owner>],
) -> impl Iterator<Item = Property<Owner>> {
    properties.iter().map(move |property| Property {
        owner,
        ..property.clone()
    })
}

fn is_inside(inner: &ViewBox, outer: &ViewBox) -> bool {
    let area = |place: &ViewBox| place.size[0] * place.size[1];
    let overlap = |axis: usize| {
        let end = |place: &ViewBox| place.corner[axis] + place.size[axis];
        (end(inner).min(end(outer)) - inner.corner[axis].max(outer.corner[axis])).max(0.0)
    };
    area(inner) < area(outer) && overlap(0) * overlap(1) >= LEAST_COVERED * area(inner)
}

/// Inside, with no other box in between.
fn is_right_inside(inner: &ViewBox, outer: &ViewBox, view: &View) -> bool {
    let is_between = |other: &ViewBox| is_inside(inner, other) && is_inside(other, outer);
    is_inside(inner, outer) && !view.boxes.iter().any(is_between)
}
