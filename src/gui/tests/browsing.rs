//! The frame of the window: Browse, Study and the side bar.

use egui::{Key, Modifiers};
use egui_kittest::kittest::Queryable;

use super::driver::Driver;

fn selected(driver: &mut Driver) -> Option<usize> {
    driver.state().navigation.selected.map(|id| id.index())
}

#[test]
fn a_laptop_shows_eight_whole_cards() {
    for size in [[1366.0, 700.0], [1280.0, 660.0]] {
        let driver = Driver::first_start(size);
        let bottom = size[1];
        let cards = driver
            .harness
            .get_all_by_label_contains(" models · ")
            .map(|card| card.rect());
        assert!(
            cards
                .filter(|card| card.bottom() <= bottom && card.right() <= size[0])
                .count()
                >= 8
        );
    }
}

#[test]
fn a_click_opens_a_pattern_and_escape_goes_back() {
    let mut driver = Driver::laptop();
    driver.click_containing("Pattern 2:");
    assert!(driver.state().navigation.is_studying_pattern() && !driver.shows("Export…"));
    driver.click_containing("Pattern 3:");
    driver.press(Modifiers::NONE, Key::ArrowDown);
    let fourth = super::highlights::page(&mut driver)[3].clone();
    let focus = driver.state().navigation.focus().cloned().unwrap().0;
    assert_eq!(focus.found.as_ref().unwrap().pattern, fourth);
    for key in [Key::F1, Key::Escape] {
        driver.press(Modifiers::NONE, key);
    }
    assert!(
        driver.state().navigation.is_studying(),
        "Escape closed only the help"
    );
    driver.press(Modifiers::COMMAND, Key::Num3);
    assert!(!driver.state().navigation.is_studying());
    driver.press(Modifiers::COMMAND, Key::Num1);
    assert!(driver.state().navigation.is_studying());
    driver.press(Modifiers::NONE, Key::Escape);
    driver.expect("Export…");
    assert_eq!(selected(&mut driver), Some(3));
}

#[test]
fn the_arrows_move_among_the_cards_and_enter_opens_one() {
    let mut driver = Driver::laptop();
    for key in [Key::ArrowRight, Key::ArrowRight, Key::ArrowDown] {
        driver.press(Modifiers::NONE, key);
    }
    assert_eq!(
        (
            selected(&mut driver),
            driver.state().navigation.is_studying()
        ),
        (Some(5), false)
    );
    driver.press(Modifiers::NONE, Key::Enter);
    assert!(driver.state().navigation.is_studying_pattern());
}

#[test]
fn the_settings_fold_out_and_good_news_goes_by_itself() {
    let mut driver = Driver::laptop();
    driver.press(Modifiers::COMMAND, Key::B);
    driver.expect("Support slider");
    driver.click_containing("Settings ");
    assert!(!driver.shows("Support slider"));
    driver
        .state()
        .notify(crate::gui::state::Notice::Done("Saved it.".to_owned()));
    driver.settle();
    driver.expect("Saved it.");
    driver.harness.input_mut().time = Some(1000.0);
    driver.settle();
    assert!(!driver.shows("Saved it."));
}
