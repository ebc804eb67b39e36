mod collections;
mod conventions;
mod measures;
mod snapshots;

use fastrand::Rng;

use super::*;
use crate::graph::Language;
use crate::testing::{cases, models, random, template};

fn texts(diagram: &Diagram) -> Vec<&str> {
    let shapes = diagram
        .boxes
        .iter()
        .flat_map(|figure| &figure.shapes)
        .chain(diagram.lines.iter().flat_map(|figure| &figure.shapes));
    shapes
        .filter_map(|shape| {
            if let Primitive::Text { text, .. } = shape {
                Some(text.as_str())
            } else {
                None
            }
        })
        .collect()
}

#[test]
fn nothing_overlaps_or_sticks_out_and_every_edge_shows() {
    for seed in cases(150) {
        let text = random::collection(&mut Rng::with_seed(seed), 1, 7, 10)
            .replace(" p", " externalDependence")
            .replace(" A", " historicalRoleMixin");
        let model = &models(&text)[0];
        let (diagram, _) = draw_model(
            model,
            Language::ALL[seed as usize % Language::ALL.len()],
            &Extent::Whole,
        );
        assert_eq!(
            diagram,
            draw_model(
                model,
                Language::ALL[seed as usize % Language::ALL.len()],
                &Extent::Whole
            )
            .0,
            "seed {seed}: not repeatable"
        );
        for (position, figure) in diagram.boxes.iter().enumerate() {
            assert!(
                diagram.boxes[..position]
                    .iter()
                    .all(|other| !other.bounds.intersects(figure.bounds)),
                "seed {seed}"
            );
            assert!(
                figure
                    .shapes
                    .iter()
                    .all(|shape| figure.bounds.expand(0.1).contains_rect(shape.bounds())),
                "seed {seed}"
            );
        }
        for (position, line) in diagram.lines.iter().enumerate() {
            assert!(diagram.bounds.contains_rect(line.bounds), "seed {seed}");
            assert!(
                diagram.lines[..position]
                    .iter()
                    .all(|other| other.shapes[0] != line.shapes[0]),
                "seed {seed}: two edges on one route"
            );
            let mut captions = line
                .shapes
                .iter()
                .filter(|shape| matches!(shape, Primitive::Text { .. }));
            assert!(
                captions.all(|caption| diagram
                    .boxes
                    .iter()
                    .all(|figure| !figure.bounds.intersects(caption.bounds()))),
                "seed {seed}"
            );
        }
    }
}

#[test]
fn supertypes_stand_above_and_many_equal_leaves_fold() {
    let leaves: String = (1..=7)
        .map(|leaf| format!("v {leaf} subkind\ne {leaf} 0 Generalization\n"))
        .collect();
    let diagram =
        Diagram::of_template(&template(&format!("v 0 kind\n{leaves}")), &Style::default());
    assert_eq!(texts(&diagram), ["«kind»", "«subkind»", "×7"]);
    assert!(diagram.boxes[0].bounds.bottom() < diagram.boxes[1].bounds.top());
}

#[test]
fn archimate_is_recognised_by_its_labels() {
    let diagram = Diagram::of_template(
        &template("v 0 BusinessProcess\nv 1 DataObject\ne 0 1 Access"),
        &Style::default(),
    );
    assert!(matches!(
        diagram.boxes[0].shapes[0],
        Primitive::Polygon {
            fill: Ink::Fill(0xFF_FFB5),
            ..
        }
    ));
    assert!(matches!(
        diagram.lines[0].shapes[0],
        Primitive::Line {
            pen: Pen {
                dash: Dash::Dotted,
                ..
            },
            ..
        }
    ));
}

#[test]
fn text_wraps_between_words_and_anywhere_if_it_must() {
    assert_eq!(
        text::wrap("Business  Process\nOwner", 13.0, 60.0),
        ["Business", "Process", "Owner"]
    );
    assert_eq!(
        text::wrap("RentalAgreement", 13.0, 80.0),
        ["Rental", "Agreement"]
    );
    assert_eq!(text::wrap("项目架构", 10.0, 25.0), ["项目", "架构"]);
}
