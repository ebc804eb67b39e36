//! A few words for a pattern that has no name of its own.

use super::gist::{TypeLink, type_links, types};
use super::nouns::{noun, short_noun};
use crate::graph::Label;
use crate::pattern::Pattern;
use crate::wording::with_article;
use crate::wording::{capitalised, plural};

/// In characters. Beyond this, the nouns are shortened.
const LONGEST: usize = 32;

/// "Component, service, process", "Business process chain" or, where the types are too many to list, "From node to process".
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
            (all, _) if all.join(", ").len() <= LONGEST => all.join(", "),
            (all, _) => match types
                .iter()
                .position(|own| links.iter().all(|link| link.ends.contains(&own.0)))
            {
                Some(hub) if types[hub].1 == 1 => format!("around {}", with_article(&all[hub])),
                Some(hub) => format!("around {}", all[hub]),
                None => format!("from {} to {}", all[0], all[all.len() - 1]),
            },
        }
    };
    capitalised(
        &Some(with(&noun))
            .filter(|own| own.len() <= LONGEST && types.len() <= 2)
            .unwrap_or_else(|| with(&|labels| short_noun(&graph, labels))),
    )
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
