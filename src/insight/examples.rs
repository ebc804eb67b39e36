//! Choosing the occurrence whose names stand on a pattern's card.

use crate::pattern::Pattern;
use rustc_hash::{FxHashMap, FxHashSet};

use crate::graph::{Model, ModelId, NodeId};
use crate::matching::{Locator, Occurrence};
use crate::mining::Found;
use crate::{Result, Stop};

/// An example is sought in this many models, and among this many occurrences in all.
const MOST_MODELS: usize = 16;
const MOST_OCCURRENCES: usize = 320;

/// Those that were chosen so far, so that the next come from other models and have other names.
#[derive(Default)]
pub(crate) struct Examples {
    uses: FxHashMap<ModelId, usize>,
    shown: FxHashSet<(ModelId, NodeId)>,
}

/// Some files have only numbers.
fn has_names(model: &Model, occurrence: &Occurrence) -> bool {
    occurrence
        .nodes
        .iter()
        .any(|&node| model.node_name(node).chars().any(char::is_alphabetic))
}

/// By node of the pattern. None where there are no names to show.
pub(crate) fn example_names(
    pattern: &Pattern,
    example: Option<&(ModelId, Occurrence)>,
    models: &[Model],
) -> Vec<String> {
    let named = example
        .into_iter()
        .filter(|own| has_names(&models[own.0], &own.1) && !pattern.is_conceptual());
    named
        .flat_map(|(model, own)| {
            own.nodes
                .iter()
                .map(|&node| models[*model].node_name(node).into_owned())
        })
        .collect()
}

impl Examples {
    pub(crate) fn candidates(
        found: &Found,
        locator: &Locator,
        stop: &Stop,
    ) -> Result<Vec<(ModelId, Occurrence)>> {
        let spread = found
            .models
            .iter()
            .step_by(found.models.len().div_ceil(MOST_MODELS).max(1));
        let models = Vec::from_iter(spread.map(|holder| holder.model));
        let lists = locator.occurrences_in(
            &(&found.pattern).into(),
            models.iter().copied(),
            MOST_OCCURRENCES / models.len().max(1),
            stop,
        )?;
        let all = models.into_iter().zip(lists);
        Ok(all
            .flat_map(|(model, list)| list.into_iter().map(move |own| (model, own)))
            .collect())
    }

    pub(crate) fn choose(
        &mut self,
        candidates: Vec<(ModelId, Occurrence)>,
        models: &[Model],
    ) -> Option<(ModelId, Occurrence)> {
        let cost = |(model, occurrence): &(ModelId, Occurrence)| {
            let repeats = occurrence
                .nodes
                .iter()
                .filter(|&&node| self.shown.contains(&(*model, node)))
                .count();
            awkwardness(&models[*model], &occurrence.nodes)
                + 25 * self.uses.get(model).unwrap_or(&0)
                + 6 * repeats
        };
        let (model, occurrence) = candidates.into_iter().min_by_key(cost)?;
        *self.uses.entry(model).or_default() += 1;
        self.shown
            .extend(occurrence.nodes.iter().map(|&node| (model, node)));
        Some((model, occurrence))
    }
}

/// Names tell most if they are short words that differ, and say more than the type does.
fn awkwardness(model: &Model, nodes: &[NodeId]) -> usize {
    let letters = |text: &str| {
        String::from_iter(
            text.chars()
                .filter(|c| c.is_alphabetic())
                .flat_map(char::to_lowercase),
        )
    };
    let keys = Vec::from_iter(nodes.iter().map(|&node| letters(&model.node_name(node))));
    let of_node = |(position, &node): (usize, &NodeId)| {
        let (name, key) = (model.node_name(node), &keys[position]);
        let is_wordy = 10
            * name
                .chars()
                .filter(|&c| c.is_alphabetic() || c == ' ')
                .count()
            >= 9 * name.chars().count()
            && name.chars().any(char::is_lowercase);
        let is_stock = key.len() < 4
            || model.graph().labels(node).iter().any(|label| {
                key.len() < label.name().len() + 3
                    && (letters(label.name()).contains(key) || key.contains(&letters(label.name())))
            });
        let longest_word = name
            .split_whitespace()
            .map(|word| word.chars().count())
            .max()
            .unwrap_or(0);
        2 * name.chars().count().saturating_sub(18)
            + 4 * longest_word.saturating_sub(12)
            + 30 * usize::from(!is_wordy)
            + 50 * usize::from(is_stock || keys[..position].contains(key))
    };
    nodes.iter().enumerate().map(of_node).sum()
}
