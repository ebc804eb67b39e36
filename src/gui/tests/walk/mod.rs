//! A seeded walk that uses the window blindly. It clicks by position, so the click goes to whatever is topmost.

mod counts;
mod layers;
mod text;
mod work;

use egui::accesskit::Action;
use egui::{Key, Modifiers, Pos2, Rect};
use egui_kittest::kittest::{NodeT, Queryable};
use fastrand::Rng;

use super::driver::Driver;
use crate::gui::tab::Tab;
use crate::import::Example;
use crate::testing::random::pick;
use crate::workspace::Source;
use work::Work;

const PLAIN_KEYS: [Key; 20] = [
    Key::Escape,
    Key::Escape,
    Key::Enter,
    Key::Enter,
    Key::Space,
    Key::S,
    Key::Num1,
    Key::Num2,
    Key::Num3,
    Key::Num4,
    Key::ArrowDown,
    Key::ArrowRight,
    Key::PageDown,
    Key::M,
    Key::X,
    Key::V,
    Key::P,
    Key::N,
    Key::Delete,
    Key::Tab,
];
const COMMAND_KEYS: [Key; 14] = [
    Key::Num2,
    Key::K,
    Key::Num1,
    Key::Num1,
    Key::Num2,
    Key::Num3,
    Key::Num4,
    Key::B,
    Key::E,
    Key::E,
    Key::T,
    Key::I,
    Key::Z,
    Key::F,
];
/// These end the walk, shrink the window, or start a search that takes minutes in a test build.
const AVOIDED: [&str; 7] = [
    "Quit",
    "Zoom in ",
    "Zoom out ",
    "any size",
    "general types",
    "Support slider",
    "names as labels",
];

#[derive(Clone, Debug)]
enum Step {
    /// With the names of all that lies there, at any depth.
    Tap(Pos2, Vec<String>),
    Key(Modifiers, Key),
    Type(&'static str),
    Restart,
}

/// What can be clicked, by name and place.
fn widgets(driver: &Driver) -> Vec<(String, Rect)> {
    let nodes = driver.harness.query_all_by(|node| {
        node.data().supports_action(Action::Click) && node.bounding_box().is_some()
    });
    Vec::from_iter(nodes.map(|node| {
        (
            node.accesskit_node().label().unwrap_or_default(),
            node.rect(),
        )
    }))
}

fn choose(driver: &Driver, rng: &mut Rng) -> Step {
    let context = &driver.harness.ctx;
    let in_front = layers::in_front(context);
    let is_in_dialog = context.memory(|memory| memory.top_modal_layer().is_some());
    match rng.u32(..100) {
        0..2 => return Step::Restart,
        // Typing in a dialog could name a file outside the test's folder.
        2..40 if context.text_edit_focused() && !is_in_dialog => {
            return Step::Type(pick(rng, &["a", "role", " <&>"]));
        }
        2..14 if in_front.is_none() => {
            return Step::Key(Modifiers::COMMAND, pick(rng, &COMMAND_KEYS));
        }
        14..32 if in_front.is_none() => return Step::Key(Modifiers::NONE, pick(rng, &PLAIN_KEYS)),
        36..39 if in_front.is_none() => {
            return Step::Key(
                Modifiers::ALT,
                pick(rng, &[Key::ArrowLeft, Key::ArrowLeft, Key::ArrowRight]),
            );
        }
        32..36 => return Step::Key(Modifiers::NONE, Key::Escape),
        _ => {}
    }
    let (all, area) = (widgets(driver), in_front.unwrap_or(context.content_rect()));
    let places = Vec::from_iter(
        all.iter()
            .map(|own| own.1.center())
            .filter(|&place| area.contains(place)),
    );
    let anywhere = area.lerp_inside([rng.f32(), rng.f32()]);
    let place = if places.is_empty() || rng.u32(..10) == 0 {
        anywhere
    } else {
        pick(rng, &places)
    };
    let names = Vec::from_iter(
        all.into_iter()
            .filter(|own| own.1.expand(6.0).contains(place))
            .map(|own| own.0),
    );
    if names
        .iter()
        .any(|name| AVOIDED.iter().any(|avoided| name.contains(avoided)))
    {
        return Step::Key(Modifiers::NONE, Key::Escape);
    }
    Step::Tap(place, names)
}

fn take(driver: &mut Driver, step: &Step) {
    match *step {
        Step::Tap(place, _) => driver.tap_at(place),
        Step::Key(modifiers, key) => driver.press(modifiers, key),
        Step::Type(text) => {
            driver.harness.event(egui::Event::Text(text.to_owned()));
            driver.settle();
        }
        Step::Restart => driver.restart(),
    }
}

fn walk(example: Example, start: Tab, seed: u64, length: usize) {
    let (mut driver, mut rng) = (
        Driver::first_start_on([1366.0, 740.0], vec![Source::Example(example)]),
        Rng::with_seed(seed),
    );
    let inside = driver.folder.path().join("patterns");
    driver.state().preferences.saved_at(&inside);
    driver.state().show_tab(start);
    driver.settle();
    let mut steps = Vec::new();
    for number in 0..length {
        let (step, before) = (choose(&driver, &mut rng), Work::of(&mut driver));
        let outcome =
            std::panic::catch_unwind(std::panic::AssertUnwindSafe(|| take(&mut driver, &step)));
        assert!(
            outcome.is_ok(),
            "{example:?}, seed {seed}, step {number}: {step:?} ends in a panic"
        );
        let faults = [
            layers::covered_menu(&driver.harness.ctx),
            before.loss(&Work::of(&mut driver), &step),
            counts::disagreement(&mut driver),
            text::illegible(&driver),
            driver
                .shows("internal error")
                .then(|| "a job has panicked".to_owned()),
        ];
        steps.push(step);
        let last = &steps[steps.len().saturating_sub(6)..];
        if let Some(fault) = faults.into_iter().flatten().next() {
            panic!("{example:?}, seed {seed}, step {number}: {fault}\nThe last steps: {last:?}");
        }
    }
}

#[test]
fn a_short_walk_among_ontouml_models() {
    walk(Example::OntoUml, Tab::Patterns, 0, 100);
}

#[test]
fn a_short_walk_among_archimate_models() {
    walk(Example::ArchiMate, Tab::Models, 0, 100);
}

#[test]
#[ignore = "takes minutes"]
fn long_walks_among_ontouml_models() {
    crate::testing::cases(2)
        .for_each(|seed| walk(Example::OntoUml, Tab::ALL[seed as usize % 4], seed + 1, 300));
}

#[test]
#[ignore = "takes minutes"]
fn long_walks_among_archimate_models() {
    crate::testing::cases(2).for_each(|seed| {
        walk(
            Example::ArchiMate,
            Tab::ALL[(seed as usize + 1) % 4],
            seed + 101,
            300,
        )
    });
}
