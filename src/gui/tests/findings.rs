use egui::{Key, Modifiers};
use egui_kittest::kittest::Queryable;

use super::driver::Driver;
use crate::workspace::{Mark, Source};

fn listed(driver: &mut Driver) -> usize {
    let app = driver.app();
    app.browser.listing(&app.state).unwrap().ids.len()
}

pub(super) fn first_listed(driver: &mut Driver) -> std::sync::Arc<crate::Found> {
    let app = driver.app();
    app.state
        .found(app.browser.listing(&app.state).unwrap().ids[0])
        .unwrap()
}

pub(super) fn note_on_first(driver: &mut Driver, note: &str) {
    let found = first_listed(driver);
    let state = driver.state();
    state.apply(crate::gui::state::Change::Mark(
        found.pattern.clone(),
        Mark {
            is_starred: true,
            note: note.to_owned(),
        },
    ));
    driver.settle();
}

pub(super) fn note_of_first(driver: &mut Driver) -> String {
    let found = first_listed(driver);
    driver.state().document.mark(&found.pattern).note
}

#[test]
fn a_long_list_is_shown_as_families_that_open_on_a_click() {
    let mut driver = Driver::start();
    driver.state().document.settings.support = Some(2);
    driver.settle();
    let families = listed(&mut driver);
    assert!(families * 2 < driver.pattern_count());
    driver
        .harness
        .get_all_by_label_contains("similar to pattern")
        .next()
        .unwrap()
        .click();
    driver.settle();
    driver.expect("Similar patterns");
    assert!((2..families).contains(&listed(&mut driver)));
    driver.click_containing("Similar patterns");
    driver.click("Fold similar");
    let all = listed(&mut driver);
    assert!(all >= driver.pattern_count());
    driver.click_containing(" Filter");
    driver.click("Hide known patterns");
    assert!(listed(&mut driver) < all);
}

#[test]
fn known_patterns_lead_to_their_places_and_groups_can_be_compared() {
    let mut driver = Driver::start();
    driver.click("Known");
    driver.click_containing("Show Relator\n");
    driver.expect("Match 1 of");
    driver.press(Modifiers::NONE, Key::Escape);
    driver.click("Compare");
    driver.expect("What do some models do differently?");
    driver.click("Airline");
    driver.click("Farm");
    driver.click("Hospital");
    driver.expect("First group: 3");
    driver.expect("of 3 in the first group");
    driver.expect("This could be chance.");
    driver.click("Clear");
    driver.click("Airline");
    driver.click("Second: the rest");
    driver.click("Farm");
    driver.expect("plain counts");
}

#[test]
fn an_occurrence_is_saved_as_a_picture() {
    let mut driver = Driver::start();
    driver.study();
    let path = driver.folder.path().join("place.svg");
    driver.click("Picture of this match");
    driver.click("Save picture…");
    driver.enter(path.to_str().unwrap());
    assert!(std::fs::read_to_string(path).unwrap().contains("opacity"));
}

#[test]
fn a_workspace_moves_with_its_folder_and_tells_of_changes() {
    let mut driver = Driver::as_drawn(&"t # 0\nv 0 A\nv 1 B\nv 2 C\ne 0 1 p\ne 1 2 q\n".repeat(3));
    driver.state().tick_models(&[crate::ModelId::new(2)], false);
    driver.settle();
    note_on_first(&mut driver, "keep \"this\"\nplease");
    driver.answer(&driver.folder.path().join("work.leitmotif"));
    assert_eq!(driver.app().title, "models.txt: 2 models - Leitmotif");
    driver.press(Modifiers::COMMAND, Key::S);
    assert!(!driver.state().has_unsaved_work());
    assert_eq!(driver.app().title, "work - Leitmotif");
    let elsewhere = tempfile::tempdir().unwrap();
    let moved = elsewhere.path().join("moved");
    std::fs::rename(driver.folder.path(), &moved).unwrap();

    let reopened = || {
        let mut driver = Driver::start_on(&moved.join("work.leitmotif"));
        assert_eq!(
            (driver.pattern_count(), note_of_first(&mut driver).as_str()),
            (1, "keep \"this\"\nplease")
        );
        driver
    };
    let mut driver = reopened();
    assert_eq!(
        (
            driver.state().navigation.notice.clone(),
            driver.state().ticked_models().models.len()
        ),
        (None, 2)
    );
    driver.study();
    driver.expect("Match 1 of 2");
    std::fs::write(moved.join("models.txt"), "v 0 X").unwrap();
    reopened().expect("Changed: models.txt");
    std::fs::remove_file(moved.join("models.txt")).unwrap();
    reopened().expect("Missing: models.txt");
}

#[test]
fn a_workspace_of_version_1_opens_whole() {
    let mut driver = Driver::start();
    let path = driver.file(
        "old.leitmotif",
        include_str!("../../../tests/frozen/workspace-1.leitmotif"),
    );
    driver.state().open(vec![Source::Path(path)]);
    driver.settle();
    let state = driver.state();
    assert_eq!(
        (
            state.document.settings.support,
            state.document.marks.len(),
            state.document.templates.drawings()[0].nodes.len()
        ),
        (Some(11), 1, 2)
    );
    assert!(state.document.models.options.as_drawn);
    let found = first_listed(&mut driver);
    assert!(driver.state().document.mark(&found.pattern).is_starred);
    driver.expect("in 11 or more models");
}
