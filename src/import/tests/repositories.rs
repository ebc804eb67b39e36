//! Folders as modelers keep them.

use super::*;

const HARBOUR: &[u8] = sample!("archi/harbour.archimate").as_bytes();
const METADATA: &[u8] = b"@prefix : <urn:x:> .\n:ida a :Author ; :wrote :book .\n:book a :Book .";

fn formats(loaded: &Loaded) -> Vec<&str> {
    loaded.models.iter().map(Model::format).collect()
}

#[test]
fn a_further_form_is_listed_and_not_even_parsed() {
    let files: [(&str, &[u8]); 5] = [
        ("a/ontology.json", ONTOUML.as_bytes()),
        (
            "a/ontology.ttl",
            b"@prefix o: <https://w3id.org/ontouml#> .\n<urn:a> a o:Class ; cut off",
        ),
        ("a/Ontology.vpp", b"SQLite format 3\0cut off"),
        ("a/ontology.archimate", ARCHI.as_bytes()),
        ("b/ontology.json", ONTOUML.as_bytes()),
    ];
    for loaded in [
        folder_of(&files, &english()),
        folder_of(&[("all.zip", &zipped(&files))], &english()),
    ] {
        assert_eq!(
            formats(&loaded),
            ["archi", "ontouml-nested", "ontouml-nested"]
        );
        assert_eq!((loaded.errors.len(), loaded.passed_over.len()), (0, 2));
        assert!(
            loaded
                .passed_over
                .iter()
                .all(|file| file.message().contains("read from ontology.json"))
        );
    }
}

#[test]
fn plain_rdf_beside_models_is_read_only_if_named() {
    let folder = tempfile::tempdir().unwrap();
    let (top, about) = (folder.path(), folder.path().join("about"));
    fill(
        top,
        &[
            ("about/shop.ttl", METADATA),
            ("shop.xml", EXCHANGE.as_bytes()),
        ],
    );
    let loaded = load(&[top], &english());
    assert_eq!((loaded.models.len(), loaded.passed_over.len()), (1, 1));
    assert_eq!(formats(&load(&[&about], &english())), ["rdf"]);
    assert_eq!(
        formats(&load(&[top, &about.join("shop.ttl")], &english()))[1],
        "rdf"
    );
}

#[test]
fn copies_are_found_before_labels_change_and_the_fuller_form_stays() {
    let files: [(&str, &[u8]); 3] = [
        ("a/elements.csv", ELEMENTS.as_bytes()),
        ("a/relations.csv", RELATIONS.as_bytes()),
        ("b.archimate", ARCHI.as_bytes()),
    ];
    let options = LoadOptions {
        distinct: true,
        access_types: true,
        ..english()
    };
    let loaded = folder_of(&files, &options);
    assert_eq!(formats(&loaded), ["archi"]);
    assert!(outline(&loaded.models[0]).contains("Access ["));
}

#[test]
fn mixed_languages_are_told() {
    let mut files = vec![("a.archimate", HARBOUR), ("b.xml", EXCHANGE.as_bytes())];
    assert_eq!(folder_of(&files, &english()).language_warning(), None);
    files.push(("c.json", ONTOUML.as_bytes()));
    let warning = folder_of(&files, &english()).language_warning().unwrap();
    assert!(warning.contains("ArchiMate (2), OntoUML (1)"), "{warning}");
}

#[test]
fn a_diagram_has_what_it_shows_by_a_line_or_by_nesting() {
    let options = LoadOptions {
        split_views: true,
        access_types: true,
        ..english()
    };
    let loaded = folder_of(
        &[("a.archimate", HARBOUR), ("b.txt", b"v 0 kind")],
        &options,
    );
    let found: Vec<String> = loaded
        .models
        .iter()
        .map(|own| format!("{} = {}", own.name(), outline(own)))
        .collect();
    assert_eq!(
        found,
        [
            "Nested = Port:BusinessActor Load:BusinessProcess List:BusinessObject | 0 Assignment 1, 1 Access [read] 2",
            "Line = Load:BusinessProcess List:BusinessObject | 0 Access [read] 1",
            "Apart = Port:BusinessActor List:BusinessObject | "
        ]
    );
    let (line, edge) = (&loaded.models[1], loaded.models[1].graph().edges()[0]);
    let view = &line.details().views[0];
    assert_eq!(
        (&*line.node_id(edge.target), line.details().edge_ids.get(0)),
        ("list", "reads")
    );
    assert_eq!(
        view.lines[0].ends.map(|end| view.boxes[end].node),
        [edge.source, edge.target]
    );
    assert!(
        loaded.passed_over[0]
            .message()
            .contains("\"b\" has no diagram")
    );
    let links = |model: &Model| model.details().skipped_links.len();
    assert_eq!(
        loaded.models.iter().map(links).collect::<Vec<_>>(),
        [1, 0, 0]
    );
    assert!(parse_models("b.txt", b"v 0 kind", &options).is_err());
}
