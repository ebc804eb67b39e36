//! One model in several versions.

use crate::gui::tests::driver::Driver;
use crate::workspace::Source;

fn release(folder: &std::path::Path, number: usize) {
    let text = std::fs::read_to_string(concat!(
        env!("CARGO_MANIFEST_DIR"),
        "/assets/examples/ontouml/farm.json"
    ))
    .unwrap();
    std::fs::write(folder.join(format!("farm-1.{number}.json")), text).unwrap();
}

fn ticked(driver: &mut Driver) -> Vec<String> {
    let open = &driver.state().jobs.open_models;
    Vec::from_iter(
        open.ticked
            .chosen
            .iter()
            .map(|&model| open.loaded.models[model].title().to_owned()),
    )
}

#[test]
fn the_latest_counts_until_another_is_chosen_or_all_are_called_separate() {
    let folder = tempfile::tempdir().unwrap();
    [8, 9, 10]
        .into_iter()
        .for_each(|number| release(folder.path(), number));
    let mut driver = Driver::first_start_on(
        [1366.0, 740.0],
        vec![Source::Path(folder.path().to_owned())],
    );
    assert_eq!(ticked(&mut driver), ["Farm 1.10"]);
    driver.in_overview(|driver| driver.expect("sets aside 2 others"));
    driver.click_containing("latest of 3");
    driver.click("Farm 1.8");
    driver.restart();
    assert_eq!(ticked(&mut driver), ["Farm 1.8"]);

    release(folder.path(), 11);
    driver.press(egui::Modifiers::NONE, egui::Key::F5);
    assert_eq!(ticked(&mut driver), ["Farm 1.8"]);
    driver.in_overview(|driver| driver.click("Read as drawn"));
    assert_eq!(ticked(&mut driver).len(), 4);
    driver.in_overview(|driver| driver.click("Read as meant"));
    driver.click_containing("latest of 4");
    driver.click_containing("separate models");
    driver.restart();
    assert_eq!(ticked(&mut driver).len(), 4);

    driver.press(egui::Modifiers::COMMAND, egui::Key::Num2);
    driver.click("Filter the tree");
    driver.write("1.9.json");
    assert!(driver.shows("Include Farm 1.9") && !driver.shows("Include Farm 1.8"));
}

#[test]
fn the_settings_tell_of_places_where_the_highlights_count_those() {
    let motif =
        |own| format!("v a{own} A\nv b{own} B\nv c{own} C\ne a{own} b{own} p\ne b{own} c{own} q\n");
    let mut driver = Driver::on(&format!(
        "t # 0\n{}t # 1\nv 0 X",
        String::from_iter((0..6).map(motif))
    ));
    driver.expect("of 2 models");
    driver.press(egui::Modifiers::NONE, egui::Key::Num1);
    driver.expect("6 matches");
    driver.expect("places");
}

#[test]
fn a_new_release_takes_over_in_an_open_folder_but_not_in_a_saved_workspace() {
    let folder = tempfile::tempdir().unwrap();
    [1, 2]
        .into_iter()
        .for_each(|number| release(folder.path(), number));
    let mut driver = Driver::start_on(folder.path());
    let saved = driver.folder.path().join("work.leitmotif");
    driver.state().save_workspace(saved.clone());
    driver.settle();
    release(folder.path(), 3);
    driver.press(egui::Modifiers::NONE, egui::Key::F5);
    assert_eq!(ticked(&mut driver), ["Farm 1.3"]);
    let mut reopened = Driver::start_on(&saved);
    assert_eq!(ticked(&mut reopened), ["Farm 1.2"]);
    reopened.expect("one of 3");
}
