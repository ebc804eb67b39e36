//! Counting where a pattern with cycles lies in a dense part of a model, millions of times over.
//!
//! The candidates' neighbourhoods become bit sets. Up to four pattern nodes that are not neighbours of one another are
//! never placed: once the others are, their candidates are intersections, and inclusion and exclusion over the partitions
//! of those nodes counts the ways to give them distinct images. Symmetric embeddings are all counted, and divided out.

use smallvec::SmallVec;

use super::problem::Problem;
use crate::bits::members_in_word;
use crate::graph::NodeId;
use crate::matching::query_graph::LinkId;
use crate::matching::{Effort, Frequency, Halt, Query};
use crate::pattern::Slot;

const MOST_CANDIDATES: usize = 512;
const MOST_NODES: usize = 16;
const MOST_UNPLACED: usize = 4;
/// Each symmetry that moves more than leaves repeats the whole work.
const MOST_REPEATS: u128 = 8;
const STEPS_PER_PLACEMENT: usize = 8;

/// A pattern node, and the links to it from the nodes that are placed before it.
type Stage = (Slot, SmallVec<[LinkId; 4]>);

pub(in crate::matching) struct DenseCounter<'a> {
    problem: Problem<'a>,
    placed: Vec<Stage>,
    unplaced: Vec<Stage>,
    /// The union of the domains. Bit sets hold positions in this.
    candidates: Vec<NodeId>,
    words: usize,
    /// By link and candidate: the candidates at its far end, and then those of them that it reaches in several ways.
    neighbours: Vec<u64>,
    /// By link and the candidates at its two ends: the ways to choose its edges.
    ways: Vec<u8>,
    /// By link whose start is placed: the position of the link and that candidate in `neighbours` and `ways`.
    rows: Vec<usize>,
    taken: Vec<u64>,
    total: u128,
}

/// The nodes that are not `left_out`, from `first` on, each with the most links to those before. `None` if they fall apart.
fn connected_order(query: &Query, first: Slot, left_out: &[Slot]) -> Option<Vec<Slot>> {
    let mut order = vec![first];
    while order.len() + left_out.len() < query.node_count() {
        let joined = |node: Slot| {
            query
                .links_from(node)
                .iter()
                .filter(|link| order.contains(&link.to))
                .count()
        };
        let next = Slot::up_to(query.node_count())
            .filter(|node| !order.contains(node) && !left_out.contains(node) && joined(*node) > 0)
            .max_by_key(|&node| (joined(node), query.links_from(node).len()))?;
        order.push(next);
    }
    Some(order)
}

/// The placed nodes in order, and the others. `None` if a leaf would have to be placed.
fn stages(problem: &Problem<'_>) -> Option<(Vec<Stage>, Vec<Stage>)> {
    let query = problem.query;
    let mut slots: Vec<Slot> = Slot::up_to(query.node_count()).collect();
    let breadth = |node: Slot| std::cmp::Reverse(problem.domains.of(query.orbit(node)).len());
    slots.sort_by_key(|&node| (query.links_from(node).len(), breadth(node)));
    let (first, mut unplaced) = (slots.pop()?, Vec::new());
    for node in slots {
        let is_apart = query
            .links_from(node)
            .iter()
            .all(|link| !unplaced.contains(&link.to));
        unplaced.push(node);
        if !is_apart
            || unplaced.len() > MOST_UNPLACED
            || connected_order(query, first, &unplaced).is_none()
        {
            unplaced.pop();
            if query.symmetry.is_leaf(node) {
                return None;
            }
        }
    }
    let order = connected_order(query, first, &unplaced)?;
    let stage = |node: Slot, before: &[Slot]| {
        (
            node,
            before
                .iter()
                .filter_map(|&other| query.link_between(other, node))
                .collect(),
        )
    };
    Some((
        (0..order.len())
            .map(|depth| stage(order[depth], &order[..depth]))
            .collect(),
        unplaced.iter().map(|&node| stage(node, &order)).collect(),
    ))
}

/// Whether edges between its nodes are all that the pattern asks for, and its symmetries cost little.
fn suits(Problem { index, query, .. }: Problem<'_>) -> bool {
    let slots = || Slot::up_to(query.node_count());
    let place_among_twins =
        |node| std::iter::successors(Some(node), |&node| query.symmetry.twin(node)).count() as u128;
    !index.induced
        && query.node_count() <= MOST_NODES
        && query.sealed.is_empty()
        && !query.takes_all_relations
        && slots().all(|node| query.loops(node).is_none())
        && query.links.iter().all(|link| link.rule.needs_edges())
        && query.symmetry.count() <= MOST_REPEATS * slots().map(place_among_twins).product::<u128>()
}

impl<'a> DenseCounter<'a> {
    /// `None` if the pattern or the model does not suit it.
    pub(in crate::matching) fn new(problem: Problem<'a>) -> Option<Self> {
        let (query, domains) = (problem.query, problem.domains);
        let (placed, unplaced) = suits(problem).then(|| stages(&problem))??;
        let is_candidate = |&node: &NodeId| {
            (query.representatives()).any(|slot| domains.of(query.orbit(slot)).contains(node))
        };
        let candidates: Vec<NodeId> = problem
            .host
            .nodes()
            .filter(is_candidate)
            .take(MOST_CANDIDATES + 1)
            .collect();
        if candidates.len() > MOST_CANDIDATES {
            return None;
        }
        let words = candidates.len().div_ceil(64);
        let mut counter = Self {
            problem,
            neighbours: vec![0; query.links.len() * candidates.len() * 2 * words],
            ways: vec![0; query.links.len() * candidates.len().pow(2)],
            rows: vec![0; query.links.len()],
            taken: vec![0; words],
            placed,
            unplaced,
            candidates,
            words,
            total: 0,
        };
        counter.fill_neighbours().then_some(counter)
    }

    /// False if edges can be chosen in so many ways that a sum might overflow.
    fn fill_neighbours(&mut self) -> bool {
        let Problem {
            index,
            host,
            query,
            domains,
        } = self.problem;
        let (mut bits, count) = (0, self.candidates.len());
        for &id in self
            .placed
            .iter()
            .chain(&self.unplaced)
            .flat_map(|stage| &stage.1)
        {
            let (link, mut most) = (&query.links[id], 1);
            let [near, far] = [link.from, link.to].map(|end| domains.of(query.orbit(end)));
            for (from, &node) in self
                .candidates
                .iter()
                .enumerate()
                .filter(|own| near.contains(*own.1))
            {
                let row = (id.index() * self.candidates.len() + from) * 2 * self.words;
                for own in host.links(node).iter().filter(|own| far.contains(own.node)) {
                    let ways = link.rule.ways(index, own.bundle);
                    let to = self.candidates.partition_point(|&other| other < own.node);
                    self.neighbours[row + to / 64] |= u64::from(ways > 0) << (to % 64);
                    self.neighbours[row + self.words + to / 64] |= u64::from(ways > 1) << (to % 64);
                    self.ways[(id.index() * count + from) * count + to] = ways as u8;
                    most = most.max(ways);
                }
            }
            if most > u8::MAX.into() {
                return false;
            }
            bits += u128::BITS - (most - 1).leading_zeros();
        }
        let bits_of = |nodes: usize| bits + nodes as u32 * (count.max(1).ilog2() + 1);
        bits_of(self.unplaced.len()) < 58 && bits_of(query.node_count()) < 128
    }

    /// A lower bound if the effort's allowance runs out.
    pub(in crate::matching) fn count(mut self, effort: &mut Effort) -> Result<Frequency, Halt> {
        let Problem { query, domains, .. } = self.problem;
        let roots = domains.of(query.orbit(self.placed[0].0));
        let outcome = (0..self.candidates.len()).try_for_each(|root| {
            match roots.contains(self.candidates[root]) {
                true => self.place(0, root, 1, effort),
                false => Ok(()),
            }
        });
        let occurrences = self.total / query.symmetry.count();
        match outcome {
            Ok(()) => Ok(Frequency::exactly(occurrences)),
            Err(Halt::Stopped) => Err(Halt::Stopped),
            Err(_) => Ok(Frequency::at_least(occurrences)),
        }
    }

    /// One word of a stage's free candidates, and of those that have several ways to choose their edges.
    #[inline]
    fn offers(&self, links: &[LinkId], word: usize) -> (u64, u64) {
        links
            .iter()
            .fold((!self.taken[word], 0), |(all, several), &link| {
                let row = self.rows[link] * 2 * self.words + word;
                (
                    all & self.neighbours[row],
                    several | self.neighbours[row + self.words],
                )
            })
    }

    #[inline]
    fn ways(&self, links: &[LinkId], candidate: usize) -> i64 {
        let ways = |&link: &LinkId| {
            i64::from(self.ways[self.rows[link] * self.candidates.len() + candidate])
        };
        links.iter().map(ways).product()
    }

    fn place(
        &mut self,
        depth: usize,
        candidate: usize,
        ways: i64,
        effort: &mut Effort,
    ) -> Result<(), Halt> {
        effort.spend(STEPS_PER_PLACEMENT + self.words)?;
        for link in self.problem.query.nodes[self.placed[depth].0].links.clone() {
            self.rows[link] = link * self.candidates.len() + candidate;
        }
        self.taken[candidate / 64] ^= 1 << (candidate % 64);
        if depth + 1 == self.placed.len() {
            self.total += u128::from((ways * self.count_unplaced()).cast_unsigned());
        } else {
            for word in 0..self.words {
                let (offers, several) = self.offers(&self.placed[depth + 1].1, word);
                for next in members_in_word(word, offers) {
                    let own = match several >> (next % 64) & 1 {
                        0 => 1,
                        _ => self.ways(&self.placed[depth + 1].1, next),
                    };
                    self.place(depth + 1, next, ways * own, effort)?;
                }
            }
        }
        self.taken[candidate / 64] ^= 1 << (candidate % 64);
        Ok(())
    }

    fn count_unplaced(&self) -> i64 {
        // With a constant, the loops over subsets unroll.
        match self.unplaced.len() {
            0 => 1,
            1 => self.count_distinct::<1>(),
            2 => self.count_distinct::<2>(),
            3 => self.count_distinct::<3>(),
            _ => self.count_distinct::<MOST_UNPLACED>(),
        }
    }

    fn count_distinct<const COUNT: usize>(&self) -> i64 {
        // By subset of the unplaced nodes: the ways to put them all on one and the same candidate.
        let mut together = [0_i64; 1 << MOST_UNPLACED];
        for word in 0..self.words {
            let mut offers = [(0, 0); 1 << MOST_UNPLACED];
            offers[0].0 = u64::MAX;
            for (node, stage) in self.unplaced[..COUNT].iter().enumerate() {
                let (own, several) = self.offers(&stage.1, word);
                if own == 0 {
                    continue;
                }
                for others in 0..1 << node {
                    let both = (offers[others].0 & own, offers[others].1 | several);
                    offers[others | 1 << node] = both;
                    if both.0 != 0 {
                        together[others | 1 << node] += self.weigh(others | 1 << node, word, both);
                    }
                }
            }
        }
        if (0..COUNT).any(|node| together[1 << node] == 0) {
            return 0;
        }
        // The same for distinct candidates, by the part that the subset's last node is in.
        let mut apart = [1_i64; 1 << MOST_UNPLACED];
        for subset in 1_usize..1 << COUNT {
            let (last, mut sum) = (1 << subset.ilog2(), 0);
            let mut others = subset ^ last;
            loop {
                let part = others | last;
                if together[part] != 0 {
                    sum += [1, -1, 2, -6][others.count_ones() as usize]
                        * together[part]
                        * apart[subset ^ part];
                }
                if others == 0 {
                    break;
                }
                others = (others - 1) & (subset ^ last);
            }
            apart[subset] = sum;
        }
        apart[(1 << COUNT) - 1]
    }

    /// The ways to put a subset of the unplaced nodes together on one of these offers.
    #[inline]
    fn weigh(&self, subset: usize, word: usize, (offers, several): (u64, u64)) -> i64 {
        let ways = |candidate| {
            members_in_word(0, subset as u64)
                .map(|node| self.ways(&self.unplaced[node].1, candidate))
                .product::<i64>()
        };
        let weighted: i64 = members_in_word(word, offers & several).map(ways).sum();
        i64::from((offers & !several).count_ones()) + weighted
    }
}
