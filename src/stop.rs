use crossbeam_channel::{RecvTimeoutError, bounded};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::{Duration, Instant};

/// A signal that ends long work early. Clones share the signal, so one can go to another thread.
///
/// ```
/// let stop = leitmotif::Stop::new();
/// stop.clone().stop();
/// assert!(stop.is_stopped());
/// ```
#[derive(Clone, Debug, Default)]
pub struct Stop(Arc<AtomicBool>);

impl Stop {
    /// A signal that has not been given.
    pub fn new() -> Self {
        Self::default()
    }

    /// Gives the signal. It cannot be taken back.
    pub fn stop(&self) {
        self.0.store(true, Ordering::Relaxed);
    }

    /// Whether the signal has been given.
    #[inline]
    pub fn is_stopped(&self) -> bool {
        self.0.load(Ordering::Relaxed)
    }

    /// Runs `work` with a signal that follows this one, and is also given after `time`. True if the time ran out.
    pub(crate) fn within<T>(&self, time: Duration, work: impl FnOnce(&Self) -> T) -> (T, bool) {
        const TICK: Duration = Duration::from_millis(5);
        let (inner, started, (running, ended)) = (&Self::new(), Instant::now(), bounded::<()>(0));
        let outcome = std::thread::scope(|scope| {
            scope.spawn(move || {
                while ended.recv_timeout(TICK) == Err(RecvTimeoutError::Timeout) {
                    if self.is_stopped() || started.elapsed() >= time {
                        inner.stop();
                    }
                }
            });
            let _running = running;
            work(inner)
        });
        (outcome, inner.is_stopped() && !self.is_stopped())
    }
}
