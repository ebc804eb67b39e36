//! The window's response times, for the benchmark. It runs real frames, up to and including tessellation.

use super::state::{Focus, PatternList, State};
use crate::gui::state::Change;
use std::path::Path;
use std::sync::Arc;
use std::time::{Duration, Instant};

use egui::{Event, Modifiers, PointerButton, Pos2, RawInput, Rect, pos2, vec2};

use super::app::App;
use super::file_chooser::SystemFileChooser;
use super::preferences::Preferences;
use super::tab::Tab;
use crate::graph::ModelId;
use crate::mining::Keep;
use crate::pattern::{Slot, Template};
use crate::stop::Stop;
use crate::workspace::Source;

const FRAMES: usize = 120;
const LISTED: usize = 100_000;
const IN_GALLERY: Pos2 = pos2(700.0, 300.0);
const IN_MODEL: Pos2 = pos2(1100.0, 520.0);
const IN_TABLE: Pos2 = pos2(1100.0, 1020.0);

/// What was measured, and how long it took.
type Timing = (String, Duration);

struct BenchWindow {
    context: egui::Context,
    app: App,
    cursor: egui::CursorIcon,
}

impl BenchWindow {
    fn frame(&mut self, events: Vec<Event>) -> Duration {
        let input = RawInput {
            screen_rect: Some(Rect::from_min_size(Pos2::ZERO, vec2(1920.0, 1080.0))),
            events,
            ..RawInput::default()
        };
        let started = Instant::now();
        self.app.update(&self.context);
        let mut output = self.context.run_ui(input, |ui| self.app.show(ui));
        std::hint::black_box(
            self.context
                .tessellate(std::mem::take(&mut output.shapes), output.pixels_per_point),
        );
        output.textures_delta.clear();
        self.cursor = output.platform_output.cursor_icon;
        started.elapsed()
    }

    fn until(&mut self, condition: impl Fn(&State) -> bool) {
        while !condition(&self.app.state) {
            self.frame(Vec::new());
            std::thread::sleep(Duration::from_millis(2));
        }
    }

    fn settle(&mut self) {
        for _ in 0..8 {
            self.frame(Vec::new());
            self.until(|state| state.jobs.workers.is_idle());
        }
    }

    /// The time that 19 frames in 20 stay under.
    fn frames(&mut self, events: impl Fn(usize) -> Vec<Event>) -> Duration {
        let mut times: Vec<Duration> = (0..FRAMES).map(|frame| self.frame(events(frame))).collect();
        times.sort_unstable();
        times[FRAMES * 19 / 20]
    }

    /// Near the middle of the model, on an element or beside all, as the pointer's shape tells.
    fn point_in_model(&mut self, is_on_element: bool) -> Option<Pos2> {
        let spiral = |step: usize| IN_MODEL + egui::Vec2::angled(step as f32 * 2.4) * step as f32;
        (0..300).map(spiral).find(|&point| {
            self.frame(vec![Event::PointerMoved(point)]);
            (self.cursor == egui::CursorIcon::PointingHand) == is_on_element
        })
    }

    fn drag(&mut self, from: Pos2) -> Duration {
        let button = |pressed| {
            vec![
                Event::PointerMoved(from),
                Event::PointerButton {
                    pos: from,
                    button: PointerButton::Primary,
                    pressed,
                    modifiers: Modifiers::NONE,
                },
            ]
        };
        self.frame(button(true));
        let time = self.frames(|frame| {
            vec![Event::PointerMoved(
                from + egui::Vec2::angled(frame as f32 / 10.0) * 80.0,
            )]
        });
        self.frame(button(false));
        time
    }
}

/// Not part of the API. The models must have over 100,000 patterns of up to 8 nodes at support 2.
pub fn measure_window(models: &Path) -> Vec<(String, Duration)> {
    let context = egui::Context::default();
    let mut window = BenchWindow {
        app: App::new(
            &context,
            vec![Source::Path(models.to_owned())],
            Preferences::default(),
            Arc::new(SystemFileChooser::default()),
        ),
        context,
        cursor: egui::CursorIcon::Default,
    };
    window.settle();
    let mut times = vec![(
        "Live count of a template, slowest of three".to_owned(),
        live_count(&mut window.app.state),
    )];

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
    (
        window.app.state.navigation.tab,
        window.app.state.preferences.shows_table,
    ) = (Tab::Patterns, false);
    window.app.state.study(Focus::of_model(input, largest));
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

/// Of the pattern with the most occurrences, of which the table lists 100,000.
fn scrolling_occurrences(window: &mut BenchWindow) -> Timing {
    let state = &mut window.app.state;
    let patterns = state
        .jobs
        .results
        .iter()
        .flat_map(|own| own.patterns.iter().enumerate());
    let most = patterns
        .map(|(position, found)| (found.frequency, position))
        .max();
    let (frequency, position) = most.unwrap_or_default();
    state.apply(Change::StudyPattern(crate::insight::PatternId::new(
        position,
    )));
    window.settle();
    let count = frequency
        .map(super::view::widgets::amount)
        .unwrap_or_default();
    (
        format!("Frame, scrolling the table of a pattern with {count} occurrences"),
        window.frames(|_| vec![Event::PointerMoved(IN_TABLE), scroll_down()]),
    )
}

fn scroll_down() -> Event {
    Event::MouseWheel {
        unit: egui::MouseWheelUnit::Point,
        delta: vec2(0.0, -40.0),
        phase: egui::TouchPhase::Move,
        modifiers: Modifiers::NONE,
    }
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

/// Stars of two to four open nodes, which match nearly everywhere, from a cold start.
fn live_count(state: &mut State) -> Duration {
    let input = state.search_input();
    let time = |size: usize| {
        let spoke = |leaf| crate::pattern::TemplateEdge {
            source: Slot(0),
            target: Slot::new(leaf),
            test: crate::pattern::LabelTest::ANY,
            either_direction: false,
        };
        let (star, started) = (
            Template {
                nodes: vec![Vec::new(); size],
                edges: (1..size).map(spoke).collect(),
                ..Template::default()
            },
            Instant::now(),
        );
        let _ = std::hint::black_box((
            input.locator().support(&star, false, &Stop::new()),
            input.locator().count(&star, &Stop::new()),
        ));
        started.elapsed()
    };
    (2..=4).map(time).max().unwrap_or_default()
}
