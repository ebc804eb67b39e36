//! Places where a structure lacks the step that nearly always comes with it.

use std::collections::BTreeSet;

use rayon::prelude::*;
use rustc_hash::FxHashSet;

use crate::error::Result;
use crate::graph::{ModelId, NodeId};
use crate::matching::Locator;
use crate::mining::{Event, Options, Support, mine_with};
use crate::pattern::{Slot, Template, TemplateEdge};
use crate::stop::Stop;

const LEAST_SHARE: f64 = 0.8;
/// A habit needs this many elements that keep to it.
const LEAST_CASES: usize = 8;
/// Larger habits are hard to read, and mostly repeat the smaller ones.
const MOST_EDGES: usize = 3;

/// A habit of some models, and the elements that break it.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct NearMiss {
    /// The habit as a sentence.
    pub description: String,
    /// The elements in the models learnt from that it applies to.
    pub cases: usize,
    /// Those of them that keep to it.
    pub kept: usize,
    /// The elements in the models checked that do not.
    pub places: Vec<(ModelId, NodeId)>,
}

/// An element at `anchor` of `before` should also be at `anchor` of `after`, which has one more edge, its last.
#[derive(PartialEq, Eq, Hash)]
struct Habit {
    before: Template,
    after: Template,
    anchor: Slot,
}

/// Learns habits from one collection and checks another, or the same, against them. The firmest come first.
/// `None` if `stop` or the memory limit cuts the learning short.
///
/// ```
/// use leitmotif::{LoadOptions, Locator, Reading, Stop, near_misses, parse_models};
///
/// let text = "t # 0\nv 0 A\nv 1 B\ne 0 1 p\n".repeat(9) + "t # 9\nv 0 A";
/// let models = parse_models("models.txt", text.as_bytes(), &LoadOptions::default())?;
/// let locator = Locator::new(&models, &Reading::default());
/// let misses = near_misses(&locator, &locator, &Stop::new())?.unwrap();
/// assert_eq!((misses[0].kept, misses[0].cases), (9, 10));
/// assert_eq!(misses[0].places[0].0.index(), 9);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
/// If the search cannot be started.
pub fn near_misses(
    learn_from: &Locator,
    checked: &Locator,
    stop: &Stop,
) -> Result<Option<Vec<NearMiss>>> {
    let (models, options) = (learn_from.models(), habit_options(learn_from));
    let mut habits = FxHashSet::default();
    let summary = mine_with(models, &options, stop, |event| {
        if let Event::Patterns(patterns) = event {
            habits.extend(
                patterns
                    .iter()
                    .flat_map(|found| habits_of(&(&found.pattern).into())),
            );
        }
    })?;
    let judge = |habit: Habit| {
        let places = |locator: &Locator, template: &Template| -> BTreeSet<(ModelId, NodeId)> {
            let images = locator.images(template, stop).unwrap_or_default();
            images
                .iter()
                .flat_map(|(model, nodes)| nodes[habit.anchor].iter().map(|&node| (*model, node)))
                .collect()
        };
        let kept =
            Some(places(learn_from, &habit.after).len()).filter(|&kept| kept >= LEAST_CASES)?;
        let cases = Some(places(learn_from, &habit.before).len())
            .filter(|&cases| kept as f64 >= LEAST_SHARE * cases as f64 && cases >= kept)?;
        let places =
            Vec::from_iter(&places(checked, &habit.before) - &places(checked, &habit.after));
        Some((
            habit.after.edges.len(),
            NearMiss {
                description: habit.in_words(kept, cases),
                cases,
                kept,
                places,
            },
        ))
    };
    let mut misses: Vec<(usize, NearMiss)> = Vec::from_iter(habits)
        .into_par_iter()
        .filter_map(judge)
        .collect();
    let firmer = |a: &NearMiss, b: &NearMiss| {
        b.firmness()
            .total_cmp(&a.firmness())
            .then(a.description.cmp(&b.description))
    };
    misses.sort_by(|a, b| {
        a.0.cmp(&b.0)
            .then_with(|| firmer(&a.1, &b.1))
            .then_with(|| a.1.places.cmp(&b.1.places))
    });
    // A habit is left out if simpler or firmer ones point at all its places already.
    let mut listed = FxHashSet::default();
    let mut misses: Vec<NearMiss> = misses.into_iter().map(|entry| entry.1).collect();
    misses.retain(|miss| {
        miss.places
            .iter()
            .filter(|&&place| listed.insert(place))
            .count()
            > 0
    });
    misses.sort_by(firmer);
    Ok((summary.is_complete() && !stop.is_stopped()).then_some(misses))
}

fn habit_options(learn_from: &Locator) -> Options {
    let support = match learn_from.models().len() {
        1 => LEAST_CASES,
        count => (count / 10).max(2),
    };
    Options {
        support: Some(Support::Count(support)),
        max_edges: Some(MOST_EDGES),
        support_only: true,
        reading: learn_from.reading().clone(),
        ..Options::default()
    }
}

impl NearMiss {
    /// The lower end of Wilson's 95% interval for the share, so that 95 of 100 beats 10 of 10.
    fn firmness(&self) -> f64 {
        const Z: f64 = 1.96;
        let (cases, share) = (self.cases as f64, self.kept as f64 / self.cases as f64);
        let spread = Z * (share * (1.0 - share) / cases + Z * Z / (4.0 * cases * cases)).sqrt();
        (share + Z * Z / (2.0 * cases) - spread) / (1.0 + Z * Z / cases)
    }
}

/// Each edge that can be taken away is a step. Where it leads to a leaf, so is the same edge to any element.
fn habits_of(pattern: &Template) -> Vec<Habit> {
    let mut habits = Vec::new();
    for (position, edge) in pattern.edges.iter().enumerate() {
        for [anchor, far] in [[edge.source, edge.target], [edge.target, edge.source]] {
            let (mut after, last) = (pattern.clone(), Slot::new(pattern.nodes.len() - 1));
            let swapped = |slot: Slot| {
                if slot == far {
                    last
                } else if slot == last {
                    far
                } else {
                    slot
                }
            };
            after.nodes.swap(far.index(), last.index());
            after.edges[position..].rotate_left(1);
            after.edges.iter_mut().for_each(|edge| {
                (edge.source, edge.target) = (swapped(edge.source), swapped(edge.target))
            });
            let (mut before, anchor) = (after.clone(), swapped(anchor));
            before.edges.pop();
            if anchor != last
                && before
                    .edges
                    .iter()
                    .all(|edge| edge.source != last && edge.target != last)
            {
                before.nodes.pop();
                let mut open = after.clone();
                open.nodes[last].clear();
                habits.push(Habit {
                    before: before.clone(),
                    after: open,
                    anchor,
                });
            }
            habits.extend(before.is_connected().then_some(Habit {
                before,
                after,
                anchor,
            }));
        }
    }
    habits
}

impl Habit {
    /// "93% of relator elements with mediation to a role also have mediation to another role (56 of 60)."
    fn in_words(&self, kept: usize, cases: usize) -> String {
        let mut mentioned = vec![self.anchor];
        let label = |slot: Slot| {
            self.after.nodes[slot]
                .iter()
                .map(ToString::to_string)
                .collect::<Vec<_>>()
                .join("+")
        };
        let mut noun = |slot: Slot| {
            let name = if label(slot).is_empty() {
                "element".to_owned()
            } else {
                label(slot)
            };
            let is_like = |&other: &Slot| {
                label(other) == label(slot) || (label(slot).is_empty() && other != self.anchor)
            };
            let article = match (mentioned.contains(&slot), mentioned.iter().any(is_like)) {
                (true, _) => "that",
                (_, true) => "another",
                _ => "some",
            };
            mentioned.push(slot);
            format!("{article} {name}")
        };
        let mut phrase =
            |edge: &TemplateEdge| match (edge.source == self.anchor, edge.target == self.anchor) {
                (true, true) => format!("{} to themselves", edge.test),
                (true, _) => format!("{} to {}", edge.test, noun(edge.target)),
                (_, true) => format!("{} from {}", edge.test, noun(edge.source)),
                _ => format!(
                    "{} from {} to {}",
                    edge.test,
                    noun(edge.source),
                    noun(edge.target)
                ),
            };
        let mut edges: Vec<&TemplateEdge> = self.before.edges.iter().collect();
        edges.sort_by_key(|edge| edge.source != self.anchor && edge.target != self.anchor);
        let given = edges
            .into_iter()
            .map(&mut phrase)
            .collect::<Vec<_>>()
            .join(", and ");
        let given = if given.is_empty() {
            given
        } else {
            format!(" with {given} also")
        };
        let step = self.after.edges.last().map(phrase).unwrap_or_default();
        format!(
            "{}% of {} elements{given} have {step} ({kept} of {cases}).",
            100 * kept / cases,
            label(self.anchor)
        )
    }
}
