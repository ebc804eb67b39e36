//! What the Models place shows of one model.

use std::borrow::Cow;
use std::cmp::Reverse;

use crate::graph::{EdgeId, Model, NodeId, View};
use crate::gui::bookmark::Region;
use crate::pattern::Pattern;
use crate::rules::ModelPart;
use crate::wording::capitalised;
use crate::wording::sort_key;

/// What can be clicked and inspected.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(in crate::gui) enum Part {
    Element(NodeId),
    Relation(EdgeId),
}

/// A position among all of a model's own diagrams, also those that show no element.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(in crate::gui) struct DiagramId(pub usize);

#[derive(Clone, Debug, PartialEq)]
pub(in crate::gui) enum ModelView {
    Diagram(DiagramId),
    Neighbours(NodeId),
    Whole(Region),
}

/// What stands out on the page, while the rest is dimmed.
#[derive(Clone, Debug, PartialEq)]
pub(in crate::gui) enum Overlay {
    Highlight {
        pattern: Pattern,
        title: String,
    },
    Finding {
        nodes: Vec<NodeId>,
        edges: Vec<EdgeId>,
        title: String,
    },
    /// The elements that no highlight covers.
    Leftover,
}

#[derive(Clone, Debug, PartialEq)]
pub(in crate::gui) struct ModelPage {
    /// A position among the loaded models.
    pub model: crate::graph::ModelId,
    pub view: ModelView,
    pub selected: Option<Part>,
    pub overlay: Option<Overlay>,
}

impl From<Part> for ModelPart {
    fn from(part: Part) -> Self {
        match part {
            Part::Element(node) => Self::Node(node),
            Part::Relation(edge) => Self::Edge(edge),
        }
    }
}

impl Part {
    pub(in crate::gui) fn id(self, model: &Model) -> Cow<'_, str> {
        ModelPart::from(self).id(model)
    }

    pub(in crate::gui) fn with_id(model: &Model, id: &str) -> Option<Self> {
        let relations = model
            .graph()
            .numbered_edges()
            .map(|edge| Self::Relation(edge.0));
        model
            .graph()
            .nodes()
            .map(Self::Element)
            .chain(relations)
            .find(|part| part.id(model) == id)
    }

    /// "Application component".
    pub(in crate::gui) fn type_in_words(self, model: &Model) -> String {
        capitalised(&match self {
            Self::Element(node) => Vec::from_iter(
                model
                    .graph()
                    .labels(node)
                    .iter()
                    .map(|label| label.as_noun()),
            )
            .join(", "),
            Self::Relation(edge) => match model.graph().edges()[edge].label.name() {
                "None" => "relation without a type".to_owned(),
                name => name.to_owned(),
            },
        })
    }

    /// The element itself, or the source of a relation.
    pub(in crate::gui) fn element(self, model: &Model) -> NodeId {
        match self {
            Self::Element(node) => node,
            Self::Relation(edge) => model.graph().edges()[edge].source,
        }
    }

    /// In the order of the tree.
    pub(in crate::gui) fn diagrams(self, model: &Model) -> Vec<DiagramId> {
        let (notes, position) = match self {
            Self::Element(node) => (&model.details().node_notes, node.index()),
            Self::Relation(edge) => (&model.details().edge_notes, edge.index()),
        };
        DiagramId::in_order(model, notes.views_of(position).map(DiagramId))
    }
}

impl DiagramId {
    pub(in crate::gui) fn all(model: &Model) -> impl Iterator<Item = Self> + use<> {
        (0..model.details().all_views().count()).map(Self)
    }

    pub(in crate::gui) fn of(self, model: &Model) -> &View {
        let details = model.details();
        details
            .views
            .get(self.0)
            .unwrap_or_else(|| &details.empty_views[self.0 - details.views.len()])
    }

    pub(in crate::gui) fn name(self, model: &Model) -> Cow<'_, str> {
        match self.of(model).name.trim() {
            "" => format!("Diagram {}", self.0 + 1).into(),
            name => name.into(),
        }
    }

    fn in_order(model: &Model, diagrams: impl Iterator<Item = Self>) -> Vec<Self> {
        let mut diagrams = Vec::from_iter(diagrams);
        diagrams.sort_by_cached_key(|own| {
            (sort_key(&own.of(model).folder), sort_key(&own.name(model)))
        });
        diagrams
    }

    /// The first that is neither a title page nor a wall chart, or else the nearest to that.
    fn first_useful(model: &Model, diagrams: Vec<Self>) -> Option<Self> {
        diagrams.into_iter().min_by_key(|own| {
            let view = own.of(model);
            (
                Reverse(view.boxes.len().min(4)),
                Reverse(view.lines.len().min(3)),
                view.boxes.len().max(40),
            )
        })
    }
}

impl ModelView {
    /// What a model opens on.
    pub(in crate::gui) fn first(model: &Model) -> Self {
        let drawn = DiagramId::in_order(model, (0..model.details().views.len()).map(DiagramId));
        DiagramId::first_useful(model, drawn).map_or(Self::Whole(Region::Readable), Self::Diagram)
    }

    /// A diagram that shows the part, or else its neighbours.
    pub(in crate::gui) fn showing(model: &Model, part: Part) -> Self {
        let diagram = DiagramId::first_useful(model, part.diagrams(model));
        diagram.map_or(Self::Neighbours(part.element(model)), Self::Diagram)
    }
}

impl ModelPage {
    pub(in crate::gui) fn new(model: crate::graph::ModelId, view: ModelView) -> Self {
        Self {
            model,
            view,
            selected: None,
            overlay: None,
        }
    }
}
