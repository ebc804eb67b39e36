use super::exporting::exported;
use egui::{Key, Modifiers};
use egui_kittest::kittest::Queryable;

use super::driver::Driver;
use crate::graph::Language;
use crate::workspace::{Drawing, Source, ready_questions};

fn books() -> Driver {
    let elements = [
        ("a", "ApplicationComponent", "007", "Ann"),
        ("b", "ApplicationComponent", "Café", ""),
        ("c", "ApplicationComponent", "Idle", ""),
        ("s", "ApplicationService", "Booking", ""),
        ("p", "BusinessProcess", "=1+1", ""),
        ("q", "BusinessProcess", "Audit", ""),
    ];
    let element = |(id, kind, name, owner): (&str, &str, &str, &str)| {
        let property = if owner.is_empty() {
            String::new()
        } else {
            format!(r#"<property key="Owner" value="{owner}"/>"#)
        };
        format!(
            r#"<element xsi:type="archimate:{kind}" id="{id}" name="{name}">{property}</element>"#
        )
    };
    let relation = |(kind, from, to): (&str, &str, &str)| {
        format!(
            r#"<element xsi:type="archimate:{kind}Relationship" id="{from}{to}" source="{from}" target="{to}"/>"#
        )
    };
    let relations = [
        ("Realization", "a", "s"),
        ("Realization", "b", "s"),
        ("Serving", "s", "p"),
        ("Serving", "b", "q"),
    ];
    let model = format!(
        r#"<archimate:model xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" xmlns:archimate="http://www.archimatetool.com/archimate" name="Books" id="m"><folder>{}{}</folder></archimate:model>"#,
        elements.map(element).concat(),
        relations.map(relation).concat()
    );
    let mut driver = Driver::laptop();
    let path = driver.file("books.archimate", &model);
    driver.state().open(vec![Source::Path(path)]);
    driver.settle();
    driver.click("Template");
    driver
}

fn draw(driver: &mut Driver, text: &str) {
    driver.state().draw(vec![Drawing::of_template(
        &crate::testing::template(text),
        &Default::default(),
    )]);
    driver.settle();
}

fn exported_csv(driver: &mut Driver) -> String {
    let text = exported(driver, "answer.csv");
    std::fs::remove_file(driver.folder.path().join("answer.csv")).unwrap();
    text
}

#[test]
fn an_answer_goes_into_a_copy_of_the_archi_file() {
    let mut driver = books();
    driver.click_containing("Which applications support");
    let copy = exported(&mut driver, "views.archimate");
    driver.expect("It is a copy of your model");
    let model = crate::parse_models("views.archimate", copy.as_bytes(), &Default::default())
        .unwrap()
        .remove(0);
    let view = &model.details().views[0];
    assert_eq!(
        (
            model.graph().node_count(),
            view.boxes.len(),
            view.lines.len()
        ),
        (6, 5, 4)
    );
}

#[test]
fn a_ready_question_gives_a_table_a_matrix_and_a_picture_that_leave_as_they_are_shown() {
    assert_eq!(
        [Language::OntoUml, Language::ArchiMate].map(|own| ready_questions(own).len()),
        [9, 8]
    );
    let mut driver = books();
    driver.click("Which applications support which business processes? 3 matches");
    driver.expect("2 application components, 2 business processes");
    driver.click("Columns");
    driver.click("Owner");
    driver.press(Modifiers::NONE, Key::Escape);
    driver.expect("Row 1: 007 | =1+1 | Booking | Ann");
    assert_eq!(
        exported_csv(&mut driver),
        "\u{feff}Application component,Business process,By way of,Owner (Application component)\n'007,'=1+1,Booking,Ann\nCafé,'=1+1,Booking,\nCafé,Audit,,\n"
    );
    driver.click("Matrix");
    assert_eq!(
        exported_csv(&mut driver),
        "\u{feff}Application component by business process,'=1+1,Audit\n'007,x,\nCafé,x,x\nIdle,,\n"
    );
    driver.click("Café and Audit");
    driver.expect("Picture of the match");
    driver.click("007");
    driver.expect("1 of 3 matches");
    driver.click("Picture");
    assert!(driver.shows("Booking") && !driver.shows("Audit"));
}

#[test]
fn what_depends_on_an_element_is_pinned_to_it_and_outlives_a_restart() {
    let mut driver = books();
    driver.go_to("Café");
    driver.click("What depends on it");
    for _ in 0..2 {
        driver.expect("Elements that “Café” realizes or serves (in any number of steps).");
        driver.expect("3 matches");
        driver.restart();
        driver.click("Template");
    }
    driver.go_to("=1+1");
    driver.click("What it depends on");
    driver.expect("3 matches");
    driver.expect("007 | application component | Booking");
}

#[test]
fn a_whole_depends_on_what_its_parts_depend_on() {
    let mut driver = Driver::on(
        "v Claims BusinessProcess\nv Pay BusinessProcess\nv Check BusinessProcess\nv Bank ApplicationService\nv Clerk BusinessRole\ne Claims Pay Composition\ne Claims Check Composition\ne Bank Pay Serving\ne Bank Check Serving\ne Clerk Claims Assignment",
    );
    driver.go_to("Claims");
    driver.click("What it depends on");
    driver.expect("2 matches");
    assert!(driver.shows("Bank | application service") && driver.shows("Clerk | business role"));
}

#[test]
fn a_missing_property_is_one_choice() {
    let mut driver = books();
    driver.click_containing("Which application components are there?");
    driver.click_containing("Has no");
    driver.click("Owner");
    driver.expect("Application components that have no Owner.");
    driver.expect("2 matches");
}

#[test]
fn the_part_that_finds_nothing_is_named_and_a_detour_is_offered() {
    let mut driver = books();
    draw(
        &mut driver,
        "v 0 BusinessProcess\nv 1 ApplicationComponent\ne 0 1 Serving",
    );
    driver.expect("No matches");
    driver.click_containing("“serves” runs the other way. Turn it round: 1 match");
    driver.click_containing("also through a service, a junction or another element: 3 matches");
    driver.expect("Row 3:");
}

#[test]
fn one_switch_adds_what_is_inherited_and_takes_it_back() {
    let mut driver = Driver::on(
        "v thing category\nv person kind\nv car kind\nv mood mode\ne person thing Generalization\ne mood thing characterization\ne mood car characterization",
    );
    draw(&mut driver, "v 0 kind\nv 1 mode\ne 1 0 characterization");
    let before = driver.state().document.templates.drawing().template();
    driver.expect("1 match");
    driver.tap_at(
        driver
            .harness
            .get_by_label("Drawn «characterization»")
            .rect()
            .center(),
    );
    assert!(driver.harness.query_by_label("Is a").is_none());
    driver.click("Or inherited by the kind");
    driver.expect("2 matches");
    driver.expect("(themselves or by inheritance)");
    driver.click("Or inherited by the kind");
    assert_eq!(
        driver.state().document.templates.drawing().template(),
        before
    );
}

#[test]
fn the_picker_forgives_a_slip() {
    let mut driver = books();
    driver.click("Add element");
    driver.enter("componnet");
    driver.expect("Application components.");
}
