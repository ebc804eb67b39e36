//! egui_graphs' view under a camera of ours.
//!
//! The view asks for another frame whenever it is shown. So it is shown only while something happens in it, and in
//! other frames its nodes and edges are asked for their shapes directly.

use std::sync::Arc;

use egui::{Pos2, Response, Sense, Ui, Vec2};
use egui_graphs::{
    DisplayEdge, DisplayNode, DrawContext, Graph, GraphChange, GraphView, Layout, LayoutState,
    MetadataFrame, SettingsInteraction, SettingsNavigation, SettingsStyle,
};
use petgraph::graph::{IndexType, NodeIndex};
use petgraph::{Directed, EdgeType};

use crate::gui::view::Camera;

/// The layout that takes the nodes to their places of rest in a few frames, and then leaves them alone.
#[derive(Clone, Debug, Default, serde::Serialize, serde::Deserialize)]
pub(super) struct Settling {
    #[serde(skip)]
    pub places: Arc<Vec<Pos2>>,
    #[serde(skip)]
    pub frames_left: u8,
}

impl LayoutState for Settling {}

impl Layout<Settling> for Settling {
    fn from_state(state: Settling) -> impl Layout<Settling> {
        state
    }

    fn next<N, E, Ty, Ix, Dn, De>(&mut self, graph: &mut Graph<N, E, Ty, Ix, Dn, De>, _: &Ui)
    where
        N: Clone,
        E: Clone,
        Ty: EdgeType,
        Ix: IndexType,
        Dn: DisplayNode<N, E, Ty, Ix>,
        De: DisplayEdge<N, E, Ty, Ix, Dn>,
    {
        if self.frames_left == 0 {
            return;
        }
        // Slower towards the end, and all the way in the last frame.
        let share = 2.0 / (f32::from(self.frames_left) + 1.0);
        for (node, &place) in graph.g_mut().node_weights_mut().zip(self.places.iter()) {
            node.set_location(node.location().lerp(place, share));
        }
        self.frames_left -= 1;
    }

    fn state(&self) -> Settling {
        self.clone()
    }
}

pub(super) struct Canvas<'a> {
    pub id: &'a str,
    /// Relative to the widget's corner.
    pub camera: Camera,
    pub layout: &'a mut Settling,
}

impl Canvas<'_> {
    /// Fills the rest of `ui`. Also returns the node that was clicked.
    pub(super) fn show<N: Clone, E: Clone, Dn, De>(
        self,
        ui: &mut Ui,
        graph: &mut Graph<N, E, Directed, u32, Dn, De>,
    ) -> (Response, Option<NodeIndex>)
    where
        Dn: DisplayNode<N, E, Directed, u32>,
        De: DisplayEdge<N, E, Directed, u32, Dn>,
    {
        let (place, id) = (ui.available_rect_before_wrap(), Some(self.id.to_owned()));
        let mut frame = MetadataFrame::new(id.clone());
        (frame.zoom, frame.pan) = (self.camera.zoom, self.camera.offset);
        let is_touched = ui.rect_contains_pointer(place)
            && ui
                .input(|input| !input.events.is_empty() || input.smooth_scroll_delta != Vec2::ZERO);
        if !is_touched && self.layout.frames_left == 0 {
            return (paint_at_rest(ui, graph, frame), None);
        }
        frame.save(ui);
        self.layout.clone().save(ui, id.clone());
        let interaction = SettingsInteraction::new()
            .with_dragging_enabled(false)
            .with_hover_enabled(true)
            .with_node_clicking_enabled(true);
        let shown = GraphView::<Settling, Settling>::new()
            .with_id(id.clone())
            .with_navigations(&SettingsNavigation::new().with_fit_to_screen_enabled(false))
            .with_interactions(&interaction)
            .show(ui, graph);
        *self.layout = Settling::load(ui, id.clone());
        // It moves the camera by itself in its first frame, and after its corner has moved.
        if camera_of(&MetadataFrame::new(id).load(ui)) != self.camera {
            ui.ctx().request_discard("the graph view moved the camera");
        }
        let clicked = shown.changes.iter().find_map(|change| match change {
            GraphChange::NodeClicked { node } | GraphChange::NodeDoubleClicked { node } => {
                Some(*node)
            }
            _ => None,
        });
        (shown.response, clicked)
    }
}

pub(super) fn camera_of(frame: &MetadataFrame) -> Camera {
    Camera {
        zoom: frame.zoom,
        offset: frame.pan,
    }
}

fn paint_at_rest<N: Clone, E: Clone, Dn, De>(
    ui: &mut Ui,
    graph: &mut Graph<N, E, Directed, u32, Dn, De>,
    mut frame: MetadataFrame,
) -> Response
where
    Dn: DisplayNode<N, E, Directed, u32>,
    De: DisplayEdge<N, E, Directed, u32, Dn>,
{
    let (response, painter) = ui.allocate_painter(ui.available_size(), Sense::click_and_drag());
    frame.pan += response.rect.min.to_vec2();
    let context = DrawContext {
        ctx: ui.ctx(),
        painter: &painter,
        style: &SettingsStyle::default(),
        is_directed: true,
        meta: &frame,
    };
    let (graph, mut boxes, mut on_top) = (graph.g_mut(), Vec::new(), Vec::new());
    for node in graph.node_weights_mut() {
        let properties = node.props().clone();
        node.display_mut().update(&properties);
        let is_raised = node.selected() || node.dragged();
        let layer = if is_raised { &mut on_top } else { &mut boxes };
        layer.extend(node.display_mut().shapes(&context));
    }
    let mut lines = Vec::new();
    for edge in Vec::from_iter(graph.edge_indices()) {
        if let Some((source, target)) = graph.edge_endpoints(edge) {
            let (source, target) = (graph[source].clone(), graph[target].clone());
            let properties = graph[edge].props().clone();
            let display = graph[edge].display_mut();
            display.update(&properties);
            lines.extend(display.shapes(&source, &target, &context));
        }
    }
    painter.extend(lines.into_iter().chain(boxes).chain(on_top));
    response
}
