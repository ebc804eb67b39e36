//! The commands in the manual and in the help, run as they are written.

use std::path::{Path, PathBuf};

use crate::support::{Scratch, frozen};

const COMMANDS: [&str; 9] = [
    "mine",
    "match",
    "check",
    "compare",
    "info",
    "convert",
    "cminer",
    "completions",
    "manual",
];

fn project() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR"))
}

fn pages() -> Vec<(PathBuf, String)> {
    let docs = std::fs::read_dir(project().join("docs"))
        .unwrap()
        .map(|entry| entry.unwrap().path());
    let others = ["README.md", "CHANGELOG.md", "CONTRIBUTING.md"].map(|name| project().join(name));
    docs.chain(others)
        .map(|path| (std::fs::read_to_string(&path).unwrap(), path))
        .map(|(text, path)| (path, text))
        .collect()
}

/// The first indented block after these words.
fn block_after(page: &str, words: &str) -> String {
    let text = std::fs::read_to_string(project().join("docs").join(page)).unwrap();
    let lines = text
        .split_once(words)
        .unwrap()
        .1
        .lines()
        .skip_while(|line| !line.starts_with("    "));
    Vec::from_iter(lines.take_while(|line| line.starts_with("    "))).join("\n")
}

/// A folder with every file that the commands name.
fn readers_folder() -> Scratch {
    let scratch = Scratch::new();
    let example = |name: &str| std::fs::read(project().join("assets/examples").join(name)).unwrap();
    for (position, name) in [
        "airline",
        "farm",
        "hospital",
        "library",
        "university",
        "conference",
    ]
    .into_iter()
    .enumerate()
    {
        for folder in ["models", ["students", "experts"][position % 2]] {
            scratch.write(
                &format!("{folder}/{name}.json"),
                example(&format!("ontouml/{name}.json")),
            );
        }
    }
    scratch.write("own.json", example("ontouml/retail-bank.json"));
    scratch.write(
        "own.archimate",
        example("enterprise/island-ferries-2.0.archimate"),
    );
    scratch.write("graphs.data", crate::support::PEOPLE);
    scratch.write(
        "work.leitmotif",
        std::fs::read(frozen("workspace-2.leitmotif")).unwrap(),
    );
    scratch.write("relator.txt", block_after("templates.md", "`relator.txt`"));
    scratch.write("team.txt", block_after("checks.md", "`team.txt`"));
    scratch
}

/// Those that start a line or stand in backticks, without their comments. The others open the window.
fn commands_in(text: &str) -> Vec<&str> {
    let indented = text
        .lines()
        .filter(|line| line.starts_with("  "))
        .map(str::trim_start);
    let quoted = text
        .lines()
        .flat_map(|line| line.split('`').skip(1).step_by(2));
    let all = indented
        .chain(quoted)
        .filter_map(|line| line.strip_prefix("leitmotif ")?.split("  ").next());
    all.filter(|line| {
        line.split_once(' ')
            .is_some_and(|(command, _)| COMMANDS.contains(&command))
    })
    .collect()
}

#[test]
fn every_command_in_the_manual_and_the_help_runs() {
    let (scratch, mut count) = (readers_folder(), 0);
    let helps = [""]
        .iter()
        .chain(&COMMANDS)
        .map(|command| scratch.ok(&format!("{command} --help")));
    for text in pages().into_iter().map(|page| page.1).chain(helps) {
        for command in commands_in(&text) {
            let run = scratch.run(command);
            let has_found = run.status == 4 && command.contains("--fail-");
            assert!(run.status == 0 || has_found, "leitmotif {command}: {run:?}");
            count += 1;
        }
    }
    assert!(count > 40, "only {count} commands were found");
}

#[test]
fn the_manuals_own_rule_finds_what_it_says() {
    let report = readers_folder().json("check --example enterprise --latest --rules team.txt");
    let findings = report["findings"].as_array().unwrap().iter();
    assert_eq!(
        findings
            .filter(|own| own["rule"] == "unowned-application")
            .count(),
        4
    );
}

#[test]
fn every_link_in_the_manual_leads_somewhere() {
    let slug = |title: &str| {
        title
            .trim_start_matches(['#', ' '])
            .to_lowercase()
            .replace(' ', "-")
            .replace(|c: char| !c.is_alphanumeric() && c != '-', "")
    };
    for (page, text) in pages() {
        let links = text
            .split("](")
            .skip(1)
            .filter_map(|rest| rest.split(')').next());
        for link in links.filter(|link| !link.starts_with("https://")) {
            let (file, heading) = link.split_once('#').unwrap_or((link, ""));
            let target = if file.is_empty() {
                page.clone()
            } else {
                page.with_file_name(file)
            };
            let has_heading = || {
                std::fs::read_to_string(&target)
                    .unwrap()
                    .lines()
                    .any(|line| line.starts_with('#') && slug(line) == heading)
            };
            assert!(
                target.exists() && (heading.is_empty() || has_heading()),
                "{}: {link}",
                page.display()
            );
        }
    }
}
