//! What a pattern stands for: the names and words that most often fill each of its elements.

use std::collections::{BTreeMap, BTreeSet};

use crate::error::Result;
use crate::graph::{Model, NodeId};
use crate::matching::Locator;
use crate::pattern::Template;
use crate::stop::Stop;

const MOST_LISTED: usize = 6;
/// Shorter words are mostly articles and prepositions, in any language.
const SHORTEST_WORD: usize = 4;
const FILLER_WORDS: [&str; 6] = ["from", "into", "that", "this", "which", "with"];
/// A word is common if one in this many of the pattern's models has it.
const MODELS_PER_USE: usize = 5;

/// Each with the number of elements that have it. Those that many models share come first.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct CommonNames {
    pub names: Vec<(String, usize)>,
    /// Only those in several different names.
    pub words: Vec<(String, usize)>,
}

impl CommonNames {
    /// The names that recur, and then common words.
    pub(crate) fn in_short(&self) -> String {
        let names: Vec<&str> = self
            .names
            .iter()
            .filter(|own| own.1 > 1)
            .map(|own| own.0.as_str())
            .take(2)
            .collect();
        let words = self
            .words
            .iter()
            .map(|own| own.0.as_str())
            .filter(|word| !names.iter().any(|name| name.eq_ignore_ascii_case(word)));
        names
            .iter()
            .copied()
            .chain(words)
            .take(3)
            .collect::<Vec<_>>()
            .join(", ")
    }
}

/// By text in lower case: a spelling, the models, the elements, and the different names that have it.
#[derive(Default)]
struct Uses(BTreeMap<String, (String, BTreeSet<usize>, usize, BTreeSet<String>)>);

impl Uses {
    fn add(&mut self, text: &str, model: usize, name: &str) {
        let (_, models, count, names) = self
            .0
            .entry(text.to_lowercase())
            .or_insert_with(|| (text.to_owned(), BTreeSet::new(), 0, BTreeSet::new()));
        models.insert(model);
        *count += 1;
        if names.len() < 2 {
            names.insert(name.to_lowercase());
        }
    }

    fn most_common(self, least_names: usize, least_models: usize) -> Vec<(String, usize)> {
        let mut all: Vec<_> = self
            .0
            .into_values()
            .filter(|own| own.3.len() >= least_names && own.1.len() >= least_models)
            .collect();
        all.sort_by_key(|own| std::cmp::Reverse((own.1.len(), own.2)));
        all.into_iter()
            .take(MOST_LISTED)
            .map(|own| (own.0, own.2))
            .collect()
    }
}

/// Split at spaces, signs, and capitals that follow a small letter.
fn words(name: &str) -> BTreeSet<String> {
    let mut spaced = String::new();
    for (before, letter) in [' '].into_iter().chain(name.chars()).zip(name.chars()) {
        spaced.extend((letter.is_uppercase() && before.is_lowercase()).then_some(' '));
        spaced.push(if letter.is_alphabetic() { letter } else { ' ' });
    }
    spaced
        .split_whitespace()
        .filter(|word| word.chars().count() >= SHORTEST_WORD)
        .map(str::to_lowercase)
        .filter(|word| !FILLER_WORDS.contains(&word.as_str()))
        .collect()
}

fn name_of(model: &Model, node: NodeId) -> Option<String> {
    Some(model.node_name(node).trim().to_owned())
        .filter(|name| name.chars().any(char::is_alphabetic))
}

/// By template node.
pub(crate) fn common_names(
    template: &Template,
    locator: &Locator,
    stop: &Stop,
) -> Result<Vec<CommonNames>> {
    let images = locator.images(template, stop)?;
    let of_slot = |slot: crate::pattern::Slot| {
        let (mut names, mut in_names) = (Uses::default(), Uses::default());
        for (model, nodes) in &images {
            for name in nodes[slot]
                .iter()
                .filter_map(|&node| name_of(&locator.models()[*model], node))
            {
                names.add(&name, model.index(), &name);
                for word in words(&name) {
                    in_names.add(&word, model.index(), &name);
                }
            }
        }
        CommonNames {
            names: names.most_common(1, 1),
            words: in_names.most_common(2, images.len().div_ceil(MODELS_PER_USE)),
        }
    };
    Ok(template.slots().map(of_slot).collect())
}
