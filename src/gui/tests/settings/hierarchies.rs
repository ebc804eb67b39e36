use crate::gui::tests::driver::Driver;

#[test]
fn one_switch_finds_general_patterns_and_shows_what_fills_them() {
    let mut driver = Driver::on(
        "t # 0\nv 0 kind\nv 1 role\ne 1 0 Generalization\nt # 1\nv 0 kind\nv 1 phase\ne 1 0 Generalization",
    );
    driver.expect("No patterns");
    driver.click("Use general types too");
    assert_eq!(driver.pattern_count(), 1);
    driver.study();
    driver.expect("«AntiRigid, Sortal»");
    driver.click("Labels");
    driver.expect("phase: 1");
    driver.in_overview(|driver| driver.expect("Endurant: 4"));
}

#[test]
fn the_conceptual_example_comes_with_its_vocabulary() {
    let mut driver = Driver::start();
    driver.click("File");
    driver.click_containing("Conceptual graphs example");
    let has_licence = |driver: &mut Driver| {
        driver
            .state()
            .jobs
            .results
            .as_ref()
            .unwrap()
            .patterns
            .iter()
            .any(|found| {
                found
                    .pattern
                    .graph()
                    .node_labels()
                    .contains(&"Licence".into())
            })
    };
    assert!(has_licence(&mut driver));
    driver.click("More options");
    driver.harness.run_steps(30);
    driver.click("Apply rules");
    assert!(!has_licence(&mut driver));
}

#[test]
fn general_labels_say_that_they_lower_the_size_and_give_it_back() {
    let mut driver = Driver::on(crate::gui::tests::mining::PEOPLE);
    let bounds = |driver: &mut Driver| {
        (
            driver.state().document.settings.max_nodes,
            driver.state().document.settings.support,
        )
    };
    driver.state().document.settings.support = Some(3);
    driver.click("Use general types too");
    driver.expect("lowered from 6 to 4");
    assert_eq!(bounds(&mut driver), (Some(4), Some(3)));
    driver.click("Use general types too");
    assert_eq!(bounds(&mut driver), (Some(6), Some(3)));

    driver.click("Use general types too");
    driver.state().document.settings.max_nodes = Some(3);
    driver.settle();
    assert!(!driver.shows("lowered"));
    driver.click("Use general types too");
    assert_eq!(
        bounds(&mut driver).0,
        Some(3),
        "the user's own choice stays"
    );

    driver.state().document.settings.max_nodes = Some(5);
    driver.click("Use general types too");
    let other = driver.file("other.txt", crate::gui::tests::mining::PEOPLE);
    driver
        .state()
        .open(vec![crate::workspace::Source::Path(other)]);
    driver.settle();
    assert_eq!(
        bounds(&mut driver).0,
        Some(5),
        "opening other models turns general labels off"
    );
}
