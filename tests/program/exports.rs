//! What the exports for other tools say.

use serde_json::{Value, json};

use crate::support::Scratch;

/// An Archi model. Elements are `id Type name [attribute]`, and relationships `source Type target [attribute]`.
fn archi(elements: &[&str], relationships: &[&str]) -> String {
    let words = |line: &str| {
        let mut words = line.split(' ').map(str::to_owned);
        [(); 4].map(|()| words.next().unwrap_or_default())
    };
    let mut text = r#"<archimate:model xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
        xmlns:archimate="http://www.archimatetool.com/archimate"><folder>"#
        .to_owned();
    for [id, kind, name, more] in elements.iter().copied().map(words) {
        text +=
            &format!(r#"<element xsi:type="archimate:{kind}" id="{id}" name="{name}" {more}/>"#);
    }
    for [source, kind, target, more] in relationships.iter().copied().map(words) {
        text += &format!(
            r#"<element xsi:type="archimate:{kind}Relationship" source="{source}" target="{target}" {more}/>"#
        );
    }
    text + "</folder></archimate:model>"
}

fn with_models(extension: &str, models: &[&str]) -> Scratch {
    let scratch = Scratch::new();
    for (number, model) in models.iter().enumerate() {
        scratch.write(&format!("m/{number}.{extension}"), model);
    }
    scratch
}

/// The relationships of the largest patterns' exchange file, as `Source Type Target [accessType]`.
fn exchanged(scratch: &Scratch, flags: &str) -> Vec<String> {
    let text = scratch.ok(&format!(
        "mine m -s 100% --maximal --min-nodes 2 --format exchange {flags}"
    ));
    let document = roxmltree::Document::parse(&text).unwrap();
    let kind = |node: roxmltree::Node<'_, '_>| {
        node.attribute(("http://www.w3.org/2001/XMLSchema-instance", "type"))
            .unwrap()
            .to_owned()
    };
    let described = |link: roxmltree::Node<'_, '_>| {
        let end = |end| {
            kind(
                document
                    .descendants()
                    .find(|n| n.attribute("identifier") == link.attribute(end))
                    .unwrap(),
            )
        };
        let access = link.attribute("accessType").unwrap_or_default();
        format!(
            "{} {} {} {access}",
            end("source"),
            kind(link),
            end("target")
        )
        .trim()
        .to_owned()
    };
    let mut links: Vec<_> = document
        .descendants()
        .filter(|n| n.has_tag_name("relationship"))
        .map(described)
        .collect();
    links.sort();
    links
}

fn accessing(attribute: &str) -> String {
    archi(
        &["f ApplicationFunction Bill", "d DataObject Invoice"],
        &[&format!("f Access d {attribute}")],
    )
}

#[test]
fn relations_without_direction_run_as_in_one_occurrence() {
    let elements = [
        "a Node Host",
        "b Artifact Jar",
        "c ApplicationComponent Shop",
    ];
    let forward = archi(&elements, &["a Association b", "b Association c"]);
    let backward = archi(&elements, &["b Association a", "c Association b"]);
    for models in [
        [&forward, &forward, &backward],
        [&backward, &forward, &forward],
    ] {
        let scratch = with_models("archimate", &models.map(String::as_str));
        let expected = [
            "Artifact Association ApplicationComponent",
            "Node Association Artifact",
        ];
        assert_eq!(exchanged(&scratch, "--undirected"), expected);
        assert!(
            scratch
                .ok("mine m -s 3 --undirected --format exchange")
                .contains("It also occurs reversed.")
        );
    }
    let scratch = with_models("archimate", &[&backward, &backward]);
    let expected = [
        "ApplicationComponent Association Artifact",
        "Artifact Association Node",
    ];
    assert_eq!(exchanged(&scratch, "--undirected"), expected);
}

#[test]
fn the_access_type_is_written_and_is_unspecified_where_it_varies() {
    let [read, write, both, none] =
        [1, 0, 3, 2].map(|code| accessing(&format!("accessType='{code}'")));
    let cases = [
        (&read, &read, "--label-with access-types", "Read"),
        (&write, &write, "--label-with access-types", "Write"),
        (
            &both,
            &both,
            "--label-with access-types --undirected",
            "ReadWrite",
        ),
        (&none, &none, "--label-with access-types", "Access"),
        (&read, &read, "", "Read"),
        (&read, &write, "", "Access"),
    ];
    for (first, second, flags, expected) in cases {
        let links = exchanged(&with_models("archimate", &[first, second]), flags);
        assert_eq!(
            links,
            [format!("ApplicationFunction Access DataObject {expected}")],
            "{flags}"
        );
    }
}

#[test]
fn an_exception_among_very_many_occurrences_is_seen() {
    for (last, expected) in [(1, "Read"), (0, "Access")] {
        let mut elements: Vec<String> = (0..300).map(|at| format!("d{at} DataObject d")).collect();
        elements.push("f ApplicationFunction f".to_owned());
        let link = |at| {
            format!(
                "f Access d{at} accessType='{}'",
                if at == 150 { last } else { 1 }
            )
        };
        let links: Vec<String> = (0..300).map(link).collect();
        let [elements, links] =
            [&elements, &links].map(|own| own.iter().map(String::as_str).collect::<Vec<_>>());
        let scratch = with_models(
            "archimate",
            &[&archi(&elements, &links), &accessing("accessType='1'")],
        );
        assert_eq!(
            exchanged(&scratch, ""),
            [format!("ApplicationFunction Access DataObject {expected}")]
        );
    }
}

#[test]
fn a_junction_is_of_the_kind_that_occurs() {
    let model = |kind: &str| {
        archi(
            &["e BusinessEvent Call", &format!("j Junction j {kind}")],
            &["e Flow j"],
        )
    };
    let (or, and) = (model("type='or'"), model(""));
    for (models, kind, icon) in [
        ([&or, &or, &or], "Or", "<<junction-or>>"),
        ([&and, &and, &and], "And", "<<junction-and>>"),
        ([&and, &or, &or], "Or", "<<junction>>"),
    ] {
        let scratch = with_models("archimate", &models.map(String::as_str));
        assert_eq!(
            exchanged(&scratch, ""),
            [format!("BusinessEvent Flow {kind}Junction")]
        );
        let varies = scratch
            .ok("mine m -s 3 --format exchange")
            .contains("varies: AndJunction, OrJunction");
        assert_eq!(varies, models[0] != models[1]);
        assert!(scratch.ok("mine m -s 3 --format plantuml").contains(icon));
    }
}

#[test]
fn a_name_is_never_taken_for_a_type() {
    let model = archi(
        &["a Node Device", "b SystemSoftware Flow", "c Goal Goal"],
        &["a Serving b", "b Influence c"],
    );
    let scratch = with_models("archimate", &[&model, &model]);
    let expected = [
        "Node Serving SystemSoftware",
        "SystemSoftware Influence Goal",
    ];
    assert_eq!(exchanged(&scratch, "--label-with names"), expected);
    let all = scratch.ok("mine m -s 2 --label-with names --format exchange");
    assert!(!all.contains(r#"type="Device""#) && !all.contains(r#"type="Flow""#));
    assert!(
        !scratch
            .ok("mine m -s 2 --label-with names --format plantuml")
            .contains("technology-device")
    );
    for renamed in ["Host", "Serving"] {
        let search =
            format!("mine m -s 2 --label-with names --rename Node={renamed} --format exchange");
        scratch.fails(
            &search,
            1,
            &format!("“{renamed}” is not a type of ArchiMate element"),
        );
    }
    scratch.fails(
        "mine m -s 2 --rename Serving=Goal --format exchange",
        1,
        "not a type of ArchiMate relationship",
    );

    let scratch = with_models("txt", &["v category role"; 2]);
    let project = project(&scratch, "--label-with names");
    assert_eq!(of_type(&project, "Class")[0]["stereotype"], "role");
}

#[test]
fn a_general_label_takes_a_type_that_occurs_and_says_so() {
    let first = archi(
        &["a BusinessRole a", "b BusinessProcess b"],
        &["a Triggering b"],
    );
    let second = archi(&["a BusinessActor a", "b BusinessProcess b"], &["a Flow b"]);
    let scratch = with_models("archimate", &[&first, &second, &first]);
    assert_eq!(
        exchanged(&scratch, "--taxonomy archimate"),
        ["BusinessRole Triggering BusinessProcess"]
    );
    let text = scratch.ok("mine m -s 3 --maximal --taxonomy archimate --format exchange");
    assert!(
        text.contains("varies: BusinessActor, BusinessRole")
            && text.contains("<name>Dynamic</name>"),
        "{text}"
    );
}

/// A team, which is a role of a group and a part of a club.
fn club(members: &str, aggregation: &str) -> String {
    let class =
        |id: &str, stereotype: &str| json!({"id": id, "type": "Class", "stereotype": stereotype});
    let ends = json!([
        {"propertyType": {"id": "team"}, "cardinality": members},
        {"propertyType": {"id": "club"}, "cardinality": "1..1", "aggregationKind": aggregation},
    ]);
    let contents = json!([
        class("club", "collective"), class("group", "collective"), class("team", "role"),
        {"id": "g", "type": "Generalization", "specific": {"id": "team"}, "general": {"id": "group"}},
        {"id": "r", "type": "Relation", "stereotype": "subCollectionOf", "properties": ends},
    ]);
    json!({"id": "p", "type": "Package", "contents": contents}).to_string()
}

fn project(scratch: &Scratch, flags: &str) -> Value {
    serde_json::from_str(&scratch.ok(&format!("mine m -s 2 --maximal --format ontouml {flags}")))
        .unwrap()
}

fn of_type<'a>(project: &'a Value, kind: &str) -> Vec<&'a Value> {
    let owners = [&project["model"]["contents"], &project["diagrams"]]
        .into_iter()
        .flat_map(|o| o.as_array().unwrap());
    owners
        .flat_map(|owner| owner["contents"].as_array().unwrap())
        .filter(|own| own["type"] == kind)
        .collect()
}

/// Each end of the one relation: its class's stereotype, its cardinality and its aggregation.
fn relation_ends(project: &Value) -> Value {
    let end = |end: &Value| {
        let class = of_type(project, "Class")
            .into_iter()
            .find(|class| class["id"] == end["propertyType"]["id"]);
        json!([
            class.unwrap()["stereotype"],
            end["cardinality"],
            end["aggregationKind"]
        ])
    };
    of_type(project, "Relation")[0]["properties"]
        .as_array()
        .unwrap()
        .iter()
        .map(end)
        .collect()
}

#[test]
fn ontouml_has_directions_cardinalities_and_aggregations() {
    let scratch = with_models("json", &[&club("2..*", "SHARED"), &club("2..*", "SHARED")]);
    for flags in [
        "",
        "--undirected",
        "--label-with cardinalities",
        "--label-with cardinalities --undirected",
    ] {
        let project = project(&scratch, flags);
        assert_eq!(
            relation_ends(&project),
            json!([["role", "2..*", "NONE"], ["collective", "1", "SHARED"]])
        );
        let role = of_type(&project, "Class")
            .into_iter()
            .find(|class| class["stereotype"] == "role")
            .unwrap();
        assert_eq!(
            of_type(&project, "Generalization")[0]["specific"]["id"],
            role["id"],
            "{flags}"
        );
    }
    let mixed = with_models("json", &[&club("2..*", "SHARED"), &club("*", "COMPOSITE")]);
    assert_eq!(
        relation_ends(&project(&mixed, "")),
        json!([["role", null, "NONE"], ["collective", "1", null]])
    );
}

#[test]
fn a_generalization_is_drawn_from_the_general_class() {
    let project = project(
        &with_models("json", &[&club("*", "NONE"), &club("*", "NONE")]),
        "",
    );
    let (link, view) = (
        of_type(&project, "Generalization")[0],
        of_type(&project, "GeneralizationView")[0],
    );
    let class_view = |end: &str| {
        of_type(&project, "ClassView")
            .into_iter()
            .find(|own| own["id"] == view[end]["id"])
    };
    assert_eq!(
        class_view("source").unwrap()["modelElement"],
        link["general"]
    );
    assert_eq!(
        class_view("target").unwrap()["modelElement"],
        link["specific"]
    );
    // The general class lies above, so the path runs down.
    let heights: Vec<_> = view["shape"]["points"]
        .as_array()
        .unwrap()
        .iter()
        .map(|at| at["y"].as_i64())
        .collect();
    assert!(heights.first() < heights.last(), "{heights:?}");
}

#[test]
fn natures_are_inherited_from_outside_the_pattern() {
    let natures = |models: &[&str]| {
        let project = project(&with_models("txt", models), "");
        of_type(&project, "Class")
            .iter()
            .map(|class| class["restrictedTo"].clone())
            .collect::<Vec<_>>()
    };
    let phase = |of: &str| format!("v a phase\nv b {of}\ne a b Generalization");
    assert_eq!(
        natures(&[&phase("relator"), &phase("relator")]),
        vec![json!(["relator"]); 2]
    );
    assert_eq!(
        natures(&[&phase("relator"), &phase("quantity")]),
        [json!(["quantity", "relator"])]
    );
}

#[test]
fn one_graph_holds_all_patterns() {
    let scratch = Scratch::new();
    let patterns = scratch.json("mine people.txt -s 2")["patterns"]
        .as_array()
        .unwrap()
        .clone();
    let count = |text: &str, tag: &str| text.matches(&format!("<{tag} ")).count();
    let single = scratch.ok("mine people.txt -s 2 --format graphml-single");
    let nodes: usize = patterns
        .iter()
        .map(|pattern| pattern["nodes"].as_array().unwrap().len())
        .sum();
    assert_eq!(
        (count(&single, "graph"), count(&single, "node")),
        (1, nodes)
    );
    assert!(single.contains(&format!(r#"<data key="pattern">{}</data>"#, patterns.len())));
    scratch.ok("mine people.txt -s 2 -o each.graphml");
    assert_eq!(
        count(&scratch.read("each.graphml"), "graph"),
        patterns.len()
    );
}

#[test]
fn cypher_keeps_parallel_edges_apart_and_forbids_further_ones_if_induced() {
    let scratch = with_models("txt", &["v 0 Pump\nv 1 Tank\ne 0 1 feeds\ne 0 1 feeds"; 2]);
    let plain = scratch.ok("mine m -s 2 --maximal --format cypher");
    assert!(
        plain.contains("(n0:`Pump`)") && plain.contains("e0 <> e1") && !plain.contains("COUNT"),
        "{plain}"
    );
    let induced = scratch.ok("mine m -s 2 --maximal --min-nodes 2 --induced --format cypher");
    assert!(
        induced.contains("COUNT { MATCH (n0)-[]-(n1) } = 2"),
        "{induced}"
    );
    assert!(
        induced.contains("NOT EXISTS { MATCH (n1)-[]->(n1) }") && !induced.contains("} = 0"),
        "{induced}"
    );
    assert!(
        scratch
            .ok("convert m --format kuzu")
            .contains("CREATE REL TABLE `feeds`(FROM `Pump` TO `Tank`, ")
    );
}

#[test]
fn plantuml_uses_its_archimate_elements_and_arrows() {
    let model = archi(
        &[
            "f ApplicationFunction f",
            "d DataObject d",
            "s BusinessService s",
        ],
        &["f Access d accessType='1'", "f Realization s"],
    );
    let scratch = with_models("archimate", &[&model, &model]);
    let text = scratch.ok("mine m -s 2 --maximal --format plantuml");
    for line in [
        r#"archimate #Application "ApplicationFunction" as n0 <<application-function>>"#,
        "<<application-data-object>>",
        r#"archimate #Business "BusinessService""#,
        "n0 <-[dotted]- n",
        "n0 -[dotted]up-|> n",
    ] {
        assert!(text.contains(line), "{line} in {text}");
    }
    assert!(
        !scratch
            .ok("mine m -s 2 --maximal --undirected --format plantuml")
            .contains("|>")
    );
    assert!(
        !scratch
            .ok("mine people.txt -s 2 --format plantuml")
            .contains("archimate")
    );
}
