//! A diagram to pan, zoom and point at.
//!
//! egui_graphs follows the pointer. It asks for a new frame whenever it is shown, so it is shown only in frames in
//! which the pointer does something here; otherwise the window would never be idle.

use egui::{Pos2, Rect, Response, Sense, Ui, Vec2, WidgetType};
use egui_graphs::{
    DisplayNode, DrawContext, Graph, GraphView, Layout, LayoutState, MetadataFrame, NodeProps,
    SettingsInteraction, SettingsNavigation,
};
use petgraph::Directed;

use super::theme::Palette;
use super::widgets::named;
use super::{Camera, Highlight, paint};
use crate::diagram::Diagram;
use crate::gui::jobs::Same;

/// What the pointer can be on.
type Targets = Graph<Target, (), Directed, u32, Target>;

const VIEW_ID: &str = "viewer";
/// Boxes get names for screen readers while no more than this many are in view.
const MOST_NAMED: usize = 200;
const READABLE: f32 = 0.66;

/// A box of the diagram by its position, and its rectangle.
#[derive(Clone)]
struct Target(usize, Rect);

impl From<NodeProps<Target>> for Target {
    fn from(properties: NodeProps<Target>) -> Self {
        properties.payload
    }
}

impl DisplayNode<Target, (), Directed, u32> for Target {
    fn closest_boundary_point(&self, direction: Vec2) -> Pos2 {
        self.1.center() + direction * self.1.size() / 2.0
    }

    fn shapes(&mut self, _: &DrawContext<'_>) -> Vec<egui::Shape> {
        Vec::new()
    }

    fn update(&mut self, _: &NodeProps<Target>) {}

    fn is_inside(&self, point: Pos2) -> bool {
        self.1.contains(point)
    }
}

/// Leaves the boxes where the diagram has them.
#[derive(Clone, Debug, Default, serde::Serialize, serde::Deserialize)]
struct Fixed;

impl LayoutState for Fixed {}

impl Layout<Fixed> for Fixed {
    fn from_state(state: Fixed) -> impl Layout<Fixed> {
        state
    }

    fn next<N, E, Ty, Ix, Dn, De>(&mut self, _: &mut Graph<N, E, Ty, Ix, Dn, De>, _: &Ui)
    where
        N: Clone,
        E: Clone,
        Ty: petgraph::EdgeType,
        Ix: petgraph::graph::IndexType,
        Dn: DisplayNode<N, E, Ty, Ix>,
        De: egui_graphs::DisplayEdge<N, E, Ty, Ix, Dn>,
    {
    }

    fn state(&self) -> Fixed {
        Self
    }
}

#[derive(Default)]
pub(in crate::gui) struct Viewer {
    shown: Option<(Same<Diagram>, Targets)>,
    /// Relative to the widget's corner.
    camera: Camera,
    /// Kept in view until the user moves the camera.
    subject: Option<(Rect, Option<Rect>)>,
    size: Vec2,
}

impl Viewer {
    /// Shows the `whole`, unless that would be too small to read and there is a `part` to show instead.
    pub(in crate::gui) fn frame(&mut self, whole: Rect, part: Option<Rect>) {
        self.subject = Some((whole, part));
    }

    pub(in crate::gui) fn zoom(&mut self, factor: f32) {
        self.subject = None;
        self.camera.zoom_about((self.size / 2.0).to_pos2(), factor);
    }

    /// Fills the rest of `ui`. Also returns the position of the box under the pointer.
    pub(in crate::gui) fn show(
        &mut self,
        ui: &mut Ui,
        diagram: &Same<Diagram>,
        highlight: &dyn Highlight,
    ) -> (Response, Option<usize>) {
        let place = ui.available_rect_before_wrap();
        self.size = place.size();
        if let Some((whole, part)) = self.subject {
            let room = Rect::from_min_size(Pos2::ZERO, place.size()).shrink(6.0);
            self.camera = Camera::fitting(whole, room, 1.15);
            if let Some(part) = part.filter(|_| self.camera.zoom < READABLE) {
                self.camera = Camera::fitting(part.expand(16.0), room, 0.85);
            }
        }
        self.shown.take_if(|shown| shown.0 != *diagram);
        let (_, graph) = self.shown.get_or_insert_with(|| {
            let mut graph = Graph::new();
            // It reports the first hit, and that should be the topmost box.
            for (position, figure) in diagram.boxes.iter().enumerate().rev() {
                graph.add_node_with_location(
                    Target(position, figure.bounds),
                    figure.bounds.center(),
                );
            }
            (diagram.clone(), graph)
        });
        let is_touched = ui.input(|input| {
            input
                .pointer
                .latest_pos()
                .is_some_and(|pointer| place.contains(pointer))
                && (!input.events.is_empty() || input.smooth_scroll_delta != Vec2::ZERO)
        });
        let response = if is_touched {
            let mut frame = MetadataFrame::new(Some(VIEW_ID.into())).load(ui);
            (frame.zoom, frame.pan) = (self.camera.zoom, self.camera.offset);
            frame.save(ui);
            let view = GraphView::<Fixed, Fixed>::new()
                .with_id(Some(VIEW_ID.into()))
                .with_navigations(&SettingsNavigation::new().with_fit_to_screen_enabled(false));
            view.with_interactions(
                &SettingsInteraction::new()
                    .with_dragging_enabled(false)
                    .with_hover_enabled(true),
            )
            .show(ui, graph)
            .response
        } else {
            ui.allocate_painter(ui.available_size(), Sense::click_and_drag())
                .0
        };
        let hovered = graph
            .hovered_node()
            .filter(|_| response.hovered())
            .and_then(|node| graph.node(node))
            .map(|node| node.payload().0);
        self.camera.offset += response.drag_delta();
        if self.camera.follow_wheel(ui, &response) || response.dragged() {
            self.subject = None;
        }
        let camera = self.camera.shifted(place.min.to_vec2());
        ui.painter().rect_filled(place, 0.0, Palette::of(ui).paper);
        paint(ui, place, diagram, camera, highlight);
        name_boxes(ui, place, diagram, camera);
        (named(response, WidgetType::Other, "Model diagram"), hovered)
    }
}

/// Gives the boxes in view their names for screen readers.
pub(in crate::gui) fn name_boxes(ui: &Ui, place: Rect, diagram: &Diagram, camera: Camera) {
    let in_view = || {
        diagram
            .boxes
            .iter()
            .enumerate()
            .map(|(position, figure)| (position, figure, camera.rect_on_screen(figure.bounds)))
            .filter(|entry| place.intersects(entry.2))
    };
    if in_view().nth(MOST_NAMED).is_none() {
        for (position, figure, rect) in in_view() {
            named(
                ui.interact(
                    rect.intersect(place),
                    ui.id().with(("box", position)),
                    Sense::hover(),
                ),
                WidgetType::Label,
                &figure.description,
            );
        }
    }
}
