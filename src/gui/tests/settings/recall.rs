use fastrand::Rng;

use crate::gui::tests::driver::Driver;
use crate::gui::tests::mining::PEOPLE;
use crate::mining::{Found, Keep, mine};
use crate::testing::random::{self, pick};

fn was_searched(driver: &mut Driver) -> bool {
    let summary = driver
        .state()
        .jobs
        .results
        .as_ref()
        .unwrap()
        .summary
        .as_ref();
    summary.unwrap().statistics.canonical_forms > 0
}

#[track_caller]
fn assert_same_as_a_search(driver: &mut Driver) {
    let state = driver.state();
    let results = state.jobs.results.as_ref().unwrap();
    assert_eq!(results.settings, state.document.settings);
    let options = state.document.settings.options(&results.input.prepared);
    let expected = mine(results.input.models(), &options).unwrap();
    let counted = |own| {
        results
            .counting()
            .counted(own, results.input.locator(), &crate::Stop::new())
            .unwrap()
    };
    let mut shown: Vec<Found> = results
        .patterns
        .iter()
        .map(|own| (*counted(own)).clone())
        .collect();
    Found::sort(&mut shown);
    assert_eq!(shown, expected.patterns, "{:?}", state.document.settings);
    let (own, other) = (results.summary.as_ref().unwrap(), &expected.summary);
    assert_eq!(
        (own.ending, own.support, own.max_nodes, &own.notes),
        (other.ending, other.support, other.max_nodes, &other.notes)
    );
}

#[test]
fn narrower_and_earlier_settings_are_answered_at_once_after_a_slow_search() {
    let mut driver = Driver::on(PEOPLE);
    driver.click("All");
    driver.state().jobs.quick_search = std::time::Duration::ZERO;
    for (support, max_nodes, count) in [(3, 6, 2), (2, 2, 2), (2, 6, 5)] {
        let settings = &mut driver.state().document.settings;
        (settings.support, settings.max_nodes) = (Some(support), Some(max_nodes));
        driver.settle();
        assert_eq!(driver.pattern_count(), count);
        assert!(!was_searched(&mut driver));
        assert_same_as_a_search(&mut driver);
    }
    driver.state().document.settings.support = None;
    driver.click("No repeats");
    assert_eq!(driver.pattern_count(), 2);
    assert!(!was_searched(&mut driver));

    driver.state().document.settings.support = Some(1);
    driver.settle();
    driver.expect("to apply your changes");
    driver.click("Start search");
    assert!(was_searched(&mut driver));
}

#[test]
fn whatever_is_recalled_is_what_a_search_gives() {
    let mut recalled = 0;
    for seed in 0..3 {
        let rng = &mut Rng::with_seed(seed);
        let mut driver = Driver::on(&random::collection(rng, 5, 6, 7));
        for _ in 0..30 {
            let settings = &mut driver.state().document.settings;
            match rng.u8(..9) {
                0..3 => settings.support = pick(rng, &[None, Some(1), Some(2), Some(3), Some(4)]),
                3 | 4 => settings.max_nodes = pick(rng, &[Some(3), Some(4), None]),
                5 => settings.min_nodes = rng.usize(1..=3),
                6 | 7 => settings.keep = pick(rng, &[Keep::All, Keep::Closed, Keep::Maximal]),
                _ => settings.min_frequency = rng.u64(1..=2),
            }
            driver.settle();
            assert_same_as_a_search(&mut driver);
            recalled += usize::from(!was_searched(&mut driver));
        }
    }
    assert!(recalled > 20, "only {recalled} were recalled");
}
