//! The Models place, the inspector, the search for everything, and the history.

use egui::{Key, Modifiers};
use egui_kittest::kittest::{NodeT, Queryable};

use super::driver::Driver;
use crate::gui::state::ModelView;
use crate::gui::tab::Tab;
use crate::workspace::Source;

/// A hub with 14 spokes, and three diagrams in two folders.
fn yard() -> String {
    let element = |id: &str, inner: &str| {
        format!(r#"<element xsi:type="archimate:Node" id="{id}" name="{id}">{inner}</element>"#)
    };
    let relation = |kind: &str, from: &str, to: &str| {
        format!(
            r#"<element xsi:type="archimate:{kind}Relationship" id="{from}{to}" source="{from}" target="{to}"/>"#
        )
    };
    let shape = |id: &str, row: usize, inner: &str| {
        format!(
            r#"<child id="b{id}" archimateElement="{id}"><bounds x="0" y="{}" width="120" height="50"/>{inner}</child>"#,
            200 * row
        )
    };
    let view = |name: &str, boxes: String| {
        format!(
            r#"<element xsi:type="archimate:ArchimateDiagramModel" id="{name}" name="{name}">{boxes}</element>"#
        )
    };
    let spokes = (1..=14).map(|own| {
        element(&format!("Winch{own}"), "") + &relation("Serving", "Crane", &format!("Winch{own}"))
    });
    let line = r#"<sourceConnection id="c" source="bAnvil" target="bCrane" archimateRelationship="AnvilCrane"/>"#;
    let content = [
        element("Anvil", "")
            + &element(
                "Crane",
                r#"<documentation>Lifts things.</documentation><property key="Owner" value="Port"/>"#,
            ),
        String::from_iter(spokes) + &relation("Flow", "Anvil", "Crane"),
        format!(
            r#"<folder name="Now">{}</folder>"#,
            view("Quay", shape("Anvil", 0, line) + &shape("Crane", 1, ""))
        ),
        format!(
            r#"<folder name="Later">{}{}</folder>"#,
            view("Step 10", shape("Winch1", 0, "")),
            view("Step 2", shape("Crane", 0, ""))
        ),
    ];
    let namespaces = r#"xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" xmlns:archimate="http://www.archimatetool.com/archimate""#;
    format!(
        r#"<archimate:model {namespaces} name="Yard">{}</archimate:model>"#,
        content.concat()
    )
}

fn on_yard() -> (Driver, tempfile::TempDir) {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("yard.archimate");
    std::fs::write(&path, yard()).unwrap();
    (
        Driver::first_start_on([1366.0, 740.0], vec![Source::Path(path)]),
        folder,
    )
}

fn diagram(driver: &mut Driver) -> String {
    let page = driver.state().navigation.page.clone().unwrap();
    let ModelView::Diagram(own) = page.view else {
        panic!("{page:?}")
    };
    own.name(driver.state().model(page.model)).into_owned()
}

#[test]
fn the_search_leads_to_an_element_and_the_inspector_leads_on() {
    let (mut driver, _folder) = on_yard();
    assert_eq!(driver.app().title, "Yard - Leitmotif");
    driver.go_to("crane");
    for text in [
        "Lifts things.",
        "Port",
        "On 2 diagrams",
        "15 relations",
        "gets a flow from",
        "12 more",
    ] {
        driver.expect(text);
    }
    assert_eq!(diagram(&mut driver), "Quay");
    driver.click("Step 2");
    driver.click("Winch1");
    assert_eq!(diagram(&mut driver), "Step 10");
    driver.expect("is served by");
    for (key, name) in [
        (Key::ArrowLeft, "Step 2"),
        (Key::ArrowLeft, "Quay"),
        (Key::ArrowRight, "Step 2"),
    ] {
        driver.press(Modifiers::ALT, key);
        assert_eq!(diagram(&mut driver), name);
    }
    driver.click("Go back");
    let [a, b] =
        ["Node Anvil", "Node Crane"].map(|own| driver.harness.get_by_label(own).rect().center());
    driver.tap_at(a.lerp(b, 0.5));
    driver.expect("Anvil flows to Crane");
    driver.press(Modifiers::NONE, Key::F5);
    driver.expect("Anvil flows to Crane");
    driver.go_to("shortcuts");
    driver.expect("Gestures");
}

#[test]
fn a_folder_opens_on_its_first_diagram_and_the_arrows_step_through_it() {
    let (mut driver, _folder) = on_yard();
    driver.click("Models");
    assert_eq!(diagram(&mut driver), "Quay");
    driver.click("Folder Later");
    driver.expect("1 of 2 in Yard › Later");
    driver.click("Next diagram");
    assert_eq!(diagram(&mut driver), "Step 10");
    driver.click("Filter the tree");
    driver.write("winch12");
    assert!(
        driver.shows("Element Winch12")
            && !driver.shows("Element Winch11")
            && !driver.shows("Folder Later")
    );
}

#[test]
fn neighbours_open_out_and_become_a_template() {
    let (mut driver, _folder) = on_yard();
    driver.go_to("anvil");
    driver.click("Show its neighbours");
    driver.click("Show 14 more relations of Crane");
    driver.expect("Node Winch14");
    driver.click("Make a template");
    driver.click_containing("With the types alone");
    let drawing = driver.state().document.templates.drawing().clone();
    assert_eq!((drawing.nodes.len(), drawing.edges.len()), (16, 15));
}

#[test]
fn an_element_leads_to_its_highlights_and_findings_and_those_lead_back() {
    let chain =
        |own| format!("v a{own} A\nv b{own} B\nv c{own} C\ne a{own} b{own} p\ne b{own} c{own} q\n");
    let mut driver = Driver::on(&format!(
        "{}v lone role",
        String::from_iter((0..6).map(chain))
    ));
    driver.go_to("b4");
    driver.expect("Part of 1 highlighted pattern");
    driver.expect("1 match");
    let title = driver.state().final_page().unwrap().entries[0]
        .title()
        .to_owned();
    driver.click(&title);
    assert!(
        driver
            .harness
            .get_by_label_contains("Model diagram: ")
            .accesskit_node()
            .label()
            .unwrap()
            .contains("b4")
    );
    driver.click("c4");
    driver.click("Show in its model");
    assert_eq!(driver.state().navigation.tab, Tab::Models);
    driver.click("Go back");
    assert!(
        driver
            .harness
            .get_by_label_contains("Model diagram: ")
            .accesskit_node()
            .label()
            .unwrap()
            .contains("b4")
    );

    let mut driver = Driver::on(
        "v Person kind\nv Buyer role\nv Car kind\ne Buyer Person Generalization\ne Buyer Car Generalization",
    );
    driver.go_to("buyer");
    let checked = driver.state().jobs.checker.checked().unwrap().unwrap();
    driver.click(&checked.report.findings[0].rule.title);
    assert!(driver.state().navigation.is_studying() && driver.shows("Dismiss"));
    assert_eq!(
        driver.state().navigation.finding.as_ref().map(|own| own.1),
        Some(0)
    );
}

#[test]
fn each_correction_has_a_switch_that_the_workspace_keeps() {
    let mut driver =
        Driver::on(&"t # 0\nv Sale relator\nv Buyer role\ne Buyer Sale mediation\n".repeat(2));
    let reading = |driver: &mut Driver| {
        let models = driver.state().search_input().models().to_vec();
        (
            models.len(),
            models[0]
                .node_name(models[0].graph().edges()[0].source)
                .into_owned(),
        )
    };
    assert_eq!(reading(&mut driver), (1, "Sale".to_owned()));
    driver.click("How the files were read");
    assert!(driver.shows("2 relations turned") && !driver.shows("associations"));
    driver
        .harness
        .get_by_role_and_label(
            egui::accesskit::Role::CheckBox,
            "Turn relations that were drawn backwards",
        )
        .click();
    driver.settle();
    driver.restart();
    assert_eq!(reading(&mut driver), (1, "Buyer".to_owned()));
    assert_eq!(driver.state().doubt(), None);
    driver.click("How the files were read");
    driver.click("Role mediates relator: 1");
    assert_eq!(driver.state().document.templates.drawing().edges.len(), 1);
}
