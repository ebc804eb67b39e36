//! Which patterns are listed, and in what order. Worked out in the background.

use crate::graph::Model;
use crate::insight::Counting;
use crate::insight::Highlight;
use crate::insight::{sentence, title};
use std::cmp::Reverse;
use std::sync::Arc;

use rayon::prelude::*;
use rustc_hash::FxHashMap;

use crate::graph::{ModelId, NodeId};
use crate::gui::state::{Filter, Mark, Order, Snapshot};
use crate::insight::{Known, Naming, PatternId, families, names, rank};
use crate::matching::Matcher;
use crate::mining::Found;
use crate::pattern::Pattern;
use crate::stop::Stop;

const LONG_LIST: usize = 60;
/// A pattern with more elements gets a wider card.
const MOST_ON_A_CARD: usize = 7;

impl Filter {
    fn admits(
        &self,
        found: &Found,
        (name, explained, models): (Option<&Naming>, Option<&Highlight>, &[Model]),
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
        let (said, examples) = (
            format!("{} {}", title(&found.pattern), sentence(&found.pattern)),
            example_names(explained, models),
        );
        let text = labels()
            .map(|label| -> &str { label.name() })
            .chain(mark().map(|mark| mark.note.as_str()))
            .chain(name.as_deref())
            .chain([said.as_str(), &examples])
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

    /// By id: the place in the order of results, from 1, which is the pattern's number everywhere.
    numbers: Vec<u32>,
    names: Vec<Option<Naming>>,
    /// Of a short list.
    explained: Arc<[Highlight]>,
    /// For each family that is shown as one pattern, how many others it has.
    relatives: FxHashMap<PatternId, usize>,
    pub is_grouped: bool,
    /// Positions among the ids, of the patterns that need a wider card.
    pub large: Vec<usize>,
}

impl Listing {
    /// All of it, in its own order.
    pub(super) fn of_shortlist(explained: &Arc<[Highlight]>) -> Self {
        Self {
            ids: PatternId::up_to(explained.len()).collect(),
            numbers: (1..=explained.len() as u32).collect(),
            explained: explained.clone(),
            ..Self::default()
        }
    }

    pub(super) fn new(
        snapshot: &Snapshot,
        filter: &Filter,
        marks: &[(Pattern, Mark)],
        known: &[Known],
        counting: Counting,
        stop: &Stop,
    ) -> Self {
        let patterns = &snapshot.patterns;
        let is_full_list = snapshot.explained.is_empty();
        let (mut ids, numbers) = numbered(snapshot);
        let words: Vec<String> = filter
            .text
            .split_whitespace()
            .map(str::to_lowercase)
            .collect();
        let marks: FxHashMap<&Pattern, &Mark> = marks
            .iter()
            .map(|(pattern, mark)| (pattern, mark))
            .collect();

        let names = names(
            snapshot.set(),
            known,
            snapshot.input.collection.language,
            stop,
        );
        ids.retain(|&id| {
            let said = (
                names[id].as_ref(),
                snapshot.explained.get(id.index()),
                snapshot.input.models(),
            );
            !stop.is_stopped() && filter.admits(&patterns[id], said, &words, &marks)
        });
        if let Some(member) = filter.family {
            ids = family_of(member, &ids, snapshot);
            ids.sort_by_key(|&id| numbers[id]);
        }
        if let Some(element) = filter.element {
            ids = involving(element, ids, snapshot, stop);
        }
        if is_full_list {
            ids = sorted(ids, filter, snapshot, counting, stop);
        }
        let is_grouped = is_full_list
            && filter.family.is_none()
            && filter
                .grouped
                .unwrap_or(ids.len() > LONG_LIST && !filter.starred_only);
        let mut relatives = FxHashMap::default();
        if is_grouped {
            ids.sort_by_cached_key(|&id| is_slight(&patterns[id], filter.order));
            relatives = family_leaders(&ids, filter.order, &names, snapshot);
            ids.retain(|id| relatives.contains_key(id));
        }
        Self {
            large: (0..ids.len())
                .filter(|&own| patterns[ids[own]].pattern.node_count() > MOST_ON_A_CARD)
                .collect(),
            ids,
            numbers,
            names,
            explained: snapshot.explained.clone(),
            relatives,
            is_grouped,
        }
    }

    /// The known pattern that it is. That it contains one says too little for a card.
    pub(super) fn exact_name(&self, id: PatternId) -> Option<String> {
        match self.explained.get(id.index()) {
            Some(own) => Some(own.name.clone()).filter(|name| !name.is_empty()),
            None => self
                .names
                .get(id.index())?
                .as_ref()
                .filter(|name| name.is_whole)
                .map(Naming::to_string),
        }
    }

    pub(in crate::gui) fn name(&self, id: PatternId) -> Option<String> {
        if !self.explained.is_empty() {
            return self.exact_name(id);
        }
        self.names.get(id.index())?.as_ref().map(Naming::to_string)
    }

    pub(in crate::gui) fn number(&self, id: PatternId) -> usize {
        self.numbers
            .get(id.index())
            .map_or(0, |&number| number as usize)
    }

    pub(super) fn relative_count(&self, id: PatternId) -> usize {
        self.relatives.get(&id).copied().unwrap_or(0)
    }

    pub(super) fn position(&self, id: PatternId) -> Option<usize> {
        self.ids.iter().position(|&other| other == id)
    }
}

fn example_names(highlight: Option<&Highlight>, models: &[Model]) -> String {
    let example = highlight.and_then(|own| own.example.as_ref());
    Vec::from_iter(
        example
            .iter()
            .flat_map(|(model, own)| own.nodes.iter().map(|&node| models[*model].node_name(node))),
    )
    .join(" ")
}

/// The ids in the order of results, or of a short list, and by id the numbers.
fn numbered(snapshot: &Snapshot) -> (Vec<PatternId>, Vec<u32>) {
    let patterns = &snapshot.patterns;
    let mut ids: Vec<PatternId> = PatternId::up_to(patterns.len()).collect();
    if snapshot.explained.is_empty() {
        ids.sort_by(|&a, &b| patterns[a].result_order(&patterns[b]));
    }
    let mut numbers = vec![0; ids.len()];
    for (number, &id) in (1..).zip(&ids) {
        numbers[id] = number;
    }
    (ids, numbers)
}

/// Lone elements and single relations do not lead families that are sorted by interest.
fn is_slight(found: &Found, order: Order) -> bool {
    matches!(order, Order::Interest(_)) && found.pattern.edge_count() < 2
}

/// The pattern that stands for each family, and how many others the family has.
fn family_leaders(
    ids: &[PatternId],
    order: Order,
    names: &[Option<Naming>],
    snapshot: &Snapshot,
) -> FxHashMap<PatternId, usize> {
    let mut relatives = FxHashMap::default();
    for members in families(&patterns_of(ids, snapshot)) {
        let mut members_by_merit = members.iter().copied();
        let leader = match order {
            Order::Support => members_by_merit
                .find(|&place| names[ids[place]].as_ref().is_some_and(|name| name.is_whole)),
            _ => members_by_merit.min(),
        };
        relatives.insert(ids[leader.unwrap_or(members[0])], members.len() - 1);
    }
    relatives
}

/// `ids` come in the order of results.
fn sorted(
    mut ids: Vec<PatternId>,
    filter: &Filter,
    snapshot: &Snapshot,
    counting: Counting,
    stop: &Stop,
) -> Vec<PatternId> {
    let patterns = &snapshot.patterns;
    match filter.order {
        Order::Support => {}
        Order::Interest(by) => {
            ids = rank(
                &patterns_of(&ids, snapshot),
                by,
                snapshot.input.locator(),
                counting.measure,
                stop,
            )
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
        Order::Frequency => {
            let locator = snapshot.input.locator();
            ids.par_sort_by_cached_key(|&id| {
                Reverse(
                    counting
                        .counted(&patterns[id], locator, stop)
                        .ok()
                        .and_then(|own| own.frequency),
                )
            });
        }
        Order::Elements => ids.sort_by_key(|&id| Reverse(patterns[id].pattern.node_count())),
        Order::Relations => ids.sort_by_key(|&id| Reverse(patterns[id].pattern.edge_count())),
    }
    if filter.reversed {
        ids.reverse();
    }
    ids
}

fn patterns_of<'a>(ids: &[PatternId], snapshot: &'a Snapshot) -> Vec<&'a Found> {
    ids.iter().map(|&id| &*snapshot.patterns[id]).collect()
}

fn family_of(member: PatternId, ids: &[PatternId], snapshot: &Snapshot) -> Vec<PatternId> {
    let own = families(&patterns_of(ids, snapshot))
        .into_iter()
        .find(|members| members.iter().any(|&place| ids[place] == member));
    own.into_iter().flatten().map(|place| ids[place]).collect()
}

/// Those with an occurrence that uses the element.
fn involving(
    (model, node): (ModelId, NodeId),
    ids: Vec<PatternId>,
    snapshot: &Snapshot,
    stop: &Stop,
) -> Vec<PatternId> {
    let (locator, patterns) = (snapshot.input.locator(), &snapshot.patterns);
    let covering = |matcher: &mut Matcher, id: PatternId| {
        (!stop.is_stopped()
            && locator.covers(&(&patterns[id].pattern).into(), model, node, matcher))
        .then_some(id)
    };
    ids.into_par_iter()
        .map_init(|| Matcher::new(stop.clone()), covering)
        .flatten()
        .collect()
}
