use std::io::Read;
use std::process::Stdio;

use crate::support::{Scratch, endless, pattern_count};

#[test]
fn mine_writes_the_text_format_in_order() {
    let out = Scratch::new().ok("mine people.txt -s 2 --min-nodes 2");
    let expected = "t # 1\nv 0 kind\nv 1 subkind\nv 2 subkind\ne 1 0 Generalization\ne 2 0 Generalization\ns 2\nf 4\n----------\n\
                    t # 2\nv 0 kind\nv 1 subkind\ne 1 0 Generalization\ns 2\nf 5\n----------\n";
    assert_eq!(out, expected);
}

#[test]
fn models_and_occurrences_go_by_their_own_names() {
    let scratch = Scratch::new();
    let out = scratch.ok("mine people.txt --top 1 --occurrences 2");
    assert!(
        out.contains("m 0 people 3\no Person Man Woman\no Person Man \"Only child\"\nm 1 cars 1\no Car Van Coupe\n"),
        "{out}"
    );
    let result = scratch.json("mine people.txt --top 1 --occurrences");
    assert_eq!(
        result["patterns"][0]["models"][0]["occurrences"][2]["nodes"][2]["name"],
        "Only child"
    );
    assert_eq!(result["complete"], true);
}

#[test]
fn threads_and_streaming_change_nothing() {
    let scratch = Scratch::new();
    let mine = |flags: &str| {
        scratch.ok(&format!(
            "mine --example ontouml -s 2 --max-nodes 5 {flags}"
        ))
    };
    assert_eq!(mine("--threads 1"), mine("--threads 3"));
    let blocks = |text: String| {
        text.split("t # ")
            .filter_map(|block| Some(block.split_once('\n')?.1.to_owned()))
            .collect::<std::collections::BTreeSet<_>>()
    };
    assert_eq!(blocks(mine("--unsorted")), blocks(mine("")));
}

#[test]
fn saved_results_load_as_templates_even_with_awkward_labels() {
    let scratch = Scratch::new();
    scratch.write(
        "odd.txt",
        "t # 0\nv 0 \"a|b\" \"!c\"\nv 1 \"say \\\"hi\\\"\\n\" it's\ne 0 1 * back\\slash\n"
            .repeat(2),
    );
    for name in ["out.txt", "out.json", "out.ron"] {
        scratch.ok(&format!("mine odd.txt -s 2 --closed --per-model -o {name}"));
        assert_eq!(
            scratch.json(&format!("match odd.txt --template {name}"))["templates"][0]["support"],
            2,
            "{name}"
        );
    }
}

#[test]
fn match_reports_open_places_and_can_fail_a_pipeline() {
    let scratch = Scratch::new();
    scratch.write("t.txt", "v k kind\nv x !role\nu k x\nnot x *");
    let out = scratch.ok("match people.txt --template t.txt");
    assert!(
        out.contains("s 2\nf 5\nx v 1 subkind=2\nx e 0 Generalization=2\n"),
        "{out}"
    );
    assert_eq!(
        scratch
            .run("match people.txt --template t.txt --fail-if-found")
            .status,
        4
    );
    scratch.fails("mine people.txt --template t.txt", 1, "forbids");
    scratch.write("t.txt", "v 0 knid");
    scratch.fails(
        "match people.txt --template t.txt --fail-if-found",
        0,
        "The nearest is \"kind\"",
    );
}

#[test]
fn convert_keeps_the_graphs() {
    let scratch = Scratch::new();
    scratch.ok("convert people.txt -o copy.data");
    assert_eq!(
        scratch.ok("mine copy.data -s 1 --occurrences"),
        scratch.ok("mine people.txt -s 1 --occurrences")
    );
    let run = scratch.fails(
        "convert people.txt --reify --numeric",
        0,
        "node label 0 = Generalization",
    );
    assert!(
        run.out.starts_with(
            "t # 0\nv 0 1\nv 1 3\nv 2 3\nv 3 3\nv 4 0\nv 5 0\nv 6 0\ne 1 4 0\ne 4 0 1\n"
        ),
        "{run:?}"
    );
    scratch.fails("convert people.txt -o people.txt", 1, "never overwritten");
}

#[test]
fn cminer_flags_mean_what_they_do_there() {
    let scratch = Scratch::new();
    assert_eq!(
        scratch.ok("cminer people.txt 1 -n 3 -d 1 -f 1"),
        scratch.ok("mine people.txt -s 2 --min-nodes 3 --max-nodes 3 --per-model")
    );
    assert_eq!(
        scratch.ok("cminer people.txt 0.9 --pattern_type maximum"),
        scratch.ok("mine people.txt -s 1 --maximal --undirected")
    );
}

#[test]
fn exit_statuses() {
    let scratch = Scratch::new();
    scratch.write("bad.txt", "t # 0\nv 0 a\ne 0 1 b\n");
    scratch.write("endless.txt", endless());
    assert_eq!(
        scratch
            .fails("mine people.txt -s 9", 0, "only 2 models")
            .out,
        ""
    );
    assert_eq!(
        pattern_count(
            &scratch
                .fails("mine people.txt bad.txt -s 2", 1, "bad.txt, line 3")
                .out
        ),
        4
    );
    scratch.fails("mine missing.txt", 1, "no such file");
    scratch.fails("mine people.txt -s 0", 2, "20%");
    scratch.fails(
        "mine people.txt --min-nodes 4 --max-nodes 2",
        2,
        "at least 4",
    );
    scratch.fails("mien people.txt", 2, "leitmotif mine");
    assert!(
        scratch
            .fails("mine endless.txt -s 2 --time-limit 0.05", 3, "incomplete")
            .out
            .ends_with("# incomplete: the search reached its time limit\n")
    );
    scratch.fails("mine people.txt --stats", 0, "canonical_forms: ");
}

#[test]
fn a_closed_pipe_is_no_error() {
    let scratch = Scratch::new();
    scratch.write("endless.txt", endless());
    let mut child = scratch
        .command("mine endless.txt -s 2 --unsorted")
        .stdout(Stdio::piped())
        .stderr(Stdio::null())
        .spawn()
        .unwrap();
    child
        .stdout
        .take()
        .unwrap()
        .read_exact(&mut [0; 100])
        .unwrap();
    assert_eq!(child.wait().unwrap().code(), Some(0));
}

#[cfg(target_os = "linux")]
#[test]
fn without_a_display_it_points_to_mine() {
    let run = Scratch::new().run("");
    assert!(
        run.status != 0 && run.err.contains("leitmotif mine"),
        "{run:?}"
    );
}

#[test]
fn completions_and_manual_pages_know_the_flags() {
    let scratch = Scratch::new();
    assert!(scratch.ok("completions bash").contains("--max-nodes"));
    scratch.ok("manual .");
    assert!(
        scratch.read("leitmotif.1").contains("mine")
            && scratch.read("leitmotif-mine.1").contains("support")
    );
}

#[test]
fn match_gives_the_figures_that_mine_gives() {
    let scratch = Scratch::new();
    scratch.write("t.txt", "v 0 kind\nv 1 subkind\ne 1 0 Generalization");
    scratch.write("one.txt", "v a kind\nv b kind\nv x subkind\nv y subkind\nv z subkind\ne x a Generalization\ne y a Generalization\ne z b Generalization");
    let cases = [
        ("one.txt", 2, 3),
        ("one.txt --measure models", 1, 3),
        ("one.txt --min-frequency 4", 0, 0),
        ("people.txt --min-frequency 3", 1, 3),
        ("people.txt --measure mni --min-frequency 3", 2, 5),
        ("people.txt --measure mni --min-frequency 5", 2, 5),
        ("people.txt --measure mni --min-frequency 6", 0, 0),
    ];
    for (arguments, support, frequency) in cases {
        let matched = scratch.json(&format!("match {arguments} --template t.txt"));
        let mined = scratch.json(&format!(
            "mine {arguments} --template t.txt -s 1 --max-edges 1"
        ));
        for found in [&matched["templates"][0], &mined["patterns"][0]] {
            let figures = ["support", "frequency"].map(|key| found[key].as_u64().unwrap_or(0));
            assert_eq!(figures, [support, frequency], "{arguments}");
        }
    }
}
