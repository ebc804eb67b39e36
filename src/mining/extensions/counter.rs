//! Counts in how many models each step is seen, and drops a step once it has missed too many.

use rustc_hash::FxHashMap;

use super::leaf_types::LeafTypeId;
use super::table::{Evidence, Extension, Extensions, Observations};
use crate::mining::Measure;
use crate::mining::embeddings::extender::Extender;
use crate::mining::search::step::Step;

pub(crate) const UNSET: u32 = u32::MAX;

pub(crate) struct CountedStep {
    pub step: Step,
    pub leaf_type: Option<LeafTypeId>,
    /// The parent's row for the same step, if it comes from there.
    pub parent_row: Option<u32>,
    /// For a step that adds no leaf, once it is tried on embeddings.
    pub extender: Option<Extender>,
    /// The models that have it or may yet.
    pub models_left: usize,
    /// For a new node: at least as many as the model nodes that can be its anchor.
    pub hits: usize,
    pub last_entry: u32,
    /// How many of the anchor's neighbours the pattern uses already, once that is known.
    pub consumed: u32,
    has_doubts: bool,
    /// Where [`ExtensionCounter::node_rows`] points at this row.
    cell: Option<usize>,
}

/// The rows of the scan in progress, kept between scans for their memory.
#[derive(Default)]
pub(crate) struct ExtensionCounter {
    pub rows: Vec<CountedStep>,
    /// The rows that can still be frequent.
    pub open: Vec<u32>,
    /// The entry that is being looked at, and how many there are.
    pub entry: u32,
    entries: usize,
    /// By growth point and leaf type. Most steps add a node, so these avoid hashing.
    pub node_rows: Vec<u32>,
    other_rows: FxHashMap<Step, u32>,
    observations: Observations,
}

impl ExtensionCounter {
    /// Forgets the last scan.
    pub(crate) fn start(&mut self, entries: usize, cells: usize) {
        for cell in self.rows.drain(..).filter_map(|row| row.cell) {
            self.node_rows[cell] = UNSET;
        }
        if self.node_rows.len() < cells {
            self.node_rows.resize(cells, UNSET);
        }
        self.other_rows.clear();
        self.open.clear();
        self.observations.reset(entries);
        (self.entry, self.entries) = (0, entries);
    }

    /// For a step that no earlier entry had.
    pub(crate) fn add_row(
        &mut self,
        step: Step,
        leaf_type: Option<LeafTypeId>,
        cell: Option<usize>,
    ) -> u32 {
        let row = self.rows.len() as u32;
        self.rows.push(CountedStep {
            step,
            leaf_type,
            parent_row: None,
            extender: None,
            models_left: self.entries - self.entry as usize,
            hits: 0,
            last_entry: UNSET,
            consumed: UNSET,
            has_doubts: false,
            cell,
        });
        self.open.push(row);
        self.observations.add_row();
        row
    }

    /// For a step that the scope has from the parent. The search of a model may come upon it again.
    pub(crate) fn add_inherited_row(&mut self, step: Step, leaf_type: Option<LeafTypeId>) -> u32 {
        let row = self.add_row(step.clone(), leaf_type, None);
        if leaf_type.is_none() {
            self.other_rows.insert(step, row);
        }
        row
    }

    /// The first evidence for an entry stands.
    #[inline]
    pub(crate) fn note(&mut self, position: u32, evidence: Evidence, hits: usize) {
        let row = &mut self.rows[position as usize];
        row.hits += hits;
        if row.last_entry != self.entry {
            row.last_entry = self.entry;
            row.has_doubts |= evidence == Evidence::Possible;
            (self.observations).insert(position as usize, self.entry as usize, evidence);
        }
    }

    pub(crate) fn note_step(&mut self, step: Step, evidence: Evidence) {
        let row = match self.other_rows.get(&step) {
            Some(&row) => row,
            None => {
                let row = self.add_row(step.clone(), None, None);
                self.other_rows.insert(step, row);
                row
            }
        };
        self.note(row, evidence, 1);
    }

    /// The rows that can reach the threshold.
    pub(crate) fn finish(&self, measure: Measure, support: usize, threshold: usize) -> Extensions {
        let bound = |position: usize| match (measure, &self.rows[position]) {
            (Measure::Models, _) => self.observations.shared(position, position),
            (_, row) if row.leaf_type.is_some() => row.hits.min(support),
            _ => support,
        };
        let kept: smallvec::SmallVec<[(usize, usize); 32]> = (self.open.iter())
            .map(|&position| (position as usize, bound(position as usize)))
            .filter(|&(_, bound)| bound >= threshold)
            .collect();
        let extension = |&(position, bound): &(usize, usize)| {
            let row = &self.rows[position];
            Extension {
                step: row.step.clone(),
                leaf_type: row.leaf_type,
                bound,
                has_doubts: row.has_doubts,
            }
        };
        Extensions {
            rows: kept.iter().map(extension).collect(),
            observations: self.observations.of_rows(kept.iter().map(|row| row.0)),
        }
    }
}
