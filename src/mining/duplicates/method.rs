//! The two ways to reach each pattern once, behind one enum.

use smallvec::SmallVec;

use super::augmentation::{StepFilter, may_follow};
use super::code_table::{Claim, CodeTable};
use super::tie::undoes_last_step;
use crate::matching::Index;
use crate::mining::Keep;
use crate::mining::extensions::scope::Scope;
use crate::mining::search::settings::PassSettings;
use crate::mining::search::step::{Step, StepKinds};
use crate::mining::search::worker::{AnalysedPattern, Context, Worker};
use crate::mining::variants::closed::StepsToTake;
use crate::pattern::{Code, Shape};

/// How a search tells that another branch reaches the same pattern.
pub(crate) enum Duplicates {
    /// Patterns grow in one fixed order. Threads share nothing, and memory stays flat.
    Augmentation,
    /// Patterns grow in any order, and the first branch to reach one claims it.
    Table(Box<CodeTable>),
}

/// What becomes of a child.
pub(crate) enum Verdict {
    New(AnalysedPattern, Code),
    Duplicate,
    /// A duplicate that is known to be infrequent.
    Rare,
}

/// What is remembered while the children of one pattern are judged.
#[derive(Default)]
pub(crate) struct Siblings {
    pub filter: StepFilter,
    /// Symmetry can make two steps between existing nodes give one child.
    by_edge_steps: SmallVec<[Code; 2]>,
    /// The children that were looked up in the table during the scan.
    looked_up: Vec<(Step, Verdict)>,
    /// Of those, the highest support of one that can hide the pattern.
    pub hiding_support: usize,
}

impl Siblings {
    /// What [`Duplicates::may_matter`] found for this step. A new child is not claimed yet.
    #[inline]
    pub(crate) fn take_looked_up(&mut self, step: &Step) -> Option<Verdict> {
        let position = self.looked_up.iter().position(|own| own.0 == *step)?;
        Some(self.looked_up.swap_remove(position).1)
    }
}

impl Duplicates {
    /// Templates, whole nodes and perfect steps all leave the fixed order. And an edge that lost its direction with its
    /// last label has no single step to undo.
    pub(crate) fn new(settings: &PassSettings<'_>, index: &Index) -> Self {
        let is_plain = settings.selection.keep == Keep::All
            && !index.induced
            && settings.templates().is_empty();
        if is_plain && !index.alphabet.has_mixed_directions() {
            Self::Augmentation
        } else {
            Self::Table(Box::default())
        }
    }

    /// Whether the work that a search takes is the same however threads share it.
    pub(crate) fn has_fixed_work(&self) -> bool {
        matches!(self, Self::Augmentation)
    }

    /// Whether [`Self::may_matter`] does.
    pub(crate) fn needs_canonical_forms(&self) -> bool {
        matches!(self, Self::Table(_))
    }

    /// The kinds of step that may follow `last`.
    pub(crate) fn steps_after(
        &self,
        context: &Context<'_>,
        shape: &Shape,
        last: &Step,
    ) -> StepKinds {
        match self {
            // In the fixed order nothing follows details that could give a relation its missing arguments.
            Self::Augmentation => StepKinds {
                details: context.has_details && !context.settings.lacks_an_argument(shape),
                ..may_follow(last)
            },
            Self::Table(_) => StepKinds {
                details: context.has_details,
                ..StepKinds::ALL
            },
        }
    }

    pub(crate) fn siblings(&self, context: &Context<'_>, shape: &Shape, last: &Step) -> Siblings {
        match self {
            Self::Augmentation => Siblings {
                filter: StepFilter::new(context, shape, last),
                ..Siblings::default()
            },
            Self::Table(_) => Siblings::default(),
        }
    }

    /// Whether it is certain, without a look at the models, that every step in the scope is another branch's.
    pub(crate) fn is_dead_end(
        &self,
        context: &Context<'_>,
        pattern: &AnalysedPattern,
        scope: &Scope,
        siblings: &mut Siblings,
    ) -> bool {
        matches!(self, Self::Augmentation)
            && scope.is_dead_end(context, pattern, |step| {
                siblings.filter.tries(context, &pattern.shape, step)
            })
    }

    /// False if it is certain that the step is another branch's, and that the scan has nothing to add about it.
    #[inline]
    pub(crate) fn may_matter(
        &self,
        context: &Context<'_>,
        worker: &mut Worker,
        parent: &Shape,
        step: &Step,
        siblings: &mut Siblings,
    ) -> bool {
        let table = match self {
            Self::Augmentation => return siblings.filter.tries(context, parent, step),
            Self::Table(table) => table,
        };
        if let Some((_, verdict)) = siblings.looked_up.iter().find(|own| own.0 == *step) {
            return matches!(verdict, Verdict::New(..));
        }
        let alphabet = &context.index.alphabet;
        let child = worker.analyse(step.applied_to(parent, alphabet));
        let code = child.code(alphabet);
        let verdict = match table.get(&code) {
            None | Some(Claim::Undecided) => Verdict::New(child, code),
            Some(Claim::Rare) => Verdict::Rare,
            Some(Claim::Frequent(support)) => {
                if context.settings.selection.hides_parent(step) {
                    siblings.hiding_support = siblings.hiding_support.max(support);
                }
                Verdict::Duplicate
            }
        };
        let matters = matches!(verdict, Verdict::New(..));
        siblings.looked_up.push((step.clone(), verdict));
        matters
    }

    /// The steps that are still worth taking if the one in this row is perfect.
    pub(crate) fn after_perfect(&self, row: usize, detail_rank: Option<u64>) -> StepsToTake {
        match (self, detail_rank) {
            (Self::Augmentation, Some(rank)) => StepsToTake::DetailsUpTo(rank),
            _ => StepsToTake::Only(row),
        }
    }

    /// The cheap part of [`Self::judge`], which needs no child.
    #[inline]
    pub(crate) fn admits(
        &self,
        context: &Context<'_>,
        parent: &Shape,
        step: &Step,
        siblings: &mut Siblings,
    ) -> bool {
        matches!(self, Self::Table(_)) || siblings.filter.admits(context, parent, step)
    }

    /// Whether the child that `step` made is this branch's to visit.
    #[inline]
    pub(crate) fn judge(
        &self,
        context: &Context<'_>,
        worker: &mut Worker,
        (parent, child): (&Shape, Shape),
        step: &Step,
        siblings: &mut Siblings,
    ) -> Verdict {
        let alphabet = &context.index.alphabet;
        match self {
            Self::Augmentation => {
                let own;
                let tie = if matches!(step, Step::Node { .. }) {
                    siblings.filter.tie_of_leaf(context, parent, step)
                } else {
                    own = undoes_last_step(context, &child, step);
                    own.as_ref()
                };
                let Some(tie) = tie else {
                    return Verdict::Duplicate;
                };
                let child = worker.analyse(child);
                if !tie.newest_is_canonical(&child) {
                    return Verdict::Duplicate;
                }
                let code = child.code(alphabet);
                if step.edge().is_some() {
                    if siblings.by_edge_steps.contains(&code) {
                        return Verdict::Duplicate;
                    }
                    siblings.by_edge_steps.push(code.clone());
                }
                Verdict::New(child, code)
            }
            Self::Table(_) => {
                let child = worker.analyse(child);
                let code = child.code(alphabet);
                self.claim(child, code)
            }
        }
    }

    /// The child is this branch's, unless another has claimed it first.
    #[inline]
    pub(crate) fn claim(&self, child: AnalysedPattern, code: Code) -> Verdict {
        match self.try_to_claim(&code) {
            None => Verdict::New(child, code),
            Some(Claim::Rare) => Verdict::Rare,
            Some(_) => Verdict::Duplicate,
        }
    }

    /// False if the search has this pattern of one node already.
    pub(crate) fn claim_root(&self, code: &Code) -> bool {
        self.try_to_claim(code).is_none()
    }

    /// Returns the earlier claim, if there is one.
    #[inline]
    fn try_to_claim(&self, code: &Code) -> Option<Claim> {
        match self {
            Self::Augmentation => None,
            Self::Table(table) => table.claim(code),
        }
    }

    /// Notes the support of a pattern that this branch has claimed, or `None` if it is too rare.
    pub(crate) fn decide(&self, code: &Code, support: Option<usize>) {
        if let Self::Table(table) = self {
            table.decide(code, support);
        }
    }
}
