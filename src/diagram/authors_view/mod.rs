//! One of a model's own diagrams, as its author's tool shows it.

mod style;

use emath::{Pos2, Rect, pos2, vec2};

use super::layout::labels::{self, Obstacles};
use super::model_sketch::ModelSketcher;
use super::notation::{BoxLook, Fit, Looks, Outline, WHITE};
use super::placement::{Placement, Route};
use super::{Diagram, Figure, Ghost, SketchNode, boxes, layout};
use crate::graph::{Annotation, AnnotationKind, Language, Model, NodeId, View, ViewLine};

/// Placing captions is quadratic in the lines, so in a diagram with more they stay in the middle.
const MOST_LINES_LABELLED: usize = 300;

pub(super) fn draw_view(
    model: &Model,
    language: Language,
    view: &View,
    ghost: Option<&Ghost>,
) -> Diagram {
    let rect = |corner: [f32; 2], size: [f32; 2]| Rect::from_min_size(corner.into(), size.into());
    let mut boxes: Vec<Rect> = view
        .boxes
        .iter()
        .map(|own| rect(own.corner, own.size))
        .collect();
    // Where one box lies in the other, the nesting stands for the line.
    let is_nested = |[a, b]: [Rect; 2]| a != b && (a.contains_rect(b) || b.contains_rect(a));
    let lines: Vec<_> = view
        .lines
        .iter()
        .filter(|line| !is_nested(line.ends.map(|end| boxes[end])))
        .collect();
    let nodes = view.boxes.iter().map(|place| place.node);
    let mut sketch = ModelSketcher::new(model, language)
        .sketch(nodes, lines.iter().map(|line| (line.edge, line.ends)));
    let mut bends: Vec<_> = lines.iter().map(|line| bends(line, &boxes)).collect();
    if ghost.is_some_and(|ghost| sketch.add_ghost(ghost)) {
        let near = sketch.edges[bends.len()]
            .ends
            .iter()
            .find_map(|&end| boxes.get(end).copied());
        let free = free_place(near.unwrap_or(Rect::ZERO), &boxes);
        boxes.resize(sketch.nodes.len(), free);
        bends.push(None);
    }
    let mut looks = Looks::of(&sketch);
    for (look, place) in looks.boxes.iter_mut().zip(&view.boxes) {
        look.fit = Fit::Authored;
        look.fill = place.appearance.fill.unwrap_or(look.fill);
        if look.type_shows
            && model
                .details()
                .node_names
                .get(place.node.index())
                .is_empty()
        {
            look.name.clear();
        }
        if let Some(label) = style::label(model, place) {
            look.name = label;
        }
    }
    let mut placement = layout::routed(&sketch, boxes, &looks.lines, bends);
    keep_as_drawn(&mut placement, &lines);
    if lines.len() <= MOST_LINES_LABELLED {
        place_labels(&mut placement, &looks);
    }
    placement.boxes.extend(
        view.annotations
            .iter()
            .map(|own| rect(own.corner, own.size)),
    );
    let mut diagram = sketch.figures(&looks, &placement);
    style::colour_all(&mut diagram, view, &lines);
    let connector = |own| style::connector(own, view, &diagram, &lines);
    let connectors = Vec::from_iter(view.connectors.iter().filter_map(connector));
    diagram.lines.extend(connectors);
    annotated(diagram, &placement, model, view)
}

/// They may lie on containers.
fn place_labels(placement: &mut Placement, looks: &Looks) {
    let is_leaf = |place: &&Rect| {
        !placement
            .boxes
            .iter()
            .any(|other| **place != *other && place.contains_rect(*other))
    };
    let mut obstacles = Obstacles {
        boxes: placement.boxes.iter().filter(is_leaf).copied().collect(),
        ..Obstacles::default()
    };
    labels::place_all(&mut obstacles, &mut placement.routes, &looks.lines, false);
}

/// The annotations' places come after the elements' boxes, so that they count when a title looks for room.
fn annotated(diagram: Diagram, placement: &Placement, model: &Model, view: &View) -> Diagram {
    let Diagram {
        mut boxes, lines, ..
    } = diagram;
    for (annotation, &place) in view
        .annotations
        .iter()
        .zip(&placement.boxes[placement.boxes.len() - view.annotations.len()..])
    {
        let before = boxes
            .iter()
            .position(|other| other.bounds.area() < place.area());
        boxes.insert(
            before.unwrap_or(boxes.len()),
            annotation_figure(annotation, place, placement, model),
        );
    }
    Diagram {
        is_authors: true,
        ..Diagram::new(boxes, lines)
    }
}

fn bends(line: &ViewLine, boxes: &[Rect]) -> Option<Route> {
    let is_outside = |point: &Pos2| {
        line.ends
            .iter()
            .all(|&end| !boxes[end].expand(1.0).contains(*point))
    };
    let points: Vec<Pos2> = line
        .bends
        .iter()
        .map(|&bend| bend.into())
        .filter(is_outside)
        .collect();
    let caption = points
        .get(points.len() / 2)?
        .lerp(points[(points.len() - 1) / 2], 0.5);
    Some(Route {
        caption,
        ..Route::through(points)
    })
}

/// Where the file has a line's very ends, they hold. Else a lone line without bends runs upright or level if it can.
fn keep_as_drawn(placement: &mut Placement, lines: &[&ViewLine]) {
    for (route, line) in placement.routes.iter_mut().zip(lines) {
        let [a, b] = line.ends.map(|end| placement.boxes[end]);
        let is_on =
            |place: Rect, point: [f32; 2]| place.signed_distance_to_pos(point.into()).abs() < 2.0;
        if let [first, .., last] = line.bends[..]
            && is_on(a, first)
            && is_on(b, last)
        {
            route.points = line.bends.iter().map(|&bend| bend.into()).collect();
            route.points.dedup();
        } else if route.points.len() == 2 && !a.intersects(b) {
            let shared = a.intersect(b);
            let (least, middle) = (a.size().min(b.size()) / 2.0, shared.center());
            if shared.width() < least.x && shared.height() < least.y {
                continue;
            }
            (route.points, route.caption) = (vec![a.clamp(middle), b.clamp(middle)], middle);
        }
    }
}

fn annotation_figure(
    annotation: &Annotation,
    place: Rect,
    all: &Placement,
    model: &Model,
) -> Figure<NodeId> {
    let (outline, fill, name) = match &annotation.kind {
        AnnotationKind::Group => (Outline::Square, 0xF1_F2F4, annotation.text.clone()),
        AnnotationKind::Note => (Outline::Cut, WHITE, annotation.text.clone()),
        AnnotationKind::Reference(id) => {
            let mut views = model.details().all_views();
            let name = views
                .find(|view| view.id == *id)
                .map_or(&annotation.text, |view| &view.name);
            (Outline::Square, 0xDC_EBEB, format!("Diagram: {name}"))
        }
    };
    let look = BoxLook {
        outline,
        fill: annotation.appearance.fill.unwrap_or(fill),
        fit: Fit::Authored,
        name,
        ..BoxLook::default()
    };
    let mut figure = boxes::figure(&SketchNode::default(), &look, place, all);
    style::colour_box(&mut figure, &annotation.appearance);
    figure
}

/// For a box that the author did not draw: the nearest that covers none of theirs, or else above all.
fn free_place(near: Rect, boxes: &[Rect]) -> Rect {
    let at = |centre: Pos2| Rect::from_center_size(centre, vec2(130.0, 48.0));
    let ways = [
        vec2(0.0, 130.0),
        vec2(0.0, -130.0),
        vec2(260.0, 0.0),
        vec2(-260.0, 0.0),
    ];
    let mut places = [1.0, 1.5, 2.0]
        .into_iter()
        .flat_map(|far| ways.map(|way| at(near.center() + way * far)));
    let top = boxes.iter().map(Rect::top).fold(near.top(), f32::min);
    places
        .find(|place| {
            !boxes
                .iter()
                .any(|other| other.intersects(place.expand(8.0)))
        })
        .unwrap_or_else(|| at(pos2(near.center().x, top - 90.0)))
}
