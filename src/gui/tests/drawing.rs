use egui::{Event, Key, Modifiers, Pos2, pos2, vec2};
use egui_kittest::kittest::Queryable;

use super::driver::Driver;
use super::mining::PEOPLE;
use crate::export::write_template;

const TOP: Pos2 = pos2(700.0, 300.0);

impl Driver {
    fn on_canvas() -> Self {
        let mut driver = Self::on(PEOPLE);
        driver.click("All");
        driver.click("Template");
        driver.click("Suggest");
        driver
    }

    fn drag(&mut self, from: Pos2, to: Pos2) {
        self.harness.hover_at(from);
        self.harness.step();
        self.harness.drag_at(from);
        for quarter in 1..=4 {
            self.harness.step();
            self.harness.hover_at(from.lerp(to, quarter as f32 / 4.0));
        }
        self.harness.step();
        self.harness.drop_at(to);
        self.settle();
    }

    fn click_at(&mut self, place: Pos2, times: usize) {
        // Long enough for the last click to be forgotten.
        self.harness.run_steps(45);
        self.harness.hover_at(place);
        for pressed in [true, false].repeat(times) {
            self.harness.event(Event::PointerButton {
                pos: place,
                button: egui::PointerButton::Primary,
                pressed,
                modifiers: Modifiers::NONE,
            });
            self.harness.step();
        }
        self.settle();
    }

    fn add_node(&mut self, place: Pos2, label: &str) {
        self.click_at(place, 2);
        self.enter(label);
    }

    fn rim_of(&self, description: &str) -> Pos2 {
        self.harness
            .get_all_by_label(&format!("Drawn {description}"))
            .last()
            .unwrap()
            .rect()
            .center_top()
            - vec2(12.0, 5.0)
    }

    fn drawn(&mut self) -> String {
        let mut text = Vec::new();
        write_template(&mut text, 1, &self.state().templates.drawing().template()).unwrap();
        String::from_utf8(text)
            .unwrap()
            .lines()
            .skip(1)
            .collect::<Vec<_>>()
            .join("; ")
    }

    fn draw_two_subkinds_of_a_kind(&mut self) {
        self.add_node(TOP, "kind");
        for x in [-100.0, 100.0] {
            self.add_node(TOP + vec2(x, 160.0), "subk");
            self.drag(self.rim_of("«subkind»"), TOP);
            self.expect("between these");
            self.enter("gen");
        }
    }
}

const S1: &str = "v 0 kind; v 1 subkind; v 2 subkind; e 1 0 Generalization; e 2 0 Generalization";

#[test]
fn draw_count_find_and_grow() {
    let mut driver = Driver::on_canvas();
    driver.draw_two_subkinds_of_a_kind();
    assert_eq!(driver.drawn(), S1);
    driver.expect("Found in 3 of 3 models");
    driver.expect("5 times");
    driver.click("Find it");
    driver.expect("Person, Man, Woman");
    driver.click("Grow patterns from it");
    driver.expect("Containing Template 1");
    assert_eq!(driver.pattern_count(), 2);
}

#[test]
fn undo_and_redo_every_step() {
    let mut driver = Driver::on_canvas();
    driver.draw_two_subkinds_of_a_kind();
    driver.drag(TOP, TOP + vec2(50.0, -40.0));
    driver.drag(TOP + vec2(-200.0, 120.0), TOP + vec2(-70.0, 220.0));
    driver.press(Modifiers::NONE, Key::Delete);
    let last = driver.state().templates.drawing().clone();
    assert_eq!(
        driver.drawn(),
        "v 0 kind; v 1 subkind; e 1 0 Generalization"
    );
    driver.press(Modifiers::COMMAND, Key::Z);
    assert_eq!(driver.drawn(), S1);
    (0..6).for_each(|_| driver.press(Modifiers::COMMAND, Key::Z));
    driver.expect("Nothing drawn yet");
    (0..7).for_each(|_| driver.press(Modifiers::COMMAND | Modifiers::SHIFT, Key::Z));
    assert_eq!(*driver.state().templates.drawing(), last);
}

#[test]
fn open_labels_loops_and_forbidden_parts() {
    let mut driver = Driver::on_canvas();
    driver.add_node(TOP, "subkind|role");
    driver.drag(driver.rim_of("«role | subkind»"), TOP + vec2(0.0, -150.0));
    driver.enter("!role");
    driver.enter("any");
    driver.click_at(TOP + vec2(0.0, -50.0), 1);
    driver.press(Modifiers::NONE, Key::E);
    assert_eq!(driver.drawn(), "v 0 role|subkind; v 1 !role; u 0 1");
    driver.expect("9 times");
    driver.expect("subkind: 3");

    driver.drag(
        driver.rim_of("«role | subkind»") + vec2(40.0, 0.0),
        TOP + vec2(250.0, 0.0),
    );
    (0..2).for_each(|_| driver.enter("any"));
    driver.click_at(TOP + vec2(110.0, 0.0), 1);
    [Key::F, Key::R]
        .into_iter()
        .for_each(|key| driver.press(Modifiers::NONE, key));
    driver.expect("cannot grow");
    driver.drag(driver.rim_of("«role | subkind»"), TOP);
    driver.enter("self");
    assert_eq!(
        driver.drawn(),
        "v 0 role|subkind; v 1 !role; u 0 1; e 0 0 self; not * 0"
    );
    driver.expect("No edge has the label \"self\"");
}

#[test]
fn a_drawing_in_pieces_is_explained_and_a_suggestion_can_be_accepted() {
    let mut driver = Driver::on_canvas();
    driver.add_node(TOP, "kind");
    driver.press(Modifiers::COMMAND, Key::D);
    driver.expect("Not in one piece");
    driver.press(Modifiers::NONE, Key::Delete);
    driver.click("Suggest");
    driver.click("Suggestion: subkind by Generalization, in 3 models");
    assert_eq!(
        driver.drawn(),
        "v 0 kind; v 1 subkind; e 1 0 Generalization"
    );
}

#[test]
fn templates_come_from_patterns_models_files_and_the_clipboard() {
    let mut driver = Driver::on(PEOPLE);
    driver.click("Use as template");
    assert_eq!(driver.drawn(), S1);

    driver.click("cars");
    driver.click("«kind» Car");
    driver
        .harness
        .get_by_label("«role» Taxi")
        .click_modifiers(Modifiers::SHIFT);
    driver.settle();
    driver.click("Make a template");
    assert_eq!(driver.drawn(), "v 0 kind; v 1 role; e 1 0 Generalization");
    driver.harness.event(Event::Paste("v 0 phase".to_owned()));
    driver.settle();
    assert!(driver.drawn().contains("v 2 phase"));

    let path = driver.folder.path().join("mine.txt");
    for command in ["Save templates…", "Load templates…"] {
        driver.answer(&path);
        driver.click("Your templates");
        driver.click_containing(command);
    }
    let drawings = driver.state().templates.drawings().to_vec();
    assert_eq!(
        drawings
            .iter()
            .map(|drawing| drawing.name.as_str())
            .collect::<Vec<_>>(),
        ["Pattern 1", "From cars", "Pattern 1 (2)", "From cars (2)"]
    );
    assert_eq!(drawings[3].edges, drawings[1].edges);
}

#[test]
fn the_live_count_heeds_the_least_frequency_as_the_search_does() {
    let mut driver = Driver::on(PEOPLE);
    let template = crate::testing::template("v 0 kind\nv 1 subkind\ne 1 0 Generalization");
    driver.state().draw(crate::workspace::Drawing::of_template(
        &template,
        &Default::default(),
    ));
    driver.state().settings.min_frequency = 3;
    driver.settle();
    driver.expect("Found in 1 of 3 models");
    (
        driver.state().settings.measure,
        driver.state().settings.min_frequency,
    ) = (Some(crate::Measure::MinimumImage), 7);
    driver.settle();
    driver.expect("Found in 3 places");
    driver.expect("7 times");
    driver.state().settings.min_frequency = 8;
    driver.settle();
    driver.expect("Not found 8 times or more");
}
