//! Standard error: messages, the progress bar, and Ctrl-C.

use std::fmt::Display;
use std::io::Write;
use std::time::Duration;

use indicatif::{ProgressBar, ProgressStyle};

use super::status::Status;
use crate::mining::Progress;
use crate::stop::Stop;
use crate::wording::counted;

/// A quick run shows no bar at all.
const QUIET_START: Duration = Duration::from_millis(200);
const BAR_STEPS: u64 = 1000;

/// Text from files must not steer the terminal.
pub(super) fn printable(text: &str) -> String {
    text.chars()
        .map(|c| if c.is_control() && c != '\n' { ' ' } else { c })
        .collect()
}

/// If standard error is closed there is nobody to tell.
pub(super) fn say(line: impl Display) {
    let _ = writeln!(std::io::stderr(), "{}", printable(&line.to_string()));
}

pub(super) fn error(message: impl Display) {
    say(format_args!("error: {message}"));
}

pub(super) fn warning(message: impl Display) {
    say(format_args!("warning: {message}"));
}

/// The first Ctrl-C gives the signal, so that what was found is still written. The second ends the program.
pub(super) fn stop_on_interrupt() -> Stop {
    let stop = Stop::new();
    let signal = stop.clone();
    // Without a handler Ctrl-C ends the program at once, which is no reason to refuse the run.
    let _ = ctrlc::set_handler(move || {
        if signal.is_stopped() {
            std::process::exit(Status::Incomplete as i32)
        } else {
            signal.stop()
        }
    });
    stop
}

/// Draws only on a terminal.
#[derive(Default)]
pub(super) struct ProgressMeter(Option<ProgressBar>);

impl ProgressMeter {
    pub(super) fn show(&mut self, progress: Progress) {
        self.show_share(
            progress.elapsed,
            progress.share_done,
            counted(progress.patterns, "pattern"),
        );
    }

    pub(super) fn show_share(&mut self, elapsed: Duration, share_done: f64, message: String) {
        if elapsed < QUIET_START {
            return;
        }
        let bar = self.0.get_or_insert_with(|| {
            let style = ProgressStyle::with_template("{bar:30} {percent:>3}%  {msg}  {elapsed}")
                .unwrap_or_else(|_| ProgressStyle::default_bar());
            ProgressBar::new(BAR_STEPS)
                .with_style(style)
                .with_elapsed(elapsed)
        });
        bar.set_message(message);
        bar.set_position((share_done * BAR_STEPS as f64) as u64);
    }

    pub(super) fn clear(&mut self) {
        if let Some(bar) = self.0.take() {
            bar.finish_and_clear();
        }
    }
}
