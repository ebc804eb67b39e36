//! One pass of the search. Each pattern is a task for rayon, which runs them depth first and steals the oldest.

use std::sync::{Arc, Mutex, PoisonError};

use smallvec::SmallVec;

use super::Keep;
use super::augment::{self, Gate};
use super::code_table::{Claim, CodeTable};
use super::collector::Collector;
use super::extensions::Extensions;
use super::guide::{Guide, Lack};
use super::perfect::is_perfect;
use super::projection::{Growth, Parent, Projection};
use super::report::describe;
use super::roots::roots;
use super::scope::{Scope, Wanted};
use super::step::Step;
use super::support::{Proof, settle};
use super::survey::survey;
use super::worker::{Context, Subject, Worker};
use super::{Measure, Statistics};
use crate::matching::Halt;
use crate::pattern::{Code, Shape};

/// The template that still leads the way, and what the pattern lacks of it.
type Guidance<'s> = Option<(&'s Guide, Lack)>;

const HEAVY_BYTES: usize = 1 << 20;

/// A frequent pattern that waits for its turn.
struct Task<'a> {
    subject: Subject,
    code: Code,
    step: Step,
    support: usize,
    proof: Proof,
    /// Set until the pattern contains a template.
    guide: Guidance<'a>,
}

/// What a task knows of its place in the search.
#[derive(Clone)]
struct Origin {
    parent: Option<Arc<Parent>>,
    /// The parent was surveyed in full, so steps that it lacks can be skipped.
    inherits: bool,
    /// The part of the whole search that the task stands for.
    share: f64,
}

/// A pattern with what its survey found.
struct Surveyed<'a> {
    subject: &'a Subject,
    projection: &'a Projection,
    extensions: Extensions,
    support: usize,
}

/// Which of a pattern's steps lead to patterns worth reporting.
#[derive(Clone, Copy)]
enum Outlook {
    Every,
    /// The step in this row is perfect.
    Only(usize),
    /// A perfect detail has this rank, and details of a higher one would shut it out.
    DetailsUpTo(u64),
}

pub(super) struct Search<'a> {
    context: Context<'a>,
    collector: &'a Collector<'a>,
    guides: Vec<Guide>,
    table: Option<CodeTable>,
    workers: Vec<Mutex<Worker>>,
}

impl<'a> Search<'a> {
    pub(super) fn new(context: Context<'a>, collector: &'a Collector<'a>) -> Self {
        let guides = context.settings.templates().iter().map(|template| Guide::new(template, context.index)).collect();
        let workers = (0..rayon::current_num_threads()).map(|_| Mutex::new(Worker::new(collector.halt()))).collect();
        Self { table: context.settings.uses_table().then(CodeTable::default), context, collector, guides, workers }
    }

    /// Must be called inside the thread pool.
    pub(super) fn run(self) -> Statistics {
        rayon::scope(|scope| {
            let tasks = self.with_worker(|worker| self.first_tasks(worker));
            self.spawn(scope, tasks, Origin { parent: None, inherits: false, share: 1.0 });
        });
        let mut statistics = Statistics::default();
        for worker in self.workers {
            statistics += worker.into_inner().unwrap_or_else(PoisonError::into_inner).statistics;
        }
        statistics
    }

    fn with_worker<T>(&self, work: impl FnOnce(&mut Worker) -> T) -> T {
        work(
            &mut self.workers[rayon::current_thread_index().unwrap_or(0)]
                .lock()
                .unwrap_or_else(PoisonError::into_inner),
        )
    }

    fn first_tasks(&self, worker: &mut Worker) -> Vec<Task<'_>> {
        let index = self.context.index;
        let mut tasks = Vec::new();
        for root in roots(&self.context, worker) {
            let mut guides: Vec<_> = self
                .guides
                .iter()
                .filter_map(|guide| Some((guide, guide.lack(&root.shape, index)?)))
                .map(Some)
                .collect();
            if self.guides.is_empty() || guides.iter().flatten().any(|guide| guide.1 == Lack::Nothing) {
                guides = vec![None];
            }
            for guide in guides {
                let subject = worker.analyse(root.shape.clone());
                let code = Code::new(&subject.shape, &subject.symmetry, &index.alphabet);
                if guide.is_some() || self.table.as_ref().is_none_or(|table| table.claim(&code) == Claim::First) {
                    tasks.push(Task {
                        subject,
                        code,
                        step: root.step.clone(),
                        support: root.support,
                        proof: Proof::Projection(root.projection.clone()),
                        guide,
                    });
                }
            }
        }
        tasks
    }

    fn spawn<'s>(&'s self, scope: &rayon::Scope<'s>, mut tasks: Vec<Task<'s>>, origin: Origin) {
        if tasks.is_empty() {
            return self.collector.advance(origin.share);
        }
        // The last one spawned runs first: the most common, which is what people and a rising threshold want.
        tasks.sort_unstable_by_key(|task| task.support);
        // But a parent is kept until its last child has started, so a heavy one should not wait for its largest branch.
        if origin.parent.as_ref().is_some_and(|parent| parent.projection.weight() > HEAVY_BYTES)
            && self.context.settings.top.is_none()
        {
            tasks.reverse();
        }
        let origin = Origin { share: origin.share / tasks.len() as f64, ..origin };
        for task in tasks {
            let origin = origin.clone();
            scope.spawn(move |scope| {
                let share = origin.share;
                match self.collector.guard(|| self.with_worker(|worker| self.visit(worker, task, origin))) {
                    Some(Ok(Some((tasks, origin)))) => self.spawn(scope, tasks, origin),
                    Some(Ok(None)) => self.collector.advance(share),
                    Some(Err(_)) | None => {}
                }
            });
        }
    }

    /// Reports the pattern if it passes, and returns its children.
    fn visit<'s>(
        &'s self,
        worker: &mut Worker,
        task: Task<'s>,
        origin: Origin,
    ) -> Result<Option<(Vec<Task<'s>>, Origin)>, Halt> {
        let (context, settings, threshold) = (&self.context, &self.context.settings, self.collector.threshold());
        let Task { subject, code, step, support, proof, guide } = task;
        worker.matcher.effort.check()?;
        if support < threshold {
            return Ok(None);
        }
        let elder = origin.parent.clone().filter(|_| origin.inherits);
        let room = self.room(&subject.shape, &step);
        let mut gate = if self.table.is_some() { Gate::default() } else { Gate::new(context, &subject.shape, &step) };
        let mut scope = match guide {
            Some((_, lack)) => lack.scope(&subject, room),
            None => Scope::all(context, &subject, room, &gate, elder.as_deref()),
        };
        if self.table.is_none() && scope.is_barren(context, &subject, &mut gate) {
            scope = Scope::default();
        }
        let projection = match (proof, origin.parent) {
            (Proof::Projection(projection), _) => projection,
            (Proof::Row { row, searched }, Some(parent)) if !scope.watches.is_empty() || settings.needs_places() => {
                let growth =
                    Growth { parent: &parent.subject, projection: &parent.projection, step: &step, child: &subject };
                growth.project(context, worker, parent.extensions.entries(row), searched)?
            }
            // It cannot grow, and its support is all that is asked.
            (Proof::Row { .. }, _) => Projection::default(),
        };
        let mut extensions = survey(context, worker, &subject, &projection, &scope, support, threshold)?;
        if let Some(elder) = elder {
            extensions.inherit(
                &projection,
                &elder,
                &step,
                &context.index.alphabet,
                settings.measure == Measure::Models,
            );
        }
        let mut surveyed = Surveyed { subject: &subject, projection: &projection, extensions, support };
        let outlook = if guide.is_some() { Outlook::Every } else { self.outlook(worker, &surveyed) };
        let children = self.children(worker, &mut surveyed, &gate, guide, outlook)?;
        let passes = guide.is_none()
            && settings.size(&subject.shape).0 >= settings.options.min_nodes.max(1)
            && !settings.has_open_brick(&subject.shape)
            && matches!(outlook, Outlook::Every);
        if passes
            && !self.is_hidden(worker, &mut surveyed, &children)?
            && let Some(found) = describe(context, worker, &subject, &projection, code, support)?
        {
            self.collector.add(found);
        }
        if children.is_empty() {
            return Ok(None);
        }
        let extensions = surveyed.extensions;
        let parent = Some(Arc::new(Parent {
            has_details: room.details,
            has_all_edges: gate.allows_all_edges(),
            subject,
            projection,
            extensions,
        }));
        Ok(Some((
            children,
            Origin { parent, inherits: guide.is_none() && !context.index.induced, share: origin.share },
        )))
    }

    /// The kinds of step that the bounds and the order of growth allow.
    fn room(&self, shape: &Shape, last: &Step) -> Wanted {
        let settings = &self.context.settings;
        let order = if self.table.is_some() {
            Wanted { nodes: true, edges: true, details: true }
        } else {
            augment::may_follow(last)
        };
        // A relation's node takes no room, and its arguments' edges take none, so there each child is measured instead.
        let is_measured_later = settings.grammar.is_some();
        let has_edge_room = is_measured_later || shape.edge_count() < settings.max_edges;
        Wanted {
            nodes: order.nodes && has_edge_room && (is_measured_later || shape.node_count() < settings.max_nodes),
            edges: order.edges && has_edge_room && !self.context.index.induced,
            // In the fixed order nothing follows details that could close a brick.
            details: self.context.has_details && (self.table.is_some() || !settings.has_open_brick(shape)),
        }
    }

    /// Whether a child by this step, if it is common enough, keeps its parent from being reported.
    fn hides_parent(&self, step: &Step) -> bool {
        self.context.settings.keep != Keep::All || (self.context.settings.drops_general && step.is_detail())
    }

    fn outlook(&self, worker: &mut Worker, pattern: &Surveyed<'_>) -> Outlook {
        let rows = pattern.extensions.rows.iter().enumerate();
        let mut rows: SmallVec<[_; 8]> = rows
            .filter(|(_, row)| row.bound == pattern.support && self.hides_parent(&row.step))
            .map(|(position, row)| (augment::detail_rank(&row.step, &self.context.index.alphabet), position))
            .collect();
        rows.sort_unstable();
        match rows.into_iter().find(|&(_, row)| {
            is_perfect(&self.context, worker, pattern.subject, pattern.projection, &pattern.extensions.rows[row].step)
        }) {
            Some((Some(rank), _)) if self.table.is_none() => Outlook::DetailsUpTo(rank),
            Some((_, row)) => Outlook::Only(row),
            None => Outlook::Every,
        }
    }

    /// The frequent children that no other branch of the search reaches.
    fn children<'s>(
        &'s self,
        worker: &mut Worker,
        pattern: &mut Surveyed<'_>,
        gate: &Gate,
        guide: Guidance<'s>,
        outlook: Outlook,
    ) -> Result<Vec<Task<'s>>, Halt> {
        let (context, alphabet) = (&self.context, &*self.context.index.alphabet);
        let mut children: Vec<Task<'s>> = Vec::new();
        if pattern.extensions.rows.is_empty() {
            return Ok(children);
        }
        let gate = self.table.is_none().then_some(gate);
        let mut edge_children: SmallVec<[Code; 2]> = SmallVec::new();
        for row in 0..pattern.extensions.rows.len() {
            worker.matcher.effort.check()?;
            let (threshold, step) = (self.collector.threshold(), pattern.extensions.rows[row].step.clone());
            let is_promising = match outlook {
                Outlook::Every => guide.is_none_or(|(_, lack)| lack.is_remedied_by(&step)),
                Outlook::Only(perfect) => row == perfect,
                Outlook::DetailsUpTo(rank) => augment::detail_rank(&step, alphabet) <= Some(rank),
            };
            if !is_promising || pattern.extensions.rows[row].bound < threshold {
                continue;
            }
            worker.statistics.candidates += 1;
            let Some((child, code, guide)) = self.new_child(worker, pattern, row, gate, guide) else {
                continue;
            };
            // Symmetry can make two steps between existing nodes give one child.
            if gate.is_some() && step.edge().is_some() {
                if edge_children.contains(&code) {
                    worker.statistics.duplicates += 1;
                    continue;
                }
                edge_children.push(code.clone());
            }
            let growth = Growth { parent: pattern.subject, projection: pattern.projection, step: &step, child: &child };
            match settle(context, worker, growth, &mut pattern.extensions, row, threshold)? {
                Some((support, proof)) => children.push(Task { subject: child, code, step, support, proof, guide }),
                None => {
                    pattern.extensions.rows[row].bound = 0;
                    self.table.iter().filter(|_| guide.is_none()).for_each(|table| table.mark_rare(&code));
                }
            }
        }
        Ok(children)
    }

    /// The child by one step, unless it is out of bounds, off its template, or another branch's.
    fn new_child<'s>(
        &self,
        worker: &mut Worker,
        pattern: &mut Surveyed<'_>,
        row: usize,
        gate: Option<&Gate>,
        guide: Guidance<'s>,
    ) -> Option<(Subject, Code, Guidance<'s>)> {
        let (context, alphabet) = (&self.context, &*self.context.index.alphabet);
        let extension = &mut pattern.extensions.rows[row];
        let grow = || extension.step.applied_to(&pattern.subject.shape, alphabet);
        let code_of = |child: &Subject| Code::new(&child.shape, &child.symmetry, alphabet);
        if let Some(gate) = gate {
            let shape = gate.admits(context, &extension.step).then(grow).filter(|shape| context.settings.fits(shape));
            let tied = shape
                .and_then(|shape| Some((augment::contest(context, &shape, &extension.step)?, worker.analyse(shape))));
            let child = tied.filter(|(tie, child)| tie.is_won(child, alphabet.is_directed()));
            worker.statistics.duplicates += u64::from(child.is_none());
            return child.map(|(_, child)| (code_of(&child), child)).map(|(code, child)| (child, code, None));
        }
        let shape = Some(grow()).filter(|shape| context.settings.fits(shape))?;
        let guide = match guide {
            Some((guide, _)) => {
                Some((guide, guide.lack(&shape, context.index)?)).filter(|guide| guide.1 != Lack::Nothing)
            }
            None => None,
        };
        let child = worker.analyse(shape);
        let code = code_of(&child);
        match self.table.as_ref().filter(|_| guide.is_none()).map_or(Claim::First, |table| table.claim(&code)) {
            Claim::First => return Some((child, code, guide)),
            Claim::Taken => {}
            Claim::Rare => extension.bound = 0,
        }
        worker.statistics.duplicates += 1;
        None
    }

    /// Whether a pattern one step larger makes this one not closed, not maximal, or over-general.
    fn is_hidden(&self, worker: &mut Worker, pattern: &mut Surveyed<'_>, children: &[Task<'_>]) -> Result<bool, Halt> {
        let (context, settings) = (&self.context, &self.context.settings);
        let needed = if settings.keep == Keep::Maximal { settings.support } else { pattern.support };
        if children.iter().any(|child| child.support >= needed && self.hides_parent(&child.step)) {
            return Ok(true);
        }
        for row in 0..pattern.extensions.rows.len() {
            let extension = &pattern.extensions.rows[row];
            if extension.bound < needed || !self.hides_parent(&extension.step) {
                continue;
            }
            let step = extension.step.clone();
            let shape = step.applied_to(&pattern.subject.shape, &context.index.alphabet);
            if !settings.fits(&shape) {
                continue;
            }
            if !extension.has_doubts && settings.measure == Measure::Models {
                return Ok(true);
            }
            let child = worker.analyse(shape);
            let growth = Growth { parent: pattern.subject, projection: pattern.projection, step: &step, child: &child };
            if settle(context, worker, growth, &mut pattern.extensions, row, needed)?.is_some() {
                return Ok(true);
            }
        }
        Ok(false)
    }
}
