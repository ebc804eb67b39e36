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
        let pause = SHORTEST_PAUSE.max(started.elapsed() * IDLE_RATIO);
        let watch = move || {
            while !paths.is_empty() && dropped.recv_timeout(pause) == Err(RecvTimeoutError::Timeout)
            {
                if fingerprint(&paths) != before {
                    signal.stop();
                    return on_change();
                }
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
