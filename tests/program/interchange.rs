//! What other tools need in order to take our results: places in SARIF, and ids that can be merged.

use serde_json::Value;

use crate::pipelines::{NO_APPS, with_components};
use crate::support::Scratch;

#[test]
fn sarif_points_at_the_line_that_declares_the_anchor() {
    let scratch = with_components();
    let part = |tag: &str, id: &str| {
        format!(
            "<archimate:{tag} xmlns:archimate=\"http://www.archimatetool.com/archimate\"\n id=\"{id}\" name=\"{id}\"/>"
        )
    };
    scratch.write("parts/folder.xml", part("ArchimateModel", "m"));
    scratch.write(
        "parts/application/ApplicationComponent_g.xml",
        part("ApplicationComponent", "g"),
    );
    scratch.write(
        "two.txt",
        "t # 0 one\nv 0 Node\nt # 1 two\nv 1 Node\nv 0 ApplicationComponent\n",
    );
    let class =
        r#"{"type": "Class", "id": "k", "name": "Car", "stereotype": "ApplicationComponent"}"#;
    let mention = r#""categorizer": {"id": "k", "type": "Class"}"#;
    scratch.write(
        "o.json",
        format!("{{\"type\": \"Package\", {mention},\n\"contents\": [\n{class}]}}"),
    );
    scratch.write(
        "rule.txt",
        "t # 1 r\nx severity error\nv 0 ApplicationComponent\n",
    );
    let log = scratch.ok("check m.archimate parts two.txt o.json --rules rule.txt --format sarif");
    let run = &serde_json::from_str::<Value>(&log).unwrap()["runs"][0];
    let results = Vec::from_iter(
        run["results"]
            .as_array()
            .unwrap()
            .iter()
            .filter(|own| own["ruleId"] == "r"),
    );
    let places = results.iter().map(|own| {
        let place = &own["locations"][0]["physicalLocation"];
        format!(
            "{}:{}",
            place["artifactLocation"]["uri"].as_str().unwrap(),
            place["region"]["startLine"]
        )
    });
    let expected = "m.archimate:2 m.archimate:3 m.archimate:4 parts/application/ApplicationComponent_g.xml:1 two.txt:5 o.json:3";
    assert_eq!(Vec::from_iter(places).join(" "), expected);
    let hashes = results.iter().map(|own| {
        own["partialFingerprints"]["primaryLocationLineHash"]
            .as_str()
            .unwrap()
    });
    assert_eq!(
        std::collections::BTreeSet::from_iter(hashes).len(),
        results.len()
    );
    assert!(run["tool"]["driver"]["rules"][0]["help"]["text"].is_string());
}

#[test]
fn sarif_warns_of_more_results_than_a_host_takes() {
    let scratch = with_components();
    scratch.write(
        "many.txt",
        String::from_iter((0..5001).map(|id| format!("v {id} App\n"))),
    );
    scratch.write("rule.txt", NO_APPS);
    scratch.fails("check many.txt --rules rule.txt -o many.sarif", 0, "5,000");
}

#[test]
fn ids_for_modeling_tools_come_from_the_content() {
    let scratch = Scratch::new();
    let cases = [
        (
            "exchange",
            "identifier=\"",
            ["BusinessRole", "BusinessActor"],
            "BusinessProcess",
            "Assignment",
        ),
        (
            "ontouml",
            "\"id\": \"",
            ["subkind", "role"],
            "kind",
            "Generalization",
        ),
    ];
    for (format, sign, sources, target, label) in cases {
        let ids = |source: &str| {
            scratch.write(
                "m.txt",
                format!("v 0 {source}\nv 1 {target}\ne 0 1 {label}\n"),
            );
            let text = scratch.ok(&format!("mine m.txt -s 1 --min-nodes 2 --format {format}"));
            let text = text.replace("\"id\":\"", "\"id\": \"");
            let ids = text
                .split(sign)
                .skip(1)
                .map(|rest| rest.split('"').next().unwrap().to_owned());
            std::collections::BTreeSet::from_iter(ids)
        };
        assert!(
            ids(sources[0]).len() > 4 && ids(sources[0]).is_disjoint(&ids(sources[1])),
            "{format}"
        );
        assert_eq!(ids(sources[0]), ids(sources[0]));
    }
}
