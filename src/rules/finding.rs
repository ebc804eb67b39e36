//! One thing that a rule found.

use std::cmp::Ordering;
use std::sync::Arc;

use super::part::Part;
use super::reporter::{BrokenHabit, MissingRelation, Observation};
use super::rule::{Rule, Severity};
use crate::graph::{Model, ModelId};

/// Its parts are numbered as in the models that were given, since reading a model as meant adds and removes nothing.
#[derive(Clone, Debug)]
pub(crate) struct Finding {
    pub model: ModelId,
    pub rule: Arc<Rule>,
    /// What it is about.
    pub anchor: Vec<Part>,
    /// What else it involves.
    pub elements: Vec<Part>,
    pub message: String,
    /// Of a learned hint.
    pub habit: Option<Box<BrokenHabit>>,
}

impl Finding {
    pub(super) fn new(model: ModelId, rule: Arc<Rule>, observation: Observation) -> Self {
        let Observation {
            anchor,
            elements,
            message,
            habit,
        } = observation;
        Self {
            model,
            rule,
            anchor,
            elements,
            message,
            habit: habit.map(Box::new),
        }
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
