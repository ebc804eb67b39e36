//! Writing unsaved work aside. It is written at once, since a kill or a lost display gives no notice.

use std::path::PathBuf;
use std::sync::{Arc, Mutex};

use super::file::AutosaveFile;
use crate::error::Result;
use crate::gui::jobs::{Job, finished};
use crate::gui::state::{State, Work};
use crate::locks::lock;

type Step = Box<dyn FnOnce() -> Result<()> + Send>;

/// Shared with the threads that write.
#[derive(Default)]
struct Queue {
    /// A newer step replaces one that has not begun.
    next: Mutex<Option<Step>>,
    /// Held during a step, so that an older one never ends after a newer.
    turn: Mutex<()>,
}

impl Queue {
    fn flush(&self) -> Result<()> {
        let _turn = lock(&self.turn);
        let step = lock(&self.next).take();
        step.map_or(Ok(()), |step| step())
    }
}

#[derive(Default)]
pub(in crate::gui) struct Writer {
    file: Option<AutosaveFile>,
    queue: Arc<Queue>,
    queued: Option<Work>,
    writing: Option<Job<Result<()>>>,
}

impl Writer {
    pub(super) fn new(file: Option<AutosaveFile>) -> Self {
        Self {
            file,
            queue: Arc::default(),
            queued: None,
            writing: None,
        }
    }

    pub(super) fn keep_up(&mut self, context: &egui::Context, state: &mut State) {
        if let Some(Err(error)) = finished(&mut self.writing) {
            state.fail(&error);
        }
        let Some(path) = self.file.as_ref().map(|file| file.path.clone()) else {
            return;
        };
        let unsaved = state.unsaved_work();
        if unsaved != self.queued {
            let step: Step = match unsaved {
                // Results can be mined again, and may take seconds to write.
                Some(_) => Box::new(state.writer(path, false)),
                None => Box::new(move || {
                    drop(std::fs::remove_file(path));
                    Ok(())
                }),
            };
            (*lock(&self.queue.next), self.queued) = (Some(step), unsaved);
        }
        // A drag changes something in every frame.
        if self.writing.is_none()
            && context.dragged_id().is_none()
            && lock(&self.queue.next).is_some()
        {
            let queue = self.queue.clone();
            self.writing = Some(state.jobs.workers.spawn(move |_| queue.flush()));
        }
    }

    /// Has the unsaved work on disk before it returns, and tells where.
    pub(super) fn finish(&self, state: &State) -> Option<PathBuf> {
        let path = self.file.as_ref()?.path.clone();
        *lock(&self.queue.next) = Some(Box::new(state.writer(path.clone(), false)));
        self.queue.flush().ok().map(|()| path)
    }

    pub(super) fn discard(&mut self) {
        let _turn = lock(&self.queue.turn);
        (*lock(&self.queue.next), self.queued) = (None, None);
        if let Some(file) = &self.file {
            file.empty();
        }
    }

    /// Goes on in the file that work was recovered from, so that the work is on disk at all times, and only once.
    pub(super) fn move_to(&mut self, file: AutosaveFile) {
        self.discard();
        self.file = Some(file);
    }

    /// Has the last change written before a request to terminate takes effect, even if the window is busy.
    #[cfg(unix)]
    pub(in crate::gui) fn finish_before_termination(&self) {
        use signal_hook::consts::SIGTERM;
        let queue = self.queue.clone();
        let (registered, registering) = std::sync::mpsc::channel::<()>();
        let wait = move || {
            let Ok(mut signals) = signal_hook::iterator::Signals::new([SIGTERM]) else {
                return;
            };
            drop(registered);
            for signal in signals.forever() {
                drop(queue.flush());
                drop(signal_hook::low_level::emulate_default_handler(signal));
            }
        };
        // Without the thread, the signal is as sudden as a kill.
        drop(std::thread::Builder::new().spawn(wait));
        // Returns once the thread listens, or has failed to.
        _ = registering.recv();
    }
}

/// The system can end the window without asking it, and so can a panic.
impl Drop for Writer {
    fn drop(&mut self) {
        drop(self.queue.flush());
    }
}
