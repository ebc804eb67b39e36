//! The search in the background.

mod recall;

use std::sync::Arc;
use std::time::{Duration, Instant};

use crossbeam_channel::{Receiver, unbounded};

use super::{Results, SearchInput};
use crate::error::Result;
use crate::gui::jobs::{Job, Poll, Same, Workers};
use crate::mining::Options;
use crate::mining::mine_stepwise;
use crate::mining::{Event, Found, Progress, Summary};
use crate::workspace::Settings;
use recall::EarlierSearches;

/// The old patterns stay this long, so that a quick search replaces them without a flicker.
const GRACE: Duration = Duration::from_millis(150);
const REPAINT_EVERY: Duration = Duration::from_millis(80);

enum Message {
    Patterns(Vec<Arc<Found>>),
    Progress(Progress),
}

struct Running {
    job: Job<Result<Summary>>,
    messages: Receiver<Message>,
    started: Instant,
    /// Empty results, until they replace the old ones.
    fresh: Option<Results>,
    outcome: Option<Result<Summary>>,
    is_recalled: bool,
}

#[derive(Default)]
pub(in crate::gui) struct Miner {
    asked: Option<(Same<SearchInput>, Settings)>,
    running: Option<Running>,
    /// How long the last real search took.
    last_took: Duration,
    earlier: EarlierSearches,
}

impl Miner {
    pub(in crate::gui::state) fn start(
        &mut self,
        workers: &Workers,
        input: Same<SearchInput>,
        settings: Settings,
    ) {
        let (sender, messages) = unbounded();
        let (models, own_settings, context) =
            (input.clone(), settings.clone(), workers.context().clone());
        // Asking again for what is on show can only mean a real search.
        let earlier = (self.earlier.that_answers(&input, &settings))
            .filter(|_| !self.was_asked_for(&input, &settings));
        let is_recalled = earlier.is_some();
        let job = workers.spawn(move |stop| {
            if let Some((patterns, summary)) = earlier.map(|own| own.answer(&own_settings)) {
                drop(sender.send(Message::Patterns(patterns)));
                return Ok(summary);
            }
            let mut painted = Instant::now();
            context.request_repaint_after(GRACE);
            // A card counts its own matches once it is shown.
            let options = Options {
                support_only: true,
                ..own_settings.options(&models.prepared)
            };
            mine_stepwise(models.models(), &options, stop, |event| {
                // A send fails only once the search has been replaced, and then it is stopping anyway.
                match event {
                    Event::Patterns(patterns) => drop(sender.send(Message::Patterns(
                        patterns.into_iter().map(Arc::new).collect(),
                    ))),
                    Event::Progress(progress) if painted.elapsed() >= REPAINT_EVERY => {
                        drop(sender.send(Message::Progress(progress)));
                        painted = Instant::now();
                        context.request_repaint();
                    }
                    _ => {}
                }
            })
        });
        self.running = Some(Running {
            job,
            messages,
            started: Instant::now(),
            fresh: Some(Results::new(input.clone(), settings.clone())),
            outcome: None,
            is_recalled,
        });
        self.asked = Some((input, settings));
    }

    /// Takes these as mined already.
    pub(in crate::gui) fn assume(input: Same<SearchInput>, settings: Settings) -> Self {
        Self {
            asked: Some((input, settings)),
            ..Self::default()
        }
    }

    pub(in crate::gui) fn stop(&self) {
        if let Some(running) = &self.running {
            running.job.stop.stop();
        }
    }

    /// How long the search has been running, if it is.
    pub(in crate::gui) fn running_for(&self) -> Option<Duration> {
        self.running
            .as_ref()
            .map(|running| running.started.elapsed())
    }

    pub(in crate::gui::state) fn was_asked_for(
        &self,
        input: &Same<SearchInput>,
        settings: &Settings,
    ) -> bool {
        self.asked
            .as_ref()
            .is_some_and(|asked| asked.0 == *input && asked.1 == *settings)
    }

    /// A change during a search restarts it, however slow the last one was.
    pub(in crate::gui) fn is_quicker_than(&self, limit: Duration) -> bool {
        self.last_took <= limit || self.running.is_some()
    }

    /// Whether these settings need no search.
    pub(in crate::gui::state) fn recalls(&self, input: &SearchInput, settings: &Settings) -> bool {
        self.earlier.that_answers(input, settings).is_some()
    }

    pub(in crate::gui::state) fn take_fresh_results(&mut self) -> Option<Results> {
        let running = self.running.as_mut()?;
        if running.outcome.is_none() {
            running.outcome = match running.job.poll() {
                Poll::Running => None,
                Poll::Done(outcome) => Some(outcome),
                Poll::Failed => Some(Err(crate::Error::from_panic(&"the search failed"))),
            };
        }
        running
            .fresh
            .take_if(|_| running.outcome.is_some() || running.started.elapsed() >= GRACE)
    }

    /// Adds what has been found since the last frame. Returns something once, when the search has ended.
    pub(in crate::gui::state) fn feed(&mut self, results: &mut Results) -> Option<Result<()>> {
        let running = self
            .running
            .as_mut()
            .filter(|running| running.fresh.is_none())?;
        for message in running.messages.try_iter() {
            match message {
                Message::Patterns(mut patterns) => results.patterns.append(&mut patterns),
                Message::Progress(progress) => results.progress = progress,
            }
        }
        let outcome = running.outcome.take()?;
        if !running.is_recalled {
            self.last_took = running.started.elapsed();
            if let Some(summary) = outcome.as_ref().ok().filter(|own| own.is_complete()) {
                (self.earlier).add(
                    &results.input,
                    &results.settings,
                    &results.patterns,
                    summary,
                );
            }
        }
        self.running = None;
        Some(outcome.map(|summary| results.summary = Some(summary)))
    }
}
