//! Jobs on the example that has versions, folders and properties.

use egui::{Key, Modifiers};

use crate::Example;
use crate::gui::tests::driver::Driver;
use crate::workspace::Source;

fn ferries() -> Driver {
    Driver::first_start_on([1366.0, 740.0], vec![Source::Example(Example::Enterprise)])
}

#[test]
fn a_version_is_compared_with_the_one_before_also_after_a_bookmark() {
    let mut driver = ferries();
    driver.click_containing("Version 2.0, latest of 3");
    driver.click("Compare it with the version before");
    let bookmark = driver.state().bookmark();
    driver.start_again(vec![Source::Example(Example::Enterprise)]);
    let saved = driver.folder.path().join("work.leitmotif");
    driver.state().save_workspace(saved.clone());
    driver.settle();
    driver.state().open_workspace(
        saved,
        crate::gui::state::OpenedAs::Workspace,
        Some(bookmark),
    );
    driver.settle();
    driver.expect("Only Island ferries 2.0 has Paper ticket printer and Travel app.");
}

#[test]
fn a_rule_that_is_muted_everywhere_stays_so_without_a_workspace() {
    let mut driver = ferries();
    for is_muted in [true, false] {
        driver.press(Modifiers::COMMAND, Key::Num4);
        driver.click_containing("Rules ");
        driver.click("Dead component · 1");
        assert!(!driver.state().has_unsaved_work());
        driver.start_again(vec![Source::Example(Example::Enterprise)]);
        driver.press(Modifiers::COMMAND, Key::Num4);
        assert_eq!(driver.shows("has no relationship. Connect it"), !is_muted);
    }
}

#[test]
fn a_rule_without_a_message_says_what_it_finds() {
    let mut driver = ferries();
    driver.press(Modifiers::COMMAND, Key::Num4);
    driver.click_containing("Rules ");
    driver.click("Add a rule of your own…");
    driver.click_containing("Which application components are there?");
    driver.click_containing("Has no");
    driver.click("Owner");
    driver.click("Make it a rule");
    driver.press(Modifiers::COMMAND, Key::Num4);
    driver.expect("“Text messenger”: This is one of: Application components that have no Owner.");
    assert_eq!(
        driver.state().document.templates.drawing().name,
        "Application components that have no Owner"
    );
}

#[test]
fn a_pattern_that_is_opened_from_an_element_lists_that_elements_matches() {
    let mut driver = ferries();
    driver.go_to("Check ticket");
    driver.click("Services and processes");
    driver.expect("Match 1 of 1 that pass the filter");
    driver.click_containing("With Check ticket");
    driver.expect("of 8");
}

/// A laptop's screen at a zoom of 200%.
#[test]
fn every_place_can_be_used_in_a_very_small_window() {
    let mut driver =
        Driver::first_start_on([683.0, 384.0], vec![Source::Example(Example::Enterprise)]);
    driver.expect("What recurs in Island ferries 2.0");
    for key in [Key::Num5, Key::Num4, Key::Num2, Key::Num1, Key::Enter] {
        driver.press(Modifiers::NONE, key);
    }
    driver.expect("Match 1 of");
    driver.press(Modifiers::COMMAND, Key::B);
    driver.expect("In at least");
    driver.go_to("Booking system");
    driver.click("What depends on it");
    driver.expect("Row 1:");
    driver.press(Modifiers::COMMAND, Key::Num4);
    driver.expect("Error: Illegal relationship");
    driver.press(Modifiers::COMMAND, Key::E);
    driver.expect("Export a report");
}

#[test]
fn a_question_is_drawn_by_keyboard_and_tab_starts_in_the_page() {
    let mut driver = ferries();
    driver.press(Modifiers::COMMAND, Key::Num3);
    for kind in [
        "business process",
        "application service",
        "application component",
    ] {
        driver.press(Modifiers::NONE, Key::N);
        driver.enter(kind);
    }
    for (relation, steps_back) in [("Realization", 2), ("Serving", 0)] {
        for key in [Key::C, Key::ArrowLeft, Key::C] {
            driver.press(Modifiers::NONE, key);
        }
        driver.enter(relation);
        (0..steps_back).for_each(|_| driver.press(Modifiers::NONE, Key::ArrowLeft));
    }
    driver.expect("Business processes that are served by an application service that is realized by an application component.");
    driver.press(Modifiers::NONE, Key::Tab);
    driver.press(Modifiers::NONE, Key::Enter);
    assert!(!driver.shows("Open folder…"));
    driver.press(Modifiers::NONE, Key::Escape);
    driver.press(Modifiers::NONE, Key::F10);
    driver.press(Modifiers::NONE, Key::Enter);
    driver.expect("Open folder…");
}

#[test]
fn tab_goes_on_from_a_menu_that_was_closed() {
    let mut driver = ferries();
    driver.press(Modifiers::COMMAND, Key::Num3);
    driver.press(Modifiers::NONE, Key::N);
    driver.enter("application component");
    // To "Property", which stands before "Has no".
    (0..6).for_each(|_| driver.press(Modifiers::NONE, Key::Tab));
    driver.press(Modifiers::NONE, Key::Enter);
    driver.expect("Lifecycle is…");
    for key in [Key::Escape, Key::Tab, Key::Enter] {
        driver.press(Modifiers::NONE, key);
    }
    driver.click("Owner");
    driver.expect("Application components that have no Owner.");
}
