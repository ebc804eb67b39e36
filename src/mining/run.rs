//! From options to a result: defaults, one pass or several, and what must wait for the end.

use super::advice::{option_notes, why_empty};
use super::extensions::edge_types::EdgeTypeCounts;
use super::runtime::monitor::{Database, Monitor};
use super::search::settings::PassSettings;
use super::variants::conceptual::ConceptualSearch;
use super::variants::containment::compare_finished;
use super::{
    Ending, Event, Found, Keep, Measure, Note, Options, Outcome, Progress, Statistics, Summary,
    threshold,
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
/// ```
/// use leitmotif::{Options, Support, mine, parse_models};
///
/// let text = "t # 0\nv 0 kind\nv 1 role\ne 1 0 isa\nt # 1\nv 0 kind\nv 1 phase\ne 1 0 isa";
/// let models = parse_models("two.txt", text.as_bytes(), &Default::default())?;
/// let mut options = Options::default();
/// options.support = Some(Support::Count(2));
/// let patterns = mine(&models, &options)?.patterns;
/// assert_eq!(patterns.len(), 1); // They share only the kind.
/// # Ok::<(), leitmotif::Error>(())
/// ```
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
    Found::sort(&mut patterns);
    Ok(Outcome { patterns, summary })
}

/// Like [`mine`], but tells `on_event` of patterns and progress as they come, and ends early at `stop`.
///
/// `on_event` runs on the calling thread. With `top`, and where closed or maximal patterns are asked for together
/// with `min_frequency`, patterns come only at the end.
///
/// ```
/// use leitmotif::{Event, Example, Options, Stop, mine_with};
///
/// let models = Example::OntoUml.load(&Default::default()).models;
/// let mut count = 0;
/// let summary = mine_with(&models, &Options::default(), &Stop::new(), |event| {
///     if let Event::Patterns(batch) = event {
///         count += batch.len();
///     }
/// })?;
/// assert!(summary.is_complete() && count > 0);
/// # Ok::<(), leitmotif::Error>(())
/// ```
///
/// # Errors
/// As for [`mine`].
pub fn mine_with(
    models: &[Model],
    options: &Options,
    stop: &Stop,
    mut on_event: impl FnMut(Event),
) -> Result<Summary> {
    options.check()?;
    let monitor = Monitor::new(options, stop)?;
    let (database, conceptual) = monitor.install(|| prepare(models, options));
    let mut run = Run {
        monitor,
        models,
        database: &database,
        on_event: &mut on_event,
        notes: Vec::new(),
        statistics: Statistics::default(),
        reported: 0,
    };
    for note in option_notes(models, &options.reading, &options.templates) {
        run.note(note);
    }
    let scorer = options
        .weighting
        .as_ref()
        .map(|weighting| {
            run.monitor
                .install(|| Scorer::new(models, &options.reading, weighting))
        })
        .transpose()?;
    let approximate = options
        .weighting
        .as_ref()
        .is_some_and(|weighting| weighting.clustering.is_some());
    if let Some(scorer) = scorer.as_ref().filter(|_| approximate) {
        run.note(Note::Approximate {
            clusters: scorer.column_count(),
        });
    }
    let settings = run.settle(options, conceptual.as_ref(), scorer.as_ref())?;
    let ending = if options.top.is_some() || settings.selection.afterwards.is_some() {
        run.gather(&settings)?
    } else {
        run.stream(&settings)?
    };
    let elapsed = run.monitor.started.elapsed();
    if run.reported == 0 && ending == Ending::Complete && !options.is_preliminary {
        let reason = why_empty(&mut run.monitor, &database, &settings, stop)?;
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

fn prepare<'a>(models: &[Model], options: &'a Options) -> (Database, Option<ConceptualSearch<'a>>) {
    let (conceptual, index) = if options.reading.kind_of(models).is_conceptual() {
        let (conceptual, index) = ConceptualSearch::new(models, options);
        (Some(conceptual), index)
    } else {
        (None, Index::of_models(models, &options.reading))
    };
    (
        Database {
            edge_types: EdgeTypeCounts::new(&index),
            index,
        },
        conceptual,
    )
}

struct Run<'a> {
    monitor: Monitor<'a>,
    models: &'a [Model],
    database: &'a Database,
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
        conceptual: Option<&'o ConceptualSearch<'o>>,
        scorer: Option<&'o Scorer>,
    ) -> Result<PassSettings<'o>> {
        let is_alone = self.database.index.hosts.len() == 1;
        let measure = options.measure.unwrap_or(if is_alone || scorer.is_some() {
            Measure::MinimumImage
        } else {
            Measure::Models
        });
        if is_alone && options.measure.is_none() {
            self.note(Note::CountsPlaces);
        }
        // What is maximal depends on the support, so the top patterns cannot settle it.
        let is_open =
            options.support.is_none() && (options.top.is_none() || options.keep == Keep::Maximal);
        let needs_bound = is_open && options.max_nodes.is_none() && options.max_edges.is_none();
        let largest_template = options
            .templates
            .iter()
            .map(|template| template.nodes.len())
            .max()
            .unwrap_or(0);
        let least_bound = options.min_nodes.max(largest_template).max(1);
        let default_bound = DEFAULT_MAX_NODES.max(least_bound);
        let mut settings = PassSettings::new(
            options,
            &self.database.index,
            conceptual,
            measure,
            options.max_nodes.or(needs_bound.then_some(default_bound)),
        );
        settings.scorer = scorer;
        if let Some(support) = options.support {
            settings.support = support.out_of(threshold::ceiling(self.database, measure));
        } else if is_open {
            if options.top.is_some() {
                // As with other top patterns, a toy collection is searched whole.
                let whole = PassSettings {
                    scorer,
                    ..PassSettings::new(
                        options,
                        &self.database.index,
                        conceptual,
                        measure,
                        options.max_nodes,
                    )
                };
                if threshold::is_toy(&self.monitor, self.database, &whole)? {
                    self.note(Note::ChoseSupport {
                        support: whole.support,
                        unit: measure.unit(self.models),
                        max_nodes: None,
                    });
                    return Ok(whole);
                }
            }
            self.choose_bounds(&mut settings, needs_bound.then_some(least_bound))?;
        }
        Ok(settings)
    }

    /// Chooses the support, and the size too if its `least_bound` is given.
    fn choose_bounds(
        &mut self,
        settings: &mut PassSettings<'_>,
        least_bound: Option<usize>,
    ) -> Result<()> {
        settings.support = threshold::suitable(&self.monitor, self.database, settings)?;
        let usual_bound = settings.max_nodes;
        if let Some(least) = least_bound {
            let affordable =
                threshold::affordable_size(&self.monitor, self.database, settings, least)?;
            settings.max_nodes = affordable.unwrap_or(least);
            if affordable.is_none() {
                settings.pattern_limit = settings
                    .pattern_limit
                    .or(Some(threshold::most_patterns(settings)));
            }
        }
        self.note(Note::ChoseSupport {
            support: settings.support,
            unit: settings.measure.unit(self.models),
            max_nodes: least_bound.map(|_| settings.max_nodes),
        });
        if settings.max_nodes < usual_bound {
            self.note(Note::LoweredSize { usual: usual_bound });
        }
        Ok(())
    }

    /// One pass, whose patterns go to the caller at once or else into `held`.
    fn pass(
        &mut self,
        settings: &PassSettings<'_>,
        mut held: Option<&mut Vec<Found>>,
    ) -> Result<Ending> {
        let (started, mut count) = (self.monitor.started, 0);
        let pass = self
            .monitor
            .pass(self.database, settings, |mut patterns, share_done| {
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
                    complete_from: None,
                }));
            })?;
        self.statistics += pass.statistics;
        self.reported = count;
        Ok(pass.ending)
    }

    fn stream(&mut self, settings: &PassSettings<'_>) -> Result<Ending> {
        self.pass(settings, None)
    }

    /// For the top patterns, passes use falling thresholds, so that none gets lost among rare patterns
    /// before it has met the common ones.
    fn gather(&mut self, settings: &PassSettings<'_>) -> Result<Ending> {
        let (options, comparison) = (settings.options, settings.selection.afterwards);
        // What is maximal depends on the threshold, so that cannot move.
        let top = options.top.filter(|_| options.keep != Keep::Maximal);
        let highest = if top.is_some() {
            threshold::ceiling(self.database, settings.measure)
        } else {
            0
        };
        let (mut best, mut ending) = (Vec::new(), Ending::Complete);
        for support in threshold::descending(highest, settings.support) {
            let mut patterns = Vec::new();
            ending = self.pass(
                &PassSettings {
                    support,
                    least_score: Some(settings.support),
                    top: top.filter(|_| comparison.is_none()),
                    ..settings.clone()
                },
                Some(&mut patterns),
            )?;
            if let Some(comparison) = comparison {
                let halt = Stop::new();
                let filter = || compare_finished(patterns, comparison, options, &halt);
                let (kept, filtering) =
                    self.monitor
                        .watch(&halt, &crossbeam_channel::never::<()>(), filter, |_| {})?;
                (patterns, ending) = (
                    kept,
                    if ending == Ending::Complete {
                        filtering
                    } else {
                        ending
                    },
                );
            }
            best.append(&mut patterns);
            self.monitor.install(|| Found::sort(&mut best));
            best.dedup_by(|a, b| a.pattern == b.pattern);
            if ending != Ending::Complete || top.is_some_and(|top| best.len() >= top) {
                break;
            }
        }
        if ending != Ending::Complete && comparison.is_some() {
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
