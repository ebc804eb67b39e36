//! Habits, such as "services that serve a process are realized by something", and the elements that break them.

use std::collections::BTreeMap;

use rayon::prelude::*;
use rustc_hash::FxHashMap;

use super::tally::{Counts, Group, Tally, Uncounted, firmness};
use super::teachers::Evidence;
use super::ties::{Element, RelationSort, Way, elements};
use super::tuning::TUNING;
use super::words;
use crate::graph::{Label, Language, Model, ModelId, NodeId};
use crate::matching::Reading;
use crate::rules::bare::bare;
use crate::rules::message::named;
use crate::rules::reporter::{BrokenHabit, Checked, MissingRelation, RelationEnd, Reporter};
use crate::stop::Stop;

#[derive(Clone, Copy)]
struct Habit {
    group: Group,
    link: RelationSort,
    kept: usize,
    cases: usize,
    uncounted: Uncounted,
    is_own: bool,
}

impl Habit {
    fn firmness(&self) -> f64 {
        firmness(self.kept, self.cases)
    }
}

fn reaches(kept: usize, cases: usize, (least, share): (usize, f64)) -> bool {
    kept >= least && kept as f64 >= share * cases as f64
}

fn pooled<'a>(all: impl Iterator<Item = &'a Counts>) -> Counts {
    let mut sum = Counts::default();
    for counts in all {
        sum.cases += counts.cases;
        sum.uncounted.unrelated |= counts.uncounted.unrelated;
        sum.uncounted.others |= counts.uncounted.others;
        for &(link, count) in &counts.kept {
            sum.add(link, count);
        }
    }
    sum
}

/// The habits of a group that some of the model's elements break.
fn habits_of(group: Group, own: &Counts, evidence: &Evidence<'_>) -> Vec<Habit> {
    let bar = if evidence.own.language == Language::OntoUml {
        TUNING.ontouml
    } else {
        TUNING.usual
    };
    let habit = |counts: &Counts, link, is_own| Habit {
        group,
        link,
        kept: counts.with(link),
        cases: counts.cases,
        uncounted: counts.uncounted,
        is_own,
    };
    let firm = own
        .kept
        .iter()
        .filter(|entry| entry.1 < own.cases && reaches(entry.1, own.cases, bar.own));
    let mut habits: Vec<Habit> = firm.map(|entry| habit(own, entry.0, true)).collect();
    let alike: Vec<&Counts> = evidence
        .alike()
        .filter_map(|tally| tally.groups.get(&group))
        .collect();
    let all = pooled(alike.iter().copied());
    for &(link, kept) in all
        .kept
        .iter()
        .filter(|_| alike.len() >= TUNING.least_models)
    {
        let shares = || {
            alike
                .iter()
                .map(|counts| counts.with(link) as f64 / counts.cases as f64)
                .sum::<f64>()
        };
        if reaches(kept, all.cases, bar.shared)
            && own.with(link) < own.cases
            && reaches(own.with(link) + 1, own.cases, (0, bar.agreement))
            && shares() >= bar.shared.1 * alike.len() as f64
            && habits.iter().all(|known| known.link != link)
        {
            habits.push(habit(&all, link, false));
        }
    }
    habits
}

/// For each link that the element lacks, the firmest habit that calls for it.
fn broken_by(element: &Element, habits: &FxHashMap<Group, Vec<Habit>>) -> Vec<Habit> {
    let lacks = |link: RelationSort| element.links.binary_search(&link).is_err();
    // What has no first link cannot be asked for a second.
    let is_due = |link: RelationSort| {
        lacks(link)
            && !(link.way == Way::OutAgain
                && lacks(RelationSort {
                    way: Way::Out,
                    ..link
                }))
    };
    let applying = Group::all_of(element)
        .filter_map(|group| habits.get(&group))
        .flatten();
    let mut broken: Vec<Habit> = applying
        .copied()
        .filter(|habit| is_due(habit.link))
        .collect();
    broken.sort_by(|a, b| {
        a.link
            .cmp(&b.link)
            .then(b.firmness().total_cmp(&a.firmness()))
            .then(a.group.cmp(&b.group))
    });
    broken.dedup_by_key(|habit| habit.link);
    broken
}

/// The type that is most often at the far end of the link.
fn usual_far_end(habit: &Habit, evidence: &Evidence<'_>) -> Option<Label> {
    let near = usize::from(habit.link.way == Way::In);
    let mut counts = BTreeMap::<Label, usize>::new();
    for tally in if habit.is_own {
        vec![&evidence.own]
    } else {
        evidence.alike().collect()
    } {
        for (&(label, ends), count) in &tally.relations {
            if label == habit.link.label && ends[near] == habit.group.label {
                *counts.entry(ends[1 - near]).or_default() += count;
            }
        }
    }
    counts
        .into_iter()
        .max_by_key(|entry| entry.1)
        .map(|entry| entry.0)
}

pub(in crate::rules) fn missing_relations(
    evidence: &Evidence<'_>,
    reporter: &mut Reporter<'_>,
) -> Checked {
    let groups = evidence.own.groups.iter();
    let habits = groups
        .map(|(&group, counts)| (group, habits_of(group, counts, evidence)))
        .collect();
    let mut far_ends = FxHashMap::default();
    for element in &evidence.elements {
        for habit in broken_by(element, &habits) {
            let Habit {
                group,
                link,
                kept,
                cases,
                uncounted,
                is_own,
            } = habit;
            let far = *far_ends
                .entry((group.label, link, is_own))
                .or_insert_with(|| usual_far_end(&habit, evidence));
            let place = if is_own {
                " in this model"
            } else {
                " in models like this"
            };
            let sentence = words::habit(group, link, [kept, cases], uncounted, place);
            let lack = words::lack(&named(evidence.model, element.node), group, link);
            let message = format!("{lack} {} {sentence}", words::remedy(link, far));
            reporter.report([element.node], None::<NodeId>, message)?;
            let (mut ends, way) = (
                [RelationEnd::Node(element.node), RelationEnd::Open(far)],
                words::way(link.way),
            );
            ends.rotate_left(usize::from(link.way == Way::In));
            reporter.because_of(BrokenHabit {
                name: format!("{}/{}/{way}", group.label, link.label),
                missing: MissingRelation {
                    label: link.label,
                    source: ends[0],
                    target: ends[1],
                },
                firmness: habit.firmness(),
                counts: [kept, cases],
                sentence,
            });
        }
    }
    Ok(())
}

/// A habit as a sentence, the elements that keep to it, those that it applies to, and the places that break it.
type Breaches = (String, [usize; 2], Vec<(ModelId, NodeId)>);

/// The habits of one collection as a whole that another breaks, the firmest first.
pub(crate) fn broken_habits(
    learn_from: (&[Model], &Reading),
    checked: (&[Model], &Reading),
    stop: &Stop,
) -> Vec<Breaches> {
    let tally = |model: &Model| {
        let model = Some(model).filter(|_| !stop.is_stopped()).map(bare)?;
        Some(Tally::new(
            &model,
            &elements(&model, learn_from.1),
            learn_from.1,
        ))
    };
    let tallies: Vec<Tally> = learn_from.0.par_iter().map(tally).flatten_iter().collect();
    let mut by_group = FxHashMap::<Group, Vec<&Counts>>::default();
    for (&group, counts) in tallies.iter().flat_map(|tally| &tally.groups) {
        by_group.entry(group).or_default().push(counts);
    }
    let firm = |(group, all): (Group, Vec<&Counts>)| {
        let Counts {
            cases,
            kept,
            uncounted,
        } = pooled(all.into_iter());
        let firm = kept
            .into_iter()
            .filter(|entry| reaches(entry.1, cases, TUNING.usual.shared));
        let habit = |(link, kept)| Habit {
            group,
            link,
            kept,
            cases,
            uncounted,
            is_own: false,
        };
        (group, firm.map(habit).collect())
    };
    let habits = by_group.into_iter().map(firm).collect();
    let mut places = BTreeMap::<_, Vec<_>>::new();
    for (id, model) in ModelId::up_to(checked.0.len())
        .zip(checked.0)
        .take_while(|_| !stop.is_stopped())
    {
        for element in elements(&bare(model), checked.1) {
            for habit in broken_by(&element, &habits) {
                let key = (
                    habit.group,
                    habit.link,
                    [habit.kept, habit.cases],
                    habit.uncounted,
                );
                places.entry(key).or_default().push((id, element.node));
            }
        }
    }
    let breach = |((group, link, counts, uncounted), places)| {
        (
            words::habit(group, link, counts, uncounted, ""),
            counts,
            places,
        )
    };
    let mut breaches: Vec<Breaches> = places.into_iter().map(breach).collect();
    breaches.sort_by(|a, b| firmness(b.1[0], b.1[1]).total_cmp(&firmness(a.1[0], a.1[1])));
    breaches
}
