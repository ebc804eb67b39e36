use super::driver::Driver;
use crate::graph::Language;
use crate::workspace::Source;

const HARBOUR: &str = include_str!("../../../tests/samples/archi/harbour.archimate");

fn on_folder(files: &[(&str, &str)]) -> Driver {
    let mut driver = Driver::start();
    for (name, content) in files {
        driver.file(name, content);
    }
    let folder = Source::Path(driver.folder.path().to_owned());
    driver.state().open(vec![folder]);
    driver.settle();
    driver
}

#[test]
fn a_mixed_folder_is_searched_one_language_at_a_time() {
    let mut driver = on_folder(&[
        ("a.archimate", HARBOUR),
        (
            "b.archimate",
            include_str!("../../../tests/samples/archi/shop.archimate"),
        ),
        (
            "c.json",
            include_str!("../../../tests/samples/ontouml/nested.json"),
        ),
    ]);
    driver.expect("Mixed languages");
    let searched = |driver: &mut Driver| {
        let collection = &driver.state().search_input().collection;
        (collection.language, collection.models.len())
    };
    assert_eq!(searched(&mut driver), (Language::ArchiMate, 2));
    driver.click("OntoUML (1)");
    assert_eq!(searched(&mut driver), (Language::OntoUml, 1));
}

#[test]
fn one_model_can_be_searched_by_diagram() {
    let mut driver = Driver::on(HARBOUR);
    driver.in_overview(|driver| {
        driver.expect("3 diagrams show its elements.");
        driver.click("Search by diagram");
    });
    driver
        .state()
        .apply(crate::gui::state::Change::StudyPattern(
            crate::insight::PatternId::new(0),
        ));
    driver.settle();
    driver.expect("In 2 of 3 diagrams");
    driver.back();
    driver.in_overview(|driver| driver.click("Use whole models"));
    assert_eq!(driver.state().search_input().models().len(), 1);
    driver.in_overview(|driver| driver.click("Search by diagram"));
    let other = Source::Path(driver.file("other.txt", "v 0 kind"));
    driver.state().open(vec![other]);
    driver.settle();
    assert_eq!(driver.state().search_input().models()[0].name(), "other");
}

#[test]
fn undirected_files_are_read_so_unless_refused() {
    let graph = |ends: &str| {
        format!(
            r#"<graph edgedefault="undirected"><node id="a" label="A"/><node id="b" label="B"/><edge {ends}/></graph>"#
        )
    };
    let graphs = [r#"source="a" target="b""#, r#"source="b" target="a""#].map(graph);
    let mut driver = Driver::on(&format!("<graphml>{}</graphml>", graphs.concat()));
    driver.click("How the files were read");
    driver.expect("declare themselves undirected");
    assert_eq!(
        driver.state().jobs.results.as_ref().unwrap().patterns[0].support,
        2
    );
    driver.click("Read as drawn");
    assert!(!driver.state().search_input().reading().undirected);
    assert!(!driver.shows("declare themselves undirected"));
}

#[test]
fn associations_can_go_either_way_at_a_click() {
    let turned = HARBOUR.replace(
        r#"source="port" target="list""#,
        r#"source="list" target="port""#,
    );
    let mut driver = on_folder(&[("a.archimate", HARBOUR), ("b.archimate", &turned)]);
    let most_edges = |driver: &mut Driver| {
        let patterns = &driver.state().jobs.results.as_ref().unwrap().patterns;
        let shared = patterns.iter().filter(|found| found.support == 2);
        shared
            .map(|found| found.pattern.graph().edges().len())
            .max()
    };
    driver.click("How the files were read");
    driver.click("Read as drawn");
    assert_eq!(most_edges(&mut driver), Some(2));
    driver.click("Read them either way");
    assert_eq!(most_edges(&mut driver), Some(3));
    assert!(!driver.shows("have no direction"));
}
