//! General shapes level by level, each level with one edge more, as in Apriori.
//!
//! A pattern that is as specific as its support allows is closed unless the next level has one that is the same but for
//! an edge or a leaf, with that support. So a level is reported once the next is done.
//!
//! Tables cost more with each level, whatever the number of patterns. They may take about as much work as the ordinary
//! search would have needed for the patterns so far. Past that, it takes over for the levels not yet reported.

use fixedbitset::FixedBitSet;
use rayon::prelude::*;
use rustc_hash::FxHashSet;

use super::label_groups::LabelGroups;
use super::level::{Level, LevelShare, Waiting};
use super::meter::Meter;
use super::patterns::Specializer;
use super::shapes::{GeneralShape, reductions};
use crate::matching::{Halt, Index, WorkBudget};
use crate::mining::runtime::collector::Collector;
use crate::mining::search::settings::PassSettings;
use crate::mining::{Keep, Measure, Statistics};
use crate::pattern::canon::Canonizer;
use crate::pattern::{Code, Shape};
use crate::stop::Stop;

/// The steps that tables may take from the start: some, and more for each link of the models.
const FIRST_STEPS: u64 = 1 << 18;
const STEPS_PER_LINK: u64 = 100;
/// And for each model of each set of models that some pattern has. The ordinary search visits several such patterns.
const STEPS_PER_HOLDER: u64 = 10_000;

/// What is left to the ordinary search.
#[derive(Clone, Copy)]
pub(crate) struct Rest {
    /// Patterns with fewer edges have been reported.
    pub min_edges: usize,
    pub share: f64,
}

struct Levels<'a> {
    index: &'a Index,
    settings: &'a PassSettings<'a>,
    collector: &'a Collector<'a>,
    label_groups: LabelGroups,
    given_up: Stop,
}

/// Whether over-general patterns are dropped, and nothing but a count of models decides what is reported.
fn suits(index: &Index, settings: &PassSettings<'_>) -> bool {
    let (selection, options) = (settings.selection, settings.options);
    index.alphabet.has_hierarchy()
        && (selection.drops_general || selection.keep != Keep::All)
        && selection.afterwards.is_none()
        && settings.measure == Measure::Models
        && !index.induced
        && settings.conceptual.is_none()
        && settings.templates().is_empty()
        && options.min_frequency <= 1
        && settings.top.is_none()
        && settings.work_limit.is_none()
}

/// Reports what tables can find. `None` if that is all.
pub(crate) fn search_by_tables(
    index: &Index,
    settings: &PassSettings<'_>,
    collector: &Collector<'_>,
) -> (Statistics, Option<Rest>) {
    let mut rest = Rest {
        min_edges: 0,
        share: 1.0,
    };
    let label_groups = suits(index, settings).then(|| LabelGroups::new(index, settings.support));
    let Some(label_groups) = label_groups.flatten() else {
        return (Statistics::default(), Some(rest));
    };
    let levels = Levels {
        index,
        settings,
        collector,
        label_groups,
        given_up: Stop::new(),
    };
    let links: usize = index
        .hosts
        .iter()
        .map(|host| host.all_links().len() + host.node_count())
        .sum();
    let fixed_budget = settings.options.table_budget;
    let mut steps = fixed_budget.unwrap_or(FIRST_STEPS + STEPS_PER_LINK * links as u64);
    let (mut previous, mut statistics) = (Level::default(), Statistics::default());
    let mut model_sets = FxHashSet::default();
    for edges in 0.. {
        let budget = WorkBudget::new(steps);
        // Most of the work lies in the trees with all their nodes.
        let share = rest.share
            * if edges + 1 < settings.max_nodes {
                0.03
            } else {
                0.7
            };
        let level = levels.next(&previous, edges, &budget, share);
        statistics += level.statistics;
        rest.share -= share;
        if collector.halt().is_stopped() {
            break;
        }
        if levels.given_up.is_stopped() {
            return (statistics, Some(rest));
        }
        levels.report(previous);
        rest.min_edges = edges;
        if level.shapes.is_empty() {
            collector.advance(rest.share);
            break;
        }
        let new_sets = level
            .model_sets
            .iter()
            .filter(|&&own| model_sets.insert(own));
        let earned = new_sets.map(|own| STEPS_PER_HOLDER * own.1 as u64).sum();
        steps = budget
            .steps_left()
            .saturating_add(fixed_budget.map_or(earned, |_| 0));
        previous = level;
    }
    (statistics, None)
}

impl Levels<'_> {
    fn report(&self, level: Level) {
        for Waiting { found, is_hidden } in level.patterns.into_values() {
            if !is_hidden.into_inner()
                && found.pattern.node_count() >= self.settings.options.min_nodes
            {
                self.collector.add(found);
            }
        }
    }

    fn part(&self, budget: &WorkBudget) -> LevelShare<'_> {
        LevelShare {
            canonizer: Canonizer::default(),
            meter: Meter::new(budget, &self.given_up, self.collector.halt()),
            level: Level::default(),
        }
    }

    /// Runs `work` for each task. It fails only when the pass or the work on tables has ended.
    fn in_parallel<Task: Send>(
        &self,
        tasks: Vec<Task>,
        budget: &WorkBudget,
        work: impl Fn(&mut LevelShare<'_>, Task) -> Result<(), Halt> + Sync,
    ) -> Level {
        let run = |task| {
            let mut part = self.part(budget);
            self.collector.guard(|| work(&mut part, task));
            part.level
        };
        (tasks.into_par_iter().with_max_len(1).map(run)).reduce(Level::default, Level::merged)
    }

    fn next(&self, previous: &Level, edges: usize, budget: &WorkBudget, share: f64) -> Level {
        let (mut candidates, statistics) = if edges == 0 {
            let mut part = self.part(budget);
            let _ = self.single_nodes(&mut part);
            (part.level.shapes, part.level.statistics)
        } else {
            let parents = previous.shapes.values().collect();
            let grown = self.in_parallel(parents, budget, |part, parent| {
                self.grow(part, parent, previous)
            });
            (grown.shapes, grown.statistics)
        };
        let specializer = Specializer {
            index: self.index,
            settings: self.settings,
            label_groups: &self.label_groups,
        };
        let share_of_each = share / candidates.len().max(1) as f64;
        self.collector
            .advance(if candidates.is_empty() { share } else { 0.0 });
        let mut level = self.in_parallel(
            candidates.drain().collect(),
            budget,
            |part, (code, general)| {
                specializer.specialize(part, code, general, previous)?;
                self.collector.advance(share_of_each);
                Ok(())
            },
        );
        level.statistics += statistics;
        level
    }

    fn single_nodes(&self, part: &mut LevelShare<'_>) -> Result<(), Halt> {
        for &name in self.label_groups.of_nodes.keys() {
            let (mut shape, mut models) = (
                Shape::default(),
                FixedBitSet::with_capacity(self.label_groups.hosts.len()),
            );
            shape.add_node(name);
            models.insert_range(..);
            let (_, code) = part.analyse(&shape, &self.index.alphabet)?;
            part.level
                .shapes
                .insert(code, GeneralShape::new(shape, models));
        }
        Ok(())
    }

    /// Adds the shapes one step larger of which every reduction has a frequent pattern, and this is the first.
    fn grow(
        &self,
        part: &mut LevelShare<'_>,
        parent: &GeneralShape,
        previous: &Level,
    ) -> Result<(), Halt> {
        let alphabet = &*self.index.alphabet;
        'steps: for step in parent.steps(&self.label_groups, self.settings) {
            part.level.statistics.candidates += 1;
            let (shape, mut models) = (
                step.applied_to(&parent.shape, alphabet),
                parent.models.clone(),
            );
            let mut first: Option<(Code, &GeneralShape)> = None;
            for reduction in reductions(&shape, alphabet) {
                let (_, code) = part.analyse(&reduction, &self.index.alphabet)?;
                let Some(known) = previous.shapes.get(&code) else {
                    continue 'steps;
                };
                models.intersect_with(&known.models);
                if models.count_ones(..) < self.settings.support {
                    continue 'steps;
                }
                if first.as_ref().is_none_or(|first| code < first.0) {
                    first = Some((code, known));
                }
            }
            if !first.is_some_and(|first| std::ptr::eq(first.1, parent)) {
                part.level.statistics.duplicates += 1;
                continue;
            }
            let (_, code) = part.analyse(&shape, &self.index.alphabet)?;
            (part.level.shapes.entry(code)).or_insert_with(|| GeneralShape::new(shape, models));
        }
        Ok(())
    }
}
