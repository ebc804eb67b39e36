//! Findings, their formats, and `check` in a pipeline.

use serde_json::{Value, json};

use crate::support::{Scratch, frozen};

const SHOP: &str = "t # 0 Shop\nv Buyer role\nv Sale relator\nv Item kind\ne Sale Buyer mediation\ne Sale Item mediation\n";

fn shop() -> Scratch {
    let scratch = Scratch::new();
    scratch.write("shop.txt", SHOP);
    scratch
}

#[test]
fn findings_come_gravest_first_in_every_format() {
    let scratch = shop();
    let text = scratch.ok("check shop.txt");
    assert!(
        text.starts_with("1 error, 1 anti-pattern and 0 hints in 1 model.\n"),
        "{text}"
    );
    let report = scratch.json("check shop.txt --occurrences 0");
    let second = &report["findings"][1];
    assert_eq!(
        [
            &second["rule"],
            &second["severity"],
            &second["path"],
            &second["anchor"]
        ],
        [
            &json!("RelRig"),
            &json!("anti-pattern"),
            &json!("shop.txt"),
            &json!(["Sale"])
        ]
    );
    assert_eq!(report["known"][0]["name"], "RelRig");
    assert_eq!(report["known"][0]["models"][0]["frequency"], 1);

    scratch.write("my models/shop.txt", SHOP.replace("Buyer", "=[a]{0}"));
    let status = scratch
        .command("check -o out.sarif")
        .arg("my models")
        .status()
        .unwrap();
    let sarif: Value = serde_json::from_str(&scratch.read("out.sarif")).unwrap();
    assert!(status.success() && sarif["version"] == "2.1.0");
    let (run, first) = (&sarif["runs"][0], &sarif["runs"][0]["results"][0]);
    assert_eq!(run["tool"]["driver"]["rules"][0]["id"], first["ruleId"]);
    assert_eq!(
        [&first["level"], &run["results"][1]["level"]],
        ["error", "warning"]
    );
    assert_eq!(
        first["locations"][0]["physicalLocation"]["artifactLocation"]["uri"],
        "my%20models/shop.txt"
    );
    assert!(
        first["message"]["text"]
            .as_str()
            .unwrap()
            .starts_with(r"“=\[a\]{{0}}”")
    );

    scratch.write("shop.txt", SHOP.replace("Buyer", "=1+1"));
    let table = scratch.ok("check shop.txt --format csv");
    assert!(
        table
            .lines()
            .nth(1)
            .unwrap()
            .starts_with("error,no-identity,No identity,Shop,shop.txt,'=1+1,"),
        "{table}"
    );
    scratch.fails("check shop.txt -o out.svg", 2, "cannot write that format");
}

#[test]
fn a_pipeline_fails_only_on_new_findings_that_are_grave_enough() {
    let scratch = shop();
    let status = |flags: &str| scratch.run(&format!("check shop.txt {flags}")).status;
    assert_eq!([status(""), status("--fail-on error")], [0, 4]);
    scratch.write(
        "old.json",
        std::fs::read(frozen("baseline-1.json")).unwrap(),
    );
    assert_eq!(status("--baseline old.json --fail-on error"), 0);
    assert_eq!(status("--baseline old.json --fail-on anti-pattern"), 4);
    assert_eq!(status("--baseline old.json --write-baseline old.json"), 0);
    assert!(
        scratch
            .read("old.json")
            .contains("Its kind is in another model.")
    );
    assert_eq!(status("--baseline old.json --fail-if-found"), 0);
    scratch.write("shop.txt", SHOP.to_owned() + "v Seller role");
    assert_eq!(status("--baseline old.json --fail-on error"), 4);
    let report = scratch.json("check shop.txt --baseline old.json");
    assert_eq!(
        [&report["accepted"], &report["findings"][0]["anchor"]],
        [&json!(2), &json!(["Seller"])]
    );

    scratch.write(
        "new.json",
        scratch
            .read("old.json")
            .replace("\"version\": 1", "\"version\": 2"),
    );
    scratch.fails("check shop.txt --baseline new.json", 1, "newer Leitmotif");
    scratch.fails("check shop.txt --baseline people.txt", 1, "no baseline");
    scratch.fails(
        "check shop.txt --write-baseline shop.txt",
        1,
        "never overwritten",
    );
}

#[test]
fn a_team_states_its_conventions_as_rules() {
    let scratch = shop();
    scratch.write("team.txt", "t # 1 short-name\nx severity error\nx message Spell {it} out.\nv it kind\nwhere it name matches ^.{1,4}$");
    for flag in ["--rules", "--known"] {
        assert!(
            scratch
                .ok(&format!("check shop.txt {flag} team.txt"))
                .contains("Spell “Item” out.")
        );
    }
}

#[test]
fn a_check_that_reaches_a_limit_says_so_in_every_format() {
    let scratch = shop();
    for (format, sign) in [
        ("text", "Incomplete"),
        ("csv", "Incomplete"),
        ("json", "\"complete\": false"),
        ("sarif", "\"executionSuccessful\": false"),
    ] {
        let run = scratch.fails(
            &format!("check shop.txt --threads 1 --time-limit 0 --format {format}"),
            3,
            "time limit",
        );
        assert!(run.out.contains(sign), "{run:?}");
    }
    scratch.fails("check shop.txt --memory-limit 1", 3, "memory limit");
}

#[test]
fn a_workspace_is_checked_with_its_drawn_rules_and_without_what_it_dismisses() {
    let scratch = shop();
    let saved = std::fs::read(frozen("workspace-2-rules.leitmotif")).unwrap();
    scratch.write("work.leitmotif", saved);
    let report = scratch.json("check work.leitmotif");
    let findings = report["findings"].as_array().unwrap();
    assert_eq!(
        (findings.len(), &report["accepted"]),
        (2, &json!(1)),
        "{report}"
    );
    assert_eq!(findings[0]["severity"], "error");
    assert_eq!(findings[1]["message"], "“Item” is a kind");
}

#[test]
fn a_rule_is_muted_by_its_id_and_findings_name_their_cause() {
    let scratch = Scratch::new();
    scratch.write("m.txt", "v Deal relator\nv A relator\nv B relator\nv Buyer role\ne A Deal Generalization\ne B Deal Generalization\n");
    let report = scratch.json("check m.txt --mute no-identity");
    let findings = report["findings"].as_array().unwrap();
    assert_eq!(
        (findings.len(), &report["muted"]["no-identity"]),
        (2, &1.into())
    );
    assert_eq!(findings[0]["cause"], findings[1]["cause"]);
    assert!(scratch.ok("check m.txt").contains("2 classes under “Deal”"));
    scratch.fails("check m.txt --mute no-identitty", 2, "\"no-identity\"");
}
