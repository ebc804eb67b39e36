//! Checks, comparisons, exports and workspaces.

use crate::support::{Scratch, frozen, pattern_count};

#[test]
fn exported_projects_are_read_back_with_their_patterns() {
    let scratch = Scratch::new();
    let cases = [
        ("ontouml", "ontouml", "p.json"),
        ("archimate", "exchange", "p.xml"),
        ("ontouml", "graphml", "p.graphml"),
    ];
    for (example, format, file) in cases {
        let search = format!("mine --example {example} --min-nodes 4 --max-nodes 5 --top 1");
        scratch.ok(&format!("{search} --format {format} -o {file}"));
        let (mined, again) = (
            scratch.json(&search),
            scratch.json(&format!("mine {file} -s 1 --maximal")),
        );
        assert_eq!(again["patterns"].as_array().unwrap().len(), 1, "{format}");
        ["nodes", "edges"]
            .iter()
            .for_each(|part| assert_eq!(again["patterns"][0][part], mined["patterns"][0][part]));
    }
    scratch.fails(
        "mine --example ontouml --format exchange -o no.xml",
        1,
        "is not a type of ArchiMate",
    );
    assert!(!scratch.path("no.xml").exists());
}

#[test]
fn every_format_says_that_a_result_is_incomplete() {
    let scratch = Scratch::new();
    scratch.write("endless.txt", crate::support::endless());
    let formats =
        "html svg csv csv-matrix plantuml dot graphml graphml-single cypher ontouml exchange";
    for format in formats.split(' ') {
        scratch.fails(
            &format!(
                "mine endless.txt -s 1 --min-nodes 900 --time-limit 0.05 --format {format} -o out"
            ),
            3,
            "incomplete",
        );
        assert!(scratch.read("out").contains("Incomplete"), "{format}");
    }
}

#[test]
fn check_fails_only_on_request_and_takes_the_users_own_patterns() {
    let scratch = Scratch::new();
    assert!(
        scratch
            .ok("check --example ontouml")
            .contains("“Review” is a relator, but mediates only one thing.")
    );
    assert_eq!(
        scratch
            .run("check --example ontouml --fail-if-found")
            .status,
        4
    );
    scratch.write(
        "own.txt",
        "t # 1 Lonely\nx kind anti-pattern\nx about Nothing points here.\nv 0 relator\nnot * 0",
    );
    let report = scratch.ok("check --example ontouml --known own.txt");
    assert!(report.contains("Lonely (anti-pattern)") && report.contains("Nothing points here."));
}

#[test]
fn compare_reports_only_what_differs() {
    let scratch = Scratch::new();
    scratch.write("a.txt", "t # 0\nv 0 A\nv 1 B\ne 0 1 p\n".repeat(8));
    scratch.write("b.txt", "t # 0\nv 0 A\nv 1 B\n".repeat(8));
    let report = scratch.ok("compare a.txt --against b.txt -s 2");
    assert!(pattern_count(&report) == 1 && report.contains("in 8 of 8 against 0 of 8"));
}

/// Copies the models that the example had when the workspace was saved, and returns their files' names.
fn example_models_of(text: &str, scratch: &Scratch) -> String {
    let names: Vec<&str> = text
        .split('"')
        .filter(|word| word.ends_with(".json"))
        .collect();
    for name in &names {
        let folder =
            std::path::Path::new(env!("CARGO_MANIFEST_DIR")).join("assets/examples/ontouml");
        scratch.write(name, std::fs::read(folder.join(name)).unwrap());
    }
    names.join(" ")
}

#[test]
fn a_workspace_of_version_1_repeats_its_run() {
    let (scratch, text) = (
        Scratch::new(),
        std::fs::read_to_string(frozen("workspace-1.leitmotif")).unwrap(),
    );
    scratch.write("w.leitmotif", &text);
    let models = example_models_of(&text, &scratch);
    assert_eq!(
        scratch.ok("mine w.leitmotif"),
        scratch.ok(&format!(
            "mine {models} -s 11 --closed --min-nodes 2 --max-nodes 6"
        ))
    );
    scratch.fails("mine w.leitmotif -s 2", 2, "its own options");
    scratch.write("w.leitmotif", text.replacen("version: 1", "version: 99", 1));
    scratch.fails("mine w.leitmotif", 1, "newer Leitmotif");
}

#[test]
fn a_vocabulary_of_version_1_still_applies() {
    let scratch = Scratch::new();
    scratch.write("v.ron", std::fs::read(frozen("vocabulary-1.ron")).unwrap());
    scratch.write(
        "g.txt",
        "t # 0\nv 0 Person\nv 1 Plane\nr flies 0 1\n".repeat(2),
    );
    assert!(
        scratch
            .ok("mine g.txt -s 2 --vocabulary v.ron --maximal")
            .contains("Pilot")
    );
}

/// Results and workspaces are written in the same way, and a streaming search is sure to be caught in the middle.
#[test]
fn a_kill_while_writing_leaves_the_old_file_whole() {
    let scratch = Scratch::new();
    scratch.write("endless.txt", crate::support::endless());
    scratch.write("out/kept.txt", "old");
    let mut child = scratch
        .command("mine endless.txt -s 2 --unsorted --time-limit 60 -o out/kept.txt")
        .spawn()
        .unwrap();
    let has_begun = || {
        std::fs::read_dir(scratch.path("out"))
            .unwrap()
            .any(|file| file.unwrap().metadata().unwrap().len() > 1000)
    };
    let deadline = std::time::Instant::now() + std::time::Duration::from_secs(60);
    while !has_begun() {
        assert!(std::time::Instant::now() < deadline, "nothing was written");
        std::thread::sleep(std::time::Duration::from_millis(1));
    }
    child.kill().unwrap();
    child.wait().unwrap();
    assert_eq!(scratch.read("out/kept.txt"), "old");
}

#[test]
fn check_reads_models_as_the_flags_or_the_workspace_say() {
    let scratch = Scratch::new();
    scratch.write(
        "own.txt",
        "t # 1 Upside down\nv 0 kind\nv 1 Sortal\ne 0 1 Generalization",
    );
    let finds = |flags: &str| {
        scratch
            .ok(&format!("check people.txt --known own.txt {flags}"))
            .contains("Upside down")
    };
    assert!(finds("--undirected --taxonomy ontouml"));
    assert!(!finds("--undirected") && !finds("--taxonomy ontouml"));
    assert!(!finds(
        "--undirected --taxonomy ontouml --exclude-edge Generalization"
    ));

    let text = std::fs::read_to_string(frozen("workspace-1.leitmotif")).unwrap();
    scratch.write(
        "w.leitmotif",
        text.replacen("exclude_nodes: []", "exclude_nodes: [\"relator\"]", 1),
    );
    let models = example_models_of(&text, &scratch);
    let mut report = scratch.json("check w.leitmotif");
    assert_eq!(
        report["known"].as_array_mut().unwrap().remove(0)["name"],
        "Pattern 1"
    );
    assert_eq!(
        report,
        scratch.json(&format!("check {models} --exclude-node relator"))
    );
    assert_ne!(report, scratch.json(&format!("check {models}")));
    scratch.fails("check w.leitmotif --undirected", 2, "its own options");
}

#[test]
fn highlights_read_models_as_meant_and_explain_themselves() {
    let scratch = Scratch::new();
    let model = |other: &str, relation: &str| {
        format!(
            "t # 0\nv <Loan> relator\nv Member role\nv Copy role\nv x {other}\ne <Loan> Member {relation}\ne <Loan> Copy {relation}\n"
        )
    };
    scratch.write(
        "m.txt",
        model("kind", "mediation") + &model("phase", "mediation") + &model("mode", "Mediation"),
    );
    let page = scratch.json("mine m.txt --highlights");
    let first = &page["patterns"][0];
    assert_eq!(
        (&first["support"], &first["known"]),
        (&3.into(), &"Relator".into())
    );
    assert_eq!(first["sentence"], "A relator mediates two roles.");
    assert_eq!(
        scratch.json("mine m.txt --highlights --as-drawn")["patterns"][0]["support"],
        2
    );
    assert_eq!(
        pattern_count(&scratch.ok("mine --example ontouml --highlights 3")),
        3
    );
    let report = scratch.ok("mine m.txt --highlights --format html");
    for part in [
        "<h3>Highlights</h3>",
        "A relator mediates two roles.",
        "&lt;Loan&gt;",
        "75% of the elements are in a highlight",
    ] {
        assert!(report.contains(part), "{part}");
    }
    let by_interest = scratch.json("mine --example ontouml --families --sort coverage");
    assert!(
        by_interest["patterns"][0]["edges"]
            .as_array()
            .unwrap()
            .len()
            >= 2
    );
}
