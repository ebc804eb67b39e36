//! Canonical numbering by individualisation and refinement, for the part of a graph that is no hanging tree.
//!
//! That is the method of nauty (McKay, 1981). It is exponential at worst, and takes one pass unless nodes tie.
//! Hashes only split cells, and numberings are compared in full, so a collision costs time and never the answer.

use petgraph::unionfind::UnionFind;
use smallvec::SmallVec;

use super::{ColouredGraph, Symmetry, scramble};
use crate::pattern::Slot;

/// For each member, the position at which its cell starts.
type Cells = SmallVec<[u32; 24]>;
type Members = SmallVec<[u32; 8]>;

/// A complete numbering, and how the search came to it.
#[derive(Clone, Default)]
struct Numbering {
    positions: Cells,
    choices: Members,
    /// The links under this numbering, sorted.
    certificate: Vec<(u32, u32, u32)>,
}

/// Kernel nodes are called members here, and numbered by their place in `members`.
#[derive(Default)]
pub(super) struct Kernel {
    members: Vec<Slot>,
    /// (from, to, rank of the colour)
    links: Vec<(u32, u32, u32)>,
    choices: Members,
    first: Option<Numbering>,
    best: Option<Numbering>,
    generators: Vec<Cells>,
    precedences: Vec<(u32, u32)>,
    keyed: Vec<(u32, u64, u32)>,
}

impl Kernel {
    /// Puts `order` into canonical order, starting from the cells that `cell_of` gives.
    pub(super) fn solve(
        &mut self,
        graph: &ColouredGraph,
        order: &mut [Slot],
        cell_of: impl Fn(Slot) -> u32,
        symmetry: &mut Symmetry,
    ) {
        self.load(graph, order);
        self.descend(order.iter().map(|&node| cell_of(node)).collect(), true);
        if let Some(best) = self.best.as_ref().or(self.first.as_ref()) {
            for (&node, &position) in self.members.iter().zip(&best.positions) {
                order[position as usize] = node;
            }
        }
        let node = |member: u32| self.members[member as usize];
        symmetry
            .kernel_precedences
            .extend(self.precedences.iter().map(|&(a, b)| (node(a), node(b))));
        for generator in &self.generators {
            let mut images: Vec<Slot> = Slot::up_to(graph.node_count()).collect();
            for (&from, &to) in self.members.iter().zip(generator) {
                images[from] = node(to);
            }
            symmetry.generators.push(images);
        }
    }

    /// Each node that a symmetry may move, with the first node of its orbit in canonical order.
    pub(super) fn leaders(&self) -> Vec<(Slot, Slot)> {
        let Some(best) = self
            .best
            .as_ref()
            .or(self.first.as_ref())
            .filter(|_| !self.generators.is_empty())
        else {
            return Vec::new();
        };
        let orbits = self.orbits();
        let members = 0..self.members.len();
        let leader = |member: usize| {
            members
                .clone()
                .filter(|&other| orbits[other] == orbits[member])
                .min_by_key(|&other| best.positions[other])
        };
        members
            .clone()
            .map(|member| {
                (
                    self.members[member],
                    self.members[leader(member).unwrap_or(member)],
                )
            })
            .collect()
    }

    fn load(&mut self, graph: &ColouredGraph, members: &[Slot]) {
        self.members.clear();
        self.members.extend(members);
        let mut member_of: SmallVec<[Option<u32>; 32]> =
            smallvec::smallvec![None; graph.node_count()];
        for (member, node) in (0..).zip(members) {
            member_of[node.index()] = Some(member);
        }
        self.links.clear();
        let mut colours = Members::new();
        for (member, &node) in (0..).zip(members) {
            for &(neighbour, colour) in graph.links(node) {
                let Some(other) = member_of[neighbour.index()] else {
                    continue;
                };
                self.links.push((member, other, colour));
                if !colours.contains(&colour) {
                    colours.push(colour);
                }
            }
        }
        for link in &mut self.links {
            link.2 = colours.iter().filter(|&&colour| colour < link.2).count() as u32;
        }
        (self.first, self.best) = (None, None);
        self.choices.clear();
        self.generators.clear();
        self.precedences.clear();
    }

    /// Splits cells by their neighbourhoods until none splits. Returns a cell that still has several members.
    fn refine(&mut self, cells: &mut [u32]) -> Option<u32> {
        loop {
            self.keyed.clear();
            self.keyed.extend(
                (0..)
                    .zip(cells.iter())
                    .map(|(member, &cell)| (cell, 0, member)),
            );
            for &(from, to, colour) in &self.links {
                let sum = &mut self.keyed[from as usize].1;
                *sum = sum.wrapping_add(scramble(
                    u64::from(cells[to as usize]) << 32 | u64::from(colour),
                ));
            }
            self.keyed.sort_unstable();
            let (mut start, mut split, mut crowded) = (0, false, None);
            for cell in self.keyed.chunk_by(|a, b| (a.0, a.1) == (b.0, b.1)) {
                split |= cell[0].0 != start;
                crowded = crowded.or((cell.len() > 1).then_some(start));
                cell.iter()
                    .for_each(|entry| cells[entry.2 as usize] = start);
                start += cell.len() as u32;
            }
            if !split || crowded.is_none() {
                return crowded;
            }
        }
    }

    /// Orbits under the symmetries found so far that keep the current choices in place.
    fn orbits(&self) -> Vec<u32> {
        let mut orbits = UnionFind::<u32>::new(self.members.len());
        for generator in self.generators.iter().filter(|images| {
            self.choices
                .iter()
                .all(|&chosen| images[chosen as usize] == chosen)
        }) {
            for (member, &image) in (0..).zip(generator) {
                orbits.union(member, image);
            }
        }
        orbits.into_labeling()
    }

    /// Returns the depth at which the search goes on.
    fn descend(&mut self, mut cells: Cells, on_first_path: bool) -> usize {
        let depth = self.choices.len();
        let Some(target) = self.refine(&mut cells) else {
            return self.compare_numbering(cells);
        };
        let candidates: Members = (0..)
            .zip(&cells)
            .filter(|entry| *entry.1 == target)
            .map(|entry| entry.0)
            .collect();
        let mut tried = Members::new();
        let (mut orbits, mut generators_seen) = (Vec::new(), 0);
        for &member in &candidates {
            if !tried.is_empty() && self.generators.len() > generators_seen {
                (orbits, generators_seen) = (self.orbits(), self.generators.len());
            }
            if !orbits.is_empty()
                && tried
                    .iter()
                    .any(|&other| orbits[other as usize] == orbits[member as usize])
            {
                continue;
            }
            let mut split = cells.clone();
            candidates
                .iter()
                .filter(|&&other| other != member)
                .for_each(|&other| split[other as usize] += 1);
            self.choices.push(member);
            let resume = self.descend(split, on_first_path && tried.is_empty());
            self.choices.pop();
            tried.push(member);
            if resume < depth {
                return resume;
            }
        }
        if on_first_path && !self.generators.is_empty() {
            let (orbits, chosen) = (self.orbits(), candidates[0]);
            let equals = candidates[1..]
                .iter()
                .filter(|&&other| orbits[other as usize] == orbits[chosen as usize]);
            self.precedences
                .extend(equals.map(|&other| (chosen, other)));
        }
        depth
    }

    fn compare_numbering(&mut self, positions: Cells) -> usize {
        let mut found = Numbering {
            positions,
            choices: self.choices.clone(),
            certificate: Vec::new(),
        };
        let depth = self.choices.len();
        if depth > 0 {
            let position = |member: u32| found.positions[member as usize];
            found.certificate = self
                .links
                .iter()
                .filter(|link| position(link.0) < position(link.1))
                .map(|link| (position(link.0), position(link.1), link.2))
                .collect();
            found.certificate.sort_unstable();
        }
        if let Some(known) = [&self.first, &self.best]
            .into_iter()
            .flatten()
            .find(|known| known.certificate == found.certificate)
        {
            let mut at_position = found.positions.clone();
            for (member, &position) in (0..).zip(&found.positions) {
                at_position[position as usize] = member;
            }
            // The rest of this branch mirrors one that was searched already.
            let shared = known
                .choices
                .iter()
                .zip(&self.choices)
                .take_while(|(a, b)| a == b)
                .count();
            self.generators.push(
                known
                    .positions
                    .iter()
                    .map(|&position| at_position[position as usize])
                    .collect(),
            );
            return shared;
        }
        match self.best.as_ref().or(self.first.as_ref()) {
            None => self.first = Some(found),
            Some(best) if found.certificate < best.certificate => self.best = Some(found),
            Some(_) => {}
        }
        depth
    }
}
