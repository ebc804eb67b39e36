//! Nothing on the screen is left over from what was there before, or says what is not so.

use egui::{Key, Modifiers};
use egui_kittest::kittest::Queryable;

use crate::gui::tests::driver::Driver;

fn with_template(driver: &mut Driver, text: &str) {
    let template = driver.file("t.txt", text);
    driver.answer(&template);
    driver.click("File");
    driver.click_containing("Load templates");
}

#[test]
fn a_path_of_no_steps_is_one_box() {
    let mut driver = Driver::on("v Person kind\nv Mood mode\ne Mood Person characterization");
    let text = "v 0 kind\nv 1\nv 2 mode\npath 0 1 Generalization 0..*\ne 2 1 characterization";
    with_template(&mut driver, text);
    driver.click("Picture");
    assert_eq!(
        driver.harness.query_all_by_label("«kind» Person").count(),
        1
    );
}

#[test]
fn a_new_template_has_no_occurrences() {
    let mut driver = Driver::laptop();
    with_template(&mut driver, "v 0 mode");
    driver.expect("Row 1:");
    driver.click("New template");
    assert!(!driver.shows("Row 1:"));
}

#[test]
fn a_new_collection_opens_at_the_top() {
    let mut driver = Driver::laptop();
    driver.click("All patterns");
    for _ in 0..6 {
        driver.press(Modifiers::NONE, Key::ArrowDown);
    }
    assert!(!driver.shows("Pattern 1:"));
    driver.click("File");
    driver.click_containing("ArchiMate example");
    driver.expect("Pattern 1:");
}

#[test]
fn a_drawing_does_not_take_the_name_of_a_known_pattern() {
    for name in ["Template 1", "Deal"] {
        let mut driver = Driver::laptop();
        let count = |driver: &Driver| driver.harness.query_all_by_label("Subkind").count();
        assert_eq!(count(&driver), 1);
        let lines =
            "v 0 kind\nv 1 subkind\nv 2 subkind\ne 1 0 Generalization\ne 2 0 Generalization";
        with_template(&mut driver, &format!("t # 1 {name}\n{lines}"));
        driver.press(Modifiers::COMMAND, Key::Num1);
        assert_eq!(count(&driver), 1);
    }
}

#[test]
fn the_canvas_and_the_findings_warn_of_a_test_that_cannot_hold() {
    let mut driver = Driver::laptop();
    with_template(
        &mut driver,
        "t # 1 Mine\nx Severity: error\nv 0 kind\nwhere 0 not property natur",
    );
    driver.expect("The nearest is \"nature\"");
    driver.press(Modifiers::COMMAND, Key::Num4);
    driver.expect("The nearest is \"nature\"");
}

#[test]
fn asking_for_the_search_field_from_an_open_pattern_gives_it_the_focus() {
    let mut driver = Driver::laptop();
    driver.study();
    driver.press(egui::Modifiers::COMMAND, egui::Key::F);
    driver.write("phase");
    assert_eq!(driver.state().navigation.filter.text, "phase");
}
