//! Work in the background that ends with a change to the state.

use super::change::Errand;
use super::whole::{FollowUp, State, Task};
use crate::error::Result;
use crate::gui::jobs::Poll;
use crate::stop::Stop;

impl State {
    /// Runs `work` in the background, then what it returns on this state. An error becomes a notice.
    pub(in crate::gui) fn run_task<F: FnOnce(&mut Self) + Send + 'static>(
        &mut self,
        work: impl FnOnce(&Stop) -> Result<F> + Send + 'static,
    ) {
        self.jobs.tasks.push(self.start(work));
    }

    pub(super) fn run_errand(&mut self, errand: Errand) {
        self.run_task(|stop| {
            let changes = errand(stop)?;
            Ok(|state: &mut Self| changes.into_iter().for_each(|change| state.apply(change)))
        });
    }

    pub(super) fn start<F: FnOnce(&mut Self) + Send + 'static>(
        &self,
        work: impl FnOnce(&Stop) -> Result<F> + Send + 'static,
    ) -> Task {
        self.jobs
            .workers
            .spawn(|stop| work(stop).map(|follow_up| Box::new(follow_up) as FollowUp))
    }

    /// Gives the task back if it is still running.
    fn follow_up(&mut self, task: Task) -> Option<Task> {
        match task.poll() {
            Poll::Running => return Some(task),
            Poll::Done(Ok(follow_up)) => follow_up(self),
            Poll::Done(Err(error)) => self.fail(&error),
            Poll::Failed => {}
        }
        None
    }

    pub(super) fn finish_tasks(&mut self) {
        for task in std::mem::take(&mut self.jobs.tasks) {
            let running = self.follow_up(task);
            self.jobs.tasks.extend(running);
        }
        for save in std::mem::take(&mut self.jobs.saves) {
            let running = self.follow_up(save);
            self.jobs.saves.extend(running);
        }
        self.jobs.opening = self
            .jobs
            .opening
            .take()
            .and_then(|opening| self.follow_up(opening));
    }
}
