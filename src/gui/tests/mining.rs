use egui::{Key, Modifiers};
use egui_kittest::kittest::Queryable;

use super::driver::Driver;
use crate::mining::{Ending, Keep};
use crate::workspace::Source;

pub(super) const PEOPLE: &str = "\
t # 0 people
v Person kind\nv Man subkind\nv Woman subkind\nv Twin subkind\nv Member role
e Man Person Generalization\ne Woman Person Generalization\ne Twin Person Generalization\ne Member Person Generalization
t # 1 cars
v Car kind\nv Van subkind\nv Coupe subkind\nv Taxi role
e Van Car Generalization\ne Coupe Car Generalization\ne Taxi Car Generalization
t # 2 pets
v Pet kind\nv Dog subkind\nv Cat subkind
e Dog Pet Generalization\ne Cat Pet Generalization
";

#[test]
fn the_first_start_shows_a_mined_example_and_then_rests() {
    let mut driver = Driver::start();
    assert!(driver.pattern_count() > 0);
    driver.expect(" models · ");
    driver.study();
    driver.expect("Match 1 of");
    driver.harness.run_steps(60);
    assert_eq!(
        driver.harness.run(),
        1,
        "an idle window asked for another frame"
    );
}

#[test]
fn open_select_step_and_export() {
    let mut driver = Driver::start();
    driver.answer(&driver.file("people.txt", PEOPLE));
    driver.press(Modifiers::COMMAND | Modifiers::SHIFT, Key::O);
    assert_eq!(driver.pattern_count(), 2);
    driver.click("All");
    assert_eq!(driver.pattern_count(), 5);

    driver.click_containing("In 3 of 3 models · 5 matches");
    driver.expect("In 3 of 3 models");
    driver.expect("Match 1 of 5");
    driver.click("Next match");
    (0..2).for_each(|_| driver.press(Modifiers::NONE, Key::ArrowRight));
    driver.expect("Match 4 of 5");
    driver.press(Modifiers::NONE, Key::ArrowLeft);
    driver.expect("Match 3 of 5");
    driver.press(Modifiers::NONE, Key::P);
    driver.click("pets: 1");
    driver.expect("«subkind» Dog");

    driver.back();
    driver.click("Tick pattern 2");
    driver.click("Tick pattern 4");
    for name in ["out.txt", "out.json", "out.ron"] {
        let path = driver.folder.path().join(name);
        driver.click("Export 2…");
        driver.enter(path.to_str().unwrap());
        driver.expect("Exported 2 ticked patterns");
        let templates = crate::read_templates(&path).unwrap();
        assert_eq!(
            templates
                .iter()
                .map(|template| (template.name(), template.nodes.len()))
                .collect::<Vec<_>>(),
            [("2", 2), ("4", 3)]
        );
    }
}

#[test]
fn exported_graphml_is_one_graph() {
    let mut driver = Driver::on(PEOPLE);
    let path = driver.folder.path().join("out.graphml");
    driver.click("Export…");
    driver.enter(path.to_str().unwrap());
    driver.expect("Exported");
    let text = std::fs::read_to_string(path).unwrap();
    assert_eq!(text.matches("<graph ").count(), 1);
    assert!(text.contains(r#"<data key="pattern">2</data>"#), "{text}");
}

#[test]
fn an_export_asks_before_replacing_and_never_touches_a_source() {
    let mut driver = Driver::on(PEOPLE);
    let source = driver.folder.path().join("models.txt");
    driver.click("Export…");
    driver.enter(source.to_str().unwrap());
    driver.expect("is there already");
    driver.click("Replace");
    driver.expect("never overwritten");
    assert_eq!(std::fs::read_to_string(source).unwrap(), PEOPLE);
}

#[test]
fn without_a_dialog_service_a_path_can_be_typed() {
    let mut driver = Driver::start();
    driver.press(Modifiers::COMMAND, Key::O);
    driver.expect("No file dialog");
    driver.enter("/no/such/place");
    driver.expect("no such file or folder");
    let path = driver.file("people.txt", PEOPLE);
    driver.enter(&format!("\"{}\"", path.display()));
    driver.expect("What recurs in 3");
    assert_eq!(driver.state().preferences.recent, [path]);
}

#[test]
fn a_broken_file_is_explained_and_the_rest_is_mined() {
    let mut driver = Driver::start();
    let (good, bad) = (
        driver.file("good.txt", PEOPLE),
        driver.file("bad.txt", "v 0 kind\ne 0 7 gen\n"),
    );
    let before = driver.pattern_count();
    driver.state().open(vec![Source::Path(bad.clone())]);
    driver.settle();
    driver.expect("line 2: node \"7\" is not declared");
    assert_eq!(driver.pattern_count(), before);

    driver
        .state()
        .open(vec![Source::Path(good), Source::Path(bad)]);
    driver.settle();
    driver.expect("1 file could not be read");
    assert_eq!(driver.pattern_count(), 2);
}

fn endless(driver: &mut Driver) {
    let settings = &mut driver.state().document.settings;
    (
        settings.max_nodes,
        settings.keep,
        settings.preparation.undirected,
    ) = (None, Keep::All, true);
}

fn two_grids() -> String {
    let grid: String = (0..64)
        .map(|node| {
            format!(
                "v {node} L{node}\ne {node} {} p\ne {node} {} p\n",
                (node + 1) % 64,
                (node + 8) % 64
            )
        })
        .collect();
    format!("t # 0\n{grid}t # 1\n{grid}")
}

#[test]
fn a_stopped_run_keeps_its_patterns_and_says_that_it_is_incomplete() {
    let mut driver = Driver::start();
    let path = driver.file("grids.txt", &two_grids());
    driver.state().document.settings.max_nodes = Some(2);
    driver.state().open(vec![Source::Path(path)]);
    driver.settle();
    driver.in_overview(|driver| driver.click("Read as drawn"));
    endless(&mut driver);
    driver.state().document.settings.pattern_limit = usize::MAX;
    driver.until(|driver| driver.pattern_count() > 500 && driver.shows("Stop"));
    driver.harness.get_by_label("Stop").click();
    driver.settle();
    assert_eq!(driver.ending(), Ending::Stopped);
    driver.expect("Incomplete: the search was stopped");
    driver.expect("Pattern 1:");

    driver.state().document.settings.pattern_limit = 300;
    driver.press(Modifiers::COMMAND, Key::Enter);
    assert_eq!(driver.pattern_count(), 300);
    driver.expect("Set a largest number of elements");
}

#[test]
fn filters_stars_notes_and_relatives() {
    let mut driver = Driver::on(PEOPLE);
    driver.click("All");
    let listed = |driver: &mut Driver| {
        let app = driver.app();
        app.browser.listing(&app.state).unwrap().ids.len()
    };
    driver.press(Modifiers::COMMAND, Key::F);
    driver.write("ROLE");
    assert_eq!(listed(&mut driver), 3);
    driver.write("nothing like it");
    driver.click("Clear the filter");

    driver.click_containing("Pattern 2:");
    driver.click("Note");
    driver.click("Your note");
    driver.write("plain subtype");
    driver.click("Star this pattern");
    driver.click("Related");
    driver.click("Next larger: 3 models");
    driver.expect("In 3 of 3 models · 5 matches");

    // Marks outlast the search.
    driver.back();
    driver.click("Start search");
    driver.state().navigation.filter.text = "subtype".to_owned();
    driver.state().navigation.filter.starred_only = true;
    driver.settle();
    assert_eq!(listed(&mut driver), 1);
    driver.click("Table");
    driver.expect("subkind –Generalization› kind");
}

#[test]
fn an_element_leads_to_its_patterns() {
    let mut driver = Driver::on(PEOPLE);
    driver.go_to("Member");
    driver.click("Look among all patterns");
    driver.expect("Involving Member of people");
    driver.expect("The filter leaves 1 pattern");
}

#[test]
fn unticking_a_model_and_changing_a_file_both_mine_again() {
    let mut driver = Driver::on(PEOPLE);
    driver.in_overview(|driver| driver.click("Include pets"));
    driver.expect("In 2 of 2 models");
    driver.file("models.txt", &format!("{PEOPLE}t # 3 more\nv 0 kind\n"));
    driver.until(|driver| driver.shows("What recurs in 3"));
    driver.settle();
    driver.expect("In 2 of 3 models");
}

#[test]
fn the_overview_leaves_labels_out_and_copies_count_once_on_request() {
    let mut driver = Driver::as_drawn(&PEOPLE.repeat(2));
    driver.expect("of 6 models");
    driver.in_overview(|driver| driver.click("Count each once"));
    driver.expect("of 3 models");
    driver.in_overview(|driver| {
        driver.expect("12 elements and 9 relations");
        driver.click_out_of_view("role: 2");
    });
    assert_eq!(driver.pattern_count(), 1);
    driver.click_containing("Without role");
    assert_eq!(driver.pattern_count(), 2);
    driver.in_overview(|driver| {
        driver.click("Tell types apart more finely");
        driver.click_out_of_view("Use names as labels too");
        driver.expect("Car: 1");
    });
}

#[test]
fn keys_that_arrive_in_one_frame_all_count_and_in_order() {
    let mut driver = Driver::start();
    for key in [
        Key::ArrowDown,
        Key::Space,
        Key::ArrowDown,
        Key::Space,
        Key::ArrowDown,
    ] {
        let press = egui::Event::Key {
            key,
            physical_key: None,
            pressed: true,
            repeat: false,
            modifiers: Modifiers::NONE,
        };
        driver.harness.input_mut().events.push(press);
    }
    driver.settle();
    let state = driver.state();
    assert_eq!(state.document.ticked.len(), 2);
    assert!(!state.is_ticked(state.navigation.selected.unwrap()));
}

#[test]
fn one_kind_of_relation_can_go_either_way_and_is_saved_so() {
    let mut driver =
        Driver::on("t # 0\nv 0 A\nv 1 B\ne 0 1 knows\nt # 1\nv 0 A\nv 1 B\ne 1 0 knows\n");
    assert_eq!(driver.pattern_count(), 0);
    driver.click("More options");
    driver.harness.run_steps(30);
    driver.click("Ignore direction only of…");
    driver.click("knows");
    let pattern = driver.state().jobs.results.as_ref().unwrap().patterns[0]
        .pattern
        .clone();
    assert!(pattern.is_directed() && crate::Template::from(&pattern).edges[0].either_direction);
    let saved = crate::workspace::SavedShape::of(&pattern);
    assert_eq!(
        crate::workspace::SavedShape::patterns(&[&saved]).unwrap(),
        [pattern]
    );
}
