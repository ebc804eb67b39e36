//! `leitmotif mine --highlights`

use crate::cli::console::{self, ProgressMeter};
use crate::error::Result;
use crate::import::Interpretation;
use crate::insight::{Highlight, Known, PoolEvent, Steering, exact_names, search_pool};
use crate::matching::Locator;
use crate::mining::{Options, Summary};
use crate::stop::Stop;

pub(super) struct Request<'a> {
    pub count: usize,
    pub interpretation: Interpretation,
    pub steering: Steering,
    pub known: &'a [Known],
    pub hides_known: bool,
}

impl Request<'_> {
    /// Each highlight with the name of the known pattern that it is, if any.
    pub(super) fn run(
        &self,
        options: &Options,
        locator: &Locator,
        stop: &Stop,
    ) -> Result<(Summary, Vec<(Highlight, String)>)> {
        let mut meter = ProgressMeter::default();
        let pool = search_pool(
            locator.models(),
            options,
            self.interpretation,
            stop,
            &mut |event| {
                if let PoolEvent::Progress(progress) = event {
                    meter.show(progress);
                }
            },
        );
        meter.clear();
        let mut pool = pool?;
        for note in &pool.summary.notes {
            console::say(format_args!("note: {note}"));
        }
        if self.hides_known {
            pool.drop_known(self.known, locator);
        }
        // What was found before Ctrl-C is written in full.
        let page = pool.page(self.count, &self.steering, locator, &Stop::new())?;
        if page.len() < self.count && pool.summary.is_complete() {
            console::say(format_args!(
                "note: Of the patterns with two relations or more, {} add enough to be highlights.",
                page.len()
            ));
        }
        let names = exact_names(
            &Vec::from_iter(page.iter().map(|own| &own.found.pattern)),
            self.known,
            locator,
        );
        Ok((pool.summary, page.into_iter().zip(names).collect()))
    }
}
