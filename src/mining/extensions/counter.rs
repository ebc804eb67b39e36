//! Counts in how many models each step is seen, and makes the extension table of those seen often enough.

use rustc_hash::FxHashMap;

use super::table::{Evidence, Extension, Extensions, Observation};
use crate::mining::Measure;
use crate::mining::embeddings::lists::MaskUnion;
use crate::mining::search::step::Step;

pub(crate) const UNSET: u32 = u32::MAX;

pub(crate) struct CountedStep {
    step: Step,
    last_entry: u32,
    entries: u32,
    /// For a new node: at least as many as the model nodes that can be its anchor.
    pub hits: usize,
    has_doubts: bool,
    /// Where [`ExtensionCounter::node_rows`] points at this row.
    cell: Option<usize>,
    /// How many of the anchor's neighbours the pattern uses already, once that is known.
    pub consumed: u32,
    /// The model node that is being looked at, and how many of its neighbours fit.
    pub run: (u64, u32),
}

/// The rows of the scan in progress, kept between scans for their memory.
#[derive(Default)]
pub(crate) struct ExtensionCounter {
    pub rows: Vec<CountedStep>,
    /// By growth point and leaf type. Most steps add a node, so these avoid hashing.
    pub node_rows: Vec<u32>,
    other_rows: FxHashMap<Step, u32>,
    log: Vec<(u32, Observation)>,
    pub runs: u64,
    pub mask_union: MaskUnion,
}

impl ExtensionCounter {
    pub(crate) fn add_row(&mut self, step: Step, cell: Option<usize>) -> u32 {
        self.rows.push(CountedStep {
            step,
            last_entry: UNSET,
            entries: 0,
            hits: 0,
            has_doubts: false,
            cell,
            consumed: UNSET,
            run: (0, 0),
        });
        self.rows.len() as u32 - 1
    }

    #[inline]
    pub(crate) fn note(&mut self, position: u32, observation: Observation) {
        let row = &mut self.rows[position as usize];
        row.hits += 1;
        if row.last_entry != observation.entry {
            row.last_entry = observation.entry;
            row.entries += 1;
            row.has_doubts |= observation.evidence == Evidence::Possible;
            self.log.push((position, observation));
        }
    }

    pub(crate) fn note_step(&mut self, step: Step, observation: Observation) {
        let row = match self.other_rows.get(&step) {
            Some(&row) => row,
            None => {
                let row = self.add_row(step.clone(), None);
                self.other_rows.insert(step, row);
                row
            }
        };
        self.note(row, observation);
    }

    /// Hands over the rows that can reach the threshold, and forgets all.
    pub(crate) fn finish(
        &mut self,
        measure: Measure,
        support: usize,
        threshold: usize,
    ) -> Extensions {
        let mut extensions = Extensions::default();
        let mut total = 0;
        for row in &mut self.rows {
            let bound = match (measure, &row.step) {
                (Measure::Models, _) => row.entries as usize,
                (_, Step::Node { .. }) => row.hits.min(support),
                _ => support,
            };
            // From here on this is where the row's next observation goes.
            row.last_entry = UNSET;
            if bound >= threshold {
                row.last_entry = total as u32;
                extensions.rows.push(Extension {
                    step: row.step.clone(),
                    observations: total..total + row.entries as usize,
                    bound,
                    has_doubts: row.has_doubts,
                });
                total += row.entries as usize;
            }
        }
        extensions
            .observations
            .resize(total, Observation::default());
        for (row, observation) in self.log.drain(..) {
            let next = &mut self.rows[row as usize].last_entry;
            if *next != UNSET {
                extensions.observations[*next as usize] = observation;
                *next += 1;
            }
        }
        self.rows
            .drain(..)
            .filter_map(|row| row.cell)
            .for_each(|cell| self.node_rows[cell] = UNSET);
        self.other_rows.clear();
        extensions
    }
}
