//! Which causes deserve attention, and in what order.

use rustc_hash::FxHashMap;

use super::cause::{Cause, causes};
use crate::graph::{Model, ModelId};
use crate::rules::finding::Finding;
use crate::rules::rule::Severity;
use crate::wording::grouped;

/// What a model does this often is its style.
const OFTEN: usize = 8;

/// These ask a question more than they name a fault, and most models have them. Two are a style already.
const QUESTIONS: [&str; 5] = ["AssCyc", "ImpAbs", "RelComp", "RelSpec", "RepRel"];

/// By rule: what a model does that breaks it throughout. The rules that are not here are worth reading case by case.
const STYLES: [(&str, &str); 19] = [
    ("no-stereotype", "leaves classes without a stereotype"),
    ("AssCyc", "relates classes in cycles"),
    ("BinOver", "has relations that can relate a thing to itself"),
    ("DecInt", "gives classes several concrete parents"),
    ("FreeRole", "has roles without a relator of their own"),
    ("HomoFunc", "shows only one type of component of a whole"),
    (
        "ImpAbs",
        "relates to supertypes without bounds for their subtypes",
    ),
    ("MultDep", "lets several relators mediate one type"),
    (
        "RelComp",
        "relates many things that are also related among themselves",
    ),
    (
        "RelRig",
        "lets relators mediate rigid types, with no role between",
    ),
    (
        "RelSpec",
        "draws relations beside more general ones without refining them",
    ),
    ("RepRel", "lets relators tie the same things many times"),
    (
        "UndefFormal",
        "has formal relations with nothing to compare",
    ),
    ("Dead component", "keeps elements that have no relationship"),
    (
        "element-on-no-diagram",
        "keeps elements that no diagram shows",
    ),
    (
        "relationship-on-no-diagram",
        "keeps relationships that no diagram shows",
    ),
    ("duplicate-relationship", "has relationships twice over"),
    (
        "material-without-relator",
        "has material relations without a relator",
    ),
    (
        "mediation-without-relator",
        "draws mediations without a relator",
    ),
];

/// One row of the list: a cause, or all the causes that show one style of one model.
pub(crate) struct Matter {
    pub cause: Cause,
    pub is_style: bool,
    pub severity: Severity,
}

impl Matter {
    /// A style is the modeler's choice, unless the language forbids it.
    pub(crate) fn deserves_attention(&self) -> bool {
        !self.is_style || self.severity == Severity::Error
    }
}

fn style_of(finding: &Finding) -> Option<&'static str> {
    finding.style.or_else(|| {
        STYLES
            .iter()
            .find(|own| own.0 == finding.rule.id && !finding.rule.is_own())
            .map(|own| own.1)
    })
}

/// Of the findings at these positions: errors, then what is rare in its model and in the others of its language, then styles.
pub(crate) fn matters(
    findings: &[Finding],
    positions: impl IntoIterator<Item = usize>,
    models: &[Model],
) -> Vec<Matter> {
    let all = causes(findings, positions, models);
    let first = |cause: &Cause| &findings[cause.members[0]];
    let style = |cause: &Cause| Some((first(cause).model, style_of(first(cause))?));
    let mut of_style = FxHashMap::<_, (usize, Vec<usize>)>::default();
    for cause in &all {
        if let Some(entry) = style(cause).map(|key| of_style.entry(key).or_default()) {
            // One wide cause is one decision, and no style, unless its rule says that it is one.
            entry.0 += if first(cause).style.is_some() {
                cause.members.len()
            } else {
                1
            };
            entry.1.extend(&cause.members);
        }
    }
    of_style.retain(|_, own| {
        own.0 >= OFTEN
            || (own.1.len() > 1 && QUESTIONS.contains(&findings[own.1[0]].rule.id.as_str()))
    });
    let plain = all
        .iter()
        .filter(|own| style(own).is_none_or(|key| !of_style.contains_key(&key)))
        .map(|own| (own.clone(), false));
    let styles = of_style.iter().map(|((_, habit), (_, members))| {
        (
            Cause {
                sentence: format!(
                    "This model {habit}: {} times. For example: {}",
                    grouped(members.len() as u128),
                    findings[members[0]].message
                ),
                members: members.clone(),
            },
            true,
        )
    });
    let mut matters = Vec::from_iter(plain.chain(styles).map(|(cause, is_style)| Matter {
        severity: first(&cause).severity(),
        cause,
        is_style,
    }));
    put_in_order(&mut matters, &all, findings, models.len());
    matters
}

fn put_in_order(matters: &mut [Matter], all: &[Cause], findings: &[Finding], model_count: usize) {
    let first = |cause: &Cause| &findings[cause.members[0]];
    let mut in_model = FxHashMap::<(ModelId, &str), usize>::default();
    let mut in_all = FxHashMap::<&str, usize>::default();
    for cause in all {
        *in_model
            .entry((first(cause).model, &first(cause).rule.id))
            .or_default() += 1;
        *in_all.entry(&first(cause).rule.id).or_default() += 1;
    }

    matters.sort_by_cached_key(|own| {
        let (model, rule) = (first(&own.cause).model, first(&own.cause).rule.id.as_str());
        let commonness = in_model[&(model, rule)] * model_count + in_all[rule];
        (
            own.severity != Severity::Error,
            own.is_style,
            QUESTIONS.contains(&rule),
            commonness,
            own.severity,
            model,
            rule,
            std::cmp::Reverse(own.cause.members.len()),
            own.cause.members[0],
        )
    });
}
