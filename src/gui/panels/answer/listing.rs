//! All matches of a drawing, as far as there is room and time for them.

use std::collections::BTreeMap;
use std::time::Duration;

use rustc_hash::FxHashSet;

use crate::export::Match;
use crate::graph::{Model, ModelId, keys};
use crate::gui::jobs::Same;
use crate::gui::state::SearchInput;
use crate::insight::type_in_words;
use crate::matching::Frequency;
use crate::mining::template_warnings;
use crate::pattern::{Slot, Template, TemplatePart};
use crate::wording::{counted, grouped};
use crate::{Reading, Result, Stop};

const MOST_LISTED: usize = 100_000;
/// A question that takes longer is given up.
pub(super) const MOST_TIME: Duration = Duration::from_secs(20);

pub(in crate::gui) struct Listing {
    pub input: Same<SearchInput>,
    pub template: Template,
    /// Model by model.
    pub matches: Vec<Match>,
    pub total: Frequency,
    /// Why some are not listed.
    pub caveat: Option<String>,
    /// "9 application components, 26 business processes".
    pub summary: String,
    /// Those that the matched elements have, the most used first.
    pub properties: Vec<String>,
    pub warnings: Vec<String>,
}

fn list(input: &SearchInput, template: &Template, stop: &Stop) -> Result<(Vec<Match>, Frequency)> {
    let mut matches = Vec::new();
    for model in ModelId::up_to(input.models().len()) {
        let own =
            input
                .locator()
                .occurrences(template, model, MOST_LISTED + 1 - matches.len(), stop)?;
        matches.extend(own.into_iter().map(|own| (model, own)));
        if matches.len() > MOST_LISTED {
            let total = input
                .locator()
                .count(template, stop)?
                .frequency()
                .max(Frequency::at_least(matches.len() as u128));
            matches.pop();
            return Ok((matches, total));
        }
    }
    let total = Frequency::exactly(matches.len() as u128);
    Ok((matches, total))
}

/// Elements of one type are counted together, since a match may have them in either order.
fn summary(template: &Template, models: &[Model], matches: &[Match]) -> String {
    let anchors = &template.conditions.anchors;
    let counts = |&slot: &Slot| {
        !template.is_pinned(slot)
            && template.heir_of(slot).is_none()
            && (anchors.is_empty() || anchors.contains(&TemplatePart::Node(slot)))
    };
    let slots = Vec::from_iter(template.slots().filter(counts));
    let firsts = slots.iter().filter(|&&own| {
        slots
            .iter()
            .all(|&other| other >= own || template.nodes[other] != template.nodes[own])
    });
    let part = |&first: &Slot| {
        let alike = slots
            .iter()
            .filter(|&&own| template.nodes[own] == template.nodes[first]);
        let count = FxHashSet::from_iter(alike.flat_map(|&slot| {
            matches
                .iter()
                .map(move |(model, own)| (*model, own.nodes[slot]))
        }))
        .len();
        format!(
            "{} {}",
            grouped(count as u128),
            type_in_words(&template.nodes[first], count != 1)
        )
    };
    let mut parts = Vec::from_iter(firsts.map(part));
    let holders = matches.chunk_by(|a, b| a.0 == b.0).count();
    parts.extend((models.len() > 1).then(|| {
        format!(
            "in {holders} of {}",
            counted(models.len(), Model::noun(models))
        )
    }));
    parts.join(", ")
}

fn properties(models: &[Model], matches: &[Match]) -> Vec<String> {
    let mut uses = BTreeMap::<&str, usize>::new();
    for (model, node) in FxHashSet::from_iter(
        matches
            .iter()
            .flat_map(|(model, own)| own.nodes.iter().map(|&node| (*model, node))),
    ) {
        for own in models[model]
            .details()
            .of_node(node)
            .iter()
            .filter(|own| own.key.name() != keys::LINE)
        {
            *uses.entry(own.key.name()).or_default() += 1;
        }
    }
    let mut all = Vec::from_iter(uses);
    all.sort_by_key(|own| std::cmp::Reverse(own.1));
    all.into_iter().map(|own| own.0.to_owned()).collect()
}

impl Listing {
    /// For a worker.
    pub(in crate::gui) fn new(
        (input, template): (Same<SearchInput>, Template),
        stop: &Stop,
    ) -> Result<Same<Self>> {
        let (listed, is_given_up) = stop.within(MOST_TIME, |stop| list(&input, &template, stop));
        let ((matches, total), models) = (listed?, input.models());
        let (total, caveat) = match is_given_up {
            true => (
                Frequency::at_least(total.count()),
                Some(format!(
                    "Incomplete: the search was given up after {} seconds. Ask for less, for example with types or fewer steps.",
                    MOST_TIME.as_secs()
                )),
            ),
            false => (
                total,
                (total != Frequency::exactly(matches.len() as u128)).then(|| {
                    format!(
                        "Incomplete: only the first {} matches are listed.",
                        grouped(matches.len() as u128)
                    )
                }),
            ),
        };
        let reading = Reading {
            taxonomy: input.reading().taxonomy.clone(),
            ..Reading::default()
        };
        Ok(Same::new(Self {
            summary: if caveat.is_none() && !matches.is_empty() {
                summary(&template, models, &matches)
            } else {
                String::new()
            },
            properties: properties(models, &matches),
            warnings: template_warnings(models, &reading, std::slice::from_ref(&template)),
            input: input.clone(),
            template,
            matches,
            total,
            caveat,
        }))
    }
}
