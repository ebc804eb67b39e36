//! From options to a result: defaults, one pass or several, and what must wait for the end.

use rayon::prelude::*;

use super::advice::{option_notes, why_empty};
use super::grammar::Grammar;
use super::monitor::{Ground, Monitor};
use super::reach::Census;
use super::settings::Settings;
use super::{
    Ending, Event, Found, Keep, Measure, Note, Options, Outcome, Progress, Statistics, Summary, containment, threshold,
};
use crate::error::Result;
use crate::graph::Model;
use crate::matching::Index;
use crate::stop::Stop;
use crate::weights::Scorer;

/// The bound on nodes that goes with a default support.
const DEFAULT_MAX_NODES: usize = 6;

/// Finds the frequent patterns of the models, in the order of results.
///
/// # Errors
/// If the options contradict each other, or a template cannot be grown from. Reaching a limit is no error:
/// see [`Summary::ending`].
pub fn mine(models: &[Model], options: &Options) -> Result<Outcome> {
    let mut patterns = Vec::new();
    let summary = mine_with(models, options, &Stop::new(), |event| {
        if let Event::Patterns(mut batch) = event {
            patterns.append(&mut batch);
        }
    })?;
    patterns.par_sort_unstable_by(Found::result_order);
    Ok(Outcome { patterns, summary })
}

/// Like [`mine`], but tells `on_event` of patterns and progress as they come, and ends early at `stop`.
///
/// `on_event` runs on the calling thread. With `top`, and where closed or maximal patterns are asked for together
/// with `min_frequency`, patterns come only at the end.
///
/// # Errors
/// As for [`mine`].
pub fn mine_with(models: &[Model], options: &Options, stop: &Stop, mut on_event: impl FnMut(Event)) -> Result<Summary> {
    options.check()?;
    let monitor = Monitor::new(options, stop)?;
    let (ground, grammar) = monitor.install(|| {
        let (grammar, index) = if options.reading.kind_of(models).is_conceptual() {
            let (grammar, index) = Grammar::new(models, options);
            (Some(grammar), index)
        } else {
            (None, Index::of_models(models, &options.reading))
        };
        (Ground { census: Census::new(&index), index }, grammar)
    });
    let mut run = Run {
        monitor,
        ground: &ground,
        on_event: &mut on_event,
        notes: Vec::new(),
        statistics: Statistics::default(),
        reported: 0,
    };
    option_notes(models, &options.reading, &options.templates).into_iter().for_each(|warning| run.note(warning));
    let scorer = options
        .weighting
        .as_ref()
        .map(|weighting| run.monitor.install(|| Scorer::new(models, &options.reading, weighting)))
        .transpose()?;
    let approximate = options.weighting.as_ref().is_some_and(|weighting| weighting.clustering.is_some());
    if let Some(scorer) = scorer.as_ref().filter(|_| approximate) {
        run.note(Note::Approximate { clusters: scorer.column_count() });
    }
    let settings = run.settle(options, grammar.as_ref(), scorer.as_ref())?;
    let ending = if options.top.is_some() || settings.filters_afterwards {
        run.gather(&settings)?
    } else {
        run.stream(&settings)?
    };
    let elapsed = run.monitor.started.elapsed();
    if run.reported == 0 && ending == Ending::Complete {
        let reason = why_empty(&mut run.monitor, &ground, &settings, stop)?;
        run.note(Note::NoPatterns(reason));
    }
    let max_nodes = Some(settings.max_nodes).filter(|&bound| bound < usize::MAX);
    Ok(Summary {
        ending,
        approximate,
        support: settings.support,
        measure: settings.measure,
        max_nodes,
        notes: run.notes.iter().map(Note::to_string).collect(),
        typed_notes: run.notes,
        statistics: run.statistics,
        elapsed,
    })
}

struct Run<'a> {
    monitor: Monitor<'a>,
    ground: &'a Ground,
    on_event: &'a mut dyn FnMut(Event),
    notes: Vec<Note>,
    statistics: Statistics,
    reported: usize,
}

impl Run<'_> {
    fn note(&mut self, note: Note) {
        (self.on_event)(Event::Note(note.to_string()));
        self.notes.push(note);
    }

    fn settle<'o>(
        &mut self,
        options: &'o Options,
        grammar: Option<&'o Grammar<'o>>,
        scorer: Option<&'o Scorer>,
    ) -> Result<Settings<'o>> {
        let is_alone = self.ground.index.hosts.len() == 1;
        let measure = options.measure.unwrap_or(if is_alone || scorer.is_some() {
            Measure::MinimumImage
        } else {
            Measure::Models
        });
        if is_alone && options.measure.is_none() {
            self.note(Note::CountsPlaces);
        }
        // What is maximal depends on the support, so the top patterns cannot settle it.
        let is_open = options.support.is_none() && (options.top.is_none() || options.keep == Keep::Maximal);
        let needs_bound = is_open && options.max_nodes.is_none() && options.max_edges.is_none();
        let largest_template = options.templates.iter().map(|template| template.nodes.len()).max().unwrap_or(0);
        let default_bound = DEFAULT_MAX_NODES.max(options.min_nodes).max(largest_template);
        let mut settings = Settings::new(
            options,
            &self.ground.index,
            grammar,
            measure,
            options.max_nodes.or(needs_bound.then_some(default_bound)),
        );
        settings.scorer = scorer;
        if let Some(support) = options.support {
            settings.support = support.out_of(threshold::ceiling(self.ground, measure));
        } else if is_open {
            settings.support = threshold::suitable(&self.monitor, self.ground, &settings)?;
            let max_nodes = needs_bound.then_some(default_bound);
            self.note(Note::ChoseSupport { support: settings.support, measure, max_nodes });
        }
        Ok(settings)
    }

    /// One pass, whose patterns go to the caller at once or else into `held`.
    fn pass(&mut self, settings: &Settings<'_>, mut held: Option<&mut Vec<Found>>) -> Result<Ending> {
        let (started, mut count) = (self.monitor.started, 0);
        let pass = self.monitor.pass(self.ground, settings, |mut patterns, share_done| {
            count += patterns.len();
            match &mut held {
                Some(held) => held.append(&mut patterns),
                None if patterns.is_empty() => {}
                None => (self.on_event)(Event::Patterns(patterns)),
            }
            (self.on_event)(Event::Progress(Progress {
                patterns: count,
                share_done,
                support: settings.support,
                elapsed: started.elapsed(),
            }));
        })?;
        self.statistics += pass.statistics;
        self.reported = count;
        Ok(pass.ending)
    }

    fn stream(&mut self, settings: &Settings<'_>) -> Result<Ending> {
        self.pass(settings, None)
    }

    /// For the top patterns, passes go down a ladder of thresholds, so that none gets lost among rare patterns
    /// before it has met the common ones.
    fn gather(&mut self, settings: &Settings<'_>) -> Result<Ending> {
        let options = settings.options;
        // What is maximal depends on the threshold, so that cannot move.
        let top = options.top.filter(|_| options.keep != Keep::Maximal);
        let highest = if top.is_some() { threshold::ceiling(self.ground, settings.measure) } else { 0 };
        let (mut best, mut ending) = (Vec::new(), Ending::Complete);
        for support in threshold::ladder(highest, settings.support) {
            let mut patterns = Vec::new();
            ending = self.pass(
                &Settings {
                    support,
                    least_score: Some(settings.support),
                    top: top.filter(|_| !settings.filters_afterwards),
                    ..settings.clone()
                },
                Some(&mut patterns),
            )?;
            if settings.filters_afterwards {
                let halt = Stop::new();
                let filter = || containment::filter(patterns, settings, &halt);
                let (kept, filtering) = self.monitor.watch(&halt, &crossbeam_channel::never::<()>(), filter, |_| {})?;
                (patterns, ending) = (kept, if ending == Ending::Complete { filtering } else { ending });
            }
            best.append(&mut patterns);
            self.monitor.install(|| best.par_sort_unstable_by(Found::result_order));
            best.dedup_by(|a, b| a.pattern == b.pattern);
            if ending != Ending::Complete || top.is_some_and(|top| best.len() >= top) {
                break;
            }
        }
        if ending != Ending::Complete && settings.filters_afterwards {
            self.note(Note::NotAllCompared);
        }
        best.truncate(options.top.unwrap_or(usize::MAX));
        self.reported = best.len();
        if !best.is_empty() {
            (self.on_event)(Event::Patterns(best));
        }
        Ok(ending)
    }
}
