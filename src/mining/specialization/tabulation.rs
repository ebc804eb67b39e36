//! Counting the embeddings of a general shape by the classes of the nodes and edges that they use.
//!
//! The inner nodes are placed by backtracking. The leaves are not: neighbours that are alike are taken as one lot, so
//! a star of three leaves on a hub with 200 neighbours of two classes gives 8 rows, and not 7,880,400 embeddings.

use std::ops::Range;

use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use super::label_groups::{ClassId, FamilyHost, GeneralArc, LabelGroups, Reach};
use super::meter::Meter;
use super::shapes::{GeneralShape, MOST_SITES};
use crate::graph::NodeId;
use crate::matching::{Halt, Host, Index};
use crate::pattern::{ArcCode, HalfEdge, LabelCode, Slot};

const MOST_ROWS: usize = 1 << 21;
const STEPS_PER_ROW: usize = 3;

/// A class for each site, a byte each.
#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
pub(super) struct Classes(u128);

impl Classes {
    #[inline]
    fn with(self, site: usize, class: ClassId) -> Self {
        Self(self.0 | u128::from(class.0) << (8 * site))
    }

    #[inline]
    pub(super) fn by_site(self) -> [u8; MOST_SITES] {
        self.0.to_le_bytes()
    }
}

/// The embeddings that agree in their classes, and how many they are.
#[derive(Clone, Copy)]
pub(super) struct Row {
    pub classes: Classes,
    pub embeddings: u64,
}

#[derive(Default)]
pub(super) struct Rows {
    pub rows: Vec<Row>,
    /// Each model that holds the shape, by its position in [`LabelGroups::hosts`], and its part of the rows.
    pub models: Vec<(usize, Range<usize>)>,
}

/// An edge, from the end that is placed first.
#[derive(Clone, Copy)]
struct PlannedEdge {
    site: usize,
    half: HalfEdge,
    general: GeneralArc,
    places_node: bool,
}

struct Plan {
    root: Slot,
    root_label_group: LabelCode,
    inner: Vec<PlannedEdge>,
    /// Equal leaves stand side by side.
    leaves: Vec<PlannedEdge>,
    /// By node, the bits of the general arcs that it needs.
    needs: Vec<u64>,
}

impl Plan {
    fn new(general: &GeneralShape, index: &Index) -> Self {
        let shape = &general.shape;
        let degree = |node: Slot| shape.around(node).len();
        let root = shape
            .slots()
            .max_by_key(|&node| degree(node))
            .unwrap_or_default();
        let (mut placed, mut inner, mut leaves) = (vec![root], Vec::new(), Vec::new());
        let mut left: Vec<_> = (shape.node_count()..)
            .zip(general.edges.iter().copied())
            .collect();
        // Edges that close a cycle come first, since they are the ones that fail.
        while let Some(next) = (0..left.len()).max_by_key(|&next| {
            let ends = [left[next].1.from, left[next].1.to];
            (
                ends.iter().filter(|end| placed.contains(end)).count(),
                degree(ends[0]) + degree(ends[1]),
            )
        }) {
            let (site, edge) = left.swap_remove(next);
            let rank = |node| {
                placed
                    .iter()
                    .position(|&own| own == node)
                    .unwrap_or(usize::MAX)
            };
            let half = if rank(edge.from) <= rank(edge.to) {
                edge
            } else {
                edge.reversed(&index.alphabet)
            };
            let places_node = !placed.contains(&half.to);
            placed.extend(places_node.then_some(half.to));
            let edges = if places_node && degree(half.to) == 1 {
                &mut leaves
            } else {
                &mut inner
            };
            edges.push(PlannedEdge {
                site,
                half,
                general: general.general_arc(half),
                places_node,
            });
        }
        leaves.sort_by_key(|leaf| (leaf.half.from, leaf.general));
        let needs = |node| {
            shape
                .around(node)
                .iter()
                .fold(0, |bits, &half| bits | general.general_arc(half).bit())
        };
        Self {
            root,
            root_label_group: general.label_group_name(root),
            inner,
            leaves,
            needs: shape.slots().map(needs).collect(),
        }
    }
}

/// Neighbours of one anchor that a leaf cannot tell apart.
#[derive(Clone, Copy)]
struct Lot {
    node_class: ClassId,
    edge_class: ClassId,
    parallel_edges: u32,
    /// Its place in [`Tabulator::supplies`], which it shares if its one neighbour is on offer in other ways too.
    supply: u32,
}

/// How a model node stands towards the embedding at hand.
#[derive(Clone, Copy, Default, PartialEq)]
enum Use {
    #[default]
    Free,
    Placed,
    OfferedOnce,
    OfferedAgain,
    Supply(u32),
}

struct Tabulator<'a, 'm> {
    index: &'a Index,
    label_groups: &'a LabelGroups,
    plan: &'a Plan,
    meter: &'a mut Meter<'m>,
    hosts: (&'a Host, &'a FamilyHost),
    images: Vec<NodeId>,
    /// By inner edge of the plan, the model's arc that it uses.
    arcs: Vec<ArcCode>,
    uses: Vec<Use>,
    lots: Vec<Lot>,
    /// By leaf, a part of `lots`.
    lots_of: Vec<Range<usize>>,
    /// How many neighbours are still free.
    supplies: Vec<u32>,
    counts: FxHashMap<Classes, u64>,
}

/// `None` if fewer than `support` models hold the shape.
pub(super) fn tabulate(
    index: &Index,
    label_groups: &LabelGroups,
    general: &GeneralShape,
    support: usize,
    meter: &mut Meter<'_>,
) -> Result<Option<Rows>, Halt> {
    let (Some(first), Some(mut misses_left)) = (
        label_groups.hosts.first(),
        general.models.count_ones(..).checked_sub(support),
    ) else {
        return Ok(None);
    };
    let plan = Plan::new(general, index);
    let mut tabulator = Tabulator {
        index,
        label_groups,
        meter,
        hosts: (&index.hosts[first.model], first),
        images: vec![NodeId(0); general.shape.node_count()],
        arcs: vec![ArcCode(0); plan.inner.len()],
        uses: Vec::new(),
        lots: Vec::new(),
        lots_of: Vec::new(),
        supplies: Vec::new(),
        counts: FxHashMap::default(),
        plan: &plan,
    };
    let mut table = Rows::default();
    for position in general.models.ones() {
        tabulator.count_in(&label_groups.hosts[position])?;
        let (start, counts) = (table.rows.len(), tabulator.counts.drain());
        (table.rows).extend(counts.map(|(classes, embeddings)| Row {
            classes,
            embeddings,
        }));
        match table.rows.len() {
            end if end > MOST_ROWS => return Err(tabulator.meter.give_up()),
            end if end > start => table.models.push((position, start..end)),
            _ if misses_left == 0 => return Ok(None),
            _ => misses_left -= 1,
        }
    }
    Ok(Some(table))
}

impl<'a> Tabulator<'a, '_> {
    fn count_in(&mut self, own: &'a FamilyHost) -> Result<(), Halt> {
        let (host, root) = (&self.index.hosts[own.model], self.plan.root);
        self.hosts = (host, own);
        self.meter.spend(8 + host.node_count() / 4)?;
        self.uses
            .resize(self.uses.len().max(host.node_count()), Use::Free);
        let needs = self.plan.needs[root];
        for node in host
            .nodes()
            .filter(|&node| own.arcs_at[node] & needs == needs)
        {
            if let Some((label_group, class)) = self.label_groups.by_node_type[host.node_type(node)]
                && label_group == self.plan.root_label_group
            {
                let classes = Classes::default().with(root.index(), class);
                self.place(
                    root,
                    node,
                    0,
                    Row {
                        classes,
                        embeddings: 1,
                    },
                )?;
            }
        }
        Ok(())
    }

    #[inline]
    fn place(&mut self, slot: Slot, node: NodeId, depth: usize, row: Row) -> Result<(), Halt> {
        (self.images[slot], self.uses[node]) = (node, Use::Placed);
        self.descend(depth, row)?;
        self.uses[node] = Use::Free;
        Ok(())
    }

    #[inline]
    fn edge_class(&self, arc: ArcCode) -> ClassId {
        self.label_groups.by_edge_label[arc.label()].map_or(ClassId(0), |own| own.1)
    }

    /// The row with one more site filled, in this many ways.
    #[inline]
    fn filled(&self, row: Row, site: usize, class: ClassId, ways: u64) -> Result<Row, Halt> {
        Ok(Row {
            classes: row.classes.with(site, class),
            embeddings: row
                .embeddings
                .checked_mul(ways)
                .ok_or_else(|| self.meter.give_up())?,
        })
    }

    /// Goes on with the plan's inner edge at `depth`.
    fn descend(&mut self, depth: usize, row: Row) -> Result<(), Halt> {
        let Some(&edge) = self.plan.inner.get(depth) else {
            return self.add_leaves(row);
        };
        if !edge.places_node {
            return self.join(depth, edge, row);
        }
        let (own, to) = (self.hosts.1, edge.half.to);
        let (reaches, needs) = (
            own.reaches(self.images[edge.half.from], edge.general),
            self.plan.needs[to],
        );
        self.meter.spend(4 + reaches.len())?;
        for reach in reaches {
            if own.arcs_at[reach.far] & needs == needs && self.uses[reach.far] == Use::Free {
                self.arcs[depth] = reach.arc;
                let row = self.filled(
                    row,
                    edge.site,
                    self.edge_class(reach.arc),
                    reach.count.into(),
                )?;
                let classes = row.classes.with(to.index(), reach.far_class);
                self.place(to, reach.far, depth + 1, Row { classes, ..row })?;
            }
        }
        Ok(())
    }

    /// An edge between two nodes that are placed.
    fn join(&mut self, depth: usize, edge: PlannedEdge, row: Row) -> Result<(), Halt> {
        let (index, host, half) = (self.index, self.hosts.0, edge.half);
        let bundle = match (self.images[half.from], self.images[half.to]) {
            (from, to) if from == to => index.node_type_of(host, from).loops,
            (from, to) => host.bundle(from, to),
        };
        self.meter.spend(4)?;
        let distinct = index.bundles[bundle].chunk_by(|a, b| a == b);
        for equal in distinct.filter(|equal| index.alphabet.serves(equal[0], half.arc)) {
            let taken = (self.plan.inner[..depth].iter().zip(&self.arcs))
                .filter(|(other, arc)| {
                    (other.half.from, other.half.to, **arc) == (half.from, half.to, equal[0])
                })
                .count();
            if taken < equal.len() {
                self.arcs[depth] = equal[0];
                let ways = (equal.len() - taken) as u64;
                self.descend(
                    depth + 1,
                    self.filled(row, edge.site, self.edge_class(equal[0]), ways)?,
                )?;
            }
        }
        Ok(())
    }

    fn add_leaves(&mut self, row: Row) -> Result<(), Halt> {
        let (own, plan) = (self.hosts.1, self.plan);
        let offers: SmallVec<[(&[Reach], usize); 8]> = (plan.leaves)
            .chunk_by(|a, b| (a.half.from, a.general) == (b.half.from, b.general))
            .map(|equal| {
                (
                    own.reaches(self.images[equal[0].half.from], equal[0].general),
                    equal.len(),
                )
            })
            .collect();
        let offered = || offers.iter().flat_map(|group| group.0);
        self.meter
            .spend(offers.iter().map(|group| 6 + group.0.len()).sum())?;
        for reach in offered() {
            let usage = &mut self.uses[reach.far];
            *usage = match *usage {
                Use::Placed => Use::Placed,
                Use::Free => Use::OfferedOnce,
                _ => Use::OfferedAgain,
            };
        }
        self.lots.clear();
        self.lots_of.clear();
        self.supplies.clear();
        for &(reaches, leaves) in &offers {
            let start = self.lots.len();
            self.make_lots(reaches);
            (self.lots_of).extend(std::iter::repeat_n(start..self.lots.len(), leaves));
        }
        for reach in offered() {
            if self.uses[reach.far] != Use::Placed {
                self.uses[reach.far] = Use::Free;
            }
        }
        self.assign(0, row)
    }

    fn make_lots(&mut self, reaches: &[Reach]) {
        for alike in
            reaches.chunk_by(|a, b| (a.far_class, a.arc, a.count) == (b.far_class, b.arc, b.count))
        {
            let (
                Reach {
                    far_class,
                    arc,
                    count,
                    ..
                },
                mut plain,
            ) = (alike[0], 0);
            let edge_class = self.edge_class(arc);
            let lot = |supply| Lot {
                node_class: far_class,
                edge_class,
                parallel_edges: count,
                supply,
            };
            for reach in alike {
                let usage = &mut self.uses[reach.far];
                if *usage == Use::OfferedAgain {
                    *usage = Use::Supply(self.supplies.len() as u32);
                    self.supplies.push(1);
                }
                match *usage {
                    Use::Supply(supply) => self.lots.push(lot(supply)),
                    other => plain += u32::from(other == Use::OfferedOnce),
                }
            }
            if plain > 0 {
                self.lots.push(lot(self.supplies.len() as u32));
                self.supplies.push(plain);
            }
        }
    }

    /// Gives this leaf and those after it a lot each.
    fn assign(&mut self, leaf: usize, row: Row) -> Result<(), Halt> {
        let Some(&PlannedEdge { site, half, .. }) = self.plan.leaves.get(leaf) else {
            let is_full = self.counts.len() > MOST_ROWS;
            let count = self.counts.entry(row.classes).or_default();
            let sum = count.checked_add(row.embeddings).filter(|_| !is_full);
            *count = sum.ok_or_else(|| self.meter.give_up())?;
            return Ok(());
        };
        self.meter.spend(STEPS_PER_ROW * self.lots_of[leaf].len())?;
        for position in self.lots_of[leaf].clone() {
            let lot = self.lots[position];
            let free = self.supplies[lot.supply as usize];
            if free > 0 {
                let row = self.filled(
                    row,
                    site,
                    lot.edge_class,
                    u64::from(free) * u64::from(lot.parallel_edges),
                )?;
                let classes = row.classes.with(half.to.index(), lot.node_class);
                self.supplies[lot.supply as usize] = free - 1;
                self.assign(leaf + 1, Row { classes, ..row })?;
                self.supplies[lot.supply as usize] = free;
            }
        }
        Ok(())
    }
}
