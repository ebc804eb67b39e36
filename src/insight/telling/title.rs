//! A few words for a pattern that has no name of its own.

use super::gist::{TypeLink, type_links, types};
use super::nouns::{noun, short_noun};
use crate::graph::Label;
use crate::pattern::Pattern;
use crate::wording::{capitalised, plural};

/// In characters. Beyond this, the nouns are shortened.
const LONGEST: usize = 32;

/// "Component, service, process", "Business process chain" or "Flow among nodes".
pub(crate) fn title(pattern: &Pattern) -> String {
    let graph = pattern.graph();
    let (types, links) = (types(&graph), type_links(&graph));
    let with = |noun: &dyn Fn(&[Label]) -> String| {
        let words = Vec::from_iter(types.iter().map(|own| {
            if own.1 > 1 {
                plural(&noun(own.0))
            } else {
                noun(own.0)
            }
        }));
        match (&words[..], links.iter().max_by_key(|link| link.edges.len())) {
            ([_], Some(link)) => of_one_type(&noun(types[0].0), link),
            ([first, second], _) => format!("{first} and {second}"),
            (all, _) => as_many_as_fit(all),
        }
    };
    capitalised(
        &Some(with(&noun))
            .filter(|own| own.len() <= LONGEST && types.len() <= 2)
            .unwrap_or_else(|| with(&|labels| short_noun(&graph, labels))),
    )
}

fn as_many_as_fit(words: &[String]) -> String {
    let first = |count: usize| match words.len() - count {
        0 => words.join(", "),
        more => format!("{} and {more} more", words[..count].join(", ")),
    };
    (2..=words.len())
        .rev()
        .map(first)
        .find(|own| own.len() <= LONGEST)
        .unwrap_or_else(|| first(words.len().min(1)))
}

fn of_one_type(noun: &str, link: &TypeLink<'_>) -> String {
    match link.label.base() {
        "Generalization" | "Specialization" => format!("hierarchy of {}", plural(noun)),
        "Composition" | "Aggregation" | "componentOf" | "subCollectionOf" | "subQuantityOf"
        | "participational" => format!("{noun} with parts"),
        "memberOf" => format!("{noun} with members"),
        _ if link.is_chain() => format!("{noun} chain"),
        "Flow" | "Triggering" | "Serving" | "Association" | "Influence" | "mediation" => {
            format!("{} among {}", link.label.as_noun(), plural(noun))
        }
        _ => format!("related {}", plural(noun)),
    }
}
