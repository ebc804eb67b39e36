//! Mining the pool in passes of growing size, within a budget of work and never of time.

use std::sync::Arc;

use super::independence::{weights, without_near_copies};
use super::pool::{Evidence, Mined, Pool};
use super::tuning::TUNING;
use crate::error::Result;
use crate::graph::Model;
use crate::import::Interpretation;
use crate::insight::measure_for;
use crate::insight::surprise::LabelCounts;
use crate::mining::{
    Ending, Event, Found, Measure, Note, Options, Progress, Summary, Support, mine_with,
};
use crate::stop::Stop;

const MOST_PATTERNS: usize = 40_000;
/// The steps that one pass may take: some for any collection, and more for each of its edges.
const BASE_STEPS: u64 = 60_000_000;
const STEPS_PER_EDGE: u64 = 1000;

pub(crate) enum PoolEvent<'a> {
    Progress(Progress),
    /// Makes a pool of the smaller patterns, for a first page while the search goes on.
    Preview(&'a dyn Fn() -> Pool),
}

struct Passes<'a> {
    models: Vec<Model>,
    options: &'a Options,
    measure: Measure,
    stop: &'a Stop,
    started: std::time::Instant,
    on_event: &'a mut dyn FnMut(PoolEvent<'_>),
}

/// Models that are much alike count for less where they are read as meant.
/// The options' support and sizes hold if they are given. `Summary::support` is the lowest that was searched.
pub(crate) fn search_pool(
    models: &[Model],
    options: &Options,
    interpretation: Interpretation,
    stop: &Stop,
    on_event: &mut dyn FnMut(PoolEvent<'_>),
) -> Result<Pool> {
    options.check()?;
    let is_free =
        options.measure.is_none() && options.support.is_none() && options.weighting.is_none();
    if !is_free || !(2..=TUNING.few_models).contains(&models.len()) {
        return search_as_asked(models, options, interpretation, stop, on_event);
    }
    // So few models are no evidence where one is most of them, or where they have nothing in common.
    let sizes = models
        .iter()
        .map(|model| model.graph().edges().len() as f64);
    if sizes.clone().fold(0.0, f64::max) <= TUNING.main_model_share * sizes.sum::<f64>() {
        let pool = search_as_asked(models, options, interpretation, stop, on_event)?;
        if pool.patterns().next().is_some() || !pool.summary.is_complete() {
            return Ok(pool);
        }
    }
    let by_places = Options {
        measure: Some(Measure::MinimumImage),
        ..options.clone()
    };
    search_as_asked(models, &by_places, interpretation, stop, on_event)
}

fn search_as_asked(
    models: &[Model],
    options: &Options,
    interpretation: Interpretation,
    stop: &Stop,
    on_event: &mut dyn FnMut(PoolEvent<'_>),
) -> Result<Pool> {
    let started = std::time::Instant::now();
    // Weights and a given support are those of all the models.
    let sets_aside = interpretation == Interpretation::AsMeant
        && options.support.is_none()
        && options.weighting.is_none();
    let searched: Vec<Model> = if sets_aside {
        without_near_copies(models)
            .into_iter()
            .map(|model| models[model].clone())
            .collect()
    } else {
        models.to_vec()
    };
    let measure = if options.weighting.is_some() {
        Measure::MinimumImage
    } else {
        measure_for(options.measure, searched.len())
    };
    let evidence = Arc::new(Evidence {
        weights: if interpretation == Interpretation::AsMeant {
            weights(&searched)
        } else {
            vec![1.0; searched.len()]
        },
        chance: LabelCounts::new(&searched, &options.reading),
        common_types: Evidence::common_types_of(&searched, measure),
        measure,
    });
    let set_aside = models.len() - searched.len();
    let pool = |patterns: Vec<Mined>, mut summary: Summary| {
        let note = Note::Highlights {
            support: summary.support,
            unit: measure.unit(models),
            max_nodes: summary.max_nodes,
            set_aside,
        };
        summary
            .typed_notes
            .retain(|note| !matches!(note, Note::CountsPlaces));
        summary.typed_notes.push(note);
        summary.notes = summary.typed_notes.iter().map(Note::to_string).collect();
        (summary.measure, summary.elapsed) = (
            options
                .weighting
                .as_ref()
                .map_or(measure_for(options.measure, models.len()), |_| measure),
            started.elapsed(),
        );
        Pool::new(patterns, evidence.clone(), options, summary)
    };
    let (patterns, summary) = Passes {
        models: searched,
        options,
        measure,
        stop,
        started,
        on_event,
    }
    .run(&pool)?;
    Ok(pool(patterns, summary))
}

impl Passes<'_> {
    /// A small collection has less in common.
    fn low_support(&self) -> usize {
        let nodes: usize = self
            .models
            .iter()
            .map(|model| model.graph().node_count())
            .sum();
        match (self.options.support, self.measure) {
            (Some(support), _) => support.out_of(self.measure.choose(self.models.len(), nodes)),
            (None, Measure::Models) => self
                .models
                .len()
                .div_ceil(TUNING.models_per_support)
                .max(if self.models.len() < 30 { 2 } else { 3 })
                .min(self.models.len().max(1)),
            (None, Measure::MinimumImage) => {
                (nodes / TUNING.elements_per_support).max(if nodes < 150 { 2 } else { 3 })
            }
        }
    }

    /// Each size in turn. Where one is too much work, the support is raised until it is not.
    fn run(&mut self, pool: &dyn Fn(Vec<Mined>, Summary) -> Pool) -> Result<(Vec<Mined>, Summary)> {
        let template_size = self
            .options
            .templates
            .iter()
            .map(|template| template.nodes.len())
            .max()
            .unwrap_or(0);
        let largest = self.options.max_nodes.unwrap_or(
            TUNING
                .usual_nodes
                .max(template_size + 2)
                .max(self.options.min_nodes),
        );
        let smallest = 4
            .max(template_size + 1)
            .max(self.options.min_nodes)
            .min(largest);
        let (mut support, mut size, mut so_far) =
            (self.low_support(), smallest, None::<(Vec<Mined>, Summary)>);
        let mut raises_left = 3;
        loop {
            let (mut patterns, mut summary) = self.pass(support, size)?;
            if summary.ending == Ending::PatternLimit {
                raises_left -= usize::from(so_far.is_some());
                match so_far {
                    Some(done) if raises_left == 0 => return Ok(done),
                    _ => support += support.div_ceil(2),
                }
                continue;
            }
            let is_last = size >= largest
                || !summary.is_complete()
                || patterns
                    .iter()
                    .all(|mined| mined.found.pattern.node_count() < size);
            if let Some((earlier, before)) =
                so_far.filter(|(_, before)| before.support < support || !summary.is_complete())
            {
                patterns.extend(earlier);
                summary.support = before.support;
            }
            if is_last {
                return Ok((patterns, summary));
            }
            (self.on_event)(PoolEvent::Preview(&|| {
                pool(patterns.clone(), summary.clone())
            }));
            (so_far, size) = (Some((patterns, summary)), size + 1);
        }
    }

    fn pass(&mut self, support: usize, size: usize) -> Result<(Vec<Mined>, Summary)> {
        let edges: usize = self
            .models
            .iter()
            .map(|model| model.graph().edges().len())
            .sum();
        let options = Options {
            support: Some(Support::Count(support)),
            measure: Some(self.measure),
            max_nodes: Some(size),
            max_edges: self
                .options
                .max_edges
                .or(Some(size.saturating_add(TUNING.further_edges - 1))),
            support_only: true,
            per_model: true,
            top: None,
            pattern_limit: Some(MOST_PATTERNS),
            work_limit: Some(BASE_STEPS + STEPS_PER_EDGE * edges as u64),
            time_limit: self
                .options
                .time_limit
                .map(|limit| limit.saturating_sub(self.started.elapsed())),
            ..self.options.clone()
        };
        let mut patterns = Vec::new();
        let summary = mine_with(&self.models, &options, self.stop, |event| match event {
            Event::Patterns(batch) => {
                patterns.extend(batch.into_iter().filter(is_substantial).map(|mut found| {
                    let holders = std::mem::take(&mut found.models)
                        .iter()
                        .map(|holder| holder.model.0)
                        .collect();
                    Mined { found, holders }
                }))
            }
            Event::Progress(progress) => (self.on_event)(PoolEvent::Progress(progress)),
            Event::Note(_) => {}
        })?;
        Ok((patterns, summary))
    }
}

/// It has two relations or more. In a conceptual graph those are nodes.
fn is_substantial(found: &Found) -> bool {
    if !found.pattern.is_conceptual() {
        return found.pattern.edge_count() >= 2;
    }
    let graph = found.pattern.graph();
    graph
        .edge_labels()
        .filter(|label| {
            label
                .argument_position()
                .is_none_or(|position| position == 0)
        })
        .count()
        >= 2
}
