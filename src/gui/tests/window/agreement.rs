//! The window, its workspace on the command line and plain flags give the same answers.

use egui::{Key, Modifiers};
use serde_json::Value;

use crate::gui::tests::driver::Driver;
use crate::gui::tests::exporting::exported;
use crate::workspace::Source;

/// Each of `keys`, for each entry of the list.
fn essence(json: &str, list: &str, keys: &[&str]) -> Vec<Vec<Value>> {
    let whole: Value = serde_json::from_str(json).unwrap();
    let of_entry =
        |entry: &Value| Vec::from_iter(keys.iter().map(|&key| entry.get(key).unwrap().clone()));
    Vec::from_iter(whole[list].as_array().unwrap().iter().map(of_entry))
}

fn patterns(json: &str) -> Vec<Vec<Value>> {
    essence(
        json,
        "patterns",
        &["nodes", "edges", "support", "frequency"],
    )
}

/// With a copy, a label in another case and a relation drawn the wrong way round, so that every correction counts.
fn untidy_models() -> tempfile::TempDir {
    let models = tempfile::tempdir().unwrap();
    for (number, name) in [
        "airline", "farm", "hospital", "library", "seaport", "airline",
    ]
    .into_iter()
    .enumerate()
    {
        let path = format!(
            "{}/assets/examples/ontouml/{name}.json",
            env!("CARGO_MANIFEST_DIR")
        );
        let text = std::fs::read_to_string(path).unwrap();
        let text = match name {
            "farm" => text.replace("\"subkind\"", "\"SubKind\""),
            "library" => text.replacen("\"material\"", "\"mediation\"", 1),
            _ => text,
        };
        std::fs::write(models.path().join(format!("{number}.json")), text).unwrap();
    }
    models
}

#[test]
fn patterns_highlights_and_findings_are_the_same_by_all_three_ways() {
    let models = untidy_models();
    let mut driver = Driver::first_start_on(
        [1366.0, 740.0],
        vec![Source::Path(models.path().to_owned())],
    );
    let [workspace, out] = ["w.leitmotif", "out.json"].map(|name| driver.folder.path().join(name));
    let highlights = exported(&mut driver, "highlights.json");
    driver.press(Modifiers::NONE, Key::Num2);
    driver.state().navigation.filter.grouped = Some(false);
    driver.settle();
    let all = exported(&mut driver, "all.json");
    let support = driver.state().listed().unwrap().support();
    let support = support.unwrap().to_string();
    driver.press(Modifiers::COMMAND, Key::Num4);
    let findings = exported(&mut driver, "findings.json");
    driver.state().save_workspace(workspace.clone());
    driver.settle();

    let [models, workspace, out] =
        [models.path(), &workspace, &out].map(|path| path.to_str().unwrap());
    let run = |arguments: &[&str]| {
        crate::cli::run_in_process(&[arguments, &["-o", out]].concat()).unwrap();
        std::fs::read_to_string(out).unwrap()
    };
    assert!(patterns(&highlights).len() > 3 && patterns(&all).len() > 20);
    for source in [workspace, models] {
        let page = run(&["mine", source, "--highlights"]);
        assert_eq!(patterns(&page), patterns(&highlights), "{source}");
    }
    // The window's full list has the highlights too, however rare they are.
    let (searched, mut all) = (patterns(&run(&["mine", workspace])), patterns(&all));
    all.retain(|own| searched.contains(own) || !patterns(&highlights).contains(own));
    assert_eq!(searched, all);
    let corrections = [
        "--distinct",
        "--orient-relations",
        "--rename",
        "SubKind=subkind",
    ];
    let sizes = ["--min-nodes", "2", "--max-nodes", "6"];
    let flags = [
        &["mine", models, "-s", &support, "--closed"][..],
        &sizes,
        &corrections,
    ];
    assert_eq!(patterns(&run(&flags.concat())), all);

    let found = |json: &str| essence(json, "findings", &["rule", "model", "message"]);
    assert!(!found(&findings).is_empty());
    assert_eq!(
        found(&run(&["check", workspace, "--more-hints"])),
        found(&findings)
    );
    assert_eq!(
        found(&run(&["check", models, "--latest", "--more-hints"])),
        found(&findings)
    );
}
