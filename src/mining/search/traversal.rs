//! One pass of the search: pattern growth, depth first, as in gSpan (Yan and Han, 2002) and CMiner.
//!
//! For each frequent pattern it builds the embeddings, finds the extensions in one scan of them, and visits the
//! children that are frequent and new. Each pattern is a task for rayon, whose idle threads steal the oldest.
//!
//! The time is that of one scan for each frequent pattern, of which there may be exponentially many. The memory is
//! that of the embeddings along the open branches.

use std::sync::{Arc, Mutex};

use super::expansion::{Candidate, Expansion, Guidance, Task};
use super::report::with_figures;
use super::roots::frequent_roots;
use super::step::{Step, StepKinds};
use super::support::KnownEmbeddings;
use super::worker::{AnalysedPattern, Context, Worker};
use crate::error::Result;
use crate::locks::{content_of, lock};
use crate::matching::Halt;
use crate::mining::Statistics;
use crate::mining::duplicates::method::{Duplicates, Siblings};
use crate::mining::extensions::inheritance::Parent;
use crate::mining::extensions::scan::Scan;
use crate::mining::extensions::scope::{Descent, Scope};
use crate::mining::extensions::table::Extensions;
use crate::mining::runtime::collector::Collector;
use crate::mining::variants::templates::{Missing, TemplateGuide};
use crate::pattern::Shape;

const HEAVY_BYTES: usize = 1 << 20;

/// What a task knows of its place in the search.
#[derive(Clone)]
struct Origin {
    parent: Option<Arc<Parent>>,
    /// The parent was scanned in full, so steps that it lacks can be skipped.
    inherits: bool,
    /// The part of the whole search that the task stands for.
    share: f64,
}

pub(crate) struct Search<'a> {
    context: Context<'a>,
    collector: &'a Collector<'a>,
    guides: Vec<TemplateGuide>,
    duplicates: Duplicates,
    workers: Vec<Mutex<Worker>>,
}

impl<'a> Search<'a> {
    pub(crate) fn new(context: Context<'a>, collector: &'a Collector<'a>) -> Self {
        let guides = context
            .settings
            .templates()
            .iter()
            .map(|template| TemplateGuide::new(template, context.index))
            .collect();
        let workers = (0..rayon::current_num_threads())
            .map(|_| Mutex::new(Worker::new(collector.halt(), collector.budget())))
            .collect();
        Self {
            duplicates: Duplicates::new(&context.settings, context.index),
            context,
            collector,
            guides,
            workers,
        }
    }

    /// Must be called inside the thread pool. `share` is its part of the progress.
    pub(crate) fn run(self, share: f64) -> Statistics {
        rayon::scope(|scope| {
            let tasks = self.with_worker(|worker| self.first_tasks(worker));
            self.spawn(
                scope,
                tasks,
                Origin {
                    parent: None,
                    inherits: false,
                    share,
                },
            );
        });
        let mut statistics = Statistics::default();
        for worker in self.workers {
            statistics += content_of(worker).statistics;
        }
        statistics
    }

    fn with_worker<T>(&self, work: impl FnOnce(&mut Worker) -> T) -> T {
        work(&mut lock(
            &self.workers[rayon::current_thread_index().unwrap_or(0)],
        ))
    }

    fn first_tasks(&self, worker: &mut Worker) -> Vec<Task<'_>> {
        let index = self.context.index;
        let mut tasks = Vec::new();
        for root in frequent_roots(&self.context) {
            let mut guides: Vec<_> = self
                .guides
                .iter()
                .filter_map(|guide| Some((guide, guide.missing(&root.shape, index)?)))
                .map(Some)
                .collect();
            if self.guides.is_empty()
                || guides
                    .iter()
                    .flatten()
                    .any(|guide| guide.1 == Missing::Nothing)
            {
                guides = vec![None];
            }
            for guide in guides {
                let pattern = worker.analyse(root.shape.clone());
                let code = pattern.code(&index.alphabet);
                if guide.is_some() || self.duplicates.claim_root(&code) {
                    let (step, known) = (
                        root.step.clone(),
                        KnownEmbeddings::Projection(root.projection.clone()),
                    );
                    tasks.push(Task {
                        candidate: Candidate {
                            pattern,
                            step,
                            row: 0,
                            known,
                        },
                        code,
                        support: root.support,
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
        if origin
            .parent
            .as_ref()
            .is_some_and(|parent| parent.projection.weight() > HEAVY_BYTES)
            && self.context.settings.top.is_none()
        {
            tasks.reverse();
        }
        let origin = Origin {
            share: origin.share / tasks.len() as f64,
            ..origin
        };
        for task in tasks {
            let origin = origin.clone();
            scope.spawn(move |scope| {
                let share = origin.share;
                match self
                    .collector
                    .guard(|| self.with_worker(|worker| self.visit(worker, task, origin)))
                {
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
        let context = &self.context;
        worker.matcher.effort.check()?;
        if task.support < self.collector.threshold() {
            return Ok(None);
        }
        let (code, guide, support, share) = (task.code, task.guide, task.support, origin.share);
        let mut siblings =
            self.duplicates
                .siblings(context, &task.candidate.pattern.shape, &task.candidate.step);
        let mut own = self.scan(
            worker,
            task.candidate,
            (guide, support),
            origin,
            &mut siblings,
        )?;
        let mut expansion = Expansion {
            context,
            duplicates: &self.duplicates,
            collector: self.collector,
            pattern: &own.pattern,
            projection: &own.projection,
            extensions: &mut own.extensions,
            support,
        };
        let (children, passes) = expansion.run(worker, guide, &mut siblings)?;
        if passes
            && let Some(found) = with_figures(
                context,
                worker,
                &own.pattern,
                &own.projection,
                code,
                support,
            )?
        {
            self.collector.add(found);
        }
        if children.is_empty() {
            return Ok(None);
        }
        let inherits = guide.is_none() && !context.index.induced;
        Ok(Some((
            children,
            Origin {
                parent: Some(Arc::new(own)),
                inherits,
                share,
            },
        )))
    }

    /// Finds the pattern's extensions, and builds as many of its embeddings as that and its figures take.
    #[inline]
    fn scan(
        &self,
        worker: &mut Worker,
        candidate: Candidate,
        (guide, support): (Guidance<'_>, usize),
        origin: Origin,
        siblings: &mut Siblings,
    ) -> Result<Parent, Halt> {
        let (context, threshold) = (&self.context, self.collector.threshold());
        let Candidate {
            pattern,
            step,
            row,
            known,
        } = candidate;
        let scanned_parent = origin.parent.as_deref().filter(|_| origin.inherits);
        let least_models = context.settings.measure.choose(threshold, 1);
        let descent = scanned_parent.map(|parent| Descent {
            parent,
            row,
            least_models,
        });
        let room = self.room(&pattern.shape, &step);
        let scope = self.scope(&pattern, guide, room, descent, siblings);
        let needs_places = context.settings.needs_places();
        let parent = (origin.parent.as_deref()).filter(|_| needs_places || !scope.is_empty());
        let (mut projection, mut projector) =
            known.resume(context, worker, parent, (&step, row), &pattern);
        let scan = Scan {
            context,
            pattern: &pattern,
            scope: &scope,
            parent: scanned_parent,
            support,
            threshold,
            asks_late: self.duplicates.needs_canonical_forms(),
        };
        // The table knows no pattern that still lacks part of its template.
        let matters = |worker: &mut Worker, step: &Step| {
            guide.is_some()
                || (self.duplicates).may_matter(context, worker, &pattern.shape, step, siblings)
        };
        let mut extensions = if scope.is_empty() {
            Extensions::default()
        } else {
            scan.run(worker, &mut projection, projector.as_mut(), matters)?
        };
        let may_be_reported = siblings.hiding_support < support;
        if let Some(mut projector) = projector.filter(|_| needs_places && may_be_reported) {
            projector.finish(context, worker, &mut projection)?;
        }
        if let Some(parent) = scanned_parent {
            parent.refute(context, &step, &projection, &mut extensions);
        }
        Ok(Parent {
            pattern,
            projection,
            extensions,
            has_details: room.details,
            has_all_edges: siblings.filter.allows_all_edges(),
        })
    }

    /// The kinds of step that the bounds and the order of growth allow.
    fn room(&self, shape: &Shape, last: &Step) -> StepKinds {
        let settings = &self.context.settings;
        let order = self.duplicates.steps_after(&self.context, shape, last);
        // A relation's node takes no room, and its arguments' edges take none, so there each child is measured instead.
        let is_measured_later = settings.conceptual.is_some();
        let has_edge_room = is_measured_later || shape.edge_count() < settings.max_edges;
        StepKinds {
            nodes: order.nodes
                && has_edge_room
                && (is_measured_later || shape.node_count() < settings.max_nodes),
            edges: order.edges && has_edge_room && !self.context.index.induced,
            details: order.details,
        }
    }

    /// The steps to look for in the models.
    fn scope(
        &self,
        pattern: &AnalysedPattern,
        guide: Guidance<'_>,
        room: StepKinds,
        descent: Option<Descent<'_>>,
        siblings: &mut Siblings,
    ) -> Scope {
        let mut scope = match guide {
            Some((_, missing)) => missing.scope(pattern, room),
            None => Scope::all(pattern, room, &siblings.filter, descent),
        };
        if self
            .duplicates
            .is_dead_end(&self.context, pattern, &scope, siblings)
        {
            scope = Scope::default();
        }
        scope
    }
}
