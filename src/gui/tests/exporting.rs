//! Ticking and exporting, more than once.

use egui::{Key, Modifiers};

use super::driver::Driver;

pub(super) fn exported(driver: &mut Driver, name: &str) -> String {
    let path = driver.folder.path().join(name);
    driver.press(Modifiers::COMMAND, Key::E);
    driver.enter(&path.display().to_string());
    std::fs::read_to_string(path).unwrap_or_default()
}

fn pattern_count(json: &str) -> usize {
    let result: serde_json::Value = serde_json::from_str(json).unwrap();
    result["patterns"].as_array().unwrap().len()
}

#[test]
fn the_list_of_formats_is_on_top_each_time_and_after_a_restart() {
    let mut driver = Driver::laptop();
    for (round, format) in ["JSON", "RON", "PlantUML", "Cypher queries"]
        .into_iter()
        .enumerate()
    {
        if round == 2 {
            driver.restart();
        }
        driver.press(Modifiers::COMMAND, Key::E);
        driver.click("Another program");
        driver.tap("Format of the file");
        driver.click(format);
        driver.expect("What is it for?");
        assert_eq!(driver.value_of("Format of the file"), format);
        driver.click("Cancel");
    }
}

#[test]
fn ticks_stay_with_their_patterns_through_lists_models_and_a_restart() {
    let mut driver = Driver::laptop();
    for number in 1..=3 {
        driver.click(&format!("Tick pattern {number}"));
    }
    driver.press(Modifiers::NONE, Key::Num2);
    driver.expect("Export 3…");
    driver.click("Table");
    driver.click("Tick pattern 1");
    assert_eq!(pattern_count(&exported(&mut driver, "two-lists.json")), 4);

    driver.press(Modifiers::NONE, Key::Num1);
    driver.in_overview(|driver| driver.click_containing("Include Air"));
    driver.expect("Export 4…");
    driver.restart();
    assert_eq!(pattern_count(&exported(&mut driver, "again.json")), 4);
    driver.click(&format!("4 ticked {}", egui_phosphor::regular::X));
    driver.expect("Export…");
}

#[test]
fn on_the_canvas_it_is_the_drawing_that_is_exported() {
    let mut driver = Driver::laptop();
    driver.click_containing("Pattern 1:");
    let template = driver.file(
        "t.txt",
        "t # 1 Modes\nv 0 mode\nv 1\ne 0 1 characterization",
    );
    driver.answer(&template);
    driver.click("File");
    driver.click_containing("Load templates");
    let text = exported(&mut driver, "answer.txt");
    assert!(
        text.starts_with("t # 1 Modes\nv 0 mode") && text.contains("\no "),
        "{text}"
    );
    assert_eq!(text.matches("t # ").count(), 1);
}

#[test]
fn a_file_holds_what_its_name_says() {
    let mut driver = Driver::laptop();
    driver.click("File");
    driver.click_containing("ArchiMate example");
    assert!(exported(&mut driver, "views.xml").contains("opengroup.org/xsd/archimate"));
    assert_eq!(exported(&mut driver, "report.docx"), "");
    driver.expect("ends in .docx");
    driver.click("Cancel");

    driver.press(Modifiers::COMMAND, Key::Num4);
    assert!(exported(&mut driver, "findings.json").starts_with('{'));
}

#[test]
fn a_figure_has_its_width_and_the_users_captions_and_the_choices_are_remembered() {
    let mut driver = Driver::laptop();
    (1..=3).for_each(|number| driver.click(&format!("Tick pattern {number}")));
    for button in ["Export 3…", "A figure", "A page", "Greyscale", "Caption 2"] {
        driver.click(button);
    }
    driver.write("Ours <b>");
    driver.expect("The smallest text has");
    driver.click("Path");
    let path = driver.folder.path().join("figure.svg");
    driver.enter(path.to_str().unwrap());
    driver.expect("Open its folder");
    let svg = std::fs::read_to_string(path).unwrap();
    assert!(
        svg.contains(r#"width="496pt""#)
            && svg.contains("(b) Ours &lt;b&gt;")
            && svg.contains("(c) ")
            && !svg.contains("(d) ")
    );
    assert!(
        svg.split("\"#")
            .skip(1)
            .all(|colour| colour.starts_with("fff\"")
                || (colour[..2] == colour[2..4] && colour[..2] == colour[4..6]))
    );
    driver.restart();
    driver.click("Export 3…");
    assert_eq!(driver.value_of("Format of the file"), "Picture (SVG)");
}

#[test]
fn the_report_has_highlights_notes_answers_findings_and_how_the_models_were_read() {
    let mut driver = Driver::laptop();
    super::findings::note_on_first(&mut driver, "ask <Ann>");
    driver.click("Template");
    driver.click_containing("Which kinds are there?");
    driver.press(Modifiers::COMMAND, Key::Num2);
    let report = exported(&mut driver, "report.html");
    for part in [
        "<h3>Highlights",
        "ask &lt;Ann&gt;",
        "<h3>Which kinds are there?",
        "Anti-pattern: ",
        "No file was changed",
    ] {
        assert!(report.contains(part), "{part}");
    }
}
