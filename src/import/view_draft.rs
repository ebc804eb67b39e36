//! A diagram as a reader collects it, with references still by id.

use rustc_hash::{FxHashMap, FxHashSet};

use crate::graph::{
    Annotation, AnnotationKind, Appearance, Connector, ConnectorEnd, EdgeId, Graph, NodeId,
    SkippedLink, View, ViewBox, ViewLine,
};

#[derive(Debug, Default)]
pub(super) struct ViewDraft {
    pub id: String,
    pub documentation: String,
    pub folder: String,
    pub name: String,
    pub boxes: Vec<BoxDraft>,
    pub lines: Vec<LineDraft>,
    pub annotations: Vec<Annotation>,
}

/// Of an element, or of anything else that a line can end on.
#[derive(Debug, Default)]
pub(super) struct BoxDraft {
    pub appearance: Appearance,
    pub id: String,
    pub element: String,
    /// Left, top, width and height.
    pub place: [f32; 4],
}

#[derive(Debug, Default)]
pub(super) struct LineDraft {
    pub id: String,
    pub appearance: Appearance,
    pub link: String,
    /// The ids of its boxes. Where they do not say, the first boxes of the link's ends are taken.
    pub ends: [String; 2],
    pub bends: Vec<[f32; 2]>,
}

/// Nothing in a real diagram lies this far out, and drawing would lose all precision.
fn is_sane(coordinates: &[f32]) -> bool {
    coordinates.iter().all(|coordinate| coordinate.abs() < 1e6)
}

/// A file can give a shape no size, or a negative one.
fn with_least_size([x, y, width, height]: [f32; 4]) -> [f32; 4] {
    [x, y, width.max(10.0), height.max(10.0)]
}

impl BoxDraft {
    fn resolve(&self, node: NodeId) -> ViewBox {
        let [x, y, width, height] = with_least_size(self.place);
        ViewBox {
            node,
            corner: [x, y],
            size: [width, height],
            appearance: self.appearance.clone(),
        }
    }
}

impl ViewDraft {
    /// Makes notes of the boxes for whose elements there is a text.
    pub(super) fn find_notes(&mut self, texts: &FxHashMap<&str, &str>) {
        let note = |own: &BoxDraft| {
            Some((
                *texts.get(own.element.as_str())?,
                own.place,
                own.appearance.clone(),
            ))
        };
        for (text, place, appearance) in Vec::from_iter(self.boxes.iter().filter_map(note)) {
            self.annotate(AnnotationKind::Note, text, place, appearance);
        }
    }

    /// `place` is left, top, width and height.
    pub(super) fn annotate(
        &mut self,
        kind: AnnotationKind,
        text: &str,
        place: [f32; 4],
        appearance: Appearance,
    ) {
        if is_sane(&place) {
            let [x, y, width, height] = with_least_size(place);
            self.annotations.push(Annotation {
                kind,
                text: text.trim().to_owned(),
                corner: [x, y],
                size: [width, height],
                appearance,
            });
        }
    }

    pub(super) fn resolve(
        &self,
        graph: &Graph,
        nodes: &FxHashMap<&str, NodeId>,
        edges: &FxHashMap<&str, EdgeId>,
        links: &[SkippedLink],
    ) -> View {
        let (boxes, lines) = self.of_elements(graph, nodes, edges);
        View {
            id: self.id.clone(),
            name: self.name.trim().to_owned(),
            documentation: self.documentation.trim().to_owned(),
            folder: self.folder.clone(),
            connectors: self.connectors(&boxes, &lines, edges, links),
            boxes,
            lines: lines.into_iter().map(|own| own.1).collect(),
            annotations: self.annotations.clone(),
        }
    }

    /// The lines that show no edge. `drawn` are those that do.
    fn connectors(
        &self,
        boxes: &[ViewBox],
        drawn: &[(&LineDraft, ViewLine)],
        edges: &FxHashMap<&str, EdgeId>,
        links: &[SkippedLink],
    ) -> Vec<Connector> {
        let others = Vec::from_iter(
            self.lines
                .iter()
                .filter(|line| !edges.contains_key(line.link.trim())),
        );
        if others.is_empty() {
            return Vec::new();
        }
        // A line to a shape that is not kept, such as a picture, would end in nothing.
        let corners = boxes
            .iter()
            .map(|own| own.corner)
            .chain(self.annotations.iter().map(|own| own.corner));
        let corners = FxHashSet::from_iter(corners.map(|corner| corner.map(f32::to_bits)));
        let is_kept =
            |own: &&BoxDraft| corners.contains(&[own.place[0], own.place[1]].map(f32::to_bits));
        // An end is known by its own id in the diagram, or else by that of what it shows.
        let shapes = self
            .boxes
            .iter()
            .filter(|own| is_kept(own) && is_sane(&own.place))
            .map(|own| {
                (
                    [&own.id, &own.element],
                    ConnectorEnd::Shape(with_least_size(own.place)),
                )
            });
        let lines = drawn
            .iter()
            .enumerate()
            .map(|(position, own)| ([&own.0.id, &own.0.link], ConnectorEnd::Line(position)));
        let by_id: FxHashMap<&String, ConnectorEnd> = shapes
            .chain(lines)
            .flat_map(|(ids, end)| ids.map(|id| (id, end)))
            .filter(|own| !own.0.is_empty())
            .collect();
        let links: FxHashMap<&str, &SkippedLink> =
            links.iter().map(|link| (link.id.as_str(), link)).collect();
        let connector = |line: &LineDraft| {
            let link = links
                .get(line.link.trim())
                .filter(|link| !link.id.is_empty());
            let both = |ids: &[String; 2]| Some([*by_id.get(&ids[0])?, *by_id.get(&ids[1])?]);
            Some(Connector {
                label: link.map(|link| link.label),
                ends: both(&line.ends).or_else(|| both(&link?.ends))?,
                bends: line
                    .bends
                    .iter()
                    .copied()
                    .filter(|bend| is_sane(bend))
                    .collect(),
                appearance: line.appearance.clone(),
            })
        };
        others.into_iter().filter_map(connector).collect()
    }

    fn of_elements(
        &self,
        graph: &Graph,
        nodes: &FxHashMap<&str, NodeId>,
        edges: &FxHashMap<&str, EdgeId>,
    ) -> (Vec<ViewBox>, Vec<(&LineDraft, ViewLine)>) {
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
                appearance: line.appearance.clone(),
            })
        };
        let boxes = shown.iter().map(|&(place, node)| place.resolve(node));
        let lines = self.lines.iter().filter_map(|own| Some((own, line(own)?)));
        (boxes.collect(), lines.collect())
    }
}
