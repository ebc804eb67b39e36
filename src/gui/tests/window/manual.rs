use egui::{Key, Modifiers};

use crate::gui::tests::driver::Driver;

#[test]
fn help_opens_the_manual_and_its_links_turn_the_pages() {
    let mut driver = Driver::laptop();
    driver.click("Help");
    driver.click_containing("Manual");
    driver.expect("See what recurs");
    driver.click("Checks");
    driver.expect("Your own rules");
    assert!(!driver.shows("illegal-relationship"));
    driver.click_out_of_view("list of rules");
    driver.expect("illegal-relationship");
    driver.press(Modifiers::NONE, Key::Escape);
    assert!(!driver.shows("illegal-relationship"));
}
