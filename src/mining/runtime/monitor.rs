//! The calling thread's part in a search: it watches the limits and passes patterns on while the pool works.

use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};
use std::time::{Duration, Instant};

use crossbeam_channel::{Receiver, bounded, select};

use super::collector::Collector;
use crate::error::{Error, Result};
use crate::matching::Index;
use crate::mining::duplicates::method::Duplicates;
use crate::mining::extensions::edge_types::EdgeTypeCounts;
use crate::mining::extensions::leaf_types::LeafTypes;
use crate::mining::search::settings::PassSettings;
use crate::mining::search::traversal::Search;
use crate::mining::search::worker::Context;
use crate::mining::specialization::levels::{Rest, search_by_tables};
use crate::mining::{Ending, Found, Options, Statistics};
use crate::stop::Stop;

const TICK: Duration = Duration::from_millis(5);
/// The matcher recurses once for each inner node of a pattern. Only the part in use takes memory.
const STACK_BYTES: usize = 32 << 20;
const MOST_THREADS: usize = 256;

pub(crate) struct Monitor<'a> {
    pool: rayon::ThreadPool,
    stop: &'a Stop,
    pub started: Instant,
    pub deadline: Option<Instant>,
    memory_limit: usize,
}

/// The models, prepared once for all passes.
pub(crate) struct Database {
    pub index: Index,
    pub edge_types: EdgeTypeCounts,
}

pub(crate) struct Pass {
    pub ending: Ending,
    pub statistics: Statistics,
}

/// With one thread for each core if `threads` is 0.
fn pool(threads: usize) -> Result<rayon::ThreadPool, rayon::ThreadPoolBuildError> {
    rayon::ThreadPoolBuilder::new()
        .num_threads(threads.min(MOST_THREADS))
        .stack_size(STACK_BYTES)
        .build()
}

fn search_by_growth(
    database: &Database,
    settings: &PassSettings<'_>,
    collector: &Collector<'_>,
    rest: Rest,
) -> Statistics {
    let (index, support, measure) = (&database.index, settings.support, settings.measure);
    let leaf_types = LeafTypes::new(index, &database.edge_types, support, measure);
    let largest = || leaf_types.largest_pattern(index, support, measure);
    let settings = PassSettings {
        min_edges: rest.min_edges,
        ..settings.clone().without_idle_bounds(largest)
    };
    let is_repeatable =
        settings.work_limit.is_none() || Duplicates::new(&settings, index).has_fixed_work();
    let context = Context {
        index,
        leaf_types,
        settings,
        has_details: index.has_details(),
    };
    let run = || Search::new(context, collector).run(rest.share);
    match (!is_repeatable).then(|| pool(1).ok()).flatten() {
        // Which thread claims a pattern first decides how much work it takes.
        Some(alone) => alone.install(run),
        None => run(),
    }
}

impl<'a> Monitor<'a> {
    pub(crate) fn new(options: &Options, stop: &'a Stop) -> Result<Self> {
        let started = Instant::now();
        let pool = pool(options.threads.unwrap_or(0));
        Ok(Self {
            pool: pool.map_err(|error| {
                Error::usage(format!("the threads could not be started ({error})"))
                    .remedy("Ask for fewer threads")
            })?,
            stop,
            started,
            deadline: options
                .time_limit
                .and_then(|limit| started.checked_add(limit)),
            memory_limit: options
                .memory_limit_mb
                .map_or_else(crate::memory::default_limit, |limit| {
                    limit.saturating_mul(1 << 20)
                }),
        })
    }

    pub(crate) fn install<T: Send>(&self, work: impl FnOnce() -> T + Send) -> T {
        if rayon::current_thread_index().is_none() {
            return self.pool.install(work);
        }
        // A caller's own rayon thread would take on more of its jobs while it waits, and nest searches without bound.
        std::thread::scope(|scope| scope.spawn(|| self.pool.install(work)).join())
            .unwrap_or_else(|payload| resume_unwind(payload))
    }

    /// The limit that has been reached, if any.
    pub(crate) fn limit_reached(&self) -> Option<Ending> {
        if self.stop.is_stopped() {
            Some(Ending::Stopped)
        } else if self
            .deadline
            .is_some_and(|deadline| Instant::now() >= deadline)
        {
            Some(Ending::TimeLimit)
        } else {
            (crate::memory::in_use() > self.memory_limit).then_some(Ending::MemoryLimit)
        }
    }

    /// Runs `work` in the pool, giving `halt` when a limit is reached. `receive` gets each batch, and `None` at each tick.
    pub(crate) fn watch<T: Send, Batch>(
        &self,
        halt: &Stop,
        batches: &Receiver<Batch>,
        work: impl FnOnce() -> T + Send,
        mut receive: impl FnMut(Option<Batch>),
    ) -> Result<(T, Ending)> {
        let (done, finished) = bounded(1);
        let mut ending = self.limit_reached().inspect(|_| halt.stop());
        let result = std::thread::scope(|scope| {
            scope.spawn(move || {
                drop(done.send(catch_unwind(AssertUnwindSafe(|| self.pool.install(work)))))
            });
            let mut next_tick = Instant::now() + TICK;
            // If the caller's code panics, the workers must still be let go, or the scope would never end.
            let mut failure = None;
            let mut receive = |batch| {
                if failure.is_none() {
                    failure = catch_unwind(AssertUnwindSafe(|| receive(batch)))
                        .inspect_err(|_| halt.stop())
                        .err();
                }
            };
            let result = loop {
                select! {
                    recv(batches) -> batch => receive(batch.ok()),
                    recv(finished) -> result => break result,
                    default(TICK) => {}
                }
                if Instant::now() >= next_tick {
                    ending = ending.or_else(|| self.limit_reached().inspect(|_| halt.stop()));
                    receive(None);
                    next_tick = Instant::now() + TICK;
                }
            };
            batches.try_iter().map(Some).chain([None]).for_each(receive);
            failure.map_or(result, |payload| resume_unwind(payload))
        });
        let value = result
            .unwrap_or_else(|lost| Err(Box::new(lost.to_string())))
            .map_err(|payload| Error::from_panic(&*payload))?;
        Ok((value, ending.unwrap_or(Ending::Complete)))
    }

    /// One pass of the search. `receive` gets new patterns, possibly none, and the share done.
    pub(crate) fn pass(
        &self,
        database: &Database,
        settings: &PassSettings<'_>,
        mut receive: impl FnMut(Vec<Found>, f64),
    ) -> Result<Pass> {
        let (sender, batches) = bounded(8);
        let collector = Collector::new(settings, self.pool.current_num_threads(), sender);
        let search = || {
            let (mut statistics, rest) = search_by_tables(&database.index, settings, &collector);
            if let Some(rest) = rest {
                statistics += search_by_growth(database, settings, &collector, rest);
            }
            statistics
        };
        let mut share_done = 0.0;
        let (statistics, ending) = self.watch(collector.halt(), &batches, search, |batch| {
            let patterns = batch.unwrap_or_else(|| {
                let (patterns, share) = collector.drain();
                share_done = share.min(1.0);
                patterns
            });
            receive(patterns, share_done);
        })?;
        let spent = settings.work_limit.zip(collector.budget());
        let statistics = Statistics {
            steps: spent.map_or(0, |(limit, budget)| limit - budget.steps_left()),
            ..statistics
        };
        match collector.take_fault() {
            Some(fault) => Err(fault),
            None => Ok(Pass {
                ending: if collector.has_overflowed() {
                    Ending::PatternLimit
                } else {
                    ending
                },
                statistics,
            }),
        }
    }
}
