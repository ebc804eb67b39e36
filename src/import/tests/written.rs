//! What authors write beside their elements and relations.

use super::*;
use crate::diagram::{Extent, draw_model};
use crate::graph::{EdgeId, NodeId};

const MILL: &str = sample!("archi/written.archimate");

fn count(content: &str, template: &str) -> u128 {
    let locator = crate::Locator::new(&[read(content)], &Default::default());
    locator
        .count(&crate::testing::template(template), &crate::Stop::new())
        .unwrap()
        .frequency()
        .count()
}

#[test]
fn templates_test_documentation_folders_diagrams_and_every_value() {
    let tests = [
        ("property documentation contains grain", 1),
        ("not property documentation", 2),
        ("property \"Documentation (property)\" is none", 1),
        ("property folder is \"Application / Old\"", 1),
        ("property package contains Application", 3),
        ("property diagram is Yard", 2),
        ("not property diagram", 1),
        ("property Site is south", 1),
        ("not property Site is south", 2),
        ("property Site within north|south", 1),
        ("property Site within north|east", 0),
    ];
    for (test, expected) in tests {
        assert_eq!(
            count(MILL, &format!("v 0\nwhere 0 {test}")),
            expected,
            "{test}"
        );
    }
    assert_eq!(
        count(
            MILL,
            "v 0\nv 1\ne 0 1 Access\nwhere 0>1 property access is write"
        ),
        1
    );
    assert_eq!(
        count(
            MILL,
            "v 0\nv 1\ne 0 1 Access\nwhere 0>1 property access is staff"
        ),
        0
    );
}

#[test]
fn a_diagram_keeps_its_colours_labels_references_and_lines_to_notes() {
    let model = read(MILL);
    let details = model.details();
    assert_eq!(
        (
            details.documentation.as_str(),
            details.empty_views[0].name.as_str()
        ),
        ("Grinding.", "Loft")
    );
    assert!(details.views[0].boxes[0].appearance.is_alternative);
    assert_eq!(
        (
            details.views[0].folder.as_str(),
            details.views[0].connectors.len()
        ),
        ("Views", 1)
    );
    let diagram = draw_model(&model, model.language(), &Extent::View(0)).0;
    assert_eq!(diagram.lines.len(), 2);
    let svg = crate::export::svg_of(&diagram, None).to_lowercase();
    for part in [
        "#102030",
        "#ffee00",
        "#cc0000",
        "scale at north",
        "diagram: loft",
    ] {
        assert!(svg.contains(part), "{part}");
    }
}

#[test]
fn ontouml_keeps_packages_attributes_and_derivations_without_a_warning() {
    let model = read(
        r#"{"type": "Package", "contents": [{"type": "Package", "id": "p", "name": "Rent", "contents": [
            {"type": "Class", "id": "a", "name": "Tenant", "description": {"en": "Pays."},
             "properties": [{"name": "home", "propertyType": {"id": "b"}, "cardinality": "0..1"}]},
            {"type": "Class", "id": "b", "name": "Flat"}, {"type": "Class", "id": "c", "name": "Lease"},
            {"type": "Relation", "id": "m", "properties": [{"propertyType": "a"}, {"propertyType": "b"}]},
            {"type": "Relation", "id": "d", "stereotype": "derivation", "properties": [{"propertyType": "m"}, {"propertyType": "c"}]}]}]}"#,
    );
    let details = model.details();
    let values = |key| Vec::from_iter(details.node_values(NodeId(0), key));
    assert_eq!(
        (values("documentation"), values("package")),
        (vec!["Pays."], vec!["Rent"])
    );
    let attribute = &details.attributes[0].1;
    assert_eq!(
        [
            &attribute.name,
            &attribute.type_name,
            &attribute.cardinality
        ],
        ["home", "Flat", "0..1"]
    );
    assert_eq!(
        Vec::from_iter(details.edge_values(EdgeId(0), "derivation")),
        ["Lease"]
    );
    assert_eq!((model.skipped(), model.lost_links().count()), (1, 0));
}

#[test]
fn coarchi_keeps_its_folders_and_specializations() {
    let part = |tag: &str, rest: &str| {
        format!(
            "<archimate:{tag} xmlns:archimate=\"http://www.archimatetool.com/archimate\" {rest}</archimate:{tag}>"
        )
    };
    let files = [
        (
            "folder.xml",
            part(
                "ArchimateModel",
                "name=\"Mill\"><profiles id=\"p\" name=\"Sensor\"/>",
            ),
        ),
        (
            "technology/folder.xml",
            part("Folder", "name=\"Technology\">"),
        ),
        (
            "technology/id-1/folder.xml",
            part("Folder", "name=\"Roof\">"),
        ),
        (
            "technology/id-1/Device_a.xml",
            part(
                "Device",
                "id=\"a\" documentation=\"Spins.\"><profiles href=\"folder.xml#p\"/>",
            ),
        ),
    ];
    let model = folder_of(
        &files.each_ref().map(|own| (own.0, own.1.as_bytes())),
        &english(),
    )
    .models
    .remove(0);
    let values = ["folder", "profile", "documentation"]
        .map(|key| String::from_iter(model.details().node_values(NodeId(0), key)));
    assert_eq!(
        (values, model.warnings().len()),
        (
            ["Technology / Roof", "Sensor", "Spins."].map(String::from),
            0
        )
    );
}

#[test]
fn the_other_formats_keep_what_they_have() {
    let values = |model: &Model| {
        ["documentation", "folder"]
            .map(|key| String::from_iter(model.details().node_values(NodeId(0), key)))
    };
    let ecore = read(
        r#"<e:EPackage xmlns:e="urn:e" xmlns:xsi="urn:i" name="mill"><eSubpackages name="yard"><eClassifiers xsi:type="e:EClass" name="Sack">
           <eAnnotations><details key="documentation" value="Jute."/></eAnnotations>
           <eStructuralFeatures xsi:type="e:EAttribute" name="marks" upperBound="-1" eType="e:EDataType urn:e#//EString"/>
           </eClassifiers></eSubpackages></e:EPackage>"#,
    );
    assert_eq!(values(&ecore), ["Jute.", "yard"]);
    let marks = &ecore.details().attributes[0].1;
    assert_eq!([&marks.type_name, &marks.cardinality], ["EString", "0..*"]);
    let bpmn = r#"<definitions xmlns="http://www.omg.org/spec/BPMN/20100524/MODEL"><process><task id="t"><documentation>Grind.</documentation></task></process></definitions>"#;
    assert_eq!(values(&read(bpmn)), ["Grind.", ""]);
    let exchange = read(
        r#"<model xmlns="http://www.opengroup.org/xsd/archimate/3.0/" xmlns:xsi="urn:i">
           <elements><element identifier="a" xsi:type="Node"><documentation>Old.</documentation></element></elements>
           <organizations><item><label>Technology</label><item><label>Cellar</label><item identifierRef="a"/></item></item></organizations>
           <views><diagrams><view><node elementRef="a"><style><fillColor r="1" g="2" b="3"/></style></node></view></diagrams></views></model>"#,
    );
    assert_eq!(values(&exchange), ["Old.", "Technology / Cellar"]);
    assert_eq!(
        exchange.details().views[0].boxes[0].appearance.fill,
        Some(0x01_0203)
    );
}

#[test]
fn a_line_can_end_on_a_shape_that_is_inside_out() {
    let model = read(
        r#"<model xmlns="http://www.opengroup.org/xsd/archimate/3.0/" xmlns:xsi="urn:i">
           <elements><element identifier="a" xsi:type="Node"/></elements><views><view>
           <node identifier="1" elementRef="a" w="-40"/><node identifier="2" xsi:type="Label" x="200" h="-9"/>
           <connection source="1" target="2"/></view></views></model>"#,
    );
    assert_eq!(
        draw_model(&model, model.language(), &Extent::View(0))
            .0
            .lines
            .len(),
        1
    );
}
