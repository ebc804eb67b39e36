//! What an author adds to a diagram beyond its elements and relations: colours, labels, and lines to notes and relations.

use emath::{Pos2, Rect};

use crate::diagram::primitive::{Dash, Diagram, Figure, Ink, Pen, Primitive};
use crate::graph::{
    Appearance, Connector, ConnectorEnd, EdgeId, Model, NodeId, View, ViewBox, ViewLine, keys,
};

/// From 0 to 255.
fn brightness(colour: u32) -> u32 {
    let [_, red, green, blue] = colour.to_be_bytes().map(u32::from);
    (3 * red + 6 * green + blue) / 10
}

/// Black and dark grey are what tools write where the author chose nothing, and would vanish in a dark theme.
fn line_ink(appearance: &Appearance) -> Option<Ink> {
    let is_chosen = |colour: &u32| {
        let [_, red, green, blue] = colour.to_be_bytes();
        red != green || green != blue || red > 0x60
    };
    appearance.line.filter(is_chosen).map(Ink::Fill)
}

fn recolour_lines(shapes: &mut [Primitive], ink: Ink) {
    for shape in shapes {
        match shape {
            Primitive::Polygon { pen: Some(pen), .. } | Primitive::Line { pen, .. }
                if pen.ink == Ink::Line =>
            {
                pen.ink = ink
            }
            _ => {}
        }
        if let Primitive::Polygon {
            fill: fill @ Ink::Line,
            ..
        } = shape
        {
            *fill = ink;
        }
    }
}

pub(super) fn colour_box(figure: &mut Figure<NodeId>, appearance: &Appearance) {
    let on_dark = appearance
        .fill
        .filter(|&fill| brightness(fill) < 90)
        .map(|_| 0xFF_FFFF);
    for shape in &mut figure.shapes {
        if let (
            Primitive::Text {
                ink: ink @ Ink::OnFill,
                ..
            },
            Some(colour),
        ) = (shape, appearance.font.filter(|&own| own != 0).or(on_dark))
        {
            *ink = Ink::Fill(colour);
        }
    }
    line_ink(appearance)
        .into_iter()
        .for_each(|ink| recolour_lines(&mut figure.shapes, ink));
}

/// `lines` are those of the view that the diagram has, in its order.
pub(super) fn colour_all(diagram: &mut Diagram, view: &View, lines: &[&ViewLine]) {
    diagram
        .boxes
        .iter_mut()
        .zip(&view.boxes)
        .for_each(|(figure, own)| colour_box(figure, &own.appearance));
    for (figure, line) in diagram.lines.iter_mut().zip(lines) {
        line_ink(&line.appearance)
            .into_iter()
            .for_each(|ink| recolour_lines(&mut figure.shapes, ink));
    }
}

/// The text of a label expression, unless it asks for more than is known here.
pub(super) fn label(model: &Model, place: &ViewBox) -> Option<String> {
    let (details, node) = (model.details(), place.node);
    let (mut rest, mut text) = (place.appearance.label.as_deref()?, String::new());
    while let Some((before, after)) = rest.split_once('$') {
        let (expression, after) = after.strip_prefix('{')?.split_once('}')?;
        let first = |key: &str| {
            details
                .node_values(node, key)
                .next()
                .unwrap_or_default()
                .to_owned()
        };
        let value = match expression {
            "name" => details.node_names.get(node.index()).to_owned(),
            "type" => model.graph().labels(node).first()?.base().to_owned(),
            "documentation" | "doc" => first(keys::DOCUMENTATION),
            "specialization" => first(keys::PROFILE),
            _ => {
                let key = expression.strip_prefix("property:")?;
                details
                    .node_property(node, &keys::authors(key))
                    .or(details.node_property(node, key))
                    .unwrap_or_default()
                    .to_owned()
            }
        };
        (text, rest) = (text + before + &value, after);
    }
    Some(text + rest).filter(|text| !text.trim().is_empty())
}

/// Halfway along it.
fn middle(route: &[Pos2]) -> Option<Pos2> {
    let mut left = route
        .windows(2)
        .map(|ends| ends[0].distance(ends[1]))
        .sum::<f32>()
        / 2.0;
    route.windows(2).find_map(|ends| {
        let length = ends[0].distance(ends[1]);
        left -= length;
        (left <= 0.0).then(|| ends[1].lerp(ends[0], -left / length.max(f32::EPSILON)))
    })
}

/// Nothing if it ends on a line for which nesting stands.
pub(super) fn connector(
    own: &Connector,
    view: &View,
    diagram: &Diagram,
    lines: &[&ViewLine],
) -> Option<Figure<EdgeId>> {
    let place = |end: ConnectorEnd| match end {
        ConnectorEnd::Shape([x, y, width, height]) => {
            Some(Rect::from_min_size([x, y].into(), [width, height].into()))
        }
        ConnectorEnd::Line(line) => {
            let position = lines
                .iter()
                .position(|other| std::ptr::eq(*other, &view.lines[line]))?;
            middle(diagram.lines[position].route()).map(Rect::from_pos)
        }
    };
    let (from, to) = (place(own.ends[0])?, place(own.ends[1])?);
    // Some formats list a line's very ends among its bends.
    let bends = own
        .bends
        .iter()
        .map(|&bend| Pos2::from(bend))
        .filter(|&bend| {
            [from, to]
                .iter()
                .all(|end| !end.expand(12.0).contains(bend))
        });
    let mut points = Vec::from_iter(bends);
    let end = to.clamp(points.last().copied().unwrap_or(from.center()));
    points.insert(0, from.clamp(points.first().copied().unwrap_or(end)));
    points.push(end);
    let dash = match own.label.map(|label| label.name()) {
        None => Dash::Dotted,
        Some("derivation") => Dash::Dashed,
        Some(_) => Dash::Solid,
    };
    let pen = Pen {
        dash,
        ..Pen::solid(line_ink(&own.appearance).unwrap_or(Ink::Line))
    };
    Some(Figure {
        members: Vec::new(),
        bounds: Rect::from_points(&points),
        shapes: vec![Primitive::Line { points, pen }],
        description: own.label.map(|label| label.to_string()).unwrap_or_default(),
    })
}
