//! Files that released versions wrote. They are never edited, and must always open.

use crate::support::{Scratch, frozen};

#[test]
fn saved_results_of_version_1_load_as_templates() {
    let scratch = Scratch::new();
    for name in ["patterns-1.txt", "patterns-1.json", "patterns-1.ron"] {
        scratch.write(name, std::fs::read(frozen(name)).unwrap());
        let found = scratch.json(&format!("match people.txt --template {name}"));
        let frequencies: Vec<_> = found["templates"]
            .as_array()
            .unwrap()
            .iter()
            .map(|template| template["frequency"].as_u64().unwrap())
            .collect();
        assert_eq!(frequencies, [4, 5], "{name}");
    }
}

#[test]
fn a_result_from_a_later_release_is_refused() {
    let scratch = Scratch::new();
    scratch.write(
        "new.json",
        std::fs::read_to_string(frozen("patterns-1.json"))
            .unwrap()
            .replace("\"version\": 1", "\"version\": 99"),
    );
    scratch.fails("match people.txt --template new.json", 1, "newer Leitmotif");
}

#[test]
fn a_misspelt_field_of_a_workspace_is_refused() {
    let scratch = Scratch::new();
    let text = std::fs::read_to_string(frozen("workspace-1.leitmotif")).unwrap();
    scratch.write("w.leitmotif", text.replacen("keep:", "kept:", 1));
    let run = scratch.fails("mine w.leitmotif", 1, "kept");
    assert!(run.err.contains("line 27"), "{run:?}");
}
