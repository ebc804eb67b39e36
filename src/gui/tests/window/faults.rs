//! Whatever goes wrong, the window says so and the user's work stays.

use egui::{Key, Modifiers};

use crate::gui::tests::driver::Driver;
use crate::gui::tests::mining::PEOPLE;
use crate::mining::Ending;

fn with_a_star() -> Driver {
    let mut driver = Driver::on(PEOPLE);
    driver.click("Star pattern 1");
    driver
}

#[test]
fn a_panic_in_a_worker_becomes_a_message() {
    let mut driver = with_a_star();
    let _job = driver.state().jobs.workers.spawn(|_| panic!("on purpose"));
    driver.settle();
    driver.expect("a fault of its own (on purpose)");
    assert_eq!(
        (driver.pattern_count(), driver.state().document.marks.len()),
        (2, 1)
    );
}

#[test]
fn a_failed_save_leaves_the_work_unsaved() {
    let mut driver = with_a_star();
    driver.answer(&driver.folder.path().join("gone/work.leitmotif"));
    driver.press(Modifiers::COMMAND, Key::S);
    driver.expect("the folder does not exist");
    assert!(driver.state().has_unsaved_work() && driver.state().file.path.is_none());
}

#[test]
fn models_stay_open_when_their_file_vanishes() {
    let mut driver = with_a_star();
    std::fs::remove_file(driver.folder.path().join("models.txt")).unwrap();
    driver.until(|driver| driver.shows("no such file"));
    assert_eq!(
        (driver.pattern_count(), driver.state().document.marks.len()),
        (2, 1)
    );
    driver.file("models.txt", PEOPLE);
    driver.until(|driver| driver.shows("were read again"));
}

#[test]
fn the_memory_limit_ends_a_search_with_advice() {
    let mut driver = with_a_star();
    (
        driver.state().document.settings.memory_limit_mb,
        driver.state().document.settings.support,
    ) = (Some(1), Some(1));
    driver.settle();
    assert_eq!(driver.ending(), Ending::MemoryLimit);
    driver.expect("allow fewer elements");
    assert_eq!(driver.state().document.marks.len(), 1);
}
