//! General shapes level by level, each level with one edge more, as in Apriori.
//!
//! A pattern that is as specific as its support allows is closed unless the next level has one that is the same but for
//! an edge or a leaf, with that support. So a level is reported once the next is done.
//!
//! Tables cost more with each level, whatever the number of patterns. They may take about as much work as the ordinary
//! search would have needed for the patterns so far. Past that, it takes over for the levels not yet reported.

use std::sync::atomic::{AtomicBool, Ordering};

use fixedbitset::FixedBitSet;
use rayon::prelude::*;
use rustc_hash::{FxHashMap, FxHashSet};

use super::families::Families;
use super::label_sets::{LabelSearch, LabelTable, Labelled};
use super::meter::Meter;
use super::shapes::{GeneralShape, MOST_SITES, reductions};
use super::tabulation::tabulate;
use crate::matching::{Frequency, Halt, Index, WorkBudget};
use crate::mining::runtime::collector::Collector;
use crate::mining::search::settings::PassSettings;
use crate::mining::{Found, Holder, Keep, Measure, Statistics};
use crate::pattern::canon::{Canonizer, Symmetry, scramble};
use crate::pattern::{Code, HalfEdge, Pattern, Shape};
use crate::stop::Stop;

/// The steps that tables may take from the start: some, and more for each link of the models.
const FIRST_STEPS: u64 = 1 << 18;
const STEPS_PER_LINK: u64 = 100;
/// And for each model of each set of models that some pattern has. The ordinary search visits several such patterns.
const STEPS_PER_HOLDER: u64 = 10_000;
const STEPS_PER_CANONICAL_FORM: usize = 400;

/// What is left to the ordinary search.
#[derive(Clone, Copy)]
pub(crate) struct Rest {
    /// Patterns with fewer edges have been reported.
    pub min_edges: usize,
    pub share: f64,
}

/// A pattern that waits for the next level's word.
struct Waiting {
    found: Found,
    is_hidden: AtomicBool,
}

#[derive(Default)]
struct Level {
    /// Those that have a frequent pattern.
    shapes: FxHashMap<Code, GeneralShape>,
    patterns: FxHashMap<Code, Waiting>,
    /// A hash of each pattern's set of models, with its support.
    model_sets: FxHashSet<(u64, usize)>,
    statistics: Statistics,
}

struct Levels<'a> {
    index: &'a Index,
    settings: &'a PassSettings<'a>,
    collector: &'a Collector<'a>,
    families: Families,
    given_up: Stop,
}

/// One thread's part of a level.
struct Part<'a> {
    canonizer: Canonizer,
    meter: Meter<'a>,
    level: Level,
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
    let families = suits(index, settings).then(|| Families::new(index, settings.support));
    let Some(families) = families.flatten() else {
        return (Statistics::default(), Some(rest));
    };
    let levels = Levels {
        index,
        settings,
        collector,
        families,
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

impl Level {
    fn merged(mut self, mut other: Self) -> Self {
        if self.patterns.len() < other.patterns.len() {
            std::mem::swap(&mut self, &mut other);
        }
        self.shapes.extend(other.shapes);
        // Where an edge loses its direction, a pattern comes from several shapes.
        self.patterns.extend(other.patterns);
        self.model_sets.extend(other.model_sets);
        self.statistics += other.statistics;
        self
    }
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

    fn part(&self, budget: &WorkBudget) -> Part<'_> {
        Part {
            canonizer: Canonizer::default(),
            meter: Meter::new(budget, &self.given_up, self.collector.halt()),
            level: Level::default(),
        }
    }

    fn analyse(&self, part: &mut Part<'_>, shape: &Shape) -> Result<(Symmetry, Code), Halt> {
        part.level.statistics.canonical_forms += 1;
        part.meter.spend(STEPS_PER_CANONICAL_FORM)?;
        let symmetry = part.canonizer.of_shape(shape);
        let code = Code::new(shape, &symmetry, &self.index.alphabet);
        Ok((symmetry, code))
    }

    /// Runs `work` for each task. It fails only when the pass or the work on tables has ended.
    fn in_parallel<Task: Send>(
        &self,
        tasks: Vec<Task>,
        budget: &WorkBudget,
        work: impl Fn(&mut Part<'_>, Task) -> Result<(), Halt> + Sync,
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
        let share_of_each = share / candidates.len().max(1) as f64;
        self.collector
            .advance(if candidates.is_empty() { share } else { 0.0 });
        let mut level = self.in_parallel(
            candidates.drain().collect(),
            budget,
            |part, (code, general)| {
                self.specialize(part, code, general, previous)?;
                self.collector.advance(share_of_each);
                Ok(())
            },
        );
        level.statistics += statistics;
        level
    }

    fn single_nodes(&self, part: &mut Part<'_>) -> Result<(), Halt> {
        for &name in self.families.of_nodes.keys() {
            let (mut shape, mut models) = (
                Shape::default(),
                FixedBitSet::with_capacity(self.families.hosts.len()),
            );
            shape.add_node(name);
            models.insert_range(..);
            let (_, code) = self.analyse(part, &shape)?;
            part.level
                .shapes
                .insert(code, GeneralShape::new(shape, models));
        }
        Ok(())
    }

    /// Adds the shapes one step larger of which every reduction has a frequent pattern, and this is the first.
    fn grow(
        &self,
        part: &mut Part<'_>,
        parent: &GeneralShape,
        previous: &Level,
    ) -> Result<(), Halt> {
        let alphabet = &*self.index.alphabet;
        'steps: for step in parent.steps(&self.families, self.settings) {
            part.level.statistics.candidates += 1;
            let (shape, mut models) = (
                step.applied_to(&parent.shape, alphabet),
                parent.models.clone(),
            );
            let mut first: Option<(Code, &GeneralShape)> = None;
            for reduction in reductions(&shape, alphabet) {
                let (_, code) = self.analyse(part, &reduction)?;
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
            let (_, code) = self.analyse(part, &shape)?;
            (part.level.shapes.entry(code)).or_insert_with(|| GeneralShape::new(shape, models));
        }
        Ok(())
    }

    /// Adds the shape's patterns, and the shape itself if it has any that are frequent.
    fn specialize(
        &self,
        part: &mut Part<'_>,
        code: Code,
        mut general: GeneralShape,
        previous: &Level,
    ) -> Result<(), Halt> {
        let (index, support) = (self.index, self.settings.support);
        let symmetries =
            (general.site_count() <= MOST_SITES).then(|| general.symmetries(&index.alphabet));
        let symmetries = symmetries.flatten().ok_or_else(|| part.meter.give_up())?;
        let Some(rows) = tabulate(index, &self.families, &general, support, &mut part.meter)?
        else {
            return Ok(());
        };
        let table = LabelTable::new(
            &rows,
            &general.families(&self.families),
            support,
            &mut part.meter,
        )?;
        let (mut specific, model_sets) = (Vec::new(), &mut part.level.model_sets);
        let mut found = |labelled: &Labelled<'_>| {
            let hash = labelled
                .models()
                .fold(0, |hash, model| scramble(hash + model as u64) >> 1);
            model_sets.insert((hash, labelled.support));
            let hiding = if self.settings.selection.keep == Keep::Maximal {
                support
            } else {
                labelled.support
            };
            if labelled.best_below < Some(hiding) {
                specific.push((
                    self.shape_of(&general, labelled),
                    self.figures_of(labelled, hash),
                ));
            }
        };
        let search = LabelSearch {
            table: &table,
            symmetries: &symmetries,
            node_count: general.shape.node_count(),
            support,
            meter: &mut part.meter,
            found: &mut found,
        };
        search.run(general.site_count())?;
        if !specific.is_empty() {
            general.models.clear();
            general.models.extend(rows.models.iter().map(|own| own.0));
            part.level.shapes.insert(code, general);
        }
        (specific.into_iter())
            .try_for_each(|(shape, figures)| self.add_pattern(part, &shape, figures, previous))
    }

    fn shape_of(&self, general: &GeneralShape, labelled: &Labelled<'_>) -> Shape {
        let (alphabet, families) = (&*self.index.alphabet, general.families(&self.families));
        let labels = |site: usize| {
            let family = families[site];
            labelled
                .labels_at(site)
                .map(move |position| family.labels[position])
        };
        let mut shape = Shape::default();
        for node in general.shape.slots() {
            for (count, label) in labels(node.index()).enumerate() {
                match count {
                    0 => _ = shape.add_node(label),
                    _ => shape.add_label(node, label),
                }
            }
        }
        for (site, &edge) in (shape.node_count()..).zip(&general.edges) {
            let arc = labels(site)
                .last()
                .map_or(edge.arc, |label| alphabet.refined(edge.arc, label));
            shape.add_edge(HalfEdge { arc, ..edge }, alphabet);
        }
        shape
    }

    fn figures_of(&self, labelled: &Labelled<'_>, hash: u64) -> Figures {
        let models = labelled
            .models()
            .map(|position| self.families.hosts[position].model);
        let (counts, per_model) = (self.settings.counts, self.settings.options.per_model);
        let mut by_model: Vec<_> = match (per_model, counts) {
            (true, true) => models.zip(labelled.embeddings()).collect(),
            (true, false) => models.map(|model| (model, 0)).collect(),
            (false, _) => Vec::new(),
        };
        by_model.sort_unstable();
        let embeddings = match (per_model, counts) {
            (false, true) => labelled.embeddings().sum(),
            _ => by_model.iter().map(|own| own.1).sum(),
        };
        Figures {
            support: labelled.support,
            hash,
            embeddings,
            by_model,
        }
    }

    /// Adds a pattern to its level, and hides those of the level before that it makes not closed or not maximal.
    fn add_pattern(
        &self,
        part: &mut Part<'_>,
        shape: &Shape,
        figures: Figures,
        previous: &Level,
    ) -> Result<(), Halt> {
        let (keep, support) = (self.settings.selection.keep, figures.support);
        let may_hide = keep == Keep::Maximal
            || (keep == Keep::Closed && previous.model_sets.contains(&(figures.hash, support)));
        for reduction in reductions(shape, &self.index.alphabet).take_while(|_| may_hide) {
            if let Some(smaller) = previous.patterns.get(&self.analyse(part, &reduction)?.1)
                && (keep == Keep::Maximal || smaller.found.support == support)
            {
                smaller.is_hidden.store(true, Ordering::Relaxed);
            }
        }
        let (symmetry, code) = self.analyse(part, shape)?;
        let in_itself = symmetry.count() * shape.edge_swaps();
        let frequency = |embeddings: u128| {
            (self.settings.counts).then(|| Frequency::exactly(embeddings / in_itself))
        };
        let holder = |(model, embeddings)| Holder {
            model,
            frequency: frequency(embeddings),
        };
        let found = Found {
            pattern: Pattern::new(code.clone(), self.index.alphabet.clone()),
            support,
            frequency: frequency(figures.embeddings),
            models: figures.by_model.into_iter().map(holder).collect(),
            extras: None,
        };
        part.level.patterns.insert(
            code,
            Waiting {
                found,
                is_hidden: AtomicBool::new(false),
            },
        );
        Ok(())
    }
}

/// What the table says of a pattern.
struct Figures {
    support: usize,
    /// Of its set of models.
    hash: u64,
    embeddings: u128,
    by_model: Vec<(crate::graph::ModelId, u128)>,
}
