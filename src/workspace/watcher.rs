//! Noticing that source files have changed. It polls, which also works on network drives.

use std::hash::{DefaultHasher, Hash, Hasher};
use std::path::PathBuf;
use std::time::{Duration, Instant};

use crossbeam_channel::{RecvTimeoutError, Sender, bounded};

use super::Source;
use crate::import::files_under;
use crate::stop::Stop;

const SHORTEST_PAUSE: Duration = Duration::from_secs(1);
/// The pause is this many times as long as a look, so that even a huge folder costs little.
const IDLE_RATIO: u32 = 400;
/// However slow a look was, a change is noticed after this long and one more look.
const LONGEST_PAUSE: Duration = Duration::from_secs(10);

/// It follows the latest look, since the first may have met a cold disk.
fn pause_after(look: Duration) -> Duration {
    look.saturating_mul(IDLE_RATIO)
        .clamp(SHORTEST_PAUSE, LONGEST_PAUSE)
}

/// Watches until the first change, or until it is dropped.
pub(crate) struct Watcher {
    changed: Stop,
    _alive: Sender<()>,
}

fn fingerprint(paths: &[PathBuf]) -> u64 {
    let mut hasher = DefaultHasher::new();
    for file in paths.iter().flat_map(|path| files_under(path)) {
        (
            std::fs::metadata(&file)
                .ok()
                .map(|facts| (facts.len(), facts.modified().ok())),
            file,
        )
            .hash(&mut hasher);
    }
    hasher.finish()
}

impl Watcher {
    pub(crate) fn start(sources: &[Source], on_change: impl FnOnce() + Send + 'static) -> Self {
        let paths: Vec<PathBuf> = sources.iter().filter_map(Source::path).cloned().collect();
        let ((alive, dropped), changed, started) = (bounded(0), Stop::new(), Instant::now());
        let (before, signal) = (fingerprint(&paths), changed.clone());
        let mut pause = pause_after(started.elapsed());
        let watch = move || {
            while !paths.is_empty() && dropped.recv_timeout(pause) == Err(RecvTimeoutError::Timeout)
            {
                let started = Instant::now();
                if fingerprint(&paths) != before {
                    signal.stop();
                    return on_change();
                }
                pause = pause_after(started.elapsed());
            }
        };
        // Without a thread to spare, files can still be reloaded by hand.
        drop(std::thread::Builder::new().spawn(watch));
        Self {
            changed,
            _alive: alive,
        }
    }

    pub(crate) fn saw_change(&self) -> bool {
        self.changed.is_stopped()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_slow_look_does_not_pause_the_watch_for_long() {
        assert_eq!(pause_after(Duration::from_secs(2)), Duration::from_secs(10));
        assert_eq!(
            pause_after(Duration::from_millis(10)),
            Duration::from_secs(4)
        );
        assert_eq!(pause_after(Duration::ZERO), Duration::from_secs(1));
    }
}
