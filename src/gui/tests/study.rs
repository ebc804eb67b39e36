//! Study: the table of occurrences, the three views, and related patterns.

use egui::{Event, Key, Modifiers, Pos2, Rect, vec2};
use egui_kittest::kittest::{NodeT, Queryable};

use super::driver::Driver;
use crate::graph::ModelId;
use crate::gui::state::Focus;
use crate::insight::PatternId;

const MODELS: &str = "t # 0 people
v Person kind\nv Man subkind\nv Woman subkind\nv Twin subkind\nv Colour quality
e Man Person Generalization\ne Woman Person Generalization\ne Twin Person Generalization
e Colour Person characterization
t # 1 cars
v Car kind\nv Van subkind\nv Coupe subkind
e Van Car Generalization\ne Coupe Car Generalization
t # 2 staff
v Person kind\nv =Clerk subkind
e =Clerk Person Generalization
";

/// On the mined pattern of a kind with so many subkinds.
fn studying(subkinds: usize) -> Driver {
    let mut driver = Driver::on(MODELS);
    let settings = &mut driver.state().document.settings;
    (settings.keep, settings.support) = (crate::mining::Keep::All, Some(2));
    driver.state().mine();
    driver.settle();
    let mut patterns = driver
        .state()
        .jobs
        .results
        .as_ref()
        .unwrap()
        .patterns
        .iter();
    let position = patterns.position(|own| own.pattern.edge_count() == subkinds);
    driver
        .state()
        .apply(crate::gui::state::Change::StudyPattern(PatternId::new(
            position.unwrap(),
        )));
    driver.settle();
    driver
}

impl Driver {
    fn key(&mut self, key: Key) {
        self.press(Modifiers::NONE, key);
    }

    /// By the Tab key alone.
    fn tab_to(&mut self, label: &str) {
        for _ in 0..200 {
            let mut nodes = self.harness.query_all_by_label_contains(label);
            if nodes.any(|node| node.accesskit_node().is_focused()) {
                drop(nodes);
                return self.settle();
            }
            drop(nodes);
            self.harness.key_press(Key::Tab);
            self.harness.step();
        }
        panic!("Tab never reaches \"{label}\"");
    }

    fn activate(&mut self, label: &str) {
        self.tab_to(label);
        self.key(Key::Enter);
    }

    fn place_of(&self, label: &str) -> Rect {
        self.harness.get_all_by_label(label).last().unwrap().rect()
    }

    fn drag_between(&mut self, from: Pos2, to: Pos2) {
        self.harness.hover_at(from);
        self.harness.step();
        self.harness.drag_at(from);
        for step in 1..=4 {
            self.harness.hover_at(from.lerp(to, step as f32 / 4.0));
            self.harness.step();
        }
        self.harness.drop_at(to);
        self.settle();
    }

    /// Fails if the window keeps asking for frames.
    pub(super) fn come_to_rest(&mut self) {
        self.harness.run_steps(90);
        assert_eq!(self.harness.run(), 1, "an idle window asked for a frame");
    }
}

#[test]
fn a_row_selects_its_occurrence_by_pointer_and_by_keyboard() {
    let mut driver = studying(1);
    driver.expect("In 3 of 3 models · 6 matches");
    driver.expect("often: Person");
    driver.click_containing(": people | Person | Woman");
    driver.expect("Model diagram: Person, Woman");
    driver.key(Key::End);
    driver.expect("Match 6 of 6");
    driver.key(Key::ArrowUp);
    driver.expect("Match 5 of 6");
    let row = driver
        .harness
        .get_by_label_contains("Row 5: ")
        .accesskit_node()
        .label()
        .unwrap();
    driver.expect(&format!(
        "Model diagram: {}",
        Vec::from_iter(row.split(" | ").skip(1)).join(", ")
    ));
}

#[test]
fn the_table_is_sorted_searched_and_copied_by_keyboard() {
    let mut driver = studying(1);
    driver.activate("Sort by «subkind»");
    driver.expect("Row 2: cars | Car | Coupe");
    driver.key(Key::Enter);
    driver.expect("Model diagram: Person, Woman");
    driver.tab_to("Search matches");
    driver.write("no such name");
    driver.expect("No row has these words");
    driver.write("PERSON e r k");
    driver.expect("Match 1 of 1 that pass the filter");
    driver.tab_to("Table of matches");
    driver.harness.event(Event::Copy);
    let mut copied = None;
    driver.until(|driver| {
        copied = driver
            .harness
            .output()
            .platform_output
            .commands
            .first()
            .cloned();
        copied.is_some()
    });
    let text = "Model\t«kind»\t«subkind»\nstaff\tPerson\t'=Clerk\n";
    assert_eq!(copied, Some(egui::OutputCommand::CopyText(text.to_owned())));
}

#[test]
fn the_table_says_when_it_lists_only_some() {
    let leaves = (1..=450).map(|leaf| format!("v {leaf} b\ne {leaf} 0 r\n"));
    let mut driver = Driver::start();
    let path = driver.file(
        "star.txt",
        &format!("t # 0\nv 0 a\n{}", String::from_iter(leaves)),
    );
    let template = driver.file("two.txt", "t # 0\nv 0 a\nv 1 b\nv 2 b\ne 1 0 r\ne 2 0 r");
    driver
        .state()
        .open(vec![crate::workspace::Source::Path(path)]);
    driver.settle();
    let holder = crate::mining::Holder {
        model: ModelId(0),
        frequency: Some(crate::matching::Frequency::exactly(450 * 449 / 2)),
    };
    let template = crate::read_templates(&template).unwrap().remove(0);
    let focus = Focus::of_template(driver.state().search_input(), template, vec![holder]);
    driver.state().study(focus);
    driver.settle();
    driver.expect("Lists only 100,000 of 101,025");
    driver.key(Key::ArrowLeft);
    driver.expect("Row 100000:");
    assert!(!driver.shows("Row 1:"));
}

#[test]
fn the_whole_model_settles_and_its_elements_are_dragged_and_selected() {
    let mut driver = studying(1);
    driver.key(Key::V);
    driver.come_to_rest();
    let [colour, person] = ["«quality» Colour", "«kind» Person"].map(|own| driver.place_of(own));
    let grip = colour.center() + vec2(15.0, 5.0);
    let way = (person.center() - colour.center()).normalized() * 30.0;
    driver.drag_between(grip, grip + way);
    let moved = driver.place_of("«quality» Colour");
    assert!((moved.center() - colour.center() - way).length() < 1.5);
    assert_eq!(driver.place_of("«kind» Person"), person);
    driver.click("«quality» Colour");
    driver.expect("Show in its model");
    driver.key(Key::Escape);
    assert_eq!(driver.place_of("«quality» Colour"), moved);
    driver.click("Put the elements back");
    driver.come_to_rest();
    assert_eq!(driver.place_of("«quality» Colour"), colour);
}

#[test]
fn elements_are_found_selected_and_moved_by_keyboard() {
    let mut driver = studying(1);
    driver.go_to("col");
    driver.activate("Whole model");
    driver.come_to_rest();
    driver.tab_to("Model diagram");
    let before = driver.place_of("«quality» Colour");
    driver.press(Modifiers::SHIFT, Key::ArrowRight);
    driver.key(Key::ArrowDown);
    let way = driver.place_of("«quality» Colour").center() - before.center();
    assert!((way - vec2(20.0, -60.0)).length() < 1.5, "{way}");
    driver.key(Key::Minus);
    assert!(driver.place_of("«quality» Colour").width() < before.width());
    driver.activate("Make a template");
    driver.activate("With the names too");
    assert_eq!(
        driver
            .state()
            .document
            .templates
            .drawings()
            .last()
            .unwrap()
            .template()
            .nodes
            .len(),
        1
    );
}

#[test]
fn the_map_leads_to_related_patterns_and_the_note_is_kept() {
    let mut driver = studying(1);
    driver.key(Key::P);
    driver.key(Key::P);
    driver.come_to_rest();
    driver.click("Next larger: 2 models");
    driver.expect("In 2 of 3 models · 4 matches");
    driver.activate("Next smaller: 3 models");
    driver.expect("In 3 of 3 models · 6 matches");
    driver.activate("Star this pattern");
    driver.activate("Note");
    driver.tab_to("Your note");
    driver.write("plain");
    let mark = driver
        .state()
        .document
        .marks
        .values()
        .next()
        .unwrap()
        .clone();
    assert_eq!((mark.is_starred, mark.note.as_str()), (true, "plain"));
}

#[test]
fn a_highlight_has_half_the_window_and_relatives_beyond_the_list() {
    let mut driver = Driver::laptop();
    driver.click_containing("Pattern 1:");
    let example = driver.state().listed().unwrap().explained[0]
        .example
        .clone();
    let (model, occurrence) = example.unwrap();
    let input = driver.state().listed().unwrap().input.clone();
    let name = input.models()[model]
        .node_name(occurrence.nodes[0])
        .into_owned();
    driver.expect("Match 1 of");
    let said = driver
        .harness
        .get_by_label_contains("Model diagram")
        .accesskit_node()
        .label();
    assert!(said.unwrap().contains(&name));
    let diagram = driver.harness.get_by_label_contains("Model diagram").rect();
    assert!(diagram.area() >= driver.harness.ctx.content_rect().area() / 2.0);
    let relations = |driver: &mut Driver| {
        let focus = driver.state().navigation.focus().cloned().unwrap().0;
        focus.found.as_ref().unwrap().pattern.edge_count()
    };
    let before = relations(&mut driver);
    driver.state().jobs.results = None;
    driver.click("Related");
    driver.click_containing("Next smaller");
    let smaller = relations(&mut driver);
    assert!(smaller < before);
    driver.expect("Match 1 of");
    driver.click_containing("Next larger");
    assert!(relations(&mut driver) > smaller);
}
