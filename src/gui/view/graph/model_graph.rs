//! A whole model to explore: it fills the view, elements can be dragged, and names appear as one zooms in.

use super::lettering::Lettering;
use super::notation::{LINE_REACH, crosses};
use crate::diagram::Captions;
use crate::diagram::SketchEdge;
use crate::graph::EdgeId;
use crate::gui::view::viewer::{LINE_TOLERANCE, relation_at};
use std::sync::Arc;

use egui::{Pos2, Rect, Response, Sense, Ui, Vec2, WidgetType, vec2};
use petgraph::graph::NodeIndex;

use super::canvas::{Canvas, Settling};
use super::detail::choose_detail;
use super::forces::{Spring, settle};
use super::notation::{Elements, GraphFigure};
use crate::diagram::{Diagram, MovableDiagram};
use crate::graph::NodeId;
use crate::gui::jobs::Same;
use crate::gui::view::camera::arrow_step;
use crate::gui::view::viewer::{MOST_NAMED, Pointing};
use crate::gui::view::widgets::named;
use crate::gui::view::{Camera, Emphasis, Highlight};
use crate::stop::Stop;

const SETTLING_FRAMES: u8 = 18;
/// Below this zoom the names in the boxes cannot be read, and a few elements get tags.
const READABLE: f32 = 0.55;
/// Left free at the bottom when the model is fitted.
const CAPTION_HEIGHT: f32 = 16.0;

/// A model with the places where the forces leave its elements.
pub(in crate::gui) struct LaidOutModel {
    diagram: Arc<MovableDiagram>,
    places: Arc<Vec<Pos2>>,
    /// The boxes with the most lines first.
    by_degree: Vec<usize>,
}

impl LaidOutModel {
    /// For a worker. `aspect` is the view's width over its height.
    pub(in crate::gui) fn new(diagram: MovableDiagram, aspect: f32, stop: &Stop) -> Self {
        let sizes = Vec::from_iter(diagram.boxes.iter().map(|figure| figure.bounds.size()));
        let link = |(position, edge): (usize, &SketchEdge)| Spring {
            ends: edge.ends,
            points_up: diagram.sketch.points_up(position),
        };
        let links = Vec::from_iter(diagram.sketch.edges.iter().enumerate().map(link));
        Self::at(diagram, settle(&sizes, &links, aspect, stop))
    }

    pub(in crate::gui) fn at(diagram: MovableDiagram, places: Vec<Pos2>) -> Self {
        let mut degrees = vec![0; places.len()];
        diagram
            .sketch
            .edges
            .iter()
            .flat_map(|edge| edge.ends)
            .for_each(|end| degrees[end] += 1);
        let mut by_degree = Vec::from_iter(0..places.len());
        by_degree.sort_by_key(|&node| std::cmp::Reverse(degrees[node]));
        Self {
            places: Arc::new(places),
            diagram: Arc::new(diagram),
            by_degree,
        }
    }
}

pub(in crate::gui) struct ModelGraph {
    pub model: Same<LaidOutModel>,
    graph: Elements,
    layout: Settling,
    /// Relative to the widget's corner.
    camera: Camera,
    /// Kept in view until the user moves the camera.
    subject: Option<Rect>,
    size: Vec2,
    dragged: Vec<NodeIndex>,
    /// Until a box moves.
    captions: Option<Captions>,
}

impl ModelGraph {
    pub(in crate::gui) fn new(model: Same<LaidOutModel>) -> Self {
        let part = |position| GraphFigure {
            diagram: model.diagram.clone(),
            position,
            emphasis: Emphasis::Normal,
            is_detailed: false,
        };
        let (mut graph, middle) = (Elements::new(), Rect::from_points(&model.places).center());
        for (position, place) in model.places.iter().enumerate() {
            let start = middle.lerp(*place, 0.7);
            graph.add_node_with_label_and_location(part(position), String::new(), start);
        }
        for (position, edge) in model.diagram.sketch.edges.iter().enumerate() {
            let [source, target] = edge.ends.map(NodeIndex::new);
            graph.add_edge_with_label(source, target, part(position), String::new());
        }
        let mut own = Self {
            model,
            graph,
            layout: Settling::default(),
            camera: Camera::default(),
            subject: None,
            size: Vec2::ZERO,
            dragged: Vec::new(),
            captions: None,
        };
        own.tidy();
        own
    }

    /// With more boxes, and nothing set in motion. The view stays as it is if they all fit in it.
    pub(in crate::gui) fn grow_into(&mut self, model: Same<LaidOutModel>) {
        let mut grown = Self::new(model);
        for (node, &place) in grown
            .graph
            .g_mut()
            .node_weights_mut()
            .zip(grown.model.places.iter())
        {
            node.set_location(place);
        }
        (grown.layout.frames_left, grown.camera, grown.size) = (0, self.camera, self.size);
        let view = Rect::from_min_size(Pos2::ZERO, self.size);
        grown
            .subject
            .take_if(|all| view.contains_rect(self.camera.rect_on_screen(*all)));
        *self = grown;
    }

    pub(in crate::gui) fn centres(&self) -> Vec<Pos2> {
        self.graph
            .g()
            .node_weights()
            .map(|node| node.location())
            .collect()
    }

    /// Lets all elements return to their places of rest.
    pub(in crate::gui) fn tidy(&mut self) {
        self.layout = Settling {
            places: self.model.places.clone(),
            frames_left: SETTLING_FRAMES,
        };
        self.frame(&[]);
    }

    /// Brings these elements into view, or all if there are none.
    pub(in crate::gui) fn frame(&mut self, nodes: &[NodeId]) {
        let places = self.graph.g().node_weights().enumerate();
        let wanted = places.filter(|own| {
            nodes.is_empty()
                || self.model.diagram.boxes[own.0]
                    .members
                    .iter()
                    .any(|node| nodes.contains(node))
        });
        let place = wanted.map(|(position, node)| {
            node.payload().place_at(match self.layout.frames_left {
                0 => node.location(),
                _ => self.model.places[position],
            })
        });
        self.subject = place.reduce(Rect::union).map(|all| all.expand(12.0));
    }

    pub(in crate::gui) fn zoom(&mut self, factor: f32) {
        self.subject = None;
        self.camera.zoom_about((self.size / 2.0).to_pos2(), factor);
    }

    /// As it is arranged now.
    pub(in crate::gui) fn picture(&self) -> Diagram {
        self.model.diagram.at(&self.centres())
    }

    /// Fills the rest of `ui`. Those of the elements that are `selected` are dragged together.
    pub(in crate::gui) fn show(
        &mut self,
        ui: &mut Ui,
        highlight: &dyn Highlight,
        selected: impl Fn(NodeId) -> bool,
    ) -> Pointing {
        let place = ui.available_rect_before_wrap();
        self.size = place.size();
        if let Some(subject) = self.subject {
            let room = Rect::from_min_size(Pos2::ZERO, place.size() - vec2(0.0, CAPTION_HEIGHT))
                .shrink(4.0);
            self.camera = Camera::fitting(subject, room, 1.1);
        }
        for node in self.graph.g_mut().node_weights_mut() {
            let members = &self.model.diagram.boxes[node.payload().position].members;
            node.payload_mut().emphasis = highlight.of_nodes(members);
            node.set_selected(members.first().is_some_and(|&own| selected(own)));
        }
        for edge in self.graph.g_mut().edge_weights_mut() {
            let members = &self.model.diagram.sketch.edges[edge.payload().position].members;
            edge.payload_mut().emphasis = highlight.of_edges(members);
        }
        let corners = [Pos2::ZERO, self.size.to_pos2()].map(|own| self.camera.in_diagram(own));
        let is_detailed = choose_detail(
            &mut self.graph,
            Rect::from_points(&corners),
            self.camera.zoom,
        );
        let canvas = Canvas {
            id: "whole model",
            camera: self.camera,
            layout: &mut self.layout,
        };
        let (response, clicked) = canvas.show(ui, &mut self.graph);
        self.name_elements(ui, place);
        self.letter(ui, place, is_detailed);
        self.follow_input(ui, &response);
        self.pointing(response, clicked)
    }

    fn letter(&mut self, ui: &Ui, place: Rect, is_detailed: bool) {
        let camera = self.camera.shifted(place.min.to_vec2());
        let lettering = Lettering {
            diagram: &self.model.diagram,
            graph: &self.graph,
            camera,
            place,
        };
        if self.layout.frames_left > 0 || !self.dragged.is_empty() {
            self.captions = None;
        } else if is_detailed {
            let centres = self.centres();
            lettering.caption_lines(
                ui,
                self.captions
                    .get_or_insert_with(|| Captions::new(&self.model.diagram, &centres)),
            );
        }
        if camera.zoom < READABLE || !is_detailed {
            lettering.tag_elements(ui, &self.model.by_degree, !is_detailed);
        }
    }

    fn pointing(&self, response: Response, clicked: Option<NodeIndex>) -> Pointing {
        let is_pointing = response.hovered() && !response.dragged();
        let hovered = self.graph.hovered_node().filter(|_| is_pointing);
        let element = |node: NodeIndex| self.model.diagram.boxes[node.index()].members.first();
        let element = clicked.or(hovered).and_then(element).copied();
        let point = response.hover_pos().map(|pointer| {
            self.camera
                .in_diagram(pointer - response.rect.min.to_vec2())
        });
        let relation = point
            .filter(|_| element.is_none() && response.clicked())
            .and_then(|point| self.relation_at(point));
        Pointing {
            element,
            relation,
            point,
            other: None,
            response,
        }
    }

    fn relation_at(&self, point: Pos2) -> Option<EdgeId> {
        let (diagram, centres) = (&self.model.diagram, self.centres());
        let ends = diagram
            .sketch
            .edges
            .iter()
            .map(|edge| edge.ends.map(|end| centres[end]));
        let near = ends
            .enumerate()
            .filter(|own| crosses(own.1, Rect::from_pos(point).expand(LINE_REACH)));
        relation_at(
            near.map(|(position, ends)| diagram.line(position, ends)),
            point,
            LINE_TOLERANCE / self.camera.zoom,
        )
    }

    /// egui_graphs would snap a pressed node's centre to the pointer, so the moving is done here.
    fn follow_input(&mut self, ui: &Ui, response: &Response) {
        let mut step = response.drag_delta();
        if response.drag_started_by(egui::PointerButton::Primary)
            && let Some(origin) = ui.input(|input| input.pointer.press_origin())
        {
            let mut frame = egui_graphs::MetadataFrame::default();
            (frame.zoom, frame.pan) = (self.camera.zoom, self.camera.offset);
            let local = origin - response.rect.min.to_vec2();
            self.dragged = match self.graph.node_by_screen_pos(&frame, local) {
                Some(node) if self.graph.g()[node].selected() => self.selection(),
                node => Vec::from_iter(node),
            };
            step = response.interact_pointer_pos().unwrap_or(origin) - origin;
        } else if !response.dragged() {
            self.dragged.clear();
        }
        let mut moved = self.dragged.clone();
        if response.has_focus() && ui.input(|input| input.modifiers.shift) {
            (moved, step) = (self.selection(), arrow_step(ui) / 3.0);
        } else if self.camera.follow_keys(ui, response) {
            self.subject = None;
        }
        for &node in &moved {
            let node = &mut self.graph.g_mut()[node];
            node.set_location(node.location() + step / self.camera.zoom);
            self.captions = None;
        }
        if moved.is_empty() {
            self.camera.offset += step;
        }
        if self.camera.follow_wheel(ui, response) || step != Vec2::ZERO {
            self.subject = None;
            ui.ctx().request_repaint();
        }
    }

    fn selection(&self) -> Vec<NodeIndex> {
        let all = self.graph.nodes_iter();
        Vec::from_iter(all.filter(|own| own.1.selected()).map(|own| own.0))
    }

    /// Where a box is, for a view that fills `place`.
    pub(in crate::gui) fn on_screen(&self, position: usize, place: Rect) -> Rect {
        let node = &self.graph.g()[NodeIndex::new(position)];
        let camera = self.camera.shifted(place.min.to_vec2());
        camera.rect_on_screen(node.payload().place_at(node.location()))
    }

    /// For screen readers.
    fn name_elements(&self, ui: &Ui, place: Rect) {
        let all = (0..self.graph.node_count()).map(|own| (own, self.on_screen(own, place)));
        let in_view = all.filter(|own| place.intersects(own.1));
        if in_view.clone().nth(MOST_NAMED).is_none() {
            for (position, rect) in in_view {
                let id = ui.id().with(("element", position));
                let response = ui.interact(rect.intersect(place), id, Sense::hover());
                let name = &self.model.diagram.boxes[position].description;
                named(response, WidgetType::Label, name);
            }
        }
    }
}
