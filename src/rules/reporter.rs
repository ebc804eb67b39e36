//! Collects what one rule finds in one model, and bounds the rule's work by steps, so that any machine gives the same.

use super::part::ModelPart;
use crate::graph::{Label, Model, NodeId};
use crate::stop::Stop;

/// A rule may find this much in a model, or one finding for each of its elements and relations if that is more.
const MOST_FINDINGS: usize = 10_000;

/// Why a rule did not get to the end of a model.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Cut {
    Stopped,
    TooMuchWork,
    TooManyFindings,
    HierarchyTooDeep,
}

pub(super) type Checked<T = ()> = Result<T, Cut>;

/// An end of a relation that the model lacks.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum RelationEnd {
    Node(NodeId),
    /// Any element, with the type that is usual there if there is one.
    Open(Option<Label>),
}

/// The relation that would settle a hint.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct MissingRelation {
    pub label: Label,
    pub source: RelationEnd,
    pub target: RelationEnd,
}

/// What a hint adds to a finding.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct BrokenHabit {
    /// Holds no counts.
    pub name: String,
    pub sentence: String,
    /// How many keep to it, of how many.
    pub counts: [usize; 2],
    pub missing: MissingRelation,
    /// From 0 to 1.
    pub firmness: f64,
}

/// What a decision would be about. The findings of one rule that share one have one cause.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) enum Root {
    Part(ModelPart),
    /// Such as a stereotype, in the words that a message has for it.
    Text(String),
}

pub(super) struct Observation {
    /// The one that says most comes first.
    pub roots: Vec<Root>,
    /// A way of modeling that it is an instance of, if that is narrower than its rule.
    pub style: Option<&'static str>,
    pub anchor: Vec<ModelPart>,
    pub elements: Vec<ModelPart>,
    pub message: String,
    pub habit: Option<BrokenHabit>,
}

pub(super) struct Reporter<'a> {
    pub stop: &'a Stop,
    pub observations: Vec<Observation>,
    pub most_findings: usize,
    pub most_steps: usize,
    steps_left: usize,
}

impl<'a> Reporter<'a> {
    pub(super) fn new(model: &Model, most_steps: usize, stop: &'a Stop) -> Self {
        let size = model.graph().node_count()
            + model.graph().edges().len()
            + model.details().skipped_links.len();
        Self {
            stop,
            observations: Vec::new(),
            most_findings: size.max(MOST_FINDINGS),
            most_steps,
            steps_left: most_steps,
        }
    }

    pub(super) fn spend(&mut self, steps: usize) -> Checked {
        self.steps_left = self.steps_left.checked_sub(steps).ok_or(Cut::TooMuchWork)?;
        if self.stop.is_stopped() {
            Err(Cut::Stopped)
        } else {
            Ok(())
        }
    }

    pub(super) fn report(
        &mut self,
        anchor: impl IntoIterator<Item = impl Into<ModelPart>>,
        elements: impl IntoIterator<Item = impl Into<ModelPart>>,
        message: String,
    ) -> Checked {
        if self.observations.len() == self.most_findings {
            return Err(Cut::TooManyFindings);
        }
        let anchor: Vec<ModelPart> = anchor.into_iter().map(Into::into).collect();
        let mut seen: rustc_hash::FxHashSet<ModelPart> = anchor.iter().copied().collect();
        let elements: Vec<ModelPart> = elements
            .into_iter()
            .map(Into::into)
            .filter(|&part| seen.insert(part))
            .collect();
        // Keeping and writing a part costs far more than looking at one.
        self.spend(seen.len().saturating_sub(8) * 100)?;
        self.observations.push(Observation {
            anchor,
            elements,
            message,
            habit: None,
            roots: Vec::new(),
            style: None,
        });
        Ok(())
    }

    /// Adds the root to what was reported last.
    pub(super) fn rooted_in(&mut self, root: impl Into<Root>) {
        if let Some(last) = self.observations.last_mut() {
            last.roots.push(root.into());
        }
    }

    /// Adds the habit to what was reported last.
    pub(super) fn because_of(&mut self, habit: BrokenHabit) {
        if let Some(last) = self.observations.last_mut() {
            last.habit = Some(habit);
        }
    }
}

impl<Part: Into<ModelPart>> From<Part> for Root {
    fn from(part: Part) -> Self {
        Self::Part(part.into())
    }
}

impl Observation {
    /// The anchor's first.
    pub(super) fn nodes(&self) -> Vec<NodeId> {
        self.anchor
            .iter()
            .chain(&self.elements)
            .filter_map(|part| {
                if let ModelPart::Node(node) = *part {
                    Some(node)
                } else {
                    None
                }
            })
            .collect()
    }

    pub(super) fn edges(&self) -> impl Iterator<Item = ModelPart> {
        self.anchor
            .iter()
            .chain(&self.elements)
            .copied()
            .filter(|part| matches!(part, ModelPart::Edge(_)))
    }
}
