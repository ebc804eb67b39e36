use egui::{Key, Modifiers};
use egui_kittest::kittest::Queryable;

use super::driver::Driver;
use crate::rules::{Baseline, Severity};
use crate::workspace::{Drawing, Workspace};

const MODELS: &str = "t # 0 shop\nv Person kind\nv Buyer role\nv Seller role\nv Sale relator\n\
    e Buyer Person Generalization\ne Sale Buyer mediation\ne Sale Seller mediation\n\
    t # 1 school\nv Pupil role\nv Teacher role\nv School kind\nv Course relator\ne Course Pupil mediation\ne Course Teacher mediation\n";

fn on_findings(content: &str) -> Driver {
    let mut driver = Driver::on(content);
    driver.press(Modifiers::COMMAND, Key::Num4);
    driver
}

fn rows(driver: &Driver) -> usize {
    driver
        .harness
        .query_all_by_label_contains("Finding: ")
        .count()
}

fn search(driver: &mut Driver, text: &str) {
    driver.press(Modifiers::COMMAND, Key::F);
    driver.enter(text);
}

fn baseline(driver: &mut Driver) -> std::path::PathBuf {
    let path = driver.folder.path().join("accepted.json");
    driver.answer(&path);
    for button in [
        "Export…",
        "Another program",
        "Save the dismissed as a baseline…",
    ] {
        driver.click(button);
    }
    path
}

#[test]
fn findings_are_counted_searched_and_exported() {
    let mut driver = on_findings(MODELS);
    let count = rows(&driver);
    assert!(count >= 3);
    driver.expect(&format!("Findings {count}"));

    search(&mut driver, "error seller");
    assert_eq!(rows(&driver), 1);
    let table = super::exporting::exported(&mut driver, "some.csv");
    assert!(
        table.lines().count() == 2 && table.contains("Seller"),
        "{table}"
    );
    let sarif = super::exporting::exported(&mut driver, "some.sarif");
    assert!(sarif.contains("2.1.0") && sarif.contains("Only the findings with"));
}

#[test]
fn a_dismissed_finding_is_kept_with_its_note_and_makes_a_baseline() {
    let mut driver = on_findings(MODELS);
    let count = rows(&driver);
    search(&mut driver, "error seller");
    driver.click_containing("Finding: ");
    driver.click("Note on the finding");
    driver.enter("comes from the core model");
    driver.expect(&format!("Findings {}", count - 1));
    assert!(driver.state().has_unsaved_work());

    let path = baseline(&mut driver);
    assert!(
        std::fs::read_to_string(&path)
            .unwrap()
            .contains("comes from the core model")
    );
    let checked = driver.state().jobs.checker.checked().unwrap().unwrap();
    let baseline = Baseline::read(&path).unwrap();
    assert_eq!(
        baseline.remove_accepted(&mut checked.report.findings.clone(), checked.input.models()),
        1
    );

    let aside = driver.folder.path().join("aside.leitmotif");
    driver.state().writer(aside.clone(), false)().unwrap();
    assert_eq!(Workspace::read(&aside).unwrap().dismissed.len(), 1);
    let path = driver.folder.path().join("work.leitmotif");
    driver.answer(&path);
    driver.press(Modifiers::COMMAND, Key::S);
    let mut reopened = Driver::start_on(&path);
    reopened.click(&format!("Findings {}", count - 1));
    reopened.click("Dismissed 1");
    reopened.click_containing("Finding: ");
    reopened.expect("Dismissed: comes from the core model");
    reopened.click("Restore");
    reopened.expect(&format!("Findings {count}"));
}

#[test]
fn a_rule_is_opened_on_the_canvas_and_made_ones_own() {
    let mut driver = on_findings(MODELS);
    driver.press(Modifiers::NONE, Key::ArrowDown);
    driver.expect("Error: No identity");
    driver.expect("Missing: Generalization");
    driver.click("Open the rule on the canvas");
    driver.expect("must not exist");
    driver.expect("in 2 of 2 models");
    driver.click("Make it a rule");
    driver.click("Hint");
    driver.click("Message of the rule");
    driver.write("{7} wants a kind");
    driver.expect("Not checked: its message");
    driver.write("{0} wants a kind");
    driver.press(Modifiers::COMMAND, Key::Num4);
    search(&mut driver, "hint wants");
    assert_eq!(rows(&driver), 3);
    driver.click("Finding: “Seller” wants a kind");
    driver.click("Open the rule on the canvas");
    assert_eq!(driver.state().document.templates.drawings().len(), 2);

    let path = driver.folder.path().join("team.txt");
    for command in ["Save templates…", "Load templates…"] {
        driver.answer(&path);
        driver.click("Your templates");
        driver.click_containing(command);
    }
    assert_eq!(
        crate::rules::TemplateFile::read(&path)
            .unwrap()
            .rules(None)
            .unwrap()[0]
            .severity,
        Severity::Hint
    );
    let drawings = driver.state().document.templates.drawings();
    assert_eq!(drawings[3].rule, drawings[1].rule);
    assert!(drawings[3].rule.is_some() && drawings[2].rule.is_none());
}

#[test]
fn what_a_rule_misses_is_shown_as_a_ghost() {
    let mut driver = on_findings(MODELS);
    let text = "t # 1 Team\nv r role\nwithout\nv k kind\npath r k Generalization\nend\nx severity error\nx message {r} is alone";
    driver
        .state()
        .document
        .templates
        .add(Drawing::parse_all(text));
    driver.settle();
    driver.click("Finding: “Seller” is alone");
    driver.expect("«role» Seller");
    driver.expect("Missing: Generalization");
}

#[test]
fn hints_are_learned_from_the_unticked_models() {
    let model = |number: usize, count: usize, served: usize| {
        let service = |id: usize| {
            let realizer = if id < served {
                format!("v c{id} ApplicationComponent\ne c{id} s{id} Realization\n")
            } else {
                String::new()
            };
            format!(
                "v s{id} ApplicationService\nv p{id} BusinessProcess\ne s{id} p{id} Serving\n{realizer}"
            )
        };
        format!(
            "t # {number} m{number}\n{}",
            (0..count).map(service).collect::<String>()
        )
    };
    let others: String = (1..8).map(|number| model(number, 4 + number, 99)).collect();
    let mut driver = on_findings(&(model(0, 2, 1) + &others));
    (1..8).for_each(|position| {
        driver
            .state()
            .tick_models(&[crate::ModelId::new(position)], false)
    });
    search(&mut driver, "missing-relation");
    assert_eq!(rows(&driver), 0);
    driver.click_containing("Rules ");
    driver.click("Learn hints from the models that are not ticked");
    driver.click_containing("Finding: “s1”");
    driver.expect("Missing: Realization");
}

#[test]
fn one_row_stands_for_a_cause_which_is_dismissed_whole_and_a_muted_rule_stays_muted() {
    let relators = |count: usize| {
        String::from_iter(
            (0..count).map(|own| format!("v R{own} relator\ne R{own} Deal Generalization\n")),
        )
    };
    let mut driver = on_findings(&format!(
        "t # 0 few\nv Deal relator\n{}v Buyer role\nt # 1 many\nv Deal relator\n{}",
        relators(3),
        relators(9)
    ));
    driver
        .expect("Finding: This model puts relators under relators, as OntoUML 1 allowed: 9 times.");
    driver.click_containing("Finding: 3 classes under “Deal” supply an identity");
    driver.click("Next finding");
    driver.expect("2 of 3");
    let count = rows(&driver);
    driver.click("Dismiss all 3");
    assert_eq!(
        (rows(&driver), driver.state().document.dismissed.len()),
        (count - 1, 3)
    );
    driver.click_containing("Rules ");
    driver.click("No identity · 1");
    driver.restart();
    driver.press(Modifiers::COMMAND, Key::Num4);
    assert_eq!(rows(&driver), count - 2);
    driver.click_containing("Finding: This model");
    driver.click("Mute this rule…");
    driver.click("In many");
    driver.expect("Muted: 2 rules");
    driver.click_containing("Rules ");
    assert_eq!(rows(&driver), count - 3);
    driver.click("In many · 9");
    driver.click("No identity · 1");
    assert_eq!(rows(&driver), count - 1);
}
