//! Repositories that hold one model many times.

use serde_json::Value;

use crate::support::Scratch;

fn with_releases() -> Scratch {
    let scratch = Scratch::new();
    let farm = include_str!("../../assets/examples/ontouml/farm.json");
    for number in [9, 10] {
        scratch.write(&format!("repo/farm-2.{number}.json"), farm);
    }
    (0..30).for_each(|number| {
        scratch.write(
            &format!("repo/notes/{number}.dat"),
            format!("note {number}"),
        )
    });
    scratch
}

#[test]
fn info_names_the_latest_and_sums_up_what_it_passed_over() {
    let scratch = with_releases();
    let info: Value = serde_json::from_str(&scratch.ok("info repo --format json")).unwrap();
    let facts = |model: &Value| {
        format!(
            "{} {} {}",
            model["title"], model["lineage"], model["latest"]
        )
    };
    let models = Vec::from_iter(info["models"].as_array().unwrap().iter().map(facts));
    assert_eq!(models, ["\"Farm 2.10\" 1 true", "\"Farm 2.9\" 1 false"]);
    let text = scratch.ok("info repo");
    assert!(
        text.matches("passed over").count() == 1 && text.contains("29 more files"),
        "{text}"
    );
}

#[test]
fn only_latest_and_highlights_set_versions_aside() {
    let scratch = with_releases();
    assert!(scratch.ok("check repo").contains("in 2 models"));
    assert!(scratch.ok("check repo --latest").contains("in 1 model"));
    scratch.fails("mine repo --highlights", 0, "counts: Farm 2.10");
    scratch.fails(
        "mine repo --highlights --as-drawn",
        0,
        "in at least 2 models",
    );
}

#[test]
fn highlights_count_places_in_a_main_model_with_a_side_file() {
    let scratch = Scratch::new();
    let motif =
        |own| format!("v a{own} A\nv b{own} B\nv c{own} C\ne a{own} b{own} p\ne b{own} c{own} q\n");
    scratch.write("repo/main.txt", String::from_iter((0..6).map(motif)));
    scratch.write("repo/side.txt", "v 0 X\nv 1 Y\ne 0 1 r");
    assert!(scratch.ok("mine repo --highlights").contains("\ns 6\n"));
}

#[test]
fn tables_have_titles_only_with_latest() {
    let scratch = with_releases();
    let plain = scratch.ok("check repo --format csv");
    assert!(plain.contains(",Farm,") && !plain.contains("Farm 2"));
    assert!(
        scratch
            .ok("check repo --latest --format csv")
            .contains(",Farm 2.10,")
    );
}
