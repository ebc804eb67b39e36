//! The models to learn from, and those of them that are most like a given one.
//!
//! Likeness is the cosine between the square roots of two models' counts of types, and of relations by their ends' types.

use std::cmp::Reverse;

use rayon::prelude::*;

use super::tally::{Tally, Triple};
use super::ties::{Element, elements};
use super::tuning::TUNING;
use crate::graph::{Model, Postings};
use crate::matching::Reading;
use crate::stop::Stop;
use crate::wording::{counted, grouped};

/// The pairs of models that are compared to find them.
const MOST_COMPARISONS: usize = 2_000_000;
/// Among more models than this, each learns from itself alone.
const MOST_LEARNERS: usize = 10_000;

/// A type is written as a loop with its own label.
fn profile(tally: &Tally) -> impl Iterator<Item = (Triple, usize)> {
    let types = tally
        .types
        .iter()
        .map(|(&label, &count)| ((label, [label; 2]), count));
    types.chain(
        tally
            .relations
            .iter()
            .map(|(&triple, &count)| (triple, count)),
    )
}

/// The square roots, as whole numbers.
fn bag(tally: &Tally) -> impl Iterator<Item = (Triple, u32)> {
    profile(tally).map(|(entry, count)| (entry, ((count as f64).sqrt() * 256.0) as u32))
}

pub(in crate::rules) struct Teachers {
    /// The largest first.
    tallies: Vec<Tally>,
    /// The length of each one's profile.
    lengths: Vec<f64>,
    postings: Postings<Triple>,
    offered: usize,
}

impl Teachers {
    pub(in crate::rules) fn new(
        mut models: Vec<&Model>,
        learners: usize,
        reading: &Reading,
        stop: &Stop,
    ) -> Self {
        let offered = models.len();
        models.sort_by_key(|model| {
            (
                Reverse((model.graph().edges().len(), model.graph().node_count())),
                model.name(),
                model.path(),
            )
        });
        models.truncate(if learners > MOST_LEARNERS {
            0
        } else {
            MOST_COMPARISONS / learners.max(1)
        });
        let tally = |model: &&Model| {
            (!stop.is_stopped()).then(|| Tally::new(model, &elements(model, reading), reading))
        };
        let tallies: Vec<Tally> = models.par_iter().map(tally).flatten_iter().collect();
        let mut postings = Postings::default();
        tallies.iter().for_each(|tally| postings.push(bag(tally)));
        let lengths = tallies
            .iter()
            .map(|tally| (profile(tally).map(|entry| entry.1).sum::<usize>() as f64).sqrt())
            .collect();
        Self {
            tallies,
            lengths,
            postings,
            offered,
        }
    }

    /// The bounds on learning, where they made a difference.
    pub(in crate::rules) fn note(&self) -> Option<String> {
        let among = match self.tallies.len() {
            0 if self.offered > 0 => {
                return Some("Hints come from each model itself, and from no others.".to_owned());
            }
            all if all == self.offered => grouped(all as u128),
            some => format!(
                "the largest {} of {}",
                grouped(some as u128),
                grouped(self.offered as u128)
            ),
        };
        (self.offered > TUNING.most_peers).then(|| {
            format!(
                "Hints come from each model itself, and from the {} most like it among {among}.",
                counted(TUNING.most_peers, "model")
            )
        })
    }

    fn most_like(&self, own: &Tally) -> Vec<&Tally> {
        let products = self.postings.overlaps(bag(own), |own, other| own * other);
        let related = (0..products.len()).filter(|&teacher| {
            products[teacher] > 0 && self.tallies[teacher].language == own.language
        });
        let mut ranked: Vec<(f64, usize)> = related
            .map(|teacher| (products[teacher] as f64 / self.lengths[teacher], teacher))
            .collect();
        ranked.sort_by(|a, b| b.0.total_cmp(&a.0).then(a.1.cmp(&b.1)));
        ranked
            .into_iter()
            .take(TUNING.most_peers)
            .map(|entry| &self.tallies[entry.1])
            .collect()
    }
}

/// All that the hints on one model rest on.
pub(in crate::rules) struct Evidence<'a> {
    pub(super) model: &'a Model,
    pub(super) reading: &'a Reading,
    pub(super) elements: Vec<Element>,
    pub(super) own: Tally,
    peers: Vec<&'a Tally>,
    /// The model, or a copy of it, is among the teachers already.
    is_teacher: bool,
}

impl<'a> Evidence<'a> {
    pub(in crate::rules) fn new(
        model: &'a Model,
        teachers: &'a Teachers,
        is_teacher: bool,
        reading: &'a Reading,
    ) -> Self {
        let elements = elements(model, reading);
        let own = Tally::new(model, &elements, reading);
        Self {
            model,
            reading,
            elements,
            peers: teachers.most_like(&own),
            own,
            is_teacher,
        }
    }

    /// The models like it, itself included.
    pub(super) fn alike(&self) -> impl Iterator<Item = &Tally> + Clone {
        self.peers
            .iter()
            .copied()
            .chain((!self.is_teacher).then_some(&self.own))
    }
}
