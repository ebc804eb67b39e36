//! Work off the window's thread. Results come back over channels, and stale ones are dropped.

use std::any::Any;
use std::marker::PhantomData;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};

use crossbeam_channel::{Receiver, Sender, TryRecvError, bounded, unbounded};

use crate::error::Error;
use crate::stop::Stop;

/// Layout and matching recurse, and a thread's usual stack is small.
const STACK_BYTES: usize = 32 << 20;

/// Without its type, so that threads and channels are compiled once for all jobs.
type AnyResult = Box<dyn Any + Send>;

#[derive(Clone)]
pub(super) struct Workers {
    context: egui::Context,
    running: Arc<AtomicUsize>,
    /// How many jobs have ended, for those who wait for the window to come to rest.
    ended: Arc<AtomicUsize>,
    faults: (Sender<Error>, Receiver<Error>),
}

/// Dropping it stops the work.
pub(super) struct Job<T> {
    result: Receiver<AnyResult>,
    result_type: PhantomData<fn() -> T>,
    pub stop: Stop,
}

pub(super) enum Poll<T> {
    Running,
    Done(T),
    /// It panicked, which [`Workers::faults`] reports.
    Failed,
}

impl Workers {
    pub(super) fn new(context: &egui::Context) -> Self {
        Self {
            context: context.clone(),
            running: Arc::default(),
            ended: Arc::default(),
            faults: unbounded(),
        }
    }

    pub(super) fn context(&self) -> &egui::Context {
        &self.context
    }

    pub(super) fn spawn<T: Send + 'static>(
        &self,
        work: impl FnOnce(&Stop) -> T + Send + 'static,
    ) -> Job<T> {
        let stop = Stop::new();
        Job {
            result: self.start(&stop, Box::new(|stop| Box::new(work(stop)))),
            stop,
            result_type: PhantomData,
        }
    }

    fn start(
        &self,
        stop: &Stop,
        work: Box<dyn FnOnce(&Stop) -> AnyResult + Send>,
    ) -> Receiver<AnyResult> {
        let (sender, result) = bounded(1);
        let (workers, signal) = (self.clone(), stop.clone());
        self.running.fetch_add(1, Ordering::SeqCst);
        let started = std::thread::Builder::new()
            .stack_size(STACK_BYTES)
            .spawn(move || {
                // A send fails only if nobody wants the result any more.
                match catch_unwind(AssertUnwindSafe(|| work(&signal))) {
                    Ok(value) => drop(sender.send(value)),
                    Err(payload) => drop(workers.faults.0.send(Error::from_panic(&*payload))),
                }
                drop(sender);
                workers.context.request_repaint();
                workers.ended.fetch_add(1, Ordering::SeqCst);
                workers.running.fetch_sub(1, Ordering::SeqCst);
            });
        if let Err(error) = started {
            self.running.fetch_sub(1, Ordering::SeqCst);
            drop(
                self.faults.0.send(
                    Error::output(format!("background work could not be started ({error})"))
                        .remedy("Close some programs"),
                ),
            );
        }
        result
    }

    pub(super) fn faults(&self) -> Vec<Error> {
        self.faults.1.try_iter().collect()
    }

    #[cfg(any(test, feature = "window-bench"))]
    pub(super) fn is_idle(&self) -> bool {
        self.running.load(Ordering::SeqCst) == 0
    }

    #[cfg(test)]
    pub(super) fn ended(&self) -> usize {
        self.ended.load(Ordering::SeqCst)
    }
}

impl<T: 'static> Job<T> {
    #[cfg(test)]
    pub(super) fn endless() -> Self {
        Self {
            result: crossbeam_channel::never(),
            result_type: PhantomData,
            stop: Stop::new(),
        }
    }

    pub(super) fn poll(&self) -> Poll<T> {
        match self.result.try_recv() {
            Ok(value) => value
                .downcast()
                .map_or(Poll::Failed, |value| Poll::Done(*value)),
            Err(TryRecvError::Empty) => Poll::Running,
            Err(TryRecvError::Disconnected) => Poll::Failed,
        }
    }
}

impl<T> Drop for Job<T> {
    fn drop(&mut self) {
        self.stop.stop();
    }
}

/// Empties the slot once its job has ended, and returns the result.
pub(super) fn finished<T: 'static>(slot: &mut Option<Job<T>>) -> Option<T> {
    match slot.as_ref()?.poll() {
        Poll::Running => None,
        Poll::Done(value) => slot.take().map(|_| value),
        Poll::Failed => slot.take().and(None),
    }
}

/// A value that is worked out in the background whenever its key changes.
pub(super) struct Derived<K, T> {
    asked: Option<K>,
    job: Option<Job<T>>,
    value: Option<(K, T)>,
}

impl<K, T> Default for Derived<K, T> {
    fn default() -> Self {
        Self {
            asked: None,
            job: None,
            value: None,
        }
    }
}

impl<K: Clone + PartialEq + Send + 'static, T: Send + 'static> Derived<K, T> {
    /// The value for this key, once it is there.
    pub(super) fn get(
        &mut self,
        workers: &Workers,
        key: K,
        work: impl FnOnce(K, &Stop) -> T + Send + 'static,
    ) -> Option<&T> {
        self.collect();
        if self.asked.as_ref() != Some(&key) {
            self.asked = Some(key.clone());
            self.job = Some(workers.spawn(|stop| work(key, stop)));
        }
        self.current()
    }

    fn collect(&mut self) {
        if let Some(value) = finished(&mut self.job) {
            self.value = self.asked.clone().map(|key| (key, value));
        }
    }

    pub(super) fn current(&self) -> Option<&T> {
        self.value
            .as_ref()
            .filter(|(key, _)| Some(key) == self.asked.as_ref())
            .map(|(_, value)| value)
    }

    /// The last value and its key, which may be out of date. Showing it meanwhile avoids flicker.
    pub(super) fn latest(&self) -> Option<(&K, &T)> {
        self.value.as_ref().map(|(key, value)| (key, value))
    }

    /// The key that is being worked on.
    pub(super) fn pending(&mut self) -> Option<&K> {
        self.collect();
        self.job.as_ref().and(self.asked.as_ref())
    }
}

/// A shared value that equals only itself, as a cheap key.
#[derive(Default)]
pub(super) struct Same<T: ?Sized>(pub Arc<T>);

impl<T> Same<T> {
    pub(super) fn new(value: T) -> Self {
        Self(Arc::new(value))
    }
}

impl<T: ?Sized> Clone for Same<T> {
    fn clone(&self) -> Self {
        Self(self.0.clone())
    }
}

impl<T: ?Sized> PartialEq for Same<T> {
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.0, &other.0)
    }
}

impl<T: ?Sized> std::ops::Deref for Same<T> {
    type Target = T;

    fn deref(&self) -> &T {
        &self.0
    }
}
