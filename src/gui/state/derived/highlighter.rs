//! The search for highlights in the background, and the short lists that are chosen from its pool.

use std::sync::Arc;

use crossbeam_channel::{Receiver, unbounded};

use super::SearchInput;
use crate::error::{Error, Result};
use crate::gui::jobs::{Derived, Job, Poll, Same, Workers};
use crate::insight::{
    Highlight, Known, PAGE_SIZE, Pool, PoolEvent, Steering, name_known, search_pool,
};
use crate::mining::{Found, Summary};
use crate::pattern::Pattern;
use crate::stop::Stop;
use crate::workspace::Settings;

const MOST_VARIANTS: usize = 40;

#[derive(Clone, PartialEq)]
pub(in crate::gui) struct PoolRequest {
    pub input: Same<SearchInput>,
    pub settings: Settings,
}

#[derive(Clone, PartialEq)]
pub(in crate::gui::state) enum Wanted {
    Page(Steering),
    VariantsOf(Pattern),
    These(Vec<Pattern>),
}

#[derive(Clone, PartialEq)]
pub(in crate::gui::state) struct Choice {
    pub request: PoolRequest,
    pub pool: Same<Pool>,
    /// False while the search goes on among larger patterns.
    pub is_final: bool,
    pub wanted: Wanted,
    known: Same<Vec<Known>>,
}

/// A short list of patterns that explain themselves.
pub(in crate::gui) struct Shortlist {
    pub(in crate::gui::state) choice: Choice,
    pub summary: Summary,
    pub entries: Arc<[Highlight]>,
}

struct Running {
    job: Job<Result<Pool>>,
    previews: Receiver<Pool>,
}

#[derive(Default)]
pub(in crate::gui) struct Highlighter {
    asked: Option<PoolRequest>,
    running: Option<Running>,
    pool: Option<Same<Pool>>,
    pub problem: Option<Error>,

    page: Derived<Choice, Result<Same<Shortlist>>>,
    other: Derived<Choice, Result<Same<Shortlist>>>,
}

impl Highlighter {
    /// Searches anew if the request is another than the last, and chooses the lists from the latest pool.
    pub(in crate::gui::state) fn ask(
        &mut self,
        workers: &Workers,
        request: PoolRequest,
        lists: impl Iterator<Item = Wanted>,
        known: &Same<Vec<Known>>,
    ) {
        self.collect();
        if self.asked.as_ref() != Some(&request) {
            self.search(workers, request.clone());
        }
        let Some(pool) = self.pool.clone() else {
            return;
        };
        for wanted in lists {
            let slot = if matches!(wanted, Wanted::Page(_)) {
                &mut self.page
            } else {
                &mut self.other
            };
            let choice = Choice {
                request: request.clone(),
                pool: pool.clone(),
                is_final: self.running.is_none(),
                wanted,
                known: known.clone(),
            };
            if let Some(outcome) = slot.get(workers, choice, Choice::make) {
                self.problem = outcome.as_ref().err().cloned();
            }
        }
    }

    fn search(&mut self, workers: &Workers, request: PoolRequest) {
        (self.asked, self.pool, self.problem) = (Some(request.clone()), None, None);
        let ((sender, previews), context) = (unbounded(), workers.context().clone());
        let job = workers.spawn(move |stop| {
            let options = request.settings.highlight_options(&request.input.prepared);
            // One preview is enough: each further one would change the page again.
            let mut sender = Some(sender);
            let mut preview = |event: PoolEvent<'_>| {
                if let PoolEvent::Preview(pool) = event
                    && let Some(sender) = sender.take()
                {
                    drop(sender.send(pool()));
                    context.request_repaint();
                }
            };
            search_pool(
                request.input.models(),
                &options,
                request.input.prepared.interpretation(),
                stop,
                &mut preview,
            )
        });
        self.running = Some(Running { job, previews });
    }

    fn collect(&mut self) {
        let Some(running) = &self.running else { return };
        if let Ok(preview) = running.previews.try_recv() {
            self.pool = Some(Same::new(preview));
        }

        match running.job.poll() {
            Poll::Running => return,
            Poll::Done(Ok(pool)) => self.pool = Some(Same::new(pool)),
            Poll::Done(Err(error)) => (self.pool, self.problem) = (None, Some(error)),
            Poll::Failed => {
                (self.pool, self.problem) = (None, Some(Error::from_panic(&"the search failed")))
            }
        }
        self.running = None;
    }

    pub(in crate::gui) fn is_running(&self) -> bool {
        self.running.is_some()
    }

    pub(in crate::gui) fn stop(&self) {
        if let Some(running) = &self.running {
            running.job.stop.stop();
        }
    }

    pub(in crate::gui) fn retry_if_incomplete(&mut self) {
        let is_whole = |pool: &Same<Pool>| pool.summary.is_complete();
        if self.running.is_none() && !self.pool.as_ref().is_some_and(is_whole) {
            self.asked = None;
        }
    }

    /// The list, once it has been chosen from the present pool.
    pub(in crate::gui::state) fn chosen(&self, wanted: &Wanted) -> Option<Same<Shortlist>> {
        let slot = if matches!(wanted, Wanted::Page(_)) {
            &self.page
        } else {
            &self.other
        };
        let list = slot.current()?.as_ref().ok()?;
        (list.choice.wanted == *wanted && Some(&list.choice.pool) == self.pool.as_ref())
            .then(|| list.clone())
    }

    /// Lets a test keep the search from ending, by putting another job in its place.
    #[cfg(test)]
    pub(in crate::gui) fn swap_search(&mut self, job: Job<Result<Pool>>) -> Job<Result<Pool>> {
        std::mem::replace(&mut self.running.as_mut().unwrap().job, job)
    }
}

impl Choice {
    fn highlights(&self, stop: &Stop) -> Result<Vec<Highlight>> {
        let locator = self.request.input.locator();
        let patterns = match &self.wanted {
            Wanted::Page(steering) => return self.pool.page(PAGE_SIZE, steering, locator, stop),
            Wanted::VariantsOf(pattern) => std::iter::once(pattern.clone())
                .chain(self.pool.variants(pattern, MOST_VARIANTS))
                .collect(),
            Wanted::These(patterns) => patterns.clone(),
        };
        let patterns: Vec<Found> = patterns.into_iter().map(Found::uncounted).collect();
        let mut highlights = self
            .pool
            .explain(&Vec::from_iter(&patterns), locator, stop)?;
        highlights.retain(|own| own.found.support > 0);
        if matches!(self.wanted, Wanted::These(_)) {
            highlights.sort_by(|a, b| a.found.result_order(&b.found));
        }
        Ok(highlights)
    }

    fn make(self, stop: &Stop) -> Result<Same<Shortlist>> {
        let (mut highlights, locator) = (self.highlights(stop)?, self.request.input.locator());
        name_known(&mut highlights, &self.known, locator);
        let mut summary = self.pool.summary.clone();
        if matches!(self.wanted, Wanted::These(_)) {
            // They need not come from the pool, so its bounds say nothing of them.
            let supports = highlights.iter().map(|own| own.found.support);
            (summary.support, summary.max_nodes) = (supports.min().unwrap_or(1), None);
            (summary.notes, summary.typed_notes) = Default::default();
        }
        let entries = highlights.into();
        Ok(Same::new(Shortlist {
            choice: self,
            summary,
            entries,
        }))
    }
}
