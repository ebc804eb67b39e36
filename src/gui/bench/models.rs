//! The Models place: its tree, its diagrams, the inspector and the search for everything.

use std::path::Path;
use std::time::{Duration, Instant};

use egui::{Event, Key, Modifiers, Pos2, pos2};

use super::window::{BenchWindow, IN_MODEL, Timing, scroll_down};
use crate::graph::{ModelId, NodeId};
use crate::gui::command::{Command, WindowCommand};
use crate::gui::state::{ModelPage, ModelView, Part};
use crate::gui::tab::Tab;
use crate::wording::counted;

const IN_TREE: Pos2 = pos2(150.0, 600.0);

fn press(key: Key, modifiers: Modifiers) -> Vec<Event> {
    Vec::from([true, false].map(|pressed| Event::Key {
        key,
        physical_key: None,
        pressed,
        repeat: false,
        modifiers,
    }))
}

/// Not part of the API. The first element of the first model should be a busy one, and many names should have a 1.
pub fn measure_models_place(models: &Path) -> Vec<(String, Duration)> {
    let mut window = BenchWindow::on(models);
    let all = &window.app.state.jobs.open_models.loaded.models;
    let (elements, diagrams) = (
        all.iter().map(|own| own.graph().node_count()).sum(),
        all.iter().map(|own| own.details().views.len()).sum(),
    );
    let subject = format!(
        "{}, {} and {}",
        counted(all.len(), "model"),
        counted(elements, "element"),
        counted(diagrams, "diagram")
    );
    window
        .app
        .state
        .emit(Command::Window(WindowCommand::Show(Tab::Models)));
    let mut times = vec![scrolling(&mut window, "the tree")];
    if diagrams > 1 {
        times.push((
            "Frame, stepping through the diagrams".to_owned(),
            window.frames(|_| press(Key::ArrowRight, Modifiers::NONE)),
        ));
    }
    let hub = NodeId::new(0);
    let page = ModelPage {
        selected: Some(Part::Element(hub)),
        ..ModelPage::new(ModelId::new(0), ModelView::Neighbours(hub))
    };
    window.app.state.show_page(Some(page));
    window.settle();
    times.push((
        "Frame, panning the neighbours of the inspected hub".to_owned(),
        window.drag(IN_MODEL + egui::vec2(380.0, 480.0)),
    ));
    window.frame(press(Key::F, Modifiers::COMMAND));
    typing(&mut window);
    times.push(scrolling(&mut window, "the tree, unfolded by a filter"));
    window.frame(press(Key::K, Modifiers::COMMAND));
    times.push((
        "Search, from a key to the hits".to_owned(),
        typing(&mut window),
    ));
    times
        .into_iter()
        .map(|(what, time)| (format!("{what} ({subject})"), time))
        .collect()
}

fn scrolling(window: &mut BenchWindow, what: &str) -> Timing {
    window.settle();
    (
        format!("Frame, scrolling {what}"),
        window.frames(|_| vec![Event::PointerMoved(IN_TREE), scroll_down()]),
    )
}

/// Into the field that was just asked for.
fn typing(window: &mut BenchWindow) -> Duration {
    window.settle();
    let started = Instant::now();
    window.frame(vec![Event::Text("1".to_owned())]);
    window.until(|state| state.jobs.workers.is_idle());
    window.frame(Vec::new());
    started.elapsed()
}
