//! A small map of patterns: one in the middle, those that contain it above, and its parts below.

use egui::{
    Align2, FontId, Key, Pos2, Rect, Sense, Shape, StrokeKind, Ui, Vec2, WidgetType, pos2, vec2,
};
use egui_graphs::{DisplayEdge, DisplayNode, DrawContext, EdgeProps, Graph, Node, NodeProps};
use petgraph::Directed;
use petgraph::graph::NodeIndex;

use super::canvas::{Canvas, Settling, camera_of};
use crate::diagram::Diagram;
use crate::gui::jobs::Same;
use crate::gui::view::paint::Brush;
use crate::gui::view::theme::Palette;
use crate::gui::view::theme::text_size;
use crate::gui::view::widgets::named;
use crate::gui::view::{Camera, Emphasis};

const GAP: Vec2 = vec2(10.0, 16.0);
/// The pattern's own card is only a caption, which leaves the room to the others.
const OWN_HEIGHT: f32 = 21.0;
const CAPTION_HEIGHT: f32 = 17.0;

#[derive(Clone, Copy, PartialEq)]
pub(in crate::gui) enum Rank {
    Above,
    Own,
    Below,
}

#[derive(Clone)]
pub(in crate::gui) struct MapCard {
    pub rank: Rank,
    pub diagram: Option<Same<Diagram>>,
    pub caption: String,
    pub hint: String,
}

#[derive(Clone)]
struct CardShape {
    card: MapCard,
    place: Rect,
    is_active: bool,
}

impl From<NodeProps<CardShape>> for CardShape {
    fn from(properties: NodeProps<CardShape>) -> Self {
        properties.payload
    }
}

impl DisplayNode<CardShape, (), Directed, u32> for CardShape {
    fn closest_boundary_point(&self, direction: Vec2) -> Pos2 {
        self.place.center() + direction * self.place.size() / 2.0
    }

    fn shapes(&mut self, context: &DrawContext<'_>) -> Vec<Shape> {
        let palette = Palette::of_context(context.ctx);
        let place = camera_of(context.meta).rect_on_screen(self.place);
        let rim = match (self.card.rank, self.is_active) {
            (Rank::Own, _) => (2.5, palette.accent),
            (_, true) => (1.5, palette.accent),
            _ => (1.0, palette.border),
        };
        let mut shapes = vec![
            Shape::rect_filled(place, 5.0, palette.paper),
            Shape::rect_stroke(place, 5.0, rim, StrokeKind::Inside),
        ];
        if let Some(diagram) = &self.card.diagram
            && self.card.rank != Rank::Own
        {
            let room = place.with_max_y(place.bottom() - CAPTION_HEIGHT + 3.0);
            let camera = Camera::fitting(diagram.bounds, room.shrink(3.0), 1.0);
            let mut brush = Brush::detailed(context.painter, camera);
            for line in &diagram.lines {
                brush.edge(line, Emphasis::Normal);
            }
            for figure in &diagram.boxes {
                brush.node(figure, Emphasis::Normal);
            }
            shapes.extend(brush.into_shapes());
        }
        shapes.push(context.ctx.fonts_mut(|fonts| {
            let (at, font) = (
                place.center_bottom() - vec2(0.0, 3.0),
                FontId::proportional(text_size::SMALL),
            );
            Shape::text(
                fonts,
                at,
                Align2::CENTER_BOTTOM,
                &self.card.caption,
                font,
                palette.note,
            )
        }));
        shapes
    }

    fn update(&mut self, properties: &NodeProps<CardShape>) {
        self.is_active = properties.payload.is_active;
    }

    fn is_inside(&self, point: Pos2) -> bool {
        self.place.contains(point)
    }
}

/// From the lower pattern to the upper one, with square corners so that it passes no card.
#[derive(Clone)]
struct Containment;

impl From<EdgeProps<()>> for Containment {
    fn from(_: EdgeProps<()>) -> Self {
        Self
    }
}

type Card = Node<CardShape, (), Directed, u32, CardShape>;

impl DisplayEdge<CardShape, (), Directed, u32, CardShape> for Containment {
    fn shapes(&mut self, lower: &Card, upper: &Card, context: &DrawContext<'_>) -> Vec<Shape> {
        let camera = camera_of(context.meta);
        let from = camera.on_screen(lower.display().closest_boundary_point(Vec2::UP));
        let to = camera.on_screen(upper.display().closest_boundary_point(Vec2::DOWN));
        let middle = (from.y + to.y) / 2.0;
        let points = vec![from, pos2(from.x, middle), pos2(to.x, middle), to];
        vec![Shape::line(
            points,
            (1.0, Palette::of_context(context.ctx).line),
        )]
    }

    fn update(&mut self, _: &EdgeProps<()>) {}

    fn is_inside(&self, _: &Card, _: &Card, _: Pos2) -> bool {
        false
    }
}

/// A row for each rank that there is.
fn places(cards: &[MapCard], room: Vec2) -> Vec<Rect> {
    let of_rank =
        |rank: Rank| Vec::from_iter((0..cards.len()).filter(|&at| cards[at].rank == rank));
    let mut rows = Vec::from([Rank::Above, Rank::Own, Rank::Below].map(of_rank));
    rows.retain(|row| !row.is_empty());
    let others = rows.len().saturating_sub(1).max(1) as f32;
    let usual = ((room.y - 4.0 - OWN_HEIGHT) / others - GAP.y).clamp(20.0, 260.0);
    let width = |row: &[usize]| (room.x / row.len() as f32).min((usual * 1.8).max(200.0));
    let (mut places, mut top) = (vec![Rect::ZERO; cards.len()], 2.0);
    for row in &rows {
        let height = if cards[row[0]].rank == Rank::Own {
            OWN_HEIGHT
        } else {
            usual
        };
        let left = (room.x - width(row) * row.len() as f32 + GAP.x) / 2.0;
        for (column, &card) in row.iter().enumerate() {
            let corner = pos2(left + width(row) * column as f32, top);
            places[card] = Rect::from_min_size(corner, vec2(width(row) - GAP.x, height));
        }
        top += height + GAP.y;
    }
    places
}

/// Fills the rest of `ui`. The first card is the pattern's own. Returns the position of the card that was chosen.
pub(in crate::gui) fn pattern_map(ui: &mut Ui, cards: &[MapCard]) -> Option<usize> {
    let area = ui.available_rect_before_wrap();
    let (places, base) = (places(cards, area.size()), ui.id().with("pattern map"));
    let on_screen = |position: usize| places[position].translate(area.min.to_vec2());
    let mut graph = Graph::<CardShape, (), Directed, u32, CardShape, Containment>::new();
    for (position, (card, &place)) in cards.iter().zip(&places).enumerate() {
        let shape = CardShape {
            card: card.clone(),
            place,
            is_active: ui.rect_contains_pointer(on_screen(position))
                || ui.memory(|memory| memory.has_focus(base.with(position))),
        };
        let (node, own) = (
            graph.add_node_with_location(shape, place.center()),
            NodeIndex::new(0),
        );
        match card.rank {
            Rank::Above => _ = graph.add_edge(own, node, ()),
            Rank::Below => _ = graph.add_edge(node, own, ()),
            Rank::Own => {}
        }
    }
    let canvas = Canvas {
        id: "pattern map",
        camera: Camera::default(),
        layout: &mut Settling::default(),
    };
    let (response, clicked) = canvas.show(ui, &mut graph);
    named(response, WidgetType::Other, "Map of related patterns");
    let mut chosen = clicked.map(NodeIndex::index);
    for (position, card) in cards.iter().enumerate().skip(1) {
        let id = base.with(position);
        let response = ui.interact(on_screen(position), id, Sense::focusable_noninteractive());
        let is_pressed =
            ui.input(|input| input.key_pressed(Key::Enter) || input.key_pressed(Key::Space));
        if is_pressed && response.has_focus() {
            chosen = Some(position);
        }
        named(response, WidgetType::Button, &card.caption).on_hover_text(&card.hint);
    }
    chosen.filter(|&position| position > 0)
}
