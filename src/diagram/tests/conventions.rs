//! What a modeler expects of a picture.

use emath::{Pos2, Rect, pos2, vec2};

use super::measures::{VIEWPORT, faults};
use super::texts;
use crate::diagram::occurrence::OccurrenceDiagram;
use crate::diagram::{Diagram, Extent, Scene, Sketch, Style, draw_model, draw_occurrence};
use crate::testing::{models, template};
use crate::{Example, LoadOptions, Locator, ModelId, Reading, Stop, parse_models};

const RELATOR: &str =
    "v 0 relator\nv 1 role\nv 2 role\ne 0 1 mediation\ne 0 2 mediation\ne 1 2 material\n";

fn drawn(text: &str) -> Diagram {
    Diagram::of_template(&template(text), &Style::default())
}

fn centres(diagram: &Diagram) -> Vec<Pos2> {
    diagram
        .boxes
        .iter()
        .map(|figure| figure.bounds.center())
        .collect()
}

fn first_occurrence(pattern: &str, model: &str, scene: Scene) -> OccurrenceDiagram {
    let (template, models) = (template(pattern), models(model));
    let locator = Locator::new(&models, &Reading::default());
    let found = locator
        .occurrences(&template, ModelId::new(0), 1, &Stop::new())
        .unwrap();
    draw_occurrence(&template, &Style::default(), &models[0], &found[0], scene)
}

const STUDY: Scene = Scene {
    viewport: VIEWPORT,
    has_neighbours: true,
};

#[test]
fn a_relator_hangs_between_its_roles() {
    let [relator, left, right] = centres(&drawn(RELATOR))[..] else {
        panic!()
    };
    assert!(left.y == right.y && left.x < right.x && relator.y > left.y);
    assert_eq!(relator.x, left.x.midpoint(right.x));
}

#[test]
fn a_chain_runs_from_left_to_right() {
    for (node, edge) in [
        ("BusinessProcess", "Triggering"),
        ("BusinessFunction", "Flow"),
        ("task", "sequenceFlow"),
    ] {
        let nodes: String = (0..5).map(|own| format!("v {own} {node}\n")).collect();
        let edges: String = (1..5)
            .map(|own| format!("e {own} {} {edge}\n", own - 1))
            .collect();
        let at = centres(&drawn(&(nodes + &edges)));
        assert!(
            at.windows(2)
                .all(|pair| pair[0].y == pair[1].y && pair[1].x < pair[0].x),
            "{edge}"
        );
    }
}

#[test]
fn layers_run_from_business_down_to_technology() {
    let at = centres(&drawn(
        "v 0 Node\nv 1 BusinessActor\nv 2 ApplicationComponent\ne 0 2 Association\ne 2 1 Association",
    ));
    assert!(at[1].y < at[2].y && at[2].y < at[0].y);
}

#[test]
fn seven_subtypes_stand_in_a_row_and_share_one_head() {
    let text: String = (1..=7)
        .map(|own| format!("v {own} subkind\ne {own} 0 Generalization\n"))
        .collect();
    let text = format!("v 0 kind\n{text}");
    let Diagram { boxes, lines, .. } = first_occurrence(&text, &text, STUDY).diagram;
    assert!(
        boxes[1..]
            .iter()
            .all(|own| own.bounds.top() == boxes[1].bounds.top())
    );
    assert!(boxes[0].bounds.bottom() < boxes[1].bounds.top());
    assert!(
        lines.len() == 7
            && lines
                .iter()
                .all(|line| line.shapes[1] == lines[0].shapes[1])
    );
}

#[test]
fn an_edge_that_goes_either_way_has_no_arrow() {
    let points = |text: &str| {
        drawn(text).lines[0]
            .shapes
            .iter()
            .filter(|shape| shape.points().len() == 3)
            .count()
    };
    assert_eq!(points("v 0 role\nv 1 role\ne 0 1 material"), 1);
    assert_eq!(points("v 0 role\nv 1 role\nu 0 1 material"), 0);
}

#[test]
fn an_occurrence_keeps_its_patterns_arrangement_whatever_the_names() {
    let pattern = format!("{RELATOR}v 3 kind\ne 1 3 Generalization\nnot 3 * mediation");
    let bearings = |diagram: &Diagram| {
        let at = centres(diagram)[..4].to_vec();
        Vec::from_iter(at.iter().flat_map(|a| {
            at.iter()
                .map(|b| (a.x.total_cmp(&b.x), a.y.total_cmp(&b.y)))
        }))
    };
    for name in [
        "Loan",
        "AgreementOnTheTemporaryUseOfAnItemFromTheCollection",
    ] {
        let model = format!(
            "v Person kind\nv Copy role\nv Member role\nv {name} relator\nv Item kind\ne {name} Copy mediation\n\
             e {name} Member mediation\ne Member Copy material\ne Member Person Generalization\ne Copy Item memberOf"
        );
        let diagram = first_occurrence(&pattern, &model, STUDY).diagram;
        assert_eq!(bearings(&diagram), bearings(&drawn(&pattern)));
        assert!(texts(&diagram).concat().contains(name) && diagram.boxes.len() == 5);
    }
}

#[test]
fn neighbours_fold_before_they_move_or_shrink_the_occurrence() {
    let crowd: String = (3..63)
        .map(|own| format!("v {own} mode\ne {own} 1 characterization\n"))
        .collect();
    let (alone, model) = (
        first_occurrence(RELATOR, RELATOR, STUDY),
        format!("{RELATOR}{crowd}"),
    );
    let crowded = first_occurrence(RELATOR, &model, STUDY);
    assert_eq!(
        (&crowded.diagram.boxes[..3], crowded.frame),
        (&alone.diagram.boxes[..], alone.frame)
    );
    let [(chip, folded)] = &crowded.folds[..] else {
        panic!()
    };
    let shown = crowded.diagram.boxes.len() - 4;
    assert!(shown >= 3 && shown + folded.len() == 60 && *chip == shown + 3);
    assert!(texts(&crowded.diagram).contains(&&*format!("+{}", folded.len())));
    let small = first_occurrence(
        RELATOR,
        &model,
        Scene {
            viewport: vec2(420.0, 220.0),
            ..STUDY
        },
    );
    assert!(small.folds[0].1.len() > folded.len());
    let bare = first_occurrence(
        RELATOR,
        &model,
        Scene {
            has_neighbours: false,
            ..STUDY
        },
    );
    assert_eq!(bare.diagram, alone.diagram);
}

#[test]
fn the_inner_elements_of_a_path_are_shown_or_counted() {
    for inner in [1, 2, 30] {
        let steps: String = (1..=inner)
            .map(|own| format!("v {own} subkind\ne {own} {} Generalization\n", own - 1))
            .collect();
        let model = format!("v 0 kind\n{steps}v last role\ne last {inner} Generalization");
        let scene = Scene {
            has_neighbours: false,
            ..STUDY
        };
        let picture = first_occurrence(
            "v 0 role\nv 1 kind\npath 0 1 Generalization 1..*",
            &model,
            scene,
        );
        let shown = picture.diagram.boxes.len() - picture.folds.len() - 2;
        let folded: usize = picture.folds.iter().map(|fold| fold.1.len()).sum();
        assert!(
            shown >= inner.min(2) && shown + folded == inner,
            "{inner}: {shown}"
        );
        assert_eq!(picture.diagram.lines[0].members.len(), inner + 1);
        assert_eq!(faults(&picture.diagram), [""; 0]);
    }
}

#[test]
fn a_caption_keeps_off_those_of_another_diagram() {
    let sketch = Sketch::of_template(
        &template("v 0 relator\nv 1 role\ne 0 1 mediation"),
        &Style::default(),
    );
    let (real, at) = (
        sketch.draw_at(&[pos2(0.0, 0.0), pos2(0.0, 120.0)]),
        [pos2(0.0, 0.0), pos2(90.0, 120.0)],
    );
    let caption = |diagram: &Diagram| diagram.lines[0].text_bounds().next().unwrap();
    assert!(caption(&sketch.draw_at(&at)).intersects(caption(&real)));
    assert!(!caption(&sketch.draw_among(&at, [&real])).intersects(caption(&real)));
}

#[test]
fn a_caption_keeps_off_the_paper_behind_one_of_two_rows() {
    let sketch = |text| Sketch::of_template(&template(text), &Style::default());
    let real = sketch("v 0 A\nv 1 B\npath 0 1 p").draw_at(&[pos2(0.0, 0.0), pos2(0.0, 130.0)]);
    let rows: Vec<Rect> = real.lines[0].text_bounds().collect();
    assert_eq!(rows.len(), 2);
    let paper = rows[0].union(rows[1]);
    for x in (60..200).step_by(10) {
        let at = [pos2(0.0, 0.0), pos2(x as f32, 110.0)];
        let beside = sketch("v 0 A\nv 1 B\ne 0 1 follows").draw_among(&at, [&real]);
        let caption = beside.lines[0].text_bounds().next().unwrap();
        assert!(!caption.intersects(paper), "{x}");
    }
}

#[test]
fn an_authors_diagram_has_its_groups_and_notes_free_titles_and_no_type_captions() {
    let models = Example::ArchiMate.load(&LoadOptions::default()).models;
    let model = models
        .iter()
        .find(|model| model.name() == "Regional railway")
        .unwrap();
    let diagram = draw_model(model, model.language(), &Extent::View(0)).0;
    let all = texts(&diagram).join(" ");
    assert!(
        all.contains("Applications")
            && all.contains("Replacement buses")
            && !all.contains("Process")
    );
    for (position, own) in diagram.boxes.iter().enumerate() {
        let is_covered = |text: Rect| {
            diagram.boxes[position + 1..]
                .iter()
                .any(|later| later.bounds.intersects(text))
        };
        assert!(!own.text_bounds().any(is_covered), "{}", own.description);
    }
}

#[test]
fn groups_lanes_and_notes_are_read_from_exchange_files_and_bpmn() {
    let exchange = r#"<model xmlns="http://www.opengroup.org/xsd/archimate/3.0/" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance">
        <elements><element identifier="a" xsi:type="Node"><name>Pack</name></element></elements>
        <views><diagrams><view><node xsi:type="Container" x="0" y="0" w="400" h="200"><label>Depot</label>
        <node xsi:type="Element" elementRef="a" x="40" y="60" w="120" h="55"/></node>
        <node xsi:type="Label" x="500" y="0" w="100" h="40"><label>Fragile</label></node></view></diagrams></views></model>"#;
    let bpmn = r#"<definitions xmlns="http://www.omg.org/spec/BPMN/20100524/MODEL"><process><lane id="l" name="Depot"/>
        <task id="a" name="Pack"/><textAnnotation id="n"><text>Fragile</text></textAnnotation></process><BPMNDiagram>
        <BPMNShape bpmnElement="a"><Bounds x="40" y="60" width="120" height="55"/></BPMNShape>
        <BPMNShape bpmnElement="l"><Bounds x="0" y="0" width="400" height="200"/></BPMNShape>
        <BPMNShape bpmnElement="n"><Bounds x="500" y="0" width="100" height="40"/></BPMNShape></BPMNDiagram></definitions>"#;
    for (name, content) in [("a.xml", exchange), ("a.bpmn", bpmn)] {
        let model = &parse_models(name, content.as_bytes(), &LoadOptions::default()).unwrap()[0];
        assert_eq!(
            texts(&draw_model(model, model.language(), &Extent::View(0)).0),
            ["Depot", "Pack", "Fragile"]
        );
    }
}
