//! From one pattern's extension table to its children, and to whether it is reported itself.

use smallvec::SmallVec;

use super::step::Step;
use super::support::{KnownEmbeddings, decide_support};
use super::worker::{AnalysedPattern, Context, Worker};
use crate::error::Result;
use crate::matching::Halt;
use crate::mining::duplicates::method::{Duplicates, Siblings, Verdict};
use crate::mining::duplicates::tie::detail_rank;
use crate::mining::embeddings::growth::Growth;
use crate::mining::embeddings::projection::Projection;
use crate::mining::extensions::table::Extensions;
use crate::mining::runtime::collector::Collector;
use crate::mining::variants::closed::{StepsToTake, is_perfect};
use crate::mining::variants::templates::{Missing, TemplateGuide};
use crate::mining::{Keep, Measure};
use crate::pattern::Code;

/// The template that still leads the way, and what the pattern lacks of it.
pub(crate) type Guidance<'s> = Option<(&'s TemplateGuide, Missing)>;

/// A pattern, the step that made it, and what is known of its embeddings.
pub(crate) struct Candidate {
    pub pattern: AnalysedPattern,
    pub step: Step,
    /// The step's row in the parent's table.
    pub row: usize,
    pub known: KnownEmbeddings,
}

/// A frequent pattern that waits for its turn.
pub(crate) struct Task<'a> {
    pub candidate: Candidate,
    pub code: Code,
    pub support: usize,
    /// Set until the pattern contains a template.
    pub guide: Guidance<'a>,
}

pub(crate) struct Expansion<'a> {
    pub context: &'a Context<'a>,
    pub duplicates: &'a Duplicates,
    pub collector: &'a Collector<'a>,
    pub pattern: &'a AnalysedPattern,
    pub projection: &'a Projection,
    pub extensions: &'a mut Extensions,
    pub support: usize,
}

impl Expansion<'_> {
    /// The frequent children that no other branch of the search reaches, and whether the pattern passes the options.
    pub(crate) fn run<'s>(
        &mut self,
        worker: &mut Worker,
        guide: Guidance<'s>,
        siblings: &mut Siblings,
    ) -> Result<(Vec<Task<'s>>, bool), Halt> {
        let (settings, shape) = (&self.context.settings, &self.pattern.shape);
        let steps_to_take = if guide.is_some() {
            StepsToTake::Every
        } else {
            self.steps_to_take(worker)
        };
        let children = self.children(worker, guide, steps_to_take, siblings)?;
        let passes = guide.is_none()
            && settings.size(shape).0 >= settings.options.min_nodes.max(1)
            && shape.edge_count() >= settings.min_edges
            && !settings.lacks_an_argument(shape)
            && matches!(steps_to_take, StepsToTake::Every)
            && !self.is_hidden(worker, &children, siblings)?;
        Ok((children, passes))
    }

    fn steps_to_take(&self, worker: &mut Worker) -> StepsToTake {
        let (context, rows) = (self.context, &self.extensions.rows);
        let mut hiding: SmallVec<[_; 8]> = (rows.iter().enumerate())
            .filter(|(_, row)| {
                row.bound == self.support && context.settings.selection.hides_parent(&row.step)
            })
            .map(|(position, row)| (detail_rank(&row.step, &context.index.alphabet), position))
            .collect();
        hiding.sort_unstable();
        let perfect = hiding.into_iter().find(|&(_, row)| {
            is_perfect(
                context,
                worker,
                self.pattern,
                self.projection,
                &rows[row].step,
            )
        });
        perfect.map_or(StepsToTake::Every, |(rank, row)| {
            self.duplicates.after_perfect(row, rank)
        })
    }

    fn children<'s>(
        &mut self,
        worker: &mut Worker,
        guide: Guidance<'s>,
        steps_to_take: StepsToTake,
        siblings: &mut Siblings,
    ) -> Result<Vec<Task<'s>>, Halt> {
        let mut children = Vec::new();
        for row in 0..self.extensions.rows.len() {
            worker.matcher.effort.check()?;
            let (threshold, step) = (
                self.collector.threshold(),
                self.extensions.rows[row].step.clone(),
            );
            let is_promising = match steps_to_take {
                StepsToTake::Every => {
                    guide.is_none_or(|(_, missing)| missing.is_remedied_by(&step))
                }
                StepsToTake::Only(perfect) => row == perfect,
                StepsToTake::DetailsUpTo(rank) => {
                    detail_rank(&step, &self.context.index.alphabet) <= Some(rank)
                }
            };
            if !is_promising || self.extensions.rows[row].bound < threshold {
                continue;
            }
            worker.statistics.candidates += 1;
            let Some((child, code, guide)) = self.new_child(worker, row, guide, siblings) else {
                continue;
            };
            let growth = Growth {
                parent: self.pattern,
                projection: self.projection,
                step: &step,
                child: &child,
            };
            let decision = decide_support(
                self.context,
                worker,
                growth,
                self.extensions,
                row,
                threshold,
            )?;
            if guide.is_none() {
                self.duplicates
                    .decide(&code, decision.as_ref().map(|own| own.0));
            }
            match decision {
                Some((support, known)) => children.push(Task {
                    candidate: Candidate {
                        pattern: child,
                        step,
                        row,
                        known,
                    },
                    code,
                    support,
                    guide,
                }),
                None => self.extensions.rows[row].bound = 0,
            }
        }
        Ok(children)
    }

    /// The child by one step, unless it is out of bounds, off its template, or another branch's.
    fn new_child<'s>(
        &mut self,
        worker: &mut Worker,
        row: usize,
        guide: Guidance<'s>,
        siblings: &mut Siblings,
    ) -> Option<(AnalysedPattern, Code, Guidance<'s>)> {
        let (context, alphabet) = (self.context, &*self.context.index.alphabet);
        let extension = &mut self.extensions.rows[row];
        let (parent, step) = (&self.pattern.shape, &extension.step);
        let verdict = match siblings.take_looked_up(step) {
            Some(Verdict::New(child, _)) if !context.settings.fits(&child.shape) => return None,
            Some(Verdict::New(child, code)) => self.duplicates.claim(child, code),
            Some(settled) => settled,
            None if !self.duplicates.admits(context, parent, step, siblings) => Verdict::Duplicate,
            None => {
                let shape = step.applied_to(parent, alphabet);
                if !context.settings.fits(&shape) {
                    return None;
                }
                if let Some((guide, _)) = guide {
                    let missing = guide.missing(&shape, context.index)?;
                    if missing != Missing::Nothing {
                        let child = worker.analyse(shape);
                        let code = child.code(alphabet);
                        return Some((child, code, Some((guide, missing))));
                    }
                }
                (self.duplicates).judge(context, worker, (parent, shape), step, siblings)
            }
        };
        match verdict {
            Verdict::New(child, code) => return Some((child, code, None)),
            Verdict::Duplicate => {}
            Verdict::Rare => extension.bound = 0,
        }
        worker.statistics.duplicates += 1;
        None
    }

    /// Whether a pattern one step larger makes this one not closed, not maximal, or over-general.
    fn is_hidden(
        &mut self,
        worker: &mut Worker,
        children: &[Task<'_>],
        siblings: &Siblings,
    ) -> Result<bool, Halt> {
        let (context, settings, selection) = (
            self.context,
            &self.context.settings,
            self.context.settings.selection,
        );
        let needed = if selection.keep == Keep::Maximal {
            settings.support
        } else {
            self.support
        };
        if siblings.hiding_support >= needed
            || children.iter().any(|child| {
                child.support >= needed && selection.hides_parent(&child.candidate.step)
            })
        {
            return Ok(true);
        }
        for row in 0..self.extensions.rows.len() {
            let extension = &self.extensions.rows[row];
            if extension.bound < needed || !selection.hides_parent(&extension.step) {
                continue;
            }
            let step = extension.step.clone();
            let shape = step.applied_to(&self.pattern.shape, &context.index.alphabet);
            if !settings.fits(&shape) {
                continue;
            }
            if !extension.has_doubts && settings.measure == Measure::Models {
                return Ok(true);
            }
            let child = worker.analyse(shape);
            let growth = Growth {
                parent: self.pattern,
                projection: self.projection,
                step: &step,
                child: &child,
            };
            if decide_support(context, worker, growth, self.extensions, row, needed)?.is_some() {
                return Ok(true);
            }
        }
        Ok(false)
    }
}
