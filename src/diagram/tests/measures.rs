//! What makes a picture hard to read, measured on its shapes alone.

use emath::{Pos2, Rect, Vec2, vec2};

use crate::diagram::occurrence::OccurrenceDiagram;
use crate::diagram::{Diagram, Figure, Primitive};

/// What Study has on a screen of 1366 by 768 pixels.
pub(super) const VIEWPORT: Vec2 = vec2(1100.0, 420.0);

/// By sampling, so that it owes nothing to the geometry that the layout uses.
fn enters(line: &[Pos2], place: Rect) -> bool {
    line.windows(2).any(|ends| {
        let steps = ends[0].distance(ends[1]).ceil().max(1.0) as u32;
        Rect::from_points(ends).intersects(place)
            && (0..=steps)
                .any(|step| place.contains(ends[0].lerp(ends[1], step as f32 / steps as f32)))
    })
}

fn overlap(a: Rect, b: Rect) -> bool {
    a.shrink(0.05).intersects(b.shrink(0.05))
}

pub(super) fn faults(diagram: &Diagram) -> Vec<String> {
    let mut faults = Vec::new();
    let labels = diagram
        .lines
        .iter()
        .flat_map(|line| line.text_bounds().map(|place| (place, &line.description)));
    let labels: Vec<(Rect, &String)> = labels.collect();
    for (position, own) in diagram.boxes.iter().enumerate() {
        let name = &own.description;
        for other in diagram.boxes[..position]
            .iter()
            .filter(|other| overlap(own.bounds, other.bounds))
        {
            faults.push(format!(
                "the boxes {name} and {} overlap",
                other.description
            ));
        }
        if own.members.len() < 2
            && own
                .text_bounds()
                .any(|text| !own.bounds.contains_rect(text))
        {
            faults.push(format!("the text of {name} sticks out"));
        }
        for label in labels.iter().filter(|label| overlap(label.0, own.bounds)) {
            faults.push(format!("the label {} overlaps the box {name}", label.1));
        }
        for line in diagram
            .lines
            .iter()
            .filter(|line| enters(line.route(), own.bounds.shrink(1.0)))
        {
            faults.push(format!(
                "the line {} passes through {name}",
                line.description
            ));
        }
    }
    for (position, own) in labels.iter().enumerate() {
        for other in labels[..position]
            .iter()
            .filter(|other| overlap(own.0, other.0))
        {
            faults.push(format!("the labels {} and {} overlap", own.1, other.1));
        }
    }
    for (position, own) in diagram.lines.iter().enumerate() {
        let route = own.route();
        let is_hidden = |other: &Figure<_>| {
            let theirs = other.route();
            route.iter().eq(theirs) || route.iter().rev().eq(theirs)
        };
        if route.len() < 2 || diagram.lines[..position].iter().any(is_hidden) {
            faults.push(format!("the line {} cannot be seen", own.description));
        }
    }
    faults
}

/// How many labels have another line running through them.
pub(super) fn struck_labels(diagram: &Diagram) -> usize {
    let of_line = |own: &Figure<_>| {
        let others = || diagram.lines.iter().filter(|other| *other != own);
        own.text_bounds()
            .filter(|label| others().any(|other| enters(other.route(), label.shrink(1.0))))
            .count()
    };
    diagram.lines.iter().map(of_line).sum()
}

/// In pixels, as the window rounds it. A box's name is its last text.
pub(super) fn smallest_name(picture: &OccurrenceDiagram) -> f32 {
    assert!(picture.frame.contains_rect(picture.diagram.bounds));
    let zoom = (VIEWPORT / picture.frame.size()).min_elem();
    let named = picture
        .diagram
        .boxes
        .iter()
        .filter(|figure| !figure.members.is_empty());
    let sizes = named.filter_map(|figure| {
        figure.shapes.iter().rev().find_map(|shape| match shape {
            Primitive::Text { size, .. } => Some((size * zoom * 2.0).floor() / 2.0),
            _ => None,
        })
    });
    sizes.fold(f32::INFINITY, f32::min)
}

#[test]
fn each_kind_of_fault_is_found() {
    let template = crate::testing::template("v 0 role\nv 1 role\ne 0 1 material\ne 0 1 material");
    let mut diagram = Diagram::of_template(&template, &Default::default());
    assert_eq!(faults(&diagram), [""; 0]);
    diagram.lines[1] = diagram.lines[0].clone();
    diagram.boxes[1].bounds = diagram.lines[0].bounds.expand(3.0);
    let found = faults(&diagram).join("\n");
    for words in [
        "the boxes",
        "sticks out",
        "overlaps the box",
        "passes through",
        "the labels",
        "cannot be seen",
    ] {
        assert!(found.contains(words), "{words}");
    }
}
