use egui::{Event, Key, Modifiers, Pos2, pos2, vec2};
use egui_kittest::kittest::Queryable;

use super::driver::Driver;
use super::mining::PEOPLE;
use crate::export::write_template;

const TOP: Pos2 = pos2(250.0, 480.0);

impl Driver {
    fn on_canvas() -> Self {
        let mut driver = Self::on(PEOPLE);
        driver.click("All");
        driver.click("Template");
        driver.click("Your templates");
        driver.click("Suggest next steps");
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
        write_template(
            &mut text,
            1,
            &self.state().document.templates.drawing().template(),
        )
        .unwrap();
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
    driver.expect("in 3 of 3 models");
    driver
        .expect("Kinds that are specialized by a subkind and are specialized by another subkind.");
    driver.expect("5 matches");
    driver.expect("Person | Man | Woman");
    driver.click("Grow patterns from it");
    driver.expect("Containing Template 1");
    assert_eq!(driver.pattern_count(), 2);
    driver.expect("Your drawing is outlined");
}

#[test]
fn undo_and_redo_every_step() {
    let mut driver = Driver::on_canvas();
    driver.draw_two_subkinds_of_a_kind();
    driver.drag(TOP, TOP + vec2(50.0, -40.0));
    driver.drag(TOP + vec2(-200.0, 120.0), TOP + vec2(-70.0, 220.0));
    driver.press(Modifiers::NONE, Key::Delete);
    let last = driver.state().document.templates.drawing().clone();
    assert_eq!(
        driver.drawn(),
        "v 0 kind; v 1 subkind; e 1 0 Generalization"
    );
    driver.press(Modifiers::COMMAND, Key::Z);
    assert_eq!(driver.drawn(), S1);
    (0..6).for_each(|_| driver.press(Modifiers::COMMAND, Key::Z));
    driver.expect("The answer appears here");
    (0..7).for_each(|_| driver.press(Modifiers::COMMAND | Modifiers::SHIFT, Key::Z));
    assert_eq!(*driver.state().document.templates.drawing(), last);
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
    driver.expect("9 matches");

    driver.drag(
        driver.rim_of("«role | subkind»") + vec2(40.0, 0.0),
        TOP + vec2(250.0, 0.0),
    );
    (0..2).for_each(|_| driver.enter("any"));
    driver.click_at(TOP + vec2(110.0, 0.0), 1);
    [Key::F, Key::R]
        .into_iter()
        .for_each(|key| driver.press(Modifiers::NONE, key));
    driver.expect("Grow without conditions");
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
    driver.click("Your templates");
    driver.click("Suggest next steps");
    driver.click("Suggestion: subkind by Generalization, in 3 of the 3");
    assert_eq!(
        driver.drawn(),
        "v 0 kind; v 1 subkind; e 1 0 Generalization"
    );
}

#[test]
fn templates_come_from_patterns_models_files_and_the_clipboard() {
    let mut driver = Driver::on(PEOPLE);
    driver.press(Modifiers::NONE, Key::ArrowDown);
    driver.press(Modifiers::COMMAND, Key::T);
    assert_eq!(driver.drawn(), S1);

    driver.go_to("cars");
    driver.come_to_rest();
    driver.click("«kind» Car");
    driver
        .harness
        .get_by_label("«role» Taxi")
        .click_modifiers(Modifiers::SHIFT);
    driver.settle();
    driver.click("Make a template");
    driver.click_containing("With the types alone");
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
    let drawings = driver.state().document.templates.drawings().to_vec();
    assert_eq!(
        drawings
            .iter()
            .map(|drawing| drawing.name.as_str())
            .collect::<Vec<_>>(),
        ["Subkind", "From cars", "Subkind (2)", "From cars (2)"]
    );
    assert_eq!(drawings[3].edges, drawings[1].edges);
}

const LOANS: &str = "t # 0 loans\nv 0 kind\nv 1 subkind\nv 2 role\nv 3 role\nv 4 role\nv 5 relator\nv 6 relator\nv 7 role\n\
    e 1 0 Generalization\ne 2 1 Generalization\ne 3 0 Generalization\ne 7 0 Generalization\n\
    e 5 2 mediation\ne 5 3 mediation\ne 5 7 mediation\ne 6 3 mediation\ne 6 4 mediation";

impl Driver {
    fn on_canvas_for(file: &str, content: &str) -> Self {
        let mut driver = Self::start();
        let path = driver.file(file, content);
        driver
            .state()
            .open(vec![crate::workspace::Source::Path(path)]);
        driver.settle();
        driver.click("Template");
        driver.click("Your templates");
        driver.click("Suggest next steps");
        driver
    }
}

#[test]
fn a_role_with_no_kind_among_its_ancestors() {
    let mut driver = Driver::on_canvas_for("loans.txt", LOANS);
    driver.add_node(TOP, "role");
    driver.drag(driver.rim_of("«role»"), TOP + vec2(250.0, 0.0));
    driver.enter("kind");
    driver.enter("gen");
    driver.click("Any number of steps");
    driver.expect("3 matches");

    driver.click("Must not exist");
    assert_eq!(
        driver.drawn(),
        "v 0 role; without;   v 1 kind;   path 0 1 Generalization 1..*; end"
    );
    driver.expect("Drawn «kind», × must not exist");
    driver.expect("Drawn × no Generalization, any number of steps");
    driver.expect("1 match");
    driver.press(Modifiers::COMMAND, Key::Z);
    driver.expect("3 matches");
}

#[test]
fn a_relator_that_mediates_two_descendants_of_one_kind() {
    let mut driver = Driver::on_canvas_for("loans.txt", LOANS);
    let (kind, relator) = (TOP, TOP + vec2(0.0, 260.0));
    driver.add_node(kind, "kind");
    driver.add_node(relator, "relator");
    for x in [-170.0, 170.0] {
        driver.drag(driver.rim_of("«relator»"), TOP + vec2(x, 150.0));
        driver.enter("any");
        driver.enter("med");
        driver.drag(driver.rim_of("any"), kind);
        driver.enter("any");
        driver.click("Is a");
    }
    driver.expect("3 matches");
    driver.click_at(relator, 1);
    driver.click("Count once for each");
    assert_eq!(
        driver.drawn(),
        "v 0 kind; v 1 relator; v 2; v 3; e 1 2 mediation; e 1 3 mediation; \
         path 2 0 Generalization 0..*; path 3 0 Generalization 0..*; anchor 1"
    );
    driver.expect("Drawn «relator», • counted once each");
    assert!(!driver.shows("3 matches"));

    driver.click("Grow without conditions");
    let seed = driver.state().document.settings.templates[0].template();
    assert_eq!(
        (seed.nodes.len(), seed.edges.len(), seed.is_plain()),
        (3, 2, true)
    );
    assert!(driver.pattern_count() > 0);
}

#[test]
fn components_named_sap_that_reach_a_process() {
    let element = |(id, kind, name): (&str, &str, &str)| {
        format!(r#"<element xsi:type="archimate:{kind}" id="{id}" name="{name}"/>"#)
    };
    let relation = |(kind, from, to): (&str, &str, &str)| {
        format!(
            r#"<element xsi:type="archimate:{kind}Relationship" id="{from}{to}" source="{from}" target="{to}"/>"#
        )
    };
    let elements = [
        ("a", "ApplicationComponent", "SAP FI"),
        ("b", "ApplicationComponent", "Ledger"),
        ("c", "ApplicationComponent", "SAP HR"),
        ("s", "ApplicationService", "Booking"),
        ("p", "BusinessProcess", "Close the year"),
    ];
    let relations = [
        ("Realization", "a", "s"),
        ("Realization", "b", "s"),
        ("Serving", "s", "p"),
        ("Flow", "c", "a"),
    ];
    let model = format!(
        r#"<archimate:model xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" xmlns:archimate="http://www.archimatetool.com/archimate" name="Books" id="m"><folder>{}{}</folder></archimate:model>"#,
        elements.map(element).concat(),
        relations.map(relation).concat()
    );
    let mut driver = Driver::on_canvas_for("books.archimate", &model);
    driver.add_node(TOP, "comp");
    let rim = driver
        .harness
        .get_by_label_contains("Drawn ")
        .rect()
        .center_top()
        - vec2(12.0, 5.0);
    driver.drag(rim, TOP + vec2(260.0, 0.0));
    driver.enter("process");
    driver.enter("serv");
    driver.click("Any number of steps");
    driver.click("Or…");
    driver.enter("real");
    driver.expect("2 matches");
    driver.click_at(TOP, 1);
    driver.click("Name contains…");
    driver.write("sap");
    assert_eq!(
        driver.drawn(),
        "v 0 ApplicationComponent; v 1 BusinessProcess; path 0 1 Realization|Serving 1..*; where 0 name contains sap"
    );
    driver.expect("name contains “sap”");
    driver.expect("Row 1: SAP FI | Close the year | Booking");
    driver.expect("1 match");
}

#[test]
fn the_models_own_properties_ends_and_sets_are_offered() {
    let mut driver = Driver::start();
    let open = |driver: &mut Driver, text: &str| {
        let drawing = crate::workspace::Drawing::of_template(
            &crate::testing::template(text),
            &Default::default(),
        );
        driver.state().draw(vec![drawing]);
        driver.settle();
    };
    open(
        &mut driver,
        "v 0\nv 1\nv 2\ne 1 0 Generalization\ne 2 0 Generalization",
    );
    driver.press(Modifiers::COMMAND, Key::A);
    driver.click("In one generalization set");
    driver.click("disjoint");
    assert!(driver.drawn().ends_with("set 1>0 2>0 disjoint"));
    driver.expect("together in one disjoint set");
    open(&mut driver, "v 0 relator\nv 1\ne 0 1 mediation");
    let centre = |driver: &Driver, label: &str| driver.harness.get_by_label(label).rect().center();
    driver.click_at(centre(&driver, "Drawn «mediation»"), 1);
    driver.click_containing("Only if");
    driver.click("Many at the source");
    driver.click_at(centre(&driver, "Drawn any"), 1);
    driver.click_containing("Property");
    driver.click("Nature includes…");
    assert!(
        driver
            .drawn()
            .ends_with("where 1 nature includes functional-complex; where 0>1 source upper >= 2")
    );
    driver.expect(" of 14 models");
    open(&mut driver, "v 0\nwhere 0 name matches a");
    driver.press(Modifiers::COMMAND, Key::A);
    driver.click("Value to test for");
    driver.write("(");
    driver.expect("A test is unfinished");
}
