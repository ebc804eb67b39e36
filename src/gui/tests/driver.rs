use std::collections::VecDeque;
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex};
use std::time::{Duration, Instant};

use egui::{Key, Modifiers};
use egui_kittest::Harness;
use egui_kittest::kittest::Queryable;

use crate::gui::app::App;
use crate::gui::file_chooser::{Answer, FileChooser, Question};
use crate::gui::preferences::Preferences;
use crate::gui::state::{Change, PatternList, State};
use crate::workspace::Source;

/// A change is made after its frame, and egui lays a new panel or menu out once before it shows it.
const QUIET_FRAMES: usize = 4;

/// Gives the prepared answers, and after them behaves like a desktop without dialogs.
#[derive(Default)]
struct Scripted(Mutex<VecDeque<Answer>>);

impl FileChooser for Scripted {
    fn ask(&self, _: Question) -> Answer {
        self.0
            .lock()
            .unwrap()
            .pop_front()
            .unwrap_or(Answer::Unavailable)
    }
}

/// What a window starts with.
#[derive(Default)]
struct Stored {
    sources: Vec<Source>,
    preferences: Preferences,
    memory: Option<String>,
}

fn harness(
    size: egui::Vec2,
    file_chooser: Arc<Scripted>,
    mut stored: Stored,
) -> Harness<'static, Option<App>> {
    let frame = move |ui: &mut egui::Ui, app: &mut Option<App>| {
        let app = app.get_or_insert_with(|| {
            let Stored {
                sources,
                preferences,
                memory,
            } = std::mem::take(&mut stored);
            if let Some(text) = memory {
                let saved: egui::Memory = ron::from_str(&text).unwrap();
                ui.ctx().memory_mut(|memory| {
                    *memory.areas_mut() = saved.areas().clone();
                    memory.data = saved.data;
                });
            }
            let mut app = App::new(ui.ctx(), sources, preferences, file_chooser.clone());
            // A busy machine must not turn a quick search into one that waits to be asked for.
            app.state.jobs.quick_search = Duration::MAX;
            app
        });
        app.update(ui.ctx());
        app.show(ui);
    };
    let builder = Harness::builder().with_size(size).with_step_dt(1.0 / 60.0);
    builder.with_max_steps(100_000).build_ui_state(frame, None)
}

pub(super) struct Driver {
    pub harness: Harness<'static, Option<App>>,
    pub folder: tempfile::TempDir,
    file_chooser: Arc<Scripted>,
}

impl Driver {
    /// The window on the full list, with the settings open.
    pub(super) fn start() -> Self {
        Self::on_full_list(tempfile::tempdir().unwrap(), Vec::new())
    }

    fn on_full_list(folder: tempfile::TempDir, sources: Vec<Source>) -> Self {
        let mut driver = Self::unsettled([1400.0, 900.0], folder, sources);
        let state = driver.state();
        state.preferences.shows_settings = true;
        state.apply(Change::ShowList(PatternList::All));
        driver.settle();
        driver
    }

    /// The same on this path, without the example first.
    pub(super) fn start_on(path: &Path) -> Self {
        Self::on_full_list(
            tempfile::tempdir().unwrap(),
            vec![Source::Path(path.to_owned())],
        )
    }

    pub(super) fn laptop() -> Self {
        Self::first_start([1366.0, 740.0])
    }

    /// The window as it first starts.
    pub(super) fn first_start(size: [f32; 2]) -> Self {
        Self::first_start_on(size, Vec::new())
    }

    pub(super) fn first_start_on(size: [f32; 2], sources: Vec<Source>) -> Self {
        let mut driver = Self::unsettled(size, tempfile::tempdir().unwrap(), sources);
        driver.settle();
        driver
    }

    fn unsettled(size: [f32; 2], folder: tempfile::TempDir, sources: Vec<Source>) -> Self {
        let file_chooser = Arc::new(Scripted::default());
        Self {
            harness: harness(
                size.into(),
                file_chooser.clone(),
                Stored {
                    sources,
                    ..Stored::default()
                },
            ),
            folder,
            file_chooser,
        }
    }

    /// Saves the work, and starts again on it with what egui and the preferences keep between runs.
    pub(super) fn restart(&mut self) {
        let path = self.folder.path().join("restart.leitmotif");
        self.state().save_workspace(path.clone());
        self.settle();
        self.start_again(vec![Source::Path(path)]);
    }

    pub(super) fn start_again(&mut self, sources: Vec<Source>) {
        let stored = Stored {
            sources,
            preferences: self.state().preferences.clone(),
            memory: Some(
                self.harness
                    .ctx
                    .memory(|memory| ron::to_string(memory).unwrap()),
            ),
        };
        let size = self.harness.ctx.content_rect().size() * self.harness.ctx.zoom_factor();
        self.harness = harness(size, self.file_chooser.clone(), stored);
        self.settle();
    }

    pub(super) fn value_of(&self, label: &str) -> String {
        self.harness.get_by_label(label).value().unwrap_or_default()
    }

    /// The window on one file with this content.
    pub(super) fn on(content: &str) -> Self {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("models.txt");
        std::fs::write(&path, content).unwrap();
        Self::on_full_list(folder, vec![Source::Path(path)])
    }

    /// The same, for models that are copies on purpose.
    pub(super) fn as_drawn(content: &str) -> Self {
        let mut driver = Self::on(content);
        driver.in_overview(|driver| driver.click("Read as drawn"));
        driver
    }

    /// Goes to the overview of all files, and afterwards back to the tab from before.
    pub(super) fn in_overview(&mut self, act: impl FnOnce(&mut Self)) {
        let tab = self.state().navigation.tab;
        self.press(Modifiers::COMMAND, Key::Num2);
        self.click("Overview of all files");
        act(self);
        self.state().show_tab(tab);
        self.settle();
    }

    /// Takes the best hit of the search for everything.
    pub(super) fn go_to(&mut self, name: &str) {
        self.press(Modifiers::COMMAND, Key::K);
        self.enter(name);
    }

    /// Opens the selected pattern, or else the first.
    pub(super) fn study(&mut self) {
        self.press(Modifiers::NONE, Key::Enter);
    }

    pub(super) fn back(&mut self) {
        self.click("Back");
    }

    pub(super) fn file(&self, name: &str, content: &str) -> PathBuf {
        let path = self.folder.path().join(name);
        std::fs::write(&path, content).unwrap();
        path
    }

    pub(super) fn answer(&self, path: &Path) {
        self.file_chooser
            .0
            .lock()
            .unwrap()
            .push_back(Answer::Chosen(vec![path.to_owned()]));
    }

    pub(super) fn app(&mut self) -> &mut App {
        self.harness.state_mut().as_mut().unwrap()
    }

    pub(super) fn state(&mut self) -> &mut State {
        &mut self.app().state
    }

    pub(super) fn pattern_count(&mut self) -> usize {
        self.state()
            .jobs
            .results
            .as_ref()
            .map_or(0, |results| results.patterns.len())
    }

    pub(super) fn ending(&mut self) -> crate::mining::Ending {
        let results = self.state().jobs.results.as_ref().unwrap();
        results.summary.as_ref().unwrap().ending
    }

    /// Runs frames until the condition holds. The deadline only keeps a broken test from hanging.
    pub(super) fn until(&mut self, mut condition: impl FnMut(&mut Self) -> bool) {
        let deadline = Instant::now() + Duration::from_secs(120);
        while !condition(self) {
            assert!(Instant::now() < deadline, "the window never got there");
            self.harness.step();
            std::thread::sleep(Duration::from_millis(1));
        }
    }

    /// Runs frames until no background work is left.
    pub(super) fn settle(&mut self) {
        let (deadline, mut quiet) = (Instant::now() + Duration::from_secs(120), 0);
        while quiet < QUIET_FRAMES {
            let ended = self.state().jobs.workers.ended();
            self.harness.step();
            while !self.state().jobs.workers.is_idle() {
                assert!(Instant::now() < deadline, "the work never ended");
                std::thread::sleep(Duration::from_millis(1));
            }
            assert!(Instant::now() < deadline, "the window never came to rest");
            quiet = if self.state().jobs.workers.ended() == ended {
                quiet + 1
            } else {
                0
            };
        }
    }

    pub(super) fn click(&mut self, label: &str) {
        self.harness.get_all_by_label(label).last().unwrap().click();
        self.settle();
    }

    /// As a screen reader does, which needs no scrolling.
    pub(super) fn click_out_of_view(&mut self, label: &str) {
        self.harness.get_by_label(label).click_accesskit();
        self.settle();
    }

    /// Presses and releases within one frame, as a tap on a touchpad does.
    pub(super) fn tap(&mut self, label: &str) {
        self.tap_at(self.harness.get_by_label(label).rect().center());
    }

    pub(super) fn tap_at(&mut self, pos: egui::Pos2) {
        self.harness.hover_at(pos);
        self.harness.step();
        let button = |pressed| egui::Event::PointerButton {
            pos,
            button: egui::PointerButton::Primary,
            pressed,
            modifiers: Modifiers::NONE,
        };
        self.harness
            .input_mut()
            .events
            .extend([true, false].map(button));
        self.settle();
    }

    pub(super) fn click_containing(&mut self, label: &str) {
        self.harness
            .get_all_by_label_contains(label)
            .last()
            .unwrap()
            .click();
        self.settle();
    }

    pub(super) fn press(&mut self, modifiers: Modifiers, key: Key) {
        self.harness.key_press_modifiers(modifiers, key);
        self.settle();
    }

    /// Replaces the text of the field that has the focus.
    pub(super) fn write(&mut self, text: &str) {
        self.press(Modifiers::COMMAND, Key::A);
        self.harness.event(egui::Event::Text(text.to_owned()));
        self.settle();
    }

    pub(super) fn enter(&mut self, text: &str) {
        self.write(text);
        self.press(Modifiers::NONE, Key::Enter);
    }

    pub(super) fn shows(&self, text: &str) -> bool {
        self.harness
            .query_all_by_label_contains(text)
            .next()
            .is_some()
    }

    #[track_caller]
    pub(super) fn expect(&self, text: &str) {
        assert!(self.shows(text), "nothing says \"{text}\"");
    }
}
