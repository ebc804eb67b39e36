//! From choosing a ready question until its rows are on the screen.

use std::path::Path;
use std::time::{Duration, Instant};

use super::window::BenchWindow;
use crate::workspace::{Drawing, ready_questions};

/// Not part of the API. Gives the slowest question.
pub fn measure_ready_questions(models: &Path) -> Duration {
    let mut window = BenchWindow::on(models);
    let style = window.app.state.style();
    let time = |question| {
        let started = Instant::now();
        window
            .app
            .state
            .draw(vec![Drawing::of_template(question, &style)]);
        window.frame(Vec::new());
        while window.app.editor.answer.current().is_none() {
            std::thread::sleep(Duration::from_millis(1));
            window.frame(Vec::new());
        }
        let time = started.elapsed();
        window.settle();
        time
    };
    ready_questions(style.usual)
        .iter()
        .map(time)
        .max()
        .unwrap_or_default()
}
