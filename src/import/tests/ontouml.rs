//! One model, written in each OntoUML format.

use super::*;
use crate::fuzzing::visual_paradigm_project;
use crate::graph::{RefinementKind, keys};
use crate::{EdgeId, NodeId};

const TURTLE: &str = sample!("ontouml-turtle/garage.ttl");
const GUFO: &str = sample!("gufo/garage.ttl");
const REFONTOUML: &str = sample!("refontouml/garage.refontouml");
const XMI: &str = sample!("uml-xmi/garage.xmi");
const PROJECT_ROWS: &str = sample!("vpp/garage.txt");
const JSON: &str = r#"{"type": "Package", "contents": [
    {"type": "Class", "id": "car", "name": "Coupé", "stereotype": "kind", "restrictedTo": ["functional-complex"],
     "properties": [{"name": "plate"}], "propertyAssignments": {"abstract": "A car."}},
    {"type": "Class", "id": "wheel", "name": "Wheel", "stereotype": "kind", "isAbstract": true},
    {"type": "Class", "id": "spare", "name": "Spare", "stereotype": "role"},
    {"type": "Generalization", "id": "g", "specific": "spare", "general": "wheel"},
    {"type": "GeneralizationSet", "id": "set", "generalizations": ["g"], "isDisjoint": true},
    {"type": "Relation", "id": "has", "stereotype": "componentOf", "properties": [
        {"id": "h1", "propertyType": "wheel", "cardinality": "1..*", "aggregationKind": "NONE"},
        {"id": "h2", "propertyType": "car", "aggregationKind": "COMPOSITE", "isReadOnly": true}]},
    {"type": "Relation", "id": "keeps", "stereotype": "material", "properties": [
        {"id": "k1", "propertyType": "spare", "redefinedProperties": [{"id": "h1"}]}, {"propertyType": "car"}]},
    {"type": "Relation", "id": "d", "stereotype": "derivation", "properties": [{"propertyType": "keeps"}, {"propertyType": "car"}]}]}"#;

fn project() -> Vec<u8> {
    visual_paradigm_project(PROJECT_ROWS.as_bytes())
}

fn forms() -> [(&'static str, Model); 5] {
    [
        ("ontouml-package", read(JSON)),
        ("ontouml-turtle", read(TURTLE)),
        ("vpp", read(project())),
        ("refontouml", read(REFONTOUML)),
        ("uml-xmi", read(XMI)),
    ]
}

fn edge(model: &Model, id: &str) -> EdgeId {
    let mut edges = model.graph().numbered_edges().map(|(edge, _)| edge);
    edges
        .find(|edge| model.details().edge_ids.get(edge.index()) == id)
        .unwrap()
}

#[test]
fn every_form_gives_the_same_graph() {
    for (format, model) in forms() {
        let outline = outline(&model);
        let (nodes, edges) = outline.split_once(" | ").unwrap();
        let mut edges: Vec<&str> = edges.split(", ").collect();
        edges.sort_unstable();
        assert_eq!(
            (model.format(), nodes),
            (format, "Coupé:kind Wheel:kind Spare:role")
        );
        assert_eq!(
            edges,
            ["1 componentOf 0", "2 Generalization 1", "2 material 0"],
            "{format}"
        );
    }
}

#[test]
fn every_form_keeps_the_same_details() {
    for (format, model) in forms() {
        let details = model.details();
        let of_ends =
            |pair: [&str; 2]| pair.map(|key| details.edge_property(edge(&model, "has"), key));
        assert_eq!(of_ends(keys::CARDINALITY)[0], Some("1..*"), "{format}");
        assert_eq!(
            of_ends(keys::AGGREGATION),
            [None, Some("composite")],
            "{format}"
        );
        assert_eq!(of_ends(keys::READ_ONLY), [None, Some("true")], "{format}");
        let of_classes = |key: &str| [0, 1].map(|node| details.node_property(NodeId(node), key));
        assert_eq!(of_classes(keys::ABSTRACT), [None, Some("true")], "{format}");
        assert_eq!(
            of_classes(keys::ATTRIBUTES),
            [Some("plate"), None],
            "{format}"
        );
        let has_natures = !matches!(format, "refontouml" | "uml-xmi");
        assert_eq!(
            of_classes(keys::NATURE)[0],
            has_natures.then_some("functional-complex")
        );

        let ([set], [refinement], [derivation]) = (
            &details.generalization_sets[..],
            &details.refinements[..],
            &details.skipped_links[..],
        ) else {
            panic!("{format}: {details:?}");
        };
        assert_eq!(
            (&*set.id, &*set.flags(), &set.edges),
            ("set", "disjoint", &vec![edge(&model, "g")])
        );
        assert_eq!(refinement.kind, RefinementKind::Redefines);
        assert_eq!(
            [&refinement.specific, &refinement.general].map(|end| (&*end.relation, &*end.end)),
            [("keeps", "k1"), ("has", "h1")]
        );
        assert_eq!(
            (&*derivation.id, derivation.label.name()),
            ("d", "derivation")
        );
        assert_eq!(derivation.ends, ["keeps", "car"]);
    }
}

#[test]
fn a_derivation_keeps_its_multiplicities() {
    let model = read(REFONTOUML);
    let first = &model.details().skipped_links[0].properties[0];
    assert_eq!(
        (first.key.name(), &*first.value),
        (keys::CARDINALITY[0], "0..1")
    );
}

#[test]
fn diagrams_are_in_absolute_coordinates() {
    for model in [read(TURTLE), read(project()), read(XMI)] {
        let view = &model.details().views[0];
        assert_eq!(
            (&*view.name, view.boxes[0].corner, view.boxes[0].size),
            ("Main", [110.0, 20.0], [90.0, 40.0])
        );
        assert_eq!(
            view.lines[0].bends,
            [[340.0, 200.0], [200.0, 40.0]],
            "{}",
            model.format()
        );
    }
}

#[test]
fn uml_without_ontouml_has_the_labels_of_ecore() {
    assert_eq!(
        outline(&read(XMI.replace("O:Kind", "O:Entity"))),
        "Coupé:Class Wheel:AbstractClass Spare:Class | 0 Reference 2, 0 Containment 1, 2 Reference 0, 2 Generalization 1"
    );
}

#[test]
fn gufo_reads_as_ontouml_and_says_what_is_lost() {
    let model = read(GUFO);
    assert_eq!(
        outline(&model),
        "Coupé:kind Whole:phase Broken:phase Repair:relator Fault:mode State:type Colour:enumeration | 3 mediation 2, \
         1 material 2, 1 Generalization 0, 2 Generalization 0, 4 characterization 0, 0 instantiation 5"
    );
    assert!(model.warnings()[0].contains("lacks its diagrams"));
    let details = model.details();
    assert_eq!(
        details.node_property(NodeId(0), keys::ATTRIBUTES),
        Some("colour")
    );
    assert_eq!(details.generalization_sets[0].flags(), "disjoint, complete");
    assert_eq!(details.generalization_sets[0].edges, [EdgeId(3), EdgeId(2)]);
}

#[test]
fn projects_are_read_from_archives_and_leave_no_file_behind() {
    let (folder, mut logged) = (tempfile::tempdir().unwrap(), project());
    // As if it had been saved with a write-ahead log.
    logged[18..20].fill(2);
    let oled = zipped(&[
        ("model.refontouml", REFONTOUML.as_bytes()),
        ("project.dat", b"\xac\xed\0\x05\0\0\0\0"),
    ]);
    fill(
        folder.path(),
        &[
            ("a.vpp", &logged),
            ("b.zip", &zipped(&[("b.vpp", &project())])),
            ("c.oled", &oled),
        ],
    );
    let loaded = load(&[folder.path()], &english());
    let formats: Vec<&str> = loaded.models.iter().map(Model::format).collect();
    assert_eq!(formats, ["vpp", "vpp", "refontouml"]);
    assert!(loaded.errors.is_empty() && loaded.passed_over.is_empty());
    assert_eq!(std::fs::read_dir(folder.path()).unwrap().count(), 3);
}

#[test]
fn what_is_plainly_no_model_is_passed_over() {
    let metadata = b"@prefix dcat: <http://www.w3.org/ns/dcat#> . <urn:a> a dcat:Dataset .";
    let files: [(&str, &[u8]); 10] = [
        ("about.ttl", metadata),
        (
            "query.txt",
            b"PREFIX o: <https://w3id.org/ontouml#>\n# all\nSELECT * { ?a a o:Class }",
        ),
        ("build.txt", b"[INFO] Building: shop (1/2)"),
        ("notes.txt", b"e is for\neverything that\nwe left out"),
        ("model.ecore.vm", b"<ecore:EPackage #if($a) name=$a #end>"),
        ("page.txt", b"<%@ jet imports=\"EPackage\" %>"),
        ("tool.jar", &zipped(&[("garage.xmi", XMI.as_bytes())])),
        ("garage.vpp.bak_000f", &project()),
        ("cache.db", &visual_paradigm_project(b"")),
        ("garage.ttl", TURTLE.as_bytes()),
    ];
    let loaded = folder_of(&files, &english());
    assert!(loaded.errors.is_empty(), "{:?}", loaded.errors);
    assert_eq!((loaded.models.len(), loaded.passed_over.len()), (1, 9));
    assert_eq!(read(metadata).format(), "rdf");
}

#[test]
fn a_note_that_names_a_tool_is_not_blamed_for_the_lack_of_models() {
    let files: [(&str, &[u8]); 2] = [
        ("notes.txt", b"From the Enterprise Architect team."),
        (
            "pom.xml",
            b"<project><name>Enterprise Architect</name></project>",
        ),
    ];
    let why = |files: &[(&str, &[u8])]| folder_of(files, &english()).why_empty().message();
    assert!(why(&files).starts_with("no models were found"));
    assert!(why(&[("a.qea", b"SQLite format 3\0")]).contains("XMI 2.1"));
}

#[test]
fn a_broken_model_in_a_folder_is_an_error() {
    let nested = PROJECT_ROWS.replace("abstract=T", &format!("a={}", "(".repeat(100_000)));
    let files: [(&str, &[u8]); 7] = [
        ("a.ttl", &TURTLE.as_bytes()[..TURTLE.len() - 5]),
        ("b.ttl", &GUFO.as_bytes()[..GUFO.len() - 5]),
        ("c.xml", &XMI.as_bytes()[..300]),
        ("d.xml", &REFONTOUML.as_bytes()[..300]),
        ("e.vpp", &project()[..8192]),
        ("f.vpp", &visual_paradigm_project(nested.as_bytes())),
        ("g.vpp", b"version https://git-lfs.github.com/spec/v1"),
    ];
    assert_eq!(folder_of(&files, &english()).errors.len(), files.len());
}

#[test]
fn a_spoilt_database_is_never_a_crash() {
    let (whole, mut rng) = (project(), fastrand::Rng::with_seed(1));
    for _ in 0..200 {
        let mut content = whole.clone();
        for _ in 0..8 {
            // The start of a page says how to read the rest.
            content[rng.usize(..whole.len() / 4096) * 4096 + rng.usize(..128)] = rng.u8(..);
        }
        crate::fuzzing::feed("vpp", &content);
    }
}

#[test]
fn a_relationship_to_a_relationship_is_kept_among_the_skipped_links() {
    let relations = format!("{RELATIONS}\n\"s\",\"AssociationRelationship\",\"\",\"\",\"b\",\"r\"");
    let loaded = csv(ELEMENTS, relations);
    let link = &loaded.models[0].details().skipped_links[0];
    assert_eq!((&*link.id, link.label.name()), ("s", "Association"));
    assert_eq!(link.ends, ["b", "r"]);
}

#[test]
fn bpmn_is_read_in_the_namespace_of_its_draft() {
    let model = read(
        r#"<definitions xmlns="http://schema.omg.org/spec/BPMN/2.0"><process><task id="a" name="Pack"/></process></definitions>"#,
    );
    assert_eq!(outline(&model), "Pack:task | ");
}
