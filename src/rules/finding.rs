//! One thing that a rule found.

use super::reporter::Root;
use std::cmp::Ordering;
use std::sync::Arc;

use super::part::ModelPart;
use super::reporter::{BrokenHabit, MissingRelation, Observation};
use super::rule::{Rule, Severity};
use crate::graph::{Model, ModelId, NodeId};

/// What one rule found at one place. Models, nodes and edges are numbered as they were given.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Finding {
    /// A position in [`Report::models`](crate::Report::models).
    pub model: ModelId,
    /// The rule that found it.
    pub rule: Arc<Rule>,
    /// What is wrong, and what to try.
    pub message: String,
    /// What it is about.
    pub(crate) anchor: Vec<ModelPart>,
    /// What else it involves.
    pub(crate) elements: Vec<ModelPart>,
    /// Of a learned hint.
    pub(crate) habit: Option<Box<BrokenHabit>>,
    pub(super) roots: Vec<Root>,
    pub(super) style: Option<&'static str>,
    /// Equal for the findings of one rule in one model that one decision would settle.
    pub(super) cause: usize,
    /// The rule that finds the same where this one's is off. Dismissals and baselines know it by that.
    pub(super) known_as: Option<&'static str>,
}

impl Finding {
    pub(super) fn new(model: ModelId, rule: Arc<Rule>, observation: Observation) -> Self {
        let Observation {
            anchor,
            elements,
            message,
            habit,
            roots,
            style,
        } = observation;
        Self {
            model,
            rule,
            anchor,
            elements,
            message,
            habit: habit.map(Box::new),
            roots,
            style,
            cause: 0,
            known_as: None,
        }
    }

    /// The elements that it involves, with those first that it is about.
    pub fn nodes(&self) -> impl Iterator<Item = NodeId> {
        let node = |part: &ModelPart| {
            if let ModelPart::Node(node) = *part {
                Some(node)
            } else {
                None
            }
        };
        self.anchor.iter().chain(&self.elements).filter_map(node)
    }

    pub(crate) fn severity(&self) -> Severity {
        self.rule.severity
    }

    /// The rule's id, and for a learned hint the habit after it.
    pub(crate) fn rule_id(&self) -> String {
        match &self.habit {
            Some(habit) => format!("{}/{}", self.rule.id, habit.name),
            None => self.rule.id.clone(),
        }
    }

    /// Tells its cause from all others of one report.
    pub(crate) fn cause_id(&self) -> String {
        format!(
            "{}/{}/{}",
            self.model.index() + 1,
            self.rule.id,
            self.cause + 1
        )
    }

    pub(crate) fn missing(&self) -> Option<MissingRelation> {
        self.habit.as_ref().map(|habit| habit.missing)
    }

    pub(crate) fn anchor_ids(&self, model: &Model) -> Vec<String> {
        self.anchor
            .iter()
            .map(|part| part.id(model).into_owned())
            .collect()
    }

    /// By severity, and learned hints by how firm their habits are.
    pub(super) fn best_first(&self, other: &Self) -> Ordering {
        let firmness = |finding: &Self| finding.habit.as_ref().map_or(0.0, |habit| habit.firmness);
        self.severity()
            .cmp(&other.severity())
            .then(firmness(other).total_cmp(&firmness(self)))
    }
}
