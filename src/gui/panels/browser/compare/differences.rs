//! The largest differences between two groups, each with whether it could be chance.

use std::collections::BTreeSet;
use std::sync::Arc;

use crate::collection::Preparation;
use crate::diagram::Style;
use crate::graph::{Model, ModelId};
use crate::gui::jobs::Same;
use crate::gui::panels::browser::structures::{Structure, Structures};
use crate::gui::state::{CardRequest, Focus, SearchInput, TickedModels};
use crate::gui::view::widgets::{amount, matches};
use crate::insight::{Counting, Examples, compare, families, sentence, title};
use crate::matching::Frequency;
use crate::mining::{Found, Keep, Measure, Options, Summary, Support, mine_with};
use crate::wording::{counted, excerpt};
use crate::{Event, Result, Stop};

const MOST_CARDS: usize = 24;
const ALPHA: f64 = 0.05;
/// Small patterns say most plainly what differs.
const MOST_NODES: usize = 4;
const MOST_PATTERNS: usize = 100_000;

#[derive(Clone, PartialEq)]
pub(super) struct Request {
    pub input: Same<SearchInput>,
    /// Positions among the loaded models.
    pub groups: [Vec<ModelId>; 2],
    pub style: Style,
}

/// A pattern with what its card says of the two groups.
struct Difference {
    found: Found,
    figures: String,
    verdict: String,
}

/// The largest first, with a sentence about them all.
type Differences = (Vec<Difference>, String, Summary);

impl Request {
    pub(super) fn differences(self, stop: &Stop) -> Result<Structures> {
        let corrected = &self.input.collection.corrected;
        let [first, second] = self
            .groups
            .each_ref()
            .map(|own| corrected.models_at(&corrected.distinct(own)));
        let preparation = Preparation {
            either_way: self.input.reading().either_way.iter().copied().collect(),
            ..self.input.preparation.without_weights()
        };
        let both = Same::new(SearchInput::new(
            Same::new(TickedModels::new(&[&first[..], &second].concat())),
            preparation,
        ));
        if let Some(problem) = self.input.problem.as_ref().or(both.problem.as_ref()) {
            return Err(problem.clone());
        }
        let mut options = Options {
            min_nodes: 2,
            max_nodes: Some(MOST_NODES),
            keep: Keep::Closed,
            per_model: true,
            pattern_limit: Some(MOST_PATTERNS),
            ..Options::default()
        };
        both.prepared.configure(&mut options);
        let (all, mut summary, search) = match both.models() {
            [a, b] => of_two_models([a, b], options, stop)?,
            models => of_groups(models.split_at(first.len()), options, stop)?,
        };
        summary.extend(
            (!search.is_complete()).then(|| format!(" Incomplete: {}.", search.why_incomplete())),
        );
        let leaders = families(&Vec::from_iter(all.iter().map(|own| &own.found)))
            .into_iter()
            .filter_map(|own| own.into_iter().min());
        let (mut leaders, mut examples) = (Vec::from_iter(leaders), Examples::default());
        leaders.sort_unstable();
        let card = |own: usize| self.card(&all[own], &both, &mut examples, stop);
        Ok(Structures {
            summary,
            rows: leaders
                .into_iter()
                .take(MOST_CARDS)
                .map(card)
                .collect::<Result<_>>()?,
        })
    }

    fn card(
        &self,
        own: &Difference,
        both: &Same<SearchInput>,
        examples: &mut Examples,
        stop: &Stop,
    ) -> Result<Structure> {
        let counting = Counting {
            measure: Measure::Models,
            min_frequency: 1,
            is_exact: false,
        };
        let card = CardRequest {
            found: Arc::new(own.found.clone()),
            example: None,
            seeds: Vec::new(),
        }
        .make(both, counting, &self.style, examples, stop)?;
        let pattern = &own.found.pattern;
        let mut focus =
            Focus::of_template(both.clone(), pattern.into(), card.found.models.to_vec());
        (focus.title, focus.example) = (Some(title(pattern)), card.example);
        Ok(Structure {
            title: card
                .flaw
                .as_ref()
                .map_or_else(|| title(pattern), |rule| rule.title.clone()),
            sentence: format!("{}\n{}", own.verdict, sentence(pattern)),
            remark: String::new(),
            figures: own.figures.clone(),
            diagram: card.diagram,
            flaw: card.flaw,
            focus: Same::new(focus),
        })
    }
}

fn of_groups(
    (first, second): (&[Model], &[Model]),
    options: Options,
    stop: &Stop,
) -> Result<Differences> {
    let support = (first.len().min(second.len()) / 3).max(2);
    let comparison = compare(
        first,
        second,
        &Options {
            support: Some(Support::Count(support)),
            support_only: true,
            ..options
        },
        stop,
    )?;
    let clear = comparison
        .differences
        .partition_point(|own| own.corrected_p <= ALPHA);
    let summary = format!(
        "These are the largest differences among {} of up to {MOST_NODES} elements. {}",
        counted(comparison.differences.len(), "pattern"),
        match clear {
            0 =>
                "With so many patterns and so few models, each of them could be chance.".to_owned(),
            _ => format!("Chance is unlikely to explain {clear} of them."),
        }
    );
    let lean = |own: &crate::Difference| {
        (own.supports[0] * second.len()).cmp(&(own.supports[1] * first.len()))
    };
    let differences = comparison
        .differences
        .into_iter()
        .filter(|own| lean(own).is_ne())
        .map(|own| Difference {
            figures: format!(
                "In {} of {} in the first group, {} of {} in the second",
                own.supports[0],
                first.len(),
                own.supports[1],
                second.len()
            ),
            verdict: format!(
                "{} in the first group. {}",
                if lean(&own).is_gt() {
                    "More common"
                } else {
                    "Rarer"
                },
                if own.corrected_p <= ALPHA {
                    "Hardly chance."
                } else {
                    "This could be chance."
                }
            ),
            found: own.found,
        });
    Ok((differences.collect(), summary, comparison.summary))
}

/// A line on the elements whose names the other model lacks.
fn only_in(model: &Model, other: &Model) -> String {
    const MOST_NAMED: usize = 20;
    let names = |own: &Model| {
        BTreeSet::from_iter(
            own.graph()
                .nodes()
                .map(|node| own.node_name(node).into_owned()),
        )
    };
    let only = &names(model) - &names(other);
    let more = (only.len() > MOST_NAMED).then(|| format!("{} more", only.len() - MOST_NAMED));
    match Vec::from_iter(
        only.iter()
            .take(MOST_NAMED)
            .map(|name| excerpt(name))
            .chain(more),
    ) {
        all if all.is_empty() => String::new(),
        all => format!(
            "Only {} has {}.\n",
            excerpt(model.title()),
            crate::wording::listed(&all)
        ),
    }
}

/// Two models are no sample, so their matches are compared as they stand.
fn of_two_models(models: [&Model; 2], options: Options, stop: &Stop) -> Result<Differences> {
    let options = Options {
        support: Some(Support::Count(1)),
        measure: Some(Measure::Models),
        max_nodes: Some(MOST_NODES - 1),
        keep: Keep::All,
        ..options
    };
    let mut patterns = Vec::new();
    let search = mine_with(&models.map(Model::clone), &options, stop, |event| {
        if let Event::Patterns(batch) = event {
            patterns.extend(batch)
        }
    })?;
    let counts = |found: &Found| {
        [0, 1].map(|side| {
            found
                .models
                .iter()
                .find(|own| own.model.index() == side)
                .and_then(|own| own.frequency)
                .unwrap_or(Frequency::exactly(0))
        })
    };
    // Matches multiply with each further element, so they are compared by their roots.
    let size = |found: &Found| {
        let [a, b] = counts(found)
            .map(|own| (own.count() as f64).powf(1.0 / found.pattern.node_count() as f64));
        (a - b).abs()
    };
    patterns.retain(|own| size(own) > 0.0);
    patterns.sort_by(|a, b| size(b).total_cmp(&size(a)).then_with(|| a.result_order(b)));
    let [first, second] = models.map(|own| excerpt(own.title()));
    let summary = match patterns.len() {
        0 => format!(
            "{first} and {second} have the same matches of all patterns of up to {} elements.",
            MOST_NODES - 1
        ),
        _ => "The cards compare plain counts of matches.".to_owned(),
    };
    let summary = format!(
        "{}{}{summary}",
        only_in(models[0], models[1]),
        only_in(models[1], models[0])
    );
    let difference = |found: Found| {
        let [a, b] = counts(&found);
        Difference {
            figures: format!(
                "{} there, and {} in the other",
                matches(a.max(b)),
                amount(a.min(b))
            ),
            verdict: format!("More common in {}.", if a > b { &first } else { &second }),
            found,
        }
    };
    Ok((
        patterns.into_iter().map(difference).collect(),
        summary,
        search,
    ))
}

#[cfg(test)]
mod tests {
    #[test]
    fn names_that_differ_only_beyond_their_excerpt_are_different() {
        let start = "x".repeat(300);
        let models =
            crate::testing::models(&format!("t # 0 old\nv {start}a A\nt # 1 new\nv {start}b A"));
        assert!(super::only_in(&models[1], &models[0]).starts_with("Only new has x"));
    }
}
