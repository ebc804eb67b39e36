//! Files from other tools, and models in several files.

use super::*;
use crate::graph::NodeId;

fn uml(members: &str) -> String {
    format!(
        "<uml:Model xmlns:uml=\"http://www.eclipse.org/uml2/5.0.0/UML\" xmlns:xmi=\"http://www.omg.org/spec/XMI/20131001\">{members}</uml:Model>"
    )
}

fn member(kind: &str, name: &str, inside: &str) -> String {
    format!(
        "<packagedElement xmi:type=\"uml:{kind}\" xmi:id=\"{name}\" name=\"{name}\">{inside}</packagedElement>"
    )
}

fn edges(model: &Model) -> Vec<String> {
    let edges = model.graph().edges().iter();
    Vec::from_iter(edges.map(|own| {
        format!(
            "{} {} {}",
            model.node_name(own.source),
            own.label,
            model.node_name(own.target)
        )
    }))
}

fn report(models: &[Model]) -> crate::Report {
    let collection = crate::Collection::as_meant(models, &Default::default()).unwrap();
    crate::check(
        &collection,
        &Default::default(),
        &crate::Stop::new(),
        |_| {},
    )
}

#[test]
fn archimate_from_enterprise_architect_is_archimate() {
    let model = read(sample!("ea-archimate/harbour.xml"));
    assert_eq!(
        (edges(&model), model.skipped()),
        (vec!["Radar Assignment Track ships".to_owned()], 1)
    );
    assert_eq!(
        model.graph().labels(NodeId(0))[0].name(),
        "ApplicationComponent"
    );
    let values = ["Owner", "documentation", "diagram"]
        .map(|key| String::from_iter(model.details().node_values(NodeId(0), key)));
    assert_eq!(values, ["Pilots", "Sees in fog.", "Quay"]);
    assert_eq!(
        model.details().views[0].boxes[0].appearance.fill,
        Some(0xFF_0000)
    );
}

#[test]
fn gufo_in_rdf_xml_with_restrictions_and_intersections() {
    let model = read(sample!("rdf-xml/kennel.owl"));
    assert_eq!(
        edges(&model),
        ["Guest Generalization Dog", "Stay mediation Guest"]
    );
}

#[test]
fn associations_run_to_the_navigable_end_and_from_the_whole_in_either_order() {
    for (marked, attribute) in [
        ("", "navigableOwnedEnd=\"b\""),
        ("aggregation=\"shared\"", ""),
    ] {
        for order in ["a b", "b a"] {
            let ends = format!(
                "<ownedEnd xmi:id=\"a\" type=\"Hive\"/><ownedEnd xmi:id=\"b\" type=\"Bee\" {marked}/>"
            );
            let link = format!(
                "<packagedElement xmi:type=\"uml:Association\" memberEnd=\"{order}\" {attribute}>{ends}</packagedElement>"
            );
            let model = read(uml(&[
                member("Class", "Hive", ""),
                member("Class", "Bee", ""),
                link,
            ]
            .concat()));
            assert_eq!(edges(&model), ["Hive Reference Bee"], "{marked} {order}");
        }
    }
}

#[test]
fn what_is_no_class_is_named_as_left_out() {
    let link = member(
        "Association",
        "l",
        "<ownedEnd type=\"Keeper\"/><ownedEnd type=\"Hive\"/>",
    );
    let model = read(uml(&[
        member("Class", "Hive", ""),
        member("Actor", "Keeper", ""),
        link,
    ]
    .concat()));
    assert!(matches!(model.warnings(), [only] if only.ends_with("from UML: 1 actor.")));
    assert_eq!(model.skipped(), 1);
}

#[test]
fn a_uml_file_takes_in_what_it_refers_to_with_its_ancestors() {
    let under = |href: &str| format!("<generalization><general href=\"{href}\"/></generalization>");
    let typed = |href: &str| format!("<ownedAttribute><type href=\"{href}\"/></ownedAttribute>");
    let bee = member(
        "Class",
        "Bee",
        &[
            under("zoo.uml#Insect"),
            typed("zoo.uml#Nest"),
            typed("zoo.uml#Gram"),
        ]
        .concat(),
    );
    let zoo = [
        member("Class", "Insect", &under("a%20b.uml#Animal")),
        member("Class", "Nest", ""),
        member("DataType", "Gram", ""),
    ];
    let files = [
        ("bees.uml", uml(&bee)),
        ("zoo.uml", uml(&zoo.concat())),
        ("a b.uml", uml(&member("Class", "Animal", ""))),
    ];
    let loaded = folder_of(
        &files.each_ref().map(|own| (own.0, own.1.as_bytes())),
        &english(),
    );
    let bees = &loaded.models[1];
    assert_eq!(
        edges(bees),
        [
            "Bee Reference Nest",
            "Bee Generalization Insect",
            "Insect Generalization Animal"
        ]
    );
    assert_eq!(
        (
            bees.skipped(),
            bees.warnings().len(),
            loaded.lineages().len()
        ),
        (0, 0, 3)
    );
    assert_eq!(read(&files[0].1).skipped(), 3);
}

#[test]
fn a_finding_belongs_to_its_own_file_and_unknown_ancestors_are_not_judged() {
    let turtle = |rest: &str| {
        format!(
            "@prefix g: <http://purl.org/nemo/gufo#> . @prefix : <urn:x:> . @prefix s: <http://www.w3.org/2000/01/rdf-schema#> . {rest}"
        )
    };
    let (core, school) = (
        turtle(":Dog a g:Kind . :Stray a g:Role ."),
        turtle(":Guest a g:Role ; s:subClassOf :Dog , :Stray ."),
    );
    let loaded = folder_of(
        &[
            ("core.ttl", core.as_bytes()),
            ("kennel.ttl", school.as_bytes()),
        ],
        &english(),
    );
    let errors = |models: &[Model]| {
        let all = report(models)
            .findings
            .into_iter()
            .filter(|own| own.rule.id == "no-identity");
        Vec::from_iter(all.map(|own| own.model.index()))
    };
    assert_eq!(errors(&loaded.models), [0]);
    assert!(errors(&[read(school)]).is_empty());
}

#[test]
fn a_plateau_may_hold_a_junction_and_unknown_types_are_named() {
    let text = "v a BusinessProcess\nv b BusinessProcess\nv j Junction\nv p Plateau\nv x Widget\n\
                e a j Triggering\ne j b Triggering\ne p j Aggregation\ne x a Serving";
    let report = report(&[read(text)]);
    assert!(
        report
            .findings
            .iter()
            .all(|own| own.rule.id != "illegal-relationship")
    );
    assert!(
        matches!(&report.warnings[..], [only] if only.contains("1 relationship went unchecked") && only.ends_with("Widget."))
    );
}

#[test]
fn downloaded_csv_files_stay_in_their_sets() {
    let names = [
        "elements.csv",
        "relations.csv",
        "elements (1).csv",
        "relations (1).csv",
    ];
    let files = Vec::from_iter(
        names
            .into_iter()
            .zip([ELEMENTS, RELATIONS].map(str::as_bytes).into_iter().cycle()),
    );
    let loaded = folder_of(&files, &english());
    assert_eq!(
        Vec::from_iter(loaded.models.iter().map(|own| own.graph().edges().len())),
        [1, 1]
    );
}

#[test]
fn a_known_tool_is_named_with_the_export_that_is_read() {
    let old = "<XMI xmi.version=\"1.1\"><XMI.exporter>Enterprise Architect</XMI.exporter></XMI>";
    let cases = [
        (
            "a.mdj",
            r#"{"_type": "Project", "ownedElements": []}"#,
            "StarUML",
            "XMI",
        ),
        ("a.tonto", "package a", "Tonto", "JSON"),
        ("a.xml", old, "Enterprise Architect", "XMI 2.1"),
    ];
    for (name, content, tool, export) in cases {
        let message = refusal(name, content).message();
        assert!(
            message.contains(tool) && message.contains(export),
            "{message}"
        );
    }
}
