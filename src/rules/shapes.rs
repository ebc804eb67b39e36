//! What is wrong with a pattern wherever it occurs, whatever else the model says.

use std::sync::LazyLock;

use super::catalogue::bundled_rules;
use super::check::{CheckOptions, check};
use super::rule::Rule;
use crate::graph::{Language, ModelData};
use crate::pattern::Pattern;
use crate::{Collection, Reading, Stop};

/// The other rules ask for something to be missing, or for details that a pattern does not have. RelRig excuses a read-only end, which is rare.
const DECIDED_BY_SHAPE: [&str; 9] = [
    "illegal-relationship",
    "Cyclic dependency",
    "Cyclic structure",
    "identity-under-identity",
    "several-identities",
    "rigid-under-anti-rigid",
    "non-sortal-under-sortal",
    "DepPhase",
    "RelRig",
];

/// The gravest rule that the pattern's shape alone breaks.
pub(crate) fn rule_broken_by(
    pattern: &Pattern,
    language: Language,
) -> Option<std::sync::Arc<Rule>> {
    flaw_of(pattern, language).map(|own| own.rule)
}

/// The finding of that rule, in the pattern taken as a model.
pub(crate) fn flaw_of(pattern: &Pattern, language: Language) -> Option<super::Finding> {
    static OPTIONS: LazyLock<CheckOptions> = LazyLock::new(|| CheckOptions {
        rules: bundled_rules()
            .into_iter()
            .filter(|rule| DECIDED_BY_SHAPE.contains(&rule.id.as_str()))
            .collect(),
        ..CheckOptions::default()
    });
    let model = ModelData {
        graph: pattern.graph(),
        language: Some(language),
        ..ModelData::default()
    };
    let collection = Collection::as_drawn(&[model.into()], &Reading::default()).ok()?;
    check(&collection, &OPTIONS, &Stop::new(), |_| {})
        .findings
        .into_iter()
        .next()
}
