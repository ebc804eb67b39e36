//! The patterns of one general shape, as closed sets of labels on its sites.
//!
//! A label on a site is an item, and has a bit set of the rows that carry it. A pattern's rows are the intersection of
//! its items', and it takes at once every item that all those rows have: without that one it would be over-general.
//! Each such set is reached once, by the prefix-preserving extension of LCM (Uno, Kiyomi and Arimura, 2004). Of sets
//! that a symmetry of the shape maps to one another only the greatest is followed, whose parent is the greatest too.

use smallvec::SmallVec;

use super::label_groups::{LabelGroup, LabelSet};
use super::meter::Meter;
use super::shapes::{MOST_SITES, Permutation};
use super::tabulation::Rows;
use crate::matching::Halt;

/// The most words that the bit sets of one shape may take.
const MOST_WORDS: usize = 1 << 23;

/// By site.
pub(super) type Labelling = SmallVec<[LabelSet; MOST_SITES]>;

#[derive(Clone, Copy)]
struct Item {
    site: usize,
    label: LabelSet,
    parents: LabelSet,
}

/// Up to 64 rows, all of one model.
#[derive(Clone, Copy)]
struct Word {
    position: u32,
    /// A position in [`Rows::models`].
    model: u32,
    bits: u64,
}

pub(super) struct LabelTable<'a> {
    rows: &'a Rows,
    /// The frequent ones, site by site.
    items: Vec<Item>,
    all: Vec<Word>,
    /// By word, its first row.
    starts: Vec<usize>,
    /// Item after item.
    columns: Vec<u64>,
}

/// A labelling with every item that all its rows have.
pub(super) struct Labelled<'a> {
    pub labels: &'a Labelling,
    pub support: usize,
    /// The highest support that a more specific one has, if any is frequent.
    pub best_below: Option<usize>,
    table: &'a LabelTable<'a>,
    words: &'a [Word],
}

fn positions(mut set: LabelSet) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || {
        let position = (set != 0).then(|| set.trailing_zeros())?;
        set &= set - 1;
        Some(position as usize)
    })
}

impl Labelled<'_> {
    pub(super) fn labels_at(&self, site: usize) -> impl Iterator<Item = usize> {
        positions(self.labels[site])
    }

    /// The models that hold it, as [`Rows::models`] numbers them.
    pub(super) fn models(&self) -> impl Iterator<Item = usize> {
        let by_model = self.words.chunk_by(|a, b| a.model == b.model);
        by_model.map(|words| self.table.rows.models[words[0].model as usize].0)
    }

    /// For each of its models.
    pub(super) fn embeddings(&self) -> impl Iterator<Item = u128> {
        let in_word = |word: &Word| {
            let rows = &self.table.rows.rows[self.table.starts[word.position as usize]..];
            let (mut bits, mut sum) = (word.bits, 0);
            while bits != 0 {
                sum += u128::from(rows[bits.trailing_zeros() as usize].embeddings);
                bits &= bits - 1;
            }
            sum
        };
        (self.words.chunk_by(|a, b| a.model == b.model))
            .map(move |words| words.iter().map(in_word).sum())
    }
}

fn frequent_items(rows: &Rows, label_groups: &[&LabelGroup], support: usize) -> Vec<Item> {
    let mut counts: Vec<Vec<usize>> = label_groups
        .iter()
        .map(|own| vec![0; own.labels.len()])
        .collect();
    for (_, range) in &rows.models {
        for (site, label_group) in label_groups.iter().enumerate() {
            let classes = rows.rows[range.clone()]
                .iter()
                .map(|row| row.classes.by_site()[site]);
            let present = classes.fold(0, |all, class| {
                all | label_group.classes[usize::from(class)]
            });
            positions(present).for_each(|label| counts[site][label] += 1);
        }
    }
    let of_site = |(site, label_group): (usize, &&LabelGroup)| {
        let frequent =
            (0..label_group.labels.len()).filter(|&label| counts[site][label] >= support);
        let item = |label: usize| Item {
            site,
            label: 1 << label,
            parents: label_group.parents[label],
        };
        frequent.map(item).collect::<Vec<_>>()
    };
    label_groups.iter().enumerate().flat_map(of_site).collect()
}

impl<'a> LabelTable<'a> {
    pub(super) fn new(
        rows: &'a Rows,
        label_groups: &[&LabelGroup],
        support: usize,
        meter: &mut Meter<'_>,
    ) -> Result<Self, Halt> {
        let (mut all, mut starts) = (Vec::new(), Vec::new());
        for (model, (_, range)) in (0..).zip(&rows.models) {
            for start in range.clone().step_by(64) {
                let bits = u64::MAX >> (64 - (range.end - start).min(64));
                all.push(Word {
                    position: starts.len() as u32,
                    model,
                    bits,
                });
                starts.push(start);
            }
        }
        let items = frequent_items(rows, label_groups, support);
        if items.len() * all.len() > MOST_WORDS {
            return Err(meter.give_up());
        }
        meter.spend(rows.rows.len() * label_groups.len())?;
        let mut columns = vec![0; items.len() * all.len()];
        for (site, label_group) in label_groups.iter().enumerate() {
            let columns_of = |&class: &LabelSet| -> SmallVec<[usize; 8]> {
                let carried = (0..items.len())
                    .filter(|&item| items[item].site == site && items[item].label & class != 0);
                carried.map(|item| item * all.len()).collect()
            };
            let by_class: Vec<_> = label_group.classes.iter().map(columns_of).collect();
            for (position, (word, &start)) in all.iter().zip(&starts).enumerate() {
                for (bit, row) in (0..word.bits.count_ones()).zip(&rows.rows[start..]) {
                    for column in &by_class[usize::from(row.classes.by_site()[site])] {
                        columns[column + position] |= 1 << bit;
                    }
                }
            }
        }
        Ok(Self {
            rows,
            items,
            all,
            starts,
            columns,
        })
    }

    #[inline]
    fn column(&self, item: usize) -> &[u64] {
        &self.columns[item * self.all.len()..][..self.all.len()]
    }

    fn covers(&self, item: usize, words: &[Word]) -> bool {
        let column = self.column(item);
        words
            .iter()
            .all(|word| word.bits & !column[word.position as usize] == 0)
    }

    /// Adds the open items that all rows have. False if one comes before `last`, so that another branch has this set.
    fn close(&self, labels: &mut Labelling, words: &[Word], last: usize, open: &[usize]) -> bool {
        for &item in open {
            let Item {
                site,
                label,
                parents,
            } = self.items[item];
            if labels[site] & (label | parents) == parents && self.covers(item, words) {
                if item < last {
                    return false;
                }
                labels[site] |= label;
            }
        }
        true
    }

    /// In how many of the words' models no row has the item, if that is at most `most`.
    fn misses(&self, item: usize, words: &[Word], most: usize) -> Option<usize> {
        let (column, mut misses) = (self.column(item), 0);
        let (mut model, mut found) = (u32::MAX, true);
        for word in words {
            let is_new = word.model != model;
            misses += usize::from(is_new & !found);
            found = (found & !is_new) | (word.bits & column[word.position as usize] != 0);
            model = word.model;
            if misses > most {
                return None;
            }
        }
        Some(misses + usize::from(!found)).filter(|&misses| misses <= most)
    }
}

pub(super) struct LabelSearch<'a, 'm> {
    pub table: &'a LabelTable<'a>,
    pub symmetries: &'a [Permutation],
    pub node_count: usize,
    pub support: usize,
    pub meter: &'a mut Meter<'m>,
    /// Gets each labelling in which every node has a label.
    pub found: &'a mut dyn FnMut(&Labelled<'_>),
}

impl LabelSearch<'_, '_> {
    pub(super) fn run(mut self, site_count: usize) -> Result<(), Halt> {
        let table = self.table;
        let open: Vec<usize> = (0..table.items.len()).collect();
        let labels = smallvec::smallvec![0; site_count];
        self.visit((&table.all, table.rows.models.len()), labels, 0, &open)
    }

    /// `labels` has just gained the item `last`. Items that are not `open` are in it, or too rare.
    fn visit(
        &mut self,
        (words, support): (&[Word], usize),
        mut labels: Labelling,
        last: usize,
        open: &[usize],
    ) -> Result<(), Halt> {
        let table = self.table;
        self.meter
            .spend(open.len() + words.len() + self.symmetries.len())?;
        if !table.close(&mut labels, words, last, open) || !self.is_greatest(&labels) {
            return Ok(());
        }
        let (mut in_reach, mut still_open) = (labels.clone(), Vec::with_capacity(open.len()));
        let mut below = SmallVec::<[(usize, usize); 32]>::new();
        for &item in open {
            let Item {
                site,
                label,
                parents,
            } = table.items[item];
            if labels[site] & label != 0 || in_reach[site] & parents != parents {
                continue;
            }
            if labels[site] & parents == parents {
                self.meter.spend(words.len() / 4)?;
                let Some(misses) = table.misses(item, words, support - self.support) else {
                    continue;
                };
                below.push((item, support - misses));
            }
            in_reach[site] |= label;
            still_open.push(item);
        }
        let unlabelled = labels[..self.node_count].iter().position(|&own| own == 0);
        if unlabelled.is_none() {
            let best_below = below.iter().map(|own| own.1).max();
            (self.found)(&Labelled {
                labels: &labels,
                support,
                best_below,
                table,
                words,
            });
        }
        // Later items leave earlier sites as they are.
        let is_fruitful = |item: usize| {
            item >= last && unlabelled.is_none_or(|site| table.items[item].site <= site)
        };
        let mut narrowed = Vec::new();
        for (item, support) in below.into_iter().filter(|own| is_fruitful(own.0)) {
            let (column, Item { site, label, .. }) = (table.column(item), table.items[item]);
            narrowed.clear();
            narrowed.extend(words.iter().map(|word| Word {
                bits: word.bits & column[word.position as usize],
                ..*word
            }));
            narrowed.retain(|word| word.bits != 0);
            let mut labels = labels.clone();
            labels[site] |= label;
            self.visit((&narrowed, support), labels, item, &still_open)?;
        }
        Ok(())
    }

    /// Of two labellings, the greater has the first item in which they differ.
    fn is_greatest(&self, labels: &Labelling) -> bool {
        self.symmetries.iter().all(|symmetry| {
            let mut pairs = labels
                .iter()
                .zip(symmetry)
                .map(|(&own, &site)| (own, labels[usize::from(site)]));
            pairs
                .find(|(own, other)| own != other)
                .is_none_or(|(own, other)| own >> (own ^ other).trailing_zeros() & 1 == 1)
        })
    }
}
