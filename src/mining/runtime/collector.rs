//! Where the threads of one pass leave their patterns and their progress.

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering};
use std::sync::{Mutex, MutexGuard};

use crossbeam_channel::Sender;

use crate::error::Error;
use crate::locks::lock;
use crate::matching::WorkBudget;
use crate::mining::Found;
use crate::mining::search::settings::PassSettings;
use crate::stop::Stop;

const BATCH: usize = 512;

#[derive(Default)]
struct ThreadBuffer {
    patterns: Vec<Found>,
    share_done: f64,
}

/// Keeps what is often written away from what other threads often read.
#[derive(Default)]
#[repr(align(128))]
struct CachePadded<T>(T);

pub(crate) struct Collector<'a> {
    settings: &'a PassSettings<'a>,
    halt: Stop,
    /// Bounded, so that a slow reader slows the search down and memory stays flat.
    batches: Sender<Vec<Found>>,
    buffers: Vec<CachePadded<Mutex<ThreadBuffer>>>,
    threshold: AtomicUsize,
    best_supports: Mutex<BinaryHeap<Reverse<usize>>>,
    /// Counted only if there is a limit.
    count: CachePadded<AtomicUsize>,
    overflowed: AtomicBool,
    budget: Option<WorkBudget>,
    fault: Mutex<Option<Error>>,
}

impl<'a> Collector<'a> {
    pub(crate) fn new(
        settings: &'a PassSettings<'a>,
        threads: usize,
        batches: Sender<Vec<Found>>,
    ) -> Self {
        Self {
            settings,
            halt: Stop::new(),
            batches,
            buffers: (0..threads).map(|_| CachePadded::default()).collect(),
            threshold: AtomicUsize::new(settings.support),
            best_supports: Mutex::default(),
            count: CachePadded::default(),
            overflowed: AtomicBool::new(false),
            budget: settings.work_limit.map(WorkBudget::new),
            fault: Mutex::default(),
        }
    }

    /// Ends this pass.
    pub(crate) fn halt(&self) -> &Stop {
        &self.halt
    }

    #[inline]
    pub(crate) fn threshold(&self) -> usize {
        self.threshold.load(Ordering::Relaxed)
    }

    fn own_buffer(&self) -> MutexGuard<'_, ThreadBuffer> {
        lock(&self.buffers[rayon::current_thread_index().unwrap_or(0)].0)
    }

    pub(crate) fn add(&self, found: Found) {
        if found.support < self.threshold() {
            return;
        }
        if self
            .settings
            .pattern_limit
            .is_some_and(|limit| self.count.0.fetch_add(1, Ordering::Relaxed) >= limit)
        {
            self.overflowed.store(true, Ordering::Relaxed);
            return self.halt.stop();
        }
        if let Some(top) = self.settings.top {
            let mut best = lock(&self.best_supports);
            best.push(Reverse(found.support));
            if best.len() > top {
                best.pop();
            }
            if let Some(&Reverse(least)) = best.peek().filter(|_| best.len() == top) {
                self.threshold.fetch_max(least, Ordering::Relaxed);
            }
        }
        let mut buffer = self.own_buffer();
        buffer.patterns.push(found);
        if buffer.patterns.len() >= BATCH {
            let batch = std::mem::take(&mut buffer.patterns);
            drop(buffer);
            if self.batches.send(batch).is_err() {
                self.halt.stop();
            }
        }
    }

    pub(crate) fn advance(&self, share: f64) {
        self.own_buffer().share_done += share;
    }

    /// Runs `work`; a panic in it ends the pass and becomes its error.
    pub(crate) fn guard<T>(&self, work: impl FnOnce() -> T) -> Option<T> {
        let report = |payload: Box<dyn std::any::Any + Send>| {
            lock(&self.fault).get_or_insert_with(|| Error::from_panic(&*payload));
            self.halt.stop();
        };
        catch_unwind(AssertUnwindSafe(work)).map_err(report).ok()
    }

    /// Takes the patterns that have not filled a batch yet, and tells the share done.
    pub(crate) fn drain(&self) -> (Vec<Found>, f64) {
        self.buffers
            .iter()
            .fold((Vec::new(), 0.0), |(mut patterns, share), buffer| {
                let mut buffer = lock(&buffer.0);
                patterns.append(&mut buffer.patterns);
                (patterns, share + buffer.share_done)
            })
    }

    pub(crate) fn budget(&self) -> Option<WorkBudget> {
        self.budget.clone()
    }

    /// Whether there were more patterns, or there was more work, than the settings allow.
    pub(crate) fn has_overflowed(&self) -> bool {
        self.overflowed.load(Ordering::Relaxed)
            || self.budget.as_ref().is_some_and(WorkBudget::is_overdrawn)
    }

    pub(crate) fn take_fault(&self) -> Option<Error> {
        lock(&self.fault).take()
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::matching::Index;
    use crate::{ErrorKind, Measure, Options};

    #[test]
    fn a_panic_in_a_task_halts_the_pass_and_becomes_its_error() {
        let options = Options::default();
        let settings = PassSettings::new(
            &options,
            &Index::of_models(&[], &options.reading),
            None,
            Measure::Models,
            None,
        );
        let collector = Collector::new(&settings, 1, crossbeam_channel::unbounded().0);
        assert_eq!(collector.guard(|| panic!("on purpose")), None::<()>);
        assert!(collector.halt().is_stopped());
        assert_eq!(
            collector.take_fault().map(|fault| fault.kind()),
            Some(ErrorKind::Internal)
        );
    }
}
