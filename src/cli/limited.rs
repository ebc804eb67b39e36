//! Holding work that is no search to the limits of the command line.

use std::panic::resume_unwind;
use std::sync::atomic::{AtomicU64, Ordering};
use std::time::{Duration, Instant};

use crossbeam_channel::{RecvTimeoutError, bounded};

use super::args::search::LimitArgs;
use super::console::{self, ProgressMeter};
use crate::memory;
use crate::stop::Stop;

const TICK: Duration = Duration::from_millis(10);

/// Runs `work` with a stop signal and a way to tell its share done. Also says what stopped it, if anything did.
pub(super) fn run_limited<T: Send>(
    limits: &LimitArgs,
    work: impl FnOnce(&Stop, &(dyn Fn(f64) + Sync)) -> T + Send,
) -> (T, Option<&'static str>) {
    let (started, stop, share) = (
        Instant::now(),
        console::stop_on_interrupt(),
        AtomicU64::new(0),
    );
    let most_memory = limits
        .memory_limit
        .map_or_else(memory::default_limit, |megabytes| {
            megabytes.saturating_mul(1 << 20)
        });
    let reached = || {
        let reason = if stop.is_stopped() {
            "was stopped"
        } else if limits
            .time_limit
            .is_some_and(|limit| started.elapsed() >= limit)
        {
            "reached its time limit"
        } else if memory::in_use() > most_memory {
            "reached its memory limit"
        } else {
            return None;
        };
        stop.stop();
        Some(reason)
    };
    let (mut reason, mut meter, (running, ended)) =
        (reached(), ProgressMeter::default(), bounded::<()>(0));
    let outcome = std::thread::scope(|scope| {
        let worker = scope.spawn(|| {
            let _running = running;
            work(&stop, &|done| {
                share.store(done.to_bits(), Ordering::Relaxed)
            })
        });
        while ended.recv_timeout(TICK) == Err(RecvTimeoutError::Timeout) {
            reason = reason.or_else(reached);
            meter.show_share(
                started.elapsed(),
                f64::from_bits(share.load(Ordering::Relaxed)),
                String::new(),
            );
        }
        worker.join()
    });
    meter.clear();
    (
        outcome.unwrap_or_else(|payload| resume_unwind(payload)),
        reason.or(stop.is_stopped().then_some("was stopped")),
    )
}
