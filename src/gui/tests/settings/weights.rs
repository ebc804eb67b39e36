use crate::gui::tests::driver::Driver;

#[test]
fn weights_from_a_file_choose_patterns_for_each_function() {
    let mut driver = Driver::on(
        "t # 0\nv 0 A\nv 1 B\nv 2 A\nv 3 B\nv 4 C\nv 5 D\nv 6 C\nv 7 D\ne 0 1 p\ne 2 3 p\ne 4 5 q\ne 6 7 q",
    );
    driver.expect("places");
    assert_eq!(driver.pattern_count(), 2);
    let file = driver.file("weights.txt", "0,9 0,8 0 0\n0,1 0,1 0 0,2");
    driver.answer(&file);
    driver.click("Weights");
    driver.harness.run_steps(30);
    driver.click_containing("Load weights");
    assert_eq!(driver.pattern_count(), 1);
    driver.study();
    driver.expect("Score 2");
    driver.back();
    driver.click("Only function");
    driver.study();
    driver.expect("Score 2 under function 1");
    driver.state().navigation.filter.function = Some(1);
    driver.settle();
    assert!(!driver.shows("Score 2"));
}
