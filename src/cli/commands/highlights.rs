//! `leitmotif mine --highlights`

use crate::cli::args::input::{Input, InputArgs};
use crate::cli::args::reading::ReadingArgs;
use crate::cli::console::{self, ProgressMeter};
use crate::error::Result;
use crate::import::Meant;
use crate::insight::{Copies, Highlight, Known, PoolEvent, Steering, exact_names, search_pool};
use crate::matching::Locator;
use crate::mining::{Options, Summary};
use crate::stop::Stop;

/// Also sets the options to read the models so.
pub(super) fn load_as_meant(
    input: &InputArgs,
    reading: &ReadingArgs,
    options: &mut Options,
) -> Result<Input> {
    let mut loaded = input.load_quietly();
    // What they suggest is done here.
    loaded.suggestions.clear();
    let mut models = Input::report(loaded, &input.labels.options())?;
    let meant = Meant::new(&models.models, false);
    if let Some(note) = meant.note() {
        console::say(format_args!("note: {note} --as-drawn turns that off."));
    }
    let distinct = meant
        .distinct(0..meant.models.len())
        .into_iter()
        .map(|model| meant.models[model].clone());
    let prepared = reading
        .preparation(input.example)?
        .apply(&distinct.collect::<Vec<_>>())?;
    prepared.configure(options);
    options.reading = meant.reading(&prepared.reading);
    models.models = prepared.models;
    models.files.extend(reading.files());
    Ok(models)
}

pub(super) struct Request<'a> {
    pub count: usize,
    pub copies: Copies,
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
        let pool = search_pool(locator.models(), options, self.copies, stop, &mut |event| {
            if let PoolEvent::Progress(progress) = event {
                meter.show(progress);
            }
        });
        meter.clear();
        let mut pool = pool?;
        for note in &pool.summary.notes {
            console::say(format_args!("note: {note}"));
        }
        if self.hides_known {
            pool.drop_known(self.known, locator);
        }
        // What was found before Ctrl-C is written in full.
        let page = pool.page(self.count, &Steering::default(), locator, &Stop::new())?;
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
