//! Rules, and what they find in models. `docs/checks.md` describes them.
//!
//! `check` runs each `rule` on each model. A rule is a template from `assets/rules` or from a user's file, or a function
//! in `ontouml`, `archimate` or `hints`. It tells a `reporter` what it finds, and that becomes a `finding`.

mod annotations;
mod archimate;
mod bare;
mod baseline;
mod catalogue;
mod causes;
mod check;
mod finding;
mod hints;
mod message;
mod ontouml;
mod part;
mod reading;
mod reporter;
mod rule;
mod scope;
mod shapes;
mod template_rules;
#[cfg(test)]
mod tests;

pub(crate) use annotations::{Annotated, TemplateFile, are_variants};
pub(crate) use baseline::{Baseline, FindingKey};
pub(crate) use catalogue::{bundled_rules, more_hints};
pub(crate) use causes::{Cause, Matter, Mute, causes, matters};
pub(crate) use check::STOPPED;
pub use check::{CheckOptions, Report, check};
pub use finding::Finding;
pub(crate) use hints::broken_habits;
pub(crate) use part::ModelPart;
pub(crate) use reporter::RelationEnd;
pub use rule::{Rule, Severity};
pub(crate) use template_rules::parse_rules;

pub(crate) use shapes::{flaw_of, rule_broken_by};
