//! Which patterns are listed, and in what order. Worked out in the background.

use std::cmp::Reverse;
use std::collections::BTreeSet;

use rayon::prelude::*;
use rustc_hash::FxHashMap;

use crate::graph::{Label, ModelId, NodeId};
use crate::gui::state::{Mark, Snapshot};
use crate::insight::{Interest, Known, Naming, PatternId, families, names, rank};
use crate::matching::Matcher;
use crate::mining::{Found, Measure};
use crate::pattern::Pattern;
use crate::stop::Stop;

const LONG_LIST: usize = 60;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(in crate::gui) enum Order {
    #[default]
    Support,
    Frequency,
    Elements,
    Relations,
    Score,
    Interest(Interest),
}

impl Order {
    pub(super) const ALL: [(Self, &str, &str); 8] = [
        (
            Self::Support,
            "Most widespread",
            "The patterns that the most models hold come first.",
        ),
        (
            Self::Interest(Interest::Surprise),
            "Most surprising",
            "First come the patterns that are far more common than their elements and relations would make them by chance.",
        ),
        (
            Self::Interest(Interest::Compression),
            "Explains the most",
            "First come the patterns that would shorten the models most if each occurrence became one element.",
        ),
        (
            Self::Interest(Interest::Coverage),
            "Covers the most",
            "Each next pattern covers the most elements that those before it do not.",
        ),
        (
            Self::Frequency,
            "Most occurrences",
            "The patterns that occur most often over all models come first.",
        ),
        (
            Self::Elements,
            "Most elements",
            "The patterns with the most elements come first.",
        ),
        (
            Self::Relations,
            "Most relations",
            "The patterns with the most relations come first.",
        ),
        (
            Self::Score,
            "Highest score",
            "The patterns with the highest score under your weights come first.",
        ),
    ];
}

#[derive(Clone, Debug, Default, PartialEq)]
pub(in crate::gui) struct Filter {
    /// Each word must be part of a label, the name or the note.
    pub text: String,
    /// All of these must be there.
    pub labels: BTreeSet<Label>,
    pub sizes: Option<(usize, usize)>,
    pub model: Option<ModelId>,
    /// Some occurrence must use this element.
    pub element: Option<(ModelId, NodeId)>,
    /// The weighting function that it must be relevant to.
    pub function: Option<usize>,
    pub starred_only: bool,
    pub hides_known: bool,
    /// Whether a family is shown as one pattern. By default it is in long lists.
    pub grouped: Option<bool>,
    /// Only the family of this pattern.
    pub family: Option<PatternId>,
    pub order: Order,
    pub reversed: bool,
}

impl Filter {
    pub(in crate::gui) fn clear(&mut self) {
        *self = Self {
            order: self.order,
            reversed: self.reversed,
            grouped: self.grouped,
            ..Self::default()
        };
    }

    fn admits(
        &self,
        found: &Found,
        name: Option<&Naming>,
        words: &[String],
        marks: &FxHashMap<&Pattern, &Mark>,
    ) -> bool {
        let holds = |model: ModelId| {
            found
                .models
                .binary_search_by_key(&model, |holder| holder.model)
                .is_ok()
        };
        let mark = || marks.get(&found.pattern.without_hierarchy());
        let passes = self
            .sizes
            .is_none_or(|(least, most)| (least..=most).contains(&found.pattern.node_count()))
            && self
                .model
                .into_iter()
                .chain(self.element.map(|element| element.0))
                .all(holds)
            && self
                .function
                .is_none_or(|function| found.scores().is_empty() || found.is_relevant_to(function))
            && !(self.hides_known && name.is_some())
            && (!self.starred_only || mark().is_some_and(|mark| mark.is_starred));
        if !passes || (words.is_empty() && self.labels.is_empty()) {
            return passes;
        }
        let graph = found.pattern.graph();
        let labels = || {
            graph
                .node_labels()
                .iter()
                .copied()
                .chain(graph.edge_labels())
        };
        let name = name.map(Naming::to_string);
        let text = labels()
            .map(|label| -> &str { label.name() })
            .chain(mark().map(|mark| mark.note.as_str()))
            .chain(name.as_deref())
            .collect::<Vec<_>>()
            .join(" ")
            .to_lowercase();
        self.labels
            .iter()
            .all(|&wanted| labels().any(|label| label == wanted))
            && words.iter().all(|word| text.contains(word))
    }
}

#[derive(Default)]
pub(in crate::gui) struct Listing {
    pub ids: Vec<PatternId>,
    /// Whether listed or not.
    pub starred: Vec<PatternId>,
    /// By id: the place in the order of results, from 1, which is the pattern's number everywhere.
    numbers: Vec<u32>,
    names: Vec<Option<Naming>>,
    /// For each family that is shown as one pattern, how many others it has.
    pub relatives: FxHashMap<PatternId, usize>,
    pub is_grouped: bool,
}

impl Listing {
    pub(super) fn new(
        snapshot: &Snapshot,
        filter: &Filter,
        marks: &[(Pattern, Mark)],
        known: &[Known],
        measure: Measure,
        stop: &Stop,
    ) -> Self {
        let patterns = &snapshot.patterns;
        let mut ids: Vec<PatternId> = PatternId::up_to(patterns.len()).collect();
        ids.sort_unstable_by(|&a, &b| patterns[a].result_order(&patterns[b]));
        let mut numbers = vec![0; ids.len()];
        (1..)
            .zip(&ids)
            .for_each(|(number, &id)| numbers[id] = number);

        let words: Vec<String> = filter
            .text
            .split_whitespace()
            .map(str::to_lowercase)
            .collect();
        let marks: FxHashMap<&Pattern, &Mark> = marks
            .iter()
            .map(|(pattern, mark)| (pattern, mark))
            .collect();
        let starred = ids
            .iter()
            .copied()
            .filter(|_| !marks.is_empty())
            .filter(|&id| {
                marks
                    .get(&patterns[id].pattern.without_hierarchy())
                    .is_some_and(|mark| mark.is_starred)
            })
            .collect();
        let names = names(
            snapshot.set(),
            known,
            snapshot.corpus.collection.language,
            stop,
        );
        ids.retain(|&id| {
            !stop.is_stopped() && filter.admits(&patterns[id], names[id].as_ref(), &words, &marks)
        });
        let list = |ids: &[PatternId]| ids.iter().map(|&id| &*patterns[id]).collect::<Vec<_>>();
        if let Some(member) = filter.family {
            let own = families(&list(&ids))
                .into_iter()
                .find(|members| members.iter().any(|&place| ids[place] == member));
            ids = own.into_iter().flatten().map(|place| ids[place]).collect();
            ids.sort_by_key(|&id| numbers[id]);
        }
        if let Some((model, node)) = filter.element {
            let locator = snapshot.corpus.locator();
            let covering = |matcher: &mut Matcher, id: PatternId| {
                (!stop.is_stopped()
                    && locator.covers(&(&patterns[id].pattern).into(), model, node, matcher))
                .then_some(id)
            };
            ids = ids
                .into_par_iter()
                .map_init(|| Matcher::new(stop.clone()), covering)
                .flatten()
                .collect();
        }
        match filter.order {
            Order::Support => {}
            Order::Interest(by) => {
                ids = rank(&list(&ids), by, snapshot.corpus.locator(), measure, stop)
                    .into_iter()
                    .flatten()
                    .map(|place| ids[place])
                    .collect()
            }
            // Scores are not negative, so their bits sort as they do.
            Order::Score => ids.sort_by_cached_key(|&id| {
                Reverse(
                    patterns[id]
                        .best_score(filter.function)
                        .map(|best| best.1.to_bits()),
                )
            }),
            Order::Frequency => ids.sort_by_key(|&id| Reverse(patterns[id].frequency)),
            Order::Elements => ids.sort_by_key(|&id| Reverse(patterns[id].pattern.node_count())),
            Order::Relations => ids.sort_by_key(|&id| Reverse(patterns[id].pattern.edge_count())),
        }
        if filter.reversed {
            ids.reverse();
        }
        let is_grouped = filter.family.is_none()
            && filter
                .grouped
                .unwrap_or(ids.len() > LONG_LIST && !filter.starred_only);
        let mut relatives = FxHashMap::default();
        if is_grouped {
            for members in families(&list(&ids)) {
                let mut members_by_merit = members.iter().copied();
                let leader = match filter.order {
                    Order::Support => members_by_merit.find(|&place| {
                        names[ids[place]].as_ref().is_some_and(|name| name.is_whole)
                    }),
                    _ => members_by_merit.min(),
                };
                relatives.insert(ids[leader.unwrap_or(members[0])], members.len() - 1);
            }
            ids.retain(|id| relatives.contains_key(id));
        }
        Self {
            ids,
            starred,
            numbers,
            names,
            relatives,
            is_grouped,
        }
    }

    pub(in crate::gui) fn name(&self, id: PatternId) -> Option<String> {
        self.names.get(id.index())?.as_ref().map(Naming::to_string)
    }

    pub(in crate::gui) fn number(&self, id: PatternId) -> usize {
        self.numbers
            .get(id.index())
            .map_or(0, |&number| number as usize)
    }

    pub(super) fn position(&self, id: PatternId) -> Option<usize> {
        self.ids.iter().position(|&other| other == id)
    }
}
