use super::*;
use crate::graph::keys;
use crate::{EdgeId, Example, Label, NodeId};

#[test]
fn all_forms_of_archimate_agree() {
    let json = sample!("eamodelset/shop.json");
    let old_exchange = EXCHANGE
        .replace("/3.0/", "")
        .replace("<name", "<label")
        .replace("</name", "</label")
        .replace("\"Access\"", "\"AccessRelationship\"");
    let with_images = zipped(&[
        ("model.xml", ARCHI.as_bytes()),
        ("images/1.png", b"\x89PNG"),
    ]);
    let models = [
        read(ARCHI),
        read(with_images),
        read(EXCHANGE),
        read(old_exchange),
        read(json),
        csv(ELEMENTS, RELATIONS).models.remove(0),
    ];
    assert_eq!(
        models.each_ref().map(Model::format),
        [
            "archi",
            "archi-zip",
            "exchange-3",
            "exchange-2",
            "eamodelset-json",
            "archi-csv"
        ]
    );
    models
        .iter()
        .for_each(|model| assert_eq!(outline(model), SHOP, "{}", model.format()));
}

#[test]
fn archi_boxes_are_relative_to_their_parents() {
    let model = read(ARCHI);
    let view = &model.details().views[0];
    assert_eq!(
        (view.boxes[1].corner, view.boxes[1].size),
        ([15.0, 20.0], [120.0, 55.0])
    );
    assert_eq!(view.lines[0].bends, [[132.5, 83.75]]);
}

#[test]
fn old_names_junctions_and_flags() {
    let model = read(
        EXCHANGE
            .replace("BusinessProcess", "OrJunction")
            .replace("BusinessObject", "infrastructureService")
            .replace("\"Access\"", "\"UsedByRelationship\" isDirected=\"false\""),
    );
    assert_eq!(
        outline(&model),
        "Café order:Junction Bill:TechnologyService | 0 Serving 1"
    );
    assert_eq!(
        model.details().node_property(NodeId(0), keys::JUNCTION),
        Some("or")
    );
    assert_eq!(
        model.details().edge_property(EdgeId(0), keys::DIRECTED),
        None
    );
    assert!(outline(&read(EXCHANGE.replace("BusinessObject", "Gadget"))).contains("Bill:Gadget"));
}

#[test]
fn what_is_left_out_is_reported() {
    let more = r#"<element xsi:type="archimate:Goal" id="a"/><element xsi:type="archimate:FlowRelationship" source="a" target="r"/>
        <element xsi:type="archimate:FlowRelationship" source="id-a" target="a"/></folder>"#;
    let model = read(
        ARCHI
            .replace("</folder>", more)
            .replace("id=\"p\"", "id=\"other\""),
    );
    assert_eq!((outline(&model).as_str(), model.skipped()), (SHOP, 2));
    let warnings = model.warnings().join(" ");
    assert!(
        ["id that is taken", "\"id-a\"", "specialization"]
            .iter()
            .all(|part| warnings.contains(part)),
        "{warnings}"
    );
}

#[test]
fn grafico_is_found_with_or_without_its_top_file() {
    let part = |tag: &str, rest: &str| {
        format!("<archimate:{tag} xmlns:archimate=\"http://www.archimatetool.com/archimate\" {rest}</archimate:{tag}>")
            .into_bytes()
    };
    let parts = [
        (
            "shop/model/folder.xml",
            part("ArchimateModel", "name=\"Shop\">"),
        ),
        (
            "shop/model/business/A_a.xml",
            part("BusinessProcess", "id=\"a\" name=\"Café order\">"),
        ),
        (
            "shop/model/business/deep/B_b.xml",
            part("BusinessObject", "id=\"b\" name=\"Bill\">"),
        ),
        (
            "shop/model/relations/R_r.xml",
            part(
                "AccessRelationship",
                "id=\"r\"><source href=\"A_a.xml#a\"/><target href=\"B_b.xml#b\"/>",
            ),
        ),
    ];
    let mut files: Vec<(&str, &[u8])> = parts
        .iter()
        .map(|(name, content)| (*name, &content[..]))
        .collect();
    for (files, warnings) in [(&files[..], 0), (&files[1..], 1)] {
        let models = folder_of(files, &english()).models;
        assert_eq!(
            (
                models.len(),
                outline(&models[0]).as_str(),
                models[0].warnings().len()
            ),
            (1, SHOP, warnings)
        );
    }
    assert!(
        refusal("folder.xml", &parts[0].1)
            .to_string()
            .contains("part of a Grafico")
    );
    files.push(("shop/model/other/Goal_g.xml", b""));
    let loaded = folder_of(&files, &english());
    assert!(
        loaded.models.is_empty() && loaded.errors[0].to_string().contains("Goal_g.xml"),
        "{loaded:?}"
    );
}

#[test]
fn ontouml_nested_and_flat() {
    assert_eq!(
        outline(&read(ONTOUML)),
        "Café guest:role Order:relator Person:None | 0 mediation 1, 0 Generalization 2"
    );
    assert!(
        outline(&read_with(
            ONTOUML,
            &LoadOptions {
                language: Some("pt-BR".to_owned()),
                ..english()
            }
        ))
        .contains("Pedido")
    );
    let flat = sample!("ontouml/flat.json");
    let model = read(flat);
    assert_eq!(
        (outline(&model).as_str(), model.data().skipped.len()),
        ("a:kind | 0 Formal 0", 3)
    );
}

#[test]
fn label_options() {
    let options = LoadOptions {
        orient_relations: true,
        cardinalities: true,
        generalization_sets: true,
        renames: vec![(Label::missing(), Label::new("kind"))],
        ..english()
    };
    assert_eq!(
        outline(&read_with(ONTOUML, &options)),
        "Café guest:role Order:relator Person:kind | 1 mediation [1..*, 1] 0, 0 Generalization [disjoint] 2"
    );
    let options = LoadOptions {
        access_types: true,
        profiles: true,
        names_as_labels: true,
        ..english()
    };
    assert_eq!(
        outline(&read_with(ARCHI, &options)),
        "Café order:BusinessProcess+Café order+Core Bill:Bill+BusinessObject | 0 Access [read] 1"
    );
    // With no access type given, Archi means writing and Open Exchange means unspecified.
    assert!(outline(&read_with(ARCHI.replace("accessType", "x"), &options)).contains("[write]"));
    assert!(
        outline(&read_with(EXCHANGE.replace("accessType", "x"), &options))
            .contains("[unspecified]")
    );
}

#[test]
fn bpmn_ecore_and_graphml() {
    let bpmn = sample!("bpmn/packing.bpmn");
    assert_eq!(
        outline(&read(bpmn)),
        "Pack:task e:boundaryEvent d:dataObjectReference | 2 dataInputAssociation 0, 1 attachedTo 0, 1 sequenceFlow 0"
    );
    let ecore = sample!("ecore/books.ecore");
    assert_eq!(
        (outline(&read(ecore)).as_str(), read(ecore).skipped()),
        (
            "Book:Class Item:AbstractClass | 0 Generalization 1, 0 Containment 0",
            1
        )
    );
    let graphml = sample!("graphml/nested.graphml");
    assert_eq!(
        outline(&read(graphml)),
        "a:two words b:plain | 1 in 0, 0 None 0"
    );
}

#[test]
fn the_text_format() {
    let models = crate::testing::models(
        "# note\nt # 3 my name\nv 7 b \"a c\"\nv x\nv 7 d\ne 7 x p q\ne x x\nt # 4\nv 0 e\nt # -1\nnot read",
    );
    assert_eq!(
        models
            .iter()
            .map(|model| (model.name(), outline(model)))
            .collect::<Vec<_>>(),
        [
            ("my name", "7:d x:None | 0 p 1, 0 q 1, 1 None 1".to_owned()),
            ("4", "0:e | ".to_owned())
        ]
    );
    assert!(models[0].warnings()[0].contains("line 5"));
    let long = "t # 0\nv 0 a\n".repeat(20_000) + "e 0 1 b";
    assert_eq!(refusal("long.txt", long).line(), Some(40_001));
}

#[test]
fn the_examples_are_clean() {
    for example in [Example::OntoUml, Example::ArchiMate] {
        let loaded = example.load(&english());
        assert!(
            loaded.models.len() == 14 && loaded.errors.is_empty() && loaded.suggestions.is_empty(),
            "{:?} {:?}",
            loaded.errors,
            loaded.suggestions
        );
        for model in &loaded.models {
            let (graph, view) = (model.graph(), &model.details().views[0]);
            assert!(
                (15..=50).contains(&graph.node_count())
                    && model.skipped() == 0
                    && model.warnings().is_empty(),
                "{}",
                model.name()
            );
            if model.details().views.len() == 1 {
                assert_eq!(
                    (view.boxes.len(), view.lines.len()),
                    (graph.node_count(), graph.edges().len())
                );
            }
        }
    }
}

#[test]
fn hierarchies_and_rdf() {
    use crate::import::auxiliary::hierarchy::parse;
    let turtle =
        "@prefix : <http://example.org/> . @prefix s: <http://www.w3.org/2000/01/rdf-schema#> .\n";
    let schema = format!(
        "{turtle}:role s:subClassOf :role, :Anti, [ :on :x ] . :Anti s:subPropertyOf :Top ."
    );
    assert_eq!(
        parse(&schema).unwrap(),
        parse("# ours\nrole<Anti < Top # why\nrole < Top").unwrap()
    );
    assert!(
        parse("a < b\nb < c\nc < b")
            .unwrap_err()
            .to_string()
            .contains("b < c < b")
    );
    assert_eq!(parse("a < b\nb c").unwrap_err().line(), Some(2));
    let data = format!(
        "{turtle}:ann a :Person, :Pilot ; s:label \"Ann\"@en ; :age 40 ; :flies :jet, :jet ."
    );
    assert_eq!(
        outline(&read(data)),
        "Ann:Person+Pilot jet:None | 0 flies 1"
    );
    assert_eq!(
        outline(&read(
            "<http://example.org/a> <http://example.org/p> <http://example.org/a> ."
        )),
        "a:None | 0 p 0"
    );
}
