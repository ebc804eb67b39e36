//! Does a pattern occur in a model, how often, and where.
//!
//! An [`Index`] holds the models as [`Host`]s and a [`Query`] holds the pattern. [`Domains`] narrows down where each
//! pattern node can lie, and the [`Matcher`] searches what is left. Leaves are never searched: they are assigned by
//! matching or counted by formula.

mod assignment;
mod conditions;
mod domains;
mod edge_choice;
mod effort;
mod frequency;
mod host;
mod index;
mod locator;
mod pattern_set;
mod plan;
mod query;
mod query_graph;
mod rule;
mod search;
mod template_query;
#[cfg(test)]
mod tests;

pub(crate) use conditions::test_warnings;
pub(crate) use domains::Domains;
pub(crate) use effort::{Effort, Halt, WorkBudget};
pub use frequency::Frequency;
pub(crate) use host::{BundleId, Host, NodeTypeId};
pub use index::Reading;
pub(crate) use index::{Index, NodeType};
pub use locator::{Filling, Locator, Matches, Occurrence};
pub(crate) use pattern_set::PatternSet;
pub(crate) use query::Query;
pub(crate) use query_graph::OrbitId;
pub(crate) use rule::{ArcSet, LinkRule, RuleBook};
pub(crate) use search::{Matcher, Problem};
pub(crate) use template_query::{TemplateQuery, label_passes};
