//! The less usual ways to write GraphML, Ecore, BPMN, CGIF and the text format.

use super::*;

fn graphml(inside: &str) -> String {
    format!("<graphml>{inside}</graphml>")
}

#[test]
fn graphml_labels_need_no_declared_name() {
    let model = read(graphml(
        r#"<key id="type" for="node"/><graph>
        <node id="a"><data key="type">Port</data></node>
        <node id="b"><data key="label">Ship</data></node>
        <node id="c"><data key="labels">:Crew:Cook</data></node><node id="d" labels=":Cargo"/>
        <edge source="b" target="a"><data key="label">calls</data></edge></graph>"#,
    ));
    assert_eq!(
        outline(&model),
        "a:Port b:Ship c:Cook+Crew d:Cargo | 1 calls 0"
    );
    assert!(model.warnings().is_empty());
}

#[test]
fn graphml_without_labels_names_its_attributes() {
    let model = read(graphml(
        r#"<key id="k" attr.name="species"/><graph><node id="a"><data key="k">owl</data><data key="age">3</data></node>
        <edge source="a" target="a"><data key="verb">preens</data></edge></graph>"#,
    ));
    assert!(model.warnings()[0].contains("are: age, species."));
    assert!(model.warnings()[1].contains("are: verb."));
}

#[test]
fn each_top_graph_is_a_model_with_its_own_direction() {
    let graph = |id: &str, default: &str, first: &str, second: &str| {
        format!(
            r#"<graph id="{id}" edgedefault="{default}"><node id="a" label="A"/>
            <edge source="a" target="a" {first}/><edge source="a" target="a" {second}/></graph>"#
        )
    };
    let (yes, no) = (r#"directed="true""#, r#"directed="false""#);
    let graphs = [
        graph("u", "undirected", "", ""),
        graph("d", "directed", "", ""),
        graph("mixed", "undirected", yes, ""),
        graph("each", "directed", no, no),
    ];
    let models = parse_models("all", graphml(&graphs.concat()).as_bytes(), &english()).unwrap();
    let facts: Vec<_> = models
        .iter()
        .map(|own| (own.name(), own.is_undirected(), own.warnings().len()))
        .collect();
    assert_eq!(
        facts,
        [
            ("u", true, 0),
            ("d", false, 0),
            ("mixed", false, 1),
            ("each", true, 0)
        ]
    );
}

#[test]
fn ecore_may_refer_to_itself_and_leave_a_bound_open() {
    let text = r##"<EPackage xmlns:xsi="x" name="zoo" nsURI="urn:zoo">
        <eClassifiers name="Animal"><eStructuralFeatures xsi:type="EReference" name="young" upperBound="-2" eType="#//Animal"/></eClassifiers>
        <eClassifiers name="Owl" eSuperTypes="my%20zoo.ecore#//Animal urn:zoo:pens#//Pen ../other/my%20zoo.ecore#//Animal"/>
        <eClassifiers name="Elk" eSuperTypes="urn:zoo#//Animal platform:/resource/park/my%20zoo.ecore#//Owl farm.ecore#//Animal"/>
        <eSubpackages name="pens" nsURI="urn:zoo:pens"><eClassifiers name="Pen"/></eSubpackages></EPackage>"##;
    let options = LoadOptions {
        cardinalities: true,
        ..english()
    };
    let model = &parse_models("park/my zoo.ecore", text.as_bytes(), &options).unwrap()[0];
    assert_eq!(
        outline(model).split_once(" | ").unwrap().1,
        "0 Reference [?, 0..?] 0, 1 Generalization 0, 1 Generalization 3, 2 Generalization 0, 2 Generalization 1"
    );
    assert_eq!(model.skipped(), 2);
}

#[test]
fn bpmn_says_what_it_leaves_out() {
    let model = read(
        r#"<definitions xmlns="http://www.omg.org/spec/BPMN/20100524/MODEL"><process>
        <dataObject id="bill"/><task id="pay"><dataOutputAssociation><targetRef>bill</targetRef></dataOutputAssociation></task>
        <boundaryEvent id="oops" attachedToRef="pay"><compensateEventDefinition/></boundaryEvent>
        <task id="back" name="Refund"/><association sourceRef="oops" targetRef="back"/>
        <intermediateThrowEvent id="go"><linkEventDefinition name="page 2"/></intermediateThrowEvent>
        </process></definitions>"#,
    );
    assert_eq!((model.graph().edges().len(), model.skipped()), (1, 1));
    assert!(model.data().skipped[0].reason.contains("data object"));
    let [links, compensation] = model.warnings() else {
        panic!("{:?}", model.warnings())
    };
    assert!(links.contains("1 link event (\"page 2\")") && compensation.contains("\"Refund\""));
}

#[test]
fn a_trailing_comment_is_pointed_out_and_a_lone_mark_is_a_label() {
    let model = read("v 0 %\nv 1 ring % the inner one\ne 0 1 #\ne 1 0 in // again");
    assert!(model.warnings()[0].contains("2 lines, first \"%\" on line 2"));
    assert!(read("v 0 %\nv 1 ring \"%\"\ne 0 1 #").warnings().is_empty());
}

#[test]
fn cgif_comments_escapes_and_wrappers() {
    let cgif = |text: &str| {
        parse_models("a.cgif", text.as_bytes(), &english()).map(|models| outline(&models[0]))
    };
    let plain = cgif("[Owl: Ida] [Mouse *m] (hunts Ida ?m)").unwrap();
    for text in [
        "[Owl: Ida; it's (quite) old] [Mouse *m; small; grey] (hunts Ida ?m; at night)",
        ";a note; [Owl: ;her name; Ida] [Mouse;any; *m] (hunts Ida ?m)",
        "[Proposition: [Owl: Ida] [Mouse *m] (hunts Ida ?m); all of it].",
    ] {
        assert_eq!(cgif(text).unwrap(), plain, "{text}");
    }
    let escaped = cgif(r#"[Owl: 'Ida\'s \\'] (sleeps "Ida's \\")"#).unwrap();
    assert!(escaped.starts_with(r"Ida's \:Owl:Ida's \ r0"), "{escaped}");
    assert!(cgif("[Proposition: [Owl *o]] [Mouse]").is_err());
    assert!(cgif("[Negation: [Owl *o]]").is_err());
}
