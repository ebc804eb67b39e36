//! Results are never shown as those of other files than they were mined from.

use crate::collection::WeightSource;
use crate::gui::tests::driver::Driver;
use crate::gui::tests::mining::PEOPLE;

const OUTDATED: &str = "as they were before";

fn saved_and_opened(driver: &mut Driver) -> Driver {
    let path = driver.folder.path().join("work.leitmotif");
    driver.state().save_workspace(path.clone());
    driver.settle();
    Driver::start_on(&path)
}

fn reload(driver: &mut Driver) {
    driver.press(egui::Modifiers::NONE, egui::Key::F5);
}

#[test]
fn a_model_that_changed_after_a_slow_search_outdates_the_results() {
    let mut driver = Driver::on(PEOPLE);
    driver.state().jobs.quick_search = std::time::Duration::ZERO;
    reload(&mut driver);
    assert!(!driver.shows(OUTDATED) && !saved_and_opened(&mut driver).shows(OUTDATED));

    driver.file("models.txt", &PEOPLE.replace("subkind", "phase"));
    reload(&mut driver);
    driver.expect(OUTDATED);
    let mut again = saved_and_opened(&mut driver);
    again.expect("Changed: models.txt");
    let mut once_more = saved_and_opened(&mut again);
    once_more.expect(OUTDATED);
    once_more.click("Start search");
    assert!(!once_more.shows(OUTDATED) && !saved_and_opened(&mut once_more).shows(OUTDATED));
}

#[test]
fn reading_the_files_in_another_way_outdates_the_results() {
    let mut driver = Driver::on(PEOPLE);
    driver.state().jobs.quick_search = std::time::Duration::ZERO;
    driver
        .state()
        .document
        .models
        .options
        .renames
        .push(("role".into(), "subkind".into()));
    reload(&mut driver);
    saved_and_opened(&mut driver).expect(OUTDATED);
}

#[test]
fn changed_weights_outdate_the_results() {
    let mut driver = Driver::on("t # 0\nv 0 A\nv 1 B\nv 2 A\nv 3 B\ne 0 1 p\ne 2 3 p");
    driver.state().document.settings.preparation.weights =
        Some(WeightSource::File(driver.file("weights.txt", "1 1")));
    driver.settle();
    assert!(!saved_and_opened(&mut driver).shows(OUTDATED));
    driver.state().jobs.quick_search = std::time::Duration::ZERO;
    driver.file("weights.txt", "0.1 0.1");
    driver.until(|driver| driver.shows(OUTDATED));
    let again = saved_and_opened(&mut driver);
    again.expect("Changed: weights.txt");
    again.expect(OUTDATED);
}

#[test]
fn results_of_version_1_are_shown_with_their_doubt() {
    let driver = Driver::start();
    let old = include_str!("../../../../tests/frozen/workspace-1.leitmotif");
    assert!(!Driver::start_on(&driver.file("bundled.leitmotif", old)).shows("Search again"));

    let model = "t # 0 only\nv 0 kind\n";
    driver.file("only.txt", model);
    let crate::import::Fingerprint { length, crc32 } =
        crate::import::Fingerprint::of(model.as_bytes());
    let lines: Vec<&str> = old
        .lines()
        .filter(|line| !line.contains("(path: "))
        .collect();
    let text = lines
        .join("\n")
        .replace("Example(OntoUml)", "Path(\"only.txt\")")
        .replace(
            "files: {}",
            &format!("files: {{\"only.txt\": ({length}, {crc32})}}"),
        )
        .replace(
            "models: [\n",
            "models: [(path: \"only.txt\", name: \"only\", repeat: 0)",
        );
    let mut own = Driver::start_on(&driver.file("own.leitmotif", &text));
    assert_eq!(own.pattern_count(), 5);
    saved_and_opened(&mut own).expect("Search again to be sure");
}

#[test]
fn ticking_a_model_leaves_the_preparing_to_a_worker() {
    let mut driver = Driver::on(PEOPLE);
    let state = driver.state();
    state.jobs.quick_search = std::time::Duration::ZERO;
    state.tick_models(&[crate::ModelId::new(2)], false);
    state.derive();
    assert_eq!(state.search_input().models().len(), 3);
    assert!(state.ready_search_input().is_none() && state.is_stale());
    state.mine();
    driver.settle();
    assert_eq!(
        driver
            .state()
            .jobs
            .results
            .as_ref()
            .unwrap()
            .input
            .models()
            .len(),
        2
    );
}

#[test]
fn an_export_of_outdated_results_says_so() {
    let mut driver = Driver::on(PEOPLE);
    let exported = |driver: &mut Driver, name: &str| {
        let path = driver.folder.path().join(name);
        driver.click("Export…");
        driver.enter(path.to_str().unwrap());
        std::fs::read_to_string(path).unwrap()
    };
    assert!(!exported(&mut driver, "current.html").contains("Outdated"));
    driver.state().jobs.quick_search = std::time::Duration::ZERO;
    driver.file("models.txt", &PEOPLE.replace("subkind", "phase"));
    reload(&mut driver);
    for extension in ["txt", "json", "ron", "html", "svg", "csv", "dot", "graphml"] {
        let text = exported(&mut driver, &format!("old.{extension}"));
        assert!(text.contains("Outdated:"), "{extension}: {text}");
    }
    let path = driver.folder.path().join("old.txt");
    assert_eq!(crate::read_templates(&path).unwrap().len(), 2);
}
