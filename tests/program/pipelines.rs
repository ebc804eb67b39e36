//! A check in a pipeline never passes by accident, and loses nothing.

use serde_json::Value;

use crate::support::Scratch;

pub const NO_APPS: &str = "t # 1 no-apps\nx severity error\nv 0 App\n";
const RENEW: &str = "--baseline accepted.json --write-baseline accepted.json";

fn archi(body: &str) -> String {
    let namespaces = r#"xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" xmlns:archimate="http://www.archimatetool.com/archimate""#;
    format!("<archimate:model {namespaces} name=\"M\">\n{body}\n</archimate:model>")
}

pub fn with_components() -> Scratch {
    let scratch = Scratch::new();
    let component = |id: &str, name: &str, cost: &str| {
        format!(
            r#"<element xsi:type="archimate:ApplicationComponent" id="{id}" name="{name}"><property key="Cost" value="{cost}"/></element>"#
        )
    };
    let components = [
        ("a", "Ledger", "2,400"),
        ("b", "ERP", "70"),
        ("c", "Till", "€90"),
    ];
    let lines = components.map(|(id, name, cost)| component(id, name, cost));
    scratch.write("m.archimate", archi(&lines.join("\n")));
    scratch
}

fn with_noted_baseline() -> Scratch {
    let scratch = Scratch::new();
    scratch.write("a.txt", "t # 0 a\nv x App\n");
    scratch.write("b.txt", "t # 0 b\nv y App\n");
    scratch.write("rule.txt", NO_APPS);
    scratch.ok("check a.txt b.txt --rules rule.txt --write-baseline accepted.json");
    let noted = scratch
        .read("accepted.json")
        .replace("\"message\"", "\"note\": \"Agreed\", \"message\"");
    scratch.write("accepted.json", noted);
    scratch
}

#[test]
fn a_baseline_keeps_every_entry_that_the_run_could_not_judge() {
    let runs = [
        (
            format!("a.txt b.txt --rules rule.txt {RENEW} --time-limit 0"),
            3,
        ),
        (format!("a.txt broken/b.txt --rules rule.txt {RENEW}"), 1),
        (format!("a.txt --rules rule.txt {RENEW}"), 0),
        (format!("a.txt b.txt {RENEW}"), 0),
        (
            format!("a.txt b.txt --rules rule.txt {RENEW} --exclude-node App"),
            0,
        ),
        (
            "a.txt b.txt --rules rule.txt --write-baseline accepted.json".to_owned(),
            0,
        ),
    ];
    for (flags, status) in runs {
        let scratch = with_noted_baseline();
        scratch.write("broken/b.txt", "t # 0 b\nv y App\ne y z uses\n");
        assert_eq!(
            scratch.run(&format!("check {flags}")).status,
            status,
            "{flags}"
        );
        assert_eq!(
            scratch.read("accepted.json").matches("Agreed").count(),
            2,
            "{flags}"
        );
    }

    let scratch = with_noted_baseline();
    scratch.write("b.txt", "t # 0 b\nv y Service\n");
    scratch.ok(&format!("check a.txt b.txt --rules rule.txt {RENEW}"));
    assert_eq!(scratch.read("accepted.json").matches("Agreed").count(), 1);
}

#[test]
fn the_report_and_the_baseline_cannot_be_one_file() {
    let scratch = with_noted_baseline();
    let flags = "--rules rule.txt -o ./accepted.json --write-baseline accepted.json";
    scratch.fails(&format!("check a.txt {flags}"), 2, "one file");
    assert_eq!(scratch.read("accepted.json").matches("Agreed").count(), 2);
}

#[test]
fn rules_templates_and_hierarchies_are_respelt_with_the_models() {
    let scratch = Scratch::new();
    scratch.write(
        "a.txt",
        "t # 0 a\nv 0 Router\nv 1 Hub\nv 2 Hub\ne 0 1 feeds\ne 0 2 feeds\n",
    );
    scratch.write(
        "b.txt",
        "t # 0 b\nv 0 router\nv 1 router\nv 2 Hub\nv 3 Hub\ne 0 2 feeds\ne 0 3 feeds\n",
    );
    scratch.write("rule.txt", "t # 1 none\nx severity error\nv 0 Router\n");
    scratch.write("general.txt", "t # 1 none\nx severity error\nv 0 Device\n");
    scratch.write("tax.txt", "Router < Device\n");
    for flags in ["--rules rule.txt", "--rules general.txt --taxonomy tax.txt"] {
        let run = scratch.run(&format!("check a.txt b.txt {flags} --fail-on error"));
        assert!(
            run.status == 4 && run.out.starts_with("3 errors"),
            "{run:?}"
        );
    }
    assert!(
        scratch
            .ok("mine a.txt b.txt --highlights --template rule.txt")
            .contains("s 2\n")
    );
}

#[test]
fn annotations_are_read_as_people_type_them() {
    let scratch = Scratch::new();
    scratch.write("m.txt", "v 0 App\n");
    let lines = [
        "x Severity error",
        "x severity: error",
        "X\tseverity  \"Error\"",
        "x severity=error",
    ];
    for line in lines {
        scratch.write("rule.txt", format!("t # 1 r\n{line}\nv 0 App\n"));
        assert_eq!(
            scratch
                .run("check m.txt --rules rule.txt --fail-on error")
                .status,
            4,
            "{line}"
        );
    }
    scratch.write(
        "rule.txt",
        "t # 1 r\nv 0 Other\nt # 2 r\nx severity error\nv 0 App\n",
    );
    assert_eq!(
        scratch
            .run("check m.txt --rules rule.txt --fail-on error")
            .status,
        4
    );

    scratch.write("rule.txt", "t # 1 r\nx sevrity error\nv 0 App\n");
    let run = scratch.fails(
        "check m.txt --rules rule.txt --format json",
        0,
        "rule.txt, line 2",
    );
    assert!(
        run.out.contains("The nearest is \\\"severity\\\""),
        "{run:?}"
    );

    for line in ["x  kind\tanti-pattern", "x Kind: Anti-Pattern"] {
        scratch.write("known.txt", format!("t # 1 r\n{line}\nv 0 App\n"));
        assert_eq!(
            scratch
                .run("check m.txt --known known.txt --fail-on anti-pattern")
                .status,
            4,
            "{line}"
        );
    }
}

#[test]
fn a_rule_that_can_never_fire_is_warned_of_in_every_format() {
    let scratch = with_components();
    let class = r#"{"type":"Class","id":"a","name":"Car","stereotype":"kind","restrictedTo":["functional-complex"]}"#;
    scratch.write(
        "o.json",
        format!(r#"{{"type":"Package","contents":[{class}]}}"#),
    );
    let cases = [
        ("m.archimate", "v a\nwhere a property Cots >= 1", "Cost"),
        (
            "m.archimate",
            "v a\nwhere a name contains 'ERP'",
            "double quotes",
        ),
        (
            "m.archimate",
            "v a AplicationComponent",
            "ApplicationComponent",
        ),
        (
            "o.json",
            "v a\nwhere a nature includes functional_complex",
            "functional-complex",
        ),
    ];
    for (model, lines, remedy) in cases {
        scratch.write("rule.txt", format!("t # 1 r\nx severity error\n{lines}\n"));
        let command = format!("check {model} --rules rule.txt");
        scratch.fails(&command, 0, remedy);
        assert!(
            scratch.json(&command)["warnings"][0]
                .as_str()
                .unwrap()
                .contains(remedy)
        );
        let log: Value =
            serde_json::from_str(&scratch.ok(&format!("{command} --format sarif"))).unwrap();
        let notice = &log["runs"][0]["invocations"][0]["toolExecutionNotifications"][0];
        assert_eq!(notice["level"], "warning");
        assert!(notice["message"]["text"].as_str().unwrap().contains(remedy));
    }
    scratch.write(
        "rule.txt",
        "t # 1 r\nx severity error\nv a\nwhere a name is Mainframe\n",
    );
    assert_eq!(
        scratch.json("check m.archimate --rules rule.txt")["warnings"],
        serde_json::json!([])
    );
}

#[test]
fn a_number_that_is_none_or_can_be_read_in_two_ways_is_named() {
    let scratch = with_components();
    scratch.write("cheap.txt", "v a\nwhere a property Cost <= 3\n");
    let run = scratch.fails("match m.archimate --template cheap.txt", 0, "\"2,400\"");
    assert!(run.err.contains("\"€90\""), "{run:?}");
}

#[test]
fn an_emptied_model_file_fails_its_folder() {
    for name in [
        "lost.xmi",
        "lost.json",
        "lost.ttl",
        "lost.xml",
        "lost.uml",
        "lost.zip",
    ] {
        let scratch = Scratch::new();
        scratch.write(name, "\n");
        scratch.fails("check .", 1, name);
    }
    let scratch = Scratch::new();
    scratch.write("__init__.py", "");
    scratch.ok("check .");
}

#[cfg(target_os = "linux")]
#[test]
fn names_cannot_steer_a_terminal() {
    use std::io::Read;
    use std::os::fd::FromRawFd;
    unsafe extern "C" {
        fn openpty(main: *mut i32, other: *mut i32, name: usize, terms: usize, size: usize) -> i32;
    }
    let scratch = Scratch::new();
    scratch.write("m.txt", "v \"\u{1b}[2J\u{9b}31mRed\" role\n");
    scratch.write("t.txt", "v 0 role\n");
    for command in [
        "match m.txt --template t.txt --occurrences",
        "mine m.txt -s 1 --occurrences",
        "convert m.txt",
    ] {
        let (mut main, mut other) = (0, 0);
        // SAFETY: both descriptors are new, and each gets one owner.
        let (mut screen, terminal) = unsafe {
            assert_eq!(openpty(&mut main, &mut other, 0, 0, 0), 0);
            (
                std::fs::File::from_raw_fd(main),
                std::fs::File::from_raw_fd(other),
            )
        };
        assert!(
            scratch
                .command(command)
                .stdout(terminal)
                .output()
                .unwrap()
                .status
                .success()
        );
        let mut shown = [0; 4096];
        let length = screen.read(&mut shown).unwrap();
        let shown = String::from_utf8_lossy(&shown[..length]);
        assert!(
            shown.contains("\\u001b[2J\\u009b31mRed"),
            "{command}: {shown:?}"
        );
    }
}

#[test]
fn a_path_may_follow_a_flag_whose_number_is_optional() {
    let scratch = Scratch::new();
    assert_eq!(
        scratch.ok("mine --highlights people.txt"),
        scratch.ok("mine people.txt --highlights 20")
    );
    assert_eq!(
        scratch.ok("mine --occurrences people.txt"),
        scratch.ok("mine --occurrences 100 people.txt")
    );
}

#[test]
fn highlights_end_where_the_patterns_do() {
    let scratch = Scratch::new();
    for keep in ["--closed", "--maximal"] {
        let command =
            format!("mine people.txt --highlights {keep} --max-nodes 100000000 --time-limit 20");
        assert!(scratch.ok(&command).contains("t # 1"));
    }
}

#[test]
fn highlights_with_weights_read_the_models_as_meant_and_say_so() {
    let scratch = Scratch::new();
    scratch.write(
        "m.txt",
        "v r relator\nv a role\nv b role\ne a r mediation\ne r b mediation\n",
    );
    scratch.write("w.txt", "1 1\n");
    scratch.fails(
        "mine m.txt --highlights --weights w.txt -s 1",
        0,
        "1 relation turned",
    );
}

#[test]
fn a_large_star_without_a_cycle_is_checked_to_the_end() {
    let scratch = Scratch::new();
    let spoke = |id: usize| {
        let ends = if id.is_multiple_of(2) {
            [id, 0]
        } else {
            [0, id]
        };
        format!(
            "v {id} ApplicationComponent\ne {} {} Serving\n",
            ends[0], ends[1]
        )
    };
    scratch.write(
        "star.txt",
        format!(
            "v 0 ApplicationComponent\n{}",
            String::from_iter((1..=21_000).map(spoke))
        ),
    );
    assert_eq!(scratch.json("check star.txt")["complete"], true);
}

#[test]
fn every_command_takes_a_workspace_and_nothing_beside_it() {
    let scratch = Scratch::new();
    scratch.write(
        "w.leitmotif",
        std::fs::read(crate::support::frozen("workspace-2-rules.leitmotif")).unwrap(),
    );
    scratch.write("t.txt", "v 0 kind\n");
    scratch.write("shop.txt", "v 0 kind\nv 1 role\ne 1 0 Generalization\n");
    let commands = [
        "mine",
        "check",
        "info",
        "convert",
        "match --template t.txt",
        "compare --against people.txt --",
    ];
    for command in commands {
        let run = scratch.run(&format!("{command} w.leitmotif"));
        assert!(
            matches!(run.status, 0 | 3) && !run.err.contains("error"),
            "{command}: {run:?}"
        );
        scratch.fails(&format!("{command} w.leitmotif people.txt"), 2, "workspace");
    }
    for command in ["mine", "check", "info"] {
        scratch.fails(
            &format!("{command} w.leitmotif --example ontouml"),
            2,
            "workspace",
        );
    }
}

#[test]
fn a_hint_says_which_elements_it_counts() {
    let scratch = Scratch::new();
    let service = |id: usize| match id {
        0 => "v s0 ApplicationService\ne s0 s1 Association\n".to_owned(),
        1..20 => format!(
            "v s{id} ApplicationService\nv c{id} ApplicationComponent\ne c{id} s{id} Realization\n"
        ),
        _ => format!("v s{id} ApplicationService\n"),
    };
    scratch.write("m.txt", String::from_iter((0..25).map(service)));
    let report = scratch.ok("check m.txt");
    assert!(
        report
            .contains("Of 20 application services in this model that have a relationship, 19 are"),
        "{report}"
    );
}

#[test]
fn a_workspace_gives_the_highlights_of_the_window_as_they_were_steered() {
    let scratch = Scratch::new();
    let saved =
        std::fs::read_to_string(crate::support::frozen("workspace-2-rules.leitmotif")).unwrap();
    let saved = saved
        .replace("Path(\"shop.txt\")", "Example(OntoUml)")
        .replace("\"material\"", "");
    scratch.write("w.leitmotif", &saved);
    let page = scratch.ok("mine --example ontouml --highlights");
    assert_eq!(scratch.ok("mine w.leitmotif --highlights"), page);

    let subkinds = r#"(nodes: [(id: 0, labels: ["kind"]), (id: 1, labels: ["subkind"]), (id: 2, labels: ["subkind"])],
        edges: [(source: 1, target: 0, label: "Generalization"), (source: 2, target: 0, label: "Generalization")],
        directed: true)"#;
    scratch.write(
        "w.leitmotif",
        saved.replace("dismissed:", &format!("unwanted: [{subkinds}], dismissed:")),
    );
    assert!(
        page.contains("x known Subkind\n")
            && !scratch
                .ok("mine w.leitmotif --highlights")
                .contains("x known Subkind\n")
    );
}
