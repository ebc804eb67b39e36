//! A window without a screen, whose frames are timed.

use crate::gui::app::App;
use crate::gui::file_chooser::SystemFileChooser;
use crate::gui::preferences::Preferences;
use crate::gui::state::State;
use crate::workspace::Source;
use egui::{Event, Modifiers, PointerButton, Pos2, RawInput, Rect, pos2, vec2};
use std::path::Path;
use std::sync::Arc;
use std::time::{Duration, Instant};

const FRAMES: usize = 120;
pub(super) const IN_MODEL: Pos2 = pos2(1100.0, 520.0);

/// What was measured, and how long it took.
pub(super) type Timing = (String, Duration);

pub(super) struct BenchWindow {
    context: egui::Context,
    pub app: App,
    cursor: egui::CursorIcon,
}

impl BenchWindow {
    /// Once all background work has ended.
    pub(super) fn on(models: &Path) -> Self {
        let (context, sources) = (
            egui::Context::default(),
            vec![Source::Path(models.to_owned())],
        );
        let app = App::new(
            &context,
            sources,
            Preferences::default(),
            Arc::new(SystemFileChooser::default()),
        );
        let mut window = Self {
            app,
            context,
            cursor: egui::CursorIcon::Default,
        };
        window.settle();
        window
    }

    pub(super) fn frame(&mut self, events: Vec<Event>) -> Duration {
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

    pub(super) fn until(&mut self, condition: impl Fn(&State) -> bool) {
        while !condition(&self.app.state) {
            self.frame(Vec::new());
            std::thread::sleep(Duration::from_millis(2));
        }
    }

    pub(super) fn settle(&mut self) {
        for _ in 0..8 {
            self.frame(Vec::new());
            self.until(|state| state.jobs.workers.is_idle());
        }
    }

    /// The time that 19 frames in 20 stay under.
    pub(super) fn frames(&mut self, events: impl Fn(usize) -> Vec<Event>) -> Duration {
        let mut times: Vec<Duration> = (0..FRAMES).map(|frame| self.frame(events(frame))).collect();
        times.sort_unstable();
        times[FRAMES * 19 / 20]
    }

    /// Near the middle of the model, on an element or beside all, as the pointer's shape tells.
    pub(super) fn point_in_model(&mut self, is_on_element: bool) -> Option<Pos2> {
        let spiral = |step: usize| IN_MODEL + egui::Vec2::angled(step as f32 * 2.4) * step as f32;
        (0..300).map(spiral).find(|&point| {
            self.frame(vec![Event::PointerMoved(point)]);
            (self.cursor == egui::CursorIcon::PointingHand) == is_on_element
        })
    }

    pub(super) fn drag(&mut self, from: Pos2) -> Duration {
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

pub(super) fn scroll_down() -> Event {
    Event::MouseWheel {
        unit: egui::MouseWheelUnit::Point,
        delta: vec2(0.0, -40.0),
        phase: egui::TouchPhase::Move,
        modifiers: Modifiers::NONE,
    }
}
