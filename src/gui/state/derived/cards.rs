//! What the cards in view show: a picture with an example's names, and the counts that the search has left out.
//! They are worked out in the background, and kept for a while.

use crate::pattern::Template;
use crate::rules::ModelPart;
use std::cell::RefCell;
use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::results::Results;
use super::ticked_models::SearchInput;
use crate::diagram::{Diagram, Style};
use crate::graph::ModelId;
use crate::gui::jobs::{Job, Same, Workers, finished};
use crate::insight::{Counting, Examples, PatternId, example_names};
use crate::matching::Occurrence;
use crate::mining::Found;
use crate::pattern::Pattern;
use crate::rules::{Rule, flaw_of};
use crate::{Result, Stop};

const MOST_KEPT: usize = 2000;
/// So many are made at a time, so that the first need not wait for the last.
const BATCH: usize = 8;

pub(in crate::gui) struct Card {
    /// With its frequencies.
    pub found: Arc<Found>,
    pub example: Option<(ModelId, Occurrence)>,
    pub diagram: Diagram,
    /// The rule that its very shape breaks.
    pub flaw: Option<Arc<Rule>>,
    /// Where that is the fault of one relation.
    pub faulty_line: Option<Occurrence>,
    /// The templates that the pattern was grown from, and where one of them lies in it.
    seeds: Vec<Template>,
    pub drawn: Option<Occurrence>,
}

pub(in crate::gui) struct CardRequest {
    pub found: Arc<Found>,
    pub seeds: Vec<Template>,
    /// Without one, the worker chooses.
    pub example: Option<(ModelId, Occurrence)>,
}

/// Tells the lists apart whose cards may differ for one pattern.
type Source = (Same<SearchInput>, Counting, Style);

#[derive(Default)]
pub(in crate::gui) struct Cards {
    source: Option<Source>,
    ready: FxHashMap<Pattern, Same<Card>>,
    /// Asked for in this frame.
    wanted: RefCell<Vec<CardRequest>>,
    job: Option<Job<Vec<Card>>>,
}

impl CardRequest {
    pub(in crate::gui) fn make(
        self,
        input: &SearchInput,
        counting: Counting,
        style: &Style,
        examples: &mut Examples,
        stop: &Stop,
    ) -> Result<Card> {
        let (found, models) = (
            counting.counted(&self.found, input.locator(), stop)?,
            input.models(),
        );
        let example = match self.example {
            None => examples.choose(Examples::candidates(&found, input.locator(), stop)?, models),
            given => given,
        };
        let names = example_names(&found.pattern, example.as_ref(), models);
        let drawn = self.seeds.iter().find_map(|seed| {
            let pattern = crate::graph::ModelData {
                graph: found.pattern.graph(),
                ..Default::default()
            }
            .into();
            crate::Locator::new(&[pattern], input.reading())
                .occurrences(seed, ModelId::new(0), 1, stop)
                .ok()?
                .pop()
        });
        let flaw = flaw_of(&found.pattern, style.usual);
        let faulty_line = flaw.as_ref().and_then(|own| match own.anchor[..] {
            [ModelPart::Edge(edge)] => Some(Occurrence {
                nodes: Vec::new(),
                edges: vec![edge],
                routes: Vec::new(),
            }),
            _ => None,
        });
        Ok(Card {
            drawn,
            faulty_line,
            seeds: self.seeds,
            diagram: Diagram::of_example(&found.pattern, style, &names),
            flaw: flaw.map(|own| own.rule),
            example,
            found,
        })
    }
}

impl Cards {
    pub(in crate::gui) fn get(&self, results: &Results, id: PatternId) -> Option<Same<Card>> {
        let found = results.patterns.get(id.index())?;
        let example = results
            .explained
            .get(id.index())
            .and_then(|own| own.example.as_ref());
        let is_current = self
            .source
            .as_ref()
            .is_some_and(|own| own.0 == results.input && own.1 == results.counting());
        let seeds = Vec::from_iter(
            results
                .settings
                .templates
                .iter()
                .map(|own| results.input.prepared.respelt(own.template())),
        );
        let ready = self.ready.get(&found.pattern).filter(|own| {
            is_current
                && own.seeds == seeds
                && example.is_none_or(|wanted| own.example.as_ref() == Some(wanted))
        });
        if ready.is_none() {
            self.wanted.borrow_mut().push(CardRequest {
                found: found.clone(),
                example: example.cloned(),
                seeds,
            });
        }
        ready.cloned()
    }

    /// Called at the end of each frame, so that only what is still in view gets made.
    pub(in crate::gui::state) fn update(&mut self, workers: &Workers, source: Source) {
        if self.source.as_ref() != Some(&source) {
            *self = Self {
                source: Some(source.clone()),
                ..Self::default()
            };
            workers.context().request_repaint();
        }
        let mut wanted = self.wanted.take();
        if let Some(cards) = finished(&mut self.job) {
            if self.ready.len() > MOST_KEPT {
                self.ready.clear();
            }
            wanted.retain(|own| {
                cards
                    .iter()
                    .all(|card| card.found.pattern != own.found.pattern)
            });
            self.ready.extend(
                cards
                    .into_iter()
                    .map(|own| (own.found.pattern.clone(), Same::new(own))),
            );
            workers.context().request_repaint();
        }
        if self.job.is_none() && !wanted.is_empty() {
            self.job = Some(workers.spawn(move |stop| {
                let ((input, counting, style), mut examples) = (source, Examples::default());
                // Looking up fails only for a template that is not in one piece, which no pattern is.
                wanted
                    .into_iter()
                    .take(BATCH)
                    .flat_map(|own| own.make(&input, counting, &style, &mut examples, stop))
                    .collect()
            }));
        }
    }
}
