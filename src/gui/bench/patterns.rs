//! Searching, scrolling patterns, and moving about a whole model.

use super::window::{BenchWindow, IN_MODEL, Timing, scroll_down};
use crate::gui::bookmark::Region;
use crate::gui::state::Change;
use crate::gui::state::ModelPage;
use crate::gui::state::ModelView;
use crate::gui::state::{PatternList, State};
use crate::mining::Options;
use crate::mining::mine_stepwise;
use crate::mining::mine_with;
use crate::workspace::Settings;
use std::path::Path;
use std::time::{Duration, Instant};

use egui::{Event, Pos2, pos2};

use crate::graph::ModelId;
use crate::gui::tab::Tab;
use crate::mining::Keep;
use crate::stop::Stop;

const LISTED: usize = 100_000;
const IN_GALLERY: Pos2 = pos2(700.0, 300.0);
const IN_TABLE: Pos2 = pos2(1100.0, 1020.0);

/// Not part of the API. The models must have over 100,000 patterns of up to 8 nodes at support 2.
pub fn measure_window(models: &Path) -> Vec<(String, Duration)> {
    let mut window = BenchWindow::on(models);
    let mut times = Vec::from_iter(stepping(&window.app.state));
    times.push(stopping(&mut window));
    window.settle();

    times.extend(scrolling(&mut window));

    times.extend(dragging(&mut window));
    times.push(scrolling_occurrences(&mut window));
    times
}

fn dragging(window: &mut BenchWindow) -> Vec<Timing> {
    let mut times = Vec::new();
    let input = window.app.state.search_input();
    let sizes = ModelId::up_to(input.models().len())
        .map(|model| (input.models()[model].graph().node_count(), model));
    let (size, largest) = sizes.max().unwrap_or_default();
    let page = ModelPage::new(
        input.collection.positions[largest],
        ModelView::Whole(Region::All),
    );
    window.app.state.show_page(Some(page));
    window.settle();
    window.frames(|_| Vec::new());
    let nodes = crate::wording::counted(size, "node");
    for (zoom, name) in [
        (1.0, "all in view"),
        (3.0, "from nearer"),
        (2.5, "from close up"),
    ] {
        window.frame(vec![Event::PointerMoved(IN_MODEL), Event::Zoom(zoom)]);
        for (what, is_on_element) in [("dragging an element in", true), ("panning", false)] {
            let time = window
                .point_in_model(is_on_element)
                .map(|from| window.drag(from));
            times.extend(
                time.map(|time| (format!("Frame, {what} a model of {nodes}, {name}"), time)),
            );
        }
    }
    times
}

/// Of a pattern with very many occurrences, of which the table lists 100,000.
fn scrolling_occurrences(window: &mut BenchWindow) -> Timing {
    window.app.state.navigation.tab = Tab::Patterns;
    let state = &mut window.app.state;
    let patterns = state
        .jobs
        .results
        .iter()
        .flat_map(|own| own.patterns.iter().enumerate());
    // The search has not counted them, and the largest stars have the most.
    let most = patterns.max_by_key(|(_, found)| {
        (
            found.support >= 20,
            found.pattern.edge_count(),
            found.support,
        )
    });
    let position = most.map_or(0, |own| own.0);
    state.apply(Change::StudyPattern(crate::insight::PatternId::new(
        position,
    )));
    window.settle();
    let frequency = window
        .app
        .state
        .navigation
        .focus()
        .and_then(|own| own.0.found.as_ref()?.frequency);
    let count = frequency
        .map(crate::gui::view::widgets::amount)
        .unwrap_or_default();
    (
        format!("Frame, scrolling the table of a pattern with {count} matches"),
        window.frames(|_| vec![Event::PointerMoved(IN_TABLE), scroll_down()]),
    )
}

fn scrolling(window: &mut BenchWindow) -> Vec<Timing> {
    let mut times = Vec::new();
    let count = crate::wording::counted(
        window
            .app
            .state
            .jobs
            .results
            .as_ref()
            .map_or(0, |results| results.patterns.len()),
        "pattern",
    );
    for (as_table, name) in [(false, "gallery"), (true, "table")] {
        window.app.state.preferences.shows_table = as_table;
        times.push((
            format!("Frame, scrolling the {name} of {count}"),
            window.frames(|_| vec![Event::PointerMoved(IN_GALLERY), scroll_down()]),
        ));
    }
    times
}

/// The window's search from the common to the rare, beside one pass for the same list. Each is the best of three.
fn stepping(state: &State) -> Vec<Timing> {
    let (input, mut times) = (state.search_input(), Vec::new());
    for (support, most_nodes) in [(20, 8), (8, 6), (3, 5)] {
        let settings = Settings {
            support: Some(support),
            max_nodes: Some(most_nodes),
            pattern_limit: usize::MAX,
            ..Settings::default()
        };
        let options = Options {
            support_only: true,
            ..settings.options(&input.prepared)
        };
        let best = |search: &dyn Fn() -> bool| {
            (0..3)
                .filter_map(|_| {
                    let started = Instant::now();
                    search().then(|| started.elapsed())
                })
                .min()
                .unwrap_or_default()
        };
        let name = |way: &str| {
            format!("Closed patterns of up to {most_nodes} nodes at support {support}, {way}")
        };
        times.push((
            name("in steps"),
            best(&|| mine_stepwise(input.models(), &options, &Stop::new(), drop).is_ok()),
        ));
        times.push((
            name("in one pass"),
            best(&|| mine_with(input.models(), &options, &Stop::new(), drop).is_ok()),
        ));
    }
    times
}

/// Leaves a long list of patterns behind.
fn stopping(window: &mut BenchWindow) -> Timing {
    window.app.state.apply(Change::ShowList(PatternList::All));
    let settings = &mut window.app.state.document.settings;
    (
        settings.support,
        settings.max_nodes,
        settings.keep,
        settings.pattern_limit,
    ) = (Some(2), Some(8), Keep::All, usize::MAX);
    window.app.state.mine();
    window.frame(Vec::new());
    window.until(|state| {
        state.jobs.miner.running_for().is_none()
            || state
                .jobs
                .results
                .as_ref()
                .is_some_and(|results| results.patterns.len() >= LISTED)
    });
    let asked = Instant::now();
    window.app.state.jobs.miner.stop();
    window.until(|state| state.jobs.miner.running_for().is_none());
    (
        "From Stop until the search has ended".to_owned(),
        asked.elapsed(),
    )
}
