//! The page that the window opens on.

use egui::{Key, Modifiers};
use egui_kittest::kittest::{NodeT, Queryable};

use super::driver::Driver;
use crate::gui::state::{Order, PatternList};
use crate::insight::Interest;
use crate::pattern::Pattern;
use crate::workspace::Source;

pub(super) fn page(driver: &mut Driver) -> Vec<Pattern> {
    let patterns = driver.state().listed().unwrap().patterns.iter();
    patterns.map(|found| found.pattern.clone()).collect()
}

fn reopened(driver: &mut Driver) -> Driver {
    let path = driver.folder.path().join("work.leitmotif");
    driver.state().save_workspace(path.clone());
    driver.settle();
    Driver::first_start_on([1366.0, 740.0], vec![Source::Path(path)])
}

#[test]
fn it_opens_on_cards_that_explain_themselves_and_then_rests() {
    let mut driver = Driver::laptop();
    let entries = driver.state().listed().unwrap().explained.clone();
    assert!(entries.len() >= 8);
    for (number, own) in (1..).zip(&entries[..8]) {
        let (model, occurrence) = own.example.clone().unwrap();
        let state = &*driver.state();
        let results = state.listed().unwrap();
        let id = crate::insight::PatternId::new(number - 1);
        let card = state.jobs.cards.get(results, id).unwrap();
        let name = results.input.models()[model].node_name(occurrence.nodes[0]);
        let drawn = format!("{:?}", card.diagram);
        assert!(name.split(' ').all(|word| drawn.contains(word)), "{name}");
        let start = format!("Pattern {number}: ");
        let said = driver.harness.get_by_label_contains(&start);
        let said = said.accesskit_node().label().unwrap();
        assert!(
            (card.flaw.is_some() || said.contains(&crate::insight::sentence(&card.found.pattern)))
                && said.contains(" models · ")
        );
    }
    assert!(!driver.shows("Contains"));
    driver.harness.run_steps(60);
    assert_eq!(
        driver.harness.run(),
        1,
        "an idle window asked for another frame"
    );
}

#[test]
fn steering_changes_the_page_can_be_undone_and_is_saved() {
    let mut driver = Driver::laptop();
    let first = page(&mut driver);
    driver.click("More for pattern 1");
    driver.click_containing("Not this");
    assert!(!page(&mut driver).contains(&first[0]));
    assert!(driver.state().has_unsaved_work());
    driver.click("Undo");
    assert_eq!(page(&mut driver), first);

    driver.click("More for pattern 5");
    driver.click_containing("More like this");
    assert_eq!(page(&mut driver)[0], first[4]);
    let second = page(&mut driver)[1].clone();
    driver.press(Modifiers::NONE, Key::ArrowRight);
    driver.press(Modifiers::NONE, Key::X);
    let steered = page(&mut driver);
    assert!(!steered.contains(&second));
    let mut again = reopened(&mut driver);
    assert_eq!(page(&mut again), steered);
    again.click_containing("1 pattern liked, 1 pattern hidden");
    assert_eq!(page(&mut again), first);
    again.press(Modifiers::COMMAND, Key::Z);
    assert_eq!(page(&mut again), steered);
}

#[test]
fn variants_and_stars_by_keyboard() {
    let mut driver = Driver::laptop();
    let first = page(&mut driver);
    for key in [Key::ArrowRight, Key::ArrowRight, Key::L] {
        driver.press(Modifiers::NONE, key);
    }
    let variants = page(&mut driver);
    assert!(variants[0] == first[1] && variants.iter().any(|own| !first.contains(own)));
    for key in [Key::ArrowRight, Key::ArrowRight, Key::S, Key::Escape] {
        driver.press(Modifiers::NONE, key);
    }
    assert_eq!(driver.state().navigation.list, PatternList::Highlights);
    for key in [Key::S, Key::Num3] {
        driver.press(Modifiers::NONE, key);
    }
    let starred = page(&mut driver);
    assert!(starred.len() == 2 && variants[..2].iter().all(|own| starred.contains(own)));
    driver.press(Modifiers::NONE, Key::Num2);
    let all = page(&mut driver);
    assert!(all.len() >= driver.pattern_count() && first.iter().all(|own| all.contains(own)));
}

#[test]
fn the_default_export_is_a_report_that_leads_with_the_highlights() {
    let mut driver = Driver::laptop();
    let sentence = crate::insight::sentence(&driver.state().listed().unwrap().patterns[0].pattern);
    for (list, has_further) in [(Key::Num1, false), (Key::Num2, true)] {
        driver.press(Modifiers::NONE, list);
        let folder = driver.folder.path().to_owned();
        driver.state().preferences.export_folder = Some(folder.clone());
        driver.press(Modifiers::COMMAND, Key::E);
        driver.press(Modifiers::NONE, Key::Enter);
        let Some(crate::gui::state::Notice::Saved(_, path)) =
            driver.state().navigation.notice.clone()
        else {
            panic!("nothing was saved")
        };
        assert!(path.starts_with(&folder) && path.extension().unwrap() == "html");
        let report = std::fs::read_to_string(&path).unwrap();
        assert!(report.contains(&sentence));
        assert_eq!(report.contains("Further patterns"), has_further);
        std::fs::remove_file(path).unwrap();
    }
}

#[test]
fn highlights_of_a_drawing_continue_it() {
    let mut driver = Driver::laptop();
    let size = page(&mut driver)[0].edge_count();
    driver.press(Modifiers::NONE, Key::ArrowDown);
    driver.press(Modifiers::COMMAND, Key::T);
    driver.press(Modifiers::COMMAND, Key::G);
    driver.expect("Continuing");
    let grown = page(&mut driver);
    assert!(!grown.is_empty() && grown.iter().all(|own| own.edge_count() > size));
}

#[test]
fn a_model_shows_what_no_highlight_covers() {
    let mut driver = Driver::laptop();
    let chain = "v 0 A\nv 1 B\nv 2 C\ne 0 1 p\ne 1 2 q\n";
    let text = format!("t # 0 one\n{chain}v 3 D\nt # 1 two\n{chain}v 3 E\nv 4 F\nv 5 G\n");
    let path = driver.file("models.txt", &text);
    driver.state().open(vec![Source::Path(path)]);
    driver.settle();
    driver.press(Modifiers::COMMAND, Key::Num2);
    for (model, legend) in [
        ("Model one", "75% of the model, and leave 1 element"),
        ("Model two", "50% of the model, and leave 3 elements"),
    ] {
        driver.click(model);
        driver.click("Show what no highlight covers");
        driver.expect(legend);
    }
}

#[test]
fn copies_count_once_until_that_is_undone() {
    let mut driver = Driver::on(&super::mining::PEOPLE.repeat(2));
    driver.in_overview(|driver| driver.expect("6 models that are copies count as 3"));
    driver.expect("In 3 of 3 models");
    driver.in_overview(|driver| driver.click("Read as drawn"));
    driver.expect("In 6 of 6 models");
    assert_eq!(
        reopened(&mut driver).state().search_input().models().len(),
        6
    );
    driver.in_overview(|driver| driver.click("Read as meant"));
    assert_eq!(
        reopened(&mut driver).state().search_input().models().len(),
        3
    );
}

#[test]
fn a_preview_stays_while_the_pointer_is_on_a_card() {
    let mut driver = Driver::laptop();
    driver.state().document.settings.support = Some(2);
    driver.state().derive();
    let search = driver
        .state()
        .jobs
        .highlighter
        .swap_search(crate::gui::jobs::Job::endless());
    driver.settle();
    driver.expect("Still choosing");
    let preview = driver.state().listed().unwrap().identity.clone();
    driver.harness.hover_at(egui::pos2(300.0, 250.0));
    driver.settle();
    driver.state().jobs.highlighter.swap_search(search);
    driver.settle();
    assert!(driver.state().listed().unwrap().identity == preview);
    driver.expect("Show the final page");
    driver.harness.hover_at(egui::pos2(900.0, 10.0));
    driver.settle();
    driver.expect("highlights, chosen among");
}

#[test]
fn single_relations_do_not_lead_families_sorted_by_interest() {
    let pair = "v 0 A\nv 1 B\ne 0 1 p\n".to_owned();
    let chain = format!("{pair}v 2 C\nv 3 D\nv 4 E\ne 2 3 q\ne 3 4 r\n");
    let models = [&pair; 8].into_iter().chain([&chain; 2]);
    let mut driver = Driver::as_drawn(&String::from_iter(
        models.map(|own| format!("t # 0\n{own}")),
    ));
    let state = driver.state();
    (
        state.document.settings.support,
        state.navigation.filter.grouped,
    ) = (Some(2), Some(true));
    let mut leader = |order| {
        driver.state().navigation.filter.order = order;
        driver.settle();
        super::findings::first_listed(&mut driver)
            .pattern
            .edge_count()
    };
    assert_eq!(leader(Order::Support), 1);
    assert_eq!(leader(Order::Interest(Interest::Coverage)), 2);
}
