//! Tests on details that do not seem to ask what their author meant, given what the models hold.

use std::borrow::Cow;
use std::collections::BTreeSet;

use super::detail_values::{CompiledTest, members};
use crate::graph::{Model, keys};
use crate::pattern::{Comparison, Detail, DetailTest, Template, TemplatePart, number};
use crate::wording::{excerpt, near_miss, nearest};

/// A sentence for each doubt.
pub(crate) fn test_warnings(models: &[Model], templates: &[Template]) -> Vec<String> {
    let tests = templates
        .iter()
        .flat_map(Template::with_groups)
        .flat_map(|own| &own.conditions.tests);
    let tests = BTreeSet::from_iter(
        tests.map(|(part, test)| (matches!(part, TemplatePart::Edge(_)), test)),
    );
    let mut warnings = Vec::new();
    for (on_edges, test) in tests.into_iter().filter(|_| !models.is_empty()) {
        let values = values_of(models, on_edges, &test.detail);
        match (&test.detail, &test.comparison) {
            (Detail::End(..), _) => {}
            (Detail::Property(key), _) if values.is_empty() => {
                warnings.extend(unknown_key(models, on_edges, key))
            }
            (_, Comparison::AtLeast(bound) | Comparison::AtMost(bound)) => {
                warnings.extend(doubtful_numbers(test, bound, &values))
            }
            _ => warnings.extend(unmatched_values(test, &values)),
        }
    }
    warnings.dedup();
    warnings
}

/// Each property's key and value.
fn properties(model: &Model, on_edges: bool) -> Vec<(&str, &str)> {
    let details = model.details();
    if on_edges {
        details
            .edge_properties
            .iter()
            .map(|own| (own.key.name(), &*own.value))
            .collect()
    } else {
        details
            .node_properties
            .iter()
            .map(|own| (own.key.name(), &*own.value))
            .collect()
    }
}

fn values_of<'a>(
    models: &'a [Model],
    on_edges: bool,
    detail: &'a Detail,
) -> BTreeSet<Cow<'a, str>> {
    let mut values = BTreeSet::new();
    for model in models {
        let graph = model.graph();
        match detail {
            Detail::Id if on_edges => values.extend(
                (0..graph.edges().len()).map(|edge| model.details().edge_ids.get(edge).into()),
            ),
            Detail::Id => values.extend(graph.nodes().map(|node| model.node_id(node))),
            Detail::Name if on_edges => values.extend(
                (0..graph.edges().len()).map(|edge| model.details().edge_names.get(edge).into()),
            ),
            Detail::Name => values.extend(graph.nodes().map(|node| model.node_name(node))),
            Detail::Property(key) if on_edges => {
                let edges = graph
                    .numbered_edges()
                    .flat_map(|(edge, _)| model.details().edge_values(edge, key));
                values.extend(edges.map(Cow::from));
            }
            Detail::Property(key) => values.extend(
                graph
                    .nodes()
                    .flat_map(|node| model.details().node_values(node, key))
                    .map(Cow::from),
            ),
            Detail::End(..) => {}
        }
    }
    values
}

/// That no element is abstract, say, is nothing to warn of.
fn unknown_key(models: &[Model], on_edges: bool, key: &str) -> Option<String> {
    if Detail::BUILT_IN
        .iter()
        .chain(&crate::graph::keys::OF_NOTES)
        .any(|own| own.eq_ignore_ascii_case(key))
    {
        return None;
    }
    let known = BTreeSet::from_iter(
        models
            .iter()
            .flat_map(|model| properties(model, on_edges))
            .map(|own| own.0),
    );
    let advice = nearest(key, known).map(|meant| format!(" The nearest is \"{meant}\"."));
    let owner = if on_edges { "relation" } else { "element" };
    Some(format!(
        "No {owner} has the property \"{}\".{}",
        excerpt(key),
        advice.unwrap_or_default()
    ))
}

/// Such as 1,500 and 1.500, where the mark may set thousands apart.
fn is_ambiguous(text: &str) -> bool {
    let digits = |part: &str| part.bytes().all(|byte| byte.is_ascii_digit());
    text.trim()
        .trim_start_matches(['-', '+'])
        .split_once([',', '.'])
        .is_some_and(|(whole, rest)| {
            (1..=3).contains(&whole.len())
                && !whole.starts_with('0')
                && rest.len() == 3
                && digits(whole)
                && digits(rest)
        })
}

fn doubtful_numbers(
    test: &DetailTest,
    bound: &str,
    values: &BTreeSet<Cow<'_, str>>,
) -> Vec<String> {
    let all = || {
        [bound]
            .into_iter()
            .chain(values.iter().map(|own| &**own))
            .filter(|own| !own.is_empty())
    };
    let others = |count: usize| {
        if count > 1 {
            format!(", like {} more,", count - 1)
        } else {
            String::new()
        }
    };
    let ambiguous = Vec::from_iter(all().filter(|own| is_ambiguous(own)));
    let unreadable = Vec::from_iter(all().filter(|own| number(own).is_none()));
    let ambiguous = ambiguous.first().map(|value| {
        format!(
            "In the test {test}, \"{value}\"{} can be read in two ways, and is taken for {}. Write thousands without a separator.",
            others(ambiguous.len()),
            number(value).unwrap_or_default()
        )
    });
    let unreadable = unreadable.first().map(|value| {
        format!(
            "In the test {test}, \"{}\"{} is no number, and so is neither above nor below any.",
            excerpt(value),
            others(unreadable.len())
        )
    });
    ambiguous.into_iter().chain(unreadable).collect()
}

/// A value that nothing has is what a passing rule looks like, so only one that looks like a slip is named.
fn unmatched_values(test: &DetailTest, values: &BTreeSet<Cow<'_, str>>) -> Vec<String> {
    let is_list = matches!(
        test.comparison,
        Comparison::Includes(_) | Comparison::Within(_)
    );
    let is_nature =
        matches!(&test.detail, Detail::Property(key) if key.eq_ignore_ascii_case(keys::NATURE));
    let known = values.iter().flat_map(|own| {
        if is_list || is_nature {
            members(own).collect()
        } else {
            vec![&**own]
        }
    });
    let known = BTreeSet::from_iter(known);
    let doubt = |wanted: &String| {
        let comparison = match test.comparison {
            Comparison::Contains(_) | Comparison::Matches(_) => test.comparison.clone(),
            Comparison::Is(_) => Comparison::Is(wanted.clone()),
            _ => Comparison::Includes(vec![wanted.clone()]),
        };
        let alone = DetailTest {
            detail: test.detail.clone(),
            comparison,
            negated: false,
        };
        let compiled = CompiledTest::new(&alone);
        if values.iter().any(|value| compiled.judge(value)) {
            return None;
        }
        let advice = if wanted.len() > 1
            && wanted.starts_with(['\'', '‘', '`'])
            && wanted.ends_with(['\'', '’', '`'])
        {
            "Only double quotes keep a text together, and others are part of it.".to_owned()
        } else {
            let meant = near_miss(wanted, known.iter().copied())
                .filter(|meant| !meant.eq_ignore_ascii_case(wanted))?;
            format!("The nearest is \"{}\".", excerpt(meant))
        };
        Some(format!("Nothing passes the test {alone}. {advice}"))
    };
    test.comparison.parts().1.iter().filter_map(doubt).collect()
}
